"""Telling the comma of an inverted name from those that set off a title or the like."""

import re

from msgspec.structs import replace

from lod_authority.rules import lexicon
from lod_authority.rules.persons import dignities, known_names, titles
from lod_authority.rules.persons.asides import with_aside, without_unexplained
from lod_authority.rules.persons.context import Name, Person
from lod_authority.rules.persons.name_index import bearers
from lod_authority.rules.persons.words import is_initial, is_numeral, is_prefix, is_suffix
from lod_authority.rules.trace import Trace

# A dash before a capital is left for the rule on nicknames.
_SET_OFF = re.compile(r" ?[,;|] ?| ?: | / | (?=<[^>]*@)| [-–—] (?=[a-zà-þčćđřšž\d])")
_OF_OR_AT = frozenset(["of", "von", "zu", "de", "di", "in", "v", "ve", "u", "na", "iz", "z", "od"])


def read_commas(name: Name, person: Person, trace: Trace) -> Name:
    """Of what commas set off, only the surname and the forenames of an inverted name stay."""
    first, *others = [each for each in _SET_OFF.split(name.text) if each] or [name.text]
    others = [each for segment in others for each in _suffix_apart(segment)]
    while others and " " in others[0] and _are_titles(first, name.text):
        trace.cite("drop-honorifics", f"“{first}” is left out")
        first, *others = others
    number = next(filter(is_numeral, others), None)
    if number and known_names.are_forenames(first.split()):
        others.remove(number)
        first = f"{first} {number}"
    if others and " " not in first and _is_byname(others[0]):
        first = f"{first} {others.pop(0)}"  # as catalogues in English write it: Odo, of Cluny
    name, forenames = replace(name, text=first), ""
    for segment in others:
        if forenames and all(map(is_prefix, segment.split())):
            forenames += f" {segment}"
        elif not forenames and _are_forenames(segment, name, person, trace):
            forenames = segment
        else:
            whole = replace(name, text=f"{forenames} {first}".strip())
            read = with_aside(whole, segment, person, trace)
            name = replace(read or without_unexplained(whole, segment, trace), text=first)
    return replace(name, text=f"{first}, {forenames}") if forenames else name


def _are_titles(first: str, text: str) -> bool:
    """An office with a capital may be a surname before a comma, but not before a colon."""
    is_title = titles.is_title if text.startswith(f"{first}:") else titles.is_degree
    return all(map(is_title, first.split()))


def _is_byname(segment: str) -> bool:
    link, _, place = segment.partition(" ")
    return link in lexicon.words("sure-byname-links") and place[:1].isupper()


def _suffix_apart(segment: str) -> list[str]:
    """Jr. Ph.D. is two additions."""
    first, _, rest = segment.partition(" ")
    apart = rest and len(first) > 2 and is_suffix(first) and titles.is_title(rest.split()[0])
    return [first, rest] if apart else [segment]


def _is_office_of_a_place(words: list[str]) -> bool:
    """What follows “bishop of” is a see, and no forename."""
    link = next((at for at, word in enumerate(words[:-1]) if word in _OF_OR_AT), 0)
    before = words[:link]
    office = all(word.islower() or titles.is_office(word) for word in before)
    return bool(link) and office and not all(map(is_prefix, before))


def _are_forenames(segment: str, name: Name, person: Person, trace: Trace) -> bool:
    """Whether what follows a comma completes an inverted name, or is added to a whole one."""
    words = segment.split()
    given, own = (titles.without_titles(each, 1).name for each in (words, name.text.split()))
    if not given or (is_suffix(segment) and segment != "I"):
        return False
    if name.surname == name.text:
        return True
    if _is_office_of_a_place(words):
        return False
    if not given[0][0].isupper():
        return not own[1:] and bool(bearers(segment).forename())
    opens = titles.opens_a_name(given[0])
    if not opens and dignities.with_dignity(name, words, person, trace.aside()):
        return False
    known = all(
        is_initial(w) or is_prefix(w) or is_suffix(w) or bearers(w).forename() for w in given
    )
    if own[1:] and titles.opens_a_name(own[0]) and not is_prefix(own[0]):
        # What stands before the comma is a whole name by itself, but may be a double surname.
        inverted = known and not titles.is_title(given[0])
        sure = bool(bearers(own[0]).surname)
    else:
        inverted = known or given[1:] != [] or not titles.is_title(given[0])
        sure = known or opens or not own[1:] or is_prefix(own[0])
    if inverted and not sure:
        trace.doubt(f"“{name.text}” was taken for the surname, and “{segment}” for the forename.")
        trace.alternative({"name": name.text})
    return inverted
