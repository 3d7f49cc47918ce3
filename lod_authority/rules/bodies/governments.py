"""The jurisdiction whose organ a body is, by its name (ZNAČKA 3.7.4; AACR2R 24.18)."""

from typing import NamedTuple

from lod_authority.model.dates import year_span
from lod_authority.model.description import Description, Form, in_order
from lod_authority.model.text import capitalise
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import places, seats, subordination, towns
from lod_authority.rules.bodies.context import Body, Element, Level
from lod_authority.rules.bodies.jurisdictions import CZECHOSLOVAK_FEDERATION
from lod_authority.rules.bodies.superiors import jurisdiction_in
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import find, keys_of
from lod_authority.rules.language.nominative import nominative
from lod_authority.rules.language.vocabulary import UNITS
from lod_authority.rules.trace import Trace

_OF_A_STATE = ("ministry", "government", "legislature", "court", "military")
_ONLY_OFFICIAL = ("ministry", "court", "embassy", "consulate")
MISSIONS = ("embassy", "consulate")
_OF_CZECHOSLOVAKIA = {
    "CZ": "Česká socialistická republika",
    "SK": "Slovenská socialistická republika",
}
_OF_UNITS = tuple(f"of-{unit}" for unit in UNITS)


class Owner(NamedTuple):
    jurisdiction: Description
    sure: bool


def organ(body: Body, trace: Trace) -> Body | None:
    """The body with the jurisdiction as its parent, if it is an organ of one."""
    kind = subordination.kind_of(body)
    if kind not in subordination.ORGANS and kind not in subordination.PARTS:
        return None
    owner = _named_unit(body) or (kind != "committee" and _named_state(body, kind, trace))
    owner = owner or _unit_of_seat(body) or _own_state(body, kind)
    if not owner:
        return None
    parent = owner.jurisdiction
    if not owner.sure:
        trace.doubt(
            f"“{body.text}” was taken for an organ of “{parent.forms[0].name}”; "
            "“parents” or “function” settles it."
        )
        trace.alternative({"function": "institution"})
    country = parent.country if kind in MISSIONS else body.facts.country
    return body.knowing(parents=(parent,), country=country)


def offer_state(country: str, body: Body, trace: Trace) -> None:
    name = countries.country_name(country, None) or country
    trace.alternative({"parents": [{"name": name, "kind": "jurisdiction", "country": country}]})


def with_host(body: Body, trace: Trace) -> Body:
    """A mission's name ends with the country or the town that it is sent to."""
    if body.facts.host:
        return body
    words = body.words
    starts = (at + 1 for at, word in enumerate(words) if body.lists.has(word.key, "at"))
    where = words[next(starts, len(words)) :]
    if named := next(countries.named_in(where, body.language), None):
        return body.knowing(host=named)
    seat = body.facts.place and in_order(body.facts.place[0])[0].name
    town = seat and towns.town_called(seat, body.knowing(country="ZZ"))
    if not town or town.country == body.country:
        return body
    if body.kind == "embassy":
        trace.doubt(f"The embassy's “host” was taken to be the country of {town.name}.")
    return body.knowing(host=town.country)


def as_unit(parent: Body, child: Body) -> Description | None:
    """A parent that is given as the bare name of a town, where the child is an organ."""
    if parent.head or subordination.kind_of(child) not in (*subordination.ORGANS, "division"):
        return None
    term = next(child.lists.terms(child.words, _OF_UNITS), None)
    town = towns.town_called(parent.text, parent, anywhere=False)
    country = parent.likely_country or (town.country if town else None)
    if term:
        return _unit(_word_for(term.kind[3:], child), parent.text, country, child)
    if town and child.kind != "division":
        return Description((parent.form,), kind="jurisdiction", country=country)
    return None


def _named_state(body: Body, kind: str | None, trace: Trace) -> Owner | None:
    """The first state that the name holds as its owner, and not as a place or a topic."""
    words, lists = body.words, body.lists
    likely = filter(None, (body.likely_country, body.profile.country))
    named = (*countries.named_in(words, body.language), *countries.former_named_in(words))
    found: list[tuple[int, int, str, range]] = []
    for country in dict.fromkeys([*likely, *named]):
        state = _state(country, body)
        name = state.forms[0].name
        level = Level(state, "jurisdiction", (Element(name),), (), trace, True, country)
        span = jurisdiction_in(body, level)
        if span and not (span.start and lists.has(words[span.start - 1].key, "at", "links")):
            found.append((span.start, len(found), country, span))
    if not found:
        return None
    *_, country, span = min(found)
    if words[span.stop - 1].text == "ČSR":
        return _czech_or_czechoslovak(body, trace)
    if any(words[at].key.startswith("socialist") for at in span) and country != "CS":
        return _socialist_republic(country, body)
    titled = any(lists.has_form(words[at].key, "state") or words[at].text.isupper() for at in span)
    return Owner(_state(country, body), titled and _is_surely_an_organ(body, kind, span))


def _czech_or_czechoslovak(body: Body, trace: Trace) -> Owner:
    """ČSR was Czechoslovakia until 1960, and its Czech republic from 1969."""
    years = year_span(body.facts.start) or year_span(body.facts.end)
    if not years:
        trace.doubt("ČSR was taken for the Czech republic of 1969 to 1990; “start” settles it.")
        offer_state("CS", body, trace)
    if years and years[0] < CZECHOSLOVAK_FEDERATION[0] - 1:
        return Owner(_state("CS", body), True)
    return _socialist_republic("CZ", body)


def _socialist_republic(country: str, body: Body) -> Owner:
    """Czechoslovakia's two have headings of their own; the others' need years from a cataloguer."""
    if country not in _OF_CZECHOSLOVAKIA:
        return Owner(_state(country, body), False)
    name = Form(_OF_CZECHOSLOVAKIA[country], "cs")
    return Owner(Description((name,), kind="jurisdiction", country=country), True)


def _is_surely_an_organ(body: Body, kind: str | None, state: range) -> bool:
    """A children's parliament and a salvation army name their state too."""
    if not (head := body.head) or kind == "division":
        return False
    alone = len(head.span) + len(state) == len(body.words)
    listed = any(body.lists.terms(body.words, ("of-state",)))
    return alone or listed or kind in _ONLY_OFFICIAL or (kind == "office" and not head.span.start)


def _own_state(body: Body, kind: str | None) -> Owner | None:
    """The state of the body's country, for an organ of a kind that only a state has."""
    head, words, found = body.head, body.words, None
    if not head or body.facts.function == "institution":
        return None
    if kind in ("court", "office") and (found := towns.closing_town(body)):
        words = words[: found[1].start]
    country = body.likely_country or (found[0].country if found else None)
    if not country or subordination.begins_with_place(body.knowing(country=country)):
        return None
    listed = next(body.lists.terms(words, ("of-state",)), None)
    if listed and listed.span.start <= head.span.start:
        # Such an office has one seat in each district, or else a name for the whole state.
        return Owner(_state(country, body), bool(found and found[0].sure))
    if kind not in _OF_A_STATE or not _may_be_of_the_state(body, country):
        return None
    # A federation's states have ministries and courts too, and any state has its predecessors.
    unitary = country == body.profile.country and not (body.facts.start or body.facts.end)
    return Owner(_state(country, body), unitary and (kind == "ministry" or bool(found)))


def _may_be_of_the_state(body: Body, country: str) -> bool:
    """Not if a word points to a town, or to anything else that has a name."""
    head, words = body.head, body.words
    if not head or any(word.text.lower() in lexicon.words("local-government") for word in words):
        return False
    if head.kind == "court":
        return not any(word.key.startswith(tuple(lexicon.words("supranational"))) for word in words)
    others = [word for at, word in enumerate(words) if at not in head.span]
    if head.kind == "ministry":
        return not head.span.start or body.language in ("de", "en", "hu")
    national = all(countries.is_adjective(word.key, country) for word in others)
    return national and bool(others or head.kind != "military")


def _state(country: str, body: Body) -> Description:
    """With the organ's years, by which a state of two periods is told."""
    language, facts = body.language or body.profile.language, body.facts
    form = Form(countries.country_name(country, language) or country, language)
    return Description(
        (form,), kind="jurisdiction", country=country, start=facts.start, end=facts.end
    )


def _named_unit(body: Body) -> Owner | None:
    """The unit that closes the name: a word for its kind, and its town or its adjective."""
    words, lists, head = body.words, body.lists, body.head
    if not head or not any(lists.has_form(word.key, *UNITS) for word in words[1:]):
        return None
    if place := _closing_place(body):
        span, name, country, sure = place
        kinds = (term for unit in UNITS for term in lists.written.get(unit, ()))
        for kind in sorted(kinds, key=len, reverse=True):
            found = find(keys_of(kind), words[: span.start])
            if found and found.start and found.stop == span.start:
                return Owner(
                    _unit(kind, name, country, body), sure and _is_local_organ(body, found)
                )
    for at in range(max(head.span.stop, len(words) - 3), len(words) - 1):
        inflected = body.text[words[at].start :]
        opens = words[at].text[0].isupper() and not lists.is_link(words[at - 1].key)
        if opens and (name := nominative(inflected, lists, ("region", "county")) or ""):
            unit = Description(
                (Form(name, body.language),), kind="jurisdiction", country=body.likely_country
            )
            return Owner(unit, _is_local_organ(body, range(at, len(words))))
    return None


def _is_local_organ(body: Body, unit: range) -> bool:
    listed = any(body.lists.terms(body.words, _OF_UNITS))
    bare = body.head is not None and body.head.span.stop >= unit.start and not body.head.span.start
    return listed or (bare and body.kind in subordination.ORGANS)


def _unit_of_seat(body: Body) -> Owner | None:
    """An organ whose name says what kind of unit it serves belongs to the unit of its town."""
    term = next(body.lists.terms(body.words, _OF_UNITS), None)
    if not term or term.span.start:
        return None
    place = _closing_place(body)
    between = body.words[term.span.stop : place[0].start] if place else ()
    unexplained = any(word.text[0].isupper() for word in between)
    if not place and len(body.facts.place) == 1:
        seat = in_order(body.facts.place[0])[0].name.partition(",")[0]
        place = range(0), seat, body.likely_country or places.country_of_seat(body), True
    if not place:
        return None
    _, name, country, sure = place
    if term.kind != "of-region":
        return Owner(
            _unit(_word_for(term.kind[3:], body), name, country, body), sure and not unexplained
        )
    town = towns.town_called(name, body, anywhere=False)
    if not (town and town.division):
        return None
    form = Form(town.division, body.language)
    return Owner(Description((form,), kind="jurisdiction", country=country), False)


def _closing_place(body: Body) -> tuple[range, str, str | None, bool] | None:
    """Its words, its name, its country, and whether these are sure."""
    country, last = body.likely_country, body.words[-1]
    if last.text.isdigit() and len(last.text) < 3 and body.words[2:]:  # a district: Praha 6
        city = _closing_place(body.without(range(len(body.words) - 1, len(body.words))))
        return city and (city[0], f"{city[1]} {last.text}", *city[2:])
    stated = body.facts.place and places.find_place(body.facts.place[0], body)
    if stated and stated[0].stop == len(body.words):
        return stated[0], stated[1].name, country or places.country_of_seat(body), True
    if (found := towns.closing_town(body)) and not seats.is_part_of_a_place(body, found[1]):
        town, span = found
        return span, town.name, town.country, town.sure
    if unknown := seats.closing_name(body):
        words, lists = body.words, body.lists
        start = next(
            (at + 1 for at in reversed(unknown) if lists.has_form(words[at].key, *UNITS)),
            unknown.start,
        )
        span = range(start if start < len(words) else unknown.start, len(words))
        return span, seats.in_nominative(body, span), country, False
    return None


def _word_for(unit: str, body: Body) -> str:
    return body.lists.written[unit][0]


def _unit(kind: str, name: str, country: str | None, body: Body) -> Description:
    form = Form(f"{capitalise(kind)} {name}", body.language)
    return Description((form,), kind="jurisdiction", country=country)
