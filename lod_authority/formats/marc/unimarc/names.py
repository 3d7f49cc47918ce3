"""From a UNIMARC access point to that of MARC 21, which stores its punctuation.

Some agencies type punctuation in UNIMARC too, so it is taken off before it is put on.
"""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from lod_authority.formats.marc.marc21.punctuation import Subfields, add_subfield
from lod_authority.model.marc import Field

_SUBDIVISIONS = {"j": "v", "x": "x", "y": "z", "z": "y"}
_PERSON = {"c": "c", "k": "c", "d": "b", "f": "d", "g": "q"}
_MEETING = {"d": "n", "e": "c", "f": "d"}
_TOPICS = {"topic": "50", "period": "48", "genre": "55"}
_ARTICLE = re.compile("(?:<<|[\x88\x98])(.{1,9}?)(?:>>|[\x89\x9c])( ?)")
_COMARC_MARKS = re.compile("≠([^≠]*)≠")
_PERSONAL = re.compile(r"[^(]*, |.*[0-9]{2}[0-9.?]{1,3} ?-")


@cache
def unimarc_tables() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("unimarc.toml").read_text("utf-8"))


def kind_named(field: Field) -> str | None:
    kind: str | None = unimarc_tables()["kinds"].get(field.tag[1:])
    return kind


def access_point(field: Field, block: str, between: str) -> Field:
    """`block` is the first digit of the new tag, and `between` stands between qualifiers."""
    stated = [
        (code, _COMARC_MARKS.sub("\x98\\1\x9c", text) if "≠" in text else text)
        for code, value in field.subfields
        if (code.isalpha() or code == "1") and (text := value.strip(" ,"))
    ]
    proper = [each for each in stated if each[0] not in _SUBDIVISIONS]
    tag, indicators, subfields = _name(Field(field.tag, field.indicators, tuple(proper)), between)
    subfields += [(_SUBDIVISIONS[code], text) for code, text in stated if code in _SUBDIVISIONS]
    return Field(block + tag, indicators, tuple(subfields))


def has_untyped_author(field: Field) -> bool:
    """Whether nothing tells if the name before a title is a person's or a body's."""
    name = field.first("a") if kind_named(field) == "name-title" and not field.first("1") else None
    return bool(name and not _PERSONAL.match(name))


def _name(field: Field, between: str) -> tuple[str, str, Subfields]:
    kind = kind_named(field) or "topic"
    if kind == "person":
        return _person(field)
    if kind == "body":
        return _body(field, between)
    if kind == "title":
        subfields = _title(field, "a", between)
        article = _ARTICLE.match(subfields[0][1]) if subfields else None
        return "30", f" {min(len(article[1] + article[2]), 9) if article else 0}", subfields
    if kind == "name-title":
        return _name_title(field, between)
    name, *added = field.values("abcdef") or [""]
    subfields = [("a", _qualified(name, added, between))] if name else []
    return (
        ("00", "3 ", subfields) if kind == "family" else (_TOPICS.get(kind, "51"), "  ", subfields)
    )


def _person(field: Field) -> tuple[str, str, Subfields]:
    name = ", ".join(field.values("a") + field.values("b"))
    # Italian records have a colon before the rest of a name that is in direct order.
    is_direct = ", : " in name
    name = name.replace(", : ", " : ")
    subfields = [("a", name)] if name else []
    for code, text in field.subfields:
        if name and code in _PERSON:
            if code in "fg":
                text = _bare(text) if code == "f" else f"({_bare(text)})"
            add_subfield(
                subfields, _PERSON[code], text, "" if code == "d" or text[:1] in ("(", "<") else ","
            )
    inverted = (field.first("b") and not is_direct) or field.indicators[1:] == "1"
    return "00", "1 " if inverted else "0 ", subfields


def _body(field: Field, between: str) -> tuple[str, str, Subfields]:
    is_meeting = field.indicators[:1] == "1"
    levels: list[tuple[str, list[str], Subfields]] = []  # a name, its qualifiers, its occasion
    for code, text in field.subfields:
        if code in "ab":
            levels.append((text, [], []))
        elif levels and code in "gh":
            name = levels[-1][0]
            levels[-1] = (f"{name}{', ' if code == 'g' else ' '}{_bare(text)}", *levels[-1][1:])
        elif levels and code == "c":
            levels[-1][1].append(text)
        elif levels and code in _MEETING:
            levels[-1][2].append((_MEETING[code], _bare(text)))
    subfields: Subfields = []
    for name, added, occasion in levels:
        code = "a" if not subfields else "e" if is_meeting else "b"
        add_subfield(subfields, code, _qualified(name, added, between), ".")
        for at, (code, text) in enumerate(occasion, 1):
            end = ")" if at == len(occasion) else between.rstrip()
            subfields.append((code, "(" * (at == 1) + text + end))
    order = field.indicators[1:] if field.indicators[1:] in ("0", "1") else "2"
    return "11" if is_meeting else "10", f"{order} ", subfields


def _title(field: Field, first: str, between: str) -> Subfields:
    subfields: Subfields = []
    for code, text in field.subfields:
        if code in "at":
            add_subfield(subfields, "p" if subfields else first, text, ".")
        elif subfields and code in unimarc_tables()["title"]:
            new, mark = tuple(unimarc_tables()["title"][code])
            add_subfield(
                subfields, new, text, "," if new == "p" and subfields[-1][0] == "n" else mark
            )
        elif subfields and code in "bcdefno":
            code, before = subfields[-1]
            subfields[-1] = (code, _qualified(before, [text], between))
    return subfields


def _name_title(field: Field, between: str) -> tuple[str, str, Subfields]:
    parts = _embedded(field)
    names = [part for part in parts if kind_named(part) not in ("title", "name-title", None)]
    titles = [part for part in parts if kind_named(part) == "title"]
    if names:
        tag, indicators, subfields = _name(names[0], between)
    else:
        name = field.first("a") if not parts else None
        is_body = name and " " in name and not _PERSONAL.match(name)
        tag, indicators = (
            ("10", "2 ") if is_body else ("00", "1 " if ", " in (name or "") else "0 ")
        )
        subfields = [("a", name)] if name else []
    if not parts:
        titles = [Field("", "", tuple(each for each in field.subfields if each[0] != "a"))]
    title = _title(titles[0], "t" if subfields else "a", between) if titles else []
    if not subfields:
        return "30", " 0", title
    if title:
        add_subfield(subfields, *title[0], ".")
    return "10" if tag == "51" else tag, "1 " if tag == "51" else indicators, subfields + title[1:]


def _embedded(field: Field) -> list[Field]:
    """Each $1 begins a field of its own, and holds its tag and indicators."""
    parts: list[tuple[str, Subfields]] = []
    for code, text in field.subfields:
        if code == "1":
            parts.append((text.ljust(5), []))
        elif parts:
            parts[-1][1].append((code, text))
    return [Field(head[:3], head[3:5], tuple(subfields)) for head, subfields in parts]


def _qualified(name: str, added: list[str], between: str) -> str:
    return f"{name} ({between.join(map(_bare, added))})" if added else name


def _bare(text: str) -> str:
    """Without the brackets and separators that the agency has typed around an addition."""
    text = re.sub(r"(?<=[)>])\.$", "", text.strip(" :;,"))
    if text[:1] + text[-1:] in ("()", "<>") and text.count(text[0]) == 1:
        return text[1:-1].strip()
    if text.count("(") > text.count(")"):
        return text.removeprefix("(")
    return text.removesuffix(")") if text.count(")") > text.count("(") else text
