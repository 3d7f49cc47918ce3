"""`lod-authority push`"""

from pathlib import Path
from typing import Any

import click

from lod_authority.cli.terminal import progress_bar, store_option
from lod_authority.work.settings import OUTSIDE_GRAPH


@click.command()
@store_option
@click.option("--update", required=True, metavar="URL", help="The server's SPARQL Update address.")
@click.option("--graph-store", required=True, metavar="URL", help="Its Graph Store address.")
@click.option("--query", metavar="URL", help="Its address for queries, if not that for updates.")
@click.option("--graph", default=OUTSIDE_GRAPH, metavar="IRI", help=f"{OUTSIDE_GRAPH} by default.")
@click.option("--user", metavar="NAME", help="The password is in LOD_AUTHORITY_PUSH_PASSWORD.")
@click.option("--full", is_flag=True, help="Load everything, in place of whatever the graph has.")
@click.option("--timeout", default=600.0, metavar="SECONDS", help="For a request; 600 by default.")
def push(store: Path, **options: Any) -> None:
    """Publish a store to an outside SPARQL server: in full, and later by its changes."""
    from lod_authority.publish import outside_server

    with progress_bar("Pushing") as progress:
        report = outside_server.push(store, progress=progress, **options)
    if report.full:
        click.echo(f"A full load: {report.full}.")
    click.echo(
        f"{report.sent} sent, {report.removed} removed; "
        f"<{report.graph}> is at change {report.position}"
    )
