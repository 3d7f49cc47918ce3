"""Which nation's usage a name follows (ZNAČKA 2.3.2.2): its country's, or else its language's."""

from msgspec import Struct, convert

from lod_authority.model.languages import primary_language
from lod_authority.rules import lexicon

_WORD_LISTS = (
    *("countries", "languages", "lists", "prefixes", "follows", "stays", "conjunctions"),
    *("bound-to-previous", "spoken"),
)


class Usage(Struct, frozen=True, rename="kebab", forbid_unknown_fields=True):
    """One entry of `data/usages.toml`, which explains the fields."""

    name: str
    label: str
    countries: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()
    spoken: tuple[str, ...] = ()
    european: bool = True
    order: str = "given-first"
    compound: str = "last"
    unknown: str = "forename"
    lists: tuple[str, ...] = ()
    endings: str | None = None
    letters: str = ""
    patronymics: bool = False
    maybe_patronymic: str | None = None
    two_surnames: bool = False
    joined_nicknames: bool = False
    doubt_middle_names: bool = False
    conjunctions: tuple[str, ...] = ()
    bound_to_previous: tuple[str, ...] = ()
    fixed_pairs: tuple[str, ...] = ()
    prefixes: tuple[str, ...] = ()
    follows: tuple[str, ...] = ()
    stays: tuple[str, ...] = ()
    prefixes_move_together: bool = False
    doubt: str | None = None


@lexicon.derived
def _usages() -> dict[str, Usage]:
    return {
        name: convert(
            {"name": name} | entry | {key: entry.get(key, "").split() for key in _WORD_LISTS}, Usage
        )
        for name, entry in lexicon.table("usages")["usage"].items()
    }


@lexicon.derived
def usage_for(country: str | None, language: str | None) -> Usage:
    language = primary_language(language)
    usages = _usages().values()
    by_country = next((usage for usage in usages if country in usage.countries), None)
    by_language = next((usage for usage in usages if language in usage.languages), None)
    also_spoken = lexicon.table("usages")["also"].get(country, "").split()
    if by_language and (not by_language.european or language in also_spoken):
        return by_language
    return by_country or by_language or _usages()["unknown"]
