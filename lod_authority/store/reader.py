"""Reading a store."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import msgspec

from lod_authority.model.entity import Entity, Target
from lod_authority.store.database import connect, explained

DEFAULT_BASE_URI = "http://localhost:8000"
decode_entity = msgspec.json.Decoder(Entity).decode


class Published(NamedTuple):
    """A live record: its entity, and where the entity's links lead."""

    entity: Entity
    targets: dict[int, Target]


class Store:
    def __init__(self, folder: Path, connection: sqlite3.Connection | None = None) -> None:
        self.folder = folder
        self.db = connection or connect(folder, write=False)

    def close(self) -> None:
        self.db.close()

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Within this, every read sees the same finished build."""
        with explained(self.folder):
            self.db.execute("BEGIN")
            try:
                yield
            finally:
                self.db.rollback()

    def base_uri(self) -> str:
        row = self.db.execute("SELECT value FROM setting WHERE name = 'base_uri'").fetchone()
        return str(row[0]) if row else DEFAULT_BASE_URI

    def count(self) -> int:
        return int(self.db.execute("SELECT count(*) FROM record WHERE live").fetchone()[0])

    def schemes(self) -> list[str]:
        rows = self.db.execute("SELECT DISTINCT scheme FROM record WHERE live ORDER BY scheme")
        return [scheme for (scheme,) in rows]

    def headings(self, after: str, limit: int) -> list[tuple[str, str]]:
        """The ids and headings of live records, in the order of their ids."""
        query = "SELECT id, heading FROM record WHERE id > ? AND +live ORDER BY id LIMIT ?"
        return self.db.execute(query, (after, limit)).fetchall()

    def published(self, record_id: str) -> Published | None:
        query = "SELECT entity FROM record WHERE id = ? AND live"
        row = self.db.execute(query, (record_id,)).fetchone()
        return self._published(row[0]) if row else None

    def all_published(self) -> Iterator[Published]:
        for (entity,) in self.db.execute("SELECT entity FROM record WHERE +live ORDER BY id"):
            yield self._published(entity)

    def is_live(self, record_id: str) -> bool | None:
        """None for an id that was never given out."""
        row = self.db.execute("SELECT live FROM record WHERE id = ?", (record_id,)).fetchone()
        return bool(row[0]) if row else None

    def successors(self, record_id: str) -> list[str]:
        """The live records that have taken the place of a withdrawn one, through any chain."""
        query = """
            WITH RECURSIVE chain(id) AS (
                VALUES (?)
                UNION
                SELECT heir.id FROM chain
                JOIN record old ON old.id = chain.id AND NOT old.live
                JOIN cancellation ON cancellation.number = old.number
                JOIN record heir ON heir.id = cancellation.record AND heir.source = old.source
                UNION
                SELECT old.person FROM chain
                JOIN record old ON old.id = chain.id AND NOT old.live AND old.person IS NOT NULL
            )
            SELECT id FROM chain JOIN record USING (id) WHERE live ORDER BY id
        """
        return [successor for (successor,) in self.db.execute(query, (record_id,))]

    def _published(self, stored: str) -> Published:
        entity = decode_entity(stored)
        query = """
            SELECT position, id, kind, heading, person
            FROM link JOIN record ON id = target WHERE link.record = ?
        """
        rows = self.db.execute(query, (entity.id,)) if entity.links else ()
        return Published(entity, {position: Target(*target) for position, *target in rows})


@contextmanager
def reading(folder: Path) -> Iterator[Store]:
    store = Store(folder)
    try:
        with store.snapshot():
            yield store
    finally:
        store.close()
