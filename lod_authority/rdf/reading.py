"""Reading other people's RDF with rdflib: as it is written, and with no network."""

import json
import logging
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import rdflib
from rdflib.util import guess_format

from lod_authority.model.errors import InputError
from lod_authority.rdf.resources import context

_SYNTAXES = ("turtle", "nt", "xml", "json-ld", "nquads", "trig")


@contextmanager
def literals_as_written() -> Iterator[None]:
    """rdflib rewrites the literals that it can read, and logs a traceback for the others."""
    log = logging.getLogger("rdflib.term")
    before = rdflib.NORMALIZE_LITERALS, log.disabled
    rdflib.NORMALIZE_LITERALS, log.disabled = False, True
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        rdflib.NORMALIZE_LITERALS, log.disabled = before


def read_rdf(path: Path) -> rdflib.Graph:
    """The triples of a file in any common syntax. Named graphs are read as one."""
    try:
        data = path.read_bytes().removeprefix(b"\xef\xbb\xbf")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    syntax = _syntax(path, data)
    dataset = rdflib.Dataset()
    try:
        if syntax == "json-ld":
            data = json.dumps(_with_local_contexts(json.loads(data))).encode()
        with literals_as_written():
            dataset.parse(data=data, format=syntax, publicID=path.resolve().as_uri())
    except Exception as error:  # each of rdflib's parsers raises errors of its own
        cause = " ".join(str(error).split())[:300]
        raise InputError(f"{path}: cannot be read as {syntax}: {cause}") from None
    graph = rdflib.Graph()
    graph.addN((s, p, o, graph) for s, p, o, _ in dataset.quads())
    return graph


def _syntax(path: Path, data: bytes) -> str:
    if (named := guess_format(str(path))) in _SYNTAXES:
        return str(named)
    if re.match(rb"\s*(<\?xml|<!|<[\w:]+\s+xmlns)", data):
        return "xml"
    return "json-ld" if re.match(rb'\s*(\[\s*)?\{\s*"', data) else "turtle"


def _with_local_contexts(value: Any, in_context: bool = False) -> Any:
    """JSON-LD in which a link to our own context is that context. No other link is followed."""
    if isinstance(value, list):
        return [_with_local_contexts(member, in_context) for member in value]
    if isinstance(value, dict):
        if "@import" in value:
            raise InputError("it imports a context, and none is fetched")
        return {
            key: _with_local_contexts(member, key == "@context") for key, member in value.items()
        }
    if in_context and isinstance(value, str):
        if not value.endswith("/context.jsonld"):
            raise InputError(f"its context {value} is not in the file, and none is fetched")
        return context()
    return value
