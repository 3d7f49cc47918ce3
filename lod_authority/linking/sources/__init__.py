"""Reading what VIAF and ISNI know: over HTTP, or from a dump."""

from typing import NamedTuple

from lod_authority.model.bearer import Bearer


class Found(NamedTuple):
    bearers: list[Bearer]  # the first page of hits
    total: int  # on all pages
