"""Opening an input file, whose format is told from its content."""

import codecs
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from lod_authority.formats.agents.detection import FORMATS, HEAD, agent_format, read_agents
from lod_authority.formats.decoding import guessed_encoding, stated_encoding
from lod_authority.formats.foreign import refuse_by_signature, refuse_if_binary
from lod_authority.formats.item import Item, Piece
from lod_authority.formats.jsonl import read_jsonl
from lod_authority.formats.marc.syntax.detection import marc_format, read_marc
from lod_authority.formats.packing import head_of, named_in, unpacked
from lod_authority.formats.tables.delimited import lines_of
from lod_authority.formats.tables.rows import beginnings, decoded
from lod_authority.formats.tables.table import Table
from lod_authority.formats.tables.workbook import is_workbook
from lod_authority.model.errors import InputError

_JSON_DOCUMENT = re.compile(r"\s*(\[\s*\{|\{\s*\n\s*\")")


@dataclass(slots=True)
class InputFile:
    path: Path
    format: str  # table, jsonl, tei, eac, or a syntax of MARC or RDF
    encoding: str
    size: int  # in bytes, as it lies on the disk
    table: Table | None = None
    offset: int = 0  # how many of them have been read
    doubt: str | None = None  # if the encoding is a guess

    def items(self) -> Iterator[Item]:
        return (piece.read() for piece in self.pieces())

    def pieces(self) -> Iterator[Piece]:
        with named_in(self.path), self.path.open("rb") as raw:
            for piece in self._read(unpacked(raw)):
                self.offset = self.size if raw.closed else raw.tell()
                yield piece

    @contextmanager
    def opened(self) -> Iterator[BinaryIO]:
        with self.path.open("rb") as raw:
            yield unpacked(raw)

    def _read(self, raw: BinaryIO) -> Iterator[Piece]:
        if self.table:
            return self.table.pieces(self.table.layout.rows(raw, self.encoding), self.doubt)
        if self.format == "jsonl":
            return read_jsonl(lines_of(decoded(raw, self.encoding)))
        if self.format in FORMATS:
            return read_agents(self.format, raw, self.encoding)
        return read_marc(self.format, raw, None if self.encoding == "utf-8" else self.encoding)


def open_input(
    path: Path,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    aliases: Mapping[str, str] | None = None,
) -> InputFile:
    """Find out how a file is to be read. Raises `InputError` if it cannot be read at all."""
    with named_in(path):
        head = head_of(path)
        file = InputFile(path, "table", "utf-8", path.stat().st_size)
        if is_workbook(head):
            file.table = Table.of(beginnings(path, None), columns or {}, aliases or {})
            return file
        refuse_by_signature(head)
        stated = stated_encoding(head, encoding)
        file.encoding = stated or file.encoding
        suffix = Path(path.name.lower().removesuffix(".gz")).suffix
        file.format = agent_format(text := _text(head, file)) or _format(text, suffix)
        if file.format == "marcxml":  # as any XML is taken to be, until more of it is seen
            with file.opened() as raw:
                file.format = agent_format(_text(raw.read(HEAD), file)) or file.format
        if file.format == "table":
            if not stated:
                with file.opened() as raw:
                    file.encoding, file.doubt = guessed_encoding(raw)
            file.table = Table.of(beginnings(path, file.encoding), columns or {}, aliases or {})
        return file


def _text(head: bytes, file: InputFile) -> str:
    return codecs.getincrementaldecoder(file.encoding)("surrogateescape").decode(head)


def _format(head: str, suffix: str) -> str:
    if not head.strip():
        raise InputError("is empty")
    refuse_if_binary(head)
    if syntax := marc_format(head):
        return syntax
    if _JSON_DOCUMENT.match(head):
        raise InputError("is a JSON document; write one description on each line")
    return "jsonl" if head.lstrip().startswith("{") or suffix in (".jsonl", ".ndjson") else "table"
