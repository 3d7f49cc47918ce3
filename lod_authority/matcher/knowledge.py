"""The matcher's data files, each read on first use."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from lod_authority.model.text import folded_words
from lod_authority.rules import lexicon

DATA = Path(__file__).with_name("data")


@cache
def table(name: str) -> dict[str, Any]:
    return tomllib.loads((DATA / f"{name}.toml").read_text("utf-8"))


@cache
def listed(section: str, name: str, *of_the_rules: str) -> frozenset[str]:
    """A list of ours, and some of the rule core's, folded and without punctuation."""
    own = table("words")[section].get(name, "")
    entries = [*own.split()] if isinstance(own, str) else [*own]
    for each in of_the_rules:
        other = lexicon.bundled("words")[each]
        entries += other.split() if isinstance(other, str) else other
    return frozenset(" ".join(folded_words(entry)) for entry in entries)


def forename_lines() -> list[list[str]]:
    lines = (DATA / "forenames.txt").read_text("utf-8").splitlines()
    return [line.split() for line in lines if line.strip() and not line.startswith("#")]
