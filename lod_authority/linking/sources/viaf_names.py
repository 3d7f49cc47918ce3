"""Names from the subfields of VIAF's headings, which are in MARC 21 or UNIMARC."""

import re
from itertools import groupby, takewhile
from typing import NamedTuple

from lod_authority.linking.sources.documents import Element
from lod_authority.linking.sources.values import bare_name, clean, inverted, trim

_YEAR = re.compile("[0-9]{3}")  # some sources put dates in $b
_NUMERAL = re.compile(r"(?:[IVXL]+|[0-9]+)\b")


class Field(NamedTuple):
    kind: str  # the tag without its first digit: 00 for a person, 10 for a body
    unimarc: bool
    indicator: str
    subfields: list[tuple[str, str]]

    @property
    def is_family(self) -> bool:
        return self.kind == "20" if self.unimarc else (self.kind, self.indicator) == ("00", "3")

    @property
    def name_part(self) -> list[tuple[str, str]]:
        return list(takewhile(lambda subfield: subfield[0] != "t", self.subfields))


def read_field(datafield: Element) -> Field:
    subfields = [
        (code, clean(text))
        for each in datafield
        if (code := each.get("code")) and code.isalpha() and (text := each.text)
    ]
    unimarc = datafield.get("dtype") == "UNIMARC"
    return Field(datafield.get("tag", "")[1:], unimarc, datafield.get("ind1", ""), subfields)


def personal_names(field: Field) -> list[str]:
    """The name, and then its fuller form if there is one."""
    parts = dict(reversed(field.subfields))
    name = bare_name(parts.get("a", ""))
    if not name or len(parts) == 1:
        return [name]
    second = "" if _YEAR.match(parts.get("b", "")) else parts.get("b", "")
    if field.unimarc:
        forename, numeral, fuller = second, parts.get("d"), parts.get("g")
    elif _is_numeral(second, field.indicator):
        forename, numeral, fuller = "", second, parts.get("q")
    else:
        forename, numeral, fuller = second, None, parts.get("q")
    names = [inverted(name, bare_name(forename)) if forename else name]
    if fuller and ", " in names[0]:
        names.append(inverted(name.partition(", ")[0], bare_name(fuller.strip("(),. "))))
    return [f"{each} {numeral.strip(' ,.')}" for each in names] if numeral else names


def _is_numeral(second: str, indicator: str) -> bool:
    """VIAF labels many UNIMARC variants as MARC 21. Their $b is a forename."""
    return indicator == "0" or (indicator == "1" and bool(_NUMERAL.fullmatch(second.strip(",."))))


def with_byname(field: Field) -> str:
    """`Francis, of Assisi`: a forename alone says too little."""
    parts = dict(reversed(field.name_part))
    name = personal_names(field)[0]
    if "c" not in parts or "," in name or " " in trim(parts.get("a", " . ")):
        return ""
    return inverted(name, bare_name(parts["c"].strip("()")))


def body_name(field: Field) -> str:
    """`Body. Unit (Qualifier : Qualifier)`, for places and meetings too."""
    if field.unimarc:
        units, qualifiers = "ab", "cdefgh"
    else:
        units, qualifiers = "abeq" if field.kind == "11" else "ab", "cdgn"
    parts = [(code, text) for code, text in field.name_part if code in units + qualifiers]
    name = ""
    for is_unit, run in groupby(parts, lambda part: part[0] in units):
        values = [trim(text) for _, text in run]
        if is_unit:
            name = _joined([name, *values])
        else:
            name += f" ({' : '.join(_unbracketed(value) for value in values)})"
    return name.strip()


def _unbracketed(text: str) -> str:
    """One of the qualifiers that share a pair of brackets, without its part of the pair."""
    text = text.removeprefix("(")
    return trim(text.removesuffix(")") if text.count(")") > text.count("(") else text)


def _joined(parts: list[str]) -> str:
    *first, last = [part for part in parts if part] or [""]
    return ". ".join([*(part.removesuffix(".") for part in first), last])


def work_title(field: Field) -> str:
    """With its parts and its language, which tell it from its relatives."""
    start = 0 if field.kind == "30" else len(field.name_part)
    codes = "athim" if field.unimarc else "atnpkl"
    return _joined([trim(text) for code, text in field.subfields[start:] if code in codes])


def work_name(field: Field, title: str) -> str:
    """`Creator. Title`, since a title such as Poems names no one work."""
    if field.kind == "30" or not title:
        return title
    creator = body_name(field) if field.kind in ("10", "11") else personal_names(field)[0]
    return _joined([creator, title])
