"""Doubtful links as a table, and a person's decisions taken back from it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from msgspec.structs import replace

from lod_authority.formats.tables.spreadsheet import read_table, write_table
from lod_authority.linking.verdicts import duplicates, unsettle_rivals
from lod_authority.messages.translation import LANGUAGES, translated
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.identifiers import REGISTRIES, is_space, read_identifier, registry_of
from lod_authority.model.judgement import Judgement, Verdict
from lod_authority.model.text import fold
from lod_authority.publish.publication import catching_up
from lod_authority.rdf.nodes import record_id_in, record_iri
from lod_authority.store.reader import Store, reading
from lod_authority.store.transactions import connected, transaction
from lod_authority.work.arguments import StrPath
from lod_authority.work.output import replacing
from lod_authority.work.reports import Duplicate, Problem

# The record and the candidate are URIs, since a spreadsheet would round a long number.
_HEADER = (
    *("decision", "heading", "dates", "their heading", "score", "evidence", "caution", "verdict"),
    *("judged by", "judged at", "record", "candidate"),
)
_NEEDED = ("decision", "record", "candidate")
_WORDS: dict[Verdict, str] = {
    "accepted": "accept accepted yes y da ano",
    "rejected": "reject rejected no n ne",
    "unsure": "unsure ?",
}


@dataclass(slots=True)
class ReviewReport:
    accepted: int = 0
    rejected: int = 0
    unsure: int = 0
    problems: list[Problem] = field(default_factory=list)
    duplicates: list[Duplicate] = field(default_factory=list)


def export_review(
    store: StrPath, output: StrPath | None, *, all: bool = False, language: str = "en"
) -> ReviewReport:
    """Write the doubtful links, or `all` judgements, to a table. With no output, only count."""
    if language not in LANGUAGES:
        raise InputError(f"there is no language “{language}”; choose from {', '.join(LANGUAGES)}")
    report = ReviewReport()
    with reading(Path(store)) as opened:
        listed = opened.judgements.listed(doubtful=not all)
        rows = (_row(opened, each, report, language) for each in listed)
        if output is None:
            sum(1 for _ in rows)
        else:
            _check_nothing_is_lost(Path(output), opened)
            with replacing(Path(output)) as stream:
                write_table(_HEADER, rows, stream)
        report.duplicates = duplicates(opened)
    return report


def _check_nothing_is_lost(path: Path, store: Store) -> None:
    """A table that is about to be overwritten may hold someone's work."""
    try:
        rows = list(read_table(path, _NEEDED)) if path.is_file() else []
    except InputError:
        return
    for line, row in rows:
        with suppress(RecordError):
            new = _decision(row, store, "")
            stored = store.judgements.of(new.record, new.registry) if new else []
            if not new or any(
                j.judge and (j.value, j.verdict) == (new.value, new.verdict) for j in stored
            ):
                continue
        raise InputError(
            f"{path}, line {line}, has a decision that is not in the store; import it first"
        )


def caution_on(store: Store, judgement: Judgement) -> str:
    """What whoever accepts the link must have seen."""
    return judgement.hold or "the record has a secret form" * store.has_secret(judgement.record)


def _row(
    store: Store, judgement: Judgement, report: ReviewReport, language: str
) -> list[str | None]:
    entity = store.entity(judgement.record)
    verdict = "unsure" if judgement.hold and judgement.verdict == "accepted" else judgement.verdict
    setattr(report, verdict, getattr(report, verdict) + 1)
    dates = (store.entity(entity.person) if entity.person else entity).dates
    return [
        None,
        entity.heading.text,
        " to ".join(date or "?" for date in dates) if any(dates) else None,
        judgement.label,
        None if judgement.score is None else str(judgement.score),
        "; ".join(translated(each, language) for each in judgement.evidence),
        caution_on(store, judgement),
        verdict,
        judgement.judge or "the matcher",
        judgement.time,
        record_iri(store.base_uri(), entity.id),
        ("" if is_space(judgement.registry) else REGISTRIES[judgement.registry].iri)
        + judgement.value,
    ]


def import_review(store: StrPath, table: StrPath, *, by: str) -> ReviewReport:
    """Take the filled cells of the column `decision` as the judgements of the person `by`."""
    report, path, by = ReviewReport(), Path(table), checked_judge(by)
    with catching_up(Path(store)), connected(Path(store)) as connection, transaction(connection):
        opened = Store(Path(store), connection)
        opened.journal.begin("decision", f"by {by}: the links in {path.name}")
        decided: dict[tuple[str, str, str], tuple[Verdict, int]] = {}
        for line, row in read_table(path, _NEEDED):
            try:
                if judgement := _decision(row, opened, by):
                    key = (judgement.record, judgement.registry, judgement.value)
                    verdict, first = decided.setdefault(key, (judgement.verdict, line))
                    if verdict != judgement.verdict:
                        raise RecordError(f"line {first} has another decision on the same link")
                    take_decision(judgement, row.get("caution", ""), opened)
                    setattr(report, verdict, getattr(report, verdict) + 1)
            except RecordError as error:
                problem = Problem(str(path), f"line {line}", str(error), line, None, rejected=True)
                report.problems.append(problem)
        report.duplicates = duplicates(opened)
        opened.journal.close()
    return report


def checked_judge(name: str) -> str:
    if not (name.strip() and name.isprintable()):
        raise InputError("the name of who decides must be printable text")
    return name.strip()


def _decision(row: Mapping[str, str], store: Store, judge: str) -> Judgement | None:
    if not (said := row["decision"]):
        return None
    verdict = next((each for each, words in _WORDS.items() if fold(said) in words.split()), None)
    if not verdict:
        raise RecordError(f"the decision “{said}” is none of accept, reject and unsure")
    record_id = record_id_in(row["record"]) or row["record"]
    if not store.is_live(record_id):
        raise RecordError(f"the store has no live record “{record_id}”")
    new = Judgement(record_id, *_number(row["candidate"], record_id, store), verdict)
    known = (j for j in store.judgements.of(record_id, new.registry) if j.value == new.value)
    return replace(next(known, new), verdict=verdict, judge=judge, claim=False, basis=None)


def _number(uri: str, record_id: str, store: Store) -> tuple[str, str]:
    """A Reconciliation Service's URI is known only once that service has been asked."""
    if registry := registry_of(uri):
        return registry, read_identifier(registry, uri)
    offered = [each.registry for each in store.judgements.of(record_id) if each.value == uri]
    spaces = offered or [each for each in store.judgements.registries() if uri.startswith(each)]
    if space := next(filter(is_space, spaces), None):
        return space, uri
    raise RecordError(
        f"the candidate “{uri}” is no URI of VIAF or ISNI, or of another known source"
    )


def take_decision(new: Judgement, seen: str, store: Store) -> None:
    """A person's link takes the place of the matcher's, and settles its doubts."""
    if new.verdict != "accepted":
        store.judgements.record(new.record, [new])
        return
    stored = store.judgements.of(new.record, new.registry)
    stands = any(
        j.judge and (j.value, j.verdict, j.hold) == (new.value, "accepted", None) for j in stored
    )
    if not stands and (caution := caution_on(store, new)) not in ("", seen):
        raise RecordError(
            f"{caution}; to accept the link all the same, put those words under “caution”"
        )
    overruled = (
        replace(each, verdict="rejected", claim=False)
        for each in stored
        if each.value != new.value and not each.judge
    )
    store.judgements.record(new.record, [new, *overruled])
    unsettle_rivals(store, new.record, new.registry, new.value)
