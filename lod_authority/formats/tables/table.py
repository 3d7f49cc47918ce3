"""Descriptions as the rows of a table."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice, repeat
from typing import NamedTuple, Self
from zlib import crc32

from lod_authority.formats.item import Item, Piece
from lod_authority.formats.tables.columns import sampling
from lod_authority.formats.tables.columns.choices import is_empty
from lod_authority.formats.tables.columns.headers import (
    Keys,
    columns_of,
    has_names,
    key_named,
    position,
    spoken_for,
)
from lod_authority.formats.tables.columns.lists import is_bare_list, is_total
from lod_authority.formats.tables.columns.row import PARTS, Manner, Row
from lod_authority.formats.tables.delimited import Numbered
from lod_authority.formats.tables.rows import Layout, filled
from lod_authority.formats.tables.spreadsheet import as_typed
from lod_authority.model.description import FORM_TYPES, RELATIONS
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.secret_marks import looks_like_secret, refuse_slip
from lod_authority.model.text import tidy

_ROWS_TO_HEADER = 20
_WIDEST = 16_384  # columns, as in a spreadsheet
_NAMING = frozenset({*PARTS, *FORM_TYPES, *RELATIONS, "name", "forms", "variants", "related"})
_NO_HEADER = "The list has no known header, so its first row was taken for a name too."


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


@dataclass(frozen=True, slots=True)
class Table:
    layout: Layout
    header_line: int
    headers: tuple[str, ...]
    keys: Keys  # what each column gives; None for one that is not used
    manner: Manner
    other_sheets: tuple[str, ...] = ()  # which hold names too, and are not read
    is_of_works: bool = False

    @classmethod
    def of(
        cls,
        beginnings: Mapping[Layout, Iterator[Numbered]],
        columns: Mapping[str, str],
        aliases: Mapping[str, str],
    ) -> Self:
        """Find the header: of the first rows, the one that has names and is best understood.

        `aliases` are further headers with their keys, which a table need not have. They are
        those of a table of headings, so with them every name is taken as it is typed.
        """
        for key in columns:
            if not key_named(key):
                raise InputError(f"--column {key}=…: a description has no key “{key}”")
        chosen = {key: header for header, key in aliases.items()} | dict(columns)
        found = [header for each in beginnings.items() if (header := _best_header(*each, chosen))]
        if not found:
            raise InputError("is empty, or has no row that can be read")
        sheets = [each for each in found if each.layout.sheet is not None and has_names(each.keys)]
        layout, line, headers, keys, below = max(
            sheets or found, key=lambda each: (each.merit, each.width)
        )
        _check_columns(headers, columns)
        if not has_names(keys):
            layout, line, headers, keys, below = _headerless(found, headers)
        rows = [row for number, row in below if number > line]
        fixed = {at for header in chosen.values() if (at := position(header, headers)) is not None}
        keys = sampling.revised(keys, headers, rows, fixed)
        keys = sampling.completed(keys, headers, rows, {key_named(key) or key for key in chosen})
        _check_secrets(headers, keys)
        if len(headers) == 1:  # a plain list, whose commas are those of inverted names
            layout = layout._replace(delimiter="\t")
        others = tuple(
            str(each.layout.sheet) for each in sheets if each.layout.sheet != layout.sheet
        )
        manner = Manner(
            verbatim=bool(aliases),
            day_first=sampling.is_day_first(keys, rows),
            pads_years=sampling.pads_years(keys, rows),
            guesses_kind={"kind", "is-body", "type", "role"}.isdisjoint(keys),
        )
        return cls(
            layout, line, headers, keys, manner, others, columns_of(headers, chosen).of_works
        )

    @property
    def used(self) -> dict[str, str]:
        return {header: key for header, key in zip(self.headers, self.keys, strict=True) if key}

    @property
    def speaks_for(self) -> frozenset[str]:
        return spoken_for(self.keys)

    @property
    def unused(self) -> list[str]:
        return [
            header
            for header, key in zip(self.headers, self.keys, strict=True)
            if header and not key
        ]

    def pieces(self, rows: Iterable[Numbered], doubt: str | None = None) -> Iterator[Piece]:
        """What is to be said of the whole file, such as `doubt`, goes with its first row."""
        doubts = tuple(filter(None, (doubt, None if self.header_line else _NO_HEADER)))
        notes = tuple(
            f"only the sheet “{self.layout.sheet}” was read; save “{other}” as a file of its own"
            for other in self.other_sheets
        )
        for number, cells in rows:
            if number <= self.header_line:
                continue
            if isinstance(cells, RecordError):
                yield Item(number, self.layout.unit, cells)
            elif any(map(tidy, cells)) and not (self._is_header(cells) or is_total(cells)):
                yield _Cells(self, number, cells, notes, doubts)
                notes, doubts = (), ()

    def rest_of(self, cells: list[str]) -> int:
        """The rows of one author in a list of works differ in their unused cells as a rule."""
        if all(self.keys) or self.is_of_works:
            return 0
        unused = [tidy(cell) for key, cell in zip(self.keys, cells, strict=False) if not key]
        return crc32("\0".join(unused).rstrip("\0").encode(errors="replace"))

    def exported(self, cells: list[str]) -> dict[str, str] | None:
        """The cells by their headers, if the table is our own export."""
        if not _is_export(self.headers):
            return None
        padded = chain((as_typed(cell.strip()) for cell in cells), repeat(""))
        return dict(zip(map(str.lower, self.headers), padded, strict=False))

    def _is_header(self, cells: list[str]) -> bool:
        """Lists that were pasted together repeat it."""
        return len(cells) > 1 and all(
            tidy(cell) == header for cell, header in zip(cells, self.headers, strict=False)
        )


class _Cells(NamedTuple):
    """A row that is yet to be read."""

    table: Table
    number: int
    cells: list[str]
    notes: tuple[str, ...]
    doubts: tuple[str, ...]

    def read(self) -> Item:
        item, cells = self._item(), self.table.exported(self.cells)
        return item._replace(cells=cells) if cells else item

    def _item(self) -> Item:
        table, number, cells, notes, about_file = self
        keyed = zip(table.keys, cells, strict=False)
        typed = ((key, as_typed(cell.rstrip("\0").strip())) for key, cell in keyed if key and cell)
        if table.layout.sheet is not None:  # there a line break is no sign of a stray quote
            typed = (
                (key, tidy(cell) if key == "name" and "\n" in cell else cell) for key, cell in typed
            )
        given = [(key, cell) for key, cell in typed if cell and (cell.isascii() or tidy(cell))]
        record_id = next((cell for key, cell in given if key == "id" and not is_empty(cell)), None)
        try:
            if any(map(tidy, cells[len(table.keys) :])):
                raise RecordError(
                    f"the row has {len(cells)} cells and the header {len(table.keys)}; "
                    f"put quotation marks round a cell that holds {table.layout.delimiter!r}"
                )
            for key, cell in given:
                if key in _NAMING:
                    refuse_slip(cell)
            row = Row(given, table.manner)
            description = row.description()
            if not description.keys() & {"name", "forms"} and (name := dict(given).get("name")):
                raise RecordError(f"there is no name: “{name}” stands for none")
        except RecordError as error:
            return Item(number, table.layout.unit, error, record_id, notes, about_file, about_file)
        notes, doubts = (*notes, *row.notes), (*about_file, *row.doubts)
        rest = 0 if record_id else table.rest_of(cells)
        return Item(
            number, table.layout.unit, description, record_id, notes, doubts, about_file, rest
        )


@lru_cache(16)
def _is_export(headers: tuple[str, ...]) -> bool:
    return {"id", "uri", "heading"} <= set(map(str.lower, headers))


def _best_header(
    layout: Layout, rows: Iterator[Numbered], chosen: Mapping[str, str]
) -> _Header | None:
    below = filled(rows)
    first = list(islice(below, _ROWS_TO_HEADER))
    found = []
    for line, cells in first:
        headers = tuple(tidy(as_typed(cell)) for cell in cells[:_WIDEST])
        found.append(
            _Header(layout, line, headers, columns_of(headers, chosen).keys, chain(first, below))
        )
    # With no known header anywhere, the message should list what looks most like one.
    likely = [each for each in found if each.merit[0]]
    return max(likely, key=lambda each: each.merit, default=None) or max(
        found[:3], key=lambda each: each.width, default=None
    )


def _headerless(found: list[_Header], headers: tuple[str, ...]) -> _Header:
    """A list of names alone. `headers` are what looked most like a header, for the message."""
    for each in found:
        if each.layout.sheet is not None or each.layout.delimiter == "\t":
            rows = list(each.below)
            if is_bare_list([row for _, row in rows]):
                return _Header(each.layout, 0, ("name",), ("name",), iter(rows))
    raise InputError(
        f"there is no column “name” among {_listed(headers)}; "
        "say which column holds the names with --column name=HEADER"
    )


def _listed(headers: tuple[str, ...]) -> str:
    return ", ".join(filter(None, headers))[:300]


def _check_columns(headers: tuple[str, ...], columns: Mapping[str, str]) -> None:
    for key, header in columns.items():
        if header and position(header, headers) is None:
            raise InputError(
                f"--column {key}={header}: there is no such column among {_listed(headers)}"
            )


def _check_secrets(headers: tuple[str, ...], keys: Keys) -> None:
    for header, key in zip(headers, keys, strict=True):
        if not key and looks_like_secret(header):
            raise InputError(
                f"the column “{header}” seems to mark secret names, but would not be used; "
                f"give --column secret={header}, or rename it"
            )
