"""A person's name as lists have it: in two columns, inverted, with titles, dates or pseudonyms."""

import re
from functools import cache
from itertools import dropwhile, takewhile
from typing import Any

from lod_authority.formats.tables.columns.capitals import (
    is_capitals,
    is_particle,
    name_words,
    recased,
    recasing,
)
from lod_authority.formats.tables.columns.lives import LIFE, read_dates
from lod_authority.formats.tables.columns.words import Reading, meanings, squeezed
from lod_authority.model.qualifiers import without_closing_mark
from lod_authority.model.text import fold, folded_words

_DATED = (
    re.compile(r"\(([^()]*\d{3}[^()]*)\)[.,]?$"),
    re.compile(r",([^,]*(?:\d{3}|\d\w\w cent)[^,]*)$"),
    re.compile(r" (?=.*[-–—*†])([*†]? ?\d{3,4}\b.*)$"),
)
_DATED_WITH_WORDS = re.compile(r"\((\w[^();]*?)(?: ?;| ,) (\w[^();]*)\)$")
_LONGEST_CUT = 6  # Friedr., Aleks.
_WHOLE_PARTICLES = ("van", "von", "de", "der", "den", "di", "da", "du", "la", "zu")
_FORENAME = re.compile(r"(?:[^\W\d]|[-'’])+|(?:\w\.-?)+")
_MARKED = re.compile(r"(.+?)\s*\(([^()]+)\)")


def joined(forename: str, surname: str) -> Reading:
    """From two columns. Each may be in capitals alone."""
    if stands_in(surname, forename) and len(forename.split()) > len(surname.split()):
        return Reading({"name": forename, "surname": surname})
    if not (forename and surname):
        return Reading({"name": forename or surname})
    forename = re.sub(r"(?<=\w) (?=(?:ml|st|[JjSs]r)\.$)", ", ", forename)
    if "," in forename and "," not in surname:
        return _with_commas(forename, surname)
    whole = f"{forename} {surname}"
    if not surname.isupper() or not is_capitals(surname, 2):
        return Reading({"name": whole, "surname": surname.partition(",")[0] or surname})
    words = recased(whole if forename.isupper() else f"x {surname}").split()
    surname = " ".join(words[-len(surname.split()) :])
    name = " ".join(words) if forename.isupper() else f"{forename} {surname}"
    return Reading({"name": name, "surname": surname}, doubt=recasing(whole, name))


def _with_commas(forename: str, surname: str) -> Reading:
    """French registers part forenames by commas. Elsewhere a title or Jr. follows one."""
    first, *rest = [part.strip() for part in forename.split(",") if part.strip()] or [""]
    words = [word for part in rest for word in part.split() if "." in word or not is_particle(word)]
    is_title = any(_is_title(word) or _is_rank(word) for word in words)
    if not is_title and all(
        _is_forename(word.title() if is_capitals(word) else word) for word in words
    ):
        return joined(" ".join([first, *rest]), surname)
    reading = joined(first, surname)
    return reading._replace(
        facts={**reading.facts, "name": ", ".join([reading.facts["name"], *rest])}
    )


def surname_first(name: str) -> Reading:
    """From a column that is headed so, where a comma is often spared."""
    words = name.split()
    if "," in name or len(words) < 2 or (not name.isupper() and any(map(is_capitals, words))):
        return Reading({"name": name})
    size = next((at for at, word in enumerate(words[:-1], 1) if not is_particle(word)), 1)
    if size == 1 and words[2:] and words[0].endswith("né") and "." not in words[1]:
        size = 2  # a Hungarian wife's own surname follows her husband's
    surname, forenames = " ".join(words[:size]), words[size:]
    doubt = f"In “{name}”, “{surname}” was taken for the whole surname."
    return Reading(
        {"name": f"{surname}, {' '.join(forenames)}"},
        doubt=doubt if sum("." not in word for word in forenames) > 1 else None,
    )


def doubt_of_order(name: str, inverted: str) -> str | None:
    """Where a column's order is guessed, a name that does not bear it out waits for review."""
    words = name.split()
    if name == inverted or (is_common_forename(words[-1]) and not is_common_forename(words[0])):
        return None
    return f"“{name}” was read with the surname first."


def is_common_forename(word: str) -> bool:
    return fold(word) in _common()


@cache
def _common() -> frozenset[str]:
    return frozenset(map(fold, name_words("forenames")))


def in_order_of(name: str, other: str) -> str:
    """Another name beside one with its surname first has it so too, if a shared word shows it."""
    own, words = name.replace(",", "").split(), other.split()
    is_alike = words and (words[0] == own[0] or words[-1] == own[-1])
    return str(surname_first(other).facts["name"]) if is_alike and "{" not in other else other


def without_dates(name: str) -> Reading:
    """`Kosovel, Srečko (1904–1926)`; but the year of a `Master of 1515` is part of his name."""
    if found := _DATED_WITH_WORDS.search(name):
        # French headings have a title or the word for a family in the same brackets.
        dates, words = sorted(found.groups(), key=lambda part: not read_dates(LIFE, part).facts)
        life = read_dates(LIFE, dates)
        if life.facts and not life.note and words.islower():
            rest = name[: found.start()].rstrip()
            whole = f"{rest}, {words}" if _is_rank(words.split()[0]) else f"{rest} ({words})"
            return life._replace(facts={"name": whole, **life.facts})
    for pattern in _DATED:
        if (found := pattern.search(name)) and (rest := name[: found.start()].rstrip(" ,")):
            life = read_dates(LIFE, found[1].strip())
            if life.facts and not life.note and rest.count("(") == rest.count(")"):
                return life._replace(facts={"name": rest, **life.facts})
    return Reading({"name": name})


def without_closing_stop(name: str) -> Reading:
    """Catalogues end a heading with one: `Haget, Peter van.` A short word may be cut short."""
    last = name.rpartition(" ")[2].removesuffix(".")
    is_whole = (
        len(last) > _LONGEST_CUT
        or is_common_forename(last)
        or (len(last) > 1 and last.islower() and last in _WHOLE_PARTICLES)
    )
    is_closed = is_whole and last.isalpha() and ("," in name or " " not in name)
    return Reading({"name": without_closing_mark(name) if is_closed and name[-1] == "." else name})


def bare_variant(variant: dict[str, Any]) -> dict[str, Any]:
    """Authority files repeat the dates with each variant, and may mark a pseudonym after them."""
    if variant.keys() != {"name"} or not isinstance(name := variant["name"], str):
        return variant
    dated, _, mark = name.rpartition(") ")
    is_marked = dated and meanings("values", "names").get(squeezed(mark)) == "pseudonym"
    life = without_dates(f"{dated})" if is_marked else name).facts
    if len(life) == 1:
        return variant
    return {"name": life["name"], **({"type": "pseudonym"} if is_marked else {})}


def without_other_names(name: str) -> Reading:
    """`A Name / Another`, and `A Name / Another (pseudonym)`."""
    first, *others = name.split(" / ")
    marked = _MARKED.fullmatch(others[-1]) if others else None
    if marked and meanings("values", "names").get(squeezed(marked[2])) == "pseudonym":
        last = marked[1].split(", ") if marked[2].endswith("s") else [marked[1]]
        forms = [{"name": each, "type": "pseudonym"} for each in (*others[:-1], *last)]
        doubt = f"“{name}” was read as a real name and its pseudonyms."
        return Reading({"name": first, "forms": forms}, doubt=doubt)
    if others and all(others):
        doubt = f"“{name}” was read as several names of one person."
        if whole := _completed([first, *others]):
            variants = [{"name": each} for each in whole[1:]]
            return Reading({"name": whole[0], "variants": variants}, doubt=doubt)
        return Reading({"name": first, "forms": [{"name": each} for each in others]}, doubt=doubt)
    if re.search(r"\w *[;|] *\w", name):
        return Reading({"name": name}, doubt=f"“{name}” may be several names; give each a row.")
    return Reading({"name": name})


def _completed(names: list[str]) -> list[str] | None:
    """`Kos, Janez / Johann` and `Janez / Johann Kos` give the surname only once."""
    surname, comma, _ = names[0].partition(", ")
    if comma and not any(" " in each for each in names[1:]):
        return [names[0], *(f"{surname}, {each}" for each in names[1:])]
    _, space, surname = names[-1].partition(" ")
    if space and "," not in names[-1] and not any(" " in each for each in names[:-1]):
        return [*(f"{each} {surname}" for each in names[:-1]), names[-1]]
    return None


def stands_in(part: str, name: str) -> bool:
    return bool(part) and f" {' '.join(folded_words(part))} " in f" {' '.join(folded_words(name))} "


def without_titles(name: str) -> Reading:
    """With a single word left, the title is part of how the person is known: Dr. Seuss."""
    words = name.split()
    kept = list(dropwhile(_is_title, reversed(list(dropwhile(_is_title, words)))))[::-1]
    return Reading({"name": " ".join(kept).rstrip(",") if 1 < len(kept) < len(words) else name})


def uninverted(name: str) -> Reading:
    """Plain `Surname, Forename` in natural order. Whatever holds more is left to the rules."""
    surname, _, rest = (part.strip() for part in name.partition(","))
    words = list(dropwhile(_is_title, rest.split()))
    forenames = list(takewhile(_is_forename, words))
    if surname and forenames and all(map(is_particle, words[len(forenames) :])):
        return Reading({"name": " ".join([*words, surname]), "surname": surname})
    return Reading({"name": name})


def is_suffix(text: str) -> bool:
    """Jr. or III, and not a degree."""
    return text.lower().rstrip(".") in name_words("suffixes") or bool(
        re.fullmatch("[IVX]{1,4}", text)
    )


def _is_rank(word: str) -> bool:
    return fold(word) in name_words("ranks")


def _is_forename(word: str) -> bool:
    if not _FORENAME.fullmatch(word) or word.lower() in name_words("suffixes"):
        return False
    return word.istitle() and (len(word) > 1 or word not in "IVX")


def _is_title(word: str) -> bool:
    parts = [squeezed(part) for part in word.rstrip(",").split(".") if part]
    titles = name_words("titles")
    is_one = "".join(parts) in titles or titles.issuperset(parts)
    return (bool(parts) and is_one and "." in word) or word in name_words("whole-titles")
