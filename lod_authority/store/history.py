"""The earlier versions of records, as far as they may be shown."""

import sqlite3
from typing import NamedTuple

from lod_authority.model.entity import Entity, decode_entity
from lod_authority.store.touched import DIFFERS


class Version(NamedTuple):
    row: int  # 0 for the version that this build is replacing
    change: int | None  # that ended it
    entity: Entity | None  # None if it is sealed, or was not live


class History:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def of(self, record_id: str) -> list[Version]:
        query = """
            SELECT rowid, change, iif(live AND NOT sealed, entity, NULL) FROM history
            WHERE record = ? ORDER BY rowid
        """
        return self._versions(query, record_id)

    def until_now(self, record_id: str) -> list[Version]:
        """Within a build: with what the record was when the build began."""
        query = """
            SELECT 0, NULL, old_entity FROM touched WHERE id = ? AND old_live AND NOT sealed
        """
        return self.of(record_id) + self._versions(query, record_id)

    def seal(self, record_id: str, version: Version | None = None) -> None:
        """Never again show this version; or, with none given, any earlier one."""
        self._db.execute(
            "UPDATE history SET sealed = 1 WHERE record = ? AND ifnull(rowid = ?, 1)",
            (record_id, version and version.row),
        )
        if not (version and version.row):
            self._db.execute("UPDATE touched SET sealed = 1 WHERE id = ?", (record_id,))

    def keep_replaced(self) -> None:
        self._db.execute(f"""
            INSERT INTO history
            SELECT id, change, sealed, old_live, old_format, old_entity, old_original
            FROM touched CROSS JOIN record USING (id) LEFT JOIN listing USING (n)
            WHERE old_original IS NOT NULL AND {DIFFERS}
        """)

    def _versions(self, query: str, record_id: str) -> list[Version]:
        rows = self._db.execute(query, (record_id,))
        return [Version(row, n, entity and decode_entity(entity)) for row, n, entity in rows]
