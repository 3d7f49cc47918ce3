"""Cyrillic and Greek into Latin script (ZNAČKA 2.2.1, A.1, A.2)."""

import re
import unicodedata
from collections.abc import Mapping
from typing import NamedTuple

from lod_authority.model.languages import primary_language
from lod_authority.model.text import capitalise, letter_script, nfc
from lod_authority.rules import lexicon

_CYRILLIC = "[\u0400-\u04ff]"
_GREEK_OR_CYRILLIC = re.compile("[\u0370-\u052f\u1f00-\u1fff\u2126\ua640-\ua69f]")
_ROUGH, _SMOOTH, _SUBSCRIPT, _CIRCUMFLEX = "\u0314", "\u0313", "\u0345", "\u0342"
_GREEK_WORD = re.compile("[\u0370-\u03ff][\u0300-\u03ff]*")
# Upsilon after these is half of a diphthong, unless it has a diaeresis.
_DIPHTHONG = re.compile("(?<=[αεηοΑΕΗΟ])[υΥ](?![\u0300-\u036f]*\u0308)")


class Romanised(NamedTuple):
    text: str
    doubts: tuple[str, ...]


def from_cyrillic(
    text: str, language: str | None, country: str | None, national: Mapping[str, str] | None = None
) -> Romanised:
    """`national` holds the values that a catalogue's own usage puts in place of the table's."""
    table = lexicon.table("scripts")["cyrillic"]
    doubts = []
    language = primary_language(language)
    if language not in table["telltales"]:
        told = (
            code for code, signs in table["telltales"].items() if set(signs) & set(text.lower())
        )
        language = table["countries"].get(country) or next(told, "ru")
        if country not in table["countries"] and set("ищ") & set(text.lower()):
            doubts.append(f"its language is not stated, and и and щ were read as in “{language}”")
    if unsure := sorted(set(text.lower()) & table["doubtful"].keys()):
        doubts.append(f"the table has no sure value for {', '.join(unsure)}")
    if re.search(r"[ъьЪЬ]\b", text):
        doubts.append("the table does not cover ь or ъ at the end of a word")
    text = re.sub(r"[ъЪ]\b", "", text)
    text = re.sub(f"(?<={_CYRILLIC})['’ʼ](?={_CYRILLIC})", "”", text)
    # An accent on a Cyrillic vowel marks stress and is no part of the spelling.
    text = re.sub(f"(?<={_CYRILLIC})[\u0300\u0301]", "", text)
    letters = table["letters"] | table["doubtful"] | table["by-language"].get(language, {})
    if national and language in ("ru", "uk", "be", "bg"):
        letters |= national
    return Romanised(nfc(letter_by_letter(text, letters)), tuple(doubts))


def from_greek(text: str) -> Romanised:
    text = unicodedata.normalize("NFD", text)
    doubts = []
    if _DIPHTHONG.search(text):
        doubts.append("the table is silent on ου, αυ and ευ, which were written with u")
    if re.search("γ[γκξχ]", text.lower()):
        doubts.append("the table is silent on γ before γ, κ, ξ and χ, which was kept as g")
    if {_ROUGH, _SMOOTH, _SUBSCRIPT} & set(text):
        doubts.append("the table is silent on breathings and the subscript iota")
    return Romanised(nfc(_GREEK_WORD.sub(_greek_word, text)), tuple(doubts))


def in_latin_script(text: str) -> str:
    """Any Cyrillic and Greek in a text, transliterated for comparing and not for a heading."""
    if not _GREEK_OR_CYRILLIC.search(text):
        return nfc(text)
    return from_greek(from_cyrillic(text, None, None).text).text


def latinise(transliterated: str) -> str:
    """The Latin form that an ancient Greek name regularly takes."""
    bare = re.sub("[\u0300-\u0303\u0308]", "", unicodedata.normalize("NFD", transliterated))
    text = nfc(bare).lower()
    for pattern, latin in lexicon.table("scripts")["greek"]["latinised"]:
        text = re.sub(pattern, latin, text)
    return " ".join(capitalise(word) for word in text.split() if word != "ho")


def _greek_word(match: re.Match[str]) -> str:
    word = _DIPHTHONG.sub(lambda upsilon: "u" if upsilon[0].islower() else "U", match[0])
    latin = letter_by_letter(word, lexicon.table("scripts")["greek"]["letters"])
    latin = re.sub(f"[{_SMOOTH}{_SUBSCRIPT}]", "", latin).replace(_CIRCUMFLEX, "\u0303")
    latin = re.sub(f"(?<=[rR]){_ROUGH}", "h", latin)
    if _ROUGH not in latin:
        return latin
    latin = latin.replace(_ROUGH, "")
    if latin.isupper():
        return "H" + latin
    return ("H" if latin[0].isupper() else "h") + latin[0].lower() + latin[1:]


def letter_by_letter(text: str, letters: Mapping[str, str]) -> str:
    latin = []
    for at, letter in enumerate(text):
        value = letters.get(letter.lower(), letter)
        if letter.isupper():
            # Љ is Lj in a name and LJ in a word of capitals.
            beside = [other for other in text[max(at - 1, 0) : at + 2] if letter_script(other)]
            in_capitals = len(beside) > 1 and all(other.isupper() for other in beside)
            value = value.upper() if in_capitals else capitalise(value)
        latin.append(value)
    return "".join(latin)
