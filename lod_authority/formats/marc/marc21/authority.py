"""From a MARC 21 authority record to what is public about its entity.

Only the fields that are named here or in the modules that it imports are published.
Addresses (371), nonpublic notes (667) and local fields stay in the store with the record.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from lod_authority.formats.marc.marc21.attributes import attributes_of
from lod_authority.formats.marc.marc21.dates import dates_of
from lod_authority.formats.marc.marc21.names import (
    author_of,
    heading_text,
    is_name_field,
    name_part,
    other_scripts,
    public_text,
    record_kind,
    see_also,
    wording_of,
)
from lod_authority.formats.marc.marc21.notes import notes_of
from lod_authority.formats.marc.marc21.numbers import equivalents, former_ids, identifiers_of
from lod_authority.formats.marc.marc21.practices import in_common_practice
from lod_authority.model.entity import AUTHORIZED, VARIANT, Concept, Entity, Fact, Nomen
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import DEFAULT_SOURCE, check_id
from lod_authority.model.languages import language_tag
from lod_authority.model.limits import LONGEST_NAME
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.text import UNWRITABLE, script_of

_TOPICAL = {"147", "148", "150", "155", "162", "180", "181", "182", "183", "184", "185"}
_OTHER_FORMATS = {
    **dict.fromkeys("abcdefgijklmoprt", "bibliographic"),
    **dict.fromkeys("uvxy", "holdings"),
    "w": "classification",
}
_IN_LATIN = re.compile("[ -@]*[A-Za-z][ -~À-ž]*").fullmatch  # far quicker than `script_of`


class Authority(NamedTuple):
    """What a MARC record says. One that is marked deleted has no entity."""

    id: str | None
    agency: str | None
    entity: Entity | None
    number: str | None  # 010 $a
    cancels: tuple[str, ...]  # 010 $z and 035 $z: the numbers of the records that this one replaces
    faults: tuple[str, ...]


def is_deleted(record: MarcRecord) -> bool:
    return record.leader[5:6] in ("d", "s", "x")


def is_split(record: MarcRecord) -> bool:
    return record.leader[5:6] == "s"


def agency_of(record: MarcRecord) -> str | None:
    return public_text(record.control("003") or next(iter(record.values("040", "a")), "")) or None


def is_topical(record: MarcRecord) -> bool:
    """True for a record of a topic, a genre, a period or a subdivision."""
    tags = {field.tag for field in record.tagged("1") if field.subfields}
    return record.leader[6:7] == "z" and bool(tags) and tags <= _TOPICAL


def other_format(record: MarcRecord) -> str | None:
    """What a record is by its leader, if it is no authority: `bibliographic`, for one."""
    return _OTHER_FORMATS.get(record.leader[6:7])


def read_authority(record: MarcRecord) -> Authority:
    """Raises `RecordError` for a record that gives no heading or is no MARC 21 authority."""
    if record.leader[6:7] != "z":
        other = other_format(record)
        what = f"a {other} record, not" if other else "not"
        raise RecordError(f"by its leader “{record.leader}” this is {what} an authority record")
    number = next(map(_number, record.values("010", "a")), None)
    record_id = _number(record.control("001")) or number
    agency = agency_of(record)
    deleted = is_deleted(record)
    if deleted and not record_id:
        raise RecordError("the record is marked deleted, but has no number in 001")
    faults: list[str] = []
    former = dict(former_ids(record, agency or DEFAULT_SOURCE))
    entity = None
    if not deleted:
        entity = _entity(in_common_practice(record), agency or "", number, former, faults)
    cancels = tuple(dict.fromkeys([*map(_number, record.values("010", "z")), *former.values()]))
    return Authority(
        record_id and check_id(record_id), agency, entity, number, cancels, tuple(faults)
    )


def _number(text: str) -> str:
    return "".join(text.split())


def _entity(
    record: MarcRecord, agency: str, number: str | None, former: Iterable[str], faults: list[str]
) -> Entity:
    if record.control("008")[9:10] in ("b", "c"):
        raise RecordError("this is a reference record, whose heading is not an established one")
    headings = [field for field in record.tagged("1") if is_name_field(field)]
    if len(headings) != 1:
        count, block = len(headings) or "no", "2XX" if record.unimarc else "1XX"
        raise RecordError(f"the record has {count} headings ({block}) and must have one")
    field = headings[0]
    if not (text := heading_text(field)):
        raise RecordError(f"the heading ({field.tag}) is empty")
    if len(text) > LONGEST_NAME:
        raise RecordError(f"the heading is longer than the limit of {LONGEST_NAME} characters")
    whole = "".join([value for each in record.fields for _, value in each.subfields])
    if not whole.isprintable() and UNWRITABLE.search(whole):
        faults.append("control characters in the record were left out of what is published")

    stated = [see_also(other, agency) for other in record.tagged("5")] + [author_of(field)]
    links = tuple(dict.fromkeys(filter(None, stated)))
    kind = record_kind(record, field, links)
    language = next(filter(None, map(language_tag, record.values("040", "b"))), None)
    dates = dates_of(record, field, kind, faults)
    facts = [*dates, *attributes_of(record, language), *notes_of(record, text, language)]
    facts += [Fact("former-id", cited) for cited in former]
    identifiers = [("lccn", public_text(number))] if number else []
    concept = Concept(
        scheme=agency,
        heading=Nomen(text, AUTHORIZED, script=_script(text), field=name_part(field)),
        name=(heading_text(field, without="d") if kind == "person" else text).rstrip(",") or text,
        language=language,
        variants=_variants(record, field, text, faults),
    )
    return Entity(
        id="",
        kind=kind,
        concepts=(concept,),
        facts=tuple(dict.fromkeys(facts)),
        identifiers=tuple(dict.fromkeys([*identifiers, *identifiers_of(record, field, faults)])),
        links=links,
    )


def _variants(record: MarcRecord, own: Field, heading: str, faults: list[str]) -> tuple[Nomen, ...]:
    variants: dict[str, Nomen] = {}
    for field in record.tagged("4"):
        text = heading_text(field)
        if not text:
            faults.append(f"a variant ({field.tag}) is empty, and was left out")
        elif text == heading:
            faults.append(f"the variant “{text}” is the same as the heading, and was left out")
        elif len(text) > LONGEST_NAME:
            faults.append(f"a variant is longer than {LONGEST_NAME} characters, and was left out")
        elif text not in variants:
            variants[text] = Nomen(text, VARIANT, script=_script(text), context=wording_of(field))
    # The GND has the name in its original script in a 7XX that names no other file.
    originals = (
        field
        for field in equivalents(record, own)
        if not field.first("2") and _script(heading_text(field)) != _script(heading)
    )
    for field in (*other_scripts(record), *originals):
        text = heading_text(field)
        if text and text != heading and text not in variants and len(text) <= LONGEST_NAME:
            variants[text] = Nomen(text, VARIANT, script=_script(text), context=wording_of(field))
    return tuple(variants.values())


def _script(text: str) -> str | None:
    return "Latn" if _IN_LATIN(text) else script_of(text)
