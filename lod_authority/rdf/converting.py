"""Turtle in another syntax, with the same bytes in every process, as replicas need."""

from collections import defaultdict
from itertools import count
from typing import Any

import pyoxigraph as ox

_SYNTAXES = {
    "jsonld": ox.RdfFormat.JSON_LD,
    "nt": ox.RdfFormat.N_TRIPLES,
    "rdf": ox.RdfFormat.RDF_XML,
}


def converted(turtle: str, suffix: str) -> str:
    """rdflib would write in the order of a set, and any parser labels blank nodes at random."""
    if suffix == "ttl":
        return turtle
    numbers = count()
    labels = defaultdict[ox.BlankNode, ox.BlankNode](lambda: ox.BlankNode(f"b{next(numbers)}"))

    def steady(term: Any) -> Any:
        return labels[term] if isinstance(term, ox.BlankNode) else term

    parsed = ox.parse(turtle, ox.RdfFormat.TURTLE, lenient=True)
    triples = [ox.Triple(steady(t.subject), t.predicate, steady(t.object)) for t in parsed]
    return (ox.serialize(triples, format=_SYNTAXES[suffix]) or b"").decode()
