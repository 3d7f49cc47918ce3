"""Signs that a description was mistyped, or that a word is unexplained. They change no heading."""

import re

from lod_authority.model.dates import is_reversed, year_span
from lod_authority.rules import lexicon
from lod_authority.rules.persons.context import Entry, Name, Person
from lod_authority.rules.persons.known_names import is_forename
from lod_authority.rules.persons.other_kinds import corporate_word
from lod_authority.rules.persons.titles import is_degree, is_office, is_post_nominal
from lod_authority.rules.persons.words import is_initial, is_numeral, is_prefix, pieces_of
from lod_authority.rules.trace import Trace

_LONGEST_LIFE = 120
_STRAY = re.compile(r"[<>*_=|\\{}\[\]@#&;/(),:?!+†\"„“”»«]|[0-9]{3}")
_TWO_NAMES = re.compile(r" (in|and|und|et) (?![a-z'’])\S+ \S")


def doubt_the_implausible(name: Name, entry: Entry, person: Person, trace: Trace) -> None:
    facts = person.facts
    vouched = name.form.entry == "as-written"
    if not (name.is_plain or vouched or name.form.type in ("initials", "acronym", "appellative")):
        if odd := _kept_title(name) or (entry.inverted and _unexplained_word(name, person)):
            trace.doubt(f"“{odd}” in “{name.text}” may be no part of the name.")
        if name.text.isupper() and len(name.text) > 4:
            trace.doubt(f"“{name.text}” is all in capitals; give it in ordinary letter case.")
        if name.text.islower() and entry.inverted and not entry.text.islower():
            trace.doubt(f"“{name.text}” is all in small letters; check its letter case.")
            words = (word if is_prefix(word) else word.title() for word in name.text.split())
            trace.alternatives.insert(0, {"name": " ".join(words)})
        if stray := _STRAY.search(name.text):
            trace.doubt(f"“{name.text}” holds “{stray[0]}”, which may be no part of the name.")
        if _TWO_NAMES.search(name.text):
            trace.doubt(f"“{name.text}” may be the names of two persons.")
    form = name.form
    personal = (
        facts.birth or facts.death or facts.role or facts.gender or form.surname or form.entry
    )
    if word := not personal and corporate_word(form.name, form.language, person.profile.language):
        trace.doubt(f"“{word}” suggests that “{form.name}” is no person; if so, give its “kind”.")
    if not (facts.birth and facts.death):
        return
    birth, death = year_span(facts.birth), year_span(facts.death)
    if is_reversed(facts.birth, facts.death):
        trace.doubt("The death is before the birth; check the dates.")
    elif birth and death and death[0] - birth[1] > _LONGEST_LIFE and facts.role != "fictional":
        trace.doubt(f"The life is longer than {_LONGEST_LIFE} years; check the dates.")


def _kept_title(name: Name) -> str | None:
    """A title that stayed, as one does beside a single name."""
    words = [] if name.stands_as_written or " " not in name.text else name.text.split()
    titles = (
        w
        for w in words
        if is_degree(w) or (is_post_nominal(w) and not is_numeral(w) and not is_initial(w))
    )
    office = words[0] if words[2:] and is_office(words[0]) and not is_forename(words[0]) else None
    return next(titles, office)


def _unexplained_word(name: Name, person: Person) -> str | None:
    """A word of an inverted name that is no forename, surname, initial, prefix or conjunction."""
    for piece in pieces_of(name.text.split(), person.usage(name.form), may_begin_with_prefix=True):
        word = piece.text
        if piece.role != "name" or not piece.starts_word or word in lexicon.words("byname-links"):
            continue
        small = word.islower() and not name.text.islower()
        abbreviated = word.endswith(".") and not is_initial(word)
        if (
            small
            or abbreviated
            or any(map(str.isdecimal, word))
            or (len(word) > 2 and is_numeral(word))
        ):
            return word
    return None
