"""A constitution or a law that is given as a work (ZNAČKA 3.4.3)."""

import re

from msgspec.structs import replace

from lod_authority.model.description import Description, Form
from lod_authority.model.heading import Identity
from lod_authority.rules.language import countries
from lod_authority.rules.language.inflection import words_of
from lod_authority.rules.language.vocabulary import guess_language, vocabulary
from lod_authority.rules.trace import Trace

_CONSTITUTION = re.compile("ustava?|constitution|verfassung|costituzione|konstytucja")
_LAW = re.compile("zakon|zakonik|gesetz")


def act_identity(facts: Description, form: Form, trace: Trace) -> Identity | None:
    """A constitution stands under its state. A law is only flagged, since all share one heading."""
    words = words_of(form.name)
    if len(words) < 2 or facts.part:
        return None
    if _LAW.fullmatch(words[0].key) and words[1].key in ("o", "c", "uber"):
        trace.doubt("A law is entered under its jurisdiction; give that, with “act: laws”.")
    if not _CONSTITUTION.fullmatch(words[0].key) or not (country := _state_of(form, facts, trace)):
        return None
    from lod_authority.rules.bodies.headings import body_identity  # few works need these rules

    state = Form(countries.country_name(country, None) or country)
    trace.doubt(f"“{form.name}” was taken for the constitution of {state.name}.")
    act = replace(facts, kind="jurisdiction", forms=(state,), country=country, act="constitution")
    return body_identity(replace(act, category={}, namesake=0, language=None), trace)


def _state_of(form: Form, facts: Description, trace: Trace) -> str | None:
    """The state whose name, with its formal title, is all the rest of the title."""
    words = words_of(form.name)[1:]
    likely = (*countries.official_languages(facts.country), trace.profile.language)
    language = form.language or guess_language(words, likely)
    lists = vocabulary(language)
    rest = [w for w in words if not (lists.has_form(w.key, "state") or lists.is_link(w.key))]
    named = (facts.country, trace.profile.country, *countries.named_in(rest, language))
    for country in filter(None, named if 0 < len(rest) < 3 else ()):
        if countries.is_mentioned(country, rest, language) and not rest[-1].text.isdigit():
            return country
    return None
