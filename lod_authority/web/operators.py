"""Routes for those who run the service."""

from flask import Blueprint, Response, jsonify

from lod_authority.web.stores import current_store

blueprint = Blueprint("operators", __name__)


@blueprint.get("/healthz")
def healthz() -> Response:
    """200 while the store can be read, and otherwise 503."""
    with current_store() as store:
        store.headings("", 1)
    response = jsonify(status="ok")
    response.cache_control.no_store = True
    return response
