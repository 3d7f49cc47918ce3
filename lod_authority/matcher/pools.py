"""A pool of candidates, and finding in it those that are worth comparing."""

import sqlite3
from abc import ABC, abstractmethod
from collections.abc import Iterable
from functools import lru_cache

from lod_authority.matcher.clues import Rarity
from lod_authority.matcher.terms import of_groups, searches, sounds, terms_of
from lod_authority.model.bearer import Bearer
from lod_authority.store.name_index import NameIndex

_PER_SEARCH = 30
_ENOUGH = 90
_MOST_NAMES = 12  # of a query; a VIAF cluster may have hundreds


class Pool(ABC):
    def __init__(self, index: NameIndex, size: int) -> None:
        self.index = index
        count = lru_cache(1 << 15)(index.count)
        self.rarity = Rarity(size, lambda word: count(sounds(word)[0]))

    @abstractmethod
    def bearer(self, row: int) -> Bearer: ...

    @abstractmethod
    def rows_with(self, registry: str, value: str) -> list[int]: ...

    def candidates(
        self, query: Bearer, groups: Iterable[str] = (), quick: bool = False
    ) -> list[Bearer]:
        """With `groups`, only bearers of those are looked for by name.

        A `quick` search is for queries that are mostly not in the pool, and allows for no slips.
        """
        rows = dict.fromkeys(row for each in query.identifiers for row in self.rows_with(*each))
        kinds = of_groups(groups)
        for name in query.names[:_MOST_NAMES]:
            most = len(rows) + _ENOUGH
            for search in searches(query, name, self.rarity, quick):
                if search and len(rows) < most:
                    rows.update(dict.fromkeys(self.index.find([*search, *kinds], _PER_SEARCH)))
        return list(map(self.bearer, rows))


class MemoryPool(Pool):
    def __init__(self, bearers: Iterable[Bearer]) -> None:
        self._bearers = list(bearers)
        self._identified: dict[tuple[str, str], list[int]] = {}
        self._db = sqlite3.connect(":memory:")
        index = NameIndex(self._db)
        index.create()
        index.add(enumerate(map(terms_of, self._bearers)))
        for row, bearer in enumerate(self._bearers):
            for identifier in bearer.identifiers:
                self._identified.setdefault(identifier, []).append(row)
        self._db.commit()
        super().__init__(index, len(self._bearers))

    def close(self) -> None:
        self._db.close()

    def bearer(self, row: int) -> Bearer:
        return self._bearers[row]

    def rows_with(self, registry: str, value: str) -> list[int]:
        return self._identified.get((registry, value), [])
