"""Signs that a description was mistyped or mangled by a spreadsheet. They change no heading."""

import re

from lod_authority.model.dates import is_reversed, year_span
from lod_authority.rules.persons.context import Name, Person
from lod_authority.rules.persons.other_kinds import corporate_word
from lod_authority.rules.trace import Trace

_LONGEST_LIFE = 120
_STRAY = re.compile(r"[<>*_=|\\{}\[\]@#&;/(]|[0-9]{3}")
_TWO_NAMES = re.compile(r" (in|and|und|et) (?![a-z'’])\S+ \S")


def doubt_the_implausible(name: Name, person: Person, trace: Trace) -> None:
    facts = person.facts
    if name.form.type not in ("initials", "acronym", "appellative"):
        if name.text.isupper() and len(name.text) > 4:
            trace.doubt(f"“{name.text}” is all in capitals; give it in ordinary letter case.")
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
    birth, death = year_span(facts.birth), year_span(facts.death)
    if is_reversed(facts.birth, facts.death):
        trace.doubt("The death is before the birth; check the dates.")
    elif birth and death and death[0] - birth[1] > _LONGEST_LIFE and facts.role != "fictional":
        trace.doubt(f"The life is longer than {_LONGEST_LIFE} years; check the dates.")
