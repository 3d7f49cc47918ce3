"""Cutting XML into its records, each of which is parsed alone.

As with MARCXML, a broken record then costs no other, and no DTD is ever read.
"""

import codecs
import re
from collections.abc import Iterator
from functools import partial
from html import escape, unescape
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
_ATTRIBUTES = re.compile(r"""\s([\w:.-]+)\s*=\s*(["'])(.*?)\2""", re.DOTALL).findall
_XML_ID = re.compile(r"xml:id(?=\s*=)")
_ID = re.compile(r"""(?:xml:id|rdf:about)\s*=\s*["']([^"'<>]{1,200})|recordId>([^<]{1,200})<""")


class Cut:
    """The text of one record, of which no more is kept than a record may have."""

    def __init__(self, name: str, fault: str | None = None) -> None:
        self.name, self._fault = name, fault
        self._texts: list[str] = []
        self._size = 0

    def add(self, text: str) -> None:
        if self._size <= LARGEST_RECORD:
            self._texts.append(text)
        self._size += len(text)

    def attribute(self, name: str) -> str | None:
        """One of the opening tag, without parsing the record."""
        values = (value for key, _, value in _ATTRIBUTES(self._texts[0]) if key == name)
        return unescape(next(values, "")).strip() or None

    def broken(self, cause: str) -> "Cut":
        self._fault = cause
        return self

    def text(self) -> str | Broken:
        text = "".join(self._texts)
        if self._fault or self._size > LARGEST_RECORD:
            return _broken(text, self._fault or TOO_LARGE)
        return _broken(text, UNDECODABLE) if UNDECODED.search(text) else text

    def parsed(self, before: str = "", after: str = "") -> Element | Broken:
        return text if isinstance(text := self.text(), Broken) else parsed(text, before, after)


def parsed(text: str, before: str = "", after: str = "") -> Element | Broken:
    try:
        return element_of(before + _XML_ID.sub(XML_ID, text) + after)
    except RecordError as error:
        advice = "; no entity is expanded, so write it out" if "Entity" in str(error) else ""
        return _broken(text, f"{error}{advice}")


def _broken(text: str, cause: str) -> Broken:
    found = _ID.search(text)
    return Broken(cause, found and UNDECODED.sub("?", found[1] or found[2]).strip())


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


def cuts(
    raw: BinaryIO,
    encoding: str,
    names: str,
    holders: tuple[str, ...] = (),
    apart: tuple[str, ...] = (),
) -> Iterator[Cut]:
    """The elements with these names. Only `holders` may have other records within them.

    The elements in `apart` are cut too, but only where they stand outside the records.
    """
    names = "|".join((names, *apart))
    opened: list[Cut] = []
    tail, is_wrapped = "", False
    for text, tag, name in _outside_embedded(tags(raw, encoding, f"{names}|{_EMBEDDING}")):
        tail = (tail + text + tag).rstrip()[-200:]
        if opened:
            opened[-1].add(text)
        is_wrapped = is_wrapped or (not opened and bool(_LIST.search(text)))
        if not tag:
            continue
        if name in apart and opened and opened[-1].name not in apart:
            opened[-1].add(tag)
            continue
        if tag[1] != "/":
            if opened and opened[-1].name not in holders:
                yield opened.pop().broken(NEVER_CLOSED)
            elif len(opened) == DEEPEST:
                yield opened.pop(0).broken(f"{NEVER_CLOSED}, or nests deeper than {DEEPEST}")
            opened.append(Cut(name))
        elif all(each.name != name for each in opened):
            yield Cut(name, "the record has lost its opening tag")
            continue
        while opened[-1].name != name:
            yield opened.pop().broken(NEVER_CLOSED)
        opened[-1].add(tag)
        if tag[1] == "/" or tag.endswith("/>"):
            yield (record := opened.pop())
            if opened and (its := record.attribute("xml:id")):
                opened[-1].add(f'<{NESTED} type="{name}" ref="{escape(its)}"/>')
    for cut in opened:
        yield cut.broken(CUT_OFF if cut is opened[-1] and _is_cut_off(tail) else NEVER_CLOSED)
    if is_wrapped and not opened and re.search(rf"(?:</(?:\w+:)?(?:{names})>|<[^<>]*)$", tail):
        yield Cut("", "the file is cut off here, so records may be missing")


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
