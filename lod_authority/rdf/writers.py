"""N-Triples, Turtle, compacted JSON-LD and RDF/XML, each written as a stream of text."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any
from xml.sax.saxutils import escape, quoteattr

import msgspec

from lod_authority.rdf.nodes import Literal, Node, Value
from lod_authority.rdf.resources import context, expand, prefixes

# Beyond what the grammar demands: whatever a tool that reads by lines takes for a line's end.
_LINE_ENDS = {character: f"\\u{ord(character):04X}" for character in "\x7f\x85\u2028\u2029"}
_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"} | _LINE_ENDS
_encode = msgspec.json.Encoder().encode


def ntriples(nodes: Iterable[Node]) -> Iterator[str]:
    full = _FULL
    for node in nodes:
        pairs = [
            f"{full[predicate]} <{value}>"
            if isinstance(value, str)
            else f"{full[predicate]} {_literal(value, full)}"
            for predicate, value in node.statements
        ]
        if pairs := [*_typed(node.types), *dict.fromkeys(pairs)]:
            subject = f"<{node.iri}> "
            yield subject + f" .\n{subject}".join(pairs) + " .\n"


def turtle(nodes: Iterable[Node]) -> Iterator[str]:
    yield _turtle_prefixes()
    yield from turtle_statements(nodes)


def turtle_statements(nodes: Iterable[Node]) -> Iterator[str]:
    return _each(nodes, "ttl", _turtle_node)


def _each(nodes: Iterable[Node], syntax: str, write: Callable[[Node], str]) -> Iterator[str]:
    for node in nodes:
        if node.written is None:
            yield write(node)
        else:
            yield node.written.get(syntax) or node.written.setdefault(syntax, write(node))


def _turtle_node(node: Node) -> str:
    lines: dict[str, str] = {}
    for predicate, value in dict.fromkeys(node.statements):
        term = f"<{value}>" if isinstance(value, str) else _literal(value, None)
        if predicate in lines:
            lines[predicate] += f",\n        {term}"
        else:
            lines[predicate] = f" ;\n    {predicate} {term}"
    said = "".join(lines.values())
    if node.types:
        return f"\n<{node.iri}> a {', '.join(node.types)}{said} .\n"
    return f"\n<{node.iri}>{said.removeprefix(' ;')} .\n"


def jsonld(nodes: Iterable[Node]) -> Iterator[str]:
    """The context stands in the document, so that it can be read with no network."""
    yield f'{{"@context": {_context_text()},\n"@graph": ['
    texts = _each(nodes, "jsonld", lambda node: _encode(_compacted(node)).decode())
    for number, text in enumerate(texts):
        yield (",\n" if number else "\n") + text
    yield "\n]}\n"


def json_line(nodes: Iterable[Node], context_url: str) -> str:
    """A JSON-LD document on one line."""
    line = {"@context": context_url, "@graph": list(map(_compacted, nodes))}
    return _replaced(_encode(line).decode(), _LINE_ENDS) + "\n"


def _compacted(node: Node) -> dict[str, Any]:
    compacted: dict[str, Any] = {"id": node.iri}
    if node.types:
        compacted["type"] = _json_types(node.types)
    for predicate, value in dict.fromkeys(node.statements):
        name, is_set, is_link = _definition(predicate)
        if isinstance(value, str):
            one: Any = value if is_link else {"id": value}
        else:
            one = _json_literal(value)
        if name not in compacted:
            compacted[name] = [one] if is_set else one
        elif isinstance(others := compacted[name], list):
            others.append(one)
        else:
            compacted[name] = [others, one]
    return compacted


def rdfxml(nodes: Iterable[Node]) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n'
    yield from rdf_element(nodes)


def rdf_element(nodes: Iterable[Node]) -> Iterator[str]:
    namespaces = "".join(f'\n  xmlns:{prefix}="{iri}"' for prefix, iri in prefixes().items())
    yield f"<rdf:RDF{namespaces}>\n"
    for node in nodes:
        statements = [
            *(("rdf:type", expand(name)) for name in node.types),
            *dict.fromkeys(node.statements),
        ]
        body = "".join(f"    {_element(predicate, value)}\n" for predicate, value in statements)
        yield f"  <rdf:Description rdf:about={quoteattr(node.iri)}>\n{body}  </rdf:Description>\n"
    yield "</rdf:RDF>\n"


WRITERS: dict[str, Callable[[Iterable[Node]], Iterator[str]]] = {
    "ttl": turtle,
    "jsonld": jsonld,
    "nt": ntriples,
    "rdf": rdfxml,
}


class _Full(dict[str, str]):
    """Each prefixed name as N-Triples writes it."""

    def __missing__(self, name: str) -> str:
        return self.setdefault(name, f"<{expand(name)}>")


_FULL = _Full()


@cache
def _typed(types: tuple[str, ...]) -> list[str]:
    return [f"{_FULL['rdf:type']} {_FULL[name]}" for name in types]


def _literal(value: Literal, names: _Full | None) -> str:
    text = value.text
    if '"' in text or "\\" in text or not text.isprintable():
        text = _replaced(text, _ESCAPES)
    if value.datatype:
        return f'"{text}"^^{value.datatype if names is None else names[value.datatype]}'
    return f'"{text}"@{value.language}' if value.language else f'"{text}"'


def _replaced(text: str, escapes: dict[str, str]) -> str:
    for character, escaped in escapes.items():  # quicker than `translate`
        text = text.replace(character, escaped)
    return text


@cache
def _turtle_prefixes() -> str:
    return "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes().items())


@cache
def _context_text() -> str:
    return json.dumps(context())


@cache
def _definition(term: str) -> tuple[str, bool, bool]:
    """The context's name for a term, whether its values are always a list, and whether IRIs.

    A term that the context does not name, such as one of a view alone, keeps its prefix.
    """
    for name, definition in context().items():
        if isinstance(definition, dict) and definition["@id"] == term:
            return name, "@container" in definition, "@type" in definition
    return term, False, False


@cache
def _json_types(types: tuple[str, ...]) -> str | tuple[str, ...]:
    names = tuple(_definition(each)[0] for each in types)
    return names[0] if len(names) == 1 else names


def _json_literal(value: Literal) -> Any:
    if value.datatype == "xsd:integer":
        return int(value.text)
    if value.datatype:
        return {"@value": value.text, "type": value.datatype}
    return {"@value": value.text, "@language": value.language} if value.language else value.text


def _element(predicate: str, value: Value) -> str:
    if not isinstance(value, Literal):
        return f"<{predicate} rdf:resource={quoteattr(value)}/>"
    if value.datatype:
        attribute = f' rdf:datatype="{expand(value.datatype)}"'
    else:
        attribute = f' xml:lang="{value.language}"' if value.language else ""
    text = escape(value.text, {"\r": "&#13;"})
    return f"<{predicate}{attribute}>{text}</{predicate}>"
