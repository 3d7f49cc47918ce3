"""Speed and peak memory of `reconcile --dump`, on generated clusters against the real files' store.

The clusters' names are the candidates of the matching sets, with their forenames shuffled.
"""

import gzip
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from xml.sax.saxutils import escape

from matching_sets import SETS, folder_of

COMMAND = [sys.executable, "-m", "lod_authority"]
CLUSTER = (
    '{0}\t<VIAFCluster xmlns="http://viaf.org/viaf/terms#"><viafID>{0}</viafID>'
    "<nameType>Personal</nameType><sources><source>DNB|{0}</source></sources>"
    '<mainHeadings><mainHeadingEl><datafield dtype="MARC21" tag="100" ind1="1">'
    '<subfield code="a">{1}, {2}</subfield></datafield></mainHeadingEl></mainHeadings>'
    "<birthDate>{3}</birthDate><dateType>lived</dateType></VIAFCluster>\n"
)


def names() -> list[list[str]]:
    files = (folder_of(name) / "candidates.jsonl" for name in SETS)
    lines = (line for file in files for line in file.read_text("utf-8").splitlines())
    parts = (escape(json.loads(line)["names"][0]).split(", ") for line in lines)
    return [each for each in parts if len(each) == 2]


def measured(command: list[str | Path]) -> tuple[float, float]:
    """Seconds, and megabytes at the peak."""
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=sys.stderr).pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def main() -> None:
    known, chance = names(), random.Random(1)
    marc = folder_of("").parent / "marc21"
    files = [*sorted(marc.glob("cz-nkc-week*.xml")), marc / "lc-naf-5000.mrc"]
    for size in (100_000, 400_000):
        with tempfile.TemporaryDirectory() as folder:
            store, dump = Path(folder, "store"), Path(folder, "clusters.xml.gz")
            subprocess.run([*COMMAND, "build", *files, "--store", store], capture_output=True)
            with gzip.open(dump, "wt", encoding="utf-8") as lines:
                for number in range(1, size + 1):
                    name = (chance.choice(known)[0], chance.choice(known)[1])
                    lines.write(CLUSTER.format(number, *name, chance.randrange(1700, 2000)))
            options = ["--store", store, "--source", "viaf", "--dump", dump]
            seconds, peak = measured([*COMMAND, "reconcile", *options])
        print(f"{size} clusters: {size / seconds:.0f} a second, {peak:.0f} MB")


if __name__ == "__main__":
    main()
