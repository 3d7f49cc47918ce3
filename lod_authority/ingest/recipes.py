"""All that decides what a piece of input gives, apart from the piece itself."""

import re
import sys
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.metadata import PackageNotFoundError, requires, version
from pathlib import Path

from lod_authority.formats.files import InputFile
from lod_authority.headings.drafts import Settings
from lod_authority.rdf.resources import shapes_turtle

_PACKAGE = Path(__file__).parent.parent
_NO_PART = ("__pycache__", "web")  # folders that have no part in a build


def recipe_of(file: InputFile, settings: Settings) -> bytes:
    profiles = [(each.name, each.definition) for each in settings.profiles]
    options = profiles, settings.source, settings.id_prefix, settings.replace
    told = ascii((options, file.format, file.encoding, file.table))
    return sha256(program() + told.encode()).digest()[:8]


@cache
def program() -> bytes:
    """A digest of the code, its data and its libraries, since a version misses an edited rule."""
    digest = sha256(f"{sys.version} {_libraries()} {shapes_turtle()}".encode())
    for file in _files(_PACKAGE):
        digest.update(file.name.encode(errors="replace") + file.read_bytes())
    return digest.digest()


def _files(folder: Path) -> list[Path]:
    entries = sorted(each for each in folder.iterdir() if each.name not in _NO_PART)
    return [file for each in entries for file in (_files(each) if each.is_dir() else [each])]


def _libraries() -> list[str]:
    versions = []
    for needed in ("lod-authority", *(requires("lod-authority") or ())):
        with suppress(PackageNotFoundError):  # it is for another system
            if "extra ==" not in needed:
                versions.append(version(re.split(r"[^\w.-]", needed)[0]))
    return versions
