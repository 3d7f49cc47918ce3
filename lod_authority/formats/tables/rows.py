"""The rows of a file that holds a table, whether as text or in a workbook."""

import io
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import BinaryIO, NamedTuple, TextIO

from lod_authority.formats.packing import unpacked
from lod_authority.formats.tables.delimited import Numbered, lines_of, rows_of
from lod_authority.formats.tables.workbook import Workbook

_DELIMITERS = ",;\t|"
_SAMPLE_ROWS, _SAMPLE_SIZE = 1000, 2_000_000


class Layout(NamedTuple):
    """One way to cut a file into rows: by a delimiter, or as one of its sheets."""

    delimiter: str = ","
    sheet: str | None = None

    @property
    def unit(self) -> str:
        return "line" if self.sheet is None else "row"

    def rows(self, raw: BinaryIO, encoding: str) -> Iterator[Numbered]:
        if self.sheet is not None:
            return Workbook(raw).rows(self.sheet)
        return rows_of(lines_of(decoded(raw, encoding)), self.delimiter)


def decoded(raw: BinaryIO, encoding: str) -> TextIO:
    # A byte that cannot be decoded is kept, so that the reader can name its record.
    return io.TextIOWrapper(raw, encoding, errors="surrogateescape", newline="")


def beginnings(path: Path, encoding: str | None) -> dict[Layout, Iterator[Numbered]]:
    """The first rows under each layout that a file may have. A workbook has no `encoding`."""
    with path.open("rb") as raw:
        if encoding is None:
            book = Workbook(unpacked(raw))
            return {
                Layout(sheet=name): islice(book.rows(name), _SAMPLE_ROWS) for name in book.sheets
            }
        lines, size = [], 0
        for line in islice(lines_of(decoded(unpacked(raw), encoding)), _SAMPLE_ROWS):
            lines.append(line)
            if (size := size + len(line)) > _SAMPLE_SIZE:
                break
    return {Layout(mark): rows_of(lines, mark) for mark in _DELIMITERS}


def filled(rows: Iterator[Numbered]) -> Iterator[tuple[int, list[str]]]:
    """Without the empty rows and those that cannot be read."""
    return ((n, row) for n, row in rows if isinstance(row, list) and any(map(str.strip, row)))
