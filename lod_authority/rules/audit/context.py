"""What the checks work on, and what they find."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from lod_authority.model.marc import Field
from lod_authority.rules.profile import Profile


class Fault(NamedTuple):
    finding: str  # what the profile cites for it
    message: str
    mended: Field | None = None


@dataclass(slots=True)
class Usage:
    """What the file as a whole shows, and no list could."""

    places: dict[str, set[str]] = field(default_factory=dict)  # with the larger ones after them
    categories: set[str] = field(default_factory=set)


@dataclass(frozen=True, slots=True)
class Audit:
    """What is known beside the heading itself."""

    profile: Profile
    usage: Usage
    coded: bool  # it came with indicators and subfields, and not as a string
    birth: str | None = None
    death: str | None = None
    country: str | None = None
    language: str | None = None


Check = Callable[[Field, Audit], Fault | None]


def name_of(heading: Field) -> Iterator[tuple[int, str, str]]:
    """The position, code and text of each subfield before any title or subdivision."""
    for at, (code, text) in enumerate(heading.subfields):
        if code in "tvxyz":
            return
        yield at, code, text


def with_subfield(heading: Field, at: int, text: str, code: str | None = None) -> Field:
    """The heading with one subfield changed, or without it if the text is empty."""
    new = [(code or heading.subfields[at][0], text)] if text else []
    subfields = (*heading.subfields[:at], *new, *heading.subfields[at + 1 :])
    return Field(heading.tag, heading.indicators, subfields)


def with_subfields(heading: Field, subfields: list[tuple[str, str]]) -> Field:
    return Field(heading.tag, heading.indicators, tuple(subfields))


def is_person(heading: Field) -> bool:
    return heading.tag == "100" and heading.indicators[0] != "3"
