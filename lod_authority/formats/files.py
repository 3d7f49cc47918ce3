"""Opening an input file, whose format is told from its content."""

import codecs
import io
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, TextIO

from lod_authority.formats.foreign import refuse_by_signature, refuse_if_binary
from lod_authority.formats.item import Item, Piece
from lod_authority.formats.jsonl import read_jsonl
from lod_authority.formats.marc_formats import marc_format, read_marc
from lod_authority.formats.packing import unpacked
from lod_authority.formats.table import Table
from lod_authority.model.errors import InputError

_HEAD = 4096
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
# The beginnings of files that libraries have and that we do not read, with what to do instead.
_UNREADABLE = (
    ("PK\x03\x04|\udcd0\udccf\x11", "is a workbook or a zip archive; save the sheet as CSV"),
    (r"\s*(\[\s*\{|\{\s*\n\s*\")", "is a JSON document; write one description on each line"),
)


@dataclass(slots=True)
class InputFile:
    path: Path
    format: str  # marcxml, iso2709, jsonl or table
    encoding: str
    size: int
    table: Table | None = None
    offset: int = 0  # how many bytes have been read

    def items(self) -> Iterator[Item]:
        return (piece.read() for piece in self.pieces())

    def pieces(self) -> Iterator[Piece]:
        try:
            with self.path.open("rb") as raw:
                for item in self._read(unpacked(raw)):
                    self.offset = self.size if raw.closed else raw.tell()
                    yield item
        except (OSError, UnicodeError, InputError) as error:
            raise InputError(f"{self.path}: {_cause(error)}") from None

    @contextmanager
    def open_text(self) -> Iterator[TextIO]:
        with self.path.open("rb") as raw:
            yield self._decoded(unpacked(raw))

    def _decoded(self, raw: BinaryIO) -> TextIO:
        # A byte that cannot be decoded is kept, so that the reader can name its record.
        return io.TextIOWrapper(raw, self.encoding, errors="surrogateescape", newline="")

    def _read(self, raw: BinaryIO) -> Iterator[Piece]:
        if self.format not in ("table", "jsonl"):
            return read_marc(self.format, raw, None if self.encoding == "utf-8" else self.encoding)
        if self.table:
            return self.table.items(self._decoded(raw))
        return read_jsonl(self._decoded(raw))


def open_input(
    path: Path,
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    aliases: Mapping[str, str] | None = None,
) -> InputFile:
    """Look at the start of a file. Raises `InputError` if it cannot be read at all."""
    try:
        if path.exists() and not path.is_file():
            raise InputError("is not a regular file")
        with path.open("rb") as raw:
            head = unpacked(raw).read(_HEAD)
        refuse_by_signature(head)
        encoding = _encoding(head, encoding)
        text = codecs.getincrementaldecoder(encoding)("surrogateescape").decode(head)
        suffix = Path(path.name.lower().removesuffix(".gz")).suffix
        file = InputFile(path, _format(text, suffix), encoding, path.stat().st_size)
        if file.format == "table":
            with file.open_text() as stream:
                file.table = Table.of(stream, columns or {}, aliases or {})
    except (OSError, UnicodeError, InputError) as error:
        raise InputError(f"{path}: {_cause(error)}") from None
    return file


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)


def _encoding(head: bytes, asked: str | None) -> str:
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    declared = _DECLARED.match(head)
    name = marked or asked or (declared[1].decode() if declared else "utf-8")
    try:
        "".encode(name)
    except LookupError:
        raise InputError(f"the encoding “{name}” is not known") from None
    return name


def _format(head: str, suffix: str) -> str:
    if not head.strip():
        raise InputError("is empty")
    if not head.startswith(("PK", "\udcd0")):
        refuse_if_binary(head)
        if syntax := marc_format(head):
            return syntax
    for beginning, advice in _UNREADABLE:
        if re.match(beginning, head):
            raise InputError(advice)
    return "jsonl" if head.lstrip().startswith("{") or suffix in (".jsonl", ".ndjson") else "table"
