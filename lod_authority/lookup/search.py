"""Finding records by the words of any of their names."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain
from string import ascii_lowercase
from typing import NamedTuple

from pyroaring import AbstractBitMap, BitMap
from rapidfuzz.distance import OSA

from lod_authority.lookup.facets import FacetIndex, Selection, Tally
from lod_authority.matcher.personal_names import TOKEN
from lod_authority.matcher.terms import DOTTED, as_spelt, as_year, beginning, sounds, typed
from lod_authority.matcher.words import Word, word
from lod_authority.model.entity import Entity
from lod_authority.model.text import script_of
from lod_authority.store.keys import heading_keys
from lod_authority.store.name_index import NameIndex, expression
from lod_authority.store.reader import Store

# How a record was found, by its rank.
_MATCHES = ("exact", "words", "words", "words", "prefix", "prefix", "near")
_MOST_WORDS = 32
_MOST_MENDED = 8  # words in which a typing error is looked for
_MENDED_LENGTHS = range(2, 30)
_CYRILLIC = "абвгдежзийклмнопрстуфхцчшщъыьэюяђјљњћџєіїґ"


class Hit(NamedTuple):
    entity: Entity
    match: str
    variant: str | None  # that was found, where the heading was not


class Found(NamedTuple):
    total: int
    hits: list[Hit]  # of one page
    facets: dict[str, Tally]


def with_heading(text: str, store: Store) -> list[str]:
    """The records whose heading is the text, but for case and a final full stop."""

    def plain(heading: str) -> str:
        return heading.casefold().rstrip(". ")

    return [
        record_id
        for key in heading_keys(text)
        for record_id in store.with_heading(key)
        if plain(text) in (plain(each.heading.text) for each in store.entity(record_id).concepts)
    ]


def search(
    text: str,
    exact: Sequence[str],
    selection: Selection,
    page: slice,
    index: FacetIndex,
    store: Store,
) -> Found:
    """`exact` are records that come first. With no text, all that are selected are found."""
    matches = _Matches(text, exact, index, store)
    selected = index.selected(matches.rows, selection)
    hits = []
    for row, rank in matches.ranked(selected, page):
        entity = store.entity(store.id_at(row))
        variant = _variant(matches.words, entity) if rank > 2 else None
        hits.append(Hit(entity, _MATCHES[rank], variant))
    return Found(len(selected), hits, index.tallies(matches.rows, selection))


def all_found(
    text: str, exact: Sequence[str], selection: Selection, index: FacetIndex, store: Store
) -> Iterator[int]:
    """The rows of the whole search, in the order of its pages."""
    matches = _Matches(text, exact, index, store)
    selected = index.selected(matches.rows, selection)
    return (row for row, _ in matches.ranked(selected, slice(0, len(selected))))


class _Matches:
    """The records that a text finds, before any is selected."""

    def __init__(self, text: str, exact: Sequence[str], index: FacetIndex, store: Store) -> None:
        self.words = _words(text)[:_MOST_WORDS]
        self._index, self._names = index, NameIndex(store.db)
        self._exact = BitMap(map(store.row_of, exact))
        self._tiers = _tiers(self.words, exact, store) if self.words else []
        self.rows = index.live()
        if text:  # if it has no word, it finds only what it names exactly
            widest = BitMap(self._names.matching(self._tiers[-1]) if self._tiers else ())
            self.rows = (widest | self._exact) & self.rows

    def ranked(self, rows: AbstractBitMap, page: slice) -> Iterator[tuple[int, int]]:
        """A page of the rows, each with the first tier that finds it; 0 is for the exact ones.

        A tier is searched only if the page reaches it.
        """
        start, stop = page.start, page.stop
        narrower = (BitMap(self._names.matching(tier)) for tier in self._tiers[:-1])
        for rank, tier in enumerate(chain([self._exact], narrower, [rows])):
            part, rows = rows & tier, rows - tier
            if start < len(part):
                ordered = self._index.in_order(part, slice(max(start, 0), stop), bool(self._tiers))
                yield from ((row, rank) for row in ordered)
            start, stop = start - len(part), stop - len(part)
            if stop <= 0 or not rows:
                break


def _words(text: str) -> list[Word]:
    tokens = [text] if DOTTED.fullmatch(text) else TOKEN.findall(text)
    return [each for each in map(word, tokens) if each.plain]


def _tiers(words: list[Word], exact: Sequence[str], store: Store) -> list[str]:
    """Whole words before beginnings, the heading before other names, and first as it is spelt.

    Typing errors are allowed for only if no name has all the words as they were typed.
    """

    def groups(terms: Callable[[Word], list[str]], ending: str = "") -> list[list[str]]:
        return [[*(term + ending for term in terms(each)), *as_year(each)] for each in words]

    in_heading = partial(typed, where="l")
    whole, begun = groups(typed), groups(beginning)
    spelt = groups(lambda each: [as_spelt(each)])
    tiers = list(
        map(expression, (spelt, groups(in_heading), whole, groups(in_heading, "*"), begun))
    )
    if exact or NameIndex(store.db).find(whole, 1):
        return tiers
    near = [begun, groups(sounds), *_mended(words, begun)]
    return [*tiers, " OR ".join(f"({expression(each)})" for each in near)]


def _mended(words: list[Word], begun: list[list[str]]) -> Iterator[list[list[str]]]:
    """The search with one slip in one word, or with a space too few or too many."""
    for at, each in enumerate(words[:_MOST_MENDED]):
        before, plain = begun[:at], each.plain
        if len(plain) in _MENDED_LENGTHS and not plain.isdigit():
            yield [*before, [f"w{other}" for other in sorted(_slips(each))], *begun[at + 1 :]]
            for cut in range(2, len(plain) - 1):
                yield [*before, [f"w{plain[:cut]}"], [f"w{plain[cut:]}"], *begun[at + 1 :]]
        for following in words[at + 1 : at + 2]:
            yield [*before, [f"w{plain}{following.plain}"], *begun[at + 2 :]]


def _slips(one: Word) -> set[str]:
    found = set(_edits(one.plain, ascii_lowercase + one.plain))
    if script_of(one.text) == "Cyrl":  # one of its letters may be two of ours
        found.update(word(each).plain for each in _edits(one.text.lower(), _CYRILLIC))
    return found


def _edits(text: str, letters: str) -> Iterator[str]:
    for at in range(len(text) + 1):
        head, tail = text[:at], text[at:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        for letter in set(letters):
            yield head + letter + tail
            yield head + letter + tail[1:]


def _variant(words: list[Word], entity: Entity) -> str | None:
    """The other name that fits the words best, if it fits better than the heading."""

    def distance(name: str) -> float:
        spellings = [spelling for each in _words(name) for spelling in each.spellings]
        return sum(min((_apart(each.plain, s) for s in spellings), default=3) for each in words)

    names = (n.text for c in entity.concepts for n in (c.heading, *c.variants))
    best = min((*names, *(name.text for name in entity.names)), key=distance)
    return None if best == entity.heading.text else best


def _apart(asked: str, found: str) -> float:
    if found != asked and found.startswith(asked):
        return 0.5
    return OSA.distance(asked, found, score_cutoff=2)
