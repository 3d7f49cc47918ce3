"""One build's way through its prepared records, in the one process that writes."""

import dataclasses
import json
from collections.abc import Iterator
from pathlib import Path

from lod_authority.formats.files import InputFile
from lod_authority.formats.item import Item
from lod_authority.ingest.batches import Prepared
from lod_authority.ingest.drafts import Draft, Settings
from lod_authority.ingest.identity.by_id import place
from lod_authority.ingest.placement import Placed, Site
from lod_authority.ingest.tally import Tally
from lod_authority.model.errors import RecordError
from lod_authority.store.rows import Fresh
from lod_authority.store.writer import Claim, Writer
from lod_authority.upkeep.follow_up import Settled, settle
from lod_authority.work.reports import BuildReport, Problem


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
            claim = Claim(file_number, item.label, item.position)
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
        """And has no name that could be another record's secret."""
        store = self.writer.store
        if record_id in self._fresh or store.is_live(record_id) is not None:
            return False
        return not (any(each.names for each in draft.entities) and store.has_any_secret())

    def _write_fresh(self) -> None:
        if self._fresh:
            self.writer.add(list(self._fresh.values()))
            self._fresh.clear()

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
        tables = {str(file.path): file.table for file in inputs if file.table}
        report.used_columns = {path: table.used for path, table in tables.items()}
        report.unused_columns = {path: t.unused for path, t in tables.items() if t.unused}
        report.base_uri = self.writer.store.base_uri()
        return report

    def changes(self, inputs: list[InputFile]) -> Iterator[Problem]:
        for record_id, old, new in self.writer.touched.changed():
            if old and new:
                change = f"“{old}” would " + ("be updated" if old == new else f"become “{new}”")
            else:
                change = f"“{old or new}” would be {'withdrawn' if old else 'created'}"
            yield dataclasses.replace(self._where(record_id, inputs), message=change)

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
