"""Names and dates that a table spreads over several columns."""

import re
from collections.abc import Iterator, Mapping

from lod_authority.formats.tables.columns.additions import without_alias_mark
from lod_authority.formats.tables.columns.capitals import is_particle
from lod_authority.formats.tables.columns.choices import is_form_of_address
from lod_authority.formats.tables.columns.names import joined, stands_in
from lod_authority.formats.tables.columns.words import Reading, left_out

_ALTERNATIVES = re.compile(r" ?[/|] ?")
_ONE_IN_BRACKETS = re.compile(r"([^()]+) \(([^\W\d]{2,}(?:-[^\W\d]+)?)\)")


def from_two_columns(forename: str, surname: str, prefix: str, whole: bool) -> Reading:
    """Either may hold alternatives, `Janez / Johann`, unless the name must be kept `whole`."""
    forenames, surnames = ([part] if whole else _alternatives(part) for part in (forename, surname))
    reading = joined(forenames[0], surnames[0])
    pairs = [(each, surnames[0]) for each in forenames[1:]]
    pairs += [(forenames[0], each) for each in surnames[1:]]
    if not pairs:
        return reading
    variants = [dict(joined(first, f"{prefix} {last}".strip()).facts) for first, last in pairs]
    doubt = (
        f"Of the alternatives in “{f'{forename} {surname}'.strip()}” the first makes the heading."
    )
    return Reading({**reading.facts, "variants": variants}, doubt=doubt)


def _alternatives(part: str) -> list[str]:
    bracketed = _ONE_IN_BRACKETS.fullmatch(without_alias_mark(part))
    found = list(bracketed.groups()) if bracketed else _ALTERNATIVES.split(part)
    return found if all(each[:1].isupper() for each in found) else [part]


def are_initials_of(initials: str, forenames: str) -> bool:
    letters = re.findall(r"[^\W\d]", re.sub(r"(?<=\w)[a-z]+", "", initials))
    firsts = [word[0] for word in re.findall(r"[^\W\d]+", forenames)]
    return initials == forenames or firsts[: len(letters)] == letters


def is_prefix(cell: str) -> bool:
    """Under the same header, address books have Mr. and Dr."""
    words = cell.split()
    if all(map(is_particle, words)) or cell.endswith(("'", "’")) or cell in ("Mac", "Mc"):
        return True
    return cell.islower() and not is_form_of_address(cell) and not re.search("[0-9{]", cell)


def missing_from(name: str, parts: Mapping[str, str]) -> Iterator[Reading]:
    """A warning for each part that a whole name in another column lacks."""
    for key, part in parts.items():
        if part not in name and not stands_in(part, name):
            yield left_out(key, part, "is not in the name")


def with_whole_dates(cells: list[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """A month and a day join the year that stands alone in its column. Others are passed on."""
    given = dict(cells)
    for event in ("birth", "death"):
        year, month, day = (
            given.get(event + unit, "").removesuffix(".0") for unit in ("", "-month", "-day")
        )
        if month and re.fullmatch("[0-9]{3,4}", year) and re.fullmatch(r"[0-9]{0,2}\.?", day):
            written = (each.rstrip(".") for each in (day, month, year) if each)
            cells = [each for each in cells if each[0] not in (f"{event}-month", f"{event}-day")]
            cells[cells.index((event, given[event]))] = event, ". ".join(written)
    return iter(cells)
