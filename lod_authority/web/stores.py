"""What an application has: its settings, and an open store for each of its threads."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

from flask import Flask, current_app

from lod_authority.lookup.facets import FacetIndex
from lod_authority.store.database import FILE_NAME
from lod_authority.store.reader import Store
from lod_authority.work.settings import ServerSettings

_Figure = TypeVar("_Figure")


class Stores:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._database = folder / FILE_NAME
        self._local = threading.local()
        self.figures: dict[str, tuple[object, Any]] = {}
        self.facets: dict[str, Any] = {}

    def get(self) -> Store:
        """Opened again once `backup` has put another file in the database's place."""
        local, file = self._local, self._file()
        if not hasattr(local, "store") or (
            file != local.file and not local.store.db.in_transaction
        ):
            opened = Store(self.folder)
            if hasattr(local, "store"):
                local.store.close()
            local.store, local.file = opened, file
        store: Store = local.store
        return store

    def _file(self) -> int | None:
        try:
            return self._database.stat().st_ino
        except OSError:
            return None


@contextmanager
def current_store() -> Iterator[Store]:
    """The store as the last finished build left it."""
    store = current_app.extensions["stores"].get()
    with store.snapshot():
        yield store


def settings_of(app: Flask = current_app) -> ServerSettings:
    settings: ServerSettings = app.extensions["settings"]
    return settings


def facet_index(store: Store) -> FacetIndex:
    return FacetIndex(store, current_app.extensions["stores"].facets)


def counted_once(store: Store, name: str, count: Callable[[], _Figure]) -> _Figure:
    """A figure that takes a pass over all records, kept until the store changes."""
    figures = current_app.extensions["stores"].figures
    state = store.changes.position(), store.setting("filing")
    if (known := figures.get(name)) is None or known[0] != state:
        figures[name] = known = state, count()
    figure: _Figure = known[1]
    return figure
