"""Knowing a town in a name when the description states no place."""

from typing import NamedTuple

from lod_authority.rules import lexicon
from lod_authority.rules.language.inflection import Words, find, keys_of


class Town(NamedTuple):
    name: str  # its own, in the nominative
    country: str


def town_called(name: str) -> Town | None:
    return _towns().get(keys_of(name))


def closing_town(words: Words) -> tuple[Town, range] | None:
    """The town, in any case, that is the end of a name but not the whole of it."""
    for start in range(max(1, len(words) - 4), len(words)):
        tail = words[start:]
        if not tail[0].text[0].isupper():
            continue
        exact = _towns().get(tuple(word.key for word in tail))
        alike = (
            town
            for keys, town in _towns().items()
            if len(keys) == len(tail) and keys[0][0] == tail[0].key[0] and find(keys, tail)
        )
        if town := exact or next(alike, None):
            return town, range(start, len(words))
    return None


def opens_with_place(words: Words) -> bool:
    """Whether the first word is the article of a place's name."""
    keys = tuple(word.key for word in words)
    return any(keys[: len(place)] == place for place in _with_article())


@lexicon.derived
def _with_article() -> tuple[tuple[str, ...], ...]:
    return tuple(map(keys_of, lexicon.table("seats")["with-article"].split(",")))


@lexicon.derived
def _towns() -> dict[tuple[str, ...], Town]:
    towns = {
        keys_of(name): Town(own, country)
        for country, listed in lexicon.table("towns").items()
        if country != "adjectives"
        for own, exonyms in listed.items()
        for name in (own, *exonyms.values())
    }
    for country, names in lexicon.table("seats")["towns"].items():
        towns |= {keys_of(name): Town(name.strip(), country) for name in names.split(",")}
    return towns
