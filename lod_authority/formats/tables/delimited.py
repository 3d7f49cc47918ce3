"""The lines of a text, and the rows of one whose cells are set apart by a sign."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from typing import TextIO

from lod_authority.formats.jsonl import UNDECODED
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.limits import LARGEST_RECORD, LONGEST_FIELD

Numbered = tuple[int, list[str] | RecordError]  # a row with its first line
LONG_CELL = f"a cell is longer than {LONGEST_FIELD:,} characters, which is the limit"
LONG_ROW = f"the row is longer than {LARGEST_RECORD:,} characters, which is the limit"


def lines_of(stream: TextIO) -> Iterator[str]:
    """Of a line over the limit, just enough to show that it is: the rest is never held."""
    while line := stream.readline(LARGEST_RECORD + 1):
        yield line
        while len(line) > LARGEST_RECORD and not line.endswith(("\n", "\r")):
            line = stream.readline(LARGEST_RECORD + 1)


def rows_of(lines: Iterable[str], delimiter: str) -> Iterator[Numbered]:
    """A stray quotation mark costs its line alone."""
    source = enumerate(lines, 1)
    again: deque[tuple[int, str]] = deque()
    taken: list[tuple[int, str]] = []
    size = 0

    def feed() -> Iterator[str]:
        nonlocal size
        while line := again.popleft() if again else next(source, None):
            if not line[1].isascii() and UNDECODED.search(line[1]):
                raise InputError(
                    f"line {line[0]} is not in the expected encoding; save the table as UTF-8, "
                    "or name its encoding, for example --encoding windows-1250"
                )
            taken.append(line)
            if (size := size + len(line[1])) > LARGEST_RECORD:
                raise csv.Error(LONG_ROW)
            yield line[1]

    while True:
        try:
            for cells in csv.reader(
                feed(), delimiter=delimiter, strict=True, skipinitialspace=True
            ):
                yield taken[0][0], cells if size <= LONGEST_FIELD else within_limits(cells)
                taken.clear()
                size = 0
            return
        except csv.Error as error:
            again.extendleft(reversed(taken[1:]))
            yield taken[0][0], _mended(taken[0][1], delimiter, str(error))
            taken.clear()
            size = 0


def within_limits(cells: list[str]) -> list[str] | RecordError:
    if any(len(cell) > LONGEST_FIELD for cell in cells):
        return RecordError(LONG_CELL)
    return RecordError(LONG_ROW) if sum(map(len, cells)) > LARGEST_RECORD else cells


def _mended(line: str, delimiter: str, fault: str) -> list[str] | RecordError:
    """Paired quotation marks that CSV would have doubled, and spaces after a quoted cell."""
    if fault == LONG_ROW:
        return RecordError(LONG_ROW)
    if "field limit" in fault:
        return RecordError(f"{LONG_CELL}, or its quotation mark is never closed")
    pieces = (
        re.split(f'{re.escape(delimiter)}(?=(?:[^"]*"[^"]*")*[^"]*$)', line)
        if len(line) < 5000
        else []
    )
    if not pieces or line.count('"') % 2:
        return RecordError(f"the row is not valid CSV ({fault}); check its quotation marks")
    cells = (piece.strip() for piece in pieces)
    return [
        cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell
        for cell in cells
    ]
