"""`lod-authority reconcile` and `lod-authority review`"""

import getpass
import sys
from functools import partial
from pathlib import Path
from typing import Any

import click

import lod_authority
from lod_authority.cli.options import worker_options
from lod_authority.cli.terminal import PATH, echo_line, echo_problems, progress_bar, store_option
from lod_authority.work.reports import Duplicate

_SECONDS = click.FloatRange(0)


@click.command()
@store_option
@click.option("--source", required=True, metavar="viaf|isni", help="The service to link to.")
@click.option("--endpoint", metavar="URL", help="An address in place of the service's own.")
@click.option("--interval", type=_SECONDS, metavar="SECONDS", help="The wait between requests.")
@click.option("--timeout", type=_SECONDS, default=30, metavar="SECONDS", help="For one answer.")
@click.option("--limit", type=click.IntRange(0), metavar="N", help="Look up at most N records.")
@click.option(
    "--recheck",
    type=_SECONDS,
    metavar="DAYS",
    help="Also look up again what was looked up so long ago, and the links that records state.",
)
@click.option(
    "--dump", type=PATH, metavar="FILE", help="Read VIAF's clusters or links from a file."
)
@worker_options
def reconcile(store: Path, **options: Any) -> None:
    """Link a store to VIAF or ISNI. Run it again to go on where it stopped."""
    with progress_bar("Reconciling") as progress:
        report = lod_authority.link(store, progress=progress, **options)
    echo_problems("warning", report.problems)
    _echo_duplicates(report.duplicates)
    if report.stopped:
        echo_line(f"Stopped: {report.stopped}.", err=True)
    asked = (
        f", {report.unmatched} not found, {report.failed} to try again, "
        f"{report.remaining} waiting; {report.requests} requests"
    )
    rest = f"; {report.clusters} clusters read" if options["dump"] else asked
    click.echo(f"{report.accepted} accepted, {report.unsure} to review{rest}")
    sys.exit(int(bool(report.stopped or report.problems)))


@click.command()
@store_option
@click.option(
    "--export", "output", type=PATH, metavar="FILE", help="Write the doubtful links as CSV."
)
@click.option("--all", "everything", is_flag=True, help="With those that are decided.")
@click.option("--import", "table", type=PATH, metavar="FILE", help="Take the decisions back.")
@click.option("--by", metavar="NAME", help="Who has decided; by default your login name.")
@click.option(
    "--port", default=0, type=click.IntRange(0, 65535), metavar="N", help="Any free one by default."
)
@click.option("--no-browser", is_flag=True, help="Only print the page's address.")
def review(
    store: Path,
    output: Path | None,
    everything: bool,
    table: Path | None,
    by: str | None,
    port: int,
    no_browser: bool,
) -> None:
    """Decide on doubtful headings, namesakes and links, on a local page.

    Links can also be decided in a spreadsheet.
    """
    if not (output or table or everything):
        from lod_authority.web.review.app import serve_review

        serve_review(store, _login() if by is None else by, port, partial(_open, no_browser))
        return
    if output and table:
        raise click.UsageError("Give --export or --import, not both.")
    if table:
        report = lod_authority.import_review(store, table, by=_login() if by is None else by)
    else:
        report = lod_authority.export_review(store, output, all=everything)
    echo_problems("rejected", report.problems)
    _echo_duplicates(report.duplicates)
    if table or everything:
        click.echo(
            f"{report.accepted} accepted, {report.rejected} rejected, {report.unsure} unsure"
        )
    else:
        click.echo(f"{report.unsure} links to review")
    sys.exit(int(bool(report.problems)))


def _open(no_browser: bool, address: str) -> None:
    click.echo(f"Review at {address} (Ctrl-C stops it)")
    if sys.stdout.isatty() and not no_browser:
        click.launch(address)


def _login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        raise click.UsageError("Say who has decided with --by NAME.") from None


def _echo_duplicates(duplicates: list[Duplicate]) -> None:
    for each in duplicates:
        number = f"{each.registry.upper()} {each.value}"
        echo_line(f"Possible duplicates: {', '.join(each.records)} claim {number}")
