"""A copy of a table or of JSON Lines with the ids that its rows have in the store."""

import csv
import json
from collections.abc import Mapping
from typing import TextIO

from lod_authority.formats.files import InputFile
from lod_authority.formats.jsonl import read_line
from lod_authority.formats.table import Table
from lod_authority.model.errors import RecordError


def write_with_ids(file: InputFile, ids: Mapping[int, str], output: TextIO) -> None:
    """`ids` are by line, for the rows that had none. Every other row is copied as it is."""
    with file.open_text() as source:
        lines = list(source)
    if file.table:
        _write_table(file.table, lines, ids, output)
        return
    for number, line in enumerate(lines, 1):
        if number in ids:
            line = json.dumps(read_line(line) | {"id": ids[number]}, ensure_ascii=False) + "\n"
        output.write(line)


def _write_table(table: Table, lines: list[str], ids: Mapping[int, str], output: TextIO) -> None:
    output.write("\ufeff")  # without it Excel takes UTF-8 for the system's code page
    writer = csv.writer(output, delimiter=table.delimiter)
    has_column = "id" in table.keys
    for number, cells in table.rows(lines):
        if isinstance(cells, RecordError):
            output.write(("" if has_column else table.delimiter) + lines[number - 1])
        elif not has_column:
            writer.writerow(["id" if number == table.header_line else ids.get(number, ""), *cells])
        else:
            if number in ids:
                cells += [""] * (len(table.keys) - len(cells))
                cells[table.keys.index("id")] = ids[number]
            writer.writerow(cells)
