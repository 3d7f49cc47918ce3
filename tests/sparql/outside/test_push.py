"""`push`, against a real Virtuoso: its graph must always come to equal a fresh export."""

import shutil
from itertools import count
from secrets import token_hex

import pyoxigraph as ox
import pytest
from werkzeug import Response

from lod_authority.publish import outside_server
from tests.rich_file import DESCRIPTIONS, PROFILES, RECORDS, SAMPLE
from tests.sparql.outside.servers import USER, push
from tests.support import BASE, Library, run


@pytest.fixture
def graph():
    return f"urn:test:{token_hex(4)}"


@pytest.fixture
def pushed(virtuoso, graph):
    """Push, see that the two are the same, and give what the command said."""

    def pushed(library, *options, server=virtuoso):
        result = push(library, server, graph, *options)
        assert result.exit_code == 0, result.stderr
        exported = {each.triple for each in ox.parse(library.export(), ox.RdfFormat.N_TRIPLES)}
        assert virtuoso.triples(graph) == exported
        listed = {
            t.object for t in virtuoso.triples(f"{graph}-ledger") if "node" in t.predicate.value
        }
        assert listed == {each.subject for each in exported}
        return result.stdout

    return pushed


def people(*ids, year=1900):
    return [{"id": id_, "name": f"Ana Kos{id_}", "birth": str(year)} for id_ in ids]


def test_in_full_and_then_through_edits_merges_and_withdrawals(library, pushed):
    odd = {"id": "č/1#?", "name": "Ivo O'Dd", "note": 'a "b" \\ \\u0041 }} ; 😀 <x> # \u2028 z'}
    library.build(SAMPLE, [*DESCRIPTIONS, odd], RECORDS, options=PROFILES)
    database = (library.store / "authority.sqlite").read_bytes()
    assert "A full load: the server has no earlier push" in pushed(library)
    assert pushed(library).startswith("0 sent, 0 removed")
    assert (library.store / "authority.sqlite").read_bytes() == database

    renamed = odd | {"birth": "1950", "related": [{"relation": "spouse", "id": "preseren"}]}
    library.build([renamed], options=["--profile", "cz-nk"])  # and with it a new scheme
    assert pushed(library).startswith("2 sent, 0 removed")
    library.run("merge", "kos-2", "kos-1")
    for record_id in ("preseren", "carroll", odd["id"]):
        library.run("withdraw", record_id)
    assert "full" not in pushed(library)
    library.run("restore", "carroll")
    assert "full" not in pushed(library)


@pytest.mark.parametrize("secret_type", ["real", "pseudonym"])
def test_a_form_made_secret_is_in_neither_graph(library, virtuoso, graph, pushed, secret_type):
    def anywhere():
        return (
            "hrastnik" in str(virtuoso.triples(graph) | virtuoso.triples(f"{graph}-ledger")).lower()
        )

    def person(secret):
        hidden = {"name": "Zmaga Hrastnik", "type": secret_type, "secret": secret}
        shown = {"name": "Vesna Pomlad", "type": "real" if secret_type != "real" else "pseudonym"}
        return {"id": "1", "forms": [shown, hidden]}

    spouse = {
        "id": "2",
        "name": "Jan Kos",
        "related": [{"relation": "spouse", "name": "Zmaga Hrastnik"}],
    }
    library.build([person(False), spouse], options=["--profile", "cz-nk"])
    pushed(library)
    assert anywhere()
    library.build([person(True)])
    assert "full" not in pushed(library) and not anywhere()


def test_a_record_too_large_for_one_update(library, pushed):
    library.build(people("1"))
    pushed(library)
    forms = [{"name": f"Ana Kos{n}", "type": "misprint"} for n in range(900)]
    assert library.build([people("1")[0] | {"forms": forms}]).counts == {"updated": 1}
    assert library.export().count("\n") > 7000 and "full" not in pushed(library)
    library.run("withdraw", "1")
    assert pushed(library).startswith("0 sent, 1 removed")


def test_what_calls_for_a_full_load(library, virtuoso, graph, pushed, tmp_path, monkeypatch):
    library.build(people("1", "2"))
    pushed(library)
    restored, other = Library(tmp_path / "restored"), Library(tmp_path / "other")
    shutil.copytree(library.store, restored.store)
    library.build(people("3"))
    pushed(library)
    restored.build(people("4", "5"))  # it is further on in the feed, by another way
    assert "changes that this store lacks" in pushed(restored)
    other.folder.mkdir()
    other.build(people("1", "6"))
    assert "another store" in pushed(other)
    other.build(people("1"), options=["--base-uri", f"{BASE}/new"])
    assert "the base URI has changed" in pushed(other)
    virtuoso.update(f"CLEAR GRAPH <{graph}>")
    assert "the graph is gone" in pushed(other)
    assert "it was asked for" in pushed(other, "--full")
    monkeypatch.setattr(outside_server, "version", lambda name: "99")
    assert "another release" in pushed(other)


def test_a_graph_that_is_not_ours_is_left_alone(library, virtuoso, graph, pushed):
    library.build(people("1"))
    virtuoso.update(f"INSERT DATA {{ GRAPH <{graph}> {{ <urn:a> <urn:b> <urn:c> }} }}")
    result = push(library, virtuoso, graph)
    assert result.exit_code == 2 and "--full" in result.stderr
    assert len(virtuoso.triples(graph)) == 1
    pushed(library, "--full")


@pytest.mark.parametrize("full", [True, False], ids=["load", "changes"])
@pytest.mark.parametrize("done", ["half", "all"])
def test_a_push_that_fails_at_any_write_is_made_good(
    library, virtuoso, relay, graph, pushed, monkeypatch, full, done
):
    monkeypatch.setattr(outside_server, "_LOADED_AT_ONCE", 2)
    monkeypatch.setattr(outside_server, "_CHANGES_AT_ONCE", 2)
    library.build(people(*"123"), options=["--no-sparql", "--no-dumps"])
    pushed(library)
    years, said = count(1901), []

    def change(*ids):
        library.build(people(*ids, year=next(years) % 10 + 1900), options=["--no-sparql"])

    def fail(request, pass_on):
        if "query" in request.form or next(writes) != failing:
            return pass_on()
        if done == "all":
            pass_on()
        elif "update" in request.form:
            first = request.form["update"].split(" ;\n")[0]
            virtuoso.update(first)
        else:
            pass_on(b"".join(request.get_data().splitlines(keepends=True)[1::2]))
        return Response("Out of order", 503)

    relay.meddle = fail
    while True:
        writes, failing = count(), len(said)
        change(*"123")
        result = push(library, relay, graph, *["--full"] * full)
        if result.exit_code == 0:
            break
        assert result.exit_code == 2 and "can be repeated" in result.stderr
        assert "503: Out of order" in result.stderr
        change("1", "3")  # the store goes on meanwhile
        said.append(pushed(library))
    assert failing >= 5
    assert any("is continued" in each for each in said) == full
    assert full or not any("full" in each for each in said)


def test_a_load_goes_on_where_it_stopped(library, relay, graph, pushed, monkeypatch):
    monkeypatch.setattr(outside_server, "_LOADED_AT_ONCE", 2)
    library.build(people(*"12345"))
    relay.meddle = lambda request, pass_on: (
        Response(status=500) if b"authority/5" in request.get_data() else pass_on()
    )
    assert push(library, relay, graph).exit_code == 2
    assert "\n1 sent" in pushed(library)


def test_an_update_that_the_server_has_broken_off_is_a_failure(library, relay, graph, pushed):
    library.build(people("1", "2"))
    pushed(library)
    library.run("withdraw", "1")
    relay.meddle = lambda request, pass_on: (
        Response(headers={"X-SQL-State": "S1TAT"}) if b"VALUES" in request.get_data() else pass_on()
    )
    assert "half done" in push(library, relay, graph).stderr
    assert pushed(library).startswith("0 sent, 1 removed")


def test_basic_authentication(library, relay, pushed, monkeypatch):
    def gate(request, pass_on):
        given = request.authorization
        if given and (given.type, given.username, given.password) == ("basic", USER, "čšž"):
            return pass_on()
        return Response(status=401, headers={"WWW-Authenticate": 'Basic realm="a digest x"'})

    monkeypatch.setenv("LOD_AUTHORITY_PUSH_PASSWORD", "čšž")
    relay.meddle = gate
    library.build(people("1"))
    assert "1 sent" in pushed(library, server=relay)


def test_failures_are_explained(library, virtuoso, relay, graph, monkeypatch):
    def refusal(server, *options):
        result = push(library, server, graph, *options)
        assert (result.exit_code, result.stdout) == (2, "")
        return result.stderr

    library.build(people("1"))
    assert "wants a user and a password" in refusal(virtuoso, "--user", "")
    assert "/nothing: it answered" in refusal(virtuoso, "--graph-store", f"{virtuoso.url}/nothing")
    relay.meddle = lambda *_: Response("<html>Welcome</html>")
    assert "not a whole SPARQL result" in refusal(relay)
    assert "not of one dataset" in refusal(virtuoso, "--graph-store", relay.url)
    relay.meddle = lambda *_: Response(status=307, headers={"Location": f"{relay.url}/other"})
    assert "points to" in refusal(relay) and relay.requests[-1].path != "/other"
    monkeypatch.setenv("LOD_AUTHORITY_PUSH_PASSWORD", "wrong")
    assert "the password is wrong" in refusal(virtuoso)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--update", "127.0.0.1/sparql"], "the update address must be a URL"),
        (["--query", "http://me:hush@127.0.0.1/"], "no user or password in it"),
        (["--graph", "urn:a> <urn:b"], "the graph must be an IRI"),
        (["--user", "me"], "must be in the variable LOD_AUTHORITY_PUSH_PASSWORD"),
        (["--timeout", "nan"], "the time limit must be"),
        ([], "there is no store"),
    ],
)
def test_bad_options(tmp_path, monkeypatch, options, cause):
    monkeypatch.delenv("LOD_AUTHORITY_PUSH_PASSWORD", raising=False)
    addresses = ("--update", "http://127.0.0.1:0/", "--graph-store", "http://127.0.0.1:0/")
    result = run("push", "--store", tmp_path, *addresses, *options)
    assert result.exit_code == 2 and cause in result.stderr and "hush" not in result.stderr
