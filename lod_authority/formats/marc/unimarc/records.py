"""From a public MARC 21 authority record to UNIMARC."""

import re
from collections.abc import Iterator

from lod_authority.formats.marc.marc21.authority import agency_of
from lod_authority.formats.marc.marc21.names import (
    fact_named,
    heading_text,
    is_name_field,
    name_part,
    see_also,
)
from lod_authority.formats.marc.marc21.practices import in_common_practice
from lod_authority.formats.marc.marc21.records import web_field
from lod_authority.formats.marc.unimarc.coded import cataloguing
from lod_authority.formats.marc.unimarc.from_marc21 import in_unimarc
from lod_authority.formats.marc.unimarc.names import kind_named, unimarc_tables
from lod_authority.model.dates import split_date
from lod_authority.model.entity import Entity
from lod_authority.model.identifiers import registry_of
from lod_authority.model.languages import marc_language
from lod_authority.model.marc import Field, MarcRecord

_BLOCKS = {"1": "2", "4": "4", "5": "5", "7": "7"}
_ENTITY_TYPES = {"00": "a", "10": "b", "15": "c", "20": "e", "30": "f", "40": "h"}
# $5 has the relations between names in its first position, and those between agents in its fourth.
_RELATIONS = {
    "predecessor": "a",
    "successor": "b",
    "alternate-identity": "e",
    "real-identity": "f",
    "part-of": "g",
    "part": "h",
    "spouse": "xxxe",
    "member-of": "xxxk",
    "member": "xxxl",
    "creator": "xxxxa",
}
# Where each fact goes: the tag, the indicators and the subfield.
_FACTS = {
    "note": "3000 a",
    "definition": "3000 a",
    "history": "340  a",
    "occupation": "340  c",
    "affiliation": "340  p",
    "place": "640  d",
    "udc": "675  a",
    "source": "810  a",
}
_ISIL = re.compile("([A-Z]{2})[- ]")


def unimarc_record(
    record: MarcRecord,
    entity: Entity,
    created: str,
    modified: str,
    imported: MarcRecord | None,
    origin: tuple[str, str | None],
) -> MarcRecord:
    """`imported` is the stored record. If it came as UNIMARC, it keeps its access points.

    `origin` is the agency and the country to name where the record shows none.
    """
    own, source = entity.concepts[0], imported.unimarc if imported else None
    stated = [
        field
        for field in (record if source else in_common_practice(record)).fields
        if field.tag[0] in _BLOCKS and is_name_field(field) and heading_text(field)
        if not fact_named(field)
    ]
    names, script = [], "ba"
    if imported and source:
        stated = [field for field in stated if field not in imported.fields]
        script = cataloguing(source)[2]
        names = [
            Field(f.tag, f.indicators, tuple(each for each in f.subfields if each[0] != "9"))
            for f in source.fields
            if f.tag[:1] in _BLOCKS.values() and kind_named(f)
        ]
    names += [_access_point(field, agency_of(record) or "") for field in stated]
    entered, changed = ("".join(filter(str.isdigit, time)) for time in (created, modified))
    general = (
        f"{entered[:8]}{'c' if own.review else 'a'}{marc_language(own.language)}y50{'':6}{script}0"
    )
    fields = [
        Field("001", data=entity.id),
        Field("005", data=f"{changed}.0"),
        *(_field("035", "  ", z=cited) for cited in record.values("035", "z")),
        _field("100", "  ", a=general),
        _field("152", "  ", a=next(iter(record.values("040", "e")), None)),
        *_origins(record, source, *origin, changed[:8]),
        *names,
        *_coded(entity),
        *_events(entity),
        *_facts(entity),
        *(_field("830", "  ", a=note) for note in own.review),
    ]
    kind = _ENTITY_TYPES.get(next(field.tag[1:] for field in names if field.tag[0] == "2"), " ")
    status = "n" if created == modified and record.leader[5] == "n" else "c"
    filled = sorted((f for f in fields if f.data or f.subfields), key=lambda f: f.tag)
    return MarcRecord(f"00000{status}x  {kind}2200000   450 ", tuple(filled))


def _field(tag: str, indicators: str, **subfields: str | None) -> Field:
    return Field(tag, indicators, tuple((c, value) for c, value in subfields.items() if value))


def _origins(
    record: MarcRecord, source: MarcRecord | None, agency: str, country: str | None, day: str
) -> Iterator[Field]:
    """801 names the agency that made the record and, if it is another, the one that issues it."""
    issuer = agency_of(record) or agency
    maker = next(iter(record.values("040", "a")), issuer)
    stated = {f.first("b"): f.first("a") for f in source.tagged("801")} if source else {}
    for name, role in {issuer: " 3", maker: " 0"}.items():
        # An ISIL begins with its country, and an agency with another code is in the issuer's.
        isil = _ISIL.match(name) or _ISIL.match(issuer)
        known = stated.get(name) or unimarc_tables()["agency_countries"].get(name)
        home = known or (isil[1] if isil else country) or next(iter(stated.values()), None)
        yield _field("801", role, a=home, b=name, c=day)


def _coded(entity: Entity) -> Iterator[Field]:
    for registry, value in entity.identifiers:
        if registry == "isni":
            yield Field("010", "  ", (("a", value),))
        elif registry != "uri" or not registry_of(value):
            yield Field("017", "7 ", (("a", value), ("2", registry)))
    languages = (marc_language(fact.value) for fact in entity.facts if fact.name == "language")
    yield Field("101", "  ", tuple(("a", c) for c in dict.fromkeys(languages) if c != "und"))
    countries = dict.fromkeys(fact.value for fact in entity.facts if fact.name == "country")
    yield Field("102", "  ", tuple(("a", c) for c in countries if re.fullmatch("[A-Z]{2}", c)))
    if entity.kind == "person":
        gender = {"female": "a", "male": "b"}.get(entity.fact("gender") or "", "u")
        yield _field("120", "  ", a=gender + ("b" if entity.concepts[0].undifferentiated else "a"))


def _events(entity: Entity) -> Iterator[Field]:
    """640 has the places and dates of a life, and 104 the beginning and end of anything else."""
    start, end = map(_coded_date, entity.dates)
    if entity.kind in ("person", "fictional"):
        yield _field("640", "1 ", d=entity.fact("birthplace"), f=start)
        yield _field("640", "2 ", d=entity.fact("deathplace"), f=end)
    else:
        start, end = (date and {"-": "c", " ": "d"}[date[0]] + date[1:] for date in (start, end))
        yield _field("104", "  ", a=start, b=end)
    since, interval, until = (entity.fact("active") or "").partition("/")
    yield _field("640", "3 ", f=_coded_date(since), i=_coded_date(until if interval else since))


def _coded_date(edtf: str | None) -> str | None:
    """The era, eight digits with blanks for what is unknown, and whether it is doubtful."""
    if not (date := split_date(edtf or "")):
        return None
    before_christ = date.years[1] < 1
    year = f"{1 - date.years[1]:04}" if before_christ and "X" not in date.year else date.year
    digits = year.lstrip("-").replace("X", " ")
    digits += "".join(f"{part:02}" if part else "  " for part in (date.month, date.day))
    return ("-" if before_christ else " ") + digits + ("?" if date.doubtful else " ")


def _facts(entity: Entity) -> Iterator[Field]:
    for fact in entity.facts:
        if place := _FACTS.get(fact.name):
            yield Field(place[:3], place[3:5], ((place[5], fact.value),))
        elif fact.name == "work":
            yield _field("810", "  ", a=fact.value, b=unimarc_tables()["own_work"])
        elif fact.name in ("url", "image"):
            yield web_field(fact)


def _access_point(field: Field, agency: str) -> Field:
    name = in_unimarc(name_part(field), _BLOCKS[field.tag[0]])
    control = []
    if field.tag[0] == "5" and (link := see_also(field, agency)):
        control = [("3", link.id or ""), ("5", _RELATIONS.get(link.relation, "z"))]
    elif field.tag[0] == "7":
        control = [("2", field.first("2") or "")]
    return Field(name.tag, name.indicators, (*(c for c in control if c[1]), *name.subfields))
