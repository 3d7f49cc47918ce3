"""Fits the weights by which the readings of a personal name are compared, and writes them.

It learns from the project's cases and from the working part of the real names, never from the third
that `heading_accuracy.py` sets aside. Run it after changing the lists of names or the signs.
"""

import json
import sys
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from heading_accuracy import TYPED, is_aside, sets

from lod_authority.model.parse import parse_description
from lod_authority.rules import lexicon
from lod_authority.rules.persons.context import Name, person_of
from lod_authority.rules.persons.prefixes import enter_under_surname
from lod_authority.rules.persons.readings import Bearer, evidence
from lod_authority.rules.persons.words import pieces_of
from lod_authority.rules.profile import bundled_profile

TARGET = lexicon.DATA / "readings.toml"
HEAD = """\
# What each sign adds to the log odds of a reading in which the word that shows it is a surname.
# rules/persons/readings.py defines the signs, and benchmarks/fit_readings.py writes this file.

[weights]
"""
# Where the names are too few to tell, a weight stays near what is known of the languages.
EXPECTED = {
    "usual-forename": -2.5,
    "usual-forename-somewhere": -1.5,
    "usual-surname": 1.5,
    "sure-surname-ending": 2,
    "surname-ending": 1,
    "prefix-run-in": 2,
    "devotional": -7,
    "devotional-surname": -1,
    "saints-byname": -7,
    "russian-patronymic": -7,
    "vietnamese-surname": -2,
    "foreign-forename-in-native-womans-name": 1.5,
    "title-of-mary": -3,
    "gaelic-surname": -1.5,
    "forename-ending": -2.5,
    "shortened-forename": -2,
    "latinised-surname": 2,
    "italian-name": 1,
    "before-romance-prefix": 1,
    "english-woman": -1,
    "spanish-name": 3,
    "portuguese-name": -1.5,
    "pet-name-ending": -1,
    "begins-as-the-forename": -1.5,
    "english-name": -1.5,
    "surname-before-prefix": 0.5,
    "patronymic": -2.5,
    "patronymic-before-surname": -3,
    "double-is-usual": 1,
    "third-surname": -2,
}
PULL = 1.0
RULEBOOK = 4  # how many real names one of the project's cases counts for: it has no slips


class Example(NamedTuple):
    readings: list[dict[str, float]]
    right: int
    weight: float


def example_of(case: dict, weight: float) -> Example | None:
    """None for a name that needs no weighing, or whose heading no reading gives."""
    facts = parse_description(case["input"])
    form, person = facts.forms[0], person_of(facts, bundled_profile(case["profile"]))
    usage = person.usage(form)
    if facts.kind != "person" or facts.forms[1:] or form.surname or form.entry:
        return None
    if usage.compound != "first" or usage.order != "given-first" or person.era != "modern":
        return None
    pieces = pieces_of(form.name.split(), usage)
    found = evidence(pieces, Bearer(usage, person.gender(Name(form, form.name)), person.home_usage))
    headings = [enter_under_surname(pieces, at, usage, person.trace()).text for at in found]
    right = [at for at, text in enumerate(headings) if f"{case['heading']},".startswith(f"{text},")]
    return Example(list(found.values()), right[0], weight) if right and headings[1:] else None


def examples() -> Iterator[Example]:
    real = {file for _, files in sets() for file in files}
    for file in sorted({*real, *TYPED.parent.glob("*.jsonl")}):
        for case in map(json.loads, file.read_text("utf-8").splitlines()):
            if file in real and is_aside(case):
                continue
            if example := example_of(case, 1 if file in real else RULEBOOK):
                yield example


def fitted(known: list[Example]) -> dict[str, float]:
    """The likeliest weights of a conditional logit, by Newton's method."""
    signs = sorted({*EXPECTED, *(s for each in known for one in each.readings for s in one)})
    tables = [np.array([[r.get(s, 0.0) for s in signs] for r in each.readings]) for each in known]
    expected = np.array([EXPECTED.get(sign, 0.0) for sign in signs])
    weights = np.zeros(len(signs))
    for _ in range(15):
        slope, curve = PULL * (weights - expected), PULL * np.eye(len(signs))
        for table, example in zip(tables, known, strict=True):
            chances = np.exp(table @ weights - max(table @ weights))
            chances /= chances.sum()
            apart = table - chances @ table
            slope -= example.weight * apart[example.right]
            curve += example.weight * (apart.T * chances) @ apart
        weights -= np.linalg.solve(curve, slope)
    return dict(zip(signs, weights, strict=True))


def main() -> None:
    if len(list(sets())) < 2:
        sys.exit("The weights cannot be fitted without the real names.")
    known = list(examples())
    lines = (f"{sign} = {weight:.2f}\n" for sign, weight in fitted(known).items())
    TARGET.write_text(HEAD + "".join(lines), "utf-8")
    print(f"fitted on {len(known)} names")


if __name__ == "__main__":
    main()
