"""What a search asks for, read from its address."""

import re

from flask import request
from werkzeug.exceptions import BadRequest

from lod_authority.lookup.facets import FACETS, Selection
from lod_authority.lookup.search import with_heading
from lod_authority.matcher.store_pool import StorePool
from lod_authority.model.entity import KINDS
from lod_authority.model.text import UNWRITABLE, tidy
from lod_authority.publish.facets import occupation
from lod_authority.store.reader import Store
from lod_authority.web.refine.finding import identified

_LONGEST = 1000
_MOST_VALUES = 100
_PLACE = "[A-Z]{2}|[1-9][0-9]{0,8}", "a country's code of two letters, or a town's GeoNames id"
# What a value of each facet looks like, as a pattern and in words.
_VALUES = {
    "kind": ("|".join(KINDS), f"one of {', '.join(KINDS)}"),
    "century": ("0|-?[1-9][0-9]?00", "the first year of a century, such as 1800"),
    "country": ("[A-Z]{2}", "a code of two letters, such as PL"),
    "occupation": (".+", "a word"),
    "gender": ("female|male", "female or male"),
    "linked": ("yes|no", "yes or no"),
    "birthplace": _PLACE,
    "place": _PLACE,
}


def asked_text() -> str:
    if len(text := _tidied(request.args.get("q", ""))) > _LONGEST:
        raise BadRequest(f"“q” is longer than {_LONGEST} characters.")
    return text


def named_exactly(text: str, store: Store) -> list[str]:
    """The records that have the text as an identifier, or else as their heading."""
    # An id that is a plain word may be meant as one.
    named = identified(text, store, StorePool(store)) if re.search("[0-9/]", text) else []
    return named or with_heading(text, store)


def asked_selection() -> Selection:
    chosen = {name: values for name in FACETS if (values := _values(name))}
    return Selection(chosen, *(asked_number(name, -9999, 9999) for name in Selection._fields[1:]))


def asked_number(name: str, least: int, most: int) -> int | None:
    if not (text := request.args.get(name, "").strip()):
        return None
    if not (re.fullmatch("-?[0-9]{1,9}", text) and least <= int(text) <= most):
        raise BadRequest(f"“{name}” is a whole number from {least} to {most}.")
    return int(text)


def _values(name: str) -> tuple[str, ...]:
    given = list(map(_tidied, request.args.getlist(name)))
    if name == "occupation":  # which may have a comma of its own
        given = list(map(occupation, given))
    else:
        cased = str.upper if name in ("country", "birthplace", "place") else str.lower
        given = [cased(value.strip()) for each in given for value in each.split(",")]
    values, (pattern, meaning) = tuple(dict.fromkeys(filter(None, given))), _VALUES[name]
    if not all(re.fullmatch(pattern, value) for value in values):
        raise BadRequest(f"“{name}” is {meaning}.")
    if len(values) > _MOST_VALUES:
        raise BadRequest(f"“{name}” may have {_MOST_VALUES} values.")
    return values


def _tidied(text: str) -> str:
    return tidy(UNWRITABLE.sub(" ", text))
