"""The syntaxes that MARC records come in, and how each is known."""

import io
import re
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from lod_authority.formats.item import Item, Piece, Unread
from lod_authority.formats.marc.marc21.authority import is_deleted, is_topical, other_format
from lod_authority.formats.marc.syntax.iso2709 import read_iso2709
from lod_authority.formats.marc.syntax.items import OtherDialectError
from lod_authority.formats.marc.syntax.leaders import NO_TYPE
from lod_authority.formats.marc.syntax.marc_json import read_marc_json
from lod_authority.formats.marc.syntax.marc_text import read_aleph, read_marcedit
from lod_authority.formats.marc.syntax.marcxml import read_marcxml
from lod_authority.model.errors import InputError
from lod_authority.model.marc import MarcRecord

_BEGINNINGS = {
    "marcedit": r"=(?:LDR|00[01])[ \t]",
    "aleph": r"[0-9]{9} [0-9A-Z]{3}.. [A-Z] ",
    "marcjson": r'(?s:[\[{].*"fields"\s*:\s*\[\s*\{\s*"(?:[0-9A-Z]{3}|tag|ind1|subfields)"\s*:)',
    "iso2709": r"[0-9]{5}[a-z]{2}.{3}22[0-9]{5}|(?s:[^<].*\x1e)",
    "marcxml": "<",
}
_FIELDS_IN_JSON = re.compile(r'(?i)"subfields?"\s*:\s*[\[{]')
_TEXT_READERS = {"marcedit": read_marcedit, "aleph": read_aleph, "marcjson": read_marc_json}
_TOPICS = "records of topics, genres or periods, and no name heading"
_ENOUGH = 1000  # records, to tell that a file is not of authorities


class _Warned(NamedTuple):
    """A record of a file whose first has no sound leader. One warning is enough for them all."""

    piece: Piece

    def unread(self) -> Unread | None:
        unread = self.piece.unread()
        return unread and unread._replace(data=b"warned " + unread.data)

    def read(self) -> Item:
        item = self.piece.read()
        return item._replace(notes=tuple(note for note in item.notes if note != NO_TYPE))


def marc_format(head: str) -> str | None:
    """The syntax of a file that begins so, if it is one of MARC's."""
    head = head.lstrip()
    syntax = next((name for name, start in _BEGINNINGS.items() if re.match(start, head)), None)
    if not syntax and head.startswith(("{", "[")) and _FIELDS_IN_JSON.search(head):
        raise InputError(
            "is JSON with MARC fields, but in a layout that is not known; "
            "export the records as MARCXML, ISO 2709 or MARC-in-JSON (“leader” and “fields”)"
        )
    return syntax


def read_marc(syntax: str, raw: BinaryIO, encoding: str | None) -> Iterator[Piece]:
    """`encoding` is the one that the file marks or declares, or that the user has named."""
    if syntax in _TEXT_READERS:
        text = io.TextIOWrapper(raw, encoding or "utf-8", "surrogateescape")
        return _of_names(_TEXT_READERS[syntax](text))
    return _of_names((read_iso2709 if syntax == "iso2709" else read_marcxml)(raw, encoding))


def _of_names(pieces: Iterator[Piece]) -> Iterator[Piece]:
    """Raises `InputError` for a file that has only records of another sort.

    Records are read here up to the first name, which in most files is the first record.
    """
    held: list[Item] = []
    sorts: dict[str, None] = {}
    for piece in pieces:
        held.append(item := piece.read())
        if not (sort := _other_sort(item)):
            yield from held
            yield from map(_Warned, pieces) if NO_TYPE in item.notes else pieces
            return
        sorts[sort] = None
        if len(held) == _ENOUGH:
            # A file of authorities may well have all its topics before its names.
            if _TOPICS not in sorts:
                raise InputError(f"its first {_ENOUGH} records are all {' and '.join(sorts)}")
            yield from held
            held = []
    raise InputError(f"holds only {' and '.join(sorts)}" if sorts else "holds no MARC record")


def _other_sort(item: Item) -> str | None:
    record = item.content
    if isinstance(record, OtherDialectError):
        return f"records in {record.dialect}, which is not MARC 21, UNIMARC or COMARC"
    if not isinstance(record, MarcRecord):
        return None
    if other := other_format(record):
        return f"{other} records, not authority records"
    # A deleted topic may be what is left of a stored name.
    return _TOPICS if is_topical(record) and not is_deleted(record) else None
