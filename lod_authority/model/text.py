"""Normalising, folding and hashing text."""

import hashlib
import re
import unicodedata
from functools import cache

# What XML 1.0 cannot hold, and so no RDF syntax of ours may.
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_INVISIBLE = re.compile("[\u00ad\u200b\ufeff]")
_MARKS = re.compile("[\u0300-\u036f\ufe20-\ufe2f\u02b9-\u02bf’”']")
_WITH_UNDERSCORES = re.compile(r"\w+")
_WORD = re.compile(r"[^\W_]+")
_BEYOND_LATIN = re.compile("[^\x00-\xb4\xb6-\u024f’“”„–—]")  # U+00B5 is the micro sign
_LATIN_LETTER = re.compile("[A-Za-z]")
_BASE32 = "abcdefghijklmnopqrstuvwxyz234567"
_BASE32_PAIRS = [first + second for first in _BASE32 for second in _BASE32]
# Letters whose stroke or ligature is no combining mark.
_PLAIN = str.maketrans({"đ": "d", "ð": "d", "ł": "l", "ø": "o", "ı": "i", "æ": "ae", "œ": "oe"})

# The first word of a letter's Unicode name, and its script in ISO 15924.
_SCRIPTS = {
    "ARABIC": "Arab",
    "ARMENIAN": "Armn",
    "BENGALI": "Beng",
    "CJK": "Hani",
    "CYRILLIC": "Cyrl",
    "DEVANAGARI": "Deva",
    "ETHIOPIC": "Ethi",
    "GEORGIAN": "Geor",
    "GLAGOLITIC": "Glag",
    "GREEK": "Grek",
    "HANGUL": "Hang",
    "HEBREW": "Hebr",
    "HIRAGANA": "Hira",
    "KATAKANA": "Kana",
    "LATIN": "Latn",
    "TAMIL": "Taml",
    "THAI": "Thai",
    "TIBETAN": "Tibt",
}


def nfc(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def tidy(text: str) -> str:
    """NFC, with single spaces and without the invisible characters that pasting leaves."""
    if text.isascii():
        return " ".join(text.split())
    if text.isprintable():  # none of the invisible ones is
        return unicodedata.normalize("NFC", " ".join(text.split()))
    return nfc(" ".join(_INVISIBLE.sub("", text).split()))


def fold(text: str) -> str:
    """Lower case without diacritics, for comparing and never for showing."""
    if text.isascii():
        return text.lower().replace("'", "")
    bare = _MARKS.sub("", unicodedata.normalize("NFKD", text.casefold()))
    return bare if bare.isascii() else bare.translate(_PLAIN)


def folded_words(text: str) -> list[str]:
    return _WORD.findall(fold(text))


def folded_case(text: str) -> str:
    """Blind to case and punctuation, but not to diacritics: Kos and Koš are two names."""
    return " ".join(_WITH_UNDERSCORES.findall(text.casefold())) or text


def capitalise(text: str) -> str:
    return text[:1].upper() + text[1:]


@cache
def letter_script(letter: str) -> str | None:
    """The ISO 15924 script of a letter: `Zzzz` for a rare one, None for what is no letter."""
    if unicodedata.category(letter) not in ("Lu", "Ll", "Lt", "Lo") or letter in "ªº":
        return None
    return _SCRIPTS.get(unicodedata.name(letter, "?").split()[0], "Zzzz")


def script_of(text: str) -> str | None:
    """The script of a name. Other scripts win over Latin, in which qualifiers are written."""
    if not _BEYOND_LATIN.search(text) and _LATIN_LETTER.search(text):
        return "Latn"
    scripts = [script for letter in text if (script := letter_script(letter))]
    others = [script for script in scripts if script != "Latn"]
    if others:
        return max(sorted(set(others)), key=others.count)
    return "Latn" if scripts else None


def short_hash(*parts: str) -> str:
    """Ten letters and digits. They stand in published IRIs, so the method never changes."""
    bits = int.from_bytes(hashlib.sha256("\x1f".join(parts).encode()).digest()[:7]) >> 6
    pair = _BASE32_PAIRS  # the first 50 bits in Base32, for which `base64` is slow
    head = pair[bits >> 40] + pair[bits >> 30 & 1023] + pair[bits >> 20 & 1023]
    return head + pair[bits >> 10 & 1023] + pair[bits & 1023]
