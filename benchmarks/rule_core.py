"""Times `form_heading` once on each case of one fold, and prints the figures as JSON.

Tables are loaded by forming other names first. So no name is timed that this process has seen.
"""

import json
import sys
import time
from pathlib import Path
from zlib import crc32

from lod_authority import form_heading

OWN = Path(__file__).parent.parent / "tests" / "cases"


def read(files: list[Path]) -> list[dict]:
    return [json.loads(line) for file in files for line in file.read_text("utf-8").splitlines()]


def fold_of(case: dict, folds: int) -> int:
    described = case["input"]
    name = described.get("name") or json.dumps(described, sort_keys=True)
    return crc32(name.encode()) % folds


def form(cases: list[dict]) -> None:
    for case in cases:
        form_heading(case["input"], profile=case["profile"])


def main(folder: Path, fold: int, folds: int) -> None:
    cases = read([file for file in sorted(folder.glob("*.jsonl")) if "further" not in file.name])
    further = read(sorted(OWN.glob("*further*.jsonl")))
    form([case for case in further + cases if fold_of(case, folds) != fold])
    timed = [case for case in cases if fold_of(case, folds) == fold]
    start, cpu = time.perf_counter(), time.process_time()
    form(timed)
    seconds, cpu = time.perf_counter() - start, time.process_time() - cpu
    print(json.dumps({"records": len(timed), "seconds": seconds, "cpu_seconds": cpu}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), *map(int, sys.argv[2:]))
