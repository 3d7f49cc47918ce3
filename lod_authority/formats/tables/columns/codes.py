"""Countries and languages, by code, by name, or by the word for a people."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache, lru_cache

from lod_authority.formats.tables.columns.words import (
    REMEMBERED,
    Reading,
    data,
    entries,
    is_unknown,
    left_out,
    listed,
    squeezed,
)
from lod_authority.model.languages import language_tag

_SEVERAL = re.compile(r"[,;|/\n(]| (?:or|and|in|ali|ili|i|a|nebo) ")
_SPELT_OUT = re.compile(r" [-–](?: |$)")  # FR - France


@lru_cache(REMEMBERED)
def read_country(cell: str) -> Reading:
    return _read("country", cell, _country, data("countries")["doubtful-countries"])


@lru_cache(REMEMBERED)
def read_language(cell: str) -> Reading:
    return _read("language", cell, _language, data("countries")["doubtful-languages"])


def _read(
    key: str, cell: str, code_of: Callable[[str], str | None], doubtful: Mapping[str, str]
) -> Reading:
    def known(text: str) -> str | None:
        # The name is surer than the code beside it.
        parts = (part.strip() for part in reversed(_SPELT_OUT.split(text)))
        return next(filter(None, (doubtful.get(p) or code_of(p) for p in parts if p)), None)

    first = _SPELT_OUT.split(cell)[0]
    if is_unknown(first) or squeezed(first) in listed("countries", "none"):
        return Reading()
    whole = None if re.search(r"[;|\n]", cell) else known(cell)
    codes = [whole] if whole else [known(part) for part in _SEVERAL.split(cell)]
    if not any(codes):
        codes = [known(part) for part in cell.split("-") if len(part) > 3]
    if not (code := next(filter(None, codes), None)):
        return left_out(key, cell, f"is not known as a {key}")
    is_sure = set(codes) == {code} and "?" not in cell and cell not in doubtful
    return Reading(
        {key: code}, doubt=None if is_sure else f"The {key} “{cell}” was read as {code}."
    )


def _country(text: str) -> str | None:
    if re.fullmatch("[A-Za-z]{2}", text):  # so a table of codes loads no list of names
        return {"UK": "GB", "RH": "HR"}.get(text.upper(), text.upper())
    return _find(text, _own_countries()) or _find(text, _standard_countries())


def _language(text: str) -> str | None:
    if own := _find(text, _own_languages()):
        return own
    if tag := language_tag(text):
        return tag
    if named := _find(text, _standard_languages()):
        return named
    # An adjective such as “nemški” names the language of its country.
    if re.search("[sščc]k.$", text.lower()) and (country := _find(text, _own_countries())):
        from babel.core import get_global

        return str(get_global("likely_subtags").get(f"und_{country}", "")).split("_")[0] or None
    return None


def _find(text: str, index: Mapping[str, str | None]) -> str | None:
    """With its diacritics first: slovenská is Slovak, and slovenska is Slovene."""
    text = text.lower().removeprefix("the ")
    return index.get(_spelt(text)) or index.get(f"~{squeezed(text)}")


def _spelt(text: str) -> str:
    return "".join(filter(str.isalpha, text.lower()))


def _index(names: Iterable[tuple[str, str]]) -> dict[str, str | None]:
    """A word that stands for two codes stands for neither."""
    index: dict[str, str | None] = {}
    for name, code in names:
        for word in (_spelt(name), f"~{squeezed(name)}"):
            index[word] = code if index.get(word, code) == code else None
    return index


def _own(section: str) -> Iterator[tuple[str, str]]:
    for code, words in data("countries")[section].items():
        for word in entries(words):
            endings = data("countries")["endings"] if word.endswith("-") else [""]
            yield from ((word.removesuffix("-") + ending, code) for ending in endings)


@cache
def _own_countries() -> dict[str, str | None]:
    return _index(_own("countries"))


@cache
def _own_languages() -> dict[str, str | None]:
    return _index(_own("languages"))


@cache
def _standard_countries() -> dict[str, str | None]:
    import pycountry
    from babel import Locale

    names = [
        (name.replace("&", "and"), code)
        for locale in data("countries")["locales"]
        for code, name in Locale(locale).territories.items()
        if code.isalpha() and code not in ("EU", "EZ", "UN", "QO", "XA", "XB", "ZZ")
    ]
    for country in pycountry.countries:
        for field in ("alpha_3", "name", "official_name", "common_name"):
            if name := getattr(country, field, None):
                names.append((name, country.alpha_2))
    return _index(names)


@cache
def _standard_languages() -> dict[str, str | None]:
    from babel import Locale

    return _index(
        (name, code)
        for locale in data("countries")["locales"]
        for code, name in Locale(locale).languages.items()
        if "_" not in code
    )
