"""Triples from Turtle, N-Triples and JSON-LD. Nothing is ever fetched.

A parser of a whole document cannot tell which record a fault has damaged. So the text is cut into
statements first, and a batch that does not parse is parsed again one statement at a time.
"""

import io
import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any, BinaryIO, NamedTuple

import msgspec
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, parse

from lod_authority.formats.agents.terms import meaning
from lod_authority.formats.jsonl import read_json
from lod_authority.formats.marc.syntax.items import TOO_LARGE, UNDECODABLE, UNDECODED
from lod_authority.model.errors import InputError, RecordError
from lod_authority.model.limits import LARGEST_RECORD

BASE = "file:///"  # for relative addresses, of which only the end is used
_BATCH = 500
_DIRECTIVE = re.compile(r"(?i:@?prefix\s+(\S*:)|@?base)\s*<[^<>\n]*>[ \t]*\.?")
_QUAD = re.compile(r'^[<_]\S+ <\S+> (?:[<_]\S+|".*"\S*) [<_]\S+ ?\.$', re.MULTILINE)
# A line that begins like a statement where none has ended shows that a full stop was lost.
_NEXT_SUBJECT = re.compile(r"(?:(?<=[^;,\s\[(]\n)|(?<=[^;,\[(][ \n]\n))(?=[<\w:])")
# All that may hold a full stop or a quotation mark without meaning it.
_QUOTED = re.compile(r'''"""|\'\'\'|<[^\s<>]*>|"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|#.*''')
_LONG_ENDS = {mark: re.compile(rf"(?:[^\\]|\\.)*?{mark}", re.DOTALL) for mark in ('"""', "'''")}
# In place of a context that would have to be fetched: each key stands for the term of its name.
_PLAIN_CONTEXT = {"@vocab": "urn:term:", "id": "@id", "type": "@type"}
_LANGUAGE = re.compile("[a-z]{2,3}(?:-[A-Za-z0-9]+)*")
_TEXTS = (
    *("authorized", "preferred", "name", "label", "variant"),
    *("surname", "forename", "note", "history"),
)


class Triple(NamedTuple):
    subject: str  # an address, or `_:` and a label
    property: str
    value: str
    language: str | None  # "" for text in no language, and None for a node


class Fault(NamedTuple):
    cause: str
    subject: str | None = None


def _triples(text: str, syntax: RdfFormat, lenient: bool, scope: str = "") -> list[Triple]:
    """Raises `RecordError`. `scope` keeps the blank nodes of separate documents apart."""

    def node(term: Any) -> str:
        return f"_:{scope}{term.value}" if isinstance(term, BlankNode) else str(term.value)

    if UNDECODED.search(text):
        raise RecordError(UNDECODABLE)
    triples = []
    try:
        for quad in parse(text, syntax, base_iri=BASE, lenient=lenient):
            value = quad.object
            if isinstance(value, Literal):
                text, language = value.value, value.language or ""
                triples.append(Triple(node(quad.subject), quad.predicate.value, text, language))
            elif isinstance(value, NamedNode | BlankNode):
                triples.append(Triple(node(quad.subject), quad.predicate.value, node(value), None))
    except SyntaxError as error:
        cause = re.sub(r"^Parser error [^:]*: ", "", error.msg)
        raise RecordError(f"not valid {syntax.name}: {cause}") from None
    return triples


def read_turtle(raw: BinaryIO, encoding: str) -> Iterator[Triple | Fault]:
    """N-Triples is a part of Turtle. Of N-Quads, the graphs are taken together."""
    directives: dict[str, str] = {}
    batch: list[tuple[int, str]] = []
    size = 0
    for number, text in _statements(io.TextIOWrapper(raw, encoding, "surrogateescape")):
        while directive := _DIRECTIVE.match(text):
            yield from _parsed(batch, "\n".join(directives.values()))
            directives[directive[1] or ""], batch = directive[0], []
            text = text[directive.end() :].lstrip()
        batch.append((number, text))
        if len(batch) == _BATCH or (size := size + len(text)) > LARGEST_RECORD:
            yield from _parsed(batch, "\n".join(directives.values()))
            batch, size = [], 0
    yield from _parsed(batch, "\n".join(directives.values()))


def _statements(stream: io.TextIOWrapper) -> Iterator[tuple[int, str]]:
    """Each stretch of lines that ends in a full stop, with the number of its first line."""
    lines: list[str] = []
    number, first, size, quote = 1, 1, 0, ""
    while line := stream.readline(LARGEST_RECORD + 1):
        number += (is_whole := line.endswith("\n"))
        if not lines:
            if not (line := line.lstrip()) or line[0] == "#":
                continue
            first = number - is_whole
        if size <= LARGEST_RECORD:
            lines.append(line)
        size += len(line)
        bare = line
        if quote or "#" in line or '"""' in line or "'''" in line:
            bare, quote = _unquoted(line, quote)
        if size > LARGEST_RECORD:
            quote = ""  # so that a text that is never closed does not take the whole file
        if not quote and (bare.rstrip().endswith(".") or _DIRECTIVE.fullmatch(line.strip())):
            yield first, "".join(lines)
            lines, size = [], 0
    yield first, "".join(lines)


def _unquoted(line: str, quote: str) -> tuple[str, str]:
    """What follows the line's last text, without a comment; and the long quote that stays open."""
    at = 0
    while True:
        if quote:
            if not (closed := _LONG_ENDS[quote].match(line, at)):
                return "", quote
            at, quote = closed.end(), ""
        if not (found := _QUOTED.search(line, at)) or found[0][0] == "#":
            return line[at : found.start() if found else None], ""
        at, quote = found.end(), found[0] if found[0] in _LONG_ENDS else ""


def _parsed(batch: list[tuple[int, str]], directives: str) -> Iterator[Triple | Fault]:
    try:
        if any(len(text) > LARGEST_RECORD for _, text in batch):
            raise RecordError(TOO_LARGE)
        whole = "\n".join([directives, *(text for _, text in batch)])
        has_graphs = not directives and _QUAD.search(whole)
        syntax = RdfFormat.N_QUADS if has_graphs else RdfFormat.TURTLE
        yield from _triples(whole, syntax, len(batch) == 1) if batch else ()
    except RecordError as error:
        if len(batch) == 1:
            number, text = batch[0]
            texts = _NEXT_SUBJECT.split(text)
            if len(texts) == 1:
                yield Fault(f"line {number}: {error}", _subject(text, directives))
                return
            numbers = accumulate((each.count("\n") for each in texts), initial=number)
            batch = list(zip(numbers, texts, strict=False))
        for half in (batch[: len(batch) // 2], batch[len(batch) // 2 :]):
            yield from _parsed(half, directives)


def _subject(statement: str, directives: str) -> str | None:
    try:
        start = f"{directives}\n{statement.split(None, 1)[0]} a <{BASE}> ."
        return _triples(start, RdfFormat.TURTLE, True)[0].subject
    except (RecordError, IndexError):
        return None


def read_jsonld(raw: BinaryIO, encoding: str) -> Iterator[Triple | Fault]:
    """One document, which is held in memory as text; or one document on each line."""
    stream = io.TextIOWrapper(raw, encoding, "surrogateescape")
    first = stream.readline()
    if not re.fullmatch(r"\s*\{.*\}\s*", first):
        yield from _document(first + stream.read(), "")
        return
    line, number = first, 1
    while line:
        try:
            yield from _document(line, f"{number}.") if line.strip() else ()
        except InputError as error:
            yield Fault(f"line {number} {error}")
        line, number = stream.readline(), number + 1


def _document(text: str, scope: str) -> Iterator[Triple | Fault]:
    data = text.encode(errors="surrogatepass")
    del text
    context, members = None, [msgspec.Raw(data)]
    try:
        top = msgspec.json.decode(data, type=dict[str, msgspec.Raw] | list[msgspec.Raw])
        if isinstance(top, list):
            members = top
        elif (graph := top.get("@graph") or top.get("graph")) and bytes(graph)[:1] == b"[":
            members = msgspec.json.decode(graph, type=list[msgspec.Raw])
            context = read_json(bytes(top.get("@context", b"null")).decode())
    except (msgspec.DecodeError, RecursionError, RecordError) as error:
        raise InputError(f"is not valid JSON: {error}") from None
    for at in range(0, len(members), _BATCH):
        nodes = []
        for member in members[at : at + _BATCH]:
            try:
                nodes.append(read_json(bytes(member).decode(errors="surrogateescape")))
            except RecordError as error:
                yield Fault(str(error).replace("the line", "the record"))
        yield from _expanded(nodes, context, scope)


def _expanded(nodes: list[Any], context: Any, scope: str) -> Iterator[Triple | Fault]:
    document = _without_fetching({"@context": context or "", "@graph": nodes})
    try:
        yield from _triples(msgspec.json.encode(document).decode(), RdfFormat.JSON_LD, True, scope)
    except RecordError as error:
        if len(nodes) == 1:
            its = nodes[0].get("@id") or nodes[0].get("id") if isinstance(nodes[0], dict) else None
            yield Fault(str(error), its if isinstance(its, str) else None)
        for node in nodes if len(nodes) > 1 else ():
            yield from _expanded([node], context, scope)


def _tagged(key: str, value: Any) -> Any:
    """Only the context would say that a label's keys are languages, so their form must."""
    if not isinstance(value, dict) or meaning("rdf", "properties", key) not in _TEXTS:
        return value
    if value.keys() <= {"id", "uri", "url"} or not all(map(_LANGUAGE.fullmatch, value)):
        return value
    return [
        {"@value": text, "@language": language}
        for language, texts in value.items()
        for text in (texts if isinstance(texts, list) else [texts])
    ]


def _without_fetching(data: Any, is_context: bool = False) -> Any:
    if isinstance(data, list):
        return [_without_fetching(each, is_context) for each in data]
    if isinstance(data, dict):
        kept = ((key, value) for key, value in data.items() if key != "@import")
        return {
            key: _without_fetching(value if is_context else _tagged(key, value), key == "@context")
            for key, value in kept
        }
    return _PLAIN_CONTEXT if is_context and isinstance(data, str) else data
