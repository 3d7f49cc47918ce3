"""MARC records in XML.

A parser that reads the whole document must stop at the first stray `&`. So the text is cut into
records first and each is parsed alone: a broken one costs no other, and no DTD is ever read.
"""

import re
from collections.abc import Iterator
from typing import TextIO

from lxml import etree

from lod_authority.formats.item import Item
from lod_authority.formats.jsonl import UNDECODED
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.text import nfc

_BLOCK = 1 << 18
_LONGEST_TAG = 200
_MARK = re.compile(r"<(?:!--|!\[CDATA\[|/?(?:[\w.-]+:)?record(?=[\s>/]))")
_CLOSERS = {"<!--": "-->", "<![CDATA[": "]]>"}
_MARC_CONTENT = re.compile(r"<(?:[\w.-]+:)?(?:leader|controlfield|datafield)[\s>]")
_PREFIX = re.compile(r"[<\s]([A-Za-z_][\w.-]*):[\w.-]+(?=[\s>/=])", re.ASCII)
_ID = re.compile(r"""tag=["']001["'][^>]*>([ -%'-;=-~]{1,40})<""")


def read_marcxml(stream: TextIO) -> Iterator[Item]:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
    prefixes: set[str] = set()
    position = 0
    for position, (text, fault) in enumerate(_chunks(stream), 1):
        try:
            if fault:
                raise RecordError(fault)
            record = _record(_element(text, parser, prefixes))
        except RecordError as error:
            found = _ID.search(text)
            yield Item(position, "record", error, found[1].strip() if found else None)
        else:
            yield Item(position, "record", record, record.control("001").strip())
    if not position:
        raise InputError("is XML, but holds no MARC record")


def _chunks(stream: TextIO) -> Iterator[tuple[str, str | None]]:
    """The text of each innermost `record` element, or what there is of it and what is wrong."""
    inside, wrapped, seen = False, False, False
    for before, mark in _between_marks(stream):
        if mark.startswith("</") and inside:
            yield f"{before}{mark}>", None
        elif _MARC_CONTENT.search(before):
            lacks = "is never closed" if inside else "has lost its opening tag"
            yield (
                before,
                f"the record {lacks}" if mark else "the file ends in the middle of this record",
            )
        elif not mark and seen and (inside or (wrapped and "</" not in before)):
            yield before, "the file is cut off here, so records may be missing"
        if not seen:
            wrapped = bool(re.search(r"<[A-Za-z]", before))
        inside, seen = not mark.startswith("</"), True


def _between_marks(stream: TextIO) -> Iterator[tuple[str, str]]:
    """Each record tag with the text since the one before; last, the rest of the file and ""."""
    text, start, at = "", 0, 0
    while True:
        match = _MARK.search(text, at)
        if match and match[0] not in _CLOSERS:
            yield text[start : match.start()], match[0]
            start, at = match.end() if match[0][1] == "/" else match.start(), match.end()
            continue
        if match and (end := text.find(_CLOSERS[match[0]], match.end())) >= 0:
            if match[0] == "<!--":
                text, at = text[: match.start()] + text[end + 3 :], match.start()
            else:
                at = end
            continue
        if not (block := stream.read(_BLOCK)):
            yield text[start:], ""
            return
        at = match.start() if match else max(at, len(text) - _LONGEST_TAG)
        text, start, at = text[start:] + block, 0, at - start


def _element(text: str, parser: etree.XMLParser, prefixes: set[str]) -> etree._Element:
    if UNDECODED.search(text):
        raise RecordError("the record holds bytes that are not in the file's encoding")

    def parse() -> etree._Element:
        # The document declared its prefixes outside the record. Only local names matter here.
        declared = "".join(f' xmlns:{prefix}="urn:{prefix}"' for prefix in prefixes)
        return etree.fromstring(f"<in{declared}>{text}</in>", parser)[0]

    try:
        try:
            return parse()
        except etree.XMLSyntaxError:
            prefixes.update(set(_PREFIX.findall(text)) - {"xml", "xmlns"})
            return parse()
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg)
        raise RecordError(f"not well-formed XML in its line {error.lineno}: {cause}") from None


def _record(element: etree._Element) -> MarcRecord:
    if (dialect := element.get("format", "MARC21")).replace(" ", "").upper() != "MARC21":
        raise RecordError(f"the record is in {dialect}, and only MARC 21 can be read")
    leader, fields = "", []
    for child in element:
        name, tag = str(child.tag).rpartition("}")[2], child.get("tag", "")
        if name == "datafield":
            indicators = (child.get("ind1") or " ") + (child.get("ind2") or " ")
            subfields = tuple((sub.get("code") or " ", _text(sub)) for sub in child)
            fields.append(Field(tag, indicators, subfields))
        elif name == "controlfield":
            fields.append(Field(tag, data=_text(child)))
        elif name == "leader":
            leader = _text(child)
    if not fields:
        raise RecordError("the record holds no MARC fields")
    return MarcRecord(leader, tuple(fields))


def _text(element: etree._Element) -> str:
    return nfc("".join(map(str, element.itertext())) if len(element) else element.text or "")
