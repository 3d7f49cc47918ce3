"""Every real MARC file builds with the counts of its list of sources, or is told why not."""

import csv
import re

from tests.support import Library

# What is wrong with a file, by what the list of sources says of it.
FAULTS = {"not valid UTF-8": "not in the file's encoding", "unparsed=1": "the leader gives"}
TOPICAL = ("148", "150", "155")


def test_every_file(corpus, tmp_path_factory, subtests):
    with (corpus / "data" / "SOURCES.tsv").open(encoding="utf-8") as stream:
        listed = {row["file"]: row for row in csv.DictReader(stream, delimiter="\t")}
    folders = (corpus / "data" / name for name in ("marc21", "unimarc"))
    files = [path for folder in folders for path in folder.iterdir() if path.suffix != ".tsv"]
    assert len(files) > 20
    for path in files:
        with subtests.test(path.name):
            row = listed[f"{path.parent.name}/{path.name}"]
            check(Library(tmp_path_factory.mktemp("real")).build(path), row)


def check(result, row):
    if row["format"].startswith("INTERMARC"):
        assert result.status == 2 and "holds only records in INTERMARC" in result.stderr
        return
    said = f"{row['encoding']} {row['notable quirks']}"
    causes = [cause for sign, cause in FAULTS.items() if sign in said]
    kinds = dict(each.split(":") for each in row["kinds"].split())
    topics = sum(int(kinds.get(tag, 0)) for tag in TOPICAL)
    names = int(row["records"]) - topics - ("not valid UTF-8" in said)
    count = {name: result.counts.get(name, 0) for name in ("skipped", "rejected", "withdrawn")}
    assert (count["skipped"], count["rejected"]) == (topics, len(causes))
    assert result.report["read"] - topics - len(causes) == names
    deleted = re.search("deleted=([0-9]+)", said)
    assert topics or count["withdrawn"] == int(deleted[1] if deleted else 0)
    assert all(cause in result.stderr for cause in causes)
