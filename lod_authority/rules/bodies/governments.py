"""The jurisdiction that an organ's name holds (ZNAČKA 3.7.4.2; AACR2R 24.18)."""

from typing import NamedTuple

from lod_authority.model.description import Description, Form
from lod_authority.model.text import capitalise
from lod_authority.rules.bodies import places, towns
from lod_authority.rules.bodies.context import Body, Element, Level
from lod_authority.rules.bodies.superiors import jurisdiction_in
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import find, keys_of
from lod_authority.rules.language.vocabulary import UNITS
from lod_authority.rules.trace import Trace


class NamedState(NamedTuple):
    jurisdiction: Description
    span: range
    by_title: bool  # with its formal title or its abbreviation


def state_in(body: Body) -> NamedState | None:
    """The first state that the name holds as its owner, and not as a place or a topic."""
    words, lists = body.words, body.lists
    likely = filter(None, (body.facts.country, body.profile.country))
    found: list[tuple[int, int, NamedState]] = []
    for country in dict.fromkeys([*likely, *countries.named_in(words, body.language)]):
        state = state_of(country, body)
        name = state.forms[0].name
        level = Level(
            state, "jurisdiction", (Element(name),), (), Trace(body.profile), True, country
        )
        span = jurisdiction_in(body, level)
        if not span or (span.start and lists.has(words[span.start - 1].key, "at", "links")):
            continue
        titled = any(
            lists.has_form(words[at].key, "state") or words[at].text.isupper() for at in span
        )
        found.append((span.start, len(found), NamedState(state, span, titled)))
    return min(found)[2] if found else None


def state_of(country: str, body: Body) -> Description:
    language = body.language or body.profile.language
    name = countries.country_name(country, language) or country
    return Description((Form(name, language),), kind="jurisdiction", country=country)


def municipality_in(body: Body) -> Description | None:
    """The unit that closes the name: a word for its kind, and a stated or a known town."""
    words = body.words
    stated = body.facts.place and places.find_place(body.facts.place[0], body)
    if stated and stated[0].stop == len(words):
        span, name, country = stated[0], stated[1].name, body.facts.country
    elif known := towns.closing_town(words):
        span, name, country = known[1], known[0].name, known[0].country
    else:
        return None
    kinds = (term for unit in UNITS for term in body.lists.written.get(unit, ()))
    for kind in sorted(kinds, key=len, reverse=True):
        found = find(keys_of(kind), words[: span.start])
        if found and found.start and found.stop == span.start:
            form = Form(f"{capitalise(kind)} {name}", body.language)
            return Description((form,), kind="jurisdiction", country=country)
    return None
