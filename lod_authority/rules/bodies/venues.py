"""The place that is printed after a meeting's name (ZNAČKA 3.6.1.1; AACR2R 24.7B4)."""

import re

from msgspec.structs import replace

from lod_authority.model.description import Form, Place
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import places, towns
from lod_authority.rules.bodies.context import Body
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.language.nominative import declines
from lod_authority.rules.trace import Trace

_LONGEST_PLACE = 4  # words


def without_printed_place(body: Body, trace: Trace) -> Body:
    """A place that commas set off at the end leaves the name, and so does its country."""
    name, *parts = body.text.split(", ")
    if not parts or body.place_taken:
        return body
    country = places.country_called(parts[-1], body)
    if country and parts[:-1] and _may_be_place(parts[-2], body):
        parts.pop()
    elif country:
        parts[-1] = places.country_qualifier(country, body, trace)
    place = parts.pop()
    if parts and _may_be_place(parts[-1], body) and _is_state(place, country, body):
        place = f"{parts.pop()}, {place}"
    there = body.knowing(country=country) if country else body
    named = _several(place, there)
    known = [towns.town_called(each.partition(", ")[0], there) for each in named]
    rest = body.named(", ".join([name, *parts]))
    printed: tuple[Place, ...] = tuple((Form(each),) for each in named)
    if body.facts.place:
        stated = all(places.find_place(each, body.named(place)) for each in body.facts.place)
        # Without a country, the rule for any closing place does the work.
        if not (stated and country):
            return body
        printed = body.facts.place
    elif not (country or all(town and town.sure for town in known)):
        # Where capitals show proper names, one that is set off is a place even without a date.
        if not ((body.facts.date or declines(body.language)) and _may_be_place(place, body)):
            return body
        if parts and _may_be_place(parts[-1], body):  # as likely the last of a list of themes
            trace.doubt(f"If “{place}” is where the meeting was held, give it as “place”.")
            return body
        trace.doubt(f"“{place}” was taken for the place of the meeting; “place” settles it.")
    elif not all(known) and not places.country_called(place, body):
        trace.doubt(f"“{place}” was taken for the place of the meeting; “place” settles it.")
    country = country or body.facts.country or (known[0].country if known[0] else None)
    trace.cite("meeting-omission", f"the place is taken out of “{body.text}”")
    facts = replace(body.facts, place=printed, country=country)
    return replace(rest, facts=facts, place_taken=True)


def _is_state(text: str, country: str | None, body: Body) -> bool:
    return (country in places.FEDERATIONS or body.language == "en") and places.is_division(
        text, body
    )


def _several(place: str, body: Body) -> list[str]:
    conjunctions = "|".join(lexicon.words("conjunctions"))
    named = re.split(rf" ?/ ?| (?:{conjunctions}) ", place)
    return named if all(_is_town(each, body) for each in named) else [place]


def _is_town(text: str, body: Body) -> bool:
    return text[:1].isupper() and towns.town_called(text, body) is not None


def _may_be_place(text: str, body: Body) -> bool:
    words = words_of(text)
    return (
        bool(_several(text, body)[1:])
        or _is_town(text, body)
        or (
            0 < len(words) <= _LONGEST_PLACE
            and text[0].isupper()
            and not any(map(str.isdigit, text))
            and not any(word.text in lexicon.words("conjunctions") for word in words)
            and not any(body.lists.terms(words, ("meeting", "proceedings", "months")))
        )
    )


def with_closing_town(body: Body, trace: Trace) -> Body:
    """With the town that ends the name, after “in” or after the year, as the meeting's place."""
    if body.facts.place or not (found := towns.closing_town(body, anywhere=True)):
        return body
    town, span = found
    before = body.words[span.start - 1]
    linked = body.lists.has(before.key, "at") or before.text.isdigit()
    bare = body.profile.follows("closing-place") and not body.lists.is_link(before.key)
    if not (linked or (bare and not before.text.istitle())):
        return body
    # “On the Romans in Ptuj” is a theme, which may have been spoken of anywhere.
    theme = any(body.lists.has(word.key, "links") for word in body.words[: span.start]) or (
        declines(body.language) and any(word.text.istitle() for word in body.words[1 : span.start])
    )
    if theme or not town.sure or town.country != (body.country or town.country):
        trace.doubt(f"“{town.name}” was taken for the place of the meeting; “place” settles it.")
    return body.seated(town.name, town.country)
