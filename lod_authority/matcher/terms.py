"""The terms under which a bearer stands in a name index.

A store keeps its terms, so a change to them, or to the sounds in words.toml, needs a migration.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from lod_authority.matcher import body_names
from lod_authority.matcher.personal_names import TOKEN, readings
from lod_authority.matcher.words import Word, word
from lod_authority.model.bearer import Bearer
from lod_authority.model.dates import exact_year

# A search finds the records that have one term of each of its groups.
Search = Sequence[Sequence[str]]
_VOWELS = re.compile("(?<=.)[aeiouh]")
DOTTED = re.compile(r"(?:[^\W\d_]\. ?){2,}[^\W\d_]\.?")  # an acronym, which is also one word
_EDGE = 3  # one slip leaves either the head or the tail of a word whole
_SHORT = (1, 2, 3)
_REMEMBERED = 1 << 15  # words


def terms_of(bearer: Bearer) -> str:
    terms = {f"g{bearer.group}", *year_terms("b", bearer.birth), *year_terms("d", bearer.death)}
    for one in map(_indexed, TOKEN.findall(bearer.label)):
        terms.update(one.in_label)
    for name in bearer.names:
        if name != bearer.label:
            terms.update(*[_indexed(token).typed for token in TOKEN.findall(name)])
        if DOTTED.fullmatch(name):
            terms.update(_indexed(name).typed)
        if bearer.group in ("person", None):
            for reading in readings(name):
                terms.update(*map(_as_surname, reading.surnames))
                terms.update(*map(_as_forename, reading.forenames))
        if bearer.group != "person":
            body = body_names.indexed(name)
            terms.update(*map(_in_a_body, body.words), *map(sounds, body.qualifiers))
            terms.update(f"n{number}" for number in body.numbers)
    return " ".join(sorted(terms))


class _Indexed(NamedTuple):
    typed: list[str]
    in_label: list[str]


@lru_cache(_REMEMBERED)
def _indexed(token: str) -> _Indexed:
    anywhere = typed(one := word(token))
    anywhere += (f"p{each[:size]}" for each in one.spellings for size in _SHORT if each)
    return _Indexed(anywhere, [*anywhere, *typed(one, "l"), as_spelt(one)])


@lru_cache(_REMEMBERED)
def _as_surname(one: Word) -> list[str]:
    return sounds(one) + inexact(one)


@lru_cache(_REMEMBERED)
def _as_forename(one: Word) -> list[str]:
    return sounds(one) + initials(one)


@lru_cache(_REMEMBERED)
def _in_a_body(one: Word) -> list[str]:
    return [*sounds(one), consonants(one)]


def of_groups(groups: Iterable[str]) -> Search:
    """What narrows a search to bearers of these groups; nothing if there are none."""
    return [terms] if (terms := [f"g{group}" for group in groups]) else []


def typed(one: Word, where: str = "w") -> list[str]:
    """A whole word as it is typed: in any name, or with `l` in the label."""
    return [f"{where}{spelling}" for spelling in sorted(one.spellings) if spelling]


def beginning(one: Word) -> list[str]:
    """What a word that is being typed is the beginning of, in any name.

    A short beginning is a term of its own, since too many words share it to gather them all.
    """
    spellings = sorted(filter(None, one.spellings))
    return [f"p{each}" if len(each) in _SHORT else f"w{each}*" for each in spellings]


def sifted(words: Sequence[Word]) -> tuple[Search, Search]:
    """For the beginnings of many words: a search by their first letters, and a sieve for the rest.

    Together those letters are rare, so no long list of a common word has to be gathered.
    """
    spelt = [sorted(filter(None, each.spellings)) for each in words]
    search = [[f"p{each[: max(_SHORT)]}" for each in spellings] for spellings in spelt]
    return search, [[f"w{each}*" for each in spellings] for spellings in spelt]


def as_spelt(one: Word) -> str:
    """A word of the label with its diacritics, or in its own script."""
    return (
        f"l{one.plain}"
        if one.text.isascii()
        else f"x{''.join(filter(str.isalnum, one.text.lower()))}"
    )


def as_year(one: Word) -> list[str]:
    """What a number may be the year of."""
    return [f"b{one.plain}", f"d{one.plain}"] if one.plain.isdigit() else []


def sounds(one: Word) -> list[str]:
    return [f"s{sound}" for sound in one.sounds]


def initials(one: Word) -> list[str]:
    return [f"i{sound[:1]}" for sound in one.sounds]


def consonants(one: Word) -> str:
    return f"c{_VOWELS.sub('', one.sounds[0])}"


def inexact(one: Word) -> list[str]:
    sound = one.sounds[0]
    return [consonants(one), f"h{sound[:_EDGE]}", f"t{sound[-_EDGE:]}"]


def year_terms(event: str, edtf: str | None, slack: int = 0) -> list[str]:
    if (year := exact_year(edtf)) is None:
        return []
    return [f"{event}{near}".replace("-", "m") for near in range(year - slack, year + slack + 1)]
