"""Numbers in figures and in words: from `data/numbers.toml`, and else from the Unicode CLDR."""

import re
from functools import cache
from typing import TYPE_CHECKING, Any

from lod_authority.rules import lexicon
from lod_authority.rules.language.inflection import words_of

if TYPE_CHECKING:
    from unicode_rbnf import RbnfEngine

_ROMAN = re.compile(r"(?=.)C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
_FIGURES = re.compile(r"([0-9]{1,3}|[IVXLC]+)(st|nd|rd|th|e|er|re|ère|ème|eme|de|ste|[ºªoa])?")
_HIGHEST_IN_WORDS = 100
GENDERS = ("masculine", "feminine", "neuter")


def roman_value(text: str) -> int | None:
    if not _ROMAN.fullmatch(text := text.removesuffix(".")):
        return None
    values = [_VALUES[letter] for letter in text]
    return sum(-v if v < after else v for v, after in zip(values, [*values[1:], 0], strict=True))


def read_figures(word: str) -> tuple[int, bool] | None:
    """The value of `4`, `4th`, `XV` or `XVe`, and whether its shape shows an ordinal."""
    match = _FIGURES.fullmatch(word)
    if not match or (match[1].isalpha() and (match[2] or "") not in ("", "e", "er", "ème", "th")):
        return None
    if match[1].isdigit():
        return int(match[1]), bool(match[2])
    # A lone L or C is an initial, and Le and Ce are French words.
    value = None if match[1] in "LC" else roman_value(match[1])
    return (value, True) if value else None


def read_ordinal(keys: tuple[str, ...], language: str | None) -> tuple[int, int] | None:
    """The value of the ordinal in words that these folded words begin with, and its length."""
    known = _ordinals(language or "en")
    sizes = range(min(len(keys), 3), 0, -1)
    return next(((known[keys[:size]], size) for size in sizes if keys[:size] in known), None)


def cardinal(number: int, language: str) -> str | None:
    own = _own(language)
    if "units" in own:
        return _slovene_cardinal(number, own)
    engine = _engine(own.get("cldr", language))
    if not engine:
        return None
    spelt = engine.format_number(number).text_by_ruleset
    text = spelt.get("spellout-numbering") or next(iter(spelt.values()))
    return text.replace(" i ", " ") if own.get("cldr") == "hr" else text


def ordinal(number: int, language: str, gender: str) -> str | None:
    own = _own(language)
    if "ordinals" not in own:
        spelt = _cldr_ordinals(number, language)
        names = (own.get(gender), gender, "", "masculine", "common")
        rulesets = (f"spellout-ordinal-{name}".rstrip("-") for name in names)
        return next((spelt[name] for name in rulesets if name in spelt), None)
    if not 0 < number <= _HIGHEST_IN_WORDS:
        return None
    small, tens = own["ordinals"].split(","), own["tenths"].split(",")

    def agreeing(word: str) -> str:
        changes = (re.subn(end, new, word.strip()) for end, new in own.get(gender, ()))
        return next((changed for changed, times in changes if times), word.strip())

    ten, unit = divmod(number, 10)
    if number < 20 or not unit:
        return agreeing(small[number - 1] if number < 20 else tens[ten - 2])
    return str(own["compound"]).format(
        tenth=agreeing(tens[ten - 2]),
        unit_th=agreeing(small[unit - 1]),
        ten=cardinal(ten * 10, language),
        unit=cardinal(unit, language),
    )


def gender_of(word: str, language: str) -> str:
    """The gender that a noun's or an adjective's ending suggests."""
    endings = _own(language).get("endings", {})
    return next((g for g, end in endings.items() if re.search(end, word.lower())), "masculine")


def _own(language: str) -> dict[str, Any]:
    table = lexicon.table("numbers")
    own: dict[str, Any] = table.get(table["like"].get(language, language), {})
    return own


def _slovene_cardinal(number: int, own: dict[str, Any]) -> str:
    """The CLDR puts Slovene units after the tens, which the language does not."""
    units, tens, hundreds = (own[key].split() for key in ("units", "tens", "hundreds"))
    if number >= 1000:
        count, rest = divmod(number, 1000)
        parts = [_slovene_cardinal(count, own) if count > 1 else "", own["thousand"]]
    elif number >= 100:
        count, rest = divmod(number, 100)
        parts = [hundreds[count - 1]]
    else:
        ten, unit = divmod(number, 10)
        return str(units[number] if ten < 2 else f"{units[unit]}in" * bool(unit) + tens[ten - 2])
    return " ".join(filter(None, [*parts, _slovene_cardinal(rest, own) if rest else ""]))


@lexicon.derived
def _ordinals(language: str) -> dict[tuple[str, ...], int]:
    known = {}
    own = _own(language)
    for number in range(1, _HIGHEST_IN_WORDS + 1):
        if "ordinals" in own:
            forms = {ordinal(number, language, gender) or "" for gender in (*GENDERS, "plural")}
        else:
            forms = set(_cldr_ordinals(number, language).values())
        for form in (*forms, *own.get("also", {}).get(str(number), "").split()):
            known[tuple(word.key for word in words_of(form))] = number
    return known


def _cldr_ordinals(number: int, language: str) -> dict[str, str]:
    from unicode_rbnf import FormatPurpose

    try:
        engine = _engine(language)
        return engine.format_number(number, FormatPurpose.ORDINAL).text_by_ruleset if engine else {}
    except ValueError:  # the language has no ordinals there
        return {}


@cache
def _engine(language: str) -> "RbnfEngine | None":
    from unicode_rbnf import RbnfEngine  # slow to import, and most names hold no number

    supported = language in RbnfEngine.get_supported_languages()
    return RbnfEngine.for_language(language) if supported else None
