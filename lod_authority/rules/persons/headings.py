"""The way from a person's description to the headings, through the rules that a profile picks."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from lod_authority.model.dates import year_span
from lod_authority.model.description import Description, in_order
from lod_authority.model.heading import AccessPoint, Identity
from lod_authority.model.marc import Field
from lod_authority.rules.persons import (
    additions,
    ancient,
    direct,
    domestic,
    modern,
    preparation,
    sovereigns,
)
from lod_authority.rules.persons.additions import Addition
from lod_authority.rules.persons.choice import choose
from lod_authority.rules.persons.context import Entry, Name, OtherName, Person, person_of
from lod_authority.rules.persons.identities import split_identities
from lod_authority.rules.persons.parts import read_parts
from lod_authority.rules.persons.plausibility import doubt_the_implausible
from lod_authority.rules.profile import Profile
from lod_authority.rules.trace import Trace

# The first of a profile's entry rules that gives an entry decides the order of the name.
ENTRY_RULES: dict[str, Callable[[Name, Person, Trace], Entry | None]] = {
    "figure": direct.figure,
    "no-surname": direct.no_surname,
    "forename-and-number": sovereigns.forename_and_number,
    "known-by-surname": sovereigns.known_by_surname,
    "former-royal": sovereigns.former_royal,
    "sovereign": sovereigns.sovereign,
    "roman": ancient.roman,
    "ancient-greek": ancient.ancient_greek,
    "forename-by-hint": direct.forename_by_hint,
    "medieval": direct.medieval,
    "religious-byname": direct.religious_byname,
    "as-presented": modern.as_presented,
    "surname": modern.under_surname,
}
# Rules that make the form which a choice rule asks for, where the description lacks it.
SUPPLY_RULES = {
    "latin-for-popes": sovereigns.latin_papal_name,
    "latin-for-ancients": ancient.latin_ancient_name,
    "domestic-form": domestic.domestic_name,
}


class _Working(Struct, frozen=True):
    """A form as it is prepared and arranged: once, for the heading and for the references."""

    name: Name
    preparing: Trace
    entry: Entry
    added: list[Addition]
    arranging: Trace


class _Stages(NamedTuple):
    """A profile's rules for each stage, looked up once."""

    preparation: tuple[Callable[[Name, Person, Trace], Name], ...]
    entry: tuple[Callable[[Name, Person, Trace], Entry | None], ...]
    additions: tuple[Callable[[Name, Entry, Person, Trace], Addition | None], ...]
    supply: tuple[Callable[[Name, Person, Trace], Name | None], ...]


@lru_cache(64)
def _stages(profile: Profile) -> _Stages:
    rules = profile.person
    return _Stages(
        tuple(preparation.RULES[rule] for rule in rules["preparation"]),
        tuple(ENTRY_RULES[rule] for rule in rules["entry"]),
        tuple(additions.RULES[rule] for rule in rules["additions"]),
        tuple(SUPPLY_RULES[rule] for rule in rules["choice"] if rule in SUPPLY_RULES),
    )


def person_identities(facts: Description, trace: Trace) -> list[Identity]:
    """A person's identities, the most used first. The order of the forms does not matter."""
    person = stated = person_of(facts, trace.profile)
    read = []
    for form in in_order(facts.forms):
        own = stated.trace()
        read.append((name := read_parts(form, stated, own), own))
        if name.told:
            person = person_of(_with_told(person.facts, name.told, own), trace.profile)
    workings, names = {}, []
    for name, own in read:
        workings[id(name.form)] = working = _worked(name, person, own)
        names.append(working.name)
    split = Trace(person.profile, person.home, trace.steps.copy(), [], trace.alternatives)
    if len(names) == 1:
        identities = [_identity(names, workings, person, split)]
    else:
        identities = _distinct_identities(names, workings, person, split)
    if person is stated:
        return identities
    return [replace(each, dates=_dates_gained(facts, person.facts)) for each in identities]


def _distinct_identities(
    names: list[Name], workings: Mapping[int, _Working], person: Person, split: Trace
) -> list[Identity]:
    distinct: dict[str, Identity] = {}
    for group in split_identities(names, person, split):
        own = Trace(person.profile, person.home, split.steps.copy(), [], split.alternatives)
        identity = _identity(group, workings, person, own)
        distinct.setdefault(identity.heading.text, identity)
    return list(distinct.values())


def _with_told(facts: Description, told: Mapping[str, Any], trace: Trace) -> Description:
    """What is stated wins over what was printed with the name."""
    for key in ("birth", "death"):
        stated, printed = year_span(getattr(facts, key)), year_span(told.get(key))
        if stated and printed and (stated[1] < printed[0] or printed[1] < stated[0]):
            trace.doubt(f"The year of {key} in the name is not the one that is stated.")
    return replace(facts, **{key: value for key, value in told.items() if not getattr(facts, key)})


def _dates_gained(stated: Description, read: Description) -> tuple[tuple[str, str], ...]:
    gained = (key for key in ("birth", "death", "active") if not getattr(stated, key))
    return tuple((key, date) for key in gained if (date := getattr(read, key)))


def _identity(
    names: list[Name], workings: Mapping[int, _Working], person: Person, trace: Trace
) -> Identity:
    chosen = choose(names, person, trace)
    working = workings[id(chosen.form)]
    name = working.name
    trace.adopt(working.preparing)
    for rule in _stages(person.profile).supply:
        name = rule(name, person, trace) or name
    if name is working.name:
        entry, added = working.entry, working.added
        trace.adopt(working.arranging)
    else:
        entry, added = _arranged(name, person, trace)
    joint = name.form.type == "joint-pseudonym" and (
        "every-pseudonym" in person.profile.person["identities"]
    )
    if joint:
        trace.cite("joint-pseudonym", "a joint pseudonym takes the years of none of its bearers")
    always, needed = ([], []) if joint else additions.distinguish(name, person, trace)
    doubt_the_implausible(name, entry, person, trace)
    field = _field(entry, added + needed)
    text, steps = field.text, trace.cited()
    variants: dict[str, AccessPoint] = {}
    if len(names) > 1 or name is not working.name or _has_references(working):
        others = [workings[id(each.form)] for each in names if each.form is not chosen.form]
        variants = _variants([working, *others], always, person, trace)
        variants.pop(text, None)
        if always != needed:
            variants.pop(_field(entry, added + always).text, None)
    bare = _field(entry, added).text if needed else text
    emphasised = entry.element if person.profile.style.emphasis else ""
    return Identity(
        heading=AccessPoint(field, name.form, steps, name.conversion),
        name=bare,
        shared_name=bare,
        display=emphasised.upper() + text[len(emphasised) :],
        variants=tuple(variants.values()) if variants else (),
        forms=tuple([name.form for name in names]) if len(names) > 1 else (chosen.form,),
        review=trace.review(),
        joint=joint,
        note=_pseudonym_note(name, names, person),
        provisional=name.provisional,
    )


def _has_references(working: _Working) -> bool:
    name, entry = working.name, working.entry
    of_entry = entry.references or entry.titled or entry.civil
    return bool(of_entry or name.as_found or name.others or name.nickname)


def _variants(
    workings: list[_Working], always: list[Addition], person: Person, trace: Trace
) -> dict[str, AccessPoint]:
    """By their texts. The first form is the heading's, and the others add their doubts to it."""
    variants: dict[str, AccessPoint] = {}
    known = set(trace.doubts)
    for working in workings:
        aside = person.trace()
        for variant in _references(working, always, person, aside):
            variants.setdefault(variant.field.text, variant)
        if aside.doubts and working is not workings[0]:
            trace.doubts += [f"In a reference: {d}" for d in aside.doubts if d not in known]
    return variants


def _pseudonym_note(name: Name, names: list[Name], person: Person) -> str | None:
    """The record of a pseudonym gives the real name, or says that it is one (ZNAČKA 2.2.2.3 a)."""
    if name.form.type != "pseudonym" or "real-name" not in person.profile.person["record"]:
        return None
    words = person.profile.words
    real = next((other.text for other in names if other.form.type == "real"), None)
    return f"{words['real-name']}: {real.rstrip('.')}." if real else f"{words['pseudonym']}."


def _worked(name: Name, person: Person, preparing: Trace) -> _Working:
    arranging = person.trace()
    for rule in _stages(person.profile).preparation:
        name = rule(name, person, preparing)
    name = preparation.without_loose_dashes(name, preparing)
    return _Working(name, preparing, *_arranged(name, person, arranging), arranging)


def _arranged(name: Name, person: Person, trace: Trace) -> tuple[Entry, list[Addition]]:
    stages = _stages(person.profile)
    for rule in (direct.as_written,) if name.form.entry == "as-written" else stages.entry:
        if entry := rule(name, person, trace):
            break
    else:
        entry = direct.in_direct_order(name.text)
    added = []
    for adding in stages.additions:
        if addition := adding(name, entry, person, trace):
            added.append(addition)
    return entry, added


def _references(
    working: _Working, always: list[Addition], person: Person, trace: Trace
) -> list[AccessPoint]:
    """Every access point that a form gives. They are formed as headings are."""
    name, entry, added = working.name, working.entry, working.added
    trace.adopt(working.preparing)
    trace.adopt(working.arranging)
    if name.as_found:
        as_found, _ = _arranged(replace(name, text=name.as_found), person, trace.aside())
        entry = replace(entry, references=(*entry.references, as_found.text))
    if name.others:
        others = (text for other in name.others for text in _entries_of(other, working, person))
        entry = replace(entry, references=(*entry.references, *others))
    trace.cite("reference", "a form that is not the heading gets a reference")
    groups: list[tuple[Sequence[str], list[Addition]]] = [(entry.references, added)]
    if entry.titled:
        title = trace.aside().worded(person.facts.title, "title")
        groups.append((entry.titled, [Addition(title or "")]))
    if entry.civil or name.nickname:
        groups.append(((*entry.civil, name.nickname) if name.nickname else entry.civil, []))
    fields = [_field(entry, added + always)]
    for texts, own in groups:
        for text in texts:
            fields.append(_field(Entry(text, "", ", " in text, entry.numeral), own + always))
    steps = trace.cited()
    return [AccessPoint(field, name.form, steps, name.conversion) for field in fields]


def _entries_of(other: OtherName, working: _Working, person: Person) -> tuple[str, ...]:
    """The references from a name that was printed beside the person's own."""
    surname, comma, forenames = working.entry.text.partition(", ")
    if other.forenames:
        prefixes = [word for word in forenames.split() if word.islower()]
        return (" ".join([surname + comma.strip(), other.forenames, *prefixes]),) if comma else ()
    given = [word for word in (forenames.split() or surname.split()[:1]) if not word.islower()]
    text = other.text or " ".join([*given, other.surname or ""])
    name = Name(replace(working.name.form, entry=None), text, surname=other.surname)
    aside = person.trace()
    name = preparation.without_loose_dashes(preparation.transliterate(name, person, aside), aside)
    entry, _ = _arranged(name, person, aside)
    return (entry.text, *entry.references)


def _field(entry: Entry, added: Sequence[Addition]) -> Field:
    indicators = "1 " if entry.inverted else "0 "
    if not (added or entry.numeral):
        return Field("100", indicators, (("a", entry.text),))
    subfields = [("a", entry.text)]
    if entry.numeral and not entry.inverted:
        name, numeral, rest = entry.text.partition(f" {entry.numeral}")
        if numeral:
            subfields = [("a", name), ("b", entry.numeral + rest)]
    for addition in added:
        subfields[-1] = (subfields[-1][0], subfields[-1][1] + ",")
        subfields.append((addition.subfield, addition.text))
    return Field("100", indicators, tuple(subfields))
