"""Reading the name of a body: the words under which it is indexed, and the parts to compare."""

import re
from collections.abc import Container, Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from rapidfuzz.fuzz import token_set_ratio, token_sort_ratio

from lod_authority.matcher.knowledge import listed
from lod_authority.matcher.personal_names import TOKEN
from lod_authority.matcher.places import is_place
from lod_authority.matcher.words import Word, word
from lod_authority.rules import lexicon
from lod_authority.rules.language.numbers import read_ordinal, roman_value
from lod_authority.rules.language.vocabulary import written

_BRACKETS = re.compile(r"[(<]([^()<>]*)[)>]?")
_NUMBER = re.compile(r"([0-9]+)(?:st|nd|rd|th|e|er|eme|o|a)?")
_ROMAN = re.compile(r"\b([IVX]{2,7}|[IVX](?=\.? *[:;]|\.?\))|^[IVX](?=\. ))(?:e|ème|th)?\b")
# A full stop after a word of some length, or after a bracket, begins a subordinate unit.
_UNIT = re.compile(r"(?:(?<=\w{4})|(?<=\s))\. +(?=[^\W\d])")
_LIMITED = re.compile(r",? (?:spol\.|společnost) s ?r\. ?o\.?")  # whose full stop begins no unit
_PERIOD = re.compile(r"[0-9]{4} ?[-–] ?(?:[0-9]{4}|\.{4})? *\)")
_DOTTED = re.compile(r"\b(\w)\. ?(?=\w\b)")  # d. o. o., U.S.A.
_ELIDED = re.compile(r"(?i)\b(d|l|dell|all)['’]")
_MOST_WORDS = 40
_NEAR_THE_BEST = 0.7
_MOST_NAMES = 4  # that are compared with one name
_ORDINALS_IN = ("en", "cs", "sl", "hr", "de", "fr")


class Indexed(NamedTuple):
    """A store keeps the terms that are made of these."""

    words: tuple[Word, ...]
    qualifiers: tuple[Word, ...]
    numbers: frozenset[int]


class Qualifier(NamedTuple):
    text: str
    words: tuple[Word, ...]


class Reading(NamedTuple):
    words: tuple[Word, ...]
    levels: tuple[tuple[Word, ...], ...]  # the same words, from the highest superior to the unit
    unit: str  # the last level as it is written
    qualifiers: tuple[Qualifier, ...]
    numbers: frozenset[int]
    years: frozenset[int]
    shortened: frozenset[str]  # the plain words that a full stop follows
    occasion: int | None  # the year of a single meeting

    @property
    def is_meeting(self) -> bool:
        words = (*self.words, *(each for qualifier in self.qualifiers for each in qualifier.words))
        return any(each.plain in terms_for("meeting") for each in words)


@lru_cache(1 << 15)
def indexed(name: str) -> Indexed:
    bare = _words(_BRACKETS.sub(" ", name)) or _all_words(name)
    return Indexed(bare, _words(" ".join(_BRACKETS.findall(name))), _numbers(name))


def likest(
    names: Sequence[str], others: Sequence[str], whole: Container[str] = ()
) -> Iterator[tuple[str, Reading]]:
    """The readings of those few names of one body that are most like the other's.

    A bare variant takes the heading's qualifiers, lest it fit every namesake, unless it is `whole`.
    """
    if len(names) == 1:  # as of most queries, which leaves nothing to choose
        if (only := reading(names[0])).words:
            yield names[0], only
        return
    keys = list(map(_sounds, others))
    shares = {
        name: max((token_sort_ratio(own, k) + token_set_ratio(own, k) for k in keys), default=0)
        for name, own in zip(names, map(_sounds, names), strict=True)
    }
    best = sorted(shares, key=lambda name: -shares[name])[: _MOST_NAMES * min(len(others), 3)]
    for name in best:
        if shares[name] >= _NEAR_THE_BEST * shares[best[0]] and (each := reading(name)).words:
            heading = each if name in whole else reading(names[0])
            yield (
                name,
                each._replace(
                    qualifiers=each.qualifiers or heading.qualifiers,
                    numbers=each.numbers or heading.numbers,
                    years=each.years or heading.years,
                ),
            )


@lru_cache(1 << 14)
def _sounds(name: str) -> str:
    return " ".join(each.sounds[0] for each in _words(_BRACKETS.sub(" ", name)))


@lru_cache(1 << 15)
def reading(name: str) -> Reading:
    text = _in_figures(_LIMITED.sub("", name) or name)
    bare, seats = _without_seats(_BRACKETS.sub(" ", text))
    parts = (part for inside in _BRACKETS.findall(text) for part in re.split("[:;,]", inside))
    qualifiers = (Qualifier(part.strip(), _words(part)) for part in (*seats, *parts))
    levels = [(level, words) for level in _UNIT.split(bare) if (words := _telling(level))]
    levels = levels[-8:] or [(name, _all_words(name))]
    numbers = _numbers(text)
    years = frozenset(number for number in numbers if 1000 <= number <= 2100)
    return Reading(
        tuple(each for _, words in levels for each in words)[-_MOST_WORDS:],
        tuple(words for _, words in levels),
        levels[-1][0].strip(),
        tuple(each for each in qualifiers if each.words)[:8],
        numbers - years,
        years,
        frozenset(word(each).plain for each in re.findall(r"([^\W\d_]{2,})\.", name)),
        min(years) if years and not _PERIOD.search(name) else None,
    )


@cache
def terms_for(*kinds: str) -> frozenset[str]:
    """The rule core's single words of these kinds, in all its languages."""
    terms = (t for code in lexicon.languages("bodies") for k in kinds for t in written(code, k))
    return frozenset(word(term).plain for term in terms if " " not in term)


def _in_figures(name: str) -> str:
    """Roman numerals, and the ordinal in words that a meeting's name begins with."""
    name = _ROMAN.sub(lambda found: str(roman_value(found[1]) or found[0]), name)
    name = re.sub(r"(?<=[0-9]) (?=(st|nd|rd|th)\b)", "", name)
    name = name.removeprefix("The ")
    keys = tuple(each.plain for each in _all_words(name))
    if not terms_for("meeting").isdisjoint(keys[1:]):
        for language in _ORDINALS_IN:
            if ordinal := read_ordinal(keys, language):
                return re.sub(rf"^\W*(?:\w+\W+){{{ordinal[1]}}}", f"{ordinal[0]} ", name)
    return name


def _without_seats(bare: str) -> tuple[str, list[str]]:
    """A place that a comma sets off at either end is a qualifier."""
    parts, seats = bare.split(", "), []
    for end in (-1, -1, 0):
        if len(parts) > 1 and is_place(parts[end].strip(" .")):
            seats.append(parts.pop(end).strip(" ."))
    return ", ".join(parts), seats


def _telling(level: str) -> tuple[Word, ...]:
    """Without an acronym that only repeats the words beside it."""
    words = [each for each in _words(level) if each.plain not in listed("body", "idle")]
    initials = "".join(each.plain[0] for each in words if not each.text.isupper())
    return tuple(w for w in words if not (w.text.isupper() and w.plain[2:] and w.plain in initials))


def _words(text: str) -> tuple[Word, ...]:
    if "." in text:
        text = _DOTTED.sub(r"\1", text)
    if "'" in text or "’" in text:
        text = _ELIDED.sub(r"\1 ", text)
    empty = listed("body", "empty")
    words = _all_words(text)
    return tuple([w for w in words if w.plain and not (w.plain in empty or _figure(w))])


def _all_words(text: str) -> tuple[Word, ...]:
    return tuple(map(word, TOKEN.findall(text)[:_MOST_WORDS]))


def _figure(one: Word) -> re.Match[str] | None:
    return _NUMBER.fullmatch(one.plain)


def _numbers(name: str) -> frozenset[int]:
    figures = map(_figure, map(word, TOKEN.findall(name)))
    return frozenset(int(figure[1][:9]) for figure in figures if figure)
