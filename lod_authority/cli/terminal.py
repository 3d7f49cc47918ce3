"""What several commands share: the `--store` option and the progress bar."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from lod_authority.api.aliases import Progress

PATH = click.Path(path_type=Path)
store_option = click.option(
    "--store", required=True, type=PATH, metavar="DIR", help="The store's folder."
)


@contextmanager
def progress_bar(label: str, wanted: bool = True) -> Iterator[Progress | None]:
    """A bar on standard error if that is a terminal, and otherwise nothing."""
    if not (wanted and sys.stderr.isatty()):
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
