"""Measures the product beside its baselines, and prints the figures as Markdown.

docs/performance.md has the method.
"""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

from harness import building, changing, headings, load, lookups, openrefine, rebuilding, searching
from harness.machine import machine
from harness.processes import BENCHMARKS, StepError
from harness.report import report
from harness.workspace import SkippedError, Workspace

# The quick ones first, and last the one that alters a store.
JOBS = {
    "start": headings.start,
    "rules": headings.rules,
    "baselines": building.baselines,
    "real": building.real,
    "build": building.generated,
    "again": rebuilding.again,
    "records": load.records,
    "lookups": lookups.lookups,
    "search": searching.searches,
    "openrefine": openrefine.openrefine,
    "change": changing.change,
}


def at_least(least: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if int(text) < least:
            raise argparse.ArgumentTypeError(f"{text} is less than {least}")
        return int(text)

    return number


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    sizes = [100_000, 1_000_000]
    add("--sizes", metavar="N", type=at_least(1000), nargs="+", default=sizes, help="of the files")
    add("--only", metavar="JOB", choices=JOBS, nargs="+", help=f"of {', '.join(JOBS)}")
    add("--work", metavar="DIR", type=Path, default=BENCHMARKS / "work", help="for all files")
    add("--sample", metavar="N", type=at_least(500), default=3000, help="records for (a) and (c)")
    add("--seconds", metavar="N", type=at_least(1), default=10, help="of each run of wrk")
    add("--earlier", metavar="DIR", type=Path, help="a checkout of a release to run side by side")
    instead = parser.add_mutually_exclusive_group().add_argument
    instead("--prepare", action="store_true", help="only make the files and mc2skos's environment")
    instead("--report", action="store_true", help="only print the figures of the last run again")
    return parser.parse_args()


def prepare(work: Workspace) -> None:
    for size in (work.sample, min(load.GRAPH_SIZE, work.sizes[-1]), *work.sizes):
        work.generated(size)
    work.mc2skos()


def measure(work: Workspace, jobs: list[str]) -> bool:
    """Whether no job failed. One that does costs none of the others."""
    sound = True
    work.note("machine", machine())
    for name in jobs:
        work.begin(name)
        try:
            JOBS[name](work)
        except SkippedError as reason:
            work.note(f"job `{name}`", {"skipped": str(reason)})
        except (StepError, OSError) as error:
            work.note(f"job `{name}`", {"failed": str(error)})
            sound = False
    return sound


def main() -> int:
    options = arguments()
    work = Workspace(
        options.work.resolve(),
        sorted(set(options.sizes)),
        options.sample,
        options.seconds,
        options.earlier,
    )
    work.folder.mkdir(parents=True, exist_ok=True)
    if options.prepare:
        prepare(work)
        return 0
    if options.only or options.report:
        work.resume()
    if options.report and not work.steps:
        raise StepError(f"there are no figures in {work.folder}")
    sound = options.report or measure(work, [job for job in JOBS if job in (options.only or JOBS)])
    text = report(work.steps, work.sizes)
    (work.folder / "figures.md").write_text(text, "utf-8")
    print(text, end="")
    return 0 if sound else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (StepError, OSError) as error:
        sys.exit(f"Error: {error}")
