"""`lod-authority heading`"""

import json
import sys
from collections.abc import Iterable
from typing import BinaryIO

import click

import lod_authority
from lod_authority.formats.jsonl import read_line
from lod_authority.model.description import KINDS, ROLES
from lod_authority.model.errors import RecordError
from lod_authority.model.heading import HeadingResult
from lod_authority.rules.profile import DEFAULT_PROFILE, load_profile


@click.command()
@click.argument("name", required=False)
@click.option("--profile", "profiles", multiple=True, metavar="P", help="The cataloguing code.")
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
@click.option("--namesake", is_flag=True, help="The catalogue has another person of this name.")
@click.option("--surname", help="Hint: the whole surname as it stands in NAME.")
@click.option("--nickname", help="Hint: the nickname as it stands in NAME.")
@click.option(
    "--entry", type=click.Choice(("forename", "surname")), help="Hint: what it is filed under."
)
def heading(
    name: str | None,
    profiles: tuple[str, ...],
    jsonl: BinaryIO | None,
    as_json: bool,
    **facts: object,
) -> None:
    """Form and explain the heading for NAME, given in natural order."""
    profiles = tuple(dict.fromkeys(profiles or [DEFAULT_PROFILE]))
    for profile in profiles:
        load_profile(profile)
    if (name is None) == (jsonl is None):
        raise click.UsageError("Give either a NAME or --jsonl FILE.")
    if jsonl:
        if len(profiles) > 1 or any(facts.values()):
            raise click.UsageError("--jsonl takes one --profile, and its facts from the file.")
        sys.exit(0 if _answer_lines(jsonl, profiles[0]) else 1)
    for profile in profiles:
        result = lod_authority.form_heading({"name": name, **facts}, profile=profile)
        click.echo(
            json.dumps(result.as_json(), ensure_ascii=False) if as_json else _explained(result)
        )


def _answer_lines(lines: Iterable[bytes], profile: str) -> bool:
    """Write a result or an error for every line, and say whether all were results."""
    sound = True
    for number, line in enumerate(lines, 1):
        try:
            description = read_line(line.decode(errors="surrogateescape"))
            answer = lod_authority.form_heading(description, profile=profile).as_json()
        except RecordError as error:
            answer, sound = {"error": f"line {number}: {error}"}, False
        click.echo(json.dumps(answer, ensure_ascii=False))
    return sound


def _explained(result: HeadingResult) -> str:
    sections = {
        "Printed": [result.display],
        "MARC 21": [result.marc21],
        "See from": result.variants,
        "Why": [f"{step.source} {step.rule}: {step.effect}" for step in result.rules],
        "Check": result.review,
    }
    lines = [click.style(result.heading, bold=True)]
    for label, texts in sections.items():
        lines += [f"  {'' if at else label:<9} {text}" for at, text in enumerate(texts)]
    return "\n".join(lines)
