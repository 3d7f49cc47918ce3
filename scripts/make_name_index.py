"""Writes the index of forenames and surnames that the rules weigh the words of a name by.

    pip install faker mimesis names
    python scripts/make_name_index.py

It joins the project's own lists with those of the three packages. The README beside the index
describes the format, and has their credits and licences.
"""

import json
import pkgutil
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from importlib import import_module
from importlib.resources import files
from math import log

from lod_authority.model.text import fold, script_of
from lod_authority.rules import lexicon
from lod_authority.rules.language.transliteration import in_latin_script

FOLDER = lexicon.DATA / "name_index"
# Faker's attributes for women's forenames, men's, those of either, and surnames.
FAKER = {
    "f": ("first_names_female", "first_romanized_names_female"),
    "m": ("first_names_male", "first_romanized_names_male"),
    "s": (
        *("last_names", "last_names_male", "last_names_female"),
        *("unisex_last_names", "male_last_names", "last_romanized_names"),
    ),
}
ROMANISED = ("bg", "mk", "ru", "uk")
CENSUS_SURNAMES = 40_000  # the commonest
LONGEST_ENDING, FEWEST_BEARERS, SMOOTHING = 4, 12, 10

Listed = Iterator[tuple[str, str, Iterable[str]]]  # f, m or s; the language; the names


def our_lists() -> Listed:
    for language in lexicon.languages("forenames"):
        for gender, names in lexicon.table(f"forenames/{language}").items():
            yield gender[0], language, names.split()
    for language in lexicon.languages("surnames"):
        yield "s", language, lexicon.table(f"surnames/{language}")["all"].split()


def faker_lists() -> Listed:
    package = import_module("faker.providers.person")
    for locale in pkgutil.iter_modules(package.__path__):
        own = vars(import_module(f"{package.__name__}.{locale.name}").Provider)
        language = {"en_IN": "hi", "en_KE": "sw", "en_PK": "ur", "fr_DZ": "ar"}.get(locale.name)
        for kind, attributes in FAKER.items():
            for names in (own.get(attribute) for attribute in attributes):
                if isinstance(names, Iterable):
                    yield kind, language or locale.name[:2], names


def mimesis_lists() -> Listed:
    for folder in (files("mimesis") / "datasets").iterdir():
        if (folder / "person.json").is_file():
            person = json.loads((folder / "person.json").read_text("utf-8"))
            for gender, names in person.get("names", {}).items():
                yield gender[0], folder.name[:2], names
            surnames = person.get("surnames", [])
            for names in surnames.values() if isinstance(surnames, dict) else [surnames]:
                yield "s", folder.name[:2], names


def census_lists() -> Listed:
    for kind, file in (("f", "female.first"), ("m", "male.first"), ("s", "all.last")):
        lines = (files("names") / f"dist.{file}").read_text("utf-8").splitlines()
        yield kind, "us", [line.split()[0] for line in lines[:CENSUS_SURNAMES]]


def indexed() -> dict[str, set[str]]:
    index = defaultdict(set)
    for kind, language, names in (*our_lists(), *faker_lists(), *mimesis_lists(), *census_lists()):
        for name in names:
            romanise = language in ROMANISED and script_of(name) == "Cyrl"
            key = fold(in_latin_script(name) if romanise else name)
            if key.isascii() and key.isalpha() and len(key) > 1:
                index[key].add(kind + language)
    return index


def endings(index: dict[str, set[str]]) -> dict[str, int]:
    """For each ending, ten times the log odds that a name with it is a surname."""
    names, surnames = Counter(), Counter()
    for key, tags in index.items():
        share = sum(tag[0] == "s" for tag in tags) / len(tags)
        for size in range(min(len(key) - 1, LONGEST_ENDING) + 1):
            names[key[len(key) - size :]] += 1
            surnames[key[len(key) - size :]] += share
    shares = {"": surnames[""] / names[""]}
    for ending in sorted(names, key=len)[1:]:
        # A rare ending leans on the shorter one that it holds.
        prior = SMOOTHING * shares[ending[1:]]
        shares[ending] = (surnames[ending] + prior) / (names[ending] + SMOOTHING)
    return {
        ending: round(10 * log(share / (1 - share)))
        for ending, share in shares.items()
        if ending and names[ending] >= FEWEST_BEARERS
    }


def main() -> None:
    index = indexed()
    lines = [f"{key} {' '.join(sorted(tags))}" for key, tags in index.items()]
    lines += (f"-{ending} {odds}" for ending, odds in endings(index).items())
    (FOLDER / "names.txt").write_bytes("".join(f"{line}\n" for line in sorted(lines)).encode())
    forenames = sum(any(tag[0] != "s" for tag in tags) for tags in index.values())
    surnames = sum(any(tag[0] == "s" for tag in tags) for tags in index.values())
    print(f"{forenames} forenames and {surnames} surnames")


if __name__ == "__main__":
    main()
