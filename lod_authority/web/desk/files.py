"""Uploads and downloads. Each lies under a random name, and the user's name for it is only text."""

import secrets
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from flask import current_app, request
from werkzeug.exceptions import BadRequest, NotFound

from lod_authority.web.pages.language import N_

LARGEST_UPLOAD = 500_000_000  # bytes
_KEPT = 10  # files; an older one is removed
# The few formats that their content does not show are told by these.
_SUFFIXES = (".jsonl", ".ndjson")


class File(NamedTuple):
    key: str
    path: Path
    name: str

    def renamed_in(self, message: str) -> str:
        return message.removeprefix(f"{self.path}: ").replace(str(self.path), self.name)


class Files:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._known: dict[str, File] = {}

    def new(self, name: str) -> File:
        key = secrets.token_hex(8)
        suffix = next((each for each in _SUFFIXES if name.lower().endswith(each)), "")
        shown = "".join(filter(str.isprintable, name.replace("\\", "/").rpartition("/")[2]))
        self._known[key] = file = File(key, self._folder / (key + suffix), shown[-100:])
        for old in list(self._known)[:-_KEPT]:
            with suppress(OSError):  # it was never written, or on Windows a job is reading it
                self._known.pop(old).path.unlink()
        return file

    def get(self, key: str) -> File:
        if not ((file := self._known.get(key)) and file.path.exists()):
            raise NotFound(N_("The desk no longer has this file. Please begin again."))
        return file


def files() -> Files:
    found: Files = current_app.extensions["files"]
    return found


def uploaded() -> File:
    if not ((sent := request.files.get("file")) and sent.filename):
        raise BadRequest(N_("Choose a file first."))
    file = files().new(sent.filename)
    sent.save(file.path)
    return file
