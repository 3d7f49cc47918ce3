"""The place that is printed after a meeting's name (ZNAČKA 3.6.1.1; AACR2R 24.7B4)."""

import re

from msgspec.structs import replace

from lod_authority.model.description import Form, Place
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import places, towns
from lod_authority.rules.bodies.context import Body
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.trace import Trace

_LONGEST_PLACE = 4  # words
_WITH_STATES = ("US", "CA", "AU")


def without_printed_place(body: Body, trace: Trace) -> Body:
    """A place that commas set off at the end leaves the name, and so does its country."""
    name, *parts = body.text.split(", ")
    if not parts or body.place_taken:
        return body
    country = _country(parts[-1], body)
    if country and parts[:-1] and _may_be_place(parts[-2], body):
        parts.pop()
    elif country:
        parts[-1] = places.country_qualifier(country, body, trace)
    place = parts.pop()
    if parts and _may_be_place(parts[-1], body) and _is_state(place, country, body):
        place = f"{parts.pop()}, {place}"
    named = _several(place)
    known = [towns.town_called(each.partition(", ")[0]) for each in named]
    rest = body.named(", ".join([name, *parts]))
    printed: tuple[Place, ...] = tuple((Form(each),) for each in named)
    if body.facts.place:
        stated = all(places.find_place(each, body.named(place)) for each in body.facts.place)
        # Without a country, the rule for any closing place does the work.
        if not (stated and country):
            return body
        printed = body.facts.place
    elif not (country or all(known)):
        if not (body.facts.date and _may_be_place(place, body)):
            return body
        if parts and _may_be_place(parts[-1], body):  # as likely the last of a list of themes
            trace.doubt(f"If “{place}” is where the meeting was held, give it as “place”.")
            return body
        trace.doubt(f"“{place}” was taken for the place of the meeting; “place” settles it.")
    elif not all(known) and not _country(place, body):
        trace.doubt(f"“{place}” was taken for the place of the meeting; “place” settles it.")
    country = country or body.facts.country or (known[0].country if known[0] else None)
    trace.cite("meeting-omission", f"the place is taken out of “{body.text}”")
    facts = replace(body.facts, place=printed, country=country)
    return replace(rest, facts=facts, place_taken=True)


def _country(text: str, body: Body) -> str | None:
    languages = (body.language or "en", body.profile.language)
    return next(filter(None, (countries.country_by_noun(text, code) for code in languages)), None)


def _is_state(text: str, country: str | None, body: Body) -> bool:
    if towns.town_called(text) or not (country in _WITH_STATES or body.language == "en"):
        return False
    return bool(re.fullmatch(r"[A-Z]{2}|[A-Z][a-z]{1,4}\.", text)) or countries.is_region(
        text, "en"
    )


def _several(place: str) -> list[str]:
    conjunctions = "|".join(lexicon.words("conjunctions"))
    named = re.split(rf" ?/ ?| (?:{conjunctions}) ", place)
    return named if all(map(towns.town_called, named)) else [place]


def _may_be_place(text: str, body: Body) -> bool:
    words = words_of(text)
    return bool(towns.town_called(text)) or (
        0 < len(words) <= _LONGEST_PLACE
        and text[0].isupper()
        and not any(map(str.isdigit, text))
        and not any(word.text in lexicon.words("conjunctions") for word in words)
        and not any(body.lists.terms(words, ("meeting", "proceedings", "months")))
    )
