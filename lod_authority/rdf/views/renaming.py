"""What the views share: reading a node, and saying its statements in other terms."""

from collections.abc import Iterable, Mapping

from lod_authority.rdf.nodes import Literal, Node, Value


def values(node: Node, *predicates: str) -> list[Value]:
    return [value for predicate, value in node.statements if predicate in predicates]


def iris(node: Node, *predicates: str) -> list[str]:
    return [value for value in values(node, *predicates) if isinstance(value, str)]


def literals(node: Node, *predicates: str) -> list[Literal]:
    return [value for value in values(node, *predicates) if isinstance(value, Literal)]


def renamed(node: Node, types: tuple[str, ...], terms: Mapping[str, str]) -> Node:
    """With the statements whose properties are in `terms`, and no others."""
    return Node(node.iri, types, [(terms[p], value) for p, value in node.statements if p in terms])


def kept(*terms: str) -> dict[str, str]:
    return {term: term for term in terms}


def is_own(node: Node, record: Node) -> bool:
    """The person of a further identity is not: their own record describes them."""
    return node.iri.startswith(f"{record.iri}#")


def reached(start: Node, nodes: Iterable[Node]) -> list[Node]:
    """Those of the nodes that the first one refers to, directly or through others of them."""
    unseen = {node.iri: node for node in nodes}
    found = [start]
    for node in found:
        links = (value for _, value in node.statements if isinstance(value, str))
        found += [unseen.pop(iri) for iri in links if iri in unseen]
    return found[1:]
