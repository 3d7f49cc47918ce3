"""Adding files to a store."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from itertools import islice
from os import PathLike
from pathlib import Path

from lod_authority.api.drafts import Draft, Settings, draft_description, draft_marc
from lod_authority.api.output import replacing
from lod_authority.api.placing import Placed, place
from lod_authority.api.report import BuildReport, Problem
from lod_authority.api.screening import objections
from lod_authority.api.types import Progress, StrPath
from lod_authority.formats.files import InputFile, open_input
from lod_authority.formats.item import Item
from lod_authority.formats.marc21 import is_topical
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
                run.add(batch, file, number)
                if progress:
                    progress(sum(each.offset for each in inputs), sum(each.size for each in inputs))
        report = run.finish(inputs)
        report.stored = not (strict and report.problems)
        if report.stored:
            with replacing(Path(write_ids)) if write_ids else nullcontext() as copy:
                if copy:
                    write_with_ids(inputs[0], run.given_ids, copy)
                writer.commit()
    return report


def _settings(
    profiles: Sequence[str], source: str | None, id_prefix: str, replace: bool
) -> Settings:
    chosen = [load_profile(name) for name in dict.fromkeys(profiles or [DEFAULT_PROFILE])]
    if len(chosen) > 1:
        raise InputError("a store is built under one profile")
    if not re.fullmatch(r"[\w.:~-]{0,50}", id_prefix):
        raise InputError("an id prefix is made of letters, digits and . : ~ _ -")
    if source is not None and not (source.strip() and source.isprintable()):
        raise InputError("the name of a source must be printable text")
    return Settings(chosen[0], source, id_prefix, replace)


class _Build:
    """One build's way through its records, and its account of them."""

    def __init__(self, writer: Writer, settings: Settings) -> None:
        self.writer = writer
        self.settings = settings
        self.given_ids: dict[int, str] = {}  # by position, for the rows that had none
        self._counts: Counter[str] = Counter()
        self._changes: Counter[tuple[str, str]] = Counter()
        self._problems: list[Problem] = []
        self._review: list[Problem] = []

    def add(self, batch: list[Item], file: InputFile, file_number: int) -> None:
        drafted = [self._draft(item) for item in batch]
        refused = objections(
            {at: draft for at, draft in enumerate(drafted) if isinstance(draft, Draft)}
        )
        for at, (item, draft) in enumerate(zip(batch, drafted, strict=True)):
            try:
                if draft is None:
                    self._counts["skipped"] += 1
                elif isinstance(draft, RecordError):
                    raise draft
                elif at in refused:
                    raise RecordError(refused[at])
                else:
                    placed = place(
                        draft, Claim(file_number, item.label), self.writer, self.settings
                    )
                    self._account(placed, draft, item, str(file.path))
            except RecordError as error:
                self._counts["rejected"] += 1
                self._problems.append(
                    Problem(
                        str(file.path), item.label, str(error), item.position, item.id or None, True
                    )
                )

    def finish(self, inputs: list[InputFile]) -> BuildReport:
        # Two versions of a record, built a second time, end where they began.
        round_trips = self.writer.round_trips()
        for (record_id, outcome), times in self._changes.items():
            if record_id in round_trips:
                self._counts.update({outcome: -times, "unchanged": times})
        report = BuildReport(
            read=self._counts.total(),
            problems=self._problems,
            review=self._review,
            unused_columns={
                str(f.path): f.table.unused for f in inputs if f.table and f.table.unused
            },
            base_uri=self.writer.store.base_uri(),
        )
        for outcome, times in self._counts.items():
            setattr(report, outcome, times)
        return report

    def _draft(self, item: Item) -> Draft | RecordError | None:
        """None for a record that is not of a name."""
        content = item.content
        try:
            if isinstance(content, MarcRecord):
                return None if is_topical(content) else draft_marc(content, self.settings)
            return (
                draft_description(content, self.settings) if isinstance(content, dict) else content
            )
        except RecordError as error:
            return error

    def _account(self, placed: Placed, draft: Draft, item: Item, file: str) -> None:
        self._counts[placed.outcome] += 1
        if placed.outcome in ("updated", "withdrawn"):
            self._changes[placed.id, placed.outcome] += 1
        if not draft.id and placed.outcome != "skipped":
            self.given_ids[item.position] = placed.id.removeprefix(self.settings.id_prefix)
        for message in (*draft.faults, *placed.notes):
            self._problems.append(Problem(file, item.label, message, item.position, placed.id))
        for entity in placed.entities:
            self._review += [
                Problem(file, item.label, n, item.position, entity.id) for n in entity.review
            ]
