"""Finding records by an identifier, or by the beginnings of their words."""

import re
from contextlib import suppress

from flask import request

from lod_authority.matcher.personal_names import TOKEN
from lod_authority.matcher.store_pool import GROUPS, StorePool
from lod_authority.matcher.terms import beginning, of_groups, sifted, typed
from lod_authority.matcher.words import plain_word, word
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import REGISTRIES, read_identifier
from lod_authority.rdf.nodes import record_id_in
from lod_authority.store.keys import heading_keys
from lod_authority.store.reader import Store

_MOST = 200  # that are ranked
_FILED = 50
_MOST_WORDS = 12


def identified(text: str, store: Store, pool: StorePool) -> list[str]:
    """The records that the text is an id, a URI or an outside number of."""
    ours = text.startswith((store.base_uri(), request.url_root)) and record_id_in(text)
    text = re.sub(r"^([0-9]{1,15})\.0$", r"\1", text)  # a number from a spreadsheet
    packed = "".join(text.split()) if re.search("[0-9]", text) else text  # MARC 001 has spaces
    if record_id := store.current(ours or text) or store.current(packed):
        return [record_id]
    if not re.search("[0-9/]", text):
        return []
    # A few bare digits are any library's number, so there the property must say whose.
    for registry in (r for r, each in REGISTRIES.items() if not (each.code and _is_short(text))):
        with suppress(RecordError):
            if rows := pool.rows_with(registry, read_identifier(registry, text)):
                return list(map(store.id_at, rows))
    return []


def _is_short(text: str) -> bool:
    return bool(re.fullmatch("[0-9]{1,8}", text))


def suggested(text: str, groups: list[str], store: Store, pool: StorePool) -> list[str]:
    """Headings that begin with the text come first, and then the shorter ones."""
    words = list(map(word, TOKEN.findall(text)[:_MOST_WORDS]))
    kinds = of_groups(groups)
    rows: dict[int, None] = {}
    if words:
        search, sieve = sifted(words) if len(words) > 2 else (list(map(beginning, words)), ())
        found = pool.index.find([*map(typed, words), *kinds], _MOST)
        found += pool.index.find([*search, *kinds], _MOST, sieve)
        # Among very many, these would be crowded out by names that have the words elsewhere.
        filed = (each for key in heading_keys(text) for each in store.beginning_with(key, _FILED))
        found += (row for row, kind in filed if not groups or GROUPS[kind] in groups)
        rows = dict.fromkeys(found)
    begun = " ".join(each.plain for each in words)

    def rank(found: tuple[str, str]) -> tuple[bool, bool, int, str]:
        plain = list(map(plain_word, TOKEN.findall(found[1])))
        in_heading = all(any(own.startswith(each.plain) for own in plain) for each in words)
        return not " ".join(plain).startswith(begun), not in_heading, len(plain), found[1]

    named = (record_id for record_id, _ in sorted(map(store.heading_at, rows), key=rank))
    return list(dict.fromkeys([*identified(text, store, pool), *named]))
