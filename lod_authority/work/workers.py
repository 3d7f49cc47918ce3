"""Work in batches: here, on this machine's other cores, or on a Dask cluster.

A batch carries all that it needs and the results come in order, so every way gives the same.
"""

import atexit
import gc
import os
import pickle
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import closing, contextmanager
from itertools import chain, islice
from multiprocessing import resource_tracker
from typing import Any, Protocol, TypeVar

from lod_authority.model.errors import InputError

_Batch = TypeVar("_Batch")
_Result = TypeVar("_Result")
_MOST_JOBS = 8  # by default; beyond them the one process that writes is what limits a build
_WORTH_STARTING = 8  # batches; fewer are done before a worker has started
_AHEAD = 4  # batches for each worker


class Engine(Protocol):
    size: int

    def submit(self, function: Callable[[bytes], bytes], task: bytes) -> Callable[[], bytes]:
        """Gives what waits for the result."""

    def close(self) -> None: ...


class Workers:
    """Processes are started when there is enough work for them. A cluster is joined at once."""

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        if jobs is not None and not 1 <= jobs <= 256:
            raise InputError("the number of jobs must be from 1 to 256")
        self._jobs = jobs
        self._engine: Engine | None = None
        if scheduler is not None:
            from lod_authority.work.cluster import Cluster

            self._engine = Cluster(scheduler)

    def map(
        self,
        function: Callable[[_Batch], _Result],
        batches: Iterable[_Batch],
        is_full: Callable[[_Batch], bool] = lambda _: True,
    ) -> Iterator[_Result]:
        """No process is started while most batches have little to do."""
        batches = iter(batches)
        while not self._engine and self._jobs != 1:
            if not (first := list(islice(batches, _WORTH_STARTING))):
                return
            if len(first) == _WORTH_STARTING and 2 * sum(map(is_full, first)) >= len(first):
                self._engine, batches = _processes(self._jobs), chain(first, batches)
                break
            yield from map(function, first)
        if not (engine := self._engine):
            yield from map(function, batches)
            return
        waiting: deque[Callable[[], bytes]] = deque()
        try:
            for batch in batches:
                waiting.append(engine.submit(_call, pickle.dumps((function, batch))))
                if len(waiting) > _AHEAD * engine.size:
                    yield pickle.loads(waiting.popleft()())
            while waiting:
                yield pickle.loads(waiting.popleft()())
        except BrokenExecutor:
            raise InputError(
                "a worker process has died, perhaps for lack of memory; try again with --jobs 1"
            ) from None

    def close(self) -> None:
        if self._engine:
            self._engine.close()


HERE = Workers(jobs=1)  # it starts no process, and so need not be closed


def working(jobs: int | None = None, scheduler: str | None = None) -> "closing[Workers]":
    return closing(Workers(jobs, scheduler))


def batched(items: Iterable[_Batch], size: int) -> Iterator[list[_Batch]]:
    items = iter(items)
    while batch := list(islice(items, size)):
        yield batch


def _call(task: bytes) -> bytes:
    function, batch = pickle.loads(task)
    return pickle.dumps(function(batch))


class _Processes:
    """loky's, since multiprocessing would fork an open database or rerun the caller's script."""

    def __init__(self, size: int) -> None:
        from loky import ProcessPoolExecutor

        self.size = size
        self._pool = ProcessPoolExecutor(size, initializer=_serve, initargs=(os.getpid(),))

    def submit(self, function: Callable[[bytes], bytes], task: bytes) -> Callable[[], bytes]:
        with _uninterrupted():
            result: Callable[[], Any] = self._pool.submit(_tidily, function, task).result
        return result

    def close(self) -> None:
        self._pool.shutdown()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """A worker that starts within this does not hear Ctrl-C before it can ignore it."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # or else its start would lift the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _processes(jobs: int | None) -> Engine | None:
    from loky import cpu_count  # it knows a container's share of the cores

    size = jobs or min(cpu_count(), _MOST_JOBS)
    try:
        return _Processes(size) if size > 1 else None
    except (OSError, NotImplementedError):  # a system with no semaphores
        return None


def _serve(parent: int) -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.disable()  # `_tidily` collects
    atexit.register(os._exit, 0)  # the build would wait while its caches were freed one by one
    threading.Thread(target=watch, daemon=True).start()


def _tidily(function: Callable[[bytes], bytes], task: bytes) -> bytes:
    """What outlives a batch is in a cache, and is not walked again.

    Where psutil is not installed, loky would otherwise walk all caches once a second.
    """
    try:
        return function(task)
    finally:
        gc.collect()
        gc.freeze()
