"""From the cells of a row, as people fill them, to a description with its warnings and guesses."""

import re
from collections.abc import Iterable
from typing import Any

from lod_authority.formats.tables.cells import describe_row
from lod_authority.formats.tables.columns import members, names, parts
from lod_authority.formats.tables.columns.choices import READERS, fits, is_empty, is_form_of_address
from lod_authority.formats.tables.columns.findings import DATES, Findings, Manner
from lod_authority.formats.tables.columns.identifiers import (
    is_rounded,
    read_identifiers,
)
from lod_authority.formats.tables.columns.kinds import dated_as
from lod_authority.formats.tables.columns.lives import (
    ENDS,
    LIFE,
    read_dates,
    read_existence,
    read_padded,
    without_places,
)
from lod_authority.formats.tables.columns.naming import PARTS, Naming
from lod_authority.formats.tables.columns.words import (
    Reading,
    is_unknown,
    left_out,
)
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import REGISTRIES, registry_of
from lod_authority.model.text import tidy

_UNITS = frozenset({"birth-month", "birth-day", "death-month", "death-day"})
_NUMBERS = frozenset({*REGISTRIES, "identifiers"})
_NAME_LISTS = ("variants", "pseudonym")
_NAMES = frozenset({"name", *_NAME_LISTS, *PARTS})
_MARKED_UP = _NAMES | set(DATES)
_WORDED = frozenset(
    {"occupation", "country", "nationality", "language", "birth_place", "death_place"}
)
_LISTED = frozenset({*_NAME_LISTS, *_NUMBERS, "url", "image", "works", "sources"})
_NEVER_UNKNOWN = frozenset({"id", "name", "forms", "secret", "pseudonym", *PARTS})
_NONE = frozenset("-–—/?")  # other signs, such as ***, are real pseudonyms


def _without_notation(key: str, cell: str) -> str:
    """A list in JSON is our own notation, where the key takes a list."""
    is_foreign = key in _WORDED or (key in _LISTED and not cell.startswith('["'))
    return members.without_list_notation(cell) if is_foreign else cell


class Row(Findings):
    def __init__(self, cells: Iterable[tuple[str, str]], manner: Manner) -> None:
        super().__init__(manner)
        bare = (
            (key, _without_notation(key, cell) if cell[:1] == "[" else cell) for key, cell in cells
        )
        said = [
            (key, cell)
            for key, cell in bare
            if not is_empty(cell) and (key in _NEVER_UNKNOWN or not is_unknown(cell[:50]))
        ]
        if not _UNITS.isdisjoint(dict(said)):
            said = list(parts.with_whole_dates(said))
        for key, cell in said:
            if key in _MARKED_UP and not manner.verbatim and ("<" in cell or "&" in cell):
                cell = members.without_markup(cell)
            self.typed[key] = cell
            self._cell(key, cell)
        Naming(self).settle()

    def description(self) -> dict[str, Any]:
        kind = self.read.get("kind", "person")
        self._check_dates()
        facts = dated_as(kind, self.read, self.life)
        name = self.plain.get("name", "")
        if kind == "group":
            facts["kind"] = "body"
            # Whatever dates it has are its members'.
            self.notes = [note for note in self.notes if not note.startswith(LIFE)]
            if self.life.keys() & ENDS.keys() and LIFE in self.typed:
                self.take(left_out(LIFE, self.typed[LIFE], "is of the group's members"))
            self.doubts = [f"“{name}” is of several persons, and was entered as a group."]
        elif kind == "anonymous":
            facts["kind"] = "person"
            self.plain.setdefault("type", "appellative")
        described = describe_row(self.plain.items())
        if "variants" in described and kind in ("person", "family") and not self.manner.verbatim:
            described["variants"] = list(map(names.bare_variant, described["variants"]))
        for key in described.keys() & facts.keys():
            if isinstance(facts[key], list):
                described[key] = [*described[key], *facts[key]]
        return facts | described

    def _cell(self, key: str, cell: str) -> None:
        is_json = cell.startswith(('["', "[{", '{"')) and key != "identifiers"
        if key in DATES:
            self._date(key, tidy(cell))
        elif key in ENDS.values():
            self.take(
                read_existence(key, tidy(cell), self.manner.day_first, self.manner.pads_years)
            )
        elif key in _UNITS:
            self.take(left_out(key, cell, "has no month and bare year to go with"))
        elif is_json:
            self.plain[key] = cell
        elif key in _NUMBERS or (key == "id" and registry_of(cell)):
            self.take(*read_identifiers(key, cell))
        elif key in ("url", "image"):
            self.take(*members.read_addresses(key, cell))
        elif key == "works":
            self.take(members.read_titles(cell, self.manner.of_works))
        elif key == "subordinate":
            self.units.append(tidy(cell))
        elif key in READERS:
            self.take(READERS[key](tidy(cell)))
        elif key in ("name", "pseudonym") and cell in _NONE:
            return
        elif key == "id" and is_rounded(cell):
            raise RecordError(f"the id {cell} has been rounded; format its column as text")
        elif key in ("role", "number") and not fits(key, cell):
            self.take(left_out(key, cell, "is no value of this key"))
        elif key == "title" and is_form_of_address(cell):
            self.take(left_out(key, cell, "is a form of address"))
        elif key == "prefix" and not parts.is_prefix(cell):
            self.take(left_out(key, cell, "is no prefix of a surname"))
        elif key in _NAME_LISTS:
            listed = (self.plain.get(key), members.listed_names(cell))
            self.plain[key] = " | ".join(filter(None, listed))
        elif key == "occupation":
            self.plain[key] = re.sub(r"\s*\|\s*", ", ", cell)
        elif key == "surname" and self.plain.get(key, cell) != cell:
            self.take(left_out(key, self.plain[key], "differs in a later column"))
            self.plain[key] = cell
        else:
            self.plain[key] = cell

    def _date(self, key: str, cell: str) -> None:
        date, places = without_places(key, cell)
        read = read_padded if self.manner.pads_years else read_dates
        reading = read(key, date, self.manner.day_first)
        if self.manner.keeps_unread and key in ENDS and reading.note and not reading.facts:
            reading = Reading({key: cell})
        own = {key: reading.facts[key]} if key in reading.facts else {}
        aside = {other: date for other, date in reading.facts.items() if other != key}
        self.put(self.life, aside | places)
        self.take(reading._replace(facts=own))

    def _check_dates(self) -> None:
        """A warning for what a cell of dates says in vain."""
        self.put(self.read, {key: date for key, date in self.life.items() if key in self.read})
        if self.read.get("kind", "person") != "person":
            dates = self.life | self.read
            self.put(
                self.read, {ENDS[k]: dates[k] for k in ENDS if k in dates and ENDS[k] in dates}
            )
        cell = self.typed.get(LIFE, "")
        # Some tables write “-1956” for one who was born in 1956 and is alive.
        is_lone = "death" not in self.read and "birth" not in self.life
        if is_lone and self.life.get("death") == self.read.get("birth", "")[:4]:
            del self.life["death"]
            self.take(left_out(LIFE, cell, "would end the life in the year of birth"))
        if (
            cell
            and not re.search("[0-9]", cell)
            and not names.stands_in(cell, self.plain.get("name", ""))
        ):
            # Museums keep the nationality with the dates, and often have nothing else.
            country = READERS["country"](tidy(cell)).facts.get("country")
            if not country or country != self.read.get("country"):
                self.take(left_out(LIFE, cell, "is not a date"))
