"""Building a full file again with nothing changed, as a nightly job does."""

import csv
import statistics
from pathlib import Path

from synthetic.headings import PERSONS, heading

from harness.building import LEAN, build
from harness.lookups import natural
from harness.processes import Figures, StepError
from harness.workspace import CORPUS, Workspace

PAIRS = 3
SHARES = {"MARC": 0.2, "a table": 0.4}  # of the first build's time, at most


def again(work: Workspace) -> None:
    """At the smallest size, since each pair has a first build of its own."""
    size = work.sizes[0]
    for name, file in zip(SHARES, (work.generated(size), _table(work, size)), strict=True):
        work.note(f"again {name} {size}", _paired(work, file))
    if CORPUS:
        work.note("again MARC real", _paired(work, work.real()[0]))


def _table(work: Workspace, size: int) -> Path:
    """The persons among the generated records, with no ids and their names in natural order."""
    file = work.folder / f"persons-{size}.csv"
    persons = (name for name in map(heading, range(size)) if name.kind in PERSONS)
    with file.open("w", encoding="utf-8", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(("name", "birth", "death"))
        writer.writerows((natural(name), name.birth or "", name.death or "") for name in persons)
    return file


def _paired(work: Workspace, file: Path) -> Figures:
    pairs = []
    for _ in range(PAIRS):
        store = work.new_store("again")
        pairs.append((build(file, store, *LEAN), build(file, store, *LEAN)))
    if updated := max(second["updated"] for _, second in pairs):
        raise StepError(f"building {file} again has changed {updated} records")
    figures: Figures = {"records": pairs[0][0]["records"], "pairs": PAIRS}
    for key in ("seconds", "cpu_seconds"):
        figures[f"first_{key}"] = statistics.median(first[key] for first, _ in pairs)
        figures[key] = statistics.median(second[key] for _, second in pairs)
        figures[f"{key}_share"] = statistics.median(b[key] / a[key] for a, b in pairs)
    return figures
