"""`lod-authority refresh` and `lod-authority backup`"""

from pathlib import Path
from typing import Any

import click

import lod_authority
from lod_authority.cli.options import dumps_option, leaving_out, sparql_option, worker_options
from lod_authority.cli.terminal import PATH, store_option


@click.command()
@store_option
@click.option("--missing", is_flag=True, help="Only make a snapshot or dumps that are not current.")
@sparql_option
@dumps_option
@worker_options
def refresh(store: Path, **options: Any) -> None:
    """Read a store's MARC records anew, and make its indexes, snapshot and dumps again."""
    lod_authority.refresh(store, **options)
    click.echo(f"{store} is refreshed.")


@click.command()
@click.argument("target", type=PATH)
@store_option
@leaving_out("derived", "Leave out the SPARQL snapshot and the dumps.")
def backup(target: Path, store: Path, derived: bool) -> None:
    """Copy a store, even one in use, to a new folder or over an earlier copy."""
    if kept := lod_authority.backup(store, target, derived=derived):
        click.echo(
            f"Note: {target} had changes that the store lacks; they are in {kept}.", err=True
        )
    click.echo(f"{store} is copied to {target}.")
