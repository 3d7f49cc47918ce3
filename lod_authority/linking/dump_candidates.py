"""One pass over a dump, keeping on disk the best few clusters for each of our records."""

import sqlite3
from collections.abc import Iterable, Iterator

import msgspec
from msgspec.structs import replace

from lod_authority.linking.inquiries import Inquiry
from lod_authority.linking.sources import Found
from lod_authority.linking.standing import Standing
from lod_authority.linking.verdicts import MOST_DOUBTFUL
from lod_authority.matcher.clues import points
from lod_authority.matcher.ranking import Outcome, Weighed, weigh
from lod_authority.matcher.store_pool import StorePool
from lod_authority.model.bearer import Bearer

_MOST_NAMES = 3  # of a cluster that are looked for; all are compared
_LIKELY = -1.0  # points. Among millions, some cluster is faintly like any record.
_ONE_MORE = """
    INSERT INTO crowd VALUES (?, 1) ON CONFLICT (record) DO UPDATE SET namesakes = namesakes + 1
"""


class Scan:
    def __init__(self, pool: StorePool, registry: str) -> None:
        self.read = 0
        self._pool, self._registry = pool, registry
        self._db = sqlite3.connect("")  # a temporary file, which goes with the connection
        self._db.execute(
            "CREATE TABLE hit (record, value, points, cluster, PRIMARY KEY (record, value))"
        )
        self._db.execute("CREATE TABLE crowd (record PRIMARY KEY, namesakes)")

    def close(self) -> None:
        self._db.close()

    def add(self, clusters: Iterable[Bearer]) -> None:
        for cluster in clusters:
            self.read += 1
            if cluster.group == "work":
                continue
            numbered = (*cluster.identifiers, (self._registry, cluster.id))
            query = replace(cluster, names=cluster.names[:_MOST_NAMES], identifiers=numbered)
            for ours in self._pool.namesakes(query):
                weighed = weigh(ours, cluster, self._pool.rarity)
                if weighed.points >= _LIKELY or weighed.has("identifies"):
                    self._keep(ours.id, weighed)
                if points(clue for clue in weighed.clues if not clue.entry.get("clash")) >= _LIKELY:
                    self._db.execute(_ONE_MORE, (ours.id,))

    def records(self) -> Iterator[str]:
        return (record_id for (record_id,) in self._db.execute("SELECT DISTINCT record FROM hit"))

    def outcome(self, standing: Standing) -> Outcome:
        ours = standing.ours
        rows = self._db.execute("SELECT cluster FROM hit WHERE record = ?", (ours.id,))
        clusters = (msgspec.msgpack.decode(cluster, type=Bearer) for (cluster,) in rows)
        crowd = self._db.execute("SELECT namesakes FROM crowd WHERE record = ?", (ours.id,))
        inquiry = Inquiry(standing, self._pool.rarity)
        inquiry.consider(Found(list(clusters), next(crowd, [0])[0]))
        return inquiry.outcome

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
