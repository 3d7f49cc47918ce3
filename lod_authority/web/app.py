"""The Flask application, and what every response has in common."""

from pathlib import Path

from flask import Flask, Response, current_app, jsonify, render_template, request
from werkzeug.exceptions import HTTPException, ServiceUnavailable

from lod_authority.model.errors import StoreError
from lod_authority.store.reader import reading
from lod_authority.web import history, operators, records, search, sparql, vocabulary
from lod_authority.web.harvest import changes, dataset, dumps, lists, oai
from lod_authority.web.limits import check_request
from lod_authority.web.negotiation import accepted
from lod_authority.web.pages import filters, home, language, workbench
from lod_authority.web.prefix import UnderPrefix
from lod_authority.web.refine import routes as refine
from lod_authority.web.shortcut import Shortcut
from lod_authority.web.stores import Stores
from lod_authority.work.arguments import StrPath
from lod_authority.work.settings import read_settings

_ROUTES = (
    *(records, history, vocabulary, home, workbench, search, sparql, refine),
    *(changes, oai, dumps, dataset, lists, operators),
)
_LARGEST_REQUEST = 1_000_000
_HEADERS = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Expose-Headers": "ETag, Link, Location, Content-Location, Content-Range",
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
}
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, HEAD, POST, OPTIONS",
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}


def create_app(
    store: StrPath, *, config: StrPath | None = None, **settings: str | float | None
) -> Flask:
    """A WSGI application that serves a store, with the settings of `lod-authority serve`.

    Raises `StoreError` if the store cannot be opened, and `InputError` for a bad setting.
    """
    return application(store, config, settings, ours_alone=False)


def application(
    store: StrPath,
    config: StrPath | None,
    settings: dict[str, str | float | None],
    ours_alone: bool,
) -> Flask:
    """`ours_alone`: nobody will add hooks to it, so a request may pass Flask by."""
    app, folder = Flask(__name__), Path(store).resolve()
    with reading(folder) as opened:  # fail now, and keep no connection that a fork would inherit
        opened.base_uri()
    chosen = read_settings(folder, Path(config) if config else None, settings)
    app.extensions |= {
        "stores": Stores(folder),
        "settings": chosen,
        "pool": sparql.pool_for(chosen),
    }
    app.jinja_env.globals["site"] = chosen
    language.install(app)
    filters.install(app)
    app.config["MAX_CONTENT_LENGTH"] = app.config["MAX_FORM_MEMORY_SIZE"] = _LARGEST_REQUEST
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    # The redirects that these stand for would be made from the Host header.
    app.url_map.merge_slashes = app.url_map.strict_slashes = False
    for module in _ROUTES:
        app.register_blueprint(module.blueprint)
    app.wsgi_app = UnderPrefix(app, chosen.prefix)  # type: ignore[method-assign,assignment]
    if ours_alone:
        app.wsgi_app = Shortcut(app, chosen.prefix, _HEADERS)  # type: ignore[method-assign,assignment]
    app.register_error_handler(HTTPException, _problem)
    app.register_error_handler(StoreError, _store_failed)
    app.before_request(check_request)
    app.after_request(_with_common_headers)
    return app


def _with_common_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    if request.method == "OPTIONS":
        response.headers.update(_PREFLIGHT)
    return response


def _problem(error: HTTPException) -> Response:
    """A page for a browser, and for a program a problem document (RFC 9457)."""
    members = getattr(error, "members", {})
    if accepted(("problem", "html")) == "html":
        response = Response(
            render_template("error.html", error=error, **getattr(error, "shown", {}))
        )
    else:
        problem = {"type": "about:blank", "title": error.name, "status": error.code}
        response = jsonify(problem | {"detail": error.description} | members)
        response.mimetype = "application/problem+json"
    response.status_code = error.code or 500
    response.headers.extend((k, v) for k, v in error.get_headers() if k != "Content-Type")
    response.vary.add("Accept")
    return response


def _store_failed(error: StoreError) -> Response:
    current_app.logger.error("%s", error)  # the message has a path, which is not for the public
    return _problem(ServiceUnavailable("The store cannot be read."))
