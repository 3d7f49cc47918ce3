"""Which key each column of a table gives. `data/headers.toml` has the words."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from lod_authority.formats.tables.cells import column_key
from lod_authority.formats.tables.columns import supplements
from lod_authority.formats.tables.columns.compounds import compound_key, spelled_out
from lod_authority.formats.tables.columns.words import (
    REMEMBERED,
    data,
    entries,
    listed,
    meanings,
    squeezed,
)
from lod_authority.model.identifiers import REGISTRIES
from lod_authority.model.text import folded_words, tidy

Keys = tuple[str | None, ...]
_WHOLE_NAMES = ("name", "surname-forename", "body-name")  # the better first
_NAMES = frozenset({*_WHOLE_NAMES, "forms", "surname"})
# Several columns may give these; the first that is filled counts, or all do.
_SHARED = frozenset(
    {"birth", "death", "gender", "variants", "subordinate", "url", "identifiers", *REGISTRIES}
)
_LONGEST_HEADER = 100
_IN_NAMESPACE = re.compile(  # foaf:familyName; a database has no colon in its columns
    r"(?:[a-z]{1,10}:|(?:dc|dct|dcterms|foaf|schema|skos|rdfs)[_.])(\w+)"
)
_LAST = 1000  # a rank below that of every listed header


class _Meaning(NamedTuple):
    key: str
    rank: int  # 0 for the key itself
    of_bearer: bool = False  # the header says whose it is, as “author birth” does


class Columns(NamedTuple):
    keys: Keys
    of_works: bool = False  # each row is a book or an object, and names its author


def key_named(word: str) -> str | None:
    """The key that `--column` means: a description's, or one that only tables have."""
    key = re.sub("[ _]", "-", word.strip().lower())
    is_own = key in (
        *data("headers")["keys"],
        *entries(data("headers")["by-cells"]),
        *supplements.KEYS,
    )
    return column_key(word) or (key if is_own else None)


def columns_of(headers: Sequence[str], chosen: Mapping[str, str]) -> Columns:
    """The user's choices first, then the best header for each key. `chosen` is by key."""
    keys: dict[int, str] = {}
    closed: set[str] = set()
    for word, header in chosen.items():
        key, at = key_named(word) or word, position(header, headers)
        if at is not None and at not in keys:
            keys[at] = key
        if at is not None or not header:
            closed |= set(_WHOLE_NAMES) if key in _WHOLE_NAMES else {key}
            closed |= {"nationality"} if key == "country" else set()
    found = _meanings(headers)
    about_works = listed("headers", "of-works").intersection(
        squeezed(header) for at, header in enumerate(headers) if at not in keys
    )
    free = {at: each for at, each in found.items() if at not in keys and each.key not in closed}
    if "name" not in keys.values() and {"forename", "surname"} <= set(keys.values()):
        free = {at: each for at, each in free.items() if each.key not in _WHOLE_NAMES}
    if {"forename", "surname"} <= {each.key for each in free.values()}:
        for_sorting = listed("headers", "for-sorting")
        free = {at: m for at, m in free.items() if not _ends_in(headers[at], for_sorting)}
    if len(about_works) > 1 and any(
        each.key == "name" and each.of_bearer for each in free.values()
    ):
        # Beside an author, a bare `name` is the work's.
        has_parts = any(each.key == "surname" for each in free.values())
        free = {at: m for at, m in free.items() if m.key != "name" or m.of_bearer or has_parts}
    named = _name_column(free, {*keys.values(), *(each.key for each in free.values())})
    name_at = next((at for at, key in keys.items() if key in _WHOLE_NAMES), named)
    of_works = len(about_works) + _is_of_bearer(found, name_at) > 1
    for at, (key, _, of_bearer) in sorted(free.items(), key=lambda each: each[1].rank):
        if key in _WHOLE_NAMES and at != named:
            continue
        if of_works and not (of_bearer or at == named or _is_personal(key, headers[at])):
            continue
        if key in _SHARED or key not in keys.values():
            keys[at] = key
    if of_works and "works" not in {*closed, *keys.values()}:
        words = [None if at in keys else squeezed(header) for at, header in enumerate(headers)]
        titles = map(squeezed, entries(data("headers")["titles"]))
        if title := next((each for each in titles if each in words), None):
            keys[words.index(title)] = "works"
    adds = supplements.RECORD in keys.values() or _NAMES.isdisjoint(keys.values())
    if adds and (added := supplements.supplement_keys(headers, keys)):
        return Columns(tuple(map(added.get, range(len(headers)))))
    return Columns(tuple(map(keys.get, range(len(headers)))), of_works or bool(chosen.get("works")))


def registry_named(word: str) -> str | None:
    meaning = _synonyms().get(word)
    return meaning.key if meaning and meaning.key in REGISTRIES else None


def heads_names(header: str) -> bool:
    """Whether this header would head the whole names of persons, if there were no better one."""
    meaning = _meaning(header)
    return bool(meaning and meaning.key == "name")


def has_names(keys: Keys) -> bool:
    return not _NAMES.isdisjoint(keys) or supplements.RECORD in keys


def spoken_for(keys: Keys) -> frozenset[str]:
    """The keys of a description that these columns give, whether or not a row fills them."""
    gives = {key: entries(given) for key, given in data("headers")["gives"].items()}
    return frozenset(given for key in keys if key for given in gives.get(key, [key]))


def position(header: str, headers: Sequence[str]) -> int | None:
    """Of the column that has this header, or else this number."""
    wanted = tidy(header)
    exact = [at for at, other in enumerate(headers) if other == wanted]
    loose = [at for at, other in enumerate(headers) if other.casefold() == wanted.casefold()]
    numbered = [int(wanted) - 1] if re.fullmatch("[1-9][0-9]{0,4}", wanted) else []
    return next((at for at in exact + loose + numbered if wanted and at < len(headers)), None)


def id_header(headers: Sequence[str], keys: Keys) -> str:
    """For a new column of ids. In a table of books, `id` would be read as the book's."""
    chosen = {key: header for header, key in zip(headers, keys, strict=True) if key in _NAMES}
    return "id" if columns_of(["id", *headers], chosen).keys[0] else "person id"


def _ends_in(header: str, words: frozenset[str]) -> bool:
    return squeezed(header).endswith(tuple(words))


def _name_column(free: Mapping[int, _Meaning], keys: set[str]) -> int | None:
    columns = [at for at, each in free.items() if each.key in _WHOLE_NAMES]
    if {"forename", "surname"} <= keys:
        columns = [at for at in columns if free[at].key == "name"]
    return min(columns, key=lambda at: (free[at].key == "body-name", free[at].rank), default=None)


def _is_of_bearer(found: Mapping[int, _Meaning], name_at: int | None) -> bool:
    surnames = [at for at, each in found.items() if each.key == "surname"]
    named = found.get(surnames[0] if name_at is None and surnames else name_at or 0)
    return bool(named and named.of_bearer)


def _is_personal(key: str, header: str) -> bool:
    is_vague = squeezed(header) in listed("headers", "any-dates")
    words = (squeezed(key), squeezed(header))
    return not (is_vague or listed("headers", "personal").isdisjoint(words))


def _meanings(headers: Sequence[str]) -> dict[int, _Meaning]:
    """Wikidata's queries give an item's address under `country`, and its name as `countryLabel`."""
    every = set(headers)
    found = {
        at: meaning
        for at, header in enumerate(headers)
        if f"{header}Label" not in every and (meaning := _meaning(header) or _of_label(header))
    }
    keys = {each.key for each in found.values()}
    has_seats = not listed("headers", "perhaps-seats").isdisjoint(map(squeezed, headers))
    if (has_seats or keys & {"place", "start"}) and not keys & _NAMES:
        for at, header in enumerate(headers):
            if not listed("headers", "perhaps-bodies").isdisjoint(
                [*folded_words(header)[:2], squeezed(header)]
            ):
                found[at] = _Meaning("body-name", _LAST)
    if "kind" in keys and not keys & _NAMES:  # ArchivesSpace calls an agent's name its title
        found |= {at: _Meaning("name", _LAST) for at, m in found.items() if m.key == "title"}
    return found


def _of_label(header: str) -> _Meaning | None:
    return _meaning(header.removesuffix("Label")) if header.endswith("Label") else None


@lru_cache(REMEMBERED)
def _meaning(header: str) -> _Meaning | None:
    if len(header) > _LONGEST_HEADER:
        return None
    if key := column_key(header):
        return _Meaning(key, 0)
    if term := _IN_NAMESPACE.fullmatch(header):
        meaning = _meaning(term[1])
        return meaning if meaning and meaning.key != "title" else None
    # What is in brackets is mostly a hint, such as “(yyyy)”.
    for word in dict.fromkeys(map(squeezed, (header, re.sub(r"\(.*\)|\[.*\]", "", header)))):
        if word in _synonyms():
            return _synonyms()[word]
        if word in listed("headers", "bearers"):
            return _Meaning("name", _LAST, of_bearer=True)
        if key := compound_key(word):
            return _Meaning(key, _LAST)
        for rest in _beside_bearer(word):
            if rest == "type":
                return _Meaning("kind", _LAST, of_bearer=True)
            if key := meanings("headers", "of-a-bearer").get(rest):
                return _Meaning(key, _LAST, of_bearer=True)
            if meaning := _synonyms().get(rest):
                return meaning._replace(rank=meaning.rank + 1, of_bearer=True)
        if key := compound_key(word, listed("headers", "bearers")):
            return _Meaning(key, _LAST, of_bearer=True)
    if key := compound_key(spelled_out(header)):
        return _Meaning(key, _LAST)
    first, slash, _ = header.partition("/")  # Beruf/Funktion
    either = re.split(f" (?:{'|'.join(entries(data('headers')['either']))}) ", header)
    parts = [first] if slash else either if either[1:] else []
    meaning = next(filter(None, (_meaning(part.strip()) for part in parts if len(part) > 3)), None)
    return meaning._replace(rank=_LAST) if meaning else None


def _beside_bearer(word: str) -> Iterator[str]:
    for bearer in sorted(listed("headers", "bearers")):
        before = word.removesuffix(bearer)
        joints = sorted(listed("headers", "of-the")) if before != word else ()
        for rest in (
            word.removeprefix(bearer),
            word.removeprefix(f"{bearer}s"),
            before,
            *map(before.removesuffix, joints),
        ):
            if rest != word and len(rest) > 1:
                yield rest


@cache
def _synonyms() -> dict[str, _Meaning]:
    lists = data("headers")["keys"]
    synonyms = {
        squeezed(header): _Meaning(key, rank)
        for key, headers in lists.items()
        for rank, header in enumerate([key, *entries(headers)], 1)
    }
    for registry in REGISTRIES:
        names = map(squeezed, entries(lists[registry])) if registry in lists else ()
        for name, word in product((registry, *names), ("", *listed("headers", "of-identifiers"))):
            synonyms[name + word] = synonyms[word + name] = _Meaning(registry, 1)
    return synonyms
