"""Families, for which none of the rulebooks has a rule: the surname, and a word for what it is."""

import re
from typing import NamedTuple

from msgspec.structs import replace

from lod_authority.model.description import Description, Form, in_order
from lod_authority.model.heading import AccessPoint, Identity
from lod_authority.model.marc import Field
from lod_authority.model.text import tidy
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import choice, qualifiers
from lod_authority.rules.language.scripts import to_latin
from lod_authority.rules.persons.parts import without_list_number
from lod_authority.rules.persons.words import is_prefix
from lod_authority.rules.trace import Trace

_SET_OFF = re.compile(r"[(),;]| : ")


class _Printed(NamedTuple):
    name: str
    category: str | None  # where it says more than the plain word: plemiška rodbina
    qualifiers: list[str]
    prefix: str


def family_identity(facts: Description, trace: Trace) -> Identity:
    profile = trace.profile
    chosen = choice.choose(facts, profile.body["choice"], choice.RULES, trace)
    printed = _read(chosen.name, trace)
    added = [
        trace.worded(facts.category, "category") or printed.category or profile.words["family"]
    ]
    added += printed.qualifiers
    trace.cite("family", f"“{added[0]}” is added to show that the name is a family's")
    trace.doubt("No rulebook covers families; the heading follows the practice of the catalogues.")
    name = _access_point(chosen, added, facts, trace.aside()).text
    if facts.namesake:
        seat = min((form.name for place in facts.place for form in place), default=None)
        added += filter(None, (qualifiers.period(facts, trace), seat))
    heading = _access_point(chosen, added, facts, trace)
    forms = in_order(facts.forms)
    named = (*forms, *(_with_prefix(form, trace) for form in forms))
    points = (_access_point(form, added, facts, trace.aside()) for form in named)
    variants = {point.text: point for point in points if point.text != heading.text}
    first, space, rest = heading.text.partition(" ")
    display = first.upper() + space + rest if profile.style.emphasis else heading.text
    return Identity(heading, name, name, display, tuple(variants.values()), forms, trace.review())


def _read(text: str, trace: Trace) -> _Printed:
    """The heading has a word for a family already, so one that was printed is not kept too."""
    text = without_list_number(text, trace)
    first, *asides = [each.strip() for each in _SET_OFF.split(text) if each.strip()] or [text]
    words = first.split()
    kept = [word for word in words if not _means_family(word)]
    if kept != words and kept[1:] and kept[0] == "The":
        kept = kept[1:]
    kinds = [each for each in asides if any(map(_means_family, each.split()))]
    # In “Avaray (famille d')” the second word is the name's prefix, and no kind of family.
    prefixes = {each: _prefix_in(each) for each in kinds}
    category = next((k for k in kinds if " " in k and k.islower() and not prefixes[k]), None)
    rest = [each for each in asides if each not in kinds]
    prefix = next(filter(None, prefixes.values()), "")
    return _Printed(" ".join(kept) or first, category, rest, prefix)


def _prefix_in(aside: str) -> str:
    first, *rest = aside.split()
    return " ".join(rest) if _means_family(first) and all(map(is_prefix, rest)) else ""


def _with_prefix(form: Form, trace: Trace) -> Form:
    printed = _read(form.name, trace.aside())
    space = "" if printed.prefix.endswith(("'", "’")) else " "
    return replace(form, name=f"{printed.prefix}{space}{printed.name}") if printed.prefix else form


def _means_family(word: str) -> bool:
    return word.lower() in lexicon.words("families")


def _access_point(form: Form, added: list[str], facts: Description, trace: Trace) -> AccessPoint:
    bare = _read(form.name, trace.aside()).name
    text, conversion = to_latin(bare, form.language, facts.country, trace)
    name = f"{text} ({trace.profile.style.between_qualifiers.join(added)})"
    return AccessPoint(Field("100", "3 ", (("a", tidy(name)),)), form, trace.cited(), conversion)
