"""What the input last said of each record that a cataloguer has edited."""

import json
import sqlite3
from typing import NamedTuple

from lod_authority.store.database import format_of


class Edit(NamedTuple):
    """The edits themselves are whatever differs between `row` and the stored description."""

    record: str
    name_key: str  # of the row, by which one with no id is known again
    row: str  # the description as the input alone has given it
    disputed: tuple[str, ...] = ()  # the edited facts that the input has changed since


class Edits:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def __bool__(self) -> bool:
        return bool(self._select("1 LIMIT 1"))

    def of(self, record_id: str) -> Edit | None:
        return next(iter(self._select("record = ?", record_id)), None)

    def named(self, name_key: str) -> list[Edit]:
        return self._select("name_key = ? ORDER BY record", name_key)

    def disputed(self) -> list[Edit]:
        live = "(SELECT live AND person IS NULL FROM record WHERE id = edit.record)"
        return self._select(f"disputed != '[]' AND {live} ORDER BY record")

    def put(self, edit: Edit) -> None:
        if edit != self.of(edit.record):
            row = (*edit[:3], json.dumps(edit.disputed))
            self._db.execute("REPLACE INTO edit VALUES (?, ?, ?, ?)", row)

    def forget(self, record_id: str) -> None:
        self._db.execute("DELETE FROM edit WHERE record = ?", (record_id,))

    def _select(self, condition: str, *values: str) -> list[Edit]:
        if format_of(self._db) < 2:
            return []
        query = f"SELECT record, name_key, given, disputed FROM edit WHERE {condition}"
        return [
            Edit(record, name_key, row, tuple(json.loads(disputed)))
            for record, name_key, row, disputed in self._db.execute(query, values)
        ]
