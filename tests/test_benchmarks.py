"""The records that the benchmarks are measured on."""

import json
import os
import subprocess
import sys

from rdflib import SKOS, Graph

from tests.support import ROOT, Library, run, texts, uri


def generate(size, file, *options, hash_seed="0"):
    command = [sys.executable, ROOT / "benchmarks" / "generate.py", str(size), file, *options]
    subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": hash_seed})
    return file


def test_generated_records_are_the_same_each_time_and_build_cleanly(tmp_path):
    records = generate(400, tmp_path / "records.xml")
    larger = generate(500, tmp_path / "larger.xml", hash_seed="1")
    assert larger.read_bytes().startswith(records.read_bytes().removesuffix(b"</collection>\n"))

    library, options = Library(tmp_path), ["--no-sparql", "--no-dumps"]
    built = library.build(records, options=options)
    assert (built.counts, built.problems) == ({"created": 400}, [])

    exported = run("export", "--store", library.store, "--format", "nt").stdout
    graph = Graph().parse(data=exported, format="nt")
    assert 40 < len(graph) / 400 < 50  # the real files have 47 triples a record
    lines = generate(400, tmp_path / "samples.jsonl", "--samples", "50").read_text("utf-8")
    samples = [json.loads(line) for line in lines.splitlines()]
    assert len(samples) == 50
    for sample in samples:
        assert sample["name"] in texts(graph, uri(sample["id"]), SKOS.prefLabel)[0]

    changed = library.build(generate(400, tmp_path / "changes.xml", "--changes"), options=options)
    assert (changed.counts, changed.problems) == ({"updated": 400}, [])
