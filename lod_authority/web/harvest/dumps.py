"""The dumps, each tied to a position in the change feed."""

from typing import Any

from flask import Blueprint, Response, request, send_file
from werkzeug.exceptions import NotFound
from werkzeug.http import parse_range_header

from lod_authority.publish.dumps import SYNTAXES, file_name
from lod_authority.store.derived import Product
from lod_authority.store.reader import Store
from lod_authority.web.harvest.changes import page_with
from lod_authority.web.negotiation import page_or_json, represent
from lod_authority.web.stores import current_store

blueprint = Blueprint("dumps", __name__, url_prefix="/dumps")


def manifest(store: Store, dump: Product) -> dict[str, Any]:
    base = store.base_uri()
    return {
        "position": dump.position,
        "published": store.changes.published(dump.position),
        "changes": page_with(base, dump.position),
        "records": dump.details["records"],
        "triples": dump.details["counts"].get("triples", 0),
        "files": [
            {
                "name": file_name(syntax, dump.position),
                "url": f"{base}/dumps/{file_name(syntax, dump.position)}",
                "latest": f"{base}/dumps/{file_name(syntax)}",
                "format": SYNTAXES[syntax],
                **facts,
            }
            for syntax, facts in dump.details["files"].items()
        ],
    }


@blueprint.get("/")
def index() -> Response:
    return page_or_json("dumps.html", _latest())


@blueprint.get("/SHA256SUMS")
def checksums() -> Response:
    lines = (f"{file['sha256']}  {file['name']}\n" for file in _latest()["files"])
    return represent("".join(lines), "txt", negotiated=False)


@blueprint.get("/<name>")
def file(name: str) -> Response:
    with current_store() as store:
        base, dumps = store.base_uri(), store.derived.listed("dump")
    for dump in dumps:
        for syntax, facts in dump.details["files"].items():
            path, own = dump.folder / file_name(syntax), file_name(syntax, dump.position)
            if name in (own, path.name) and path.is_file():
                _simplify_range(facts["bytes"])
                response = send_file(path, "application/gzip", True, own, etag=facts["sha256"])
                response.accept_ranges = "bytes"
                response.headers["Content-Location"] = f"{base}/dumps/{own}"
                response.headers["Link"] = f'<{page_with(base, dump.position)}>; rel="related"'
                return response
    raise NotFound("There is no such dump, or a later one has taken its place. See /dumps/.")


def _simplify_range(size: int) -> None:
    """werkzeug answers 416 where RFC 9110 (14.1.2, 14.2) has the whole file."""
    asked = parse_range_header(request.environ.get("HTTP_RANGE"))
    if not asked or asked.units != "bytes" or len(asked.ranges) > 1:
        request.environ.pop("HTTP_RANGE", None)
    elif asked.ranges[0][0] < -size:
        request.environ["HTTP_RANGE"] = "bytes=0-"


def _latest() -> dict[str, Any]:
    with current_store() as store:
        if dump := store.derived.latest("dump"):
            return manifest(store, dump)
    raise NotFound("This store has no dump at present.")
