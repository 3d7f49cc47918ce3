"""The labelled sets on which the matcher is fitted and measured."""

import json
import os
import sys
import tempfile
import zlib
from functools import cache
from pathlib import Path

from body_sets import BODY_SETS, write_set

FITTED = ("central-europe", "library", "art")
SETS = (*FITTED, *BODY_SETS)
_MADE = tempfile.TemporaryDirectory()


@cache
def folder_of(name: str) -> Path:
    if not (corpus := os.environ.get("LOD_AUTHORITY_CORPUS")):
        sys.exit("Set LOD_AUTHORITY_CORPUS to the folder that holds data/matching/.")
    if name not in BODY_SETS:
        return Path(corpus) / "data" / "matching" / name
    (folder := Path(_MADE.name, name)).mkdir()
    write_set(name, Path(corpus) / "data", folder)
    return folder


def labels_of(name: str) -> list[tuple[str | None, bool]]:
    """For each query the right candidate, and whether it is among the third that is set aside.

    Queries for one candidate stay together, so that none that is set aside has a twin in the fit.
    """
    lines = (folder_of(name) / "queries.jsonl").read_text("utf-8").splitlines()
    return [
        (query["expected"], zlib.crc32((query["expected"] or query["name"]).encode()) % 3 == 0)
        for query in map(json.loads, lines)
    ]
