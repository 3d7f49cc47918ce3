"""The way from a person's description to the headings, through the rules that a profile picks."""

from collections.abc import Callable, Iterable, Iterator

from lod_authority.model.description import Description, Form
from lod_authority.model.heading import AccessPoint, Identity, Step
from lod_authority.rules import additions, ancient, direct, modern, preparation, sovereigns
from lod_authority.rules.additions import Addition
from lod_authority.rules.choice import choose
from lod_authority.rules.context import Entry, Name, Person, Trace, person_of
from lod_authority.rules.identities import split_identities
from lod_authority.rules.plausibility import doubt_the_implausible
from lod_authority.rules.profile import Profile

# The first of a profile's entry rules that gives an entry decides the order of the name.
ENTRY_RULES: dict[str, Callable[[Name, Person, Trace], Entry | None]] = {
    "no-surname": direct.no_surname,
    "sovereign": sovereigns.sovereign,
    "roman": ancient.roman,
    "ancient-greek": ancient.ancient_greek,
    "forename-by-hint": direct.forename_by_hint,
    "medieval": direct.medieval,
    "religious-byname": direct.religious_byname,
    "surname": modern.under_surname,
}
# Rules that make the form which a choice rule asks for, where the description lacks it.
SUPPLY_RULES = {
    "latin-for-popes": sovereigns.latin_papal_name,
    "latin-for-ancients": ancient.latin_ancient_name,
}


def person_identities(facts: Description, profile: Profile) -> list[Identity]:
    """A person's identities, the most used first. The order of the forms does not matter."""
    person = person_of(facts, profile)
    names = [_prepared(form, person, Trace(person)) for form in sorted(facts.forms, key=repr)]
    split = Trace(person)
    groups = split_identities(names, person, split)
    identities = (_identity(group, person, split.steps) for group in groups)
    distinct: dict[str, Identity] = {}
    for identity in identities:
        distinct.setdefault(identity.heading.text, identity)
    return list(distinct.values())


def _identity(names: list[Name], person: Person, steps: list[Step]) -> Identity:
    trace = Trace(person, list(steps))
    chosen = choose(names, person, trace)
    name = _prepared(chosen.form, person, trace)
    for rule in person.profile.person["choice"]:
        if rule in SUPPLY_RULES:
            name = SUPPLY_RULES[rule](name, person, trace) or name
    entry, added = _arranged(name, person, trace)
    distinction = additions.distinguish(name, person, trace)
    ending = [*added, distinction] if distinction else added
    doubt_the_implausible(name, person, trace)
    heading = AccessPoint(
        _written(entry.text, ending), name.form, _unique(trace.steps), name.conversion
    )

    variants: dict[str, AccessPoint] = {}
    doubts = list(trace.doubts)
    for other in sorted(names, key=lambda other: other.form is not chosen.form):
        aside = Trace(person)
        for variant in _references(other.form, person, aside):
            variants.setdefault(variant.text, variant)
        if other.form is not chosen.form:
            doubts += [f"In a reference: {d}" for d in aside.doubts if d not in trace.doubts]
    for own in (heading.text, _written(entry.text, added)):
        variants.pop(own, None)

    return Identity(
        heading=heading,
        name=_written(entry.text, added),
        display=entry.element.upper() + heading.text[len(entry.element) :],
        marc21=_marc21(entry, ending),
        variants=tuple(variants.values()),
        forms=tuple(name.form for name in names),
        review=tuple(dict.fromkeys(doubts)),
    )


def _prepared(form: Form, person: Person, trace: Trace) -> Name:
    name = Name(form, form.name, form.uses, form.surname, form.nickname)
    for rule in person.profile.person["preparation"]:
        name = preparation.RULES[rule](name, person, trace)
    return name


def _arranged(name: Name, person: Person, trace: Trace) -> tuple[Entry, list[Addition]]:
    rules = person.profile.person
    entries = (ENTRY_RULES[rule](name, person, trace) for rule in rules["entry"])
    entry = next(filter(None, entries), None) or direct.in_direct_order(name.text)
    added = (additions.RULES[rule](name, entry, person, trace) for rule in rules["additions"])
    return entry, list(filter(None, added))


def _references(form: Form, person: Person, trace: Trace) -> Iterator[AccessPoint]:
    """Every access point that a form gives. They are formed as headings are, but take no years."""
    name = _prepared(form, person, trace)
    entry, added = _arranged(name, person, trace)
    trace.cite("reference", "a form that is not the heading gets a reference")
    texts = [_written(text, added) for text in (entry.text, *entry.references)]
    for text in [*texts, name.nickname] if name.nickname else texts:
        yield AccessPoint(text, form, _unique(trace.steps), name.conversion)


def _unique(steps: Iterable[Step]) -> tuple[Step, ...]:
    return tuple(dict.fromkeys(steps))


def _written(name: str, added: list[Addition]) -> str:
    return ", ".join([name, *(addition.text for addition in added)])


def _marc21(entry: Entry, added: list[Addition]) -> str:
    name = entry.text
    if entry.numeral:
        name = name.replace(f" {entry.numeral}", f"$b{entry.numeral}", 1)
    subfields = [f"$a{name}", *(f"${addition.subfield}{addition.text}" for addition in added)]
    return f"100 {int(entry.inverted)}# {','.join(subfields)}"
