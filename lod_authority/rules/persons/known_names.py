"""Looking words up in the lists of forenames and surnames."""

from collections.abc import Iterable

from lod_authority.rules import lexicon

_NONE: frozenset[str] = frozenset()


def all_lists() -> tuple[str, ...]:
    return lexicon.languages("forenames")


def forename_genders(word: str, lists: Iterable[str]) -> frozenset[str]:
    """The genders that bear a forename; empty if it is none. `Jean-Paul` goes by `Jean`."""
    first, *rest = lexicon.key(word).replace("'", "").split("-")  # the lists have no soft signs
    known = _genders(tuple(lists))
    return known.get(first, _NONE) if all(map(known.__contains__, rest)) else _NONE


def is_forename(word: str) -> bool:
    """Whether any of our languages has the word as a forename."""
    return bool(forename_genders(word, all_lists()))


def resembles_forename(word: str, lists: Iterable[str]) -> bool:
    """Whether a word looks like another spelling of a listed forename."""
    from difflib import get_close_matches  # slow to import, and few names come this far

    key = lexicon.key(word)
    names = (
        name for each in lists for names in _sections("forenames", each).values() for name in names
    )
    return bool(get_close_matches(key, [name for name in names if name[0] == key[0]], 1, 0.9))


def is_surname(word: str, lists: Iterable[str]) -> bool:
    return lexicon.key(word) in _surnames(tuple(lists))


@lexicon.derived
def _genders(lists: tuple[str, ...]) -> dict[str, frozenset[str]]:
    bearers: dict[str, set[str]] = {}
    for each in lists:
        for gender, names in _sections("forenames", each).items():
            bearers.setdefault(gender, set()).update(names)
    known: dict[str, frozenset[str]] = {}
    for gender, borne in bearers.items():
        shared = {name: known[name] | {gender} for name in known.keys() & borne}
        known |= dict.fromkeys(borne, frozenset([gender])) | shared
    return known


@lexicon.derived
def _surnames(lists: tuple[str, ...]) -> frozenset[str]:
    return _NONE.union(*(_sections("surnames", each).get("all", ()) for each in lists))


@lexicon.derived
def _sections(folder: str, name: str) -> dict[str, frozenset[str]]:
    sections = lexicon.table(f"{folder}/{name}")
    return {section: frozenset(names.lower().split()) for section, names in sections.items()}
