"""`lod-authority match`"""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import lod_authority
from lod_authority.cli.language import label, language_option, said, told
from lod_authority.cli.terminal import (
    PATH,
    columns_of,
    echo_line,
    echo_problems,
    input_options,
    jsonl_option,
    progress_bar,
    refuse_to_overwrite,
    table_option,
    write_if_asked,
)

if TYPE_CHECKING:
    from lod_authority.lookup.file_matches import Match

_HEADER = ("record", "name", "match", "doubt", "best", "its name", "score", "evidence")


@click.command()
@input_options
@click.option(
    "--against", required=True, multiple=True, type=PATH, metavar="FILE", help="The candidates."
)
@click.option(
    "--against-column",
    "against_columns",
    multiple=True,
    callback=columns_of,
    metavar="KEY=HEADER",
    help="As --column, for the candidates.",
)
@click.option(
    "--limit", default=5, type=click.IntRange(1), metavar="N", help="Candidates for each query."
)
@jsonl_option
@table_option
@language_option
def match(
    files: tuple[Path, ...],
    against: tuple[Path, ...],
    jsonl: bool,
    output: Path | None,
    **options: Any,
) -> None:
    """Find the names of some files in others."""
    refuse_to_overwrite(output, (*files, *against))
    with progress_bar("Matching") as progress:
        report = told(lod_authority.match(files, against, progress=progress, **options))
    write_if_asked(output, _HEADER, map(_row, report.matches))
    for each in report.matches:
        if jsonl:
            click.echo(json.dumps(each.as_json(), ensure_ascii=False))
            continue
        found = each.match or f"{label('none')}: {each.doubt}"
        echo_line(f"{each.name or each.record}  →  {found}", bold=True)
        for best in each.candidates[:1]:
            echo_line(f"  {best.score:>3}  {best.id}: {'; '.join(best.evidence)}")
    echo_problems("rejected", report.problems)
    echo_problems("review", report.review)
    matched = sum(each.match is not None for each in report.matches)
    click.echo(said(f"{len(report.matches)} queries: {matched} matched"), err=jsonl)
    sys.exit(int(bool(report.problems)))


def _row(each: "Match") -> list[str | None]:
    best = [(c.id, c.name, str(c.score), "; ".join(c.evidence)) for c in each.candidates[:1]]
    return [each.record, each.name, each.match, each.doubt, *(best[0] if best else ())]
