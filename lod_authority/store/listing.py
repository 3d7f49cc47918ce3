"""The lists of records: from A to Z, by a search, and in the order of their last change."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lod_authority.store.changes import PUBLISHED
from lod_authority.store.rows import Row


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


class Header(NamedTuple):
    """A record as a harvester first sees it."""

    id: str
    change: int
    live: bool
    kind: str | None
    published: str


class Selection(NamedTuple):
    kinds: Sequence[str] = ()
    born_from: int | None = None
    born_to: int | None = None
    died_from: int | None = None
    died_to: int | None = None


_HEADERS = f"""
    SELECT id, change, listing.live, listing.kind, {PUBLISHED.format("change")}
    FROM listing CROSS JOIN record USING (n)
"""
_IN_RANGE = "change > ?1 AND change <= ?2 AND (?3 IS NULL OR listing.kind = ?3)"
_MATCHES = "n IN (SELECT rowid FROM name_index WHERE name_index MATCH ?)"
_BOUNDS = ("start_year >= ?", "start_year <= ?", "end_year >= ?", "end_year <= ?")


class Listing:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def entry(self, row: int) -> Entry | None:
        query = f"SELECT {', '.join(Entry._fields)} FROM listing WHERE n = ?"
        found = self._db.execute(query, (row,)).fetchone()
        return Entry(*found) if found else None

    def put(self, rows: Iterable[Row]) -> None:
        """Each is a record's row, the position of its change, and its entry."""
        values = "?, " * (2 + len(Entry._fields))
        self._db.executemany(f"REPLACE INTO listing VALUES ({values}NULL, NULL)", rows)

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

    def letters(self) -> dict[str, int]:
        query = "SELECT letter, count(*) FROM listing WHERE live GROUP BY 1 ORDER BY max(sort_key)"
        return dict(self._db.execute(query))

    def under(self, letter: str, page: slice) -> list[int]:
        query = """
            SELECT n FROM listing WHERE live AND letter = ? ORDER BY sort_key, n LIMIT ? OFFSET ?
        """
        rows = self._db.execute(query, (letter, page.stop - page.start, page.start))
        return [row for (row,) in rows]

    def ranked(
        self, first: Sequence[int], tiers: Sequence[str], selection: Selection, page: slice
    ) -> tuple[int, list[tuple[int, int]]]:
        """How many records are selected, and a page of their rows, each with its rank.

        The rows in `first` have rank 0, and any other that of the first full-text search that it
        matches, from 1. Each search includes those before it. With none, all records match.
        """
        pinned = f"n IN ({', '.join(map(str, first))})"
        kinds, *years = selection
        terms: list[tuple[str, Sequence[str | int]]] = [("+live", ())]
        terms += [(f"({pinned} OR {_MATCHES})" if first else _MATCHES, (s,)) for s in tiers[-1:]]
        terms += [(f"kind IN ({', '.join('?' * len(kinds))})", kinds)] if kinds else []
        terms += [(b, (y,)) for b, y in zip(_BOUNDS, years, strict=True) if y is not None]
        found = f"FROM listing WHERE {' AND '.join(condition for condition, _ in terms)}"
        values = [value for _, given in terms for value in given]
        (total,) = self._db.execute(f"SELECT count(*) {found}", values).fetchone()
        cases = "".join(f" WHEN {_MATCHES} THEN {rank}" for rank in range(1, len(tiers)))
        query = f"""
            SELECT n, CASE WHEN {pinned} THEN 0{cases} ELSE {len(tiers)} END AS rank {found}
            ORDER BY rank, {"words, " if tiers else ""}sort_key, n LIMIT ? OFFSET ?
        """
        window = (page.stop - page.start, page.start)
        return total, self._db.execute(query, (*tiers[:-1], *values, *window)).fetchall()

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
