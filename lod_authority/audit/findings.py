"""Auditing the headings that a library has already."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from lod_authority.formats.established import (
    HEADERS,
    Established,
    established_marc,
    established_row,
)
from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.rules.audit import qualifiers
from lod_authority.rules.audit.context import Audit, Usage
from lod_authority.rules.audit.headings import audit_heading
from lod_authority.rules.audit.parsing import parse_heading
from lod_authority.rules.audit.references import Entry, clashes
from lod_authority.rules.language.countries import country_by_noun
from lod_authority.rules.profile import DEFAULT_PROFILE, Profile
from lod_authority.work.arguments import StrPath
from lod_authority.work.inputs import each_record
from lod_authority.work.reports import Problem

_GROUPS = {"100": "person", "130": "work"}


@dataclass(frozen=True, slots=True)
class Finding:
    """One fault of a heading, or of its references."""

    record: str  # its id, or else its place in the file
    heading: str
    rule: str
    message: str
    suggestion: str | None  # with all of the heading's faults mended that can be
    source: str
    check: str
    marc21: str | None  # the suggestion, where the heading came from MARC
    file: str

    def as_json(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(slots=True)
class CheckReport:
    checked: int = 0
    findings: list[Finding] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)  # records that could not be read
    review: list[Problem] = field(default_factory=list)  # what was guessed in reading them


class _Read(NamedTuple):
    file: str
    name: str
    record: Established
    field: Field


def check(
    files: StrPath | Iterable[StrPath],
    *,
    profile: StrPath = DEFAULT_PROFILE,
    complete: bool = False,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
) -> CheckReport:
    """Audit the headings of MARC files and tables. The options are those of the command."""
    code, report = resolve_profile(profile), CheckReport()
    latest: dict[object, _Read] = {}
    for file, item, record in each_record(
        files, columns, encoding, _established, report.problems, HEADERS, report.review
    ):
        # Update files hold several versions of a record, of which only the last counts.
        versioned = isinstance(item.content, MarcRecord) and item.id
        key = "".join(str(item.id).split()) if versioned else (file, item.position)
        if not record:
            latest.pop(key, None)
        elif key not in latest or latest[key].record.version <= record.version:
            heading = record.field or parse_heading(record.text, record.kind, code)
            latest[key] = _Read(file, record.id or item.label, record, heading)

    records = list(latest.values())
    usage = Usage()
    for each in records:
        qualifiers.learn(each.field, usage)
    found = [list(_of_heading(each, code, usage)) for each in records]
    entries = [
        Entry(
            r.name,
            r.record.text,
            r.record.variants,
            r.record.links,
            _GROUPS.get(r.field.tag, r.field.tag),
        )
        for r in records
    ]
    for at, name, finding, message, suggestion in dict.fromkeys(clashes(entries, complete)):
        if name not in code.audit["skip"]:
            found[at].append(_finding(records[at], code, name, finding, message, suggestion, None))
    report.checked, report.findings = len(records), [each for own in found for each in own]
    return report


def _established(content: dict[str, Any] | MarcRecord) -> Established | None:
    return (
        established_marc(content) if isinstance(content, MarcRecord) else established_row(content)
    )


def _of_heading(read: _Read, profile: Profile, usage: Usage) -> Iterator[Finding]:
    record, country = read.record, read.record.country
    if country and len(country) != 2:
        own = (code for code, name in profile.countries.items() if name == country)
        country = next(own, None) or country_by_noun(country, profile.language)
    coded = record.field is not None
    audit = Audit(profile, usage, coded, record.birth, record.death, country, record.language)
    faults, mended = audit_heading(read.field, audit)
    for name, fault in faults:
        suggestion, marc21 = (mended.text, mended.coded) if fault.mended else (None, None)
        yield _finding(
            read, profile, name, fault.finding, fault.message, suggestion, marc21 if coded else None
        )


def _finding(
    read: _Read,
    profile: Profile,
    check: str,
    finding: str,
    message: str,
    suggestion: str | None,
    marc21: str | None,
) -> Finding:
    step = profile.step(finding, message, home=False)
    return Finding(
        read.name,
        read.record.text,
        step.rule,
        message,
        suggestion,
        step.source,
        check,
        marc21,
        read.file,
    )
