"""The way from the description of a body, a jurisdiction or a meeting to its heading."""

from contextlib import suppress

from msgspec.structs import replace

from lod_authority.model.description import Description, Form, in_order
from lod_authority.model.heading import AccessPoint, Identity, Implied, NoHeadingError
from lod_authority.model.languages import primary_language
from lod_authority.model.marc import Field
from lod_authority.rules.bodies import choice, naming, numerals, places, printed, subordination
from lod_authority.rules.bodies.context import Body, Element, Level, field_of, opening_capital
from lod_authority.rules.bodies.jurisdictions import jurisdiction, looks_like_jurisdiction
from lod_authority.rules.bodies.meetings import meeting
from lod_authority.rules.bodies.qualifiers import Position, own_institution, qualifiers_of
from lod_authority.rules.bodies.superiors import shorten
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import find, words_of
from lod_authority.rules.language.scripts import to_latin
from lod_authority.rules.language.vocabulary import guess_language
from lod_authority.rules.profile import Profile
from lod_authority.rules.trace import Trace

_BY_KIND = {"jurisdiction": jurisdiction, "meeting": meeting}


def body_identity(facts: Description, trace: Trace) -> Identity:
    """Raises `NoHeadingError` for a meeting with no name."""
    profile = trace.profile
    stated = in_order(facts.forms)
    chosen = choice.choose(facts, profile.body["choice"], choice.RULES, trace)
    at = facts.forms.index(chosen)
    facts = _with_superiors(facts, chosen, trace)
    chosen, above = facts.forms[at], _hierarchy(facts, profile)
    beside = _beside(facts, profile)
    level = _level(facts, chosen, above, beside, trace)
    heading = _access_point(level, chosen)
    plain = (
        _level(replace(facts, namesake=0), chosen, above, beside, trace.aside())
        if facts.namesake
        else level
    )
    text = heading.text
    name = text if plain is level else field_of(plain, profile.style).text

    variants: dict[str, AccessPoint] = {}
    parents = (*above[-1:], *beside)
    implied = [Implied("part-of", each.facts, field_of(each, profile.style)) for each in parents]
    for form in sorted(in_order(facts.forms), key=lambda form: form is not chosen):
        with suppress(NoHeadingError):
            other = level if form is chosen else _level(facts, form, above, beside, trace.aside())
            if form.type == "former" and form is not chosen:
                earlier = replace(facts, id=form.id, forms=(form,))
                implied.append(Implied("predecessor", earlier, field_of(other, profile.style)))
                trace.cite("new-name", f"“{implied[-1].field.text}” is linked as the earlier name")
            else:
                for variant in _references(other, form, above, form is chosen):
                    variants.setdefault(variant.text, variant)
    variants.pop(text, None)

    parent = own_institution(above) if len(plain.elements) == 1 and facts.kind == "body" else None
    by_parent = parent and "institution" in profile.body["qualifiers"]
    return Identity(
        heading=replace(heading, steps=trace.cited()),
        name=" ".join([name, *(n for lv in above if (n := lv.elements[-1].name) not in name)]),
        shared_name=f"{plain.elements[0].name} ({parent})" if by_parent else name,
        display=_emphasised(text, level, above) if profile.style.emphasis else text,
        variants=tuple(variants.values()),
        forms=stated,
        review=trace.review(),
        implied=tuple(implied),
    )


def _with_superiors(facts: Description, form: Form, trace: Trace) -> Description:
    """With the hierarchy that the name shows, and that which the highest superior's shows."""
    if not facts.parents:
        facts = printed.as_described(_body(facts, form, (), trace.aside(), facts), trace)
    if not facts.parents:
        return facts
    top, *below = facts.parents
    form = choice.choose(top, trace.profile.body["choice"], choice.RULES, trace.aside())
    body = _in(top.country or facts.country, _body(top, form, (), trace.aside(), facts))
    aside = trace.aside()
    read = printed.as_described(body, aside)
    if not read.parents:
        return facts
    trace.adopt(aside)
    return replace(facts, parents=(*read.parents, replace(read, parents=()), *below))


def _hierarchy(facts: Description, profile: Profile) -> tuple[Level, ...]:
    levels: tuple[Level, ...] = ()
    for parent in facts.parents:
        if facts.namesake > 1 and levels and parent is facts.parents[-1]:
            parent = replace(parent, namesake=1)  # nothing of its own tells it apart
        levels += (_superior(parent, facts, levels, profile),)
    return levels


def _beside(facts: Description, profile: Profile) -> tuple[Level, ...]:
    return tuple([_superior(each, facts, (), profile) for each in facts.co_parents])


def _superior(
    parent: Description, child: Description, above: tuple[Level, ...], profile: Profile
) -> Level:
    trace = Trace(profile)
    form = choice.choose(parent, profile.body["choice"], choice.RULES, trace)
    body = _body(parent, form, above, trace.aside(), child)
    if not parent.language and not parent.country:
        # A parent that is given by its name alone is what and where that name shows.
        if (
            not above
            and parent.kind == "body"
            and looks_like_jurisdiction(_in(child.country, body))
        ):
            parent = replace(parent, kind="jurisdiction", country=child.country)
        elif not parent.place and child.kind == "body":
            seated = replace(body, facts=replace(parent, place=child.place, country=child.country))
            if places.take_closing_place(seated, trace.aside()).place_taken:
                parent = seated.facts
    form = replace(form, language=form.language or body.language)
    try:
        level = _level(parent, form, above, _beside(parent, profile), trace)
    except NoHeadingError:
        return Level(parent, "meeting", (Element(body.text, subfield="e"),), (body.text,), trace)
    others = [
        to_latin(f.name, f.language, parent.country, trace.aside()).text for f in parent.forms
    ]
    return replace(level, names=tuple(dict.fromkeys([*level.names, *others])))


def _in(country: str | None, body: Body) -> Body:
    return replace(body, facts=replace(body.facts, country=country))


def _body(
    facts: Description, form: Form, above: tuple[Level, ...], trace: Trace, near: Description
) -> Body:
    text, conversion = to_latin(form.name, form.language, near.country, trace)
    language = primary_language(form.language)
    if not language:
        own = {each.language or "" for each in near.forms if each.type != "translated"}
        stated = (near.language, *sorted(own))
        likely = (
            *map(primary_language, stated),
            *countries.official_languages(near.country),
            trace.profile.language,
        )
        language = guess_language(words_of(text), tuple(filter(None, likely)))
    return Body(facts, form, trace.profile, above, language, text, conversion)


def _level(
    facts: Description,
    form: Form,
    above: tuple[Level, ...],
    beside: tuple[Level, ...],
    trace: Trace,
) -> Level:
    body = replace(_body(facts, form, above, trace, facts), beside=beside)
    if not body.words:
        trace.cite("body", "the name has no words, and stands as it was found")
        level = Level(facts, None, (Element(body.text),), (), trace)
    else:
        level = _BY_KIND.get(facts.kind, _corporate)(body, trace)
    names = tuple(dict.fromkeys([body.text, *level.names]))
    return replace(level, names=names, language=body.language, conversion=body.conversion)


def _corporate(body: Body, trace: Trace) -> Level:
    profile, facts = body.profile, body.facts
    names = [body.text]
    body = _named(body, trace)
    names.append(body.text)
    position = Position(None, subordination.kind_of(body))
    if body.above:
        body, position = _placed(body, trace)
    else:
        trace.cite("body", "the name is taken in the order in which the body uses it")
    names.append(body.text)

    if _gives_up_place(body, position):
        body = _named(places.take_closing_place(body, trace), trace.aside())
    if position.under and position.kind == "embassy":
        body = _without_host(body, trace)
    names.append(body.text)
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
        facts, position.kind, elements, tuple(names), trace, bool(under and under.governmental)
    )


def _named(body: Body, trace: Trace) -> Body:
    for rule in body.profile.body["name"]:
        body = naming.RULES[rule](body, trace)
    return body


def _placed(body: Body, trace: Trace) -> tuple[Body, Position]:
    """Whose subheading the body is, and its name as it stands there."""
    name = shorten(body, [*body.above, *body.beside])
    judged = name._replace(body=places.take_closing_place(name.body, trace.aside()))
    if body.beside and name.superior:
        judged = judged._replace(superior=body.above[-1])
    kind = subordination.kind_of(judged.body)
    under = subordination.decide(judged, kind, trace)
    if under:
        trace.adopt(under.trace)
        dropped, body = name.dropped, name.body
    elif name.in_full and not subordination.is_general(name.without_bodies):
        dropped = tuple(each for each in name.dropped if each[0] == "parent-dropped")
        body = name.without_bodies
    else:
        dropped = ()
    for finding, words in dropped:
        trace.cite(finding, f"{words} is left out")
    return body, Position(under, kind, name.jurisdiction)


def _gives_up_place(body: Body, position: Position) -> bool:
    if position.under and position.kind in ("court", "embassy", "consulate"):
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


def _access_point(level: Level, form: Form) -> AccessPoint:
    trace = level.trace
    return AccessPoint(field_of(level, trace.profile.style), form, trace.cited(), level.conversion)


def _references(
    level: Level, form: Form, above: tuple[Level, ...], is_heading: bool
) -> list[AccessPoint]:
    """From the form as a heading, from it as it was found, and from the parent that it omits."""
    profile, element, found = level.trace.profile, level.elements[-1], level.names[0]
    fields = [] if is_heading else [field_of(level, profile.style)]
    if (
        found.casefold() != element.name.casefold()
        and level.kind != "meeting"
        and not level.facts.act
    ):
        indicator = "1 " if level.kind == "jurisdiction" else "2 "
        fields.append(Field("110", indicator, (("a", found),)))
    if above and len(level.elements) == 1 and level.kind not in ("meeting", "jurisdiction"):
        parent = above[-1]
        under = replace(parent, elements=(*parent.elements, Element(element.name)))
        if parent.kind != "jurisdiction":
            fields.append(field_of(under, profile.style))
    if not fields:
        return []
    trace = replace(level.trace, steps=list(level.trace.steps))
    trace.cite("body-reference", "a form that is not the heading gets a reference")
    return [AccessPoint(field, form, trace.cited(), level.conversion) for field in fields]


def _emphasised(heading: str, level: Level, above: tuple[Level, ...]) -> str:
    """The entry word in capitals: the first, or the one after an article that had to stay."""
    words = words_of(heading)
    if not words:
        return heading
    top = next((each for each in above if each.elements == level.elements[:1]), level)
    name = Body(top.facts, top.facts.forms[0], top.trace.profile, (), top.language, heading)
    word = words[top.kind != "jurisdiction" and naming.opens_with_article(name)]
    return heading[: word.start] + word.text.upper() + heading[word.end :]
