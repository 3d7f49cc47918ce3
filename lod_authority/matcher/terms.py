"""The terms under which a bearer stands in a name index, and the searches that find it there.

A store keeps its terms, so a change to them, or to the sounds in words.toml, needs a migration.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lod_authority.matcher import body_names
from lod_authority.matcher.clues import Rarity
from lod_authority.matcher.facts import SLACK
from lod_authority.matcher.personal_names import TOKEN, Reading, readings
from lod_authority.matcher.rulers import papal_forms, ruler, words_for
from lod_authority.matcher.words import Word, translations, word
from lod_authority.model.bearer import Bearer
from lod_authority.model.dates import exact_year

# A search finds the records that have one term of each of its groups.
Search = Sequence[Sequence[str]]
_VOWELS = re.compile("(?<=.)[aeiouh]")
DOTTED = re.compile(r"(?:[^\W\d_]\. ?){2,}[^\W\d_]\.?")  # an acronym, which is also one word
_EDGE = 3  # one slip leaves either the head or the tail of a word whole
_FEW = 25
_SHORT = (1, 2, 3)
_REMEMBERED = 1 << 15  # words


def terms_of(bearer: Bearer) -> str:
    terms = {f"g{bearer.group}", *_year("b", bearer.birth), *_year("d", bearer.death)}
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
    return sounds(one) + _inexact(one)


@lru_cache(_REMEMBERED)
def _as_forename(one: Word) -> list[str]:
    return sounds(one) + _initials(one)


@lru_cache(_REMEMBERED)
def _in_a_body(one: Word) -> list[str]:
    return [*sounds(one), _consonants(one)]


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


def _initials(one: Word) -> list[str]:
    return [f"i{sound[:1]}" for sound in one.sounds]


def _consonants(one: Word) -> str:
    return f"c{_VOWELS.sub('', one.sounds[0])}"


def _inexact(one: Word) -> list[str]:
    sound = one.sounds[0]
    return [_consonants(one), f"h{sound[:_EDGE]}", f"t{sound[-_EDGE:]}"]


def _year(event: str, edtf: str | None, slack: int = 0) -> list[str]:
    if (year := exact_year(edtf)) is None:
        return []
    return [f"{event}{near}".replace("-", "m") for near in range(year - slack, year + slack + 1)]


def searches(query: Bearer, name: str, rarity: Rarity, quick: bool) -> Iterator[Search]:
    """The narrowest first, so that a common name does not crowd out the right record."""
    years = [*_year("b", query.birth, SLACK), *_year("d", query.death, SLACK)]
    if query.group in ("person", None):
        if not quick:
            yield _for_a_ruler(name)
        for reading in readings(name):
            if not quick:
                yield from _for_a_person(reading, years, rarity)
            elif surnames := [each for each in reading.surnames if rarity.count(each)]:
                yield from _by_surname(surnames, reading.forenames, years)
    if query.group != "person":
        if quick:
            yield list(map(sounds, body_names.indexed(name).words))
        else:
            yield from _for_a_body(body_names.reading(name), years, rarity)


def _by_surname(
    surnames: list[Word], forenames: Sequence[Word], years: list[str]
) -> Iterator[Search]:
    """Without the years too, since our record may have none."""
    surname, forms = _flat(map(sounds, surnames)), _flat(map(_in_any_language, forenames))
    yield [surname, years]
    yield [surname, forms] if forms else [surname]


def _for_a_person(reading: Reading, years: list[str], rarity: Rarity) -> Iterator[Search]:
    spelt = [each for each in reading.words if not each.is_initial]
    whole = [
        *map(sounds, reading.surnames),
        *(_initials(w) if w.is_initial else sounds(w) for w in reading.forenames),
    ]
    if years:
        yield [*whole, years]
    yield whole
    if reading.generation.isupper():
        yield list(map(_in_any_language, reading.words))
    # In a name that is not inverted, any word may be the surname.
    for surname in reading.surnames if reading.sure else spelt:
        others = [each for each in reading.words if each != surname]
        forms = _flat(map(_in_any_language, others))
        if years:
            yield [[*sounds(surname), _consonants(surname)], years]
        yield [sounds(surname), forms]
        if rarity.count(surname) <= _FEW or not others:
            yield [sounds(surname)]
        if surname in reading.surnames:
            yield [sounds(surname), _flat(map(_initials, others))]
            yield [[_consonants(surname)], forms] if others else [[_consonants(surname)]]
            yield [_inexact(surname), forms]
    if len(years) > 2 * SLACK + 1:
        yield [_flat(map(sounds, spelt)), years[SLACK : SLACK + 1], years[-SLACK - 1 : -SLACK]]


def _for_a_ruler(name: str) -> Search:
    if not (found := ruler(name)):
        return []
    names = [_flat([_in_any_language(w), *map(sounds, papal_forms(w))]) for w in found.forenames]
    marks = [word(found.numeral)] if found.numeral else words_for(found.ranks)
    return [*names, _flat(map(typed, marks))]


def _for_a_body(reading: body_names.Reading, years: list[str], rarity: Rarity) -> Iterator[Search]:
    rarest = sorted(dict.fromkeys(reading.words), key=rarity.count)
    whole = [sounds(each) for each in rarest]
    # A meeting's year may be in its name on one side, and among its dates on the other.
    numbers = [[f"n{number}"] for number in sorted(reading.numbers)]
    numbers += ([f"n{year}", f"b{year}"] for year in sorted(reading.years))
    numbers += ([year, f"n{year[1:]}"] for year in years[SLACK : SLACK + 1])
    places = [sounds(each) for qualifier in reading.qualifiers for each in qualifier.words]
    if qualifiers := [*places, *numbers]:
        yield [*whole, *qualifiers]
        yield [*whole, _flat(numbers)]
        yield [*whole, _flat(places)]
    yield whole
    if len(reading.levels) > 1:
        yield list(map(sounds, reading.levels[-1]))
    yield [[_consonants(each)] for each in rarest]
    known = [sounds(each) for each in rarest if rarity.count(each)][:3]
    for left_out in range(len(known)):
        yield known[:left_out] + known[left_out + 1 :]
    yield known[:1]


def _in_any_language(forename: Word) -> list[str]:
    if forename.is_initial:
        return _initials(forename)
    return [*sounds(forename), *(f"s{sound}" for sound in translations(forename))]


def _flat(groups: Iterable[Sequence[str]]) -> list[str]:
    return list(dict.fromkeys(term for group in groups for term in group))
