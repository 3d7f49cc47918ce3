"""A build from top to bottom: read, form, validate, identify, store, follow up, publish."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from functools import partial
from itertools import islice
from pathlib import Path

from lod_authority.formats.files import InputFile, open_input
from lod_authority.formats.item import Piece
from lod_authority.formats.tables.write_back import write_with_ids
from lod_authority.headings.drafts import Settings
from lod_authority.ingest.batches import prepare
from lod_authority.ingest.build_report import foreseen_changes, report_of, summary_of
from lod_authority.ingest.intake import Intake
from lod_authority.ingest.new_secrets import hide_elsewhere
from lod_authority.ingest.options import (
    check_id_options,
    checked_base_uri,
    chosen_profiles,
    set_base_uri,
)
from lod_authority.ingest.recipes import recipe_of
from lod_authority.ingest.unchanged import Sighting
from lod_authority.model.errors import InputError
from lod_authority.publish.filing_order import checked_alphabet
from lod_authority.publish.publication import publish
from lod_authority.store.transactions import writing
from lod_authority.upkeep.follow_up import follow_up
from lod_authority.work.arguments import Progress, StrPath, paths_of
from lod_authority.work.output import replacing
from lod_authority.work.reports import BuildReport
from lod_authority.work.workers import working

_BATCH = 250  # pieces that must be read
_LONGEST_BATCH = 1000  # with those that are known by their bytes


def build(
    files: StrPath | Iterable[StrPath],
    store: StrPath,
    *,
    profiles: Sequence[StrPath] = (),
    base_uri: str | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    source: str | None = None,
    id_prefix: str = "",
    replace: bool = False,
    strict: bool = False,
    write_ids: StrPath | None = None,
    alphabet: str | None = None,
    sparql: bool = True,
    dumps: bool = True,
    dry_run: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> BuildReport:
    """Add the records of the files to a store, which is made if it is not there.

    A faulty record is named in the report and the others go on. `InputError` and `StoreError`
    mean that nothing was changed. The options are those of `lod-authority build`.
    """
    paths = paths_of(files)
    check_id_options(source, id_prefix)
    base_uri = None if base_uri is None else checked_base_uri(base_uri)
    inputs = [_opened(path, columns, encoding, len(paths) > 1) for path in paths]
    if write_ids and (len(inputs) != 1 or inputs[0].format not in ("table", "jsonl")):
        raise InputError("ids can be written back for one table or one JSON Lines file at a time")
    if write_ids and inputs[0].table and inputs[0].table.is_supplement:
        raise InputError(f"{paths[0]} only adds to other records, so it has no ids to write back")

    with working(jobs, scheduler) as workers, writing(Path(store), create=True) as writer:
        writer.store.journal.begin("build")
        moved = set_base_uri(base_uri, writer)
        if alphabet is not None:
            writer.remember("alphabet", checked_alphabet(alphabet))
        settings = Settings(chosen_profiles(profiles, writer), source, id_prefix, replace)
        intake = Intake(writer, settings, keeps_ids=bool(write_ids))
        cut = deque[tuple[int, list[Sighting]]]()

        # Stages 1 to 3, read, form and validate, run in the workers, for what is not unchanged.
        batches = _batches(inputs, intake, cut)
        for prepared in workers.map(partial(prepare, settings), batches, _is_full):
            # Stages 4 and 5: identify each record, and store it before the next is identified.
            number, batch = cut.popleft()
            intake.add(batch, prepared, inputs[number], number)
            if progress:
                progress(sum(each.offset for each in inputs), sum(each.size for each in inputs))
        intake.add_waiting()
        intake.add_supplements()

        # Stage 6: follow up what the changes mean for other records.
        hidden = list(hide_elsewhere(intake.site))
        followed = follow_up(writer, id_prefix, workers=workers)
        report = report_of(intake, hidden, followed, inputs)
        report.moved[:0] = moved
        writer.store.journal.summary = summary_of(report, paths)
        report.changes = list(foreseen_changes(writer, inputs)) if dry_run else []

        # Stage 7: publish. Only this commits, so until here nothing has changed.
        report.stored = not (dry_run or (strict and report.problems))
        if report.stored:
            with replacing(Path(write_ids)) if write_ids else nullcontext() as copy:
                if copy:
                    write_with_ids(inputs[0], intake.tally.given_ids, copy)
                publish(writer, sparql, dumps, workers=workers)
    return report


def _opened(
    path: Path, columns: Mapping[str, str] | None, encoding: str | None, has_others: bool
) -> InputFile:
    try:
        return open_input(path, columns, encoding)
    except InputError as error:
        if has_others and "--column" in str(error):
            raise InputError(
                f"{error}; build this file by itself, since --column holds for all of a build"
            ) from None
        raise


def _batches(
    inputs: list[InputFile], intake: Intake, cut: deque[tuple[int, list[Sighting]]]
) -> Iterator[list[Piece]]:
    """Each batch's pieces that must be read. The whole batch goes in `cut`, by its file."""
    for number, file in enumerate(inputs):
        recipe = recipe_of(file, intake.settings)
        sightings = (intake.unchanged.sight(piece, recipe) for piece in file.pieces())
        while batch := list(_next_batch(sightings)):
            cut.append((number, batch))
            yield [each.piece for each in batch if not each.known_as]


def _next_batch(sightings: Iterator[Sighting]) -> Iterator[Sighting]:
    unknown = 0
    for seen in islice(sightings, _LONGEST_BATCH):
        yield seen
        if (unknown := unknown + (not seen.known_as)) == _BATCH:
            return


def _is_full(pieces: list[Piece]) -> bool:
    return len(pieces) == _BATCH
