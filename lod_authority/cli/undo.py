"""`lod-authority log`, `undo`, `split` and `drop-former`"""

import json
from dataclasses import asdict
from pathlib import Path

import click

import lod_authority
from lod_authority.cli.ending import tell
from lod_authority.cli.language import language_option, said
from lod_authority.cli.terminal import echo_line, jsonl_option, store_option


@click.command()
@store_option
@click.option("--limit", type=click.IntRange(1), metavar="N", help="Only the latest N changes.")
@jsonl_option
@language_option
def log(store: Path, limit: int | None, jsonl: bool) -> None:
    """List the builds and decisions that have changed a store, the latest first."""
    operations = lod_authority.log(store, limit=limit)
    for each in operations:
        undone = f" ({said(f'undone by {each.undone_by}')})" if each.undone_by else ""
        line = f"{each.number}  {each.time}  {each.action} {each.summary}{undone}"
        echo_line(json.dumps(asdict(each), ensure_ascii=False) if jsonl else line)
    if not operations:
        click.echo(said("The log is empty: it begins with the next change."), err=True)


@click.command()
@store_option
@language_option
def undo(store: Path) -> None:
    """Take back the last build or decision; run again, the one before it."""
    report = lod_authority.undo(store)
    last = report.operation
    tell(
        list(report.notes),
        f"Change {last.number} is undone ({last.action} {last.summary}): "
        f"{report.restored} restored, {report.taken_back} taken back.",
    )


@click.command()
@click.argument("id_", metavar="ID")
@store_option
@language_option
def split(id_: str, store: Path) -> None:
    """Make a wrongly joined identity a record of its own, under its URI."""
    tell(lod_authority.split(store, id_), f"{id_} is split off.")


@click.command("drop-former")
@click.argument("id_", metavar="ID")
@click.argument("heading")
@store_option
def drop_former(id_: str, heading: str, store: Path) -> None:
    """Remove a former heading from a record's variants."""
    notes = lod_authority.drop_former_heading(store, id_, heading)
    tell(notes, f"“{heading}” is no longer a variant of {id_}.")
