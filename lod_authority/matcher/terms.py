"""The terms under which a bearer stands in a name index.

A store keeps its terms, so a change to them, or to the sounds in words.toml, needs a migration.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from lod_authority.matcher import body_names
from lod_authority.matcher.personal_names import TOKEN, readings
from lod_authority.matcher.words import Word, word
from lod_authority.model.bearer import Bearer
from lod_authority.model.dates import exact_year

# A search finds the records that have one term of each of its groups.
Search = Sequence[Sequence[str]]
_VOWELS = re.compile("(?<=.)[aeiouh]")
DOTTED = re.compile(r"(?:[^\W\d_]\. ?){2,}[^\W\d_]\.?")  # an acronym, which is also one word
_EDGE = 3  # one slip leaves either the head or the tail of a word whole
_SHORT = (1, 2, 3)  # letters; a beginning of this length is a term of its own
_REMEMBERED = 1 << 16  # words


def terms_of(bearer: Bearer) -> str:
    """A word's terms are remembered as one text, which is small and lies in one place in memory."""
    label, group = bearer.label, bearer.group
    found = [f"g{group}", _year("b", bearer.birth), _year("d", bearer.death)]
    found += map(_in_label, TOKEN.findall(label))
    for name in bearer.names:
        if name != label:
            found += map(_in_any_name, TOKEN.findall(name))
        if DOTTED.fullmatch(name):
            found.append(_in_any_name(name))
        if group in ("person", None):
            for reading in readings(name):
                found += map(_as_surname, reading.surnames)
                found += map(_as_forename, reading.forenames)
        if group != "person":
            body = body_names.indexed(name)
            found += map(_in_a_body, body.words)
            found += (term for each in body.qualifiers for term in sounds(each))
            found += (f"n{number}" for number in body.numbers)
    return " ".join(sorted(set(" ".join(found).split())))


@lru_cache(_REMEMBERED)
def _year(event: str, edtf: str | None) -> str:
    return " ".join(year_terms(event, edtf))


@lru_cache(_REMEMBERED)
def _in_any_name(token: str) -> str:
    spellings = filter(None, (one := word(token)).spellings)
    beginnings = [f"p{each[:size]}" for each in spellings for size in _SHORT]
    return " ".join(typed(one) + beginnings)


@lru_cache(_REMEMBERED)
def _in_label(token: str) -> str:
    return " ".join([_in_any_name(token), *typed(one := word(token), "l"), as_spelt(one)])


@lru_cache(_REMEMBERED)
def _as_surname(one: Word) -> str:
    return " ".join(sounds(one) + inexact(one))


@lru_cache(_REMEMBERED)
def _as_forename(one: Word) -> str:
    return " ".join(sounds(one) + initials(one))


@lru_cache(_REMEMBERED)
def _in_a_body(one: Word) -> str:
    return " ".join([*sounds(one), consonants(one)])


def of_groups(groups: Iterable[str]) -> Search:
    """What narrows a search to bearers of these groups; nothing if there are none."""
    return [terms] if (terms := [f"g{group}" for group in groups]) else []


def typed(one: Word, where: str = "w") -> list[str]:
    """A whole word as it is typed: in any name, or with `l` in the label."""
    return [f"{where}{spelling}" for spelling in sorted(one.spellings) if spelling]


def beginning(one: Word) -> list[str]:
    """What a word that is being typed is the beginning of, in any name.

    A short beginning is a term of its own, since too many words share it to gather them all.
    """
    spellings = sorted(filter(None, one.spellings))
    return [f"p{each}" if len(each) in _SHORT else f"w{each}*" for each in spellings]


def sifted(words: Sequence[Word]) -> tuple[Search, Search]:
    """For the beginnings of many words: a search by their first letters, and a sieve for the rest.

    Together those letters are rare, so no long list of a common word has to be gathered.
    """
    spelt = [sorted(filter(None, each.spellings)) for each in words]
    search = [[f"p{each[: max(_SHORT)]}" for each in spellings] for spellings in spelt]
    return search, [[f"w{each}*" for each in spellings] for spellings in spelt]


def as_spelt(one: Word) -> str:
    """A word of the label with its diacritics, or in its own script."""
    return (
        f"l{one.plain}"
        if one.text.isascii()
        else f"x{''.join(filter(str.isalnum, one.text.lower()))}"
    )


def as_year(one: Word) -> list[str]:
    """What a number may be the year of."""
    return [f"b{one.plain}", f"d{one.plain}"] if one.plain.isdigit() else []


def sounds(one: Word) -> list[str]:
    return [f"s{sound}" for sound in one.sounds]


def initials(one: Word) -> list[str]:
    return [f"i{sound[:1]}" for sound in one.sounds]


def consonants(one: Word) -> str:
    return f"c{_VOWELS.sub('', one.sounds[0])}"


def inexact(one: Word) -> list[str]:
    sound = one.sounds[0]
    return [consonants(one), f"h{sound[:_EDGE]}", f"t{sound[-_EDGE:]}"]


def year_terms(event: str, edtf: str | None, slack: int = 0) -> list[str]:
    if (year := exact_year(edtf)) is None:
        return []
    return [f"{event}{near}".replace("-", "m") for near in range(year - slack, year + slack + 1)]
