"""A superior's name within a subordinate's (ZNAČKA 3.7.2.1, 3.7.4.2; AACR2R 24.13, 24.18)."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lod_authority.rules.bodies.context import Body, Level, opening_capital
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import find, keys_of, words_of
from lod_authority.rules.language.vocabulary import UNITS, vocabulary


class Shortened(NamedTuple):
    """A name without those of the bodies and the jurisdiction above it."""

    body: Body
    without_bodies: Body  # with the jurisdiction, and any acronym, still in it
    superior: Level | None  # the lowest body that it named
    in_full: bool  # and not by an acronym
    jurisdiction: bool
    dropped: tuple[tuple[str, str], ...]  # the finding, and the words


def shorten(body: Body, superiors: Sequence[Level]) -> Shortened:
    short, partly = body, body
    named: list[tuple[Level, bool]] = []
    dropped = []
    had_jurisdiction = False
    for level in reversed(superiors):
        if level.kind == "jurisdiction":
            span, in_full = jurisdiction_in(short, level), False
        else:
            span, in_full = _body_in(short, level)
        if not span or (rest := _without(short, span)) is short:
            continue
        if level.kind == "jurisdiction":
            had_jurisdiction = True
            dropped.append(("jurisdiction-dropped", short.quote(span)))
        else:
            named.append((level, in_full))
            dropped.append(("parent-dropped", short.quote(span)))
            partly = rest if in_full and partly is short else partly
        short = rest
    superior, in_full = named[0] if named else (None, False)
    return Shortened(short, partly, superior, in_full, had_jurisdiction, tuple(dropped))


def _without(body: Body, span: range) -> Body:
    rest = body.without(span)
    if body.head and not rest.head and body.facts.kind != "meeting":
        return body
    return rest if span.start or rest is body else rest.named(opening_capital(rest.text))


def _body_in(body: Body, level: Level) -> tuple[range | None, bool]:
    links = ("of", "at", "articles")
    for name in sorted(level.names, key=len, reverse=True):
        if span := find(keys_of(name), body.words):
            start, words = span.start, body.words
            while start > 1 and body.text[words[start - 1].end : words[start].start] == "-":
                start -= 1  # its fuller name: Georg-August-Universität
            span = body.linked(range(start, span.stop), *links)
            # The second of two parents follows an “and”.
            if body.facts.co_parents and span.start > 1:
                span = body.linked(span, "links", *links)
            return span, True
    in_capitals = _in_capitals(body.text)
    for acronym in _acronyms(level) if in_capitals else ():
        if acronym in in_capitals:
            return body.linked(in_capitals[acronym], *links), False
    return None, False


@lru_cache(64)
def _in_capitals(text: str) -> dict[str, range]:
    """Where each run of up to three words in capitals first stands, by its letters."""
    words, runs = words_of(text), dict[str, range]()
    for start in range(len(words)):
        for end in range(start + 1, min(start + 3, len(words)) + 1):
            if sum(map(str.isupper, words[end - 1].text)) < 2:
                break
            runs.setdefault("".join(word.key for word in words[start:end]), range(start, end))
    return runs


def _acronyms(level: Level) -> Iterator[str]:
    lists = vocabulary(level.language)
    for name in level.names:
        words = [word for word in words_of(name) if not lists.is_link(word.key)]
        if len(words) > 1:
            yield "".join(word.key if word.text.isupper() else word.key[0] for word in words)


def jurisdiction_in(body: Body, level: Level) -> range | None:
    """Only as a noun, and not where the name would be unclear without it."""
    words, lists = body.words, body.lists
    names = [keys_of(name) for name in level.names]
    if level.state:
        names += countries.nouns(level.state, body.language)
        short = countries.abbreviations(level.state)
        for at, word in enumerate(words):
            if word.text in short and not _is_followed(body, at, names):
                return body.linked(range(at, at + 1), "of", "articles")
    for name in sorted(set(names), key=len, reverse=True):
        if not (core := find(name, words)):
            continue
        start, end = core.start, core.stop
        first = body.head.span.stop if body.head and body.head.span.start < start else 0
        while start > first and _is_generic(body, start - 1, core):
            start -= 1
        while end < len(words) and lists.has_form(words[end].key, "state", *UNITS) and core.start:
            end += 1
        formal = range(start, end) != core or any(
            lists.has_form(word.key, "state", *UNITS) for word in words[core.start : core.stop]
        )
        span = body.linked(range(start, end), "of", "articles", *(() if level.state else ("at",)))
        if formal or _stands_apart(body, span, core, name):
            return span
    if body.kind == "head-of-state" and len(words) > 1 and lists.has_form(words[-1].key, "state"):
        return body.linked(range(len(words) - 1, len(words)), "of", "articles")  # of the republic
    return None


def _is_followed(body: Body, at: int, names: list[tuple[str, ...]]) -> bool:
    """SR Slovenije is one name, though SR alone is another state's."""
    return any((span := find(name, body.words)) and span.start == at + 1 for name in names)


def _is_generic(body: Body, at: int, core: range) -> bool:
    word, lists = body.words[at], body.lists
    if lists.has(word.key, "of") and at and at == core.start - 1:
        return lists.has_form(body.words[at - 1].key, "state", *UNITS)  # the State of Illinois
    abbreviation = word.text.isupper() and word.text.endswith("R")
    return abbreviation or lists.has_form(word.key, "state", *UNITS)


def _stands_apart(body: Body, span: range, core: range, name: tuple[str, ...]) -> bool:
    """Whether a bare geographic name says whose the body is, and not what it is about."""
    words, lists = body.words, body.lists
    if not body.without(span).head:
        return False
    as_stated = tuple(word.key for word in words[core.start : core.stop]) == name
    if span.start == 0:
        return as_stated and body.language in ("en", "de")
    if span.stop < len(words) and not lists.is_link(words[span.stop].key):
        return False
    before = words[: span.start]
    if lists.has(words[span.start].key, "of") and body.language in ("sl", "cs", "hr", "sk"):
        return False  # there these words mean “for” and “at”
    topic = any(lists.has(word.key, "of", "at", "links") for word in before)
    return (
        span != core or not topic or (span.stop == len(words) and not lists.is_link(before[-1].key))
    )
