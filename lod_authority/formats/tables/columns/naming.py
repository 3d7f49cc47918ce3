"""The name of a row, from whichever columns hold it or its parts, and the kind that it shows."""

import re
from collections.abc import Mapping
from typing import Any

from lod_authority.formats.tables.columns import additions, capitals, names, parts
from lod_authority.formats.tables.columns.beside_names import INITIALS, SORT_NAME
from lod_authority.formats.tables.columns.findings import DATES, Findings
from lod_authority.formats.tables.columns.kinds import guessed_kind
from lod_authority.formats.tables.columns.lives import (
    LIFE,
)
from lod_authority.formats.tables.columns.words import (
    Reading,
    left_out,
    squeezed,
)
from lod_authority.model import values
from lod_authority.model.description import FORM_TYPES
from lod_authority.model.errors import RecordError
from lod_authority.model.limits import LONGEST_NAME
from lod_authority.model.text import folded_words, tidy

PARTS = ("forename", "middle-name", "surname", "second-surname", "surname-forename", "body-name")
_ADDED = ("suffix", "birth-surname")
_ORDINARY = re.compile(r"(?:[^\W\d]|[ '’-]|\b\w\.)+")  # most names need no tidying


def _has_alternatives(given: Mapping[str, str], name: str) -> bool:
    """If a whole name only joins its parts, they show better what a bracket stands in for."""
    return "(" in name and tidy(name) == f"{given.get('forename')} {given.get('surname')}"


class Naming:
    def __init__(self, row: Findings) -> None:
        self._row = row
        self._other_surname: additions.OtherSurname | None = None

    def settle(self) -> None:
        row = self._row
        inverted = tidy(row.plain.pop(SORT_NAME, ""))
        self._name_from_parts()
        if not row.manner.verbatim and self._is_plain_person():
            self._check_is_one()
            if not (row.manner.guesses_kind and self._guess_kind()):
                self._tidy_name()
        elif row.read.get("kind") == "family" and not row.manner.verbatim:
            self._undate_family()
        if inverted:
            self._take_surname_from(inverted)
        self._check_surname(row.read.get("kind", "person"))
        if other := self._other_surname:
            row.take(Reading({"forms": [other.form(row.plain["name"], row.plain.get("surname"))]}))
        self._add_to_name()

    def _rename(self, reading: Reading) -> None:
        row = self._row
        facts = dict(reading.facts)
        row.plain["name"] = facts.pop("name")
        if "surname" in facts:
            row.plain["surname"] = facts.pop("surname")
        row.put(row.life, {key: facts.pop(key) for key in DATES if key in facts})
        row.take(reading._replace(facts=facts))

    def _name_from_parts(self) -> None:
        row = self._row
        given = {key: tidy(row.plain.pop(key)) for key in PARTS if key in row.plain}
        given = {key: part for key, part in given.items() if squeezed(part)}
        initials = tidy(row.plain.pop(INITIALS, ""))
        if initials and not parts.are_initials_of(initials, given.setdefault("forename", initials)):
            row.take(left_out(INITIALS, initials, "is not in the name"))
        if _has_alternatives(given, row.plain.get("name", "")):
            del row.plain["name"]
        surname = " ".join(given[key] for key in PARTS[2:4] if key in given)
        forename = " ".join(given[key] for key in PARTS[:2] if key in given)
        if whole := given.get("body-name") or given.get("surname-forename"):
            others = given | {key: row.plain[key] for key in ("name",) if key in row.plain}
            row.take(*parts.missing_from(whole, others))
            row.plain["name"] = whole
        if "body-name" in given:
            row.read.setdefault("kind", "body")
        elif whole:
            if self._is_plain_person() and not (row.manner.guesses_kind and self._guess_kind()):
                self._strip_additions()
                self._rename(names.surname_first(bare := row.plain["name"]))
                if row.manner.guesses_order:
                    row.take(Reading(doubt=names.doubt_of_order(bare, row.plain["name"])))
                for key in row.plain.keys() & {"variants", "pseudonym"}:
                    further = (each.strip() for each in row.plain[key].split("|"))
                    row.plain[key] = " | ".join(names.in_order_of(whole, each) for each in further)
        elif "name" in row.plain or ("forms" in row.plain and not forename):
            row.plain |= {"surname": surname} if surname else {}
            named = " ".join(row.plain.get(key, "") for key in ("name", "forms", *FORM_TYPES))
            row.take(*parts.missing_from(named, {k: given[k] for k in PARTS[:2] if k in given}))
        elif forename or surname:
            keep_whole = row.manner.verbatim or self._is_secret() or not self._may_be_person()
            prefix = row.plain.get("prefix", "")
            self._rename(parts.from_two_columns(forename, surname, prefix, keep_whole))

    def _add_to_name(self) -> None:
        """What further columns add once the name and the kind are settled."""
        row = self._row
        if not (row.units or row.manner.has_forenames or row.plain.keys() & {*_ADDED, "prefix"}):
            return
        name, is_person = row.plain.get("name", "{"), self._may_be_person()
        added = {key: tidy(row.plain.pop(key)) for key in _ADDED if key in row.plain}
        if row.units and not is_person and "{" not in name and "parents" not in row.plain:
            *above, row.plain["name"] = name, *row.units
            row.plain["parents"] = " | ".join(above)
        else:
            row.take(*(left_out("subordinate", unit, "has no body above it") for unit in row.units))
        if "prefix" in row.plain and row.read.get("kind") not in (None, "person", "family"):
            added["prefix"] = row.plain.pop("prefix")
        if not is_person or "{" in name:
            cause = "fits only a person's plain name"
            row.take(*(left_out(key, text, cause) for key, text in added.items()))
            return
        if row.manner.has_forenames and name == row.typed.get("surname") and "," not in name:
            self._take_for_surname(name)
        if row.plain.get("prefix", "").isupper():
            row.plain["prefix"] = row.plain["prefix"].lower()
        if former := added.get("birth-surname"):
            self._add_birth_surname(former)
        if (suffix := added.get("suffix")) and not names.stands_in(suffix, name):
            if names.is_suffix(suffix):
                row.plain["name"] += f" {suffix}" if suffix.isupper() else f", {suffix}"
            else:
                row.take(left_out("suffix", suffix, "is no part of a heading"))

    def _take_surname_from(self, inverted: str) -> None:
        row = self._row
        name = row.plain.get("name", "")
        typed = " ".join((name, row.typed.get("name", "")))
        if not set(folded_words(inverted)) <= set(folded_words(typed)):
            row.take(left_out(SORT_NAME, inverted, "is not in the name"))
        elif self._is_plain_person() and not row.plain.keys() & {"surname", "entry", "role"}:
            surname = names.uninverted(inverted).facts.get("surname")
            if surname and surname in name and "," not in name:
                row.plain["surname"] = surname

    def _take_for_surname(self, name: str) -> None:
        row = self._row
        if " " in name and row.typed.keys().isdisjoint({"name", "forename"}):
            row.plain["name"] = row.plain["surname"] = name
            row.doubts.append(f"“{name}” has no forename beside it, and was taken for a surname.")

    def _add_birth_surname(self, former: str) -> None:
        row = self._row
        name, surname = row.plain["name"], row.plain.get("surname")
        former = re.sub(r"^\((.+)\)$", r"\1", former)
        former = capitals.recased(former) if former.isupper() else former
        if names.stands_in(name.split()[0], former) and " " in former:  # it is a whole name
            form: dict[str, Any] = {"name": former, "type": "former", "uses": 0}
        else:
            form = additions.OtherSurname(former, is_former=True).form(name, surname)
        if form["name"] != name:
            row.take(Reading({"forms": [form | ({"secret": True} if self._is_secret() else {})]}))

    def _may_be_person(self) -> bool:
        return bool(self._row.read.get("kind", "person") == "person")

    def _is_secret(self) -> bool:
        try:
            return values.flag(self._row.plain.get("secret", "no"))
        except RecordError as error:
            raise RecordError(f"secret: {error}") from None

    def _is_plain_person(self) -> bool:
        """A name with braces is in our own notation, and so is meant as it stands."""
        name = self._row.plain.get("name", "{")
        is_plain = "{" not in name and "\n" not in name and len(name) <= LONGEST_NAME
        is_real = self._row.plain.get("type", "real").lower() == "real"
        return is_plain and is_real and self._may_be_person()

    def _undate_family(self) -> None:
        name = self._row.plain.get("name", "{")
        if "{" not in name and len(name) <= LONGEST_NAME:
            self._rename(names.without_dates(name))

    def _check_is_one(self) -> None:
        name = self._row.plain["name"]
        if "|" in name and any("|" in self._row.typed.get(key, "") for key in ("id", *DATES)):
            raise RecordError(f"“{name[:100]}” are several persons; give each a row")

    def _guess_kind(self) -> bool:
        row = self._row
        if "surname" in row.plain and "name" not in row.typed:  # it came in two parts
            return False
        name, dates = tidy(row.plain["name"]), row.typed.get(LIFE, "")
        if "start" in row.read and "birth" not in row.typed:
            dates = f"founded {row.read['start']}"
        row.take(reading := guessed_kind(name, dates, "gender" in row.read))
        if reading.facts and row.read.pop("gender", None):
            row.take(left_out("gender", row.typed["gender"], "is only a person's"))
        return bool(reading.facts)

    def _strip_additions(self) -> None:
        row = self._row
        for step in (additions.without_role, names.without_dates, names.without_closing_stop):
            self._rename(step(row.plain["name"]))
        if self._is_secret():  # the mark is for the whole cell
            return
        row.plain["name"], other = additions.other_surname(row.plain["name"])
        self._other_surname = self._other_surname or other
        if other and "surname" in row.plain:
            row.plain["surname"] = additions.other_surname(row.plain["surname"])[0]
        self._rename(alias := additions.without_alias(row.plain["name"]))
        if alias.doubt and "surname" in row.plain:
            row.plain["surname"] = row.plain["surname"].partition(" (")[0]

    def _tidy_name(self) -> None:
        row = self._row
        row.plain["name"] = tidy(row.plain["name"])
        if row.plain["name"].isupper() and row.plain.get("pseudonym", "").isupper():
            row.plain["pseudonym"] = " | ".join(
                map(capitals.recased, row.plain["pseudonym"].replace("\n", "|").split("|"))
            )
        if _ORDINARY.fullmatch(name := row.plain["name"]) and name.istitle():
            return
        self._strip_additions()
        steps = [names.without_titles, capitals.without_capitals]
        if not self._is_secret():
            steps.insert(0, names.without_other_names)
        for step in steps:
            self._rename(step(row.plain["name"]))
        if not row.plain.keys() & {"role", "surname", "entry"}:
            self._rename(names.uninverted(row.plain["name"]))

    def _check_surname(self, kind: str) -> None:
        """A column of surnames is often a key for sorting, filled for bodies and bynames too."""
        row = self._row
        surname, name = row.plain.get("surname"), row.plain.get("name")
        if not surname or not name or "{" in name:
            return
        others = (cell for key, cell in row.plain.items() if key in (*FORM_TYPES, "forms"))
        if kind not in ("person", "family") or (" " in name and tidy(surname) == tidy(name)):
            row.take(*parts.missing_from(name, {"surname": row.plain.pop("surname")}))
        elif not any(names.stands_in(surname, each) for each in (name, *others)):
            row.take(left_out("surname", row.plain.pop("surname"), "is not in the name"))
