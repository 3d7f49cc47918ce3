"""From the JSON shape of a description to a checked `Description`."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from msgspec.structs import replace

from lod_authority.model import values
from lod_authority.model.description import (
    FORM_TYPES,
    FUNCTIONS,
    IDENTITIES,
    KINDS,
    LINKED_FACTS,
    RELATED_KINDS,
    RELATIONS,
    ROLES,
    SCOPES,
    Description,
    Form,
    Linked,
    Place,
    Related,
    Ruler,
)
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import REGISTRIES, read_identifier
from lod_authority.model.limits import MOST_LEVELS
from lod_authority.model.prefixes import with_prefix
from lod_authority.model.secret_marks import looks_like_secret
from lod_authority.model.size import check_data, check_names
from lod_authority.model.text import folded_words

Checks = Mapping[str, Callable[[object], Any]]

_HINTS: Checks = {
    "surname": values.name,
    "nickname": values.name,
    "entry": values.one_of(("forename", "surname", "as-written")),
}
# Beside `name`, on the description itself, these describe that one form.
NAME_KEYS: Checks = {
    "name": values.name,
    "type": values.one_of(FORM_TYPES),
    "uses": values.count,
    "reference": values.list_of(values.language),
    "preferred": values.flag,
    "field": values.phrase,
    "secret": values.flag,
}
_FORM: Checks = {
    **NAME_KEYS,
    **_HINTS,
    "language": values.language,
    "id": values.record_id,
    "title": values.wording,
}
_FACTS: Checks = {
    "id": values.record_id,
    "kind": values.one_of(KINDS),
    "language": values.language,
    "country": values.country,
    "namesake": values.flag,
    "note": values.text,
    "udc": values.list_of(values.text),
    "sources": values.list_of(values.text),
    "birth": values.date,
    "death": values.date,
    "active": values.period,
    "living": values.flag,
    "gender": values.one_of(("female", "male"), f="female", ž="female", m="male"),
    "role": values.one_of(ROLES),
    "title": values.wording,
    "occupation": values.wording,
    "category": values.wording,
    "start": values.date,
    "end": values.date,
    "date": values.period,
    "scope": values.one_of(SCOPES),
    "level": values.one_of(("region",)),
    "function": values.one_of(FUNCTIONS),
    "number": values.ordinal,
    "holder": values.name,
    "host": values.country,
    "act": values.one_of(("constitution", "laws")),
    "part": values.list_of(values.phrase),
    "birth_place": values.phrase,
    "death_place": values.phrase,
    "works": values.list_of(values.text),
}
_ADDRESSES = ("url", "image")
_OF_PERSONS = ("birth", "death", "birth_place", "death_place", "consort_of")
_OF_OTHERS = (
    *("start", "end", "date", "parents", "co_parents", "part", "number", "holder", "host"),
    *("function", "level"),
)
_NESTED = frozenset(
    ["forms", "variants", "related", "consort_of", "place", "parents", "co_parents", "iris"]
)
_RELATION: Checks = {
    "relation": values.one_of(RELATIONS),
    "iri": values.web_address,
    "wording": values.phrase,
}
_LINKED: Checks = {
    "of": values.one_of((*LINKED_FACTS, *(each for each in RELATIONS if each not in IDENTITIES))),
    "iri": values.web_address,
    "label": values.phrase,
    "wording": values.phrase,
}
KEYS = frozenset([*NAME_KEYS, *_HINTS, "prefix", *_FACTS, *REGISTRIES, *_ADDRESSES, *_NESTED])


def listed(value: Any) -> list[Any]:
    """The members of an unchecked value, which may be a list, a single one or nothing."""
    return value if isinstance(value, list) else [] if value in (None, "", {}) else [value]


def parse_description(data: object) -> Description:
    """Check a description. Raises `RecordError`, naming the key at fault."""
    check_data(data)
    description = _description(data)
    check_names(description)
    return description


def _description(data: object) -> Description:
    given = _given(data, "a description")
    left_out = [] if KEYS.issuperset(given) else _unknown_keys(given)
    facts = _checked(given, _FACTS)
    nests = not _NESTED.isdisjoint(given)
    if nests:
        facts |= _checked(given, _AROUND)
    kind = facts.get("kind", "person")
    unfit = _OF_OTHERS if kind == "person" else _OF_PERSONS
    if "part" in facts or not facts.keys().isdisjoint(unfit):
        for key in unfit if kind == "work" or "act" in facts else (*unfit, "part"):
            if facts.pop(key, None):
                left_out.append(f"a {kind} has no “{key}”, so it was left out")
    for key in ("parents", "co_parents") if nests else ():
        for above in facts.get(key, ()):
            left_out += [f"{key}: {note}" for note in above.left_out]
    if not given.keys().isdisjoint(REGISTRIES):
        facts["identifiers"] = tuple(
            (registry, number)
            for registry in REGISTRIES
            for number in _sound(given, registry, partial(read_identifier, registry), left_out)
        )
    for key in _ADDRESSES:
        if key in given:
            facts[key] = _sound(given, key, values.web_address, left_out)
    forms = _forms(given, facts.get("language"))
    if "prefix" in given:
        forms = with_prefix(
            forms, **_checked(given, {"prefix": values.name, "surname": values.name})
        )
    if "related" in given:
        facts |= _checked(given, {"related": values.list_of(partial(_related, own_kind=kind))})
    return Description(forms, left_out=tuple(left_out), **facts)


def _unknown_keys(given: Mapping[str, object]) -> list[str]:
    unknown = [key for key in given if key not in KEYS]
    if slips := [key for key in unknown if looks_like_secret(str(key))]:
        raise RecordError(
            f"the key {slips[0]!r} is not known; if it marks a secret name, write “secret”"
        )
    return [f"the key {key!r} is not known and was left out" for key in unknown]


def _sound(
    given: Mapping[str, object], key: str, read: Callable[[str], str], left_out: list[str]
) -> tuple[str, ...]:
    """The well-formed members of a list. A faulty link is no reason to reject a record."""
    members = []
    for value in _checked(given, {key: values.list_of(values.text)}).get(key, ()):
        try:
            members.append(read(value))
        except RecordError as error:
            left_out.append(f"{error}; it was left out")
    return tuple(dict.fromkeys(members))


def _given(data: object, what: str) -> dict[str, object]:
    if not isinstance(data, (dict, Mapping)):
        raise RecordError(f'{what} must be an object such as {{"name": "…"}}')
    if all(data.values()):
        return dict(data)
    return {key: value for key, value in data.items() if value or value not in (None, "", [], {})}


def _checked(given: Mapping[str, object], checks: Checks) -> dict[str, Any]:
    checked = {}
    for key in given:
        if key in checks:
            try:
                checked[key] = checks[key](given[key])
            except RecordError as error:
                raise RecordError(f"{key}: {error}") from None
    return checked


def _forms(given: Mapping[str, object], language: str | None) -> tuple[Form, ...]:
    forms = list(_checked(given, _FORMS)["forms"]) if "forms" in given else []
    named = _checked(given, NAME_KEYS)
    if "name" in named:
        forms.insert(0, Form(language=language, **named))
    elif not forms:
        raise RecordError("there is no name: give “name” or “forms”")
    elif named.get("secret"):
        raise RecordError("secret: there is no “name” for it to apply to; mark the form itself")
    if given.keys().isdisjoint(_HINTS):
        for at, form in enumerate(forms) if language and "forms" in given else ():
            forms[at] = form if form.language else replace(form, language=language)
        return tuple(forms)
    hints = _checked(given, _HINTS)
    if "surname" in hints and not any(_stands_in(hints["surname"], form) for form in forms):
        raise RecordError("surname: it does not stand in any form of the name")
    if "nickname" in hints and not any(_stands_in(hints["nickname"], form) for form in forms):
        secret = all(form.secret for form in forms)
        forms.append(Form(hints["nickname"], type="nickname", secret=secret))
    return tuple(_inherit(form, language, hints) for form in forms)


def _form(data: object) -> Form:
    given = {"name": data} if isinstance(data, str) else _given(data, "a form")
    # Stricter than for a description: a mistyped `secret` would publish the name.
    if not given.keys() <= _FORM.keys():
        unknown = next(key for key in given if key not in _FORM)
        raise RecordError(f"a form has no key {unknown!r}; its keys are {', '.join(_FORM)}")
    if "name" not in given:
        raise RecordError("a form has no name")
    form = Form(**_checked(given, _FORM))
    for key, hint in (("surname", form.surname), ("nickname", form.nickname)):
        if hint and not _stands_in(hint, form):
            raise RecordError(f"{key}: it does not stand in the name of its form")
    return form


def _inherit(form: Form, language: str | None, hints: Mapping[str, str]) -> Form:
    """Give a form the description's language, and those of its hints that fit the form."""
    inherited: dict[str, Any] = {
        key: hint
        for key, hint in hints.items()
        if getattr(form, key) is None and (key == "entry" or _stands_in(hint, form))
    }
    return replace(form, language=form.language or language, **inherited)


def _stands_in(hint: str, form: Form) -> bool:
    return f" {' '.join(folded_words(hint))} " in f" {' '.join(folded_words(form.name))} "


def _ruler(data: object) -> Ruler:
    given = {"name": data} if isinstance(data, str) else _given(data, "the ruler")
    if "name" not in given or given.keys() - {"name", "title"}:
        raise RecordError("the ruler has a “name”, may have a “title”, and has no other key")
    return Ruler(**_checked(given, {"name": values.name, "title": values.wording}))


def _place(data: object) -> Place:
    if isinstance(data, str):
        return (_form(data),)
    names = data["forms"] if isinstance(data, Mapping) and data.get("forms") else data
    place = values.list_of(_form)(names)
    if not place or any(form.secret for form in place):
        raise RecordError("a place needs a name, which cannot be secret")
    return place


def _hierarchy(data: object) -> tuple[Description, ...]:
    """Top first. What a parent states of its own parents counts where nothing stands above it."""
    levels = values.list_of(_parent)(data)
    levels = (*levels[0].parents, *levels) if levels else ()
    if len(levels) > MOST_LEVELS:
        raise RecordError(f"the hierarchy has more than {MOST_LEVELS} levels")
    return levels


def _parent(data: object) -> Description:
    given = {"name": data} if isinstance(data, str) else _given(data, "a parent")
    parent = _description({"kind": "body"} | given)
    if parent.kind not in ("body", "jurisdiction", "meeting"):
        raise RecordError(f"a {parent.kind} cannot be a parent")
    return parent


def _related(data: object, own_kind: str) -> Related:
    given = _given(data, "a relation")
    if "related" in given:
        raise RecordError("a related entity cannot have relations of its own here")
    link = _checked(given, {**_RELATION, "id": values.record_id})
    given = {key: value for key, value in given.items() if key not in _RELATION}
    described = "name" in given or "forms" in given
    if "relation" not in link or not (described or "id" in link):
        raise RecordError("a relation needs “relation”, and an “id” or a “name”")
    given.setdefault("kind", RELATED_KINDS.get(link["relation"], own_kind))
    other = _description(given) if described else None
    return Related(link["relation"], link.get("id"), other, link.get("iri"), link.get("wording"))


def _linked(data: object) -> Linked:
    if not isinstance(data, Mapping) or not {"of", "iri"} <= data.keys() <= _LINKED.keys():
        raise RecordError("each has “of” and “iri”, and beside them only “label” or “wording”")
    return Linked(**_checked(data, _LINKED))


_FORMS: Checks = {"forms": values.list_of(_form)}
_AROUND: Checks = {
    "variants": values.list_of(_form),
    "iris": values.list_of(_linked),
    "consort_of": _ruler,
    "place": values.list_of(_place),
    "parents": _hierarchy,
    "co_parents": values.list_of(_parent),
}
