"""What follows the parsing of a MARC record in every syntax."""

import re

from lod_authority.formats.item import Item
from lod_authority.formats.marc.marc21 import practices
from lod_authority.formats.marc.syntax.leaders import with_leader
from lod_authority.formats.marc.unimarc.conversion import (
    comarc_label,
    guesses,
    in_marc21,
    is_unimarc,
)
from lod_authority.model.errors import RecordError
from lod_authority.model.limits import LARGEST_RECORD, LONGEST_FIELD, MOST_FIELDS, MOST_MEMBERS
from lod_authority.model.marc import MarcRecord

BLOCK = 1 << 18
UNDECODED = re.compile("[\udc80-\udcff]")
TOO_LARGE = f"the record is larger than the limit of {LARGEST_RECORD:,} characters"
CUT_OFF = "the file ends in the middle of this record"
UNDECODABLE = (
    "the record holds bytes that are not in the file's encoding; name the right one with --encoding"
)


class OtherDialectError(RecordError):
    """The record is in a MARC whose tags mean other things."""

    @property
    def dialect(self) -> str:
        return str(self.args[0])

    def __str__(self) -> str:
        return f"the record is in {self.dialect}, and only MARC 21, UNIMARC and COMARC are read"


def record_item(position: int, record: MarcRecord, size: int) -> Item:
    """`size` is that of the record's text, which spares a small record the check of its fields."""
    try:
        if size > MOST_FIELDS:
            _check_limits(record)
        if record.leader[6:7] not in ("x", "y", "z") and _is_intermarc(record):
            raise OtherDialectError("INTERMARC")
    except RecordError as error:
        return Item(position, "record", error, record.control("001").strip()[:40])
    note = None
    if not comarc_label(record):
        record, note = with_leader(record)
    if is_unimarc(record):
        record, doubts = in_marc21(record), guesses(record)
    else:
        doubts = practices.guesses(record)
    notes = (note,) if note else ()
    return Item(position, "record", record, record.control("001").strip(), notes, doubts)


def refused(position: int, cause: str, record_id: str | None = None) -> Item:
    return Item(position, "record", RecordError(cause), record_id)


def _is_intermarc(record: MarcRecord) -> bool:
    """Each of its headings has ten coded positions in $w."""
    coded = (value for field in record.tagged("1") for c, value in field.subfields if c == "w")
    return any(len(value) == 10 for value in coded)


def _check_limits(record: MarcRecord) -> None:
    if len(record.fields) > MOST_FIELDS:
        raise RecordError(f"the record has more fields than the limit of {MOST_FIELDS:,}")
    for field in record.fields:
        if len(field.subfields) > MOST_MEMBERS:
            raise RecordError(f"{field.tag} has more subfields than the limit of {MOST_MEMBERS}")
        texts = (field.data or "", *(value for _, value in field.subfields))
        if max(map(len, texts)) > LONGEST_FIELD:
            raise RecordError(
                f"a text in {field.tag} is longer than the limit of {LONGEST_FIELD:,} characters"
            )
