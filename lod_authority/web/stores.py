"""The open store of each of the server's threads."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from flask import current_app

from lod_authority.store.reader import Store


class Stores:
    def __init__(self, folder: Path) -> None:
        Store(folder).close()  # fail now, and keep no connection that a fork would inherit
        self._folder = folder
        self._local = threading.local()

    def get(self) -> Store:
        if not hasattr(self._local, "store"):
            self._local.store = Store(self._folder)
        store: Store = self._local.store
        return store


@contextmanager
def current_store() -> Iterator[Store]:
    """The store as the last finished build left it."""
    store = current_app.extensions["stores"].get()
    with store.snapshot():
        yield store
