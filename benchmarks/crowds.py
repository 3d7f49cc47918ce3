"""CPU time and memory for inputs in which many records bear on one another, at n and at 10 n.

Usage: python benchmarks/crowds.py [CASE...]. The status is 1 if a case grows more than 13 times.
"""

import json
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from harness.processes import PYTHON, Command, measured

_MOST = 13
_QUICK = ("--jobs", "1", "--no-sparql", "--no-dumps")
_DECIDE = """
import sys, pathlib
from lod_authority.curation.decisions import decide, deciding
from lod_authority.curation.queues import QUEUES
with deciding(pathlib.Path(sys.argv[1])) as writer:
    decide(QUEUES["namesakes"](writer.store)[0](), False, "benchmark", writer)
"""
Case = Callable[[int, Path], list[Command]]  # the commands to run; the last is measured


def _run(*arguments: str | Path) -> Command:
    return [PYTHON, "-m", "lod_authority", *arguments]


def _build(folder: Path, name: str, lines: list[str], *options: str) -> Command:
    (folder / name).write_text("\n".join(lines) + "\n", "utf-8")
    return _run("build", folder / name, "--store", folder / "store", *options)


def dated(n: int, folder: Path) -> list[Command]:
    rows = [f"Janez Novak,{1400 + i % 480},{1440 + i % 480 + i // 480}" for i in range(n)]
    return [_build(folder, "a.csv", ["name,birth,death", *rows], *_QUICK)]


def undated(n: int, folder: Path) -> list[Command]:
    rows = [f"Janez Novak,Opomba {i}" for i in range(n)]
    return [_build(folder, "a.csv", ["name,note", *rows], *_QUICK)]


def with_ids(n: int, folder: Path) -> list[Command]:
    return [_build(folder, "a.csv", ["id,name", *(f"p{i},Janez Novak" for i in range(n))], *_QUICK)]


def compared(n: int, folder: Path) -> list[Command]:
    with_ids(n, folder)
    return [_run("compare", folder / "a.csv", "--from", "si-znacka", "--to", "hr-kam")]


def decided(n: int, folder: Path) -> list[Command]:
    return [*with_ids(n, folder), [PYTHON, "-c", _DECIDE, folder / "store"]]


def identities(n: int, folder: Path) -> list[Command]:
    def word(i: int) -> str:
        places = (i // 75**k for k in range(3))
        return "".join("bcdfgklmnprstvz"[p % 15] + "aeiou"[p // 15 % 5] for p in places).title()

    forms = [
        {"name": f"Ana {word(i)}k", "type": "pseudonym", "uses": 3, "field": f"f{i}"}
        for i in range(n)
    ]
    person = {"id": "p", "name": "Janez Novak", "birth": "1950", "forms": forms}
    return [_build(folder, "a.jsonl", [json.dumps(person)], "--jobs", "1")]


def chain(n: int, folder: Path) -> list[Command]:
    def record(i: int, status: str, month: int) -> str:
        return (
            f"=LDR  00000{status}z  a2200000n  4500\n=001  a{i}\n=003  XX\n"
            f"=005  20240{month}01000000.0\n=100  1\\$aKos{i}, Ana\n"
        )

    replaced = [f"{record(i, 'x', 2)}=682  \\\\$0(XX)a{i + 1}\n" for i in range(n)]
    return [
        _build(folder, "a.mrk", [record(i, "n", 1) for i in range(n + 1)], *_QUICK),
        _build(folder, "b.mrk", replaced, *_QUICK),
    ]


CASES: dict[Case, int] = {
    **dict.fromkeys((dated, undated, with_ids, compared, decided, chain), 1000),
    identities: 99,  # a description has at most 1,000 forms
}


def cost(case: Case, n: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        figures = [measured(command)[0] for command in case(n, Path(folder))][-1]
    return figures["cpu_seconds"], figures["peak_mb"]


def main(names: list[str]) -> int:
    print("| case | n | CPU s at n | at 10 n | times | MB at n | at 10 n | times |")
    print("| --- " * 8 + "|")
    worst = 0.0
    for case, n in CASES.items():
        if case.__name__ in names or not names:
            (cpu, memory), (more_cpu, more_memory) = cost(case, n), cost(case, 10 * n)
            worst = max(worst, more_cpu / cpu, more_memory / memory)
            print(
                f"| `{case.__name__}` | {n:,} | {cpu:.1f} | {more_cpu:.1f} | {more_cpu / cpu:.1f} "
                f"| {memory:.0f} | {more_memory:.0f} | {more_memory / memory:.1f} |",
                flush=True,
            )
    return int(worst > _MOST)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
