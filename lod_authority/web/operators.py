"""For those who run the service: its health and its description."""

from flask import Blueprint, Response, jsonify

from lod_authority.web.negotiation import as_json
from lod_authority.web.openapi import description
from lod_authority.web.stores import current_store, settings_of

blueprint = Blueprint("operators", __name__)


@blueprint.get("/openapi.json")
def openapi() -> Response:
    with current_store() as store:
        return as_json(description(store.base_uri(), settings_of()), negotiated=False)


@blueprint.get("/healthz")
def healthz() -> Response:
    """200 while the store can be read, and otherwise 503."""
    with current_store() as store:
        store.headings("", 1)
    response = jsonify(status="ok")
    response.cache_control.no_store = True
    return response
