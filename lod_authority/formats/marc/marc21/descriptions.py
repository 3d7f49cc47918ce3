"""Reading a description back out of a MARC 21 heading, so that other rules can be tried on it.

The record does not say how often each variant is used, so the heading is the only form.
"""

import re
from typing import Any

from lod_authority.formats.marc.marc21.names import name_part
from lod_authority.model.entity import Entity
from lod_authority.model.marc import Field
from lod_authority.model.qualifiers import split_qualifiers, without_closing_mark

_ROLES = {"papa": "pope", "papež": "pope", "pope": "pope"}
_SAINTS = re.compile("svet[ia]|svetni(k|ca)|svat[ýá]|sanct(us|a)|saint")
_FULLER = re.compile(r"(.+, .+) \(([^\W\d_][^()]*)\)")
_SUFFIX = re.compile(r"(ml|st|jr|sr)\.", re.IGNORECASE)


def facts_of(entity: Entity) -> dict[str, Any]:
    """What a record says of a person outside the heading."""
    dates = {key: (entity.fact(key) or "").replace("%", "?") for key in ("birth", "death")}
    single = {key: date for key, date in dates.items() if re.fullmatch(r"[-0-9X?~]+", date)}
    return single | {"occupation": entity.fact("occupation")}


def description_of(field: Field, kind: str) -> dict[str, Any] | None:
    """None for a heading that no description can give, such as a name with a title."""
    if not (kind in ("person", "body", "meeting") or field.tag == "130"):
        return None
    field = name_part(field)
    if field.tag == "130":
        title, *parts = map(without_closing_mark, field.values("anp") or [field.text])
        return {"kind": "work", "name": title, "part": parts}
    return _person(field) if kind == "person" else _body(field)


def _person(field: Field) -> dict[str, Any]:
    name, fuller = " ".join(map(without_closing_mark, field.values("ab"))), field.first("q")
    # A heading from a table has its fuller form and its number in $a.
    if not fuller and (bracketed := _FULLER.fullmatch(name)):
        name, fuller = bracketed.groups()
    numbered = field.first("b") or re.search(r" [IVX]+\.?$", name)
    facts: dict[str, Any] = {}
    if ", " not in name and " " in name:
        facts["entry"] = "forename"
    for addition in map(without_closing_mark, field.values("c")):
        if _SUFFIX.fullmatch(addition):
            name += f", {addition}"
        elif _SAINTS.fullmatch(addition.lower()):
            facts |= {"role": "saint", "gender": "female" if addition[-1] in "aá" else "male"}
        elif addition.lower() in _ROLES:
            facts["role"] = _ROLES[addition.lower()]
        elif field.indicators.startswith("0") and (numbered or " " in addition):
            facts |= {"role": "ruler", "title": addition}
        else:
            facts |= {"occupation": addition.strip("()"), "namesake": True}
    if fuller:
        full = f"{name.partition(', ')[0]}, {fuller.strip('(),.')}"
        return facts | {"forms": [{"name": name, "uses": 1}, {"name": full, "uses": 0}]}
    return facts | {"name": name}


def _body(field: Field) -> dict[str, Any]:
    levels: list[dict[str, Any]] = []
    for code, value in field.subfields:
        if code in "abe" or not levels:
            governs = not levels and field.indicators.startswith("1")
            levels.append(_level(value, "jurisdiction" if governs else "body"))
            continue
        text = re.sub(r"^\(|\s*[:;]$|\)\.?$", "", value)
        levels[-1]["kind"] = "meeting"
        if code == "c":
            levels[-1].setdefault("place", []).append(text.partition(", ")[0])
        elif code == "n" and (number := re.match("[0-9]+", text)):
            levels[-1]["number"] = number[0]
        elif code == "d" and (years := re.findall("[0-9]{4}", text)):
            levels[-1]["date"] = "/".join(years[:2])
    if field.tag == "111":
        levels[0]["kind"] = "meeting"
    return levels[-1] | {"parents": levels[:-1]}


def _level(text: str, kind: str) -> dict[str, Any]:
    name, added = split_qualifiers(without_closing_mark(text))
    level: dict[str, Any] = {"kind": kind, "name": name}
    for qualifier in added:
        if years := re.fullmatch("([0-9]{4})-([0-9]{4})? ?", qualifier):
            level |= {"start": years[1], "end": years[2], "namesake": True}
        elif qualifier[:1].islower():
            level["category"] = qualifier
        elif qualifier and kind == "body":
            level["place"] = [qualifier]
    return level
