"""Requests that the standards allow and that clients seldom send."""

import pytest
from lxml import etree
from rdflib import DCAT, DCTERMS, Graph, URIRef

from tests.support import BASE, Library


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("conditions"))
    library.build("id,name\n1,Ana Kos\n")
    return library.client()


@pytest.mark.parametrize("suffix", ["", ".jsonld", ".html", ".marcxml"])
def test_a_record_answers_if_modified_since(client, suffix):
    def status(**headers):
        return client.get(f"/authority/1{suffix}", headers=headers).status_code

    since = {"If-Modified-Since": client.get(f"/authority/1{suffix}").headers["Last-Modified"]}
    assert status(**since) == 304
    assert status(**since, **{"If-None-Match": '"another"'}) == 200
    assert status(**{"If-Modified-Since": "Wed, 01 Jan 2020 00:00:00 GMT"}) == 200


@pytest.mark.parametrize(
    ("asked", "status", "part"),
    [
        ("bytes=0-3,8-9", 200, slice(None)),
        ("lines=1-2", 200, slice(None)),
        ("bytes=x", 200, slice(None)),
        ("bytes=-99999999", 206, slice(None)),
        ("bytes=-4", 206, slice(-4, None)),
        ("bytes=2-99999999", 206, slice(2, None)),
    ],
)
def test_a_dump_takes_any_range(client, asked, status, part):
    whole = client.get("/dumps/authority.nt.gz", buffered=True).data
    answer = client.get("/dumps/authority.nt.gz", headers={"Range": asked}, buffered=True)
    assert (answer.status_code, answer.data) == (status, whole[part])


def test_a_range_beyond_the_dump_is_refused(client):
    beyond = {"Range": "bytes=99999999-"}
    assert client.get("/dumps/authority.nt.gz", headers=beyond, buffered=True).status_code == 416


def test_the_dataset_has_a_description_and_addresses_that_last(client):
    graph = Graph().parse(data=client.get("/dataset").text)
    assert graph.value(URIRef(f"{BASE}/dataset"), DCTERMS.description)
    assert set(map(str, graph.objects(None, DCAT.downloadURL))) == {
        f"{BASE}/dumps/authority.{syntax}.gz" for syntax in ("nt", "ttl", "jsonl")
    }


@pytest.mark.parametrize(
    ("identifier", "code"),
    [
        *(
            (each, "badArgument")
            for each in ("a%zz#b#c", "a#b#c", "1:2", "http://a:b/", "a[1]", "")
        ),
        *((each, "idDoesNotExist") for each in ("nobody", "oai:x:č%20", "http://[::1]:80/a#b")),
    ],
)
def test_oai_pmh_repeats_only_an_identifier_that_is_a_uri(client, identifier, code):
    asked = {"verb": "GetRecord", "metadataPrefix": "oai_dc", "identifier": identifier}
    answer = etree.fromstring(client.get("/oai", query_string=asked).data)
    assert answer.find("{*}error").get("code") == code
    assert bool(answer.find("{*}request").attrib) == (code == "idDoesNotExist")
