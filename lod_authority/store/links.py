"""Leading each "see also" reference to its record, whichever of the two arrives first."""

import sqlite3
from collections.abc import Iterable

from lod_authority.model.entity import Link
from lod_authority.store.keys import heading_key
from lod_authority.store.reader import Store

# The links that a build may have affected, with what each is allowed to lead to.
_AFFECTED = """
    WITH changed AS MATERIALIZED (
        SELECT id, heading_key, old_heading_key
        FROM touched CROSS JOIN record USING (id) WHERE written
    ),
    affected AS (
        SELECT record, position FROM link WHERE record IN (SELECT id FROM changed)
        UNION SELECT record, position FROM link WHERE wanted_id IN (SELECT id FROM changed)
        UNION SELECT record, position FROM link WHERE target IN (SELECT id FROM changed)
        UNION SELECT record, position FROM link WHERE wanted_heading IN (
            SELECT heading_key FROM changed UNION SELECT old_heading_key FROM changed
        )
        UNION SELECT link.record, position FROM link JOIN record ON id = wanted_id
            WHERE NOT live
            AND EXISTS (SELECT 1 FROM changed JOIN cancellation ON record = changed.id)
    )
    SELECT link.record, position, wanted_id, wanted_heading, target, source, format
    FROM affected JOIN link USING (record, position) JOIN record ON id = link.record
"""


def replace_links(db: sqlite3.Connection, record_id: str, links: Iterable[Link]) -> None:
    rows = [
        (
            record_id,
            position,
            link.id,
            link.kind and link.heading and heading_key(link.kind, link.heading),
        )
        for position, link in enumerate(links)
    ]
    db.execute("DELETE FROM link WHERE record = ?", (record_id,))
    db.executemany("INSERT INTO link VALUES (?, ?, ?, ?, NULL)", rows)


def resolve_links(store: Store) -> set[str]:
    """Bring the affected links up to date, and name the records whose links have moved."""
    moved = []
    for record, position, wanted_id, heading, old, source, format_ in store.db.execute(_AFFECTED):
        # Numbers in MARC are the agency's own; a table may refer to any id of the store.
        target = _by_id(store, wanted_id, source if format_ == "marc21" else None)
        if target is None and (format_ == "marc21" or not wanted_id):
            target = _by_heading(store, heading, source)
        target = None if target == record else target
        if target != old:
            moved.append((target, record, position))
    store.db.executemany("UPDATE link SET target = ? WHERE record = ? AND position = ?", moved)
    return {record for _, record, _ in moved}


def _by_id(store: Store, wanted: str | None, source: str | None) -> str | None:
    query = "SELECT 1 FROM record WHERE id = ? AND source = coalesce(?, source)"
    if wanted is None or not store.db.execute(query, (wanted, source)).fetchone():
        return None
    found = [wanted] if store.is_live(wanted) else store.successors(wanted)
    return found[0] if len(found) == 1 else None


def _by_heading(store: Store, key: str | None, source: str) -> str | None:
    """A heading names one record only within one source, and only if no other has it."""
    query = "SELECT id FROM record WHERE heading_key = ? AND source = ? AND +live LIMIT 2"
    found = store.db.execute(query, (key, source)).fetchall()
    return str(found[0][0]) if len(found) == 1 else None
