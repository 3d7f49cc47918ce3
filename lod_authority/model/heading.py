"""What the rule core gives back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from msgspec import Struct

from lod_authority.model.description import Description, Form
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field


class Step(NamedTuple):
    """A rule that was applied: its section, its rulebook, what it did, and its profile."""

    rule: str
    source: str
    effect: str
    profile: str


class SeeAlso(NamedTuple):
    """A "see also" reference."""

    relation: str
    heading: str


class Alternative(NamedTuple):
    """Another reading of a doubtful name, and the facts to add to its description to get it."""

    heading: str
    facts: dict[str, Any]


class NoHeadingError(RecordError):
    """The rules forbid a heading, as for a meeting with no name."""

    def __init__(self, steps: tuple[Step, ...], review: tuple[str, ...]) -> None:
        super().__init__(f"{steps[-1].source} {steps[-1].rule}: {steps[-1].effect}")
        self.steps, self.review = steps, review


class AccessPoint(Struct, frozen=True):
    """A heading or a variant, with the form that it was made from and the steps that made it."""

    field: Field  # as MARC 21 codes it in 1XX, with its punctuation
    form: Form
    steps: tuple[Step, ...]
    conversion: str | None = None  # the transliteration table, if one was used

    @property
    def text(self) -> str:
        return self.field.text


class Implied(NamedTuple):
    """A reference that follows from the description: to an earlier name, or to a parent."""

    relation: str
    facts: Description
    field: Field


class Identity(Struct, frozen=True):
    """One bibliographic identity: an authorized access point and its variants."""

    heading: AccessPoint
    name: str  # what the entity is known again by: never its years, and all of its hierarchy
    shared_name: str  # what a namesake would have too
    display: str
    variants: tuple[AccessPoint, ...]
    forms: tuple[Form, ...]
    review: tuple[str, ...]
    joint: bool = False  # a pseudonym that is one identity of several persons
    implied: tuple[Implied, ...] = ()
    dates: tuple[tuple[str, str], ...] = ()  # of a life, by key, that only the name itself gave
    note: str | None = None  # what the rules ask the record to say
    provisional: bool = False  # the code asks for a form of the name that the description lacks


class _Deferring:
    """Lets a dataclass with slots make a costly field when it is first read."""

    __slots__ = ("_makers",)

    if not TYPE_CHECKING:  # or a misspelt attribute would pass the type check

        def __getattr__(self, name):
            if name != "_makers" and name in getattr(self, "_makers", ()):
                object.__setattr__(self, name, self._makers[name]())
            return object.__getattribute__(self, name)


def defer(result: _Deferring, makers: Mapping[str, Callable[[], object]]) -> None:
    """Leave these fields of a new result to be made by whoever reads them."""
    object.__setattr__(result, "_makers", makers)
    for name in makers:
        object.__delattr__(result, name)


@dataclass(frozen=True, slots=True)
class HeadingResult(_Deferring):
    """A heading with its references, the rules that shaped it, and the guesses to check."""

    heading: str | None = None
    display: str | None = None
    variants: tuple[str, ...] = ()
    identities: tuple[str, ...] = ()
    related: tuple[SeeAlso, ...] = ()
    marc21: str | None = None
    rules: tuple[Step, ...] = ()
    review: tuple[str, ...] = ()
    note: str | None = None
    udc: tuple[str, ...] = ()
    alternatives: tuple[Alternative, ...] = field(default=(), hash=False)
    unimarc: str | None = None
    marc_field: Field | None = field(default=None, repr=False, compare=False)

    def as_json(self) -> dict[str, Any]:
        """The object that `lod-authority heading --jsonl` writes."""
        return {
            "heading": self.heading,
            "display": self.display,
            "variants": list(self.variants),
            "identities": list(self.identities),
            "related": [link._asdict() for link in self.related],
            "marc21": self.marc21,
            "unimarc": self.unimarc,
            "rules": [step._asdict() for step in self.rules],
            "review": list(self.review),
            "note": self.note,
            "udc": list(self.udc),
            "alternatives": [each._asdict() for each in self.alternatives],
        }
