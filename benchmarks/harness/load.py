"""Single records under load from wrk, ours and those of baseline (b)."""

import json
import shutil
from contextlib import AbstractContextManager
from pathlib import Path

import requests
from synthetic.headings import id_of

from harness.building import LEAN, build, built
from harness.processes import (
    BENCHMARKS,
    PRODUCT,
    PYTHON,
    Figures,
    Server,
    StepError,
    output_of,
    serving,
)
from harness.workspace import SkippedError, Workspace

FORMATS = {"Turtle": "text/turtle", "JSON-LD": "application/ld+json"}
GRAPH_SIZE = 5000
_WIDTH = 16


def served(work: Workspace, size: int) -> AbstractContextManager[Server]:
    store = built(work, size)
    # As on a server that has run for a while, and as (b) has it, the records are in memory.
    with (store / "authority.sqlite").open("rb", buffering=0) as database:
        while database.read(1 << 24):
            pass
    options = ["--store", store, "--host", "127.0.0.1", "--port", "0"]
    return serving([*PRODUCT, "serve", *options])


def client() -> requests.Session:
    session = requests.Session()
    session.trust_env = False  # no proxy stands between us and loopback
    return session


def records(work: Workspace) -> None:
    if not shutil.which("wrk"):
        raise SkippedError("wrk is not installed")
    size = work.sizes[-1]
    with served(work, size) as server:
        ids = _ids(work, size)
        for name, media_type in FORMATS.items():
            work.note(f"{name} {size}", _load(server, ids, media_type, 8, work.seconds))
        work.note(f"crowd {size}", _load(server, ids, "text/turtle", 64, 6 * work.seconds))

    size, store = min(GRAPH_SIZE, size), work.new_store("graph")
    build(work.generated(size), store, *LEAN)
    with serving([PYTHON, BENCHMARKS / "baselines" / "graph_server.py", store]) as server:
        ids = _ids(work, size)
        for name, media_type in FORMATS.items():
            figures = _load(server, ids, media_type, 8, work.seconds)
            work.note(f"(b) {name}", figures | {"records": size})


def _ids(work: Workspace, size: int) -> Path:
    file = work.folder / "ids.txt"
    with file.open("w") as output:
        output.writelines(f"{id_of(number):<{_WIDTH - 1}}\n" for number in range(size))
    return file


def _load(server: Server, ids: Path, media_type: str, connections: int, seconds: int) -> Figures:
    def wrk(duration: int) -> Figures:
        options = ["-t1", f"-c{connections}", f"-d{duration}s", "-H", f"Accept: {media_type}"]
        script = ["-s", Path(__file__).with_suffix(".lua"), server.url, "--", ids, str(_WIDTH)]
        return json.loads(output_of(["wrk", *options, *script]).splitlines()[-1])

    with client() as session:
        address = f"{server.url}/authority/{id_of(0)}"
        answer = session.get(address, headers={"Accept": media_type}, timeout=60)
    if not answer.headers["Content-Type"].startswith(media_type) or id_of(0) not in answer.text:
        raise StepError(f"{address} gave {answer.status_code}, and no record as {media_type}")
    wrk(2)  # so that every worker has started
    before = server.tree.cpu_seconds()
    figures = wrk(seconds)
    if not figures["requests"]:
        raise StepError(f"{server.url} answered no request in {seconds} s")
    return figures | {
        "connections": connections,
        "cpu_seconds": server.tree.cpu_seconds() - before,
        "processes": server.tree.processes,
        "peak_mb": server.tree.largest / 1e6,
    }
