"""The syntaxes that MARC records come in, and how each is known."""

import re
from collections.abc import Iterator
from typing import BinaryIO

from lod_authority.formats.iso2709 import read_iso2709
from lod_authority.formats.item import Piece
from lod_authority.formats.marcxml import read_marcxml


def marc_format(head: str) -> str | None:
    """The syntax of a file that begins so, if it is one of MARC's."""
    if "\x1e" in head or re.match(r"\s*[0-9]{5}[a-z]{2}.{3}22[0-9]{5}", head):
        return "iso2709"
    return "marcxml" if head.lstrip().startswith("<") else None


def read_marc(syntax: str, raw: BinaryIO, encoding: str | None) -> Iterator[Piece]:
    """`encoding` is the one that the file marks or declares, or that the user has named."""
    if syntax == "iso2709":
        return read_iso2709(raw, encoding)
    return read_marcxml(raw, encoding)
