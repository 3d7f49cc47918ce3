"""Looking up a town, and telling whether a name can mean only that town."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple, cast

from lod_authority.gazetteer.archive import rows
from lod_authority.model.text import folded_words

# A town is what its name means if it is this large, and so many times as large as its namesakes.
_WELL_KNOWN = 20_000
_TIMES_AS_LARGE = 10
_CITY = 500_000  # inhabitants; such a place is known by its names in many languages
ID_DIGITS = 8

# Its own name; its name in Czech, Slovene, Croatian or English; its own name without the river or
# the district that ends it; or any other name that GeoNames has for it, old or in any language.
NameKind = Literal["own", "exonym", "short", "other"]


class Town(NamedTuple):
    """A populated place of any size, or a district of a city."""

    id: int  # in GeoNames
    name: str  # its own, in Latin letters
    country: str  # ISO 3166-1 alpha-2
    division_code: str | None  # GeoNames' code of the first-level division, within the country
    division: str | None  # the name of that division, in the countries where it is known
    latitude: float
    longitude: float
    population: int

    @property
    def iri(self) -> str:
        return f"https://sws.geonames.org/{self.id}/"


class Name(NamedTuple):
    """One name of a town."""

    key: str  # its words, folded and joined by spaces
    text: str
    kind: NameKind
    country: str
    town: int  # the id


def key_of(name: str) -> str:
    return " ".join(folded_words(name))


@lru_cache(16384)
def town_by_id(geonames_id: int) -> Town | None:
    for _, name, country, code, division, north, east, people in rows(
        "towns", f"{geonames_id:0{ID_DIGITS}}\t"
    ):
        position = float(north), float(east)
        return Town(
            geonames_id, name, country, code or None, division or None, *position, int(people)
        )
    return None


def names_from(prefix: str) -> Iterator[Name]:
    """The names whose keys begin so, for a caller that knows the stem of an inflected name."""
    for key, text, kind, country, town in rows("names", prefix):
        yield Name(key, text, cast(NameKind, kind), country, int(town))


def names_of(name: str) -> Iterator[Name]:
    """The names that differ from this one in case, diacritics and punctuation at most."""
    return names_from(f"{key_of(name)}\t")


@lru_cache(4096)
def towns_called(name: str, country: str | None = None) -> tuple[Town, ...]:
    """Every town that has this name, whatever its case and diacritics; the likeliest first."""
    return tuple(town for _, town in _ranked(name, country))


@lru_cache(4096)
def certain_town(name: str, country: str | None = None) -> Town | None:
    """The town that a name means beyond reasonable doubt.

    None if no town has the name, if two have it and neither is far the larger, or if it is as
    likely the name of a country or a region.
    """
    ranked = _ranked(name, country)
    if not ranked:
        return None
    rank, town = ranked[0]
    rivals = [other.population for each, other in ranked[1:] if each == rank]
    if rivals and town.population < max(_WELL_KNOWN, _TIMES_AS_LARGE * rivals[0]):
        return None
    if rank > 1 and not country and town.population < _WELL_KNOWN:
        return None  # a small town's old or foreign name is as likely that of a place we lack
    # Salzburg and Luxembourg are named after their towns, but Wyoming is not.
    seats = _area_seats(name, town.country if country or town.population >= _CITY else None)
    return town if not seats or str(town.id) in seats else None


def is_area(name: str, country: str | None = None) -> bool:
    """Whether a country, a historical land or a first-level division has this name.

    With a country, the divisions of other countries do not count.
    """
    return bool(_area_seats(name, country))


def is_division_of(name: str, country: str) -> bool:
    """Whether one of this country's first-level divisions has the name."""
    return any(within == country for _, within, _ in rows("areas", f"{key_of(name)}\t"))


def _area_seats(name: str, country: str | None) -> list[str]:
    """For each area of this name, the id of the town that it is named after, or nothing."""
    areas = rows("areas", f"{key_of(name)}\t")
    return [seat for _, within, seat in areas if not (country and within) or within == country]


def _ranked(name: str, country: str | None) -> list[tuple[int, Town]]:
    """Names in use rank above the others, and among each those that are spelt as asked."""
    ranks: dict[Town, int] = {}
    for each in names_of(name):
        if country in (None, each.country) and (town := town_by_id(each.town)):
            # Without diacritics a name may have been typed for any of its spellings.
            misspelt = not name.isascii() and each.text.casefold() != name.casefold()
            in_use = each.kind in ("own", "exonym") or town.population >= _CITY
            rank = 2 * (not in_use) + misspelt
            ranks[town] = min(rank, ranks.get(town, rank))
    return sorted(
        ((rank, town) for town, rank in ranks.items()),
        key=lambda pair: (pair[0], -pair[1].population, pair[1].id),
    )
