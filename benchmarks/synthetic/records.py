"""A whole record as MARCXML. The rates are those of the real Czech and LC files."""

import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import cache

from synthetic.headings import (
    PERIOD,
    PERSONS,
    SLOTS_OF,
    Draw,
    Heading,
    Subfields,
    another,
    heading,
    parent_of,
    phrase,
    start,
)
from synthetic.words import forename, non_latin, phrases, rank, surname, town

_STOCK = 4096
_LANGUAGES = ("eng", "cze", "eng", "cze", "ger", "fre", "spa", "rus", "slo", "pol", "ita", "chi")
# Tag: the share of Czech and of LC persons that have it, and its most values in each.
_ATTRIBUTES = {
    "368": (0.3, 0.1, 2, 1),
    "370": (0.85, 0.45, 2, 2),
    "372": (0.83, 0.27, 5, 2),
    "373": (0.15, 0.3, 1, 1),
    "374": (0.9, 0.42, 3, 2),
    "375": (0.95, 0.4, 1, 1),
    "377": (0.95, 0.5, 2, 1),
}


def field(tag: str, subfields: Subfields, indicators: str = "  ") -> str:
    """No word here has a character that XML would need escaped."""
    inner = "".join([f'<subfield code="{code}">{text}</subfield>' for code, text in subfields])
    first, second = indicators
    return f'<datafield tag="{tag}" ind1="{first}" ind2="{second}">{inner}</datafield>\n'


def marker(number: int, revision: int) -> str:
    """The variant that a revision adds, by which it can be told from the record before it."""
    return f"Revised {revision} of {number}"


def record(number: int, revision: int = 0) -> str:
    """A revision has a later 005 and another variant; one in five living persons dies in it."""
    own, draw = start(number)
    changed = "20201004195007.0"
    variants = list(_variants(own, draw))
    if revision:
        changed = f"{datetime(2021, 1, 1) + timedelta(seconds=revision):%Y%m%d%H%M%S}.0"
        variants.append(_name("4", own, (("a", marker(number, revision)),)))
        if own.birth and not own.death and number % 5 == 0:
            own = own._replace(subfields=(own.subfields[0], ("d", f"{own.birth}-2020")), death=2020)
    return "".join(
        [
            f"<record><leader>00000{'c' if revision else 'n'}z  a2200000n  4500</leader>\n"
            f'<controlfield tag="001">{own.id}</controlfield>\n'
            f'<controlfield tag="003">{"XX-CZ" if own.czech else "XX-US"}</controlfield>\n'
            f'<controlfield tag="005">{changed}</controlfield>\n'
            '<controlfield tag="008">201002n| azannaabn          |a aaa      </controlfield>\n',
            *_numbers(own, draw),
            _name("1", own, own.subfields + ((("7", own.id),) if own.czech else ())),
            *_attributes(own, draw),
            *variants,
            *_relations(own, draw),
            *_notes(own, draw),
            "</record>\n",
        ]
    )


def _name(digit: str, of: Heading, subfields: Subfields) -> str:
    return field(digit + of.tag, subfields, " 0" if of.tag == "30" else of.indicator + " ")


def _checked(digits: str) -> str:
    """With the check character of ISNI and ORCID (ISO 7064, MOD 11-2)."""
    return digits + "0123456789X"[(1 - 2 * int(digits, 13)) % 11]


def _numbers(own: Heading, draw: Draw) -> Iterator[str]:
    if not own.czech:
        yield field("010", (("a", own.id),))
    if own.kind in PERSONS and draw() < (0.27 if own.czech else 0.05):
        orcid = _checked(f"{20_000_000 + own.number:015d}")
        for source, share, value in (
            ("isni", 0.7, _checked(f"{100_000_000 + own.number:015d}")),
            ("orcid", 0.35, "-".join(orcid[at : at + 4] for at in range(0, 16, 4))),
            ("wikidata", 0.45, f"Q{1000 + own.number}"),
            ("viaf", 0.1 if own.czech else 1, f"{1000 + own.number}"),
        ):
            if draw() < share:
                yield field("024", (("a", value), ("2", source)), "7 ")
    if not own.czech and draw() < 0.58:
        yield field("035", (("a", f"(XX)oca{own.number:08d}"),))
    yield _source(own.czech)
    if own.birth and draw() < 0.9:
        day = f"-{1 + int(draw() * 12):02d}-{1 + int(draw() * 28):02d}"
        born = ("f", f"{own.birth}{'' if own.czech or draw() < 0.5 else day}")
        died = (("g", str(own.death)),) if own.death else ()
        yield field("046", (born, *died, *(() if own.czech else (("2", "edtf"),))))


@cache
def _source(czech: bool) -> str:
    more = (("d", "XX002"),) if czech else (("c", "XX001"), ("d", "XX002"))
    return field("040", (("a", "XX001"), ("b", "cze" if czech else "eng"), ("e", "rda"), *more))


def _attributes(own: Heading, draw: Draw) -> list[str]:
    stocks = _stocks(own.czech, own.kind in PERSONS)
    return [stock[int(draw() * _STOCK)] for share, stock in stocks if draw() < share]


@cache
def _stocks(czech: bool, person: bool) -> list[tuple[float, list[str]]]:
    """Ready fields to draw from: their values come from vocabularies, and so recur."""
    draw = random.Random(czech).random

    def value(tag: str, at: int) -> tuple[str, str]:
        if tag == "370":
            return ("a" if person else "e", town(draw())) if at else ("c", town(draw() / 3))
        if tag == "375":
            return "a", (("male", "female"), ("muž", "žena"))[czech][draw() < 0.35]
        if tag == "377":
            return "a", _LANGUAGES[int(draw() * draw() * len(_LANGUAGES))]
        code = "d" if tag == "368" and person else "a"
        return code, phrases(5 if tag == "373" else 2)[rank(draw(), 10, 6.5)]

    def made(tag: str, most: int) -> str:
        values = tuple(value(tag, at) for at in range(1 + int(draw() * most)))
        return field(tag, values if czech or tag == "377" else (*values, ("2", "local")))

    return [
        (rates[not czech], [made(tag, rates[2 + (not czech)]) for _ in range(_STOCK)])
        for tag, rates in _ATTRIBUTES.items()
        if person or tag not in ("373", "374", "375", "377")
    ]


def _variants(own: Heading, draw: Draw) -> Iterator[str]:
    if draw() > (0.45 if own.czech else 0.58):
        return
    # Most have one or two, and a few have dozens.
    count = 1 + int(draw() * 40 if draw() < 0.025 else draw() * draw() * (4 if own.czech else 5))
    forms = dict.fromkeys(_variant(own, draw) for _ in range(count))
    rest = own.subfields[1:] if own.birth else ()
    control = (("0", "o"),) if own.czech else ()
    for form in forms:
        if form != own.name:
            yield _name("4", own, (("a", form + "," * bool(rest)), *rest, *control))


def _variant(own: Heading, draw: Draw) -> str:
    way = draw()
    if not own.czech and way > 0.78:
        return non_latin(own.name, draw())
    if own.kind not in PERSONS:
        return f"{phrase(2, draw).capitalize()} {own.name.split()[-1].strip('()')} {town(draw())}"
    last, first = own.name.split(", ")
    if way < 0.2:
        return f"{last}, {first[0]}."
    if way < 0.5:
        return f"{last}, {first} {forename(rank(draw(), 6, 8))}"
    other = surname(rank(draw(), 40, 11))
    return f"{other}, {first}" if way < 0.65 else f"{other} {last}, {first}"


def _relations(own: Heading, draw: Draw) -> Iterator[str]:
    def see(other: Heading, code: str, wording: str = "") -> str:
        said = (("w", code), *((("i", f"{wording}:"),) if wording else ()))
        return _name("5", other, said + other.subfields + ((("7", other.id),) if own.czech else ()))

    number, czech, kind, chance = own.number, own.czech, own.kind, draw()
    if kind in ("writer", "pseudonym"):
        other = "writer" if kind == "pseudonym" else "pseudonym"
        wordings = {
            "writer": ("Real identity", "Skutečné jméno"),
            "pseudonym": ("Alternate identity", "Pseudonym"),
        }
        for slot in SLOTS_OF[czech, other]:
            yield see(heading(number - number % PERIOD + slot), "r", wordings[other][czech])
    elif kind == "person" and chance < 0.02:
        yield see(another(number, czech, "body", draw), "r", "Corporate body")
    elif kind == "person" and chance < 0.03:
        yield see(another(number, czech, "person", draw), "r", "Spouse")
    elif kind in ("body", "meeting") and chance < 0.25:
        yield see(another(number, czech, kind, draw), "a" if chance < 0.13 else "b")
    elif kind == "unit" and chance < 0.7:
        yield see(parent_of(number, czech), "r", "Hierarchical superior")
    elif kind == "place" and chance < 0.5:
        yield see(another(number, czech, kind, draw), "g")


def _notes(own: Heading, draw: Draw) -> Iterator[str]:
    if draw() < (0.08 if own.czech else 0.22):
        yield field("667", (("a", phrase(8, draw)),))
    for at in range(1 + int(draw() * (4.4 if own.czech else 3.2))):
        cited = f"{phrase(5, draw).capitalize()}, {1950 + int(draw() * 70)}"
        found = phrase(6 if own.czech else 16, draw)
        parts: Subfields = (("a", f"{cited}:"), ("b", found if at else f"({own.name}) {found}"))
        if draw() < 0.08:
            parts += (("u", f"https://example.org/sources/{own.id}/{at}"),)
        yield field("670", parts)
    if own.czech:
        if draw() < 0.83:
            yield field(
                "678", (("a", f"{phrase(8, draw).capitalize()}, {phrase(8, draw)}."),), "0 "
            )
        for _ in range(2 + int(draw() * 3)):  # local fields
            yield field("906", (("a", f"za2020{1001 + int(draw() * 28)}"), ("b", "xxab")))
