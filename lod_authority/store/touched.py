"""What one build has touched, kept in temporary tables, and what follows from it."""

import sqlite3
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lod_authority.store.changes import Activity, Changes
from lod_authority.store.listing import ENTRY_COLUMNS, Entry
from lod_authority.store.rows import Row

# Each record that this build has met, with where it was met and what it was before.
_TEMPORARY = (
    """
    CREATE TEMP TABLE touched (
        id TEXT PRIMARY KEY, file INTEGER, label TEXT, position INTEGER, rest INTEGER,
        written INTEGER NOT NULL DEFAULT 0, sealed INTEGER NOT NULL DEFAULT 0,
        fresh INTEGER NOT NULL DEFAULT 0,  -- added whole by `Writer.add`, and not written since
        old_live, old_format, old_entity, old_original,
        old_source, old_person, old_number, old_ending, old_own, old_joint
    ) WITHOUT ROWID
    """,
    # What the feed is to be told, with each record's entry in the listing. A fresh record's is
    # foreseen as it is written, with no activity, and holds if nothing else bears on the record.
    f"CREATE TEMP TABLE news (n INTEGER PRIMARY KEY, id, activity, {ENTRY_COLUMNS})",
    # The keys of the concepts, and the targets of the links, that written records have or had.
    "CREATE TEMP TABLE touched_key (key TEXT PRIMARY KEY) WITHOUT ROWID",
    "CREATE TEMP TABLE old_target (record TEXT, target TEXT, PRIMARY KEY (record, target))",
    # Records that may read differently though they were not written.
    "CREATE TEMP TABLE stirred (id TEXT PRIMARY KEY) WITHOUT ROWID",
)
# Whether a link names a secret form, or a record that was withdrawn because its name is one.
HIDDEN = """(
    EXISTS (SELECT 1 FROM secret WHERE name = as_found)
    OR EXISTS (
        SELECT 1 FROM record gone
        WHERE gone.id = wanted_id AND gone.entity IS NULL AND gone.format != 'marc21'
    )
)"""
# Of a written record, joined with its row in `touched`.
# Format 1 wrote a fact's missing language as null, which is now left out, and is no difference.
DIFFERS = """((old_live, old_original) IS NOT (record.live, original) OR
    replace(old_entity, ',"language":null', '') IS NOT replace(entity, ',"language":null', ''))"""
# The same, or in something that only `undo` needs to know.
_ALTERED = f"""({DIFFERS} OR (old_source, old_person, old_number, old_format, old_ending, old_own)
    IS NOT (source, person, number, format, ending, own))"""
_WRITTEN = "touched CROSS JOIN record USING (id) WHERE written AND NOT fresh"
_INTO_FEED = """
    INSERT INTO change SELECT NULL, id, 0, ifnull(activity, ?3), ?4 FROM news WHERE live = ?1
    ORDER BY n
"""
_INTO_LISTING = f"""
    REPLACE INTO listing (n, change, {ENTRY_COLUMNS})
    SELECT n, ?2 + row_number() OVER (ORDER BY n), {ENTRY_COLUMNS} FROM news WHERE live = ?1
"""


class Revision(NamedTuple):
    """A record that was live when the build began, and has changed. The entities are JSON."""

    id: str
    old_format: str
    old_entity: str
    old_original: str
    old_person: str | None
    format: str
    entity: str | None  # None if it is no longer live
    original: str


class Touched:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection
        for statement in _TEMPORARY:
            self._db.execute(statement)

    def add_fresh(self, claims: Iterable[Row]) -> None:
        self._db.executemany(
            "REPLACE INTO touched (id, file, label, position, rest, written, fresh)"
            " VALUES (?, ?, ?, ?, ?, 1, 1)",
            claims,
        )

    def add_unchanged(self, claim: Row) -> None:
        query = "INSERT INTO touched (id, file, label, position, rest) VALUES (?, ?, ?, ?, ?)"
        self._db.execute(query, claim)

    def add_news(self, news: Iterable[Row]) -> None:
        """Each is a record's row, its id, the activity and the entry."""
        values = ", ?" * len(Entry._fields)
        self._db.executemany(f"INSERT INTO news VALUES (?, ?, ?{values})", news)

    def tell_news(self, of_fresh: Activity, time: str) -> None:
        """Put them in the feed and the listing, the live records first."""
        for live in (True, False):
            values = live, Changes(self._db).position(), of_fresh, time
            self._db.execute(_INTO_FEED, values)
            self._db.execute(_INTO_LISTING, values[:2])
        self._db.execute("DELETE FROM news")

    def to_index(self) -> Iterator[str]:
        """The id of each written record that is not indexed."""
        return (id_ for (id_,) in self._db.execute(f"SELECT id FROM {_WRITTEN} ORDER BY n"))

    def redescribed(self) -> list[tuple[str, str, str, bool]]:
        """The descriptions that this build has replaced: the id, the old and the new original,
        and whether nothing of it is public any more."""
        query = """
            SELECT id, iif(old_format = 'description', old_original, '{}'),
                iif(format = 'description', original, '{}'), entity IS NULL AND old_entity NOTNULL
            FROM touched CROSS JOIN record USING (id) WHERE old_original NOTNULL
            AND (format != 'marc21' OR entity IS NULL)
        """
        return self._db.execute(query).fetchall()

    def deleted(self) -> list[str]:
        """The MARC records that this build has met, and that their agency has deleted."""
        query = """
            SELECT id FROM touched CROSS JOIN record USING (id)
            WHERE NOT fresh AND format = 'marc21' AND ifnull(ending = 'split', 1)
            AND (NOT live OR NOT old_live)
        """
        return [record_id for (record_id,) in self._db.execute(query)]

    def heirs(self) -> list[str]:
        """The written live records that have a past: their own, or that of one merged into them."""
        query = """
            SELECT id FROM touched CROSS JOIN record USING (id) WHERE written AND live AND (
                old_original NOTNULL OR EXISTS (SELECT 1 FROM succession WHERE successor = id)
            )
        """
        return [record_id for (record_id,) in self._db.execute(query)]

    def stirred(self) -> Iterator[tuple[int, str, str, str, str | None]]:
        """Whatever may read differently or otherwise than foreseen: its row, id, format, digest
        and bearer. It is taken out of the news that were foreseen."""
        self._db.execute(f"""
            WITH near(id) AS (
                SELECT id FROM touched WHERE written AND NOT fresh
                UNION SELECT target FROM old_target
                UNION SELECT target FROM touched CROSS JOIN link ON record = id WHERE written
                UNION SELECT record FROM touched CROSS JOIN link ON record = id
                    WHERE fresh AND {HIDDEN}
                UNION SELECT record FROM touched CROSS JOIN link ON target = id
                    WHERE written AND NOT fresh
                UNION SELECT record FROM touched CROSS JOIN link ON wanted_id = id WHERE written
                UNION SELECT id FROM stirred
            )
            INSERT OR IGNORE INTO stirred
            SELECT id FROM near WHERE id NOTNULL
            UNION SELECT person FROM near CROSS JOIN record USING (id) WHERE person NOTNULL
        """)
        found = "FROM stirred CROSS JOIN record USING (id)"
        self._db.execute(f"DELETE FROM news WHERE n IN (SELECT n {found})")
        return self._db.execute(f"SELECT n, id, format, digest, person {found} ORDER BY n")

    def hiding(self) -> list[str]:
        """The records that now have a reference to a secret name."""
        query = f"""
            SELECT DISTINCT record FROM link WHERE target IS NULL AND {HIDDEN} AND (
                record IN (SELECT id FROM touched) OR wanted_id IN (SELECT id FROM touched)
                OR as_found IN (SELECT name FROM secret JOIN touched ON id = record)
            )
        """
        return [record_id for (record_id,) in self._db.execute(query)]

    def judged(self) -> list[tuple[str, str, str | None, str]]:
        """The written records that have judgements, with their old format, entity and original."""
        query = """
            SELECT id, old_format, old_entity, old_original FROM touched
            WHERE written AND NOT fresh AND EXISTS (SELECT 1 FROM judgement WHERE record = id)
        """
        return self._db.execute(query).fetchall()

    def changed(self) -> Iterator[tuple[str, str | None, str | None]]:
        """Each id that reads differently, with its heading before and after, where it is live."""
        query = f"""
            SELECT id, iif(old_live, json_extract(old_entity, '$.concepts[0].heading.text'), NULL),
                iif(live, heading, NULL)
            FROM touched CROSS JOIN record USING (id)
            WHERE written AND (live OR old_live) AND {DIFFERS} ORDER BY file, position, n
        """
        return self._db.execute(query)

    def has_changed_any(self) -> bool:
        query = f"SELECT 1 FROM touched CROSS JOIN record USING (id) WHERE written AND {_ALTERED}"
        return bool(self._db.execute(f"{query} LIMIT 1").fetchone())

    def keep_replaced(self, operation: int) -> None:
        self._db.execute(
            f"""
            INSERT INTO replaced SELECT ?, id, old_source, old_live, old_person, old_number,
                old_format, old_ending, old_own, old_joint
            FROM {_WRITTEN} AND old_original NOTNULL AND {_ALTERED}
            """,
            (operation,),
        )

    def revisions(self) -> Iterator[Revision]:
        query = f"""
            SELECT id, old_format, old_entity, old_original, old_person,
                format, iif(live, entity, NULL), original
            FROM touched CROSS JOIN record USING (id)
            WHERE old_live AND {DIFFERS} ORDER BY file, position, n
        """
        return (Revision(*row) for row in self._db.execute(query))

    def unmet(self) -> Iterator[tuple[str, str, int | None]]:
        """The id, name key and first year of each live record that no row of the build has met."""
        query = """
            SELECT id, name_key, start_year FROM listing CROSS JOIN record USING (n)
            WHERE +listing.live AND format = 'description' AND person IS NULL
            AND NOT EXISTS (SELECT 1 FROM touched WHERE touched.id = record.id AND file NOTNULL)
        """
        return self._db.execute(query)

    def was_live_as(self, record_id: str, original: str) -> bool:
        """Whether the record had this content when the build began, and was written since."""
        query = "SELECT 1 FROM touched WHERE id = ? AND old_live AND old_original = ?"
        return bool(self._db.execute(query, (record_id, original)).fetchone())

    def descriptions(self, of_all: bool) -> Iterator[tuple[str, str]]:
        """The id and original of live descriptions: all, or those written and not fresh."""
        found = "record WHERE" if of_all else f"{_WRITTEN} AND"
        return self._db.execute(
            f"SELECT id, original FROM {found} +live AND format = 'description' AND person IS NULL"
        )

    def is_written(self, record_id: str) -> bool:
        query = "SELECT 1 FROM touched WHERE id = ? AND written"
        return bool(self._db.execute(query, (record_id,)).fetchone())

    def shared_numbers(self, registry: str) -> list[tuple[str, str]]:
        """The written records with each of their numbers that another record has too."""
        query = """
            SELECT id, value FROM touched CROSS JOIN identifier own ON record = id
            WHERE written AND registry = ?1 AND (
                (SELECT count(*) FROM identifier WHERE registry = ?1 AND value = own.value) > 1
                OR EXISTS (SELECT 1 FROM judgement WHERE registry = ?1 AND value = own.value)
            )
        """
        return self._db.execute(query, (registry,)).fetchall()

    def namesakes(self) -> Iterator[list[Row]]:
        """The headings of each name that this build has touched, and that is shared by several
        bearers or was so: the record, its bearer and entity, the scheme, and the description."""
        shared = """
            SELECT shared_key FROM touched_key
            CROSS JOIN concept ON shared_key = key CROSS JOIN record ON id = record
            GROUP BY shared_key HAVING max(format = 'description')
            AND (max(namesake) OR count(DISTINCT ifnull(person, id)) > 1)
        """
        query = """
            SELECT id, ifnull(person, id), ifnull(own, entity), scheme,
                iif(format = 'description', original, NULL)
            FROM concept CROSS JOIN record ON id = record WHERE shared_key = ? ORDER BY id, scheme
        """
        for (key,) in self._db.execute(shared).fetchall():
            yield self._db.execute(query, (key,)).fetchall()

    def round_trips(self) -> set[str]:
        """The descriptions and MARC records that the build changed and then changed back."""
        mains = f"SELECT ifnull(person, id) FROM {_WRITTEN}"
        # A GROUP BY would sort the records' whole texts in memory.
        query = f"{mains} AND NOT {DIFFERS} EXCEPT {mains} AND {DIFFERS}"
        return {record_id for (record_id,) in self._db.execute(query)}

    def dangling(self) -> list[tuple[str, str]]:
        """The descriptions that this build wrote, with each id in them that no record has."""
        query = """
            SELECT record, wanted_id FROM touched CROSS JOIN link ON record = touched.id
            JOIN record USING (id) WHERE written AND format = 'description' AND wanted_id NOTNULL
            AND NOT EXISTS (SELECT 1 FROM record wanted WHERE wanted.id = wanted_id)
        """
        return self._db.execute(query).fetchall()
