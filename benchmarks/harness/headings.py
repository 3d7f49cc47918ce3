"""Forming headings: many in a running process, and one from a cold start."""

import json
import statistics
import time

from harness.processes import BENCHMARKS, PRODUCT, PYTHON, Command, Figures, output_of
from harness.workspace import CORPUS, Workspace

FOLDS, ROUNDS, STARTS = 4, 3, 21


def rules(work: Workspace) -> None:
    theirs = CORPUS and any((CORPUS / "cases").glob("*.jsonl"))
    cases = (CORPUS if theirs else BENCHMARKS.parent / "tests") / "cases"

    def one_round() -> Figures:
        command = [PYTHON, BENCHMARKS / "rule_core.py", cases]
        folds = [json.loads(output_of([*command, str(at), str(FOLDS)])) for at in range(FOLDS)]
        return {key: sum(fold[key] for fold in folds) for key in folds[0]}

    rounds = sorted((one_round() for _ in range(ROUNDS)), key=lambda each: each["seconds"])
    work.note("rules", rounds[ROUNDS // 2] | {"processes": 1})


def start(work: Workspace) -> None:
    ours: Command = [*PRODUCT, "heading", "Hugo von Hofmannsthal"]
    imports: Command = [PYTHON, "-c", "import rdflib, flask"]
    # In turns, so that a busy moment weighs on both. The first pair fills the caches of bytecode.
    _, *pairs = [(_seconds(ours), _seconds(imports)) for _ in range(1 + STARTS)]
    for step, times in zip(("start", "imports"), zip(*pairs, strict=True), strict=True):
        work.note(step, {"seconds": statistics.median(times), "runs": STARTS})


def _seconds(command: Command) -> float:
    begun = time.perf_counter()
    output_of(command)
    return time.perf_counter() - begun
