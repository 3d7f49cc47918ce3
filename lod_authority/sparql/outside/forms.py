"""CONSTRUCT and DESCRIBE as a SELECT, from whose rows we make the triples.

Virtuoso cuts a graph off at its cap with no sign of it, while rows can be counted. And what
DESCRIBE gives, and from which graphs, is left to each server.
"""

from collections.abc import Iterable
from itertools import takewhile
from secrets import token_hex

import pyoxigraph as ox

from lod_authority.sparql.outside.vetting import Tokens, is_iri, text_of

_OURS = "urn:lod-authority:"


def as_select(tokens: Tokens) -> tuple[Tokens, Tokens]:
    """The template, and the query for its rows."""
    if tokens[0] == "DESCRIBE":
        return _describing(tokens)
    is_short = tokens[1] == "WHERE"
    end = tokens.index("}") + 1  # a template has no braces within it
    template, rest = tokens[1 + is_short : end], tokens[1 if is_short else end :]
    variables = [each for each in _variables(template) if each in rest]
    return template, ["SELECT", *(variables or [f"(1 AS {_fresh()})"]), *rest]


def constructed(template: Tokens, table: ox.QuerySolutions) -> ox.QueryTriples:
    """The rows go through a graph, since VALUES could not hold a blank node."""
    graph, row, names = ox.Store(), _fresh(), [variable.value for variable in table.variables]
    is_row = ox.NamedNode(f"{_OURS}row")
    columns = [ox.NamedNode(f"{_OURS}{number}") for number, _ in enumerate(names)]
    for solution in table:
        node = ox.BlankNode()
        cells = zip([is_row, *columns], [is_row, *solution], strict=True)
        graph.extend(ox.Quad(node, column, cell) for column, cell in cells if cell is not None)
    pattern = "".join(
        f" OPTIONAL {{ {row} {column} ?{name} }}"
        for name, column in zip(names, columns, strict=True)
    )
    triples = graph.query(f"CONSTRUCT {text_of(template)} {{ {row} {is_row} {is_row}{pattern} }}")
    assert isinstance(triples, ox.QueryTriples)
    return triples


def own_limit(tokens: Tokens) -> int | None:
    """That of the whole query, and not of one within it."""
    depth = 0
    for position, token in enumerate(tokens):
        depth += (token == "{") - (token == "}")
        if token == "LIMIT" and not depth:
            return int(tokens[position + 1])
    return None


def _describing(tokens: Tokens) -> tuple[Tokens, Tokens]:
    """The triples that each resource is the subject of, as the embedded engine has it."""
    named = list(takewhile(lambda each: each == "*" or each[0] in "?<", tokens[1:]))
    rest = tokens[1 + len(named) :]
    pattern = rest if rest[:1] in (["WHERE"], ["{"]) else ["{", "}", *rest]
    s, p, o = _fresh(), _fresh(), _fresh()
    found, own = f"{{ SELECT * {text_of(pattern)} }}", f"{s} {p} {o}"
    choices = [
        f"{{ {{ SELECT DISTINCT ({each} AS {s}) {{ {found} FILTER(isIRI({each})) }} }} {own} }}"
        for each in _variables(rest if named == ["*"] else named)
        if each in rest
    ]
    if (iris := " ".join(filter(is_iri, named))) or not choices:
        choices.append(f"{{ VALUES {s} {{ {iris or f'<{_OURS}nothing>'} }} {own} }}")
    return ["{", s, p, o, "}"], ["SELECT", "DISTINCT", s, p, o, "{", " UNION ".join(choices), "}"]


def _variables(tokens: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(each for each in tokens if each[0] == "?" and each != "?"))


def _fresh() -> str:
    return f"?v{token_hex(6)}"
