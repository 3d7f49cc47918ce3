"""A store's folder, its copies and its migration."""

import os
import re
import sqlite3
import stat
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from tests.ingest.test_updates import FULL, build
from tests.store.test_formats import unpacked
from tests.support import ROOT, Library, rows, run

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs permissions, fork and signals")
# What SQLite has gained since 3.34, which Red Hat Enterprise Linux 9 has.
_LATER_SQL = re.compile(
    r"ON CONFLICT\s+DO UPDATE|\bMATERIALIZED\b|\bRETURNING\b|DROP COLUMN|\bSTRICT\b|->>|\) -> '"
    r"|\b(?:RIGHT|FULL)(?: OUTER)? JOIN|IS (?:NOT )?DISTINCT FROM|sqlite_schema\b"
    r"|\b(?:unixepoch|timediff|concat|concat_ws|string_agg|octet_length|unhex|jsonb\w*)\("
)


def test_our_sql_needs_nothing_later_than_sqlite_3_34():
    files = [path for kind in ("py", "sql") for path in (ROOT / "lod_authority").rglob(f"*.{kind}")]
    with_sql = {
        p.name: t for p in files if re.search(r"\.execute|TABLE", t := p.read_text("utf-8"))
    }
    assert {"2.sql", "writer.py"} <= with_sql.keys()
    assert {
        name: found for name, text in with_sql.items() if (found := _LATER_SQL.findall(text))
    } == {}


@posix
def test_a_new_store_and_its_copy_are_private(library):
    mask = os.umask(0o022)
    try:
        build(library, FULL)
        library.run("backup", library.folder / "copy")
    finally:
        os.umask(mask)
    for folder in (library.store, library.folder / "copy"):
        modes = [
            stat.S_IMODE(each.stat().st_mode) for each in (folder, folder / "authority.sqlite")
        ]
        assert modes == [0o700, 0o600]


@posix
def test_a_store_in_a_read_only_folder_says_what_to_do(library):
    if not os.geteuid():
        pytest.skip("root may write anywhere")
    build(library, FULL)
    library.store.chmod(0o500)
    result = run("export", "--store", library.store, "--format", "nt")
    library.store.chmod(0o700)
    assert result.exit_code == 2 and "lod-authority backup" in result.stderr


@pytest.mark.parametrize("part", ["record", "concept_heading"])
def test_a_damaged_store_does_not_replace_a_good_copy(library, part):
    build(library, FULL)
    copy = library.folder / "copy"
    library.run("backup", copy)
    good = (copy / "authority.sqlite").read_bytes()
    ((page,),) = library.sql(f"SELECT rootpage FROM sqlite_master WHERE name = '{part}'")
    ((size,),) = library.sql("PRAGMA page_size")
    with (library.store / "authority.sqlite").open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(bytes(size))
    result = run("backup", copy, "--store", library.store)
    assert result.exit_code == 2 and "is damaged" in result.stderr
    assert [path.read_bytes() for path in copy.iterdir()] == [good]


def test_after_a_restore_the_rotation_goes_on_and_keeps_the_later_state(library):
    restored, tuesday = Library(library.folder / "monday"), library.folder / "tuesday"
    build(library, FULL)
    library.run("backup", restored.store)
    build(library, "id,name\np3,Eva Rak\n")
    library.run("backup", tuesday)
    restored.run("refresh")
    assert "before-restore" in restored.run("backup", tuesday).stderr
    (kept,) = tuesday.glob("before-restore-*")
    with closing(sqlite3.connect(kept)) as later:
        assert later.execute("SELECT count(*) FROM record").fetchone() == (3,)
    assert run("export", "--store", tuesday, "--format", "nt").stdout == restored.export()


def test_a_copy_that_cannot_be_replaced_while_it_is_served_is_written_into(library, monkeypatch):
    replica = Library(library.folder / "replica")
    build(library, FULL)
    library.run("backup", replica.store)
    client = replica.client()
    assert client.get("/authority/p3").status_code == 404
    build(library, "id,name\np3,Eva Rak\n")

    def as_on_windows(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "replace", as_on_windows)
    library.run("backup", replica.store)
    assert client.get("/authority/p3").status_code == 200


@pytest.mark.parametrize("file", ["sparql-*/*.sst", "dump-*/*.nt.gz"])
def test_refreshing_what_is_missing_mends_a_snapshot_or_dump_that_lacks_a_file(library, file):
    library.build(FULL)
    derived = library.store / "derived"
    rows(library.client(), "SELECT * { ?s ?p ?o }")
    folders = set(derived.iterdir())
    library.run("refresh", "--missing")
    assert set(derived.iterdir()) == folders
    next(derived.glob(file)).unlink()
    library.run("refresh", "--missing")
    assert len(rows(library.client(), "SELECT * { ?s ?p ?o }")) == library.export().count("\n")
    assert len(list(derived.glob("dump-*/*.nt.gz"))) == 1


def test_a_store_of_format_1_is_read_as_it_is_and_migrates_with_its_first_change(library):
    database = unpacked(library, 1).store / "authority.sqlite"
    content, client, before = database.read_bytes(), library.client(), library.timeless()
    assert client.get("/history/renamed").status_code == 200 and library.run("log").stdout == ""
    assert database.read_bytes() == content
    build(library, FULL, options=["--dry-run"])
    assert library.sql("PRAGMA user_version") == [(1,)]
    build(library, "id,name\nnew,Zala Nova\n")
    assert library.sql("PRAGMA user_version") == [(2,)]
    assert client.get("/authority/new").status_code == 200
    library.run("undo")
    assert library.timeless() == before


@posix
def test_a_migration_that_is_killed_leaves_one_format_or_the_other(library):
    before, copies = unpacked(library, 1).timeless(), library.folder / "copies"
    file = library.file("id,name\nnew,Zala Nova\n")
    command = [sys.executable, "-m", "tests.ingest.mishaps", "SIGKILL", library.store, file, copies]
    subprocess.run([*command, "early"], check=True, cwd=ROOT)
    tables = {1: library.sql("SELECT name FROM sqlite_master ORDER BY 1")}
    build(library, file)
    tables[2], seen = library.sql("SELECT name FROM sqlite_master ORDER BY 1"), set()
    for copy in map(Library, copies.iterdir()):
        ((version,),) = copy.sql("PRAGMA user_version")
        assert copy.sql("SELECT name FROM sqlite_master ORDER BY 1") == tables[version]
        assert copy.timeless() == (before if version == 1 else library.timeless())
        assert build(copy, file).status == 0
        seen.add(version)
    assert seen == {1, 2}
