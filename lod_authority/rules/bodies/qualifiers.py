"""The qualifiers of a body, in the order that a profile gives (ZNAČKA 3.5, B; AACR2R 24.4)."""

import re
from collections.abc import Callable

from msgspec import Struct
from msgspec.structs import replace

from lod_authority.model.dates import dates_in
from lod_authority.model.description import Description, Form, Place
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import places, reach
from lod_authority.rules.bodies.context import Body, Level
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import find, keys_of
from lod_authority.rules.persons.years import span
from lod_authority.rules.trace import Trace

# There is one of each in a jurisdiction, so its seat tells nothing.
_CENTRAL = ("ministry", "government", "legislature", "head-of-state", "official", "delegation")


class Position(Struct, frozen=True):
    """Where a body stands in its heading."""

    under: Level | None  # whose subheading it is
    kind: str | None
    statewide: bool = False  # its name held that of its jurisdiction


def qualifiers_of(body: Body, position: Position, trace: Trace) -> tuple[str, ...]:
    qualifiers: tuple[str, ...] = ()
    for rule in body.profile.body["qualifiers"]:
        if (found := RULES[rule](body, position, trace)) and found not in qualifiers:
            qualifiers += (found,)
    if body.facts.namesake and not (qualifiers or position.under):
        return _country_of_namesake(body, trace)
    return qualifiers


def _country_of_namesake(body: Body, trace: Trace) -> tuple[str, ...]:
    """With no seat to go by, a namesake is taken to work in its whole country (3.5.1.2)."""
    national = replace(body, facts=replace(body.facts, scope="national"))
    wanted = "geographic" in body.profile.body["qualifiers"] and body.facts.scope == "local"
    if wanted and not body.facts.place and (name := _country(national, trace)):
        trace.doubt(
            f"“{name}” was added, as for a body of the whole country; give “scope” or “place”."
        )
        return (name,)
    trace.doubt("Nothing tells this body from its namesake; give its place, years or category.")
    return ()


def geographic(body: Body, position: Position, trace: Trace) -> str | None:
    facts = body.facts
    if position.under and position.kind in ("embassy", "consulate"):
        return _mission(body, position, trace)
    if position.under:
        return _seat_of_subordinate(body, position, trace)
    if facts.scope == "local" or body.place_taken:
        return _seat(body, trace, alone=True)
    return _country(body, trace)


def _country(body: Body, trace: Trace) -> str | None:
    facts, country = body.facts, body.country
    if facts.scope == "international" or not country:
        return None
    if not (facts.namesake or body.profile.follows("country-of-national-body")):
        return None
    if countries.is_mentioned(country, body.words, body.language):
        trace.cite("place", "the name already shows the country")
        return None
    name = places.country_qualifier(country, body, trace)
    trace.cite("country", f"the body works in the whole country, so “{name}” is added")
    return name


def _seat(body: Body, trace: Trace, finding: str = "place", alone: bool = False) -> str | None:
    if not body.facts.place:
        return None
    shown = all(places.is_in_name(place, body) for place in body.facts.place)
    if shown and not (body.place_taken or places.in_other_language(body)):
        trace.cite("place", "the name already shows the place")
        return None
    if alone and not shown and not reach.needs_seat(body, trace):
        return None
    if not body.place_taken:
        places.doubt_adjective(body, trace)
    name = places.place_qualifier(body, trace)
    trace.cite(finding, f"the seat “{name}” is added")
    return name


def _seat_of_subordinate(body: Body, position: Position, trace: Trace) -> str | None:
    """Only for one that is elsewhere than its parent, or one of many of its name."""
    facts = body.facts
    central = facts.scope != "local" or position.statewide or position.kind in _CENTRAL
    if not facts.place or (central and not (body.place_taken and position.kind not in _CENTRAL)):
        return None
    seat: tuple[Place, ...] = ()
    for level in reversed(body.above):
        local = level.kind == "jurisdiction" and not level.state and not level.facts.level
        seat = ((Form(level.elements[0].name),),) if local else level.facts.place
        if not seat and _is_in_name_of(level, body):
            seat = facts.place
        # A local branch in the parent's own town still differs from the other branches.
        one_of_many = position.kind in ("court", "parish") or (body.place_taken and not local)
        if places.same_place(facts.place, seat) and not one_of_many:
            return None
        if seat:
            break
    # Some codes qualify only what its name and its parent do not tell apart.
    elsewhere = seat and not body.profile.follows("place-only-if-needed")
    if not (elsewhere or reach.is_one_of_many(body, position.kind)):
        trace.cite("subordinate-place", "the seat is not added, since the parent has one such part")
        if not (
            seat or body.profile.follows("place-only-if-needed") or body.above[-1].governmental
        ):
            trace.doubt("The seat is added only if it is not the parent's; give the parent's too.")
            trace.alternative({"namesake": True})
        return None
    return _seat(body, trace, "court-place" if position.kind == "court" else "subordinate-place")


def _is_in_name_of(superior: Level, body: Body) -> bool:
    named = body.named(superior.elements[-1].name)
    return any(places.find_place(place, named) for place in body.facts.place)


def _mission(body: Body, position: Position, trace: Trace) -> str | None:
    facts = body.facts
    if facts.place and (position.kind == "consulate" or not facts.host):
        abroad = replace(body, facts=replace(facts, country=facts.host), above=())
        name = places.place_qualifier(abroad, trace)
    elif facts.host:
        name = places.country_qualifier(facts.host, body, trace)
    else:
        name = None
    if not (facts.place if position.kind == "consulate" else facts.host):
        trace.doubt("An embassy needs its “host” country, and a consulate its “place”.")
    if name:
        trace.cite("mission", f"“{name}” is added to show where the mission is sent")
    return name


def category(body: Body, position: Position, trace: Trace) -> str | None:
    """What the body is, where its name does not show it."""
    if not (stated := body.facts.category and trace.worded(body.facts.category, "category")):
        return None
    text = stated
    if body.profile.follows("musical-categories"):
        terms = lexicon.table("words")["musical-categories"].items()
        text = next((term for term, words in terms if re.search(words, stated.lower())), stated)
    if not body.facts.namesake and any(_says(noun, body) for noun in (stated, text)):
        return None
    if text != stated:
        trace.cite("musical-category", f"“{stated}” is given as “{text}”")
    trace.cite("category", f"“{text}” is added to show what the body is")
    return text


def _says(category: str, body: Body) -> bool:
    """In another case the word is the theme of a meeting, and does not say what it is."""
    noun = keys_of(category)[-1:]
    found = find(noun, body.words)
    return bool(found and (body.facts.kind != "meeting" or body.words[found[0]].key == noun[0]))


def institution(body: Body, position: Position, trace: Trace) -> str | None:
    """Namesakes that stand under their own names are told apart by what they belong to."""
    if position.under or not body.facts.namesake or not (parent := own_institution(body.above)):
        return None
    trace.cite("institution-qualifier", f"“{parent}” is added to tell namesakes apart")
    return parent


def own_institution(above: tuple[Level, ...]) -> str | None:
    if not above or above[-1].governmental:
        return None
    return above[-1].elements[0].name


def years(body: Body, position: Position, trace: Trace) -> str | None:
    text = period(body.facts, trace) if body.facts.namesake else None
    if text:
        trace.cite("period", f"the years “{text}” are added to tell namesakes apart")
    return text


def term_of_office(body: Body, position: Position, trace: Trace) -> str | None:
    """A head of state has a heading for each holder; other officials have one for the office."""
    facts = body.facts
    if position.kind != "head-of-state" or not (facts.holder or facts.start or facts.end):
        return None
    parts = [period(facts, trace), facts.holder]
    if not all(parts):
        trace.doubt("A head of state's heading needs “start”, any “end”, and “holder”.")
    text = body.profile.style.between_qualifiers.join(filter(None, parts))
    trace.cite("head-of-state", f"the term and the holder, “{text}”, are added")
    return text


def period(facts: Description, trace: Trace) -> str | None:
    start, end = (next(iter(dates_in(date or "")), None) for date in (facts.start, facts.end))
    text = span(start, end, trace.profile.style, trace)
    if text and start and end and start.year == end.year:
        return text.partition("-")[0]
    return trace.profile.style.open_period.format(text[:-1]) if text and text[-1] == "-" else text


RULES: dict[str, Callable[[Body, Position, Trace], str | None]] = {
    "geographic": geographic,
    "category": category,
    "institution": institution,
    "term-of-office": term_of_office,
    "years": years,
}
