"""The names of countries: from the Unicode CLDR, with `data/countries.toml` for what it lacks."""

import gettext
import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import chain

from lod_authority.model.languages import primary_language
from lod_authority.model.text import script_of
from lod_authority.rules import lexicon
from lod_authority.rules.language.inflection import (
    Words,
    changed_stems,
    find,
    is_form_of,
    keys_of,
    stems,
)
from lod_authority.rules.language.transliteration import from_cyrillic, from_greek

_NO_STATES = ("EU", "EZ", "UN", "QO", "XA", "XB", "ZZ")  # the CLDR has codes for these too


@cache
def official_languages(country: str | None) -> tuple[str, ...]:
    if not country:
        return ()
    from babel.languages import get_official_languages  # slow to import; persons do without

    tags = get_official_languages(country, de_facto=True)
    return tuple(dict.fromkeys(tag.partition("_")[0] for tag in tags))


@lexicon.derived
def country_name(country: str, language: str | None) -> str | None:
    """In Latin letters. With no language, or one that has no name for it, the country's own."""
    if former := lexicon.table("countries")["former"].get(country):
        return str(former.get(language, former["own"]))
    for code in (language, *official_languages(country), "en"):
        name = _territories(code).get(country, "")
        if script_of(name) == "Cyrl":
            return from_cyrillic(name, code, country).text
        if script_of(name) == "Grek":
            return from_greek(name).text
        if script_of(name) == "Latn":
            return name
    return None


@lexicon.derived
def nouns(country: str, language: str | None) -> tuple[tuple[str, ...], ...]:
    """The country's short names that may stand in a name of this language, as folded words."""
    names = (country_name(country, code) for code in (language, None, "en"))
    return tuple(dict.fromkeys(keys_of(name) for name in names if name))


@lexicon.derived
def abbreviations(country: str) -> tuple[str, ...]:
    return tuple(lexicon.table("countries")["abbreviations"].get(country, "").split())


def is_adjective(key: str, country: str) -> bool:
    adjectives, their_stems = _adjectives(country)
    return key in adjectives or not stems(key).isdisjoint(their_stems)


def is_mentioned(country: str, words: Words, language: str | None) -> bool:
    """Whether a name holds the country as a noun, an adjective or an abbreviation."""
    return _has_adjective_or_abbreviation(country, words) or any(
        find(name, words) for name in _all_nouns(country, language)
    )


def _has_adjective_or_abbreviation(country: str, words: Words) -> bool:
    short, (adjectives, their_stems) = abbreviations(country), _adjectives(country)
    return any(
        word.text in short or word.key in adjectives or stems(word.key) & their_stems
        for word in words
    )


@lexicon.derived
def _all_nouns(country: str, language: str | None) -> tuple[tuple[str, ...], ...]:
    others = lexicon.table("countries")["other-names"].get(country, "").split(",")
    return (*nouns(country, language), *filter(None, map(keys_of, others)))


def named_in(words: Words, language: str | None) -> Iterator[str]:
    """The countries whose names in this language stand among the words, in any case."""
    for initial in sorted({word.key[0] for word in words}):
        for keys, code in _by_initial(language).get(initial, ()):
            if find(keys, words):
                yield code


@cache
def _by_initial(language: str | None) -> dict[str, list[tuple[tuple[str, ...], str]]]:
    index: dict[str, list[tuple[tuple[str, ...], str]]] = {}
    for country, name in _territories(language).items():
        if keys := keys_of(name):
            index.setdefault(keys[0][0], []).append((keys, country))
    return index


def former_named_in(words: Words) -> Iterator[str]:
    """The states that are no more whose adjectives or abbreviations stand among the words."""
    for country in lexicon.table("countries")["former"]:
        if _has_adjective_or_abbreviation(country, words):
            yield country


def nation_in(words: Words) -> str | None:
    """The first country whose adjective stands among the words."""
    index = _by_adjective()
    found = (index[stem] for word in words for stem in sorted(stems(word.key)) if stem in index)
    return next(found, None)


@lexicon.derived
def _by_adjective() -> dict[str, str]:
    listed = lexicon.table("countries")["adjectives"]
    keys = ((key, code) for code, text in listed.items() for key in keys_of(text.replace("-", "")))
    return {stem: code for key, code in keys for stem in stems(key) if len(stem) > 4}


def former_state(keys: tuple[str, ...]) -> str | None:
    for country, names, adjectives, their_stems in _former_states():
        if keys in names:
            return country
        if len(keys) == 1 and (keys[0] in adjectives or stems(keys[0]) & their_stems):
            return country
    return None


@lexicon.derived
def _former_states() -> list[tuple[str, set[tuple[str, ...]], frozenset[str], frozenset[str]]]:
    """Each with its names, its adjectives and their stems."""
    former = lexicon.table("countries")["former"].items()
    return [(code, set(map(keys_of, names.values())), *_adjectives(code)) for code, names in former]


@lexicon.derived
def country_called(keys: tuple[str, ...], language: str | None) -> str | None:
    """The country that these words are the name or the adjective of."""
    named = (
        country
        for code in (language, "en")
        for country, name in _territories(code).items()
        if keys_of(name) == keys
    )
    own = (
        c
        for c in lexicon.table("countries")["adjectives"]
        if keys_of(country_name(c, None) or "") == keys
    )
    if (found := next(chain(named, own), None)) or len(keys) != 1:
        return found
    fitting = [c for c in lexicon.table("countries")["adjectives"] if is_adjective(keys[0], c)]
    # Slovenski is Slovenia's in Slovene, and slovenský Slovakia's in Slovak and Czech.
    fitting.sort(
        key=lambda c: not is_form_of(keys[0], keys_of(country_name(c, language) or "-")[0])
    )
    fitting.sort(key=lambda country: language not in official_languages(country))
    return next(iter(fitting), None)


@lexicon.derived
def country_by_noun(name: str, language: str) -> str | None:
    """The country that this is a name or an abbreviation of, in this or a widely read language."""
    return _by_noun(language).get(name)


@lexicon.derived
def _by_noun(language: str) -> dict[str, str]:
    table = lexicon.table("countries")
    names = {name: code for code in table["abbreviations"] for name in abbreviations(code)}
    for code, others in table["other-names"].items():
        formal = (name.strip() for name in others.split(","))
        names |= {name: code for name in formal if re.search("(?i)republi|states|britain", name)}
    for code in ("de", "sk", "en", language):
        names |= {name: country for country, name in _territories(code).items()}
    for code, former in table["former"].items():
        names |= dict.fromkeys(former.values(), code)
    return names


def is_region(name: str, language: str) -> bool:
    """Whether ISO 3166-2 or the CLDR has a region, or a part of the world, of this name."""
    return name in _regions(language)


@cache
def _regions(language: str) -> frozenset[str]:
    import pycountry
    from babel import Locale, localedata

    own = gettext.translation("iso3166-2", pycountry.LOCALES_DIR, [language], fallback=True)
    names = {
        name for each in pycountry.subdivisions for name in (each.name, own.gettext(each.name))
    }
    world = Locale(language).territories.values() if localedata.exists(language) else ()
    return frozenset({*world, *(part for name in names for part in re.split(r" \[|\]|, ", name))})


@lexicon.derived
def _adjectives(country: str) -> tuple[frozenset[str], frozenset[str]]:
    """A country's adjectives, and the stems that they may have before an ending."""
    listed = lexicon.table("countries")["adjectives"].get(country, "")
    keys = frozenset(keys_of(adjective)[-1] for adjective in listed.split() if "-" not in adjective)
    return keys, frozenset(stem for key in keys if len(key) > 2 for stem in changed_stems(key))


@cache
def _territories(language: str | None) -> Mapping[str, str]:
    from babel import Locale, UnknownLocaleError

    try:
        names = Locale.parse(primary_language(language)).territories if language else {}
    except (UnknownLocaleError, ValueError):
        return {}
    return {code: name for code, name in names.items() if code.isalpha() and code not in _NO_STATES}
