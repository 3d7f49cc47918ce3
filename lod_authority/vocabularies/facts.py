"""From the facts of an entity to their shared terms."""

from collections.abc import Iterator
from typing import NamedTuple

from lod_authority.model.entity import Entity, Fact
from lod_authority.vocabularies.places import Located, located, stated_country
from lod_authority.vocabularies.terms import Term, gender_term, language_term, words

_PLACES = frozenset({"birthplace", "deathplace", "residence", "place"})


class Meaning(NamedTuple):
    fact: Fact
    term: Term | None  # None for a place of which only the country is certain
    country: Term | None = None  # of a place: the country that it is, or lies in


def meanings(entity: Entity) -> Iterator[Meaning]:
    """Of each fact that names a gender, a country, a language or a place beyond doubt."""
    home = None
    for fact in entity.facts:
        name, term, country = fact.name, None, None
        if name in _PLACES:
            home = home or _home(entity)
            term, country = located(fact.value, home)
        elif name == "country":
            term = country = stated_country(fact.value)
        elif name == "gender":
            term = gender_term(fact.value)
        elif name == "language":
            term = language_term(fact.value)
        if term or country:
            yield Meaning(fact, term, country)


def own_place(entity: Entity) -> Located:
    """For the record of a place or a jurisdiction: the town or country that its heading names."""
    return located(entity.heading.text, _home(entity))


def _home(entity: Entity) -> frozenset[str]:
    """The countries that the entity is associated with, and that of the catalogue's language."""
    stated = (stated_country(fact.value) for fact in entity.facts if fact.name == "country")
    catalogue = words()["at-home"].get(entity.concepts[0].language)
    return frozenset(filter(None, (catalogue, *(term.code for term in stated if term))))
