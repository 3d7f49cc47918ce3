"""A profile: the declaration of one cataloguing code. docs/profiles.md describes its keys."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, NamedTuple

from msgspec import Struct, convert

from lod_authority.model.errors import InputError
from lod_authority.model.heading import Step
from lod_authority.rules import lexicon

DEFAULT_PROFILE = "si-znacka"


class Style(Struct, frozen=True, rename="kebab", forbid_unknown_fields=True):
    """How a code writes things. `si-znacka.toml` explains the fields."""

    emphasis: bool
    regnal_stop: Literal["drop", "keep", "add"]
    date_patterns: bool
    doubtful_year: str
    unknown_digits: bool
    both_years: bool
    living: str
    bc: str
    bc_twice: bool
    between_qualifiers: str
    open_period: str
    meeting_number: str
    two_places: str
    more_places: str
    cyrillic: dict[str, str]


class Citation(NamedTuple):
    profile: str
    source: str
    sections: Sequence[str]  # one, or one for home and one for foreign authors


@dataclass(frozen=True, slots=True, eq=False)
class Profile:
    name: str
    parent: "Profile | None"
    title: str
    source: str
    language: str
    country: str
    covers: Sequence[str]  # the kinds that its rulebook has rules for
    person: Mapping[str, Sequence[str]]  # for each stage, the shared rules in their order
    body: Mapping[str, Sequence[str]]
    work: Mapping[str, Sequence[str]]
    audit: Mapping[str, Sequence[str]]
    style: Style
    words: Mapping[str, str]
    countries: Mapping[str, str]
    cite: Mapping[str, Citation]
    sections: Mapping[str, str]
    additions: lexicon.Additions
    definition: str | None  # the text of a local profile's file

    def step(self, finding: str, effect: str, home: bool = True) -> Step:
        profile, source, sections = self.cite[finding]
        # The tuple's own constructor spares a call, and every heading has several steps.
        return tuple.__new__(Step, (sections[0 if home else -1], source, effect, profile))

    def follows(self, rule: str) -> bool:
        """Whether one of the rules for bodies that not every code has is in force."""
        return rule in self.body["rules"]

    def lineage(self) -> list["Profile"]:
        """The profile, and those that it extends."""
        return [self, *self.parent.lineage()] if self.parent else [self]


@cache
def profile_names() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in (lexicon.DATA / "profiles").glob("*.toml")))


@cache
def bundled_profile(name: str) -> Profile:
    if name not in profile_names():
        raise InputError(
            f"there is no profile “{name}”; choose from {', '.join(profile_names())}, "
            "or give the path of a local profile, which ends in .toml"
        )
    return declared(name, lexicon.bundled(f"profiles/{name}"), None)


def declared(name: str, own: Mapping[str, Any], definition: str | None) -> Profile:
    """The profile that a file declares. What it does not state is that of the one it extends."""
    parent = bundled_profile(own["extends"]) if "extends" in own else None
    lineage = [lexicon.bundled(f"profiles/{p.name}") for p in parent.lineage()] if parent else []
    files = [*reversed(lineage), own]

    def latest(key: str) -> Any:
        return next(file[key] for file in reversed(files) if key in file)

    def merged(key: str) -> dict[str, Any]:
        return {name: value for file in files for name, value in file.get(key, {}).items()}

    source = own.get("source", name)
    cited = {
        finding: Citation(name, source, [sections] if isinstance(sections, str) else sections)
        for finding, sections in own.get("cite", {}).items()
    }
    inherited = dict(parent.cite) if parent else {}
    if parent and parent.country != latest("country"):
        # This code's own authors are foreigners to the rulebook that it falls back on.
        inherited = {key: c._replace(sections=c.sections[-1:]) for key, c in inherited.items()}
    return Profile(
        name=name,
        parent=parent,
        title=own.get("title", name),
        source=source,
        language=latest("language"),
        country=latest("country"),
        covers=latest("covers"),
        person=merged("person"),
        body=merged("body"),
        work=merged("work"),
        audit=merged("audit"),
        style=convert(merged("style"), Style),
        words=merged("words"),
        countries=merged("countries"),
        cite=inherited | cited,
        sections=own.get("sections", {}),
        additions=lexicon.Additions(own["lists"]) if "lists" in own else lexicon.NO_ADDITIONS,
        definition=definition,
    )
