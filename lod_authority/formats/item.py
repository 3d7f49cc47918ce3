"""What every reader yields."""

from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol

from lod_authority.model.errors import RecordError
from lod_authority.model.marc import MarcRecord


class Unread(NamedTuple):
    """Where a piece stands in its file, and all else that decides what is read from it."""

    position: int
    unit: str
    data: bytes

    @classmethod
    def of(cls, position: int, unit: str, *values: object) -> "Unread":
        return cls(position, unit, repr(values).encode())


class Item(NamedTuple):
    """One record of a file: a description's JSON, a MARC record, or why it could not be read."""

    position: int  # the line of a table or of JSON Lines; the ordinal number of a MARC record
    unit: str  # "line" or "record"
    content: dict[str, Any] | MarcRecord | RecordError
    id: str | None = None  # as far as it is known, to name the record in a message
    notes: tuple[str, ...] = ()  # warnings: what could not be read and was left out
    doubts: tuple[str, ...] = ()  # for review: what was guessed in reading it
    about_file: tuple[str, ...] = ()  # those of the doubts that are not about this record alone
    rest: int = 0  # a checksum of a row's unused cells, where they may tell it from its like
    cells: Mapping[str, str] | None = None  # by header, for a row of our own CSV export

    @property
    def guesses(self) -> tuple[str, ...]:
        """The doubts that are stored with the record."""
        return tuple(doubt for doubt in self.doubts if doubt not in self.about_file)

    @property
    def label(self) -> str:
        return f"{self.unit} {self.position}" + (f" ({self.id})" if self.id else "")

    def read(self) -> "Item":
        return self

    def unread(self) -> Unread | None:
        return None if isinstance(self.content, RecordError) else Unread.of(*self)


class Piece(Protocol):
    """A record cut from its file. It can be pickled, so that another process may read it."""

    def read(self) -> Item: ...

    def unread(self) -> Unread | None:
        """None for a piece that must be read each time."""
