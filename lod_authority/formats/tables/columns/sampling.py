"""What the first rows show of columns whose headers could mean several things."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence

from lod_authority.formats.tables.columns.choices import (
    NARROW,
    fits,
    is_empty,
    is_form_of_address,
    kind_named,
)
from lod_authority.formats.tables.columns.dates import day_order
from lod_authority.formats.tables.columns.headers import Keys
from lod_authority.formats.tables.columns.identifiers import has_identifier
from lod_authority.formats.tables.columns.kinds import is_name_of_body
from lod_authority.formats.tables.columns.lives import ENDS, LIFE, read_dates
from lod_authority.formats.tables.columns.members import read_addresses
from lod_authority.formats.tables.columns.names import stands_in
from lod_authority.formats.tables.columns.parts import is_prefix
from lod_authority.formats.tables.columns.words import (
    data,
    entries,
    header_words,
    is_unknown,
    listed,
    meanings,
    squeezed,
)
from lod_authority.model.dates import year_span
from lod_authority.model.identifiers import REGISTRIES, registry_of
from lod_authority.model.text import tidy

Rows = Sequence[Sequence[str]]
_KIND_KEYS = frozenset({"kind", "type", "body-name"})
_ITEM = re.compile(r"https?://www\.wikidata\.org/entity/Q[0-9]+")
_BORN = re.compile(r"\D{0,40}\b(?:born|b\.)\D{0,30}[0-9]{4}.{0,30}")
_ADDRESS = re.compile(
    r"\D{4,} [0-9]{1,3} ?[a-z]?(?:,.*)?|\D*[0-9]{4,5} [A-ZÀ-Ž]\D+|[0-9]+ \D+ (?:St|Ave|Rd)\b.*"
)
_DAY = re.compile(r"[0-9]{1,4}([-./]) ?[0-9]{1,2}\1 ?[0-9]{1,4}")
_SHORTEST_LIFE, _LONGEST_LIFE = 15, 110  # in years, for most of a table
# The names of the other registries are short enough to head something else, such as a class mark.
_UNMISTAKABLE = ("viaf", "isni", "wikidata")


def misleading(headers: Sequence[str], rows: Rows) -> list[int]:
    """Columns that show no list of works after all: Naslov may be an address, Titel a degree."""
    return [
        at
        for at, header in enumerate(headers)
        if squeezed(header) in listed("headers", "titles")
        and (
            mostly(is_form_of_address, cells := column(rows, at))
            or (squeezed(header) in ("naslov", "cim") and mostly(_ADDRESS.fullmatch, cells))
        )
    ]


def revised(keys: Keys, headers: Sequence[str], rows: Rows, chosen: Collection[int]) -> Keys:
    """Other people's tables use words such as `type` and `role` for things of their own."""
    revision = list(keys)
    for at, key in enumerate(keys):
        cells = [cell for cell in column(rows, at) if not is_unknown(cell)]
        if key == "name" and at not in chosen and _repeats_surnames(keys, rows):
            revision[at] = "surname"  # the spelling of a source, perhaps, beside the usual one
            continue
        if key == "name" and _holds_surnames(keys, rows):
            revision[at] = "surname"
            continue
        if at in chosen or not cells:
            continue
        if key == "type" and "kind" not in keys and mostly(_is_kind, cells):
            revision[at] = "kind"
        elif key == "date" and (_KIND_KEYS.isdisjoint(keys) or _say_born(cells)):
            revision[at] = None  # only a meeting or a work has one
        elif key in ("birth-day", "death-day") and not mostly(lambda cell: len(cell) < 5, cells):
            revision[at] = key.removesuffix("-day")
        elif key in ENDS and squeezed(headers[at]) != key and _are_places(cells):
            revision[at] = f"{key}_place"  # “Born in”
        elif key == "id" and mostly(lambda cell: "://" in cell, cells):
            is_outside = any(has_identifier("identifiers", cell) for cell in cells)
            revision[at] = "identifiers" if is_outside else None
        elif key and _is_foreign(key, headers[at], cells):
            revision[at] = None
        elif key == "name" and _holds_forenames(keys, rows):
            revision[at] = "forename"
        elif key == "name" and "forename" in keys and _lacks_surnames(keys, rows):
            # It is an employer's or a publisher's, and so is a country that follows it.
            revision[at] = None
            if "country" in keys[at:] and keys.index("country") not in chosen:
                revision[keys.index("country")] = None
    # Of two columns that have come to give one place, the first counts.
    doubled = ("birth_place", "death_place")
    return tuple(
        None if k in doubled and k in revision[:at] else k for at, k in enumerate(revision)
    )


def completed(keys: Keys, headers: Sequence[str], rows: Rows, closed: Collection[str]) -> Keys:
    """With the columns that only their cells explain. The user has settled the `closed` keys."""
    taken = {*keys, *closed} | ({LIFE} if "birth" in keys else set())
    named = headers[keys.index("name")] if "name" in keys else None
    revision = list(keys)
    for at, header in enumerate(headers):
        word, key = squeezed(header), None
        if keys[at]:
            continue
        cells = column(rows, at)
        if mostly(_is_class, cells) or (word.endswith("type") and mostly(_is_agent, cells)):
            key = "kind"
        elif f"{header}Label" == named and mostly(_ITEM.fullmatch, cells):
            key = "wikidata"
        elif _may_head_addresses(header) and mostly(registry_of, cells):
            key = "identifiers"
        elif word in listed("headers", "perhaps-life") and _say_born(cells):
            key = LIFE
        if key not in taken or (key == "identifiers" and key not in closed):
            revision[at] = key
            taken.add(key)
    free = {squeezed(header): at for at, header in enumerate(headers) if not revision[at]}
    seat, birth, death = (
        _first_of(f"perhaps-{each}", free) for each in ("seats", "birth", "death")
    )
    if seat is not None and "place" not in taken and _has_bodies(tuple(revision), rows):
        revision[seat] = "place"
    for key in ENDS.values() if "body-name" in keys and "surname" not in keys else ():
        found = _first_of(f"perhaps-{key}", free)
        if found is not None and key not in taken and _have_years(column(rows, found)):
            revision[found] = key
    if (
        birth
        and death
        and taken.isdisjoint({"birth", "death", LIFE})
        and are_lives(rows, birth, death)
    ):
        revision[birth], revision[death] = "birth", "death"
    if "category" in keys and "category" not in closed and _sorts_all(tuple(revision), rows):
        revision[keys.index("category")] = None
    return tuple(revision)


def are_lives(rows: Rows, first: int, last: int) -> bool:
    """Whether the dates of two columns mostly lie a lifetime apart."""

    def years(row: Sequence[str], at: int) -> tuple[int, int] | None:
        dates = [read_dates("birth", tidy(cell), True).facts for cell in column([row], at)]
        return year_span(dates[0].get("birth")) if dates else None

    spans = ((years(row, first), years(row, last)) for row in rows)
    ages = [end[0] - start[0] for start, end in spans if start and end]
    return 4 * sum(_SHORTEST_LIFE <= age <= _LONGEST_LIFE for age in ages) > 3 * len(ages)


def presumes_order(keys: Keys, headers: Sequence[str], chosen: Collection[int]) -> bool:
    """Whether the surname is taken to come first under a header that does not say so."""
    return any(
        squeezed(header) in listed("headers", "perhaps-surname-first")
        for at, (key, header) in enumerate(zip(keys, headers, strict=True))
        if key == "surname-forename" and at not in chosen
    )


def pads_years(keys: Keys, rows: Rows) -> bool:
    """Whether 1 January stands for a year alone, as in Wikidata and in many databases."""
    dated = [(at, key) for at, key in enumerate(keys) if key in (*ENDS, *ENDS.values())]
    cells = {("birth", cell) for at, _ in dated for cell in column(rows, at)}
    dates = {read_dates(key, tidy(cell), True).facts.get(key, "") for key, cell in cells}
    days = [date for date in dates if date[1:].count("-") == 2]
    firsts = sum(day.endswith("-01-01") for day in days)
    return any(cell.endswith("T00:00:00Z") for _, cell in cells) or firsts > max(1, len(days) / 20)


def is_day_first(keys: Keys, rows: Rows) -> bool | None:
    """The order of dates such as 1/2/1941, if others in the table show it and all agree."""
    dated = (at for at, key in enumerate(keys) if key in ("birth", "death", LIFE))
    orders = {day_order(cell) for at in dated for cell in column(rows, at)} - {None}
    return orders.pop() if len(orders) == 1 else None


def _is_foreign(key: str, header: str, cells: Sequence[str]) -> bool:
    if key == "kind":
        return squeezed(header) != key and not any(map(_is_kind, cells))
    if key == LIFE:  # a column of years may hold ages
        is_vague = squeezed(header) in listed("headers", "any-dates")  # the day of anything
        return all(len(cell) < 3 and cell.isdigit() for cell in cells) or (
            is_vague and len(cells) > 1 and all(map(_DAY.fullmatch, cells))
        )
    if key in ("url", "image"):
        return not any(each.facts for cell in cells for each in read_addresses(key, cell))
    if key in REGISTRIES and key not in _UNMISTAKABLE:
        return not any(has_identifier(key, cell) for cell in cells)
    if key == "prefix":
        return not any(map(is_prefix, cells))
    if key == "title":
        return all(map(is_form_of_address, cells))
    if key == "works":  # or how many there are
        return all(cell.isdigit() for cell in cells)
    return key in NARROW and not any(fits(key, cell) for cell in cells)


def _may_head_addresses(header: str) -> bool:
    """A registry has places and occupations too, so the header must name nothing else."""
    lists = (listed("headers", each) for each in ("of-authorities", "of-identifiers"))
    known, words = frozenset().union(*lists), set(header_words(header))
    own = words - listed("headers", "bearers")
    return squeezed(header) in known or (bool(own) and own <= known)


def _first_of(words: str, free: Mapping[str, int]) -> int | None:
    wanted = map(squeezed, entries(data("headers")[words]))
    return next((free[word] for word in wanted if word in free), None)


def _has_bodies(keys: Keys, rows: Rows) -> bool:
    if "kind" in keys:
        kinds = set(map(kind_named, column(rows, keys.index("kind"))))
        return not kinds.isdisjoint({"body", "meeting"})
    if "name" in keys and {"birth", "surname", "gender"}.isdisjoint(keys):
        return mostly(is_name_of_body, column(rows, keys.index("name")))
    return "body-name" in keys


def _holds_surnames(keys: Keys, rows: Rows) -> bool:
    """Beside a forename, `Name` or `Nom` is the surname, unless its cells hold the forename too."""
    if "forename" not in keys or "surname" in keys:
        return False
    name, forename = keys.index("name"), keys.index("forename")
    both = [row for row in rows if column([row], name) and column([row], forename)]
    if not both:
        return mostly(lambda cell: " " not in cell, column(rows, name))
    return 2 * sum(not stands_in(row[forename].split()[0], row[name]) for row in both) > len(both)


def _repeats_surnames(keys: Keys, rows: Rows) -> bool:
    """Beside both parts of a name, `Naam` or `Name` may be the surname once more."""
    if not {"forename", "surname"} <= set(keys):
        return False
    name, forename, surname = map(keys.index, ("name", "forename", "surname"))
    whole = [row for row in rows if all(column([row], at) for at in (name, forename, surname))]
    return 2 * sum(squeezed(row[name]) == squeezed(row[surname]) for row in whole) > len(whole)


def _holds_forenames(keys: Keys, rows: Rows) -> bool:
    """Beside `surname`, a column `name` or `ime` may hold the rest of a name or all of it."""
    return "forename" not in keys and _lacks_surnames(keys, rows)


def _lacks_surnames(keys: Keys, rows: Rows) -> bool:
    if "surname" not in keys:
        return False
    name, surname = keys.index("name"), keys.index("surname")
    filled = [row for row in rows if column([row], name) and column([row], surname)]
    return 2 * sum(not stands_in(row[surname], row[name]) for row in filled) > len(filled)


def column(rows: Rows, at: int) -> list[str]:
    cells = (row[at].strip() for row in rows if at < len(row))
    return [cell for cell in cells if not is_empty(cell)]


def mostly(test: Callable[[str], object], cells: Sequence[str]) -> bool:
    return 2 * sum(map(bool, map(test, cells))) > len(cells)


def _sorts_all(keys: Keys, rows: Rows) -> bool:
    """A category that persons have as well as bodies, such as a prize's, qualifies no name."""
    telling = [at for at, key in enumerate(keys) if key in ("kind", "gender")]
    kinds, at = meanings("values", "kind"), keys.index("category")
    said = [(r, kinds.get(squeezed(cell))) for r in rows for n in telling for cell in r[n : n + 1]]
    persons = [row for row, kind in said if kind == "person"]
    bodies = [row for row, kind in said if kind == "body"]
    if "kind" not in keys:
        persons = [row for row, kind in said if not kind]
    return bool(column(bodies, at)) and 2 * len(column(persons, at)) > len(persons)


def _have_years(cells: Sequence[str]) -> bool:
    return mostly(re.compile("[0-9]{4}").search, [c for c in cells if not is_unknown(c)])


def _say_born(cells: Sequence[str]) -> bool:
    return 10 * sum(bool(_BORN.fullmatch(cell)) for cell in cells) > len(cells)


def _are_places(cells: Sequence[str]) -> bool:
    is_undated = not any(re.search("[0-9]", cell) for cell in cells)
    return is_undated and mostly(lambda cell: cell.istitle() and len(cell) > 3, cells)


def _is_agent(cell: str) -> bool:
    """An employer's type is a body's too, so only persons show that the column is the row's."""
    return kind_named(cell) == "person"


def _is_class(cell: str) -> bool:
    return ":" in cell and _is_kind(cell)


def _is_kind(cell: str) -> bool:
    return bool(kind_named(cell))
