"""The encoding of a text: the one that it marks, or else the only one in which it makes sense."""

import codecs
import re
from functools import cache
from itertools import chain, pairwise
from typing import BinaryIO, NamedTuple

from lod_authority.formats.tables.columns.words import data
from lod_authority.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""")
_WORD = re.compile(rb"[A-Za-z\x80-\xff]{1,60}")
_HEAD = 300  # bytes, in which the header stands
_BLOCK = 1 << 20
_ENOUGH_WORDS = 5000
_ADVICE = "save it as UTF-8, or name its encoding"


class Guess(NamedTuple):
    encoding: str
    doubt: str | None = None


def stated_encoding(head: bytes, asked: str | None) -> str | None:
    """What the first bytes or the user say."""
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    declared = _DECLARED.match(head)
    name = marked or _unmarked_utf16(head) or asked or (declared and declared[1].decode())
    try:
        "".encode(name or "utf-8")
    except (LookupError, ValueError):
        raise InputError(f"the encoding “{name}” is not known") from None
    return name or None


def guessed_encoding(raw: BinaryIO) -> Guess:
    """From the whole file, since its only accented letter may be on the last line."""
    words: dict[bytes, None] = {}
    line, first_fault, head = 1, 0, b""
    decoder = codecs.getincrementaldecoder("utf-8")()
    for block in chain(iter(lambda: raw.read(_BLOCK) + raw.readline(_BLOCK), b""), [b""]):
        head = head or block[:_HEAD]
        try:
            decoder.decode(block, final=not block)
        except UnicodeDecodeError as error:
            first_fault = first_fault or line + block.count(b"\n", 0, error.start)
        if not block.isascii() and (first_fault or line == 1):
            words |= dict.fromkeys(word for word in _WORD.findall(block) if not word.isascii())
        line += block.count(b"\n")
        if first_fault and len(words) >= _ENOUGH_WORDS:
            break
    if not first_fault:
        return Guess("utf-8")
    if 4 * sum(map(_is_utf8, words)) > len(words):
        raise InputError(
            f"line {first_fault} is not in UTF-8, though other lines are; "
            "mend that line, or name the encoding with --encoding"
        )
    western = rf"\b(?:{data('encodings')['western']})\b".encode()
    return _code_page(list(words), first_fault, bool(re.search(western, head, re.IGNORECASE)))


def _code_page(words: list[bytes], line: int, is_western: bool) -> Guess:
    readings: dict[tuple[str, ...], str] = {}
    for name in data("encodings")["code-pages"]:
        readings.setdefault(tuple(word.decode(name, "replace") for word in words), name)
    faults = {
        reading: {at for at, word in enumerate(reading) if _is_odd(word)} for reading in readings
    }
    best, *rivals = sorted(readings, key=lambda reading: len(faults[reading]))
    # A long list has some odd names in any case, so each rival must be far worse where they differ.
    close = [
        r for r in rivals if len(faults[r] - faults[best]) <= 4 * len(faults[best] - faults[r])
    ]
    if is_western and (western := [r for r in (best, *close) if readings[r] == "windows-1252"]):
        best = western[0]
    elif close:
        at = next(at for at, word in enumerate(best) if word != close[0][at])
        choices = " or ".join(f"“{r[at]}” (--encoding {readings[r]})" for r in (best, close[0]))
        raise InputError(f"is not UTF-8, and its encoding is ambiguous: a word is {choices}")
    if 10 * len(faults[best]) > len(words):
        raise InputError(
            f"line {line} is not UTF-8, and the encoding is ambiguous; {_ADVICE}, "
            "for example --encoding windows-1250 or --encoding cp852"
        )
    shown = ", ".join(f"“{word}”" for word in best[:3])
    doubt = f"The file was read as {readings[best]}; if {shown} is wrong, give --encoding."
    return Guess(readings[best], doubt)


def _is_odd(text: str) -> bool:
    known = data("encodings")
    lone = known["lone-signs"]
    if re.search(rf"[^\W\d][{lone}€†•§°‚„”]+[^\W\d]|[©®][^\W\d]|[^\W\d]€", text):
        return True
    words = re.split(f"[{known['signs']}{lone}]", text)
    return any(_is_unspellable(word) for word in words if not word.isascii())


def _is_unspellable(word: str) -> bool:
    letters = {letter for letter in word.lower() if not letter.isascii()}
    if not any(letters.issubset(alphabet) for alphabet in data("encodings")["alphabets"]):
        return True
    capital_within = any(
        before.islower() and before != "ß" and letter.isupper() and not letter.isascii()
        for before, letter in pairwise(word)
    )
    return capital_within or bool(_unspellable().search(word.lower()))


@cache
def _unspellable() -> re.Pattern[str]:
    return re.compile("|".join(data("encodings")["unspellable"]))


def _is_utf8(word: bytes) -> bool:
    return "\ufffd" not in word.decode(errors="replace")


def _unmarked_utf16(head: bytes) -> str | None:
    """Every other byte is that of an alphabet: 0 or 1 for Latin, 4 for Cyrillic."""
    for name, high, low in (
        ("utf-16-le", head[1::2], head[::2]),
        ("utf-16-be", head[::2], head[1::2]),
    ):
        if 0 in high and sum(byte < 5 for byte in high) > 0.9 * len(high) > 10 * low.count(0):
            return name
    return None
