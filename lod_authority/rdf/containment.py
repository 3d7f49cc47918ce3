"""Keeping a reader of RDF within its file: nothing is fetched, expanded or nested without end."""

import json
import re
from typing import Any
from xml.parsers import expat

from lod_authority.model.errors import InputError
from lod_authority.model.limits import DEEPEST
from lod_authority.rdf.resources import context

_VALUE = re.compile(r"\S")
_TOO_DEEP = f"it nests too deep; the limit is {DEEPEST} levels"


def check_xml(data: bytes) -> None:
    """rdflib would expand an entity of the file, and silently leave out one from elsewhere."""
    parser, depth = expat.ParserCreate(), 0

    def refuse(cause: str) -> None:
        raise InputError(f"line {parser.CurrentLineNumber}: {cause}")

    def doctype(name: str, address: str | None, *_: object) -> None:
        if address:
            refuse("its DTD is not in the file, and none is fetched; remove the DOCTYPE")

    def entity(name: str, *_: object) -> None:
        refuse(f"it declares the entity “{name}”, and none is expanded; save it as Turtle")

    def step(levels: int) -> None:
        nonlocal depth
        if (depth := depth + levels) > DEEPEST:
            refuse(_TOO_DEEP)

    parser.StartDoctypeDeclHandler, parser.EntityDeclHandler = doctype, entity
    parser.StartElementHandler = lambda name, attributes: step(1)
    parser.EndElementHandler = lambda name: step(-1)
    parser.Parse(data, True)


def with_local_contexts(text: str) -> str:
    """JSON-LD in which a link to our own context is that context. No other link is followed.

    Several documents in a row, as a dump has one on each line, are read as one.
    """
    documents, decoder, at = [], json.JSONDecoder(), 0
    while found := _VALUE.search(text, at):
        document, at = decoder.raw_decode(text, found.start())
        documents += document if isinstance(document, list) else [document]
    if not all(isinstance(document, dict) for document in documents):
        raise InputError("it holds a bare value where an object must stand")
    return json.dumps([_local(document, DEEPEST) for document in documents])


def _local(value: Any, levels: int, in_context: bool = False) -> Any:
    if isinstance(value, list | dict) and not levels:
        raise InputError(_TOO_DEEP)
    if isinstance(value, list):
        return [_local(member, levels - 1, in_context) for member in value]
    if isinstance(value, dict):
        if "@import" in value:
            raise InputError("it imports a context, and none is fetched")
        return {key: _local(member, levels - 1, key == "@context") for key, member in value.items()}
    if in_context and isinstance(value, str):
        if not value.endswith("/context.jsonld"):
            raise InputError(f"its context {value} is not in the file, and none is fetched")
        return context()
    return value
