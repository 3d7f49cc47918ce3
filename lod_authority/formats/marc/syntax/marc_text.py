"""MARC records as text with a field on each line: MarcEdit's form, and Aleph sequential."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple, TextIO

from lod_authority.formats.item import Item, Piece, Unread
from lod_authority.formats.marc.syntax.charsets import with_references
from lod_authority.formats.marc.syntax.items import (
    TOO_LARGE,
    UNDECODABLE,
    UNDECODED,
    record_item,
    refused,
)
from lod_authority.formats.marc.syntax.mnemonics import spelt_out, unknown_mnemonics
from lod_authority.model.errors import RecordError
from lod_authority.model.limits import LARGEST_RECORD, LONGEST_FIELD, MOST_MEMBERS
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.text import nfc

MARCEDIT_LINE = re.compile(r"=(\w{3})(?:  ?|\t|$)(.*)", re.DOTALL)
ALEPH_LINE = re.compile(r"([0-9]{9}) (\w{3})(..) [A-Z](?: |$)(.*)", re.DOTALL)
_ID = re.compile(r"^(?:=001 +|[0-9]{9} 001.. . )([ -~]{1,40})$", re.MULTILINE)
_DELETED = (("DEL", "Y"), ("STA", "DELETED"))


class _Cut(NamedTuple):
    position: int
    text: str
    is_aleph: bool

    def unread(self) -> Unread:
        return Unread.of(self.position, "record", self.text, self.is_aleph)

    def read(self) -> Item:
        try:
            if len(self.text) > LARGEST_RECORD:
                raise RecordError(TOO_LARGE)
            if UNDECODED.search(self.text):
                raise RecordError(UNDECODABLE)
            record = (_aleph_record if self.is_aleph else _marcedit_record)(self.text)
        except RecordError as error:
            found = _ID.search(self.text)
            return refused(self.position, str(error), found[1].strip() if found else None)
        item = record_item(self.position, record, len(self.text))
        if not self.is_aleph and (unknown := unknown_mnemonics(self.text)):
            note = f"{', '.join(unknown[:5])}: no such mnemonic is known, so it was kept as text"
            return item._replace(notes=(*item.notes, note))
        return item


def read_marcedit(stream: TextIO) -> Iterator[Piece]:
    def begins(line: str, first: str, after_gap: bool) -> bool:
        return line.startswith("=LDR") or (after_gap and line.startswith(("=000", "=001")))

    return (_Cut(at, text, False) for at, text in enumerate(_records(stream, begins), 1))


def read_aleph(stream: TextIO) -> Iterator[Piece]:
    def begins(line: str, first: str, after_gap: bool) -> bool:
        return line[:9].isdigit() and (
            line[:9] != first[:9] or line[10:13] == first[10:13] == "FMT"
        )

    return (_Cut(at, text, True) for at, text in enumerate(_records(stream, begins), 1))


def _records(stream: TextIO, begins: Callable[[str, str, bool], bool]) -> Iterator[str]:
    """Of a record that is too large, only enough is kept to show that it is."""
    lines: list[str] = []
    size, after_gap = 0, False
    while line := stream.readline(LARGEST_RECORD + 1):
        # Files that were joined keep their byte-order marks.
        line = line.rstrip("\r\n\x1a").removeprefix("\ufeff")
        if not line.strip():
            after_gap = len(lines) > 1
            continue
        if lines and begins(line, lines[0], after_gap):
            yield "\n".join(lines)
            lines, size = [], 0
        if size <= LARGEST_RECORD + 1:
            lines.append(line)
        size, after_gap = size + len(line) + 1, False
    if lines:
        yield "\n".join(lines)


def _marcedit_record(text: str) -> MarcRecord:
    leader, fields = "", []
    # A line that does not begin with a tag goes on from the one before.
    for line in re.sub("\n(?!=)", " ", text).split("\n"):
        if not (match := MARCEDIT_LINE.fullmatch(line.lstrip())):
            raise RecordError(f"the line “{line[:30]}” does not begin like “=100  ”")
        tag, content = match.groups()
        is_coded = "$" in content[:3]
        if tag == "LDR" or (tag == "000" and len(content) > 20 and not is_coded):
            leader = content.replace("\\", " ")
        elif not is_coded and (tag < "010" or not tag.isdigit()):
            fields.append(Field(tag, data=_spelt(content.replace("\\", " "), leader)))
        else:
            indicators, *parts = content.split("$")
            if len(indicators) > 2:
                raise RecordError(f"the field {tag} has text before its first subfield")
            subfields = tuple((part[0], _spelt(part[1:], leader)) for part in parts if part)
            fields.append(Field(tag, re.sub(r"[\\#]", " ", indicators).rjust(2), subfields))
    return MarcRecord(leader, tuple(fields))


def _spelt(text: str, leader: str) -> str:
    try:
        return nfc(spelt_out(text if leader[9:10] == "a" or "{" in text else with_references(text)))
    except UnicodeError:
        raise RecordError(f"the mnemonics in “{text[:40]}” are not MARC-8") from None


def _aleph_record(text: str) -> MarcRecord:
    leader = ""
    fields: list[Field] = []
    for line in text.split("\n"):
        if not (match := ALEPH_LINE.fullmatch(line.lstrip())):
            raise RecordError(f"the line “{line[:30]}” does not begin like “000000001 1001  L ”")
        number, tag, indicators, content = match.groups()
        if tag == "LDR":
            leader = re.sub("[-^]", " ", content)
        elif not content.startswith("$$"):
            if tag.isdigit() and tag >= "010" and content.strip():
                raise RecordError(f"the field {tag} has text before its first subfield")
            fields.append(Field(tag, data=nfc(content.replace("^", " "))))
        else:
            parts = content[2:].split("$$")
            field = Field(tag, indicators, tuple((p[0], nfc(p[1:])) for p in parts if p))
            if parts[0] in ("9^", "9^^") and fields and fields[-1].tag == tag:
                field = _continued(fields.pop(), field)
            fields.append(field)
    if not any(field.tag == "001" for field in fields):
        fields.insert(0, Field("001", data=number))
    if any((field.tag, field.first("a")) in _DELETED for field in fields):
        leader = f"{leader[:5]}d{leader[6:]}" if leader else "00000dz  a2200000n  4500"
    return MarcRecord(leader, tuple(fields))


def _continued(field: Field, rest: Field) -> Field:
    """Aleph breaks a long field: with `$$9^` between subfields, with `$$9^^` within one."""
    before, (mark, *after) = list(field.subfields), rest.subfields
    if len(before) > MOST_MEMBERS or (before and len(before[-1][1]) > LONGEST_FIELD):
        return field  # which is over a limit already, and will be refused
    if mark[1] == "^^" and before and after:
        code, start = before.pop()
        after[0] = (code, f"{start.rstrip('^ ')} {after[0][1]}")
    return Field(field.tag, field.indicators, (*before, *after))
