"""What a Reconciliation Service answers, and its candidates as bearers."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from msgspec import Struct, field

from lod_authority.linking.sources.values import (
    Identifier,
    clean,
    distinct,
    knowledge,
    linked_identifier,
)
from lod_authority.matcher.typed_dates import life_dates, loose_date
from lod_authority.model.bearer import Bearer, Group
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import as_compared, read_identifier
from lod_authority.model.text import UNWRITABLE
from lod_authority.model.wikidata import PROPERTIES

Facts = Mapping[str, list[str]]  # under our names for them
_REGISTRIES = {
    written: registry
    for registry in (*PROPERTIES, "wikidata")
    for written in (registry, f"{registry}id", PROPERTIES.get(registry, registry).lower())
}
_MOST_NAMES = 60


class Named(Struct):
    id: str | int
    name: str | None = None


class _View(Struct):
    url: str = ""


class _Route(Struct):
    service_url: str = ""
    service_path: str = ""

    @property
    def url(self) -> str:
        return self.service_url + self.service_path

    @property
    def last_part(self) -> str:
        return "/" + (self.service_path.rpartition("/")[2] or "properties")


class _Extend(Struct):
    propose_properties: _Route = field(default_factory=_Route)


class Manifest(Struct, rename="camel"):
    name: str
    identifier_space: str = ""
    view: _View = field(default_factory=_View)
    default_types: list[Named] = field(default_factory=list)
    batch_size: int | None = None
    extend: _Extend | None = None

    def type_for(self, group: Group | None) -> str | None:
        offered = {key: str(each.id) for each in self.default_types for key in _keys(each)}
        listed = knowledge("reconciliation")["types"].get(group, ())
        return next((offered[key] for key in listed if key in offered), None)


class Candidate(Struct):
    id: str | int
    name: str | None = None
    description: str | None = None
    type: list[Named | str] | None = None


class Result(Struct):
    result: list[Candidate]


class Proposals(Struct):
    properties: list[Named]


class Extension(Struct):
    rows: dict[str, dict[str, list[dict[str, Any]]]]


def meaning_of(offered: Named) -> str | None:
    """Our name for a service's property, if it is one that we use."""
    listed = knowledge("reconciliation")["properties"]
    meanings = _REGISTRIES | {key: meaning for meaning, keys in listed.items() for key in keys}
    return next((meanings[key] for key in _keys(offered) if key in meanings), None)


def facts_in(row: Mapping[str, list[dict[str, Any]]], meanings: Mapping[str, str]) -> Facts:
    facts: defaultdict[str, list[str]] = defaultdict(list)
    for pid, meaning in meanings.items():
        keys = ("str", "date", "int", "name" if meaning in ("variant", "work") else "id")
        for cell in row.get(pid, ()):
            facts[meaning] += [_text(cell[key]) for key in keys if cell.get(key)][:1]
    return facts


def candidate_bearer(number: str, candidate: Candidate, facts: Facts) -> Bearer:
    """Where no dates were fetched, they may stand in the name or begin the description."""
    name, about = _text(candidate.name), _text(candidate.description)
    group = _group(candidate)
    dates = _date(facts.get("birth", [])), _date(facts.get("death", []))
    for text in (name, re.split("[|;]", about)[0]) if group in (None, "person") else ():
        dates = dates if any(dates) else life_dates(text)
    return Bearer(
        number,
        distinct([name, *facts.get("variant", ())])[:_MOST_NAMES],
        group,
        birth=dates[0],
        death=dates[1],
        titles=tuple(facts.get("work", ())),
        identifiers=distinct(_identifiers(facts)),
        label=name,
    )


def _text(value: object) -> str:
    return clean(UNWRITABLE.sub("", str(value or "")[:1000]))


def _keys(named: Named) -> list[str]:
    texts = re.split("[/#:]", str(named.id))[-1], named.name or ""
    return [re.sub(r"[\W_]", "", text).lower() for text in texts]


def _group(candidate: Candidate) -> Group | None:
    types = (Named(each) if isinstance(each, str) else each for each in candidate.type or ())
    keys = {key for each in types for key in _keys(each)}
    listed: dict[Group, list[str]] = knowledge("reconciliation")["types"]
    return next((group for group, names in listed.items() if keys & set(names)), None)


def _date(texts: list[str]) -> str | None:
    """A service that has only timestamps gives New Year's Day for a bare year."""
    for text in texts:
        with suppress(RecordError):
            return loose_date(re.sub(r"-(01-01|00-00)T.*", "", text))
    return None


def _identifiers(facts: Facts) -> Iterator[Identifier | None]:
    yield from (linked_identifier(url, but=None) for url in facts.get("number", ()))
    for registry in dict.fromkeys(_REGISTRIES.values()):
        for text in facts.get(registry, ()):
            with suppress(RecordError):
                yield as_compared(registry, read_identifier(registry, text))
