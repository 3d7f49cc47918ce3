"""Changing a store: one transaction for a whole build."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

import msgspec

from lod_authority.model.entity import Entity, Kind
from lod_authority.store import keys
from lod_authority.store.database import FILE_NAME, connect, create_tables, explained, is_blank
from lod_authority.store.links import replace_links, resolve_links
from lod_authority.store.reader import Store, decode_entity

_COLUMNS = "id, source, live, person, number, format, entity, original"
# Each record that this build has met, with where it was met and what it was before.
_TOUCHED = """
    CREATE TEMP TABLE touched (
        id TEXT PRIMARY KEY, file INTEGER, label TEXT,
        written INTEGER NOT NULL DEFAULT 0,
        old_live, old_format, old_entity, old_original, old_heading_key
    )
"""
_CHANGED = """
    SELECT id FROM touched CROSS JOIN record USING (id)
    WHERE written AND (old_live, old_entity, old_original) IS NOT (live, entity, original)
"""


class Record(NamedTuple):
    """A row of the table `record`, whose columns `schema.sql` explains."""

    id: str
    source: str
    live: bool
    person: str | None
    number: str | None
    format: str
    entity: Entity | None
    original: str


class Claim(NamedTuple):
    """Where this build has met a record."""

    file: int
    label: str


class Writer:
    def __init__(self, folder: Path, connection: sqlite3.Connection) -> None:
        self.db = connection
        self.store = Store(folder, connection)
        self._now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        self.db.execute("BEGIN IMMEDIATE")
        self._settings_changed = is_blank(connection)
        if self._settings_changed:
            create_tables(connection)
        self.db.execute(_TOUCHED)

    def set_base_uri(self, base_uri: str) -> None:
        if base_uri != self.store.base_uri():
            self.db.execute("REPLACE INTO setting VALUES ('base_uri', ?)", (base_uri,))
            self._settings_changed = True

    def get(self, record_id: str) -> Record | None:
        return next(iter(self._select("id = ?", record_id)), None)

    def made_from(self, original: str) -> list[Record]:
        return self._select("digest = ? AND +live", keys.digest(original))

    def named(self, kind: Kind, name: str) -> list[Record]:
        return self._select("name_key = ? AND +live", keys.name_key(kind, name))

    def identities_of(self, record_id: str) -> list[Record]:
        return self._select("person = ?", record_id)

    def claim_on(self, record_id: str) -> Claim | None:
        row = self.db.execute(
            "SELECT file, label FROM touched WHERE id = ?", (record_id,)
        ).fetchone()
        return Claim(*row) if row else None

    def put(
        self, record: Record, old: Record | None, claim: Claim, cancels: tuple[str, ...] = ()
    ) -> None:
        """Note that the build has met the record, and write it if it differs from `old`."""
        self.db.execute(
            "INSERT INTO touched (id, file, label) VALUES (?1, ?2, ?3)"
            " ON CONFLICT (id) DO UPDATE SET file = ?2, label = ?3",
            (record.id, *claim),
        )
        if record == old:
            return
        self.db.execute(
            """
            UPDATE touched SET written = 1,
                (old_live, old_format, old_entity, old_original, old_heading_key) =
                (SELECT live, format, entity, original, heading_key FROM record WHERE id = ?1)
            WHERE id = ?1 AND NOT written
            """,
            (record.id,),
        )
        self._write(record)
        replace_links(
            self.db, record.id, record.entity.links if record.entity and record.live else ()
        )
        self.db.execute("DELETE FROM cancellation WHERE record = ?", (record.id,))
        self.db.executemany(
            "INSERT OR IGNORE INTO cancellation VALUES (?, ?)", [(record.id, n) for n in cancels]
        )

    def round_trips(self) -> set[str]:
        """The records that the build changed and then changed back."""
        rows = self.db.execute(f"SELECT id FROM touched WHERE written AND id NOT IN ({_CHANGED})")
        return {record_id for (record_id,) in rows}

    def commit(self) -> None:
        """A build that has changed nothing leaves the database as it was, byte for byte."""
        if not self._settings_changed and not self.db.execute(_CHANGED).fetchone():
            return
        self.db.execute(
            "INSERT INTO history SELECT id, ?, old_live, old_format, old_entity, old_original"
            f" FROM touched WHERE old_original IS NOT NULL AND id IN ({_CHANGED})",
            (self._now,),
        )
        self.db.execute(
            f"UPDATE record SET modified = ?1 WHERE id IN ({_CHANGED}) AND modified != ?1",
            (self._now,),
        )
        self.db.executemany(
            "UPDATE record SET modified = ?1 WHERE id = ?2"
            " AND NOT EXISTS (SELECT 1 FROM touched WHERE id = ?2 AND written)",
            [(self._now, record_id) for record_id in resolve_links(self.store)],
        )
        self.db.commit()

    def _select(self, condition: str, value: str) -> list[Record]:
        rows = self.db.execute(
            f"SELECT {_COLUMNS} FROM record WHERE {condition} ORDER BY id", (value,)
        )
        return [
            Record(
                id_,
                source,
                bool(live),
                person,
                number,
                format_,
                entity and decode_entity(entity),
                original,
            )
            for id_, source, live, person, number, format_, entity, original in rows
        ]

    def _write(self, record: Record) -> None:
        entity = record.entity
        row = record._asdict() | {
            "entity": entity and msgspec.json.encode(entity).decode(),
            "scheme": entity and entity.scheme,
            "kind": entity and entity.kind,
            "heading": entity and entity.heading.text,
            "heading_key": entity and keys.heading_key(entity.kind, entity.heading.text),
            "name_key": entity and keys.name_key(entity.kind, entity.name),
            "digest": keys.digest(record.original),
        }
        self.db.execute(
            f"INSERT INTO record ({', '.join(row)}, created, modified)"
            f" VALUES ({', '.join('?' * len(row))}, ?, ?) ON CONFLICT (id) DO UPDATE"
            f" SET {', '.join(f'{column} = excluded.{column}' for column in row)}",
            (*row.values(), self._now, self._now),
        )


@contextmanager
def writing(folder: Path) -> Iterator[Writer]:
    """What is not committed by the end is undone; a store that never came to be is removed."""
    had_folder = folder.exists()
    with closing(connect(folder, write=True)) as connection, explained(folder):
        writer = Writer(folder, connection)
        try:
            yield writer
        finally:
            connection.rollback()
            if is_blank(connection):
                connection.close()
                with suppress(OSError):
                    (folder / FILE_NAME).unlink()
                    if not had_folder:
                        folder.rmdir()
