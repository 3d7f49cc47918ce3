"""A build's report: its tally of the input, and what followed across the store."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from lod_authority.formats.files import InputFile
from lod_authority.ingest.corrections import pair_corrections
from lod_authority.ingest.intake import Intake
from lod_authority.ingest.losses import losses
from lod_authority.store.writer import Writer
from lod_authority.upkeep.follow_up import Consequences
from lod_authority.work.reports import BuildReport, Problem

_HIDDEN = "a reference in it is not published, since it names a secret form"
_CUT_OFF = "its URI no longer leads to a successor, since that would disclose a secret form"
_MENTIONS = "a note or source in it is not published, since it names another record's secret form"
_DOUBLES = (
    "its identifiers, web pages, images and works are not published, since it may be a duplicate "
    "of a record with a secret form; merge the two, or give dates that tell them apart"
)
_CORRECTION = (
    "The new record {new} may be a correction of {old}, which this build has not met. "
    "If so, merge it into {old}, which keeps its URI and is then updated by this row."
)
_COUNTS = ("created", "updated", "withdrawn", "skipped", "rejected")


def report_of(
    intake: Intake,
    hidden: Sequence[tuple[str, str]],
    followed: Consequences,
    inputs: Sequence[InputFile],
) -> BuildReport:
    """`hidden` is what new secrets have meant for other records, by the id of each."""
    tally, writer = intake.tally, intake.writer
    for record_id, message in hidden:
        tally.warned(replace(_where(record_id, writer, inputs), message=message))
    for new, old in pair_corrections(intake.minted, writer):
        doubt = _CORRECTION.format(new=new.id, old=old.id)
        tally.doubted(replace(_where(new.id, writer, inputs), message=doubt))
    for change in followed.reformed:
        met = writer.claim_on(change.record) is not None
        tally.reformed(change, _where(change.record, writer, inputs), met)
    for ids, message in (
        (followed.hiding, _HIDDEN),
        (followed.severed, _CUT_OFF),
        (followed.mentioning, _MENTIONS),
        (followed.doubling, _DOUBLES),
    ):
        for record_id in ids:
            tally.warned(replace(_where(record_id, writer, inputs), message=message))
    for record_id, doubt in _doubts(followed, writer):
        tally.doubted(replace(_where(record_id, writer, inputs), message=doubt))
    report = tally.report(writer.touched.round_trips())
    renamed = {problem.id for problem in report.renamed}
    for record_id, kind, message in losses(writer):
        if kind == "removed" or record_id not in renamed:
            getattr(report, kind).append(
                replace(_where(record_id, writer, inputs), message=message)
            )
    tables = {str(file.path): file.table for file in inputs if file.table}
    report.used_columns = {path: table.used for path, table in tables.items()}
    report.unused_columns = {path: t.unused for path, t in tables.items() if t.unused}
    report.base_uri = writer.store.base_uri()
    return report


def summary_of(report: BuildReport, paths: Sequence[Path]) -> str:
    """For the log."""
    files = ", ".join(path.name for path in paths[:3]) + ", …" * (len(paths) > 3)
    counts = [f"{getattr(report, name)} {name}" for name in _COUNTS if getattr(report, name)]
    # A file's name may hold bytes that are no text.
    return f"{files}: {', '.join(counts) or 'settings'}".encode(errors="replace").decode()


def foreseen_changes(writer: Writer, inputs: Sequence[InputFile]) -> Iterator[Problem]:
    """What a dry run would do to each record."""
    for record_id, old, new in writer.touched.changed():
        if old and new:
            change = f"“{old}” would " + ("be updated" if old == new else f"become “{new}”")
        else:
            change = f"“{old or new}” would be {'withdrawn' if old else 'created'}"
        yield replace(_where(record_id, writer, inputs), message=change)


def _doubts(followed: Consequences, writer: Writer) -> Iterator[tuple[str, str]]:
    """The doubts that only the whole store shows, each with the id of its record."""
    for record_id, old, new in followed.strayed:
        now = f"leads to {new}" if new else "fits no one record"
        yield record_id, f"Its reference by name to {old} now {now}; an id would settle it."
    for record_id, cause in followed.held:
        yield record_id, f"Its links to VIAF and ISNI wait for review, since {cause}."
    for record_id, wanted in writer.touched.dangling():
        yield record_id, f"It refers to the id {wanted}, which no record has yet."
    for record_id, viaf_id in writer.touched.shared_numbers("viaf"):
        claimants = writer.store.judgements.claimants("viaf", viaf_id)
        if others := ", ".join([other for other in claimants if other != record_id][:5]):
            yield record_id, f"It may be a duplicate of {others}: both have VIAF {viaf_id}."


def _where(record_id: str, writer: Writer, inputs: Sequence[InputFile]) -> Problem:
    """The record's place in the input, or in the store if the build has not met it."""
    if claim := writer.claim_on(record_id):
        return Problem(str(inputs[claim.file].path), claim.label, "", claim.position, record_id)
    return Problem(str(writer.store.folder), f"record {record_id}", "", 0, record_id)
