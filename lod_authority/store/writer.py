"""Changing a store: one transaction for a whole build."""

import sqlite3
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from lod_authority.model.entity import Entity, Kind, Link, decode_entity
from lod_authority.store import keys
from lod_authority.store.database import is_blank, migrate, now
from lod_authority.store.links import add_links, forget_links
from lod_authority.store.name_index import NameIndex
from lod_authority.store.reader import Store
from lod_authority.store.rows import (
    RECORD_COLUMNS,
    Fresh,
    Record,
    Rows,
    as_json,
    concept_keys,
    link_rows,
    rows_of,
)
from lod_authority.store.touched import Touched

_COLUMNS = "id, source, live, person, number, format, ifnull(own, entity), original, ending"
_WRITE = f"""
    INSERT INTO record ({", ".join(RECORD_COLUMNS)}, created, modified)
    VALUES ({"?, " * len(RECORD_COLUMNS)}?, ?) ON CONFLICT (id) DO UPDATE
    SET own = NULL, {", ".join(f"{column} = excluded.{column}" for column in RECORD_COLUMNS[1:])}
"""
_CACHE = 320_000  # kB, which hold the indexes that a million records are scattered into


class Claim(NamedTuple):
    """Where this build has met a record."""

    file: int
    label: str
    position: int
    rest: int = 0  # a checksum of the row's unused cells


class Writer:
    def __init__(self, folder: Path, connection: sqlite3.Connection) -> None:
        self.db = connection
        self.store = Store(folder, connection)
        self.db.execute(f"PRAGMA cache_size = -{_CACHE}")
        self.db.execute(f"PRAGMA temp.cache_size = -{_CACHE // 4}")
        self.db.execute("BEGIN IMMEDIATE")
        self.now = now()
        self.is_new = is_blank(connection)
        self.new_secrets: set[str] = set()  # keys
        self.lifted_secrets: set[str] = set()
        self.rewritten_keepers: list[str] = []  # the records whose secrets were set, in order
        self.arrivals: dict[str, list[str]] = {}  # for each name key put here: the ids written
        self.has_sealed = False
        self._changed = self.is_new
        migrate(connection)
        query = "SELECT 1 FROM record INDEXED BY record_ended WHERE ending NOTNULL LIMIT 1"
        self.has_endings = bool(self.db.execute(query).fetchone())  # when the change began
        self.touched = Touched(connection)
        self._began_with = self._outline()

    def must_commit(self) -> None:
        """For a change that neither a record nor the feed shows."""
        self._changed = True

    def remember(self, name: str, value: str) -> None:
        if value != self.store.setting(name):
            self.db.execute("REPLACE INTO setting VALUES (?, ?)", (name, value))
            self._changed = True

    def set_profiles(self, definitions: Mapping[str, str | None]) -> None:
        """Remember the profiles by name, with the text of each local one."""
        self.remember("profiles", " ".join(definitions))
        for name, text in definitions.items():
            if text not in (None, self.store.definition(name)):
                self.db.execute("REPLACE INTO profile VALUES (?, ?)", (name, text))
                self._changed = True

    def get(self, record_id: str) -> Record | None:
        return next(iter(self._select("id = ?", record_id)), None)

    def made_from(self, original: str, limit: int = -1) -> list[Record]:
        query = f"n IN (SELECT n FROM record WHERE digest = ? AND +live LIMIT {limit})"
        return self._select(query, keys.digest(original))

    def imported_after(self, record_id: str, limit: int) -> list[Record]:
        """The next live MARC records, by id."""
        query = f"id > ? AND +live AND +format = 'marc21' ORDER BY id LIMIT {limit}"
        return self._select(f"id IN (SELECT id FROM record WHERE {query})", record_id)

    def made_by(self, original: str) -> str | None:
        """The id of a description that has no public record."""
        found = self._select("digest = ? AND NOT live AND person IS NULL", keys.digest(original))
        return found[0].id if found else None

    def named(self, kind: Kind, name: str) -> list[Record]:
        return self._select("name_key = ? AND +live", keys.name_key(kind, name))

    def ids_named(self, name_key: str, limit: int) -> list[str]:
        query = "SELECT id FROM record WHERE name_key = ? AND +live LIMIT ?"
        return [record_id for (record_id,) in self.db.execute(query, (name_key, limit))]

    def only_bearer(self, kind: Kind, name: str) -> Record | None:
        """The main record of the one live bearer of a name."""
        ids = self.ids_named(keys.name_key(kind, name), 2)
        return self.get(self.store.main_record(ids[0])) if len(ids) == 1 else None

    def with_any_heading(self, heading: str) -> list[str]:
        return [id_ for key in keys.heading_keys(heading) for id_ in self.store.with_heading(key)]

    def id_lengths(self, beginning: str) -> list[int]:
        query = "SELECT DISTINCT length(id) FROM record WHERE id > ?1 AND id < ?1 || ':'"
        return [length for (length,) in self.db.execute(query, (beginning,))]

    def survivors_once_named(self, kind: Kind, name: str) -> list[Record]:
        """The records that the owner has merged another into, and that have or had this name."""
        return self._select(
            """id IN (
                SELECT record FROM former WHERE shared_key = ?1
                UNION SELECT record FROM concept WHERE shared_key = ?1
            ) AND EXISTS (
                SELECT 1 FROM succession CROSS JOIN record old ON old.id = succession.record
                WHERE successor = record.id AND old.ending = 'merged'
            )""",
            keys.heading_key(kind, name),
        )

    def ended(self, kind: Kind, name: str) -> list[Record]:
        """The records of this name that have an `ending`."""
        query = (
            "n IN (SELECT n FROM record INDEXED BY record_ended"
            " WHERE name_key = ? AND ending NOTNULL)"
        )
        return self._select(query, keys.name_key(kind, name))

    def ended_from(self, original: str) -> list[Record]:
        return self._select("digest = ? AND +ending NOTNULL", keys.digest(original))

    def merged_into(self, record_id: str) -> list[Record]:
        """By the owner or by their agency. An identity that was only dropped is not among them."""
        return self._select(
            "id IN (SELECT record FROM succession WHERE successor = ? AND same)"
            " AND (ending = 'merged' OR format = 'marc21') AND entity NOTNULL",
            record_id,
        )

    def predecessors(self, record_id: str) -> list[Record]:
        """Whatever leads to it, but for its own dropped identities."""
        return self._select(
            "id IN (SELECT record FROM succession WHERE successor = ?1)"
            " AND (person IS NULL OR ending NOTNULL)",
            record_id,
        )

    def showing_other_than_own(self) -> Iterable[tuple[str, str]]:
        """The live records that have inherited something, or of which something is held back."""
        return self.db.execute("SELECT id, entity FROM record WHERE own NOTNULL AND +live")

    def identities_of(self, record_id: str) -> list[Record]:
        return self._select("person = ?", record_id)

    def claim_on(self, record_id: str) -> Claim | None:
        query = "SELECT file, label, position, rest FROM touched WHERE id = ? AND file NOTNULL"
        row = self.db.execute(query, (record_id,)).fetchone()
        return Claim(*row) if row else None

    def put(self, record: Record, old: Record | None, claim: Claim | None) -> None:
        """Note that the build has met the record, and write it if it differs from `old`."""
        self.db.execute(
            "INSERT INTO touched (id, file, label, position, rest) VALUES (?1, ?2, ?3, ?4, ?5)"
            " ON CONFLICT (id) DO UPDATE SET file = ?2, label = ?3, position = ?4, rest = ?5"
            " WHERE ?2 NOTNULL",
            (record.id, *(claim or (None, None, None, None))),
        )
        if record == old:
            return
        self.touch(record.id)
        if old:
            self._forget(record.id)
        self._write([rows_of(record)])

    def add(self, records: Sequence[tuple[Fresh, Claim]]) -> None:
        """Write records whose ids the store does not have, with their terms and identifiers."""
        first = self.store.last_row() + 1
        numbered = [(n, each.rows.record[0], each) for n, (each, _) in enumerate(records, first)]
        self._write([each.rows for each, _ in records])
        self.touched.add_fresh((each.rows.record[0], *claim) for each, claim in records)
        self.touched.add_news((n, id_, None, *each.entry) for n, id_, each in numbered)
        NameIndex(self.db).add((n, each.terms) for n, _, each in numbered)
        self.db.executemany(
            "INSERT OR IGNORE INTO cancellation VALUES (?, ?)",
            [(id_, number) for _, id_, each in numbered for number in each.cancels],
        )
        self.db.executemany(
            "INSERT INTO identifier VALUES (?, ?, ?)",
            [(id_, *number) for _, id_, each in numbered for number in each.identifiers],
        )

    def touch(self, record_id: str) -> None:
        """Count the record as written, and keep what it was."""
        self.db.execute(
            "INSERT INTO touched (id) VALUES (?) ON CONFLICT (id) DO UPDATE SET fresh = 0",
            (record_id,),
        )
        self.db.execute(
            """
            UPDATE touched SET written = 1, (
                old_live, old_format, old_entity, old_original,
                old_source, old_person, old_number, old_ending, old_own, old_joint
            ) = (
                SELECT live, format, entity, original, source, person, number, ending, own,
                    (SELECT json_group_array(wanted_id) FROM link WHERE record = ?1 AND NOT live)
                FROM record WHERE id = ?1
            ) WHERE id = ?1 AND NOT written
            """,
            (record_id,),
        )

    def look_again_at(self, record_id: str) -> None:
        """At its namesakes, though no heading has changed."""
        self.db.execute(
            "INSERT OR IGNORE INTO touched_key SELECT shared_key FROM concept WHERE record = ?",
            (record_id,),
        )

    def show(self, own: Entity, shown: Entity, formers: Iterable[tuple[str, Entity]]) -> bool:
        """Publish a record with what it inherits, and say whether that is news.

        References find it by the headings of `formers` too, each within its source.
        """
        self._forget_keys("former", own.id)
        rows = {
            (own.id, source, *found_by, entity.year)
            for source, entity in formers
            for _, found_by in concept_keys(entity)
        }
        for row in rows:
            self.db.execute("INSERT INTO former VALUES (?, ?, ?, ?, ?)", row)
            self.db.execute("INSERT OR IGNORE INTO touched_key VALUES (?), (?)", row[2:4])
        if shown == self.store.entity(own.id):
            return False
        self.db.execute(
            "UPDATE record SET entity = ?, own = ? WHERE id = ?",
            (as_json(shown), None if shown == own else as_json(own), own.id),
        )
        forget_links(self.db, own.id)
        add_links(self.db, link_rows(own.id, shown.links))
        return True

    def set_deletion(self, record_id: str, time: str, original: str) -> None:
        """Keep the 005 and the digest of the version that a deletion replaces."""
        self.db.execute(
            "REPLACE INTO deletion VALUES (?, ?, ?)", (record_id, time, keys.digest(original))
        )

    def deletion(self, record_id: str) -> tuple[str, str]:
        query = "SELECT time, digest FROM deletion WHERE record = ?"
        time, digest = self.db.execute(query, (record_id,)).fetchone() or ("", "")
        return time, digest

    def set_cancellations(self, record_id: str, numbers: Iterable[str]) -> None:
        self._replace("cancellation", record_id, numbers)

    def set_successors(self, record_id: str, successors: Iterable[str]) -> None:
        query = "SELECT successor FROM named_successor WHERE record = ?"
        if (named := set(successors)) != {id_ for (id_,) in self.db.execute(query, (record_id,))}:
            self._replace("named_successor", record_id, named)
            self.touch(record_id)

    def set_secrets(self, record_id: str, secret_keys: Iterable[str]) -> None:
        before, after = self.store.secrets(record_id), set(secret_keys)
        self.new_secrets |= after - before
        self.lifted_secrets |= before - after
        if before or after:
            self.rewritten_keepers.append(record_id)
        for key in before ^ after:
            self.db.execute(
                "INSERT OR IGNORE INTO stirred SELECT record FROM link WHERE as_found = ?", (key,)
            )
        self._replace("secret", record_id, after)

    def set_hidden_links(self, record_id: str, links: Iterable[Link]) -> None:
        """Of a record that is not public: they only keep its joint pseudonyms alive."""
        self.db.execute("DELETE FROM link WHERE record = ?", (record_id,))
        add_links(self.db, link_rows(record_id, links))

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
            "id IN (SELECT target FROM old_target UNION SELECT id FROM touched WHERE NOT fresh)"
            " AND +live AND format = ?"
            " AND NOT EXISTS (SELECT 1 FROM link WHERE wanted_id = id AND relation = 'member-of')",
            "joint",
        )

    def commit(self) -> None:
        """A build that has changed nothing leaves the database as it was, byte for byte."""
        changed = self.touched.has_changed_any()
        if operation := self.store.journal.close(changed):
            self.touched.keep_replaced(operation)
        if operation or changed or self._changed or self._outline() != self._began_with:
            self.store.history.keep_replaced(operation)
            self.store.changes.close_edition()
            self.db.commit()

    def _outline(self) -> object:
        return self.store.changes.position(), self.db.execute("SELECT * FROM derived").fetchall()

    def _forget(self, record_id: str) -> None:
        self._forget_keys("concept", record_id)
        self._forget_keys("former", record_id)
        forget_links(self.db, record_id)

    def _forget_keys(self, table: str, record_id: str) -> None:
        for statement in (
            f"INSERT OR IGNORE INTO touched_key SELECT heading_key FROM {table} WHERE record = ?",
            f"INSERT OR IGNORE INTO touched_key SELECT shared_key FROM {table} WHERE record = ?",
            f"DELETE FROM {table} WHERE record = ?",
        ):
            self.db.execute(statement, (record_id,))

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
                *rest,
            )
            for id_, source, live, person, number, format_, entity, *rest in rows
        ]

    def _write(self, records: Sequence[Rows]) -> None:
        self.db.executemany(_WRITE, [(*each.record, self.now, self.now) for each in records])
        for each in records if self.arrivals else ():
            if each.record[-1] in self.arrivals:
                self.arrivals[each.record[-1]].append(each.record[0])
        concepts = [concept for each in records for concept in each.concepts]
        self.db.executemany("INSERT INTO concept VALUES (?, ?, ?, ?, ?, ?)", concepts)
        add_links(self.db, [link for each in records for link in each.links])
        # In a new store every reference is looked at anyway, and MARC has no namesakes to form.
        keyed = (each for each in records if not self.is_new or each.record[5] != "marc21")
        self.db.executemany(
            "INSERT OR IGNORE INTO touched_key VALUES (?)",
            [(key,) for each in keyed for concept in each.concepts for key in concept[2:4]],
        )
