"""Pairing the words in the names of two bodies."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from lod_authority.matcher.knowledge import table
from lod_authority.matcher.personal_names import TOKEN
from lod_authority.matcher.words import Likeness, Word, likeness, plain_word, word

STEM, PLACE_STEM = 6, 3  # the fewest letters that two forms of one word share
_LONGEST_ACRONYM, _COMPOUND = 12, 12  # letters


class Paired(NamedTuple):
    pairs: list[tuple[Word, Word, Likeness]]
    our_rest: list[Word]
    their_rest: list[Word]


def paired(
    ours: Sequence[Word],
    theirs: Sequence[Word],
    shortened: frozenset[str] = frozenset(),
    stem: int = STEM,
) -> Paired:
    """Each word with its likest partner. A word that is `shortened` fits any that begins so."""
    pairs, our_rest, their_rest = [], list(ours), list(theirs)
    for least in (Likeness.SAME, Likeness.RESPELT, Likeness.NEAR):
        for one in list(our_rest):
            for other in their_rest:
                if least is Likeness.SAME:
                    alike: Likeness = least if one.plain == other.plain else Likeness.NONE
                elif _stands_for(one, other, shortened) or _stands_for(other, one, shortened):
                    alike = Likeness.NEAR
                else:
                    alike = _likeness(one, other, stem)
                if alike >= least:
                    pairs.append((one, other, alike))
                    our_rest.remove(one)
                    their_rest.remove(other)
                    break
    return Paired(pairs, our_rest, their_rest)


def are_one_word(ours: Sequence[Word], theirs: Sequence[Word]) -> bool:
    """Whether they differ only in where the spaces are."""
    return bool(ours) and "".join(w.plain for w in ours) == "".join(w.plain for w in theirs)


def spelt_out(ours: Sequence[Word], theirs: Sequence[Word]) -> tuple[Word, list[Word]] | None:
    """An acronym among our words, and the run of theirs that has its letters for initials."""
    letters = "".join(each.plain[:1] or " " for each in theirs)
    for one in ours:
        if one.text.isupper() and one.plain[1:] and (at := letters.find(one.plain)) >= 0:
            return one, list(theirs[at : at + len(one.plain)])
    return None


def abbreviates(acronym: str, text: str) -> bool:
    """Whether its letters are the beginnings of some of the words, in their order.

    A long word may be a compound, which gives a letter from its middle too.
    """
    letters = plain_word(acronym.removesuffix("s"))
    if not (1 < len(letters) <= _LONGEST_ACRONYM and acronym.removesuffix("s").isupper()):
        return False
    words = [each for each in map(plain_word, TOKEN.findall(text)) if each]
    spelt = {0}  # the numbers of its letters that the words so far can account for
    for each in words:
        if each.startswith(letters):
            return False  # a word that repeats it explains nothing
        begun = {at + size for at in spelt for size in _beginnings(letters[at:], each)}
        if len(each) >= _COMPOUND:
            begun |= {at + 1 for at in begun if letters[at:] and letters[at] in each[4:]}
        spelt |= begun
    return len(letters) in spelt


def _beginnings(letters: str, one: str) -> list[int]:
    return [size for size in range(1, len(letters) + 1) if one.startswith(letters[:size])]


def _stands_for(short: Word, long: Word, shortened: frozenset[str]) -> bool:
    return short.plain in shortened and long.plain.startswith(short.plain)


@lru_cache(1 << 16)
def _likeness(one: Word, other: Word, shortest_stem: int) -> Likeness:
    """Words of one stem are near, whatever their endings."""
    short, long = sorted((one.plain, other.plain), key=len)
    if _synonyms().get(short, short) == _synonyms().get(long, long):
        return Likeness.RESPELT
    stem = max(shortest_stem, len(long) - 3)
    inflected = short[:stem] == long[:stem] or (len(short) > 3 and long == f"{short}s")
    return max(likeness(one, other, False), Likeness.NEAR if inflected else Likeness.NONE)


@cache
def _synonyms() -> dict[str, str]:
    lines = table("words")["body"]["synonyms"]
    return {word(each).plain: line for line in lines for each in line.split()}
