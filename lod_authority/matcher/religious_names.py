"""What the Church adds to forenames: the byname of a patron saint, and the title of a cleric."""

from functools import cache, lru_cache

from lod_authority.matcher.knowledge import listed, table
from lod_authority.matcher.words import Likeness, Word, likeness, word


@lru_cache(1 << 13)
def saints_in(forenames: tuple[Word, ...]) -> dict[Word, str]:
    """The saint whom each byname means. It is one only beside his forename: Franz X, not Karl X."""
    return {
        each: saint
        for each in forenames[:4]
        for forename, saint in _saints().get(each.plain, ())
        if any(likeness(other, forename, True) >= Likeness.TRANSLATED for other in forenames)
    }


def is_byname(one: Word, forenames: tuple[Word, ...]) -> bool:
    return one in saints_in(forenames) or one.plain in listed("person", "", "saint-bynames")


def begin_with_a_title(forenames: tuple[Word, ...]) -> bool:
    """As P. for Pater may be, before a forename that is spelt out."""
    followed = len(forenames) > 1 and not forenames[1].is_initial
    return followed and forenames[0].plain in listed("person", "clerics")


@cache
def _saints() -> dict[str, list[tuple[Word, str]]]:
    found: dict[str, list[tuple[Word, str]]] = {}
    for forename, lines in table("words")["saints"].items():
        for line in lines:
            for byname in line.split():
                found.setdefault(word(byname).plain, []).append((word(forename), line))
    return found
