"""The second graph on the outside server, which says what the first one holds.

It has the mark of the last push, and for each record the nodes that are its own. With those a
record can be taken out again without a scan, however little of it a failed push has left.
"""

from contextlib import suppress

import msgspec
import pyoxigraph as ox

from lod_authority.sparql.outside.client import Client, OutsideError

MARK, NODE = "<urn:lod-authority:mark>", "<urn:lod-authority:node>"


class Mark(msgspec.Struct, frozen=True):
    store: str  # when its first changes were published, which no other store shares
    base: str
    release: str  # another may write the same record differently
    load: str  # new with each full load
    # During a full load: the id of the last record that is surely there, or "" before the first.
    loaded_to: str | None
    position: int  # in the feed; every change up to it is there
    # Nothing later than this position is there. With its time, it tells a store that was restored
    # from a backup and has gone another way.
    seen: int
    seen_at: str
    schemes: str  # a digest of their triples


def ledger_of(graph: str) -> str:
    return f"{graph}-ledger"


def mark_triple(graph: str, mark: Mark) -> str:
    return f"<{graph}> {MARK} {ox.Literal(msgspec.json.encode(mark).decode())} .\n"


def read_mark(client: Client, url: str, graph: str) -> Mark | None:
    query = f"SELECT ?mark {{ <{graph}> {MARK} ?mark }}"
    with client.results(url, query, **{"default-graph-uri": ledger_of(graph)}) as table:
        if not isinstance(table, ox.QuerySolutions):
            raise OutsideError(f"{url}: its answer to a SELECT is not a table")
        found = [row["mark"] for row in table]
    with suppress(msgspec.DecodeError):
        if len(found) == 1 and isinstance(found[0], ox.Literal):
            return msgspec.json.decode(found[0].value, type=Mark)
    return None
