"""Things in place of strings: the links from a thing to shared IRIs, and what is said of those."""

from functools import lru_cache

from lod_authority.model.entity import Entity, Fact
from lod_authority.model.text import short_hash
from lod_authority.rdf import terms
from lod_authority.rdf.nodes import Literal, Node, Value, web_iri
from lod_authority.vocabularies import Term, country_term, meanings, own_place


def place_node(record: str, fact: Fact) -> Node:
    """A place as one record words it."""
    label = Literal(fact.value, fact.language)
    return Node(f"{record}#place-{short_hash(fact.value)}", ("lrmer:E10",), [("rdfs:label", label)])


def link_values(entity: Entity, record: str, about: Node, others: dict[str, Node]) -> list[Node]:
    """Adds to the thing and to the record's `others`, and gives the nodes of the shared IRIs."""
    used: list[Term | None] = []
    for fact, term, country in meanings(entity):
        if not (predicate := terms.value_term(fact.name, entity.kind)):
            continue
        shared = country if fact.name == "country" else term
        # The record has a node of its own for the place already, or needs one for want of a town.
        worded = fact.name in terms.PLACE_FACTS and not terms.thing_term(fact.name, entity.kind)
        needs_node = (worded or not shared) and not fact.is_bare
        place = place_node(record, fact) if needs_node else None
        if place:
            _locate(others.setdefault(place.iri, place), term, country)
        if value := shared or place:
            about.add(predicate, value.iri)
        used.append(term or country)
    if entity.kind in ("place", "jurisdiction"):
        term, country = own_place(entity)
        _locate(others.get(f"{record}#place", about), term, country)
        used.append(term or country)
    nodes = {node.iri: node for term in used if term for node in _described(term)}
    stated = [fact for fact in entity.facts if fact.iris]
    return [*nodes.values(), *(_stated(stated, entity.kind, about, nodes) if stated else ())]


def _locate(place: Node, term: Term | None, country: Term | None) -> None:
    if term:
        place.add("owl:sameAs", term.iri)
    elif country:
        place.add("schema:containedInPlace", country.iri)


def _stated(facts: list[Fact], kind: str, about: Node, known: dict[str, Node]) -> list[Node]:
    """The IRIs that a record gives for its values, each labelled with the record's own words."""
    nodes: dict[str, Node] = {}
    for fact in facts:
        for iri in filter(None, map(web_iri, fact.iris)):
            about.add(terms.value_term(fact.name, kind) or "dcterms:relation", iri)
            if iri not in known and not fact.is_bare:
                node = nodes.setdefault(iri, Node(iri, (), []))
                node.add("rdfs:label", Literal(fact.value, fact.language))
    return list(nodes.values())


@lru_cache(16384)
def _described(term: Term) -> tuple[Node, ...]:
    """A town comes with its country. All records get the same nodes, so none may change them."""
    labels = (Literal(text, language) for language, text in term.labels)
    statements: list[tuple[str, Value]] = [("rdfs:label", label) for label in labels]
    node = Node(term.iri, (terms.VALUE_CLASSES[term.kind],), statements, written={})
    if not (town := term.town):
        return (node,)
    node.add("schema:latitude", _degrees(town.latitude))
    node.add("schema:longitude", _degrees(town.longitude))
    if not (country := country_term(town.country)):
        return (node,)
    node.add("schema:containedInPlace", country.iri)
    return node, *_described(country)


def _degrees(value: float) -> Literal:
    """In the canonical form, which is how a SPARQL store gives it back."""
    return Literal(f"{value:z.4f}".rstrip("0").rstrip("."), None, "xsd:decimal")
