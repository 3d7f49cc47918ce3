"""What the data refers to: the context, our terms, the shapes, the schemes and the rules."""

from functools import cache

from flask import Blueprint, Response, render_template
from rdflib import RDFS, Graph
from werkzeug.exceptions import NotFound

from lod_authority.publish.schemes import scheme_graph
from lod_authority.rdf.converting import converted
from lod_authority.rdf.nodes import Literal, Node, rule_iri, slug
from lod_authority.rdf.resources import context_document, shapes_turtle, vocabulary_turtle
from lod_authority.rdf.writers import WRITERS
from lod_authority.rules.profile import profile_names
from lod_authority.web.negotiation import RDF_FORMATS, negotiate, represent
from lod_authority.web.pages.language import N_, gettext
from lod_authority.web.profiles import asked_view
from lod_authority.web.stores import current_store

blueprint = Blueprint("vocabulary", __name__)


@blueprint.get("/context.jsonld")
def context() -> Response:
    return represent(context_document(), "jsonld", negotiated=False)


@blueprint.get("/vocab")
def vocab() -> Response:
    chosen = negotiate()
    if chosen != "html":
        return represent(_converted(vocabulary_turtle(), chosen), chosen)
    graph = Graph().parse(data=vocabulary_turtle())
    terms = [
        (str(term), str(graph.value(term, RDFS.label)), str(graph.value(term, RDFS.comment)))
        for term in sorted(graph.subjects(RDFS.isDefinedBy), key=str)
    ]
    page = render_template("terms.html", title=gettext("Vocabulary"), terms=terms)
    return represent(page, chosen)


@blueprint.get("/shapes")
def shapes() -> Response:
    chosen = negotiate(RDF_FORMATS)
    response = represent(_converted(shapes_turtle(asked_view().name), chosen), chosen)
    response.vary.add("Accept-Profile")
    return response


@blueprint.get("/scheme/<name>")
def scheme(name: str) -> Response:
    with current_store() as store:
        known = (*profile_names(), *store.schemes())
        found = next((scheme for scheme in known if slug(scheme) == name), None)
        if not found:
            raise NotFound(N_("There is no such scheme."))
        nodes = scheme_graph(store, found)
    return _described(nodes, nodes[0])


@blueprint.get("/rules/<profile>/<section>")
def rule(profile: str, section: str) -> Response:
    with current_store() as store:
        base, nodes = store.base_uri(), scheme_graph(store, profile)
    found = [node for node in nodes if node.iri == rule_iri(base, profile, section)]
    if not found:
        raise NotFound(N_("There is no such rule."))
    return _described(found, nodes[0], part_of=profile)


_converted = cache(converted)


def _described(nodes: list[Node], scheme: Node, part_of: str | None = None) -> Response:
    chosen = negotiate()
    if chosen != "html":
        return represent("".join(WRITERS[chosen](nodes)), chosen)
    terms = [(node.iri, _text(node, "rdfs:label"), _text(node, "rdfs:comment")) for node in nodes]
    title = _text(scheme, "dcterms:title")
    page = render_template("terms.html", title=title, terms=terms, iri=scheme.iri, part_of=part_of)
    return represent(page, chosen)


def _text(node: Node, predicate: str) -> str:
    return next(
        (v.text for p, v in node.statements if p == predicate and isinstance(v, Literal)), ""
    )
