"""The other names that the name of a body holds or points to."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lod_authority.gazetteer import is_area, towns_called
from lod_authority.matcher.body_words import abbreviates
from lod_authority.matcher.clues import Clue
from lod_authority.matcher.personal_names import TOKEN
from lod_authority.matcher.places import country_of, is_place
from lod_authority.matcher.words import is_forename, word

_MARKS = re.compile(r'[("„“«»]| [-–—] |--')
_QUALIFIED = re.compile(r"([^()]+?) *(?:\(([^()]+)\))?((?: *\([^()]+\))*)\.?")
_DASH = re.compile(r" [-–—] |--")
_QUOTED = re.compile(r'\w[^"„“«»]* ["„“«»]([^"„“”«»]+)["“”«»]')
_FEWEST_QUOTED = 3  # words; shorter names, as Sloboda is, are shared by bodies of every kind
_LONGEST = 300  # letters


Implied = tuple[str, Clue]  # a further name, and why it is one


class Source(NamedTuple):
    name: str  # as it is written
    clues: tuple[Clue, ...] = ()  # how the form follows from it


def forms_of(names: Sequence[str], towns: bool = False) -> dict[str, Source]:
    """The names, and then those that they imply.

    With `towns`, also the own name of a town that is given in another language.
    """
    forms = {name: Source(name) for name in names}
    for name in names:
        if len(name) < _LONGEST and _MARKS.search(name):
            for text, clue in (*_held(name), *(_town(name) if towns else ())):
                forms.setdefault(text, Source(name, (clue,)))
    return forms


@lru_cache(1 << 13)
def _held(name: str) -> tuple[Implied, ...]:
    if not (parts := _QUALIFIED.fullmatch(name)):
        return ()
    bare, inside, further = parts.groups("")
    qualifiers = name[parts.end(1) :]
    found = list(_glosses(bare, inside, further))
    if len(halves := _DASH.split(bare)) == 2:
        found += _glosses(halves[0], halves[1], qualifiers)
    if (quoted := _QUOTED.fullmatch(bare)) and _is_a_title(quoted[1]):
        found.append((quoted[1] + qualifiers, Clue("name-quoted", (quoted[1],))))
    return tuple(found)


def _glosses(first: str, second: str, qualifiers: str) -> Iterator[Implied]:
    """Where an acronym stands beside its words, each is a name. The words qualify the acronym."""
    for short, long in ((first, second), (second, first)):
        if " " not in short and abbreviates(short, long) and _is_a_name(long):
            clue = Clue("acronym-glossed", (short, long))
            yield long + qualifiers, clue
            if short[2:]:
                yield f"{short} ({long}){qualifiers}", clue


def _is_a_name(text: str) -> bool:
    """Unlike the usual qualifiers: a place, or a word or two for a kind."""
    tokens = TOKEN.findall(text)
    named = len(tokens) > 2 or (len(tokens) == 2 and tokens[1][0].isupper())
    return named and not re.search("[:;]", text) and not is_place(text.partition(",")[0])


def _is_a_title(text: str) -> bool:
    """A school and a choir may be named after one person."""
    words = list(map(word, TOKEN.findall(text)))
    personal = any(is_forename(w) or (w.is_initial and w.text.isupper()) for w in words[:2])
    return len(words) >= _FEWEST_QUOTED and not personal


@lru_cache(1 << 12)
def _town(name: str) -> tuple[Implied, ...]:
    """Only if its country is all that qualifies it, and has one town of the name."""
    parts = _QUALIFIED.fullmatch(name)
    if not (parts and parts[2] and not parts[3] and parts[2][0].isupper()):
        return ()
    bare, country = parts[1], parts[2]
    towns = [each.name for each in towns_called(bare) if each.country == country_of(country)]
    if len(towns) != 1 or word(towns[0]).plain == word(bare).plain or is_area(bare):
        return ()
    return ((f"{towns[0]} ({country})", Clue("town-renamed", (bare, towns[0]))),)
