"""The lists of records: from A to Z, by a search, and in the order of their last change."""

import json
import sqlite3
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from pyroaring import AbstractBitMap

from lod_authority.store.changes import PUBLISHED


class Entry(NamedTuple):
    """A row of the table `listing`, but for its places in the store, the feed and the alphabet."""

    shown: str | None
    live: bool
    kind: str | None
    language: str | None = None
    start_year: int | None = None
    end_year: int | None = None
    words: int | None = None
    doubtful: int = 0
    rejected: int = 0
    facets: str | None = None


ENTRY_COLUMNS = ", ".join(Entry._fields)


class Header(NamedTuple):
    """A record as a harvester first sees it."""

    id: str
    change: int
    live: bool
    kind: str | None
    published: str


_HEADERS = f"""
    SELECT id, change, listing.live, listing.kind, {PUBLISHED.format("change")}
    FROM listing CROSS JOIN record USING (n)
"""
_IN_RANGE = "change > ?1 AND change <= ?2 AND (?3 IS NULL OR listing.kind = ?3)"


def json_list(values: Iterable[str | int]) -> str:
    """For `json_each`, which takes more values than a statement can have parameters."""
    return json.dumps(list(values))


class Listing:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def entry(self, row: int) -> Entry | None:
        query = f"SELECT {ENTRY_COLUMNS} FROM listing WHERE n = ?"
        found = self._db.execute(query, (row,)).fetchone()
        return Entry(*found) if found else None

    def counts(self, column: str) -> dict[str, int]:
        """Of live records, by `kind` or `language`; the largest first."""
        query = f"""
            SELECT ifnull({column}, ''), count(*) FROM listing NOT INDEXED WHERE live
            GROUP BY 1 ORDER BY 2 DESC, 1
        """
        return dict(self._db.execute(query))

    def to_file(self, after: int) -> Iterator[tuple[int, str, str | None]]:
        """The live records changed after a position: row, heading, and MARC indicators of a 130."""
        query = """
            SELECT n, heading, iif(
                record.kind IN ('work', 'expression')
                AND json_extract(entity, '$.concepts[0].heading.field[0]') = '130',
                json_extract(entity, '$.concepts[0].heading.field[1]'), NULL
            ) FROM listing CROSS JOIN record USING (n) WHERE change > ? AND +listing.live
        """
        return self._db.execute(query, (after,))

    def file(self, places: Iterable[tuple[str, bytes, int]]) -> None:
        self._db.executemany("UPDATE listing SET letter = ?, sort_key = ? WHERE n = ?", places)

    def last_key(self, letter: str) -> bytes:
        """Letters are put in order by it."""
        query = "SELECT max(sort_key) FROM listing WHERE live AND letter = ?"
        return bytes(self._db.execute(query, (letter,)).fetchone()[0])

    def under(self, letter: str, page: slice) -> list[int]:
        query = """
            SELECT n FROM listing WHERE live AND letter = ? ORDER BY sort_key, n LIMIT ? OFFSET ?
        """
        rows = self._db.execute(query, (letter, page.stop - page.start, page.start))
        return [row for (row,) in rows]

    def among(self, letter: str, rows: AbstractBitMap, page: slice) -> list[int]:
        """A page of those under a letter that are among the rows."""
        query = "SELECT n FROM listing WHERE live AND letter = ? ORDER BY sort_key, n"
        found = (row for (row,) in self._db.execute(query, (letter,)) if row in rows)
        return list(islice(found, page.start, page.stop))

    def in_filing_order(self, rows: Iterable[int], page: slice) -> list[int]:
        query = """
            SELECT n FROM json_each(?) CROSS JOIN listing ON n = value
            ORDER BY sort_key, n LIMIT ? OFFSET ?
        """
        found = self._db.execute(query, (json_list(rows), page.stop - page.start, page.start))
        return [row for (row,) in found]

    def header(self, record_id: str) -> Header | None:
        query = f"{_HEADERS} WHERE n = (SELECT n FROM record WHERE id = ?)"
        row = self._db.execute(query, (record_id,)).fetchone()
        return Header(*row) if row else None

    def headers(self, after: int, last: int, kind: str | None, limit: int) -> list[Header]:
        """Of the records whose last change lies between two positions."""
        query = f"{_HEADERS} WHERE {_IN_RANGE} ORDER BY change LIMIT ?4"
        return [Header(*row) for row in self._db.execute(query, (after, last, kind, limit))]

    def count_headers(self, after: int, last: int, kind: str | None) -> int:
        query = f"SELECT count(*) FROM listing WHERE {_IN_RANGE}"
        return int(self._db.execute(query, (after, last, kind)).fetchone()[0])

    def links(self, registry: str) -> Iterator[tuple[str, str]]:
        """Each published number of a registry with its record, as `Store.published` has them."""
        query = """
            SELECT value, record FROM (
                SELECT value, record FROM identifier WHERE registry = ?1
                EXCEPT SELECT value, record FROM judgement
                WHERE registry = ?1 AND verdict = 'rejected' AND judge NOTNULL
                UNION SELECT value, record FROM judgement made
                WHERE registry = ?1 AND verdict = 'accepted' AND hold IS NULL
                AND (judge NOTNULL OR score IS NULL OR NOT EXISTS (
                    SELECT value FROM identifier WHERE (record, registry) = (made.record, ?1)
                    EXCEPT SELECT value FROM judgement WHERE (record, registry) = (made.record, ?1)
                    AND verdict = 'rejected' AND judge NOTNULL
                ))
            ) CROSS JOIN record ON id = record WHERE live
        """
        return self._db.execute(query, (registry,))

    def latest(self, limit: int) -> list[int]:
        """The rows of the live records that have changed last."""
        query = "SELECT n FROM listing WHERE +live ORDER BY change DESC LIMIT ?"
        return [row for (row,) in self._db.execute(query, (limit,))]

    def to_review(self, rejected: bool) -> list[tuple[int, int]]:
        """A row and a number for each heading that is doubtful, or else for each rejected one."""
        query = "SELECT n, iif(?, rejected, doubtful) FROM listing WHERE doubtful OR rejected"
        return [(n, at) for n, count in self._db.execute(query, (rejected,)) for at in range(count)]

    def in_rows(self, after: int, last: int) -> list[tuple[str, str]]:
        """The id of each live record between two rows, and when it last changed."""
        query = "SELECT id, modified FROM record WHERE n > ? AND n <= ? AND +live"
        return self._db.execute(query, (after, last)).fetchall()
