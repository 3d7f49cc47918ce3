"""One cataloguer's sitting: her changes one at a time, and the last of them for undoing."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from flask import current_app
from werkzeug.exceptions import BadRequest, ServiceUnavailable

from lod_authority.curation.decisions import deciding
from lod_authority.curation.undoing import log
from lod_authority.model.errors import InputError
from lod_authority.store.database import BusyError
from lod_authority.store.writer import Writer
from lod_authority.web.pages.language import N_

STALE = N_("The store has changed since this page was shown, so nothing was done. Look again.")


@dataclass(slots=True)
class Last:
    """A change, which can be undone until anything else changes."""

    said: str = ""
    heading: str = ""
    address: str = ""  # of the page to show once it is undone
    notes: list[str] = field(default_factory=list)
    operation: int = 0  # its number in the log


@dataclass(slots=True)
class Sitting:
    judge: str
    last: Last | None = None
    lock: threading.Lock = field(default_factory=threading.Lock)


def sitting() -> Sitting:
    found: Sitting = current_app.extensions["sitting"]
    return found


def store_folder() -> Path:
    return Path(current_app.extensions["stores"].folder)


@contextmanager
def alone() -> Iterator[Path]:
    """The store's folder, for one request at a time."""
    try:
        with sitting().lock:
            yield store_folder()
    except BusyError:
        raise ServiceUnavailable(
            N_("A build is writing to the store, so nothing was done.")
        ) from None
    except InputError as error:
        raise BadRequest(str(error)) from None


@contextmanager
def undoable(last: Last) -> Iterator[Path]:
    """If what is done within enters the log, `last` is offered for undoing."""
    with alone() as folder:
        before = log(folder, limit=1)
        yield folder
        after = log(folder, limit=1)
        last.operation = after[0].number if after != before else 0
        sitting().last = last if last.operation else None


@contextmanager
def writing(last: Last, action: str = "decision") -> Iterator[Writer]:
    with undoable(last) as folder, deciding(folder, action) as writer:
        yield writer
