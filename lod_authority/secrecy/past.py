"""Secrecy overrides the past: old versions, former headings, and merged records."""

import json
from collections.abc import Iterable, Iterator

from lod_authority.model.description import Description
from lod_authority.model.entity import Entity
from lod_authority.model.parse import parse_description
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.store.keys import secret_key
from lod_authority.store.name_index import NameIndex
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer


class Secrets:
    """Secret forms, given by their keys."""

    def __init__(self, keys: Iterable[str]) -> None:
        self._by_word: dict[str, list[set[str]]] = {}
        for words in filter(None, (set(key.split()) for key in keys)):
            self._by_word.setdefault(min(words), []).append(words)

    def shown_by(self, entity: Entity) -> bool:
        return self.shown_in(_names(entity))

    def shown_in(self, names: Iterable[str]) -> bool:
        """Whether a name is a secret one, or holds one of several words."""
        return bool(self._by_word) and any(
            secret == words or (len(secret) > 1 and secret < words)
            for words in (set(_key(text).split()) for text in names)
            for word in words
            for secret in self._by_word.get(word, ())
        )


def secrets_in(original: str) -> set[str]:
    """The keys of a description's secret forms, and of those of whomever it names."""
    if '"secret"' not in original:
        return set()
    data = json.loads(original)
    if "leader" in data and "fields" in data:  # a MARC record in which the word happens to stand
        return set()
    return set(map(_key, _secret_names(parse_description(data))))


def seal_pasts(writer: Writer) -> None:
    """All of a record's past goes with a new secret, since it may hold it in any spelling."""
    for record_id, old, new, gone in writer.touched.redescribed():
        if gone or secrets_in(new) - secrets_in(old):
            writer.store.history.seal(record_id)
            writer.has_sealed = True
    # Others may have it in a former heading, and are looked at again.
    index = NameIndex(writer.db)
    for key in () if writer.is_new else writer.new_secrets:
        for row in index.find([[f"w{word}"] for word in key.split()], -1):
            writer.touch(writer.store.id_at(row))


def drop_set_headings(records: Iterable[str], writer: Writer) -> Iterator[str]:
    """For a description with a new secret. Gives a note for each."""
    for record_id in records:
        for scheme, ruling in writer.store.rulings.of(record_id).items():
            if ruling.field:
                writer.store.rulings.put(record_id, scheme, None)
                yield (
                    f"the heading of {record_id} that was set by hand is given up, since it may "
                    "hold the form that is now secret; set it again if it does not"
                )


def sever_telling(writer: Writer) -> list[str]:
    """Cut off, and name, each dead record that leads to one in which its name is secret."""
    store, telling = writer.store, []
    for record_id in writer.touched.heirs():
        if keys := store.secrets(store.main_record(record_id)):
            for old in writer.predecessors(record_id):
                versions = (old.entity, *(each.entity for each in store.history.of(old.id)))
                if any(map(Secrets(keys).shown_by, filter(None, versions))):
                    telling.append(old.id)
                    sever(old, writer)
    return telling


def sever(old: Record, writer: Writer) -> None:
    """From now on it is withdrawn with no successor, as if by the owner."""
    writer.put(old._replace(ending="withdrawn"), old, None)
    writer.set_successors(old.id, ())
    writer.store.history.seal(old.id)
    writer.has_sealed = True


def _key(name: str) -> str:
    return secret_key(in_latin_script(name))


def _names(entity: Entity) -> Iterator[str]:
    for concept in entity.concepts:
        yield concept.name
        yield from (nomen.text for nomen in (concept.heading, *concept.variants))
    yield from (nomen.text for nomen in entity.names)


def _secret_names(description: Description) -> Iterator[str]:
    yield from description.secret_names
    yield from (form.name for place in description.place for form in place if form.secret)
    related = (link.description for link in description.related if link.description)
    for other in (*description.parents, *description.co_parents, *related):
        yield from _secret_names(other)
