"""The hierarchy that a name shows as it is printed (ZNAČKA 3.4, 3.7; AACR2R 24.13, 24.18).

Each reading gives the body with the `parents` or the `kind` that a cataloguer would have typed.
The other rules then work on that.
"""

import re

from msgspec.structs import replace

from lod_authority.model.description import Description, Form
from lod_authority.model.limits import MOST_LEVELS
from lod_authority.model.qualifiers import has_own_stop
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import (
    governments,
    naming,
    places,
    reach,
    subordination,
    towns,
    unnamed,
)
from lod_authority.rules.bodies.context import Body, opening_capital
from lod_authority.rules.bodies.jurisdictions import looks_like_jurisdiction
from lod_authority.rules.language import countries, numbers
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.language.nominative import declines, nominative
from lod_authority.rules.language.vocabulary import UNITS
from lod_authority.rules.trace import Trace

_BREAK = re.compile(r"(?:[.,;]| [-–—/>]) (?![^()]*\))")
_QUOTED_THEME = re.compile(' ["„“»]\\w+ ')
_LOWER = (*subordination.PARTS, "faculty")
_DEPENDENT = (*_LOWER, *subordination.ORGANS)
_SUPERIORS = (
    *("university", "faculty", "institution", "facility", "ministry", "legislature"),
    *("office", "government", "military"),
)
_ADJECTIVES = ("ega", "oga", "og", "eho", "iho", "ske", "ski", "cke", "skej")  # in an oblique case
_ALONE = {"function": "institution"}


def as_described(body: Body, trace: Trace, doubting: bool = True) -> Body:
    """For a body or a meeting that has no stated parents. A superior needs no `doubting`."""
    facts = body.facts
    if facts.kind == "meeting" and not facts.category:
        return _meeting_of_body(body, trace) or body
    if facts.kind != "body" or facts.co_parents or not body.words:
        return body
    if facts.function == "institution":
        return body
    if typed := _typed_hierarchy(body, trace):
        return typed
    if facts.category or facts.scope == "international":
        return body
    for reading in (_territory, _named_superior, governments.organ, _diocese):
        if described := reading(body, trace):
            return described
    if doubting:
        _doubt_independence(body, trace)
    return body


def _typed_hierarchy(body: Body, trace: Trace) -> Body | None:
    """Several levels in one name, from the top or, as in an address, from the bottom."""
    if not 1 < len(texts := _levels(body)) <= MOST_LEVELS:
        return None
    levels = [body.named(opening_capital(text)) for text in texts]
    if levels[0].kind in ("division", "faculty") and levels[-1].kind in ("university", "ministry"):
        levels.reverse()
    *above, own = levels
    listed = ", ".join(f"“{level.text}”" for level in above)
    whole = levels[0].kind not in (None, *_LOWER) or looks_like_jurisdiction(levels[0])
    if whole and all(level.kind in _LOWER for level in levels[1:]):
        trace.cite("body", f"the name shows that “{own.text}” is part of {listed}")
    else:
        trace.doubt(f"“{own.text}” was taken to be part of {listed}; “parents” settles it.")
        trace.alternative(_ALONE)
    forms = (replace(f, name=own.text) if f is body.form else f for f in body.facts.forms)
    return _under(own.knowing(forms=tuple(forms)), above)


def _levels(body: Body) -> list[str]:
    text, levels, start = body.text, [], 0
    marks = () if text.replace(" ", "").isalpha() else _BREAK.finditer(text)
    breaks = [mark.span() for mark in marks] or _unmarked_breaks(body)
    for at, (before, after) in enumerate(breaks[: 2 * MOST_LEVELS]):
        end = breaks[at + 1][0] if breaks[at + 1 :] else len(text)
        upper, lower = text[start:before], text[after:end]
        if lower.isdigit() or numbers.roman_value(lower):  # an ordinal opens the next level
            lower = text[after : breaks[at + 2][0] if breaks[at + 2 :] else len(text)]
        if words_of(upper) and _are_levels(body.named(upper), text[before:after], lower):
            levels.append(upper)
            start = after
    return [*levels, text[start:]]


def _unmarked_breaks(body: Body) -> list[tuple[int, int]]:
    """Where a faculty or a department begins with a capital, as on the lines of a letterhead."""
    words = body.words
    if len(words) < 4 or not declines(body.language) or not (head := body.head):
        return []
    breaks = []
    for term in body.lists.terms(words, ("faculty", "division")):
        opening = (at for at in (term.span.start, term.span.start - 1) if words[at].text.istitle())
        at = next(opening, 0) if term.span.start else 0
        if at > head.span.stop - 1 and not body.lists.is_link(words[at - 1].key):
            breaks.append((words[at].start - 1, words[at].start))
    return breaks


def _are_levels(upper: Body, mark: str, text: str) -> bool:
    if not words_of(text) or (mark == ". " and has_own_stop(f"{upper.text}.")):
        return False
    lower = upper.named(text)
    if not (head := lower.head):
        return False
    # In small letters only a part is a level; anything else describes the body or ends a list.
    part = head.kind in _LOWER or head.kind == upper.kind == "office"
    superior = upper.head or looks_like_jurisdiction(upper)
    if text[0].islower() and not (part and head.span.start < 3 and superior):
        return False
    if towns.town_called(text, upper) or places.same_place(upper.facts.place, ((Form(text),),)):
        return False
    if looks_like_jurisdiction(upper) or upper.text.endswith(")"):
        return True
    # A lone word before a comma begins a list, and a short one before a stop is an abbreviation.
    last = upper.words[-1].text
    if mark == ". " and len(last) < 4 and not last.isupper():
        return False
    whole = bool(upper.head) and (len(upper.words) > 1 or mark == ". ")
    return whole or (lower.kind in _LOWER and text[0].isupper())


def _under(body: Body, above: list[Body]) -> Body:
    forms = (Form(level.text, level.form.language) for level in above)
    return body.knowing(parents=tuple(Description((form,), kind="body") for form in forms))


def _territory(body: Body, trace: Trace) -> Body | None:
    """A state or a unit under its official name is a jurisdiction (3.4.1.1, 3.4.2.1)."""
    words, lists = body.words, body.lists
    unit = next(lists.terms(words, UNITS), None)
    # “Vila” is a town in Portuguese, and a house elsewhere.
    house = unit and (words[0].key,) in towns.listed_phrases("signboards")
    if house and body.country and body.language not in countries.official_languages(body.country):
        return None
    if unit and unit.span.start:
        named = unit.kind in ("region", "county") and unit.span.stop == len(words) and not body.head
        named = named and declines(body.language) and len(words) < 4
    else:
        # “Obec architektů” is a society, and one bare name of a country may be a band's.
        proper = any(word.text[0].isupper() for word in words[unit.span.stop :]) if unit else False
        rest = [word for word in words if not lists.has(word.key, "state")]
        formal = not unit and len(rest) < len(words)
        formal = formal and sum(not lists.is_link(word.key) for word in rest) < 3
        named = (proper or formal) and looks_like_jurisdiction(body)
    if not named:
        return None
    found = towns.closing_town(body)
    if unit and found and found[1].start == unit.span.stop and found[0].sure:
        trace.cite("unit", f"“{body.text}” is a unit that is named after a town")
    else:
        trace.doubt(f"“{body.text}” was taken for a jurisdiction; “kind” or “function” settles it.")
        trace.alternative(_ALONE)
    country = body.facts.country or (found[0].country if found else None)
    return body.knowing(kind="jurisdiction", country=country)


def _named_superior(body: Body, trace: Trace) -> Body | None:
    """A unit whose name ends with that of its superior (3.7.2.1; 24.13 type 6)."""
    head, words = body.head, body.words
    if not head or head.kind not in (*_DEPENDENT, "institution", "facility"):
        return None
    for at in range(head.span.stop, len(words)):
        if not words[at].text[0].isupper() or not (superior := _superior_from(body, at)):
            continue
        academic = superior.kind in ("university", "faculty")
        if head.kind == "faculty" and academic:
            trace.cite("body", f"the name shows that the faculty is part of “{superior.text}”")
            return _under(body, [superior])
        # A library or an institute may as well be known by the whole of its name.
        general = head.kind == "facility" and at == head.span.stop and not body.facts.forms[1:]
        if declines(body.language) and (head.kind in _DEPENDENT or general or academic):
            trace.doubt(
                f"“{superior.text}” was read from the name as the superior; give it in “parents”."
            )
            trace.alternative(_ALONE)
            return _under(body, [superior])
        if head.kind in _DEPENDENT or at == head.span.stop or words[at].key.startswith("akadem"):
            trace.doubt(f"If the body is part of “{superior.text}”, give that in “parents”.")
            trace.alternative({"parents": [superior.text]})
            return body
    return None


def _superior_from(body: Body, at: int) -> Body | None:
    """The body whose name begins at this word and ends the name."""
    before, rest = body.words[at - 1], body.text[body.words[at].start :]
    if declines(body.language):
        at_a_body = before.key in ("pri", "u")  # “at”, which takes the locative
        if body.lists.is_link(before.key) and not (at_a_body and body.lists.has(before.key, "of")):
            return None
        text = nominative(rest, body.lists, _SUPERIORS, locative=before.key == "pri")
        if not text and at_a_body and body.named(rest).kind in _SUPERIORS:
            text = rest
        branch = text and body.kind == "division" and reach.is_one_of_many(body, body.kind)
        if text and branch and (town := towns.closing_town(body.named(text))):
            superior = body.named(text)  # the town is the branch's
            text = superior.without(superior.linked(town[1], "at")).text
        if text and body.named(text).kind == "government":  # an office of it “for” something
            text = re.split(" (?:za|pro|pre) ", text)[0]
        return body.named(text) if text and len(words_of(text)) > 1 else None
    superior = body.named(rest)
    linked = body.lists.has(before.key, "of", "articles") and len(superior.words) > 1
    kinds = _SUPERIORS if body.facts.kind == "meeting" else ("university", "ministry")
    return superior if linked and superior.kind in kinds else None


def _meeting_of_body(body: Body, trace: Trace) -> Body | None:
    """A general word for a meeting, and then the body whose meeting it is (3.6.1.4; 24.13)."""
    words = body.words
    term = next(body.lists.terms(words, ("meeting",)), None)
    if not term or not all(unnamed.is_generic(word, body) for word in words[: term.span.start]):
        return None
    if _QUOTED_THEME.search(body.text):
        return None  # the theme names the meeting, whoever holds it
    after = range(term.span.stop, len(words))
    at = next((at for at in after if not body.lists.has(words[at].key, "of", "articles")), 0)
    if not at or not words[at].text[0].isupper() or not (superior := _superior_from(body, at)):
        return None
    if superior.head and superior.kind == "facility" and not superior.head.span.start:
        return None
    trace.doubt(f"The meeting was taken to be one of “{superior.text}”; give that in “parents”.")
    trace.alternative({"category": words[term.span.stop - 1].text.lower()})
    return _under(body, [superior])


def _diocese(body: Body, trace: Trace) -> Body | None:
    """A regional unit stands under its church (3.8.2.2; 24.27)."""
    if body.kind != "diocese" or any(word.key.startswith("pravoslav") for word in body.words):
        return None
    if not any(word.text.lower() in lexicon.words("catholic-sees") for word in body.words):
        return None
    church = body.profile.words["catholic-church"]
    trace.doubt(f"“{body.text}” was taken to be Catholic; give its church in “parents”.")
    trace.alternative(_ALONE)
    return body.knowing(parents=(Description((Form(church),), kind="body"),))


def _doubt_independence(body: Body, trace: Trace) -> None:
    kind = subordination.kind_of(body)
    if kind == "office" and subordination.begins_with_place(body):
        return
    # A legal form shows that the body stands by itself.
    lesser = kind in ("institution", "facility", "committee")
    if lesser and (other := _other_body(body)) and not naming.without_legal_form(body):
        trace.doubt(f"If “{other}” is the body's superior, give that in “parents”.")
    of_a_university = kind == "faculty" and body.profile.follows("fields-of-study")
    if of_a_university or kind in (*subordination.ORGANS, "division", "diocese"):
        trace.doubt(
            f"“{body.text}” seems to be part of a jurisdiction or of another body; "
            "give that in “parents”, or “function: institution” if it stands alone."
        )
        if kind in subordination.ORGANS and (country := body.likely_country):
            governments.offer_state(country, body, trace)


def _other_body(body: Body) -> str | None:
    """What seems to name another body after the head noun, in a form that we cannot restore."""
    words, lists, head = body.words, body.lists, body.head
    proper = [word for word in words[head.span.stop :] if word.text[0].isupper()] if head else []
    state = countries.abbreviations(body.likely_country or body.profile.country)
    if not head or not (proper := [word for word in proper if word.text not in state]):
        return None
    first, last = proper[0], proper[-1].text
    if last.isalpha() and last.isupper() and 1 < len(last) < 7 and not numbers.roman_value(last):
        return last
    rest = words[words.index(first) :]
    if declines(body.language):
        # An adjective with its noun, or one word that is neither a person's name nor a town's.
        described = rest[1:] and rest[1].text.islower() and not lists.is_link(rest[1].key)
        bare = head.kind == "facility" and len(words) == 2 and not towns.closing_town(body)
        bare = bare and (words[0].key,) not in towns.listed_phrases("publishers")
        of_state = countries.is_adjective(first.key, body.likely_country or body.profile.country)
        of_state = of_state and lists.has_form(rest[-1].key, "state")
        named = (described and first.key.endswith(_ADJECTIVES) and not of_state) or bare
    else:
        tied = any(lists.has(word.key, "of") for word in words[head.span.stop :])
        singular = [word for each in rest for word in words_of(each.text.removesuffix("s"))]
        # A museum or an institute is “of” a subject more often than of another such body.
        lesser = ("facility", "institution") if head.kind == "institution" else ("facility",)
        superiors = tuple([kind for kind in _SUPERIORS if kind not in lesser])
        named = tied and any(lists.terms(singular, superiors))
    nouns = (word for word in rest if word.text[0].isupper() or word is rest[-1])
    holds_noun = any(lists.has_form(word.key, "university", "institution") for word in nouns)
    return (
        body.text[first.start :] if named or (holds_noun and head.kind != "institution") else None
    )
