"""One pass over a dump, keeping on disk the best few clusters for each of our records."""

import sqlite3
from collections.abc import Iterable, Iterator
from itertools import groupby

import msgspec
from msgspec.structs import replace

from lod_authority.model.bearer import Bearer
from lod_authority.reconcile.matcher import WORTH_A_LOOK, Weighed, weigh
from lod_authority.reconcile.stored import StorePool
from lod_authority.reconcile.verdicts import MOST_DOUBTFUL

_MOST_NAMES = 3  # of a cluster that are looked for; all are compared


class Scan:
    def __init__(self, pool: StorePool) -> None:
        self._pool = pool
        self._db = sqlite3.connect("")  # a temporary file, which goes with the connection
        self._db.execute(
            "CREATE TABLE hit (record, value, points, cluster, PRIMARY KEY (record, value))"
        )

    def close(self) -> None:
        self._db.close()

    def add(self, clusters: Iterable[Bearer]) -> None:
        for cluster in clusters:
            if cluster.group == "work":
                continue
            numbered = (*cluster.identifiers, ("viaf", cluster.id))
            query = replace(cluster, names=cluster.names[:_MOST_NAMES], identifiers=numbered)
            for ours in self._pool.candidates(query, quick=True):
                weighed = weigh(ours, cluster, self._pool.rarity)
                if weighed.points >= WORTH_A_LOOK or weighed.has("identifies"):
                    self._keep(ours.id, weighed)

    def hits(self) -> Iterator[tuple[str, list[Bearer]]]:
        rows = self._db.execute("SELECT record, cluster FROM hit ORDER BY record")
        for record_id, group in groupby(rows, lambda row: row[0]):
            yield record_id, [msgspec.msgpack.decode(row[1], type=Bearer) for row in group]

    def _keep(self, record_id: str, weighed: Weighed) -> None:
        cluster = weighed.bearer
        self._db.execute(
            "REPLACE INTO hit VALUES (?, ?, ?, ?)",
            (record_id, cluster.id, weighed.points, msgspec.msgpack.encode(cluster)),
        )
        self._db.execute(
            "DELETE FROM hit WHERE record = ?1 AND value NOT IN"
            " (SELECT value FROM hit WHERE record = ?1 ORDER BY points DESC LIMIT ?2)",
            (record_id, MOST_DOUBTFUL),
        )
