"""Opening the database, and refusing what is not a store of a format that we know."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

from lod_authority.model.errors import StoreError
from lod_authority.store.name_index import NameIndex

FORMAT_VERSION = 1
FILE_NAME = "authority.sqlite"
_APPLICATION_ID = 0x4C4F4441  # "LODA"
_PAGE_SIZE = 16_384  # a record takes about 3 kB, which smaller pages would split or pad


class BusyError(StoreError):
    pass


def timestamp(moment: datetime) -> str:
    """A time in UTC as it is stored, which sorts as text."""
    return moment.strftime("%Y-%m-%dT%H:%M:%SZ")


def to_the_second(time: str) -> str:
    return f"{time[:19]}Z"


def now() -> str:
    return timestamp(datetime.now(UTC))


@contextmanager
def explained(folder: Path) -> Iterator[None]:
    """Turn SQLite's errors into ones that name the store."""
    try:
        yield
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorcode", 0) & 0xFF == sqlite3.SQLITE_BUSY:
            cause = "another build is writing to it; try again when that has ended"
            raise BusyError(f"the store {folder}: {cause}") from error
        raise StoreError(f"the store {folder}: {error}") from error


def connect(folder: Path, write: bool) -> sqlite3.Connection:
    """A connection with no transaction open. For writing, a missing store is made."""
    path = folder / FILE_NAME
    if write:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise StoreError(f"the store {folder} cannot be made: {error.strerror}") from None
    elif not path.is_file():
        raise StoreError(f"there is no store in {folder}; make one with “lod-authority build”")
    with explained(folder):
        connection = sqlite3.connect(path, isolation_level=None, timeout=2)
        try:
            _prepare(connection, folder, write)
        except BaseException:
            connection.close()
            raise
    return connection


def is_blank(connection: sqlite3.Connection) -> bool:
    return not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]


def use_log(connection: sqlite3.Connection) -> None:
    """So that readers go on while a build writes."""
    connection.execute("PRAGMA journal_mode = WAL")


def has_log(connection: sqlite3.Connection) -> bool:
    return bool(connection.execute("PRAGMA journal_mode").fetchone()[0] == "wal")


def create_tables(connection: sqlite3.Connection) -> None:
    """Within the first build's transaction, so that a store is either whole or not there."""
    schema = Path(__file__).with_name("schema.sql").read_text("utf-8")
    statement = ""
    for line in schema.splitlines(keepends=True):
        statement += line
        if sqlite3.complete_statement(statement):
            connection.execute(statement)
            statement = ""
    NameIndex(connection).create()
    connection.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
    connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")


def _prepare(connection: sqlite3.Connection, folder: Path, write: bool) -> None:
    if is_blank(connection):
        if not write:
            raise StoreError(f"there is no store in {folder}: no build into it has ended")
        connection.execute(f"PRAGMA page_size = {_PAGE_SIZE}")
        return  # with no log yet, which would have a first build write every page twice
    if connection.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise StoreError(f"{folder / FILE_NAME} is a database, but not a lod-authority store")
    version = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > FORMAT_VERSION:
        raise StoreError(
            f"the store {folder} has format {version}, and this release reads up to "
            f"{FORMAT_VERSION}; upgrade lod-authority"
        )
    if write:
        use_log(connection)
    connection.execute(f"PRAGMA query_only = {int(not write)}")
