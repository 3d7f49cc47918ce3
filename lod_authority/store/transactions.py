"""Opening a store for a change, and tidying up after it."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from lod_authority.store.changes import Changes
from lod_authority.store.database import FILE_NAME, connect, explained, is_blank, migrate, use_log
from lod_authority.store.derived import sweep
from lod_authority.store.writer import Writer


@contextmanager
def writing(folder: Path, create: bool = False) -> Iterator[Writer]:
    """What is not committed by the end is undone; a store that never came to be is removed."""
    had_folder = folder.exists()
    with connected(folder, create) as connection:
        writer = Writer(folder, connection)
        try:
            sweep(folder, connection, blank=False)  # what a killed build has left
            yield writer
        finally:
            connection.rollback()
            with suppress(sqlite3.OperationalError):  # the next writer has begun, and will sweep
                connection.execute("BEGIN IMMEDIATE")
                sweep(folder, connection, is_blank(connection))
                connection.rollback()
                if not is_blank(connection):
                    use_log(connection)
            if writer.is_new and is_blank(connection):
                connection.close()
                with suppress(OSError):
                    (folder / FILE_NAME).unlink()
                    if not had_folder:
                        folder.rmdir()


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    connection.execute("BEGIN IMMEDIATE")
    with connection:
        migrate(connection)
        yield
        Changes(connection).close_edition()


@contextmanager
def connected(folder: Path, create: bool = False) -> Iterator[sqlite3.Connection]:
    """A connection that may write, as for short transactions beside the store's readers."""
    if not create:
        connect(folder, write=False).close()
    with closing(connect(folder, write=True)) as connection, explained(folder):
        yield connection
