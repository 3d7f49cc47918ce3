"""When one person has several headings (ZNAČKA 2.2.1.1, 2.2.2.3 b; Ekinović Micak 5.2).

Each rule returns the forms that lead an identity of their own, by a key for the identity.
"""

from collections.abc import Callable

from lod_authority.model.description import PSEUDONYMS
from lod_authority.model.text import folded_words
from lod_authority.rules.persons.choice import Names
from lod_authority.rules.persons.context import Name, Person
from lod_authority.rules.trace import Trace

_COPIES = ("translated", "misprint")  # of some other form, whose identity they share


def split_identities(names: Names, person: Person, trace: Trace) -> list[Names]:
    """The forms of each identity, the most used identity first."""
    for rule in person.profile.person["identities"]:
        key_of, effect = RULES[rule]
        keyed: dict[str, Names] = {}
        others: Names = []
        for name in names:
            key = key_of(name, person)
            (others if key is None else keyed.setdefault(key, [])).append(name)
        if len(keyed) < 2:
            continue
        trace.cite(rule, effect)
        # The person's own name, whose key is "", takes what fits no other and wins a tie.
        groups = [group for key, group in sorted(keyed.items(), key=lambda each: each[0] != "")]
        groups.sort(key=lambda group: -max(name.uses or 0 for name in group))
        leading = [(set(folded_words(g[0].text)), g is keyed.get("")) for g in groups]
        for name in others:
            words = set(folded_words(name.text))
            likeness = [(len(words & theirs), is_own) for theirs, is_own in leading]
            groups[likeness.index(max(likeness))].append(name)
        return groups
    return [names]


def by_field(name: Name, person: Person) -> str | None:
    return None if person.home else _field(name, person)


def by_field_beside_real_name(name: Name, person: Person) -> str | None:
    used = any(form.type == "real" and form.uses != 0 for form in person.facts.forms)
    return _field(name, person) if used else None


def _field(name: Name, person: Person) -> str | None:
    if name.uses == 0 or name.form.type in _COPIES:
        return None
    if name.form.field:
        return name.form.field.casefold()
    # The real name serves for whatever the pseudonyms are not kept for.
    real_has_field = any(form.field and form.type == "real" for form in person.facts.forms)
    return "" if name.form.type == "real" and name.uses and not real_has_field else None


def by_disguise(name: Name, person: Person) -> str | None:
    disguised = name.form.type in (*PSEUDONYMS, "appellative") and name.uses != 0
    return name.text if person.home and person.facts.real_name_withheld and disguised else None


def by_pseudonym(name: Name, person: Person) -> str | None:
    if name.form.type in PSEUDONYMS:
        return None if name.uses == 0 else name.form.id or " ".join(["~", *folded_words(name.text)])
    # A joint pseudonym is not the person's own, so beside it even an unused name is an identity.
    own = (form for form in person.facts.forms if form.type == "pseudonym" and form.uses != 0)
    return None if name.form.type in _COPIES or (name.uses == 0 and any(own)) else ""


RULES: dict[str, tuple[Callable[[Name, Person], str | None], str]] = {
    "names-for-fields": (
        by_field,
        "each name that is kept for a field of work has its own heading",
    ),
    "pseudonym-for-a-field": (
        by_field_beside_real_name,
        "the real name and a pseudonym for another kind of work each have a heading",
    ),
    "every-pseudonym": (by_pseudonym, "each pseudonym is a bibliographic identity of its own"),
    "real-name-withheld": (
        by_disguise,
        "with the real name withheld, each name has its own heading",
    ),
}
