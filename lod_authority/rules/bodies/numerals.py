"""Numbers in the names of bodies (ZNAČKA 3.2.1 c; AACR2R 24.13 type 3, 24.24)."""

import re

from lod_authority.model.text import capitalise
from lod_authority.rules.bodies.context import Body, opening_capital
from lod_authority.rules.language import numbers
from lod_authority.rules.language.inflection import Word
from lod_authority.rules.persons.known_names import is_forename
from lod_authority.rules.trace import Trace

_NUMBER = re.compile(r"[0-9]{1,6}")
_MAY_HOLD_NUMBER = re.compile(r"[0-9]|[IVXLC](?:e|er|ème|th)?\b")
_MAY_BE_NUMBER = re.compile("[0-9IVXLC]")
_BETWEEN_FIGURES = re.compile("[0-9][.,/-][0-9]")
_SURE_OF_GENDER = ("sl", "hr", "en")


def spell_out(body: Body, trace: Trace) -> Body:
    """A number is written in words, in the language of the heading."""
    text, words = body.text, body.words
    if not _MAY_HOLD_NUMBER.search(text):
        return body
    figured = _BETWEEN_FIGURES.search(text)
    for at, word in reversed(list(enumerate(words))):
        if not _MAY_BE_NUMBER.match(word.text):
            continue
        stop = body.text[word.end : word.end + 1] == "."
        if not (number := _number(word, words[:at], words[at + 1 :], stop)):
            continue
        value, is_ordinal = number
        language = body.language or body.profile.language
        if is_ordinal:
            spelt = numbers.ordinal(value, language, _gender(words[at + 1 :], body, language))
        else:
            spelt = numbers.cardinal(value, language)
        if not spelt or figured:
            trace.doubt(f"The number “{word.text}” in the name should be written in words.")
            continue
        if not body.language or (is_ordinal and language not in _SURE_OF_GENDER):
            trace.doubt(f"Check the language and the ending of “{spelt}”, written for {word.text}.")
        trace.cite("numeral", f"“{word.text}” is written in words as “{spelt}”")
        if at == 0 or (language == "en" and words[0].text.istitle()):
            spelt = capitalise(spelt)
        text = text[: word.start] + spelt + text[word.end + (stop and is_ordinal) :]
    return body.named(text)


def _number(
    word: Word, before: tuple[Word, ...], after: tuple[Word, ...], stop: bool
) -> tuple[int, bool] | None:
    if _NUMBER.fullmatch(word.text):
        return int(word.text), stop and bool(after)
    figures = numbers.read_figures(word.text)
    if not figures or word.text[0].isdigit():
        return figures
    # Roman figures are a number only before a noun: not an initial, nor a ruler's number.
    initial = len(word.text) == 1 and word.text != "I" and after and after[0].text.istitle()
    regnal = before and before[-1].text.istitle() and is_forename(before[-1].text)
    acronym = not stop and (word.text == "I" or before or len(word.text) == 1)
    return None if not after or initial or regnal or acronym else figures


def _gender(after: tuple[Word, ...], body: Body, language: str) -> str:
    if not after:
        return "masculine"
    noun = after[0]
    if body.lists.has_form(noun.key, "months") and language in ("sl", "hr", "cs", "sk"):
        return "masculine" if body.lists.has(noun.key, "months") else "genitive"
    return numbers.gender_of(noun.text, language)


def ordinal_last(body: Body, trace: Trace) -> Body:
    """The number of a numbered unit follows its name."""
    words = body.words
    figures = numbers.read_figures(words[0].text)
    if not figures or len(words) < 2:
        return body
    number = body.text[: words[1].start].strip()
    if not number.endswith(".") and not (figures[1] and len(number) > 1):
        return body
    trace.cite("ordinal-last", f"the number “{number}” follows the name")
    return body.named(f"{opening_capital(body.text[words[1].start :])}, {number}")
