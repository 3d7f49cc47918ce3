"""A query's result as bytes: whole, or not at all."""

import io
import re
from typing import TYPE_CHECKING

import pyoxigraph as ox

from lod_authority.sparql.protocol import MEGABYTE, Answer, Job, Limits, QueryError

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_TSV = ox.QueryResultsFormat.TSV
_TABLES = {
    "json": ox.QueryResultsFormat.JSON,
    "xml": ox.QueryResultsFormat.XML,
    "csv": ox.QueryResultsFormat.CSV,
    "tsv": _TSV,
}
_GRAPHS = {
    "ttl": ox.RdfFormat.TURTLE,
    "jsonld": ox.RdfFormat.JSON_LD,
    "nt": ox.RdfFormat.N_TRIPLES,
    "rdf": ox.RdfFormat.RDF_XML,
}
_XML_NAME = re.compile(r"[^\W\d][\w.-]{0,200}$")
ADVICE = "Narrow the query, page it with LIMIT and OFFSET, or use a dump."


class _Bounded(io.BytesIO):
    """With `by_lines`, each line after the first is a row."""

    def __init__(self, limits: Limits, by_lines: bool = False) -> None:
        super().__init__()
        self._limits, self._by_lines, self.rows = limits, by_lines, -1

    def write(self, data: "ReadableBuffer", /) -> int:
        self.rows += bytes(data).count(b"\n") if self._by_lines else 0
        if self.rows > self._limits.rows:
            raise _too_many("rows", self._limits)
        written = super().write(data)
        if self.tell() > self._limits.size * MEGABYTE:
            message = f"The result is over the limit of {self._limits.size} MB. {ADVICE}"
            raise QueryError("size", message)
        return written


def written(
    result: ox.QuerySolutions | ox.QueryBoolean | ox.QueryTriples, job: Job, limits: Limits
) -> Answer:
    is_graph = isinstance(result, ox.QueryTriples)
    chosen, output = job.graph_format if is_graph else job.table_format, _Bounded(limits)
    if not chosen:
        formats = (_GRAPHS if is_graph else _TABLES).items()
        names = ", ".join(f"{name} ({each.media_type.partition(';')[0]})" for name, each in formats)
        raise QueryError("format", f"The result of such a query is written as {names}.")
    if isinstance(result, ox.QueryTriples):
        triples = _distinct(result, limits)
        if chosen == "rdf" and not all(
            _XML_NAME.search(p.value) for p in {t.predicate for t in triples}
        ):
            raise QueryError("format", "RDF/XML cannot hold one of the predicates; ask for Turtle.")
        ox.serialize(triples, output, _GRAPHS[chosen], prefixes=job.prefixes)
        return Answer(chosen, output.getvalue())
    if isinstance(result, ox.QuerySolutions):
        _, result = counted(result, limits)
    result.serialize(output, _TABLES[chosen])
    return Answer(chosen, output.getvalue())


def counted(
    table: ox.QuerySolutions, limits: Limits
) -> tuple[int, ox.QuerySolutions | ox.QueryBoolean]:
    """The number of rows, and the table again. It is read no further than the limits."""
    # The engine writes a table in one go. TSV has a line for each row, and loses nothing.
    lines = _Bounded(limits, by_lines=True)
    table.serialize(lines, _TSV)
    return lines.rows, ox.parse_query_results(lines.getvalue(), _TSV)


def _distinct(triples: ox.QueryTriples, limits: Limits) -> list[ox.Triple]:
    found: dict[ox.Triple, None] = {}
    for triple in triples:
        found[triple] = None
        if len(found) > limits.rows:
            raise _too_many("triples", limits)
    return list(found)


def _too_many(what: str, limits: Limits) -> QueryError:
    return QueryError("rows", f"The result is over the limit of {limits.rows:,} {what}. {ADVICE}")
