"""Adding files to a store."""

import dataclasses
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from itertools import islice
from os import PathLike
from pathlib import Path

from lod_authority.api.aliases import Progress, StrPath
from lod_authority.api.drafts import Draft, Settings, draft_description, draft_marc
from lod_authority.api.filing import checked_alphabet
from lod_authority.api.inputs import paths_of
from lod_authority.api.output import replacing
from lod_authority.api.placing import place
from lod_authority.api.profiles import resolve_profile
from lod_authority.api.publishing import publish
from lod_authority.api.report import BuildReport, Problem
from lod_authority.api.screening import objections
from lod_authority.api.settling import Settled, settle
from lod_authority.api.site import Site
from lod_authority.api.tally import Tally
from lod_authority.formats.files import InputFile, open_input
from lod_authority.formats.item import Item
from lod_authority.formats.marc21 import is_deleted, is_topical
from lod_authority.formats.write_back import write_with_ids
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.heading import NoHeadingError
from lod_authority.model.marc import MarcRecord
from lod_authority.rules.profile import DEFAULT_PROFILE, Profile
from lod_authority.store.transactions import writing
from lod_authority.store.writer import Claim, Writer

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

    with writing(Path(store), create=True) as writer:
        if base_uri:
            writer.remember("base_uri", base_uri)
        if alphabet is not None:
            writer.remember("alphabet", checked_alphabet(alphabet))
        run = _Build(writer, Settings(_profiles(profiles, writer), source, id_prefix, replace))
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
                publish(writer, sparql, dumps)
    return report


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
            {at: draft.all_entities for at, draft in enumerate(drafted) if isinstance(draft, Draft)}
        )
        for at, (item, draft) in enumerate(zip(batch, drafted, strict=True)):
            if draft is None:
                stays = "it is now a topic or genre; the stored name record stays as it was"
                self.tally.skipped(file, item, stays if self._is_stored_name(item) else None)
            elif isinstance(draft, NoHeadingError):
                self.tally.skipped(file, item, f"it gets no heading: {draft}")
            elif isinstance(draft, RecordError) or at in refused:
                self._reject(file, item, refused.get(at) or str(draft))
            else:
                site = Site(
                    self.writer, self.settings, Claim(file_number, item.label, item.position)
                )
                self._place(file, item, draft, site, may_wait=True)

    def finish(self, inputs: list[InputFile]) -> BuildReport:
        for waiting in self._waiting:
            self._place(*waiting, may_wait=False)
        settled = settle(self.writer, self.settings.id_prefix)
        for change in settled.reformed:
            met = self.writer.claim_on(change.record) is not None
            self.tally.reformed(change, self._where(change.record, inputs), met)
        hidden = "a reference in it is not published, since it names a secret form"
        cut_off = "its URI no longer leads to a successor, since that would disclose a secret form"
        for ids, message in ((settled.hiding, hidden), (settled.severed, cut_off)):
            for record_id in ids:
                self.tally.warned(
                    dataclasses.replace(self._where(record_id, inputs), message=message)
                )
        for record_id, doubt in self._doubts(settled):
            self.tally.doubted(dataclasses.replace(self._where(record_id, inputs), message=doubt))
        report = self.tally.report(self.writer.touched.round_trips())
        report.unused_columns = {
            str(f.path): f.table.unused for f in inputs if f.table and f.table.unused
        }
        report.base_uri = self.writer.store.base_uri()
        return report

    def _doubts(self, settled: Settled) -> Iterator[tuple[str, str]]:
        """Those that only the whole store shows."""
        for record_id, old, new in settled.strayed:
            now = f"leads to {new}" if new else "fits no one record"
            yield record_id, f"Its reference by name to {old} now {now}; an id would settle it."
        for record_id, cause in settled.held:
            yield record_id, f"Its links to VIAF and ISNI wait for review, since {cause}."
        for record_id, wanted in self.writer.touched.dangling():
            yield record_id, f"It refers to the id {wanted}, which no record has yet."
        for record_id, viaf_id in self.writer.touched.shared_numbers("viaf"):
            claimants = self.writer.store.judgements.claimants("viaf", viaf_id)
            if others := ", ".join([other for other in claimants if other != record_id][:5]):
                yield record_id, f"It may be a duplicate of {others}: both have VIAF {viaf_id}."

    def _where(self, record_id: str, inputs: list[InputFile]) -> Problem:
        if claim := self.writer.claim_on(record_id):
            return Problem(str(inputs[claim.file].path), claim.label, "", claim.position, record_id)
        return Problem(str(self.writer.store.folder), f"record {record_id}", "", 0, record_id)

    def _reject(self, file: Path, item: Item, cause: str) -> None:
        marks_secret = isinstance(item.content, dict) and '"secret"' in json.dumps(item.content)
        if marks_secret and self.writer.store.is_live(self.settings.id_prefix + (item.id or "")):
            cause += "; the stored record stays as it was, so what this row makes secret is not yet"
        self.tally.rejected(file, item, cause)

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
            self._reject(file, item, str(error))
        else:
            if placed:
                self.tally.placed(file, item, draft, placed)
            else:
                self._waiting.append((file, item, draft, site))
