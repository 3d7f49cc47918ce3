"""Weighing where the surname begins, under a usage that enters a double one under its first part.

Each reading has evidence: named signs in the words that it takes for surnames, and in the name as a
whole. `data/readings.toml` has weights for each sign, and a reading's chance follows from the sum.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from math import exp, log1p
from typing import NamedTuple

from msgspec import Struct

from lod_authority.model.text import fold
from lod_authority.rules import lexicon
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.name_index import bearers, ending_odds
from lod_authority.rules.persons.usage import Usage
from lod_authority.rules.persons.words import Element, Pieces, elements_of, is_initial, join

Signs = Iterator[tuple[str, float]]
_ENGLISH = frozenset(["en", "us"])
_MOST_READINGS = 6
# Slavic names of two stems, and the forms that Latin and Greek ones take: Tihomir, Pankracij.
_FORENAME_ENDING = re.compile(r"..(slav|mir|bor|mil|ljub|drag|goj|voj|[^k]ij|ije)$")
_SURNAME_LISTS = ("sl", "hr", "cs", "de", "it", "fr", "es", "ca", "pl", "hu", "ro", "nl")
_OVERSEAS = frozenset(["ar", "hi", "ur", "id", "zh", "ja", "vi", "tr", "sw", "yo", "ig", "ha"])
_PORTUGUESE_SPELLING = re.compile(r"[ãõçêô]| d(?:a|as|o|os) |[nl]h|eir[ao]")
_SPANISH_SPELLING = re.compile(r"ñ|[áéíóú]\w*(?:ez|n)\b|[íú]as?\b")
_ROMANISED = re.compile("[āīūōḍḥṣṭẓṇṛśʻʼ]")
_SCANDINAVIAN = re.compile(r"[øåæ]|\w{3}(?:sen|sson)$")
_SLAVIC = re.compile("[čšžćđČŠŽ]")
_JOINED_SYLLABLES = re.compile("[a-z]-[a-z]")  # of a Chinese or a Korean forename
_SPANISH = frozenset(["es", "ca"])
_ROMANCE = frozenset(["it", "es", "ca"])
_ROMANCE_PREFIX = re.compile(r"d(?:[aeio]|el|ella|os|as) ")
_RUSSIAN_PATRONYMIC = re.compile(r"..[oei]vna |[oe]vi(č|ch|tch) \S+([oe]v|in|[iyo]j|ko|y)$")
_FATHERS_NAME = re.compile(r"(\w{3,})[oe]vi(?:č|ch|tch)")
_RUN_IN = re.compile(r"(Ma?c|D[aeiu]|L[ae]|Van|Fitz|[OD]['’])[A-Z][a-z]")  # McLean, DuBois
_VOWELS = ("a", "e", "i", "o")
_compiled = cache(re.compile)
_SURE_ENDING = re.compile(r".{2}(ová|[sc]k[áý]|ić|[oe]vi[cč]|wicz|[scz]ki|[^i]ez|escu)$")


class Bearer(Struct, frozen=True):
    """What is known of the person beside the name."""

    usage: Usage
    gender: str | None
    home: Usage  # that of the catalogue's own country


class Reading(NamedTuple):
    chance: float
    start: int  # the index of the surname's first piece, a prefix included


class Evidence(NamedTuple):
    signs: Mapping[int, Mapping[str, float]]  # for each place at which the surname can begin
    weights: str = "national"  # the table that weighs them: `general` where no usage is known


def weighed(pieces: Pieces, bearer: Bearer) -> list[Reading]:
    """The readings of a name, the likeliest first."""
    found, table = evidence(pieces, bearer)
    if len(found) == 1:
        return [Reading(1.0, *found)]
    weights = lexicon.bundled("readings")[table]
    scores = {
        start: sum([weights.get(sign, 0.0) * size for sign, size in signs.items()])
        for start, signs in found.items()
    }
    best = max(scores.values())
    total = sum([exp(score - best) for score in scores.values()])
    return sorted([Reading(exp(s - best) / total, at) for at, s in scores.items()], reverse=True)


def evidence(pieces: Pieces, bearer: Bearer) -> Evidence:
    elements = elements_of(pieces, bearer.usage)
    possible = _possible_starts(pieces, elements, bearer.usage)
    if len(possible) == 1:
        return Evidence({elements[possible[0]].start: {}})
    words = [join(pieces[element]) for element in elements]
    prefixed = [pieces[element.start].role != "name" for element in elements]
    if bearer.usage.name == "unknown" and looks_native(words, bearer.home):
        bearer = Bearer(bearer.home, bearer.gender, bearer.home)
    in_word = {
        at: _shown(_devotional(words[at]) if prefixed[at] else _of_word(words[at], words, bearer))
        for at in range(possible[0], possible[-1])
    }
    in_name = _shown(_of_name(words, bearer))
    found = {}
    for first in possible:
        signs = _shown(_of_shape(first, prefixed, bearer.usage))
        if first < len(words) - 1:
            signs |= in_name
        for at in range(first, possible[-1]):
            for sign, size in in_word[at].items():
                signs[sign] = signs.get(sign, 0.0) + size
        found[elements[first].start] = signs
    return Evidence(found, "national" if bearer.usage.lists else "general")


def _shown(signs: Signs) -> dict[str, float]:
    return {sign: size for sign, size in signs if size}


def odds_of_surname_first(words: Sequence[str], bearer: Bearer) -> float:
    """How much more the first word looks like a surname than the last does, in log odds."""
    weights = lexicon.bundled("readings")["national"]
    first, last = (
        sum([weights.get(sign, 0.0) * size for sign, size in _of_word(word, ["", ""], bearer)])
        for word in (words[0], words[-1])
    )
    return first - last


def looks_native(words: Sequence[str], usage: Usage) -> bool:
    """Whether a name has a forename of this usage, and its letters, endings or surnames too."""
    if not known_names.forename_genders(words[0], usage.lists):
        return False
    return any(
        not set(usage.letters).isdisjoint(word.lower())
        or _has_ending(word, usage)
        or known_names.is_surname(word, usage.lists)
        for word in words[1:]
    )


def _possible_starts(pieces: Pieces, elements: list[Element], usage: Usage) -> range:
    """No surname begins before an initial, or after a prefix or a word that joins two surnames."""
    first, last = min(1, len(elements) - 1), len(elements) - 1
    for at, element in enumerate(elements[1:], 1):
        opening = pieces[element.start]
        if opening.role == "conjunction" or opening.text in lexicon.words("conjunctions"):
            last = max(at - 1, first)
            break
        if opening.role != "name":
            if not (usage.two_surnames and any(_devotional(join(pieces[element])))):
                last = at
                break
        elif at < last and (is_initial(opening.text) or not opening.text[0].isupper()):
            first = at + 1
    return range(max(first, last + 1 - _MOST_READINGS), last + 1)


def _devotional(words: str) -> Signs:
    """“del Pilar” or the like mostly continues a Spanish forename."""
    last = words.rpartition(" ")[2]
    if lexicon.key(last) in lexicon.words("devotional"):
        yield "devotional-surname" if known_names.is_surname(last, ["es"]) else "devotional", 1


def _of_word(word: str, words: Sequence[str], bearer: Bearer) -> Signs:
    """What tells whether a middle word is a surname or one more forename."""
    usage, gender = bearer.usage, bearer.gender
    listed, own = bearers(word), frozenset(usage.lists)
    genders = known_names.forename_genders(word, usage.lists or known_names.all_lists())
    fitting = listed.forename(gender)
    usual_forename = gender in genders if gender else bool(genders)
    usual_surname = bool(own) and any(
        known_names.is_surname(part, usage.lists) for part in word.split("-")
    )
    yield "usual-forename" if own else "usual-forename-somewhere", usual_forename
    yield "usual-surname", usual_surname
    yield "forename-usual-where-the-first-is", are_usual_together(words[0], word, gender)
    yield "usual-as-both", usual_forename and usual_surname
    yield "own-forename", not own.isdisjoint(fitting)
    yield "own-surname", not own.isdisjoint(listed.surname)
    yield "forename-from-where-the-first-is", _share(bearers(words[0]).forename(), fitting - own)
    if fitting and own.isdisjoint(fitting) and usage.unknown == "surname":
        whose = "womans" if gender == "female" else "mans"
        yield f"foreign-forename-in-native-{whose}-name", looks_native(words, usage)
    if own and not fitting:
        yield "surname-usual-abroad", known_names.is_surname(word, (*_SURNAME_LISTS, "pt"))
    if not own:
        last = bearers(words[-1].rpartition(" ")[2])
        yield (
            "surname-from-where-the-first-is",
            _share(bearers(words[0]).forename(), listed.surname),
        )
        yield "english-middle-name", _share(listed.surname | fitting, _ENGLISH)
        yield "surname-from-where-the-last-is", _share(listed.surname - _ENGLISH, last.surname)
        if "es" in _usual_in(words[0]) and not usual_forename:
            yield "spanish-name", any(map(_is_spanish_surname, words[1:]))
        yield "usual-surname-somewhere", known_names.is_surname(word, _SURNAME_LISTS)
        yield "two-spanish-surnames", _is_spanish_surname(word) and _is_spanish_surname(words[-1])
        if not usual_forename:
            vowels = word.endswith(_VOWELS) and words[-1].endswith(_VOWELS)
            yield "italian-name", vowels and "it" in _usual_in(words[0])
    yield "forename-languages", log1p(len(fitting))
    yield "surname-languages", log1p(len(listed.surname))
    if not (fitting or usual_forename) and (genders or listed.forename()):
        yield f"forename-of-other-gender-{gender}", 1
    elif not (fitting or usual_forename or listed.surname):
        yield f"unlisted-{gender or 'any'}", 1
        yield "unlisted-ending", ending_odds(word)
    if not usual_forename:
        following = " ".join(words).partition(f" {word} ")[2]
        yield "forename-ending", gender != "female" and bool(_FORENAME_ENDING.search(word))
        if _ROMANCE_PREFIX.match(following):
            yield "before-romance-prefix", 1
            yield "no-forename-before-romance-prefix", not listed.is_mostly_forename
        yield "latinised-surname", word.endswith("us") and "la" in _usual_in(words[0])
        yield "shortened-forename", words[0].startswith(word)
        yield "surname-ending", _has_ending(word, usage)
        yield "sure-surname-ending", bool(_SURE_ENDING.match(word))
        yield "prefix-run-in", bool(_RUN_IN.match(word))
        yield "pet-name-ending", gender == "male" and len(word) < 6 and word.endswith(("o", "e"))
        yield "begins-as-the-forename", word[:3] == words[0][:3]
    if gender == "male" and fold(word) in ("maria", "marija", "marie"):
        yield "mary-in-a-mans-name", 1
    if _JOINED_SYLLABLES.search(word):
        yield "one-forename-with-hyphen", 1
    if gender == "female" and not fitting:
        yield "no-womans-ending", not fold(word).endswith(("a", "e"))
    if fold(words[0]) == "maria" and lexicon.key(word) in lexicon.words("devotional"):
        yield "title-of-mary", 1
    if gender != "female" and lexicon.key(word) in lexicon.words("saint-bynames"):
        yield "saints-byname", 1
    if _RUSSIAN_PATRONYMIC.search(f"{word} {words[-1]}") or _is_russian_son(words[0], word):
        yield "russian-patronymic", 1
    elif is_patronymic(word, bearer):
        yield "patronymic", 1


def _is_russian_son(forename: str, word: str) -> bool:
    """A Russian man's forename, and then another with -ovič, whatever the surname is like."""
    if not (father := _FATHERS_NAME.fullmatch(word)):
        return False
    stem = father[1]
    names = (
        stem,
        f"{stem}j",
        f"{stem[:-1]}ij",
        stem.replace("jl", "il"),
        f"{stem[:-1]}e{stem[-1]}",
    )
    return all(
        any("male" in known_names.forename_genders(each, ("ru",)) for each in spellings)
        for spellings in ((forename,), names)
    )


def is_patronymic(word: str, bearer: Bearer) -> bool:
    """Whether a middle word is shaped like a father's name."""
    pattern = bearer.usage.maybe_patronymic
    return bool(pattern and bearer.gender != "female" and _compiled(pattern).search(word))


def _of_name(words: Sequence[str], bearer: Bearer) -> Signs:
    """What tells whether the person has two surnames at all."""
    usage, first, last = bearer.usage, bearers(words[0]), bearers(words[-1].rpartition(" ")[2])
    yield "double", 1
    yield f"double-{usage.name}", 1
    yield "double-is-usual", usage.unknown == "surname"
    yield f"bearer-{bearer.gender or 'of-unknown-gender'}", 1
    yield "married-name-follows", words[-1].endswith("á")
    if usage.lists:
        yield f"double-{usage.name}-{bearer.gender or 'any'}", 1
        yield "foreign-forename", first.forename().isdisjoint(usage.lists)
    else:
        yield "romance-forename", _share(first.forename(), _ROMANCE)
        usual_in = _usual_in(words[0])
        for language in sorted(usual_in - {"es", "la"}):
            yield f"forename-usual-in-{language}", 1
        yield "english-woman", bearer.gender == "female" and "en" in usual_in
        yield "romance-surname", words[-1].endswith(("a", "i", "o", "ez"))
        yield from _of_origin(words, bearer.gender)
    yield "english-name", _share(first.forename(), _ENGLISH) * _share(last.surname, _ENGLISH)
    yield "english-surname", _share(last.surname, _ENGLISH)
    yield "gaelic-surname", words[-1].startswith(("Mc", "O'", "O’"))
    yield "vietnamese-surname", "vi" in last.surname
    if is_patronymic(words[-2], bearer):
        # A patronymic stands before a surname; a first surname often stands before a byname.
        yield "patronymic-before-surname", _has_ending(words[-1], usage)


def _of_origin(words: Sequence[str], gender: str | None) -> Signs:
    """Where a person with no country seems to be from, since nations differ in their usage."""
    text, surnames = " ".join(words), [word.rpartition(" ")[2] for word in words[1:]]
    first, last = bearers(words[0]), bearers(surnames[-1])
    others = [word for word in surnames if not known_names.is_surname(word, ("pt",))]
    portuguese = len(surnames) - len(others)
    spanish = any(known_names.is_surname(word, ("es",)) for word in others)
    yield "portuguese-name", 0 if spanish else min(portuguese, 2)
    yield "portuguese-spelling", bool(portuguese and _PORTUGUESE_SPELLING.search(text))
    yield "spanish-spelling", bool(_SPANISH_SPELLING.search(text))
    yield "spanish-last-surname", _is_spanish_surname(words[-1]) and not portuguese
    yield "romanised", bool(_ROMANISED.search(text))
    yield "overseas-name", max(_share(first.forename(), _OVERSEAS), _share(last.surname, _OVERSEAS))
    yield "scandinavian-name", bool(_SCANDINAVIAN.search(text))
    yield "unknown-forename", not (first.forename() or is_initial(words[0]))
    yield "unknown-surname", not last.surname
    yield "slavic-name", bool(_SLAVIC.search(text))
    yield "woman-of-no-country", gender == "female"
    yield "american-woman", gender == "female" and "us" in last.surname and "us" in first.female


def _of_shape(first: int, prefixed: Sequence[bool], usage: Usage) -> Signs:
    surnames = len(prefixed) - first
    yield "third-surname", max(surnames - 2, 0)
    yield "third-forename", max(first - 2, 0)
    yield "surname-before-prefix", any(prefixed[first + 1 :]) and not prefixed[first]
    if usage.two_surnames:
        yield "two-surnames-as-is-the-norm", surnames == 2


@lexicon.derived
def _is_spanish_surname(word: str) -> bool:
    word = word.rpartition(" ")[2]
    mostly = _share(bearers(word).surname - _ENGLISH, _SPANISH) > 0.5
    return mostly or word.endswith("ez") or known_names.is_surname(word, ["es"])


@lexicon.derived
def _usual_in(forename: str) -> frozenset[str]:
    """Those of the languages that some sign asks about."""
    asked = ("it", "fr", "de", "en", "es", "la")
    if not known_names.is_forename(forename):
        return frozenset()
    return frozenset([each for each in asked if known_names.forename_genders(forename, (each,))])


def are_usual_together(first: str, second: str, gender: str | None) -> bool:
    """Whether one language has both as usual forenames, whatever the bearer's country is."""
    shared = _usual_in(first) & _usual_in(second)
    return any(gender in known_names.forename_genders(second, (each,)) for each in shared)


def _share(languages: frozenset[str], some: frozenset[str]) -> float:
    return len(languages & some) / len(languages) if languages else 0.0


def _has_ending(word: str, usage: Usage) -> bool:
    return bool(usage.endings and _compiled(usage.endings).search(word.lower()))
