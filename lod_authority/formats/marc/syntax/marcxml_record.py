"""One MARC record in XML: MARCXML or MarcXchange, in any namespace or none."""

import re
import sys
from functools import lru_cache
from unicodedata import normalize

from lxml import etree

from lod_authority.formats.marc.syntax.items import UNDECODABLE, OtherDialectError
from lod_authority.model.errors import RecordError
from lod_authority.model.limits import DEEPEST
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.text import UNWRITABLE, nfc

_PREFIX = re.compile(r"[<\s]([A-Za-z_][\w.-]{0,40}):[\w.-]+(?=[\s>/=])", re.ASCII)
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*>")
_DIALECTS = re.compile("MARC|USMARC|.*UNIMARC|COMARC|RUSMARC|UKRMARC|BELMARC|CNMARC")

# Nearly all records are written in one plain way, which these patterns read in half the time
# that a tree takes. Whatever they do not match in full goes to the XML parser.
_ATTRIBUTES = r'(?:[ \n]+[\w:]+="[^"<>&\t\n]*")*+ *'
_OPENING = re.compile(rf"<(\w+:|)record({_ATTRIBUTES})>", re.ASCII).match
_PAIRS = re.compile(r'([\w:]+)="([^"]*)"').findall
_SUBFIELDS = re.compile(r'code="(.)">([^<]*)').findall
_ORDINARY_BYTES = bytes([9, 10, 13, *range(32, 256)])
_ENTITY = re.compile("&(?:(amp|lt|gt|quot|apos|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});)?")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


def parse_record(data: bytes) -> MarcRecord:
    try:
        text = data.decode()
    except UnicodeDecodeError:
        raise RecordError(UNDECODABLE) from None
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    is_clean = not (data.translate(None, _ORDINARY_BYTES) or "\ufffe" in text or "\uffff" in text)
    return (is_clean and _plain_record(text)) or _record(element_of(text))


def _plain_record(text: str) -> MarcRecord | None:
    if not (opening := _OPENING(text)) or not text.endswith(end := f"</{opening[1]}record>"):
        return None
    if "format" in opening[2]:
        _check_dialect(dict(_PAIRS(opening[2])).get("format"))
    leader, fields = "", []
    elements = _elements(opening[1]).findall(text, opening.end(), len(text) - len(end))
    try:
        for attributes, body, tag, data, label, other in elements:
            if attributes:
                subfields = _SUBFIELDS(body)
                if not body.isascii() or "&" in body:
                    subfields = [(code, _plain_text(value)) for code, value in subfields]
                tag, indicators = _tag_and_indicators(attributes)
                fields.append(Field(tag, indicators, tuple(subfields)))
            elif tag:
                fields.append(Field(tag, "", (), _plain_text(data)))
            elif other:
                return None
            elif label:
                leader = _plain_text(label)
    except KeyError:
        return None
    return MarcRecord(leader, tuple(fields)) if fields else None


@lru_cache(16)
def _elements(prefix: str) -> re.Pattern[str]:
    space = r"[ \n\t]*+"
    subfield = rf'{space}<{prefix}subfield code="[^"<&\t\n]">[^<]*+</{prefix}subfield>'
    return re.compile(
        rf"{space}(?:<{prefix}datafield( [^<>]{{1,200}}+)>"
        rf"((?:{subfield})*+){space}</{prefix}datafield>"
        rf'|<{prefix}controlfield tag="(\w+)">([^<]*+)</{prefix}controlfield>'
        rf"|<{prefix}leader>([^<]*+)</{prefix}leader>|\Z|(.).*)",
        re.DOTALL,
    )


@lru_cache(4096)
def _tag_and_indicators(attributes: str) -> tuple[str, str]:
    """Raises `KeyError` for attributes that are not plain."""
    if not re.fullmatch(_ATTRIBUTES, attributes):
        raise KeyError(attributes)
    named = dict(_PAIRS(attributes))
    return named["tag"], (named["ind1"] or " ") + (named["ind2"] or " ")


def _plain_text(text: str) -> str:
    """Raises `KeyError` for any `&` but those of XML's own five entities and its characters."""
    if "&" in text:
        parts = _ENTITY.split(text)
        parts[1::2] = map(_character, parts[1::2])
        text = "".join(parts)
    return normalize("NFC", text)


@lru_cache(4096)
def _character(name: str | None) -> str:
    if not (name and name.startswith("#")):
        return _ENTITIES[name or ""]
    number = int(name[2:], 16) if name[1] == "x" else int(name[1:])
    if number > sys.maxunicode or UNWRITABLE.match(chr(number)):
        raise KeyError(name)
    return chr(number)


def element_of(text: str) -> etree._Element:
    # The document declared its prefixes outside the record. Only local names matter here.
    prefixes = set(_PREFIX.findall(text)) - {"xml", "xmlns"}
    declared = "".join(f' xmlns:{prefix}="urn:{prefix}"' for prefix in prefixes)
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    too_deep = f"the record's elements are nested deeper than the limit of {DEEPEST}"
    try:
        root = etree.fromstring(f"<in{declared}>{text}</in>", parser)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg)
        if "Excessive depth" in cause:
            raise RecordError(too_deep) from None
        raise RecordError(f"not well-formed XML in its line {error.lineno}: {cause}") from None
    if root.xpath("*/" * DEEPEST + "*"):
        raise RecordError(too_deep)
    return root[0] if len(root) else root


def _record(element: etree._Element) -> MarcRecord:
    _check_dialect(element.get("format"))
    leader, fields = "", []
    for child in element:
        name, tag = child.tag.rpartition("}")[2], child.get("tag", "")
        if name == "datafield":
            indicators = (child.get("ind1") or " ") + (child.get("ind2") or " ")
            fields.append(Field(tag, indicators, tuple(_subfields(child))))
        elif name == "controlfield":
            fields.append(Field(tag, data=_text(child)))
        elif name == "leader":
            leader = _text(child)
    return MarcRecord(leader, tuple(fields)) if fields else _wrapped(element)


def _subfields(field: etree._Element) -> list[tuple[str, str]]:
    return [(subfield.get("code") or " ", _text(subfield)) for subfield in field]


def _wrapped(element: etree._Element) -> MarcRecord:
    """The record of a protocol, with no MARC record element in it."""
    if (aleph := element.find(".//{*}oai_marc")) is not None:
        return _oai_marc(aleph)
    packed = (element.findtext("{*}recordData") or "").strip()
    if packed.startswith("<"):  # SRU with recordPacking=string
        inner = element_of(_DECLARATION.sub("", packed))
        for record in inner.iter("{*}record"):
            if record.find("{*}datafield") is not None:
                return _record(record)
    if said := element.findtext(".//{*}diagnostic/{*}message"):
        raise RecordError(f"in place of the record, the service answered “{said}”")
    raise RecordError("the record holds no MARC fields")


def _oai_marc(element: etree._Element) -> MarcRecord:
    """The XML of Aleph's X-Server, which has its own names for MARCXML's elements."""
    leader, fields = "", []
    for child in element.iterchildren("{*}fixfield", "{*}varfield"):
        if len(child):
            indicators = (child.get("i1") or " ") + (child.get("i2") or " ")
            subfields = tuple((each.get("label") or " ", _text(each)) for each in child)
            fields.append(Field(child.get("id", ""), indicators, subfields))
        elif child.get("id") == "LDR":
            leader = re.sub("[-^]", " ", _text(child))
        else:
            fields.append(Field(child.get("id", ""), data=_text(child).replace("^", " ")))
    return MarcRecord(leader, tuple(fields))


def _check_dialect(name: str | None) -> None:
    """MarcXchange says which MARC a record is in."""
    if name and not _DIALECTS.match(name.upper()):
        raise OtherDialectError(name[:40])


def _text(element: etree._Element) -> str:
    return nfc("".join(map(str, element.itertext())) if len(element) else element.text or "")
