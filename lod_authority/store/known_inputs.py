"""For each record, the piece of input that last gave it, so that it need not be read again.

What is kept follows from that piece alone. Whether the stored record is still what the piece gives
is asked each time, so no change to a store has to tell this table.
"""

import sqlite3
from hashlib import sha256
from typing import NamedTuple

from lod_authority.store.rows import RECORD_COLUMNS, Row

_STATE = ("source", "number", "format", "digest", "entity")
_STATE_AT = [RECORD_COLUMNS.index(column) for column in _STATE]
# A record that stands alone, with no ruling, and that this build has neither met nor written.
_UNDISTURBED = """
    FROM known_input CROSS JOIN record USING (n)
    WHERE fingerprint = ? AND live AND person IS NULL AND ending IS NULL
    AND NOT EXISTS (SELECT 1 FROM touched WHERE touched.id = record.id)
    AND NOT EXISTS (SELECT 1 FROM record other WHERE other.person = record.id)
    AND NOT EXISTS (SELECT 1 FROM ruling WHERE ruling.record = record.id)
    AND (has_id OR NOT EXISTS (
        SELECT 1 FROM record other WHERE other.digest = record.digest AND other.n != record.n
    ))
"""
_WITH_STATE = (
    f"SELECT id, state, source, number, format, digest, ifnull(own, entity) {_UNDISTURBED}"
)
_NOTES = f"SELECT notes {_UNDISTURBED} AND +id = ?"
_UNDER_ANOTHER_RECIPE = """
    SELECT 1 FROM record LEFT JOIN known_input USING (n) WHERE id = ?1 AND recipe IS NOT ?2
"""
# For a REPLACE, or an INSERT from a SELECT, SQLite would first copy each page to a journal file.
_KEEP = """
    INSERT INTO known_input VALUES ((SELECT n FROM record WHERE id = ?1), ?2, ?3, ?4, ?5, ?6)
    ON CONFLICT (n) DO UPDATE SET (recipe, fingerprint, state, has_id, notes) = (?2, ?3, ?4, ?5, ?6)
    WHERE fingerprint != ?3
"""


class Learnt(NamedTuple):
    """A row of the table `known_input`, which `schema/2.sql` explains, by its record's id."""

    record: str
    recipe: bytes
    fingerprint: bytes
    state: bytes
    has_id: bool
    notes: bytes


def state_of(record: Row) -> bytes:
    """A digest of a row of the table `record`, as far as an input decides it."""
    return _digest([record[at] for at in _STATE_AT])


def _digest(values: list[str | None]) -> bytes:
    return sha256("\0".join(map(str, values)).encode()).digest()[:16]


class KnownInputs:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection
        self._learnt: dict[str, Learnt] = {}  # the last piece of each record, until it is kept
        self.has_news = False  # whether a piece was kept that was not known under its recipe

    def unchanged(self, fingerprint: bytes) -> str | None:
        """The id of the record that is just as this piece would write it."""
        for record_id, state, *stored in self._db.execute(_WITH_STATE, (fingerprint,)):
            if state == _digest(stored):
                return str(record_id)
        return None

    def notes(self, fingerprint: bytes, record_id: str) -> bytes | None:
        """Of a record that was `unchanged`, unless the build has disturbed it since."""
        row = self._db.execute(_NOTES, (fingerprint, record_id)).fetchone()
        return bytes(row[0]) if row else None

    def learn(self, learnt: Learnt) -> None:
        self._learnt[learnt.record] = learnt

    def keep(self) -> None:
        """Store what was learnt, once its records are written."""
        learnt = self._learnt.values()
        self.has_news = self.has_news or any(
            self._db.execute(_UNDER_ANOTHER_RECIPE, each[:2]).fetchone() for each in learnt
        )
        self._db.executemany(_KEEP, learnt)
        self._learnt.clear()
