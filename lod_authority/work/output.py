"""Writing a file so that a failure leaves the old one whole."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from lod_authority.model.errors import InputError
from lod_authority.store.database import FILE_NAME


@contextmanager
def replacing(path: Path) -> Iterator[TextIO]:
    """A file that takes the place of `path` once it is complete. A device is written directly."""
    direct = path.exists() and not path.is_file()
    target = path if direct else path.resolve()
    if target.name.startswith(FILE_NAME):
        raise InputError(f"{path} is a file of the store itself")
    partial = path if direct else target.with_name(f".{target.name}.{os.getpid()}.part")
    try:
        with partial.open("w", encoding="utf-8", errors="surrogateescape", newline="") as stream:
            if not direct and target.exists():
                shutil.copymode(target, partial)  # a private table stays private
            yield stream
        if not direct:
            partial.replace(target)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}") from None
    finally:
        if not direct and partial.exists():
            partial.unlink()
