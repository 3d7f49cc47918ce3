"""The command `lod-authority`. Arguments go in, and text and an exit status come out.

Start below, with the list of commands. Each is a thin wrapper round a public function, and imports
what it needs only when it runs. `terminal.py` and `options.py` have what they share.
"""

import atexit
import gc
import io
import sys

import click

from lod_authority.cli import (
    audit,
    build,
    desk,
    ending,
    export,
    heading,
    linking,
    match,
    push,
    query,
    serve,
    undo,
    upkeep,
    validate,
)
from lod_authority.cli.language import label, said
from lod_authority.model.errors import LodAuthorityError


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except LodAuthorityError as error:
            click.echo(f"{label('Error')}: {said(str(error))}", err=True)
            ctx.exit(2)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(130)


@click.group(
    cls=_Commands,
    commands=[
        serve.demo,
        desk.desk,
        heading.heading,
        build.build,
        audit.check,
        audit.compare,
        match.match,
        linking.reconcile,
        linking.review,
        ending.merge,
        ending.withdraw,
        ending.restore,
        undo.split,
        undo.drop_former,
        undo.log,
        undo.undo,
        upkeep.refresh,
        upkeep.backup,
        push.push,
        query.query,
        export.export,
        validate.validate,
        serve.serve,
    ],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="lod-authority")
def commands() -> None:
    """Form name headings by cataloguing rules and publish them as linked data.

    Exit status 0: done. 1: done, with rejected records or findings. 2: nothing done.
    """


def main() -> None:
    # What we write is UTF-8 whatever the system's code page, which may lack a name's letters.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    gc.set_threshold(50_000, 20, 100)  # records make many objects, and no cycles
    atexit.register(gc.freeze)  # so that Python does not walk every cache before it ends
    commands(prog_name="lod-authority")
