"""`lod-authority serve` and `lod-authority demo`"""

from pathlib import Path

import click

import lod_authority
from lod_authority.cli.terminal import store_option

_SAMPLE = Path(__file__).parent.parent / "sample.csv"
_port_option = click.option(
    "--port",
    default=8000,
    type=click.IntRange(0, 65535),
    metavar="N",
    help="8000 by default; 0 is any free one.",
)


@click.command()
@store_option
@click.option("--host", default="127.0.0.1", metavar="H", help="Loopback by default.")
@_port_option
def serve(store: Path, host: str, port: int) -> None:
    """Serve a store, read-only."""
    from lod_authority import web

    web.serve(
        store, host=host, port=port, ready=lambda url: click.echo(f"Serving {store} at {url}/")
    )


@click.command()
@_port_option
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
        report = lod_authority.build(_SAMPLE, store, base_uri=base)
        app = create_app(store)
        click.echo(f"Serving {report.created} sample names at {base}/ (Ctrl-C stops it)")
        click.echo(f"Try: curl -H 'Accept: text/turtle' {base}/authority/preseren")
        run(app, listener)
