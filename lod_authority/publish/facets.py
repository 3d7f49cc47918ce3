"""The values by which a search is narrowed, and keeping their sets in step with the records."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from pyroaring import BitMap

from lod_authority.model.entity import Entity
from lod_authority.rdf.terms import EDITION
from lod_authority.store.facets import Key, packed
from lod_authority.store.reader import Store
from lod_authority.store.writer import Writer
from lod_authority.vocabularies import Meaning, meanings
from lod_authority.work.workers import batched

_RECIPE = f"1/{EDITION}"  # raise the number when a record comes to have other values


class State(NamedTuple):
    """What the stored sets were made from. It is kept in the setting `facets`."""

    position: int  # in the feed
    revision: int  # it rises with each change of the sets, by which a server knows to read them
    recipe: str


def state_of(store: Store) -> State | None:
    """None for a store that has no facets yet."""
    if not (text := store.setting("facets")):
        return None
    position, revision, recipe = text.split(" ", 2)
    return State(int(position), int(revision), recipe)


def facets_of(entity: Entity, bearer: Entity | None = None) -> str:
    """Of a published entity. A further identity has the facts of its bearer, as on its page."""
    bearer = bearer or entity
    keys = [key for meaning in meanings(bearer) for key in keys_of(meaning)]
    occupations = (
        occupation(fact.value)
        for fact in bearer.facts
        if fact.name == "occupation" and not fact.is_bare
    )
    keys += (("occupation", each) for each in occupations if each)
    return packed([*keys, ("linked", linked(entity))])


def linked(entity: Entity) -> str:
    return "yes" if entity.identifiers else "no"


@lru_cache(4096)
def occupation(text: str) -> str:
    """Occupations have no shared terms, so their words count, but for case and a final stop."""
    return " ".join(text.lower().split()).rstrip(".,; ")


def keys_of(meaning: Meaning) -> Iterator[Key]:
    """The narrowest comes first. A town is also found by its country."""
    name, terms = meaning.fact.name, (meaning.term, meaning.country)
    if name in ("gender", "country"):
        yield from ((name, term.code) for term in terms if term)
    elif name != "language":
        for facet in ("birthplace", "place") if name == "birthplace" else ("place",):
            yield from ((facet, term.code) for term in terms if term)


def outdate_facets(writer: Writer) -> None:
    """So that the values of every record are worked out again."""
    if state := state_of(writer.store):
        writer.remember("facets", f"{state.position} {state.revision} outdated")


def keep_facets(writer: Writer, revised: Iterable[int], refiled: bool) -> None:
    """After the listing is up to date.

    `revised` are rows that have other values though the feed has no news of them.
    """
    store = writer.store
    state = state_of(store) or State(0, 0, _RECIPE)
    anew = state.recipe != _RECIPE
    for batch in batched(store.facets.lacking(None if anew else state.position), 1000):
        store.facets.note([(_stored_facets(store, id_), row) for row, id_ in batch])
    if anew or refiled or not state.revision:
        store.facets.gather_all()
    elif rows := store.facets.changed_after(state.position) | BitMap(revised):
        store.facets.gather(rows)
    else:
        return
    writer.remember("facets", f"{store.changes.position()} {state.revision + 1} {_RECIPE}")


def _stored_facets(store: Store, record_id: str) -> str:
    published = store.published(record_id)
    assert published  # the listing has it as live
    entity = published.entity
    return facets_of(entity, store.entity(entity.person) if entity.person else None)
