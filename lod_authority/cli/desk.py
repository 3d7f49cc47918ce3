"""`lod-authority desk`"""

from functools import partial
from pathlib import Path

import click

from lod_authority.cli.linking import login, open_page, page_options
from lod_authority.cli.terminal import store_option


@click.command()
@store_option
@page_options
def desk(store: Path, by: str | None, port: int, no_browser: bool) -> None:
    """Import, edit, review, link and export on local pages. A missing store is made."""
    from lod_authority.web.desk.app import serve_desk

    ready = partial(open_page, "The desk is", no_browser)
    serve_desk(store, login() if by is None else by, port, ready)
