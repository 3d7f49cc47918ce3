"""The web service: requests go in, and records, pages and query results come out.

Start with `app.py`, which lists the routes. `pages/` is for people, `harvest/` for harvesters and
`refine/` for OpenRefine. All of it only reads, except the local pages in `review/` and `desk/`.
"""

from lod_authority.web.app import create_app
from lod_authority.web.server import serve

__all__ = ["create_app", "serve"]
