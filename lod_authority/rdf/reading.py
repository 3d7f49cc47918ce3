"""Reading other people's RDF with rdflib: as it is written, and with no network."""

import logging
import re
import warnings
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from xml.parsers.expat import ExpatError
from xml.sax import SAXException

import rdflib
from rdflib.exceptions import ParserError
from rdflib.plugins.parsers.notation3 import BadSyntax
from rdflib.util import guess_format

from lod_authority.model.errors import InputError
from lod_authority.rdf.containment import check_xml, with_local_contexts

_TELLING = (InputError, ValueError, ParserError, ExpatError, SAXException)
_HEAD = 4096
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


def read_rdf(data: bytes, path: Path) -> rdflib.Graph:
    """The triples of a file in any common syntax. Named graphs are read as one."""
    syntax = _syntax(path, data)
    dataset = rdflib.Dataset()
    try:
        data = _self_contained(data, syntax)
        with literals_as_written():
            dataset.parse(BytesIO(data), format=syntax, publicID=path.resolve().as_uri())
    except Exception as error:  # each of rdflib's parsers raises errors of its own
        raise InputError(f"cannot be read as {syntax}: {_cause(error, data)}") from None
    graph = rdflib.Graph()
    graph.addN((s, p, o, graph) for s, p, o, _ in dataset.quads())
    return graph


def as_ntriples(graph: rdflib.Graph) -> str:
    """Raises `InputError` for what rdflib reads though it is not RDF."""
    for subject, predicate, _ in graph:
        if isinstance(subject, rdflib.Literal) or not isinstance(predicate, rdflib.URIRef):
            raise InputError(f"{str(subject)!r} {str(predicate)!r} is no subject and property")
    try:
        return graph.serialize(format="nt")
    except UnicodeError:
        raise InputError("it holds half of a surrogate pair, which is no character") from None
    except Exception as error:  # it has no class of its own for a faulty IRI
        iri = str(error).partition(" does not look like")[0].strip('"')
        raise InputError(f"{iri!r} is not a valid IRI") from None


def _syntax(path: Path, data: bytes) -> str:
    if (named := guess_format(path.name.lower().removesuffix(".gz"))) in _SYNTAXES:
        return str(named)
    head = data[:_HEAD].decode(_encoding(data), "replace")
    if re.match(r"\s*(<\?xml|<!|<[\w:]+\s+xmlns)", head):
        return "xml"
    return "json-ld" if re.match(r'\s*(\[\s*)?\{\s*"', head) else "turtle"


def _encoding(data: bytes) -> str:
    return "utf-16" if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)) else "utf-8-sig"


def _self_contained(data: bytes, syntax: str) -> bytes:
    if syntax == "xml":
        check_xml(data)
        return data
    text = data.decode(_encoding(data))
    text = text if "\n" in text else text.replace("\r", "\n")
    return (with_local_contexts(text) if syntax == "json-ld" else text).encode()


def _cause(error: Exception, data: bytes) -> str:
    if isinstance(error, RecursionError):
        return "it nests too deep"
    if isinstance(error, UnicodeDecodeError):
        line = data.count(b"\n", 0, error.start) + 1
        return f"line {line} is not UTF-8; save the file as UTF-8"
    if isinstance(error, BadSyntax):
        # Its own count of lines runs ahead wherever the parser has read a line's end twice.
        line = data.decode().count("\n", 0, error._i) + 1
        cause = f"line {line}: {error._why}"
    elif isinstance(error, _TELLING):
        cause = str(error).removeprefix("None:")
    else:  # a parser has run past the end, or met a value of the wrong type
        cause = "it is cut off, or is not well formed"
    shown = (c if c.isprintable() else " " for c in cause[:300])
    return " ".join("".join(shown).split())
