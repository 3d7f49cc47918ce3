"""A record's page."""

from typing import Any

from flask import render_template

from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.entity import Entity, Nomen
from lod_authority.model.identifiers import REGISTRIES
from lod_authority.publish.facets import state_of
from lod_authority.publish.schemes import scheme_title
from lod_authority.rdf.nodes import record_iri
from lod_authority.store.namesakes import namesakes_of
from lod_authority.store.reader import Published, Store
from lod_authority.web.pages import relations
from lod_authority.web.pages.facets import searches_from
from lod_authority.web.pages.labels import LABELS
from lod_authority.web.pages.schema_org import thing_description

_NOTES = ("history", "definition", "note", "change")
_MOST_NAMESAKES = 8


def record_page(published: Published, store: Store) -> str:
    entity, base = published.entity, store.base_uri()
    bearer = store.entity(entity.person) if entity.person else entity
    relatives = relations.relatives_of(published)
    registries = (REGISTRIES.get(link.registry) for link in entity.accepted)
    credits = (registry.credit for registry in registries if registry)
    titles = {concept.scheme: scheme_title(store, concept.scheme) for concept in entity.concepts}
    namesakes = list(map(store.entity, namesakes_of(store, entity.id, _MOST_NAMESAKES + 1)))
    return render_template(
        "record.html",
        **profile_of(entity, store),
        published=published,
        searches=searches_from(bearer) if state_of(store) else {},
        iri=record_iri(base, entity.id),
        titles=titles,
        countries={name: resolve_profile(name, store).country for name in titles if titles[name]},
        namesakes=sorted(namesakes[:_MOST_NAMESAKES], key=lambda each: each.heading.text),
        has_more_namesakes=len(namesakes) > _MOST_NAMESAKES,
        identities=[each for each in relatives if each.relation.endswith("-identity")],
        relatives=relatives,
        drawing=relations.drawing_of(entity.heading.text, relatives) if relatives else None,
        layout=relations,
        accepted={(link.registry, link.value): link for link in entity.accepted},
        credits=dict.fromkeys(filter(None, credits)),
        embedded=thing_description(entity, bearer, base),
    )


def profile_of(entity: Entity, store: Store) -> dict[str, Any]:
    """What tells who it is. A further identity shows the facts of its bearer."""
    bearer = store.entity(entity.person) if entity.person else entity
    facts = {name: [f for f in bearer.facts if f.name == name] for name in LABELS["fact"]}
    return {
        "entity": entity,
        "dates": bearer.dates,
        "facts": {name: stated for name, stated in facts.items() if stated},
        "notes": [fact for name in _NOTES for fact in bearer.facts if fact.name == name],
        "works": [fact for fact in bearer.facts if fact.name == "work"],
        "sources": [fact for fact in bearer.facts if fact.name == "source"],
        "names": _names(entity),
    }


def _names(entity: Entity) -> list[tuple[Nomen, list[str]]]:
    """Each variant with the schemes that have it, unless all do; and then each name as found."""
    variants: dict[str, tuple[Nomen, list[str]]] = {}
    for concept in entity.concepts:
        for variant in concept.variants:
            variants.setdefault(variant.text, (variant, []))[1].append(concept.scheme)
    everywhere = len(entity.concepts)
    return [
        *((nomen, schemes * (len(schemes) < everywhere)) for nomen, schemes in variants.values()),
        *((nomen, []) for nomen in entity.names),
    ]
