"""Triples from RDF/XML, one top-level description at a time.

It is read here and not by a library, so that a broken description costs no other, no entity is
expanded, and the stray attributes of real services do no harm.
"""

import re
from collections.abc import Iterator
from itertools import count
from typing import BinaryIO
from urllib.parse import urljoin

from lod_authority.formats.agents.items import Broken
from lod_authority.formats.agents.rdf.syntaxes import BASE, Fault, Triple
from lod_authority.formats.agents.xml.cutting import NEVER_CLOSED, Cut, follow, tags
from lod_authority.formats.agents.xml.elements import XML, Element, name_of, text_of
from lod_authority.formats.marc.syntax.items import CUT_OFF
from lod_authority.model.errors import InputError

_RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
_INHERITED = re.compile(r"""\s(xmlns(?::[\w.-]+)?|xml:base|xml:lang)\s*=\s*("[^"]*"|'[^']*')""")
_ABOUT = re.compile(r":about\s*=")
_ENTITY = re.compile(r"&(?!amp;|#)[\w.-]+;")
_OF_SYNTAX = {"about", "ID", "nodeID", "resource", "datatype", "parseType"}


def read_rdfxml(raw: BinaryIO, encoding: str) -> Iterator[Triple | Fault]:
    labels = (f"_: {number}" for number in count())  # no label in a file has a space
    for record in _descriptions(raw, encoding):
        if isinstance(record, Broken):
            yield Fault(record.cause, record.id)
            continue
        triples: list[Triple] = []
        base = record.get(f"{XML}base", BASE)
        _node(record[0], _Scope(base, labels, triples), record.get(f"{XML}lang", ""))
        yield from triples


def _descriptions(raw: BinaryIO, encoding: str) -> Iterator[Element | Broken]:
    """Each description within an element that has the declarations from around it."""
    inherited: dict[str, str] = {}
    cut: Cut | None = None
    within: list[str] = []
    in_rdf = False
    for text, tag, name in tags(raw, encoding, r"[\w.-]++"):
        if cut:
            cut.add(text)
        if not tag:
            continue
        closes = tag[1] == "/"
        # A property has no rdf:about, so a description in its place shows that one was left open.
        if cut and (name == "RDF" or (len(within) == 1 and not closes and _ABOUT.search(tag))):
            yield cut.broken(NEVER_CLOSED).parsed()
            cut, within = None, []
        if not cut:
            if name == "RDF" or closes or not (in_rdf or _ABOUT.search(tag)):
                in_rdf = not closes if name == "RDF" else in_rdf
                inherited |= _declarations(tag)
                continue
            cut = Cut(name)
        cut.add(tag)
        follow(within, tag, name)
        if not within:
            declared = "".join(f" {key}={value}" for key, value in inherited.items())
            yield cut.parsed(f"<around{declared}>", "</around>")
            cut = None
    if cut:
        yield cut.broken(CUT_OFF).parsed()
    elif in_rdf:
        yield Broken("the file is cut off, so records may be missing")


def _declarations(tag: str) -> dict[str, str]:
    declared = dict(_INHERITED.findall(tag))
    if entity := _ENTITY.search("".join(declared.values())):
        raise InputError(
            f"uses the entity {entity[0]}, and no entity is expanded; "
            "save it as Turtle, or write the entities out with `xmllint --noent`"
        )
    return declared


class _Scope:
    def __init__(self, base: str, labels: Iterator[str], triples: list[Triple]) -> None:
        self.base, self.labels, self.triples = base, labels, triples

    def named(self, syntax: dict[str, str], key: str) -> str:
        """The node that `rdf:about` or `rdf:resource` names, or else a blank one."""
        if "nodeID" in syntax:
            return f"_:{syntax['nodeID']}"
        address = syntax.get(key, f"#{syntax['ID']}" if "ID" in syntax and key == "about" else None)
        if address is None:
            return next(self.labels)
        try:
            return address.strip() if "://" in address else urljoin(self.base, address)
        except ValueError:
            return address


def _attributes(element: Element) -> tuple[dict[str, str], list[tuple[str, str]]]:
    """Those of the syntax, and those that state a property."""
    syntax, stated = {}, []
    for key, value in element.attrib.items():
        if (name := str(key).rpartition("}")[2]) in _OF_SYNTAX:
            syntax[name] = str(value)
        elif key[0] == "{" and not str(key).startswith(XML):
            stated.append((_address(str(key)), str(value)))
    return syntax, stated


def _address(tag: str) -> str:
    namespace, _, name = tag.removeprefix("{").rpartition("}")
    return namespace + ("" if namespace.endswith(("#", "/")) else "#") + name


def _node(element: Element, scope: _Scope, language: str) -> str:
    syntax, stated = _attributes(element)
    subject = scope.named(syntax, "about")
    language = element.get(f"{XML}lang", language)
    if name_of(element) != "Description":
        scope.triples.append(Triple(subject, f"{_RDF}type", _address(element.tag), None))
    scope.triples += (Triple(subject, key, value, language) for key, value in stated)
    for child in element:
        _property(subject, child, scope, language)
    return subject


def _property(subject: str, element: Element, scope: _Scope, language: str) -> None:
    syntax, stated = _attributes(element) if element.attrib else ({}, [])
    language, term = element.get(f"{XML}lang", language), _address(element.tag)
    manner = syntax.get("parseType")
    if (
        manner == "Resource"
        or "resource" in syntax
        or "nodeID" in syntax
        or (stated and not element.text)
    ):
        scope.triples.append(Triple(subject, term, node := scope.named(syntax, "resource"), None))
        scope.triples += (Triple(node, key, value, language) for key, value in stated)
        for child in element:
            _property(node, child, scope, language)
    elif len(element) and manner != "Literal":
        for child in element:
            scope.triples.append(Triple(subject, term, _node(child, scope, language), None))
    else:
        language = "" if "datatype" in syntax else language
        scope.triples.append(Triple(subject, term, text_of(element), language))
