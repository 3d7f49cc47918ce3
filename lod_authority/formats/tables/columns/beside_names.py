"""Columns that only their cells show to say more of a name: a fuller form, its order, initials."""

import re
from collections.abc import Collection, Sequence

from lod_authority.formats.tables.columns.headers import Keys, heads_names
from lod_authority.formats.tables.columns.sampling import Rows, column, mostly
from lod_authority.formats.tables.columns.words import header_words, listed
from lod_authority.model.text import folded_words

SORT_NAME, INITIALS = "sort-name", "forename-initials"
_LOOKED_AT = 200  # rows, and columns
_INITIALS = re.compile(r"(?:[^\W\d]{1,3}\.[ -]?)+|[A-ZÀ-Ž]{1,4}")


def with_fullest_name(keys: Keys, headers: Sequence[str], rows: Rows) -> Keys:
    """The best header may stand over short forms, “Bach”, and another over whole names."""
    if "name" not in keys or "forename" in keys:
        return keys
    own = keys.index("name")
    for at, header in enumerate(headers[:_LOOKED_AT]):
        if keys[at] or not heads_names(header):
            continue
        pairs = _pairs(rows, own, at)
        fuller = [short for short, full in pairs if _words(short) < _words(full)]
        if 2 * sum(len(short.split()) == 1 for short in fuller) > len(pairs) or (
            2 * len(fuller) > len(pairs) and mostly(_is_inverted, [full for _, full in pairs])
        ):
            is_filled = len(column(rows, at)) >= len(column(rows, own))
            if is_filled and not any(re.search("[0-9]", full) for _, full in pairs):
                return tuple(
                    "name" if n == at else None if n == own else k for n, k in enumerate(keys)
                )
    return keys


def with_name_aids(keys: Keys, headers: Sequence[str], rows: Rows, closed: Collection[str]) -> Keys:
    """The user has settled the `closed` keys."""
    revision = list(keys)
    for at, header in enumerate(headers[:_LOOKED_AT]):
        if keys[at]:
            continue
        if "name" in keys and {"surname", SORT_NAME}.isdisjoint([*closed, *revision]):
            pairs = _pairs(rows, keys.index("name"), at)
            alike = [(name, other) for name, other in pairs if _words(other) <= _words(name)]
            is_turned = any(_is_inverted(other) and "," not in name for name, other in alike)
            if is_turned and 2 * len(alike) > len(pairs):
                revision[at] = SORT_NAME
        elif (
            {"forename", "surname"} <= set(keys)
            and INITIALS not in (*closed, *revision)
            and listed("headers", "of-initials").issuperset(header_words(header) or [""])
            and mostly(_INITIALS.fullmatch, column(rows, at))
        ):
            revision[at] = INITIALS
    return tuple(revision)


def _pairs(rows: Rows, one: int, other: int) -> list[tuple[str, str]]:
    both = ((column([row], one), column([row], other)) for row in rows[:_LOOKED_AT])
    return [(first[0], second[0]) for first, second in both if first and second]


def _words(name: str) -> set[str]:
    return set(folded_words(name))


def _is_inverted(name: str) -> bool:
    return ", " in name
