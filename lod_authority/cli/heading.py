"""`lod-authority heading`"""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable
from typing import BinaryIO

import click

from lod_authority.cli.language import label, language_option, said, told, word_for
from lod_authority.headings.profiles import resolve_profile
from lod_authority.headings.results import heading_under
from lod_authority.model.description import FUNCTIONS, KINDS, ROLES, SCOPES
from lod_authority.model.errors import RecordError
from lod_authority.model.heading import HeadingResult
from lod_authority.rules.profile import DEFAULT_PROFILE, Profile


@click.command()
@click.argument("name", required=False)
@click.option(
    "--profile",
    "profiles",
    multiple=True,
    metavar="P",
    help="A cataloguing code or a local profile's file; may be repeated.",
)
@click.option(
    "--jsonl",
    type=click.File("rb"),
    metavar="FILE",
    help="Descriptions, one a line; - is standard input.",
)
@click.option("--json", "as_json", is_flag=True, help="Write the result for NAME as JSON.")
@click.option("--kind", type=click.Choice(KINDS), help="What is named; a person by default.")
@click.option("--country", metavar="CODE", help="The country of origin, such as SI.")
@click.option("--language", metavar="TAG", help="The language of the name, such as sl.")
@click.option("--birth", metavar="DATE", help="Such as 1876, 1162? or 43 BC.")
@click.option("--death", metavar="DATE", help="Like --birth.")
@click.option("--active", metavar="PERIOD", help="Such as 1500/1520.")
@click.option(
    "--gender", type=click.Choice(("female", "male")), help="For feminine forms and saints."
)
@click.option("--role", type=click.Choice(ROLES), help="For rulers, popes, saints and the like.")
@click.option("--title", help="A ruler's title, in the catalogue's language.")
@click.option("--occupation", help="In the catalogue's language.")
@click.option("--namesake", is_flag=True, help="The catalogue has another bearer of this name.")
@click.option("--surname", help="Hint: the whole surname as it stands in NAME.")
@click.option("--nickname", help="Hint: the nickname as it stands in NAME.")
@click.option(
    "--entry",
    type=click.Choice(("forename", "surname", "as-written")),
    help="Hint: what it is filed under.",
)
@click.option("--living", is_flag=True, help="The person is alive.")
@click.option("--place", multiple=True, help="A body's seat or a meeting's venue; may be repeated.")
@click.option(
    "--parent",
    "parents",
    multiple=True,
    metavar="NAME",
    help="A body above it; repeat it, top first.",
)
@click.option("--scope", type=click.Choice(SCOPES), help="Where a body works; local by default.")
@click.option("--level", type=click.Choice(("region",)), help="Of a federal unit or a province.")
@click.option("--function", type=click.Choice(FUNCTIONS), help="Where the name does not show it.")
@click.option("--category", help="What a body is, where the name does not show it.")
@click.option("--start", metavar="DATE", help="Of a body or a term of office.")
@click.option("--end", metavar="DATE", help="Like --start.")
@click.option("--number", metavar="N", help="A meeting's number.")
@click.option("--date", metavar="PERIOD", help="Of a meeting, a constitution or a work.")
@click.option("--holder", metavar="SURNAME", help="Of an office.")
@click.option("--host", metavar="CODE", help="The country that a mission is sent to.")
@click.option("--act", type=click.Choice(("constitution", "laws")), help="Of a jurisdiction.")
@click.option("--part", multiple=True, help="A part of a work; repeat it, top first.")
@language_option
def heading(
    name: str | None,
    profiles: tuple[str, ...],
    jsonl: BinaryIO | None,
    as_json: bool,
    **facts: object,
) -> None:
    """Form and explain the heading for NAME, given in natural order."""
    codes = [resolve_profile(each) for each in dict.fromkeys(profiles or [DEFAULT_PROFILE])]
    if (name is None) == (jsonl is None):
        raise click.UsageError("Give either a NAME or --jsonl FILE.")
    if jsonl:
        if len(codes) > 1 or any(facts.values()):
            raise click.UsageError("--jsonl takes one --profile, and its facts from the file.")
        sys.exit(0 if _answer_lines(jsonl, codes[0]) else 1)
    stated = {key: list(v) if isinstance(v, tuple) else v for key, v in facts.items() if v}
    for code in codes:
        result = told(heading_under(code, {"name": name, **stated}))
        if as_json:
            click.echo(json.dumps(result.as_json(), ensure_ascii=False))
        else:
            click.echo(_explained(result, code.name if codes[1:] else None))


def _answer_lines(lines: Iterable[bytes], profile: Profile) -> bool:
    """Write a result or an error for every line, and say whether all were results."""
    from lod_authority.formats.jsonl import read_line

    sound = True
    for number, line in enumerate(lines, 1):
        try:
            description = read_line(line.decode(errors="surrogateescape"))
            answer = told(heading_under(profile, description)).as_json()
        except RecordError as error:
            answer, sound = {"error": said(f"line {number}: {error}")}, False
        click.echo(json.dumps(answer, ensure_ascii=False))
    return sound


def _explained(result: HeadingResult, profile: str | None) -> str:
    sections = {
        "Printed": [result.display] * (result.display != result.heading),
        "MARC 21": [result.marc21] * bool(result.marc21),
        "UNIMARC": [result.unimarc] * bool(result.unimarc),
        "See from": result.variants,
        "Also as": result.identities,
        "See also": [
            f"{link.heading} ({word_for('relation', link.relation)})" for link in result.related
        ],
        "Why": [f"{step.source} {step.rule}: {step.effect}" for step in result.rules],
        "Check": result.review,
        "Or": [
            f"{other.heading}, {label('with')} {json.dumps(other.facts, ensure_ascii=False)}"
            for other in result.alternatives
        ],
    }
    title = click.style(result.heading or label("(no heading)"), bold=True)
    lines = [f"{title}  [{profile}]" if profile else title]
    # A file or a pipe gets whole lines, so that they can be searched.
    width = max(shutil.get_terminal_size().columns, 40) if sys.stdout.isatty() else sys.maxsize
    for section, texts in sections.items():
        for at, text in enumerate(texts):
            lead = f"  {'' if at else label(section):<9} "
            wrapped = textwrap.fill(
                text or "", width, initial_indent=lead, subsequent_indent=" " * 14
            )
            lines.append(click.style(wrapped, fg="yellow") if section == "Check" else wrapped)
    return "\n".join(lines)
