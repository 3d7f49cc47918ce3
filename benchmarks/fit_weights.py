"""Fit the weights in clues.toml to the queries that are not set aside, and write them back.

The model is a choice among a query's candidates and "none of them" (conditional logit). Each
weight is drawn towards its prior, so a clue that the data seldom shows stays as it was judged.
"""

import re

import numpy
from matching_sets import FITTED, folder_of, labels_of

from lod_authority.lookup.file_matches import read_bearers
from lod_authority.matcher import ranking
from lod_authority.matcher.knowledge import DATA, table
from lod_authority.matcher.pools import MemoryPool

PULL = 6.0  # towards the priors
CLUES = table("clues")
NAMES = list(CLUES)


def choices() -> list[tuple[numpy.ndarray, int]]:
    """For each query the clues of "none" and of each candidate, and which of them is right."""
    found = []
    for name in FITTED:
        queries, candidates = (
            list(read_bearers(folder_of(name) / f"{each}.jsonl", None, None, []))
            for each in ("queries", "candidates")
        )
        pool = MemoryPool(candidates)
        for query, (right, aside) in zip(queries, labels_of(name), strict=True):
            if aside:
                continue
            ranked = ranking.match(query, pool.candidates(query, limit=None), pool.rarity).ranked[
                :10
            ]
            amounts = numpy.zeros((len(ranked) + 1, len(NAMES)))
            for row, each in enumerate(ranked, 1):
                for clue in each.clues:
                    amounts[row, NAMES.index(clue.name)] += clue.amount
            ids = [each.bearer.id for each in ranked]
            found.append((amounts, ids.index(right) + 1 if right in ids else 0))
    return found


def fitted(data: list[tuple[numpy.ndarray, int]], priors: numpy.ndarray) -> numpy.ndarray:
    weights = priors.copy()
    pull = numpy.array([1e9 if entry.get("fixed") else PULL for entry in CLUES.values()])
    for _ in range(25):  # Newton's method, damped
        slope, curve = pull * (weights - priors), numpy.diag(pull)
        for amounts, right in data:
            odds = numpy.exp(amounts @ weights)
            chances = odds / odds.sum()
            expected = chances @ amounts
            slope += expected - amounts[right]
            curve += (amounts.T * chances) @ amounts - numpy.outer(expected, expected)
        weights -= 0.5 * numpy.linalg.solve(curve, slope)
    return weights


def main() -> None:
    for entry in CLUES.values():
        entry["weight"] = entry["prior"]  # so that a run does not depend on the one before
    priors = numpy.array([entry["prior"] for entry in CLUES.values()])
    path = DATA / "clues.toml"
    text = path.read_text("utf-8")
    for name, weight in zip(NAMES, fitted(choices(), priors), strict=True):
        text = re.sub(rf"(?m)^({name} = .*?weight = )[-.0-9]+", rf"\g<1>{weight:.2f}", text)
    path.write_text(text, "utf-8")


if __name__ == "__main__":
    main()
