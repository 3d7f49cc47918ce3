"""A library's own profile, checked so that a slip in it is named before any heading is formed."""

import re
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from msgspec import Struct, ValidationError, convert

from lod_authority.model.errors import InputError
from lod_authority.model.languages import language_tag, marc_language
from lod_authority.rules import lexicon
from lod_authority.rules.audit import references
from lod_authority.rules.audit.headings import CHECKS
from lod_authority.rules.bodies import choice as body_choice, naming, qualifiers
from lod_authority.rules.persons import additions, choice, feminine, identities, preparation
from lod_authority.rules.persons.headings import ENTRY_RULES
from lod_authority.rules.profile import Profile, bundled_profile, declared, profile_names
from lod_authority.rules.works import headings as works

# A profile's name ends URIs, where these are taken.
_NAME = re.compile(r"(?!(about|place|nomen|related|link)(-|$))[A-Za-z][A-Za-z0-9_-]{0,49}")
_NAME_LISTS = {"forenames": ("female", "male"), "surnames": ("all",)}
_TABLES = ("words", "countries", "towns", "seats", "bible")


class _File(Struct, forbid_unknown_fields=True):
    extends: str
    title: str = ""
    source: str = ""
    language: str = ""
    country: str = ""
    person: dict[str, list[str]] = {}
    body: dict[str, list[str]] = {}
    work: dict[str, list[str]] = {}
    audit: dict[str, list[str]] = {}
    style: dict[str, Any] = {}
    words: dict[str, str] = {}
    countries: dict[str, str] = {}
    cite: dict[str, str] = {}
    sections: dict[str, str] = {}
    lists: dict[str, dict[str, Any]] = {}


@lru_cache(16)
def local_profile(name: str, text: str) -> Profile:
    if not _NAME.fullmatch(name) or name in profile_names():
        raise InputError(
            "the file's name is the profile's, so it must be made of plain letters, digits and "
            "hyphens, and be none of ours"
        )
    try:
        own = tomllib.loads(text)
        file = convert(own, _File)
        profile = declared(name, own, text)
    except (tomllib.TOMLDecodeError, ValidationError) as error:
        raise InputError(f"is not a valid profile: {error}") from None
    bundled = [bundled_profile(each) for each in profile_names()]
    _check_rules(file, bundled)
    _check_keys("[words]", file.words, bundled[0].words)
    _check_keys("[cite]", file.cite, {finding for each in bundled for finding in each.cite})
    _check_keys("[cite], as a section of [sections],", list(file.cite.values()), file.sections)
    _check_style(profile)
    _check_lists(file.lists)
    return _with_borrowed_citations(profile, bundled)


def _check_keys(where: str, given: Collection[str], known: Collection[str]) -> None:
    if unknown := [key for key in given if key not in known]:
        choices = f"; choose from {', '.join(sorted(known))}" if 0 < len(known) < 45 else ""
        raise InputError(f"{where} has no “{unknown[0]}”{choices}")


def _check_rules(file: _File, bundled: list[Profile]) -> None:
    stages: dict[str, dict[str, Collection[str]]] = {
        "person": {
            "preparation": preparation.RULES,
            "identities": identities.RULES,
            "choice": choice.RULES,
            "entry": ENTRY_RULES,
            "surname": feminine.RULES,
            "additions": additions.RULES,
            "distinctions": additions.DISTINCTIONS,
            "obligatory": additions.DISTINCTIONS,
            "record": ("relations", "udc", "note", "real-name"),
        },
        "body": {
            "choice": body_choice.RULES,
            "name": naming.RULES,
            "qualifiers": qualifiers.RULES,
            "rules": {rule for each in bundled for rule in each.body["rules"]},
        },
        "work": {"choice": works.RULES},
        "audit": {"skip": (*CHECKS, *references.CHECKS)},
    }
    for table, known in stages.items():
        given: Mapping[str, list[str]] = getattr(file, table)
        _check_keys(f"[{table}]", given, known)
        for stage, rules in given.items():
            _check_keys(f"{table}.{stage}", rules, known[stage])


def _check_style(profile: Profile) -> None:
    style = profile.style
    patterns = {
        "doubtful-year": (style.doubtful_year, 1),
        "open-period": (style.open_period, 1),
        "meeting-number": (style.meeting_number, 1),
        "two-places": (style.two_places, 2),
        "more-places": (style.more_places, 1),
    }
    for key, (pattern, gaps) in patterns.items():
        if not pattern.count("{") == pattern.count("}") == pattern.count("{}") == gaps:
            raise InputError(f"style.{key} must hold {{}} {'once' if gaps == 1 else 'twice'}")
    _check_language(profile.language)
    if not re.fullmatch("[A-Z]{2}", profile.country):
        raise InputError(f"the country “{profile.country}” is not a code such as SI")


def _check_language(code: str) -> None:
    if "-" in code or language_tag(code) != code or marc_language(code) == "und":
        raise InputError(f"the language “{code}” is not a code such as sl")


def _check_lists(lists: Mapping[str, Mapping[str, Any]]) -> None:
    _check_keys("[lists]", lists, (*_NAME_LISTS, "bodies", *_TABLES))
    for name, added in lists.items():
        if name in _TABLES:
            _check_like(f"lists.{name}", added, lexicon.bundled(name), closed=name != "towns")
            continue
        model = dict.fromkeys(_NAME_LISTS[name], "") if name in _NAME_LISTS else _body_keys()
        for language, terms in added.items():
            _check_language(language)
            _check_like(f"lists.{name}.{language}", terms, model, closed=True)


def _body_keys() -> dict[str, Any]:
    return lexicon.bundled("bodies/en")


def _check_like(where: str, added: Any, ours: Any, closed: bool) -> None:
    """An addition has the shape of the list that it is added to."""
    if not isinstance(added, type(ours)):
        shape = {"dict": "a table", "list": "a list"}.get(type(ours).__name__, "text")
        raise InputError(f"{where} must be {shape}")
    if isinstance(ours, dict):
        if closed:
            _check_keys(f"[{where}]", added, ours)
        for key, value in added.items():
            like = ours.get(key, next(iter(ours.values())))
            _check_like(f"{where}.{key}", value, like, closed=False)
    elif isinstance(ours, list):
        for member in added:
            _check_like(where, member, ours[0], closed=False)


def _with_borrowed_citations(profile: Profile, bundled: list[Profile]) -> Profile:
    """A rule that is taken from another code is cited from that code."""
    borrowed = {finding: cited for each in bundled for finding, cited in each.cite.items()}
    return replace(profile, cite={**borrowed, **profile.cite})
