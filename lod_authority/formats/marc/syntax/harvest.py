"""The deletions in an OAI-PMH harvest, which have a header and no MARC record."""

import re
from collections.abc import Iterator

from lod_authority.formats.item import Item, Piece
from lod_authority.formats.marc.marc21.authority import agency_of
from lod_authority.formats.marc.syntax.items import refused
from lod_authority.model.marc import Field, MarcRecord

_IDENTIFIER = re.compile(rb"<(?:\w{1,40}:)?identifier>\s*([!-%'-;=-~]{1,300})\s*<")
_DELETED = re.compile(rb"""<[^<>]*>\s*<(?:\w{1,40}:)?header\s+status\s*=\s*["']deleted["']""")
_DATESTAMP = re.compile(rb"<(?:\w{1,40}:)?datestamp>\s*([0-9]{4}-[0-9]{2}-[0-9]{2}[T0-9:]{0,9})")
_MOST_WAITING = 10_000


def is_deletion(record: bytes) -> bool:
    return bool(_DELETED.match(record))


class Harvest:
    """An OAI identifier need not hold the 001. The first whole record shows whether it does."""

    def __init__(self) -> None:
        self.is_known = False
        self._prefix: str | None = None
        self._agency: str | None = None
        self._waiting: list[tuple[int, str, str]] = []

    def deleted(self, position: int, header: bytes) -> Iterator[Item]:
        self._waiting.append((position, _identifier(header), _version(header)))
        if self.is_known or len(self._waiting) > _MOST_WAITING:
            yield from self.released()

    def learn(self, header: bytes, piece: Piece) -> None:
        self.is_known = True
        if (identifier := _identifier(header)) and (item := piece.read()).id:
            prefix = identifier.removesuffix("".join(item.id.split()))
            if isinstance(item.content, MarcRecord) and not prefix[-1:].isalnum():
                self._prefix, self._agency = prefix, agency_of(item.content)

    def released(self) -> Iterator[Item]:
        waiting, self._waiting = self._waiting, []
        for position, identifier, version in waiting:
            if self._prefix is not None and identifier and identifier.startswith(self._prefix):
                number = identifier.removeprefix(self._prefix)
                control = (("001", number), ("003", self._agency or ""), ("005", version))
                fields = tuple(Field(tag, data=data) for tag, data in control)
                record = MarcRecord("00000dz  a2200000n  4500", fields)
                yield Item(position, "record", record, number)
            else:
                yield refused(
                    position,
                    f"OAI-PMH marks “{identifier}” as deleted, and the file does not show which "
                    "001 that is; if the store has the record, use `withdraw`",
                )


def _version(header: bytes) -> str:
    """The datestamp as a 005. A day alone counts as its last moment."""
    found = _DATESTAMP.search(header)
    digits = re.sub("[^0-9]", "", found[1].decode()) if found else ""
    return f"{digits}.0" if len(digits) == 14 else digits and f"{digits[:8]}235959.9"


def _identifier(header: bytes) -> str:
    found = _IDENTIFIER.search(header)
    return found[1].decode() if found else ""
