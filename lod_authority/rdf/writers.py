"""N-Triples, Turtle, compacted JSON-LD and RDF/XML, each written as a stream of text."""

import json
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from lod_authority.rdf.nodes import Literal, Node, Value
from lod_authority.rdf.resources import context, expand, prefixes

# Beyond what the grammar demands: whatever a tool that reads by lines takes for a line's end.
_LINE_ENDS = {ord(character): f"\\u{ord(character):04X}" for character in "\x7f\x85\u2028\u2029"}
_ESCAPES = _LINE_ENDS | str.maketrans(
    {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}
)


def ntriples(nodes: Iterable[Node]) -> Iterator[str]:
    for node in nodes:
        lines = [f"<{node.iri}> {_full('rdf:type')} {_full(name)} .\n" for name in node.types]
        lines += [
            f"<{node.iri}> {_full(predicate)} {_term(value, _full)} .\n"
            for predicate, value in dict.fromkeys(node.statements)
        ]
        yield "".join(lines)


def turtle(nodes: Iterable[Node]) -> Iterator[str]:
    yield "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in prefixes().items())
    yield from turtle_statements(nodes)


def turtle_statements(nodes: Iterable[Node]) -> Iterator[str]:
    for node in nodes:
        lines = [f"\n<{node.iri}> a {', '.join(node.types)}"]
        for predicate, values in node.grouped().items():
            lines.append(
                f"{predicate} " + ",\n        ".join(_term(value, str) for value in values)
            )
        yield " ;\n    ".join(lines) + " .\n"


def jsonld(nodes: Iterable[Node]) -> Iterator[str]:
    """The context stands in the document, so that it can be read with no network."""
    yield f'{{"@context": {_context_text()},\n"@graph": ['
    for number, node in enumerate(nodes):
        yield ("," if number else "") + "\n" + json.dumps(_compacted(node), ensure_ascii=False)
    yield "\n]}\n"


def json_line(nodes: Iterable[Node], context_url: str) -> str:
    """A JSON-LD document on one line."""
    line = {"@context": context_url, "@graph": list(map(_compacted, nodes))}
    text = json.dumps(line, ensure_ascii=False)
    return (text if text.isprintable() else text.translate(_LINE_ENDS)) + "\n"


def _compacted(node: Node) -> dict[str, Any]:
    compacted = {"id": node.iri, "type": _one_or_all([_name(t) for t in node.types])}
    for predicate, values in node.grouped().items():
        name = _name(predicate)
        objects = [_json_value(value) for value in values]
        compacted[name] = objects if "@container" in context()[name] else _one_or_all(objects)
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


@cache
def _full(name: str) -> str:
    return f"<{expand(name)}>"


def _term(value: Value, name: Callable[[str], str]) -> str:
    if isinstance(value, str):
        return f"<{value}>"
    text = f'"{value.text.translate(_ESCAPES)}"'
    if value.datatype:
        return f"{text}^^{name(value.datatype)}"
    return f"{text}@{value.language}" if value.language else text


@cache
def _context_text() -> str:
    return json.dumps(context())


@cache
def _name(term: str) -> str:
    """The context's name for a class or property. It must have one."""
    for name, definition in context().items():
        if isinstance(definition, dict) and definition["@id"] == term:
            return name
    raise KeyError(f"vocab/context.jsonld does not define {term}")


def _one_or_all(values: list[Any]) -> Any:
    return values[0] if len(values) == 1 else values


def _json_value(value: Value) -> Any:
    if isinstance(value, str):
        return value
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
