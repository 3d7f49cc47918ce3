"""The flag `--lang`, and saying messages in the language that it names."""

import click

from lod_authority.messages.results import Result, in_language
from lod_authority.messages.translation import LANGUAGES, translated, word

language_option = click.option(
    "--lang",
    type=click.Choice(LANGUAGES),
    default="en",
    expose_value=False,
    callback=lambda context, _, chosen: context.meta.update(language=chosen),
    help="The language of explanations and notes; English by default.",
)


def said(message: str) -> str:
    return translated(message, chosen_language())


def label(english: str) -> str:
    return word_for("label", english)


def word_for(kind: str, english: str) -> str:
    return word(kind, english, chosen_language())


def told(result: Result) -> Result:
    return in_language(result, chosen_language())


def chosen_language() -> str:
    return str(click.get_current_context().meta.get("language", "en"))
