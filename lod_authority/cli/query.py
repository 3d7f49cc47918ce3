"""`lod-authority query`"""

import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import click

import lod_authority
from lod_authority.cli.terminal import PATH, refuse_to_overwrite, store_option
from lod_authority.model.errors import InputError
from lod_authority.work.output import replacing


@click.command()
@click.argument("text", metavar="[QUERY]", required=False)
@store_option
@click.option("--file", type=PATH, metavar="FILE", help="Read the query from a file.")
@click.option(
    "--format",
    metavar="FORMAT",
    help="csv, tsv, json or xml for a table; ttl, nt, jsonld or rdf for a graph.",
)
@click.option("--timeout", default=600.0, metavar="SECONDS", help="600 by default.")
@click.option("--memory", default=4096, metavar="MB", help="4096 by default.")
@click.option("-o", "--output", type=PATH, metavar="FILE", help="Standard output by default.")
def query(
    text: str | None, store: Path, file: Path | None, output: Path | None, **options: Any
) -> None:
    """Answer a SPARQL query: QUERY, a file, or else standard input."""
    if text and file:
        raise click.UsageError("Give a query or --file, not both.")
    refuse_to_overwrite(output, (file,) if file else ())
    if text and text.endswith((".rq", ".sparql")) and "{" not in text:
        file, text = Path(text), None
    result = lod_authority.query(
        store, _read(file) if text in (None, "-") else str(text), **options
    )
    with replacing(output) if output else nullcontext(sys.stdout) as stream:
        stream.write(result if result.endswith("\n") else f"{result}\n")


def _read(file: Path | None) -> str:
    try:
        return (file.read_bytes() if file else sys.stdin.buffer.read()).decode("utf-8-sig")
    except OSError as error:
        raise InputError(f"{file} cannot be read: {error.strerror}") from None
    except UnicodeDecodeError as error:
        raise InputError(f"{file or 'the query'} is not UTF-8 (byte {error.start})") from None
