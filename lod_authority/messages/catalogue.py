"""The files in `catalogues/`: English messages with parameters, and their translations."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent / "catalogues"
PARAMETER = re.compile(r"\{(\d)(?::([a-z-]+))?\}")
Translations = Mapping[str, str]  # by language


class Message(NamedTuple):
    pieces: tuple[str, ...]  # the English before, between and after the parameters
    parameters: tuple[tuple[str, str], ...]  # the number and the kind of each
    translations: Translations
    longest: str  # of the pieces; looking for it rules most messages out at little cost

    def readings(self, text: str) -> Iterator[tuple[str, ...]]:
        """The values of the parameters with which this message would be that text."""
        if not self.parameters:
            return iter([()] * (text == self.pieces[0]))
        first, *between, last = self.pieces
        if not (text.startswith(first) and text.endswith(last)):
            return iter(())
        return _splits(text[len(first) : len(text) - len(last)], between)


class Catalogue(NamedTuple):
    messages: list[Message]  # those that say most come first, so that the closest fit is found
    words: dict[str, dict[str, Translations]]  # for each kind of parameter, its values


@cache
def catalogue() -> Catalogue:
    messages: list[Message] = []
    words: dict[str, dict[str, Translations]] = {}
    for path in sorted(FOLDER.glob("*.toml")):
        entries = tomllib.loads(path.read_text(encoding="utf-8"))
        for kind, values in entries.pop("words", {}).items():
            words.setdefault(kind, {}).update(values)
        messages += (_message(*entry) for entry in entries.items())
    messages.sort(key=lambda message: -sum(map(len, message.pieces)))
    return Catalogue(messages, words)


def _message(english: str, translations: Translations) -> Message:
    pieces = PARAMETER.split(english)[::3]
    parameters = tuple(PARAMETER.findall(english))
    return Message(tuple(pieces), parameters, translations, max(pieces, key=len))


def _splits(text: str, separators: list[str]) -> Iterator[tuple[str, ...]]:
    """Each way to cut a text at the separators, in their order, into parts that are not empty."""
    if not separators:
        yield from [(text,)] * bool(text)
        return
    separator, *later = separators
    at, possible = 0, True
    while possible and (at := text.find(separator, at + 1)) > 0:
        possible = False  # what does not fit after this place fits after no later one
        for rest in _splits(text[at + len(separator) :], later):
            possible = True
            yield (text[:at], *rest)
