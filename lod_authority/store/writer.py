"""Changing a store: one transaction for a whole build."""

import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import msgspec

from lod_authority.model.entity import Entity, Kind, Link
from lod_authority.store import keys
from lod_authority.store.database import FILE_NAME, connect, create_tables, explained, is_blank, now
from lod_authority.store.links import add_links, resolve_links
from lod_authority.store.reader import HIDDEN, Store, decode_entity
from lod_authority.store.touched import CHANGED, Touched

_COLUMNS = "id, source, live, person, number, format, entity, original"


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
    position: int


class Writer:
    def __init__(self, folder: Path, connection: sqlite3.Connection) -> None:
        self.db = connection
        self.store = Store(folder, connection)
        self._now = now()
        self._moved: list[tuple[str, str | None, str | None]] = []
        self._hiding: list[str] = []
        self.db.execute("BEGIN IMMEDIATE")
        self._settings_changed = is_blank(connection)
        if self._settings_changed:
            create_tables(connection)
        self.touched = Touched(connection)

    def set_base_uri(self, base_uri: str) -> None:
        if base_uri != self.store.base_uri():
            self.db.execute("REPLACE INTO setting VALUES ('base_uri', ?)", (base_uri,))
            self._settings_changed = True

    def set_profiles(self, definitions: Mapping[str, str | None]) -> None:
        """Remember the profiles by name, with the text of each local one."""
        if list(definitions) != self.store.profiles():
            self.db.execute("REPLACE INTO setting VALUES ('profiles', ?)", (" ".join(definitions),))
            self._settings_changed = True
        for name, text in definitions.items():
            if text not in (None, self.store.definition(name)):
                self.db.execute("REPLACE INTO profile VALUES (?, ?)", (name, text))
                self._settings_changed = True

    def get(self, record_id: str) -> Record | None:
        return next(iter(self._select("id = ?", record_id)), None)

    def made_from(self, original: str) -> list[Record]:
        return self._select("digest = ? AND +live", keys.digest(original))

    def made_by(self, original: str) -> str | None:
        """The id of a description that has no public record."""
        found = self._select("digest = ? AND NOT live AND person IS NULL", keys.digest(original))
        return found[0].id if found else None

    def named(self, kind: Kind, name: str) -> list[Record]:
        return self._select("name_key = ? AND +live", keys.name_key(kind, name))

    def identities_of(self, record_id: str) -> list[Record]:
        return self._select("person = ?", record_id)

    def claim_on(self, record_id: str) -> Claim | None:
        query = "SELECT file, label, position FROM touched WHERE id = ? AND file NOTNULL"
        row = self.db.execute(query, (record_id,)).fetchone()
        return Claim(*row) if row else None

    def put(self, record: Record, old: Record | None, claim: Claim | None) -> None:
        """Note that the build has met the record, and write it if it differs from `old`."""
        self.db.execute(
            "INSERT INTO touched (id, file, label, position) VALUES (?1, ?2, ?3, ?4)"
            " ON CONFLICT (id) DO UPDATE SET file = ?2, label = ?3, position = ?4 WHERE ?2 NOTNULL",
            (record.id, *(claim or (None, None, None))),
        )
        if record == old:
            return
        if old:
            self._forget(record.id)
        self.db.execute(
            """
            UPDATE touched SET written = 1, (old_live, old_format, old_entity, old_original) =
                (SELECT live, format, entity, original FROM record WHERE id = ?1)
            WHERE id = ?1 AND NOT written
            """,
            (record.id,),
        )
        self._write(record)
        if record.entity and record.live:
            add_links(self.db, record.id, record.entity.links)
            self._index(record.entity)

    def set_cancellations(self, record_id: str, numbers: Iterable[str]) -> None:
        self._replace("cancellation", record_id, numbers)

    def set_secrets(self, record_id: str, secret_keys: Iterable[str]) -> None:
        self._replace("secret", record_id, secret_keys)

    def set_hidden_links(self, record_id: str, links: Iterable[Link]) -> None:
        """Of a record that is not public: they only keep its joint pseudonyms alive."""
        self.db.execute("DELETE FROM link WHERE record = ?", (record_id,))
        add_links(self.db, record_id, links)

    def set_identifiers(self, record_id: str, identifiers: Iterable[tuple[str, str]]) -> None:
        self.db.execute("DELETE FROM identifier WHERE record = ?", (record_id,))
        rows = [(record_id, *each) for each in identifiers]
        self.db.executemany("INSERT INTO identifier VALUES (?, ?, ?)", rows)

    def claimants(self, record_id: str) -> list[str]:
        """The live records that call themselves members of this one, by its id."""
        query = "SELECT record FROM link WHERE wanted_id = ? AND relation = 'member-of'"
        return [claimant for (claimant,) in self.db.execute(query, (record_id,))]

    def forsaken(self) -> list[Record]:
        """The joint pseudonyms that no description has any more."""
        return self._select(
            "id IN (SELECT target FROM old_target UNION SELECT id FROM touched) AND +live"
            " AND format = ?"
            " AND NOT EXISTS (SELECT 1 FROM link WHERE wanted_id = id AND relation = 'member-of')",
            "joint",
        )

    def link_up(self) -> list[str]:
        """Lead the references to their records. Names the records that now have a hidden one."""
        self._moved = resolve_links(self.store)
        query = f"""
            SELECT DISTINCT record FROM link WHERE target IS NULL AND {HIDDEN} AND (
                record IN (SELECT id FROM touched) OR wanted_id IN (SELECT id FROM touched)
                OR as_found IN (SELECT name FROM secret JOIN touched ON id = record)
            )
        """
        self._hiding = [record_id for (record_id,) in self.db.execute(query)]
        return self._hiding

    def commit(self) -> None:
        """A build that has changed nothing leaves the database as it was, byte for byte."""
        changed = {record_id for (record_id,) in self.db.execute(CHANGED)}
        if not self._settings_changed and not changed:
            return
        self.db.execute(
            "INSERT INTO history SELECT id, ?, old_live, old_format, old_entity, old_original"
            f" FROM touched WHERE old_original IS NOT NULL AND id IN ({CHANGED})",
            (self._now,),
        )
        self.db.executemany(
            "UPDATE record SET modified = ?1 WHERE id = ?2 AND modified != ?1",
            [(self._now, record_id) for record_id in changed | self._bystanders(changed)],
        )
        self.db.commit()

    def _bystanders(self, changed: set[str]) -> set[str]:
        """The records that read differently because of a link, though they are as they were."""
        before = set(self.db.execute("SELECT record, target FROM old_target"))
        after = {(record, new) for record, _, new in self._moved if new}
        before |= {(record, old) for record, old, _ in self._moved if old}
        hiding = self._hiding if changed else []
        return {end for link in before ^ after for end in link} | set(hiding)

    def _forget(self, record_id: str) -> None:
        for statement in (
            "INSERT OR IGNORE INTO touched_key SELECT heading_key FROM concept WHERE record = ?",
            "INSERT OR IGNORE INTO touched_key SELECT shared_key FROM concept WHERE record = ?",
            "INSERT OR IGNORE INTO old_target"
            " SELECT record, target FROM link WHERE record = ? AND target NOTNULL",
            "DELETE FROM concept WHERE record = ?",
            "DELETE FROM link WHERE record = ?",
        ):
            self.db.execute(statement, (record_id,))

    def _index(self, entity: Entity) -> None:
        for concept in entity.concepts:
            names = (concept.heading.text, concept.shared_name or concept.name)
            found_by = [keys.heading_key(entity.kind, name) for name in names]
            self.db.execute(
                "INSERT INTO concept VALUES (?, ?, ?, ?, ?, ?)",
                (entity.id, concept.scheme, *found_by, entity.year, bool(concept.namesake)),
            )
            self.db.execute("INSERT OR IGNORE INTO touched_key VALUES (?), (?)", found_by)

    def _replace(self, table: str, record_id: str, values: Iterable[str]) -> None:
        self.db.execute(f"DELETE FROM {table} WHERE record = ?", (record_id,))
        rows = [(record_id, value) for value in values]
        self.db.executemany(f"INSERT OR IGNORE INTO {table} VALUES (?, ?)", rows)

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
            "kind": entity and entity.kind,
            "heading": entity and entity.heading.text,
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
