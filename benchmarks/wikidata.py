"""Requests, time and peak memory of `reconcile --source wikidata` on generated records.

The endpoint is Oxigraph on loopback. Of the records, 60% have an item with their number, 10% one
with their name and years alone, and the rest none. A tenth also have a namesake of another century.
"""

import argparse
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from generate import write_records

from lod_authority.matcher.store_pool import StorePool
from lod_authority.model.dates import exact_year
from lod_authority.store.reader import reading

sys.path.append(str(Path(__file__).parents[1]))
from tests.linking.wikibase import Item, Wikibase

COMMAND = [sys.executable, "-m", "lod_authority"]
# A child's peak counts the memory of its parent, and ours holds the endpoint. So a small
# process stands between us.
MEASURE = """
import os, subprocess, sys
usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=sys.stderr).pid, 0)[2]
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)
"""
CLASSES = {"person": "Q5", "family": "Q8436", "body": "Q43229", "place": "Q515"}


def as_czech(file: Path) -> None:
    """Every record becomes the Czech library's, and loses the links that it has."""
    text = re.sub("XX-(CZ|US)<", "CZ PrNK<", file.read_text("utf-8"))
    text = re.sub(r'(?s)<datafield tag="024".*?</datafield>', "", text)
    file.write_text(text, "utf-8")


def items(store: Path, truth: dict[str, str]) -> Iterator[Any]:
    chance = random.Random(1)
    with reading(store) as opened:
        for at, ours in enumerate(map(StorePool(opened).of, opened.ids()), 1):
            if ours.group not in CLASSES:
                continue
            name = re.sub(r" \(.*?\)|, [^,]*[0-9].*", "", ours.names[0])
            if ours.group == "person":
                name = " ".join(reversed(name.split(", ")[:2]))
            born, died = (exact_year(each) for each in (ours.birth, ours.death))
            claims = {"P31": CLASSES[ours.group], "P214": str(at)}
            if ours.group == "person":
                claims |= {p: f"{y:04}" for p, y in (("P569", born), ("P570", died)) if y}
            if (lot := chance.random()) < 0.7:
                truth[ours.id] = f"Q{at}"
                number = dict(ours.identifiers)["NKC"] if lot < 0.6 else None
                yield Item(f"Q{at}", name, P691=number, **claims)
            if chance.random() < 0.1 and ours.group == "person":
                yield Item(f"Q{at + 10**8}", name, P569="1201", P570="1260")


def measured(command: list[Any]) -> list[float]:
    """Seconds of CPU, and megabytes at the peak."""
    output = subprocess.check_output([sys.executable, "-c", MEASURE, *command])
    return list(map(float, output.split()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("size", type=int, nargs="?", default=100_000)
    size, truth = parser.parse_args().size, dict[str, str]()
    with tempfile.TemporaryDirectory() as folder:
        file, store = Path(folder, "records.xml"), Path(folder, "store")
        write_records(size, file)
        as_czech(file)
        build = [*COMMAND, "build", file, "--store", store, "--no-sparql", "--no-dumps"]
        subprocess.run(build, check=True, capture_output=True)
        with Wikibase(items(store, truth)) as service:
            options = ["--source", "wikidata", "--endpoint", service.url, "--interval", "0"]
            start, engine = time.perf_counter(), time.process_time()
            cpu, peak = measured([*COMMAND, "reconcile", "--store", store, *options])
            seconds, engine = time.perf_counter() - start, time.process_time() - engine
        with reading(store) as opened:
            judged = opened.judgements.listed(doubtful=False)
            links = (j for j in judged if (j.registry, j.verdict) == ("wikidata", "accepted"))
            right = Counter(truth.get(each.record) == each.value for each in links)
    print(
        f"{size} records, {len(truth)} with an item: {right[True]} linked to it and {right[False]} "
        f"to another; {len(service.requests)} requests; {seconds:.0f} s, with "
        f"{cpu:.0f} s of CPU for us and {engine:.0f} s for the "
        f"endpoint; {peak:.0f} MB"
    )


if __name__ == "__main__":
    main()
