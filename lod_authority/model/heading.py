"""What the rule core gives back."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from lod_authority.model.description import Form


class Step(NamedTuple):
    """A rule that was applied: its section, its rulebook, and what it did."""

    rule: str
    source: str
    effect: str


class SeeAlso(NamedTuple):
    """A "see also" reference."""

    relation: str
    heading: str


@dataclass(frozen=True, slots=True)
class AccessPoint:
    """A heading or a variant, with the form that it was made from and the steps that made it."""

    text: str
    form: Form
    steps: tuple[Step, ...]
    conversion: str | None = None  # the transliteration table, if one was used


@dataclass(frozen=True, slots=True)
class Identity:
    """One bibliographic identity: an authorized access point and its variants."""

    heading: AccessPoint
    name: str  # the heading without what tells it from a namesake
    display: str
    marc21: str
    variants: tuple[AccessPoint, ...]
    forms: tuple[Form, ...]
    review: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class HeadingResult:
    """A heading with its references, the rules that shaped it, and the guesses to check."""

    heading: str | None
    display: str | None
    variants: tuple[str, ...]
    identities: tuple[str, ...]
    related: tuple[SeeAlso, ...]
    marc21: str | None
    rules: tuple[Step, ...]
    review: tuple[str, ...]

    def as_json(self) -> dict[str, Any]:
        """The object that `lod-authority heading --jsonl` writes."""
        return {
            "heading": self.heading,
            "display": self.display,
            "variants": list(self.variants),
            "identities": list(self.identities),
            "related": [link._asdict() for link in self.related],
            "marc21": self.marc21,
            "rules": [step._asdict() for step in self.rules],
            "review": list(self.review),
        }
