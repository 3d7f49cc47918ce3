"""Tables that open in a spreadsheet, and come back from one."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import TextIO

from lod_authority.formats.decoding import guessed_encoding, stated_encoding
from lod_authority.formats.packing import head_of, named_in, unpacked
from lod_authority.formats.tables.rows import beginnings, filled
from lod_authority.formats.tables.workbook import is_workbook
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.text import tidy

# A cell with apostrophes before such a sign gets one more, so that taking one off is always right.
_FORMULA = re.compile(r"['\s]*[=+\-@]")


def as_text(cell: str) -> str:
    """The cell with an apostrophe before it, if a spreadsheet would run it as a formula."""
    return f"'{cell}" if _FORMULA.match(cell) else cell


def as_typed(cell: str) -> str:
    """What `as_text` was given."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def write_table(
    header: Sequence[str], rows: Iterable[Sequence[str | None]], output: TextIO
) -> None:
    output.write("\ufeff")  # without it Excel takes UTF-8 for the system's code page
    write_rows([header], output)
    write_rows(rows, output)


def write_rows(rows: Iterable[Sequence[str | None]], output: TextIO) -> None:
    csv.writer(output).writerows([as_text(cell or "") for cell in row] for row in rows)


def read_table(path: Path, needed: Sequence[str]) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row with its line, however a spreadsheet has saved our table."""
    with named_in(path):
        encoding = _encoding(path)
        found = (
            (layout, line, header)
            for layout, rows in beginnings(path, encoding).items()
            for line, cells in islice(filled(rows), 20)
            if set(needed) <= set(header := [tidy(cell).lower() for cell in cells])
        )
        if not (first := next(found, None)):
            raise InputError(f"no line has the columns {', '.join(needed)}")
        layout, header_line, header = first
        with path.open("rb") as raw:
            for line, row in layout.rows(unpacked(raw), encoding or ""):
                if line <= header_line:
                    continue
                if isinstance(row, RecordError):
                    raise InputError(f"line {line}: {row}")
                cells = (tidy(as_typed(cell)) for cell in row)
                yield line, dict.fromkeys(needed, "") | dict(zip(header, cells, strict=False))


def _encoding(path: Path) -> str | None:
    if is_workbook(head := head_of(path)):
        return None
    try:
        with path.open("rb") as raw:
            return stated_encoding(head, None) or guessed_encoding(unpacked(raw)).encoding
    except InputError:
        return "latin-1"  # what is needed is ASCII, so the other cells do not matter
