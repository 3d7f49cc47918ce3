"""Names that a code wants in the catalogue's own language (Ekinović Micak 5.4, 5.5.1)."""

import re

from msgspec.structs import replace

from lod_authority.model.languages import primary_language
from lod_authority.rules import lexicon
from lod_authority.rules.persons import known_names
from lod_authority.rules.persons.context import SOVEREIGNS, Name, Person
from lod_authority.rules.persons.sovereigns import papal_name
from lod_authority.rules.trace import Trace

_LATIN = re.compile(r"\w{2}(us|[eio]s)\b|ae|ph|th|[qxy]")
# What the scholarly tables leave of a Russian name, and a language's own spelling does not.
_TRANSLITERATED = re.compile(r"(sk|ck)[iy]j\b|ë|\w[’ʹ']")


def domestic_name(name: Name, person: Person, trace: Trace) -> Name | None:
    """A pope's name is translated from the list; for any other that is foreign, a note asks."""
    language, form = person.profile.language, name.form
    if form.preferred or language in (primary_language(form.language), *form.reference):
        return None
    if person.facts.role == "pope" and (own := _own_papal_name(name.text, language)) != name.text:
        trace.cite("pope", f"“{name.text}” is given in the catalogue's language")
        trace.doubt(f"The form “{own}” was supplied from the list of papal names; check it.")
        return replace(name, text=own)
    if _is_historic_and_foreign(name, person):
        finding = "domestic-form"
    elif _TRANSLITERATED.search(name.text) and _is_east_slavic(name, person):
        finding = "own-transliteration"
    else:
        return None
    trace.cite(finding, "a form that is established in the catalogue's language would win")
    trace.doubt(f"If “{name.text}” has an established form in the catalogue's language, give it.")
    return replace(name, provisional=True)


def _own_papal_name(text: str, language: str) -> str:
    own = lexicon.table("words").get(f"papal-names-{language}", {})
    return " ".join(own.get(papal_name(word), word) for word in text.split())


def _is_historic_and_foreign(name: Name, person: Person) -> bool:
    facts, first = person.facts, name.text.split()[0]
    if facts.role == "pope" or known_names.forename_genders(first, person.home_usage.lists[:1]):
        return False
    latin = name.form.is_latin or bool(_LATIN.search(first))
    if person.era == "ancient" or facts.role in ("saint", *SOVEREIGNS):
        return latin or bool(name.form.language) or known_names.is_forename(first)
    undated = not (facts.birth or facts.death or facts.active)
    return latin and undated and " " not in name.text and name.form.type != "pseudonym"


def _is_east_slavic(name: Name, person: Person) -> bool:
    usage = person.usage(name.form)
    return usage.patronymics or (not usage.lists and "j" in name.text)
