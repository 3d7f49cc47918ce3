"""The hierarchy that a name shows as it is printed (ZNAČKA 3.4, 3.7; AACR2R 24.13, 24.18).

Each reading gives the description that a cataloguer would have typed, with its `parents` or its
`kind`. The other rules then work on that.
"""

import re

from msgspec.structs import replace

from lod_authority.model.description import Description, Form, in_order
from lod_authority.model.limits import MOST_LEVELS
from lod_authority.model.qualifiers import has_own_stop, split_qualifiers
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import places, subordination, towns
from lod_authority.rules.bodies.context import Body
from lod_authority.rules.bodies.governments import municipality_in, state_in, state_of
from lod_authority.rules.bodies.jurisdictions import looks_like_jurisdiction
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.language.nominative import declines, nominative
from lod_authority.rules.language.vocabulary import UNITS
from lod_authority.rules.trace import Trace

_BREAK = re.compile(r"(?:[.,;]| [-–—/>]) (?![^()]*\))")
_OF_A_STATE = ("ministry", "government", "legislature", "court")
_DEPENDENT = (*subordination.PARTS, *subordination.ORGANS, "faculty")
_ONLY_OFFICIAL = ("ministry", "court", "embassy", "consulate")
_SUPERIORS = ("university", "faculty", "institution", "facility", "ministry", "legislature")


def as_described(body: Body, trace: Trace) -> Description:
    """For a body that has no stated parents."""
    facts = body.facts
    if facts.kind != "body" or facts.co_parents or not body.words:
        return facts
    if typed := _typed_hierarchy(body, trace):
        return typed
    if facts.category or facts.function == "institution" or facts.scope == "international":
        return facts
    for reading in (_territory, _named_superior, _organ, _diocese):
        if described := reading(body, trace):
            return described
    _doubt_independence(body, trace)
    return facts


def _typed_hierarchy(body: Body, trace: Trace) -> Description | None:
    """Several levels in one name, from the top or, as in an address, from the bottom."""
    levels = [body.named(text) for text in _levels(body)]
    if not 1 < len(levels) <= MOST_LEVELS:
        return None
    if levels[0].kind in ("division", "faculty") and levels[-1].kind in ("university", "ministry"):
        levels.reverse()
    *above, own = levels
    listed = ", ".join(f"“{level.text}”" for level in above)
    trace.doubt(f"“{own.text}” was taken to be part of {listed}; give its superiors in “parents”.")
    forms = (replace(f, name=own.text) if f is body.form else f for f in body.facts.forms)
    facts = replace(body.facts, forms=tuple(forms))
    return _under(facts, above)


def _levels(body: Body) -> list[str]:
    text, levels, start = body.text, [], 0
    breaks = list(_BREAK.finditer(text))
    for at, mark in enumerate(breaks):
        end = breaks[at + 1].start() if breaks[at + 1 :] else len(text)
        upper, lower = text[start : mark.start()], text[mark.end() : end]
        if words_of(upper) and _are_levels(body.named(upper), mark[0], lower):
            levels.append(upper)
            start = mark.end()
    return [*levels, text[start:]]


def _are_levels(upper: Body, mark: str, text: str) -> bool:
    if not text[:1].isupper() or (mark == ". " and has_own_stop(f"{upper.text}.")):
        return False
    lower = upper.named(text)
    if (
        not lower.head
        or towns.town_called(text)
        or places.same_place(upper.facts.place, ((Form(text),),))
    ):
        return False
    if looks_like_jurisdiction(upper) or upper.text.endswith(")"):
        return True
    # A lone word before a comma begins a list, and a short one before a stop is an abbreviation.
    last = upper.words[-1].text
    if mark == ". " and len(last) < 4 and not last.isupper():
        return False
    whole = bool(upper.head) and (len(upper.words) > 1 or mark == ". ")
    return whole or lower.kind in subordination.PARTS


def _under(facts: Description, above: list[Body]) -> Description:
    """A town that closes a superior's name is taken for the seat of all below it."""
    parents: list[Description] = []
    place, country = facts.place, facts.country
    for level in above:
        parent = Description((Form(level.text, level.form.language),), kind="body")
        if territory := not parents and _qualified_territory(level):
            parent = territory
        elif not looks_like_jurisdiction(level):
            found = towns.closing_town(level.words)
            if found and not place and country in (None, found[0].country):
                place, country = ((Form(found[0].name),),), found[0].country
            # A faculty stands by itself in some codes, and then needs its seat.
            if place and level.kind == "faculty":
                parent = replace(parent, place=place, country=country)
        parents.append(parent)
    return replace(facts, parents=tuple(parents), place=place, country=country)


def _qualified_territory(level: Body) -> Description | None:
    """A unit that is typed as its heading: with its country, and perhaps its kind."""
    name, added = split_qualifiers(level.text)
    if not added or level.named(name).head:
        return None
    if not (country := countries.country_by_noun(added[0], level.profile.language)):
        return None
    kind = added[1] if added[1:] else level.profile.words["town"]
    return Description((Form(name),), kind="jurisdiction", country=country, category={"": kind})


def _territory(body: Body, trace: Trace) -> Description | None:
    """A state or a unit under its official name is a jurisdiction (3.4.1.1, 3.4.2.1)."""
    words, lists = body.words, body.lists
    unit = next(lists.terms(words, UNITS), None)
    if unit and unit.span.start:
        named = unit.kind in ("region", "county") and unit.span.stop == len(words) and not body.head
        named = named and declines(body.language) and len(words) < 4
    else:
        # “Obec architektů” is a society, and one bare name of a country may be a band's.
        proper = any(word.text[0].isupper() for word in words[unit.span.stop :]) if unit else False
        rest = [w for w in words if not (lists.has(w.key, "state") or lists.is_link(w.key))]
        formal = not unit and len(rest) < 3 and any(lists.has(w.key, "state") for w in words)
        named = (proper or formal) and looks_like_jurisdiction(body)
    if not named:
        return None
    trace.doubt(f"“{body.text}” was taken for a jurisdiction; if it is one, give it that “kind”.")
    town = towns.closing_town(words)
    country = body.facts.country or (town[0].country if town else None)
    return replace(body.facts, kind="jurisdiction", country=country)


def _named_superior(body: Body, trace: Trace) -> Description | None:
    """A unit whose name ends with that of its superior (3.7.2.1; 24.13 type 6)."""
    head, words = body.head, body.words
    if not head or head.kind not in (*_DEPENDENT, "institution", "facility"):
        return None
    for at in range(head.span.stop, len(words)):
        if not words[at].text[0].isupper() or not (superior := _superior_from(body, at)):
            continue
        if head.kind in _DEPENDENT and declines(body.language):
            trace.doubt(
                f"“{superior.text}” was read from the name as the superior; give it in “parents”."
            )
            return _under(body.facts, [superior])
        # A library or an institute may as well be known by the whole of its name.
        if head.kind in _DEPENDENT or at == head.span.stop:
            trace.doubt(f"If the body is part of “{superior.text}”, give that in “parents”.")
            return body.facts
    return None


def _superior_from(body: Body, at: int) -> Body | None:
    before, rest = body.words[at - 1], body.text[body.words[at].start :]
    if declines(body.language):
        text = not body.lists.is_link(before.key) and nominative(rest, body.lists, _SUPERIORS)
        return body.named(text) if text and len(words_of(text)) > 1 else None
    superior = body.named(rest)
    linked = body.lists.has(before.key, "of", "articles") and len(superior.words) > 1
    return superior if linked and superior.kind in ("university", "ministry") else None


def _organ(body: Body, trace: Trace) -> Description | None:
    """An organ stands under the jurisdiction whose it is (3.7.4.1; 24.18)."""
    facts, kind = body.facts, subordination.kind_of(body)
    if kind not in (*subordination.ORGANS, "division"):
        return None
    if named := state_in(body):
        parent = named.jurisdiction
        sure = named.by_title and _is_surely_an_organ(body, kind, named.span)
    elif unit := municipality_in(body):
        parent, sure = unit, False
    elif facts.country and kind in _OF_A_STATE and _may_be_of_the_state(body, facts.country):
        parent, sure = state_of(facts.country, body), False
    else:
        return None
    if not sure:
        trace.doubt(
            f"“{body.text}” was taken for an organ of “{parent.forms[0].name}”; "
            "“parents” or “function” settles it."
        )
    facts = replace(facts, parents=(parent,))
    if kind in ("embassy", "consulate"):
        return _with_host(replace(body, facts=replace(facts, country=parent.country)), trace)
    return _with_seat(facts, body) if kind == "court" else facts


def _is_surely_an_organ(body: Body, kind: str | None, state: range) -> bool:
    """A children's parliament and a salvation army name their state too."""
    if not (head := body.head) or kind == "division":
        return False
    alone = len(head.span) + len(state) == len(body.words)
    return alone or kind in _ONLY_OFFICIAL or (kind == "office" and not head.span.start)


def _may_be_of_the_state(body: Body, country: str) -> bool:
    """Not if a word points to a town, or to anything else that has a name."""
    head, words = body.head, body.words
    if not head or any(word.text.lower() in lexicon.words("local-government") for word in words):
        return False
    if head.kind == "court":
        return not any(word.key.startswith(tuple(lexicon.words("supranational"))) for word in words)
    others = [word for at, word in enumerate(words) if at not in head.span]
    if head.kind == "ministry":
        return not head.span.start or not declines(body.language)
    return all(countries.is_adjective(word.key, country) for word in others)


def _with_seat(facts: Description, body: Body) -> Description:
    found = None if facts.place else towns.closing_town(body.words)
    return replace(facts, place=((Form(found[0].name),),)) if found else facts


def _with_host(body: Body, trace: Trace) -> Description:
    """A mission's name ends with the country or the town that it is sent to."""
    facts = _with_seat(body.facts, body)
    if facts.host:
        return facts
    words = body.words
    starts = (at + 1 for at, word in enumerate(words) if body.lists.has(word.key, "at"))
    where = words[next(starts, len(words)) :]
    if named := next(countries.named_in(where, body.language), None):
        return replace(facts, host=named)
    if not (town := facts.place and towns.town_called(in_order(facts.place[0])[0].name)):
        return facts
    if body.kind == "embassy":
        trace.doubt(f"The embassy's “host” was taken to be the country of {town.name}.")
    return replace(facts, host=town.country)


def _diocese(body: Body, trace: Trace) -> Description | None:
    """A regional unit stands under its church (3.8.2.2; 24.27)."""
    if not any(word.text.lower() in lexicon.words("catholic-sees") for word in body.words):
        return None
    if body.kind != "diocese" or any(word.key.startswith("pravoslav") for word in body.words):
        return None
    church = body.profile.words["catholic-church"]
    trace.doubt(f"“{body.text}” was taken to be Catholic; give its church in “parents”.")
    parents = (Description((Form(church),), kind="body"),)
    return _with_seat(replace(body.facts, parents=parents), body)


def _doubt_independence(body: Body, trace: Trace) -> None:
    kind = subordination.kind_of(body)
    if kind == "office" and subordination.begins_with_place(body):
        return
    of_a_university = kind == "faculty" and body.profile.follows("fields-of-study")
    if of_a_university or kind in (*subordination.ORGANS, "division", "diocese"):
        trace.doubt(
            f"“{body.text}” seems to be part of a jurisdiction or of another body; "
            "give that in “parents”, or “function: institution” if it stands alone."
        )
