"""Requests that are too large, too deep or odd, and text that must stay text."""

import http.client
import json
import re
from contextlib import closing
from urllib.parse import quote, unquote, urlsplit

import pytest
from lxml import etree, html

from lod_authority.web.review.app import review_app
from tests.support import BASE, COMMAND, Library, server
from tests.web.doubtful import fill

IDS = ['a"b', "č ž;x=1", "a%0D%0Ab", "a/b?c#d", "<i>&", "名", "a\\b", "{0}%s"]
ODD = ["a\r\nSet-Cookie: x=1", "\0", "\ufffe", b"\xff\xed\xa0\x80", "²", "9" * 5000, "http://["]
OPERATORS = ["Kos OR Vrh", "Kos NOT Ana", "NEAR(Ana Kos)", "*", '" OR "', "Kos AND NOT x"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("requests"))
    library.build(
        [{"id": id_, "name": "Ana Kos", "birth": 1900 + at} for at, id_ in enumerate(IDS)],
        [{"id": "vrh", "name": "Jan Vrh"}, {"id": "not", "name": "Not Near"}],
    )
    return library


@pytest.fixture(scope="module")
def client(built):
    return built.client()


def routes(client):
    """Each route with a method, a working path, and its parameters."""
    for path, operations in client.get("/openapi.json").json["paths"].items():
        names = [each["name"] for each in operations["get"]["parameters"]]
        for method in operations:
            yield method, path, names


def filled(path):
    return re.sub("{.*?}", "1", path)


def test_every_route_states_the_limit_that_a_request_is_over(client):
    for method, path, _ in routes(client):
        large = client.open(filled(path), method=method, data=b"x" * 1_000_001)
        assert large.status_code == 413 and "1,000,000 bytes" in large.json["detail"], path
        long = client.open(f"{filled(path)}?x={'x' * 8190}", method=method)
        assert long.status_code == 414 and "8,190 bytes" in long.json["detail"], path


def test_a_refusal_is_a_page_in_the_readers_language(client):
    headers = {"Accept": "text/html", "Accept-Language": "sl"}
    answer = client.post("/sparql", data=b"x" * 1_000_001, headers=headers)
    assert answer.status_code == 413 and "Zahteva je prevelika" in answer.text


def test_a_running_server_neither_waits_for_a_large_body_nor_cuts_one_short(built):
    def posted(body, headers):
        with closing(http.client.HTTPConnection(urlsplit(address).netloc, timeout=30)) as link:
            form = {"Content-Type": "application/x-www-form-urlencoded"}
            link.request("POST", "/oai", body, form | headers)
            answer = link.getresponse()
            return answer.status, answer.read().decode()

    with server(*COMMAND, "serve", "--store", built.store, "--workers", 1) as address:
        assert posted(None, {"Content-Length": str(10**12)})[0] == 413
        # An iterator is sent in chunks, with no length.
        just_fits = b"verb=Identify".ljust(1_000_000, b"&")
        assert "<Identify>" in posted(iter([just_fits]), {})[1]
        status, text = posted(iter([just_fits, b"x"]), {})
        assert status == 413 and "1,000,000 bytes" in text
        assert posted(b"zz\r\n", {"Transfer-Encoding": "chunked"})[0] == 400


@pytest.mark.parametrize("depth", [50, 500, 100_000])
def test_json_nests_50_levels_and_no_more(client, depth):
    def nested(levels):
        return '{"x":' + "[" * levels + "]" * levels + "}"

    assert client.post("/reconcile", data={"queries": nested(49)}).status_code == 200
    answers = [client.post("/reconcile", data={k: nested(depth)}) for k in ("queries", "extend")]
    if depth < 1000:
        answers += [client.post("/workbench", data=nested(depth), mimetype="application/json")]
    for answer in answers:
        assert answer.status_code == 400 and "50 levels" in answer.json["detail"]


def test_the_workbench_takes_a_hundred_forms(client):
    forms = [f"Ana Kos{'a' * (n % 10)}{'b' * (n // 10)}" for n in range(101)]
    assert client.post("/workbench", json={"forms": forms[:100]}).status_code == 200
    for sent in ({"json": {"forms": forms}}, {"data": {"forms": "\n".join(forms)}}):
        answer = client.post("/workbench", **sent)
        assert answer.status_code == 413 and "100 members" in answer.json["detail"]


@pytest.mark.parametrize("accept", ["*/*", "text/html"])
def test_no_parameter_fails_the_server_or_gets_into_a_header(client, accept):
    for method, path, names in routes(client):
        for name, odd in ((name, odd) for name in names for odd in ODD if method == "get"):
            value = quote(odd, safe="")
            address = f"{filled(path.replace(f'{{{name}}}', value))}?{name}={value}"
            answer = client.get(address[:8000], headers={"Accept": accept})
            assert answer.status_code < 500 and "Set-Cookie" not in answer.headers, address
            if answer.mimetype == "text/xml":
                etree.fromstring(answer.data)


@pytest.mark.parametrize("path", ["/", "/authority/vrh", "/dumps/authority.nt.gz", "/reconcile"])
def test_a_header_that_cannot_be_read_is_passed_over(client, path):
    names = "If-Modified-Since If-Unmodified-Since If-Range If-None-Match Accept-Language Cookie"
    for name in names.split():
        for odd in ("Sun, 06 Nov 99999999999 08:49:37 GMT", '"', "\xff;q=x,;;"):
            assert client.get(path, headers={name: odd}, buffered=True).status_code == 200, name


def test_a_file_that_the_server_lacks_is_404_whatever_its_name(client):
    for odd in ("\0", "č" * 1000, "../app.py", "..%2Fapp.py"):
        for folder in ("static", "dumps"):
            assert client.get(f"/{folder}/{quote(odd)}").status_code == 404


@pytest.mark.parametrize("record_id", IDS)
def test_an_id_is_escaped_in_headers_and_links_and_leads_back(client, record_id):
    found = client.get("/search", query_string={"q": f"Kos, Ana, {1900 + IDS.index(record_id)}-"})
    record = client.get(found.location, headers={"Accept": "text/html"})
    own = record.headers["Content-Location"]
    assert re.fullmatch(rf"{BASE}/authority/[\w%.~-]+\.html", own, re.ASCII)
    assert unquote(own) == f"{BASE}/authority/{record_id}.html"
    (history,) = html.fromstring(record.text).xpath("//a[.='History']/@href")
    assert client.get(history).json["id"] == record_id


def test_a_redirect_after_a_merge_or_a_decision_keeps_an_odd_id(library):
    fill(library).build(
        [{"id": id_, "name": f"Eva {'Vrh' * (n + 1)}"} for n, id_ in enumerate(IDS)]
    )
    app, address = review_app(library.store, "x", 5000)
    for at, id_ in enumerate(IDS):
        form = {"scheme": "si-znacka", "heading": f"Eva, {at}"}
        path = f"{address}/heading/{quote(id_, safe='')}"
        answer = app.test_client().post(path, data=form, follow_redirects=True)
        assert html.fromstring(answer.text).xpath("string(//h1)") == f"Eva, {at}"
        for odd in ODD[:3]:
            assert app.test_client().post(path, data=form | {"heading": odd}).status_code < 500
    library.run("merge", "poet", IDS[3])
    moved = library.client().get("/authority/poet.ttl")
    assert moved.location == f"{BASE}/authority/a%2Fb%3Fc%23d.ttl"


def test_the_name_of_a_download_is_never_the_clients(client):
    asked = {"query": "ASK {}", "download": 'x"\r\n', "format": 'csv"; filename=x.exe'}
    header = client.get("/sparql", query_string=asked).headers.get("Content-Disposition")
    assert header in (None, "attachment; filename=result.json")


@pytest.mark.parametrize("text", OPERATORS)
def test_the_operators_of_full_text_search_are_words(client, text):
    found = client.get("/search", query_string={"q": text, "format": "json"}).json["results"]
    assert [each for each in found if each["match"] != "near"] == []
    suggested = client.get("/reconcile/suggest/entity", query_string={"prefix": text})
    assert suggested.json["result"] == []
    answer = client.post("/reconcile", data={"queries": json.dumps({"q": {"query": text}})})
    assert not any(each["match"] for each in answer.json["q"]["result"])


def test_a_name_that_looks_like_operators_is_found(client):
    assert client.get("/search?q=NOT NEAR&format=json").json["results"][0]["id"] == "not"
