"""The time that one user waits for a suggestion or a reconciliation."""

import json
import statistics
import time
from collections.abc import Callable

import generate
import requests
from synthetic.headings import PERSONS, Heading

from harness.load import client, served
from harness.processes import Figures, Server
from harness.workspace import Workspace

QUERIES, WARM_UP, FEWEST = 1000, 30, 200
_SUGGEST = "/reconcile/suggest/entity"


def natural(name: Heading) -> str:
    return " ".join(reversed(name.name.split(", "))) if name.kind in PERSONS else name.name


def _typed(url: str, name: Heading) -> requests.Request:
    """The pages' search box, somewhere between the second and the twelfth key."""
    prefix = name.name[: 2 + name.number % 11]
    return requests.Request("GET", url + _SUGGEST, params={"prefix": prefix})


def _cell(url: str, name: Heading) -> requests.Request:
    """OpenRefine's "Search for match", which begins with the whole cell."""
    return requests.Request("GET", url + _SUGGEST, params={"prefix": natural(name)})


def query_for(name: Heading) -> dict[str, object]:
    """Half of the persons who have a year of birth are asked for with it."""
    known = [{"pid": "birth", "v": str(name.birth)}] if name.birth and name.number % 2 else []
    return {"query": natural(name), "properties": known}


def _query(url: str, name: Heading) -> requests.Request:
    queries = {"q": query_for(name)}
    return requests.Request("POST", f"{url}/reconcile/", data={"queries": json.dumps(queries)})


Asker = Callable[[str, Heading], requests.Request]
KINDS: dict[str, Asker] = {
    "suggestions while typing": _typed,
    "suggestions for a cell": _cell,
    "a reconciliation query": _query,
}


def lookups(work: Workspace) -> None:
    for size in work.sizes:
        with served(work, size) as server:
            for seed, (kind, ask) in enumerate(KINDS.items()):
                names = generate.samples(size, WARM_UP + QUERIES, seed)
                asked = [ask(server.url, name) for name in names]
                figures, answers = waits(server, asked, 2 * work.seconds)
                # A quick answer is worth little without the record.
                figures["found"] = statistics.fmean(map(_has, answers, names))
                work.note(f"{kind} {size}", figures)


def _has(answer: requests.Response, name: Heading) -> bool:
    body = answer.json()
    return any(each["id"] == name.id for each in body.get("q", body)["result"])


def waits(
    server: Server, asked: list[requests.Request], seconds: float
) -> tuple[Figures, list[requests.Response]]:
    times, answers, deadline = [], [], time.monotonic() + seconds
    before = server.tree.cpu_seconds()
    with client() as session:
        for request in map(session.prepare_request, asked):
            if len(times) >= WARM_UP + FEWEST and time.monotonic() > deadline:
                break
            start = time.perf_counter()
            answers.append(session.send(request, timeout=60))
            times.append((time.perf_counter() - start) * 1000)
            answers[-1].raise_for_status()
    centiles = statistics.quantiles(times[WARM_UP:], n=100, method="inclusive")
    return {
        "queries": len(times) - WARM_UP,
        "p50_ms": centiles[49],
        "p99_ms": centiles[98],
        "server_cpu_ms": 1000 * (server.tree.cpu_seconds() - before) / len(times),
    }, answers
