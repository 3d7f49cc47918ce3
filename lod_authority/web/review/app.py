"""Starting the review server."""

from collections.abc import Callable
from pathlib import Path

from flask import Flask, Response, current_app
from werkzeug.exceptions import BadRequest

from lod_authority.curation.link_review import checked_judge
from lod_authority.model.errors import RecordError
from lod_authority.publish.publication import catching_up
from lod_authority.web.app import create_app
from lod_authority.web.review import keys, routes
from lod_authority.web.review.guard import Guard
from lod_authority.web.review.sitting import Sitting
from lod_authority.web.server import listen, run


def review_app(store: Path, judge: str, port: int, command: str = "review") -> tuple[Flask, str]:
    """The application, and the address that lets one in. Its last part is the command's name."""
    app = create_app(store, workers=1)  # the last decision, for undoing, is kept in the process
    app.extensions["sitting"] = Sitting(checked_judge(judge))
    app.jinja_env.globals["reviewing"] = True
    keys.install(app)
    app.register_blueprint(routes.blueprint)
    app.register_error_handler(RecordError, _refused)
    guard = Guard(app.wsgi_app, port, command)
    app.wsgi_app = guard  # type: ignore[method-assign,assignment]
    return app, f"http://127.0.0.1:{port}/{guard.token}/{command}"


def serve_review(
    store: Path,
    judge: str,
    port: int,
    ready: Callable[[str], None],
    make: Callable[[Path, str, int], tuple[Flask, str]] = review_app,
) -> None:
    with catching_up(store), listen("127.0.0.1", port) as listener:
        app, address = make(store, judge, listener.getsockname()[1])
        ready(address)
        run(app, listener)


def _refused(error: RecordError) -> Response:
    return current_app.make_response(current_app.handle_http_exception(BadRequest(str(error))))
