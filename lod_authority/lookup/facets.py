"""Narrowing a set of records by facets, counting their values, and putting it in order."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from math import inf
from typing import Any, NamedTuple, TypeVar

from pyroaring import AbstractBitMap, BitMap

from lod_authority.publish.facets import linked, state_of
from lod_authority.store.reader import Store

COUNTED = ("kind", "century", "country", "occupation", "gender", "linked")
FACETS = (*COUNTED, "birthplace", "place")
IN_EVERY_STORE = ("kind", "century")
MOST_OCCUPATIONS = 30
_Kept = TypeVar("_Kept")
Sets = Mapping[str, AbstractBitMap]


class Selection(NamedTuple):
    """A record has one of the chosen values of each facet, and lies within the years."""

    chosen: Mapping[str, Sequence[str]] = {}
    born_from: int | None = None
    born_to: int | None = None
    died_from: int | None = None
    died_to: int | None = None


class Tally(NamedTuple):
    counts: dict[str, int]  # they are exact
    complete: bool  # whether no value was left out


class FacetIndex:
    """A store's facets. `memory` keeps what was read of them from one request to the next."""

    def __init__(self, store: Store, memory: dict[str, Any]) -> None:
        self._store, self._memory = store, memory
        self._state, self._position = state_of(store), store.changes.position()
        self._version = self._state or (self._position, store.setting("filing"))
        self.names = FACETS if self._state else IN_EVERY_STORE

    def totals(self, name: str) -> dict[str, int]:
        """Of the whole store, the largest first."""
        if self._state:
            return self._store.facets.totals(name)
        return {value: len(rows) for value, rows in self._sets(name).items()}

    def letters(self) -> dict[str, int]:
        """In the order of the alphabet, each with its number of records."""

        def read() -> dict[str, int]:
            totals = self.totals("letter")
            return {each: totals[each] for each in sorted(totals, key=self._store.listing.last_key)}

        return self._kept("letters", read)

    def live(self) -> AbstractBitMap:
        return self._kept("live", lambda: BitMap().union(*self._sets("kind").values()))

    def selected(self, rows: AbstractBitMap, selection: Selection, but: str = "") -> AbstractBitMap:
        """Those of the rows that are selected, if the facet `but` is left aside."""
        for name, values in selection.chosen.items():
            if name != but:
                rows = rows & self._having(name, values)
        for name, (first, last) in (("born", selection[1:3]), ("died", selection[3:])):
            if first is not None or last is not None:
                low, high = -inf if first is None else first, inf if last is None else last
                years = [year for year in self._sets(name) if low <= int(year) <= high]
                rows = rows & self._having(name, years)
        return rows

    def tallies(self, rows: AbstractBitMap, selection: Selection) -> dict[str, Tally]:
        """A facet's own choice does not narrow its counts, so that more values can be chosen."""
        rows = self.selected(rows, selection._replace(chosen={}))
        selection, tallies = Selection(selection.chosen), {}
        for name in (name for name in COUNTED if name in self.names):
            within, sets = self.selected(rows, selection, but=name), self._sets(name)
            if name == "occupation":
                counts = self._commonest(name, within, MOST_OCCUPATIONS + 1)
            else:
                counts = {v: within.intersection_cardinality(each) for v, each in sets.items()}
            ranked = sorted(filter(counts.get, counts), key=lambda value: (-counts[value], value))
            shown = ranked[:MOST_OCCUPATIONS] if name == "occupation" else ranked
            listed = {value: counts[value] for value in shown}
            for value in selection.chosen.get(name, ()):
                listed[value] = within.intersection_cardinality(sets.get(value, BitMap()))
            if name == "century":
                listed = {value: listed[value] for value in sorted(listed, key=int, reverse=True)}
            tallies[name] = Tally(listed, len(shown) == len(ranked))
        return tallies

    def in_order(self, rows: AbstractBitMap, page: slice, by_length: bool) -> list[int]:
        """A page of the rows from A to Z. With `by_length`, the shorter names come first.

        The sets say under which letters the page lies, and only those records are sorted.
        """
        found: list[int] = []
        start, stop, listing = page.start, page.stop, self._store.listing
        for letter, part in self._parts(rows, by_length):
            if start < len(part):
                window = slice(max(start, 0), stop)
                # Where many are selected, reading down the letter fills a page sooner than sorting.
                if not by_length and stop * self.letters()[letter] < 4 * len(part) ** 2:
                    found += listing.among(letter, part, window)
                else:
                    found += listing.in_filing_order(part, window)
            start, stop = start - len(part), stop - len(part)
            if stop <= 0:
                break
        return found

    def _parts(self, rows: AbstractBitMap, by_length: bool) -> Iterator[tuple[str, AbstractBitMap]]:
        lengths, letters = self._sets("words"), self._sets("letter")
        groups = (rows & lengths[each] for each in sorted(lengths, key=int))
        for group in filter(None, groups if by_length else [rows]):
            yield from ((letter, group & letters[letter]) for letter in self.letters())

    def _commonest(self, name: str, rows: AbstractBitMap, most: int) -> Mapping[str, int]:
        """Exact counts, of at least the `most` commonest values, without trying every value."""
        if len(rows) ** 2 < most * len(self.live()):  # so few records are quicker to read
            return Counter(self._store.facets.values_in(name, rows))
        counts, best = {}, [0] * most
        for value, having in self._sets(name).items():
            if len(having) < best[0]:
                break  # the rest are rarer still
            counts[value] = rows.intersection_cardinality(having)
            heapq.heappushpop(best, counts[value])
        return counts

    def _having(self, name: str, values: Sequence[str]) -> AbstractBitMap:
        if name in FACETS and name not in COUNTED:  # places are many, and are not kept in memory
            return self._store.facets.having(name, values)
        sets = self._sets(name)
        return BitMap().union(*(sets[value] for value in values if value in sets))

    def _sets(self, name: str) -> Sets:
        """By value, the largest first."""
        if not self._state:
            return self._kept("columns", self._of_columns).get(name, {})
        if name == "linked":
            return self._linked(self._state.position)
        return self._kept(name, lambda: self._store.facets.sets(name))

    def _of_columns(self) -> dict[str, dict[str, BitMap]]:
        sets: dict[str, dict[str, BitMap]] = {}
        found = self._store.facets.of_columns()
        for name, value in sorted(found, key=lambda key: (-len(found[key]), key)):
            sets.setdefault(name, {})[value] = found[name, value]
        return sets

    def _linked(self, published: int) -> Sets:
        """Links are judged in many small steps, and the stored sets follow only at their end."""
        store = self._store
        version, position, sets = self._memory.get("linked", (None, 0, {}))
        if version != self._version or position > self._position:
            position, sets = published, store.facets.sets("linked")
        if position < self._position:
            rows = store.facets.changed_after(position)
            sets = {value: BitMap(sets.get(value, ())) - rows for value in ("yes", "no")}
            for row in rows:
                if record := store.published(store.id_at(row)):
                    sets[linked(record.entity)].add(row)
        self._memory["linked"] = self._version, self._position, sets
        return dict(sets)

    def _kept(self, name: str, read: Callable[[], _Kept]) -> _Kept:
        if (known := self._memory.get(name)) is None or known[0] != self._version:
            self._memory[name] = known = self._version, read()
        kept: _Kept = known[1]
        return kept
