"""The word lists under `data/`, each read on first use."""

import tomllib
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

DATA = Path(__file__).with_name("data")


@cache
def table(name: str) -> dict[str, Any]:
    return tomllib.loads((DATA / f"{name}.toml").read_text("utf-8"))


@cache
def words(name: str) -> frozenset[str]:
    """A list from `words.toml`, in lower case."""
    listed = table("words")[name]
    return frozenset(listed.split() if isinstance(listed, str) else listed)


def key(word: str) -> str:
    """The spelling under which the lists hold a word."""
    return word.lower().replace("’", "'")


@cache
def all_lists() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in (DATA / "forenames").glob("*.txt")))


def forename_genders(word: str, lists: Iterable[str]) -> set[str]:
    """The genders that bear a forename; empty if it is none. `Jean-Paul` goes by `Jean`."""
    parts = key(word).replace("'", "").split("-")  # the lists have no soft signs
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
    names = (
        name for each in lists for names in _sections("forenames", each).values() for name in names
    )
    return bool(get_close_matches(key(word), [n for n in names if n[0] == key(word)[0]], 1, 0.9))


def is_surname(word: str, lists: Iterable[str]) -> bool:
    return any(key(word) in _sections("surnames", name).get("", ()) for name in lists)


@cache
def _sections(folder: str, name: str) -> dict[str, set[str]]:
    path = DATA / folder / f"{name}.txt"
    sections: dict[str, set[str]] = {}
    section = ""
    for line in path.read_text("utf-8").lower().splitlines() if path.exists() else ():
        if line.startswith("["):
            section = line.strip("[] ")
        elif not line.startswith("#"):
            sections.setdefault(section, set()).update(line.split())
    return sections
