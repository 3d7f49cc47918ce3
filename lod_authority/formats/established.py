"""The heading that a MARC record or a row has already, with its references."""

from collections.abc import Mapping
from typing import Any, NamedTuple, cast

from lod_authority.formats.marc.marc21.authority import read_authority
from lod_authority.formats.marc.marc21.dates import coded_life
from lod_authority.formats.marc.marc21.names import (
    heading_text,
    is_name_field,
    other_scripts,
    without_marks,
)
from lod_authority.formats.marc.marc21.practices import in_common_practice
from lod_authority.model import values
from lod_authority.model.description import KINDS, RELATIONS
from lod_authority.model.entity import Link, Relation
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field, MarcRecord

# The headers of a table of headings, beside those of a table of descriptions.
HEADERS = {"heading": "name", "variants": "forms", "see also": "related"}


class Established(NamedTuple):
    id: str | None
    text: str
    field: Field | None  # as it is typed, where it is coded
    kind: str | None
    variants: tuple[str, ...]
    links: tuple[Link, ...]
    birth: str | None
    death: str | None
    country: str | None  # a code, or a name in the catalogue's language
    language: str | None
    version: str = ""  # of two records with one id, the greater is the later


def established_marc(record: MarcRecord) -> Established | None:
    """None for a record that is marked deleted."""
    authority = read_authority(record)
    if not (entity := authority.entity):
        return None
    record = in_common_practice(record)
    heading = next(field for field in record.tagged("1") if is_name_field(field))
    control = "iwj" if heading.tag == "111" else "iwe"
    typed = (
        (c, without_marks(v)) for c, v in heading.subfields if c.isalpha() and c not in control
    )
    countries = record.values("370", "c")
    return Established(
        authority.id,
        entity.heading.text,
        Field(heading.tag, heading.indicators.ljust(2)[:2], tuple(typed)),
        entity.kind,
        tuple(filter(None, map(heading_text, (*record.tagged("4"), *other_scripts(record))))),
        tuple(link for link in entity.links if link.relation != "creator"),
        *coded_life(record),
        countries[0] if len(countries) == 1 else None,
        entity.fact("language"),
        record.control("005"),
    )


def established_row(row: Mapping[str, Any]) -> Established | None:
    """None for a secret name, which no finding may repeat."""

    def stated(key: str, check: Any) -> Any:
        try:
            return check(row[key]) if row.get(key) not in (None, "") else None
        except RecordError as error:
            raise RecordError(f"{key}: {error}") from None

    def entries(key: str) -> list[dict[str, Any]]:
        listed = stated(key, values.list_of(lambda each: each)) or ()
        found = (each if isinstance(each, dict) else {"name": each} for each in listed)
        return [each for each in found if not each.get("secret")]

    text = row.get("heading") or row.get("name")
    if stated("secret", values.flag):
        return None
    if not isinstance(text, str) or not values.name(text):
        raise RecordError("there is no heading: give “heading”")
    links = (
        Link(
            cast(Relation, values.one_of(RELATIONS)(each.get("relation", "associated"))),
            id=values.text(each["id"]) if each.get("id") else None,
            heading=values.name(name)
            if (name := each.get("heading") or each.get("name"))
            else None,
        )
        for each in entries("related")
    )
    return Established(
        stated("id", values.text),
        text,
        None,
        stated("kind", values.one_of(KINDS)),
        tuple(values.name(each.get("name")) for each in (*entries("variants"), *entries("forms"))),
        tuple(links),
        stated("birth", values.date),
        stated("death", values.date),
        stated("country", values.text),
        stated("language", values.language),
    )
