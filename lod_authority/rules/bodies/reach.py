"""Whether a body's stated seat belongs in its heading (ZNAČKA 3.5.1; AACR2R 24.4C)."""

import re
from typing import NamedTuple

from msgspec.structs import replace

from lod_authority import gazetteer
from lod_authority.model.description import in_order
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import places, towns
from lod_authority.rules.bodies.context import Body
from lod_authority.rules.bodies.subordination import ORGANS, has_proper_name, is_general
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import Words, find, keys_of, words_of
from lod_authority.rules.language.nominative import declines
from lod_authority.rules.language.vocabulary import COMPOUNDING
from lod_authority.rules.trace import Trace

_BOUND = ("local", "collections")  # to a place
_REACHES = (*_BOUND, "associations", "publishers")
_SAINTS = ("sv", "sw", "st", "svateho", "svate", "panny", "nejsvetejsi", "san", "santa", "sankt")
# A region that closes a name: Libereckého kraje, Podbrdska, Poohří.
_CZECH_REGION = re.compile(
    r" [A-ZČŘŠÚŽ]\w+(?:ého (?:kraje|okresu|regionu)|\w{3}[sc]ka)$| Po\w{3,}[^\Wn]í$"
)
_RELATIONAL = re.compile("[sc]k[ayei]$")
_SHORTEST_ENDING = 4  # letters of a noun that is known at the end of a compound


class Verdict(NamedTuple):
    needed: bool
    reason: str
    sure: bool = True


def needs_seat(body: Body, trace: Trace) -> bool:
    """For a body that stands under its own name, and whose name does not hold its seat."""
    if body.facts.namesake or body.place_taken:
        return True
    sparing = body.profile.follows("place-only-if-needed")
    # Every form of a name is qualified as the one that is the heading.
    body = replace(body.main, facts=body.facts) if body.main else body
    needed, reason, sure = _if_needed(body) if sparing else _unless_wider(body)
    if not needed:
        trace.cite("place", f"the seat is not added, since {reason}")
    if not sure and needed:
        trace.doubt(f"The seat was added, since {reason}; if it is not needed, give “scope”.")
        trace.alternative({"scope": "national"})
    elif not sure:
        trace.doubt(f"The seat was left out, since {reason}; “namesake” would add it.")
        trace.alternative({"namesake": True})
    return needed


def is_one_of_many(body: Body, kind: str | None) -> bool:
    """Whether a subordinate body is of a kind that its parent has in several towns."""
    if body.facts.namesake or body.place_taken or kind in ("parish", "diocese"):
        return True
    if kind == "court":
        return not _opens_with("highest", body)
    return _opens_with("branches", body) or (kind == "division" and len(body.words) == 1)


def _opens_with(listed: str, body: Body) -> bool:
    """Whether the head noun, or a word before it, begins with one of the listed stems."""
    words = body.words[: body.head.span.stop] if body.head else body.words
    stems = tuple(keys[0] for keys in towns.listed_phrases(listed))
    return any(word.key.startswith(stems) for word in words)


def is_of_a_village(body: Body) -> bool:
    return _listed_in(body.words, ("of-a-village",), False) is not None


def _unless_wider(body: Body) -> Verdict:
    """ZNAČKA adds the seat wherever it can, but not to a national or an international body."""
    words, reach = body.words, _reach(body)
    if reach == "associations" and _is_international(words):
        return Verdict(False, "the body is international")
    country = body.country or places.country_of_seat(body)
    if not country or not countries.is_mentioned(country, words, body.language):
        return Verdict(True, "the body is local")
    others = [word for word in words if not countries.is_adjective(word.key, country)]
    if countries.is_mentioned(country, others, body.language):
        return Verdict(False, "the name shows the country")
    if not countries.is_mentioned(country, _before_other_names(body).words, body.language):
        return Verdict(True, "the body is local")
    # The rulebook's German examples keep their seats: there the adjective names a language too.
    if reach == "local" or (body.language == "de" and reach != "associations"):
        return Verdict(True, "bodies of this kind and name may be found in several towns", False)
    return Verdict(False, "the name shows the country")


def _if_needed(body: Body) -> Verdict:
    """The Czech national file adds the seat to a name that a body in another town might have."""
    if body.facts.category:
        words = words_of(" ".join(body.facts.category.values()))
        if _listed_in(words, _BOUND, False) and len(body.words) < 3:
            return Verdict(True, "many towns have such a body")
        unseated = _listed_in(words, ("unseated",), False)
        return Verdict(False, "the word for what it is tells the body apart", bool(unseated))
    if is_general(body) and body.kind != "university":
        return Verdict(True, "the name is a general one")
    if _shows_a_place(body):
        return Verdict(False, "the name holds a place of its own")
    reach = _reach(body)
    firm = body.kind == "business" and reach != "local"  # an inn or a savings bank is local
    if firm and _only_describes(body):
        return Verdict(True, "the name only says what the firm does")
    if firm or body.kind == "university" or reach == "publishers":
        return Verdict(False, "such a body is the only one of its name")
    own = _own_words(body)
    if _opens_with("landwide", body) and body.head and reach != "collections":
        return Verdict(False, "the name seems to be unique", False)
    # A building is one of many even if it is called national, or is named after someone.
    if (not reach or _listed_in(own, ("societies",), False)) and _is_singled_out(body):
        return Verdict(False, "the name seems to be unique", body.kind in ORGANS)
    if _is_international(own) or countries.nation_in(own):
        local = reach == "local"
        opens = _is_international(own[:1]) or bool(countries.nation_in(own[:1]))
        reason = "the body seems local" if local else "the name shows a nation"
        return Verdict(local, reason, opens or reach == "associations")
    if reach == "associations":
        return Verdict(False, "such a body is mostly the only one of its name", not _is_czech(body))
    # Any town may have its municipal or its private one.
    civic = bool(body.head) and body.lists.has_form(body.words[0].key, "general")
    if reach:
        dedicated = any(word.key in _SAINTS for word in body.words)
        # A proper name within it, or a parent, may well tell the body from the others.
        told_apart = body.above or any(word.text[0].isupper() for word in body.words[1:])
        # Abroad, the file's forms follow those of other libraries, which spare a name's seat.
        foreign = not declines(body.language) and told_apart
        common = reach == "local" and not (body.above or foreign)
        sure = dedicated or civic or common or not told_apart or is_of_a_village(body)
        return Verdict(True, "many towns have such a body", sure)
    if _is_czech(body) or len(body.words) == 1:
        return Verdict(True, "a body elsewhere might have the name", civic)
    return Verdict(False, "the name seems to be unique", False)


def _only_describes(body: Body) -> bool:
    """A short Czech name with no proper name, and no adjective that may be a region's."""
    words, lists = body.words, body.lists
    if not _is_czech(body) or len(words) > 3 or not body.text[1:].islower():
        return False
    regional = any(
        _RELATIONAL.search(word.key)
        and not word.key.endswith(("icky", "icka", "icke"))
        and not lists.has_form(word.key, "general")
        for word in words
    )
    return not (regional or _is_singled_out(body) or _opens_with("landwide", body))


def _is_singled_out(body: Body) -> bool:
    """By a word for the nation or a land, by being the first, or by someone's name."""
    first, country = body.words[0], body.country or body.profile.country
    if not _is_czech(body) or len(body.words) == 1 or is_of_a_village(body):
        return False
    wide = _opens_with("foremost", body) or countries.is_adjective(first.key, country)
    # The name of a movement, such as Sokol, is that of its society in every town.
    last = body.words[-1]
    shared = last.text.istitle() and (last.key,) in towns.listed_phrases("movements")
    return wide or (has_proper_name(body) and not shared)


def _is_czech(body: Body) -> bool:
    """Czech and Slovak capitalise only proper names, so a name in title case is neither."""
    titled = body.text.isascii() and all(word.text[0].isupper() for word in body.words)
    return body.language in ("cs", "sk") and not titled


def _before_other_names(body: Body) -> Body:
    """Where only proper names have capitals, what follows one describes another body."""
    proper = next((word for word in body.words[1:] if word.text[0].isupper()), None)
    apart = proper and declines(body.language) and not body.text.istitle()
    return body.named(body.text[: proper.start]) if proper and apart else body


def _own_words(body: Body) -> Words:
    """Those that describe the body itself, and not its subject or another body."""
    head = body.head
    return body.words[: head.span.stop + 1] if head and _is_czech(body) else body.words


def _reach(body: Body) -> str | None:
    """By the head noun with its adjectives, or else by the first noun that is listed."""
    words, head, compounding = body.words, body.head, body.language in COMPOUNDING
    core = words[max(head.span.start - 1, 0) : head.span.stop] if head else ()
    return _listed_in(core, _REACHES, compounding) or (
        None
        if head and body.kind != "institution"
        else _listed_in(words[:3], _REACHES, compounding)
    )


def _listed_in(words: Words, lists: tuple[str, ...], compounding: bool) -> str | None:
    """The first of these lists that holds the earliest listed phrase among the words."""
    keys, listed = tuple([word.key for word in words]), _phrases_of(lists)
    for at, key in enumerate(keys):
        cuts = range(len(key) - _SHORTEST_ENDING + 1) if compounding else range(1)
        for phrase in (keys[at : at + 3], keys[at : at + 2], *[(key[cut:],) for cut in cuts]):
            if phrase in listed:
                return listed[phrase]
    return None


@lexicon.derived
def _phrases_of(lists: tuple[str, ...]) -> dict[tuple[str, ...], str]:
    return {phrase: name for name in reversed(lists) for phrase in towns.listed_phrases(name)}


def _is_international(words: Words) -> bool:
    openings = (*lexicon.words("supranational"), "world", "svetov", "svjetsk")
    return any(word.key.startswith(openings) for word in words)


def _shows_a_place(body: Body) -> bool:
    """The seat as an adjective or in another language, or a larger area as a noun."""
    words = body.words
    proper = [word for word in words[1:] if word.text[0].isupper()]
    if places.is_adjective_in_name(body.facts.place[0], _before_other_names(body)):
        return True
    if _is_german_adjective_of_seat(words[0].text, body):
        return True
    if proper and _is_named_after(body):
        return any(places.is_other_name(word.text, body) for word in proper)
    country = body.country or body.profile.country
    larger = keys_of(in_order(body.facts.place[0])[0].name.partition(",")[2])
    if not declines(body.language) and find(larger, words):
        return True
    nouns = [word for word in proper if not countries.is_adjective(word.key, country)]
    return bool(proper) and (
        (proper[-1] is words[-1] and words[-2].key == "in")
        or countries.is_mentioned(country, nouns, body.language)
        or any(countries.named_in(words[1:], body.language))
        or gazetteer.is_area(proper[-1].text)
        or (body.language == "cs" and bool(_CZECH_REGION.search(body.text)))
        or any(places.is_other_name(word.text, body) for word in proper)
    )


def _is_german_adjective_of_seat(word: str, body: Body) -> bool:
    return word.endswith("er") and places.is_other_name(word[:-2], body)


def _is_named_after(body: Body) -> bool:
    """A saint, an inn or a cinema may be called as a place is, and stand anywhere."""
    words = body.words
    dedicated = len(words) > 2 and words[-2].key in _SAINTS
    return dedicated or (len(words) == 2 and bool(_listed_in(words[:1], ("signboards",), False)))
