"""What the first rows show of columns whose headers could mean several things."""

import re
from collections.abc import Callable, Collection, Sequence

from lod_authority.formats.tables.columns.choices import NARROW, fits, is_empty
from lod_authority.formats.tables.columns.dates import day_order
from lod_authority.formats.tables.columns.headers import Keys
from lod_authority.formats.tables.columns.lives import LIFE, read_dates
from lod_authority.formats.tables.columns.names import stands_in
from lod_authority.formats.tables.columns.words import is_unknown, listed, meanings, squeezed
from lod_authority.model.text import tidy

Rows = Sequence[Sequence[str]]
_KIND_KEYS = frozenset({"kind", "type", "body-name"})
_ITEM = re.compile(r"https?://www\.wikidata\.org/entity/Q[0-9]+")
_BORN = re.compile(r"\D{0,40}\b(?:born|b\.)\D{0,30}[0-9]{4}.{0,30}")


def revised(keys: Keys, headers: Sequence[str], rows: Rows, chosen: Collection[int]) -> Keys:
    """Other people's tables use words such as `type` and `role` for things of their own."""
    revision = list(keys)
    for at, key in enumerate(keys):
        cells = [cell for cell in _column(rows, at) if not is_unknown(cell)]
        if at in chosen or not cells:
            continue
        if key == "type" and "kind" not in keys and _mostly(_is_kind, cells):
            revision[at] = "kind"
        elif key == "date" and (_KIND_KEYS.isdisjoint(keys) or _are_lives(cells)):
            revision[at] = None  # only a meeting or a work has one
        elif key and _is_foreign(key, headers[at], cells):
            revision[at] = None
        elif key == "name" and _holds_forenames(keys, rows):
            revision[at] = "forename"
        elif key == "name" and "forename" in keys and _lacks_surnames(keys, rows):
            # It is an employer's or a publisher's, and so is a country that follows it.
            revision[at] = None
            if "country" in keys[at:] and keys.index("country") not in chosen:
                revision[keys.index("country")] = None
    return tuple(revision)


def completed(keys: Keys, headers: Sequence[str], rows: Rows, closed: Collection[str]) -> Keys:
    """With the columns that only their cells explain. The user has settled the `closed` keys."""
    taken = {*keys, *closed} | ({LIFE} if "birth" in keys else set())
    named = headers[keys.index("name")] if "name" in keys else None
    revision = list(keys)
    for at, header in enumerate(headers):
        word, key = squeezed(header), None
        if keys[at]:
            continue
        if word.endswith("type") and _mostly(_is_agent, _column(rows, at)):
            key = "kind"
        elif f"{header}Label" == named and _mostly(_ITEM.fullmatch, _column(rows, at)):
            key = "wikidata"
        elif word in listed("headers", "perhaps-life") and _are_lives(_column(rows, at)):
            key = LIFE
        if key not in taken:
            revision[at] = key
            taken.add(key)
    if "category" in keys and "category" not in closed and _sorts_all(tuple(revision), rows):
        revision[keys.index("category")] = None
    return tuple(revision)


def pads_years(keys: Keys, rows: Rows) -> bool:
    """Whether 1 January stands for a year alone, as in Wikidata and in many databases."""
    dated = [(at, key) for at, key in enumerate(keys) if key and key in ("birth", "death")]
    cells = {(key, cell) for at, key in dated for cell in _column(rows, at)}
    dates = {read_dates(key, tidy(cell), True).facts.get(key, "") for key, cell in cells}
    days = [date for date in dates if date[1:].count("-") == 2]
    firsts = sum(day.endswith("-01-01") for day in days)
    return any(cell.endswith("T00:00:00Z") for _, cell in cells) or firsts > max(1, len(days) / 20)


def is_day_first(keys: Keys, rows: Rows) -> bool | None:
    """The order of dates such as 1/2/1941, if others in the table show it and all agree."""
    dated = (at for at, key in enumerate(keys) if key in ("birth", "death", LIFE))
    orders = {day_order(cell) for at in dated for cell in _column(rows, at)} - {None}
    return orders.pop() if len(orders) == 1 else None


def _is_foreign(key: str, header: str, cells: Sequence[str]) -> bool:
    if key == "kind":
        return squeezed(header) != key and not any(map(_is_kind, cells))
    if key == LIFE:  # a column of years may hold ages
        return all(len(cell) < 3 and cell.isdigit() for cell in cells)
    return key in NARROW and not any(fits(key, cell) for cell in cells)


def _holds_forenames(keys: Keys, rows: Rows) -> bool:
    """Beside `surname`, a column `name` or `ime` may hold the rest of a name or all of it."""
    return "forename" not in keys and _lacks_surnames(keys, rows)


def _lacks_surnames(keys: Keys, rows: Rows) -> bool:
    if "surname" not in keys:
        return False
    name, surname = keys.index("name"), keys.index("surname")
    filled = [row for row in rows if _column([row], name) and _column([row], surname)]
    return 2 * sum(not stands_in(row[surname], row[name]) for row in filled) > len(filled)


def _column(rows: Rows, at: int) -> list[str]:
    cells = (row[at].strip() for row in rows if at < len(row))
    return [cell for cell in cells if not is_empty(cell)]


def _mostly(test: Callable[[str], object], cells: Sequence[str]) -> bool:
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
    return bool(_column(bodies, at)) and 2 * len(_column(persons, at)) > len(persons)


def _are_lives(cells: Sequence[str]) -> bool:
    return 10 * sum(bool(_BORN.fullmatch(cell)) for cell in cells) > len(cells)


def _is_agent(cell: str) -> bool:
    """An employer's type is a body's too, so only persons show that the column is the row's."""
    return meanings("values", "kind").get(squeezed(cell)) == "person"


def _is_kind(cell: str) -> bool:
    return squeezed(cell) in meanings("values", "kind")
