"""The large index of forenames and surnames, searched as it lies in its file so as to load fast."""

from functools import cache, lru_cache
from typing import NamedTuple

from lod_authority.model.text import fold
from lod_authority.rules.lexicon import DATA

_LONGEST_ENDING = 4
_REMEMBERED = 1 << 14


class Bearers(NamedTuple):
    """The languages in which a word is a woman's forename, a man's, and a surname."""

    female: frozenset[str]
    male: frozenset[str]
    surname: frozenset[str]

    def forename(self, gender: str | None = None) -> frozenset[str]:
        if gender:
            return self.female if gender == "female" else self.male
        return self.female | self.male

    @property
    def is_mostly_forename(self) -> bool:
        return bool(forename := self.forename()) and len(forename) >= len(self.surname)


@lru_cache(_REMEMBERED)
def bearers(word: str) -> Bearers:
    """A hyphenated word is a forename only if each part is, and a surname if any part is."""
    first, _, rest = word.strip("-").partition("-")
    if rest:
        one, other = bearers(first), bearers(rest.partition("-")[0])
        if one.forename() and other.forename():
            return one._replace(surname=one.surname & other.surname)
        return Bearers(frozenset(), frozenset(), one.surname | other.surname)
    tags = _entry(fold(first)).split()
    return Bearers(*(frozenset([tag[1:] for tag in tags if tag[0] == kind]) for kind in "fms"))


@lru_cache(_REMEMBERED)
def ending_odds(word: str) -> float:
    """The log odds that a name with this ending is a surname and no forename."""
    key = fold(word)
    for size in range(min(len(key) - 1, _LONGEST_ENDING), 0, -1):
        if odds := _entry(f"-{key[-size:]}"):
            return int(odds) / 10
    return 0.0


def _entry(key: str) -> str:
    """What follows the key on its line, found by halving the sorted lines."""
    lines, wanted = _lines(), key.encode(errors="replace") + b" "
    low, high = 0, len(lines)
    while high - low > 256:
        middle = lines.find(b"\n", (low + high) // 2) + 1
        if lines[middle : middle + len(wanted)] < wanted:
            low = middle - 1
        else:
            high = (low + high) // 2
    at = lines.find(b"\n" + wanted, low, high + 512)
    return lines[at + len(wanted) + 1 : lines.index(b"\n", at + 1)].decode() if at >= 0 else ""


@cache
def _lines() -> bytes:
    return b"\n" + (DATA / "name_index" / "names.txt").read_bytes()
