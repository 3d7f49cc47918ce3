"""A bounded number of workers, each started when it is first needed."""

import json
import os
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, cast

from lod_authority.sparql.kept_answers import KeptAnswers
from lod_authority.sparql.protocol import Answer, Job, Limits, Outside, QueryError

WAITING = 8  # queries, beyond those that run
_BUSY = "Other queries are taking up the endpoint. Try again in a few seconds."


class _Worker:
    def __init__(self, limits: Limits, networked: bool) -> None:
        self._limits, arguments = limits, json.dumps([limits, networked])
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker", arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            # Each further arena of malloc would take 64 MB of the memory limit.
            env=os.environ
            | {"MALLOC_ARENA_MAX": "1", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            start_new_session=True,
        )
        self.stop = weakref.finalize(self, _stop, self._process)

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, asked: Path | Outside, job: Job, deadline: float) -> Answer:
        """The engine cannot be interrupted, so at the deadline the process is killed."""
        process = self._process
        source, sink = cast(IO[bytes], process.stdout), cast(IO[bytes], process.stdin)
        timer = threading.Timer(deadline - time.monotonic(), process.kill)
        timer.daemon = True
        timer.start()
        try:
            sink.write(json.dumps([asked, job], default=str).encode() + b"\n")
            sink.flush()
            head = json.loads(source.readline())
            body = source.read(head.get("length", 0))
            if len(body) != head.get("length", 0):
                raise EOFError
        except (OSError, ValueError, EOFError):
            raise self._post_mortem(late=time.monotonic() >= deadline) from None
        except BaseException:
            self.stop()
            raise
        finally:
            timer.cancel()
        if head["last"] or time.monotonic() >= deadline:
            self.stop()
        if "reason" in head:
            raise QueryError(head["reason"], head["message"])
        return Answer(head["format"], body)

    def _post_mortem(self, late: bool) -> QueryError:
        if late:
            self.stop()
            limit = f"the time limit of {self._limits.seconds:g} s"
            return QueryError(
                "time", f"The query was stopped at {limit}. Narrow it, or use a dump."
            )
        last_words = cast(IO[bytes], self._process.stderr).read().decode(errors="replace")
        status = self._process.wait()
        self.stop()
        if status == -9 or any(sign in last_words.lower() for sign in ("alloc", "memory")):
            limit = f"the memory limit of {self._limits.memory} MB"
            return QueryError(
                "memory", f"The query was stopped at {limit}. Sort or group fewer rows."
            )
        if status in (-11, -10, 0xC00000FD) or "overflowed its stack" in last_words:
            return QueryError(
                "nesting", "The query is nested too deeply, or chains too many parts."
            )
        return QueryError("engine", "The query engine has failed on this query.")


def _stop(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    with suppress(OSError), process:  # closes the pipes, and waits
        pass


class Pool:
    def __init__(self, limits: Limits, size: int, outside: Outside | None = None) -> None:
        """With `outside`, the workers keep the network."""
        self.limits, self.outside = limits, outside
        self._admitted = threading.Semaphore(size + WAITING)
        self._running = threading.Semaphore(size)
        self._idle: list[_Worker] = []
        self.kept = KeptAnswers()

    def ask(self, asked: Path | Outside, job: Job, deadline: float) -> Answer:
        """The wait for a worker counts toward the time limit."""
        if len(job.query) > self.limits.length:
            limit = f"the limit of {self.limits.length:,} characters"
            raise QueryError("length", f"The query is longer than {limit}.")
        with _taken(self._admitted, 0), _taken(self._running, (deadline - time.monotonic()) * 0.8):
            had_its_time = deadline - time.monotonic() > self.limits.seconds / 2
            worker = self._worker()
            try:
                return worker.ask(asked, job, deadline)
            except QueryError as error:
                if error.reason == "time" and not had_its_time:
                    raise QueryError("busy", _BUSY) from None
                raise
            finally:
                self._idle += [worker] * worker.is_alive()

    def close(self) -> None:
        while self._idle:
            self._idle.pop().stop()

    def _worker(self) -> _Worker:
        with suppress(IndexError):
            while not (worker := self._idle.pop()).is_alive():
                worker.stop()
            return worker
        return _Worker(self.limits, networked=bool(self.outside))


@contextmanager
def _taken(semaphore: threading.Semaphore, patience: float) -> Iterator[None]:
    if not semaphore.acquire(timeout=max(patience, 0)):
        raise QueryError("busy", _BUSY)
    try:
        yield
    finally:
        semaphore.release()
