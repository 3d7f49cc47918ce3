"""Looking words up in the lists of forenames and surnames."""

from collections.abc import Iterable
from difflib import get_close_matches

from lod_authority.rules import lexicon


def all_lists() -> tuple[str, ...]:
    return lexicon.languages("forenames")


def forename_genders(word: str, lists: Iterable[str]) -> set[str]:
    """The genders that bear a forename; empty if it is none. `Jean-Paul` goes by `Jean`."""
    parts = lexicon.key(word).replace("'", "").split("-")  # the lists have no soft signs
    found = [
        {
            gender
            for name in lists
            for gender, names in _sections("forenames", name).items()
            if part in names
        }
        for part in parts
    ]
    return found[0] if all(found) else set()


def is_forename(word: str) -> bool:
    """Whether any of our languages has the word as a forename."""
    return bool(forename_genders(word, all_lists()))


def resembles_forename(word: str, lists: Iterable[str]) -> bool:
    """Whether a word looks like another spelling of a listed forename."""
    key = lexicon.key(word)
    names = (
        name for each in lists for names in _sections("forenames", each).values() for name in names
    )
    return bool(get_close_matches(key, [name for name in names if name[0] == key[0]], 1, 0.9))


def is_surname(word: str, lists: Iterable[str]) -> bool:
    return any(lexicon.key(word) in _sections("surnames", name).get("all", ()) for name in lists)


@lexicon.derived
def _sections(folder: str, name: str) -> dict[str, frozenset[str]]:
    sections = lexicon.table(f"{folder}/{name}")
    return {section: frozenset(names.lower().split()) for section, names in sections.items()}
