"""From a public MARC 21 authority record to UNIMARC, which stores no punctuation."""

import re
from collections.abc import Iterator

from lod_authority.formats.marc.marc21.names import heading_text, is_name_field, name_part, see_also
from lod_authority.formats.marc.unimarc.coded import cataloguing
from lod_authority.formats.marc.unimarc.names import kind_named
from lod_authority.model.dates import Date, split_date
from lod_authority.model.entity import Entity
from lod_authority.model.languages import marc_language
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.qualifiers import split_qualifiers, without_closing_mark

Subfields = list[tuple[str, str]]
_BLOCKS = {"1": "2", "4": "4", "5": "5", "7": "7"}
_ENTITY_TYPES = {"00": "a", "10": "b", "15": "c", "20": "e", "30": "f", "40": "h"}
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
_RELATIONS = {
    "predecessor": "a",
    "successor": "b",
    "alternate-identity": "e",
    "real-identity": "f",
    "part-of": "g",
    "part": "h",
}
_NOTES = {"note": "300", "definition": "300", "history": "340", "udc": "675", "source": "810"}
_NON_SORTING = "\x98{}\x9c"


def unimarc_record(
    record: MarcRecord, entity: Entity, created: str, modified: str, imported: MarcRecord | None
) -> MarcRecord:
    """`imported` is the stored record. If it came as UNIMARC, it keeps its access points."""
    own = entity.concepts[0]
    stated = [
        f for f in record.fields if f.tag[0] in _BLOCKS and is_name_field(f) and heading_text(f)
    ]
    names, script = [], "ba"
    if imported and (source := imported.unimarc):
        stated = [field for field in stated if field not in imported.fields]
        script = cataloguing(source)[2]
        names = [
            Field(f.tag, f.indicators, tuple(each for each in f.subfields if each[0] != "9"))
            for f in source.fields
            if f.tag[:1] in _BLOCKS.values() and kind_named(f)
        ]
    names += [_access_point(field, record.control("003")) for field in stated]
    entered, changed = ("".join(filter(str.isdigit, time)) for time in (created, modified))
    general = (
        f"{entered[:8]}{'c' if own.review else 'a'}{marc_language(own.language)}y50{'':6}{script}0"
    )
    agency = [("b", code) for code in record.values("040", "a")][:1]
    fields = [
        Field("001", data=entity.id),
        Field("005", data=f"{changed}.0"),
        Field("100", "  ", (("a", general),)),
        Field("152", "  ", (("a", own.scheme),)),
        Field("801", " 0", (*agency, ("c", changed[:8]), ("g", own.scheme))),
        *names,
        *_coded(entity),
        *(
            Field(_NOTES[f.name], "0 " if _NOTES[f.name] == "300" else "  ", (("a", f.value),))
            for f in entity.facts
            if f.name in _NOTES
        ),
        *(Field("830", "  ", (("a", note),)) for note in own.review),
    ]
    kind = _ENTITY_TYPES.get(next(field.tag[1:] for field in names if field.tag[0] == "2"), " ")
    return MarcRecord(f"00000nx  {kind}2200000   45  ", tuple(sorted(fields, key=lambda f: f.tag)))


def _coded(entity: Entity) -> Iterator[Field]:
    for registry, value in entity.identifiers:
        if registry == "isni":
            yield Field("010", "  ", (("a", value),))
        else:
            yield Field("017", "7 ", (("a", value), ("2", registry)))
    if language := entity.fact("language"):
        yield Field("101", "  ", (("a", marc_language(language)),))
    if re.fullmatch("[A-Z]{2}", country := entity.fact("country") or ""):
        yield Field("102", "  ", (("a", country),))
    if entity.kind != "person":
        return
    gender = {"female": "a", "male": "b"}.get(entity.fact("gender") or "", "u")
    yield Field(
        "120", "  ", (("a", gender + ("b" if entity.concepts[0].undifferentiated else "a")),)
    )
    for event, name in enumerate(("birth", "death"), 1):
        if date := split_date(entity.fact(name) or ""):
            yield Field("640", f"{event} ", (("f", _coded_date(date)),))


def _coded_date(date: Date) -> str:
    """The era, eight digits with blanks for what is unknown, and whether it is doubtful."""
    before_christ = date.years[1] < 1
    year = f"{1 - date.years[1]:04}" if before_christ and "X" not in date.year else date.year
    digits = year.lstrip("-").replace("X", " ")
    digits += "".join(f"{part:02}" if part else "  " for part in (date.month, date.day))
    return ("-" if before_christ else " ") + digits + ("?" if date.doubtful else " ")


def _access_point(field: Field, agency: str) -> Field:
    name = name_part(field)
    proper = [(code, value) for code, value in name.subfields if code not in _SUBDIVISIONS]
    tag, indicators, subfields = _name(Field(name.tag, name.indicators.ljust(2), tuple(proper)))
    subfields += [(_SUBDIVISIONS[c], v) for c, v in name.subfields if c in _SUBDIVISIONS]
    control: Subfields = []
    if field.tag[0] == "5" and (link := see_also(field, agency)):
        control = [("3", field.first("07") or ""), ("5", _RELATIONS.get(link.relation, "z"))]
    elif field.tag[0] == "7":
        control = [("2", field.first("2") or "")]
    filled = tuple((code, value) for code, value in (*control, *subfields) if value)
    return Field(_BLOCKS[field.tag[0]] + tag, indicators, filled)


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
    for code, value in field.subfields:
        if code in _MEETING:
            subfields.append((_MEETING[code], re.sub(r"^\(|\s*[:;]$|\)\.?$", "", value)))
            continue
        name, added = split_qualifiers(without_closing_mark(value))
        subfields += [("b" if subfields else "a", name), *(("c", each) for each in added)]
    order = field.indicators[0] if field.indicators[0] in "012" else "2"
    return "10", f"{int(field.tag.endswith('11'))}{order}", subfields
