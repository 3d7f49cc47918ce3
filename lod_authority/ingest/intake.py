"""The stages “identify” and “store” for each record in turn, in the one process that writes."""

import json
from pathlib import Path

from lod_authority.formats.item import Item
from lod_authority.headings.drafts import Settings
from lod_authority.ingest.batches import Prepared
from lod_authority.ingest.identity.by_id import identify
from lod_authority.ingest.placement import Placed, Site, Target
from lod_authority.ingest.records import store_draft
from lod_authority.ingest.tally import Tally
from lod_authority.model.draft import Draft
from lod_authority.model.errors import RecordError
from lod_authority.store.rows import Fresh
from lod_authority.store.writer import Claim, Writer


class Intake:
    def __init__(self, writer: Writer, settings: Settings) -> None:
        self.writer = writer
        self.settings = settings
        self.tally = Tally(settings.id_prefix)
        self._waiting: list[tuple[Path, Item, Draft, Site]] = []
        self._fresh: dict[str, tuple[Fresh, Claim]] = {}  # that are yet to be written

    def add(self, batch: list[Prepared], file: Path, file_number: int) -> None:
        for prepared in batch:
            item, draft, fault, note, topical, fresh = prepared
            claim = Claim(file_number, item.label, item.position, item.rest)
            if draft and draft.id and fresh and self._is_new(draft.id, draft):
                self._fresh[draft.id] = fresh, claim
                entities = draft.entities and draft.with_ids([draft.id], draft.id)
                self.tally.placed(file, item, draft, Placed("created", draft.id, (), entities))
                continue
            self._write_fresh()
            if topical and not ((draft or fault) and self._is_stored_name(item)):
                stays = "it is now a topic or genre; the stored name record stays as it was"
                self.tally.skipped(file, item, stays if self._is_stored_name(item) else None)
            elif draft := prepared.whole_draft():
                site = Site(self.writer, self.settings, claim)
                self._place(file, item, draft, site, may_wait=True)
            elif fault:
                self._reject(file, item, fault)
            else:
                self.tally.skipped(file, item, note)
        self._write_fresh()

    def _is_new(self, record_id: str, draft: Draft) -> bool:
        """Whether the id is unused, and no name of the draft could be another record's secret."""
        store = self.writer.store
        if record_id in self._fresh or store.is_live(record_id) is not None:
            return False
        return not (any(each.names for each in draft.entities) and store.has_any_secret())

    def _write_fresh(self) -> None:
        if self._fresh:
            self.writer.add(list(self._fresh.values()))
            self._fresh.clear()

    def add_waiting(self) -> None:
        """Take the rows whose record could not be told until all others were in."""
        for waiting in self._waiting:
            self._place(*waiting, may_wait=False)

    def _reject(self, file: Path, item: Item, cause: str) -> None:
        marks_secret = isinstance(item.content, dict) and '"secret"' in json.dumps(item.content)
        if marks_secret and self.writer.store.is_live(self.settings.id_prefix + (item.id or "")):
            cause += "; the stored record stays as it was, so what this row makes secret is not yet"
        self.tally.rejected(file, item, cause)

    def _is_stored_name(self, item: Item) -> bool:
        stored = self.writer.get(self.settings.id_prefix + "".join((item.id or "").split()))
        return bool(stored and stored.live and stored.format == "marc21")

    def _place(self, file: Path, item: Item, draft: Draft, site: Site, may_wait: bool) -> None:
        try:
            found = identify(draft, site, may_wait)
            placed = store_draft(found, site) if isinstance(found, Target) else found
        except RecordError as error:
            self._reject(file, item, str(error))
        else:
            if placed:
                self.tally.placed(file, item, draft, placed)
            else:
                self._waiting.append((file, item, draft, site))
