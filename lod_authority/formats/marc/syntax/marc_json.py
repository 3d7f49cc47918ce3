"""MARC-in-JSON: one record, an array of them, or one on each line.

The text is cut where a record begins, so a broken one costs no other and no file is held whole.
"""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple, TextIO

from lod_authority.formats.item import Item, Piece, Unread
from lod_authority.formats.jsonl import is_too_deep
from lod_authority.formats.marc.syntax.items import (
    BLOCK,
    TOO_LARGE,
    UNDECODABLE,
    UNDECODED,
    record_item,
    refused,
)
from lod_authority.model.errors import RecordError
from lod_authority.model.limits import DEEPEST, LARGEST_RECORD
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.text import nfc

_LONGEST_OPENING = 200
_TOO_DEEP = f"the record is nested deeper than the limit of {DEEPEST}"
_FIRST_KEY = re.compile(r'[\s\[]*\{\s*"(\w+)"')
_MARC_CONTENT = re.compile(r'"(?:leader|fields|subfields)"\s*:')
_ID = re.compile(r'"001"\s*:\s*"([ !#-\[\]-~]{1,40})"')
_SURROGATE = re.compile("[\ud800-\udfff]")


class _Cut(NamedTuple):
    position: int
    text: str  # from the record's `{` up to that of the next

    def unread(self) -> Unread:
        return Unread.of(self.position, "record", self.text)

    def read(self) -> Item:
        try:
            record = _record(_object(self.text))
        except RecordError as error:
            found = _ID.search(self.text)
            return refused(self.position, str(error), found[1].strip() if found else None)
        return record_item(self.position, record, len(self.text))


def read_marc_json(stream: TextIO) -> Iterator[Piece]:
    first = stream.read(max(BLOCK, _LONGEST_OPENING))
    position, text = 0, ""
    for text in _stretches(first, stream):
        if _MARC_CONTENT.search(text):
            position += 1
            yield _Cut(position, text)
    if first.lstrip().startswith("[") and text.rstrip().endswith(("},", "}")):
        yield refused(position + 1, "the file is cut off here, so records may be missing")


def _stretches(text: str, stream: TextIO) -> Iterator[str]:
    """Of a stretch that is larger than a record may be, the middle is dropped."""
    # A system may put a key of its own first. Within a string, no quotation mark stands bare.
    own = _FIRST_KEY.match(text)
    opening = re.compile(rf'\{{\s{{0,100}}"(?:leader|fields|{own[1] if own else "leader"})"')
    start, at = 0, 1
    while True:
        while found := opening.search(text, at):
            yield text[start : found.start()]
            start, at = found.span()
        if not (block := stream.read(BLOCK)):
            yield text[start:]
            return
        at = max(at, len(text) - _LONGEST_OPENING)
        kept = text[start : min(at, start + LARGEST_RECORD + 1)]
        text, start, at = kept + text[at:] + block, 0, len(kept)


def _object(text: str) -> Any:
    if len(text) > LARGEST_RECORD:
        raise RecordError(TOO_LARGE)
    if UNDECODED.search(text):
        raise RecordError(UNDECODABLE)
    try:
        value, end = json.JSONDecoder(strict=False).raw_decode(text.lstrip("[ \t\r\n"))
    except RecursionError:
        raise RecordError(_TOO_DEEP) from None
    except ValueError as error:
        raise RecordError(
            f"not valid JSON: {getattr(error, 'msg', 'a number is too long')}"
        ) from None
    if _MARC_CONTENT.search(text.lstrip("[ \t\r\n"), end):
        raise RecordError("the record runs into another, which does not begin with “leader”")
    return value


def _record(value: Any) -> MarcRecord:
    try:
        return MarcRecord(_text(value.get("leader") or ""), tuple(map(_field, value["fields"])))
    except (AttributeError, KeyError, TypeError, ValueError):
        if is_too_deep(value):  # newer Pythons parse what older ones give up on
            raise RecordError(_TOO_DEEP) from None
        raise RecordError(
            "not MARC-in-JSON: it needs “leader”, and “fields” with a tag as each one's key"
        ) from None


def _field(entry: dict[str, Any]) -> Field:
    """Some libraries write `{"tag": "100", …}` and `{"code": "a", "value": …}` instead."""
    if "tag" in entry:
        tag, content = entry["tag"], entry if "subfields" in entry else entry["value"]
    else:
        ((tag, content),) = entry.items()
    if isinstance(content, str | int):
        return Field(_text(tag), data=_text(content))
    pairs = [
        pair
        for each in content["subfields"]
        for pair in ([(each["code"], each.get("value"))] if "code" in each else each.items())
    ]
    indicators = "".join(_text(content.get(key))[:1] or " " for key in ("ind1", "ind2"))
    subfields = tuple((_text(code) or " ", _text(text)) for code, text in pairs)
    return Field(_text(tag), indicators.replace("\\", " "), subfields)


def _text(value: str | int | None) -> str:
    text = "" if value is None else str(value) if isinstance(value, int) else value
    if _SURROGATE.search(text):
        raise RecordError("the record holds half of a character (a lone surrogate)")
    return nfc(text)
