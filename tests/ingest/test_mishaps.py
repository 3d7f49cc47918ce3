import gzip
import re
import subprocess
import sys

import pyoxigraph
import pytest

from tests.support import ROOT, Library, marc, run

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs fork and signals")


def people(numbers, forename):
    return [
        marc(f"n{n}", f"100 1# $aKos, {forename} {n}", "500 1# $aKos$0(TEST)n1") for n in numbers
    ]


def state(library):
    """All that a reader can see, or None where there is no store."""
    result = run("export", "--store", library.store, "--format", "nt")
    if result.exit_code:
        assert "there is no store" in result.stderr
        return None
    assert library.sql("PRAGMA integrity_check") == [("ok",)]
    latest = dict(library.sql("SELECT kind, folder FROM derived ORDER BY n"))
    dump, snapshot = (library.store / "derived" / latest[kind] for kind in ("dump", "sparql"))
    assert gzip.decompress((dump / "authority.nt.gz").read_bytes()).decode() == result.stdout
    assert len(pyoxigraph.Store.read_only(str(snapshot))) == result.stdout.count("\n")
    return (
        re.sub(r".*XMLSchema#dateTime> \.\n", "", result.stdout),
        library.sql("SELECT * FROM name_index"),
        library.sql("SELECT subject, activity FROM change"),
    )


@pytest.mark.parametrize(
    ("mishap", "is_first"),
    [("SIGKILL", False), ("SIGKILL", True), ("SIGINT", False), ("full", False), ("full", True)],
)
def test_after_a_mishap_the_store_is_as_before_or_as_after(library, mishap, is_first):
    if not is_first:
        library.build(people(range(8), "Ana"))
    file = library.file([*people(range(4, 12), "Eva Ana"), marc("n2", status="d")])
    copies = library.folder / "copies"
    command = [sys.executable, "-m", "tests.ingest.mishaps", mishap, library.store, file, copies]
    subprocess.run(command, check=True, cwd=ROOT)
    before = state(library)
    library.build(file)
    after, outcomes = state(library), set()
    for copy in map(Library, copies.iterdir()):
        said, seen = (copy.folder / "said").read_text(), state(copy)
        assert seen in (before, after) and "Traceback" not in said, copy.folder
        if mishap == "full":
            assert said.startswith("0" if seen == after else "2 Error: the store"), said
        outcomes.add(seen == after)
        assert copy.build(file).status == 0
        assert copy.timeless() == after[0]
        listed = {folder for (folder,) in copy.sql("SELECT folder FROM derived")}
        assert {path.name for path in (copy.store / "derived").iterdir()} == listed
    assert outcomes == {True, False}
