"""From an entity to a MARC 21 authority record that anyone may see."""

import re
from collections.abc import Iterable, Iterator, Mapping

from lod_authority.formats.marc.marc21.names import heading_text, name_part
from lod_authority.model.entity import Concept, Entity, Link
from lod_authority.model.languages import marc_language
from lod_authority.model.marc import Field, MarcRecord

_LEADER = "00000nz  a2200000n  4500"
# The fields of an imported record that are public as they stand. Its notes are not among them.
_PUBLIC = re.compile("00[1358]|010|024|04[036]|080|1..|36[08]|37[02-8]|38.|[457]..")
# Where each fact goes: the tag and the subfield.
_FACTS = {
    "udc": "080a",
    "category": "368a",
    "country": "370c",
    "place": "370f",
    "occupation": "374a",
    "gender": "375a",
    "language": "377a",
}
_NOTES = {
    "source": "670a",
    "definition": "677a",
    "history": "678a",
    "note": "680i",
    "change": "682i",
}
_DATES = {"birth": "f", "death": "g", "start": "q", "end": "r"}
# For each relation, what $w and $i say of the other heading.
_RELATIONS = {
    "predecessor": ("a", None),
    "successor": ("b", None),
    "part-of": ("r", "Hierarchical superior"),
    "part": ("r", "Hierarchical subordinate"),
    "member-of": ("r", "Member of"),
    "member": ("r", "Member"),
    "spouse": ("r", "Spouse"),
    "parallel": ("r", "Parallel name"),
    "alternate-identity": ("r", "Alternate identity"),
    "real-identity": ("r", "Real identity"),
}


def in_unicode(record: MarcRecord) -> MarcRecord:
    """The readers have decoded the record, whatever its leader said."""
    leader = record.leader.ljust(24)
    return MarcRecord(f"{leader[:9]}a{leader[10:]}", record.fields)


def public_record(original: MarcRecord, entity: Entity) -> MarcRecord:
    """An imported record without addresses, nonpublic notes and local fields."""
    kept = (
        Field(f.tag, f.indicators, tuple(s for s in f.subfields if s[0] != "9"), f.data)
        for f in original.fields
        if _is_public(f)
    )
    return in_unicode(_sorted(original.leader, [*kept, *_fields(entity, _NOTES)]))


def _is_public(field: Field) -> bool:
    """An 880 is as public as the field that it gives in another script."""
    tag = (field.first("6") or "")[:3] if field.tag == "880" else field.tag
    return bool(_PUBLIC.fullmatch(tag)) and tag != "360" and (tag[1] != "9" or tag < "010")


def with_links(record: MarcRecord, entity: Entity) -> MarcRecord:
    """An imported record with the accepted links. Its own fields keep their order."""
    added = [_identifier(link.registry, link.value) for link in entity.accepted]
    return _inserted(record, added)


def with_merged(record: MarcRecord, old_id: str, names: Iterable[Field]) -> MarcRecord:
    """With the cancelled number of a merged record, and its names as see references."""
    known = {heading_text(field) for field in record.fields if field.tag[0] in "14"}
    new = {heading_text(field): _as("4", name_part(field)) for field in names}
    added = [field for text, field in new.items() if text not in known]
    return _inserted(record, [Field("035", "  ", (("z", old_id),)), *added])


def _inserted(record: MarcRecord, added: list[Field]) -> MarcRecord:
    fields = list(record.fields)
    for new in added:
        fields.insert(
            next((at for at, f in enumerate(fields) if f.tag > new.tag), len(fields)), new
        )
    return MarcRecord(record.leader, tuple(fields))


def _identifier(registry: str, value: str) -> Field:
    return Field("024", "7 ", (("a", value), ("2", registry)))


def formed_record(
    entity: Entity,
    targets: Mapping[int, tuple[str, Field]],
    agency: str | None,
    created: str,
    modified: str,
) -> MarcRecord:
    """`targets` has, by the position of a link, the id and the heading that it leads to."""
    own, *further = entity.concepts
    origin = (("a", agency), ("b", marc_language(own.language)), ("e", own.scheme), ("c", agency))
    fields = [
        Field("001", data=entity.id),
        Field("003", data=agency) if agency else None,
        Field("005", data=f"{_digits(modified)}.0"),
        Field("008", data=_fixed_data(entity, own, created)),
        *(_identifier(*each) for each in entity.identifiers),
        Field("040", "  ", tuple((code, value) for code, value in origin if value)),
        *_dates(entity),
        *_fields(entity, _FACTS | _NOTES),
        *_access_points(own),
        *(_see_also(link, targets.get(at)) for at, link in enumerate(entity.links)),
        *(Field("667", "  ", (("a", note),)) for note in own.review),
        *map(_equivalent, further),
    ]
    if entity.kind == "fictional":
        fields.append(Field("368", "  ", (("c", "Fictitious character"),)))
    return _sorted(_LEADER, [field for field in fields if field])


def _sorted(leader: str, fields: list[Field]) -> MarcRecord:
    return MarcRecord(leader, tuple(sorted(fields, key=lambda field: field.tag)))


def _digits(time: str) -> str:
    return "".join(filter(str.isdigit, time))


def _fixed_data(entity: Entity, own: Concept, created: str) -> str:
    references = "a" if own.variants or entity.links else "n"
    personal = "n" if entity.kind != "person" else "b" if own.undifferentiated else "a"
    established = "c" if own.review else "a"
    return (
        f"{_digits(created)[2:8]}n| aznnnaabn{'':10}|{references} a{personal}{established}{'':5}d"
    )


def _dates(entity: Entity) -> Iterator[Field]:
    codes = {"start": "k", "end": "l"} if entity.kind == "work" else _DATES
    subfields = [(code, date) for name, code in codes.items() if (date := entity.fact(name))]
    if active := entity.fact("active"):
        start, interval, end = active.partition("/")
        ends = zip("st", (start, end if interval else start), strict=True)
        subfields += [(code, date) for code, date in ends if date.strip(".")]
    if subfields:
        yield Field("046", "  ", (*subfields, ("2", "edtf")))


def _fields(entity: Entity, places: Mapping[str, str]) -> Iterator[Field]:
    for fact in entity.facts:
        if place := places.get(fact.name):
            tag, code = place[:3], place[3]
            if fact.name == "category" and entity.kind in ("person", "fictional", "work"):
                tag, code = ("380", "a") if entity.kind == "work" else (tag, "c")
            value = marc_language(fact.value) if fact.name == "language" else fact.value
            code_list = [("2", "iso3166")] if fact.name == "country" else []
            yield Field(tag, "  ", ((code, value), *code_list))


def _access_points(concept: Concept) -> Iterator[Field | None]:
    yield concept.heading.field
    for variant in concept.variants:
        yield variant.field and _as("4", variant.field)


def _see_also(link: Link, target: tuple[str, Field] | None) -> Field | None:
    id_, field = target or (link.id, link.field)
    if not field:
        return None
    control, wording = _RELATIONS.get(link.relation, (None, None))
    before = (("w", control), ("i", wording and f"{wording}:"))
    subfields = (*before, *field.subfields, ("0", id_))
    return _as("5", Field(field.tag, field.indicators, tuple((c, v) for c, v in subfields if v)))


def _equivalent(concept: Concept) -> Field | None:
    """The heading under a further profile. In 7XX the second indicator says that $2 names it."""
    field = concept.heading.field
    if not field:
        return None
    return Field(
        f"7{field.tag[1:]}", f"{field.indicators[0]}7", (*field.subfields, ("2", concept.scheme))
    )


def _as(block: str, field: Field) -> Field:
    return Field(block + field.tag[1:], field.indicators, field.subfields)
