"""Which live records take the place of each dead one."""

import sqlite3
from collections.abc import Iterator

# The dead records whose successors may have changed in this build, and those that live again.
_AFFECTED = """
    WITH RECURSIVE affected(id) AS (
        SELECT id FROM touched WHERE written AND (
            NOT fresh OR EXISTS (SELECT 1 FROM cancellation WHERE record = id)
            OR EXISTS (SELECT 1 FROM named_successor WHERE successor = id)
        )
        UNION SELECT old.id FROM affected CROSS JOIN cancellation ON record = affected.id
            CROSS JOIN record old ON old.number = cancellation.number AND NOT old.live
        UNION SELECT record FROM affected CROSS JOIN named_successor ON successor = id
        UNION SELECT record FROM affected CROSS JOIN succession ON successor = id
        UNION SELECT successor FROM affected CROSS JOIN succession ON record = id
        UNION SELECT old.id FROM affected
            CROSS JOIN record old ON old.person = affected.id AND NOT old.live
    )
    SELECT id, live FROM affected CROSS JOIN record USING (id)
    WHERE NOT live OR EXISTS (SELECT 1 FROM succession WHERE record = id)
"""
# The owner's word overrules the agency's, whose numbers count only within its own file.
_NEXT = """
    WITH old AS (
        SELECT *, ifnull(ending IN ('merged', 'withdrawn'), 0) AS by_owner FROM record WHERE id = ?
    )
    SELECT heir.id, heir.live FROM old CROSS JOIN cancellation USING (number)
        CROSS JOIN record heir ON heir.id = record AND heir.source = old.source
        WHERE NOT by_owner
    UNION SELECT heir.id, heir.live FROM old CROSS JOIN named_successor ON record = old.id
        CROSS JOIN record heir ON heir.id = successor WHERE by_owner OR heir.source = old.source
    UNION SELECT heir.id, heir.live FROM old CROSS JOIN record heir ON heir.id = old.person
        WHERE NOT by_owner AND old.entity NOTNULL  -- a name that is now secret leads to nobody
"""


def settle_succession(db: sqlite3.Connection) -> Iterator[str]:
    """Bring the table up to date with a build, and name the records that may read differently."""
    for record_id, live in db.execute(_AFFECTED).fetchall():
        query = "SELECT successor, same FROM succession WHERE record = ?"
        before = set(db.execute(query, (record_id,)))
        after = set() if live else _successors(db, record_id)
        if before != after:
            db.execute("DELETE FROM succession WHERE record = ?", (record_id,))
            rows = [(record_id, *each) for each in after]
            db.executemany("INSERT INTO succession VALUES (?, ?, ?)", rows)
            yield record_id
        yield from (successor for successor, same in before | after if same)


def _successors(db: sqlite3.Connection, record_id: str) -> set[tuple[str, bool]]:
    found, seen, waiting, same = set(), {record_id}, [record_id], True
    while waiting:
        dead = waiting.pop()
        (ending,) = db.execute("SELECT ending FROM record WHERE id = ?", (dead,)).fetchone()
        same = same and ending not in ("withdrawn", "split")
        for heir, live in db.execute(_NEXT, (dead,)):
            if live:
                found.add(heir)
            elif heir not in seen:
                seen.add(heir)
                waiting.append(heir)
    return {(heir, same and len(found) == 1) for heir in found}
