"""The folders that are made from the database: SPARQL snapshots and dumps.

Each is written whole under a new name, and the commit that lists it is what publishes it.
"""

import json
import shutil
import sqlite3
from contextlib import suppress
from pathlib import Path
from secrets import token_hex
from typing import Any, Literal, NamedTuple

Kind = Literal["sparql", "dump"]
FOLDER = "derived"
_KEPT = 2  # the one before the last may still be in use


class Product(NamedTuple):
    folder: Path
    position: int  # in the change feed
    recipe: str
    details: dict[str, Any]


class Derived:
    def __init__(self, store: Path, connection: sqlite3.Connection) -> None:
        self._root, self._db = store / FOLDER, connection

    def listed(self, kind: Kind) -> list[Product]:
        """The latest first."""
        query = """
            SELECT folder, position, recipe, details FROM derived
            WHERE kind = ? ORDER BY n DESC
        """
        return [
            Product(self._root / folder, position, recipe, json.loads(details))
            for folder, position, recipe, details in self._db.execute(query, (kind,))
        ]

    def latest(self, kind: Kind) -> Product | None:
        """None too if its folder is not there, as when only the database was restored."""
        return next((each for each in self.listed(kind)[:1] if each.folder.is_dir()), None)

    def new_folder(self, kind: Kind) -> Path:
        """A path that is not there yet."""
        self._root.mkdir(exist_ok=True)
        return self._root / f"{kind}-{token_hex(8)}"

    def add(self, kind: Kind, product: Product) -> None:
        self.drop(kind, but=_KEPT - 1)
        _, *facts, details = product
        details = details | {"sizes": _sizes(product.folder)}
        self._db.execute(
            "INSERT INTO derived VALUES (NULL, ?, ?, ?, ?, ?)",
            (kind, product.folder.name, *facts, json.dumps(details)),
        )

    def drop_damaged(self, kind: Kind) -> None:
        """So that it is made again, if a file of the latest is gone or cut short."""
        latest = self.latest(kind)
        if latest and not latest.details.get("sizes", {}).items() <= _sizes(latest.folder).items():
            self.drop(kind)

    def drop(self, kind: Kind, but: int = 0) -> None:
        self._db.execute(
            "DELETE FROM derived WHERE n IN"
            " (SELECT n FROM derived WHERE kind = ? ORDER BY n DESC LIMIT -1 OFFSET ?)",
            (kind, but),
        )


def _sizes(folder: Path) -> dict[str, int]:
    """Without RocksDB's own log and lock, which hold no data."""
    files = (each for each in folder.iterdir() if not each.name.startswith(("LOG", "LOCK")))
    return {each.name: each.stat().st_size for each in files}


def sweep(store: Path, connection: sqlite3.Connection, blank: bool) -> None:
    """Remove what is not listed. The caller holds the write lock, so none is being made."""
    root = store / FOLDER
    listed = set() if blank else {f for (f,) in connection.execute("SELECT folder FROM derived")}
    for path in [*root.glob("sparql-*"), *root.glob("dump-*")]:
        if path.name not in listed:
            with suppress(OSError):
                # Renamed first: a query that still finds its folder has missed no file.
                shutil.rmtree(path.rename(path.with_suffix(".old")))
    with suppress(OSError):
        root.rmdir()
