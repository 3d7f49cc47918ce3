"""The rate at which OpenRefine's batches are answered, by this release and by an earlier one."""

import json
import statistics
import time
from contextlib import AbstractContextManager

import generate
from synthetic.headings import Heading, heading

from harness.building import BASE, LEAN
from harness.load import client, served
from harness.lookups import query_for
from harness.processes import Figures, Server, measured, serving
from harness.workspace import Workspace

BATCH, NAMES, PAIRS = 10, 200, 5  # names in a request and in a run; runs of each side
WARM_UP = 300  # names, since each of a server's workers reads its word lists on first use
COLUMNS = ("OpenRefine, known names", "OpenRefine, new names")


def openrefine(work: Workspace) -> None:
    count = WARM_UP + PAIRS * NAMES
    for size in work.sizes:
        known = generate.samples(size, count, seed=len(COLUMNS))
        new = [heading(size + number) for number in range(count)]
        with _earlier(work, size) as theirs, served(work, size) as ours:
            for column, names in zip(COLUMNS, (known, new), strict=True):
                work.note(f"{column} {size}", _paired(ours, theirs, names))


def _earlier(work: Workspace, size: int) -> AbstractContextManager[Server]:
    """On a store that it has built itself, which is kept for later runs."""
    command, file = work.earlier_command(), work.generated(size)
    store = work.store(f"earlier-{size}")
    built = store.with_suffix(".built")
    if not (store.exists() and built.exists() and built.stat().st_mtime >= file.stat().st_mtime):
        work.new_store(f"earlier-{size}")
        measured([*command, "build", file, "--store", store, "--base-uri", BASE, *LEAN])
        built.touch()
    return serving([*command, "serve", "--store", store, "--host", "127.0.0.1", "--port", "0"])


def _paired(ours: Server, theirs: Server, names: list[Heading]) -> Figures:
    """Both get the same names, which neither has seen, and take turns to go first."""
    warm_up, names = names[:WARM_UP], names[WARM_UP:]
    for server in (ours, theirs):
        _run(server, warm_up)
    pairs = []
    for turn, start in enumerate(range(0, len(names), NAMES)):
        order = -1 if turn % 2 else 1
        runs = [_run(server, names[start : start + NAMES]) for server in (ours, theirs)[::order]]
        pairs.append(runs[::order])
    figures = {
        f"{side}{key}": statistics.median(pair[at][key] for pair in pairs)
        for at, side in enumerate(("", "earlier_"))
        for key in pairs[0][0]
    }
    for key in ("rate", "cpu_rate"):
        figures[f"{key}_ratio"] = statistics.median(a[key] / b[key] for a, b in pairs)
    return figures | {"pairs": len(pairs)}


def _run(server: Server, names: list[Heading]) -> Figures:
    results = {}
    cpu, start = server.tree.cpu_seconds(), time.perf_counter()
    with client() as session:
        for at in range(0, len(names), BATCH):
            queries = json.dumps({name.id: query_for(name) for name in names[at : at + BATCH]})
            answer = session.post(f"{server.url}/reconcile/", {"queries": queries}, timeout=300)
            answer.raise_for_status()
            results |= answer.json()
    seconds, cpu = time.perf_counter() - start, server.tree.cpu_seconds() - cpu
    own = [
        each for id_, result in results.items() for each in result["result"] if each["id"] == id_
    ]
    return {
        "rate": len(names) / seconds,
        "cpu_rate": len(names) / cpu,
        # A quick answer is worth little without the record.
        "found": len(own) / len(names),
        "matched": sum(each["match"] for each in own) / len(names),
    }
