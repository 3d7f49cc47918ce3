"""Copies of a store on several servers, which a cache must be able to take for one."""

import os
import shutil
import stat
from contextlib import contextmanager

import pytest
import requests

from lod_authority.web import create_app
from tests.rich_file import SAMPLE
from tests.support import COMMAND, Library, server

SUFFIXES = ("ttl", "jsonld", "nt", "rdf", "marcxml", "html")
PATHS = (
    *(f"/authority/preseren.{suffix}" for suffix in SUFFIXES),
    *("/", "/authority/preseren", "/history/preseren", "/search?q=pre", "/browse", "/changes"),
    *("/changes/1", "/dumps/", "/dumps/SHA256SUMS", "/dumps/authority.nt.gz", "/dataset"),
    *("/beacon.txt", "/sitemap.xml", "/robots.txt", "/context.jsonld", "/vocab", "/shapes"),
    *("/scheme/si-znacka", "/reconcile/", "/reconcile/suggest/entity?prefix=p", "/openapi.json"),
    *("/sparql", "/sparql?query=SELECT * { ?s skos:prefLabel ?o }"),
    "/sparql?query=CONSTRUCT WHERE { ?s skos:prefLabel ?o }",
)
ACCEPTED = (
    "*/*",
    "text/html",
    "application/ld+json",
    "application/rdf+xml",
    "application/n-triples",
)
COMPARED = ("ETag", "Last-Modified", "Cache-Control", "Vary", "Content-Type", "Content-Location")


def get(url, **headers):
    """As a proxy asks."""
    with requests.Session() as session:
        session.trust_env = False
        return session.get(url, headers={"X-Forwarded-For": "127.0.0.1"} | headers, timeout=120)


def seen(answer):
    return answer.status_code, answer.content, [answer.headers.get(name) for name in COMPARED]


def serving(folder, seed, before=()):
    """Each server orders Python's sets in a way of its own."""
    command = (*before, *COMMAND, "serve", "--store", folder, "--workers", 1)
    return server(*command, env=os.environ | {"PYTHONHASHSEED": str(seed)})


@contextmanager
def unwritable(folder):
    """Gives what to put before a command, since root may write anywhere unless it gives that up."""
    if os.name != "posix" or not (os.geteuid() or shutil.which("setpriv")):
        pytest.skip("cannot make a folder unwritable for this user")
    paths = [folder, *folder.rglob("*")]
    for path in paths:
        path.chmod(path.stat().st_mode & ~0o222)
    try:
        yield () if os.geteuid() else ("setpriv", "--bounding-set=-dac_override")
    finally:
        for path in paths:
            path.chmod(path.stat().st_mode | stat.S_IWUSR)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("replicas"))
    library.build(SAMPLE)
    return library


def test_two_copies_answer_with_the_same_bytes_and_validators(built, tmp_path):
    one, other = tmp_path / "one", tmp_path / "other"
    for copy in (one, other):
        built.run("backup", copy)
    files = sorted(other.rglob("*"))
    with unwritable(other) as before, serving(one, 1) as a, serving(other, 2, before) as b:
        differing = []
        for path in PATHS:
            validator = get(a + path).headers.get("ETag")
            if validator and get(b + path, **{"If-None-Match": validator}).status_code != 304:
                differing.append(path)
            for accept in ACCEPTED:
                if seen(get(a + path, Accept=accept)) != seen(get(b + path, Accept=accept)):
                    differing.append(f"{path} as {accept}")
        assert differing == []
    assert sorted(other.rglob("*")) == files


def test_a_copy_is_renewed_while_it_is_served(library, tmp_path):
    query = "/sparql?query=SELECT ?year { ?s la:startYear ?year }"
    paths = ("/authority/1", query, "/search?q=kos", "/dumps/authority.nt.gz")
    library.build("id,name,birth\n1,Ana Kos,1900\n")
    library.run("backup", tmp_path / "copy")
    with serving(tmp_path / "copy", 1) as url:
        for year in range(1901, 1904):
            library.build(f"id,name,birth\n1,Ana Kos,{year}\n")
            library.run("backup", tmp_path / "copy")
            source = library.client()
            for path in paths * 3:  # to reach several of the server's threads
                expected = source.get(path, buffered=True)
                assert get(url + path).content == expected.data, path


def test_sparql_is_offered_where_only_an_outside_server_answers(library):
    library.build("id,name\n1,Ana Kos\n", options=["--no-sparql"])
    assert "sparqlEndpoint" not in library.client().get("/dataset").text
    client = create_app(library.store, sparql_endpoint="http://127.0.0.1/unasked").test_client()
    assert "sparqlEndpoint" in client.get("/dataset").text
