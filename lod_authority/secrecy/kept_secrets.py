"""A store's secret names, held against all its other records."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import starmap
from typing import NamedTuple, cast
from urllib.parse import unquote

from lod_authority.model.dates import year_span
from lod_authority.model.description import Description
from lod_authority.model.entity import Entity, Kind
from lod_authority.model.identifiers import as_compared
from lod_authority.model.parse import parse_description
from lod_authority.model.text import folded_words
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.store.keys import kind_group
from lod_authority.store.writer import Writer

Words = frozenset[str]
_LONGEST_ENDING = 4  # letters that a grammatical case or a possessive adds to a word
_CORRECTED_BY = 5  # years: an older copy of a table may have a date from before its correction
_ADDRESS = re.compile(r'https?://[^\s"]+')


class Kept(NamedTuple):
    """A secret form, with what is public of its bearer."""

    keeper: str  # the id of the record
    name: str
    words: Words
    surname: str
    public_names: tuple[Words, ...]
    description: Description

    def is_borne_by(self, names: Iterable[Words]) -> bool:
        return self.words in names

    def is_tied_by(self, names: Sequence[Words]) -> bool:
        """Whether one record's names have both a public name and the secret, or its surname."""
        if not any(public <= name for public in self.public_names for name in names):
            return False
        return any(self.words <= name or self.telling_surname in name for name in names)

    def is_mentioned_in(self, words: Sequence[str], names: Sequence[Words]) -> bool:
        """In any grammatical case, in a text of the record that has these names.

        Beside the public name the surname is enough. A namesake's record may speak of its bearer.
        """
        if any(public in names or _stands_in(public, words) for public in self.public_names):
            return _stands_in(self.words, words) or _stands_in({self.telling_surname}, words)
        return len(self.words) > 1 and self.words not in names and _stands_in(self.words, words)

    def is_meant_by(self, entity: Entity, names: Sequence[Words]) -> bool:
        """It has the name, and no dates that show a namesake; or a fuller one, and our dates."""
        agree = self.agreements(entity)
        is_fuller = bool(agree) and len(self.words) > 1 and any(self.words < name for name in names)
        return all(agree) and (is_fuller or self.is_borne_by(names))

    def agreements(self, entity: Entity) -> list[bool]:
        """For each date that both have, whether it is nearly the same."""
        ours = self.description
        dates = zip((ours.birth or ours.start, ours.death or ours.end), entity.dates, strict=True)
        spans = ((year_span(one), year_span(other)) for one, other in dates)
        return [max(a[0] - b[1], b[0] - a[1]) <= _CORRECTED_BY for a, b in spans if a and b]

    def is_of_kind(self, entity: Entity) -> bool:
        return kind_group(entity.kind) == kind_group(cast(Kind, self.description.kind))

    def shares_identifier(self, entity: Entity) -> bool:
        return not set(self.description.identifiers).isdisjoint(entity.identifiers)

    def is_duplicated_by(self, entity: Entity) -> bool:
        """It has a withheld identifier; or a public name, and nothing that shows a namesake."""
        if self.keeper in (entity.id, entity.person):
            return False
        if self.shares_identifier(entity):
            return True
        registries = {registry for registry, _ in self.description.identifiers}
        return (
            self.is_of_kind(entity)
            and not self.own_names.isdisjoint(map(name_words, names_of([entity])))
            and all(self.agreements(entity))
            and not any(map(entity.numbers, registries))
        )

    @property
    def own_names(self) -> set[Words]:
        """The public ones that are not shared with the other bearers of a joint pseudonym."""
        forms = (form for form in self.description.forms if form.type != "joint-pseudonym")
        return {name_words(form.name) for form in forms}.intersection(self.public_names)

    @property
    def telling_surname(self) -> str:
        """Empty if the bearer has it in public too."""
        return "" if any(self.surname in name for name in self.public_names) else self.surname


class KeptSecrets:
    """It follows the secrets that the writer sets."""

    def __init__(self, writer: Writer) -> None:
        self._writer, self._read = writer, -1
        self._by_keeper: dict[str, list[Kept]] = {}
        self._by_stem: dict[str, set[str]] = {}  # the keepers, by the stem of a secret surname
        self._sizes: set[int] = set()
        self._by_sign: dict[object, set[str]] = {}  # the keepers, by public name and by identifier

    def __bool__(self) -> bool:
        self._catch_up()
        return bool(self._by_stem)

    def of(self, keeper: str) -> list[Kept]:
        self._catch_up()
        return self._by_keeper.get(keeper, [])

    def one_of_each(self) -> list[Kept]:
        """A secret of each keeper."""
        self._catch_up()
        return [kept[0] for kept in self._by_keeper.values() if kept]

    def has_known(self, text: str, entity: Entity) -> bool:
        """Whether a secret that was kept at any time since the first look may concern them."""
        heads = (word[:size] for word in set(_words_in(text)) for size in self._sizes)
        return self.withholds(entity.identifiers) or any(map(self._by_stem.__contains__, heads))

    def withholds(self, identifiers: Iterable[tuple[str, str]]) -> bool:
        return bool(self) and any(each in self._by_sign for each in identifiers)

    def duplicated_by(self, entity: Entity) -> list[Kept]:
        """The secrets of the records of which the entity may be a duplicate."""
        if not self:
            return []
        signs = (*entity.identifiers, *map(name_words, names_of([entity])))
        keepers = sorted({keeper for sign in signs for keeper in self._by_sign.get(sign, ())})
        return [kept for id_ in keepers for kept in self.of(id_) if kept.is_duplicated_by(entity)]

    def near(self, text: str) -> list[Kept]:
        """Those whose surname the text may hold. Most texts have none, and need no closer look."""
        if not self:
            return []
        heads = {word[:size] for word in set(_words_in(text)) for size in self._sizes}
        keepers = sorted({keeper for stem in heads for keeper in self._by_stem.get(stem, ())})
        return [kept for id_ in keepers for kept in self.of(id_) if _stem(kept.surname) in heads]

    def disclosed_by(self, entities: Sequence[Entity], own: str | None) -> Iterator[Kept]:
        """The secrets of records other than `own` that the names of one bearer would publish."""
        texts = names_of(entities)
        names = [name_words(text) for text in texts]
        for kept in self.near(" ".join(texts)):
            if kept.keeper != own and (
                kept.is_tied_by(names) or kept.is_meant_by(entities[0], names)
            ):
                yield kept

    def mentioned_in(self, text: str, entity: Entity, own: str) -> Kept | None:
        """The secret of a record other than `own`, in a note of the entity or the like."""
        for kept in self.near(text):
            names = [name_words(name) for name in names_of([entity])]
            if kept.keeper != own and kept.is_mentioned_in(_words_in(text), names):
                return kept
        return None

    def _catch_up(self) -> None:
        rewritten = self._writer.rewritten_keepers
        if self._read == len(rewritten):
            return
        store = self._writer.store
        for keeper in store.keepers() if self._read < 0 else rewritten[self._read :]:
            record = self._writer.get(keeper)
            is_keeper = record and record.format == "description" and store.secrets(keeper)
            kept = list(_kept_in(keeper, record.original)) if record and is_keeper else []
            self._by_keeper[keeper] = kept
            for stem in (_stem(each.surname) for each in kept):
                self._by_stem.setdefault(stem, set()).add(keeper)
                self._sizes.add(len(stem))
            for each in kept[:1]:
                numbers = each.description.identifiers
                for sign in (*each.own_names, *numbers, *starmap(as_compared, numbers)):
                    self._by_sign.setdefault(sign, set()).add(keeper)
        self._read = len(rewritten)


def words_of(text: str) -> list[str]:
    return folded_words(in_latin_script(text.replace("_", " ")))


def _words_in(text: str) -> list[str]:
    """A web address is also read decoded, and with its words parted at each capital."""

    def readable(address: re.Match[str]) -> str:
        plain = unquote(address[0])
        return f"{plain} " + "".join(f" {each}" if each.isupper() else each for each in plain)

    return words_of(_ADDRESS.sub(readable, text))


def name_words(name: str) -> Words:
    return frozenset(word for word in words_of(name) if not word.isdigit())


def names_of(entities: Iterable[Entity]) -> list[str]:
    """Every name that is published for them, with those of the identities that they refer to."""
    found: list[str] = []
    for entity in entities:
        found += (nomen.text for nomen in entity.names)
        found += (
            link.heading
            for link in entity.links
            if link.heading and link.relation in ("real-identity", "alternate-identity")
        )
        for concept in entity.concepts:
            found += (concept.name, *(each.text for each in (concept.heading, *concept.variants)))
    return found


def _kept_in(keeper: str, original: str) -> Iterator[Kept]:
    described = parse_description(json.loads(original))
    forms = (*described.forms, *described.variants)
    secret = {name_words(form.name): form for form in forms if form.secret}
    public = tuple({name_words(form.name) for form in described.forms} - {*secret, frozenset()})
    for words, form in secret.items():
        if surname := words_of(form.surname or form.name.partition(",")[0]) or sorted(words):
            yield Kept(keeper, form.name, words, surname[-1], public, described)


def _stem(word: str) -> str:
    if len(word) > 3:
        return word[: max(3, len(word) - 2)]
    return word[:2] if word[-1:] in "aeiouy" else word


def _stands_in(name: Iterable[str], text: Sequence[str]) -> bool:
    """Whether its words stand together in any order, with at most one other among them."""
    places = [
        {
            at
            for at, found in enumerate(text)
            if word and found.startswith(_stem(word)) and len(found) <= len(word) + _LONGEST_ENDING
        }
        for word in name
    ]
    return any(
        all(not each.isdisjoint(range(first, first + len(places) + 1)) for each in places)
        for first in set().union(*places)
    )
