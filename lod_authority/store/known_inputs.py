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
    SELECT id, notes, state, source, number, format, digest, ifnull(own, entity)
    FROM known_input CROSS JOIN record USING (n)
    WHERE fingerprint = ? AND live AND person IS NULL AND ending IS NULL
    AND NOT EXISTS (SELECT 1 FROM touched WHERE touched.id = record.id)
    AND NOT EXISTS (SELECT 1 FROM record other WHERE other.person = record.id)
    AND NOT EXISTS (SELECT 1 FROM ruling WHERE ruling.record = record.id)
    AND (has_id OR NOT EXISTS (
        SELECT 1 FROM record other WHERE other.digest = record.digest AND other.n != record.n
    ))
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
        self._db.execute(f"CREATE TEMP TABLE learnt ({', '.join(Learnt._fields)})")

    def unchanged(self, fingerprint: bytes) -> tuple[str, bytes] | None:
        """The id and the notes of the record that is just as this piece would write it."""
        for record_id, notes, state, *stored in self._db.execute(_UNDISTURBED, (fingerprint,)):
            if state == _digest(stored):
                return record_id, notes
        return None

    def learn(self, learnt: Learnt) -> None:
        self._db.execute("INSERT INTO learnt VALUES (?, ?, ?, ?, ?, ?)", learnt)

    def keep(self) -> bool:
        """Store the last piece of each record. True if one was not known under its recipe."""
        last = """
            FROM learnt CROSS JOIN record ON id = learnt.record LEFT JOIN known_input old USING (n)
            WHERE learnt.rowid IN (SELECT max(rowid) FROM learnt GROUP BY record)
        """
        is_news = self._db.execute(f"SELECT 1 {last} AND old.recipe IS NOT learnt.recipe LIMIT 1")
        answer = bool(is_news.fetchall())
        columns = ", ".join(f"learnt.{name}" for name in Learnt._fields[1:])
        self._db.execute(
            f"REPLACE INTO known_input SELECT record.n, {columns} {last}"
            " AND old.fingerprint IS NOT learnt.fingerprint"
        )
        return answer
