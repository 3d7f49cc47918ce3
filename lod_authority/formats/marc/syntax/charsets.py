"""The character sets that MARC used before Unicode. Both put a diacritic before its letter.

A byte that a set does not define raises `UnicodeError`. pymarc's decoder would put a space for
it, so only its tables are used. Both sets are registered as codecs, for `--encoding`.
"""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

_BASIC_LATIN, _ANSEL, _EAST_ASIAN = 0x42, 0x45, 0x31
# An escape sequence: the signs that say which half of the bytes it is for, and the set's name.
_ESCAPE = re.compile(rb"\x1b([$(),!-]*)([0-~])")
_STRETCHES = re.compile(rb"[^\n\x1d-\x1f]+|[\n\x1d-\x1f]").findall
_UPPER_HALF = bytes(range(0x80, 0x100))
_REFERENCE = re.compile("&#x([0-9A-Fa-f]{4,6});")
_CONTROLS = {0x88: "\x98", 0x89: "\x9c", 0x8D: "\u200d", 0x8E: "\u200c"}
# The upper half of ISO 5426 by rows of 16, with a space for each byte that is not defined.
_ISO_5426_ROWS = {
    0xA0: " ¡„£$¥†§′‘“«♭©℗®",
    0xB0: "ʻʼ‚   ‡·″’”»♯ʹʺ¿",
    0xC0: "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307"
    "\u0308\u0308\u030a\u0315\u0312\u030b\u031b\u030c",
    0xD0: "\u0327\u031c\u0326\u0328\u0325\u032e\u0323\u0324"
    "\u0332\u0333\u0329\u032d \ufe20\ufe21\ufe23",
    0xE0: " ÆĐ   Ĳ ŁØŒ Þ",
    0xF0: " æđð ıĳ łøœßþ",
}
_ISO_5426 = {
    **{byte: chr(byte) for byte in (*range(0x1B), *range(0x1C, 0x80), 0x98, 0x9C)},
    **_CONTROLS,
    **{
        start + at: sign
        for start, row in _ISO_5426_ROWS.items()
        for at, sign in enumerate(row)
        if sign != " "
    },
}
# A common diacritic that is left over in NFC, or any diacritic on what is no letter.
_STRAY_MARK = re.compile(
    "[A-Za-z][\u0300-\u0303\u0308-\u030c]|[ -@][\u0300-\u036f]|[\u0300-\u036f]{2}"
    "|[a-z][ÆĐĲŁØŒÞ©®℗♭♯£±¡¿]"
)


def from_marc8(data: bytes) -> str:
    if data.isascii() and b"\x1b" not in data:
        return with_references(data.decode())
    return _ordered(_marc8(data))


def from_iso5426(data: bytes) -> str:
    try:
        return _ordered(_signed(_ISO_5426[byte]) for byte in data)
    except KeyError:
        raise UnicodeError from None


def with_references(text: str) -> str:
    """MARC-8 writes what it has no code for as `&#x0259;`."""

    def sign(match: re.Match[str]) -> str:
        code = int(match[1], 16)
        return match[0] if code > 0x10FFFF or 0xD800 <= code <= 0xDFFF else chr(code)

    return _REFERENCE.sub(sign, text) if "&#" in text else text


def looks_misread(text: str) -> bool:
    """Whether NFC text looks like a code page that was read as one of these sets."""
    return bool(_STRAY_MARK.search(text))


def _signed(sign: str) -> tuple[str, bool]:
    return sign, bool(unicodedata.combining(sign))


def _ordered(signs: Iterable[tuple[str, bool]]) -> str:
    """From signs, each with whether it belongs after the next letter."""
    text, marks = [], ""
    for sign, waits in signs:
        if waits:
            marks += sign
        else:
            text.append(sign + marks)
            marks = ""
    if marks:
        raise UnicodeError
    return "".join(text)


def _marc8(data: bytes) -> Iterator[tuple[str, bool]]:
    halves, at = [_BASIC_LATIN, _ANSEL], 0
    while at < len(data):
        byte = data[at]
        if byte == 0x1B:
            if not (escape := _ESCAPE.match(data, at)):
                raise UnicodeError
            upper = b")" in escape[1] or b"-" in escape[1]
            halves[upper] = _BASIC_LATIN if escape[2] == b"s" else escape[2][0]
            at = escape.end()
        elif byte <= 0x20 or byte in _CONTROLS:
            yield _CONTROLS.get(byte, chr(byte)), False
            at += 1
        elif byte == 0x26 and (found := _REFERENCE.match(data[at : at + 10].decode("latin-1"))):
            yield with_references(found[0]), False
            at += found.end()
        else:
            charset = halves[byte >> 7]
            width = 3 if charset == _EAST_ASIAN else 1
            code = int.from_bytes(data[at : at + width]) & 0x7F7F7F
            if not (sign := _marc8_set(charset).get(code)):
                raise UnicodeError
            yield _signed(sign)
            at += width


@cache
def _marc8_set(name: int) -> dict[int, str]:
    """By the low seven bits, since any set can be put in either half."""
    from pymarc.marc8_mapping import CODESETS, ODD_MAP  # slow to import, and seldom needed

    signs = {code: chr(sign) for code, (sign, _) in CODESETS.get(name, {}).items()}
    if name == _EAST_ASIAN:
        return {code: chr(sign) for code, sign in ODD_MAP.items()} | signs
    return {code & 0x7F: sign for code, sign in signs.items() if code & 0x7F > 0x20}


def _codec(name: str) -> codecs.CodecInfo | None:
    """For reading only. Each line and each subfield begins in the default set."""
    read = _CODECS.get(re.sub("[-_ ]", "", name))
    if not read:
        return None

    def stretch(data: bytes, errors: str) -> str:
        try:
            return read(data)
        except UnicodeError:
            if errors == "strict":
                raise UnicodeDecodeError(name, data, 0, len(data), "undefined bytes") from None
            return data.decode("ascii", errors)

    def decode(data: Any, errors: str = "strict") -> tuple[str, int]:
        return "".join(stretch(each, errors) for each in _STRETCHES(bytes(data))), len(data)

    class Decoder(codecs.BufferedIncrementalDecoder):
        def _buffer_decode(self, data: Any, errors: str, final: bool) -> tuple[str, int]:
            # An escape holds to the end of its stretch, and a diacritic waits for its letter.
            last = b"" if final or not data else _STRETCHES(data)[-1]
            waiting = len(last) if b"\x1b" in last else len(last) - len(last.rstrip(_UPPER_HALF))
            return decode(data[: len(data) - waiting], errors)

    return codecs.CodecInfo(codecs.ascii_encode, decode, incrementaldecoder=Decoder, name=name)


_CODECS: dict[str, Callable[[bytes], str]] = {
    "marc8": from_marc8,
    "ansel": from_marc8,
    "iso5426": from_iso5426,
}
codecs.register(_codec)
