"""The dataset, described in VoID and DCAT at once."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from flask import Blueprint, Response
from rdflib import DCAT, DCTERMS, FOAF, OWL, RDF, RDFS, VOID, XSD, Graph, Literal, Namespace, URIRef
from rdflib.term import Node

from lod_authority.rdf.census import LINK_SPACES, classes_in
from lod_authority.rdf.nodes import record_iri, scheme_iri
from lod_authority.rdf.resources import prefixes
from lod_authority.store.reader import Store
from lod_authority.web.harvest.dumps import manifest
from lod_authority.web.negotiation import as_rdf
from lod_authority.web.stores import counted_once, current_store, settings_of

blueprint = Blueprint("dataset", __name__)
_SPDX = Namespace("http://spdx.org/rdf/terms#")
_VCARD = Namespace("http://www.w3.org/2006/vcard/ns#")
_IANA = Namespace("https://www.iana.org/assignments/media-types/")
# Each service by its route: what it is called, and the standard that it follows.
_SERVICES = {
    "sparql": ("SPARQL", "https://www.w3.org/TR/sparql11-protocol/"),
    "changes": ("Change feed", "https://emm-spec.org/1.0/"),
    "oai": ("OAI-PMH", "http://www.openarchives.org/OAI/openarchivesprotocol.html"),
    "reconcile": (
        "Reconciliation",
        "https://www.w3.org/community/reports/reconciliation/CG-FINAL-specs-0.2-20230410/",
    ),
}
_DESCRIPTION = "Authority records of names, as linked data."  # DCAT-AP demands one
_CREDIT = "The names and positions of towns are from GeoNames, under the licence CC BY 4.0."
# A subject, and its properties with their values. One that is None or "" is left out.
_Described = tuple[URIRef, list[tuple[URIRef, Node | str | int | None]]]


@blueprint.get("/dataset")
@blueprint.get("/.well-known/void")
def dataset() -> Response:
    graph = Graph()
    for prefix, namespace in (("spdx", _SPDX), ("vcard", _VCARD)):
        graph.bind(prefix, namespace)
    with current_store() as store:
        for subject, statements in _described(store):
            for predicate, value in statements:
                if value is not None and value != "":
                    term = value if isinstance(value, Node) else Literal(value)
                    graph.add((subject, predicate, term))
    return as_rdf(graph)


def _described(store: Store) -> Iterator[_Described]:
    base, site, position = store.base_uri(), settings_of(), store.changes.position()
    own, description = URIRef(f"{base}/dataset"), URIRef(f"{base}/.well-known/void")
    yield description, [(RDF.type, VOID.DatasetDescription), (FOAF.primaryTopic, own)]
    yield own, [
        (RDF.type, VOID.Dataset),
        (RDF.type, DCAT.Dataset),
        (DCTERMS.title, site.title),
        (DCTERMS.description, site.description or _DESCRIPTION),
        (DCTERMS.source, URIRef("https://www.geonames.org/")),
        (DCTERMS.provenance, own + "#credit"),
        (DCTERMS.license, site.licence and URIRef(site.licence)),
        (DCTERMS.issued, _time(store.changes.published(1))),
        (DCTERMS.modified, _time(store.changes.published(position))),
        (DCAT.landingPage, URIRef(f"{base}/")),
        (FOAF.homepage, URIRef(f"{base}/")),
        (VOID.uriSpace, f"{base}/authority/"),
        (VOID.uriRegexPattern, f"^{re.escape(base)}/authority/[^#]+$"),
        (VOID.entities, counted_once(store, "records", store.count)),
        *((VOID.exampleResource, URIRef(record_iri(base, i))) for i, _ in store.headings("", 1)),
        *((VOID.rootResource, URIRef(scheme_iri(base, name))) for name in store.schemes()),
        *(
            (VOID.vocabulary, URIRef(iri.removesuffix("#")))
            for prefix, iri in prefixes().items()
            if prefix not in ("rdf", "xsd", "edtf", "madsrdf")
        ),
    ]  # fmt: skip
    yield own + "#credit", [(RDF.type, DCTERMS.ProvenanceStatement), (RDFS.label, _CREDIT)]
    yield from _owner(own)
    snapshot, dump = store.derived.latest("sparql"), store.derived.latest("dump")
    # Counts are given only if they are of the store as it is now.
    if counted := [each for each in (snapshot, dump) if each and each.position == position]:
        yield from _statistics(own, counted[0].details["counts"])
    if dump:
        yield from _distributions(own, manifest(store, dump))
    has_sparql = snapshot or settings_of().sparql_endpoint
    if has_sparql:
        yield own, [(VOID.sparqlEndpoint, URIRef(f"{base}/sparql"))]
    for route, (title, standard) in _SERVICES.items():
        if has_sparql or route != "sparql":
            yield own + f"#{route}", [
                (RDF.type, DCAT.DataService),
                (DCTERMS.title, title),
                (DCTERMS.conformsTo, URIRef(standard)),
                (DCAT.endpointURL, URIRef(f"{base}/{route}")),
                (DCAT.endpointDescription, URIRef(f"{base}/openapi.json")),
                (DCAT.servesDataset, own),
            ]  # fmt: skip


def _owner(own: URIRef) -> Iterator[_Described]:
    site = settings_of()
    if site.publisher or site.publisher_uri:
        publisher = URIRef(site.publisher_uri or own + "#publisher")
        yield own, [(DCTERMS.publisher, publisher)]
        yield publisher, [(RDF.type, FOAF.Agent), (FOAF.name, site.publisher)]
    if site.contact:
        mailbox = URIRef(f"mailto:{site.contact}")
        yield own, [(DCAT.contactPoint, own + "#contact")]
        yield own + "#contact", [(RDF.type, _VCARD.Kind), (_VCARD.hasEmail, mailbox)]


def _statistics(own: URIRef, counts: Mapping[str, int]) -> Iterator[_Described]:
    yield own, [(VOID.triples, counts.get("triples", 0))]
    classes = classes_in(counts)
    for name, count in counts.items():
        part = own + f"#{re.split('[/#]', name)[-1]}"
        if name in LINK_SPACES:
            yield own, [(VOID.subset, part)]
            yield (
                part + "-target",
                [(RDF.type, VOID.Dataset), (VOID.uriSpace, LINK_SPACES[name])],
            )
            yield part, [
                (RDF.type, VOID.Linkset),
                (VOID.subjectsTarget, own),
                (VOID.objectsTarget, part + "-target"),
                (VOID.linkPredicate, OWL.sameAs),
                (VOID.triples, count),
            ]  # fmt: skip
        elif name in classes:
            yield own, [(VOID.classPartition, part)]
            yield part, [(VOID["class"], URIRef(name)), (VOID.entities, count)]


def _distributions(own: URIRef, dump: Mapping[str, Any]) -> Iterator[_Described]:
    licence = settings_of().licence
    for file in dump["files"]:
        # A catalogue keeps its copy for long, and only the latest dump's address lasts.
        distribution, url = own + f"#{file['name']}", URIRef(file["latest"])
        is_rdf = not file["name"].endswith(".jsonl.gz")
        yield own, [(DCAT.distribution, distribution), (VOID.dataDump, url if is_rdf else None)]
        yield distribution, [
            (RDF.type, DCAT.Distribution),
            (DCTERMS.title, file["name"]),
            (DCTERMS.issued, _time(dump["published"])),
            (DCTERMS.license, licence and URIRef(licence)),
            (DCAT.accessURL, url),
            (DCAT.downloadURL, url),
            (DCAT.mediaType, _IANA[file["format"]] if is_rdf else None),
            (DCAT.compressFormat, _IANA["application/gzip"]),
            (DCAT.byteSize, Literal(file["bytes"], datatype=XSD.nonNegativeInteger)),
            (_SPDX.checksum, distribution + "-sha256"),
        ]  # fmt: skip
        yield distribution + "-sha256", [
            (RDF.type, _SPDX.Checksum),
            (_SPDX.algorithm, _SPDX.checksumAlgorithm_sha256),
            (_SPDX.checksumValue, Literal(file["sha256"], datatype=XSD.hexBinary)),
        ]  # fmt: skip


def _time(time: str | None) -> Literal | None:
    return Literal(time, datatype=XSD.dateTime) if time else None
