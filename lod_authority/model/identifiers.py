"""Our own ids, and the identifiers that other registries give."""

import re
from typing import NamedTuple

from lod_authority.model.errors import RecordError

# A route takes these as the format asked for, so no id may end in one.
_FORMAT_SUFFIXES = (".ttl", ".jsonld", ".nt", ".rdf", ".marcxml", ".html")
_LONGEST_ID = 200
DEFAULT_SOURCE = "local"  # of ids that come with no agency and no --source
LCCN_CODES = ("LC", "NUKAT")  # the libraries whose numbers have the form of an LCCN


class Registry(NamedTuple):
    label: str
    iri: str  # what stands before the identifier
    written: str  # the ways in which people write one, without spaces
    licence: str | None = None
    credit: str | None = None  # the notice that the licence asks for


_WEB = r"(?:https?://)?(?:www\.)?"
REGISTRIES = {
    "viaf": Registry(
        "VIAF id",
        "http://viaf.org/viaf/",
        rf"(?:{_WEB}viaf\.org/(?:[a-z]{{2}}/)?viaf/|\(?viaf[:)]?)?([1-9][0-9]{{0,21}})/?(?:#.*)?",
        "http://opendatacommons.org/licenses/by/1.0/",
        "Contains information from VIAF (Virtual International Authority File), "
        "which is made available under the ODC Attribution License.",
    ),
    "isni": Registry(
        "ISNI",
        "https://isni.org/isni/",
        rf"(?:{_WEB}isni\.org/(?:isni/)?|\(?isni[:)]?)?((?:[0-9]-?){{15}}[0-9X])/?",
    ),
    "orcid": Registry(
        "ORCID", "https://orcid.org/", rf"(?:{_WEB}orcid\.org/)?((?:[0-9]-?){{15}}[0-9X])/?"
    ),
    "wikidata": Registry(
        "Wikidata id",
        "http://www.wikidata.org/entity/",
        rf"(?:{_WEB}wikidata\.org/(?:wiki|entity)/|wikidata:|wd:)?(Q[1-9][0-9]*)/?",
    ),
}


def read_identifier(registry: str, text: str) -> str:
    """The canonical form of an identifier that is given bare or as a URL."""
    label, _, written, *_ = REGISTRIES[registry]
    match = re.fullmatch(written, "".join(text.split()), re.IGNORECASE)
    if not match:
        raise RecordError(f"“{text}” is not a well-formed {label}")
    value = match[1].upper().replace("-", "")
    if registry in ("isni", "orcid"):
        from stdnum import isni  # slow to import, and most commands meet no ISNI

        if not isni.is_valid(value):
            raise RecordError(f"the {label} “{text}” has a wrong check digit")
    return "-".join(re.findall("....", value)) if registry == "orcid" else value


def registry_of(url: str) -> str | None:
    """The registry whose identifier a URL is, if we know it."""
    for name, registry in REGISTRIES.items():
        if f"{name}.org/" in url and re.fullmatch(registry.written, url, re.IGNORECASE):
            return name
    return None


def check_id(record_id: str) -> str:
    """Return the id if it can be the last part of a URI that resolves."""
    if not record_id.isprintable():
        raise RecordError(f"the id {record_id!r} holds a character that cannot be printed")
    if len(record_id) > _LONGEST_ID:
        raise RecordError(f"the id is longer than {_LONGEST_ID} characters")
    if record_id.endswith(_FORMAT_SUFFIXES):
        raise RecordError(
            f"the id “{record_id}” ends like a file name, which URIs keep for formats"
        )
    if {"", ".", ".."} & set(record_id.split("/")):
        raise RecordError(f"the id “{record_id}” cannot stand in a URI")
    return record_id


def source_id(code: str, value: str) -> str:
    """The one form in which a library's id is compared, however it is written."""
    code, value = code.upper(), "".join(value.split())
    if value.startswith(("(", "http")):
        value = re.sub(r"^\([^)]*\)|^https?://.*[/=](?=.)", "", value).rstrip("/")
    if code in LCCN_CODES:
        year, hyphen, serial = value.lower().partition("/")[0].partition("-")
        return year + serial.zfill(6) if hyphen else year
    if code == "BNF" and (match := re.search(r"(?:cb|FRBNF)([0-9]{8}).?$", value)):
        return match[1]
    if code == "NSK" and value.isdigit():
        return value.zfill(9)
    return value.replace("\\", "") if code == "NLR" else value
