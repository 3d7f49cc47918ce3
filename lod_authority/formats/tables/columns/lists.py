"""Lists as they are typed for reading: with no header, or with a sum below."""

import re
from collections.abc import Sequence
from functools import cache

from lod_authority.formats.tables.columns.capitals import is_particle
from lod_authority.formats.tables.columns.names import without_dates, without_titles
from lod_authority.formats.tables.columns.words import data, entries
from lod_authority.model.limits import LONGEST_NAME
from lod_authority.model.text import tidy

_NAME = re.compile(r"(?:[^\W\d]|[ .'’-])+(?:, (?:[^\W\d]|[ .'’-])+){0,2}")
_IN_BRACKETS = re.compile(r"(?<=\S) \([^()]+\)$")  # a fuller form, or what tells namesakes apart


def is_bare_list(rows: Sequence[Sequence[str]]) -> bool:
    """Whether there is one column, which has persons' names from its very first row."""
    if len(rows) < 2 or any(cell.strip() for row in rows for cell in row[1:]):
        return False
    are_names = [is_name(tidy(row[0])) for row in rows]
    return are_names[0] and 4 * sum(are_names) >= 3 * len(rows)


def is_total(cells: Sequence[str], keys: Sequence[str | None]) -> bool:
    """A word such as “Total” with nothing but numbers, or numbers alone in unused columns."""
    text = " ".join(cells)
    if len(text) > LONGEST_NAME or not (found := _total().fullmatch(text)):
        return False
    used = [key for key, cell in zip(keys, cells, strict=False) if key and cell.strip()]
    if not found["word"]:
        return not used
    # Total is a firm too. Its row has nothing else, or else a year, an id or the like.
    may_be_body = "body-name" in used or ("name" in used and "kind" in keys)
    is_alone = len(used) == 1 and not re.search("[0-9:]", text)
    is_named = not {"name", "body-name", "surname"}.isdisjoint(used)
    is_record = is_named and ("id" in used or (may_be_body and (len(used) > 1 or is_alone)))
    return bool(found["sure"]) or not is_record


def is_name(cell: str) -> bool:
    if len(cell) > LONGEST_NAME:
        return False
    name = without_titles(without_dates(cell).facts["name"]).facts["name"]
    name = _IN_BRACKETS.sub("", name) if "," in name else name
    words = name.split()
    is_cased = all(
        word[0].isupper() or is_particle(word.rstrip(".,")) or is_particle(word) for word in words
    )
    return len(words) > 1 and is_cased and bool(_NAME.fullmatch(name))


@cache
def _total() -> re.Pattern[str]:
    sure, unsure = ("|".join(entries(data("values")[key])) for key in ("totals", "perhaps-totals"))
    word = rf"(?P<word>(?P<sure>{sure})|{unsure})"
    # What is counted may be named in small letters: “Skupaj oseb: 14”, “Total: 9 authors”.
    counted = r"(?-i:[a-zà-ž]+)"
    rest = rf"(?: {counted}(?=:))?:?(?:[\s.,%]*+\d++(?: {counted})?)*+[\s.,%]*+"
    return re.compile(rf"\s*+{word}?{rest}", re.IGNORECASE)
