"""Baseline (a): MARCXML to rdflib graphs, checked by pyshacl in batches and written as N-Triples.

The reading, the mapping and the shapes are the product's. Nothing is stored, indexed or linked.
"""

import json
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import pyshacl
from msgspec.structs import replace
from rdflib import DCTERMS, RDF, XSD, Graph, Literal, URIRef

from lod_authority.formats.files import open_input
from lod_authority.formats.marc.marc21.authority import is_topical, read_authority
from lod_authority.model.entity import Entity
from lod_authority.rdf.graph import entity_graph
from lod_authority.rdf.nodes import Value
from lod_authority.rdf.resources import expand, shapes_turtle

BATCH = 500
BASE = "https://names.example.org"
NOW = Literal("2020-01-01T00:00:00Z", datatype=XSD.dateTime)


def entities(file: Path) -> Iterator[Entity]:
    for item in open_input(file).items():
        if not is_topical(item.content) and (read := read_authority(item.content)).entity:
            yield replace(read.entity, id=read.id)


def term(value: Value) -> URIRef | Literal:
    if isinstance(value, str):
        return URIRef(value)
    datatype = value.datatype and expand(value.datatype)
    return Literal(value.text, value.language, datatype, normalize=False)


def add(graph: Graph, entity: Entity) -> None:
    nodes = entity_graph(entity, BASE, {})
    for node in nodes:
        subject = URIRef(node.iri)
        for name in node.types:
            graph.add((subject, RDF.type, URIRef(expand(name))))
        for name, value in node.statements:
            graph.add((subject, URIRef(expand(name)), term(value)))
    for name in (DCTERMS.created, DCTERMS.modified):
        graph.add((URIRef(nodes[0].iri), name, NOW))


def main(source: Path, target: Path) -> None:
    shapes = Graph().parse(data=shapes_turtle(), format="turtle")
    waiting, triples, conforms = entities(source), 0, True
    with target.open("wb") as output:
        while batch := list(islice(waiting, BATCH)):
            graph = Graph()
            for entity in batch:
                add(graph, entity)
            conforms &= pyshacl.validate(graph, shacl_graph=shapes, inference="none")[0]
            graph.serialize(output, format="nt", encoding="utf-8")
            triples += len(graph)
    print(json.dumps({"triples": triples, "conforms": conforms}))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
