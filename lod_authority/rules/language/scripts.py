"""Putting a name of any kind into Latin script (ZNAČKA appendix A)."""

import re
import unicodedata
from typing import NamedTuple

from lod_authority.model.text import letter_script, nfc, script_of
from lod_authority.rules import lexicon
from lod_authority.rules.language.transliteration import (
    Romanised,
    from_cyrillic,
    from_greek,
    letter_by_letter,
)
from lod_authority.rules.trace import Trace

_BEYOND_PLAIN = re.compile("[^ -~À-ž’]")
_FRAKTUR = re.compile("[\U0001d504-\U0001d537\U0001d56c-\U0001d59fℭℌℑℜℨſꝛ\u0364]")


class Converted(NamedTuple):
    text: str
    conversion: str | None  # the table that was used


def needs_no_table(text: str, language: str | None) -> bool:
    """The short way for most names: no letter that any table would change."""
    if language and "-" in language:
        return False
    return text.isascii() or (not _BEYOND_PLAIN.search(text) and _all_telltales().isdisjoint(text))


def to_latin(text: str, language: str | None, country: str | None, trace: Trace) -> Converted:
    conversion = None
    if not needs_no_table(text, language):
        finding, (latin, doubts) = _romanised(text, language or "", country, trace)
        if finding and latin.strip() and latin != text:
            trace.cite(finding, f"“{text}” is transliterated as “{latin}”")
            conversion = f"{trace.steps[-1].source} {trace.steps[-1].rule}"
            if doubts:
                trace.doubt(f"Check the transliteration of “{text}”: {'; '.join(doubts)}.")
            if finding in ("cyrillic", "greek") and any(
                letter_script(letter) == "Latn" for letter in text if letter not in "IVXL"
            ):
                trace.doubt(f"“{text}” mixes Latin letters with another script.")
            text = " ".join(latin.split())
        if script_of(text) not in ("Latn", None):
            trace.doubt(f"No table covers all letters of “{text}”; give a romanised form.")
    return Converted(text, conversion)


@lexicon.derived
def _all_telltales() -> frozenset[str]:
    return frozenset(letter for _, letters in _telltales() for letter in letters)


def _romanised(
    text: str, language: str, country: str | None, trace: Trace
) -> tuple[str | None, Romanised]:
    if _FRAKTUR.search(text) or "-Latf" in language:
        return "gothic", Romanised(_from_gothic(text), ())
    if alphabet := _slovene_alphabet(text, language):
        letters = lexicon.table("scripts")[alphabet]["letters"]
        doubt = "the printed table is hard to read, and Unicode has only look-alikes of its letters"
        return alphabet, Romanised(nfc(letter_by_letter(text, letters)), (doubt,))
    script = script_of(text)
    if script == "Grek":
        return "greek", from_greek(text)
    if script != "Cyrl":
        return None, Romanised(text, ())
    latin, doubts = from_cyrillic(text, language, country, trace.profile.style.cyrillic)
    if own := sorted(trace.profile.style.cyrillic.keys() & set(text.lower())):
        doubts += (f"the rulebook prints no table, and {', '.join(own)} follow national usage",)
    return "cyrillic", Romanised(latin, doubts)


def _from_gothic(text: str) -> str:
    """Unicode has Fraktur as mathematical letters. A small e above a vowel is its umlaut."""
    plain = unicodedata.normalize("NFKC", text.replace("\u0364", "\u0308"))
    return letter_by_letter(plain, lexicon.table("scripts")["gothic"]["letters"])


def _slovene_alphabet(text: str, language: str) -> str | None:
    """By the language tag; or, in a Slovene name in Latin letters, by a letter of its own."""
    for alphabet in ("metelko", "dajnko"):
        if language.endswith(alphabet):
            return alphabet
    for alphabet, telltales in _telltales() if language == "sl" else ():
        if not telltales.isdisjoint(text) and re.search("[a-z]{2}", text):
            return alphabet
    return None


@lexicon.derived
def _telltales() -> list[tuple[str, frozenset[str]]]:
    tables = lexicon.table("scripts")
    return [(name, frozenset(tables[name]["telltales"])) for name in ("dajnko", "metelko")]
