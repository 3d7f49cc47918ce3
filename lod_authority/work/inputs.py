"""Going through the records of some files, for a command that stores nothing."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from lod_authority.formats.files import open_input
from lod_authority.formats.item import Item
from lod_authority.formats.marc.marc21.authority import is_topical
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.marc import MarcRecord
from lod_authority.work.arguments import StrPath, paths_of
from lod_authority.work.reports import Problem

T = TypeVar("T")


def each_record(
    files: StrPath | Iterable[StrPath],
    columns: Mapping[str, str] | None,
    encoding: str | None,
    read: Callable[[dict[str, Any] | MarcRecord], T],
    problems: list[Problem],
    aliases: Mapping[str, str] | None = None,
    review: list[Problem] | None = None,
) -> Iterator[tuple[str, Item, T]]:
    """What `read` makes of each record of a name.

    One that it cannot read goes to `problems`, and what the reader guessed goes to `review`.
    """
    for file in [open_input(path, columns, encoding, aliases) for path in paths_of(files)]:
        if file.table and file.table.is_supplement:
            raise InputError(
                f"{file.path}: its rows only add to other records, which is for “build”; "
                "to take a column for names, give --column name=HEADER"
            )
        if table := file.table:  # a verdict must not rest on a date that was dropped unseen
            file.table = replace(table, manner=table.manner._replace(keeps_unread=True))
        for item in file.items():
            if review is not None and item.doubts:
                where = Problem(str(file.path), item.label, "", item.position, item.id or None)
                review += (replace(where, message=doubt) for doubt in item.doubts)
            try:
                if isinstance(item.content, RecordError):
                    raise item.content
                if not (isinstance(item.content, MarcRecord) and is_topical(item.content)):
                    yield str(file.path), item, read(item.content)
            except RecordError as error:
                cause = (str(file.path), item.label, str(error), item.position, item.id or None)
                problems.append(Problem(*cause, rejected=True))
