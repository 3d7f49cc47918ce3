"""The earlier versions of records, as far as they may be shown."""

import sqlite3
from typing import NamedTuple

from lod_authority.model.entity import Entity, decode_entity
from lod_authority.store.database import format_of
from lod_authority.store.touched import DIFFERS


class Version(NamedTuple):
    row: int  # 0 for the version that this build is replacing
    change: int | None  # that ended it
    entity: Entity | None  # None if it is sealed, its heading was removed, or it was not live


class History:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def of(self, record_id: str) -> list[Version]:
        query = """
            SELECT rowid, change, iif(live AND NOT sealed, entity, NULL) FROM history
            WHERE record = ? ORDER BY rowid
        """
        return self._versions(query, record_id)

    def dropped(self, record_id: str) -> set[str]:
        """The former headings that the owner has removed."""
        if format_of(self._db) < 2:
            return set()
        query = "SELECT heading FROM dropped_heading WHERE record = ?"
        return {heading for (heading,) in self._db.execute(query, (record_id,))}

    def drop(self, record_id: str, heading: str) -> None:
        self._db.execute(
            "INSERT OR IGNORE INTO dropped_heading VALUES (?, ?)", (record_id, heading)
        )

    def originals(self, record_id: str) -> list[tuple[str, str]]:
        """The format and content of each earlier live version, sealed or not."""
        query = "SELECT format, original FROM history WHERE record = ? AND live"
        return self._db.execute(query, (record_id,)).fetchall()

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

    def take_back(self, record_id: str, operation: int) -> None:
        """Neither what the operation made of the record, nor what it replaced, is its past."""
        query = "UPDATE history SET sealed = 1 WHERE record = ? AND operation = ?"
        self._db.execute(query, (record_id, operation))
        self.seal(record_id, Version(0, None, None))

    def keep_replaced(self, operation: int | None) -> None:
        query = f"""
            INSERT INTO history
            SELECT id, change, sealed, old_live, old_format, old_entity, old_original, ?
            FROM touched CROSS JOIN record USING (id) LEFT JOIN listing USING (n)
            WHERE old_original IS NOT NULL AND {DIFFERS}
        """
        self._db.execute(query, (operation,))

    def _versions(self, query: str, record_id: str) -> list[Version]:
        rows = self._db.execute(query, (record_id,)).fetchall()
        dropped = self.dropped(record_id) if rows else set()

        def shown(stored: str | None) -> Entity | None:
            entity = decode_entity(stored) if stored else None
            headings = (concept.heading.text for concept in entity.concepts) if entity else ()
            return entity if dropped.isdisjoint(headings) else None

        return [Version(row, change, shown(entity)) for row, change, entity in rows]
