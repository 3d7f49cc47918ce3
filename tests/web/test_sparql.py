import csv
import io
import socket
import subprocess
import sys

import pytest
from rdflib import RDF, SKOS, Graph, Namespace, URIRef
from rdflib.query import Result

from lod_authority.web import create_app
from tests.rich_file import SAMPLE
from tests.support import BASE, Library, ask, rows, run, uri

HEADING = f"SELECT ?heading {{ <{uri('preseren')}> skos:prefLabel ?heading }}"
SD = Namespace("http://www.w3.org/ns/sparql-service-description#")
PRODUCT = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("sparql"))
    library.build(SAMPLE, [{"id": "cs", "kind": "body", "name": "Civil Service"}])
    return library


@pytest.fixture(scope="module")
def client(built):
    return built.client()


@pytest.fixture
def mock():
    """A port of our own that takes connections, and is asked whether any has come."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/"
        with pytest.raises(BlockingIOError):
            listener.accept()


def refusal(answer):
    assert answer.mimetype == "application/problem+json", answer.text
    return answer.status_code, answer.json.get("reason")


def test_get_and_both_kinds_of_post(client):
    answers = (
        client.get("/sparql", query_string={"query": HEADING}),
        client.post("/sparql", data={"query": HEADING, "default-graph-uri": ""}),
        client.post(
            "/sparql", data=HEADING, content_type="application/sparql-query; charset=UTF-8"
        ),
    )
    for answer in answers:
        (row,) = answer.json["results"]["bindings"]
        assert row["heading"] == {"type": "literal", "value": "Prešeren, France", "xml:lang": "sl"}
        assert answer.mimetype == "application/sparql-results+json"
        assert answer.access_control_allow_origin == "*" and "Accept" in answer.vary


@pytest.mark.parametrize(
    "accept",
    [
        *(f"application/sparql-results+{each}" for each in ("json", "xml")),
        *("text/csv", "text/tab-separated-values"),
    ],
)
def test_tables_in_each_format(client, accept):
    query = HEADING.replace("?heading {", '?heading ("a,\\"b\\"\\n\\tc" AS ?text) ?unbound {')
    answer = ask(client, query, accept)
    (row,) = Result.parse(io.BytesIO(answer.data), content_type=accept)
    assert answer.mimetype == accept
    assert (str(row.heading), str(row.text), row.unbound) == (
        "Prešeren, France",
        'a,"b"\n\tc',
        None,
    )
    assert "true" in ask(client, "ASK {?s a skos:Concept}", accept).text


@pytest.mark.parametrize(
    "accept", ["text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json"]
)
@pytest.mark.parametrize("query", ["DESCRIBE <{0}>", "CONSTRUCT WHERE {{ <{0}> ?p ?o }}"])
def test_graphs_in_each_format(built, client, accept, query):
    answer = ask(client, query.format(uri("preseren")), accept)
    expected = set(built.graph().triples((uri("preseren"), None, None)))
    assert set(Graph().parse(data=answer.data, format=answer.mimetype)) == expected
    assert answer.mimetype == accept


def test_a_link_chooses_the_format_and_an_unfit_one_is_refused(client):
    assert (
        client.get("/sparql", query_string={"query": HEADING, "format": "csv"}).mimetype
        == "text/csv"
    )
    assert refusal(ask(client, HEADING, "text/turtle")) == (406, "format")
    assert refusal(ask(client, "DESCRIBE <x>", "text/csv")) == (406, "format")


def test_the_service_description(client):
    graph, own = Graph().parse(data=client.get("/sparql").text), URIRef(f"{BASE}/sparql")
    assert {(own, RDF.type, SD.Service), (own, SD.endpoint, own)} <= set(graph)
    assert list(graph.objects(own, SD.supportedLanguage)) == [SD.SPARQL11Query]


@pytest.mark.parametrize(
    ("request_", "status"),
    [
        ({"data": {}}, 415),
        ({"data": {"other": "1"}}, 400),
        ({"data": {"query": ""}}, 400),
        ({"data": {"query": "SELEKT"}}, 400),
        ({"data": {"query": ["ASK {}", "ASK {}"]}}, 400),
        ({"data": {"query": "ASK {}", "default-graph-uri": "http://example.org/g"}}, 400),
        ({"data": {"query": "ASK {}" + " " * 100_000}}, 413),
        ({"data": {"query": "ASK { FILTER(<http://example.org/f>(1)) }"}}, 422),
        ({"data": "ASK {}", "content_type": "text/plain"}, 415),
        ({"data": b"ASK {} #\xe8", "content_type": "application/sparql-query"}, 400),
        ({"data": "query=ASK{}%23%e8", "content_type": "application/x-www-form-urlencoded"}, 400),
    ],
)
def test_bad_requests(client, request_, status):
    assert refusal(client.post("/sparql", **request_))[0] == status


@pytest.mark.parametrize(
    "update",
    [
        "INSERT DATA { <a> <b> <c> }",
        "PREFIX a: <x#> BASE <y> # note\ndelete where { ?s ?p ?o }",
        "WITH <g> DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }",
        r"\u0044ROP ALL",
        *("LOAD <MOCK>", "cLeAr DEFAULT", "CREATE GRAPH <g>", "MOVE DEFAULT TO <g>"),
    ],
)
def test_updates_are_refused(client, mock, update):
    update = update.replace("MOCK", mock)
    for request in (
        {"data": {"query": update}},
        {"data": {"update": update, "query": "ASK {}"}},
        {"data": update, "content_type": "application/sparql-update"},
    ):
        assert refusal(client.post("/sparql", **request)) == (400, "update")
    assert rows(client, HEADING) == [["Prešeren, France"]]


@pytest.mark.parametrize(
    "pattern",
    [
        "SERVICE <MOCK> { ?s ?p ?o }",
        "sErViCe SILENT <MOCK> { ?s ?p ?o }",
        "SERVICESILENT<MOCK>{}",
        "SERVICE # note\n <MOCK> {}",
        "BIND(1 AS ?x) OPTIONAL { ?s ?p 1SERVICE<MOCK>{} }",
        "SERVICEx:a {}",
        "SERVICE:a {}",
        "OPTIONAL { ?s ?p trueservice:a {} }",
        "VALUES ?u { <MOCK> } SERVICE ?u {}",
        r"\u0053ERVICE <MOCK> {}",
        r"SERV\U00000049CE <MOCK> {}",
        "FILTER EXISTS { { SELECT * { SERVICE <MOCK> {} } } }",
        "FILTER(?a<?b)SERVICE<MOCK>{}",
        'BIND("\'" AS ?a) SERVICE <MOCK> {} BIND("\'" AS ?b)',
        r"BIND(x:a\# AS ?a) SERVICE <MOCK> {}",
    ],
)
def test_service_is_refused_in_every_spelling(client, mock, pattern):
    prefixes = "".join(f"PREFIX {name}: <MOCK> " for name in ("", "x", "trueservicz"))
    query = f"{prefixes} SELECT * {{ {pattern} }}".replace("MOCK", mock)
    assert refusal(ask(client, query)) == (400, "service")


def test_the_word_service_is_no_offence(client, mock):
    query = f"""
        PREFIX service: <{SKOS}>  # SERVICE <{mock}> {{}}
        SELECT ?service ?Service {{
            ?service service:prefLabel ?Service, "Civil Service"@sl
            FILTER(?service != <{mock}service> && ?Service != '''SERVICE <x> {{ INSERT''')
        }}
    """
    assert rows(client, query) == [[str(uri("cs")), "Civil Service"]]
    assert rows(client, f"SELECT * FROM <{mock}> {{ ?s ?p ?o }}") == []


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux gives a process its own network")
def test_a_worker_that_got_past_the_guard_would_have_no_network(mock):
    script = f"""
import os, socket
from lod_authority.sparql.confinement import confine
before = os.readlink("/proc/self/ns/net")
confine(1024)
if os.readlink("/proc/self/ns/net") != before:
    print(socket.socket().connect_ex(("127.0.0.1", {mock.split(":")[2][:-1]})))
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True)
    if not result.stdout:
        pytest.skip("this system does not allow a new network namespace")
    assert int(result.stdout) != 0


@pytest.mark.parametrize(
    ("query", "settings", "expected"),
    [
        (f"SELECT (COUNT(*) AS ?n) {{ {PRODUCT} }}", {"sparql_timeout": 3}, (422, "time")),
        (f"SELECT * {{ {PRODUCT} }}", {"sparql_rows": 500}, (422, "rows")),
        (f"SELECT * {{ {PRODUCT} }}", {"sparql_size": 1}, (422, "size")),
        ("CONSTRUCT WHERE { ?s ?p ?o }", {"sparql_rows": 500}, (422, "rows")),
        (
            f"SELECT * {{ {PRODUCT} }} ORDER BY ?c ?f",
            {"sparql_memory": 300, "sparql_timeout": 120},
            (422, "memory"),
        ),
        (f"ASK {{ FILTER({'(' * 5000}1{')' * 5000}) }}", {}, (400, "nesting")),
        (f"ASK {'{' * 5000}{'}' * 5000}", {}, (400, "nesting")),
        (f"ASK {{ FILTER({'!' * 90_000}1) }}", {"sparql_timeout": 60}, (400, "nesting")),
    ],
    ids=["time", "rows", "size", "triples", "memory", "brackets", "braces", "crash"],
)
def test_a_limit_gives_an_error_and_the_next_query_works(built, query, settings, expected):
    client = create_app(built.store, **settings).test_client()
    assert refusal(ask(client, query, "*/*")) == expected
    assert rows(client, HEADING) == [["Prešeren, France"]]


def test_a_result_just_at_the_limit_is_whole(built):
    client = create_app(built.store, sparql_rows=7).test_client()
    assert len(rows(client, "SELECT * { ?s ?p ?o } LIMIT 7")) == 7
    assert refusal(ask(client, "SELECT * { ?s ?p ?o } LIMIT 8")) == (422, "rows")


def test_the_command(built, tmp_path):
    expected = [["heading"], ["Prešeren, France"]]
    (file := tmp_path / "heading.rq").write_text(HEADING, "utf-8-sig")
    for arguments, stdin in (
        ([HEADING], None),
        (["--file", file], None),
        ([file], None),
        ([], HEADING),
    ):
        result = run("query", *arguments, "--store", built.store, stdin=stdin)
        assert list(csv.reader(result.stdout.splitlines())) == expected
    built.run("query", "CONSTRUCT WHERE { ?s ?p ?o }", "--format", "nt", "-o", tmp_path / "all.nt")
    assert set(Graph().parse(tmp_path / "all.nt")) == set(built.graph())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["SELEKT"], "not SPARQL"),
        (["DROP ALL"], "read-only"),
        ([HEADING, "--format", "ttl"], "written as json ("),
        (["ASK { ?s foo:bar ?o }"], "The prefix “foo:” is not declared."),
        (["ASK { ?s ?p }"], "at line 1, column 1"),
        (["CONSTRUCT { <a> <http://example.org/1> 1 } {}", "--format", "rdf"], "RDF/XML cannot"),
        ([HEADING, "--format", "pdf"], "no format"),
        (["--file", "nowhere.rq"], "nowhere.rq cannot be read"),
        ([f"SELECT (COUNT(*) AS ?n) {{ {PRODUCT} }}", "--timeout", "0.5"], "time limit of 0.5 s"),
    ],
)
def test_the_command_says_why_it_gives_nothing(built, arguments, cause):
    result = run("query", *arguments, "--store", built.store)
    assert (result.exit_code, result.stdout) == (2, "") and cause in result.stderr
