"""What the cells suggest of columns whose headers are not known, as advice to the user."""

import re
import shlex
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import combinations
from statistics import mean

from lod_authority.formats.tables.columns.capitals import is_particle, name_words
from lod_authority.formats.tables.columns.headers import Keys
from lod_authority.formats.tables.columns.kinds import is_name_of_body
from lod_authority.formats.tables.columns.lists import is_name
from lod_authority.formats.tables.columns.lives import LIFE, read_dates
from lod_authority.formats.tables.columns.names import is_common_forename
from lod_authority.formats.tables.columns.sampling import Rows, are_lives, column, mostly
from lod_authority.formats.tables.columns.words import header_words, listed, meanings, squeezed
from lod_authority.model.identifiers import REGISTRIES, registry_of
from lod_authority.model.text import tidy

_LOOKED_AT = 200  # rows, and columns
_OF_PERSONS = frozenset(
    {"kind", "is-body", "type", "role", "birth", "death", LIFE, "gender", "occupation"}
    | {"surname", "forename", "birth_place", "pseudonym"}
)
_PART = re.compile(r"(?:[^\W\d]|[ .'’-]){2,40}")


def suggested(keys: Keys, rows: Rows) -> dict[str, int]:
    """A key for each unused column whose cells look like its values. None without names."""
    rows = rows[:_LOOKED_AT]
    unused = (at for at, key in enumerate(keys[:_LOOKED_AT]) if not key)
    free = {at: list(map(tidy, cells)) for at in unused if (cells := column(rows, at))}
    genders = [at for at, cells in free.items() if mostly(_is_gender, cells)]
    full = {at: c for at, c in free.items() if 2 * len(c) > len(rows) and at not in genders}
    if not (found := _names(full, keys)):
        return {}
    if {"birth", "death", LIFE}.isdisjoint(keys):
        found |= _dates({at: c for at, c in free.items() if not mostly(is_name, c)}, rows)
    return found | ({"gender": genders[0]} if genders and "gender" not in keys else {})


def headed_names(keys: Keys, headers: Sequence[str], rows: Rows) -> dict[str, int]:
    """The columns of names, if their headers have a word for a name among words of their own."""
    worded = [
        at
        for at, words in enumerate(map(header_words, headers[:_LOOKED_AT]))
        if not keys[at] and listed("headers", "of-others").isdisjoint(words)
        if not listed("headers", "of-names").isdisjoint(words) or _begins_with_bearer(words)
    ]
    if is_data(headers, rows):
        return {}
    parts = {k: at for k, at in suggested(keys, rows).items() if k in ("surname", "forename")}
    if len(parts) == 2 and set(parts.values()) <= set(worded):
        return parts if _forenames(column(rows[:_LOOKED_AT], parts["forename"])) > 0.2 else {}
    cells = {at: list(map(tidy, column(rows[:_LOOKED_AT], at))) for at in worded}
    full = {at: each for at, each in cells.items() if 2 * len(each) > len(rows[:_LOOKED_AT])}
    wholes = [at for at, each in full.items() if _are_names(each)]
    is_sure = len(wholes) == 1 and {"forename", "variants"}.isdisjoint(keys[: wholes[0]])
    return {"name": wholes[0]} if is_sure else {}


def _are_names(cells: Sequence[str]) -> bool:
    """Among the ancients and among artists, many have a name of one word."""
    whole = sum(map(is_name, cells))
    is_mixed = 4 * whole > len(cells) == len(set(cells)) and all(map(_is_phrase, cells))
    return 2 * whole > len(cells) or is_mixed


def _begins_with_bearer(words: list[str]) -> bool:
    """As “Author of first edition” does. In “author address” another word is the head."""
    joints = listed("headers", "of-the") | listed("headers", "either")
    return len(words) > 2 and words[0] in listed("headers", "bearers") and words[1] in joints


def as_bodies(keys: Keys, headers: Sequence[str], rows: Rows) -> Keys | None:
    """The keys of a table of bodies, as its names, years of founding or `orgType` may show."""
    if "name" not in keys or not _OF_PERSONS.isdisjoint(keys):
        return None
    of_bodies = {
        words[1]: at
        for at, words in enumerate(map(header_words, headers[:_LOOKED_AT]))
        if len(words) == 2 and words[0] in listed("headers", "of-bodies")
    }
    names = column(rows[:_LOOKED_AT], keys.index("name"))
    are_founded = "start" in keys and 2 * len(column(rows, keys.index("start"))) > len(rows)
    are_typed = "type" in of_bodies and "name" not in of_bodies and not mostly(is_name, names)
    forenames = _forenames([name.rpartition(", ")[2] for name in names])
    # Where all are known for bodies by their own words, there is nothing to add.
    others = [name for name in names if not is_name_of_body(name)]
    are_most = 0 < 3 * len(others) < len(names) and not any(map(_may_be_personal, others))
    if not (are_founded or are_typed or are_most) or forenames > 0.2:
        return None
    revision = ["body-name" if key == "name" else key for key in keys]
    if "id" in of_bodies and "id" not in keys:
        ids = column(rows, of_bodies["id"])
        revision[of_bodies["id"]] = "id" if len(set(ids)) == len(rows) else None
    return tuple(revision)


def _may_be_personal(name: str) -> bool:
    words = name.split()
    is_short = len(words) < 3 and is_name(name)
    return is_short or "," in name or any(map(is_common_forename, words[:1] + words[-1:]))


def forenames_left(keys: Keys, rows: Rows) -> int | None:
    """An unused column that seems to hold what a table of bare surnames lacks."""
    if not {"name", "forename", "surname-forename"}.isdisjoint(keys) or "surname" not in keys:
        return None
    unused = (at for at, key in enumerate(keys[:_LOOKED_AT]) if not key)
    return next((at for at in unused if _forenames(column(rows[:_LOOKED_AT], at)) > 0.2), None)


def as_options(columns: Mapping[str, int], headers: Sequence[str]) -> str:
    """A column is called by its number where its header would not single it out."""

    def called(at: int) -> str:
        header = headers[at] if at < len(headers) else ""
        return header if header and headers.count(header) == 1 else str(at + 1)

    return " ".join(f"--column {shlex.quote(f'{k}={called(at)}')}" for k, at in columns.items())


def is_data(first: Sequence[str], rows: Rows) -> bool:
    """Whether a first row is like those below it, and so is no header."""
    filled = [(at, tidy(cell)) for at, cell in enumerate(first[:_LOOKED_AT]) if cell.strip()]
    if any(_is_listed_name(cell) and mostly(is_name, column(rows, at)) for at, cell in filled):
        return True
    dated = [cell for at, cell in filled if mostly(_has_year, column(rows, at))]
    if dated:
        return all(map(_has_year, dated))
    return any(_forenames([cell]) > 0 or cell in column(rows, at) for at, cell in filled) or any(
        _forenames(cell.split()[-1:]) > 0 and is_name(cell) for _, cell in filled
    )


def _is_listed_name(cell: str) -> bool:
    return is_name(cell) and any(map(is_common_forename, cell.replace(",", " ").split()))


def facts_left(keys: Keys, headers: Sequence[str], rows: Rows) -> dict[str, int]:
    """Unused columns that seem to hold what the table lacks, but may as well be about others."""
    rows = rows[:_LOOKED_AT]
    free = {
        at: list(map(tidy, cells))
        for at, header in enumerate(headers[:_LOOKED_AT])
        if not keys[at] and listed("headers", "of-others").isdisjoint(header_words(header))
        if len(cells := column(rows, at)) > 2
    }
    found: dict[str, int] = {}
    if {"birth", "death", LIFE, "start", "body-name"}.isdisjoint(keys):
        found |= _dates({at: c for at, c in free.items() if not mostly(is_name, c)}, rows)
    if {"identifiers", *REGISTRIES}.isdisjoint(keys):
        own = (at for at, c in free.items() if mostly(registry_of, c) and len(set(c)) == len(c))
        found |= dict(zip(["identifiers"], own, strict=False))
    return found


def _names(columns: Mapping[int, list[str]], keys: Keys) -> dict[str, int]:
    parts = [at for at, cells in columns.items() if mostly(_is_part, cells)]
    wholes = [at for at, cells in columns.items() if mostly(is_name, cells)]
    bodies = [at for at, cells in columns.items() if mostly(is_name_of_body, cells)]
    single = [at for at in parts if at not in wholes]
    if "forename" in keys:
        near = [at for at in parts if abs(at - keys.index("forename")) == 1] or single
        return {"surname": max(near, key=lambda at: _surnames(columns[at]))} if near else {}
    named = [at for at, cells in columns.items() if mostly(_is_phrase, cells)]
    if named and (named[0] in bodies or (named[0] not in wholes + parts and "start" in keys)):
        return {"body-name": named[0]}
    # Of two columns side by side, registers mostly have the surname first.
    first = max(reversed(single), key=lambda at: _forenames(columns[at]), default=None)
    if first is not None and _forenames(columns[first]) <= 0:
        first = single[1] if single[1:] and not (wholes and wholes[0] < single[1]) else None
    if first is not None and (beside := [at for at in parts if _is_beside(columns, at, first)]):
        return {"surname": max(beside, key=lambda at: _surnames(columns[at])), "forename": first}
    return {"name": (wholes or named)[0]} if wholes or (named and named[0] in parts) else {}


def _is_beside(columns: Mapping[int, list[str]], at: int, forenames: int) -> bool:
    """A column that begins with the same forenames holds whole names."""
    return abs(at - forenames) == 1 and not any(
        cell.startswith(f"{columns[forenames][0]} ") for cell in columns[at]
    )


def _dates(columns: Mapping[int, list[str]], rows: Rows) -> dict[str, int]:
    """A lone column of years may be of anything, so only whole lives are suggested."""
    dated = [at for at, cells in columns.items() if mostly(_has_year, cells)]
    for at in dated:
        if mostly(lambda cell: "death" in read_dates(LIFE, cell, True).facts, columns[at]):
            return {LIFE: at}
    pairs = (pair for pair in combinations(dated[:10], 2) if are_lives(rows, *pair))
    return next(({"birth": first, "death": last} for first, last in pairs), {})


def _is_phrase(cell: str) -> bool:
    return cell[:1].isupper() and len(cell) > 2 and not re.search("[0-9]{2}", cell)


def _is_part(cell: str) -> bool:
    words = cell.split()
    is_cased = all(word[0].isupper() or is_particle(word) for word in words)
    return len(words) < 4 and is_cased and bool(_PART.fullmatch(cell))


def has_surnames_first(keys: Keys, rows: Rows) -> bool:
    """Whether a column of whole names has forenames at the ends, and hardly any at the starts."""
    if "name" not in keys or not {"surname", "forename", "surname-forename"}.isdisjoint(keys):
        return False
    names = [cell.split() for cell in column(rows[:_LOOKED_AT], keys.index("name"))]
    plain = [words for words in names if words[1:] and not re.search("[,{(]", "".join(words))]
    ends = Counter((_forenames(words[:1]) > 0, _forenames(words[-1:]) > 0) for words in plain)
    return ends[False, True] > max(2, len(names) / 5, 5 * ends[True, False])


def _forenames(cells: Sequence[str]) -> float:
    """The share of the cells that begin with a common forename."""
    return mean([is_common_forename(cell.partition(" ")[0]) for cell in cells] or [0])


def _surnames(cells: Sequence[str]) -> float:
    endings = tuple(name_words("surname-endings"))
    return mean(cell.lower().endswith(endings) for cell in cells) + len(set(cells)) / len(cells)


def _has_year(cell: str) -> bool:
    return bool(re.search(r"(?<![0-9])(?:1[0-9]|20)[0-9]{2}(?![0-9])", cell))


def _is_gender(cell: str) -> bool:
    return squeezed(cell) in meanings("values", "gender")
