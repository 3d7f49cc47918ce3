"""Spellings between which the records of one family waver, and which the index keeps apart."""

import re
from functools import lru_cache

from lod_authority.matcher.words import Word, word

# What is written but not heard, and what is said in its place.
_UNHEARD = (
    (re.compile(r"(?<=..[^aeiouyl])e(?=l$)|(?<=[ae][iy])e(?=r)"), ""),  # Riedel, Mayer
    (re.compile(r"(?<=[^aeiou]i)e(?=[^aeiou])"), ""),  # Siegl
    (re.compile(r"(?<=[aeiou])h(?=[lmnr])"), ""),  # Pohl
    (re.compile(r"g$"), "k"),  # a last consonant loses its voice
    (re.compile(r"d$"), "t"),
)


def are_said_alike(one: Word, other: Word) -> bool:
    return not _as_said(one).isdisjoint(_as_said(other))


@lru_cache(1 << 14)
def _as_said(one: Word) -> frozenset[str]:
    return frozenset(sound for each in one.spellings for sound in word(_heard(each)).sounds)


def _heard(spelling: str) -> str:
    for pattern, said in _UNHEARD:
        spelling = pattern.sub(said, spelling)
    return spelling
