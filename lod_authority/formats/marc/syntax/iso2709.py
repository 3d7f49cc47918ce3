"""MARC records in ISO 2709."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import BinaryIO, NamedTuple
from unicodedata import normalize

from lod_authority.formats.item import Item, Piece, Unread
from lod_authority.formats.marc.syntax.charsets import from_iso5426, from_marc8, looks_misread
from lod_authority.formats.marc.syntax.items import BLOCK, CUT_OFF, TOO_LARGE, record_item, refused
from lod_authority.model.errors import RecordError
from lod_authority.model.limits import LARGEST_RECORD
from lod_authority.model.marc import Field, MarcRecord

_END_OF_RECORD = b"\x1d"
_PADDING = b" \t\r\n\x00\x1a\xef\xbb\xbf"
_SAMPLE = 200
_ENTRIES = re.compile("(...)([0-9]{9})", re.DOTALL).findall
_SUBFIELDS = re.compile("\x1f([^\x1f])([^\x1f]*)").findall
_FIRST_FIELD = re.compile(rb".{24}001[^\x1e]*\x1e([ -~]{1,40})\x1e", re.DOTALL)
# UNIMARC names its character sets in 100 $a, after a date, a status, a language and one code.
_UNIMARC_SETS = re.compile(rb"\x1e..\x1fa[0-9 ]{8}[a-z |]{5}([0-9]{2}[0-9 |#-]{2})")
_GENERAL_DATA = re.compile(rb"\x1e  \x1fa[0-9]{8}[a-z |]{5}")
_ESCAPE = re.compile(rb"\x1b[$(),bgps-]")
_ADVICE = "name its encoding with --encoding, such as cp1250 or marc8"
_UTF8_LETTER = re.compile(rb"[\xc3-\xd1][\x80-\xbf]")


class _Cut(NamedTuple):
    position: int
    data: bytes
    encoding: str | None  # the user's, for a record that is not UTF-8
    has_code_page: bool  # whether the file is plainly in none of MARC's own character sets

    def unread(self) -> Unread:
        manner = f"{self.encoding} {self.has_code_page} ".encode()
        return Unread(self.position, "record", manner + self.data)

    def read(self) -> Item:
        try:
            record = _parse(self.data, self.encoding, self.has_code_page)
        except RecordError as error:
            found = _FIRST_FIELD.match(self.data)
            return refused(self.position, str(error), found[1].decode().strip() if found else None)
        item = record_item(self.position, record, len(self.data))
        if not self.encoding and _claims_unicode(self.data) and not _is_unicode(self.data):
            word = next((w for f in record.fields for w in f.text.split() if not w.isascii()), "")
            doubt = (
                f"Its leader says Unicode, but it was read as MARC-8; if “{word}” is right, "
                "give --encoding marc8, and if not, name the code page."
            )
            return item._replace(doubts=(*item.doubts, doubt), about_file=(doubt,))
        return item


def read_iso2709(stream: BinaryIO, encoding: str | None) -> Iterator[Piece]:
    """Records are cut at their terminators, so one with a wrong length costs no other."""
    chunks = _chunks(stream)
    sample = list(islice(chunks, _SAMPLE))
    has_code_page = not encoding and _has_code_page(sample)
    for position, data in enumerate(chain(sample, chunks), 1):
        yield (
            _Cut(position, data, encoding, has_code_page) if data else refused(position, TOO_LARGE)
        )


def _chunks(stream: BinaryIO) -> Iterator[bytes]:
    """No bytes stand for a record that is too large."""
    rest, skipping = b"", False
    while block := stream.read(BLOCK):
        *whole, rest = (rest + block).split(_END_OF_RECORD)
        for data in whole:
            if skipping:
                skipping = False
            elif data := data.lstrip(_PADDING):
                yield data + _END_OF_RECORD
        if len(rest) > LARGEST_RECORD:
            if not skipping:
                yield b""
            rest, skipping = b"", True
    if not skipping and (rest := rest.lstrip(_PADDING)):
        yield rest


def _has_code_page(sample: list[bytes]) -> bool:
    """One record in Windows-1250 may pass for MARC-8 (`Kočar` as `Koär`), but few files do."""
    verdicts = []
    for data in sample:
        if data.isascii() or _is_unicode(data) or _is_broken_unicode(data):
            continue
        try:
            texts = (field.text for field in _parse(data, None, False).fields)
            verdicts.append(any(map(looks_misread, texts)))
        except RecordError as error:
            if _ADVICE in str(error):
                verdicts.append(True)
    return 3 * sum(verdicts) > len(verdicts)


def _parse(data: bytes, encoding: str | None, has_code_page: bool) -> MarcRecord:
    if not data.endswith(_END_OF_RECORD):
        raise RecordError(CUT_OFF)
    if not data[:5].isdigit() or not data[:24].isascii():
        raise RecordError("the record does not begin with a MARC leader")
    if int(data[:5]) != len(data):
        raise RecordError(f"the leader gives {int(data[:5])} bytes, but the record has {len(data)}")
    leader = data[:24].decode()
    if not _is_marc8_in_ascii(data):
        try:
            return MarcRecord(leader, _fields(data, bytes.decode))
        except UnicodeError:
            pass
    decode = _decoder(data, encoding, has_code_page)
    try:
        fields = _fields(data, lambda field: _by_subfield(field, decode))
    except UnicodeError:
        if encoding:
            raise RecordError(f"the record's bytes are neither UTF-8 nor {encoding}") from None
        raise _unreadable(data) from None
    is_guess = not encoding and _claims_unicode(data) and not data.isascii()
    if is_guess and any(looks_misread(field.text) for field in fields):
        raise _unreadable(data)
    return MarcRecord(leader, fields)


def _fields(data: bytes, decode: Callable[[bytes], str]) -> tuple[Field, ...]:
    base = int(data[12:17]) if data[12:17].isdigit() else 0
    entries = _ENTRIES(data[24 : base - 1].decode("latin-1"))
    room = len(data) - base
    misfit = "the record's directory does not fit its fields"
    if base != 25 + 12 * len(entries) or room < 1 or data[base - 1] != 0x1E:
        raise RecordError(misfit)
    fields = []
    for tag, place in entries:
        size, start = divmod(int(place), 100_000)
        start += base
        end = start + size - 1
        room -= size
        if room < 0 or data.find(0x1E, start) != end:
            raise RecordError(misfit)
        text = decode(data[start:end])
        # COMARC has subfields in 001, and Aleph has control fields with tags such as FMT.
        if "\x1f" not in text and (tag < "010" or not tag.isdigit()):
            fields.append(Field(tag, "", (), normalize("NFC", text)))
            continue
        subfields = _SUBFIELDS(text)
        if not text.isascii():
            subfields = [(code, normalize("NFC", value)) for code, value in subfields]
        indicators = text[:2]
        if text[2:3] != "\x1f" or "\x1f" in indicators:
            indicators = text.partition("\x1f")[0][:2].ljust(2)
        fields.append(Field(tag, indicators, tuple(subfields)))
    if not fields:
        raise RecordError("the record holds no MARC fields")
    return tuple(fields)


def _by_subfield(field: bytes, decode: Callable[[bytes], str]) -> str:
    """Each subfield begins in the default character set."""
    return "\x1f".join(map(decode, field.split(b"\x1f")))


def _decoder(data: bytes, encoding: str | None, has_code_page: bool) -> Callable[[bytes], str]:
    if encoding and not data.isascii():
        return lambda text: text.decode(encoding)
    if _is_broken_unicode(data):
        raise _unreadable(data)
    sets = _UNIMARC_SETS.search(data) if _is_unimarc(data) else None
    if has_code_page or (sets and sets[1].strip(b" |#-") not in (b"01", b"03", b"0103")):
        raise _unreadable(data)
    return from_iso5426 if _is_unimarc(data) else from_marc8


def _unreadable(data: bytes) -> RecordError:
    if _claims_unicode(data):
        return RecordError(f"the record's bytes are not in the encoding of its leader; {_ADVICE}")
    own = "ISO 5426" if _is_unimarc(data) else "MARC-8"
    return RecordError(
        f"the record is neither UTF-8 nor {own}, so its letters cannot be read; {_ADVICE}"
    )


def _is_unimarc(data: bytes) -> bool:
    if data[6:7] == b" ":
        return bool(_GENERAL_DATA.search(data))
    return data[6:7] in (b"x", b"y") or data[20:24] in (b"45  ", b"450 ")


def _is_broken_unicode(data: bytes) -> bool:
    """A record that is partly UTF-8, as its leader says, is in no other set."""
    return _claims_unicode(data) and bool(_UTF8_LETTER.search(data))


def _claims_unicode(data: bytes) -> bool:
    """In UNIMARC, leader/09 `a` says only that the record is of a person."""
    return data[9:10] == b"a" and not _is_unimarc(data)


def _is_unicode(data: bytes) -> bool:
    """Many systems write UTF-8 and leave leader/09 at MARC-8, which is never valid UTF-8."""
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _is_marc8_in_ascii(data: bytes) -> bool:
    """Escapes to other scripts, and references such as `&#x0259;`, need no byte above 127."""
    if b"\x1b" in data and _ESCAPE.search(data):
        return data.isascii() and not _is_unimarc(data)
    return data[9:10] == b" " and b"&#x" in data and data.isascii()
