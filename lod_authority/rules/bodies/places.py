"""Places in a name and as qualifiers (ZNAČKA 3.5.1; AACR2R 24.4C)."""

import re
from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import takewhile

from msgspec.structs import replace

from lod_authority import gazetteer
from lod_authority.model.description import Form, Place, in_order
from lod_authority.model.languages import primary_language
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import towns
from lod_authority.rules.bodies.context import Body
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import (
    find,
    is_adjective_of,
    is_form_of,
    keys_of,
    words_of,
)
from lod_authority.rules.language.scripts import to_latin
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.rules.language.vocabulary import UNITS, guess_language, vocabulary
from lod_authority.rules.trace import Trace

# Their states, provinces and countries stand where the country would, and need none after them.
FEDERATIONS = ("US", "CA", "AU", "GB")
_RELATIONAL = re.compile("[sc]k[aeiouy]$")
_CLOSING_MARKS = '"“”«»]'
_ONLINE = ("online", "on-line", "splet", "na spletu", "virtual", "virtuální")
_VENUES = ("university", "faculty", "institution", "facility")


def find_place(place: Place, body: Body) -> tuple[range, Form] | None:
    """Where the name holds a place as a noun, and under which of its names."""
    last, words = None, body.words
    for form in _all_names(place):
        keys = _keys_of_name(form.name)
        span = find(keys, words) or (_after_contraction(keys, body) if keys[1:] else None)
        # A preposition may look like a form of a town's name, but has no capital: zur, Zürich.
        if (
            span
            and words[span.start].text.islower()
            and body.lists.is_link(words[span.stop - 1].key)
        ):
            continue
        if span and not (last and last[0].stop >= span.stop):
            last = span, form
    return last


def _after_contraction(keys: tuple[str, ...], body: Body) -> range | None:
    """A place's own article merges with the preposition before it: du Havre, dell'Aquila."""
    span = find(keys[1:], body.words) if body.lists.has(keys[0], "articles") else None
    return (
        span if span and span.start and body.lists.is_link(body.words[span.start - 1].key) else None
    )


def is_in_name(place: Place, body: Body) -> bool:
    if find_place(place, body):
        return True
    return body.profile.follows("adjective-of-place") and is_adjective_in_name(place, body)


def is_adjective_in_name(place: Place, body: Body) -> bool:
    irregular = lexicon.table("towns")["adjectives"]
    country = body.country
    for form in _all_names(place):
        noun, adjectives = _before_link(_keys(form), body), keys_of(irregular.get(form.name, ""))
        initials = {key[0] for key in (*noun, *adjectives)}  # no suffix changes them
        for word in body.words if noun else ():
            if word.key[0] not in initials and len(noun) == 1:
                continue
            fits = is_adjective_of(word.key, noun) or any(
                is_form_of(word.key, a) for a in adjectives
            )
            if fits and not (country and countries.is_adjective(word.key, country)):
                return True
    return False


def doubt_adjective(body: Body, trace: Trace) -> None:
    """The adjectives of small places are irregular, and no list has them all."""
    first = body.words[0]
    if not body.profile.follows("adjective-of-place") or not _RELATIONAL.search(first.key):
        return
    nouns = (key for form in body.facts.place[0] for key in _before_link(_keys(form), body))
    openings = [key[:3] for key in nouns if len(key) > 2]
    if first.key.startswith(tuple(openings)) and not countries.nation_in([first]):
        trace.doubt(f"If “{first.text}” is the adjective of the place, leave out “place”.")
        trace.alternative({"place": None})


def is_other_name(word: str, body: Body) -> bool:
    """Whether the gazetteer has the word as a name of the body's seat: Leitmeritz, Litoměřice."""
    seats = gazetteer.towns_called(in_order(body.facts.place[0])[0].name.partition(",")[0])
    return bool(seats) and seats[0] in gazetteer.towns_called(word)


def country_of_seat(body: Body) -> str | None:
    return _country_of(body.facts.place[0], None, body) if body.facts.place else None


def country_called(text: str, body: Body) -> str | None:
    """The country that this is a name of, in the catalogue or in the name's language."""
    own = (
        code[:2]
        for code, name in body.profile.countries.items()
        if name == text and code[2:] in ("", "-qualifier")
    )
    languages = (body.language or "en", body.profile.language)
    return next(own, None) or next(
        filter(None, (countries.country_by_noun(text, code) for code in languages)), None
    )


def is_division(text: str, body: Body) -> bool:
    """Whether it is a state or a county as it follows a town: Texas, Ill., NY."""
    abbreviated = re.fullmatch(r"[A-Z]{2}|[A-Z][a-z]{1,4}\.|(?:[A-Z]\. ?){2}", text)
    return bool(abbreviated) or (gazetteer.is_area(text) and not country_called(text, body))


def take_closing_place(body: Body, trace: Trace, bare: bool = True) -> Body:
    """The place at the end of a name becomes its qualifier. With `bare`, even after no link."""
    found = find_place(body.facts.place[0], body) if len(body.facts.place) == 1 else None
    if not found or found[0].stop < len(body.words) or not found[0].start:
        return body
    span, form = found
    linked = body.linked(span, "of", "at")
    before = body.words[linked.start - 1]
    as_stated = tuple(word.key for word in body.words[span.start :]) == _keys(form)
    gap = body.text[before.end : body.words[linked.start].start]
    # “Of the city of Paris” and “of Kranj and Tržič” are phrases that cannot lose their place.
    head = body.head
    of_a_unit = body.lists.has_form(before.key, *UNITS) and before is not body.words[0]
    in_a_phrase = body.lists.has(before.key, "links") or (
        of_a_unit and not (head and head.span.stop == linked.start)
    )
    stands_apart = linked != span or (as_stated and (bare or gap.strip()))
    quoted = any(mark in body.text[body.words[-1].end :] for mark in _CLOSING_MARKS)
    if in_a_phrase or gap == "-" or quoted or not stands_apart:
        return body
    if in_other_language(body):
        trace.cite("place-in-other-language", f"“{form.name}” is in another language, and stays")
        return body
    trace.cite("closing-place", f"{body.quote(linked)} leaves the name and becomes a qualifier")
    return replace(body.without(linked), place_taken=True)


def in_other_language(body: Body) -> bool:
    """Whether the name holds its place in one official language, and is itself in another."""
    place = body.facts.place[0]
    own = [form for form in place if primary_language(form.language) == body.language]
    found = find_place(place, body) if own else None
    return bool(
        found and own and found[1].language and not any(find(_keys(f), body.words) for f in own)
    )


def same_place(one: Sequence[Place], other: Sequence[Place]) -> bool:
    return bool({_keys(f) for p in one for f in p} & {_keys(f) for p in other for f in p})


def place_qualifier(body: Body, trace: Trace) -> str:
    style = body.profile.style
    names = [_place_name(place, body, trace) for place in body.facts.place]
    if len(names) > 2 and body.profile.follows("place-with-country"):
        trace.doubt("The rulebook prints no pattern for more than two places; check it.")
    if body.profile.follows("every-place"):
        return reduce(style.two_places.format, names)
    if len(names) > 2:
        return style.more_places.format(names[0])
    return style.two_places.format(*names) if names[1:] else names[0]


def country_qualifier(country: str, body: Body, trace: Trace) -> str:
    profile = body.profile
    language = profile.language if profile.follows("places-in-own-language") else None
    listed = (profile.countries.get(f"{country}-qualifier"), profile.countries.get(country))
    if name := next(filter(None, listed), None) or countries.country_name(country, language):
        return name
    trace.doubt(f"No country has the code {country}; it stands in place of the name.")
    return country


def _place_name(place: Place, body: Body, trace: Trace) -> str:
    profile, place = body.profile, in_order(place)
    country = _country_of(place, body.country, body)
    official = [form for form in place if form.type != "translated"] or list(place)
    names = _town(place, country)
    if not names and len(place) == 1 and place[0].name.isascii():
        names = _town_by_other_name(place[0].name, country)
    if profile.follows("places-in-own-language"):
        wanted = [f for f in place if primary_language(f.language) == profile.language]
        foreign = len(place) == 1 and country == profile.country
        known = names.get(profile.language) or (names.get("") if foreign else None)
    else:
        order = (body.language, *countries.official_languages(country))
        wanted = [f for code in order for f in official if primary_language(f.language) == code]
        minority = body.language == profile.language and towns.is_official(place[0].name, country)
        known = names.get("") if len(place) == 1 and not minority else None
    form = (wanted or official)[0]
    name = to_latin(form.name, form.language, country, trace).text
    if known and known != name and not wanted:
        translated = body.country and profile.follows("places-in-own-language")
        if not (translated and gazetteer.certain_town(name, body.country)):
            trace.doubt(f"The place “{name}” was taken to be “{known}”; if not, give its forms.")
        name = known
    if known == name != form.name or len(place) > 1:
        trace.cite("place-language", f"the place is called “{name}” in the qualifier")
    if not profile.follows("place-with-country") or name.lower() in _ONLINE:
        return name
    return name if _is_venue(name, body) else _with_larger_place(name, country, body, trace)


def _with_larger_place(name: str, country: str | None, body: Body, trace: Trace) -> str:
    last = name.rpartition(", ")[2]
    city = "," in name and country not in FEDERATIONS and towns.town_called(last, body, False)
    if city and city.population >= 2 * towns.CITY and body.facts.kind == "body":
        trace.doubt(f"The national file often has “{last}” alone, without the district.")
        trace.alternative({"place": last})
    state = country_called(last.rstrip(")"), body)
    if state and country not in (state, None) and gazetteer.towns_called(last, country):
        state = None  # a town of its own country that is called as another country is
    if (country in FEDERATIONS and "," in name) or state:
        return name.rstrip(")") if "(" not in name else name
    if not country:
        trace.doubt(f"The place “{name}” should be followed by its country; give “country”.")
        return name
    if country in FEDERATIONS and _is_member_state(name, country, body):
        return name
    if country in FEDERATIONS and (town := gazetteer.certain_town(name, country)) and town.division:
        division = body.profile.countries.get(f"{country}-{town.division_code}", town.division)
        return f"{name}, {division}"
    if body.facts.kind == "meeting" and _may_be_abroad(name, country, body):
        trace.doubt(f"The place “{name}” should be followed by its country; give “country”.")
    return f"{name}, {country_qualifier(country, body, trace)}"


def _may_be_abroad(name: str, country: str, body: Body) -> bool:
    """One of several places that the country lacks, or a city that only another country has."""
    town = name.partition(",")[0]
    if country in lexicon.table("countries")["former"] or gazetteer.towns_called(town, country):
        return False
    cities = (each.population >= towns.CITY for each in gazetteer.towns_called(town))
    return bool(body.facts.place[1:]) or ("," not in name and any(cities))


def _is_member_state(name: str, country: str, body: Body) -> bool:
    """Texas or Skotsko, unless a city has the name too, as New York has."""
    translated = any(
        code.startswith(f"{country}-") and text == name
        for code, text in body.profile.countries.items()
    )
    cities = (town.population >= towns.CITY for town in gazetteer.towns_called(name, country))
    return translated or (gazetteer.is_area(name, country) and not any(cities))


def _country_of(place: Place, stated: str | None, body: Body) -> str | None:
    """The stated one; but of several places each is in its own, and a known town needs none."""
    if stated and len(body.facts.place) < 2:
        return stated
    name = in_order(place)[0].name.partition(",")[0]
    if town := towns.town_called(name, body):
        return town.country if town.sure else stated
    # A meeting that crosses a border may well be in a village there.
    abroad = {each.country for each in gazetteer.towns_called(name)} if stated else set()
    return abroad.pop() if len(abroad) == 1 else stated


@lexicon.derived
def _town_by_other_name(name: str, country: str | None) -> dict[str, str]:
    """The names of a city that is stated under an old or a foreign one: Kiev, Laibach."""
    # Most places are stated under their own name, and then the towns themselves need not be read.
    if all(each.kind == "own" and each.text == name for each in gazetteer.names_of(name)):
        return {}
    if not (town := gazetteer.certain_town(name, country)):
        return {}
    return _town((Form(town.name),), town.country) if town.population >= towns.CITY else {}


def _is_venue(name: str, body: Body) -> bool:
    return body.facts.kind == "meeting" and _names_a_venue(
        name, body.language or body.profile.language
    )


@lexicon.derived
def _names_a_venue(name: str, likely: str) -> bool:
    if len(words := words_of(name.partition(",")[0])) < 2:
        return False
    language = guess_language(words, (likely,))
    head = vocabulary(language).head(words)
    # Many towns are named after a church, a spa or a park.
    venue = head and head.kind in _VENUES and (head.kind == "university" or len(words) > 2)
    return bool(venue) and not gazetteer.towns_called(name.partition(",")[0])


def _keys(form: Form) -> tuple[str, ...]:
    """A place without the larger one that may follow its comma."""
    return _keys_of_name(form.name)


@lru_cache(4096)
def _keys_of_name(name: str) -> tuple[str, ...]:
    return keys_of(in_latin_script(name).partition(",")[0])


def _before_link(keys: tuple[str, ...], body: Body) -> tuple[str, ...]:
    """What follows “on” or “near” in a place's name is a river or a region, and not the place."""
    return keys[:1] + tuple(takewhile(lambda key: not body.lists.is_link(key), keys[1:]))


def _all_names(place: Place) -> list[Form]:
    """Those that are stated, and those of the well-known town that it is."""
    place = in_order(place) if place[1:] else place
    for form in place:
        if others := _other_names(form.name):
            return [*place, *others]
    return list(place)


@lexicon.derived
def _other_names(name: str) -> list[Form]:
    return list(map(Form, dict.fromkeys(town_names(name.partition(",")[0]).values())))


def town_names(name: str) -> dict[str, str]:
    return _town((Form(name),), None)


def town_country(name: str) -> str | None:
    return next((country for country, _ in _towns().get(name, ())), None)


def _town(place: Place, country: str | None) -> dict[str, str]:
    """The names of a well-known town by language, its own under ""; if it is in that country."""
    for form in place:
        for code, names in _towns().get(form.name, ()):
            if country in (None, code):
                return names
    return {}


@lexicon.derived
def _towns() -> dict[str, list[tuple[str, dict[str, str]]]]:
    named: dict[str, list[tuple[str, dict[str, str]]]] = {}
    for country, listed in lexicon.table("towns").items():
        for own, exonyms in listed.items() if country != "adjectives" else ():
            for name in {own, *exonyms.values()}:
                named.setdefault(name, []).append((country, {"": own, **exonyms}))
    return named
