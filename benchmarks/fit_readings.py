"""Fits the weights by which the readings of a personal name are compared, and writes them.

It learns from the project's cases and from the working part of the real names, never from the third
that `heading_accuracy.py` sets aside. Run it after changing the lists of names or the signs.
"""

import sys
from collections.abc import Iterator
from itertools import filterfalse
from pathlib import Path
from typing import NamedTuple

import numpy as np
from heading_accuracy import TYPED, cases_in, corpus, is_aside, lc_names, real_files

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
# `national` weighs a name whose usage is known, and `general` one that may be from anywhere.
"""
# Where the names are too few to tell, a weight stays near what is known of the languages.
EXPECTED = {
    "usual-forename": -2.5,
    "usual-forename-somewhere": -1.5,
    "forename-usual-where-the-first-is": -1.5,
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
    "portuguese-name": -2,
    "pet-name-ending": -1,
    "begins-as-the-forename": -1.5,
    "english-name": -1.5,
    "surname-before-prefix": 0.5,
    "patronymic": -2.5,
    "patronymic-before-surname": -3,
    "double-is-usual": 1,
    "third-surname": -2,
    "usual-surname-somewhere": 1,
    "two-spanish-surnames": 2,
    "portuguese-spelling": -2,
    "romanised": -1,
    "overseas-name": -1,
    "scandinavian-name": -1,
    "one-forename-with-hyphen": -3,
    "mary-in-a-mans-name": -3,
    "surname-usual-abroad": 1.5,
    "no-forename-before-romance-prefix": 1.5,
    "slavic-name": 0.5,
}
PULL = 1.0
# What a name counts for in each table, by its source. The project's cases have no slips. An index
# of cited authors is nearer to what our users have than an American file is. A register's name is
# used once more without its country.
COUNTS = {
    "national": {"cases": 4, "register": 1, "index": 1, "lc": 0, "without-country": 0},
    "general": {"cases": 4, "register": 1, "index": 3, "lc": 1, "without-country": 0.1},
}


class Example(NamedTuple):
    readings: list[dict[str, float]]
    right: int
    table: str
    source: str


def example_of(case: dict, source: str) -> Example | None:
    """None for a name that needs no weighing, or whose heading no reading gives."""
    facts = parse_description(case["input"])
    form, person = facts.forms[0], person_of(facts, bundled_profile(case["profile"]))
    usage = person.usage(form)
    if facts.kind != "person" or facts.forms[1:] or form.surname or form.entry:
        return None
    if usage.compound != "first" or usage.order != "given-first" or person.era != "modern":
        return None
    pieces = pieces_of(form.name.split(), usage)
    bearer = Bearer(usage, person.gender(Name(form, form.name)), person.home_usage)
    found, table = evidence(pieces, bearer)
    headings = [enter_under_surname(pieces, at, usage, person.trace()).text for at in found]
    right = [at for at, text in enumerate(headings) if f"{case['heading']},".startswith(f"{text},")]
    if not (right and headings[1:]):
        return None
    return Example(list(found.values()), right[0], table, source)


def sourced_cases(folder: Path) -> Iterator[tuple[dict, str]]:
    yield from ((case, "cases") for case in cases_in(sorted(TYPED.parent.glob("*.jsonl"))))
    real = cases_in([*sorted(TYPED.glob("*.jsonl")), *real_files(folder)])
    yield from ((case, "lc") for case in lc_names(folder, real) if not is_aside(case))
    for case in filterfalse(is_aside, real):
        given = case["input"]
        yield case, "register" if "country" in given else "index"
        if {"name", "country"} <= given.keys() and "kind" not in given:
            yield case | {"input": {"name": given["name"]}}, "without-country"


def fitted(known: list[Example], by_source: dict[str, float]) -> dict[str, float]:
    """The likeliest weights of a conditional logit, by Newton's method."""
    signs = sorted({*EXPECTED, *(s for each in known for one in each.readings for s in one)})
    table = np.array([[r.get(s, 0.0) for s in signs] for each in known for r in each.readings])
    sizes = [len(each.readings) for each in known]
    starts = np.cumsum([0, *sizes[:-1]])
    counts = np.array([by_source[each.source] for each in known])
    right = starts + [each.right for each in known]
    expected = np.array([EXPECTED.get(sign, 0.0) for sign in signs])
    weights = np.zeros(len(signs))
    for _ in range(15):
        odds = np.exp(table @ weights)
        chances = odds / np.add.reduceat(odds, starts).repeat(sizes)
        apart = table - np.add.reduceat(table * chances[:, None], starts).repeat(sizes, axis=0)
        slope = PULL * (weights - expected) - counts @ apart[right]
        curve = PULL * np.eye(len(signs)) + (apart.T * chances * counts.repeat(sizes)) @ apart
        weights -= np.linalg.solve(curve, slope)
    return dict(zip(signs, weights, strict=True))


def main() -> None:
    if not (folder := corpus()):
        sys.exit("The weights cannot be fitted without the real names.")
    known = [found for each in sourced_cases(folder) if (found := example_of(*each))]
    lines = [HEAD]
    for table, by_source in COUNTS.items():
        used = {s for each in known if each.table == table for one in each.readings for s in one}
        weights = fitted(known, by_source).items()
        lines.append(f"\n[{table}]\n")
        lines += (f"{sign} = {w:.2f}\n" for sign, w in weights if sign in used or sign in EXPECTED)
    TARGET.write_text("".join(lines), "utf-8")
    print(f"fitted on {len(known)} names")


if __name__ == "__main__":
    main()
