"""Which live records take the place of each dead one."""

import sqlite3
from collections.abc import Iterable, Iterator, Mapping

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
        SELECT *, ifnull(ending IN ('merged', 'withdrawn'), 0) AS by_owner FROM record
        WHERE id = ? AND ending IS NOT 'undone'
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
    affected = db.execute(_AFFECTED).fetchall()
    successors = _successors(db, [record_id for record_id, live in affected if not live])
    for record_id, _ in affected:
        query = "SELECT successor, same FROM succession WHERE record = ?"
        before = set(db.execute(query, (record_id,)))
        after = successors.get(record_id, set())
        if before != after:
            db.execute("DELETE FROM succession WHERE record = ?", (record_id,))
            rows = [(record_id, *each) for each in after]
            db.executemany("INSERT INTO succession VALUES (?, ?, ?)", rows)
            yield record_id
        yield from (successor for successor, same in before | after if same)


def _successors(db: sqlite3.Connection, dead: list[str]) -> dict[str, set[tuple[str, bool]]]:
    """Each record on the way is read once, however many chains pass through it."""
    before: dict[str, list[str]] = {}  # the records that give way to each one
    living, breaks, seen, waiting = set(), [], set(dead), list(dead)
    while waiting:
        record_id = waiting.pop()
        (ending,) = db.execute("SELECT ending FROM record WHERE id = ?", (record_id,)).fetchone()
        if ending in ("withdrawn", "split"):
            breaks.append(record_id)
        for heir, live in db.execute(_NEXT, (record_id,)):
            before.setdefault(heir, []).append(record_id)
            if live:
                living.add(heir)
            elif heir not in seen:
                seen.add(heir)
                waiting.append(heir)
    heirs: dict[str, list[str]] = {}
    for heir in living:
        for record_id in _leading_to([heir], before) - {heir}:
            heirs.setdefault(record_id, []).append(heir)
    broken = _leading_to(breaks, before)
    return {
        record_id: {(heir, len(found) == 1 and record_id not in broken) for heir in found}
        for record_id, found in heirs.items()
    }


def _leading_to(ends: Iterable[str], before: Mapping[str, list[str]]) -> set[str]:
    """The ends themselves, and every record from which a chain reaches one."""
    found = set(ends)
    waiting = list(found)
    while waiting:
        new = set(before.get(waiting.pop(), ())) - found
        found |= new
        waiting += new
    return found
