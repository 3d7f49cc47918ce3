"""Comparing the names of bodies, and of whatever else is no person."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lod_authority.matcher.clues import Clue, Rarity, texts
from lod_authority.matcher.knowledge import listed
from lod_authority.matcher.personal_names import TOKEN
from lod_authority.matcher.words import Likeness, Word, likeness, word

_BRACKETS = re.compile(r"[(<]([^()<>]*)[)>]?")
_NUMBER = re.compile(r"([0-9]+)(?:st|nd|rd|th|e|er|eme|o|a)?")
# A full stop after a word of some length, or after a bracket, begins a subordinate unit.
_UNIT = re.compile(r"(?:(?<=\w{4})|(?<=\s))\. +(?=[^\W\d])")
_MOST_WORDS = 40


class Reading(NamedTuple):
    words: tuple[Word, ...]
    unit: tuple[Word, ...]  # those of the last subordinate unit, if there is one
    qualifiers: tuple[Word, ...]
    numbers: frozenset[int]
    years: frozenset[int]


@lru_cache(1 << 14)
def all_readings(names: tuple[str, ...]) -> list[tuple[str, Reading]]:
    """Of one body. A bare variant takes the heading's qualifiers, lest it fit every namesake."""
    found = [(name, reading(name)) for name in names]
    return [
        (
            name,
            each._replace(
                qualifiers=each.qualifiers or found[0][1].qualifiers,
                numbers=each.numbers or found[0][1].numbers,
                years=each.years or found[0][1].years,
            ),
        )
        for name, each in found
        if each.words
    ]


@lru_cache(1 << 15)
def reading(name: str) -> Reading:
    bare = _BRACKETS.sub(" ", name)
    _, *units = _UNIT.split(bare)
    figures = (_NUMBER.fullmatch(word(token).plain) for token in TOKEN.findall(name))
    numbers = {int(figure[1][:9]) for figure in figures if figure}
    years = frozenset(number for number in numbers if 1000 <= number <= 2100)
    return Reading(
        _words(bare) or tuple(map(word, TOKEN.findall(name)[:_MOST_WORDS])),
        _words(units[-1]) if units else (),
        _words(" ".join(_BRACKETS.findall(name))),
        frozenset(numbers) - years,
        years,
    )


def _words(text: str) -> tuple[Word, ...]:
    text = re.sub(r"\b(\w)\. ?(?=\w\b)", r"\1", text)  # d. o. o., U.S.A.
    text = re.sub(r"(?i)\b(d|l|dell|all)['’]", r"\1 ", text)
    words = (word(token) for token in TOKEN.findall(text)[:_MOST_WORDS])
    empty = listed("body", "empty")
    return tuple(w for w in words if w.plain and w.plain not in empty and not _is_number(w))


def _is_number(one: Word) -> bool:
    return bool(_NUMBER.fullmatch(one.plain))


def compare(ours: Reading, theirs: Reading, rarity: Rarity) -> list[Clue]:
    def weight(words: Sequence[Word]) -> float:
        return sum(-math.log(rarity.share(each)) for each in words)

    pairs, our_rest, their_rest = _paired(ours.words, theirs.words)
    # A place may be part of one name, and the qualifier of the other.
    placed, _, their_rest = _paired(ours.qualifiers, their_rest, places=True)
    also_placed, our_rest, _ = _paired(our_rest, theirs.qualifiers, places=True)
    shared = [one for one, _, _ in pairs]
    clues = [Clue("body"), *_numbers(ours, theirs)]
    near = [(one.text, other.text) for one, other, alike in pairs if alike < Likeness.RESPELT]
    clues += (Clue("words-near", each) for each in near)
    if shared:
        clues.append(Clue("words-shared", (texts(shared),), math.log(1 + weight(shared))))
    if not (our_rest or their_rest or near):
        clues.append(Clue("words-same"))
        # Where one needs a qualifier or a number, the words alone are not enough.
        unqualified = not any(
            side.qualifiers or side.numbers or side.years for side in (ours, theirs)
        )
        clues += [Clue("words-many")] * (len(shared) > 2 and unqualified)
    if len(ours.words) == 2 and [other for _, other, _ in pairs] == [*reversed(theirs.words)] != [
        *theirs.words
    ]:
        clues += [Clue("words-turned")] * (not (near or ours.unit or theirs.unit))
    if our_rest or their_rest:
        clues.append(Clue("words-differ" if our_rest and their_rest else "words-extra"))
    for name, side, rest in (("words-ours", ours, our_rest), ("words-theirs", theirs, their_rest)):
        if rest:
            clues.append(Clue(name, (texts(rest),), math.sqrt(weight(rest) / weight(side.words))))
        if side.unit and weight([w for w in side.unit if w in rest]) > weight(side.unit) / 2:
            clues.append(Clue("unit-lacking", (texts(side.unit),)))
    return [*clues, *_qualifiers(ours, theirs, [one for one, _, _ in (*placed, *also_placed)])]


def _paired(
    ours: Sequence[Word], theirs: Sequence[Word], places: bool = False
) -> tuple[list[tuple[Word, Word, Likeness]], list[Word], list[Word]]:
    """The pairs of like words, and the words of each side that are left."""
    pairs, our_rest, their_rest = [], list(ours), list(theirs)
    for least in (Likeness.RESPELT, Likeness.NEAR):
        for one in list(our_rest):
            for other in their_rest:
                if (alike := _likeness(one, other, 3 if places else 6)) >= least:
                    pairs.append((one, other, alike))
                    our_rest.remove(one)
                    their_rest.remove(other)
                    break
    return pairs, our_rest, their_rest


def _likeness(one: Word, other: Word, shortest_stem: int) -> Likeness:
    """Words of one stem are near, whatever their endings."""
    if one.plain == other.plain:
        return Likeness.SAME
    stem = max(shortest_stem, len(one.plain) - 3, len(other.plain) - 3)
    inflected = one.plain[:stem] == other.plain[:stem]
    return max(likeness(one, other, False), Likeness.NEAR if inflected else Likeness.NONE)


def _qualifiers(ours: Reading, theirs: Reading, placed: list[Word]) -> Iterator[Clue]:
    pairs, our_rest, their_rest = _paired(ours.qualifiers, theirs.qualifiers)
    if our_rest and their_rest:
        # Two towns of one country, or two kinds of body in one town, are not one qualifier.
        yield Clue("qualifier-differs", (texts(ours.qualifiers), texts(theirs.qualifiers)))
    elif pairs and (kinds := [w for w in (*our_rest, *their_rest) if w.text.islower()]):
        yield Clue("qualifier-kind", (texts(kinds),))  # a town, and its district
    elif pairs or placed:
        amount = 1 if pairs and not (our_rest or their_rest) else 0.4
        yield Clue("qualifier-same", (texts([one for one, _, _ in pairs] or placed),), amount)


def _numbers(ours: Reading, theirs: Reading) -> Iterator[Clue]:
    for one, other in ((ours.numbers, theirs.numbers), (ours.years, theirs.years)):
        if one and other and (one <= other or other <= one):
            yield Clue("number-same", (min(one & other),))
        elif one and other:
            yield Clue("number-differs", (min(one - other), min(other - one)))
        elif one or other:
            yield Clue("number-lacking", (min(one or other),))
