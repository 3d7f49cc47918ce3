"""Knowing a town in a name, in any grammatical case, when the description states no place."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from lod_authority import gazetteer
from lod_authority.rules import lexicon
from lod_authority.rules.bodies.context import Body
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import Words, is_form_of, keys_of, stems
from lod_authority.rules.language.nominative import declines
from lod_authority.rules.language.vocabulary import UNITS

LONGEST_NAME = 6  # words
# Inhabitants. Outside the country in question only a town is known, and only a city for certain.
TOWN, CITY = 10_000, 50_000
_TIMES_AS_LARGE = 5


class Town(NamedTuple):
    name: str  # in the nominative, and in the language that it was found in
    country: str
    population: int
    division: str | None = None
    sure: bool = True  # no town of another name or country is as likely


def town_called(name: str, body: Body, anywhere: bool = True) -> Town | None:
    """The town of this name in the body's country; with `anywhere`, else a larger one abroad."""
    return _town(name, body.likely_country, body.profile.country, anywhere, False)


def closing_town(body: Body, anywhere: bool = False) -> tuple[Town, range] | None:
    """The town that is the end of a name but not the whole of it.

    It may be inflected after “in” and after a word for a unit, and nowhere else, since a surname
    in the genitive looks like many a village.
    """
    words, lists = body.words, body.lists
    first = head.span.stop if (head := body.head) and not head.compound else 1
    for start in range(max(first, len(words) - LONGEST_NAME), len(words)):
        if not words[start].text[0].isupper():
            continue
        before = words[start - 1].key
        inflected = (declines(body.language) or body.language in ("pl", "ru")) and (
            lists.has(before, "at") or lists.has_form(before, *UNITS)
        )
        tail = body.text[words[start].start : words[-1].end]
        town = _town(tail, body.likely_country, body.profile.country, anywhere, inflected)
        if town and (anywhere or _may_be_seat(town, body)):
            return town, range(start, len(words))
    return None


def _may_be_seat(town: Town, body: Body) -> bool:
    """Where no country is stated, a town abroad must be large or speak the name's language."""
    if body.likely_country or town.country == body.profile.country:
        return True
    spoken = (*countries.official_languages(town.country), body.profile.language)
    return body.language in spoken or town.population >= 4 * CITY


def is_official(name: str, country: str | None) -> bool:
    """Whether it is listed as a name that stands as it is, such as Trst or Celovec."""
    return any(country in (None, town.country) for town in _listed().get(keys_of(name), ()))


def opens_with_place(words: Words) -> bool:
    """Whether the first word is the article of a place's name."""
    keys = tuple(word.key for word in words)
    return any(keys[: len(place)] == place for place in listed_phrases("with-article"))


@lexicon.derived
def listed_phrases(name: str) -> frozenset[tuple[str, ...]]:
    """A list of `seats.toml`, as folded words."""
    table = lexicon.table("seats")
    return frozenset(map(keys_of, (table | table["reach"])[name].split(","))) - {()}


@lexicon.derived
def _town(text: str, stated: str | None, home: str, anywhere: bool, inflected: bool) -> Town | None:
    """Where no country is stated, a town at home is meant unless one abroad is far larger."""
    if stated in lexicon.table("countries")["former"]:
        stated = None  # the gazetteer has today's countries
    found = sorted(_candidates(text, inflected), key=lambda pair: (pair[0], -pair[1].population))
    here = [pair for pair in found if pair[1].country == (stated or home)]
    abroad = [p for p in found if p[1].country != (stated or home) and p[1].population >= TOWN]
    dwarfed = here and abroad and abroad[0][1].population >= max(CITY, 20 * here[0][1].population)
    if (stated and not anywhere) or (here and (stated or not dwarfed)):
        abroad = []
    if not (ranked := abroad or here):
        return None
    (rank, town), *others = ranked
    within = None if abroad and not stated and town.population < 4 * CITY else town.country
    if gazetteer.is_area(text, within) and not gazetteer.certain_town(text, within):
        return None
    rivals = [
        other.population
        for each, other in others
        if each == rank and (other.name, other.country) != (town.name, town.country)
    ]
    sure = _TIMES_AS_LARGE * max(rivals, default=0) <= town.population
    return town._replace(sure=sure and (not abroad or town.population >= CITY))


def _candidates(text: str, inflected: bool) -> Iterator[tuple[int, Town]]:
    """Each with its rank: a whole name before a short one, and the right letters before others."""
    keys = keys_of(text)
    if not keys:
        return
    for listed, towns in _listed().items() if inflected else [(keys, _listed().get(keys, []))]:
        yield from ((-1, town) for town in towns if _is_inflected(keys, listed))
    names = _opening_like(keys[0]) if inflected else gazetteer.names_of(text)
    for name in names:
        if name.kind == "other" or (inflected and not _is_inflected(keys, keys_of(name.text))):
            continue
        if town := gazetteer.town_by_id(name.town):
            opening = min(len(name.text) - 1, len(keys[0]) - 2, 4) if inflected else len(text)
            misspelt = text[:opening].casefold() != name.text[:opening].casefold()
            if misspelt and not text.isascii() and not inflected:
                continue  # Lukov is not Lúkov, though Skofja Loka is Škofja Loka
            rank = 2 * misspelt + (name.kind == "short" and town.population < TOWN)
            yield rank, Town(name.text, town.country, town.population, town.division)


def _is_inflected(keys: tuple[str, ...], name: tuple[str, ...]) -> bool:
    return len(keys) == len(name) and all(map(is_form_of, keys, name))


@lru_cache(1024)
def _opening_like(key: str) -> tuple[gazetteer.Name, ...]:
    """The names whose first word this may be a form of. An ending changes the stem's end too."""
    stem = min(stems(key), key=len)
    short = stem[: -2 if stem.endswith(("lj", "nj")) else -1] if len(stem) > 3 else stem
    openings = {short, short.removesuffix("o") + "u"} if short.endswith("o") else {short}
    return tuple(
        name
        for opening in sorted(openings)
        for name in gazetteer.names_from(opening)
        if name.kind != "other"
        and len(first := name.key.partition(" ")[0]) < len(key) + 3
        and is_form_of(key, first)
    )


@lexicon.derived
def _listed() -> dict[tuple[str, ...], list[Town]]:
    """The towns of `seats.toml`, and those that a local profile adds to `towns.toml`."""
    named = [
        (name.strip(), country)
        for country, names in lexicon.table("seats")["towns"].items()
        for name in names.split(",")
    ]
    bundled = lexicon.bundled("towns")
    for country, towns in lexicon.table("towns").items():
        added = towns.keys() - bundled.get(country, {}).keys() if country != "adjectives" else ()
        named += [(name, country) for own in added for name in (own, *towns[own].values())]
    listed: dict[tuple[str, ...], list[Town]] = {}
    for name, country in named:
        listed.setdefault(keys_of(name), []).append(Town(name, country, CITY))
    return listed
