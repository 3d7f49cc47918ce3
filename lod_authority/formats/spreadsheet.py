"""Tables that open in a spreadsheet."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import TextIO

from lod_authority.model.errors import InputError
from lod_authority.model.text import tidy


def write_table(
    header: Sequence[str], rows: Iterable[Sequence[str | None]], output: TextIO
) -> None:
    output.write("\ufeff")  # without it Excel takes UTF-8 for the system's code page
    writer = csv.writer(output)
    writer.writerow(header)
    writer.writerows([_as_text(cell or "") for cell in row] for row in rows)


def read_table(path: Path, needed: Sequence[str]) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row with its line, however a spreadsheet has saved our table."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if data.startswith(b"PK\x03\x04"):
        raise InputError(f"{path}: is a workbook; save the sheet as CSV")
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    # What is needed is ASCII, so the code page of the other cells does not matter.
    text = data.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    for delimiter in ",;\t":
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
        try:
            header = _header(reader, needed)
            for cells in reader if header else ():
                row = dict(zip(header, map(tidy, cells), strict=False))
                yield reader.line_num, dict.fromkeys(needed, "") | row
        except csv.Error as error:
            raise InputError(f"{path}: line {reader.line_num} is not valid CSV ({error})") from None
        if header:
            return
    raise InputError(f"{path}: no line has the columns {', '.join(needed)}")


def _header(rows: Iterator[list[str]], needed: Sequence[str]) -> list[str]:
    with suppress(csv.Error):
        for cells in islice(rows, 20):
            if set(needed) <= set(header := [tidy(cell).lower() for cell in cells]):
                return header
    return []


def _as_text(cell: str) -> str:
    """A spreadsheet would run such a cell as a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
