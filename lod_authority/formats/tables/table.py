"""Descriptions as the rows of a table."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, repeat
from typing import NamedTuple, Self
from zlib import crc32

from lod_authority.formats.item import Item, Piece, Unread
from lod_authority.formats.tables.columns import beside_names, sampling, suggestions, supplements
from lod_authority.formats.tables.columns.choices import is_empty
from lod_authority.formats.tables.columns.findings import Manner
from lod_authority.formats.tables.columns.headers import (
    Keys,
    columns_of,
    key_named,
    position,
    spoken_for,
)
from lod_authority.formats.tables.columns.keywords import by_keywords
from lod_authority.formats.tables.columns.lists import is_total
from lod_authority.formats.tables.columns.naming import PARTS
from lod_authority.formats.tables.columns.row import Row
from lod_authority.formats.tables.delimited import Numbered
from lod_authority.formats.tables.header_row import ColumnsError, find_header
from lod_authority.formats.tables.rows import Layout
from lod_authority.formats.tables.spreadsheet import as_typed
from lod_authority.model.description import FORM_TYPES, RELATION_COLUMNS
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.identifiers import registry_of
from lod_authority.model.limits import MOST_LISTED_WORKS
from lod_authority.model.secret_marks import looks_like_secret, refuse_slip
from lod_authority.model.text import tidy

_NAMING = frozenset(
    {*PARTS, *FORM_TYPES, *RELATION_COLUMNS}
    | {"name", "forms", "variants", "related", "birth-surname", "alias"}
)
_RELEASE_HEADERS = ("publish", "published", "published?", "agent_publish", "publicationstatus")
_UNRELEASED = ("false", "no", "0", "draft")
_NO_HEADER = "The table has no known header, so its first row was taken for a name too."


@dataclass(frozen=True, slots=True)
class Table:
    layout: Layout
    header_line: int
    headers: tuple[str, ...]
    keys: Keys  # what each column gives; None for one that is not used
    manner: Manner
    notes: tuple[str, ...] = ()  # warnings about the whole file
    doubts: tuple[str, ...] = ()  # and guesses about it

    @classmethod
    def of(
        cls,
        beginnings: Mapping[Layout, Iterator[Numbered]],
        columns: Mapping[str, str],
        aliases: Mapping[str, str],
    ) -> Self:
        """Find the header, and what each column gives.

        `aliases` are further headers with their keys, which a table need not have. They are
        those of a table of headings, so with them every name is taken as it is typed.
        """
        for key in columns:
            if not key_named(key):
                raise InputError(f"--column {key}=…: a description has no key “{key}”")
        chosen = {key: header for header, key in aliases.items()} | dict(columns)
        layout, line, headers, rows, notes, guessed = find_header(beginnings, columns, chosen)
        chosen |= {key: str(at + 1) for key, at in guessed.items()}
        wrong = sampling.misleading(headers, rows)
        telling = [
            "" if at in wrong and h not in chosen.values() else h for at, h in enumerate(headers)
        ]
        keys, of_works = columns_of(telling, chosen)
        fixed = {at for header in chosen.values() if (at := position(header, headers)) is not None}
        if not set(supplements.KEYS).isdisjoint(keys):
            _check_supplement(keys)
            _check_secrets(headers, keys, fixed)
            return cls(layout, line, headers, keys, Manner(), tuple(notes))
        keys = sampling.revised(keys, headers, rows, fixed)
        closed = {key_named(key) or key for key in chosen}
        doubts = [] if line else [_NO_HEADER]
        is_open = not aliases and ("name" not in closed or bool(guessed))
        if is_open and not of_works and (bodies := suggestions.as_bodies(keys, headers, rows)):
            option = suggestions.as_options({"name": keys.index("name")}, headers)
            doubts.append(f"The table seems to be one of bodies; if not, give {option}.")
            keys = bodies
        keys = beside_names.with_fullest_name(keys, headers, rows) if is_open else keys
        keys = sampling.completed(keys, headers, rows, closed)
        keys = keys if of_works else by_keywords(keys, headers, rows, closed)
        keys = keys if aliases else beside_names.with_name_aids(keys, headers, rows, closed)
        _check_secrets(headers, keys, fixed)
        doubts += (
            f"The column “{headers[at]}” was taken for the names, by its cells."
            for at in guessed.values()
        )
        if guesses_order := is_open and suggestions.has_surnames_first(keys, rows):
            option = suggestions.as_options({"name": keys.index("name")}, headers)
            doubts.append(f"The names seem to have the surname first; if not, give {option}.")
            keys = tuple("surname-forename" if key == "name" else key for key in keys)
        if len(headers) == 1:  # a plain list, whose commas are those of inverted names
            layout = layout._replace(delimiter="\t")
        if (at := suggestions.forenames_left(keys, rows)) is not None:
            option = suggestions.as_options({"forename": at}, headers)
            notes.append(
                f"the names have no forenames, which an unused column seems to hold; give {option}"
            )
        left = {} if aliases or of_works else suggestions.facts_left(keys, headers, rows)
        if left and closed.isdisjoint(left):
            option = suggestions.as_options(left, headers)
            notes.append(
                f"unused cells look like life dates or identifiers; if they are, give {option}"
            )
        manner = Manner(
            verbatim=bool(aliases),
            day_first=sampling.is_day_first(keys, rows),
            pads_years=sampling.pads_years(keys, rows),
            guesses_kind={"kind", "is-body", "type", "role"}.isdisjoint(keys),
            of_works=of_works,
            guesses_order=guesses_order or sampling.presumes_order(keys, headers, fixed),
            has_forenames="forename" in keys,
        )
        return cls(layout, line, headers, keys, manner, tuple(notes), tuple(doubts))

    @property
    def is_of_works(self) -> bool:
        return self.manner.of_works

    @property
    def is_supplement(self) -> bool:
        """Whether its rows only add to records that are described elsewhere."""
        return supplements.RECORD in self.keys

    @property
    def used(self) -> dict[str, str]:
        return {header: key for header, key in zip(self.headers, self.keys, strict=True) if key}

    @property
    def speaks_for(self) -> frozenset[str]:
        return spoken_for(self.keys)

    @property
    def unused(self) -> list[str]:
        return [
            header
            for header, key in zip(self.headers, self.keys, strict=True)
            if header and not key
        ]

    def pieces(self, rows: Iterable[Numbered], doubt: str | None = None) -> Iterator[Piece]:
        """What is to be said of the whole file, such as `doubt`, goes with its first row."""
        doubts = tuple(filter(None, (doubt, *self.doubts)))
        notes, titles = self.notes, Counter[int]()
        for number, cells in rows:
            if number <= self.header_line:
                continue
            if isinstance(cells, RecordError):
                yield Item(number, self.layout.unit, cells)
            elif any(map(tidy, cells)) and not (
                self._is_header(cells) or is_total(cells, self.keys)
            ):
                if self.is_of_works and "works" in self.keys:
                    cells, notes = self._within_limit(cells, titles, notes)
                yield _Cells(self, number, cells, notes, doubts)
                notes, doubts = (), ()

    def _within_limit(
        self, cells: list[str], titles: Counter[int], notes: tuple[str, ...]
    ) -> tuple[list[str], tuple[str, ...]]:
        """A museum lists thousands of works by one artist, and a record has no room for them."""
        keyed = list(zip(self.keys, cells, strict=False))
        author = hash(tuple(cell for key, cell in keyed if key in ("id", "name", *PARTS)))
        titles[author] += 1
        if titles[author] <= MOST_LISTED_WORKS:
            return cells, notes
        if titles[author] == MOST_LISTED_WORKS + 1:
            notes += (f"works: only an author's first {MOST_LISTED_WORKS} titles are kept",)
        return ["" if key == "works" else cell for key, cell in keyed] + cells[len(keyed) :], notes

    def rest_of(self, cells: list[str]) -> int:
        """The rows of one author in a list of works differ in their unused cells as a rule."""
        if all(self.keys) or self.is_of_works:
            return 0
        unused = [tidy(cell) for key, cell in zip(self.keys, cells, strict=False) if not key]
        return crc32("\0".join(unused).rstrip("\0").encode(errors="replace"))

    def check_public(self, cells: list[str]) -> None:
        """An archive's system exports the records that are not released too, and marks them."""
        for header, key, cell in zip(self.headers, self.keys, cells, strict=False):
            marks = not (key or self.is_of_works) and header.lower() in _RELEASE_HEADERS
            if marks and cell.strip().lower() in _UNRELEASED:
                raise RecordError(
                    f"its column “{header}” says that it is not public; "
                    "to publish it all the same, change that cell"
                )

    def exported(self, cells: list[str]) -> dict[str, str] | None:
        """The cells by their headers, if the table is our own export."""
        if not _is_export(self.headers):
            return None
        padded = chain((as_typed(cell.strip()) for cell in cells), repeat(""))
        return dict(zip(map(str.lower, self.headers), padded, strict=False))

    def _is_header(self, cells: list[str]) -> bool:
        """Lists that were pasted together repeat it."""
        return len(cells) > 1 and all(
            tidy(cell) == header for cell, header in zip(cells, self.headers, strict=False)
        )


class _Cells(NamedTuple):
    """A row that is yet to be read."""

    table: Table
    number: int
    cells: list[str]
    notes: tuple[str, ...]
    doubts: tuple[str, ...]

    def unread(self) -> Unread:
        return Unread.of(self.number, self.table.layout.unit, self.cells, self.notes, self.doubts)

    def read(self) -> Item:
        item, cells = self._item(), self.table.exported(self.cells)
        return item._replace(cells=cells) if cells else item

    def _item(self) -> Item:
        table, number, cells, notes, about_file = self
        keyed = zip(table.keys, cells, strict=False)
        typed = ((key, as_typed(cell.rstrip("\0").strip())) for key, cell in keyed if key and cell)
        if table.layout.sheet is not None:  # there a line break is no sign of a stray quote
            typed = (
                (key, tidy(cell) if key == "name" and "\n" in cell else cell) for key, cell in typed
            )
        given = [(key, cell) for key, cell in typed if cell and (cell.isascii() or tidy(cell))]
        ids = (cell for key, cell in given if key == "id")
        record_id = next((cell for cell in ids if not (is_empty(cell) or registry_of(cell))), None)
        try:
            if any(map(tidy, cells[len(table.keys) :])):
                raise RecordError(
                    f"the row has {len(cells)} cells and the header {len(table.keys)}; "
                    f"put quotation marks round a cell that holds {table.layout.delimiter!r}"
                )
            table.check_public(cells)
            for key, cell in given:
                if key in _NAMING:
                    refuse_slip(cell)
            if table.is_supplement:
                added = supplements.read_supplement(given)
                return Item(number, table.layout.unit, added, None, notes, about_file, about_file)
            row = Row(given, table.manner)
            description = row.description()
            if not description.keys() & {"name", "forms"} and (name := dict(given).get("name")):
                raise RecordError(f"there is no name: “{name}” stands for none")
        except RecordError as error:
            return Item(number, table.layout.unit, error, record_id, notes, about_file, about_file)
        notes, doubts = (*notes, *row.notes), (*about_file, *row.doubts)
        rest = 0 if record_id else table.rest_of(cells)
        return Item(
            number, table.layout.unit, description, record_id, notes, doubts, about_file, rest
        )


@lru_cache(16)
def _is_export(headers: tuple[str, ...]) -> bool:
    return {"id", "uri", "heading"} <= set(map(str.lower, headers))


def _check_supplement(keys: Keys) -> None:
    if supplements.RECORD not in keys or {"variants", "alias", supplements.OTHER}.isdisjoint(keys):
        raise ColumnsError(
            "a table that adds to other records needs --column record=HEADER, "
            "with --column variants=HEADER or --column other-record=HEADER"
        )


def _check_secrets(headers: tuple[str, ...], keys: Keys, chosen: Collection[int]) -> None:
    for at, (header, key) in enumerate(zip(headers, keys, strict=True)):
        if key != "secret" and at not in chosen and looks_like_secret(header):
            raise ColumnsError(
                f"the column “{header}” seems to mark secret names, but would not be read so; "
                f"give --column secret={header}, or rename it",
                {"secret": at},
            )
