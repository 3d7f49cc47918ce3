"""The word lists under `data/`, and what a reader of a cell answers."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from lod_authority.model.text import folded_words

REMEMBERED = 8192  # cells: most columns repeat a few values


class Reading(NamedTuple):
    """The keys that a cell gives. Readings are cached, so none may be changed."""

    facts: Mapping[str, Any] = {}
    note: str | None = None  # what was left out
    doubt: str | None = None  # what was guessed


@cache
def data(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).with_name("data") / f"{name}.toml").read_text("utf-8"))


def entries(listed: str) -> list[str]:
    return [" ".join(entry.split()) for entry in listed.split(",")]


@lru_cache(REMEMBERED)
def squeezed(text: str) -> str:
    """The letters and digits alone, so that `Birth date`, `birth_date` and `BirthDate` are one."""
    return "".join(folded_words(text))


def header_words(header: str) -> list[str]:
    return folded_words(re.sub("(?<=[a-z])(?=[A-Z])|[_'’]", " ", header))


@cache
def listed(name: str, key: str) -> frozenset[str]:
    return frozenset(map(squeezed, entries(data(name)[key])))


@cache
def meanings(name: str, section: str) -> dict[str, str]:
    """Each word of a section's lists, with the key of its list."""
    lists = data(name)[section].items()
    return {squeezed(word): key for key, words in lists for word in entries(words)}


def is_unknown(cell: str) -> bool:
    """Whether a cell only says that the fact is not known."""
    if cell[-1:].isdigit():
        return False
    return not (word := squeezed(cell)) or word in listed("values", "unknown")


def left_out(key: str, cell: str, cause: str) -> Reading:
    return Reading(note=f"{key}: “{cell[:100]}” {cause}; it was left out")
