"""`lod-authority merge`, `withdraw` and `restore`"""

from pathlib import Path

import click

import lod_authority
from lod_authority.cli.language import label, language_option, said
from lod_authority.cli.terminal import echo_line, store_option


@click.command()
@click.argument("old")
@click.argument("new")
@store_option
@language_option
def merge(old: str, new: str, store: Path) -> None:
    """Merge the record OLD into NEW, to which its URI then redirects."""
    tell(lod_authority.merge(store, old, new), f"{old} is merged into {new}.")


@click.command()
@click.argument("id_", metavar="ID")
@click.option(
    "--successor",
    "successors",
    multiple=True,
    metavar="ID",
    help="A record that takes its place; may be repeated.",
)
@store_option
@language_option
def withdraw(id_: str, successors: tuple[str, ...], store: Path) -> None:
    """Withdraw a record, whose URI then answers 410 Gone."""
    tell(lod_authority.withdraw(store, id_, successors=successors), f"{id_} is withdrawn.")


@click.command()
@click.argument("id_", metavar="ID")
@store_option
@language_option
def restore(id_: str, store: Path) -> None:
    """Undo a merge or a withdrawal."""
    tell(lod_authority.restore(store, id_), f"{id_} is restored.")


def tell(notes: list[str], outcome: str) -> None:
    for note in notes:
        echo_line(f"{label('Note')}: {said(note)}.", err=True)
    echo_line(said(outcome))
