"""Answers and pauses, kept between runs."""

import sqlite3
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from lod_authority.model.errors import InputError

_SCHEMA = """
CREATE TABLE IF NOT EXISTS answer (request TEXT PRIMARY KEY, fetched REAL NOT NULL, body BLOB);
CREATE TABLE IF NOT EXISTS pause (host TEXT PRIMARY KEY, until REAL NOT NULL, cause TEXT NOT NULL);
"""


class Cache:
    def __init__(self, folder: Path) -> None:
        self._path = folder / "answers.sqlite"
        with self._explained():
            folder.mkdir(parents=True, exist_ok=True)
            self._db = sqlite3.connect(self._path, timeout=30, isolation_level=None)
            self._db.executescript(_SCHEMA)

    def close(self) -> None:
        self._db.close()

    def answer(self, request: str, since: float) -> bytes | None:
        """The body, or None for a 404. Raises KeyError if there is no answer as new as that."""
        row = self._run(
            "SELECT body FROM answer WHERE request = ? AND fetched >= ?", request, since
        )
        if row is None:
            raise KeyError(request)
        try:
            return None if row[0] is None else zlib.decompress(row[0])
        except zlib.error:
            raise KeyError(request) from None

    def keep(self, request: str, body: bytes | None) -> None:
        packed = None if body is None else zlib.compress(body)
        self._run("REPLACE INTO answer VALUES (?, ?, ?)", request, time.time(), packed)

    def pause_of(self, host: str) -> tuple[str, datetime] | None:
        """The cause and the end of a pause that still lasts."""
        row = self._run(
            "SELECT cause, until FROM pause WHERE host = ? AND until > ?", host, time.time()
        )
        return (row[0], datetime.fromtimestamp(row[1], UTC)) if row else None

    def pause(self, host: str, cause: str, until: datetime) -> None:
        self._run("REPLACE INTO pause VALUES (?, ?, ?)", host, until.timestamp(), cause)

    def _run(self, statement: str, *values: object) -> Any:
        with self._explained():
            return self._db.execute(statement, values).fetchone()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.Error) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"the cache {self._path} cannot be used: {cause}") from None
