"""Opening the database, and refusing what is not a store of a format that we know."""

import sqlite3
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path

from lod_authority.model.errors import StoreError
from lod_authority.store.name_index import NameIndex

FORMAT_VERSION = 2
FILE_NAME = "authority.sqlite"
_APPLICATION_ID = 0x4C4F4441  # "LODA"
_OLDEST_SQLITE = (3, 34)
_PAGE_SIZE = 16_384  # a record takes about 3 kB, which smaller pages would split or pad
_READ_ONLY = (
    ". A store that is built into needs a folder that this user may write to, even to be read; "
    "to serve from a read-only folder, put a copy there with “lod-authority backup”"
)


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
        if (code := getattr(error, "sqlite_errorcode", 0) & 0xFF) == sqlite3.SQLITE_BUSY:
            cause = "another build is writing to it; try again when that has ended"
            raise BusyError(f"the store {folder}: {cause}") from error
        advice = _READ_ONLY * (code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN))
        raise StoreError(f"the store {folder}: {error}{advice}") from error


def connect(folder: Path, write: bool) -> sqlite3.Connection:
    """A connection with no transaction open. For writing, a missing store is made."""
    path = folder / FILE_NAME
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        raise StoreError(
            f"a store needs SQLite 3.34 or later, and this is {sqlite3.sqlite_version}"
        )
    if write:
        try:
            make_private(folder)
            if not path.exists():
                path.touch(0o600)
        except OSError as error:
            raise StoreError(f"the store {folder} cannot be made: {error.strerror}") from None
    elif not _is_there(path):
        raise StoreError(f"there is no store in {folder}; make one with “lod-authority build”")
    with explained(folder):
        connection = sqlite3.connect(path, isolation_level=None, timeout=2)
        try:
            _prepare(connection, folder, write)
        except BaseException:
            connection.close()
            raise
    return connection


def make_private(folder: Path) -> None:
    """A store holds secrets, so a new or empty folder is made its owner's alone."""
    folder.mkdir(0o700, parents=True, exist_ok=True)
    if not any(folder.iterdir()):
        with suppress(PermissionError):  # it is another user's
            folder.chmod(0o700)


def _is_there(path: Path) -> bool:
    try:
        return stat.S_ISREG(path.stat().st_mode)
    except PermissionError:
        raise StoreError(
            f"the store {path.parent} is closed to this user; run the command as its owner"
        ) from None
    except OSError:
        return False


def format_of(connection: sqlite3.Connection) -> int:
    """0 for a blank database."""
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def is_blank(connection: sqlite3.Connection) -> bool:
    return not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]


def use_log(connection: sqlite3.Connection) -> None:
    """So that readers go on while a build writes."""
    connection.execute("PRAGMA journal_mode = WAL")


def has_log(connection: sqlite3.Connection) -> bool:
    return bool(connection.execute("PRAGMA journal_mode").fetchone()[0] == "wal")


def migrate(connection: sqlite3.Connection) -> None:
    """Bring a blank or an older store to the latest format.

    It runs within the transaction of a change, so that a store is wholly of one format.
    """
    for version in range(format_of(connection) + 1, FORMAT_VERSION + 1):
        schema = (Path(__file__).with_name("schema") / f"{version}.sql").read_text("utf-8")
        statement = ""
        for line in schema.splitlines(keepends=True):
            statement += line
            if sqlite3.complete_statement(statement):
                connection.execute(statement)
                statement = ""
        if version == 1:
            NameIndex(connection).create()
            connection.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        connection.execute(f"PRAGMA user_version = {version}")


def _prepare(connection: sqlite3.Connection, folder: Path, write: bool) -> None:
    if is_blank(connection):
        if not write:
            raise StoreError(f"there is no store in {folder}: no build into it has ended")
        connection.execute(f"PRAGMA page_size = {_PAGE_SIZE}")
        return  # with no log yet, which would have a first build write every page twice
    if connection.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise StoreError(f"{folder / FILE_NAME} is a database, but not a lod-authority store")
    if (version := format_of(connection)) > FORMAT_VERSION:
        raise StoreError(
            f"the store {folder} has format {version}, and this release reads up to "
            f"{FORMAT_VERSION}; upgrade lod-authority"
        )
    if write:
        use_log(connection)
    connection.execute(f"PRAGMA query_only = {int(not write)}")
