"""The log of builds and decisions, with all that is needed to take each one back."""

import json
import sqlite3
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from lod_authority.model.entity import decode_entity
from lod_authority.store.database import format_of, now
from lod_authority.store.rows import Record

UNDO = "undo"
# The tables whose rows are restored as they were. Records are restored through the writer, and
# every other table follows from them.
_JOURNALLED = (
    *("setting", "profile", "cancellation", "named_successor", "judgement", "ruling", "apart"),
    *("deletion", "correction", "split", "dropped_heading", "edit"),
)
_DERIVED_SETTINGS = "('schemes', 'filing', 'facets', 'mapping', 'remapped')"
_NET = "SELECT name, content, sum(sign) > 0 FROM noted GROUP BY 1, 2 HAVING sum(sign)"
_EARLIER = """
    SELECT id, was.source, was.live, was.person, was.number, was.format,
        ifnull(was.own, iif(history.rowid NOTNULL, history.entity, record.entity)),
        ifnull(history.original, record.original), was.ending, joint
    FROM replaced was CROSS JOIN record USING (id)
    LEFT JOIN history ON history.record = id AND history.operation = was.operation
    WHERE was.operation = ? AND id > ? ORDER BY id LIMIT 1000
"""


@dataclass(frozen=True, slots=True)
class Operation:
    """An entry of a store's log."""

    number: int
    time: str
    action: str  # such as build, merge, decision or undo
    summary: str
    undone_by: int | None = None


class Journal:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection
        self._action: str | None = None
        self._after_row = 0
        self.summary = ""  # of the operation that has begun

    def operations(self, limit: int | None = None) -> list[Operation]:
        """The latest first."""
        return self._select("1", -1 if limit is None else limit)

    def last_standing(self) -> Operation | None:
        """The latest that can be taken back."""
        return next(iter(self._select(f"undone_by IS NULL AND action != '{UNDO}'", 1)), None)

    def begin(self, action: str, summary: str = "") -> None:
        """From here to `close`, whatever this transaction changes is one operation."""
        self._action, self.summary, self._after_row = action, summary, self._last_row()
        self._db.execute("CREATE TEMP TABLE noted (name, content, sign)")
        self._db.execute("PRAGMA recursive_triggers = 1")  # or REPLACE would delete unnoticed
        # A first build has nothing to go back to, and an undoing is not itself undone.
        is_first = action == "build" and not self._after_row
        for table in () if is_first or action == UNDO else _JOURNALLED:
            self._watch(table)

    def next_number(self) -> int:
        return int(self._db.execute("SELECT ifnull(max(n), 0) + 1 FROM operation").fetchone()[0])

    def close(self, changed_records: bool = False) -> int | None:
        """Enter the operation in the log, if it has changed anything, and give its number."""
        if not self._action:
            return None
        rows = self._db.execute(_NET).fetchall()
        if not (rows or changed_records or self._action == UNDO):
            return None
        number = self.next_number()
        self._db.execute(
            "INSERT INTO operation VALUES (?, ?, ?, ?, ?, ?, NULL)",
            (number, now(), self._action, self.summary, self._after_row, self._last_row()),
        )
        self._db.executemany(
            "INSERT INTO journal VALUES (?, ?, ?, ?)", ((number, *row) for row in rows)
        )
        return number

    def created_by(self, operation: int) -> list[str]:
        query = """
            SELECT id FROM operation CROSS JOIN record
            WHERE operation.n = ? AND record.n > after_row AND record.n <= last_row
        """
        return [record_id for (record_id,) in self._db.execute(query, (operation,))]

    def replaced_by(self, operation: int) -> Iterator[tuple[Record, list[str]]]:
        """Each record as it was, and the joint pseudonyms that it bore if it was dead."""
        last = ""
        while rows := self._db.execute(_EARLIER, (operation, last)).fetchall():
            for *row, joint in rows:
                row[2], row[6] = bool(row[2]), row[6] and decode_entity(row[6])
                yield Record(*row), json.loads(joint or "[]")
            last = rows[-1][0]

    def some_changed_by(self, operation: int, limit: int) -> list[str]:
        """The first records that it created or changed, or that it decided something about."""
        query = """
            SELECT id FROM operation CROSS JOIN record
            WHERE operation.n = ?1 AND record.n > after_row AND record.n <= last_row
            UNION ALL SELECT id FROM replaced WHERE operation = ?1 LIMIT ?2
        """
        ids = [record_id for (record_id,) in self._db.execute(query, (operation, limit))]
        return ids or sorted(self.concerned(operation))[:limit]

    def reword_last(self, old: str, new: str) -> None:
        self._db.execute(
            "UPDATE operation SET summary = replace(summary, ?, ?) WHERE n = ?",
            (old, new, self.next_number() - 1),
        )

    def has_replaced(self, operation: int, record_id: str) -> bool:
        query = "SELECT 1 FROM replaced WHERE operation = ? AND id = ?"
        return bool(self._db.execute(query, (operation, record_id)).fetchone())

    def concerned(self, operation: int) -> set[str]:
        """The records that the operation's rows in the smaller tables name."""
        query = "SELECT content FROM journal WHERE operation = ?"
        rows = (json.loads(content) for (content,) in self._db.execute(query, (operation,)))
        return {row[key] for row in rows for key in ("record", "successor") if key in row}

    def restore_rows(self, operation: int, tables: Collection[str] = _JOURNALLED) -> None:
        query = "SELECT name, content, added FROM journal WHERE operation = ? ORDER BY added DESC"
        keys = {table: self._columns(table, "pk") for table in tables}
        for table, content, added in self._db.execute(query, (operation,)).fetchall():
            row = json.loads(content)
            if table in keys and added:
                same = " AND ".join(f"{key} = :{key}" for key in keys[table])
                self._db.execute(f"DELETE FROM {table} WHERE {same}", row)
            elif table in keys:
                names, values = ", ".join(row), ", ".join(f":{name}" for name in row)
                self._db.execute(f"REPLACE INTO {table} ({names}) VALUES ({values})", row)

    def mark_undone(self, operation: int) -> None:
        query = "UPDATE operation SET undone_by = ? WHERE n = ?"
        self._db.execute(query, (self.next_number(), operation))

    def _watch(self, table: str) -> None:
        columns = self._columns(table)
        signs = {"INSERT": ["new"], "DELETE": ["old"], "UPDATE": ["old", "new"]}
        for event, sides in signs.items():
            notes = "".join(
                f"INSERT INTO noted VALUES ('{table}', json_object("
                + ", ".join(f"'{column}', {side}.{column}" for column in columns)
                + f"), {1 if side == 'new' else -1});"
                for side in sides
            )
            when = f"WHEN {sides[0]}.name NOT IN {_DERIVED_SETTINGS}" * (table == "setting")
            self._db.execute(
                f"CREATE TEMP TRIGGER {table}_{event} AFTER {event} ON main.{table} {when}"
                f" BEGIN {notes} END"
            )

    def _columns(self, table: str, condition: str = "1") -> list[str]:
        query = f"SELECT name FROM pragma_table_info(?) WHERE {condition}"
        return [name for (name,) in self._db.execute(query, (table,))]

    def _last_row(self) -> int:
        return int(self._db.execute("SELECT ifnull(max(n), 0) FROM record").fetchone()[0])

    def _select(self, condition: str, limit: int) -> list[Operation]:
        if format_of(self._db) < 2:
            return []
        query = f"""
            SELECT n, time, action, summary, undone_by FROM operation
            WHERE {condition} ORDER BY n DESC LIMIT ?
        """
        return [Operation(*row) for row in self._db.execute(query, (limit,))]
