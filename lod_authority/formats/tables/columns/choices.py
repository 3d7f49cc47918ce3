"""Cells that hold one of a few values: a kind, a gender, a role, or the sign for nothing."""

import re
from collections.abc import Callable
from functools import lru_cache

from lod_authority.formats.tables.cells import describe_row
from lod_authority.formats.tables.columns.codes import read_country, read_language
from lod_authority.formats.tables.columns.lives import read_dates
from lod_authority.formats.tables.columns.words import (
    REMEMBERED,
    Reading,
    data,
    left_out,
    listed,
    meanings,
    squeezed,
)
from lod_authority.model import values
from lod_authority.model.errors import RecordError
from lod_authority.model.parse import parse_description
from lod_authority.model.text import folded_words

# Keys that take only certain values, and whose words other tables use in other senses.
NARROW = frozenset(
    {"type", "role", "level", "function", "scope", "entry", "act", "number", "reference", "active"}
)


def is_empty(cell: str) -> bool:
    return not cell or cell in data("values")["empty"]


@lru_cache(REMEMBERED)
def fits(key: str, cell: str) -> bool:
    """Whether a key of `NARROW` can have this value."""
    if key == "active":
        return len(cell) > 1 and bool(read_dates(key, cell).facts)
    try:
        parse_description(describe_row([("name", "A"), (key, cell)]))
    except RecordError:
        return False
    return True


def is_form_of_address(cell: str) -> bool:
    return listed("values", "forms-of-address").issuperset(folded_words(cell))


def _gender(cell: str) -> Reading:
    if meanings("values", "kind").get(squeezed(cell)) == "body":  # where bodies have no column
        return Reading({"kind": "body"})
    gender = meanings("values", "gender").get(squeezed(cell))
    return (
        Reading({"gender": gender}) if gender else left_out("gender", cell, "is not female or male")
    )


def _kind(cell: str) -> Reading:
    """A word that is not known is left for the check of the description to refuse."""
    if kind := kind_named(cell):
        return Reading({"kind": kind})
    word = cell.rpartition(" ")[2]  # “Design Firm”; but a “Community Work” is no uniform title
    if (kind := kind_named(word)) in ("person", "family", "body"):
        return Reading({"kind": kind}, doubt=f"The kind “{cell}” was read as “{word}”.")
    return Reading({"kind": cell})


def kind_named(cell: str) -> str | None:
    """By a word, or by a class such as `foaf:Person`."""
    return meanings("values", "kind").get(squeezed(re.split("[:/#](?=[A-Z]\\w+$)", cell)[-1]))


def _is_body(cell: str) -> Reading:
    try:
        return Reading({"kind": "body"} if values.flag(cell) else {})
    except RecordError:
        return left_out("is-body", cell, "is not true or false")


READERS: dict[str, Callable[[str], Reading]] = {
    "country": read_country,
    "nationality": read_country,
    "language": read_language,
    "gender": _gender,
    "kind": _kind,
    "is-body": _is_body,
}
