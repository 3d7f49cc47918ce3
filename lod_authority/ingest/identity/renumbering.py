"""Ids that a spreadsheet has changed: sorted apart from their rows, or robbed of their zeros."""

from functools import cached_property

from lod_authority.model.draft import Draft
from lod_authority.model.likeness import gaps, has_same_name
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer


class Zeros:
    def __init__(self, writer: Writer, id_prefix: str) -> None:
        self._writer, self._prefix = writer, id_prefix
        self._last_row = writer.store.last_row()

    def twins(self, record_id: str) -> list[Record]:
        """The earlier builds' records whose ids differ from this one in leading zeros alone."""
        number = record_id.removeprefix(self._prefix)
        if not (self._last_row and number.isascii() and number.isdigit()):
            return []
        bare = number.lstrip("0") or "0"
        ids = {self._prefix + bare.zfill(width) for width in (1, *self._widths)} - {record_id}
        found = filter(None, map(self._writer.get, sorted(ids)))
        return [each for each in found if self._writer.store.row_of(each.id) <= self._last_row]

    def meant_by(self, draft: Draft, record_id: str) -> Record | None:
        """The twin that the row describes, unless it has had a row of its own in this build."""
        for old in self.twins(record_id) if draft.format == "description" else ():
            claim = self._writer.claim_on(old.id)
            is_alike = not (old.entity and draft.entities) or any(
                has_same_name(old.entity, new) and not any(gaps(old.entity, new))
                for new in draft.entities
            )
            is_free = not claim or claim.label.endswith(f"({record_id.removeprefix(self._prefix)})")
            if (old.source, old.format) == (draft.source, draft.format) and is_alike and is_free:
                return old
        return None

    @cached_property
    def _widths(self) -> list[int]:
        """How many digits the stored ids have that begin with a zero."""
        lengths = self._writer.id_lengths(f"{self._prefix}0")
        return [length - len(self._prefix) for length in lengths]
