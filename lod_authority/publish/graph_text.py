"""One pass over a store for its snapshot and its dumps. Workers write the text."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from lod_authority.publish.documents import document_of, own_nodes, scheme_graphs
from lod_authority.rdf.census import census
from lod_authority.rdf.compression import Deflated, deflated
from lod_authority.rdf.nodes import Node
from lod_authority.rdf.writers import json_line, ntriples, turtle, turtle_statements
from lod_authority.store.published import Stored
from lod_authority.store.reader import Store
from lod_authority.work.workers import Workers, batched

_BATCH = 250  # the dumps' bytes depend on it, and not on the number of workers


class Rendered(NamedTuple):
    counts: Counter[str]
    triples: bytes  # for the snapshot
    dumped: dict[str, Deflated]  # by syntax


class _Wanted(NamedTuple):
    base: str
    triples: bool
    dumps: bool


def rendered(store: Store, workers: Workers, triples: bool, dumps: bool) -> Iterator[Rendered]:
    """The schemes, and then the live records in the order of their ids."""
    wanted = _Wanted(store.base_uri(), triples, dumps)
    yield _render(scheme_graphs(store), wanted, turtle_head="".join(turtle([])))
    records = (
        (each, *filter(None, map(store.stored, each.identities))) for each in store.all_stored()
    )
    yield from workers.map(partial(_render_records, wanted), batched(records, _BATCH))


def _render_records(wanted: _Wanted, records: list[tuple[Stored, ...]]) -> Rendered:
    graphs = [
        own_nodes(document_of(own.published(), map(Stored.published, identities), wanted.base))
        for own, *identities in records
    ]
    return _render(graphs, wanted)


def _render(graphs: list[list[Node]], wanted: _Wanted, turtle_head: str = "") -> Rendered:
    nodes = [node for graph in graphs for node in graph]
    lines = "".join(ntriples(nodes))
    triples, dumped = lines.encode(), {}
    if wanted.dumps:
        context = f"{wanted.base}/context.jsonld"
        dumped = {
            "nt": deflated(triples),
            "ttl": deflated((turtle_head + "".join(turtle_statements(nodes))).encode()),
            "jsonl": deflated("".join(json_line(graph, context) for graph in graphs).encode()),
        }
    return Rendered(census(lines), triples if wanted.triples else b"", dumped)
