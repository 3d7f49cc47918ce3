"""Serving under a path, whether the proxy passes it on or strips it."""

import sqlite3
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from urllib.parse import unquote, urlsplit
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask

from lod_authority.model.errors import StoreError
from lod_authority.web.stores import Stores


class UnderPrefix:
    """With no prefix given, it is the path of the base URI, which a build may change."""

    def __init__(self, app: Flask, prefix: str | None) -> None:
        self._inner, self._routes = app.wsgi_app, app.url_map.bind("")
        self._stores: Stores = app.extensions["stores"]
        self._given, self._base_uri = prefix, ""

    def __call__(self, environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        if not environ.get("SCRIPT_NAME") and (prefix := self._prefix()):
            environ["SCRIPT_NAME"], path = prefix, environ.get("PATH_INFO", "")
            rest = path.removeprefix(prefix) or "/"
            # The prefix may itself be the start of a route, such as /authority.
            if rest.startswith("/") and self._is_route(rest):
                environ["PATH_INFO"] = rest
        return self._inner(environ, start)

    def _prefix(self) -> str:
        if not self._given:
            with suppress(StoreError, sqlite3.Error):  # the route will say what is wrong
                self._base_uri = self._stores.get().base_uri()
        return prefix_of(self._given, self._base_uri)

    def _is_route(self, path: str) -> bool:
        return self._routes.test(path, "OPTIONS")


@lru_cache(8)
def prefix_of(given: str | None, base_uri: str) -> str:
    """As WSGI writes a path."""
    path = given or urlsplit(base_uri).path
    return path and unquote(path.encode(), "latin-1").rstrip("/")
