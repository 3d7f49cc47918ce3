"""Linking a store to VIAF or ISNI."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from pathlib import Path

from msgspec.structs import replace

from lod_authority.api.aliases import Progress, StrPath
from lod_authority.api.report import Duplicate, Problem
from lod_authority.model.bearer import Bearer
from lod_authority.model.errors import InputError
from lod_authority.model.identifiers import REGISTRIES
from lod_authority.model.judgement import Verdict
from lod_authority.model.text import short_hash
from lod_authority.reconcile.matcher import weigh
from lod_authority.reconcile.outside import Client, look_up, settle
from lod_authority.reconcile.scanning import Scan
from lod_authority.reconcile.sources import isni, viaf
from lod_authority.reconcile.sources.dumps import read_dump
from lod_authority.reconcile.sources.fetching import Fetcher, Paused, TryAgain, checked_endpoint
from lod_authority.reconcile.stored import StorePool
from lod_authority.reconcile.verdicts import record_outcome
from lod_authority.store.database import timestamp
from lod_authority.store.judgements import judging, transaction
from lod_authority.store.reader import Store

_SERVICES: dict[str, tuple[type[Client], str, float]] = {
    "viaf": (viaf.Viaf, viaf.ENDPOINT, viaf.INTERVAL),
    "isni": (isni.Isni, isni.ENDPOINT, isni.INTERVAL),
}
_MOST_FAILURES = 5  # in a row, after which the service is taken to be down
_MOST_PROBLEMS = 1000


@dataclass(slots=True)
class ReconcileReport:
    """The four outcomes count the records that this run has looked up."""

    accepted: int = 0
    unsure: int = 0
    unmatched: int = 0
    failed: int = 0
    remaining: int = 0  # still to be looked up, besides those that failed
    requests: int = 0
    stopped: str | None = None  # why the run ended early
    resume_at: datetime | None = None
    problems: list[Problem] = field(default_factory=list)
    duplicates: list[Duplicate] = field(default_factory=list)


def link(
    store: StrPath,
    *,
    source: str,
    endpoint: str | None = None,
    interval: float | None = None,
    timeout: float = 30,
    limit: int | None = None,
    recheck: float | None = None,
    dump: StrPath | None = None,
    progress: Progress | None = None,
) -> ReconcileReport:
    """Look up the records that have no link yet. Each is stored as soon as it is judged.

    The options are those of `lod-authority reconcile`.
    """
    if source not in _SERVICES:
        raise InputError(f"there is no source “{source}”; choose from {', '.join(_SERVICES)}")
    if dump and (source != "viaf" or limit is not None or recheck is not None):
        raise InputError("--dump takes a file of VIAF's, and neither --limit nor --recheck")
    if not (timeout > 0 and all(0 <= (each or 0) < 1e6 for each in (timeout, interval, recheck))):
        raise InputError("the time-out, the interval and the days must be from 0 to a million")
    client_of, default_endpoint, default_interval = _SERVICES[source]
    endpoint = checked_endpoint(default_endpoint if endpoint is None else endpoint)
    folder = Path(store)
    with judging(folder) as connection:
        run = _Run(Store(folder, connection), source, progress)
        if dump:
            run.scan(Path(dump))
        else:
            since = None if recheck is None else datetime.now(UTC) - timedelta(days=recheck)
            pace = default_interval if interval is None else interval
            with Fetcher(folder / "cache", pace, timeout, fresh_since=since) as fetcher:
                run.ask(client_of(fetcher, endpoint), timestamp(since) if since else None, limit)
                run.report.requests = fetcher.requests
        contested = run.store.judgements.contested(source)
        run.report.duplicates = [Duplicate(source, value, tuple(ids)) for value, ids in contested]
    return run.report


class _Run:
    def __init__(self, store: Store, registry: str, progress: Progress | None) -> None:
        self.store, self.registry, self.report = store, registry, ReconcileReport()
        self._pool = StorePool(store)
        self._progress = progress

    def ask(self, client: Client, since: str | None, limit: int | None) -> None:
        with self.store.snapshot():
            due = [record_id for _, record_id in sorted(self._due(since))]
        self.report.remaining, failures = len(due), 0
        for done, record_id in enumerate(due[:limit], 1):
            try:
                failures = 0 if self._ask_for(self._pool.of(record_id), client) else failures + 1
            except Paused as pause:
                self.report.stopped, self.report.resume_at = str(pause), pause.until
                return
            if failures == _MOST_FAILURES and self.report.remaining:
                self.report.stopped = f"{failures} look-ups in a row have failed; try again later"
                return
            if self._progress:
                self._progress(done, len(due[:limit]))

    def _due(self, since: str | None) -> Iterator[tuple[str, str]]:
        """Each record to look up, with when it last was, so that the longest waiting goes first."""
        for record_id in self.store.ids():
            ours = self._pool.of(record_id)
            last = self.store.judgements.lookup(record_id, self.registry)
            if ours.group == "work":
                continue
            if not last:
                if since or self.registry not in dict(ours.identifiers):
                    yield "", record_id
            elif last.failure or last.asked != self._digest(ours) or last.time <= (since or ""):
                yield last.time, record_id

    def _digest(self, ours: Bearer) -> str:
        """Of all that could change the outcome, but for the links that we are making."""
        others = (f"{name} {value}" for name, value in ours.identifiers if name != self.registry)
        wanted = (each for each in others if self.registry == "isni" or each[:4] != "isni")
        judged = self.store.judgements.of(ours.id, self.registry)
        rejected = sorted(j.value for j in judged if j.judge and j.verdict == "rejected")
        dates = (ours.birth or "", ours.death or "")
        return short_hash(*ours.names, *dates, *ours.citations, *wanted, *rejected)

    def _ask_for(self, ours: Bearer, client: Client) -> bool:
        """Whether the look-up came to an end."""
        judged = self.store.judgements.of(ours.id, self.registry)
        rejected = {each.value for each in judged if each.judge and each.verdict == "rejected"}
        numbers = [value for name, value in ours.identifiers if name == self.registry]
        numbers += [j.value for j in judged if j.verdict == "unsure" and j.score is None]
        if not ours.names:  # a build has withdrawn it meanwhile
            self.report.remaining -= 1
            return True
        try:
            outcome = look_up(self._unlinked(ours), client, numbers, rejected, self._pool.rarity)
        except (TryAgain, Paused) as error:
            with transaction(self.store.db):
                self.store.judgements.note_lookup(ours.id, self.registry, "", str(error))
            if isinstance(error, Paused):
                raise
            self.report.failed += 1
            self.report.remaining -= 1
            self._problem(str(self.store.folder), f"record {ours.id}", str(error), ours.id)
            return False
        with transaction(self.store.db):
            if self.store.is_live(ours.id):
                self._count(record_outcome(self.store, ours.id, self.registry, outcome))
                self.store.judgements.note_lookup(ours.id, self.registry, self._digest(ours), None)
        self.report.remaining -= 1
        found = {each.bearer.id for each in outcome.ranked}
        given = {j.value for j in judged if j.judge and j.verdict == "accepted"}
        for number in set(numbers) - found - {j.value for j in judged if j.value not in given}:
            gone = f"its {REGISTRIES[self.registry].label} {number} no longer leads to that record"
            self._problem(str(self.store.folder), f"record {ours.id}", gone, ours.id)
        return True

    def _unlinked(self, ours: Bearer) -> Bearer:
        """A link is no evidence for itself, nor an ISNI for the cluster that it was taken from."""
        stated = set(self.store.entity(ours.id).identifiers)
        kept = (
            (name, value)
            for name, value in ours.identifiers
            if name != self.registry and (name != "isni" or (name, value) in stated)
        )
        return replace(ours, identifiers=tuple(kept))

    def scan(self, dump: Path) -> None:
        """Nothing is decided before the end, since a namesake may stand on the last line."""
        with closing(Scan(self._pool)) as scan:
            with self.store.snapshot():
                scan.add(read_dump(dump, lambda line, why: self._problem(str(dump), line, why)))
            with transaction(self.store.db):
                for record_id, clusters in scan.hits():
                    self._decide(self._pool.of(record_id), clusters)

    def _decide(self, ours: Bearer, clusters: list[Bearer]) -> None:
        judged = self.store.judgements.of(ours.id, self.registry)
        linked = self.registry in dict(ours.identifiers)
        if linked or not ours.names or any(each.verdict == "accepted" for each in judged):
            return
        # What the service has shown is newer than any dump.
        last = self.store.judgements.lookup(ours.id, self.registry)
        if last and not last.failure and judged:
            return
        rejected = {each.value for each in judged if each.verdict == "rejected"}
        query, rarity = self._unlinked(ours), self._pool.rarity
        outcome = settle(weigh(query, each, rarity) for each in clusters if each.id not in rejected)
        self._count(record_outcome(self.store, ours.id, self.registry, outcome))

    def _count(self, verdict: Verdict | None) -> None:
        outcome = verdict or "unmatched"
        setattr(self.report, outcome, getattr(self.report, outcome) + 1)

    def _problem(self, file: str, where: str, message: str, record_id: str | None = None) -> None:
        if len(self.report.problems) < _MOST_PROBLEMS:
            self.report.problems.append(Problem(file, where, message, 0, record_id))
