"""Whether a body stands under its own name or a superior's (ZNAČKA 3.7, 3.8; AACR2R 24.12 on)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from lod_authority.rules import lexicon
from lod_authority.rules.bodies import places, towns
from lod_authority.rules.bodies.context import Body, Level
from lod_authority.rules.bodies.superiors import Shortened
from lod_authority.rules.language import countries, numbers
from lod_authority.rules.language.inflection import Word
from lod_authority.rules.persons import known_names
from lod_authority.rules.trace import Trace

_BY_FUNCTION = {
    "legislative": "legislature",
    "judicial": "court",
    "administrative": "office",
    "military": "military",
    "diplomatic": "embassy",
    "head-of-state": "head-of-state",
    "institution": "institution",
}
PARTS = ("division", "committee")
_MISSIONS = ("embassy", "consulate", "delegation")
ORGANS = (
    *("office", "ministry", "government", "legislature", "court", "military", "head-of-state"),
    *("official", *_MISSIONS),
)
_SCHOOLS = ("university", "faculty")
# An adjective made of a person's name: Prešernovo, Náprstkovo, Masarykův.
_POSSESSIVE = re.compile(r"\w{3,}([oe]v[aoy]?|ův|in[ao])")


class Decision(NamedTuple):
    under: Level | None
    finding: str
    reason: str
    doubt: bool = False


def kind_of(body: Body) -> str | None:
    """The class of the head noun, unless the stated function says otherwise."""
    if not body.facts.function:
        return body.kind
    kind, stated = body.kind, _BY_FUNCTION.get(body.facts.function)
    if stated == "office" and kind in (*ORGANS, *PARTS):
        return kind
    if stated == "embassy" and kind in _MISSIONS:
        return kind
    if stated in ("legislature", "military") and kind in PARTS and len(body.above) > 1:
        return kind
    if stated == "institution" and kind in (*_SCHOOLS, "facility"):
        return kind
    return stated or kind


def decide(name: Shortened, kind: str | None, trace: Trace) -> Level | None:
    """The level whose subheading the body is, if it is one."""
    body = name.body
    parent = body.above[-1]
    decision = _joint(name) or (_of_government if parent.governmental else _of_body)(name, kind)
    under, finding, reason, doubt = decision
    where = f"under “{under.elements[-1].name}”" if under else "under its own name"
    trace.cite(finding, f"{reason}, so it is entered {where}")
    if doubt:
        trace.doubt(f"“{body.text}” was entered {where}, as {reason}; “function” can settle it.")
        trace.alternative({"function": "institution" if under else "administrative"})
    if under and under is not parent:
        at = next(at for at, level in enumerate(body.above) if level is under)
        skipped = ", ".join(f"“{level.elements[-1].name}”" for level in body.above[at + 1 :])
        trace.cite("organ-direct" if under.governmental else "direct", f"{skipped} is not needed")
    if under and body.facts.co_parents:
        trace.cite("first-parent", "of several parents the first is taken")
    return under


def _joint(name: Shortened) -> Decision | None:
    body = name.body
    if not body.facts.co_parents:
        return None
    if name.superior:
        return Decision(None, "joint", "it belongs to several bodies and names them")
    marked = any(body.lists.has_form(word.key, "joint") for word in body.words)
    if marked and not is_general(body):
        return Decision(
            None, "joint", "it belongs to several bodies and has a name of its own", True
        )
    return None


def _of_government(name: Shortened, kind: str | None) -> Decision:
    body = name.body
    parent = body.above[-1]
    government = next(level for level in reversed(body.above) if level.kind == "jurisdiction")
    organ = None if parent is government else parent
    if kind in ORGANS:
        return _organ(name, kind, government)
    if kind in PARTS:
        if not organ and begins_with_place(body):
            return Decision(None, "geographic-name", "its name begins with a geographic one")
        finding = "organ-division" if kind == "division" else "office"
        return Decision(_nearest(name), finding, "its name shows that it is part of a government")
    if not kind:
        if not organ and (name.jurisdiction or _mentions_country(body)) and not body.facts.namesake:
            return Decision(None, "institution", "its name seems to identify it", True)
        return Decision(_nearest(name), "organ-unknown", "its name does not identify it", True)
    alone = not any(_distinctive_words(body, general=True))
    if organ and (alone or (name.superior and not has_proper_name(body))) and not body.place_taken:
        return Decision(name.superior or organ, "under-organ", "its name does not identify it")
    if alone and not (body.facts.place or name.jurisdiction or body.facts.scope == "national"):
        return Decision(parent, "organ-general", "its name is only a general word")
    return Decision(None, "institution", "it is an institution and not an organ")


def _organ(name: Shortened, kind: str, government: Level) -> Decision:
    body = name.body
    finding = {"government": "ministry", "consulate": "embassy"}.get(kind, kind)
    if kind == "office" and begins_with_place(body) and not name.superior:
        return Decision(None, "geographic-name", "its name begins with a geographic one")
    reason = "it is an organ of government"
    # A chamber stands under its parliament, and a unit directly under its armed service.
    if kind in ("legislature", "military"):
        return Decision(
            next((lv for lv in body.above if lv.kind == kind), government), finding, reason
        )
    parent = body.above[-1]
    # An agency of a ministry stands by itself, and all the more if it names the state.
    of_the_state = parent.kind == "ministry" and name.jurisdiction
    dependent = parent.kind not in ("jurisdiction", "ministry", "government", "office") or (
        parent is not government
        and (body.facts.namesake or not any(_distinctive_words(body, True)))
    )
    # A town's offices are parts of its one office.
    dependent = dependent or (parent.kind == "office" and not government.state)
    if kind in ("office", "official") and (name.superior or (dependent and not of_the_state)):
        return Decision(name.superior or parent, "under-organ", "it is part of an organ")
    return Decision(government, finding, reason)


def _of_body(name: Shortened, kind: str | None) -> Decision:
    body, profile = name.body, name.body.profile
    parent, church = body.above[-1], _church(body.above)
    if body.facts.function == "institution" and not is_general(body):
        return Decision(None, "own-name", "it is an institution with a name of its own")
    if kind == "parish" and church:
        if is_general(body):
            return Decision(church, "church-region", "only the church's name identifies it")
        return Decision(None, "church-local", "it is a local church body with a name of its own")
    if kind == "diocese":
        return Decision(church or _nearest(name), "church-region", "it is a regional unit")
    sparing = profile.follows("place-only-if-needed")
    if sparing and kind == "committee" and not name.superior and _is_worldwide(body):
        return Decision(None, "own-name", "its name needs no parent to identify it")
    if kind in (*PARTS, *ORGANS):
        finding = "church-body" if church else "division" if kind == "division" else "committee"
        return Decision(_nearest(name), finding, "its name shows that it is part of another body")
    if profile.follows("fields-of-study") and (kind == "faculty" or _is_field_of_study(name)):
        reason = "it is part of a university and its name only shows a field of study"
        return Decision(_nearest(name), "field-of-study", reason, kind is None)
    if kind in _SCHOOLS and not (body.facts.namesake and profile.follows("namesake-under-parent")):
        return Decision(None, "own-name", "its name identifies it")
    if is_general(body) and not (body.place_taken and not name.superior):
        return Decision(parent, "general", "its name is only a general one")
    if sparing and kind == "facility" and _is_only_a_town(body):
        return Decision(parent, "general", "its name is only a general word and a place")
    if name.in_full and profile.follows("whole-name-of-parent"):
        return Decision(_nearest(name), "holds-parent", "its name holds that of its parent")
    if body.facts.namesake and profile.follows("namesake-under-parent"):
        return Decision(parent, "needs-parent", "only its parent tells it from its namesakes")
    if (
        not kind
        and body.words[0].text.isupper()
        and parent.names[0].startswith(f"{body.words[0].text} ")
    ):
        return Decision(parent, "no-body", "its name leans on that of its parent", True)
    if has_proper_name(body) or kind in ("institution", "business"):
        finding = "church-local" if church else "own-name"
        return Decision(None, finding, "its name identifies it", kind is None)
    if name.superior:
        return Decision(
            _nearest(name), "holds-parent", "its name leans on that of its parent", True
        )
    if kind and _has_own_seat(body) and parent.kind not in (*PARTS, "faculty"):
        return Decision(None, "own-name", "its name and place seem to identify it", True)
    # A clinic, a group or an assembly that has neither a proper name nor a seat is surely a part.
    doubt = not sparing or not (kind == "facility" or body.lists.has(body.words[0].key, "meeting"))
    return Decision(_nearest(name), "no-body", "its name does not seem to identify it", doubt)


def _is_field_of_study(name: Shortened) -> bool:
    body = name.body
    academic = any(level.kind in _SCHOOLS for level in body.above)
    return academic and not (name.in_full or has_proper_name(body) or is_general(body))


def _is_worldwide(body: Body) -> bool:
    opens = body.words[0].key.startswith(tuple(lexicon.words("supranational")))
    return opens and len(list(_distinctive_words(body, general=False))) > 1


def _is_only_a_town(body: Body) -> bool:
    found = towns.closing_town(body)
    return is_general(body.without(found[1]) if found else body)


def _nearest(name: Shortened) -> Level:
    """The lowest superior that is needed: parts of bodies between are left out."""
    body = name.body
    # Each part of a body may have a regional committee, or a unit whose name shows nothing.
    regional = body.kind == "committee" and body.lists.has_form(body.words[0].key, "general")
    if body.facts.namesake or is_general(body) or regional or not body.head:
        return body.above[-1]
    subcommittee = body.kind == "committee" and re.match(
        "sub|pod|unter|sous|sotto", body.text.lower()
    )
    for level in reversed(body.above):
        skippable = level.kind in PARTS and len(level.elements) > 1
        if not skippable or level is name.superior or subcommittee:
            return level
    return body.above[0]


def is_general(body: Body) -> bool:
    """Whether a name is only its head noun, with words that fit many bodies."""
    return bool(body.head) and not any(_distinctive_words(body, general=False))


def _distinctive_words(body: Body, general: bool) -> Iterator[Word]:
    """The words beside the head noun; with `general`, even those like “regional”."""
    head, lists = body.head, body.lists
    stated = () if general else body.facts.place
    seat = [found[0] for place in stated if (found := places.find_place(place, body))]

    def says_nothing(at: int, word: Word) -> bool:
        if head and at in head.span:
            return not head.compound or (not general and lists.has_form(head.compound, "general"))
        if lists.is_link(word.key) or numbers.read_figures(word.text):
            return True
        return not general and (lists.has_form(word.key, "general") or any(at in s for s in seat))

    return (word for at, word in enumerate(body.words) if not says_nothing(at, word))


def has_proper_name(body: Body) -> bool:
    """Whether the name holds a person's or another proper name."""
    words = _distinctive_words(body, general=False)
    if body.language in ("en", "de"):
        lists = known_names.all_lists()
        return any(
            known_names.is_forename(word.text)
            or known_names.is_surname(word.text, lists)
            or re.match(r"['’]s|-[A-Z]", body.text[word.end - 2 * word.text.endswith("'s") :])
            for word in words
        )
    return any(
        word.text[0].isupper() if word.start else bool(_POSSESSIVE.fullmatch(word.text))
        for word in words
        if not (body.head and word is body.words[body.head.span.start])
    )


def _has_own_seat(body: Body) -> bool:
    """Where a place is added only if it is needed, the parent's own identifies nothing."""
    shared = places.same_place(body.facts.place, body.above[-1].facts.place)
    if shared and body.profile.follows("place-only-if-needed"):
        return False
    return bool(body.facts.place) or body.facts.scope != "local"


def _mentions_country(body: Body) -> bool:
    return bool(body.country and countries.is_mentioned(body.country, body.words, body.language))


def begins_with_place(body: Body) -> bool:
    if not body.profile.follows("geographic-name") or not body.country:
        return False
    return countries.is_adjective(body.words[0].key, body.country) or any(
        countries.is_adjective(body.words[0].key, level.state)
        for level in body.above
        if level.state
    )


def _church(above: tuple[Level, ...]) -> Level | None:
    """The church at the top of a hierarchy."""
    churches = lexicon.words("churches")
    named = (lv for lv in above if churches & set(lv.elements[-1].name.lower().split()))
    return next(named, None)
