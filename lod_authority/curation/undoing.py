"""The log of a store, and taking its last build or decision back."""

import json
from dataclasses import dataclass
from pathlib import Path

from lod_authority.ingest.new_secrets import hide
from lod_authority.ingest.placement import Site
from lod_authority.ingest.updates import redescribe
from lod_authority.model.entity import Link
from lod_authority.model.errors import InputError, RecordError
from lod_authority.publish.publication import publish
from lod_authority.secrecy.guard import told_by_marc
from lod_authority.secrecy.kept_secrets import Kept
from lod_authority.secrecy.past import drop_set_headings, secrets_in, sever
from lod_authority.secrecy.stored_secrets import ALIAS, keys_in, with_secrets
from lod_authority.store.journal import UNDO, Operation
from lod_authority.store.reader import reading
from lod_authority.store.rows import UNDONE, Record
from lod_authority.store.transactions import writing
from lod_authority.store.writer import Writer
from lod_authority.upkeep.follow_up import follow_up
from lod_authority.work.arguments import StrPath


@dataclass(frozen=True, slots=True)
class UndoReport:
    operation: Operation  # that was taken back
    restored: int  # records that are as they were before it
    taken_back: int  # records that it had created
    notes: tuple[str, ...]


def log(store: StrPath, *, limit: int | None = None) -> list[Operation]:
    """The builds, decisions and undoings that have changed a store, the latest first."""
    with reading(Path(store)) as opened:
        return opened.journal.operations(limit)


def undo(store: StrPath, *, only: int | None = None, dumps: bool | None = None) -> UndoReport:
    """Take back the last build or decision that stands. A secret stays secret.

    With `only`, nothing is done unless that is its number in the log. `InputError` means that
    nothing was changed. With `dumps=False`, the dumps are left for a later change to renew.
    """
    with writing(Path(store)) as writer:
        journal = writer.store.journal
        if not (last := journal.last_standing()):
            raise InputError(f"the log of the store {store} has nothing left to undo")
        if only not in (None, last.number):
            raise InputError(f"the last change that stands is {last.number}, and not {only}")
        journal.begin(UNDO, f"of {last.number} ({last.action})")
        report = _Undoing(last, writer).run()
        journal.mark_undone(last.number)
        publish(writer, dumps=dumps)
    return report


class _Undoing:
    def __init__(self, operation: Operation, writer: Writer) -> None:
        self._operation, self._writer, self._store = operation, writer, writer.store
        self._site = Site.without_a_file(writer)
        self._notes: list[str] = []
        self._hiding: dict[str, str] = {}  # by main record, an original with secrets that it lacks
        self._suspects: dict[str, list[Record]] = {}  # by main record, what it showed until now
        # Read now, since a keeper's earlier version lacks its secrets until they are put back.
        self._has_secrets = bool(self._site.secrets)

    def run(self) -> UndoReport:
        journal, number = self._store.journal, self._operation.number
        concerned = journal.concerned(number)
        keepers = [id_ for id_ in concerned if self._store.has_secret(id_)]
        links = {id_: self._store.judgements.public(id_)[0] for id_ in keepers}
        base_uri = self._store.base_uri()
        journal.restore_rows(number)
        taken_back = sum(map(self._take_back, journal.created_by(number)))
        restored = sum(self._restore(*each) for each in journal.replaced_by(number))
        for record_id in concerned:
            self._writer.touch(record_id)
            self._writer.look_again_at(record_id)
        self._keep_secrets()
        follow_up(self._writer, id_prefix=None)
        # The follow-up holds back the links of a record whose name changes, as they were not then.
        journal.restore_rows(number, ["judgement"])
        for record_id in concerned:
            accepted, _ = self._store.judgements.public(record_id)
            is_new = any(link not in links.get(record_id, ()) for link in accepted)
            if is_new and self._store.has_secret(record_id):
                self._store.judgements.hold(record_id, "a form became secret")
        if base_uri != self._store.base_uri():
            self._notes.append(f"every URI begins with {self._store.base_uri()} again")
        return UndoReport(self._operation, restored, taken_back, tuple(dict.fromkeys(self._notes)))

    def _take_back(self, record_id: str) -> bool:
        """It keeps its entity, by which its row is known again, and its secrets."""
        writer, record = self._writer, self._known(record_id)
        writer.put(record._replace(live=False, ending=UNDONE), record, None)
        writer.set_cancellations(record_id, ())
        writer.set_successors(record_id, ())
        writer.set_hidden_links(record_id, ())
        self._store.history.seal(record_id)
        return record.live

    def _restore(self, then: Record, joint: list[str]) -> bool:
        writer, now = self._writer, self._known(then.id)
        if not self._may_restore(then, now):
            return False
        entity = then.entity if then.live and (self._has_secrets or self._site.secrets) else None
        if entity and self._site.secrets.has_known(then.original, entity):
            shown = self._suspects.setdefault(then.person or then.id, [])
            shown += [now] if now.live and now.entity else []
        writer.touch(then.id)
        writer.put(then, now, None)
        is_described = then.format == "description" and not then.person
        writer.set_secrets(then.id, keys_in(then.original) if is_described else ())
        if not then.live:
            writer.set_hidden_links(
                then.id, [Link("member-of", "joint-pseudonym", j) for j in joint]
            )
        self._store.history.take_back(then.id, self._operation.number)
        return then != now

    def _may_restore(self, then: Record, now: Record) -> bool:
        """Note the secrets that the earlier version lacks, which it is then given."""
        main_then, main_now = then.person or then.id, self._known(now.person or now.id)
        kept = secrets_in(then.original) if then.format == "description" else set()
        if main_now.format != "description" or not secrets_in(main_now.original) - kept:
            return True
        # A secret that stays may have made another identity the main one. They go back together.
        journal, number = self._store.journal, self._operation.number
        is_whole = main_then == main_now.id or all(
            journal.has_replaced(number, each) for each in (main_then, main_now.id)
        )
        has_moved = ALIAS in (now.format, self._known(main_then).format) and not is_whole
        self._hiding.setdefault(main_now.id if has_moved else main_then, main_now.original)
        return not has_moved

    def _keep_secrets(self) -> None:
        for record_id, original in self._hiding.items():
            record = self._known(record_id)
            self._notes.append(f"what became secret in {record_id} stays secret")
            group = (record, *self._writer.identities_of(record_id))
            self._notes += drop_set_headings([each.id for each in group], self._writer)
            try:
                if not (record.format == "description" and (record.live or not record.ending)):
                    raise RecordError("it has no description to keep the secret in")
                data = with_secrets(json.loads(record.original), json.loads(original))
                redescribe(record, data, self._site, guarded=False)
            except RecordError:
                self._end(record._replace(format="description", original=original))
        for record_id, shown in self._suspects.items():
            self._hide_others(self._known(record_id), shown)

    def _hide_others(self, record: Record, shown: list[Record]) -> None:
        """An earlier version may have a name that has since become another record's secret."""
        known = self._disclosed(shown, record.id)
        for kept in self._disclosed([record, *self._writer.identities_of(record.id)], record.id):
            if kept in known or not (record := self._known(record.id)).live:
                continue
            self._notes.append(
                f"{record.id} does not show the name that is secret in {kept.keeper}"
            )
            try:
                if record.format != "description":
                    raise RecordError("a MARC record is published whole or not at all")
                hide(kept, record, self._site)
            except RecordError:
                self._end(record)

    def _disclosed(self, group: list[Record], own: str) -> list[Kept]:
        entities = [each.entity for each in group if each.live and each.entity]
        found = list(self._site.secrets.disclosed_by(entities, own)) if entities else []
        if entities and group[0].format == "marc21":
            found += told_by_marc(entities[0], group[0].original, own, self._site)
        return found

    def _end(self, record: Record) -> None:
        """Nothing of it can be shown, and its URI leads nowhere."""
        writer = self._writer
        for each in (record, *writer.identities_of(record.id)):
            ending = each.ending if each.is_closed else UNDONE
            ended = each._replace(live=False, entity=None, original=record.original, ending=ending)
            writer.put(ended, writer.get(each.id), None)
            if each.is_closed:
                sever(ended, writer)
        if record.format == "description":
            writer.set_secrets(record.id, keys_in(record.original))

    def _known(self, record_id: str) -> Record:
        record = self._writer.get(record_id)
        assert record  # no record is ever deleted
        return record
