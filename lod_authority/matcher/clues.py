"""A clue: one thing that speaks for or against two records being of one bearer."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple

from lod_authority.matcher.knowledge import table
from lod_authority.matcher.words import Word


class Clue(NamedTuple):
    name: str  # in clues.toml
    about: tuple[object, ...] = ()
    amount: float = 1.0

    @property
    def entry(self) -> dict[str, Any]:
        entry: dict[str, Any] = table("clues")[self.name]
        return entry

    def in_words(self) -> str:
        return str(self.entry.get("says", "")).format(*self.about)


class Rarity(NamedTuple):
    """How many of a file's `size` records have a word."""

    size: int
    count: Callable[[Word], int]
    count_translated: Callable[[Word], int]  # a forename in any language; 0 if it is not known
    count_spelt: Callable[[Word], int]  # in this spelling alone, where `count` goes by the sound

    @property
    def is_telling(self) -> bool:
        """Whether the file is large enough for the lack of a name in it to mean anything."""
        return self.size >= 1000

    def share(self, word: Word) -> float:
        # A small file says little of what is rare, so it is taken as part of a larger one.
        return (self.count(word) + 1) / (self.size + 2000)


@cache
def marked(mark: str) -> frozenset[str]:
    """The names of the clues that have a mark, such as `clash`."""
    return frozenset(name for name, entry in table("clues").items() if entry.get(mark))


def points(clues: Iterable[Clue]) -> float:
    weights = table("clues")
    return float(sum([weights[name]["weight"] * amount for name, _, amount in clues]))


def texts(words: Iterable[Word]) -> str:
    return " ".join(word.text for word in words)
