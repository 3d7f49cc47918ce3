"""The identifiers, dates and coded data of UNIMARC and COMARC, as MARC 21 fields.

Where UNIMARC counts positions in $a, COMARC has a subfield for each code.
"""

import re
from collections.abc import Iterator
from functools import cache

from lod_authority.formats.marc.unimarc.names import unimarc_tables
from lod_authority.model.identifiers import REGISTRIES
from lod_authority.model.marc import Field, MarcRecord

_CODED_DATE = re.compile(r"([-+ #cd]?)([0-9.X?][0-9.X? #]{0,3})([0-9]{2})?([0-9]{2})?[-.X# ]*(\??)")
_LIFE = re.compile(r"\(?([0-9][0-9.]{3}\??|\.{4})? ?- ?([0-9][0-9.]{3}\??|\.{4})?\)?[.,]?")
_DATE_CODES = {"person": "fg", "title": "kl", "name-title": "kl"}
_SEXES = {"a": "2", "b": "1"}  # in ISO 5218
_NUMBER = re.compile(r"(?:\((\w+)\))?(.*)", re.DOTALL)


def cataloguing(record: MarcRecord) -> tuple[str, str, str]:
    """From 100: the status of the heading, and the language and script of the catalogue."""
    field = next(record.tagged("100"), Field("100"))
    coded = dict(field.subfields).get("a", "")
    if not coded[8:22].strip():  # Koha puts the language where a bibliographic record has it
        coded = f"{coded[:9]}{coded[22:25]}"
    return (
        field.first("b") or coded[8:9],
        (field.first("c") or coded[9:12]).strip(" |#"),
        (field.first("g") or coded[21:23]).strip(" |#") or "ba",
    )


def is_undifferentiated(record: MarcRecord) -> bool:
    return "".join(record.values("120", "ab"))[1:2] == "b"


def identifiers(record: MarcRecord) -> Iterator[Field]:
    for isni in record.values("010", "a"):
        yield _identifier(isni, "isni")
    for field in record.tagged("017"):
        if value := field.first("a"):
            yield _identifier(value, field.first("2") or "017")
    for value in (record.control("003"), *record.values("033", "a")):
        if value.startswith(("http://", "https://")):
            yield _identifier(value, "uri")
    for field in record.tagged("035"):
        if (value := field.first("a")) and (number := _NUMBER.fullmatch(value)):
            systems = (name.lower() for name in (number[1] or "", *field.values("2Cz")))
            registry = next((name for name in systems if name in REGISTRIES), None)
            yield _identifier(number[2], registry) if registry else _field("035", "a", value)


def attributes(record: MarcRecord) -> Iterator[Field]:
    unknown = unimarc_tables()["unknown"]
    for code in record.values("101", "a"):
        if code.lower() not in unknown:
            yield _field("377", "a", code)
    for code in record.values("102", "a"):
        if code.lower() not in unknown:
            yield Field("370", "  ", (("c", _country(code.upper())), ("2", "iso3166")))
    if sex := _SEXES.get("".join(record.values("120", "a"))[:1]):
        yield Field("375", "  ", (("a", sex), ("2", "iso5218")))
    for tag, code in (("374", "c"), ("373", "p")):
        yield from (_field(tag, "a", text) for text in record.values("340", code))
    for field in record.tagged("640"):
        if places := field.values("d") or field.values("abce"):
            yield _field("370", {"1": "a", "2": "b"}.get(field.indicators[:1], "f"), places[-1])


def dates(record: MarcRecord, heading: Field, kind: str | None) -> Iterator[Field]:
    """What is no date is passed on as it stands, for the reader of 046 to report."""
    codes = _DATE_CODES.get(kind or "", "qr") + "st"
    found: dict[str, str] = {}
    for at, text in _stated_dates(record):
        if date := _edtf(text):
            found.setdefault(codes[at], date)
    if kind == "person" and (life := _LIFE.fullmatch(heading.first("f") or "")):
        for code, text in zip("fg", life.groups(), strict=True):
            if date := _edtf(text or ""):
                found.setdefault(code, date)
    if found:
        yield Field("046", "  ", (*sorted(found.items()), ("2", "edtf")))


def _stated_dates(record: MarcRecord) -> Iterator[tuple[int, str]]:
    """0 and 1 are the beginning and the end of the entity, 2 and 3 those of its activity."""
    for at, tag in enumerate(("190", "191")):
        for field in record.tagged(tag):
            parts = [field.first("a") or "", *(part.zfill(2) for part in field.values("bc"))]
            if year := re.fullmatch(r"(-?)([0-9.?xX]{1,4})(\??)", parts[0]):
                month_day = "".join(parts[1:]) if field.first("b") else ""
                yield at, year[1] + year[2].upper().zfill(4) + month_day + year[3]
            else:
                yield at, parts[0]
    for field in (*record.tagged("103"), *record.tagged("104")):
        for code, text in field.subfields:
            if code == "a" and len(text.rstrip()) > 11:  # both dates, in ten places each
                yield from enumerate((text[:10], text[10:]))
            elif code in ("a", "b", "c", "d"):
                yield "abcd".index(code), text
    for field in record.tagged("640"):
        event = {"1": (0, 0), "2": (1, 1), "3": (2, 3)}.get(field.indicators[:1])
        for code, text in field.subfields:
            if event and code in ("f", "i"):
                yield event[code == "i"], text


def _edtf(text: str) -> str | None:
    """From an era, a date with dots or blanks for what is unknown, and a sign of doubt."""
    if not re.search("[0-9]", text):
        return None
    if not (match := _CODED_DATE.fullmatch(text.strip())):
        return text.strip()
    era, year, month, day, doubt = match.groups()
    year = re.sub("[^0-9]", "X", year.ljust(4))
    if era in ("-", "c"):
        year = f"-{year}" if "X" in year else f"-{abs(int(year) - 1):04}".replace("-0000", "0000")
    parts = [year, month, day] if month and month != "00" else [year]
    return "-".join(part for part in parts if part and part != "00") + doubt


@cache
def _country(code: str) -> str:
    """COMARC has three letters where UNIMARC has two."""
    if len(code) != 3:
        return code
    import pycountry  # slow to import, and two-letter codes do without it

    return str(getattr(pycountry.countries.get(alpha_3=code), "alpha_2", code))


def _identifier(value: str, source: str) -> Field:
    return Field("024", "7 ", (("a", value), ("2", source)))


def _field(tag: str, code: str, value: str) -> Field:
    return Field(tag, "  ", ((code, value),))
