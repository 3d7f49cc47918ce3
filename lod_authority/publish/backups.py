"""A copy of a store as it was at one moment: a backup, or a replica to serve."""

import os
import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path

from lod_authority.model.errors import StoreError
from lod_authority.store.database import FILE_NAME, connect, explained, has_log
from lod_authority.store.derived import FOLDER, sweep
from lod_authority.store.reader import Store, reading
from lod_authority.work.arguments import StrPath
from lod_authority.work.settings import SETTINGS_FILE

_PARTIAL = f"{FILE_NAME}.part"
_ATTEMPTS = 3


def backup(store: StrPath, target: StrPath, *, derived: bool = True) -> None:
    """Copy a store, which may be in use, to a new folder or over an earlier copy of it.

    Without `derived`, the SPARQL snapshot and the dumps are left out.
    """
    source, copy = Path(store), Path(target)
    try:
        if not any(_copied(source, copy, derived) for _ in range(_ATTEMPTS)):
            raise StoreError(f"the store {source} changes faster than it is copied; try again")
    except OSError as error:
        raise StoreError(f"the copy {copy} cannot be written: {error.strerror or error}") from None


def _copied(source: Path, copy: Path, derived: bool) -> bool:
    """False if later builds have cleaned a folder away meanwhile. The database goes last."""
    with reading(source) as store:
        _check_replaceable(copy, store)
        copy.mkdir(parents=True, exist_ok=True)
        products = [store.derived.latest("sparql"), store.derived.latest("dump")] if derived else []
        if not all(_copy_folder(each.folder, copy / FOLDER) for each in filter(None, products)):
            return False
        if (source / SETTINGS_FILE).is_file() and not (copy / SETTINGS_FILE).exists():
            shutil.copy(source / SETTINGS_FILE, copy)
        try:
            _copy_database(store, copy / _PARTIAL)
            _check_replaceable(copy, store)
            (copy / _PARTIAL).replace(copy / FILE_NAME)
        finally:
            (copy / _PARTIAL).unlink(missing_ok=True)
    with closing(connect(copy, write=False)) as connection:
        sweep(copy, connection, blank=False)
    return True


def _check_replaceable(copy: Path, store: Store) -> None:
    """Only an earlier state of this store is overwritten, so that nothing is ever lost."""
    if not (copy / FILE_NAME).exists():
        return
    with reading(copy) as old:
        if has_log(old.db):
            cause = "has been built or changed itself"
        elif not store.changes.continues(old.changes):
            cause = "is a copy of another store, or of a later state of this one"
        else:
            return
    raise StoreError(f"{copy} is not overwritten, since it {cause}; name a new folder")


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
    with explained(path.parent), closing(sqlite3.connect(path)) as connection:
        store.db.backup(connection)
        # One file with no log can be read in a folder that cannot be written.
        connection.execute("PRAGMA journal_mode = DELETE")
