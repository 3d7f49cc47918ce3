"""The SPARQL 1.1 Protocol, for queries."""

import os
from urllib.parse import unquote_to_bytes

from flask import Blueprint, Response, current_app, request
from rdflib import RDF, VOID, Graph, Namespace, URIRef
from werkzeug.exceptions import (
    BadRequest,
    HTTPException,
    NotAcceptable,
    RequestEntityTooLarge,
    ServiceUnavailable,
    UnprocessableEntity,
    UnsupportedMediaType,
)

from lod_authority.lookup.queries import NoSnapshotError, ask
from lod_authority.model.errors import InputError
from lod_authority.sparql.pool import Pool
from lod_authority.sparql.protocol import (
    GRAPH_FORMATS,
    QUERY_PASSWORD,
    READ_ONLY,
    Answer,
    Limits,
    Outside,
    QueryError,
    Reason,
)
from lod_authority.web.negotiation import accepted, as_rdf, represent
from lod_authority.web.pages.language import N_
from lod_authority.web.pages.querying import GRAPH, TABLE, query_page
from lod_authority.web.stores import current_store
from lod_authority.work.settings import ServerSettings

blueprint = Blueprint("sparql", __name__)
_SD = Namespace("http://www.w3.org/ns/sparql-service-description#")
_TABLES = {"srj": "json", "srx": "xml", "csv": "csv", "tsv": "tsv"}  # by their suffixes
_SUFFIXES = {name: suffix for suffix, name in _TABLES.items()}
_DESCRIBED = (
    *(f"SPARQL_Results_{name}" for name in ("JSON", "XML", "CSV", "TSV")),
    *("Turtle", "JSON-LD", "N-Triples", "RDF_XML"),
)
# A limit is not among them: such a query is sound, and asking again would not help.
_ERRORS: dict[Reason, type[HTTPException]] = {
    "syntax": BadRequest,
    "update": BadRequest,
    "service": BadRequest,
    "nesting": BadRequest,
    "format": NotAcceptable,
    "length": RequestEntityTooLarge,
    "busy": ServiceUnavailable,
}


def pool_for(s: ServerSettings) -> Pool:
    limits = Limits(
        s.sparql_timeout, s.sparql_memory, s.sparql_rows, s.sparql_size, s.sparql_length
    )
    if s.sparql_user and QUERY_PASSWORD not in os.environ:
        variable = f"the variable {QUERY_PASSWORD}"
        raise InputError(f"the password of sparql_user “{s.sparql_user}” must be in {variable}")
    outside = Outside(s.sparql_endpoint, s.sparql_graph, s.sparql_user)
    return Pool(limits, s.sparql_workers, outside if outside.url else None)


@blueprint.route("/sparql", methods=["GET", "POST"])
def endpoint() -> Response:
    request.get_data()  # before the form is parsed, which would leave nothing of it
    named = request.values.get("format", "")
    try:
        query = _query()
        if not named and accepted((*_TABLES, *GRAPH_FORMATS, "html")) == "html":
            return _page(query)
        if query is None:
            return _description()
        table = named if named in _SUFFIXES else _TABLES.get(accepted(tuple(_TABLES)) or "")
        graph = named if named in GRAPH_FORMATS else accepted(GRAPH_FORMATS)
        chosen, body = _ask(query, table, graph)
    except QueryError as error:
        problem = _ERRORS.get(error.reason, UnprocessableEntity)(str(error))
        vars(problem).update(members={"reason": error.reason}, retry_after=5)
        raise problem from None
    response = represent(body, _SUFFIXES.get(chosen, chosen))
    if "download" in request.values:
        response.headers["Content-Disposition"] = f"attachment; filename=result.{chosen}"
    return response


def _ask(query: str, table: str | None, graph: str | None) -> Answer:
    try:
        return ask(current_store, current_app.extensions["pool"], query, table, graph)
    except (NoSnapshotError, QueryError) as error:
        reason = error.reason if isinstance(error, QueryError) else "snapshot"
        if reason not in ("snapshot", "outside"):
            raise
        current_app.logger.error("%s", error)  # with a path or an address, and so not public
        problem = ServiceUnavailable(N_("This store is not open to SPARQL at present."))
        vars(problem).update(members={"reason": reason})
        raise problem from None


def _page(query: str | None) -> Response:
    outcome: Answer | QueryError | None = None
    try:
        if query:
            outcome = _ask(query, TABLE, GRAPH)
    except QueryError as error:
        outcome = error
    with current_store() as store:
        response = represent(query_page(query, outcome, store.base_uri()), "html")
    if isinstance(outcome, QueryError):
        response.status_code = _ERRORS.get(outcome.reason, UnprocessableEntity).code or 400
    return response


def _query() -> str | None:
    posted, body = request.method == "POST", request.get_data()
    if "update" in request.values or request.mimetype == "application/sparql-update":
        raise QueryError("update", READ_ONLY)
    if any(request.values.getlist("default-graph-uri") + request.values.getlist("named-graph-uri")):
        raise BadRequest("There is only the default graph here, so name no other.")
    queries = request.values.getlist("query")
    try:
        unquote_to_bytes(request.query_string).decode()
        if posted and request.mimetype == "application/sparql-query":
            queries.append(body.decode("utf-8-sig"))
        elif posted and request.mimetype == "application/x-www-form-urlencoded":
            unquote_to_bytes(body).decode()
        elif posted:
            raise UnsupportedMediaType("Send a form, or application/sparql-query.")
    except UnicodeDecodeError:
        raise BadRequest("The query is not UTF-8.") from None
    if len(queries) > 1 or (posted and not queries):
        raise BadRequest("Send just one “query”.")
    return queries[0] if queries else None


def _description() -> Response:
    with current_store() as store:
        base = store.base_uri()
    graph, address = Graph(), URIRef(f"{base}/sparql")
    graph.bind("sd", _SD)
    dataset, default = address + "#dataset", URIRef(f"{base}/dataset")
    for triple in (
        (address, RDF.type, _SD.Service),
        (address, _SD.endpoint, address),
        (address, _SD.supportedLanguage, _SD.SPARQL11Query),
        *(
            (address, _SD.resultFormat, URIRef(f"http://www.w3.org/ns/formats/{name}"))
            for name in _DESCRIBED
        ),
        (address, _SD.defaultDataset, dataset),
        (dataset, RDF.type, _SD.Dataset),
        (dataset, _SD.defaultGraph, default),
        (default, RDF.type, _SD.Graph),
        (default, RDF.type, VOID.Dataset),
    ):
        graph.add(triple)
    return as_rdf(graph)
