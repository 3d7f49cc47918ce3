"""`lod-authority export`"""

import sys
from pathlib import Path

import click

import lod_authority
from lod_authority.cli.terminal import PATH, progress_bar, store_option, view_option


@click.command()
@store_option
@click.option(
    "--format",
    "syntax",
    required=True,
    metavar="FORMAT",
    help="nt, ttl, jsonld, marcxml, marc, unimarc, unimarcxml, csv, quickstatements or mixnmatch.",
)
@click.option("-o", "--output", type=PATH, metavar="FILE", help="Standard output by default.")
@view_option
def export(store: Path, syntax: str, output: Path | None, view: str) -> None:
    """Write the whole store as RDF, MARC 21, UNIMARC or a table."""
    to_file = output is not None and output != Path("-")
    with progress_bar("Exporting", wanted=to_file or not sys.stdout.isatty()) as progress:
        lod_authority.export(
            store,
            output if output and to_file else sys.stdout,
            format=syntax,
            progress=progress,
            view=view,
        )
