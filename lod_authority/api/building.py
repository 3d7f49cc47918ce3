"""Adding files to a store."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from itertools import islice
from os import PathLike
from pathlib import Path

from lod_authority.api.aliases import Progress, StrPath
from lod_authority.api.drafts import Draft, Settings, draft_description, draft_marc
from lod_authority.api.output import replacing
from lod_authority.api.placing import place
from lod_authority.api.report import BuildReport
from lod_authority.api.screening import objections
from lod_authority.api.storing import Site
from lod_authority.api.tally import Tally
from lod_authority.formats.files import InputFile, open_input
from lod_authority.formats.item import Item
from lod_authority.formats.marc21 import is_deleted, is_topical
from lod_authority.formats.write_back import write_with_ids
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.marc import MarcRecord
from lod_authority.rules.profile import DEFAULT_PROFILE, load_profile
from lod_authority.store.writer import Claim, Writer, writing

_BATCH = 250
_BASE_URI = re.compile(
    r"https?://(?:[\w.-]+|\[[0-9a-f:]+\])(?::[0-9]+)?(?:/(?:[\w.~!$&'()*+,;=:@-]|%[0-9A-F]{2})+)*",
    re.ASCII | re.IGNORECASE,
)


def build(
    files: StrPath | Iterable[StrPath],
    store: StrPath,
    *,
    profiles: Sequence[str] = (DEFAULT_PROFILE,),
    base_uri: str | None = None,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    source: str | None = None,
    id_prefix: str = "",
    replace: bool = False,
    strict: bool = False,
    write_ids: StrPath | None = None,
    progress: Progress | None = None,
) -> BuildReport:
    """Add the records of the files to a store, which is made if it is not there.

    A faulty record is named in the report and the others go on. `InputError` and `StoreError`
    mean that nothing was changed. The options are those of `lod-authority build`.
    """
    paths = [Path(files)] if isinstance(files, str | PathLike) else list(map(Path, files))
    settings = _settings(profiles, source, id_prefix, replace)
    if base_uri is not None and not _BASE_URI.fullmatch(base_uri := base_uri.rstrip("/")):
        raise InputError(
            f"the base URI “{base_uri}” must look like https://example.org or https://example.org/names"
        )
    inputs = [open_input(path, columns, encoding) for path in paths]
    if write_ids and (len(inputs) != 1 or inputs[0].format not in ("table", "jsonl")):
        raise InputError("ids can be written back for one table or one JSON Lines file at a time")

    with writing(Path(store)) as writer:
        if base_uri:
            writer.set_base_uri(base_uri)
        run = _Build(writer, settings)
        for number, file in enumerate(inputs):
            items = file.items()
            while batch := list(islice(items, _BATCH)):
                run.add(batch, file.path, number)
                if progress:
                    progress(sum(each.offset for each in inputs), sum(each.size for each in inputs))
        report = run.finish(inputs)
        report.stored = not (strict and report.problems)
        if report.stored:
            with replacing(Path(write_ids)) if write_ids else nullcontext() as copy:
                if copy:
                    write_with_ids(inputs[0], run.tally.given_ids, copy)
                writer.commit()
    return report


def _settings(
    profiles: Sequence[str], source: str | None, id_prefix: str, replace: bool
) -> Settings:
    profiles = [profiles] if isinstance(profiles, str) else profiles
    chosen = [load_profile(name) for name in dict.fromkeys(profiles or [DEFAULT_PROFILE])]
    if len(chosen) > 1:
        raise InputError("a store is built under one profile")
    if not re.fullmatch(r"[\w.:~-]{0,50}", id_prefix):
        raise InputError("an id prefix is made of letters, digits and . : ~ _ -")
    if source is not None and not (source.strip() and source.isprintable()):
        raise InputError("the name of a source must be printable text")
    return Settings(chosen[0], source, id_prefix, replace)


class _Build:
    """One build's way through its records."""

    def __init__(self, writer: Writer, settings: Settings) -> None:
        self.writer = writer
        self.settings = settings
        self.tally = Tally(settings.id_prefix)
        self._waiting: list[tuple[Path, Item, Draft, Site]] = []

    def add(self, batch: list[Item], file: Path, file_number: int) -> None:
        drafted = [self._draft(item) for item in batch]
        refused = objections(
            {at: draft for at, draft in enumerate(drafted) if isinstance(draft, Draft)}
        )
        for at, (item, draft) in enumerate(zip(batch, drafted, strict=True)):
            if draft is None:
                stays = "it is now a topic or genre; the stored name record stays as it was"
                self.tally.skipped(file, item, stays if self._is_stored_name(item) else None)
            elif isinstance(draft, RecordError) or at in refused:
                self.tally.rejected(file, item, refused.get(at) or str(draft))
            else:
                site = Site(self.writer, self.settings, Claim(file_number, item.label))
                self._place(file, item, draft, site, may_wait=True)

    def finish(self, inputs: list[InputFile]) -> BuildReport:
        for waiting in self._waiting:
            self._place(*waiting, may_wait=False)
        report = self.tally.report(self.writer.round_trips())
        report.unused_columns = {
            str(f.path): f.table.unused for f in inputs if f.table and f.table.unused
        }
        report.base_uri = self.writer.store.base_uri()
        return report

    def _draft(self, item: Item) -> Draft | RecordError | None:
        """None for a record that is not of a name."""
        content = item.content
        try:
            if isinstance(content, dict):
                return draft_description(content, self.settings)
            if not isinstance(content, MarcRecord):
                return content
            if is_topical(content) and not (is_deleted(content) and self._is_stored_name(item)):
                return None
            return draft_marc(content, self.settings)
        except RecordError as error:
            return error

    def _is_stored_name(self, item: Item) -> bool:
        stored = self.writer.get(self.settings.id_prefix + "".join((item.id or "").split()))
        return bool(stored and stored.live and stored.format == "marc21")

    def _place(self, file: Path, item: Item, draft: Draft, site: Site, may_wait: bool) -> None:
        try:
            placed = place(draft, site, may_wait)
        except RecordError as error:
            self.tally.rejected(file, item, str(error))
        else:
            if placed:
                self.tally.placed(file, item, draft, placed)
            else:
                self._waiting.append((file, item, draft, site))
