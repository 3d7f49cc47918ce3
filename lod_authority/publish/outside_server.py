"""Publishing a store to an outside SPARQL server: in full, and from then on by its changes."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from secrets import token_hex

from msgspec.structs import replace

from lod_authority.model.errors import InputError
from lod_authority.publish.documents import (
    SharedOnce,
    document,
    own_nodes,
    scheme_graphs,
    shared_nodes,
)
from lod_authority.rdf.nodes import Node, record_iri
from lod_authority.rdf.terms import EDITION
from lod_authority.rdf.writers import ntriples
from lod_authority.sparql.outside.client import Client, OutsideError
from lod_authority.sparql.outside.ledger import Mark
from lod_authority.sparql.outside.mirror import UPDATED_AT_ONCE, Addresses, Mirror, Records
from lod_authority.store.keys import digest
from lod_authority.store.reader import Store, reading
from lod_authority.work.arguments import Progress, StrPath
from lod_authority.work.settings import ENDPOINT, GRAPH, OUTSIDE_GRAPH, VARIABLES

PASSWORD = f"{VARIABLES}PUSH_PASSWORD"
_SCHEMES = "urn:lod-authority:schemes"  # in the ledger they are as one record
_SHARED = "urn:lod-authority:shared"  # and so are the shared IRIs that records refer to
_LOADED_AT_ONCE = 500  # records
_CHANGES_AT_ONCE = 200  # between two marks


@dataclass(slots=True)
class PushReport:
    graph: str
    position: int  # in the change feed
    full: str | None = None  # why it was a full load
    sent: int = 0  # records
    removed: int = 0


def push(
    store: StrPath,
    *,
    update: str,
    graph_store: str,
    query: str | None = None,
    graph: str = OUTSIDE_GRAPH,
    user: str | None = None,
    full: bool = False,
    timeout: float = 600,
    progress: Progress | None = None,
) -> PushReport:
    """Make `graph` on an outside server the same as the store, which is only read.

    `update`, `graph_store` and `query` are the server's URLs for the three protocols; `query` is
    `update` unless given. The password of `user` is in LOD_AUTHORITY_PUSH_PASSWORD. After a
    `LodAuthorityError`, the next call goes on where this one stopped.
    """
    addresses = Addresses(query or update, update, graph_store)
    _check(addresses, graph, user, timeout)
    client = Client(user or "", os.environ.get(PASSWORD, ""), timeout)
    with reading(Path(store)) as opened, closing(client):
        try:
            return _Push(opened, Mirror(client, addresses, graph), progress).run(full)
        except OutsideError as error:
            raise OutsideError(f"the push did not finish, and can be repeated. {error}") from None


def _check(addresses: Addresses, graph: str, user: str | None, timeout: float) -> None:
    for name, url in reversed(addresses._asdict().items()):
        if not re.fullmatch(ENDPOINT[0], url):  # not repeated, as it may hold a password
            raise InputError(f"the {name.replace('_', ' ')} address must be {ENDPOINT[1]}")
    if not re.fullmatch(GRAPH[0], graph):
        raise InputError(f"the graph must be {GRAPH[1]}, not {graph!r}")
    if user and PASSWORD not in os.environ:
        raise InputError(f"the password of “{user}” must be in the variable {PASSWORD}")
    if not 0 < timeout <= 86_400:
        raise InputError("the time limit must be above 0 and at most a day")


class _Push:
    def __init__(self, store: Store, mirror: Mirror, progress: Progress | None) -> None:
        self._store, self._mirror = store, mirror
        self._progress = progress or (lambda done, total: None)
        self._schemes = "".join(ntriples(node for each in scheme_graphs(store) for node in each))
        self._once, self._unsent = SharedOnce(), list[Node]()
        position = store.changes.position()
        self._report = PushReport(mirror.graph, position)
        self._goal = Mark(
            store=store.changes.published(1) or "",
            base=store.base_uri(),
            release=f"{version('lod-authority')} {EDITION}",
            load=token_hex(8),
            loaded_to=None,
            position=position,
            seen=position,
            seen_at=store.changes.published(position) or "",
            schemes=digest(self._schemes),
        )

    def run(self, full: bool) -> PushReport:
        mirror, goal = self._mirror, self._goal
        self._report.full = "it was asked for" if full else self._why_in_full(mirror.mark)
        if self._report.full:
            mirror.start_anew(replace(goal, loaded_to=""), {_SCHEMES: self._schemes})
        self._note(seen=goal.seen, seen_at=goal.seen_at)
        if self._mark.loaded_to is not None:
            self._report.full = self._report.full or "an earlier one is continued"
            self._load(self._mark.loaded_to)
        if self._mark.schemes != goal.schemes:
            self._note(schemes="")
            mirror.replace({_SCHEMES: self._schemes})
            self._note(schemes=goal.schemes)
        self._catch_up(self._mark.position)
        self._note(loaded_to=None)
        return self._report

    def _why_in_full(self, mark: Mark | None) -> str | None:
        mirror, goal = self._mirror, self._goal
        if not mark and mirror.has_triples(mirror.graph) and not mirror.has_triples(mirror.ledger):
            raise InputError(
                f"the graph <{mirror.graph}> has triples that no push has put there; "
                "name another with --graph, or replace them with --full"
            )
        if not mark:
            return "the server has no earlier push"
        reasons = {
            "the server has another store": mark.store != goal.store,
            "the base URI has changed": mark.base != goal.base,
            "the last push was by another release": mark.release != goal.release,
            "the server has changes that this store lacks": mark.seen > goal.seen
            or mark.seen_at != (self._store.changes.published(mark.seen) or ""),
            # The old triples may still be there.
            "the last one had hardly begun": mark.loaded_to == "",
            "the graph is gone": bool(self._schemes) and not mirror.has_triples(mirror.graph),
        }
        return next((reason for reason, holds in reasons.items() if holds), None)

    def _load(self, after: str) -> None:
        """What has changed since the load began is set right by the changes afterwards."""
        total = self._store.count()
        while page := self._store.headings(after, _LOADED_AT_ONCE):
            self._mirror.add(dict(self._records(record_id for record_id, _ in page)))
            self._send_shared()
            self._note(loaded_to=(after := page[-1][0]))
            self._progress(self._report.sent, total)

    def _catch_up(self, start: int) -> None:
        end, done = self._goal.position, set[str]()
        for after in range(start, end, _CHANGES_AT_ONCE):
            last = min(after + _CHANGES_AT_ONCE, end)
            changes = self._store.changes.between(after, last)
            ids = {each.subject for each in changes if not each.is_scheme} - done
            for batch in _batches(self._records(sorted(ids))):
                self._mirror.replace(batch)
            self._send_shared()
            if last == end:
                self._mirror.remove_unused(_SHARED)
            done |= ids
            self._note(position=last)
            self._progress(last - start, end - start)

    def _records(self, ids: Iterable[str]) -> Iterator[tuple[str, str]]:
        store, base = self._store, self._goal.base
        for record_id in ids:
            published = store.published(record_id)
            whole = document(store, published, base) if published else []
            nodes = own_nodes(whole) if published else []
            self._unsent += self._once.unsaid(shared_nodes(whole, base))
            self._report.sent += bool(published)
            self._report.removed += not published
            yield record_iri(base, record_id), "".join(ntriples(nodes))

    def _send_shared(self) -> None:
        if self._unsent:
            self._mirror.add({_SHARED: "".join(ntriples(self._unsent))})
            self._unsent.clear()

    @property
    def _mark(self) -> Mark:
        return self._mirror.mark or self._goal

    def _note(self, **changed: object) -> None:
        self._mirror.set_mark(replace(self._mark, **changed))


def _batches(records: Iterable[tuple[str, str]]) -> Iterator[Records]:
    batch, size = dict[str, str](), 0
    for iri, triples in records:
        batch[iri], size = triples, size + triples.count("\n")
        if size >= UPDATED_AT_ONCE:
            yield batch
            batch, size = {}, 0
    if batch:
        yield batch
