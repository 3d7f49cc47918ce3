"""The numbers in a MARC 21 authority record: other files' for its entity, and its own old ones."""

import re
from collections.abc import Iterator
from functools import lru_cache

from lod_authority.formats.marc.marc21.names import kind_of, public_text, stated_iris, vocabulary
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import REGISTRIES, read_identifier, registry_of
from lod_authority.model.marc import Field, MarcRecord

_CITED = re.compile(r"(?:\(([^)]*)\))?(.*)", re.DOTALL)
# What $4 of a 7XX says where the other heading is not of the very same entity.
_INEXACT = re.compile(r"(?i)~EQ|EQ[+|~]|^[BNR]M$|inexact|(?:broad|narrow|related|close)Match")


def identifiers_of(
    record: MarcRecord, heading: Field, faults: list[str]
) -> Iterator[tuple[str, str]]:
    for tag, registry, value in (*_in_024(record), *_cited(record, heading)):
        try:
            yield registry, read_identifier(registry, value) if registry in REGISTRIES else value
        except RecordError as error:
            # Elsewhere than in 024, a library's number may well be that of a book or a topic.
            if tag == "024" or not REGISTRIES[registry].code:
                faults.append(f"{tag}: {error}; it was left out")


def former_ids(record: MarcRecord, agency: str) -> Iterator[tuple[str, str]]:
    """Each number in 035 $z that was one of this file's own: as it is cited, and bare."""
    if not (cancelled := record.values("035", "z")):
        return
    own = "".join(record.control("001").split())
    # A file may have a second code, as the GND has DE-588 beside its library's DE-101.
    codes = {"", agency, *(c for c, n in map(_split, record.values("035", "a")) if n == own)}
    for cited in map(public_text, cancelled):
        code, number = _split(cited)
        if code in codes and number not in ("", own):
            yield cited, number


@lru_cache(256)
def registry_called(name: str) -> str | None:
    """The registry that an organization's code or a source's code in $2 stands for."""
    name = re.sub("[^a-z0-9]", "", name.lower())
    return name if name in REGISTRIES else vocabulary()["registries"].get(name)


def _is_number_in(registry: str, value: str) -> bool:
    return bool(re.fullmatch(REGISTRIES[registry].written, "".join(value.split()), re.IGNORECASE))


def _split(cited: str) -> tuple[str, str]:
    code, number = _CITED.findall(cited)[0]
    return code, "".join(number.split())


def _in_024(record: MarcRecord) -> Iterator[tuple[str, str, str]]:
    for field in record.tagged("024"):
        source = public_text(field.first("2") or "024").lower()
        for value in filter(None, map(public_text, field.values("a01"))):
            is_url = value.startswith(("http://", "https://"))
            registry = registry_of(value) if is_url else None
            is_number = value == public_text(field.first("a") or "")
            if not registry and source in REGISTRIES and is_number:
                registry = source
            elif not registry and is_number and (other := registry_called(source)):
                registry = other if _is_number_in(other, value) else None
            if is_url and registry and REGISTRIES[registry].code:
                yield "024", "uri", value  # a library's address is a link as it is written, too
            yield "024", registry or ("uri" if is_url else source), value


def _cited(record: MarcRecord, heading: Field) -> Iterator[tuple[str, str, str]]:
    """The numbers of known registries in 035, in the heading and its equivalents, and in 856."""
    fields = [(field, "a") for field in record.tagged("035")]
    fields += [(field, "u") for field in record.tagged("856")]
    fields += [(field, "01") for field in (heading, *equivalents(record, heading))]
    own = "".join(record.control("001").split())
    for field, codes in fields:
        for value in field.values(codes):
            if "://" in value:
                address = "".join(stated_iris([("0", value)]))
                registry, number = registry_of(address), address
            else:
                code, number = _split(value)
                registry = registry_called(code or (field.tag[0] == "7" and field.first("2")) or "")
            # The record's own number is no link, but COMARC has no other way to name its file.
            if registry and (number != own or registry == "conor"):
                yield field.tag, registry, number


def equivalents(record: MarcRecord, heading: Field) -> Iterator[Field]:
    """The 7XX that name the same entity, in another file or another script."""
    for field in record.tagged(f"7{heading.tag[1:]}"):
        if kind_of(field) == kind_of(heading) and not any(map(_INEXACT.search, field.values("4"))):
            yield field
