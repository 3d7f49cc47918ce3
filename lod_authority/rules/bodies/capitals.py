"""The ordinary letter case of a name that was typed all in capitals or all in small letters."""

import re

from lod_authority.model.text import capitalise
from lod_authority.rules import lexicon
from lod_authority.rules.bodies import towns
from lod_authority.rules.bodies.context import Body
from lod_authority.rules.bodies.seats import is_a_forename
from lod_authority.rules.language import countries, numbers
from lod_authority.rules.language.inflection import Word, words_of
from lod_authority.rules.language.vocabulary import CLASSES, UNITS
from lod_authority.rules.trace import Trace

_KINDS = (*CLASSES, *UNITS, "meeting")
_VOWELS = frozenset("aeiouy")


def in_ordinary_case(body: Body, trace: Trace) -> Body:
    """A name with no word for a body may be styled so, and stays."""
    text = body.text
    shouted = text.isupper()
    # A department is often written with a small letter, and needs only its first capital.
    if not (shouted or (text.islower() and not body.facts.parents)) or len(body.words) < 2:
        return body
    if not any(body.lists.terms(body.words, _KINDS)):
        if shouted and not body.facts.category and any(len(w.text) > 5 for w in body.words):
            trace.doubt(f"“{text}” is in capitals; if it is not styled so, type it as usual.")
        return body
    ordinary = _recased(body)
    if ordinary[1:] != text[1:]:
        trace.doubt(f"“{text}” was written “{ordinary}”; check the capitals of its proper names.")
    if ordinary != text:
        trace.cite("body", f"“{text}” is written in ordinary letter case")
    return body.named(ordinary)


def _recased(body: Body) -> str:
    words, text = body.words, body.text
    titled = body.named(text.title())
    town = towns.closing_town(titled) if len(titled.words) == len(words) else None
    spelt = dict(zip(town[1], words_of(town[0].name), strict=False)) if town else {}
    proper = _proper_names(body) | _set_off_towns(titled)
    first = next((at for at, word in enumerate(words) if word.text[0].isalpha()), 0)
    for at, word in reversed(list(enumerate(words))):
        if _is_abbreviation(word, body):
            new = word.text.lower() if "." in word.text else word.text.upper()
        elif at in spelt:
            new = word.text.capitalize() if spelt[at].text[0].isupper() else word.text.lower()
        elif at in proper or (at == first and not first):
            new = word.text.capitalize()
        else:
            new = word.text.lower()
        opens = at and text[words[at - 1].end : word.start] in (". ", ", ") and at in _heads(body)
        text = text[: word.start] + (capitalise(new) if opens else new) + text[word.end :]
    return text


def _set_off_towns(titled: Body) -> set[int]:
    spans = (part.span(1) for part in re.finditer(", ([^,0-9]+)", titled.text))
    known = [(a, b) for a, b in spans if towns.town_called(titled.text[a:b].strip(), titled)]
    return {at for at, w in enumerate(titled.words) if any(a <= w.start < b for a, b in known)}


def _heads(body: Body) -> set[int]:
    """Where the name of a further level may begin."""
    return {term.span.start for term in body.lists.terms(body.words, ("faculty", "division"))}


def _proper_names(body: Body) -> set[int]:
    words, lists = body.words, body.lists
    if body.language in ("en", "de"):
        return {at for at, word in enumerate(words) if not lists.is_link(word.key)}
    country, proper = body.likely_country or body.profile.country, set()
    listed = {at for term in lists.terms(words, (*_KINDS, "legal-forms")) for at in term.span}
    for at, word in enumerate(words):
        if at in listed or lists.is_link(word.key) or at in proper:
            continue
        if at and not lists.is_link(words[at - 1].key) and is_a_forename(word):
            proper |= {at, at + 1} - listed
        elif not countries.is_adjective(word.key, country) and countries.is_mentioned(
            country, [word], body.language
        ):
            republic = at and lists.has_form(words[at - 1].key, "state")
            proper |= {at, at - 1} if republic else {at}
        elif words[at + 1 :] and lists.has_form(words[at + 1].key, "state"):
            proper |= {at} if countries.is_adjective(word.key, country) else set()
    return proper


def _is_abbreviation(word: Word, body: Body) -> bool:
    if body.lists.is_link(word.key) or word.text.lower() in ("dr", "sv", "st"):
        return False
    roman = numbers.roman_value(word.text.upper()) and set(word.key) <= set("ivx")
    abbreviated = any(
        word.text in each.split() for each in lexicon.table("countries")["abbreviations"].values()
    )
    no_vowel = (
        word.key.isalpha()
        and len(word.key) < 5
        and _VOWELS.isdisjoint(word.key)
        and "r" not in word.key[1:-1]
    )
    return bool(roman or abbreviated or no_vowel or "." in word.text)
