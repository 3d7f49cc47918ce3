"""Lists as they are typed for reading: with no header, or with a sum below."""

import re
from collections.abc import Sequence
from functools import cache

from lod_authority.formats.tables.columns.capitals import is_particle
from lod_authority.formats.tables.columns.names import without_dates, without_titles
from lod_authority.formats.tables.columns.words import data, entries
from lod_authority.model.limits import LONGEST_NAME
from lod_authority.model.text import tidy

_NAME = re.compile(r"(?:[^\W\d]|[ .'’-])+(?:, (?:[^\W\d]|[ .'’-])+)?")


def is_bare_list(rows: Sequence[Sequence[str]]) -> bool:
    """Whether there is one column, which has persons' names from its very first row."""
    if len(rows) < 2 or any(cell.strip() for row in rows for cell in row[1:]):
        return False
    are_names = [_is_name(tidy(row[0])) for row in rows]
    return are_names[0] and 4 * sum(are_names) >= 3 * len(rows)


def is_total(cells: Sequence[str]) -> bool:
    return bool(_total().fullmatch(" ".join(cells)))


def _is_name(cell: str) -> bool:
    if len(cell) > LONGEST_NAME:
        return False
    name = without_titles(without_dates(cell).facts["name"]).facts["name"]
    words = name.split()
    is_cased = all(word[0].isupper() or is_particle(word) for word in words)
    return len(words) > 1 and is_cased and bool(_NAME.fullmatch(name))


@cache
def _total() -> re.Pattern[str]:
    words = "|".join(entries(data("values")["totals"]))
    return re.compile(rf"\s*+(?:{words}):?[\s\d]*+", re.IGNORECASE)
