"""Leading each "see also" reference to its record, whichever of the two arrives first."""

import sqlite3
from collections.abc import Iterable
from functools import lru_cache, partial

from lod_authority.store.reader import Store
from lod_authority.store.rows import Row

# The links that a build may have affected, with what each is allowed to lead to.
_AFFECTED = """
    WITH affected AS (
        SELECT record, link.position FROM touched CROSS JOIN link ON record = id WHERE written
        UNION SELECT record, link.position FROM touched CROSS JOIN link ON wanted_id = id
            WHERE written
        UNION SELECT record, link.position FROM touched CROSS JOIN link ON target = id
            WHERE written AND NOT fresh
        UNION SELECT record, position FROM link WHERE wanted_heading IN touched_key
        UNION SELECT record, position FROM link WHERE wanted_name IN touched_key
    )
    SELECT link.record, position, target, source, format,
        wanted_id, wanted_heading, wanted_name, wanted_year
    FROM affected JOIN link USING (record, position) JOIN record ON id = link.record
"""


def add_links(db: sqlite3.Connection, rows: Iterable[Row]) -> None:
    db.executemany("INSERT INTO link VALUES (?, ?, ?, ?, ?, ?, ?, ?, NULL)", rows)


def forget_links(db: sqlite3.Connection, record_id: str) -> None:
    db.execute(
        "INSERT OR IGNORE INTO old_target"
        " SELECT record, target FROM link WHERE record = ? AND target NOTNULL",
        (record_id,),
    )
    db.execute("DELETE FROM link WHERE record = ?", (record_id,))


def resolve_links(store: Store) -> list[tuple[str, str, str | None]]:
    """Bring the affected links up to date.

    Of each that has left a live record though it reads as before: its record, old and new target.
    """
    moved, by_name = [], lru_cache(4096)(partial(_by_name, store))  # many may ask for one name
    for record, position, old, source, format_, *wanted in store.db.execute(_AFFECTED):
        wanted_id, heading, name, year = wanted
        # Numbers in MARC are the agency's own; a table may refer to any id of the store.
        target = _by_id(store, wanted_id, source if format_ == "marc21" else None)
        if target is None and (format_ == "marc21" or not wanted_id):
            target = by_name(heading, name, year, source)
        target = None if target == record else target
        if target != old:
            moved.append((target, record, position, old))
    store.db.executemany(
        "UPDATE link SET target = ? WHERE record = ? AND position = ?", [row[:3] for row in moved]
    )
    ends = {end for target, record, _, old in moved for end in (target, record, old) if end}
    store.db.executemany("INSERT OR IGNORE INTO stirred VALUES (?)", ((end,) for end in ends))
    return [(record, old, new) for new, record, _, old in moved if old and store.is_live(old)]


def _by_id(store: Store, wanted: str | None, source: str | None) -> str | None:
    query = "SELECT 1 FROM record WHERE id = ? AND source = coalesce(?, source)"
    if wanted is None or not store.db.execute(query, (wanted, source)).fetchone():
        return None
    return store.current(wanted)


def _by_name(
    store: Store, heading: str | None, name: str | None, year: int | None, source: str
) -> str | None:
    """Only if no other fits as well; and to another source's record only by its year too.

    A heading that a record once had counts for a little less than one that a record has.
    """
    query = """
        SELECT id, max(
            ifnull(heading_key = ?1 AND heading_key IS NOT ?2, 0) + ifnull(year = ?3, 0)
            + 3 * (source = ?4) - past
        ) FROM (
            SELECT id, source, heading_key, shared_key, year, 0 AS past
            FROM concept CROSS JOIN record ON id = record WHERE heading_key = ?1 OR shared_key = ?2
            UNION ALL SELECT *, 0.5 FROM former WHERE heading_key = ?1 OR shared_key = ?2
        ) WHERE ifnull(year = ?3, 1)
        AND (source = ?4 OR year = ?3 OR (heading_key = ?1 AND ?1 != shared_key AND year NOTNULL))
        GROUP BY id ORDER BY 2 DESC LIMIT 2
    """
    found = store.db.execute(query, (heading, name, year, source)).fetchall()
    # A bare name may fit the namesake who has no years, without meaning that one.
    return str(found[0][0]) if len(found) == 1 or (found and found[0][1] > found[1][1]) else None
