"""What outside files know, over HTTP or from a dump. Their answers come out as `Bearer`s.

Start with `source.py`, the interface of every client, and then a client such as `viaf.py`.
Each asks through `fetching.py`, which keeps the pace.
"""

from typing import NamedTuple

from lod_authority.model.bearer import Bearer


class Found(NamedTuple):
    bearers: list[Bearer]  # the first page of hits
    total: int  # on all pages
