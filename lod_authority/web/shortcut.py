"""The commonest request, a live record as RDF, answered without Flask's costs.

Anything else goes on to `records.py`, and a test holds the two to the same answers.
"""

import re
from collections.abc import Iterable, Mapping
from datetime import datetime
from functools import lru_cache
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask
from werkzeug.http import generate_etag, http_date
from werkzeug.utils import get_content_type

from lod_authority.model.errors import StoreError
from lod_authority.publish.documents import document
from lod_authority.rdf.nodes import record_iri
from lod_authority.rdf.views import FULL, VIEWS
from lod_authority.rdf.writers import WRITERS
from lod_authority.web.negotiation import MEDIA_TYPES, RECORD_FORMATS, best_format
from lod_authority.web.prefix import prefix_of
from lod_authority.web.profiles import profile_link
from lod_authority.web.records import last_modified
from lod_authority.web.stores import Stores

_PATH = re.compile(r"(.*)/authority/([\w:~-]+)(?:\.(\w+))?", re.ASCII)
_UNUSUAL = frozenset(
    (
        *("HTTP_IF_MATCH", "HTTP_IF_NONE_MATCH", "HTTP_IF_MODIFIED_SINCE"),
        *("HTTP_IF_UNMODIFIED_SINCE", "CONTENT_LENGTH", "HTTP_TRANSFER_ENCODING"),
        "HTTP_ACCEPT_PROFILE",
    )
)
_TYPES = {name: get_content_type(MEDIA_TYPES[name][0], "utf-8") for name in WRITERS}


class Shortcut:
    def __init__(self, app: Flask, prefix: str | None, headers: Mapping[str, str]) -> None:
        self._inner, self._prefix = app.wsgi_app, prefix
        self._stores: Stores = app.extensions["stores"]
        self._headers = [
            ("Cache-Control", "no-cache"),
            ("Link", profile_link(VIEWS[FULL])),
            *headers.items(),
        ]

    def __call__(self, environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        plain = environ["REQUEST_METHOD"] == "GET" and not environ.get("QUERY_STRING")
        if (
            plain
            and _UNUSUAL.isdisjoint(environ)
            and (path := _PATH.fullmatch(environ["PATH_INFO"]))
        ):
            lead, record_id, asked = path.groups()
            chosen = asked or best_format(environ.get("HTTP_ACCEPT", ""), RECORD_FORMATS)
            if chosen in WRITERS and (found := self._record(environ, lead, record_id, chosen)):
                body, headers = found
                start(
                    "200 OK",
                    [("Vary", "Accept-Profile" if asked else "Accept, Accept-Profile"), *headers],
                )
                return [body]
        return self._inner(environ, start)

    def _is_plain(self, environ: WSGIEnvironment, lead: str, base: str) -> bool:
        """Whether what stands before /authority is the prefix, or nothing that could hold it.

        That is told here, since `UnderPrefix` would read the store a second time for it.
        """
        prefix = "" if environ.get("SCRIPT_NAME") else prefix_of(self._prefix, base)
        return lead == prefix or not (lead or environ["PATH_INFO"].startswith(prefix))

    def _record(
        self, environ: WSGIEnvironment, lead: str, record_id: str, chosen: str
    ) -> tuple[bytes, list[tuple[str, str]]] | None:
        try:
            store = self._stores.get()
            with store.snapshot():
                base = store.base_uri()
                if not self._is_plain(environ, lead, base):
                    return None
                if not (published := store.published(record_id)):
                    return None
                nodes, modified = document(store, published, base), last_modified(store, published)
        except StoreError:
            return None
        body = "".join(WRITERS[chosen](nodes)).encode()
        return body, [
            ("Content-Type", _TYPES[chosen]),
            ("Content-Length", str(len(body))),
            ("ETag", f'"{generate_etag(body)}"'),
            ("Last-Modified", _http_date(modified)),
            ("Content-Location", f"{record_iri(base, record_id)}.{chosen}"),
            *self._headers,
        ]


@lru_cache(1024)
def _http_date(time: str) -> str:
    return http_date(datetime.fromisoformat(time))
