"""The stages “identify” and “store” for each record in turn, in the one process that writes."""

import json
from dataclasses import replace
from pathlib import Path

from msgspec import structs

from lod_authority.formats.files import InputFile
from lod_authority.formats.item import Item
from lod_authority.headings.drafts import Settings
from lod_authority.ingest.batches import Prepared, prepare
from lod_authority.ingest.columns import Columns
from lod_authority.ingest.edits import place_among_edits
from lod_authority.ingest.identity.by_id import identify
from lod_authority.ingest.own_exports import Edit, is_own_marc, read_edit, take_edit
from lod_authority.ingest.placement import LAST_TURN, Placed, Site, Target
from lod_authority.ingest.supplements import Supplements
from lod_authority.ingest.tally import Tally
from lod_authority.ingest.unchanged import Sighting, Unchanged
from lod_authority.ingest.updates import update
from lod_authority.model.draft import Draft
from lod_authority.model.errors import RecordError
from lod_authority.store.rows import Fresh
from lod_authority.store.writer import Claim, Writer


class Intake:
    def __init__(self, writer: Writer, settings: Settings, keeps_ids: bool) -> None:
        self.writer = writer
        self.settings = settings
        self.tally = Tally(settings.id_prefix, keeps_ids)
        self.site = Site.of(writer, settings)
        self.minted: list[str] = []  # for rows with no id, in a store that had records before
        self._has_edits = bool(writer.store.edits)  # made at the desk
        self.unchanged = Unchanged(writer)
        self._waiting: list[tuple[Path, Sighting, Prepared, Draft, Site]] = []
        self._edits: list[tuple[Path, Item, Edit, Site]] = []
        self._supplements: list[tuple[Path, Item, Claim]] = []
        self._fresh: dict[str, tuple[Fresh, Claim]] = {}  # that are yet to be written

    def add(
        self, batch: list[Sighting], unknown: list[Prepared], source: InputFile, file_number: int
    ) -> None:
        """`unknown` has what the workers made of the pieces that were not known by their bytes."""
        file, table = source.path, source.table
        if table and table.is_supplement:
            for item in (seen.piece.read() for seen in batch):
                self._supplements.append(
                    (file, item, Claim(file_number, item.label, item.position, item.rest))
                )
            return
        columns = Columns(table.speaks_for, table.is_of_works) if table else None
        ahead = iter(unknown)
        for seen in batch:
            if seen.known_as and self._is_unchanged(seen, file, file_number):
                continue
            prepared = prepare(self.settings, [seen.piece])[0] if seen.known_as else next(ahead)
            item, draft, fault, note, topical, fresh = structs.astuple(prepared)
            claim = Claim(file_number, item.label, item.position, item.rest)
            if draft and (row_id := self._row_with_spaces(item, draft)):
                whole = prepared.whole_draft() or draft
                prepared, fresh = Prepared(item, structs.replace(whole, id=row_id)), None
            if draft and draft.id and fresh and self._is_new(draft.id, fresh):
                self._fresh[draft.id] = fresh, claim
                entities = draft.entities and draft.with_ids([draft.id], draft.id)
                self.tally.placed(file, item, draft, Placed("created", draft.id, (), entities))
                self.unchanged.learn(seen, prepared, draft.id)
                continue
            self._write_fresh()
            site, draft = replace(self.site, claim=claim, columns=columns), prepared.whole_draft()
            if item.cells and self._is_exported(file, item, draft, site):
                continue
            if topical and not ((draft or fault) and self._is_stored_name(item)):
                stays = "it is now a topic or genre; the stored name record stays as it was"
                self.tally.skipped(file, item, stays if self._is_stored_name(item) else None)
            elif draft:
                self._place(file, seen, prepared, draft, site)
            elif fault:
                self._reject(file, item, fault)
            else:
                self.tally.skipped(file, item, note)
        self._write_fresh()
        self.unchanged.keep()

    def _is_unchanged(self, seen: Sighting, file: Path, file_number: int) -> bool:
        """Whether a known piece still gives just what is stored, and has been counted as such."""
        self._write_fresh()
        if not (recalled := self.unchanged.recall(seen)):
            return False
        item, placed, has_id = recalled
        claim = Claim(file_number, item.label, item.position, item.rest)
        self.writer.touched.add_unchanged((placed.id, *claim))
        self.tally.counted(file, item, placed, has_id)
        return True

    def _is_new(self, record_id: str, fresh: Fresh) -> bool:
        """Whether the id is like no stored one, and nothing in the record could be a secret."""
        if record_id in self._fresh or self.writer.store.is_live(record_id) is not None:
            return False
        secrets = self.site.secrets
        return not (
            self.site.zeros.twins(record_id)
            or (secrets and secrets.near(f"{record_id} {fresh.original}"))
            or secrets.withholds(fresh.identifiers)
        )

    def _row_with_spaces(self, item: Item, draft: Draft) -> str | None:
        """A 001 is read without its spaces, but in our own export it may be the id of a row."""
        if self.writer.is_new or draft.format != "marc21" or " " not in (item.id or ""):
            return None
        old = self.writer.get(item.id or "")
        return old.id if old and old.source == draft.source else None

    def _write_fresh(self) -> None:
        if self._fresh:
            self.writer.add(list(self._fresh.values()))
            self._fresh.clear()

    def add_waiting(self) -> None:
        """Take the rows whose record could not be told until all others were in."""
        for turn in range(1, LAST_TURN + 1):
            waiting, self._waiting = self._waiting, []
            for file, seen, prepared, draft, site in waiting:
                self._place(file, seen, prepared, draft, replace(site, turn=turn))
        self.unchanged.keep()
        for file, item, edit, site in self._edits:
            try:
                self.tally.edited(file, item, take_edit(edit, item, site))
            except RecordError as error:
                self._reject(file, item, str(error))

    def add_supplements(self) -> None:
        """Take the rows that add to other records, once those are all in."""
        rows = (item.content for _, item, _ in self._supplements if isinstance(item.content, dict))
        supplements = Supplements(rows, self.site)
        for file, item, claim in self._supplements:
            try:
                if not isinstance(item.content, dict):
                    raise RecordError(str(item.content))
                placed = supplements.add(item.content, replace(self.site, claim=claim))
                self.tally.counted(file, item, placed, has_id=True)
            except RecordError as error:
                self._reject(file, item, str(error))

    def _is_exported(self, file: Path, item: Item, draft: Draft | None, site: Site) -> bool:
        """Whether the row is from this store's own CSV export, and has been dealt with as such."""
        try:
            found = read_edit(item, draft, site)
        except RecordError as error:
            self._reject(file, item, str(error))
            return True
        if isinstance(found, Edit):
            self._edits.append((file, item, found, site))
        elif found:
            self.tally.edited(file, item, found)
        return bool(found)

    def _reject(self, file: Path, item: Item, cause: str) -> None:
        marks_secret = isinstance(item.content, dict) and '"secret"' in json.dumps(item.content)
        is_stored = self.writer.store.is_live(self.settings.id_prefix + (item.id or ""))
        if marks_secret and (is_stored or not (item.id or self.writer.is_new)):
            cause += "; the stored record stays as it was, so what this row makes secret is not yet"
        self.tally.rejected(file, item, cause)

    def _is_stored_name(self, item: Item) -> bool:
        stored = self.writer.get(self.settings.id_prefix + "".join((item.id or "").split()))
        return bool(stored and stored.live and stored.format == "marc21")

    def _place(
        self, file: Path, seen: Sighting, prepared: Prepared, draft: Draft, site: Site
    ) -> None:
        item = prepared.item
        if draft.id and is_own_marc(draft, site):
            self.tally.edited(file, item, Placed("unchanged", draft.id))
            return
        try:
            if self._has_edits:
                placed = place_among_edits(draft, site)
            else:
                found = identify(draft, site)
                placed = update(found, site) if isinstance(found, Target) else found
        except RecordError as error:
            self._reject(file, item, str(error))
            return
        if not placed:
            self._waiting.append((file, seen, prepared, draft, site))
            return
        self.tally.placed(file, item, draft, placed)
        if placed.outcome != "skipped":
            self.unchanged.learn(seen, prepared, placed.id)
        if placed.outcome == "created" and not (draft.id or self.writer.is_new):
            self.minted.append(placed.id)
