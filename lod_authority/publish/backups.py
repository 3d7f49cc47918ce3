"""A copy of a store as it was at one moment: a backup, or a replica to serve."""

import os
import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from secrets import token_hex

from lod_authority.model.errors import StoreError
from lod_authority.store.database import FILE_NAME, connect, explained, has_log, make_private
from lod_authority.store.derived import FOLDER, sweep
from lod_authority.store.reader import Store, reading
from lod_authority.work.arguments import StrPath
from lod_authority.work.settings import SETTINGS_FILE

_PARTIAL = f"{FILE_NAME}.part"
_ATTEMPTS = 3


def backup(store: StrPath, target: StrPath, *, derived: bool = True) -> Path | None:
    """Copy a store, which may be in use, to a new folder or over an earlier copy of it.

    Without `derived`, the SPARQL snapshot and the dumps are left out. If the store was restored
    and the copy was of a later state, that database is kept beside the new one, and returned.
    """
    source, copy = Path(store), Path(target)
    try:
        for _ in range(_ATTEMPTS):
            with reading(source) as opened:
                _is_later(copy, opened)
                make_private(copy)
                if not _copy_files(opened, copy, derived):
                    continue
                kept = _replace_database(opened, copy)
            with closing(connect(copy, write=False)) as connection:
                sweep(copy, connection, blank=False)
            return kept
    except OSError as error:
        raise StoreError(f"the copy {copy} cannot be written: {error.strerror or error}") from None
    raise StoreError(f"the store {source} changes faster than it is copied; try again")


def _copy_files(store: Store, copy: Path, derived: bool) -> bool:
    """False if later builds have cleaned a folder away meanwhile."""
    products = [store.derived.latest("sparql"), store.derived.latest("dump")] if derived else []
    if (store.folder / SETTINGS_FILE).is_file() and not (copy / SETTINGS_FILE).exists():
        shutil.copy(store.folder / SETTINGS_FILE, copy)
    return all(_copy_folder(each.folder, copy / FOLDER) for each in filter(None, products))


def _replace_database(store: Store, copy: Path) -> Path | None:
    """It goes last, and only once it is known to be sound."""
    partial, database, kept = copy / _PARTIAL, copy / FILE_NAME, None
    try:
        _copy_database(store, partial)
        if damage := _damage(partial):
            raise StoreError(
                f"the store {store.folder} is damaged, so {copy} was left as it is; "
                f"restore the store from a backup. SQLite says: {damage}"
            )
        if _is_later(copy, store):
            kept = copy / f"before-restore-{token_hex(4)}.sqlite"
            _copy_file(str(database), str(kept))
        try:
            partial.replace(database)
        except PermissionError:  # Windows does not replace a file that a server has open
            with explained(copy), _opened(partial) as new, _opened(database) as old:
                new.backup(old)
    finally:
        partial.unlink(missing_ok=True)
    return kept


def _damage(path: Path) -> str | None:
    try:
        with _opened(path) as connection:
            (found,) = connection.execute("PRAGMA quick_check(1)").fetchone()
    except sqlite3.DatabaseError as error:
        found = str(error)
    return None if found == "ok" else str(found).splitlines()[-1]


def _is_later(copy: Path, store: Store) -> bool:
    """Whether the copy has changes that a restored store lacks. Raises if it must stay."""
    if not (copy / FILE_NAME).exists():
        return False
    with reading(copy) as old:
        if has_log(old.db):
            cause = "has been built or changed itself"
        elif store.changes.continues(old.changes):
            return False
        elif has_log(store.db) and store.changes.began_as(old.changes):
            return True
        else:
            cause = "is a copy of another store, or of a later state of this one"
    raise StoreError(f"{copy} is not overwritten, since it {cause}; name a new folder")


def _opened(path: Path) -> closing[sqlite3.Connection]:
    return closing(sqlite3.connect(path))


def _copy_folder(folder: Path, into: Path) -> bool:
    if (into / folder.name).is_dir():
        return True  # a folder never changes once it has its name
    partial = into / f"{folder.name}.part"
    shutil.rmtree(partial, ignore_errors=True)
    try:
        shutil.copytree(folder, partial, copy_function=_copy_file)
    except OSError:
        shutil.rmtree(partial, ignore_errors=True)
        if folder.is_dir():
            raise
    if folder.is_dir():
        partial.rename(into / folder.name)
    return (into / folder.name).is_dir()


def _copy_file(source: str, target: str) -> None:
    shutil.copy2(source, target)
    with suppress(PermissionError), Path(target).open("rb+") as file:
        os.fsync(file.fileno())


def _copy_database(store: Store, path: Path) -> None:
    path.unlink(missing_ok=True)
    path.touch()
    mode = (store.folder / FILE_NAME).stat().st_mode
    path.chmod(mode | 0o200)  # it holds secrets, so it is no more open than its source
    with explained(path.parent), _opened(path) as connection:
        store.db.backup(connection)
        # One file with no log can be read in a folder that cannot be written.
        connection.execute("PRAGMA journal_mode = DELETE")
