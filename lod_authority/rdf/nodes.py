"""A graph as plain values, which is many times quicker to make and write than an rdflib Graph."""

import re
from typing import NamedTuple
from urllib.parse import quote, unquote

from lod_authority.model.identifiers import REGISTRIES


class Literal(NamedTuple):
    text: str
    language: str | None = None
    datatype: str | None = None  # a prefixed name


Value = str | Literal  # a string is an IRI


class Node(NamedTuple):
    """A subject with its classes and statements. Classes and properties are prefixed names."""

    iri: str
    types: tuple[str, ...]
    statements: list[tuple[str, Value]]

    def add(self, predicate: str, value: Value) -> None:
        self.statements.append((predicate, value))

    def grouped(self) -> dict[str, list[Value]]:
        groups: dict[str, list[Value]] = {}
        for predicate, value in dict.fromkeys(self.statements):
            groups.setdefault(predicate, []).append(value)
        return groups


def record_iri(base: str, record_id: str) -> str:
    return f"{base}/authority/{quote(record_id, safe='')}"


def record_id_in(iri: str) -> str | None:
    """The id in a record's IRI, under whichever base."""
    found = re.fullmatch(r"https?://.*?/authority/([^#?\s]+?)(?:\.html)?(?:#.*)?", iri)
    return unquote(found[1]) if found else None


def scheme_iri(base: str, scheme: str) -> str:
    return f"{base}/scheme/{quote(slug(scheme), safe='')}"


def rule_iri(base: str, profile: str, rule: str) -> str:
    return f"{base}/rules/{quote(profile, safe='')}/{quote(slug(rule), safe='')}"


def slug(name: str) -> str:
    """`CZ PrNK` and `2.3.2.2 b1` as they stand in an IRI."""
    return "-".join(name.replace("/", " ").split())


def identifier_iri(registry: str, value: str) -> str | None:
    """Where an outside identifier leads, if it is a link at all."""
    if registry in REGISTRIES:
        return REGISTRIES[registry].iri + value
    return _safe_iri(value) if registry == "uri" and re.match("https?://", value) else None


def _safe_iri(url: str) -> str:
    """A URL from a record, with whatever an IRI may not hold percent-encoded."""
    address, mark, fragment = url.partition("#")
    kept = "/:?@!$&'()*+,;=%"
    return quote(address, safe=kept) + mark + quote(fragment, safe=kept)
