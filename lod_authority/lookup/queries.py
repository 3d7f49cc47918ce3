"""SPARQL on a store's latest snapshot, or on its graph on an outside server."""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager, closing
from pathlib import Path

from lod_authority.model.errors import InputError, StoreError
from lod_authority.model.text import nfc
from lod_authority.rdf.census import classes_in, properties_in
from lod_authority.rdf.resources import prefixes
from lod_authority.sparql.pool import Pool
from lod_authority.sparql.protocol import (
    GRAPH_FORMATS,
    TABLE_FORMATS,
    Answer,
    Census,
    Job,
    Limits,
    QueryError,
)
from lod_authority.store.derived import Product
from lod_authority.store.reader import Store, reading
from lod_authority.work.arguments import StrPath

_NO_LIMIT = 1 << 40
_ADVICE = "“lod-authority refresh” makes a new one"
_DAY = 86_400


class NoSnapshotError(StoreError):
    pass


def query(
    store: StrPath,
    sparql: str,
    *,
    format: str | None = None,
    timeout: float = 600,
    memory: int = 4096,
) -> str:
    """The result as text: by default CSV for a table and Turtle for a graph.

    Raises `InputError` if the query is refused, or passes `timeout` seconds or `memory` MB.
    """
    formats = (*TABLE_FORMATS, *GRAPH_FORMATS)
    if format and format not in formats:
        raise InputError(f"there is no format “{format}”; choose from {', '.join(formats)}")
    if not (0 < timeout <= 30 * _DAY and 256 <= memory < _NO_LIMIT):
        raise InputError(
            "the time limit must be above 0 and at most 30 days, and the memory 256 MB or more"
        )
    table = format if format in TABLE_FORMATS else None if format else "csv"
    graph = format if format in GRAPH_FORMATS else None if format else "ttl"
    with closing(Pool(Limits(timeout, memory, _NO_LIMIT, _NO_LIMIT, _NO_LIMIT), 1)) as pool:
        return ask(lambda: reading(Path(store)), pool, sparql, table, graph).body.decode()


def ask(
    opened: Callable[[], AbstractContextManager[Store]],
    pool: Pool,
    sparql: str,
    table_format: str | None,
    graph_format: str | None,
) -> Answer:
    """If builds clean its snapshot away while it runs, the query is asked again of the new one."""
    deadline = time.monotonic() + pool.limits.seconds
    while True:
        with opened() as store:
            listed, base = store.derived.listed("sparql"), store.base_uri()
            identity = store.changes.published(1) or ""
        job = Job(nfc(sparql), f"{base}/sparql", prefixes(), table_format, graph_format)
        if pool.outside:
            return pool.ask(pool.outside._replace(store=identity, base=base), job, deadline)
        if listed and (answer := _from(listed[0], pool, job, deadline)):
            return answer
        with opened() as store:
            if store.derived.listed("sparql")[:1] == listed[:1]:
                raise NoSnapshotError(f"the store {store.folder} has no SPARQL snapshot; {_ADVICE}")


def _from(snapshot: Product, pool: Pool, job: Job, deadline: float) -> Answer | None:
    """None if the snapshot is gone by the end, since the engine may have missed its files."""
    if not (folder := snapshot.folder.resolve()).is_dir():
        return None
    if answer := pool.kept.get(folder, job):
        return answer
    counts = snapshot.details["counts"]
    properties = properties_in(counts)
    census = Census(classes_in(counts), properties) if properties else None
    try:
        answer = pool.ask(folder, job._replace(census=census), deadline)
    except QueryError as error:
        if not folder.is_dir() and error.reason not in ("time", "busy"):
            return None
        if error.reason == "storage":
            raise StoreError(f"the snapshot {folder} cannot be read ({error}); {_ADVICE}") from None
        raise
    if not folder.is_dir():
        return None
    pool.kept.keep(folder, job, answer)
    return answer
