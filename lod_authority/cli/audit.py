"""`lod-authority check` and `lod-authority compare`"""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import lod_authority
from lod_authority.cli.language import label, language_option, said, told
from lod_authority.cli.terminal import (
    echo_line,
    echo_problems,
    input_options,
    jsonl_option,
    refuse_to_overwrite,
    table_option,
    write_if_asked,
)
from lod_authority.model.errors import InputError

if TYPE_CHECKING:
    from lod_authority.audit.code_changes import Change
    from lod_authority.model.heading import Step

_FINDING = (
    "record",
    "heading",
    "rule",
    "message",
    "suggestion",
    "source",
    "check",
    "marc21",
    "file",
)
_CHANGE = ("record", "from", "to", "why", "no longer", "review", "file")


@click.command()
@input_options
@click.option("--profile", required=True, metavar="P", help="The code to check against.")
@click.option(
    "--complete",
    is_flag=True,
    help="The files are the whole catalogue, so no reference may leave them.",
)
@jsonl_option
@table_option
@language_option
def check(files: tuple[Path, ...], jsonl: bool, output: Path | None, **options: Any) -> None:
    """Audit the existing headings of MARC files or tables."""
    refuse_to_overwrite(output, files)
    report = told(lod_authority.check(files, **options))
    write_if_asked(
        output, _FINDING, ([getattr(f, key) for key in _FINDING] for f in report.findings)
    )
    shown = None
    for finding in report.findings:
        if jsonl:
            click.echo(json.dumps(finding.as_json(), ensure_ascii=False))
            continue
        if shown != (shown := (finding.file, finding.record)):
            echo_line(f"{said(finding.record)}  {finding.heading}", bold=True)
        echo_line(f"  {finding.source} {finding.rule}: {finding.message}")
        if finding.suggestion:
            echo_line(f"    → {finding.marc21 or finding.suggestion}")
    echo_problems("rejected", report.problems)
    echo_problems("review", report.review)
    faulty = len({(finding.file, finding.record) for finding in report.findings})
    headings = f"{report.checked} heading{'s' * (report.checked != 1)}"
    findings = f"{len(report.findings)} finding{'s' * (len(report.findings) != 1)}"
    click.echo(said(f"{headings} checked: {findings} in {faulty}"), err=jsonl)
    _exit(report.checked, bool(report.findings or report.problems))


@click.command()
@input_options
@click.option("--from", "old", required=True, metavar="P", help="The code in use.")
@click.option("--to", "new", required=True, metavar="P", help="The code to change to.")
@jsonl_option
@table_option
@language_option
def compare(files: tuple[Path, ...], jsonl: bool, output: Path | None, **options: Any) -> None:
    """List the headings that a change of code would change, and why."""
    refuse_to_overwrite(output, files)
    report = told(lod_authority.compare(files, **options))
    write_if_asked(output, _CHANGE, map(_row, report.changes))
    for change in report.changes:
        if jsonl:
            click.echo(json.dumps(change.as_json(), ensure_ascii=False))
            continue
        echo_line(
            f"{said(change.record)}  {_headings(change.old)}  →  {_headings(change.new)}", bold=True
        )
        for lead, lines in (
            ("now", _steps(change.rules)),
            ("no longer", _steps(change.dropped)),
            ("check", change.review),
        ):
            for line in lines:
                echo_line(f"  {label(lead):<10} {line}")
    echo_problems("rejected", report.problems)
    echo_problems("review", report.review)
    skipped = f", {report.skipped} skipped" * bool(report.skipped)
    click.echo(
        said(f"{report.compared} compared{skipped}: {len(report.changes)} would change"), err=jsonl
    )
    _exit(report.compared, bool(report.problems))


def _exit(done: int, with_remarks: bool) -> None:
    if not done:
        raise InputError("no heading could be read")
    sys.exit(int(with_remarks))


def _row(change: "Change") -> list[str]:
    texts = (_steps(change.rules), _steps(change.dropped), change.review)
    sides = (_headings(change.old), _headings(change.new))
    return [change.record, *sides, *("; ".join(each) for each in texts), change.file]


def _headings(headings: Sequence[str]) -> str:
    return " | ".join(headings) or label("(no heading)")


def _steps(steps: "Sequence[Step]") -> list[str]:
    return [f"{step.source} {step.rule}: {step.effect}" for step in steps]
