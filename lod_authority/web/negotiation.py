"""Choosing a format by the Accept header (RFC 9110, 12.5.1), and answering in it."""

from collections.abc import Sequence

from flask import Response, request
from werkzeug.exceptions import NotAcceptable

# For each suffix its media type, and then other names by which clients ask for it.
MEDIA_TYPES = {
    "ttl": ("text/turtle", "application/x-turtle"),
    "jsonld": ("application/ld+json", "application/json"),
    "nt": ("application/n-triples",),
    "rdf": ("application/rdf+xml",),
    "html": ("text/html", "application/xhtml+xml"),
    "marcxml": ("application/marcxml+xml",),
}
FORMATS = ("ttl", "jsonld", "nt", "rdf", "html")
RECORD_FORMATS = tuple(MEDIA_TYPES)


def accepted(offered: Sequence[str]) -> str | None:
    """The format with the highest quality; among equals the one named most exactly, then first.

    werkzeug's `best_match` is not used, since it finds no match for a type with a parameter,
    such as the profile that JSON-LD clients send.
    """
    ranges: dict[str, float] = {}
    for value, quality in request.accept_mimetypes:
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


def represent(body: str, suffix: str, negotiated: bool = True) -> Response:
    """A response with an ETag, or 304 if the client has these bytes already."""
    response = Response(body, mimetype=MEDIA_TYPES[suffix][0])
    if negotiated:
        response.vary.add("Accept")
    response.cache_control.no_cache = True  # a cache may keep it, but asks before each use
    response.add_etag()
    response.make_conditional(request)
    return response
