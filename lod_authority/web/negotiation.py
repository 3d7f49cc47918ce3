"""Choosing a format by the Accept header (RFC 9110, 12.5.1), and answering in it."""

import json
from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from typing import Any

from flask import Response, render_template, request
from rdflib import Graph
from werkzeug.datastructures import MIMEAccept
from werkzeug.exceptions import BadRequest, NotAcceptable
from werkzeug.http import parse_accept_header

from lod_authority.rdf.converting import converted

# For each suffix its media type, and then other names by which clients ask for it.
MEDIA_TYPES = {
    "ttl": ("text/turtle", "application/x-turtle"),
    "jsonld": ("application/ld+json", "application/json"),
    "nt": ("application/n-triples",),
    "rdf": ("application/rdf+xml",),
    "html": ("text/html", "application/xhtml+xml"),
    "marcxml": ("application/marcxml+xml",),
    "json": ("application/json", "application/ld+json"),
    "problem": ("application/problem+json", "application/json", "application/ld+json"),
    "activity": ("application/activity+json",),
    "srj": ("application/sparql-results+json", "application/json"),
    "srx": ("application/sparql-results+xml", "application/xml", "text/xml"),
    "csv": ("text/csv",),
    "tsv": ("text/tab-separated-values",),
    "xml": ("text/xml",),
    "txt": ("text/plain",),
}
FORMATS = ("ttl", "jsonld", "nt", "rdf", "html")
RDF_FORMATS = FORMATS[:-1]
RECORD_FORMATS = (*FORMATS, "marcxml")


def accepted(offered: Sequence[str]) -> str | None:
    return best_format(request.headers.get("Accept", ""), tuple(offered))


@lru_cache(128)
def best_format(accept: str, offered: tuple[str, ...]) -> str | None:
    """The format with the highest quality; among equals the one named most exactly, then first.

    werkzeug's `best_match` is not used, since it finds no match for a type with a parameter,
    such as the profile that JSON-LD clients send.
    """
    ranges: dict[str, float] = {}
    for value, quality in parse_accept_header(accept, MIMEAccept):
        ranges.setdefault(value.partition(";")[0].strip().lower(), quality)
    if not ranges:
        return offered[0]

    def rank(suffix: str) -> tuple[float, int, int]:
        own = MEDIA_TYPES[suffix][0]
        names = (*MEDIA_TYPES[suffix], own.partition("/")[0] + "/*", "*/*", "*")
        name = next((name for name in names if name in ranges), None)
        return (ranges[name], -name.count("*"), -list(ranges).index(name)) if name else (0, 0, 0)

    best = max(offered, key=rank)
    return best if rank(best)[0] > 0 else None


def negotiate(offered: Sequence[str] = FORMATS) -> str:
    if chosen := accepted(offered):
        return chosen
    raise NotAcceptable(f"Ask for one of {', '.join(MEDIA_TYPES[s][0] for s in offered)}.")


def asked_for(offered: Sequence[str]) -> str:
    """The parameter `format` is for links, which cannot set a header."""
    if (named := request.args.get("format")) and named not in offered:
        raise BadRequest(f"“format” is one of {', '.join(offered)}.")
    return named or negotiate(offered)


def asked_by_type(offered: Sequence[str]) -> str | None:
    """The parameter `_mediatype` goes with `_profile`. A plus sign in it may come as a space."""
    if not (named := request.args.get("_mediatype")):
        return None
    if chosen := best_format(named.replace(" ", "+"), tuple(offered)):
        return chosen
    raise BadRequest(f"“_mediatype” is one of {', '.join(MEDIA_TYPES[s][0] for s in offered)}.")


def represent(
    body: str | bytes, suffix: str, negotiated: bool = True, modified: datetime | None = None
) -> Response:
    """A response with an ETag, or 304 if the client has these bytes already."""
    response = Response(body, mimetype=MEDIA_TYPES[suffix][0])
    if negotiated:
        response.vary.add("Accept")
    response.cache_control.no_cache = True  # a cache may keep it, but asks before each use
    response.add_etag()
    if modified:
        response.last_modified = modified
    response.make_conditional(request)
    return response


def as_json(data: object, suffix: str = "json", negotiated: bool = True) -> Response:
    return represent(json.dumps(data, ensure_ascii=False), suffix, negotiated)


def page_or_json(template: str, data: dict[str, Any], **more: Any) -> Response:
    if asked_for(("json", "html")) == "json":
        return as_json(data)
    return represent(render_template(template, data=data, **more), "html")


def as_rdf(graph: Graph) -> Response:
    chosen = negotiate(RDF_FORMATS)
    return represent(converted(graph.serialize(format="turtle"), chosen), chosen)


def redirect_to(location: str, status: int) -> Response:
    return Response(f"See {location}\n", status, {"Location": location}, mimetype="text/plain")
