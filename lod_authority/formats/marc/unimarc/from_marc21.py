"""A MARC 21 heading as a UNIMARC access point, which stores no punctuation.

`heading` imports this at its start, so it imports little.
"""

import re

from lod_authority.model.marc import Field
from lod_authority.model.qualifiers import split_qualifiers, without_closing_mark

Subfields = list[tuple[str, str]]
_SUBDIVISIONS = {"v": "j", "x": "x", "y": "z", "z": "y"}
_PERSON = {"b": "d", "c": "c", "d": "f", "q": "g"}
_MEETING = {"n": "d", "c": "e", "d": "f"}
_TITLE = {
    "a": "a",
    "n": "h",
    "p": "i",
    "f": "k",
    "k": "l",
    "l": "m",
    "s": "q",
    "m": "r",
    "r": "u",
    "o": "w",
}
_NON_SORTING = "\x98{}\x9c"
# What the national library catalogues in, where that is not MARC 21.
_HOME_FORMATS = {
    **dict.fromkeys(("SI", "RS", "BA", "ME", "MK", "BG", "AL", "XK"), "COMARC"),
    **dict.fromkeys(("FR", "IT", "PT", "GR", "RO", "LT", "RU", "BY", "UA"), "UNIMARC"),
}


def home_format(country: str | None) -> str:
    """The MARC that a cataloguer of this country works in."""
    return _HOME_FORMATS.get(country or "", "MARC 21")


def as_entered(heading: Field, country: str | None) -> str:
    """The 2XX field to be typed or pasted. Only COMARC has a printable non-sorting mark."""
    mark = "≠" if home_format(country) == "COMARC" else ""
    return re.sub("[\x98\x9c]", mark, in_unimarc(heading, "2").coded)


def in_unimarc(name: Field, block: str) -> Field:
    """`name` has no control subfields, and `block` is the first digit of the new tag."""
    proper = [(code, value) for code, value in name.subfields if code not in _SUBDIVISIONS]
    tag, indicators, subfields = _name(Field(name.tag, name.indicators.ljust(2), tuple(proper)))
    subfields += [(_SUBDIVISIONS[c], v) for c, v in name.subfields if c in _SUBDIVISIONS]
    return Field(block + tag, indicators, tuple(each for each in subfields if each[1]))


def _name(field: Field) -> tuple[str, str, Subfields]:
    kind, codes = field.tag[1:], [code for code, _ in field.subfields]
    if kind == "30":
        skipped = int(field.indicators[1]) if field.indicators[1].isdigit() else 0
        title = [(_TITLE.get(c, "n"), without_closing_mark(v)) for c, v in field.subfields]
        if skipped and title:
            title[0] = ("a", _NON_SORTING.format(title[0][1][:skipped]) + title[0][1][skipped:])
        return "30", "  ", title
    if "t" in codes:
        at = codes.index("t")
        parts = (field.subfields[:at], field.subfields[at:])
        texts = (without_closing_mark(Field("", "", part).text) for part in parts)
        return "40", "  ", list(zip("at", texts, strict=True))
    if kind == "51":
        return "15", "  ", [("a", field.text)]
    if kind != "00":
        return _body(field)
    if field.indicators[0] != "3":
        return _person(field)
    name, added = split_qualifiers(field.text)
    return "20", "  ", [("a", name), *(("c", each) for each in added)]


def _person(field: Field) -> tuple[str, str, Subfields]:
    inverted = field.indicators[0] != "0"
    subfields: Subfields = []
    for code, value in field.subfields:
        text = without_closing_mark(value)
        if code == "a":
            surname, _, rest = text.partition(", ") if inverted else (text, "", "")
            subfields += [("a", surname), ("b", rest)]
        else:
            bare = text[1:-1] if text.startswith("(") and text.endswith(")") else text
            subfields.append((_PERSON.get(code, "c"), bare))
    return "00", f" {int(inverted)}", subfields


def _body(field: Field) -> tuple[str, str, Subfields]:
    subfields: Subfields = []
    is_occasion = field.tag.endswith("11") or field.first("nd")
    for code, value in field.subfields:
        if subfields and code in "cdgn":
            new = _MEETING.get(code, "c") if is_occasion else "c"
            subfields.append((new, re.sub(r"^\(|\s*[:;]$|\)\.?$", "", value)))
            continue
        name, added = split_qualifiers(without_closing_mark(value))
        subfields += [("b" if subfields else "a", name), *(("c", each) for each in added)]
    order = field.indicators[0] if field.indicators[0] in "012" else "2"
    return "10", f"{int(field.tag.endswith('11'))}{order}", subfields
