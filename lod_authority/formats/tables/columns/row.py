"""From the cells of a row, as people fill them, to a description with its warnings and guesses."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from lod_authority.formats.tables.cells import describe_row
from lod_authority.formats.tables.columns import additions, capitals, names
from lod_authority.formats.tables.columns.choices import READERS, fits, is_empty, is_form_of_address
from lod_authority.formats.tables.columns.identifiers import (
    REGISTRIES,
    is_rounded,
    read_identifiers,
)
from lod_authority.formats.tables.columns.kinds import dated_as, guessed_kind
from lod_authority.formats.tables.columns.lives import LIFE, read_dates, read_padded
from lod_authority.formats.tables.columns.words import (
    Reading,
    is_unknown,
    left_out,
    squeezed,
)
from lod_authority.model import values
from lod_authority.model.description import FORM_TYPES
from lod_authority.model.errors import RecordError
from lod_authority.model.limits import LONGEST_NAME
from lod_authority.model.text import tidy

PARTS = ("forename", "middle-name", "surname", "surname-forename", "body-name")
_NEVER_UNKNOWN = frozenset({"id", "name", "forms", "secret", "pseudonym", *PARTS})
_NONE = frozenset("-–—/?")  # other signs, such as ***, are real pseudonyms
_ORDINARY = re.compile(r"(?:[^\W\d]|[ '’-]|\b\w\.)+")  # most names need no tidying
_DATES = ("birth", "death", "active", LIFE)


class Manner(NamedTuple):
    """How the rows of one table are read."""

    verbatim: bool = False  # names stay as they are typed, as headings under audit must
    day_first: bool | None = None
    keeps_unread: bool = False  # a date that cannot be read is passed on, and not left out
    pads_years: bool = False  # 1 January stands for a year alone
    guesses_kind: bool = False  # no column says what a row is


class Row:
    def __init__(self, cells: Iterable[tuple[str, str]], manner: Manner) -> None:
        self.notes: list[str] = []
        self.doubts: list[str] = []
        self._manner = manner
        self._read: dict[str, Any] = {}  # what the readers here make of cells
        self._plain: dict[str, str] = {}  # cells in the notation of cells.py
        self._life: dict[str, Any] = {}  # dates that count only where no column gives them
        self._other_surname: additions.OtherSurname | None = None
        self._typed: dict[str, str] = {}
        for key, cell in cells:
            if not is_empty(cell) and (key in _NEVER_UNKNOWN or not is_unknown(cell[:50])):
                self._typed[key] = cell
                self._cell(key, cell)
        self._name_from_parts()
        if not manner.verbatim and self._is_plain_person():
            self._check_is_one()
            if not (manner.guesses_kind and self._guess_kind()):
                self._tidy_name()

    def description(self) -> dict[str, Any]:
        kind = self._read.get("kind", "person")
        self._check_surname(kind)
        if other := self._other_surname:
            form = other.form(self._plain["name"], self._plain.get("surname"))
            self._take(Reading({"forms": [form]}))
        facts = dated_as(kind, self._read, self._life)
        name = self._plain.get("name", "")
        if kind == "group":
            facts["kind"] = "body"
            # Whatever dates it has are its members'.
            self.notes = [note for note in self.notes if not note.startswith(LIFE)]
            self.doubts = [f"“{name}” is of several persons, and was entered as a group."]
        elif kind == "anonymous":
            facts["kind"] = "person"
            self._plain.setdefault("type", "appellative")
        described = describe_row(self._plain.items())
        if forms := [*described.get("forms", ()), *facts.pop("forms", ())]:
            described["forms"] = forms
        return facts | described

    def _cell(self, key: str, cell: str) -> None:
        if key in _DATES:
            read = read_padded if self._manner.pads_years else read_dates
            reading = read(key, tidy(cell), self._manner.day_first)
            if (
                self._manner.keeps_unread
                and key in _DATES[:2]
                and reading.note
                and not reading.facts
            ):
                reading = Reading({key: cell})
            own = {key: reading.facts[key]} if key in reading.facts else {}
            self._life = dict(reading.facts) | self._life
            self._take(reading._replace(facts=own))
        elif key in (*REGISTRIES, "identifiers") and not cell.startswith("["):
            for reading in read_identifiers(key, cell):
                self._take(reading)
        elif key in READERS:
            self._take(READERS[key](tidy(cell)))
        elif key == "pseudonym" and cell in _NONE:
            return
        elif key == "id" and is_rounded(cell):
            raise RecordError(f"the id {cell} has been rounded; format its column as text")
        elif key in ("role", "number") and not fits(key, cell):
            self._take(left_out(key, cell, "is no value of this key"))
        elif not (key == "title" and is_form_of_address(cell)) and key != "identifiers":
            self._plain[key] = cell

    def _take(self, reading: Reading) -> None:
        """Of two columns for one key the first counts, unless the other only says more."""
        for key, value in reading.facts.items():
            old = self._read.get(key)
            if isinstance(value, list):
                self._read[key] = [*(old or ()), *(new for new in value if new not in (old or ()))]
            elif old is None or (key in _DATES and value.startswith(f"{old}-")):
                self._read[key] = value
        self.notes += filter(None, [reading.note])
        self.doubts += filter(None, [reading.doubt])

    def _rename(self, reading: Reading) -> None:
        facts = dict(reading.facts)
        self._plain["name"] = facts.pop("name")
        if "surname" in facts:
            self._plain["surname"] = facts.pop("surname")
        self._life |= {key: facts.pop(key) for key in _DATES if key in facts}
        self._take(reading._replace(facts=facts))

    def _name_from_parts(self) -> None:
        parts = {key: tidy(self._plain.pop(key)) for key in PARTS if key in self._plain}
        parts = {key: part for key, part in parts.items() if squeezed(part)}
        surname = parts.get("surname", "")
        forename = " ".join(parts[key] for key in PARTS[:2] if key in parts)
        if "body-name" in parts:
            self._plain["name"] = parts["body-name"]
            self._read.setdefault("kind", "body")
        elif "surname-forename" in parts:
            self._plain["name"] = parts["surname-forename"]
            if self._is_plain_person():
                self._strip_additions()
                self._rename(names.surname_first(self._plain["name"]))
        elif "name" in self._plain or ("forms" in self._plain and not forename):
            self._plain |= {"surname": surname} if surname else {}
        elif forename or surname:
            self._rename(names.joined(forename, surname))

    def _is_plain_person(self) -> bool:
        """A name with braces is in our own notation, and so is meant as it stands."""
        name = self._plain.get("name", "{")
        is_plain = "{" not in name and "\n" not in name and len(name) <= LONGEST_NAME
        is_real = self._plain.get("type", "real").lower() == "real"
        return is_plain and is_real and self._read.get("kind", "person") == "person"

    def _check_is_one(self) -> None:
        name = self._plain["name"]
        if "|" in name and any("|" in self._typed.get(key, "") for key in ("id", *_DATES)):
            raise RecordError(f"“{name[:100]}” are several persons; give each a row")

    def _guess_kind(self) -> bool:
        if "surname" in self._plain and "name" not in self._typed:  # it came in two parts
            return False
        name, dates = tidy(self._plain["name"]), self._typed.get(LIFE, "")
        if "start" in self._plain and "birth" not in self._typed:
            dates = f"founded {self._plain['start']}"
        self._take(reading := guessed_kind(name, dates, "gender" in self._read))
        if reading.facts:
            self._read.pop("gender", None)
        return bool(reading.facts)

    def _strip_additions(self) -> None:
        for step in (additions.without_role, names.without_dates):
            self._rename(step(self._plain["name"]))
        if _is_secret(self._plain.get("secret", "no")):  # the mark is for the whole cell
            return
        self._plain["name"], other = additions.other_surname(self._plain["name"])
        self._other_surname = self._other_surname or other
        if other and "surname" in self._plain:
            self._plain["surname"] = additions.other_surname(self._plain["surname"])[0]
        self._rename(alias := additions.without_alias(self._plain["name"]))
        if alias.doubt and "surname" in self._plain:
            self._plain["surname"] = self._plain["surname"].partition(" (")[0]

    def _tidy_name(self) -> None:
        self._plain["name"] = tidy(self._plain["name"])
        if self._plain["name"].isupper() and self._plain.get("pseudonym", "").isupper():
            self._plain["pseudonym"] = " | ".join(
                map(capitals.recased, self._plain["pseudonym"].replace("\n", "|").split("|"))
            )
        if _ORDINARY.fullmatch(name := self._plain["name"]) and name.istitle():
            return
        self._strip_additions()
        steps = [names.without_titles, capitals.without_capitals]
        if not _is_secret(self._plain.get("secret", "no")):
            steps.insert(0, names.without_other_names)
        for step in steps:
            self._rename(step(self._plain["name"]))
        if not self._plain.keys() & {"role", "surname", "entry"}:
            self._rename(names.uninverted(self._plain["name"]))

    def _check_surname(self, kind: str) -> None:
        """A column of surnames is often a key for sorting, filled for bodies and bynames too."""
        surname, name = self._plain.get("surname"), self._plain.get("name")
        if not surname or not name or "{" in name:
            return
        others = (cell for key, cell in self._plain.items() if key in (*FORM_TYPES, "forms"))
        if kind not in ("person", "family") or (" " in name and tidy(surname) == tidy(name)):
            del self._plain["surname"]
        elif not any(names.stands_in(surname, each) for each in (name, *others)):
            self._take(left_out("surname", self._plain.pop("surname"), "is not in the name"))


def _is_secret(cell: str) -> bool:
    try:
        return values.flag(cell)
    except RecordError as error:
        raise RecordError(f"secret: {error}") from None
