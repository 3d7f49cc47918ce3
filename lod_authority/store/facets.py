"""The table `facet`: for each value of a facet, the set of the live records that have it.

The sets are compressed bitmaps of `record.n`, so that selecting and counting need no pass over
the records. They follow from the table `listing`, which publishing brings up to date first.
"""

import sqlite3
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator

from pyroaring import AbstractBitMap, BitMap, FrozenBitMap

from lod_authority.store.listing import json_list

Key = tuple[str, str]  # a facet's name, and one of its values
_COLUMNS = "n, kind, letter, words, start_year, end_year"
_OF_COLUMNS = ("kind", "letter", "words", "born", "died")


def packed(keys: Iterable[Key]) -> str:
    """For the column `listing.facets`. A value has no line break."""
    return "\n".join(sorted({f"{name}={value}" for name, value in keys}))


class Facets:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._db = connection

    def totals(self, name: str) -> dict[str, int]:
        query = "SELECT value, total FROM facet WHERE name = ? ORDER BY total DESC, value"
        return dict(self._db.execute(query, (name,)))

    def sets(self, name: str) -> dict[str, FrozenBitMap]:
        """Of every value, the commonest first."""
        query = "SELECT value, records FROM facet WHERE name = ? ORDER BY total DESC, value"
        found = self._db.execute(query, (name,))
        return {value: FrozenBitMap.deserialize(blob) for value, blob in found}

    def having(self, name: str, values: Iterable[str]) -> BitMap:
        query = """
            SELECT records FROM facet WHERE name = ? AND value IN (SELECT value FROM json_each(?))
        """
        found = self._db.execute(query, (name, json_list(values)))
        return BitMap().union(*(BitMap.deserialize(blob) for (blob,) in found))

    def values_in(self, name: str, rows: AbstractBitMap) -> Iterator[str]:
        """Each value as often as these records have it. It is for few records."""
        query = "SELECT facets FROM json_each(?) CROSS JOIN listing ON n = value"
        start = f"{name}="
        for (text,) in self._db.execute(query, (json_list(rows),)):
            yield from (line[len(start) :] for line in text.split("\n") if line.startswith(start))

    def of_columns(self) -> dict[Key, BitMap]:
        """The sets that the listing of format 1 can give, for a store that has no others yet."""
        return _gathered(self._db.execute(f"SELECT {_COLUMNS}, '' FROM listing WHERE +live"))

    def lacking(self, after: int | None) -> list[tuple[int, str]]:
        """The row and id of live records whose values must be worked out. With None, of all.

        A link that was judged outside a build has left its record without a digest.
        """
        found = "SELECT n, id FROM listing CROSS JOIN record USING (n) WHERE +listing.live"
        if after is None:
            return self._db.execute(found).fetchall()
        query = f"{found} AND change > ? AND (facets IS NULL OR shown IS NULL)"
        return self._db.execute(query, (after,)).fetchall()

    def note(self, values: Iterable[tuple[str, int]]) -> None:
        """Each is what `packed` gave, and a row."""
        self._db.executemany("UPDATE listing SET facets = ? WHERE n = ?", values)

    def changed_after(self, position: int) -> BitMap:
        return BitMap(
            n for (n,) in self._db.execute("SELECT n FROM listing WHERE change > ?", (position,))
        )

    def gather_all(self) -> None:
        self._db.execute("DELETE FROM facet")
        query = f"SELECT {_COLUMNS}, facets FROM listing WHERE +live"
        self._put(_gathered(self._db.execute(query)))

    def gather(self, rows: BitMap) -> None:
        """Take these records out of every set, and put them where the listing now has them."""
        query = f"""
            SELECT {_COLUMNS}, facets FROM json_each(?) CROSS JOIN listing ON n = value WHERE +live
        """
        changed = _gathered(self._db.execute(query, (json_list(rows),)))
        for name, value, blob in self._db.execute("SELECT name, value, records FROM facet"):
            old, key = BitMap.deserialize(blob), (name, value)
            if key in changed or old.intersect(rows):
                changed[key] = (old - rows) | changed.get(key, BitMap())
                if changed[key] == old:
                    del changed[key]
        self._put(changed)

    def _put(self, sets: dict[Key, BitMap]) -> None:
        gone = (key for key, rows in sets.items() if not rows)
        self._db.executemany("DELETE FROM facet WHERE name = ? AND value = ?", gone)
        self._db.executemany(
            "REPLACE INTO facet VALUES (?, ?, ?, ?)",
            ((*key, len(rows), rows.serialize()) for key, rows in sorted(sets.items()) if rows),
        )


def _gathered(listed: sqlite3.Cursor) -> dict[Key, BitMap]:
    """This runs for every record of a build, so it first groups the rows by what is at hand."""
    columns: list[defaultdict[object, array[int]]] = [defaultdict(_rows) for _ in _OF_COLUMNS]
    kinds, letters, lengths, births, deaths = columns
    lines: defaultdict[str, array[int]] = defaultdict(_rows)
    for row, kind, letter, words, born, died, facets in listed:
        kinds[kind].append(row)
        letters[letter].append(row)
        lengths[words].append(row)
        births[born].append(row)
        deaths[died].append(row)
        for line in facets.split("\n"):
            lines[line].append(row)
    sets: defaultdict[Key, BitMap] = defaultdict(BitMap)
    for name, column in zip(_OF_COLUMNS, columns, strict=True):
        sets |= {(name, str(v)): BitMap(rows) for v, rows in column.items() if v is not None}
    for year, rows in births.items():
        if isinstance(year, int):
            sets["century", str(year - year % 100)].update(rows)
    for line in filter(None, lines):
        name, _, value = line.partition("=")
        sets[name, value] = BitMap(lines[line])
    return dict(sets)


def _rows() -> "array[int]":
    return array("I")
