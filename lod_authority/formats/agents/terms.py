"""The terms of each format, from the files under `data/`."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from lod_authority.formats.tables.columns.words import REMEMBERED, squeezed


@cache
def table(file: str, section: str) -> dict[str, Any]:
    text = (Path(__file__).with_name("data") / f"{file}.toml").read_text("utf-8")
    return dict(tomllib.loads(text)[section])


@lru_cache(REMEMBERED)
def meaning(file: str, section: str, term: str | None) -> str | None:
    """The key of the list that has the term. Its namespace, case and punctuation do not count."""
    return _meanings(file, section).get(squeezed(local_name(term))) if term else None


def local_name(term: str) -> str:
    return re.split("[#/:]", term.rstrip("/"))[-1]


@cache
def _meanings(file: str, section: str) -> dict[str, str]:
    lists = table(file, section).items()
    return {squeezed(local_name(term)): key for key, terms in lists for term in terms.split()}
