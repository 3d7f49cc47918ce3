"""Tables that open in a spreadsheet."""

import csv
from collections.abc import Iterable, Sequence
from typing import TextIO


def write_table(
    header: Sequence[str], rows: Iterable[Sequence[str | None]], output: TextIO
) -> None:
    output.write("\ufeff")  # without it Excel takes UTF-8 for the system's code page
    writer = csv.writer(output)
    writer.writerow(header)
    writer.writerows([_as_text(cell or "") for cell in row] for row in rows)


def _as_text(cell: str) -> str:
    """A spreadsheet would run such a cell as a formula."""
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
