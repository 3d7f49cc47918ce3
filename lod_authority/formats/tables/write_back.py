"""A copy of a table or of JSON Lines with the ids that its rows have in the store."""

import csv
import json
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TextIO

from lod_authority.formats.files import InputFile
from lod_authority.formats.jsonl import read_object
from lod_authority.formats.tables.columns.headers import id_header
from lod_authority.formats.tables.delimited import Numbered, rows_of
from lod_authority.formats.tables.rows import decoded
from lod_authority.formats.tables.spreadsheet import as_text, as_typed
from lod_authority.formats.tables.table import Table
from lod_authority.model.errors import InputError, RecordError

# Also within the name of the file that stands in for the copy until it is complete.
_NOT_TEXT = re.compile(r"\.(?:xls[xmb]?|ods|gz)(?:\.[0-9]+\.part)?$", re.IGNORECASE)


def write_with_ids(file: InputFile, ids: Mapping[int, str], output: TextIO) -> None:
    """`ids` are by line, for the rows that had none. Every other row is copied as it is."""
    if _NOT_TEXT.search(Path(str(getattr(output, "name", ""))).name):
        raise InputError("the copy with the ids is plain text; name it like names.csv")
    table = file.table
    with file.opened() as raw:
        if table and table.layout.sheet is not None:
            _write_table(table, table.layout.rows(raw, file.encoding), [], ids, output)
            return
        lines = list(decoded(raw, file.encoding))
    if table:
        _write_table(table, rows_of(lines, table.layout.delimiter), lines, ids, output)
        return
    for number, line in enumerate(lines, 1):
        if number in ids:
            line = json.dumps(read_object(line) | {"id": ids[number]}, ensure_ascii=False) + "\n"
        output.write(line)


def _write_table(
    table: Table, rows: Iterable[Numbered], lines: list[str], ids: Mapping[int, str], output: TextIO
) -> None:
    output.write("\ufeff")  # without it Excel takes UTF-8 for the system's code page
    delimiter = table.layout.delimiter if len(table.headers) > 1 else ","
    writer = csv.writer(output, delimiter=delimiter)
    has_column = "id" in table.keys
    new_column = {**ids, table.header_line: id_header(table.headers, table.keys)}
    if not table.header_line:
        writer.writerow([new_column[0], *table.headers])
    numbered = list(rows)
    ends = [number for number, _ in numbered[1:]] + [len(lines) + 1]
    for (number, cells), end in zip(numbered, ends, strict=False):
        if isinstance(cells, RecordError):
            if not lines:
                raise InputError(f"row {number} cannot be copied: {cells}")
            broken = _disarmed("".join(lines[number - 1 : end - 1]), delimiter)
            output.write(("" if has_column else delimiter) + broken)
            continue
        cells = list(map(as_typed, cells))
        if not has_column:
            cells.insert(0, new_column.get(number, ""))
        elif number in ids:
            cells += [""] * (len(table.keys) - len(cells))
            cells[table.keys.index("id")] = ids[number]
        writer.writerow(map(as_text, cells))


def _disarmed(line: str, delimiter: str) -> str:
    """A row that is not valid CSV, with an apostrophe wherever a formula could begin."""
    return re.sub(rf'((?:^|{re.escape(delimiter)})[" ]*)(?=[=+\-@])', r"\1'", line)
