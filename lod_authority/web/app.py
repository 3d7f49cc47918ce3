"""The Flask application, and what every response has in common."""

from pathlib import Path

from flask import Flask, Response, current_app, jsonify, render_template, request
from werkzeug.exceptions import HTTPException, ServiceUnavailable

from lod_authority.api.aliases import StrPath
from lod_authority.model.errors import StoreError
from lod_authority.web import operators, pages, records, vocabulary
from lod_authority.web.negotiation import accepted
from lod_authority.web.refine import routes as refine
from lod_authority.web.stores import Stores

_LARGEST_REQUEST = 1_000_000
_HEADERS = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Expose-Headers": "ETag, Link, Location, Content-Location",
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self' data:",
    "X-Content-Type-Options": "nosniff",
}
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, HEAD, POST, OPTIONS",
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}


def create_app(store: StrPath) -> Flask:
    """A WSGI application that serves a store. Raises `StoreError` if it cannot be opened."""
    app = Flask(__name__)
    app.extensions["stores"] = Stores(Path(store).resolve())
    app.config["MAX_CONTENT_LENGTH"] = app.config["MAX_FORM_MEMORY_SIZE"] = _LARGEST_REQUEST
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    # The redirects that these stand for would be made from the Host header.
    app.url_map.merge_slashes = app.url_map.strict_slashes = False
    for module in (records, vocabulary, pages, operators, refine):
        app.register_blueprint(module.blueprint)
    app.register_error_handler(HTTPException, _problem)
    app.register_error_handler(StoreError, _store_failed)
    app.after_request(_with_common_headers)
    return app


def _with_common_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if request.method == "OPTIONS":
        response.headers.update(_PREFLIGHT)
    return response


def _problem(error: HTTPException) -> Response:
    """A page for a browser, and for a program a problem document (RFC 9457)."""
    successors = getattr(error, "successors", [])
    if accepted(("jsonld", "html")) == "html":
        response = Response(render_template("error.html", error=error, successors=successors))
    else:
        problem = {"title": error.name, "status": error.code, "detail": error.description}
        response = jsonify(problem | ({"successors": successors} if successors else {}))
        response.mimetype = "application/problem+json"
    response.status_code = error.code or 500
    response.headers.extend((k, v) for k, v in error.get_headers() if k != "Content-Type")
    response.vary.add("Accept")
    return response


def _store_failed(error: StoreError) -> Response:
    current_app.logger.error("%s", error)  # the message has a path, which is not for the public
    return _problem(ServiceUnavailable("The store cannot be read."))
