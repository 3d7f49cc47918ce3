"""Descriptions as rows of a CSV table."""

import csv
from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Self

from lod_authority.formats.cells import NAME_COLUMNS, column_key, describe_row
from lod_authority.formats.item import Item
from lod_authority.formats.jsonl import UNDECODED
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.secrecy import looks_like_secret
from lod_authority.model.text import tidy

_DELIMITERS = ",;\t"
_LINES_BEFORE_HEADER = 20


@dataclass(frozen=True, slots=True)
class Table:
    delimiter: str
    header_line: int
    headers: tuple[str, ...]
    keys: tuple[str | None, ...]  # what each column gives; None for one that is not used

    @classmethod
    def of(
        cls, lines: Iterable[str], columns: Mapping[str, str], aliases: Mapping[str, str]
    ) -> Self:
        """Find the header: the first line that has a column of names.

        `aliases` are further headers with their keys, which a table need not have.
        """
        for key in columns:
            if not column_key(key):
                raise InputError(f"--column {key}=…: a description has no key “{key}”")
        first = None
        for number, line in zip(range(1, _LINES_BEFORE_HEADER + 1), lines, strict=False):
            _check_decoded(line, number)
            if not line.strip():
                continue
            splits = {mark: _cells(line, mark) for mark in _DELIMITERS}
            delimiter = max(splits, key=lambda mark: len(splits[mark]))
            headers = tuple(map(tidy, splits[delimiter]))
            first = first or headers
            keys = _keys(headers, {key: header for header, key in aliases.items()} | dict(columns))
            if NAME_COLUMNS.intersection(keys):
                _check_columns(headers, columns)
                _check_secrets(headers, keys)
                return cls(delimiter, number, headers, keys)
        _check_columns(first or (), columns)
        raise InputError(
            f"there is no column “name” among {', '.join(first or ())[:300]}; "
            "say which column holds the names with --column name=HEADER"
        )

    @property
    def used(self) -> dict[str, str]:
        return {header: key for header, key in zip(self.headers, self.keys, strict=True) if key}

    @property
    def unused(self) -> list[str]:
        return [
            header
            for header, key in zip(self.headers, self.keys, strict=True)
            if header and not key
        ]

    def items(self, lines: Iterable[str]) -> Iterator[Item]:
        for number, cells in self.rows(lines):
            if number <= self.header_line:
                continue
            if isinstance(cells, RecordError):
                yield Item(number, "line", cells)
            elif any(map(tidy, cells)):
                yield self._item(number, cells)

    def rows(self, lines: Iterable[str]) -> Iterator[tuple[int, list[str] | RecordError]]:
        """Each row with its first line. A stray quotation mark costs that line alone."""
        source = enumerate(lines, 1)
        again: deque[tuple[int, str]] = deque()
        taken: list[tuple[int, str]] = []

        def feed() -> Iterator[str]:
            while line := again.popleft() if again else next(source, None):
                _check_decoded(line[1], line[0])
                taken.append(line)
                yield line[1]

        while True:
            taken.clear()
            try:
                cells = next(csv.reader(feed(), delimiter=self.delimiter, strict=True), None)
            except csv.Error as error:
                again.extendleft(reversed(taken[1:]))
                cause = f"the row is not valid CSV ({error}); check its quotation marks"
                yield taken[0][0], RecordError(cause)
                continue
            if cells is None:
                return
            yield taken[0][0], cells

    def _item(self, number: int, cells: list[str]) -> Item:
        filled = [
            (key, cell.strip())
            for key, cell in zip(self.keys, cells, strict=False)
            if key and tidy(cell)
        ]
        record_id = dict(filled).get("id")
        try:
            if any(map(tidy, cells[len(self.keys) :])):
                raise RecordError(
                    f"the row has {len(cells)} cells and the header {len(self.keys)}; "
                    f"put quotation marks round a cell that holds {self.delimiter!r}"
                )
            return Item(number, "line", describe_row(filled), record_id)
        except RecordError as error:
            return Item(number, "line", error, record_id)


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return []


def _keys(headers: tuple[str, ...], columns: Mapping[str, str]) -> tuple[str | None, ...]:
    """The user's choices first, then the headers that are keys. A key is given to one column."""
    keys: dict[int, str | None] = {}
    chosen = ((column_key(key), _position(header, headers)) for key, header in columns.items())
    by_header = ((column_key(header), at) for at, header in enumerate(headers))
    for key, at in chain(chosen, by_header):
        if at is not None and at not in keys and key not in keys.values():
            keys[at] = key
    return tuple(keys.get(at) for at in range(len(headers)))


def _position(header: str, headers: tuple[str, ...]) -> int | None:
    exact = (at for at, other in enumerate(headers) if other == tidy(header))
    loose = (at for at, other in enumerate(headers) if other.casefold() == tidy(header).casefold())
    return next(chain(exact, loose), None)


def _check_columns(headers: tuple[str, ...], columns: Mapping[str, str]) -> None:
    for key, header in columns.items():
        if _position(header, headers) is None:
            listed = ", ".join(headers)[:300]
            raise InputError(f"--column {key}={header}: there is no such column among {listed}")


def _check_secrets(headers: tuple[str, ...], keys: tuple[str | None, ...]) -> None:
    for header, key in zip(headers, keys, strict=True):
        if not key and looks_like_secret(header):
            raise InputError(
                f"the column “{header}” seems to mark secret names, but would not be used; "
                f"give --column secret={header}, or rename it"
            )


def _check_decoded(line: str, number: int) -> None:
    if UNDECODED.search(line):
        raise InputError(
            f"line {number} is not in the expected encoding; save the table as UTF-8, "
            "or name its encoding, for example --encoding windows-1250"
        )
