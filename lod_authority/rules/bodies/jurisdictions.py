"""States and their territorial units (ZNAČKA 3.4; AACR2R 24.3E, 24.6)."""

import re

from msgspec.structs import replace

from lod_authority.gazetteer.places import is_division_of
from lod_authority.model.dates import year_span
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import places, qualifiers, towns
from lod_authority.rules.bodies.context import Body, Element, Level, opening_capital
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import find, keys_of, words_of
from lod_authority.rules.language.vocabulary import UNITS, Term, vocabulary
from lod_authority.rules.trace import Trace

_TOWNS = ("town", "municipality", "urban-municipality")
_SLAVIC = ("sl", "cs", "sk", "hr", "sr", "bs", "mk", "ru")
CZECHOSLOVAK_FEDERATION = (1969, 1992)


def looks_like_jurisdiction(body: Body) -> bool:
    """For a name at the top of a hierarchy, whose kind is not stated."""
    unit = _unit(body)
    if unit and (not body.head or body.head.span.stop == unit.span.stop):
        if unit.span.start:  # Zlínský kraj
            return (
                unit.kind in ("region", "county")
                and len(body.words) < 4
                and _is_adjectival(body, unit)
            )
        return not unit.compound and unit.span.stop < len(body.words)
    return not body.head and _state(body, _core(body, None)) is not None


def jurisdiction(body: Body, trace: Trace) -> Level:
    unit = _unit(body)
    core = _core(body, unit)
    state = None if body.facts.level or body.facts.category else _state(body, core)
    if state and unit and unit.kind != "region":
        state = None
    element = _sovereign(body, core, state, trace) if state else _part(body, core, unit, trace)
    if body.facts.namesake and (years := qualifiers.period(body.facts, trace)):
        trace.cite("period", f"the years “{years}” are added to tell namesakes apart")
        element = replace(element, qualifiers=(*element.qualifiers, years))
    elements = (element, *_form_heading(body, trace))
    names = (body.text, core.text, element.name)
    return Level(body.facts, "jurisdiction", elements, names, trace, True, state)


def _unit(body: Body) -> Term | None:
    """The word for the kind of unit, at either end of the name."""
    terms = [term for term in body.lists.terms(body.words, UNITS) if not term.compound]
    size = len(body.words)
    at_ends = (t for t in terms if len(t.span) < size and (not t.span.start or t.span.stop == size))
    term = next(at_ends, None)
    # Novo mesto is a town's own name, where Dravska banovina names a kind of unit.
    return None if term and term.span.start and term.kind == "town" else term


def _core(body: Body, unit: Term | None) -> Body:
    """The geographic name, without the words for what kind of state or unit it is."""
    if unit and _is_adjectival(body, unit):
        return body
    words, lists = body.words, body.lists

    def generic(at: int) -> bool:
        return bool(unit and at in unit.span) or lists.has_form(words[at].key, "state")

    start, end = 0, len(words)
    while start < end and (generic(start) or words[start].key == "the"):
        start += 1
    while start and start < end and words[start].text.islower() and lists.is_link(words[start].key):
        start += 1
    while end > start and generic(end - 1):
        end -= 1
    if start == end:
        return body
    tail = words[end - 1].end if end < len(words) else None
    return body.named(opening_capital(body.text[words[start].start : tail]))


def _is_adjectival(body: Body, unit: Term) -> bool:
    if body.text[body.words[unit.span.start].start - 1 :].startswith("-") and unit.span.start:
        return True
    if body.language == "pl":
        return bool(re.search("[scz]kie?$", body.text))
    return body.language in _SLAVIC and unit.span.start > 0


def _state(body: Body, core: Body) -> str | None:
    """The code of the sovereign state that the name is of."""
    whole, keys = keys_of(body.text), keys_of(core.text)
    if former := countries.former_state(whole) or countries.former_state(keys):
        return former
    country = body.facts.country
    if body.text in body.profile.countries.values() and (
        own := places.country_called(body.text, body)
    ):
        return own
    if not country:
        called = (countries.country_called(each, body.language) for each in (whole, keys))
        return next(filter(None, called), None)
    nouns = countries.nouns(country, body.language)
    if (
        whole in nouns
        or keys in nouns
        or body.text in countries.abbreviations(country)
        or (len(keys) == 1 and countries.is_adjective(keys[0], country))
        or any(len(noun) > 1 and whole[: len(noun)] == noun for noun in nouns)
    ):
        return country
    formal = any(body.lists.has(word.key, "state") for word in body.words)
    return (
        country if formal and countries.is_mentioned(country, body.words, body.language) else None
    )


def _sovereign(body: Body, core: Body, state: str, trace: Trace) -> Element:
    if body.profile.follows("places-in-own-language"):
        name = places.country_qualifier(state, body, trace)
        trace.cite("state", f"the state is entered under its conventional name “{name}”")
        return _in_czechoslovakia(Element(name), body, state, trace)
    own = body.profile.countries.get(state) or countries.country_name(state, None) or core.text
    official = countries.official_languages(state)
    if keys_of(own) in (keys_of(core.text), keys_of(body.text)):
        name = own
    elif official and body.language not in official and body.form.language:
        name = own
        trace.doubt(f"“{body.text}” is not in the state's own language, so “{own}” was supplied.")
    else:
        name = _geographic_name(body, core, state)
    if name == body.text != core.text and countries.is_adjective(core.words[0].key, state):
        trace.cite(
            "adjectival-state", "the state has no geographic name, so its official one stays"
        )
    else:
        trace.cite("state", f"the state is entered under its geographic name “{name}”")
    return Element(name)


def _geographic_name(body: Body, core: Body, state: str) -> str:
    """In the language of the name, which a state may have several of."""
    short = countries.country_name(state, body.language) or core.text
    if keys_of(core.text) in countries.nouns(state, body.language):
        return core.text
    if len(core.words) == 1 and countries.is_adjective(core.words[0].key, state):
        return body.profile.countries.get(state) or short
    if find(keys_of(short), body.words) or body.text in countries.abbreviations(state):
        return short
    return body.text if "," in core.text or core.text.count(" ") > 2 else core.text


def _in_czechoslovakia(element: Element, body: Body, state: str, trace: Trace) -> Element:
    """The two republics of the federation are qualified by it."""
    if state not in ("CZ", "SK") or not body.profile.follows("czechoslovakia"):
        return element
    first, last = CZECHOSLOVAK_FEDERATION
    start, end = year_span(body.facts.start), year_span(body.facts.end)
    dated = end and first <= end[1] <= last and (not start or start[0] >= first - 1)
    if not (dated or any(word.key.startswith("socialist") for word in body.words)):
        return element
    trace.cite("state", f"from {first} to {last} the republic was part of Czechoslovakia")
    return replace(element, qualifiers=(places.country_qualifier("CS", body, trace),))


def _part(body: Body, core: Body, unit: Term | None, trace: Trace) -> Element:
    """A region or a local unit; or a state that no list knows."""
    facts = body.facts
    adjectival = bool(unit and _is_adjectival(body, unit))
    if adjectival:
        trace.cite("adjectival-unit", "the place is an adjective, so the official name stays")
    elif core.text != body.text:
        trace.cite("unit", f"the generic words of “{body.text}” are left out")
    else:
        trace.cite("unit", f"the unit is entered under its geographic name “{core.text}”")
    region = bool(facts.level or (unit and unit.kind == "region" and not facts.category))
    town = None if region or adjectival else towns.town_called(core.text, body, anywhere=False)
    if town and town.sure and not body.country:
        body = body.knowing(country=town.country)
    plain_town = town and body.profile.follows("towns-without-kind")
    if not (unit or facts.category or town) and _is_land(core):
        region = True
    elif not (unit or facts.level or facts.category or plain_town):
        region = core.text != body.text
        trace.doubt(f"“{body.text}” is no state that we know; give its “level” or “category”.")
        trace.alternative({"category": body.profile.words["municipality"]})
        trace.alternative({"level": "region"})

    own_language = body.profile.follows("places-in-own-language")
    if (
        own_language
        and body.language != body.profile.language
        and body.country not in places.FEDERATIONS
    ):
        trace.doubt(f"If “{core.text}” has a name in the catalogue's language, give it as a form.")
    if region and not facts.namesake and (not own_language or body.country in places.FEDERATIONS):
        return Element(core.text)
    larger = body.country and places.country_qualifier(body.country, body, trace)
    if not larger and not region:
        trace.doubt(f"“{core.text}” should be qualified by its country; give “country”.")
    kind = None if adjectival else _kind_of_unit(body, unit, region, trace)
    added = tuple(filter(None, (larger, kind)))
    if added:
        trace.cite("unit-qualifier", f"the unit is qualified by “{'” and “'.join(added)}”")
    return Element(core.text, added)


def _is_land(name: Body) -> bool:
    """Whether it is a first-level division of its country, in any of the languages that we know."""
    if not (country := name.country):
        return False
    listed = lexicon.table("seats")["lands"].get(country, "").split(",")
    return keys_of(name.text) in map(keys_of, listed) or is_division_of(name.text, country)


def _kind_of_unit(body: Body, unit: Term | None, region: bool, trace: Trace) -> str | None:
    profile = body.profile
    stated = trace.worded(body.facts.category, "category")
    if profile.follows("towns-without-kind"):
        terms = vocabulary(profile.language).terms(words_of(stated or ""), UNITS)
        term = next(terms, None) if stated else unit
        if (term and term.kind in _TOWNS) or (region and body.language != profile.language):
            return None
    if stated or not unit:
        return stated
    if body.language == profile.language:
        return body.quote(unit.span)[1:-1].lower()
    word = profile.words[unit.kind]
    trace.doubt(f"{body.quote(unit.span)} was translated as “{word}”; “category” overrules that.")
    return word


def _form_heading(body: Body, trace: Trace) -> tuple[Element, ...]:
    facts = body.facts
    if not facts.act:
        return ()
    year = year_span(facts.date) if facts.act == "constitution" else None
    if facts.act == "constitution" and not year:
        trace.doubt("A constitution is qualified by the year of its adoption; give “date”.")
    words = body.profile.words[facts.act]
    trace.cite("form-heading", f"the form subheading “{words}” is added")
    return (Element(words, (str(year[0]),) if year else (), subfield="k"),)
