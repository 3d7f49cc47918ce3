"""What the first rows show of columns whose headers could mean several things."""

from collections.abc import Callable, Collection, Sequence

from lod_authority.formats.columns.choices import NARROW, fits, is_empty
from lod_authority.formats.columns.dates import day_order
from lod_authority.formats.columns.headers import Keys
from lod_authority.formats.columns.lives import LIFE
from lod_authority.formats.columns.names import stands_in
from lod_authority.formats.columns.words import is_unknown, meanings, squeezed

Rows = Sequence[Sequence[str]]


def revised(keys: Keys, headers: Sequence[str], rows: Rows, chosen: Collection[int]) -> Keys:
    """Other people's tables use words such as `type` and `role` for things of their own."""
    revision = list(keys)
    for at, key in enumerate(keys):
        cells = [cell for cell in _column(rows, at) if not is_unknown(cell)]
        if at in chosen or not cells:
            continue
        if key == "type" and "kind" not in keys and _mostly(_is_kind, cells):
            revision[at] = "kind"
        elif key and _is_foreign(key, headers[at], cells):
            revision[at] = None
        elif key == "name" and _holds_forenames(keys, rows):
            revision[at] = "forename"
    return tuple(revision)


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
    if "surname" not in keys or "forename" in keys:
        return False
    name, surname = keys.index("name"), keys.index("surname")
    filled = [row for row in rows if _column([row], name) and _column([row], surname)]
    return 2 * sum(not stands_in(row[surname], row[name]) for row in filled) > len(filled)


def _column(rows: Rows, at: int) -> list[str]:
    cells = (row[at].strip() for row in rows if at < len(row))
    return [cell for cell in cells if not is_empty(cell)]


def _mostly(test: Callable[[str], bool], cells: Sequence[str]) -> bool:
    return 2 * sum(map(test, cells)) > len(cells)


def _is_kind(cell: str) -> bool:
    return squeezed(cell) in meanings("values", "kind")
