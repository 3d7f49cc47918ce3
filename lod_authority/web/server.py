"""Running the application: under gunicorn, or under waitress where gunicorn does not run."""

import gc
import os
import socket
from collections.abc import Callable
from importlib.util import find_spec

from flask import Flask

from lod_authority.model.errors import InputError
from lod_authority.sparql.pool import WAITING
from lod_authority.web.app import application
from lod_authority.web.limits import LONGEST_ADDRESS
from lod_authority.web.stores import settings_of
from lod_authority.work.arguments import StrPath

_THREADS = 4  # beside those that queries can take up
_MOST_WORKERS = 8


def serve(
    store: StrPath,
    *,
    config: StrPath | None = None,
    ready: Callable[[str], None] | None = None,
    **settings: str | float | None,
) -> None:
    """Serve a store until the process is stopped. Call it from the main thread.

    `ready` is called with the server's address once connections are taken. The rest is as for
    `create_app`.
    """
    app = application(store, config, settings, ours_alone=True)
    host, port = settings_of(app).host, settings_of(app).port
    with listen(host, port) as listener:
        if ready:
            ready(f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}")
        run(app, listener)


def listen(host: str, port: int) -> socket.socket:
    """We bind the port ourselves, so that a taken one is a plain error and not five retries."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, OverflowError) as error:
        raise InputError(f"cannot listen on {host}, port {port}: {error}") from None
    # A connection that comes before gunicorn has set this would wait 40 ms for every answer.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def run(app: Flask, listener: socket.socket) -> None:
    chosen = settings_of(app)
    threads = _THREADS + chosen.sparql_workers + WAITING
    if not find_spec("gunicorn") or not hasattr(os, "fork"):
        import waitress

        # It takes in a whole body before we can refuse it, by default up to a gigabyte.
        largest = app.config["MAX_CONTENT_LENGTH"] + 9_000_000
        waitress.serve(
            app,
            sockets=[listener],
            threads=threads,
            max_request_body_size=largest,
            clear_untrusted_proxy_headers=False,
        )
        return

    from gunicorn.app.base import BaseApplication

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            settings = {
                "bind": f"fd://{os.dup(listener.fileno())}",
                "workers": chosen.workers or min(os.cpu_count() or 1, _MOST_WORKERS),
                "threads": threads,
                "worker_class": "lod_authority.web.stalls.Worker",
                "limit_request_line": LONGEST_ADDRESS,
                "loglevel": "warning",
                "graceful_timeout": 5,
                "control_socket_disable": True,
            }
            for name, value in settings.items():
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return app

    parent = os.getpid()
    gc.freeze()  # the workers share these pages for as long as no collector walks them
    try:
        Server().run()
    except SystemExit as stop:
        # A worker is a fork, and must not go on into the caller's clean-up.
        if os.getpid() != parent:
            os._exit(stop.code if isinstance(stop.code, int) else 0)
        if stop.code:
            raise
