"""Our own ids, and the identifiers that other registries give."""

import re
from contextlib import suppress
from functools import cache
from typing import Literal, NamedTuple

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
    code: str | None = None  # VIAF's code for the library whose file it is
    # What the IRI stands for: the bearer of the name, an authority record, or only a web page.
    denotes: Literal["bearer", "record", "page"] = "bearer"


_WEB = r"(?:https?://)?(?:www\.)?"
_HAS_HOST = re.compile(rf"{_WEB}[a-z0-9.-]+\.[a-z]+/", re.IGNORECASE)
_ARK = "0123456789bcdfghjkmnpqrstvwxz"  # the characters of an ARK, in the order of their values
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
        rf"(?:{_WEB}(?:isni\.org|isni-url\.oclc\.nl)/(?:isni/)?|\(?isni[:)]?)?"
        r"((?:[0-9]-?){15}[0-9X])/?",
    ),
    "orcid": Registry(
        "ORCID", "https://orcid.org/", rf"(?:{_WEB}orcid\.org/)?((?:[0-9]-?){{15}}[0-9X])/?"
    ),
    "wikidata": Registry(
        "Wikidata id",
        "http://www.wikidata.org/entity/",
        rf"(?:{_WEB}wikidata\.org/(?:wiki|entity)/|wikidata:|wd:)?(Q[1-9][0-9]*)/?",
    ),
    "gnd": Registry(
        "GND id",
        "https://d-nb.info/gnd/",
        rf"(?:{_WEB}(?:d-nb\.info|lobid\.org|explore\.gnd\.network)/gnd/|\(DE-588\)|\(?gnd[:)]?)?"
        r"(1[0-9]{7,8}[0-9X]|[1-9][0-9]{0,7}-[0-9X]|3[0-9]{7}[0-9X])(?:/about.*|/)?",
        code="DNB",
    ),
    "lc": Registry(
        "LC id",
        "http://id.loc.gov/authorities/names/",
        rf"(?:{_WEB}(?:id\.loc\.gov/(?:authorities(?:/names)?|rwo/agents)|lccn\.loc\.gov)/"
        r"|names/|\(DLC\)|\(?(?:lccn|lcnaf|lc)[:)]?)?"
        r"(n[a-z]?(?:[0-9]{8}|[0-9]{10}|(?:[0-9]{2}|[0-9]{4})-[0-9]{1,6}))(?:\.html|/)?",
        code="LC",
        denotes="record",
    ),
    "idref": Registry(
        "IdRef id",
        "http://www.idref.fr/",
        rf"(?:{_WEB}idref\.fr/|\(?(?:idref|ppn)[:)]?)?([0-9]{{8}}[0-9X])(?:/id|/)?",
        code="SUDOC",
        denotes="record",
    ),
    "bnf": Registry(
        "BnF id",
        "https://data.bnf.fr/ark:/12148/cb",
        rf"(?:(?:{_WEB}(?:data|catalogue|ark)\.bnf\.fr/(?:[a-z]{{2}}/)?)?ark:/12148/cb"
        rf"|{_WEB}data\.bnf\.fr/(?:[a-z]{{2}}/)?"
        r"|(?:\(?bnf[:)])?(?:cb|FRBNF)?)([0-9]{8})[0-9a-z]?(?:#.*|/|\.public)?",
        code="BNF",
        denotes="record",
    ),
    "nkc": Registry(
        "NKC id",
        "https://aleph.nkp.cz/F/?func=find-c&local_base=aut&ccl_term=ica=",
        rf"(?:{_WEB}aleph\.nkp\.cz/.*ica(?:=|%3D)|\(CZ-?PrNK\)|\(?nkc[:)])?"
        r"([a-z]{2,6}_?[a-z]?[0-9]{2,14})(?:&.*)?",
        code="NKC",
        denotes="page",
    ),
    "conor": Registry(
        "CONOR.SI id",
        "https://plus.cobiss.net/cobiss/si/sl/conor/",
        rf"(?:{_WEB}plus(?:-legacy)?\.(?:cobiss\.net/cobiss/si/[a-z]{{2}}|(?:si\.)?cobiss\.(?:si|net)"
        r"/opac7)/conor/|\(?conor(?:\.si)?(?:-id)?[:)]?)?0*([1-9][0-9]{0,9})/?",
        code="SIMACOB",
        denotes="page",
    ),
    "nsk": Registry(
        "NSK id",
        "http://katalog.nsk.hr/F/?func=direct&local_base=nsk10&doc_number=",
        rf"(?:{_WEB}katalog\.nsk\.hr/(?=.*nsk10).*doc_number=|\(HR-?ZaNSK\)|\(?nsk[:)]?)?"
        r"([0-9]{1,9})(?:&.*)?",
        code="NSK",
        denotes="page",
    ),
}
_BY_CODE = {registry.code: name for name, registry in REGISTRIES.items() if registry.code}


def read_identifier(registry: str, text: str) -> str:
    """The canonical form of an identifier that is given bare or as a URL."""
    label = REGISTRIES[registry].label
    if not (match := _written(registry).fullmatch("".join(text.split()))):
        raise RecordError(f"“{text}” is not a well-formed {label}")
    if registry == "bnf":
        return match[1] + _ark_check(f"cb{match[1]}")
    if code := REGISTRIES[registry].code:
        return source_id(code, match[1].lower() if registry == "nkc" else match[1].upper())
    value = match[1].upper().replace("-", "")
    if registry in ("isni", "orcid"):
        from stdnum import isni  # slow to import, and most commands meet no ISNI

        if not isni.is_valid(value):
            raise RecordError(f"the {label} “{text}” has a wrong check digit")
    return "-".join(re.findall("....", value)) if registry == "orcid" else value


@cache
def _written(registry: str) -> re.Pattern[str]:
    return re.compile(REGISTRIES[registry].written, re.IGNORECASE)


def _ark_check(name: str) -> str:
    """The last character of an ARK, which the BnF's own record numbers lack."""
    return _ARK[sum(at * _ARK.index(char) for at, char in enumerate(name, 1)) % len(_ARK)]


def as_compared(registry: str, value: str) -> tuple[str, str]:
    """A library's number as the matcher has it: under VIAF's code for that library."""
    code = REGISTRIES[registry].code if registry in REGISTRIES else None
    if not code:
        return registry, value
    return code, value[:8] if code == "BNF" else source_id(code, value)


def as_registered(name: str, value: str) -> tuple[str, str]:
    """The reverse of `as_compared`. A number that fits no registry is left as it is."""
    if registry := _BY_CODE.get(name):
        with suppress(RecordError):
            return registry, read_identifier(registry, value)
    return name, value


def is_space(registry: str) -> bool:
    """Whether it is a Reconciliation Service's identifier space, whose numbers are whole URIs."""
    return registry.startswith(("http://", "https://"))


def registry_of(url: str) -> str | None:
    """The registry whose identifier a URL is, if we know it."""
    for name in REGISTRIES if _HAS_HOST.match(url) else ():
        if _written(name).fullmatch(url):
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
