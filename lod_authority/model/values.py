"""Checks of single values in a description. Each returns the value in its canonical form."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar
from urllib.parse import quote

from lod_authority.model.dates import read_date, read_period
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import check_id
from lod_authority.model.languages import language_tag
from lod_authority.model.limits import LONGEST_NAME
from lod_authority.model.text import UNWRITABLE, tidy

T = TypeVar("T")

_LONGEST_CODE = 30
_COUNTRY = re.compile("[A-Z]{2}")
_COUNT = re.compile(r"([0-9]{1,9})(\.0)?")
_WEB_ADDRESS = re.compile(r"(https?://)(\w[\w.-]*(?::[0-9]+)?(?:[/?#].*)?)", re.IGNORECASE)
_NOT_IN_IRI = re.compile(r'[\s<>"{}|\\^`]|%(?![0-9A-Fa-f]{2})')
_FLAGS = {
    **dict.fromkeys(("true", "yes", "y", "1", "x", "da", "ano", "ja", "tak", "oui"), True),
    **dict.fromkeys(("false", "no", "n", "0", "ne", "nein", "nie", "non"), False),
}


def text(value: object) -> str:
    if isinstance(value, str) and value.isprintable() and (tidied := tidy(value)):
        return tidied
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)  # data frames write a column of numbers with gaps so
    if isinstance(value, bool) or not isinstance(value, (str, int)):
        raise RecordError("must be text")
    if bad := UNWRITABLE.search(str(value)):
        raise RecordError(f"holds the control character U+{ord(bad[0]):04X}")
    if not (tidied := tidy(str(value))):
        raise RecordError("is empty")
    return tidied


def name(value: object) -> str:
    if not isinstance(value, str):
        raise RecordError("must be text")
    return phrase(value)


def phrase(value: object) -> str:
    """A text that may come to stand in a heading, and so is no longer than a name."""
    if (
        isinstance(value, str)
        and value.isascii()
        and value.isalnum()
        and len(value) < _LONGEST_CODE
    ):
        return value  # a code, a keyword or a year, as most values are
    if len(checked := text(value)) > LONGEST_NAME:
        raise RecordError(f"is longer than {LONGEST_NAME:,} characters")
    return checked


def record_id(value: object) -> str:
    return check_id(text(value))


def flag(value: object) -> bool:
    if isinstance(value, bool):
        return value
    if (known := _FLAGS.get(str(value).strip().lower())) is None:
        raise RecordError("must be true or false")
    return known


def count(value: object) -> int:
    if not (whole := _COUNT.fullmatch(str(value).strip())):
        raise RecordError(f"“{value}” is not a whole number of 0 or more")
    return int(whole[1])


def ordinal(value: object) -> int:
    if not (number := re.fullmatch(r"([1-9][0-9]{0,3})(\.0?|st|nd|rd|th)?", str(value).strip())):
        raise RecordError(f"“{value}” is not a number such as 7")
    return int(number[1])


def date(value: object) -> str:
    return read_date(phrase(value).removesuffix(".0"))


def period(value: object) -> str:
    return read_period(phrase(value))


def language(value: object) -> str:
    if not (tag := language_tag(phrase(value))):
        raise RecordError(f"“{value}” is not a language tag such as sl, cs or sr-Latn")
    return tag


def country(value: object) -> str:
    if not _COUNTRY.fullmatch(code := phrase(value).upper()):
        raise RecordError(f"“{value}” is not a two-letter country code such as SI or CZ")
    return "GB" if code == "UK" else code


def web_address(value: object) -> str:
    """Only http and https, since a page links to it."""
    address = re.sub(r"^(?=www\.)", "http://", text(value), flags=re.IGNORECASE)
    if not (found := _WEB_ADDRESS.fullmatch(address)):
        raise RecordError(f"“{value}” is not a web address that begins with http:// or https://")
    return found[1].lower() + _NOT_IN_IRI.sub(lambda char: quote(char[0]), found[2])


def wording(value: object) -> dict[str, str]:
    if isinstance(value, Mapping):
        return {"" if key == "" else language(key): phrase(words) for key, words in value.items()}
    return {"": phrase(value)}


def one_of(choices: Sequence[str], **aliases: str) -> Callable[[object], str]:
    def check(value: object) -> str:
        if isinstance(value, str) and value in choices:
            return value
        word = phrase(value).lower()
        if word not in choices and word not in aliases:
            raise RecordError(f"“{value}” is not one of {', '.join(choices)}")
        return aliases.get(word, word)

    return check


def list_of(check: Callable[[object], T]) -> Callable[[object], tuple[T, ...]]:
    """A check for a list, which also takes a single value."""
    return lambda value: tuple(map(check, value if isinstance(value, (list, tuple)) else [value]))
