"""Answering a query from the outside server. It runs in a worker, under the same limits."""

import math
import os
import time
from contextlib import closing

import pyoxigraph as ox

from lod_authority.sparql.outside.client import (
    Client,
    InterruptedWorkError,
    OutsideError,
    RejectedError,
    Table,
)
from lod_authority.sparql.outside.forms import as_select, constructed, own_limit
from lod_authority.sparql.outside.ledger import Mark, read_mark
from lod_authority.sparql.outside.vetting import Tokens, text_of, vetted
from lod_authority.sparql.protocol import QUERY_PASSWORD, Answer, Job, Limits, Outside, QueryError
from lod_authority.sparql.results import ADVICE, counted, written


def forwarded(outside: Outside, job: Job, limits: Limits) -> Answer:
    deadline = time.monotonic() + limits.seconds
    tokens, template = vetted(job), None
    if tokens[0] in ("CONSTRUCT", "DESCRIBE"):
        template, tokens = as_select(tokens)
    # The pool's time limit comes first.
    client = Client(outside.user, os.environ.get(QUERY_PASSWORD, ""), limits.seconds + 1)
    try:
        with closing(client):
            load = _mark(client, outside).load
            table = _asked(client, outside, tokens, limits, deadline)
            if _mark(client, outside).load != load:
                raise OutsideError(f"{outside.url}: the graph was loaded anew during the query")
    except InterruptedWorkError:
        message = "The query was stopped at the SPARQL server's time limit."
        raise QueryError("time", f"{message} Narrow it, or use a dump.") from None
    except OutsideError as error:
        raise QueryError("outside", str(error)) from None
    if template and isinstance(table, ox.QuerySolutions):
        return written(constructed(template, table), job, limits)
    return written(table, job, limits)


def _mark(client: Client, outside: Outside) -> Mark:
    """Half a graph, or that of another store, would give wrong answers with no sign of it."""
    mark, where = read_mark(client, outside.url, outside.graph), f"{outside.url}: <{outside.graph}>"
    if not mark or (mark.store, mark.base) != (outside.store, outside.base):
        raise OutsideError(f"{where} is not of this store; “lod-authority push” loads it")
    if mark.loaded_to is not None:
        raise OutsideError(f"{where} is not whole until “lod-authority push” has finished")
    return mark


def _asked(
    client: Client, outside: Outside, tokens: Tokens, limits: Limits, deadline: float
) -> Table:
    parameters = {"default-graph-uri": outside.graph}
    if client.software.startswith("Virtuoso"):  # it would go on after we have hung up
        parameters["timeout"] = str(max(1000, round((deadline - time.monotonic()) * 1000)))
    try:
        with client.results(outside.url, text_of(tokens), **parameters) as table:
            if isinstance(table, ox.QueryBoolean) != (tokens[0] == "ASK"):
                raise OutsideError(f"{outside.url}: its answer is not of the kind that was asked")
            if isinstance(table, ox.QueryBoolean):
                return table
            rows, table = counted(table, limits)
    except RejectedError as error:
        raise QueryError("engine", f"The query cannot be answered: {error.said}") from None
    if rows and rows != own_limit(tokens) and not _gives_more_than(rows, client, outside):
        message = f"The result has reached the SPARQL server's limit of {rows:,} rows."
        raise QueryError("rows", f"{message} {ADVICE}")
    return table


def _gives_more_than(rows: int, client: Client, outside: Outside) -> bool:
    """The protocol has no sign for a cap on rows, so we ask for one more, of no data."""
    digits = math.ceil(math.log10(rows + 2))
    pattern = " ".join(f"VALUES ?d{each} {{ 0 1 2 3 4 5 6 7 8 9 }}" for each in range(digits))
    query = f"SELECT ?d0 {{ {pattern} }} LIMIT {rows + 1}"
    with client.results(outside.url, query, **{"default-graph-uri": outside.graph}) as table:
        return isinstance(table, ox.QuerySolutions) and sum(1 for _ in table) > rows
