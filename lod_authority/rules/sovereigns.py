"""Rulers and popes (ZNAČKA 2.3.3 a, b)."""

import re
from dataclasses import replace
from functools import cache

from lod_authority.model.text import fold
from lod_authority.rules import lexicon
from lod_authority.rules.context import SOVEREIGNS, Entry, Name, Person, Trace
from lod_authority.rules.direct import in_direct_order
from lod_authority.rules.modern import under_surname
from lod_authority.rules.words import is_numeral

_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


def sovereign(name: Name, person: Person, trace: Trace) -> Entry | None:
    """The forename and number, in direct order."""
    first, *rest = name.text.split()
    words = [first, *map(_roman_numeral, rest)]
    numeral = next((word for word in words[1:] if is_numeral(word)), None)
    role = person.facts.role
    if role not in SOVEREIGNS:
        # A number is all that follows the forename, and a lone letter may be an initial.
        if name.surname or len(words) != 2 or len(numeral or "") < 2:
            return None
        if role != "saint":
            trace.doubt(f"“{name.text}” looks like a ruler's name; give “role” and “title”.")
    elif name.surname and not name.form.entry and not numeral:
        civil = under_surname(name, person, trace)
        return replace(civil, references=(*civil.references, name.text))

    text = " ".join(words)
    if name.form.entry == "surname" and len(words) > 1:
        entry = under_surname(replace(name, text=text), person, trace)
        return replace(entry, sovereign=True, references=(text,))
    trace.cite("pope" if role == "pope" else "ruler", f"“{text}” is entered under the forename")
    return replace(in_direct_order(text), numeral=numeral, sovereign=True)


def latin_papal_name(name: Name, person: Person, trace: Trace) -> Name | None:
    """The Latin form of a pope's name, where the description has none."""
    if person.facts.role != "pope" or name.form.is_latin:
        return None
    latin = " ".join(_papal_names().get(fold(word), word) for word in name.text.split())
    if latin.split()[0] not in _papal_names().values():
        trace.doubt(f"A pope is entered under his Latin name; check that “{name.text}” is it.")
    if latin == name.text:
        return None
    trace.cite("pope", f"“{name.text}” is given in Latin")
    trace.doubt(f"The Latin form “{latin}” was supplied from the list of papal names; check it.")
    return replace(name, text=latin)


@cache
def _papal_names() -> dict[str, str]:
    listed = lexicon.table("words")["papal-names"]
    return {fold(form): latin for latin, forms in listed.items() for form in forms.split()}


def _roman_numeral(word: str) -> str:
    """A regnal number in Roman figures with no full stop; any other word as it is."""
    if re.fullmatch(r"[1-3]?[1-9]\.?|[1-3]0\.?", word):
        tens, units = divmod(int(word.rstrip(".")), 10)
        return "X" * tens + _UNITS[units]
    return word.rstrip(".") if is_numeral(word) else word
