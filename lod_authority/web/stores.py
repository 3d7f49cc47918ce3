"""What an application has: its settings, and an open store for each of its threads."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from flask import Flask, current_app

from lod_authority.api.server_settings import ServerSettings
from lod_authority.store.reader import Store

_Figure = TypeVar("_Figure")


class Stores:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._local = threading.local()
        self.figures: dict[str, tuple[object, Any]] = {}

    def get(self) -> Store:
        if not hasattr(self._local, "store"):
            self._local.store = Store(self.folder)
        store: Store = self._local.store
        return store


@contextmanager
def current_store() -> Iterator[Store]:
    """The store as the last finished build left it."""
    store = current_app.extensions["stores"].get()
    with store.snapshot():
        yield store


def settings_of(app: Flask = current_app) -> ServerSettings:
    settings: ServerSettings = app.extensions["settings"]
    return settings


def counted_once(store: Store, name: str, count: Callable[[], _Figure]) -> _Figure:
    """A figure that takes a pass over all records, kept until the store changes."""
    figures = current_app.extensions["stores"].figures
    state = store.changes.position(), store.setting("filing")
    if (known := figures.get(name)) is None or known[0] != state:
        figures[name] = known = state, count()
    figure: _Figure = known[1]
    return figure
