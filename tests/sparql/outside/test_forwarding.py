"""`/sparql` when it is answered by a real Virtuoso."""

import socket

import pyoxigraph as ox
import pytest
from werkzeug import Response

from lod_authority import InputError
from lod_authority.web import create_app
from lod_authority.web.pages.examples import examples
from tests.rich_file import SAMPLE
from tests.sparql.outside.servers import PASSWORD, ROW_CAP, USER, push
from tests.support import COMMAND, Library, ask, fetch, rows, server, uri
from tests.web.test_sparql import HEADING, PRODUCT, refusal

GRAPH, OTHER = "urn:lod-authority:names", "urn:test:other"
POET = f"<{uri('preseren')}>"
ENDLESS = f"{{ {PRODUCT} FILTER(STRLEN(CONCAT(STR(?c), STR(?f), STR(?i))) < 0) }}"


@pytest.fixture(scope="module")
def built(virtuoso, tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("forwarding"))
    library.build(SAMPLE)
    assert push(library, virtuoso, GRAPH).exit_code == 0
    elsewhere = f'<urn:a> <urn:b> "hidden" . {POET} <urn:b> "hidden"'
    virtuoso.update(f"INSERT DATA {{ GRAPH <{OTHER}> {{ {elsewhere} }} }}")
    return library


def client_of(library, outside, **settings):
    settings = {"sparql_endpoint": f"{outside.url}/sparql", "sparql_timeout": 60} | settings
    return create_app(library.store, **settings).test_client()


@pytest.fixture(scope="module")
def client(built, virtuoso):
    return client_of(built, virtuoso)


@pytest.fixture(scope="module")
def embedded(built):
    return built.client()


@pytest.fixture(scope="module")
def unreached(tmp_path_factory):
    """A client whose outside server is a port of ours, to which nothing may come."""
    library = Library(tmp_path_factory.mktemp("unreached"))
    library.build("name\nAna Kos\n")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        yield create_app(library.store, sparql_endpoint=url).test_client(), url
        with pytest.raises(BlockingIOError):
            listener.accept()


@pytest.mark.parametrize(
    "query",
    [
        HEADING,
        f"select $x {{ {POET} (skos:prefLabel|skos:altLabel) $x }} # GRAPH ?g {{ SERVICE",
        f"SELECT ?x {{ {POET} foaf:focus?/la:startYear ?x FILTER(?x-1>=1799&&?x!=+1.5e0) }}",
        "BASE <authority/> PREFIX : <pre> PREFIX s: <http://www.w3.org/2004/02/skos/core#>"
        " SELECT ?a ?b { :seren s:prefLabel ?a . <preseren> a ?b . }",
        "SELECT ?s { ?s skos:prefLabel 'Pre\\u0161eren, France'@sl ; foaf:focus [ a lrmer:E7 ] }",
        "SELECT (CONCAT('''a\"\n''', \"\\\\u0022 FROM <x> #😀\") AS ?x) {}",
        "SELECT (COALESCE(?no, xsd:integer('7')) AS ?y) { FILTER(1 NOT IN ()) }",
        "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
        "SELECT ?s { ?s ?p 'hidden' }",
        "ASK { ?s a skos:Concept }",
        "ASK { <urn:a> ?p ?o }",
        f"DESCRIBE {POET} <urn:a>",
        f"DESCRIBE ?s {POET} WHERE {{ ?s la:startYear ?y }} ORDER BY ?y ?s LIMIT 2",
        f"DESCRIBE * {{ {POET} foaf:focus ?a ; skos:inScheme ?b OPTIONAL {{ ?b <urn:c> ?c }} }}",
        "DESCRIBE ?nothing",
        f"CONSTRUCT WHERE {{ {POET} ?p ?o }}",
        "CONSTRUCT { ?s <urn:born> ?y ; <urn:died> ?z ; <urn:no> ?no } WHERE"
        " { ?s la:startYear ?y OPTIONAL { ?s la:endYear ?z } } ORDER BY DESC(?y) ?s LIMIT 5",
        "CONSTRUCT { <urn:a> <urn:b> 1 } { ?s a skos:Concept }",
        "CONSTRUCT { <urn:a> <urn:b> 1 } { ?s a <urn:nothing> }",
    ],
)
def test_the_answer_is_that_of_the_embedded_engine(client, embedded, query):
    accept = "text/tab-separated-values, application/n-triples"
    ours, theirs = ask(embedded, query, accept), ask(client, query, accept)
    assert (ours.status_code, theirs.status_code) == (200, 200), theirs.text
    assert sorted(theirs.text.splitlines()) == sorted(ours.text.splitlines())


def test_a_template_makes_a_blank_node_for_each_row(client):
    query = "CONSTRUCT { [] <urn:year> ?y } { ?s la:startYear ?y } LIMIT 7"
    triples = ox.parse(ask(client, query, "text/turtle").data, ox.RdfFormat.TURTLE)
    assert len({each.subject for each in triples}) == 7


def test_the_pages_examples_work(client, embedded):
    with client.application.test_request_context():
        queries = list(examples().values())
    for query in queries:
        ours, theirs = (
            ask(each, query, "text/csv, application/n-triples") for each in (embedded, client)
        )
        assert theirs.status_code == 200, theirs.text
        assert len(theirs.text.splitlines()) == len(ours.text.splitlines()), query
    assert "Prešeren, France" in ask(client, HEADING, "text/html").text


@pytest.mark.parametrize(
    ("query", "reason"),
    [
        ("INSERT DATA { <a> <b> <c> }", "update"),
        ("LOAD <MOCK>", "update"),
        ("ASK {} ; DROP ALL", "syntax"),
        ("SELECT * { SERVICE <MOCK> { ?s ?p ?o } }", "service"),
        (r"SELECT * { \u0053ERVICE <MOCK> {} }", "service"),
        ("PREFIX : <MOCK> SELECT * { SERVICE:a {} }", "service"),
        (f"ASK {'{' * 200}{'}' * 200}", "nesting"),
        ("ASK {}" + " " * 100_000, "length"),
        (f"SELECT * FROM <{OTHER}> {{ ?s ?p ?o }}", "engine"),
        ("SELECT * fRoM NAMED <MOCK> { ?s ?p ?o }", "engine"),
        ("SELECT*FROM<MOCK>{}", "engine"),
        ("PREFIX : <MOCK> SELECT * FROM:a {}", "syntax"),
        (r"SELECT * \u0046ROM <MOCK> {}", "syntax"),
        ("SELECT * { graph ?g { ?s ?p ?o } }", "engine"),
        ("SELECT * { ?s ?p 1GRAPH?g{} }", "engine"),
        ("SELECT * { ?s ?p trueGRAPH?g{} }", "syntax"),
        ("ASK { FILTER(?a<?b)GRAPH?g{FILTER(?c>1)} }", "engine"),
        ("ASK { # note\rGRAPH ?g {} }", "engine"),
        ('DEFINE get:soft "soft" SELECT * { <MOCK> ?p ?o }', "syntax"),
        (f"DEFINE input:default-graph-uri <{OTHER}> SELECT * {{ ?s ?p ?o }}", "syntax"),
        ("SELECT * { ?s ?p ?o OPTION (TRANSITIVE) }", "syntax"),
        ("SELECT * { ?s ?p `1` }", "syntax"),
        ("SELECT * { QUAD MAP <urn:a> { ?s ?p ?o } }", "syntax"),
        ("SELECT (bif:http_get('MOCK') AS ?x) {}", "syntax"),
        ("SELECT (<bif:http_get>('MOCK') AS ?x) {}", "engine"),
        (r"SELECT (<\u0062if:http_get>('MOCK') AS ?x) {}", "engine"),
        ("PREFIX x: <SQL:> ASK { FILTER x:f() }", "engine"),
        ("BASE <bif:/> ASK { ?s <contains> 'a' }", "engine"),
        ("ASK { ?s <http://www.openlinksw.com/schemas/bif#contains> 'a' }", "engine"),
        ("ASK { FILTER(false && <MOCK>(1)) }", "engine"),
        ("SELECT ?s { ?s ?p ?o } ORDER BY ?s <urn:f> (?o) LIMIT 0", "engine"),
        ("SELECT (xsd:other(1) AS ?x) {}", "engine"),
    ],
    ids=lambda value: value[:50],
)
def test_what_is_refused_never_leaves(unreached, query, reason):
    client, url = unreached
    assert refusal(ask(client, query.replace("MOCK", url)))[1] == reason


def test_a_syntax_error_is_placed_in_the_clients_text(unreached):
    assert "at line 2, column" in ask(unreached[0], "ASK {\n?s ?p }").json["detail"]
    assert "“foo:” is not declared" in ask(unreached[0], "ASK { ?s foo:a ?o }").json["detail"]


def test_no_parameter_of_the_client_is_passed_on(built, relay):
    form = {"query": HEADING + "# note", "should-sponge": "soft", "timeout": "0"}
    assert client_of(built, relay).post("/sparql", data=form).status_code == 200
    assert {key for each in relay.requests for key in each.values} == {"query", "default-graph-uri"}
    assert not any("note" in each.form["query"] for each in relay.requests)


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * { ?s ?p ?o }",
        f"SELECT * {{ ?s ?p ?o }} LIMIT {ROW_CAP + 1}",
        f"SELECT * {{ ?s ?p ?o {{ SELECT ?s {{ ?s a ?t }} LIMIT {ROW_CAP} }} }}",
        "CONSTRUCT WHERE { ?s ?p ?o }",
        "DESCRIBE ?s { ?s a ?type }",
    ],
)
def test_a_result_at_the_servers_cap_is_an_error(client, query):
    answer = ask(client, query, "*/*")
    assert refusal(answer) == (422, "rows") and "limit of 1,000 rows" in answer.text


def test_a_result_just_within_the_cap_is_whole(client):
    assert len(rows(client, f"SELECT * {{ ?s ?p ?o }} LIMIT {ROW_CAP}")) == ROW_CAP
    inner = f"SELECT * {{ {{ SELECT * {{ ?s ?p ?o }} LIMIT {ROW_CAP - 1} }} }}"
    assert len(rows(client, inner)) == ROW_CAP - 1


def test_an_anytime_answer_is_an_error(built, relay):
    relay.meddle = lambda request, pass_on: pass_on(request.get_data() + b"&timeout=1000")
    answer = ask(client_of(built, relay), f"ASK {ENDLESS}")
    assert refusal(answer) == (422, "time") and "SPARQL server's time limit" in answer.text


@pytest.mark.parametrize(
    ("query", "settings", "reason"),
    [
        (f"ASK {ENDLESS}", {"sparql_timeout": 2}, "time"),
        ("SELECT * { ?s ?p ?o }", {"sparql_rows": 50}, "rows"),
        (f"SELECT ('{'x' * 1900}' AS ?x) {{ ?s ?p ?o }} LIMIT 900", {"sparql_size": 1}, "size"),
        ("SELECT (BNODE() AS ?x) {}", {}, "engine"),
        ("SELECT (IRI('a b') AS ?x) {}", {}, "engine"),
    ],
    ids=["time", "rows", "size", "unsupported", "no IRI"],
)
def test_our_limits_hold(built, virtuoso, query, settings, reason):
    assert refusal(ask(client_of(built, virtuoso, **settings), query)) == (422, reason)


def test_a_broken_server_is_503_and_its_address_is_not_told(built, relay):
    client = client_of(built, relay)
    for spoil in (
        lambda answer: Response(answer.data[:-8]),
        lambda answer: Response(b'{"head": {}, "boolean": true}'),
        lambda answer: Response("Down", 502),
    ):
        relay.meddle = lambda request, pass_on, spoil=spoil: (
            spoil(pass_on()) if "heading" in request.form["query"] else pass_on()
        )
        assert refusal(ask(client, HEADING)) == (503, "outside")
        page = ask(client, HEADING, "text/html")
        assert page.status_code == 503 and relay.url not in page.text


def test_a_graph_that_is_not_whole_or_not_ours_is_not_asked(built, library, virtuoso, relay):
    library.build("id,name\n1,Ana Kos\n", options=["--no-sparql"])
    graph, query = "urn:test:loading", "SELECT ?h { ?s skos:prefLabel ?h }"
    assert refusal(ask(client_of(library, virtuoso), query)) == (503, "outside")
    client = client_of(library, virtuoso, sparql_graph=graph)
    assert refusal(ask(client, query)) == (503, "outside")
    relay.meddle = lambda request, pass_on: (
        Response(status=500) if b"Kos, Ana" in request.get_data() else pass_on()
    )
    assert push(library, relay, graph).exit_code == 2
    assert refusal(ask(client, query)) == (503, "outside")
    assert push(library, virtuoso, graph).exit_code == 0
    assert rows(client, query) == [["Kos, Ana"]]


def test_a_real_server_with_a_password(built, virtuoso, monkeypatch):
    with pytest.raises(InputError, match="LOD_AUTHORITY_SPARQL_PASSWORD"):
        client_of(built, virtuoso, sparql_user=USER)
    with pytest.raises(InputError, match="no user or password in it, not 'http://…@"):
        create_app(built.store, sparql_endpoint="http://me:hush@127.0.0.1/")
    monkeypatch.setenv("LOD_AUTHORITY_SPARQL_PASSWORD", PASSWORD)
    options = ("--sparql-endpoint", f"{virtuoso.url}/sparql-auth", "--sparql-user", USER)
    with server(*COMMAND, "serve", "--store", built.store, "--workers", 1, *options) as url:
        assert '"boolean":true' in fetch(f"{url}/sparql?query=ASK%7B?s+?p+?o%7D")
