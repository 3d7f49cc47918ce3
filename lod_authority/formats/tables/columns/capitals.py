"""Names that come in capitals, wholly or with the surname alone."""

import re
from functools import cache
from typing import Any

from lod_authority.formats.tables.columns.words import Reading, data
from lod_authority.model.text import fold, nfc

_NUMERAL = re.compile(r"(?=[IVX])X{0,3}(?:IX|IV|V?I{0,3})[.,]?")
_SYLLABLE = re.compile("[aeiouyаеиоуыэюяіαεηιουω]|[^rl][rlр][^rl]")


def without_capitals(name: str) -> Reading:
    """`ANA KOS`; and `KOS Ana` or `Ana KOS`, whose capitals show the surname."""
    words = name.split()
    if name.isupper():
        if not any(is_capitals(word, 3 if words[1:] else 4) for word in words):
            return Reading({"name": name})
        return Reading({"name": recased(name)}, doubt=recasing(name, recased(name)))
    marked = [at for at, word in enumerate(words) if is_capitals(word)]
    if not marked or words[0].lower() in name_words("before-monograms"):
        return Reading({"name": name})
    start, end = marked[0], marked[-1] + 1
    while start and is_particle(words[start - 1]):
        start -= 1
    before, after = words[:start], words[end:]
    surname = " ".join(
        _word(word, leads=False) if word.isupper() else word for word in words[start:end]
    )
    facts: dict[str, Any] = {"name": " ".join([*before, surname, *after])}
    leads = all(word.endswith(".") and len(word) > 2 for word in before)  # titles at most
    if not leads:
        facts["surname"] = surname.rstrip(",")
    elif after and not surname.endswith(","):
        forenames, comma, rest = " ".join(after).partition(",")
        facts = {"name": " ".join([*before, forenames, surname]) + comma + rest, "surname": surname}
    return Reading(facts, doubt=recasing(name, facts["name"]))


def recased(name: str) -> str:
    words = name.split()
    # A first word is no particle, unless it begins a surname that comes first.
    leads = [at == 0 and not ("," in name and "," not in word) for at, word in enumerate(words)]
    leads = [lead or (at > 0 and _opens_forenames(words, at)) for at, lead in enumerate(leads)]
    if "," not in name and len(words) > 1 and not words[-1].endswith("."):
        leads[-1] = leads[-1] or not _NUMERAL.fullmatch(words[-1])
    return " ".join(map(_word, words, leads))


def _opens_forenames(words: list[str], at: int) -> bool:
    return words[at - 1].endswith(",") and sum(word.endswith(",") for word in words[:at]) == 1


def _word(word: str, leads: bool) -> str:
    """A word that `leads` is a name, whatever else it could be: Al, Di, Xi."""
    if not leads and _NUMERAL.fullmatch(word):
        return word
    if not leads and is_particle(word):
        return word.lower()
    if not leads and (letters := _letters().get(word.strip(",."))):
        return word.replace(letters.upper(), letters)
    cased = re.sub(r"[^\W\d_]+", _capitalised, word)
    return nfc(re.sub(r"\bMc(\w)", lambda found: f"Mc{found[1].upper()}", cased))


def _capitalised(letters: re.Match[str]) -> str:
    return letters[0][0] + letters[0].replace("İ", "I").lower()[1:]


def is_capitals(word: str, least: int = 3) -> bool:
    """Whether it is a name in capitals, and no initials, numeral, year or degree."""
    if not word.removeprefix("Mc").isupper() or re.search(r"^\(|[.0-9]", word):
        return False
    if _NUMERAL.fullmatch(word) or word.rstrip(",") in _letters():
        return False
    return sum(map(str.isalpha, word)) >= least and bool(_SYLLABLE.search(fold(word)))


def is_particle(word: str) -> bool:
    return word.lower() in name_words("particles")


def recasing(name: str, cased: str) -> str:
    return f"“{name}” came in capitals, and was read as “{cased}”."


@cache
def name_words(key: str) -> frozenset[str]:
    return frozenset(data("values")["names"][key].split())


@cache
def _letters() -> dict[str, str]:
    return {letters.upper(): letters for letters in name_words("letters")}
