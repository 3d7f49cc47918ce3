"""Headers that are not known as a whole, but hold a telling word which their cells bear out."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import partial

from lod_authority.formats.tables.columns.headers import Keys, registry_named
from lod_authority.formats.tables.columns.identifiers import has_identifier
from lod_authority.formats.tables.columns.lives import LIFE, read_dates
from lod_authority.formats.tables.columns.members import read_addresses
from lod_authority.formats.tables.columns.sampling import Rows, column, mostly
from lod_authority.formats.tables.columns.words import (
    data,
    entries,
    header_words,
    is_unknown,
    listed,
    meanings,
    squeezed,
)
from lod_authority.model.text import tidy

_LOOKED_AT = 200  # rows, and columns
_SEVERAL = ("variants", "url")  # keys that any number of columns may give


def by_keywords(keys: Keys, headers: Sequence[str], rows: Rows, closed: Collection[str]) -> Keys:
    """The user has settled the `closed` keys."""
    revision = list(keys)
    worded = list(map(header_words, headers[:_LOOKED_AT]))
    others = _other_things(keys, worded)
    for at, words in enumerate(worded):
        if (
            keys[at]
            or not listed("headers", "of-others").isdisjoint(words)
            or others & {*words[:1]}
        ):
            continue
        cells = [tidy(cell) for cell in column(rows[:_LOOKED_AT], at) if not is_unknown(cell)]
        if "id" not in (*closed, *revision) and _heads_ids(words, cells, len(rows[:_LOOKED_AT])):
            revision[at] = "id"
            continue
        for key in _hinted(words):
            if mostly(partial(_bears_out, key), cells):
                if key not in closed and (key in _SEVERAL or key not in revision):
                    revision[at] = key
                break
    return tuple(revision)


def _heads_ids(words: list[str], cells: list[str], rows: int) -> bool:
    """As “identifier of the agent in our files” does, if each row has one of its own."""
    is_worded = words and meanings("headers", "keys").get(words[0], words[0]) == "id"
    is_own = not listed("headers", "bearers").isdisjoint(words) and not any(_hinted(words))
    return bool(is_worded and is_own) and len(set(cells)) == rows and "://" not in "".join(cells)


def _other_things(keys: Keys, worded: list[list[str]]) -> set[str]:
    """Where the name is `person_last_name`, `office_start` and `office_url` are about an office."""
    firsts = [words[0] if words[1:] else "" for words in worded]
    own = {first for first, key in zip(firsts, keys, strict=False) if key}
    if not any(
        key in ("name", "surname") and first in listed("headers", "bearers")
        for first, key in zip(firsts, keys, strict=False)
    ):
        return set()
    return {f for f in firsts if f and firsts.count(f) > 2 and not any(_hinted([f]))} - own


def _hinted(words: list[str]) -> Iterator[str]:
    yield from filter(None, map(registry_named, words))
    for key, stems in data("headers")["stems"].items():
        # A short stem must be a whole word. A long one may stand within a compound.
        if any(
            stem in words or (len(stem) > 4 and stem in "".join(words))
            for stem in map(squeezed, entries(stems))
        ):
            yield key


def _bears_out(key: str, cell: str) -> bool:
    if key in ("birth", "death"):
        return bool(re.search("[0-9]{4}", cell)) and key in read_dates(key, cell, True).facts
    if key == LIFE:
        return "death" in read_dates(key, cell, True).facts
    if key in ("url", "image"):
        return any(reading.facts for reading in read_addresses(key, cell))
    if key in ("variants", "pseudonym", "birth-surname"):
        return cell[0].isupper() and len(cell) > 3 and cell.lower() not in ("true", "false", "nein")
    return has_identifier(key, cell)
