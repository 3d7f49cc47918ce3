"""`lod-authority validate`"""

import sys
from pathlib import Path

import click

import lod_authority
from lod_authority.cli.terminal import PATH, echo_line, progress_bar, view_option


@click.command()
@click.argument("file", required=False, type=PATH)
@click.option("--store", type=PATH, metavar="DIR", help="The store's folder.")
@click.option(
    "--engine",
    default="auto",
    metavar="auto|pyshacl",
    help="By default the compiled one, if installed.",
)
@view_option
def validate(file: Path | None, store: Path | None, engine: str, view: str) -> None:
    """Check a store, or any RDF FILE, against the SHACL shapes."""
    with progress_bar("Validating") as progress:
        if file and not store:
            report = lod_authority.validate_file(file, engine=engine, view=view)
        elif store and not file:
            report = lod_authority.validate_store(
                store, engine=engine, progress=progress, view=view
            )
        else:
            raise click.UsageError("Give either a FILE or --store DIR.")
    for violation in report.violations:
        value = "" if violation.value in (None, violation.node) else f" ({violation.value})"
        echo_line(f"{violation.node}: {violation.message}{value}")
    found = len(report.violations)
    verdict = "conforms" if report.conforms else f"{found} violation{'s' * (found > 1)}"
    click.echo(f"{report.nodes} nodes checked with {report.engine}: {verdict}")
    sys.exit(0 if report.conforms else 1)
