import re
from urllib.parse import quote

import pytest
from rdflib import DCTERMS, RDF, RDFS, SH, SKOS, Graph

from tests.rich_file import SAMPLE
from tests.support import BASE, LA, Library, marc, texts

RECORD = "/authority/preseren"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("web"))
    library.build(SAMPLE, [marc("gone", status="d"), marc("m", "100 0# $aAna", agency="CZ PrNK")])
    return library


@pytest.fixture
def client(built):
    return built.client()


@pytest.mark.parametrize(
    ("accept", "served"),
    [
        (None, "text/turtle"),
        ("*/*", "text/turtle"),
        ("Application/LD+JSON", "application/ld+json"),
        ("application/json", "application/ld+json"),
        (
            'application/ld+json;profile="http://www.w3.org/ns/json-ld#compacted"',
            "application/ld+json",
        ),
        ("application/n-triples", "application/n-triples"),
        ("application/rdf+xml, */*", "application/rdf+xml"),
        ("text/turtle;q=0.3, application/rdf+xml;q=0.8", "application/rdf+xml"),
        ("text/turtle;charset=utf-8;q=0.9, text/html;q=0.5", "text/turtle"),
        ("text/turtle;q=0, text/*", "text/html"),
        ("text/turtle;q=0, */*;q=0.1", "application/ld+json"),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/html"),
    ],
)
def test_negotiation(client, accept, served):
    response = client.get(RECORD, headers={"Accept": accept} if accept else {})
    assert (response.status_code, response.mimetype) == (200, served)
    assert "Accept" in response.vary
    assert client.get(response.content_location.removeprefix(BASE)).data == response.data


@pytest.mark.parametrize("accept", ["image/png", "text/turtle;q=0", "*/*;q=0"])
def test_what_we_cannot_give_is_406(client, accept):
    response = client.get(RECORD, headers={"Accept": accept})
    assert (response.status_code, "Accept" in response.vary) == (406, True)
    assert "text/turtle" in response.json["detail"]


def test_a_suffix_wins_over_accept(client):
    assert (
        client.get(f"{RECORD}.nt", headers={"Accept": "text/html"}).mimetype
        == "application/n-triples"
    )


def test_each_format_has_its_etag_and_a_change_gives_a_new_one(library):
    library.build("id,name\n1,Ana Kos\n")
    client = library.client()
    tags = [
        client.get(f"/authority/1.{suffix}").headers["ETag"] for suffix in ("ttl", "nt", "html")
    ]
    assert len(set(tags)) == 3
    again = client.get("/authority/1", headers={"If-None-Match": tags[0]})
    assert (again.status_code, again.data, "Accept" in again.vary) == (304, b"", True)
    library.build("id,name,birth\n1,Ana Kos,1900\n")
    assert client.get("/authority/1", headers={"If-None-Match": tags[0]}).status_code == 200


def test_head(client):
    head, whole = client.head(RECORD), client.get(RECORD)
    assert (head.data, head.content_length, head.get_etag()) == (
        b"",
        len(whole.data),
        whole.get_etag(),
    )


@pytest.mark.parametrize(
    ("path", "status"),
    [
        *(
            (path, 200)
            for path in (RECORD, "/", "/context.jsonld", "/vocab", "/shapes", "/healthz")
        ),
        ("/authority/gone", 410),
        ("/authority/gone.html", 410),
        *(
            (path, 404)
            for path in (
                "/authority/x",
                f"{RECORD}.pdf",
                "/scheme/x",
                "/rules/si-znacka/9",
                "/rules/x/1",
            )
        ),
    ],
)
def test_statuses_and_cors(client, path, status):
    response = client.get(path, headers={"Origin": "https://elsewhere.example"})
    assert (response.status_code, response.access_control_allow_origin) == (status, "*")


def test_preflight_and_no_writing(client):
    assert "GET" in client.options(RECORD).access_control_allow_methods
    refused = client.put(RECORD)
    assert (refused.status_code, refused.mimetype) == (405, "application/problem+json")
    assert "GET" in refused.allow


@pytest.mark.parametrize(
    "path",
    [RECORD, f"{RECORD}.html", f"{RECORD}.jsonld", "/", "/scheme/si-znacka", "//authority//x"],
)
def test_the_host_header_is_never_used(client, path):
    response = client.get(
        path, headers={"Host": "forged.example", "X-Forwarded-Host": "forged.example"}
    )
    assert "forged" not in response.text + str(response.headers)


def test_every_scheme_and_rule_resolves(built, client):
    graph = built.graph()
    iris = {*graph.objects(None, SKOS.inScheme), *graph.objects(None, DCTERMS.conformsTo)}
    assert len(iris) > 15
    for iri in iris:
        path = iri.removeprefix(BASE)
        described = Graph().parse(data=client.get(path).text)
        assert described.value(iri, RDF.type) in (SKOS.ConceptScheme, LA.Rule)
        assert client.get(path, headers={"Accept": "text/html"}).status_code == 200


@pytest.mark.parametrize("accept", ["text/turtle", "application/ld+json", "application/rdf+xml"])
def test_the_vocabulary_and_the_shapes(client, accept):
    vocabulary, shapes = (
        Graph().parse(data=client.get(path, headers={"Accept": accept}).text, format=accept)
        for path in ("/vocab", "/shapes")
    )
    assert texts(vocabulary, LA.udc, RDFS.label) == ["UDC number"]
    assert (None, SH.targetClass, SKOS.Concept) in shapes


def test_the_page_says_why_and_its_links_work(client):
    page = client.get("/authority/carroll.html").text
    assert '<h1 dir="auto">CARROLL, Lewis</h1>' in page and "ZNAČKA 2.2.2.3 b" in page
    links = set(re.findall(r'href="(/[^"]*)"', page + client.get("/").text))
    assert "/authority/dodgson" in links
    for link in links:
        with client.get(link, headers={"Accept": "text/html, */*;q=0.8"}) as response:
            assert response.status_code == 200, link


@pytest.mark.parametrize("record_id", ["a b", "č/1", "a.b", "50%?#", "<x>"])
def test_any_id_resolves(library, record_id):
    library.build([{"id": record_id, "name": "Ana Kos"}])
    (iri,) = library.graph().subjects(RDF.type, SKOS.Concept)
    assert iri.removeprefix(BASE) == f"/authority/{quote(record_id, safe='')}"
    assert str(iri) in library.client().get(iri.removeprefix(BASE)).text


def test_health_fails_with_the_store(library):
    library.build("id,name\n1,Ana Kos\n")
    client = library.client()
    assert client.get("/healthz").json == {"status": "ok"}
    library.sql("DROP TABLE record")
    response = client.get("/healthz")
    assert response.status_code == 503 and str(library.store) not in response.text
