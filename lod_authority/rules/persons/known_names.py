"""Looking words up in the lists of forenames and surnames."""

from collections.abc import Iterable

from lod_authority.rules import lexicon
from lod_authority.rules.persons.name_index import bearers

_NONE: frozenset[str] = frozenset()


def all_lists() -> tuple[str, ...]:
    return lexicon.languages("forenames")


def forename_genders(word: str, lists: Iterable[str]) -> frozenset[str]:
    """The genders that bear a forename; empty if it is none. `Jean-Paul` goes by `Jean`."""
    known = _genders(tuple(lists))
    if word.isalpha():
        return known.get(word.lower(), _NONE)
    key = lexicon.key(word).replace("'", "")  # the lists have no soft signs
    first, *rest = key.split("-")
    return known.get(first, _NONE) if all(map(known.__contains__, rest)) else _NONE


@lexicon.derived
def is_forename(word: str) -> bool:
    """Whether any of our languages has the word as a forename."""
    return bool(forename_genders(word, all_lists()))


def are_forenames(words: Iterable[str]) -> bool:
    """Whether all are forenames, the last more widely so than it is a surname."""
    *first, last = words
    if not all(map(is_forename, (*first, last))) or (first and is_surname(last, ["en"])):
        return False
    return bearers(last).is_mostly_forename


def is_known(word: str) -> bool:
    """Whether a word is a usual forename or surname in any of our languages."""
    return is_forename(word) or is_surname(word, all_lists())


@lexicon.derived
def gender_of(forename: str, lists: tuple[str, ...]) -> str | None:
    """By the lists of the usage; or else by the index, if most of its languages agree."""
    if genders := forename_genders(forename, lists):
        return min(genders) if len(genders) == 1 else None
    women, men, _ = map(len, bearers(forename))
    return "female" if women > 2 * men else "male" if men > 2 * women else None


def is_surname(word: str, lists: Iterable[str]) -> bool:
    return lexicon.key(word) in _surnames(tuple(lists))


@lexicon.derived
def _genders(lists: tuple[str, ...]) -> dict[str, frozenset[str]]:
    by_gender: dict[str, set[str]] = {}
    for each in lists:
        for gender, names in _sections("forenames", each).items():
            by_gender.setdefault(gender, set()).update(names)
    known: dict[str, frozenset[str]] = {}
    for gender, borne in by_gender.items():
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
