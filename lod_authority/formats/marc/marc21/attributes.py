"""What a MARC 21 authority record says of its entity, besides names, dates and notes."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from lod_authority.formats.marc.marc21.names import (
    address_in,
    fact_named,
    heading_text,
    public_text,
    stated_iris,
)
from lod_authority.model.entity import Fact
from lod_authority.model.identifiers import registry_of
from lod_authority.model.languages import language_tag
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.qualifiers import without_closing_mark

# The fact that each subfield gives.
_ATTRIBUTES = {
    "080": {"a": "udc"},
    "368": {"a": "category", "b": "category", "c": "category"},
    "370": {
        "a": "birthplace",
        "b": "deathplace",
        "c": "country",
        "e": "residence",
        "f": "place",
        "g": "place",
    },
    "372": {"a": "field"},
    "373": {"a": "affiliation"},
    "374": {"a": "occupation"},
    "375": {"a": "gender"},
    "376": {"a": "category", "b": "prominent-member", "c": "hereditary-title"},
    "377": {"a": "language", "l": "language"},
    "378": {"q": "fuller-form"},
    "380": {"a": "category"},
}
_UNTAGGED = ("udc", "language", "fuller-form")  # codes and names, not words of the catalogue
# What the codes of a list in $2 mean. They are in no language.
_CODE_LISTS: dict[str, dict[str, str]] = {"iso3166": {}, "iso5218": {"1": "male", "2": "female"}}
_AREAS = "http://id.loc.gov/vocabulary/geographicAreas/"
_AREA = re.compile("[a-z][a-z-]{0,6}")
# The GND puts the continent before a country's code, and a region after it.
_COUNTRY = re.compile("(?:X[A-Z]-)?([A-Z]{2})(?:[- ][A-Z0-9]{1,3})?")
_PICTURE = re.compile(r"(?i)^image\b|^https?://[^?#]*/[^:?#]*\.(?:jpe?g|png|gif|webp|svg)$")


def attributes_of(record: MarcRecord, language: str | None) -> Iterator[Fact]:
    for field in record.fields:
        if field.tag in _ATTRIBUTES:
            yield from _terms(field, language)
        elif field.tag == "043":
            yield from _areas(field)
        elif field.tag in ("550", "551"):
            if (name := fact_named(field)) and (text := heading_text(field)):
                yield Fact(name, text, language, stated_iris(field.subfields))
        elif field.tag == "672":
            if title := without_closing_mark(public_text(field.first("a") or "").rstrip(" :/;=")):
                yield Fact("work", title)
        elif field.tag == "856":
            yield from _pages(field)


def _terms(field: Field, language: str | None) -> Iterator[Fact]:
    names, subfields = _ATTRIBUTES[field.tag], field.subfields
    codes = _CODE_LISTS.get(field.first("2") or "")
    places = [at for at, (code, _) in enumerate(subfields) if code in names]
    iris = _iris_by_term(field, places) if places and field.first("01") else {}
    for at in places:
        code, value = subfields[at]
        if text := public_text(value):
            name = names[code]
            if name == "language" and code == "a":
                text = language_tag(text) or text
            if codes is not None:
                yield Fact(name, codes.get(text, text), None, iris.get(at, ()))
            else:
                yield Fact(name, text, None if name in _UNTAGGED else language, iris.get(at, ()))


def _iris_by_term(field: Field, places: list[int]) -> dict[int, tuple[str, ...]]:
    """Each IRI stands beside its term. If all follow the last term, only their order can tell."""
    subfields = field.subfields
    if len(places) == 1:
        return {places[0]: stated_iris(subfields)}
    is_before = bool(stated_iris(subfields[: places[0]]))
    ends = [0, *places] if is_before else [*places, len(subfields)]
    beside = [stated_iris(subfields[start:end]) for start, end in pairwise(ends)]
    if not any(beside[1:] if is_before else beside[:-1]):
        heap = beside[0 if is_before else -1]
        is_paired = len(heap) == len(places) and not (field.first("0") and field.first("1"))
        beside = [(iri,) for iri in heap] if is_paired else [()] * len(places)
    return dict(zip(places, beside, strict=True))


def _areas(field: Field) -> Iterator[Fact]:
    for code in field.values("a"):
        if _AREA.fullmatch(code):
            yield Fact("area", code.rstrip("-"), None, (_AREAS + code.rstrip("-"),))
    for code in field.values("c"):
        if (found := _COUNTRY.fullmatch(code.upper())) and _is_country(found[1]):
            yield Fact("country", found[1])


@cache
def _is_country(code: str) -> bool:
    import pycountry  # slow to import, and few files have 043 $c

    return pycountry.countries.get(alpha_2=code) is not None


def _pages(field: Field) -> Iterator[Fact]:
    """An address in a registry is an identifier, and not a page."""
    for address in filter(None, map(address_in, field.values("u"))):
        if not registry_of(address):
            is_picture = any(map(_PICTURE.search, (address, *field.values("q3"))))
            yield Fact("image" if is_picture else "url", address)
