"""`lod-authority reconcile` and `lod-authority review`"""

import getpass
import math
import re
import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import lod_authority
from lod_authority.cli.language import chosen_language, language_option, said, told
from lod_authority.cli.options import worker_options
from lod_authority.cli.terminal import (
    PATH,
    Command,
    echo_line,
    echo_problems,
    progress_bar,
    store_option,
)
from lod_authority.work.reports import Duplicate

if TYPE_CHECKING:
    from lod_authority.linking.plans import LinkPlan, LinkShare

_SECONDS = click.FloatRange(0)


def _endpoints(
    context: click.Context, option: click.Parameter, given: tuple[str, ...]
) -> str | dict[str, str] | None:
    named = [
        (match[1], match[2]) for each in given if (match := re.fullmatch("([a-z]+)=(.*)", each))
    ]
    if named and len(named) < len(given):
        raise click.UsageError("Give each of several addresses as --endpoint NAME=URL.")
    return dict(named) or (given[-1] if given else None)


@click.command()
@store_option
@click.option(
    "--source",
    required=True,
    metavar="SOURCE",
    help="wikidata, viaf, isni, all, or the URL of a Reconciliation Service.",
)
@click.option(
    "--endpoint",
    multiple=True,
    callback=_endpoints,
    metavar="URL",
    help="An address in place of the service's own; with `all`, NAME=URL for each.",
)
@click.option("--contact", metavar="ADDRESS", help="Your e-mail or web address, for the service.")
@click.option("--dry-run", is_flag=True, help="Only say how many requests and days it will take.")
@click.option("--interval", type=_SECONDS, metavar="SECONDS", help="The wait between requests.")
@click.option("--timeout", type=_SECONDS, default=30, metavar="SECONDS", help="For one answer.")
@click.option("--limit", type=click.IntRange(0), metavar="N", help="Look up at most N records.")
@click.option(
    "--recheck",
    type=_SECONDS,
    metavar="DAYS",
    help="Also look up again what was looked up so long ago, and the links that records state.",
)
@click.option("--dump", type=PATH, metavar="FILE", help="Read VIAF's or Wikidata's dump instead.")
@worker_options
@language_option
def reconcile(store: Path, **options: Any) -> None:
    """Link a store to Wikidata, VIAF, ISNI or another file.

    Run it again to go on where it stopped.
    """
    in_full = options["source"] == "all" or options["dry_run"]
    with progress_bar("Reconciling") as progress:
        announce = _echo_plans if in_full else None
        report = lod_authority.link(store, progress=progress, announce=announce, **options)
    if options["dry_run"]:
        _echo_shares(report.shares)
        return
    echo_problems("warning", [told(problem) for problem in report.problems])
    _echo_duplicates(report.duplicates)
    if report.stopped:
        echo_line(f"Stopped: {report.stopped}.", err=True)
    asked = (
        f", {report.unmatched} not found, {report.failed} to try again, "
        f"{report.remaining} waiting; {report.requests} requests"
    )
    read = "items" if options["source"] == "wikidata" else "clusters"
    rest = f"; {report.clusters} {read} read" if options["dump"] else asked
    click.echo(said(f"{report.accepted} accepted, {report.unsure} to review{rest}"))
    if in_full:
        _echo_shares(report.shares)
    sys.exit(int(bool(report.stopped or report.problems)))


def page_options(command: Command) -> Command:
    """Those of a command that opens local pages."""
    port = click.IntRange(0, 65535)
    for option in (
        click.option("--no-browser", is_flag=True, help="Only print the page's address."),
        click.option("--port", default=0, type=port, metavar="N", help="Any free one by default."),
        click.option("--by", metavar="NAME", help="Who has decided; by default your login name."),
    ):
        command = option(command)
    return command


@click.command()
@store_option
@click.option(
    "--export", "output", type=PATH, metavar="FILE", help="Write the doubtful links as CSV."
)
@click.option("--all", "everything", is_flag=True, help="With those that are decided.")
@click.option("--import", "table", type=PATH, metavar="FILE", help="Take the decisions back.")
@page_options
@language_option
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

        serve_review(
            store, login() if by is None else by, port, partial(open_page, "Review", no_browser)
        )
        return
    if output and table:
        raise click.UsageError("Give --export or --import, not both.")
    if table:
        report = lod_authority.import_review(store, table, by=login() if by is None else by)
    else:
        report = lod_authority.export_review(
            store, output, all=everything, language=chosen_language()
        )
    echo_problems("rejected", told(report.problems))
    _echo_duplicates(report.duplicates)
    if table or everything:
        click.echo(
            said(f"{report.accepted} accepted, {report.rejected} rejected, {report.unsure} unsure")
        )
    else:
        click.echo(said(f"{report.unsure} links to review"))
    sys.exit(int(bool(report.problems)))


def open_page(what: str, no_browser: bool, address: str) -> None:
    click.echo(f"{what} at {address} (Ctrl-C stops it)")
    if sys.stdout.isatty() and not no_browser:
        click.launch(address)


def login() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        raise click.UsageError("Say who has decided with --by NAME.") from None


def _echo_plans(plans: "list[LinkPlan]") -> None:
    for at, plan in enumerate(plans):
        if not plan.records:
            echo_line(f"{'  then ' * bool(at)}{plan.source}: nothing to look up")
            continue
        lead = "  then {}: at most" if at else "{}:"
        echo_line(
            f"{lead.format(plan.source)} {plan.records:,} records to look up, "
            f"in about {plan.requests:,} requests and {_duration(plan.days)}"
        )


def _duration(days: float) -> str:
    if days >= 1:
        return f"{days:,.1f} days"
    hours = days * 24
    within = f"{hours:.1f} hours" if hours >= 1 else f"{math.ceil(hours * 60)} min"
    return f"less than a day ({within})"


def _echo_shares(shares: "list[LinkShare]") -> None:
    for each in shares:
        parts = (f"{name} {count / each.records:.1%}" for name, count in each.by_registry.items())
        echo_line(
            f"{each.kind}: {each.linked:,} of {each.records:,} linked, "
            f"{each.linked / each.records:.1%} ({', '.join(parts)})"
        )


def _echo_duplicates(duplicates: list[Duplicate]) -> None:
    for each in duplicates:
        echo_line(said(f"Possible duplicates: {', '.join(each.records)} claim {each.number}"))
