"""The stored bearers of a name that a row may be. Many of one name are indexed in memory."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import chain

from lod_authority.model.dates import exact_year
from lod_authority.model.entity import Entity, Kind
from lod_authority.model.likeness import DATES
from lod_authority.store import keys
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer

_FEW = 8
_ANY, _VAGUE, _DATED, _UNDATED = "any", "vague", "dated", "undated"
_Crowd = dict[Hashable, dict[str, None]]  # ids by what a row could share with their records


class Crowds:
    def __init__(self, writer: Writer) -> None:
        self._writer = writer
        self._crowds: dict[str, _Crowd] = {}
        self.attempts: dict[Hashable, int] = {}  # at minting an id, where the first was taken
        # A build neither ends records nor merges them, so one look-up serves all rows of a name.
        self.ended = lru_cache(64)(writer.ended)
        self.survivors_once_named = lru_cache(64)(writer.survivors_once_named)

    def bearers(
        self, kind: Kind, name: str, row: Entity, is_spent: Callable[[str], object] | None = None
    ) -> Iterator[Record]:
        """The main records of this name, less many whose dates cannot agree with the row's.

        An undated record that `is_spent` is not offered again, unless it shares an identifier.
        """
        key = keys.name_key(kind, name)
        if key not in self._crowds:
            if len(ids := self._writer.ids_named(key, _FEW + 1)) <= _FEW:
                return self._main_records(ids, key)
            self._crowds[key], self._writer.arrivals[key] = {}, self._writer.ids_named(key, -1)
        crowd, arrivals = self._crowds[key], self._writer.arrivals[key]
        for record_id in arrivals:
            for record in self._main_records([record_id], key):
                for mark in _marks(record.entity) if record.entity else ():
                    crowd.setdefault(mark, {})[record_id] = None
        arrivals.clear()
        found = chain.from_iterable(crowd.get(mark, ()) for mark in _sought(row))
        if not _is_dated(row):
            found = chain(found, _unspent(crowd.get(_UNDATED, {}), is_spent))
        return self._main_records(found, key)

    def _main_records(self, ids: Iterable[str], key: str) -> Iterator[Record]:
        for record in map(self._writer.get, ids):
            if not (record and record.live and record.entity):
                continue
            if keys.name_key(record.entity.kind, record.entity.name) == key:
                yield (record.person and self._writer.get(record.person)) or record


def _unspent(ids: dict[str, None], is_spent: Callable[[str], object] | None) -> Iterator[str]:
    """The first is always given, so that a row can be told of one namesake."""
    spent = []
    try:
        for at, record_id in enumerate(ids):
            if at and is_spent and is_spent(record_id):
                spent.append(record_id)
            else:
                yield record_id
    finally:
        for record_id in spent:
            del ids[record_id]


def _is_dated(entity: Entity) -> bool:
    return any(entity.fact(name) for name in DATES)


def _years(entity: Entity) -> tuple[int | None, int | None] | None:
    """None unless its dates are plain years of a beginning and an end."""
    start, end = years = tuple(map(exact_year, entity.dates))
    exact = all(
        (year is None) == (not date) for year, date in zip(years, entity.dates, strict=True)
    )
    return (start, end) if exact and not entity.fact("active") else None


def _marks(entity: Entity) -> list[Hashable]:
    if not _is_dated(entity):
        return [_UNDATED, *entity.identifiers]
    if not (years := _years(entity)):
        return [_DATED, _VAGUE]
    return [_DATED, years, (years[0], _ANY), (_ANY, years[1])]


def _sought(row: Entity) -> list[Hashable]:
    if not _is_dated(row):
        return list(row.identifiers)
    if not (years := _years(row)):
        return [_DATED]
    start, end = years
    if start is None or end is None:
        return [_VAGUE, (_ANY, end) if start is None else (start, _ANY)]
    return [_VAGUE, years, (start, None), (None, end)]
