import io
import json
import os
import socket
import subprocess
import sys
from contextlib import suppress

import pytest

import lod_authority
from tests.rich_file import SAMPLE
from tests.support import BASE, COMMAND, fetch, run, server


def test_a_heading_is_explained():
    result = run("heading", "Hugo von Hofmannsthal", "--country", "AT")
    assert result.stdout.startswith("Hofmannsthal, Hugo von\n")
    assert "Von Hofmannsthal, Hugo" in result.stdout
    assert "ZNAČKA 2.3.2.2 b1: the prefix “von” follows the forename" in result.stdout


def test_facts_are_flags():
    result = run("heading", "Ana Kos", "--namesake", "--birth", "1900", "--json")
    assert json.loads(result.stdout)["heading"] == "Kos, Ana, 1900-"


def test_a_bad_line_gives_an_error_in_its_place_whatever_the_locale():
    lines = '{"name": "Jože Plečnik"}\nnot JSON\n\n{"birth": "1900"}\n{"name": "Ana Kos"}'
    result = subprocess.run(
        [*COMMAND, "heading", "--profile", "si-znacka", "--jsonl", "-"],
        input=lines.encode(),
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    )
    answers = [json.loads(line) for line in result.stdout.splitlines()]
    assert result.returncode == 1
    assert [answer.get("heading") for answer in answers] == [
        "Plečnik, Jože",
        None,
        None,
        None,
        "Kos, Ana",
    ]
    assert answers[3] == {"error": "line 4: there is no name: give “name” or “forms”"}
    assert list(answers[0]) == [
        "heading",
        "display",
        "variants",
        "identities",
        "related",
        "marc21",
        "unimarc",
        "rules",
        "review",
        "note",
        "udc",
        "alternatives",
    ]


def test_forming_a_heading_loads_no_rdf_or_web_library():
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], "heading", "Ana Kos"]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "lod_authority.rules.persons" in imported
    assert not [name for name in ("rdflib", "flask", "lxml", "pymarc") if name in imported]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("heading", "either a NAME"),
        ("heading Kos --profile aacr2", "no profile “aacr2”"),
        ("heading Kos --birth soon", "birth: “soon”"),
        ("build missing.csv --store new", "missing.csv: No such file"),
        ("build . --store new", "not a regular file"),
        ("build input-1 --store input-1", "cannot be made"),
        ("build input-1 --store new --column name", "KEY=HEADER"),
        ("build input-1 --store new --report missing/report.json", "cannot be written"),
        ("build input-1 --store new --report input-1", "would overwrite"),
        ("build input-1 --store new --write-ids missing/copy.csv", "cannot be written"),
        ("build input-1 input-1 --store new --write-ids copy.csv", "one table"),
        ("build input-1 --store store --report store/authority.sqlite", "the store itself"),
        ("build input-1 --store store --write-ids store/authority.sqlite", "the store itself"),
        ("export --store store --format pdf", "choose from nt, ttl, jsonld"),
        ("export --store store --format nt -o store/authority.sqlite", "the store itself"),
        ("export --store new --format nt -o out.nt", "no store in new"),
        ("validate", "either a FILE"),
        ("validate missing.ttl", "missing.ttl: No such file"),
        ("validate --store store --engine other", "no engine “other”"),
        ("serve --store new", "there is no store"),
    ],
)
def test_when_nothing_is_done_the_status_is_2_and_nothing_is_left(
    library, monkeypatch, arguments, message
):
    library.build("name\nAna Kos\n")
    monkeypatch.chdir(library.folder)
    before = set(library.folder.rglob("*"))
    result = run(*arguments.split())
    assert result.exit_code == 2 and message in result.stderr
    assert set(library.folder.rglob("*")) == before


def test_a_taken_port_is_a_clear_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("demo", "--port", taken.getsockname()[1])
    assert result.exit_code == 2 and "cannot listen" in result.stderr


WITHOUT_GUNICORN = "import sys; sys.modules['gunicorn'] = None; import lod_authority.__main__"


@pytest.mark.parametrize(
    "command", [COMMAND, [sys.executable, "-c", WITHOUT_GUNICORN]], ids=["gunicorn", "waitress"]
)
def test_a_running_server_serves_each_finished_build(library, command):
    library.build("id,name\n1,Ana Kos\n")
    with server(*command, "serve", "--store", library.store) as address:
        assert '"Kos, Ana"@sl' in fetch(f"{address}/authority/1", "Accept: text/turtle")
        library.build("id,name\n2,Eva Vrh\n")
        assert f"<{BASE}/authority/2>" in fetch(f"{address}/authority/2.nt")


def test_the_demo_serves_the_sample_and_cleans_up(tmp_path):
    with server(*COMMAND, "demo", env=os.environ | {"TMPDIR": str(tmp_path)}) as address:
        turtle = fetch(f"{address}/authority/preseren")
        assert f"<{address.replace('127.0.0.1', 'localhost')}/authority/preseren>" in turtle
        assert list(tmp_path.glob("lod-authority-*"))
    assert not list(tmp_path.iterdir())


def test_progress_is_shown_on_a_terminal(library):
    pty = pytest.importorskip("pty")
    screen, terminal = pty.openpty()
    command = [*COMMAND, "build", SAMPLE, "--store", library.store]
    env, shown = os.environ | {"TERM": "xterm"}, b""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, env=env) as p:
        os.close(terminal)
        # Read as it comes, since a terminal holds little and a slow build redraws its bar often.
        with suppress(OSError):  # which is how Linux says that the other end is closed
            while more := os.read(screen, 4096):
                shown += more
    os.close(screen)
    assert p.returncode == 0
    assert b"Building" in shown and b"100%" in shown


def test_the_python_api_does_what_the_commands_do(library):
    seen, stream, path = [], io.StringIO(), library.folder / "all.ttl"
    report = lod_authority.build(
        SAMPLE, library.store, base_uri=BASE, progress=lambda *at: seen.append(at)
    )
    assert (report.read, report.problems) == (report.created, [])
    assert seen[-1] == (SAMPLE.stat().st_size,) * 2
    assert lod_authority.export(library.store, stream, format="ttl") == len(library.headings())
    run("export", "--store", library.store, "--format", "ttl", "-o", path)
    assert stream.getvalue() == path.read_text("utf-8")
    assert lod_authority.validate_store(library.store) == lod_authority.validate_file(path)
    assert all(getattr(lod_authority, name).__name__ == name for name in lod_authority.__all__)
