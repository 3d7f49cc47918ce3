"""Identifying additions: titles, suffixes, years, and what tells namesakes apart."""

import re
from collections.abc import Callable

from msgspec import Struct

from lod_authority.model.dates import dates_in
from lod_authority.model.description import Ruler
from lod_authority.rules.language.genitive import slovene_genitive
from lod_authority.rules.persons.context import SOVEREIGNS, Entry, Name, Person
from lod_authority.rules.persons.sovereigns import regnal_name
from lod_authority.rules.persons.years import life_years, span
from lod_authority.rules.trace import Trace

# A title that begins with the adjective of a realm or a people.
_OF_A_REALM = re.compile(r"\S+([scčš]k[ia]|[nv][ia]) \S")


class Addition(Struct, frozen=True, gc=False):
    text: str
    subfield: str = "c"  # of the MARC 21 X00 field


def title(name: Name, entry: Entry, person: Person, trace: Trace) -> Addition | None:
    """A sovereign's title, in the catalogue's language."""
    role = person.facts.role
    if not entry.sovereign:
        return None
    if role == "pope":
        text: str | None = person.profile.words["pope"]
    else:
        text = trace.worded(name.form.title or person.facts.title, "title")
    if not text:
        if role and role != "saint" and not _names_the_ruler(person):
            trace.doubt("A ruler's heading needs the realm and title; give “title”.")
        return None
    trace.cite(role if role in SOVEREIGNS else "ruler", f"the title “{text}” is added")
    return Addition(text)


def dignity(name: Name, entry: Entry, person: Person, trace: Trace) -> Addition | None:
    """Anyone else who is known by a name and a title, as a prophet is (SGC 1.1.2)."""
    if entry.sovereign or entry.inverted or person.facts.role in ("saint", *SOVEREIGNS):
        return None
    if text := trace.worded(name.form.title or person.facts.title, "title"):
        trace.cite("dignity", f"the title “{text}” is added")
    return Addition(text) if text else None


def consort(name: Name, entry: Entry, person: Person, trace: Trace) -> Addition | None:
    """A consort with no ruler's title is named as the ruler's spouse (SGC 2.2.1.1 b, c)."""
    facts = person.facts
    if facts.role != "consort" or not entry.sovereign or name.form.title:
        return None
    own = trace.aside().worded(facts.title, "title")
    if own and _OF_A_REALM.match(own):
        return None
    if not facts.consort_of:
        trace.doubt("A consort with no ruler's title is named by the spouse; give “consort_of”.")
        return None
    spouse = _gendered("consort", name, person, trace)
    text = f"{spouse} {_of_the_ruler(facts.consort_of, person.gender(name), trace)}"
    trace.cite("titled-spouse" if own else "untitled-spouse", f"“{text}” is added")
    return Addition(text)


def _names_the_ruler(person: Person) -> bool:
    return bool(person.facts.consort_of) and "consort" in person.profile.person["additions"]


def _of_the_ruler(ruler: Ruler, consorts_gender: str | None, trace: Trace) -> str:
    rank = trace.worded(ruler.title, "ruler's title")
    if not rank:
        trace.doubt("The ruler's title is missing from “consort_of”.")
    female = rank.split()[0].endswith("a") if rank and " " in rank else consorts_gender == "male"
    parts = []
    for text in filter(None, (regnal_name(ruler.name, "drop", numeral_last=True), rank)):
        genitive, sure = slovene_genitive(text, female)
        parts.append(genitive)
        if not sure:
            trace.doubt(f"Check “{genitive}” as the genitive of “{text}”.")
    return ", ".join(parts)


def saint(name: Name, entry: Entry, person: Person, trace: Trace) -> Addition | None:
    if person.facts.role != "saint":
        return None
    in_latin = name.form.is_latin and person.profile.words["latin-saint-male"]
    text = _gendered("latin-saint" if in_latin else "saint", name, person, trace)
    trace.cite("saint", f"“{text}” is added for a saint")
    return Addition(text)


def own_suffix(name: Name, entry: Entry, person: Person, trace: Trace) -> Addition | None:
    if not name.suffix:
        return None
    trace.cite("own-suffix", f"the author's own addition “{name.suffix}” is kept")
    return Addition(name.suffix)


def distinguish(name: Name, person: Person, trace: Trace) -> tuple[list[Addition], list[Addition]]:
    """What every access point takes; and that with as much more as a namesake's heading needs."""
    rules, facts = person.profile.person, person.facts
    always: list[Addition] = []
    needed: list[Addition] = []
    for rule in rules["distinctions"]:
        obligatory = rule in rules["obligatory"] and facts.role != "fictional"
        if not obligatory and len(needed) >= facts.namesake:
            continue
        if addition := DISTINCTIONS[rule](name, person, trace):
            needed.append(addition)
            if obligatory:
                always.append(addition)
                trace.cite("years", f"the years “{addition.text}” are part of the heading")
            else:
                trace.cite("namesake", f"“{addition.text}” is added to tell namesakes apart")
    if facts.namesake and not (needed or name.suffix):
        trace.doubt("Nothing tells this person from the namesake; give years or an occupation.")
    elif person.profile.style.both_years and not always and facts.role != "fictional":
        trace.doubt("The years of birth and death are obligatory; give at least the centuries.")
    return always, needed


def years(name: Name, person: Person, trace: Trace) -> Addition | None:
    text = life_years(person, trace)
    return Addition(text, "d") if text else None


def occupation(name: Name, person: Person, trace: Trace) -> Addition | None:
    titled = person.facts.role is None and "dignity" not in person.profile.person["additions"]
    text = trace.worded((titled and person.facts.title) or person.facts.occupation, "occupation")
    return Addition(text) if text else None


def activity(name: Name, person: Person, trace: Trace) -> Addition | None:
    """Years of activity stand in for unknown years of life."""
    dates = dates_in(person.facts.active or "")
    if not dates or life_years(person, trace.aside()):
        return None
    if not (text := span(dates[0], dates[1] if dates[1:] else None, person.profile.style, trace)):
        return None
    trace.doubt("The rulebook prints no pattern for years of activity; check their wording.")
    return Addition(f"{_gendered('active', name, person, trace)} {text.strip('-')}", "d")


def _gendered(word: str, name: Name, person: Person, trace: Trace) -> str:
    if not (gender := person.gender(name)):
        gender = "female" if name.text.split()[0].endswith("a") else "male"
        trace.doubt(f"The gender is not stated, and was taken to be {gender}.")
        trace.alternative({"gender": "male" if gender == "female" else "female"})
    return person.profile.words[f"{word}-{gender}"]


RULES: dict[str, Callable[[Name, Entry, Person, Trace], Addition | None]] = {
    "title": title,
    "dignity": dignity,
    "consort": consort,
    "saint": saint,
    "own-suffix": own_suffix,
}
DISTINCTIONS = {"years": years, "occupation": occupation, "activity": activity}
