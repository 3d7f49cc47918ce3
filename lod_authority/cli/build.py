"""`lod-authority build`"""

import json
import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import click

import lod_authority
from lod_authority.cli.language import language_option, said, told
from lod_authority.cli.options import dumps_option, sparql_option, worker_options
from lod_authority.cli.terminal import (
    PATH,
    echo_line,
    echo_problems,
    input_options,
    progress_bar,
    store_option,
)
from lod_authority.model.errors import InputError
from lod_authority.work.output import replacing
from lod_authority.work.reports import BuildReport, Problem

_COUNTS = ("read", "created", "updated", "unchanged", "withdrawn", "skipped", "rejected")


@click.command()
@input_options
@store_option
@click.option(
    "--profile",
    "profiles",
    multiple=True,
    metavar="P",
    help="A cataloguing code or a local profile's file; may be repeated.",
)
@click.option("--base-uri", metavar="URI", help="Where the store is published. It is remembered.")
@click.option(
    "--source", metavar="NAME", help="Whose ids these are; by default the MARC agency, or “local”."
)
@click.option(
    "--id-prefix", default="", metavar="TEXT", help="Put this before every id of the files."
)
@click.option(
    "--replace", is_flag=True, help="Let each record replace the stored one whole, secrets and all."
)
@click.option(
    "--write-ids", type=PATH, metavar="FILE", help="Write a copy of the table with the minted ids."
)
@click.option(
    "--report", "report_file", type=PATH, metavar="FILE", help="Write counts and problems as JSON."
)
@click.option("--strict", is_flag=True, help="Store nothing if any record has a problem.")
@click.option("--dry-run", is_flag=True, help="Say what would change, and store nothing.")
@click.option(
    "--alphabet", metavar="LANGUAGE", help="Of the A to Z list, or “auto”. It is remembered."
)
@sparql_option
@dumps_option
@worker_options
@language_option
def build(
    files: tuple[Path, ...],
    store: Path,
    report_file: Path | None,
    **options: Any,
) -> None:
    """Add tables, JSON Lines, MARC authorities, TEI, EAC-CPF or RDF to a store."""
    if report_file and report_file.resolve() in map(Path.resolve, files):
        raise InputError(f"the report would overwrite {report_file}")
    # Opened first, so that a report that cannot be written stops the build before it begins.
    with replacing(report_file) if report_file else nullcontext() as output:
        with progress_bar("Building") as progress:
            report = told(lod_authority.build(files, store, progress=progress, **options))
        if output:
            output.write(json.dumps(report.as_json(), indent=2) + "\n")
    _tell(report)
    if options["dry_run"]:
        click.echo(said("This was a dry run: nothing was stored."))
    if options["strict"] and report.problems:
        raise InputError("nothing was stored, since --strict was given and there are problems")
    sys.exit(1 if report.rejected else 0)


def _tell(report: BuildReport) -> None:
    from lod_authority.store.reader import DEFAULT_BASE_URI

    for file, used in report.used_columns.items():
        named = (
            header if header == key else f"{header} (as {key})" for header, key in used.items()
        )
        echo_line(said(f"{file}: columns used: {', '.join(named)}"))
    for file, headers in report.unused_columns.items():
        echo_line(said(f"{file}: columns not used: {', '.join(headers)}"), err=True)
    _list("change", report.changes)
    _list("rejected", [problem for problem in report.problems if problem.rejected])
    _list("warning", [problem for problem in report.problems if not problem.rejected])
    _list("removed", report.removed)
    _list("moved", report.moved)
    _list("renamed", report.renamed)
    _list("review", report.review)
    if report.base_uri == DEFAULT_BASE_URI:
        click.echo(
            said(
                f"Warning: URIs begin with {DEFAULT_BASE_URI}; give --base-uri before you publish."
            ),
            err=True,
        )
    click.echo(said(", ".join(f"{getattr(report, name)} {name}" for name in _COUNTS)))


def _list(label: str, problems: list[Problem]) -> None:
    echo_problems(label, problems, "; --report FILE lists all")
