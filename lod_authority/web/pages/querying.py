"""The SPARQL page. The server makes its table, so it works with no script."""

import re
from functools import cache
from typing import Any, NamedTuple

import pyoxigraph as ox
from flask import render_template, request

from lod_authority.rdf.resources import context, prefixes
from lod_authority.sparql.protocol import GRAPH_FORMATS, TABLE_FORMATS, Answer, QueryError
from lod_authority.web.pages.examples import examples

TABLE, GRAPH = "tsv", "nt"  # each has a line for a row
_SHOWN = 1000


class Cell(NamedTuple):
    text: str
    link: str | None = None
    meaning: str | None = None


def query_page(query: str | None, outcome: Answer | QueryError | None, base: str) -> str:
    query = next(iter(examples().values())) if query is None else query
    asked = (question for question, text in examples().items() if text.split() == query.split())
    return render_template(
        "sparql.html",
        query=query,
        question=next(asked, None),
        examples=examples(),
        prefixes=prefixes(),
        terms=_terms(),
        meanings=_meanings(),
        error=outcome if isinstance(outcome, QueryError) else None,
        result=_result(outcome, query, base) if isinstance(outcome, Answer) else None,
    )


@cache
def _terms() -> dict[str, str]:
    return {term["@id"]: name for name, term in context().items() if isinstance(term, dict)}


@cache
def _meanings() -> dict[str, str]:
    """In words, of the terms that are bare codes, as LRM's and RDA's are."""
    coded = {term: name for term, name in _terms().items() if re.search("[0-9]", term)}
    return {term: re.sub("(?<=.)(?=[A-Z])", " ", name).lower() for term, name in coded.items()}


def _in_order(columns: list[str], query: str) -> list[str]:
    """The engine sorts the columns of SELECT * by name, which would give o, p, s."""
    first = re.search(r"\bSELECT\b\s*(?:DISTINCT|REDUCED)?\s*(\*?)", query, re.IGNORECASE)
    if not (first and first[1]):
        return columns
    named = [name for name in dict.fromkeys(re.findall(r"[?$](\w+)", query)) if name in columns]
    return list(dict.fromkeys((*named, *columns)))


def _result(answer: Answer, query: str, base: str) -> dict[str, Any]:
    if answer.body.strip() in (b"true", b"false"):
        return {"truth": answer.body.strip() == b"true", "formats": TABLE_FORMATS}
    is_table = answer.format == TABLE
    start = b"".join(line + b"\n" for line in answer.body.split(b"\n", _SHOWN + is_table)[:-1])
    rows: list[list[Any]]
    if is_table and isinstance(
        table := ox.parse_query_results(start, ox.QueryResultsFormat.TSV), ox.QuerySolutions
    ):
        columns = _in_order([variable.value for variable in table.variables], query)
        rows = [[solution[name] for name in columns] for solution in table]
    else:
        columns = ["subject", "predicate", "object"]
        triples = ox.parse(start, ox.RdfFormat.N_TRIPLES, lenient=True)
        rows = [[each.subject, each.predicate, each.object] for each in triples]
    return {
        "columns": columns,
        "rows": [[_cell(term, base) for term in row] for row in rows],
        "total": answer.body.count(b"\n") - is_table,
        "formats": ("csv", "tsv", "json", "xml") if is_table else GRAPH_FORMATS,
    }


def _cell(term: object, base: str) -> Cell:
    if isinstance(term, ox.Literal):
        return Cell(term.value)
    if not isinstance(term, ox.NamedNode):
        return Cell("" if term is None else str(term))
    if (iri := term.value).startswith(f"{base}/"):
        return Cell(
            iri.removeprefix(f"{base}/"),
            request.script_root + re.sub(r"^/+", "/", iri.removeprefix(base)),
        )
    short = (
        f"{name}:{iri.removeprefix(ns)}" for name, ns in prefixes().items() if iri.startswith(ns)
    )
    text = next(short, iri)
    return Cell(text, iri if re.match("https?://", iri) else None, _meanings().get(text))
