"""Linking a store to VIAF or ISNI."""

from contextlib import closing
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

from lod_authority.linking.dump_candidates import Scan
from lod_authority.linking.lookups import Client, look_up
from lod_authority.linking.sources import isni, viaf
from lod_authority.linking.sources.dumps import read_dump
from lod_authority.linking.sources.fetching import Fetcher, Paused, TryAgain, checked_endpoint
from lod_authority.linking.standing import Standing
from lod_authority.linking.verdicts import duplicates, record_outcome
from lod_authority.matcher.store_pool import StorePool
from lod_authority.model.errors import InputError
from lod_authority.model.identifiers import REGISTRIES
from lod_authority.model.judgement import Verdict
from lod_authority.publish.publication import catching_up
from lod_authority.store.database import timestamp
from lod_authority.store.reader import Store
from lod_authority.store.transactions import connected, transaction
from lod_authority.work.arguments import Progress, StrPath
from lod_authority.work.reports import Duplicate, Problem
from lod_authority.work.workers import Workers, working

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
    clusters: int = 0  # that were read from a dump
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
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> ReconcileReport:
    """Look up the records that have no link yet. Each is stored as soon as it is judged.

    The options are those of `lod-authority reconcile`.
    """
    if source not in _SERVICES:
        raise InputError(f"there is no source “{source}”; choose from {', '.join(_SERVICES)}")
    if dump and (source != "viaf" or limit is not None or recheck is not None):
        raise InputError("--dump takes a file of VIAF's, and neither --limit nor --recheck")
    if not dump and (jobs is not None or scheduler is not None):
        raise InputError("--jobs and --scheduler are for --dump; a service is asked step by step")
    if not (timeout > 0 and all(0 <= (each or 0) < 1e6 for each in (timeout, interval, recheck))):
        raise InputError("the time-out, the interval and the days must be from 0 to a million")
    client_of, default_endpoint, default_interval = _SERVICES[source]
    endpoint = checked_endpoint(default_endpoint if endpoint is None else endpoint)
    folder = Path(store)
    with catching_up(folder), connected(folder) as connection:
        run = _Run(Store(folder, connection), source, progress)
        if dump:
            with working(jobs, scheduler) as workers:
                run.scan(Path(dump), workers)
        else:
            since = None if recheck is None else datetime.now(UTC) - timedelta(days=recheck)
            pace = default_interval if interval is None else interval
            with Fetcher(folder / "cache", pace, timeout, fresh_since=since) as fetcher:
                run.ask(client_of(fetcher, endpoint), timestamp(since) if since else None, limit)
                run.report.requests = fetcher.requests
        run.report.duplicates = duplicates(run.store, [source])
    return run.report


class _Run:
    def __init__(self, store: Store, registry: str, progress: Progress | None) -> None:
        self.store, self.registry, self.report = store, registry, ReconcileReport()
        self._pool = StorePool(store, formers=False)
        self._progress = progress

    def ask(self, client: Client, since: str | None, limit: int | None) -> None:
        with self.store.snapshot():
            standings = map(self._standing, self.store.ids())
            waiting = [
                (s.last.time if s.last else "", s.ours.id) for s in standings if s.is_due(since)
            ]
        due = [record_id for _, record_id in sorted(waiting)]  # the longest waiting first
        self.report.remaining, failures, due = len(due), 0, due[:limit]
        for done, record_id in enumerate(due, 1):
            try:
                failures = 0 if self._ask_for(self._standing(record_id), client) else failures + 1
            except Paused as pause:
                self.report.stopped, self.report.resume_at = str(pause), pause.until
                return
            self.report.remaining -= 1
            if failures == _MOST_FAILURES and self.report.remaining:
                self.report.stopped = f"{failures} look-ups in a row have failed; try again later"
                return
            if self._progress:
                self._progress(done, len(due))

    def _ask_for(self, standing: Standing, client: Client) -> bool:
        """Whether the look-up came to an end."""
        id_, judgements = standing.ours.id, self.store.judgements
        if not standing.ours.names:
            return True
        try:
            outcome = look_up(standing, client, self._pool.rarity)
        except (TryAgain, Paused) as error:
            with transaction(self.store.db):
                judgements.note_lookup(id_, self.registry, "", str(error))
            if isinstance(error, Paused):
                raise
            self.report.failed += 1
            self._problem(str(self.store.folder), f"record {id_}", str(error), id_)
            return False
        with transaction(self.store.db):
            if self._pool.of(id_) == standing.ours:  # or else a build has changed it
                self._count(record_outcome(self.store, id_, self.registry, outcome))
                judgements.note_lookup(id_, self.registry, standing.digest, None)
        weighed = {each.bearer.id: each for each in outcome.ranked}
        for number in sorted(standing.given):
            fault = (
                weighed[number].objection
                if number in weighed
                else "it has been merged or withdrawn"
            )
            if fault:
                message = f"check its {REGISTRIES[self.registry].label} {number}: {fault}"
                self._problem(str(self.store.folder), f"record {id_}", message, id_)
        return True

    def scan(self, dump: Path, workers: Workers) -> None:
        """Nothing is decided before the end, since a namesake may stand on the last line."""
        with closing(Scan(self._pool)) as scan:
            with self.store.snapshot():
                scan.add(read_dump(dump, partial(self._problem, str(dump)), workers.map))
            self.report.clusters = scan.read
            with transaction(self.store.db):
                for standing in map(self._standing, scan.records()):
                    if standing.is_open_to_a_dump:
                        outcome = scan.outcome(standing)
                        self._count(record_outcome(self.store, standing.ours.id, "viaf", outcome))

    def _standing(self, record_id: str) -> Standing:
        return Standing(self.store, self._pool, record_id, self.registry)

    def _count(self, verdict: Verdict | None) -> None:
        outcome = verdict or "unmatched"
        setattr(self.report, outcome, getattr(self.report, outcome) + 1)

    def _problem(self, file: str, where: str, message: str, record_id: str | None = None) -> None:
        if len(self.report.problems) < _MOST_PROBLEMS:
            self.report.problems.append(Problem(file, where, message, 0, record_id))
