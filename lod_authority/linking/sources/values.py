"""Names, dates and identifiers as the sources write them, brought to the form that we compare."""

import re
import tomllib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib.resources import files
from typing import Any, TypeVar

from lod_authority.model.dates import split_date
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import (
    LCCN_CODES,
    as_compared,
    read_identifier,
    registry_of,
    source_id,
)
from lod_authority.model.text import tidy

_T = TypeVar("_T")
Identifier = tuple[str, str]

# Sources of a cluster whose forms no cataloguer established.
NO_LIBRARIES = ("ISNI|", "WKP|")

# Marks for sorting and for the direction of writing.
_MARKS = re.compile("[\x88\x89\x98\x9c\u200e\u200f\u202a-\u202e]|<<|>>")
_ADDITION = re.compile(
    r"[(\[]|[0-9]{3}|[0-9]+(?:\??[-–/]|(?:th|st|nd|rd) cent)|, [0-9]|, (?:f\. )?sec\."
)
_DATE_WORDS = re.compile(
    r"(?:[ ,]+(?:ca?|circa|approximately|asi|apm|ok|oko|um|fl|active|[bdmnr]|born|died)\.?)+$"
)
_ABBREVIATED = re.compile(r"(?:(?:^|[ ,.-])(?:[^\W\d_][\u0300-\u036f]*|[JS]r|St|Inc|Ltd|Co)|\.)\.$")
_DATE = re.compile(r"(-?)([0-9]{1,4}|[0-9]{2}[0-9X]X)(?:-([0-9]{1,2})(?:-([0-9]{1,2}))?)?")
_REGISTRIES = {"ISNI": "isni", "WKP": "wikidata", "VIAF": "viaf", "ORCID": "orcid"}


@cache
def knowledge(source: str) -> dict[str, Any]:
    """The data file on how a source words things."""
    return tomllib.loads((files(__package__) / "data" / f"{source}.toml").read_text("utf-8"))


def distinct(values: Iterable[_T | None]) -> tuple[_T, ...]:
    return tuple(value for value in dict.fromkeys(values) if value)


def clean(text: str) -> str:
    if text.isascii() and "<<" not in text:
        return " ".join(text.split())
    return tidy(_MARKS.sub("", text))


def trim(text: str) -> str:
    """Without the punctuation that parts subfields. An initial keeps its full stop."""
    text = text.strip(" ,،;:/")
    if text.endswith(".") and not _ABBREVIATED.search(text[-6:]):
        return text[:-1].rstrip(" ,")
    return text


def bare_name(text: str) -> str:
    """A person's name without the dates and additions that follow it in running text."""
    if (addition := _ADDITION.search(text, 1)) and not text[0].isdigit():
        text = _DATE_WORDS.sub("", text[: addition.start()].rstrip(" ,-"))
    return trim(text)


def inverted(surname: str, forename: str) -> str:
    return ", ".join(filter(None, (trim(surname), trim(forename))))


def life_date(text: str, doubt: str = "") -> str | None:
    """EDTF for `1898-07-22`, `1564-04-00`, `69`, `18XX` or `-43`, which is 43 BC."""
    match = _DATE.fullmatch(text.upper().replace(".", "X"))
    if not match or not match[2].strip("0"):
        return None
    sign, year, month, day = match.groups("")
    if sign and year.isdigit():
        sign, year = "-" * (int(year) > 1), str(int(year) - 1)
    parts = [sign + year.zfill(4), month.zfill(2), day.zfill(2)]
    if parts[1:] == ["01", "01"]:  # how a bare year is padded, far more often than New Year's Day
        del parts[1:]
    while parts and not split_date("-".join(parts)):
        parts.pop()
    return "-".join(parts) + doubt if parts else None


def spaced_id(code: str, value: str) -> str:
    """A library's id with the inner spaces under which VIAF files it."""
    value = source_id(code, value)
    if code in LCCN_CODES and (match := re.fullmatch("([a-z]{1,3})([0-9]{8}|[0-9]{10})", value)):
        return match[1].ljust(12 - len(match[2]) - (len(match[2]) == 8)) + match[2]
    return value.replace("RUNLRAUTH", "RU NLR AUTH ")


def identifier(code: str, value: str) -> Identifier | None:
    """What stands in `Bearer.identifiers` for an id under one of VIAF's codes, if it is sound."""
    if registry := _REGISTRIES.get(code):
        with suppress(RecordError):
            return registry, read_identifier(registry, value)
        return None
    value = source_id(code, value)
    return (code, value) if code and value else None


def coded_identifier(text: str) -> Identifier | None:
    """The same for `CODE|id`."""
    code, _, value = text.partition("|")
    return identifier(code, value)


def linked_identifier(url: str, but: str | None = "viaf") -> Identifier | None:
    """The same for a registry's URL. VIAF's own records point to other clusters than theirs."""
    registry = registry_of(url)
    if registry and registry != but:
        with suppress(RecordError):
            return as_compared(registry, read_identifier(registry, url))
    return None
