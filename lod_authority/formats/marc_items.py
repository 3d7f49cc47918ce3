"""What follows the parsing of a MARC record in every syntax."""

from lod_authority.formats.item import Item
from lod_authority.model.errors import RecordError
from lod_authority.model.limits import LARGEST_RECORD, LONGEST_FIELD, MOST_FIELDS
from lod_authority.model.marc import MarcRecord

BLOCK = 1 << 18
TOO_LARGE = f"the record is larger than the limit of {LARGEST_RECORD:,} characters"
CUT_OFF = "the file ends in the middle of this record"
UNDECODABLE = (
    "the record holds bytes that are not in the file's encoding; name the right one with --encoding"
)


def record_item(position: int, record: MarcRecord, size: int) -> Item:
    """`size` is that of the record's text, which spares a small record the check of its fields."""
    try:
        if size > MOST_FIELDS:
            _check_limits(record)
    except RecordError as error:
        return Item(position, "record", error, record.control("001").strip()[:40])
    return Item(position, "record", record, record.control("001").strip())


def refused(position: int, cause: str, record_id: str | None = None) -> Item:
    return Item(position, "record", RecordError(cause), record_id)


def _check_limits(record: MarcRecord) -> None:
    if len(record.fields) > MOST_FIELDS:
        raise RecordError(f"the record has more fields than the limit of {MOST_FIELDS:,}")
    for field in record.fields:
        texts = (field.data or "", *(value for _, value in field.subfields))
        if max(map(len, texts)) > LONGEST_FIELD:
            raise RecordError(
                f"a text in {field.tag} is longer than the limit of {LONGEST_FIELD:,} characters"
            )
