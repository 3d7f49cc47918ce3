"""One level of a heading: a form of the name is read, placed, shortened and qualified."""

from msgspec.structs import replace

from lod_authority.model.description import Description, Form
from lod_authority.model.languages import primary_language
from lod_authority.rules.bodies import (
    governments,
    naming,
    numerals,
    parts,
    places,
    seats,
    subordination,
)
from lod_authority.rules.bodies.context import Body, Element, Level, body_of, opening_capital
from lod_authority.rules.bodies.jurisdictions import jurisdiction
from lod_authority.rules.bodies.meetings import meeting, name_of_meeting
from lod_authority.rules.bodies.qualifiers import Position, qualifiers_of
from lod_authority.rules.bodies.superiors import Shortened, shorten
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import find, words_of
from lod_authority.rules.language.scripts import needs_no_table, to_latin
from lod_authority.rules.language.vocabulary import guess_language
from lod_authority.rules.trace import Trace

_BY_KIND = {"jurisdiction": jurisdiction, "meeting": meeting}


def read(facts: Description, form: Form, near: Description, trace: Trace) -> Body:
    """A form in Latin letters, without what is printed around it. `near` hints at its language."""
    text, conversion, language = form.name, None, primary_language(form.language)
    if not needs_no_table(text, form.language):
        text, conversion = to_latin(text, form.language, facts.country or near.country, trace)
    if not language:
        own = {each.language or "" for each in near.forms if each.type != "translated"}
        stated = (facts.language, near.language, *sorted(own))
        likely = (
            *map(primary_language, stated),
            *countries.official_languages(facts.country or near.country),
            trace.profile.language,
        )
        language = guess_language(words_of(text), tuple(filter(None, likely)))
    body = body_of(facts, form, trace.profile, language, text)
    body = replace(body, conversion=conversion, found=text, country_below=near.country)
    if not body.words:
        return body
    if form.language and facts.kind == "body" and not body.head:
        # A record may give the language in which a body published, and not that of its name.
        spoken = countries.official_languages(facts.country)
        others = (body.in_language(code) for code in spoken if code != language)
        body = next((other for other in others if other.head), body)
    body = parts.set_apart(body, trace)
    return name_of_meeting(body, trace) if facts.kind == "meeting" else body


def level_of(body: Body, trace: Trace) -> Level:
    if not body.words:
        trace.cite("body", "the name has no words, and stands as it was found")
        level = Level(body.facts, None, (Element(body.text),), (), trace)
    else:
        level = _BY_KIND.get(body.facts.kind, _corporate)(body, trace)
    names = tuple(dict.fromkeys((body.found, body.text, *level.names)))
    return replace(level, names=names, language=body.language, conversion=body.conversion)


def _corporate(body: Body, trace: Trace) -> Level:
    profile = body.profile
    names = [body.text]
    body = _named(body, trace)
    names.append(body.text)
    if body.above:
        body, position = _placed(body, trace)
    else:
        position = Position(None, subordination.kind_of(body))
        body = _with_seat(body, position.kind, trace)
        _account_for_own_name(body, position.kind, trace)
    names.append(body.text)

    if _gives_up_place(body, position):
        aside = trace.aside() if position.kind == "embassy" else trace
        shorter = places.take_closing_place(body, aside)
        if shorter.place_taken and aside is not trace:
            trace.cite("mission", "the town leaves the name, since the host country is added")
        # What the rules for names have left as it was needs no second pass.
        untouched = shorter.text == names[0] == names[1]
        body = shorter if untouched else _named(shorter, trace.aside())
    if position.under and position.kind == "embassy":
        body = _without_host(body, trace)
    names.append(body.text)
    parts.doubt_leftovers(body, trace)
    qualifiers = qualifiers_of(body, position, trace)
    if profile.follows("numbers-in-words"):
        body = numerals.spell_out(body, trace)
    if position.under and profile.follows("fields-of-study"):
        body = naming.adjective_first(body, trace)
    if position.under and profile.follows("ordinal-last"):
        body = numerals.ordinal_last(body, trace)
    under = position.under
    element = Element(opening_capital(body.text) if under else body.text, qualifiers)
    elements = (*(under.elements if under else ()), element)
    return Level(
        body.facts, position.kind, elements, tuple(names), trace, bool(under and under.governmental)
    )


def _named(body: Body, trace: Trace) -> Body:
    for rule in body.profile.body["name"]:
        body = naming.RULES[rule](body, trace)
    return body


def _account_for_own_name(body: Body, kind: str | None, trace: Trace) -> None:
    trace.cite("body", "the name is taken in the order in which the body uses it")
    if kind == "parish":
        trace.cite("church-local", "a local church body is entered under its own name")
    elif kind in ("institution", "facility") and body.words[0].key.startswith(("statn", "drzavn")):
        trace.cite("institution", "it is an institution of the state, and not an organ")


def _with_seat(body: Body, kind: str | None, trace: Trace) -> Body:
    """With the seat that its name shows, where the heading has a use for it."""
    if body.above and kind in governments.MISSIONS:
        return governments.with_host(seats.with_seat(body, trace.aside(), abroad=True), trace)
    wanted = body.profile.follows("closing-place") and body.facts.scope == "local"
    if wanted or (body.above and kind == "court"):
        body = seats.with_seat(body, trace)
    return seats.with_seat_of_university(body, trace) if wanted and kind == "faculty" else body


def _placed(body: Body, trace: Trace) -> tuple[Body, Position]:
    """Whose subheading the body is, and its name as it stands there."""
    name = shorten(body, [*body.above, *body.beside])
    facts = _with_seat(name.body, subordination.kind_of(name.body), trace).facts
    if facts is not body.facts:
        body, name = replace(body, facts=facts), _knowing(name, facts)
    placeless = places.take_closing_place(name.body, trace.aside()) if facts.place else name.body
    judged = name if placeless is name.body else name._replace(body=placeless)
    if body.beside and name.superior:
        judged = judged._replace(superior=body.above[-1])
    kind = subordination.kind_of(judged.body)
    under = subordination.decide(judged, kind, trace)
    if under:
        trace.adopt(under.trace)
        dropped, body = name.dropped, name.body
    elif name.in_full and (kind == "faculty" or not subordination.is_general(name.without_bodies)):
        dropped = tuple(each for each in name.dropped if each[0] == "parent-dropped")
        body = name.without_bodies
    else:
        dropped = ()
    if not under and name.jurisdiction:  # its town is still in its name
        body = _with_seat(body, kind, trace)
    for finding, words in dropped:
        of_an_organ = finding == "parent-dropped" and under and under.governmental
        trace.cite("organ-dropped" if of_an_organ else finding, f"{words} is left out")
    return body, Position(under, kind, name.jurisdiction)


def _knowing(name: Shortened, facts: Description) -> Shortened:
    short, partly = (replace(each, facts=facts) for each in (name.body, name.without_bodies))
    return name._replace(body=short, without_bodies=partly)


def _gives_up_place(body: Body, position: Position) -> bool:
    if position.under and position.kind in ("court", *governments.MISSIONS):
        return True
    # A national or an international body is not qualified by its seat, so its name keeps it.
    return body.profile.follows("closing-place") and body.facts.scope == "local"


def _without_host(body: Body, trace: Trace) -> Body:
    host = body.facts.host
    for noun in countries.nouns(host, body.language) if host else ():
        span = find(noun, body.words)
        if span and span.start:
            span = body.linked(range(span.start, len(body.words)), "at", "of", "articles")
            trace.cite("mission", f"{body.quote(span)} leaves the name and becomes a qualifier")
            return body.without(span)
    return body
