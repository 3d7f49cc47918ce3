"""`lod-authority serve` and `lod-authority demo`"""

from pathlib import Path
from typing import Any

import click

import lod_authority
from lod_authority.cli.terminal import PATH, Command, store_option
from lod_authority.work.settings import SETTINGS

_SAMPLE = Path(__file__).parent.parent / "sample.csv"
_PROFILES = ("si-znacka", "hr-kam", "cz-nk")
_ABOUT = "A few dozen names, each with its heading under the Slovene, Croatian and Czech codes."


def _setting_options(command: Command) -> Command:
    for name, setting in reversed(SETTINGS.items()):
        flags = dict.fromkeys(f"--{each}" for each in (name, name.replace("licence", "license")))
        default = f" [{setting.default}]" if setting.default else ""
        command = click.option(
            *(flag.replace("_", "-") for flag in flags),
            name,
            metavar="TEXT" if isinstance(setting.default, str) else "N",
            help=setting.metadata["help"] + default,
        )(command)
    return command


@click.command()
@store_option
@click.option(
    "--config", type=PATH, metavar="FILE", help="Settings in TOML; else the store's settings.toml."
)
@_setting_options
def serve(store: Path, **settings: Any) -> None:
    """Serve a store, read-only.

    A setting can also be a key of the file, or a variable such as LOD_AUTHORITY_TITLE.
    """
    from lod_authority import web

    web.serve(store, ready=lambda url: click.echo(f"Serving {store} at {url}/"), **settings)


@click.command()
@click.option(
    "--port",
    default=8000,
    type=click.IntRange(0, 65535),
    metavar="N",
    help="8000 by default; 0 is any free one.",
)
def demo(port: int) -> None:
    """Build the bundled sample in a temporary store and serve it."""
    from tempfile import TemporaryDirectory

    from lod_authority.web.app import create_app
    from lod_authority.web.server import listen, run

    with (
        listen("127.0.0.1", port) as listener,
        TemporaryDirectory(prefix="lod-authority-") as store,
    ):
        base = f"http://localhost:{listener.getsockname()[1]}"
        report = lod_authority.build(_SAMPLE, store, base_uri=base, profiles=_PROFILES)
        app = create_app(store, title="Sample names", description=_ABOUT)
        click.echo(f"Serving {report.created} sample names at {base}/ (Ctrl-C stops it)")
        click.echo(f"Try: curl -H 'Accept: text/turtle' {base}/authority/preseren")
        run(app, listener)
