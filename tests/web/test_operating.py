"""Settings, a path prefix, the OpenAPI description, and a real server while things happen."""

import re
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import jsonschema
import openapi_spec_validator
import pytest
import requests

from lod_authority import InputError
from lod_authority.web import create_app
from tests.rich_file import SAMPLE
from tests.support import BASE, COMMAND, Library, run, server

COUNT = "SELECT ?year (COUNT(*) AS ?n) { ?s la:startYear ?year } GROUP BY ?year"
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
# A value that works for each parameter that a route needs.
WORKING = {
    "id": "preseren",
    "number": "1",
    "profile": "si-znacka",
    "section": "2.3.2.2-a",
    "q": "prese",
    "country": "SI",
    "verb": "Identify",
    "prefix": "p",
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("operating"))
    library.build(SAMPLE)
    return library


def get(url, **parameters):
    with requests.Session() as session:
        session.trust_env = False  # no proxy
        return session.get(url, params=parameters, timeout=120)


def test_a_flag_overrules_a_variable_and_that_the_file(library, monkeypatch):
    library.build("name\nAna Kos\n")

    def title(**settings):
        return (
            create_app(library.store, **settings)
            .test_client()
            .get("/openapi.json")
            .json["info"]["title"]
        )

    assert title() == "Authority file"
    (library.store / "settings.toml").write_text('title = "Iz shrambe"\nsparql-rows = 5\n')
    assert title() == "Iz shrambe"
    config = library.file('title = "Čez datoteko"')
    assert title(config=config) == "Čez datoteko"
    monkeypatch.setenv("LOD_AUTHORITY_TITLE", "Variable")
    assert title(config=config) == "Variable"
    with server(*COMMAND, "serve", "--store", library.store, "--title", "Flag") as url:
        assert get(f"{url}/openapi.json").json()["info"]["title"] == "Flag"
        assert "limit of 5 rows" in get(f"{url}/sparql", query="SELECT * {?s ?p ?o}").text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("titel = 'x'", "titel is not a setting that we know; is it “title”?"),
        ("title = 5", "title must be text"),
        ("sparql_rows = 1.5", "sparql_rows must be a whole number"),
        ("sparql_timeout = nan", "sparql_timeout must be a number"),
        ("license = 'CC0'", "licence must be a URL"),
        ("prefix = 'names'", "prefix must be a path"),
        ("title = ", "is not TOML"),
    ],
)
def test_a_bad_setting_is_named_with_its_file(built, text, cause):
    config = built.file(text)
    result = run("serve", "--store", built.store, "--config", config)
    assert result.exit_code == 2 and str(config) in result.stderr and cause in result.stderr


def test_a_bad_variable_is_named(built, monkeypatch):
    monkeypatch.setenv("LOD_AUTHORITY_PORT", "eighty")
    with pytest.raises(InputError, match="LOD_AUTHORITY_PORT must be a whole number"):
        create_app(built.store)


@pytest.mark.parametrize("prefix", ["/lod/names", "/authority"])
@pytest.mark.parametrize("stripped", [True, False])
def test_under_a_prefix_whether_or_not_the_proxy_strips_it(library, prefix, stripped):
    library.build("id,name,viaf\n1,Ana Kos,77\n", options=["--base-uri", BASE + prefix])
    client = library.client()

    def through_proxy(address):
        path = address.removeprefix(BASE)
        assert path.startswith(f"{prefix}/"), address
        path = path.removeprefix(prefix) if stripped else path
        return client.get(path, headers={"Accept": "text/html, */*;q=0.8"}, buffered=True)

    pages = ("/", "/authority/1", "/browse", "/dumps/", "/history/1")
    text = "".join(through_proxy(prefix + page).text for page in pages)
    links = set(re.findall(r'href="(/.*?)"', text))
    assert len(links) > 20
    assert {link for link in links if through_proxy(link).status_code != 200} == set()
    first = through_proxy(f"{prefix}/changes").json["first"]["id"]
    (activity,) = through_proxy(first).json["orderedItems"]
    assert "Kos, Ana" in through_proxy(activity["object"]["id"]).text
    assert through_proxy(f"{prefix}/search?q=77").location == f"{prefix}/authority/1"


def test_openapi_is_valid_and_has_just_the_routes_and_methods_that_there_are(built):
    client = built.client()
    spec = client.get("/openapi.json").json
    openapi_spec_validator.validate(spec)
    described = {
        (re.sub("{.*?}", "*", p), m.upper()) for p, ops in spec["paths"].items() for m in ops
    }
    assert described == {
        (re.sub("<.*?>", "*", rule.rule), method)
        for rule in client.application.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.endpoint != "static"
    }


def test_every_route_answers_as_openapi_says(built):
    client = built.client()
    spec = client.get("/openapi.json").json

    def answered(path, operation, values, accept="*/*"):
        in_path = re.findall("{(.*?)}", path)
        query = {key: value for key, value in values.items() if key not in in_path}
        answer = client.get(
            path.format(**values), query_string=query, headers={"Accept": accept}, buffered=True
        )
        content = operation["responses"][str(answer.status_code)].get("content")
        if content and (schema := content[answer.mimetype].get("schema")):
            jsonschema.validate(answer.json, schema | {"components": spec["components"]})
        return answer

    for path, operations in spec["paths"].items():
        operation = operations["get"]
        working = WORKING | {"name": "authority.nt.gz" if "dumps" in path else "si-znacka"}
        names = [each["name"] for each in operation["parameters"]]
        values = {name: working[name] for name in names if name in working}
        for media_type in operation["responses"]["200"]["content"]:
            graph = not re.search("results|csv|tab-sep", media_type)
            extra = {"query": "DESCRIBE <x>" if graph else "ASK {}"} if "query" in names else {}
            extra |= {"callback": "f"} if "javascript" in media_type else {}
            if path == "/search" and media_type == "application/ld+json":
                extra["format"] = "jsonld"  # by Accept, that type gets the page of JSON
            if "_profile" in names and media_type == "application/json":
                extra["_profile"] = "alt"  # only the list of views is plain JSON
            answer = answered(path, operation, values | extra, media_type)
            assert (answer.status_code, answer.mimetype) == (200, media_type), path
        answered(path, operation, values, "image/png")
        for name in names:
            for odd in ("0", "-1", "9" * 30, "č<'\"", "\x00"):
                answered(path, operation, values | {name: odd})


def test_a_running_server_takes_up_each_build_whole_and_cleans_up(library):
    def table(year):
        return library.file(
            "id,name,birth\n" + "".join(f"{n},Ana Kos{n},{year}\n" for n in range(60))
        )

    library.build(table(1900))
    done, seen = threading.Event(), []

    def watch(url):
        while not done.is_set():
            (row,) = get(f"{url}/sparql", query=COUNT).json()["results"]["bindings"]
            found = get(f"{url}/search", limit=200).json()["results"]
            (year,) = {each["start"] for each in found}
            assert row["n"]["value"] == "60" and len(found) == 60
            assert get(f"{url}/changes").json()["totalItems"] % 60 == 0
            for path in ("/authority/7", "/dumps/authority.nt.gz", "/oai?verb=Identify"):
                get(url + path).raise_for_status()
            assert year >= row["year"]["value"]
            seen.append(year)

    with (
        server(*COMMAND, "serve", "--store", library.store) as url,
        ThreadPoolExecutor() as threads,
    ):
        watchers = [threads.submit(watch, url) for _ in range(3)]
        try:
            for year in range(1901, 1905):
                subprocess.run(
                    [*COMMAND, "build", table(year), "--store", library.store], check=True
                )
                assert str(year) in get(f"{url}/sparql", query=COUNT).text
        finally:
            done.set()
        for watcher in watchers:
            watcher.result()
    assert len(set(seen)) > 1
    kept = sorted(path.name.split("-")[0] for path in (library.store / "derived").iterdir())
    assert kept == ["dump", "dump", "sparql", "sparql"]


def test_records_are_served_while_bad_queries_take_every_worker(built):
    options = ("--workers", 1, "--sparql-timeout", 5)
    with server(*COMMAND, "serve", "--store", built.store, *options) as url:
        with ThreadPoolExecutor(24) as threads:
            queries = [threads.submit(get, f"{url}/sparql", query=ENDLESS) for _ in range(24)]
            while not any(query.done() for query in queries):  # one is turned away: all is taken
                time.sleep(0.01)
            assert get(f"{url}/authority/preseren").status_code == 200
            assert sum(not query.done() for query in queries) >= 10
        answers = [query.result() for query in queries]
        assert {(each.status_code, each.json()["reason"]) for each in answers} == {
            (422, "time"),
            (503, "busy"),
        }
        assert all("Retry-After" in each.headers for each in answers if each.status_code == 503)
        assert get(f"{url}/sparql", query="ASK {}").json()["boolean"] is True
