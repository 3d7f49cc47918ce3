"""Families, for which none of the rulebooks has a rule: the surname, and a word for what it is."""

from lod_authority.model.description import Description, Form, in_order
from lod_authority.model.heading import AccessPoint, Identity
from lod_authority.model.marc import Field
from lod_authority.model.text import tidy
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import choice, qualifiers
from lod_authority.rules.language.scripts import to_latin
from lod_authority.rules.trace import Trace


def family_identity(facts: Description, trace: Trace) -> Identity:
    profile = trace.profile
    chosen = choice.choose(facts, profile.body["choice"], choice.RULES, trace)
    added = [trace.worded(facts.category, "category") or profile.words["family"]]
    trace.cite("family", f"“{added[0]}” is added to show that the name is a family's")
    trace.doubt("No rulebook covers families; the heading follows the practice of the catalogues.")
    name = _access_point(chosen, added, facts, trace.aside()).text
    if facts.namesake:
        seat = min((form.name for place in facts.place for form in place), default=None)
        added += filter(None, (qualifiers.period(facts, trace), seat))
    heading = _access_point(chosen, added, facts, trace)
    forms = in_order(facts.forms)
    points = (_access_point(form, added, facts, trace.aside()) for form in forms)
    variants = {point.text: point for point in points if point.text != heading.text}
    first, space, rest = heading.text.partition(" ")
    display = first.upper() + space + rest if profile.style.emphasis else heading.text
    return Identity(heading, name, name, display, tuple(variants.values()), forms, trace.review())


def _access_point(form: Form, added: list[str], facts: Description, trace: Trace) -> AccessPoint:
    text, conversion = to_latin(form.name, form.language, facts.country, trace)
    kept = [word for word in text.split() if word.lower() not in lexicon.words("families")]
    name = f"{' '.join(kept) or text} ({trace.profile.style.between_qualifiers.join(added)})"
    return AccessPoint(Field("100", "3 ", (("a", tidy(name)),)), form, trace.cited(), conversion)
