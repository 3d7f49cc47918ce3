"""Knowing an unchanged record by its bytes, so that it is not read, formed and validated again.

This is only a short way to what the stages would find: one plain record, stored just as its piece
gives it. In any other case the piece goes through the stages.
"""

from hashlib import sha256
from typing import NamedTuple

import msgspec

from lod_authority.formats.item import Item, Piece
from lod_authority.ingest.batches import Prepared, plain_record
from lod_authority.ingest.placement import Placed
from lod_authority.model.draft import Draft
from lod_authority.store.known_inputs import KnownInputs, Learnt, state_of
from lod_authority.store.rows import Row, record_row
from lod_authority.store.writer import Writer


class Sighting(NamedTuple):
    """A piece of a file, before it is read."""

    piece: Piece
    recipe: bytes
    position: int = 0
    unit: str = ""
    fingerprint: bytes = b""  # empty for a piece that cannot be known by its bytes
    known_as: str | None = None  # its record when it was cut, which earlier pieces may yet change


class _Notes(msgspec.Struct, array_like=True):
    has_id: bool
    id: str | None
    rest: int
    warnings: tuple[str, ...]
    doubts: tuple[str, ...]


class Recalled(NamedTuple):
    item: Item  # with no content, and with all the warnings and review notes of its record
    placed: Placed
    has_id: bool


_DECODE = msgspec.json.Decoder(_Notes).decode


class Unchanged:
    def __init__(self, writer: Writer) -> None:
        self._writer = writer
        self._known = KnownInputs(writer.db)

    def sight(self, piece: Piece, recipe: bytes) -> Sighting:
        if not (unread := piece.unread()):
            return Sighting(piece, recipe)
        fingerprint = sha256(recipe + unread.data).digest()[:16]
        known_as = None if self._writer.is_new else self._known.unchanged(fingerprint)
        return Sighting(piece, recipe, unread.position, unread.unit, fingerprint, known_as)

    def recall(self, seen: Sighting) -> Recalled | None:
        """What the stages would make of the piece now, if that is known."""
        record_id = seen.known_as
        if not (record_id and (kept := self._known.notes(seen.fingerprint, record_id))):
            return None
        notes = _DECODE(kept)
        # A 001 is read without its spaces, unless a record has it with them.
        spaced = notes.id if notes.id and " " in notes.id and notes.id != record_id else None
        if spaced and self._writer.store.is_live(spaced) is not None:
            return None
        said = notes.warnings, notes.doubts
        item = Item(seen.position, seen.unit, {}, notes.id, *said, rest=notes.rest)
        return Recalled(item, Placed("unchanged", record_id), notes.has_id)

    def learn(self, seen: Sighting, prepared: Prepared, record_id: str) -> None:
        """Keep what the piece gives by itself under this id, whatever the store made of it."""
        item, draft, fresh = prepared.item, prepared.draft, prepared.fresh
        if not (draft and seen.fingerprint) or item.cells or draft.id not in (None, record_id):
            return
        if not (record := fresh.rows.record if fresh else _plain_row(draft, record_id)):
            return
        review = (note for each in draft.entities for c in each.concepts for note in c.review)
        warnings, doubts = (*item.notes, *draft.faults), (*review, *item.doubts)
        try:
            notes = msgspec.json.encode(
                _Notes(bool(draft.id), item.id, item.rest, warnings, doubts)
            )
        except UnicodeError:  # a warning quotes bytes that are no text
            return
        marks = seen.recipe, seen.fingerprint, state_of(record)
        self._known.learn(Learnt(record_id, *marks, bool(draft.id), notes))

    def keep(self) -> None:
        """The first build of a new release must be kept even if it changes no record."""
        self._known.keep()
        if self._known.has_news:
            self._writer.must_commit()


def _plain_row(draft: Draft, record_id: str) -> Row | None:
    if draft.id or not draft.is_plain or draft.entities[0].id:
        return None  # a plain draft with an id has come with its rows
    (entity,) = draft.with_ids([record_id], record_id)
    return record_row(plain_record(draft, entity))
