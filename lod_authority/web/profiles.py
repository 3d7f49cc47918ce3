"""Choosing a view of the graph, after the W3C's draft “Content Negotiation by Profile”."""

import re

from flask import Response, request
from werkzeug.exceptions import BadRequest

from lod_authority.rdf.views import FULL, VIEWS, View
from lod_authority.web.negotiation import MEDIA_TYPES, RDF_FORMATS, as_json

LIST = "alt"  # as `_profile`, it asks which views there are
_RANGE = re.compile(r"<?([^\s<>,;]+)>?(?:\s*;\s*q=([01](?:\.[0-9]*)?))?")


def asked_view() -> View:
    """The parameter outranks the header. A header that names none of ours gets the full graph."""
    if named := request.args.get("_profile"):
        if not (view := _preferred(named)):
            raise BadRequest(f"“_profile” is one of {', '.join(VIEWS)}.")
        return view
    return _preferred(request.headers.get("Accept-Profile", "")) or VIEWS[FULL]


def profile_link(view: View) -> str:
    return f'<{view.iri}>; rel="profile"'


def list_of_views(iri: str) -> Response:
    types = [MEDIA_TYPES[suffix][0] for suffix in RDF_FORMATS]
    profiles = [
        {"token": view.name, "uri": view.iri, "title": view.title, "media_types": types}
        for view in VIEWS.values()
    ]
    response = as_json({"resource": iri, "profiles": profiles}, negotiated=False)
    response.headers["Link"] = ", ".join(
        f'<{iri}?_profile={view.name}>; rel="{"canonical" if view.name == FULL else "alternate"}"; '
        f'type="{types[0]}"; formats="{view.iri}"'
        for view in VIEWS.values()
    )
    return response


def _preferred(ranges: str) -> View | None:
    ranked = sorted(_RANGE.findall(ranges), key=lambda each: -float(each[1] or 1))
    named = (_BY_NAME.get(_bare(name)) for name, quality in ranked if float(quality or 1))
    return next(filter(None, named), None)


def _bare(name: str) -> str:
    """Clients write a namespace with either scheme, and with or without its last character."""
    return name.rpartition("://")[2].rstrip("/#")


_BY_NAME = {
    _bare(name): view
    for view in VIEWS.values()
    for name in (view.name, view.iri, view.namespace)
    if name
}
