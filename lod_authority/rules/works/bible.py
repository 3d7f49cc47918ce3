"""Knowing a title of the Bible or of one of its books (ZNAČKA 4.4)."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from lod_authority.rules import lexicon
from lod_authority.rules.language import numbers
from lod_authority.rules.language.inflection import keys_of

Keys = tuple[str, ...]
_TESTAMENTS = {"old": "V. T.", "new": "N. T."}
_LANGUAGES = ("sl", "cs", "sk", "hr", "de", "en", "fr", "it", "es", "la")
_COMPOUND = re.compile(r"(\w{3,}?)(evangelium|brief|buch)")


class Scripture(NamedTuple):
    parts: tuple[str, ...]  # what follows “Biblia”
    exact: bool  # the title has no words beyond those that were recognised


def scripture(title: str, parts: Iterable[str], language: str | None) -> Scripture | None:
    """The testament and the book that a title and its parts come to, if they are the Bible's."""
    keys, named = _without(keys_of(title), "bible")
    keys, both = _without(keys, "both-testaments")
    testaments = set()
    found = None
    for rest in (keys, *map(keys_of, parts)):
        for testament in _TESTAMENTS:
            rest, there = _without(rest, f"{testament}-testament")
            testaments |= {testament} if there else set()
        certain = named or bool(testaments)
        found = _book(rest, language, certain) or found
        if not (certain or both or found):
            return None
        keys = rest if set(rest) - _listed("filler") else keys if rest is keys else ()
    if found:
        return Scripture((_TESTAMENTS[found["testament"]], found["latin"]), True)
    whole = both or len(testaments) != 1
    exact = not set(keys) - _listed("filler") - {"i"}
    return Scripture(() if whole else (_TESTAMENTS[testaments.pop()],), exact)


def _without(keys: Keys, kind: str) -> tuple[Keys, bool]:
    for phrase in _phrases(lexicon.table("bible")[kind]):
        for at in range(len(keys)) if phrase[0] in keys else ():
            if keys[at : at + len(phrase)] == phrase:
                return _without(keys[:at] + keys[at + len(phrase) :], kind)[0], True
    return keys, False


def _book(keys: Keys, language: str | None, certain: bool) -> dict[str, str] | None:
    bare = _bare(keys)
    for book, latin, titles in _books():
        if (certain and keys == latin) or (bare and bare in titles):
            return dict(book)

    parts = [part for whole in keys for part in _split(whole)]
    if _words_of_books().isdisjoint(parts):
        return None
    words: set[str] = set()
    number = kind = None
    for key in parts:
        noun = next((each for each in ("gospel", "epistle", "book") if key in _listed(each)), None)
        if noun:
            kind = noun
        elif value := _number(key, language):
            number = value
        elif key not in _listed("filler"):
            words.add(key)
    for book, _, _ in _books() if words else ():
        if (
            book.get("number") == number
            and words <= _keys(book["words"])
            and (not (needs := _keys(book.get("needs", ""))) or needs & words)
            and (kind == book["kind"] or (not kind and (certain or number or book.get("alone"))))
        ):
            return dict(book)
    return None


@lexicon.derived
def _books() -> list[tuple[dict[str, Any], Keys, frozenset[Keys]]]:
    """Each book with its Latin title, and with its other titles as `_bare` gives them."""
    return [
        (book, keys_of(book["latin"]), frozenset(map(_bare, _phrases(book.get("titles", "")))))
        for book in lexicon.table("bible")["books"]
    ]


@lexicon.derived
def _words_of_books() -> frozenset[str]:
    return frozenset().union(*(_keys(book["words"]) for book, _, _ in _books()))


def _bare(keys: Keys) -> Keys:
    filler = _listed("filler")
    return tuple(key for key in keys if key not in filler)


def _split(key: str) -> Keys:
    return match.groups() if (match := _COMPOUND.fullmatch(key)) else (key,)


def _number(key: str, language: str | None) -> int | None:
    if figures := numbers.read_figures(key.upper()) or numbers.read_figures(key):
        return figures[0] if figures[0] <= 5 else None
    spelt = (
        numbers.read_ordinal((key,), code) for code in ([language] if language else _LANGUAGES)
    )
    return next((found[0] for found in spelt if found), None)


def _listed(kind: str) -> frozenset[str]:
    return _keys(lexicon.table("bible")[kind])


@lexicon.derived
def _keys(words: str) -> frozenset[str]:
    return frozenset(keys_of(words))


@lexicon.derived
def _phrases(listed: str) -> list[Keys]:
    return sorted(filter(None, map(keys_of, listed.split(","))), key=len, reverse=True)
