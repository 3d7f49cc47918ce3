"""Headers that are not known as a whole, but hold a telling word which their cells bear out."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import partial

from lod_authority.formats.tables.columns.headers import Keys, registry_named
from lod_authority.formats.tables.columns.identifiers import has_identifier
from lod_authority.formats.tables.columns.lives import LIFE, read_dates
from lod_authority.formats.tables.columns.members import read_addresses
from lod_authority.formats.tables.columns.sampling import Rows, column, mostly
from lod_authority.formats.tables.columns.words import data, entries, is_unknown, listed, squeezed
from lod_authority.model.text import folded_words, tidy

_LOOKED_AT = 200  # rows, and columns
_SEVERAL = ("variants", "url")  # keys that any number of columns may give


def by_keywords(keys: Keys, headers: Sequence[str], rows: Rows, closed: Collection[str]) -> Keys:
    """The user has settled the `closed` keys."""
    revision = list(keys)
    for at, header in enumerate(headers[:_LOOKED_AT]):
        words = folded_words(re.sub("(?<=[a-z])(?=[A-Z])", " ", header))
        if keys[at] or not listed("headers", "of-others").isdisjoint(words):
            continue
        cells = [tidy(cell) for cell in column(rows[:_LOOKED_AT], at) if not is_unknown(cell)]
        for key in _hinted(words):
            if mostly(partial(_bears_out, key), cells):
                if key not in closed and (key in _SEVERAL or key not in revision):
                    revision[at] = key
                break
    return tuple(revision)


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
