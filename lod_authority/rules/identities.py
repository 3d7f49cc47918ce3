"""When one person has several headings (ZNAČKA 2.2.1.1, 2.2.2.3 b).

Each rule returns the forms that lead an identity of their own, by a key for the identity.
"""

from collections.abc import Callable

from lod_authority.model.text import folded_words
from lod_authority.rules.choice import PSEUDONYMS, Names
from lod_authority.rules.context import Name, Person, Trace


def split_identities(names: Names, person: Person, trace: Trace) -> list[Names]:
    """The forms of each identity, the most used identity first."""
    for rule in person.profile.person["identities"]:
        key_of, effect = RULES[rule]
        keyed: dict[str, Names] = {}
        others: Names = []
        for name in names:
            key = key_of(name, person) if name.uses != 0 else None
            (others if key is None else keyed.setdefault(key, [])).append(name)
        if len(keyed) < 2:
            continue
        trace.cite(rule, effect)
        groups = sorted(keyed.values(), key=lambda group: -max(name.uses or 0 for name in group))
        for name in others:
            max(groups, key=lambda group: _words_shared(name, group)).append(name)
        return groups
    return [names]


def _words_shared(name: Name, group: Names) -> int:
    return len(set(folded_words(name.text)) & set(folded_words(group[0].text)))


def by_field(name: Name, person: Person) -> str | None:
    if person.home or name.form.type in ("translated", "misprint"):
        return None
    if name.form.field:
        return name.form.field.casefold()
    # The real name serves for whatever the pseudonyms are not kept for.
    real_has_field = any(form.field and form.type == "real" for form in person.facts.forms)
    return "" if name.form.type == "real" and name.uses and not real_has_field else None


def by_disguise(name: Name, person: Person) -> str | None:
    disguised = name.form.type in (*PSEUDONYMS, "appellative")
    return name.text if person.home and person.facts.real_name_withheld and disguised else None


RULES: dict[str, tuple[Callable[[Name, Person], str | None], str]] = {
    "names-for-fields": (
        by_field,
        "each name that is kept for a field of work has its own heading",
    ),
    "real-name-withheld": (
        by_disguise,
        "with the real name withheld, each name has its own heading",
    ),
}
