"""The read-only web service."""

from lod_authority.web.app import create_app
from lod_authority.web.server import serve

__all__ = ["create_app", "serve"]
