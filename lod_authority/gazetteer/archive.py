"""Sorted tables in a ZIP file, read a block at a time so that a look-up need not wait for all.

A table is a folder. Each of its members holds some hundred lines of tab-separated cells, and is
named after the first cell of its first line.
"""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cache, lru_cache
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from zipfile import ZipFile

PATH = Path(__file__).with_name("geonames.zip")


def rows(table: str, prefix: str) -> Iterator[list[str]]:
    """The cells of each line of a table that begins with these characters."""
    openings = _openings(table)
    first = max(bisect_left(openings, prefix) - 1, 0)
    wanted = f"\n{prefix}".encode(errors="replace")
    for block in range(first, len(openings)):
        if openings[block][: len(prefix)] > prefix:
            return
        lines = _lines(table, openings[block])
        at = lines.find(wanted)
        while at >= 0 and lines.startswith(wanted, at) and (end := lines.find(b"\n", at + 1)) > 0:
            yield lines[at + 1 : end].decode().split("\t")
            at = end


@cache
def _archive() -> "ZipFile":
    from zipfile import ZipFile  # slow to import, and most commands look up no place

    # From memory, since forked workers would share the position in an open file.
    return ZipFile(BytesIO(PATH.read_bytes()))


@cache
def _openings(table: str) -> list[str]:
    members = (member.partition("/") for member in _archive().namelist())
    return [opening for folder, _, opening in members if folder == table]


@lru_cache(512)
def _lines(table: str, opening: str) -> bytes:
    """Searched as they lie, since cutting a block into lines takes longer than a look-up."""
    return b"\n%b\n" % _archive().read(f"{table}/{opening}")
