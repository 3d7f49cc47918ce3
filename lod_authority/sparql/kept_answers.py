"""The latest answers from one snapshot. A snapshot never changes, so none of them grows stale."""

import re
import threading
from collections import OrderedDict
from pathlib import Path

from lod_authority.sparql.protocol import MEGABYTE, Answer, Job

_ROOM = 32 * MEGABYTE
_OVERHEAD = 1000  # bytes for each answer, beyond its body and its query
# The functions that give another value each time, and an escape, which may spell one.
_CHANGING = re.compile(r"(?:RAND|NOW|UUID|BNODE)\s*[(#]|\\u", re.IGNORECASE)
_Key = tuple[str, str, str | None, str | None]


class KeptAnswers:
    def __init__(self, room: int = _ROOM) -> None:
        self._room, self._used = room, 0
        self._snapshot: Path | None = None
        self._answers: OrderedDict[_Key, Answer] = OrderedDict()  # the last used comes last
        self._lock = threading.Lock()

    def get(self, snapshot: Path, job: Job) -> Answer | None:
        """Asking of another snapshot drops all that was kept."""
        with self._lock:
            if snapshot != self._snapshot:
                self._snapshot, self._used = snapshot, 0
                self._answers.clear()
            if answer := self._answers.get(key := _key(job)):
                self._answers.move_to_end(key)
            return answer

    def keep(self, snapshot: Path, job: Job, answer: Answer) -> None:
        """One large answer may not push out all the others."""
        size = _size(key := _key(job), answer)
        if size > self._room // 8 or _CHANGING.search(job.query):
            return
        with self._lock:
            if snapshot == self._snapshot and key not in self._answers:
                self._answers[key] = answer
                self._used += size
            while self._used > self._room:
                self._used -= _size(*self._answers.popitem(last=False))


def _key(job: Job) -> _Key:
    return job.query, job.base, job.table_format, job.graph_format


def _size(key: _Key, answer: Answer) -> int:
    return _OVERHEAD + 4 * len(key[0]) + len(answer.body)
