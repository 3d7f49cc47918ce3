"""A process that answers one query at a time, until its input ends."""

import json
import os
import sys
from functools import lru_cache

import pyoxigraph as ox

from lod_authority.sparql import guard
from lod_authority.sparql.confinement import confine, die_after, is_bloated
from lod_authority.sparql.protocol import Answer, Job, Limits, QueryError
from lod_authority.sparql.results import written


def main(limits: Limits) -> None:
    confine(limits.memory)
    for line in sys.stdin.buffer:
        folder, job = json.loads(line)
        die_after(limits.seconds + 2)
        try:
            chosen, body = _answer(folder, Job(*job), limits)
            head = {"format": chosen, "length": len(body)}
        except QueryError as error:
            head, body = {"reason": error.reason, "message": str(error)}, b""
        head["last"] = is_bloated(limits.memory)
        sys.stdout.buffer.writelines((json.dumps(head).encode(), b"\n", body))
        sys.stdout.buffer.flush()
        del body
        die_after(0)


def _answer(folder: str, job: Job, limits: Limits) -> Answer:
    try:
        guard.check(job)
        result = _snapshot(folder).query(job.query, base_iri=job.base, prefixes=job.prefixes)
        return written(result, job, limits)
    except SyntaxError as error:
        raise guard.syntax_error(error, job) from None
    except (RuntimeError, ValueError, OSError) as error:
        if folder in str(error) or "orrupt" in str(error):
            _snapshot.cache_clear()
            raise QueryError("storage", str(error)) from None
        raise QueryError("engine", f"The query cannot be answered: {str(error)[:400]}") from None
    except MemoryError:
        os.write(2, b"memory allocation failed")
        os._exit(1)


@lru_cache(1)
def _snapshot(folder: str) -> ox.Store:
    try:
        return ox.Store.read_only(folder)
    except (RuntimeError, OSError) as error:
        raise QueryError("storage", str(error)) from None


if __name__ == "__main__":
    main(Limits(*json.loads(sys.argv[1])))
