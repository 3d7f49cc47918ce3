"""Choosing among the names of a body or a work (ZNAČKA 3.2, 3.4.1.3, 3.8.6, 4; AACR2R 24.2, 24.3).

Each rule returns the forms that it favours. One that favours none, or all, decides nothing.
"""

from collections.abc import Callable, Mapping, Sequence

from msgspec import Struct

from lod_authority.model.description import Description, Form, in_order
from lod_authority.model.languages import primary_language
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.language.vocabulary import vocabulary
from lod_authority.rules.narrowing import narrow, quoted
from lod_authority.rules.trace import Trace

_WORLD_LANGUAGES = ("en", "fr", "ru", "de")
_SLOVENE_MINORITIES = ("IT", "AT", "HU")


class Candidate(Struct, frozen=True):
    form: Form
    text: str
    language: str | None


Names = list[Candidate]
Rule = Callable[[Names, Description, Trace], Names]


def choose(
    facts: Description, order: Sequence[str], rules: Mapping[str, tuple[Rule, str]], trace: Trace
) -> Form:
    if len(facts.forms) == 1:
        return facts.forms[0]
    names = [
        Candidate(form, form.name, primary_language(form.language))
        for form in in_order(facts.forms)
    ]
    return narrow(names, order, rules, facts, trace).form


def only(*types: str) -> Rule:
    return lambda names, facts, trace: [name for name in names if name.form.type in types]


def never(*types: str) -> Rule:
    return lambda names, facts, trace: [name for name in names if name.form.type not in types]


def preferred(names: Names, facts: Description, trace: Trace) -> Names:
    return [name for name in names if name.form.preferred]


def slovene_abroad(names: Names, facts: Description, trace: Trace) -> Names:
    if facts.country not in _SLOVENE_MINORITIES or facts.kind == "jurisdiction":
        return []
    return [name for name in names if name.language == trace.profile.language]


def official_latin(names: Names, facts: Description, trace: Trace) -> Names:
    """An order with a name in each country is entered under its official one."""
    return [name for name in names if name.form.is_latin and name.form.type == "official"]


def international(names: Names, facts: Description, trace: Trace) -> Names:
    return world_language(names, facts, trace) if facts.scope == "international" else []


def world_language(names: Names, facts: Description, trace: Trace) -> Names:
    first = next(
        (code for code in _WORLD_LANGUAGES if any(n.language == code for n in names)), None
    )
    return [name for name in names if name.language == first or not name.language] if first else []


def international_in_own_language(names: Names, facts: Description, trace: Trace) -> Names:
    if facts.scope != "international" and facts.kind != "jurisdiction":
        return []
    return own_language(names, facts, trace)


def own_language(names: Names, facts: Description, trace: Trace) -> Names:
    return [name for name in names if name.language == trace.profile.language]


def geographic_name(names: Names, facts: Description, trace: Trace) -> Names:
    """A jurisdiction's plain geographic name wins over its formal title."""
    if facts.kind != "jurisdiction":
        return []
    spelt_out = [name for name in names if name.form.type != "acronym"]
    return [name for name in spelt_out if name.form.type == "conventional"] or [
        name
        for name in spelt_out
        if not any(vocabulary(name.language).has(w.key, "state") for w in words_of(name.text))
    ]


def most_used(names: Names, facts: Description, trace: Trace) -> Names:
    """A form that was not counted may be the most used, so it stays in the running."""
    most = max(name.form.uses or 0 for name in names)
    if not most:
        return [name for name in names if name.form.uses is None]
    return [name for name in names if name.form.uses in (most, None)]


def reference_works(names: Names, facts: Description, trace: Trace) -> Names:
    attested = [name for name in names if name.form.reference]
    return [name for name in attested if name.language in name.form.reference] or attested


def counted(names: Names, facts: Description, trace: Trace) -> Names:
    favoured = [name for name in names if name.form.uses]
    if favoured and (others := [name for name in names if not name.form.uses]):
        trace.doubt(f"The uses of {quoted(others)} are not counted; check that they are fewer.")
    return favoured


RULES: dict[str, tuple[Rule, str]] = {
    "body-spelling": (never("misprint", "old-spelling"), "correct and modern spelling wins"),
    "new-name": (never("former"), "after a change of name the new one is the heading"),
    "specific-name": (never("series"), "a meeting's own name wins over that of its series"),
    "conventional-name": (only("conventional"), "the conventional name wins"),
    "body-preference": (preferred, "the body prefers another form"),
    "original-language": (never("translated"), "the body's own language wins over a translation"),
    "slovene-abroad": (slovene_abroad, "a Slovene body across the border is entered in Slovene"),
    "official-latin": (official_latin, "the official name wins over those of single countries"),
    "international": (international, "the order is English, French, Russian, German"),
    "international-in-own-language": (
        international_in_own_language,
        "the name in the catalogue's language wins",
    ),
    "geographic-name": (geographic_name, "the geographic name wins"),
    "body-most-used": (most_used, "another form is used more often"),
    "body-reference-works": (reference_works, "the reference works have another form"),
    "body-counted": (counted, "only another form is known to be used"),
    "full-name": (never("acronym"), "the full name wins unless the acronym is better known"),
    "official-in-own-language": (own_language, "the name in the catalogue's language wins"),
    "world-language": (world_language, "the order is English, French, Russian, German"),
}
