"""Serving under a path, whether the proxy passes it on or strips it."""

from collections.abc import Iterable
from urllib.parse import unquote
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask


class UnderPrefix:
    def __init__(self, app: Flask, prefix: str) -> None:
        self._inner, self._routes = app.wsgi_app, app.url_map.bind("")
        self._prefix = unquote(prefix.encode(), "latin-1").rstrip("/")  # as WSGI has paths

    def __call__(self, environ: WSGIEnvironment, start: StartResponse) -> Iterable[bytes]:
        if not environ.get("SCRIPT_NAME"):
            environ["SCRIPT_NAME"], path = self._prefix, environ.get("PATH_INFO", "")
            rest = path.removeprefix(self._prefix) or "/"
            # The prefix may itself be the start of a route, such as /authority.
            if rest.startswith("/") and self._is_route(rest):
                environ["PATH_INFO"] = rest
        return self._inner(environ, start)

    def _is_route(self, path: str) -> bool:
        return self._routes.test(path, "OPTIONS")
