"""Cutting XML into its MARC records.

A parser that reads the whole document must stop at the first stray `&`. So the bytes are cut into
records first and each is parsed alone: a broken one costs no other, and no DTD is ever read.
"""

import codecs
import re
from collections.abc import Iterator
from functools import partial
from typing import BinaryIO, NamedTuple

from lod_authority.formats.item import Item, Piece, Unread
from lod_authority.formats.marc.syntax.harvest import Harvest, is_deletion
from lod_authority.formats.marc.syntax.items import BLOCK, CUT_OFF, TOO_LARGE, record_item, refused
from lod_authority.formats.marc.syntax.marcxml_record import parse_record
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.limits import LARGEST_RECORD

_LONGEST_TAG = 200
_RECORD_TAG = re.compile(rb"</?(?:[\w.-]+:)?record(?=[\s>/])").match
_OPAQUE = {b"<!--": b"-->", b"<![C": b"]]>"}
_COMMENT = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_MARC_CONTENT = re.compile(rb"<(?:[\w.-]{1,40}:)?(?:leader|controlfield|datafield)[\s>]")
_ID = re.compile(rb"""tag=["']001["'][^<>]{0,200}>([ -%'-;=-~]{1,40})<""")
_SERVICE_ERROR = re.compile(rb"<(?:\w{1,40}:)?(?:error code=[^<>]*|message)>([^<]{1,200})<")


class _Cut(NamedTuple):
    position: int
    data: bytes  # in UTF-8, from the opening tag up to the closing one's `>`

    def unread(self) -> Unread:
        return Unread(self.position, "record", self.data)

    def read(self) -> Item:
        try:
            record = parse_record(self.data)
        except RecordError as error:
            return _refused(self.position, str(error), self.data)._replace(content=error)
        return record_item(self.position, record, len(self.data))


def read_marcxml(stream: BinaryIO, encoding: str | None) -> Iterator[Piece]:
    """Each innermost `record` element, so that those of OAI-PMH and SRU are passed over."""
    position, inside, wrapped, seen, before = 0, False, False, False, b""
    harvest, header = Harvest(), b""
    for before, tag in _between_tags(_utf8_blocks(stream, encoding or "utf-8")):
        closes = tag[1:2] == b"/"
        if len(before) > LARGEST_RECORD and (inside or _has_fields(before)):
            position += 1
            yield _refused(position, TOO_LARGE, before)
        elif closes and inside:
            position += 1
            if is_deletion(before):
                yield from harvest.deleted(position, before)
            else:
                piece = _Cut(position, before + tag + b">")
                if not harvest.is_known:
                    harvest.learn(header, piece)
                    yield from harvest.released()
                yield piece
        elif len(before) > 8 and _has_fields(before):
            position += 1
            lacks = "is never closed" if inside else "has lost its opening tag"
            yield _refused(position, f"the record {lacks}" if tag else CUT_OFF, before)
        elif not tag and seen and (inside or (wrapped and b"</" not in before)):
            position += 1
            yield refused(position, "the file is cut off here, so records may be missing")
        if not seen:
            wrapped = bool(re.search(rb"<[A-Za-z]", before))
        inside, seen, header = not closes, True, before
    yield from harvest.released()
    if not position:
        error = _SERVICE_ERROR.search(before)
        said = f"; the service answered “{error[1].decode(errors='replace')}”" if error else ""
        raise InputError(f"is XML, but holds no MARC record{said}")


def _refused(position: int, cause: str, data: bytes) -> Item:
    found = _ID.search(data)
    return refused(position, cause, found[1].decode().strip() if found else None)


def _has_fields(data: bytes) -> bool:
    return bool(_MARC_CONTENT.search(_COMMENT.sub(b"", data)))


def _utf8_blocks(stream: BinaryIO, encoding: str) -> Iterator[bytes]:
    """What is not in the file's encoding comes out as what is not UTF-8."""
    blocks = iter(partial(stream.read, BLOCK), b"")
    if codecs.lookup(encoding).name in ("utf-8", "utf-8-sig"):
        return blocks
    texts = codecs.iterdecode(blocks, encoding, "surrogateescape")
    return (text.encode(errors="surrogatepass") for text in texts)


def _between_tags(blocks: Iterator[bytes]) -> Iterator[tuple[bytes, bytes]]:
    """Each record tag with the bytes since the one before; last, the rest of the file and b"".

    Of a stretch that is larger than a record may be, the middle is dropped.
    """
    data, start, at, closer = b"", 0, 0, b""
    for block in blocks:
        if at - start > LARGEST_RECORD + 2 * _LONGEST_TAG:
            kept = data[start : start + LARGEST_RECORD + _LONGEST_TAG]
            data, start, at = kept + data[at:], 0, len(kept)
        data, start, at = data[start:] + block, 0, at - start
        while True:
            if closer:
                if (end := data.find(closer, at)) < 0:
                    at = max(at, len(data) - len(closer))
                    break
                at, closer = end + len(closer), b""
            opaque = _next_opaque(data, at)
            while (word := data.find(b"record", at, opaque)) >= 0:
                opening = data.rfind(b"<", max(at, word - _LONGEST_TAG), word)
                if opening >= 0 and (tag := _RECORD_TAG(data, opening)):
                    yield data[start:opening], tag[0]
                    at = tag.end()
                    start = at if data[opening + 1] == 0x2F else opening
                elif word + _LONGEST_TAG > len(data) and data.find(b">", word) < 0:
                    break  # the next block may make a tag of it
                else:
                    at = word + 6
            if opaque == len(data):
                at = max(at, len(data) - 2 * _LONGEST_TAG)
                break
            at, closer = opaque + 4, _OPAQUE[data[opaque : opaque + 4]]
    yield data[start:], b""


def _next_opaque(data: bytes, at: int) -> int:
    """Where the next comment or CDATA section begins. One rare byte is the quickest to find."""
    while (at := data.find(b"!", at + 1)) > 0:
        if data[at - 1 : at + 3] in _OPAQUE:
            return at - 1
    return len(data)
