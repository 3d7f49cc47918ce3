"""What several commands share: options, lists of problems, and the progress bar."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

import click

from lod_authority.cli.language import label, said
from lod_authority.model.errors import InputError
from lod_authority.work.arguments import Progress
from lod_authority.work.output import replacing
from lod_authority.work.reports import Problem

Command = TypeVar("Command", bound=Callable[..., None])
_SHOWN = 20
PATH = click.Path(path_type=Path)
view_option = click.option(
    "--view",
    default="full",
    metavar="VIEW",
    help="For RDF: full, by default; skos, schema or mads.",
)
store_option = click.option(
    "--store", required=True, type=PATH, metavar="DIR", help="The store's folder."
)
jsonl_option = click.option("--jsonl", is_flag=True, help="Write one JSON object on each line.")
table_option = click.option(
    "-o", "--output", type=PATH, metavar="FILE", help="Also write a CSV table for a spreadsheet."
)


def refuse_to_overwrite(output: Path | None, files: tuple[Path, ...]) -> None:
    if output and output.resolve() in map(Path.resolve, files):
        raise InputError(f"the table would overwrite {output}")


def write_if_asked(
    output: Path | None, header: Sequence[str], rows: Iterable[Sequence[str | None]]
) -> None:
    if output:
        from lod_authority.formats.tables.spreadsheet import write_table

        with replacing(output) as stream:
            write_table(header, rows, stream)


def columns_of(
    context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> dict[str, str]:
    if not all("=" in column for column in given):
        raise click.UsageError("--column takes KEY=HEADER, such as --column name=Author.")
    return {key: header for key, _, header in (column.partition("=") for column in given)}


def input_options(command: Command) -> Command:
    """The files, and how to read them."""
    files = click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
    columns = click.option(
        "--column",
        "columns",
        multiple=True,
        callback=columns_of,
        metavar="KEY=HEADER",
        help="Read KEY from this column; with no HEADER, from none.",
    )
    encoding = click.option(
        "--encoding", metavar="NAME", help="Of text that leaves it in doubt: windows-1250, …"
    )
    return files(columns(encoding(command)))


def echo_line(line: str, err: bool = False, bold: bool = False) -> None:
    """A line that holds users' text, which must not drive the terminal."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)
    click.secho(shown, err=err, bold=bold or None)


def echo_problems(kind: str, problems: list[Problem], advice: str = "") -> None:
    for each in problems[:_SHOWN]:
        echo_line(f"{each.file}, {said(each.record)}: {label(kind)}: {each.message}", err=True)
    if len(problems) > _SHOWN:
        click.echo(said(f"… and {len(problems) - _SHOWN} more ({kind}){advice}."), err=True)


@contextmanager
def progress_bar(title: str, wanted: bool = True) -> Iterator[Progress | None]:
    """A bar on standard error if that is a terminal, and otherwise nothing."""
    if not (wanted and sys.stderr.isatty()):
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
