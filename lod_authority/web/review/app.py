"""Starting the review server."""

from collections.abc import Callable
from pathlib import Path

from flask import Flask

from lod_authority.curation.link_review import checked_judge
from lod_authority.publish.publication import catching_up
from lod_authority.web.app import create_app
from lod_authority.web.review import routes
from lod_authority.web.review.guard import Guard
from lod_authority.web.server import listen, run


def review_app(store: Path, judge: str, port: int) -> tuple[Flask, str]:
    """The application, and the address that lets one in."""
    app = create_app(store, workers=1)  # the last decision, for undoing, is kept in the process
    app.extensions["sitting"] = routes.Sitting(checked_judge(judge))
    app.jinja_env.globals["reviewing"] = True
    app.register_blueprint(routes.blueprint)
    guard = Guard(app.wsgi_app, port)
    app.wsgi_app = guard  # type: ignore[method-assign,assignment]
    return app, f"http://127.0.0.1:{port}/{guard.token}/review"


def serve_review(store: Path, judge: str, port: int, ready: Callable[[str], None]) -> None:
    with catching_up(store), listen("127.0.0.1", port) as listener:
        app, address = review_app(store, judge, listener.getsockname()[1])
        ready(address)
        run(app, listener)
