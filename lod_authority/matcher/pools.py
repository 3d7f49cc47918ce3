"""A pool of candidates, and finding in it those that are worth comparing."""

import sqlite3
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence

from lod_authority.matcher.clues import Rarity
from lod_authority.matcher.implied_names import forms_of
from lod_authority.matcher.promise import Promise, Prospect, promising
from lod_authority.matcher.searches import PER_SEARCH, Searches, exact_searches
from lod_authority.matcher.terms import Search, of_groups, terms_of, typed
from lod_authority.matcher.words import Word, translations
from lod_authority.model.bearer import Bearer
from lod_authority.store.name_index import NameIndex

_MOST_NAMES = 12  # of a query; a VIAF cluster may have hundreds
_MOST_COUNTS = 1 << 17
_SPARE = 2  # candidates that are compared beyond those that are asked for
_ALL = 90
_FEW = 100  # rows
_DENSE = "gi"  # how the terms for a group and an initial begin, which a great many records have


class Pool(ABC):
    """`counts` keeps how many records have each term, for as long as the index stays as it is."""

    gives_hopeless = True  # as candidates, to fill the list

    def __init__(
        self, db: sqlite3.Connection, size: int, counts: dict[str, int] | None = None
    ) -> None:
        self._db, self._counts = db, {} if counts is None else counts
        self.index = NameIndex(db)
        self.rarity = Rarity(size, self._count, self._count_translated, self._count_spelt)

    @abstractmethod
    def bearer(self, row: int) -> Bearer: ...

    @abstractmethod
    def rows_with(self, registry: str, value: str) -> list[int]: ...

    def candidates(
        self, query: Bearer, groups: Iterable[str] = (), limit: int | None = 5
    ) -> list[Bearer]:
        """Those that may be among the best `limit`. With `groups`, only bearers of those.

        Without a limit none is pruned, since something that the index lacks is to decide.
        """
        names, kinds = query.names[:_MOST_NAMES], of_groups(groups)
        if query.group != "person":
            names = tuple(forms_of(names, towns=True))[: 2 * _MOST_NAMES]
        limit = None if query.titles or query.citations else limit
        strict = bool(limit) and not self.gives_hopeless
        promise = Promise(query, names, self.rarity, strict)
        found: dict[int, Prospect] = {}
        sought: dict[object, bool] = {}  # a name's readings lead to some of the same searches

        def find(search: Search, most: int = PER_SEARCH) -> bool:
            if (key := (frozenset(map(tuple, search)), most)) not in sought:
                rows = self._terms([*search, *kinds], most) if search and all(search) else []
                found.update((row, promise.of(terms)) for row, terms in rows if row not in found)
                sought[key] = len(rows) < most
            return sought[key]

        for name in names:
            Searches(query, name, self.rarity, find, strict).close()
        for name in names:
            if not (limit and any(each.is_close for each in found.values())):
                Searches(query, name, self.rarity, find, strict).loose()
        most = max(limit, 5) + _SPARE if limit else _ALL
        best = promising(found, most, strict)
        return self._with_numbered(query, best)

    def namesakes(self, query: Bearer) -> list[Bearer]:
        """For queries that are mostly not in the pool: it is quick, and allows for no slips."""
        names = query.names[:_MOST_NAMES]
        searches = (each for name in names for each in exact_searches(query, name, self.rarity))
        rows = (row for each in searches for row in self.index.find(each, PER_SEARCH))
        return self._with_numbered(query, rows)

    def _with_numbered(self, query: Bearer, rows: Iterable[int]) -> list[Bearer]:
        numbered = (row for each in query.identifiers for row in self.rows_with(*each))
        return list(map(self.bearer, dict.fromkeys([*numbered, *rows])))

    def _terms(self, search: Search, most: int) -> list[tuple[int, str]]:
        """Reading a few rows costs less than finding them in the long list of a dense term."""
        sparse = [group for group in search if not any(term[0] in _DENSE for term in group)]
        if len(sparse) == len(search) or not any(map(self._is_few, sparse)):
            return self.index.with_terms(search, most)
        return self.index.with_terms(sparse, most, [each for each in search if each not in sparse])

    def _is_few(self, group: Sequence[str]) -> bool:
        """Judged by the likeliest sound, which has been counted already."""
        return group[0][0] == "s" and self._counts.get(group[0][1:], _FEW) < _FEW

    def _count(self, one: Word) -> int:
        return self._count_sound(one.sounds[0])

    def _count_translated(self, forename: Word) -> int:
        if (count := self._counts.get(key := f"{forename.text}*")) is None:
            count = self._counts[key] = sum(map(self._count_sound, translations(forename)))
        return count

    def _count_spelt(self, one: Word) -> int:
        if (count := self._counts.get(key := f"{one.text}=")) is None:
            count = self._counts[key] = sum(map(self.index.count, typed(one)))
        return count

    def _count_sound(self, sound: str) -> int:
        if (count := self._counts.get(sound)) is None:
            if len(self._counts) > _MOST_COUNTS:
                self._counts.clear()
            count = self._counts[sound] = self.index.count(f"s{sound}")
        return count


class MemoryPool(Pool):
    def __init__(self, bearers: Iterable[Bearer]) -> None:
        self._bearers = list(bearers)
        self._identified: dict[tuple[str, str], list[int]] = {}
        super().__init__(sqlite3.connect(":memory:"), len(self._bearers))
        self.index.create()
        self.index.add(enumerate(map(terms_of, self._bearers)))
        for row, bearer in enumerate(self._bearers):
            for identifier in bearer.identifiers:
                self._identified.setdefault(identifier, []).append(row)
        self._db.commit()

    def close(self) -> None:
        self._db.close()

    def bearer(self, row: int) -> Bearer:
        return self._bearers[row]

    def rows_with(self, registry: str, value: str) -> list[int]:
        return self._identified.get((registry, value), [])
