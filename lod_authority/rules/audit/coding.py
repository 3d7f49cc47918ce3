"""Indicators, subfields, and the punctuation between subfields in MARC 21."""

import re
from itertools import pairwise

from lod_authority.model.marc import Field
from lod_authority.model.qualifiers import split_qualifiers, without_closing_mark
from lod_authority.rules import lexicon
from lod_authority.rules.audit.bodies import body_of
from lod_authority.rules.audit.context import (
    Audit,
    Fault,
    is_person,
    name_of,
    with_subfield,
    with_subfields,
)
from lod_authority.rules.bodies.jurisdictions import looks_like_jurisdiction
from lod_authority.rules.language.countries import country_by_noun, is_region
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.language.vocabulary import UNITS, vocabulary
from lod_authority.rules.persons.known_names import all_lists, is_surname

_DEFINED = {
    "100": "abcdfghjklmnopqrstvxyz",
    "110": "abcdfghklmnoprstvxyz",
    "111": "acdefghklnpqstvxyz",
    "130": "adfghklmnoprstvxyz",
    "151": "agvxyz",
}
_ONCE = {"100": "abdq", "110": "a", "111": "aq", "130": "a", "151": "a"}
_ORGANS = ("ministry", "government", "legislature", "court", "head-of-state", "embassy")
_TOWN_HALL = re.compile("(?i)(městsk|obecn|okresn|krajsk)\\w+ (úřad|národní výbor)|magistrát")


def subfields(heading: Field, audit: Audit) -> Fault | None:
    codes = [code for code, _ in heading.subfields]
    own = [code for _, code, _ in name_of(heading)]
    if not audit.coded:
        return None
    if codes[0] != "a":
        return Fault("subfield", "the heading does not begin with $a")
    if unknown := [code for code in codes if code not in _DEFINED[heading.tag]]:
        return Fault("subfield", f"field {heading.tag} has no ${unknown[0]}")
    if repeated := [code for code in _ONCE[heading.tag] if own.count(code) > 1]:
        return Fault("subfield", f"${repeated[0]} may not be repeated")
    if is_person(heading) and "d" in own and (late := set(own[own.index("d") :]) & set("bq")):
        ordered = sorted(heading.subfields[: len(own)], key=lambda each: "abqcd".find(each[0]))
        mended = with_subfields(heading, [*ordered, *heading.subfields[len(own) :]])
        return Fault("subfield", f"${min(late)} belongs before the dates", mended)
    return None


def indicators(heading: Field, audit: Audit) -> Fault | None:
    if not audit.coded:
        return None
    first, second = tuple(heading.indicators)
    right, reason = _first_indicator(heading, audit)
    if right != first:
        message = f"the first indicator is “{first.replace(' ', '#')}”, but {reason}"
        return Fault("indicator", message, Field(heading.tag, right + second, heading.subfields))
    if heading.tag == "130":
        text = heading.subfields[0][1]
        count = int(second) if second.isdigit() else -1
        if count == 0 or (0 < count < len(text) and not text[count - 1].isalnum()):
            return None
        message = "the second indicator does not count the letters of an article"
        return Fault("indicator", message, Field(heading.tag, " 0", heading.subfields))
    if second == " ":
        return None
    mended = Field(heading.tag, f"{first} ", heading.subfields)
    return Fault("indicator", "the second indicator is undefined and must be blank", mended)


def _first_indicator(heading: Field, audit: Audit) -> tuple[str, str]:
    first, name = heading.indicators[0], without_closing_mark(heading.subfields[0][1])
    if heading.tag in ("130", "151"):
        return " ", "it is undefined and must be blank"
    if heading.tag == "111":
        return "2", "a meeting's name is in direct order"
    bare, added = split_qualifiers(name)
    if heading.tag == "100":
        family = any(each.lower().startswith(audit.profile.words["family"]) for each in added)
        if family or (first == "3" and ", " not in bare):
            return "3", "the name is a family's"
        if ", " in bare:
            return "1", "the name is entered under a surname"
        addressed = lexicon.key(without_closing_mark(heading.first("c") or "")) in lexicon.words(
            "honorifics"
        )
        alone = " " not in bare and not heading.first("b")
        lone_surname = (
            first == "1"
            and alone
            and (addressed if heading.first("c") else is_surname(bare, all_lists()))
        )
        return ("1", "") if lone_surname else ("0", "the name is not inverted")
    governs = is_jurisdiction(bare, added, heading, audit)
    if governs or (governs is None and first == "1"):
        return "1", "the heading begins with a jurisdiction"
    return "2", "the name is a body's, in direct order"


def is_jurisdiction(name: str, added: list[str], heading: Field, audit: Audit) -> bool | None:
    """None where the heading does not show it."""
    body, lists = body_of(name, audit), vocabulary(audit.profile.language)
    # A jurisdiction's qualifiers are a larger place, years, and a kind of unit.
    fitting = all(
        not each[:1].islower() or any(lists.terms(words_of(each), UNITS)) for each in added
    )
    named = name in audit.profile.countries.values() or looks_like_jurisdiction(body)
    if named and fitting:
        return True
    if body.head or not fitting:
        return False
    below = [without_closing_mark(text) for text in heading.values("b")[:1]]
    governs = (body_of(text, audit).kind in _ORGANS or _TOWN_HALL.match(text) for text in below)
    if added and country_by_noun(added[0].rpartition(", ")[2], audit.profile.language):
        return any(governs) or None
    unit = any(body.lists.terms(body.words, UNITS))
    territory = unit or is_region(name, audit.profile.language)
    return None if below or added or territory or heading.first("tk") else False


def separators(heading: Field, audit: Audit) -> Fault | None:
    """A comma leads to a person's additions, and a stop to a subheading, title or language."""
    size = len(list(name_of(heading)))
    for at, ((_, text), (code, following)) in enumerate(pairwise(heading.subfields)):
        if at >= size and code != "l":
            continue
        if code in "tl" or (heading.tag in ("110", "111") and code in "bek"):
            right = "" if text.endswith((".", "?", "!", "-", '."')) else "."
            mended = text.rstrip(",;: ") + right if right else text
        elif heading.tag == "100" and code in "cd" and not following.startswith("("):
            mended = (
                re.sub(r"[;:]$", "", text)
                if text.endswith(",")
                else f"{without_closing_mark(text.rstrip(';: '))},"
            )
        elif (heading.tag == "100" and code in "bcq") or (code in "ndc" and at == 0):
            mended = text.removesuffix(",")
        else:
            continue
        if mended != text:
            message = f"“{text}” should be written “{mended}” before “{following}”"
            return Fault("punctuation", message, with_subfield(heading, at, mended))
    return None
