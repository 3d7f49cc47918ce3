"""Bodies and families among the persons of a table that has no column for the kind."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from lod_authority.formats.tables.columns.lives import ENDS
from lod_authority.formats.tables.columns.words import Reading, data, entries, listed, squeezed

# Two surnames make a firm. Ortega y Gasset and Thurn und Taxis have a forename too.
_PARTNERS = re.compile(r"[^\s,]+(?:, [^\s,]+)* (&) [^\s,]+|[^\s,]+ (and|und|et) [A-ZÀ-Ž][^\s,]+")


def guessed_kind(name: str, dates: str, has_gender: bool) -> Reading:
    """`dates` is the cell of life dates as it was typed."""
    if squeezed(name) in listed("values", "nobody"):
        doubt = f"“{name}” seems to be nobody's name, and stands as it is written."
        return Reading({"kind": "anonymous"}, doubt=doubt)
    words = name.lower().split()
    signs = [(word, kind) for word in words if (kind := _sign(word.strip(",")))]
    # After a comma such a word says what a person is or where they work, unless it ends a firm.
    is_bare = len(words) < 2 and name.lower() in _signs()
    if is_bare or ("," in name and not (signs and signs[-1][0] == words[-1][:-1] + ".")):
        signs = []
    if partners := _PARTNERS.fullmatch(name):
        signs.append((partners[1] or partners[2], "body"))
    if dates and (founded := _founded().fullmatch(dates)):
        signs.append((founded[1], "body"))
    for word, kind in signs:
        if kind == "family" or not has_gender:
            return Reading({"kind": kind}, doubt=f"For “{word}”, “{name}” was entered as a {kind}.")
    return Reading()


def is_name_of_body(name: str) -> bool:
    return guessed_kind(name, "", has_gender=False).facts.get("kind") == "body"


def dated_as(kind: str, facts: Mapping[str, Any], life: Mapping[str, Any]) -> dict[str, Any]:
    """The facts with their dates under the keys of this kind. `life` has those of other cells."""
    if kind == "person":
        return {**life, **facts}
    if kind in ("body", "family"):  # museums have one pair of columns for all
        return {ENDS.get(key, key): value for key, value in {**life, **facts}.items()}
    rest = {key: date for key, date in life.items() if key not in ENDS}
    ends = {new: life[old] for old, new in ENDS.items() if old in life and old not in facts}
    if kind == "anonymous" and ends:  # nobody knows when such a one was born
        return {"active": "/".join(ends.values()), **rest, **facts}
    return {**rest, **({} if kind == "group" else ends), **facts}


def _sign(word: str) -> str | None:
    return _signs().get(word) or (
        "body" if word.endswith(_endings()) and word not in _endings() else None
    )


@cache
def _endings() -> tuple[str, ...]:
    return tuple(data("values")["endings"]["body"].split())


@cache
def _signs() -> dict[str, str]:
    return {word: kind for kind, words in data("values")["signs"].items() for word in words.split()}


@cache
def _founded() -> re.Pattern[str]:
    words = "|".join(entries(data("dates")["founded"]))
    return re.compile(rf"\(?(?:[^\d,]+, )?({words}) [^,;]*", re.IGNORECASE)
