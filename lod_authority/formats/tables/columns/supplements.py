"""Tables whose rows add a variant or a relation to a record that they name by heading or id."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from lod_authority.formats.tables.cells import describe_row
from lod_authority.formats.tables.columns.choices import is_empty
from lod_authority.formats.tables.columns.members import listed_names
from lod_authority.formats.tables.columns.words import data, entries, meanings, squeezed
from lod_authority.model import values
from lod_authority.model.description import RELATIONS
from lod_authority.model.errors import RecordError
from lod_authority.model.text import tidy

RECORD, OTHER = "record", "other-record"
KEYS = (RECORD, OTHER, "alias", "relation")
_ALSO = ("variants", "secret")  # the keys of other tables that such a row can have
_BESIDE_AN_ID = ("id", "type", "kind", "category", "language", "note", "sources", "date")


def supplement_keys(headers: Sequence[str], known: Mapping[int, str]) -> dict[int, str] | None:
    """`known` is what the columns would give in any table. None if this one adds nothing."""
    keys = {at: key for at, key in known.items() if key in (*KEYS, *_ALSO)}
    words = [squeezed(header) for header in headers]
    lists = data("supplements")

    def take(key: str, listed: str) -> None:
        wanted = map(squeezed, (key, *entries(listed)))
        found = (at for word in wanted for at, own in enumerate(words) if own == word)
        if key not in keys.values() and (free := [at for at in found if at not in keys]):
            keys[free[0]] = key

    for key in (RECORD, OTHER, "alias"):
        take(key, lists["keys"][key])
    if OTHER in keys.values():
        take(RECORD, lists["first-of-two"])
        take("relation", lists["keys"]["relation"])
    # With dates or the like beside the id, it is a table of records whose names have an odd header.
    if RECORD not in keys.values() and set(known.values()) <= {*KEYS, *_ALSO, *_BESIDE_AN_ID}:
        keys |= {at: RECORD for at, key in known.items() if key == "id"}
    given = set(keys.values())
    return keys if RECORD in given and given & {OTHER, "alias", "variants"} else None


def read_supplement(cells: Iterable[tuple[str, str]]) -> dict[str, Any]:
    """`record` and any `other-record` as typed, with `variants` or the `relation` to add."""
    given = [(key, cell) for key, cell in cells if not is_empty(cell)]
    typed = {key: tidy(cell) for key, cell in given}
    if RECORD not in typed:
        raise RecordError("the row does not say which record it adds to")
    try:
        is_secret = values.flag(typed.get("secret", "no"))
    except RecordError as error:
        raise RecordError(f"secret: {error}") from None
    names = [("variants", listed_names(cell)) for key, cell in given if key == "variants"]
    names += [("variants", tidy(cell)) for key, cell in given if key == "alias"]
    variants = describe_row(names).get("variants", [])
    row: dict[str, Any] = {RECORD: typed[RECORD]}
    row["variants"] = [each | {"secret": True} if is_secret else each for each in variants]
    if OTHER in typed:
        if is_secret:
            raise RecordError("secret: only a name can be secret, so the relation was not added")
        row |= {OTHER: typed[OTHER], "relation": _relation(typed.get("relation", "associated"))}
    return row


def _relation(cell: str) -> dict[str, str]:
    word = squeezed(cell)
    if own := next((each for each in RELATIONS if squeezed(each) == word), None):
        return {"relation": own}
    return {
        "relation": meanings("supplements", "relations").get(word, "associated"),
        "wording": cell,
    }
