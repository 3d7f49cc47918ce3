"""From an English message to the same in another language."""

import re
from functools import lru_cache
from itertools import islice

from lod_authority.messages.catalogue import PARAMETER, Message, catalogue

LANGUAGES = ("en", "sl", "hr", "cs")
_QUOTES = {"sl": ("»", "«"), "hr": ("„", "”"), "cs": ("„", "“")}
_BETWEEN_QUOTED = re.compile("”(,| and| or) “")
_NEXT_CLAUSE = re.compile(r"\S; [a-z]+ ")
# Bounds on the search, since a parameter is users' text and may look like any message.
_MOST_READINGS = 12
_DEEPEST = 8


def translated(text: str, language: str) -> str:
    """A message in that language. One that the catalogues do not have stays English, whole."""
    return translation(text, language) or text


def translation(text: str, language: str) -> str | None:
    """None for a text that is no message of the catalogues."""
    return text if language == "en" else _recognised(text, language, _DEEPEST)


def word(kind: str, english: str, language: str) -> str:
    """One of our words, such as a label, from the catalogues' list for its kind."""
    return english if language == "en" else _value(english, kind, language, 0) or english


@lru_cache(1 << 12)
def _recognised(text: str, language: str, depth: int) -> str | None:
    if not (depth and text):
        return None
    found = _best(text, language, depth)
    if not found and text.endswith("."):  # a clause that was made a sentence
        clause = _best(text[0].lower() + text[1:-1], language, depth)
        found = clause and f"{clause[0].upper()}{clause[1:]}."
    return found


def _best(text: str, language: str, depth: int) -> str | None:
    for message in [each for each in catalogue().messages if each.longest in text]:
        for values in islice(message.readings(text), _MOST_READINGS):
            if said := _filled(message, values, language, depth):
                return said
    return None


def _filled(message: Message, values: tuple[str, ...], language: str, depth: int) -> str | None:
    """None where a value is not of its parameter's kind, so that the text is another message."""
    said: dict[str, str] = {}
    for (number, kind), value, before in zip(
        message.parameters, values, message.pieces, strict=False
    ):
        quoted = before.endswith("“") and not kind
        if not (own := value if quoted else _value(value, kind, language, depth - 1)):
            return None
        said[number] = own
    return PARAMETER.sub(lambda found: said[found[1]], message.translations[language])


def _value(text: str, kind: str, language: str, depth: int) -> str | None:
    match kind:
        case "" | "quoted" if text.startswith("“") and text.endswith("”"):
            return _requoted(text, language)
        case "":
            return None if _NEXT_CLAUSE.search(text) else text
        case "token":
            return None if " " in text else text
        case "message":
            return _recognised(text, language, depth)
        case "any":
            return _recognised(text, language, depth) or _value(text, "", language, depth)
        case "list":
            return ", ".join(
                _recognised(each, language, depth) or each for each in text.split(", ")
            )
    return catalogue().words.get(kind, {}).get(text, {}).get(language)


def _requoted(text: str, language: str) -> str:
    """Users' text stays as it is, but for the marks and conjunctions in “A” or “B”."""
    opening, closing = _QUOTES[language]
    inner = _BETWEEN_QUOTED.sub(
        lambda found: f"{closing}{word('conjunction', found[1], language)} {opening}", text[1:-1]
    )
    return f"{opening}{inner}{closing}"
