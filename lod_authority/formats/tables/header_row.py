"""Finding a table's header, or saying how to do without one."""

import re
from collections.abc import Iterator, Mapping
from itertools import chain, islice
from typing import NamedTuple

from lod_authority.formats.tables.columns import suggestions
from lod_authority.formats.tables.columns.headers import (
    Keys,
    columns_of,
    has_names,
    position,
)
from lod_authority.formats.tables.columns.lists import is_bare_list
from lod_authority.formats.tables.delimited import Numbered
from lod_authority.formats.tables.rows import Layout, filled
from lod_authority.formats.tables.spreadsheet import as_typed
from lod_authority.model.errors import InputError
from lod_authority.model.text import tidy

_ROWS_TO_HEADER = 20
_NUMBER = re.compile("[0-9]+")
_WIDEST = 16_384  # columns, as in a spreadsheet


class ColumnsError(InputError):
    """The user has to say what some columns give. `suggested` has their numbers by key."""

    def __init__(self, message: str, suggested: Mapping[str, int] | None = None) -> None:
        super().__init__(message)
        self.suggested = {key: str(at + 1) for key, at in (suggested or {}).items()}


class Beginning(NamedTuple):
    layout: Layout
    line: int  # of the header; 0 if there is none
    headers: tuple[str, ...]
    rows: list[list[str]]  # the first below it
    notes: list[str]
    guessed: dict[str, int]  # columns that only their cells show to hold the names


class _Header(NamedTuple):
    """A row that may be the header."""

    layout: Layout
    line: int
    headers: tuple[str, ...]
    keys: Keys
    below: Iterator[tuple[int, list[str]]]

    @property
    def merit(self) -> tuple[bool, int, bool, bool]:
        """A title such as “Authors” reads as a header too, but as a poorer one."""
        used = [header for header, key in zip(self.headers, self.keys, strict=True) if key]
        is_wide = self.width > 1
        is_header = has_names(self.keys) or (is_wide and any(len(each) > 3 for each in used))
        return is_header, len(used), is_wide and bool(used), "name" in map(str.lower, used)

    @property
    def width(self) -> int:
        return sum(map(bool, self.headers))

    @property
    def reach(self) -> int:
        return max((at for at, header in enumerate(self.headers) if header), default=0)


def find_header(
    beginnings: Mapping[Layout, Iterator[Numbered]],
    columns: Mapping[str, str],
    chosen: Mapping[str, str],
) -> Beginning:
    """Of the first rows, the one that has names and is best understood.

    `chosen` are headers by their keys. Those among `columns` are the user's, and must be there.
    """
    # A column's number fits any row, and so says nothing of which is the header.
    named = {key: header for key, header in chosen.items() if not _NUMBER.fullmatch(header)}
    found = [header for each in beginnings.items() if (header := _best_header(*each, named))]
    if not found:
        raise InputError("is empty, or has no row that can be read")
    sheets = [each for each in found if each.layout.sheet is not None and has_names(each.keys)]
    best = max(sheets or found, key=lambda each: (each.merit, each.width, each.reach))
    _check_columns(best.headers, columns)
    guessed: dict[str, int] = {}
    if not has_names(columns_of(best.headers, chosen).keys):
        best = best._replace(below=iter(seen := list(best.below)))
        guessed = suggestions.headed_names(
            best.keys, best.headers, [row for number, row in seen if number > best.line]
        )
        best = best if guessed else _headerless(found, best)
    layout, line, headers, _, below = best
    rows = [row for number, row in below if number > line]
    if named != chosen and not guessed and not best.merit[0] and suggestions.is_data(headers, rows):
        rows.insert(0, list(headers))
        headers, line = tuple(str(at + 1) for at in range(max(map(len, rows)))), 0
    notes = [
        f"only the sheet “{layout.sheet}” was read; save “{other}” as a file of its own"
        for other in (each.layout.sheet for each in sheets)
        if other != layout.sheet
    ]
    return Beginning(layout, line, headers, rows, notes, guessed)


def _best_header(
    layout: Layout, rows: Iterator[Numbered], chosen: Mapping[str, str]
) -> _Header | None:
    below = filled(rows)
    first = list(islice(below, _ROWS_TO_HEADER))
    found = []
    for line, cells in first:
        headers = tuple(tidy(as_typed(cell)) for cell in cells[:_WIDEST])
        keys = columns_of(headers, chosen).keys
        found.append(_Header(layout, line, headers, keys, chain(first, below)))
    if likely := [each for each in found if each.merit[0]]:
        return max(likely, key=lambda each: each.merit)
    # With no known header, it is the first row that reaches as far to the right as any does.
    return max(found[:3], key=lambda each: each.reach, default=None)


def _headerless(found: list[_Header], best: _Header) -> _Header:
    """A list of names alone. `best` is what looked most like a header, for the message."""
    seen = list(best.below)
    for each in found:
        if each.layout.sheet is not None or each.layout.delimiter == "\t":
            rows = seen if each.layout == best.layout else list(each.below)
            if is_bare_list([row for _, row in rows]):
                return _Header(each.layout, 0, ("name",), ("name",), iter(rows))
    below = [row for number, row in seen if number > best.line]
    advice = (
        "say which column holds the names with --column name=HEADER, "
        "or with --column surname=HEADER --column forename=HEADER"
    )
    if columns := suggestions.suggested(best.keys, below):
        headers = () if suggestions.is_data(best.headers, below) else best.headers
        advice = f"by its cells, try {suggestions.as_options(columns, headers)}"
        if "variants" in best.keys and len(columns) == 1:
            option = suggestions.as_options({"record": min(columns.values())}, headers)
            advice = (
                f"if its rows only add variants to other records, give {option}; "
                f"else try {suggestions.as_options(columns, headers)}"
            )
    raise ColumnsError(
        f"there is no column “name” among {_listed(best.headers)}; {advice}", columns
    )


def _listed(headers: tuple[str, ...]) -> str:
    return ", ".join(filter(None, headers))[:300]


def _check_columns(headers: tuple[str, ...], columns: Mapping[str, str]) -> None:
    for key, header in columns.items():
        if header and position(header, headers) is None:
            raise InputError(
                f"--column {key}={header}: there is no such column among {_listed(headers)}"
            )
