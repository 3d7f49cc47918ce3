"""Writing to the outside graph. Each step can be taken again after it has failed at any point."""

from collections.abc import Mapping
from typing import NamedTuple

from lod_authority.sparql.outside.client import Client, OutsideError
from lod_authority.sparql.outside.ledger import (
    MARK,
    NODE,
    Mark,
    ledger_of,
    mark_triple,
    read_mark,
)

# Virtuoso's parser runs out of room between 4,000 and 7,000 triples.
UPDATED_AT_ONCE = 2000
Records = Mapping[str, str]  # for each record's IRI its own N-Triples; none if it has ended


class Addresses(NamedTuple):
    query: str
    update: str
    graph_store: str


class Mirror:
    def __init__(self, client: Client, addresses: Addresses, graph: str) -> None:
        self._client, self._at = client, addresses
        self.graph, self.ledger = graph, ledger_of(graph)
        self.mark = read_mark(client, addresses.query, graph)

    def has_triples(self, graph: str) -> bool:
        dataset = {"default-graph-uri": graph}
        with self._client.results(self._at.query, "ASK { ?s ?p ?o }", **dataset) as answer:
            return bool(answer)

    def start_anew(self, mark: Mark, records: Records) -> None:
        """The mark goes first, so that nobody takes what is left for the whole."""
        self._upload("PUT", self.ledger, mark_triple(self.graph, mark) + _nodes(records))
        self.mark = mark
        self._check_mark("the addresses are not of one dataset, or another push is running")
        self._upload("PUT", self.graph, "".join(records.values()))

    def add(self, records: Records) -> None:
        """The ledger goes first, so that there is never a triple that it does not lead to."""
        self._upload("POST", self.ledger, _nodes(records))
        self._upload("POST", self.graph, "".join(records.values()))

    def replace(self, records: Records) -> None:
        """In one request if it fits, so that no query finds a record missing."""
        owners = " ".join(f"<{iri}>" for iri in records)
        listed, held = (
            f"GRAPH <{self.ledger}> {{ ?record {NODE} ?s }}",
            f"GRAPH <{self.graph}> {{ ?s ?p ?o }}",
        )
        steps = [
            f"DELETE {{ {held} }} WHERE {{ VALUES ?record {{ {owners} }} {listed} {held} }}",
            f"DELETE {{ {listed} }} WHERE {{ VALUES ?record {{ {owners} }} {listed} }}",
        ]
        triples = "".join(records.values())
        is_large = triples.count("\n") > 2 * UPDATED_AT_ONCE
        if triples and not is_large:
            steps += (self._insert(self.ledger, _nodes(records)), self._insert(self.graph, triples))
        self._client.update(self._at.update, " ;\n".join(steps))
        if is_large:
            self.add(records)

    def remove_unused(self, owner: str) -> None:
        """Those of the owner's nodes that nothing refers to any more."""
        listed = f"GRAPH <{self.ledger}> {{ <{owner}> {NODE} ?s }}"
        held = f"GRAPH <{self.graph}> {{ ?s ?p ?o }}"
        unused = f"FILTER NOT EXISTS {{ GRAPH <{self.graph}> {{ ?other ?refers ?s }} }}"
        step = f"DELETE {{ {held} }} WHERE {{ {listed} {held} {unused} }}"
        # Twice, since a country falls out of use with its last town.
        steps = (step, step, f"DELETE {{ {listed} }} WHERE {{ {listed} {unused} }}")
        self._client.update(self._at.update, " ;\n".join(steps))

    def set_mark(self, mark: Mark) -> None:
        if mark == self.mark:
            return
        self._check_mark("another push is running")
        old = f"GRAPH <{self.ledger}> {{ <{self.graph}> {MARK} ?mark }}"
        new = f"GRAPH <{self.ledger}> {{ {mark_triple(self.graph, mark)} }}"
        self._client.update(
            self._at.update, f"DELETE {{ {old} }} INSERT {{ {new} }} WHERE {{ {old} }}"
        )
        self.mark = mark
        self._check_mark("the addresses are not of one dataset, or another push is running")

    def _check_mark(self, cause: str) -> None:
        if read_mark(self._client, self._at.query, self.graph) != self.mark:
            raise OutsideError(f"{self._at.query} does not have the mark that we wrote: {cause}")

    def _upload(self, method: str, graph: str, triples: str) -> None:
        self._client.upload(method, self._at.graph_store, graph, triples)

    @staticmethod
    def _insert(graph: str, triples: str) -> str:
        return f"INSERT DATA {{ GRAPH <{graph}> {{\n{triples}}} }}"


def _nodes(records: Records) -> str:
    return "".join(
        f"<{iri}> {NODE} {subject} .\n"
        for iri, triples in records.items()
        for subject in dict.fromkeys(line.partition(" ")[0] for line in triples.split("\n") if line)
    )
