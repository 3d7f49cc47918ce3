"""Adding files to a store."""

import re
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from functools import partial
from os import PathLike
from pathlib import Path

from lod_authority.formats.files import InputFile, open_input
from lod_authority.formats.item import Piece
from lod_authority.formats.tables.write_back import write_with_ids
from lod_authority.headings.profiles import resolve_profile
from lod_authority.ingest.batches import prepare
from lod_authority.ingest.drafts import Settings
from lod_authority.ingest.intake import Intake
from lod_authority.model.errors import InputError
from lod_authority.publish.filing_order import checked_alphabet
from lod_authority.publish.publication import publish
from lod_authority.rules.profile import DEFAULT_PROFILE, Profile
from lod_authority.store.transactions import writing
from lod_authority.store.writer import Writer
from lod_authority.work.arguments import Progress, StrPath
from lod_authority.work.inputs import paths_of
from lod_authority.work.output import replacing
from lod_authority.work.reports import BuildReport
from lod_authority.work.workers import batched, working

_BATCH = 250
_BASE_URI = re.compile(
    r"https?://(?:[\w.-]+|\[[0-9a-f:]+\])(?::[0-9]+)?(?:/(?:[\w.~!$&'()*+,;=:@-]|%[0-9A-F]{2})+)*",
    re.ASCII | re.IGNORECASE,
)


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
    _check_options(source, id_prefix)
    if base_uri is not None and not _BASE_URI.fullmatch(base_uri := base_uri.rstrip("/")):
        raise InputError(
            f"the base URI “{base_uri}” must look like https://example.org or https://example.org/names"
        )
    inputs = [open_input(path, columns, encoding) for path in paths]
    if write_ids and (len(inputs) != 1 or inputs[0].format not in ("table", "jsonl")):
        raise InputError("ids can be written back for one table or one JSON Lines file at a time")

    with working(jobs, scheduler) as workers, writing(Path(store), create=True) as writer:
        if base_uri:
            writer.remember("base_uri", base_uri)
        if alphabet is not None:
            writer.remember("alphabet", checked_alphabet(alphabet))
        settings = Settings(_profiles(profiles, writer), source, id_prefix, replace)
        run, numbers = Intake(writer, settings), deque[int]()
        for batch in workers.map(partial(prepare, settings), _batches(inputs, numbers)):
            number = numbers.popleft()
            run.add(batch, inputs[number].path, number)
            if progress:
                progress(sum(each.offset for each in inputs), sum(each.size for each in inputs))
        report = run.finish(inputs)
        report.changes = list(run.changes(inputs)) if dry_run else []
        report.stored = not (dry_run or (strict and report.problems))
        if report.stored:
            with replacing(Path(write_ids)) if write_ids else nullcontext() as copy:
                if copy:
                    write_with_ids(inputs[0], run.tally.given_ids, copy)
                publish(writer, sparql, dumps, workers=workers)
    return report


def _batches(inputs: list[InputFile], numbers: deque[int]) -> Iterator[list[Piece]]:
    """Notes the number of each batch's file."""
    for number, file in enumerate(inputs):
        for batch in batched(file.pieces(), _BATCH):
            numbers.append(number)
            yield batch


def _profiles(asked: Sequence[StrPath], writer: Writer) -> list[Profile]:
    """Those asked for; or else those of the last build, so that a forgotten flag does no harm."""
    asked = [asked] if isinstance(asked, str | PathLike) else asked
    names = asked or writer.store.profiles() or [DEFAULT_PROFILE]
    profiles = list(dict.fromkeys(resolve_profile(name, writer.store) for name in names))
    if len({profile.name for profile in profiles}) < len(profiles):
        raise InputError("two of the profiles have the same name")
    if asked:
        writer.set_profiles({profile.name: profile.definition for profile in profiles})
    return profiles


def _check_options(source: str | None, id_prefix: str) -> None:
    if not re.fullmatch(r"[\w.:~-]{0,50}", id_prefix):
        raise InputError("an id prefix is made of letters, digits and . : ~ _ -")
    if source is not None and not (source.strip() and source.isprintable()):
        raise InputError("the name of a source must be printable text")
