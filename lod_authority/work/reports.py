"""What the commands tell."""

from dataclasses import asdict, dataclass, field
from typing import Any


@dataclass(frozen=True, slots=True)
class Problem:
    """Something to look at in one input record."""

    file: str
    record: str  # such as "line 12 (p7)"
    message: str
    position: int  # the line of a table or JSON Lines; the ordinal number of a MARC record
    id: str | None
    rejected: bool = False


@dataclass(frozen=True, slots=True)
class Duplicate:
    """Records that claim one outside number, and so may be of one bearer."""

    registry: str
    value: str
    records: tuple[str, ...]

    @property
    def number(self) -> str:
        """As people read it. A URI says itself whose it is."""
        return self.value if "://" in self.value else f"{self.registry.upper()} {self.value}"


@dataclass(slots=True)
class BuildReport:
    """`read` is the sum of the six counts that follow it."""

    read: int = 0
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    withdrawn: int = 0
    skipped: int = 0
    rejected: int = 0
    problems: list[Problem] = field(default_factory=list)
    review: list[Problem] = field(default_factory=list)  # the guesses of the rules
    renamed: list[Problem] = field(default_factory=list)  # stored headings that namesakes changed
    changes: list[Problem] = field(default_factory=list)  # what a dry run would do to each record
    used_columns: dict[str, dict[str, str]] = field(default_factory=dict)  # by file: header, key
    unused_columns: dict[str, list[str]] = field(default_factory=dict)  # by file
    base_uri: str = ""
    stored: bool = True  # False if `strict` or `dry_run` kept the build out of the store
    removed: list[Problem] = field(default_factory=list)  # the values that stored records lost
    moved: list[Problem] = field(default_factory=list)  # their other headings and URIs that changed

    def as_json(self) -> dict[str, Any]:
        """The object that `lod-authority build --report` writes."""
        return asdict(self)
