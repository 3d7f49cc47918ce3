"""What a change of cataloguing code would do to a library's headings."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from lod_authority.formats.established import HEADERS, established_row
from lod_authority.formats.files import open_input
from lod_authority.formats.item import Item
from lod_authority.formats.marc.marc21.authority import read_authority
from lod_authority.formats.marc.marc21.descriptions import description_of, facts_of
from lod_authority.formats.marc.marc21.names import kind_of
from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.description import Description
from lod_authority.model.heading import Identity, NoHeadingError, Step
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.parse import parse_description
from lod_authority.model.text import folded_case, tidy
from lod_authority.rules.audit.dates import dates_of_heading
from lod_authority.rules.audit.parsing import parse_heading
from lod_authority.rules.core import form_identities
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.rules.namesakes import Namesake, former, tell_apart
from lod_authority.rules.profile import Profile
from lod_authority.secrecy.public_part import public_part
from lod_authority.work.arguments import StrPath, paths_of
from lod_authority.work.inputs import each_record
from lod_authority.work.reports import Problem

_FROM_MARC = "The facts were read back from the MARC heading; its variants were not weighed."
_FROM_TABLE = "The facts were read back from the heading; its variants were not weighed."
_BESIDE_A_HEADING = ("birth", "death", "occupation", "language")


class _Described(NamedTuple):
    facts: Description
    heading: str | None = None  # as it stands, where the facts were read back from it
    review: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Change:
    """A record whose headings differ between two profiles."""

    record: str  # its id, or else its place in the file
    old: tuple[str, ...]  # the heading, then those of any further identities
    new: tuple[str, ...]
    rules: tuple[Step, ...]  # what the new profile does that the old one does not
    dropped: tuple[Step, ...]  # and the other way round
    review: tuple[str, ...]
    file: str

    def as_json(self) -> dict[str, Any]:
        """The object that `lod-authority compare --jsonl` writes."""
        return {
            "record": self.record,
            "from": next(iter(self.old), None),
            "to": next(iter(self.new), None),
            "from_identities": list(self.old[1:]),
            "to_identities": list(self.new[1:]),
            "rules": [step._asdict() for step in self.rules],
            "dropped": [step._asdict() for step in self.dropped],
            "review": list(self.review),
            "file": self.file,
        }


@dataclass(slots=True)
class CompareReport:
    compared: int = 0
    skipped: int = 0  # records that are deleted, or whose heading no description can give
    changes: list[Change] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # records that could not be read
    review: list[Problem] = field(default_factory=list)  # what was guessed in reading them


def compare(
    files: StrPath | Iterable[StrPath],
    *,
    old: StrPath,
    new: StrPath,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> CompareReport:
    """Form every heading under both profiles. The options are those of the command."""
    profiles, report = (resolve_profile(old), resolve_profile(new)), CompareReport()
    records: dict[object, tuple[str, str, _Described]] = {}
    for file, item, read in _each_described(files, columns, encoding, profiles[0], report):
        if read:
            records[item.id or (file, item.position)] = (file, item.id or item.label, read)
        report.skipped += not read
    descriptions = [read.facts for _, _, read in records.values()]
    before, after = (_formed(descriptions, code) for code in profiles)
    for (file, name, read), was, will in zip(records.values(), before, after, strict=True):
        formed, changed = (tuple(each.heading.text for each in side) for side in (was, will))
        standing = (read.heading,) if read.heading else formed
        # What both codes form alike differs from a record's heading for no reason of theirs.
        if changed not in (formed, standing) or _wants_form(will) > _wants_form(was):
            notes = (*(note for each in will for note in each.review), *read.review)
            steps = tuple(_only_in(will, was)), tuple(_only_in(was, will))
            review = tuple(dict.fromkeys(notes))
            report.changes.append(Change(name, standing, changed, *steps, review, file))
    report.compared = len(records)
    return report


def _wants_form(identities: list[Identity]) -> bool:
    """Whether the heading stands only until a form of the name is found that the code asks for."""
    return any(identity.provisional for identity in identities)


def _each_described(
    files: StrPath | Iterable[StrPath],
    columns: Mapping[str, str] | None,
    encoding: str | None,
    profile: Profile,
    report: CompareReport,
) -> Iterator[tuple[str, Item, _Described | None]]:
    paths = [(path, _is_table_of_headings(path, columns, encoding)) for path in paths_of(files)]
    for path, of_headings in paths:
        read = partial(_described, profile=profile, of_headings=of_headings)
        aliases = HEADERS if of_headings else None
        yield from each_record(
            path, columns, encoding, read, report.problems, aliases, report.review
        )


def _is_table_of_headings(
    path: Path, columns: Mapping[str, str] | None, encoding: str | None
) -> bool:
    """One that has a column `heading`, and none of names."""
    table = open_input(path, columns, encoding).table
    used = {header.lower(): key for header, key in table.used.items()} if table else {}
    return used.get("heading") == "name" and "name" not in (columns or {})


def _described(
    content: dict[str, Any] | MarcRecord, profile: Profile, of_headings: bool
) -> _Described | None:
    if isinstance(content, MarcRecord):
        entity = read_authority(content).entity
        if not entity or not (coded := entity.heading.field):
            return None
        facts = _read_back(coded, entity.kind, facts_of(entity), profile)
        return _Described(facts, entity.heading.text, (_FROM_MARC,)) if facts else None
    if not of_headings and ("heading" not in content or content.keys() & {"name", "forms"}):
        return _Described(public_part(parse_description(content), in_latin_script))
    if not (row := established_row(content)):
        return None
    parsed = parse_heading(tidy(row.text), row.kind, profile)
    stated = {key: content[key] for key in _BESIDE_A_HEADING if key in content}
    facts = _read_back(parsed, kind_of(parsed), stated, profile)
    return _Described(facts, row.text, (_FROM_TABLE,)) if facts else None


def _read_back(
    heading: Field, kind: str, stated: dict[str, Any], profile: Profile
) -> Description | None:
    """What the heading says wins over what is stated beside it, and keeps its doubts."""
    if not (own := description_of(heading, kind)):
        return None
    if kind != "person":
        return parse_description(own)
    if years := dates_of_heading(heading.first("d") or "", profile):
        # A code that does not give everyone years gives them to a namesake.
        own |= years | ({} if "years" in profile.person["obligatory"] else {"namesake": True})
    return parse_description(stated | own)


def _formed(descriptions: list[Description], profile: Profile) -> list[list[Identity]]:
    """The identities of each description, with the namesakes among them told apart."""
    formed: list[list[Identity]] = []
    groups: dict[tuple[bool, str], list[tuple[int, int]]] = {}
    for number, facts in enumerate(descriptions):
        try:
            formed.append(form_identities(facts, profile))
        except NoHeadingError:
            formed.append([])
        for at, identity in enumerate(formed[-1]):
            if not identity.joint:
                key = (facts.kind == "person", folded_case(identity.shared_name))
                groups.setdefault(key, []).append((number, at))
    for group in (group for group in groups.values() if group[1:]):
        members = [
            Namesake(str(n), profile.name, "", former(descriptions[n], profile, formed[n][at].name))
            for n, at in group
        ]
        for (number, at), told in zip(group, tell_apart(members).values(), strict=True):
            formed[number][at] = told.identity
    return formed


def _only_in(ours: list[Identity], theirs: list[Identity]) -> Iterator[Step]:
    shared = {step.effect for identity in theirs for step in identity.heading.steps}
    steps = (step for identity in ours for step in identity.heading.steps)
    return iter(dict.fromkeys(step for step in steps if step.effect not in shared))
