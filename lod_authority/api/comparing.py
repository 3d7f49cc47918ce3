"""What a change of cataloguing code would do to a library's headings."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from lod_authority.api.aliases import StrPath
from lod_authority.api.inputs import each_record
from lod_authority.api.profiles import resolve_profile
from lod_authority.api.report import Problem
from lod_authority.formats.marc21 import read_authority
from lod_authority.formats.marc21_descriptions import description_of
from lod_authority.model.description import Description
from lod_authority.model.heading import Identity, NoHeadingError, Step
from lod_authority.model.marc import MarcRecord
from lod_authority.model.parse import parse_description
from lod_authority.model.secrecy import public_part
from lod_authority.model.text import folded_case
from lod_authority.rules.core import form_identities
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.rules.namesakes import Namesake, former, tell_apart
from lod_authority.rules.profile import Profile

_FROM_MARC = "The facts were read back from the MARC heading; its variants were not weighed."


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
    skipped: int = 0  # MARC records that are deleted, or whose heading no description can give
    changes: list[Change] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # records that could not be read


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
    records = {}
    for file, item, facts in each_record(files, columns, encoding, _described, report.problems):
        from_marc = isinstance(item.content, MarcRecord)
        if facts:
            records[item.id or (file, item.position)] = (
                file,
                item.id or item.label,
                facts,
                from_marc,
            )
        report.skipped += not facts
    before, after = (_formed([each[2] for each in records.values()], code) for code in profiles)
    for (file, name, _, from_marc), was, will in zip(records.values(), before, after, strict=True):
        headings = [tuple(each.heading.text for each in side) for side in (was, will)]
        if headings[0] != headings[1]:
            review = (*(note for each in will for note in each.review), *[_FROM_MARC] * from_marc)
            steps = tuple(_only_in(will, was)), tuple(_only_in(was, will))
            change = Change(
                name, headings[0], headings[1], *steps, tuple(dict.fromkeys(review)), file
            )
            report.changes.append(change)
    report.compared = len(records)
    return report


def _described(content: dict[str, Any] | MarcRecord) -> Description | None:
    if isinstance(content, MarcRecord):
        entity = read_authority(content).entity
        if not (data := entity and description_of(entity)):
            return None
        return parse_description(data)
    return public_part(parse_description(content), in_latin_script)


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
