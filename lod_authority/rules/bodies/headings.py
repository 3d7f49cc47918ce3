"""The way from the description of a body, a jurisdiction or a meeting to its heading."""

from contextlib import suppress

from msgspec.structs import replace

from lod_authority.model.description import Description, Form, in_order
from lod_authority.model.heading import AccessPoint, Identity, Implied, NoHeadingError
from lod_authority.model.limits import MOST_LEVELS
from lod_authority.model.marc import Field
from lod_authority.rules.bodies import (
    choice,
    governments,
    naming,
    places,
    printed,
)
from lod_authority.rules.bodies.context import Body, Element, Level, body_of, field_of
from lod_authority.rules.bodies.jurisdictions import looks_like_jurisdiction
from lod_authority.rules.bodies.levels import level_of, read
from lod_authority.rules.bodies.qualifiers import own_institution
from lod_authority.rules.language.inflection import first_word
from lod_authority.rules.language.scripts import needs_no_table, to_latin
from lod_authority.rules.language.vocabulary import vocabulary
from lod_authority.rules.trace import Trace


def body_identity(facts: Description, trace: Trace) -> Identity:
    """Raises `NoHeadingError` for a meeting with no name."""
    profile = trace.profile
    stated = in_order(facts.forms)
    chosen = choice.choose(facts, profile.body["choice"], choice.RULES, trace)
    body = read(facts, chosen, facts, trace)
    if not facts.parents:
        body = printed.as_described(body, trace)
    if body.facts.parents or body.facts.co_parents:
        body = replace(body, above=_hierarchy(body, trace), beside=_beside(body))
    above, level = body.above, level_of(body, trace)
    field = field_of(level, profile.style)
    plain = level_of(body.knowing(namesake=0), trace.aside()) if facts.namesake else level
    text = field.text
    name = text if plain is level else field_of(plain, profile.style).text

    variants: dict[str, AccessPoint] = {}
    parents = (*above[-1:], *body.beside)
    implied = [Implied("part-of", each.facts, field_of(each, profile.style)) for each in parents]
    # The other forms are of the same body, so what its name showed holds for them too.
    known = body.facts if body.facts.kind == "meeting" else level.facts
    for variant in _references(level, chosen, above, is_heading=True):
        variants.setdefault(variant.text, variant)
    for form in stated:
        if form is chosen:
            continue
        with suppress(NoHeadingError):
            other = _other(known, form, body)
            if form.type == "former":
                earlier = replace(facts, id=form.id, forms=(form,))
                implied.append(Implied("predecessor", earlier, field_of(other, profile.style)))
                trace.cite("new-name", f"“{implied[-1].field.text}” is linked as the earlier name")
            else:
                for variant in _references(other, form, above, is_heading=False):
                    variants.setdefault(variant.text, variant)
    for acronym in body.acronyms:
        form = Form(acronym, chosen.language, type="acronym")
        variants.setdefault(
            acronym, _reference(Field(field.tag, "2 ", (("a", acronym),)), level, form)
        )
    variants.pop(text, None)

    parent = (
        own_institution(above) if len(plain.elements) == 1 and body.facts.kind == "body" else None
    )
    by_parent = parent and "institution" in profile.body["qualifiers"]
    return Identity(
        heading=AccessPoint(field, chosen, trace.cited(), level.conversion),
        name=" ".join([name, *[n for lv in above if (n := lv.elements[-1].name) not in name]]),
        shared_name=f"{plain.elements[0].name} ({parent})" if by_parent else name,
        display=_emphasised(text, level, above) if profile.style.emphasis else text,
        variants=tuple(variants.values()),
        forms=stated,
        review=trace.review(),
        implied=tuple(implied),
    )


def _other(facts: Description, form: Form, chosen: Body) -> Level:
    trace = Trace(chosen.profile)
    body = read(facts, form, facts, trace)
    return level_of(replace(body, above=chosen.above, beside=chosen.beside, main=chosen), trace)


def _hierarchy(child: Body, trace: Trace, depth: int = 0) -> tuple[Level, ...]:
    """The child's superiors, below those that the name of the highest shows."""
    levels: tuple[Level, ...] = ()
    facts = child.facts
    for parent in facts.parents:
        if facts.namesake > 1 and levels and parent is facts.parents[-1]:
            parent = replace(parent, namesake=1)  # nothing of its own tells it apart
        own = Trace(child.profile)
        body = _superior(parent, child, not levels, own)
        if not levels and depth < MOST_LEVELS and not parent.parents:
            guesses = trace.aside()
            placed = printed.as_described(body, guesses, doubting=False)
            if placed.facts.parents:
                trace.adopt(replace(guesses, alternatives=[]))
                levels, body = _hierarchy(placed, trace, depth + 1), placed.knowing(parents=())
        levels += (_as_superior(replace(body, above=levels) if levels else body, child, own),)
    return levels


def _beside(child: Body) -> tuple[Level, ...]:
    if not child.facts.co_parents:
        return ()
    traces = [(parent, Trace(child.profile)) for parent in child.facts.co_parents]
    return tuple(
        [_as_superior(_superior(each, child, True, own), child, own) for each, own in traces]
    )


def _superior(parent: Description, child: Body, highest: bool, trace: Trace) -> Body:
    """A parent that is given by its name alone is what and where that name shows."""
    form = choice.choose(parent, trace.profile.body["choice"], choice.RULES, trace)
    body = read(parent, form, replace(child.facts, country=child.likely_country), trace)
    if parent.language or body.facts.country or body.facts.kind != "body":
        return body
    if highest and looks_like_jurisdiction(there := body.knowing(country=child.likely_country)):
        return there.knowing(kind="jurisdiction")
    if highest and (unit := governments.as_unit(body, child)):
        return read(unit, unit.forms[0], child.facts, trace)
    if not body.facts.place and child.facts.kind == "body":
        seated = body.knowing(place=child.facts.place, country=child.likely_country)
        if places.take_closing_place(seated, trace.aside()).place_taken:
            return seated
    return body


def _as_superior(body: Body, child: Body, trace: Trace) -> Level:
    parent = body.facts
    if not body.form.language:
        body = replace(body, form=replace(body.form, language=body.language))
    try:
        level = level_of(replace(body, beside=_beside(body), seat_below=child.facts.place), trace)
    except NoHeadingError:
        return Level(parent, "meeting", (Element(body.text, subfield="e"),), (body.text,), trace)
    trace.alternatives.clear()  # their facts are the superior's, and not those of the description
    others = [
        form.name
        if needs_no_table(form.name, form.language)
        else to_latin(form.name, form.language, parent.country, trace.aside()).text
        for form in parent.forms
    ]
    return replace(level, names=tuple(dict.fromkeys([*level.names, *others])))


def _references(
    level: Level, form: Form, above: tuple[Level, ...], is_heading: bool
) -> list[AccessPoint]:
    """From the form as a heading, from it as it was found, and from the parent that it omits."""
    profile, element, found = level.trace.profile, level.elements[-1], level.names[0]
    if is_heading and not above and found == element.name:
        return []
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
    return [_reference(field, level, form) for field in fields]


def _reference(field: Field, level: Level, form: Form) -> AccessPoint:
    trace = Trace(level.trace.profile, level.trace.home, level.trace.steps.copy())
    trace.cite("body-reference", "a form that is not the heading gets a reference")
    return AccessPoint(field, form, trace.cited(), level.conversion)


def _emphasised(heading: str, level: Level, above: tuple[Level, ...]) -> str:
    """The entry word in capitals: the first, or the one after an article that had to stay."""
    if not (word := first_word(heading)):
        return heading
    top = next((each for each in above if each.elements == level.elements[:1]), level)
    if top.kind != "jurisdiction" and naming.is_article(word, vocabulary(top.language)):
        name = body_of(top.facts, top.facts.forms[0], top.trace.profile, top.language, heading)
        word = name.words[naming.opens_with_article(name)]
    return heading[: word.start] + word.text.upper() + heading[word.end :]
