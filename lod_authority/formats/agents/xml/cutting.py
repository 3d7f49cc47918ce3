"""Cutting XML into its records, each of which is parsed alone.

As with MARCXML, a broken record then costs no other, and no DTD is ever read.
"""

import codecs
import re
from collections.abc import Iterator
from functools import partial
from typing import BinaryIO

from lod_authority.formats.agents.items import Broken
from lod_authority.formats.agents.xml.elements import XML_ID, Element
from lod_authority.formats.marc.syntax.items import (
    BLOCK,
    CUT_OFF,
    TOO_LARGE,
    UNDECODABLE,
    UNDECODED,
)
from lod_authority.formats.marc.syntax.marcxml_record import element_of
from lod_authority.model.errors import RecordError
from lod_authority.model.limits import DEEPEST, LARGEST_RECORD

NEVER_CLOSED = "the record is never closed"
NESTED = "nested-record"  # stands in a record for another that was cut out of it
_CLOSERS = {"<!--": "-->", "<![CDATA[": "]]>"}
_EMBEDDING = "objectXMLWrap"
_LIST = re.compile(r"<[A-Za-z]")  # any element that opens outside the records
_LONGEST_TAG = 1 << 16
_XML_ID = re.compile(r"xml:id(?=\s*=)")
_ID = re.compile(r"""(?:xml:id|rdf:about)\s*=\s*["']([^"'<>]{1,200})|recordId>([^<]{1,200})<""")


class Cut:
    """The text of one record, of which no more is kept than a record may have."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._texts: list[str] = []
        self._size = 0

    def add(self, text: str) -> None:
        if self._size <= LARGEST_RECORD:
            self._texts.append(text)
        self._size += len(text)

    @property
    def opening(self) -> str:
        return self._texts[0]

    def broken(self, cause: str) -> Broken:
        found = _ID.search("".join(self._texts))
        return Broken(cause, found and UNDECODED.sub("?", found[1] or found[2]).strip())

    def parsed(self, before: str = "", after: str = "") -> Element | Broken:
        text = "".join(self._texts)
        if self._size > LARGEST_RECORD or UNDECODED.search(text):
            return self.broken(TOO_LARGE if self._size > LARGEST_RECORD else UNDECODABLE)
        try:
            return element_of(before + _XML_ID.sub(XML_ID, text) + after)
        except RecordError as error:
            advice = "; no entity is expanded, so write it out" if "Entity" in str(error) else ""
            return self.broken(f"{error}{advice}")


def tags(raw: BinaryIO, encoding: str, names: str) -> Iterator[tuple[str, str, str]]:
    """The file in order, as (text, tag, local name), for the tags whose name fits the pattern.

    The text stands before the tag. The last two are "" for text that no such tag follows at once.
    """
    search = re.compile(
        rf"<(?:!--|!\[CDATA\[|/?(?:[\w.-]++:)?({names})(?=[\s/>])"
        rf"""(?:[^<>"']++|"[^<"]*+"|'[^<']*+'|["'])*+>?)"""
    ).search
    blocks = codecs.iterdecode(iter(partial(raw.read, BLOCK), b""), encoding, "surrogateescape")
    text, closer = "", ""
    while True:
        text += (block := next(blocks, ""))
        # The last tag may go on in the next block.
        last = text.rfind("<", max(0, len(text) - _LONGEST_TAG)) if block else -1
        start, at, end = 0, 0, len(text) if last < 0 else last
        while True:
            if closer:
                if (close := text.find(closer, at)) < 0:
                    end = max(at, len(text) - len(closer)) if block else len(text)
                    break
                at, closer = close + len(closer), ""
                end = max(end, at)
            if not (found := search(text, at, end)):
                break
            at = found.end()
            if found[1]:
                yield text[start : found.start()], found[0], found[1]
                start = at
            else:
                closer = _CLOSERS[found[0]]
        yield text[start:end], "", ""
        text = text[end:]
        if not block:
            return


def records(
    raw: BinaryIO, encoding: str, names: str, holders: tuple[str, ...] = ()
) -> Iterator[Element | Broken]:
    """The elements with these names. Only `holders` may have other records within them."""
    opened: list[Cut] = []
    tail, is_wrapped = "", False
    for text, tag, name in _outside_embedded(tags(raw, encoding, f"{names}|{_EMBEDDING}")):
        tail = (tail + text + tag).rstrip()[-200:]
        if opened:
            opened[-1].add(text)
        is_wrapped = is_wrapped or (not opened and bool(_LIST.search(text)))
        if not tag:
            continue
        if tag[1] != "/":
            if opened and opened[-1].name not in holders:
                yield opened.pop().broken(NEVER_CLOSED)
            elif len(opened) == DEEPEST:
                yield opened.pop(0).broken(f"{NEVER_CLOSED}, or nests deeper than {DEEPEST}")
            opened.append(Cut(name))
        elif all(each.name != name for each in opened):
            yield Broken("the record has lost its opening tag")
            continue
        while opened[-1].name != name:
            yield opened.pop().broken(NEVER_CLOSED)
        opened[-1].add(tag)
        if tag[1] == "/" or tag.endswith("/>"):
            yield (record := opened.pop().parsed())
            if opened and not isinstance(record, Broken) and (its := record.get(XML_ID)):
                opened[-1].add(f'<{NESTED} type="{name}" ref="{its}"/>')
    for cut in opened:
        yield cut.broken(CUT_OFF if cut is opened[-1] and _is_cut_off(tail) else NEVER_CLOSED)
    if is_wrapped and not opened and re.search(rf"(?:</(?:\w+:)?(?:{names})>|<[^<>]*)$", tail):
        yield Broken("the file is cut off here, so records may be missing")


def _outside_embedded(found: Iterator[tuple[str, str, str]]) -> Iterator[tuple[str, str, str]]:
    """The tags of a document that a record embeds, which may be a record too, become text."""
    within: list[str] = []
    for text, tag, name in found:
        closes = tag[1:2] == "/"
        if closes and name not in within and name != _EMBEDDING:
            within.clear()  # the embedding element was left open
        if not tag or not (within or name == _EMBEDDING):
            yield text, tag, name
            continue
        yield text + tag, "", ""
        follow(within, tag, name)


def follow(within: list[str], tag: str, name: str) -> None:
    """Keep the names of the open elements. A closing tag also closes what was left open in it."""
    if tag[1] == "/" and name in within:
        del within[len(within) - 1 - within[::-1].index(name) :]
    elif tag[1] != "/" and not tag.endswith("/>") and len(within) < 20 * DEEPEST:
        within.append(name)


def _is_cut_off(tail: str) -> bool:
    return not re.search(r"(?:TEI|RDF|Corpus|list\w+)>$", tail)
