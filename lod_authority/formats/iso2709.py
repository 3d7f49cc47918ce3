"""MARC records in ISO 2709."""

import io
import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import redirect_stderr
from typing import BinaryIO

import pymarc
from pymarc.exceptions import PymarcException

from lod_authority.formats.item import Item
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.model.text import nfc

_END_OF_RECORD = b"\x1d"
_BLOCK = 1 << 18
_PADDING = b" \t\r\n\x00\x1a\xef\xbb\xbf"

# pymarc mends missing indicators and logs each; with no handler that would reach the terminal.
logging.getLogger("pymarc").addHandler(logging.NullHandler())


def read_iso2709(stream: BinaryIO) -> Iterator[Item]:
    """Records are cut at their terminators, so one with a wrong length costs no other."""
    for position, data in enumerate(_chunks(stream), 1):
        try:
            record = _parse(data)
        except RecordError as error:
            first_field = re.match(rb".{24}001[^\x1e]*\x1e([ -~]{1,40})\x1e", data, re.DOTALL)
            yield Item(
                position, "record", error, first_field[1].decode().strip() if first_field else None
            )
        else:
            yield Item(position, "record", record, record.control("001").strip())


def _chunks(stream: BinaryIO) -> Iterator[bytes]:
    rest = b""
    while block := stream.read(_BLOCK):
        *whole, rest = (rest + block).split(_END_OF_RECORD)
        yield from (
            data.lstrip(_PADDING) + _END_OF_RECORD for data in whole if data.strip(_PADDING)
        )
    if rest.strip(_PADDING):
        yield rest.lstrip(_PADDING)


def _parse(data: bytes) -> MarcRecord:
    if not data.endswith(_END_OF_RECORD):
        raise RecordError("the file ends in the middle of this record")
    if not data[:5].isdigit():
        raise RecordError("the record does not begin with a MARC leader")
    if int(data[:5]) != len(data):
        raise RecordError(f"the leader gives {int(data[:5])} bytes, but the record has {len(data)}")
    _check_directory(data)
    complaints = io.StringIO()
    try:
        with warnings.catch_warnings(action="ignore"), redirect_stderr(complaints):
            parsed = pymarc.Record(data, force_utf8=_is_unicode(data))
    except UnicodeError:
        raise RecordError("the record's bytes are not in the encoding of its leader") from None
    except (PymarcException, ValueError, IndexError) as error:
        raise RecordError(f"the record's structure is broken: {error}") from None
    if complaints.getvalue():
        raise RecordError("the record is neither UTF-8 nor MARC-8, so its letters cannot be read")
    return MarcRecord(str(parsed.leader), tuple(map(_field, parsed.fields)))


def _check_directory(data: bytes) -> None:
    """pymarc trusts the directory, and would cut fields in the wrong places without a word."""
    try:
        base = int(data[12:17])
        entries = [data[at : at + 12] for at in range(24, base - 1, 12)]
        ends = [base + int(entry[7:]) + int(entry[3:7]) - 1 for entry in entries]
        sound = all(data[end] == 0x1E for end in (base - 1, *ends))
    except (ValueError, IndexError):
        sound = False
    if not sound:
        raise RecordError("the record's directory does not fit its fields")


def _is_unicode(data: bytes) -> bool:
    """Many systems write UTF-8 and leave leader/09 at MARC-8, which is never valid UTF-8."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return not (data.isascii() and b"\x1b" in data)


def _field(field: pymarc.Field) -> Field:
    if field.control_field:
        return Field(field.tag, data=nfc(field.data or ""))
    subfields = tuple((code, nfc(value)) for code, value in field.subfields)
    return Field(field.tag, "".join(field.indicators or "  "), subfields)
