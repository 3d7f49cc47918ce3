"""Builds, ours and the baselines'."""

import json
from collections.abc import Callable
from pathlib import Path

from harness.processes import BENCHMARKS, PRODUCT, PYTHON, Command, Figures, StepError, measured
from harness.workspace import Workspace

BASE = "https://names.example.org"
LEAN = ("--no-sparql", "--no-dumps")


def build(file: Path, store: Path, *flags: str) -> Figures:
    """A rejected record fails the step, since `build` then ends with 1."""
    report = store.parent / "report.json"
    options = ["--store", store, "--base-uri", BASE, "--report", report, *flags]
    figures, _ = measured([*PRODUCT, "build", file, *options])
    counts = json.loads(report.read_text("utf-8"))
    return figures | {"records": counts["read"], "updated": counts["updated"]}


def on_disk(store: Path) -> Figures:
    def megabytes(pattern: str) -> float:
        # Snapshots share files through hard links.
        stats = (path.stat() for path in store.glob(pattern) if path.is_file())
        return sum({stat.st_ino: stat.st_size for stat in stats}.values()) / 1e6

    return {
        "database_mb": megabytes("*.sqlite*"),
        "snapshot_mb": megabytes("derived/sparql-*/**/*"),
        "dumps_mb": megabytes("derived/dump-*/**/*"),
    }


def _build_twice(work: Workspace, name: str | int, file: Path) -> None:
    work.note(f"lean {name}", build(file, work.new_store(name), *LEAN))
    whole = build(file, work.new_store(name))
    work.note(f"whole {name}", whole | on_disk(work.store(name)) | _size_of(file))


def _build_then_refresh(work: Workspace, size: int, file: Path) -> None:
    """This spares the largest size a second build."""
    store = work.new_store(size)
    work.note(f"lean {size}", lean := build(file, store, *LEAN))
    refresh, _ = measured([*PRODUCT, "refresh", "--missing", "--store", store])
    work.note(f"refresh {size}", refresh)
    summed = {key: lean[key] + refresh[key] for key in ("seconds", "cpu_seconds")}
    highest = {key: max(lean[key], refresh[key]) for key in refresh.keys() - summed.keys()}
    whole = lean | summed | highest | {"sum": True}
    work.note(f"whole {size}", whole | on_disk(store) | _size_of(file))


def _size_of(file: Path) -> Figures:
    return {"input_mb": file.stat().st_size / 1e6}


def _build_generated(work: Workspace, size: int) -> None:
    way = _build_then_refresh if size == work.sizes[-1] else _build_twice
    way(work, size, work.generated(size))


def built(work: Workspace, size: int) -> Path:
    """The store that an earlier job or run has left, or else a new one."""
    if f"whole {size}" not in work.steps or not work.store(size).exists():
        needing, work.job = work.job, "build"
        try:
            _build_generated(work, size)
        finally:
            work.job = needing
    return work.store(size)


def generated(work: Workspace) -> None:
    for size in work.sizes:
        _build_generated(work, size)


def real(work: Workspace) -> None:
    _build_twice(work, "real", work.real()[0])
    _baselines(work, "real", *work.real(work.sample))


def baselines(work: Workspace) -> None:
    _baselines(work, "generated", work.generated(work.sample), work.sample)


def _baselines(work: Workspace, name: str, file: Path, records: int) -> None:
    triples, turtle = work.folder / "baseline.nt", work.folder / "baseline.ttl"

    def less_start(command: Callable[[Path], Command]) -> tuple[Figures, str]:
        """A baseline's start-up would weigh on a sample as it does not on a national file."""
        start, _ = measured(command(work.generated(1)))
        figures, output = measured(command(file))
        net = {key: figures[key] - start[key] for key in ("seconds", "cpu_seconds")}
        return figures | net | {"records": records, "start_seconds": start["seconds"]}, output

    script = BENCHMARKS / "baselines" / "batches.py"
    figures, output = less_start(lambda source: [PYTHON, script, source, triples])
    work.note(f"(a) {name}", figures | json.loads(output))

    options = ["--uri", BASE + "/{control_number}", "--scheme", BASE, "--altlabels"]
    mc2skos = work.mc2skos()
    figures, _ = less_start(lambda source: [mc2skos, source, turtle, *options])
    concepts = turtle.read_bytes().count(b" a skos:Concept ")
    if concepts < 0.9 * records:
        raise StepError(f"mc2skos converted only {concepts} of {records} records")
    work.note(f"(c) {name}", figures | {"concepts": concepts})
