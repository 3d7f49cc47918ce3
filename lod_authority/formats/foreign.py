"""Files that libraries have and that we do not read: what each is, and what to do instead."""

import re

from lod_authority.model.errors import InputError

_SAVE = "save its names as CSV, XLSX or ODS"
_SIGNATURES = (
    (rb"\s*%PDF-", f"is a PDF document; {_SAVE}"),
    (rb"\{\\rtf", f"is an RTF document; {_SAVE}"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP", "is a picture"),
    (rb"SQLite format 3\x00|....Standard (?:Jet|ACE) DB", f"is a database; {_SAVE}"),
    (rb"PAR1\x15", f"is a Parquet file; {_SAVE}"),
    (rb"BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd", "is compressed, and not by gzip; unpack it first"),
    (rb"\x1f\x8b", "is compressed twice; unpack it first"),
    (rb"7z\xbc\xaf|Rar!\x1a|.{257}ustar[ \x00]", "is an archive; unpack it first"),
    (
        rb"\s*(?:(?:LDR|LEADER|LAB|000)[ \t]+)?[0-9 *^#-]{5}[a-z]{2}[ -~]{10,20}\r?\n00[0-9][ \t]",
        "is MARC as a screen shows it; export the records as ISO 2709, MARCXML or MarcEdit text",
    ),
)
_CONTROLS = re.compile("[\x00-\x08\x0e-\x19\x1c]")
_LEADER = re.compile(r"[\s\x00]*[0-9]{5}")


def refuse_by_signature(head: bytes) -> None:
    for signature, cause in _SIGNATURES:
        if re.match(signature, head, re.DOTALL):
            raise InputError(cause)


def refuse_if_binary(head: str) -> None:
    """A stray control character costs only its record, and ISO 2709 may be padded with them."""
    if len(_CONTROLS.findall(head)) > max(3, len(head) // 50) and not _LEADER.match(head):
        raise InputError("is not text, nor a workbook or MARC records")
