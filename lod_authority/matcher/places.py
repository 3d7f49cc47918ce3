"""Whether two names, in any of their languages, are of one town or one country."""

from functools import cache, lru_cache

from lod_authority.gazetteer import certain_town, towns_called
from lod_authority.matcher.knowledge import table
from lod_authority.model.text import folded_words
from lod_authority.rules.language.countries import country_by_noun
from lod_authority.rules.language.transliteration import in_latin_script

_LANGUAGES = ("en", "cs", "sl", "hr", "de", "fr", "it", "es", "pl", "hu", "sk", "nl", "ru")


@lru_cache(1 << 12)
def country_of(name: str) -> str | None:
    """The code of the country that has this name."""
    return _countries().get(_key(name)) or country_by_noun(name, "cs")


def is_place(name: str) -> bool:
    return name[:1].isupper() and bool(country_of(name) or certain_town(name))


def are_one_place(one: str, other: str) -> bool:
    if country := country_of(one):
        return country == country_of(other)
    towns = towns_called(in_latin_script(one))
    return bool(towns) and not set(towns).isdisjoint(towns_called(in_latin_script(other)))


def lies_in(town: str, area: str) -> bool:
    """Whether a town of this name is in the country or the region."""
    country, key = country_of(area), _key(area)
    return any(
        each.country == country or _key(each.division or "") == key for each in towns_called(town)
    )


def lies_only_in(town: str, country: str) -> bool:
    return {each.country for each in towns_called(town)} == {country_of(country)}


def _key(name: str) -> str:
    return " ".join(folded_words(in_latin_script(name)))


@cache
def _countries() -> dict[str, str]:
    from babel import Locale  # slow to import; persons do without

    named = (each for code in reversed(_LANGUAGES) for each in Locale(code).territories.items())
    formal = table("words")["countries"].items()
    return {_key(name): code for code, name in named if code.isalpha()} | {
        _key(name): code for code, names in formal for name in names.split(",")
    }
