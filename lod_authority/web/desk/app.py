"""Starting the desk."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from flask import Flask, request

from lod_authority.curation.setting_up import make_store
from lod_authority.web.desk import duplicates, editing, errands, imports, jobs, overview
from lod_authority.web.desk.files import LARGEST_UPLOAD, Files
from lod_authority.web.review.app import review_app, serve_review

_UPLOADING = ("imports.upload", "errands.check")


def desk_app(store: Path, judge: str, port: int, scratch: Path) -> tuple[Flask, str]:
    """The application, and the address that lets one in. Files come and go in `scratch`."""
    app, address = review_app(store, judge, port, "desk")
    app.extensions |= {"files": Files(scratch), "jobs": jobs.Jobs()}
    app.jinja_env.globals |= {"at_desk": True, "largest_upload": LARGEST_UPLOAD}
    for module in (overview, imports, editing, duplicates, errands, jobs):
        app.register_blueprint(module.blueprint, url_prefix="/desk")
    usual, app.config["MAX_CONTENT_LENGTH"] = app.config["MAX_CONTENT_LENGTH"], LARGEST_UPLOAD

    def limit_body() -> None:
        request.max_content_length = LARGEST_UPLOAD if request.endpoint in _UPLOADING else usual

    app.before_request_funcs[None].insert(0, limit_body)
    return app, address


def serve_desk(store: Path, judge: str, port: int, ready: Callable[[str], None]) -> None:
    make_store(store)
    # The folder is open to its owner alone, as the store is: a table may hold secret names.
    with TemporaryDirectory(prefix="lod-authority-", ignore_cleanup_errors=True) as scratch:
        serve_review(store, judge, port, ready, partial(desk_app, scratch=Path(scratch)))
