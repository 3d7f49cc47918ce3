"""A Slovene woman's surname without its feminine ending (ZNAČKA 2.3.2.1 a2)."""

import re

from lod_authority.model.languages import primary_language
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.context import Name, Person
from lod_authority.rules.persons.name_index import bearers
from lod_authority.rules.trace import Trace

_FEMININE = re.compile(r"(\w{3,})[oe]va")
_CONSONANT = "[bcčdfghjklmnprsštvzž]"
# What the ending may have done to the end of a surname, and the surnames that would give the
# stem that is left, likeliest first. The first pattern that fits is used.
_UNDO = (
    ("(?<=[ri])j", ("", "j")),  # Vidmar, Vidmarjeva
    (f"(?<={_CONSONANT})lj", ("elj", "lj", "lja")),  # Žitelj, Žitljeva
    (f"(?<={_CONSONANT})č", ("ec", "c", "ca", "č", "če")),  # Kranjec, Kranjčeva
    ("č", ("č", "c", "ca", "ča")),  # Kovač, Kovačeva; Godec, Godečeva
    ("(?<=[bcčdgkpsštvzž])([rlnm])", (r"e\1", r"\1", r"\1a")),  # Vogel, Voglova
    ("(?<=[bcčdpštvž])k", ("ek", "ko", "ka", "k")),  # Maček, Mačkova
    ("(?<=[jlmnrsz])([knl])", (r"\1", r"e\1", r"\1o", r"\1a")),  # Jenko, Jenkova
    ("(?<=[eo])t", ("t", "", "ta")),  # Kmet, Kmetova; Kante, Kantetova
    ("", ("", "a", "o", "e")),
)


def masculine_form(word: str, name: Name, person: Person, trace: Trace) -> str:
    """One word of a surname, as the heading has it."""
    match = word.endswith("va") and _FEMININE.fullmatch(word)
    if (
        not match
        or not person.home
        or primary_language(name.form.language) not in (person.profile.language, None)
        or person.gender(name) == "male"
        or known_names.is_surname(word, ["sl"])
    ):
        return word
    candidates = _base_forms(match[1])
    shown = {part for form in person.facts.forms for part in re.split("[ -]", form.name)[1:]}
    base = next((form for form in candidates if form in shown), None)
    if not base:
        listed = [form for form in candidates if known_names.is_surname(form, ["sl"])]
        if not listed and _is_eastern(word):
            # With a forename that is not Slovene either, nothing speaks for a Slovene surname.
            if known_names.forename_genders(name.text.split()[0], ["sl"]):
                trace.doubt(
                    f"“{word}” was kept as a foreign surname; a Slovene one loses its ending."
                )
            trace.alternative(_respelt(name, word, candidates[0], person))
            return word
        base = (listed or candidates)[0]
        trace.doubt(
            f"“{word}” was taken for the feminine form of “{base}”; "
            "check that surname, and add the name with it as a form."
        )
        for other in dict.fromkeys([*listed, *candidates]):
            trace.alternative(_respelt(name, word, other, person))
    trace.cite("masculine-form", f"the feminine form “{word}” is given as “{base}”")
    return base


def _respelt(name: Name, word: str, other: str, person: Person) -> dict[str, object]:
    """The name as it was found stays as a variant, unless that would replace stated ones."""
    found = {} if person.facts.variants else {"variants": [name.form.name]}
    return {"name": name.form.name.replace(word, other), **found}


def _is_eastern(word: str) -> bool:
    """A Bulgarian, Macedonian or Russian surname, whose masculine form ends in -ov or -ev."""
    return bool(bearers(word[:-1]).surname or bearers(word).surname & {"bg", "mk", "ru", "uk"})


def _base_forms(stem: str) -> list[str]:
    match, endings = next(
        (match, endings) for pattern, endings in _UNDO if (match := re.search(f"{pattern}$", stem))
    )
    return [stem[: match.start()] + match.expand(ending) for ending in endings]


RULES = {"masculine-form": masculine_form}
