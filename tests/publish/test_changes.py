"""The change feed, the dumps, and the snapshot that follows the same changes."""

import gzip
import hashlib
import json
import shutil
import tempfile
from pathlib import Path

import pytest
from hypothesis import Phase, given, settings, strategies as st
from lxml import etree
from rdflib import DCAT, DCTERMS, FOAF, OWL, RDF, VOID, Graph, URIRef

from lod_authority import import_review, validate_store
from lod_authority.rdf.resources import context
from lod_authority.web import create_app
from tests.harvester import Harvester
from tests.rich_file import DESCRIPTIONS, PROFILES, RECORDS, SAMPLE
from tests.support import BASE, Library, ask, marc, run, texts, uri

IDS = st.sampled_from("12345")
NAMES = st.sampled_from(["Ana Kos", "Anna Kos", "Jan Vrh", "Eva Zor"])
PSEUDONYMS = st.fixed_dictionaries(
    {
        "name": st.sampled_from(["Vesna Pomlad", "Zora Dan", "Jan Vrh"]),
        "type": st.sampled_from(["pseudonym", "pseudonym", "joint-pseudonym"]),
        "secret": st.sampled_from([False, False, False, True]),
    }
)
RELATED = st.one_of(
    st.fixed_dictionaries({"relation": st.just("spouse"), "id": IDS}),
    st.fixed_dictionaries({"relation": st.just("associated"), "name": NAMES}),
)
ROWS = st.fixed_dictionaries(
    {"id": IDS, "name": NAMES, "country": st.just("HR")},
    optional={
        "birth": st.sampled_from([1950, 1951]),
        "viaf": IDS,
        "birth_place": st.sampled_from(["Split", "Graz (Austria)", "Linz (Austria)", "Ves, Česko"]),
        "forms": st.lists(PSEUDONYMS, min_size=1, max_size=2),
        "related": st.lists(RELATED, max_size=2),
    },
)
MARC = st.builds(
    lambda id_, name, status, other, cancels: marc(
        f"m{id_}",
        f"010 ## $am{id_}$zm{cancels}",
        f"100 1# $aKos, {name}",
        f"500 1# $wr$iReal identity:$aKos, {other}",
        status=status,
    ),
    *(st.sampled_from("123"), st.sampled_from("ABC"), st.sampled_from("nncdxs")),
    *(st.sampled_from("ABC"), st.sampled_from("1239")),
)
ANY = st.one_of(IDS, IDS, st.sampled_from(["m1", "m2"]))
STEPS = st.one_of(
    st.tuples(
        st.sampled_from(["hr-kam", "hr-kam", "si-znacka"]), st.lists(ROWS, min_size=1, max_size=3)
    ),
    st.tuples(st.just("hr-kam"), st.lists(MARC, min_size=1, max_size=3)),
    st.tuples(st.just("merge"), ANY, ANY),
    st.tuples(st.sampled_from(["withdraw", "restore"]), ANY),
    st.tuples(st.just("withdraw"), ANY, st.just("--successor"), ANY),
    st.tuples(st.sampled_from(["yes", "no"]), IDS, IDS),
)


def take(library, step):
    if isinstance(step[1], list):
        library.build(step[1], options=["--replace", "--no-dumps", "--profile", step[0]])
    elif step[0] in ("yes", "no"):
        line = f"{step[0]},{uri(step[1])},http://viaf.org/viaf/{step[2]}"
        import_review(library.store, library.file(f"decision,record,candidate\n{line}\n"), by="t")
    else:
        run(*step, "--store", library.store)  # one that is refused must change nothing


def by_sparql(client):
    answer = ask(client, "CONSTRUCT WHERE {?s ?p ?o}", "application/n-triples")
    return set(Graph().parse(data=answer.data, format="nt"))


def check_counts(client, graph):
    void = Graph().parse(data=client.get("/.well-known/void").text)
    dataset = URIRef(f"{BASE}/dataset")
    assert void.value(dataset, VOID.triples).value == len(graph)
    assert void.value(dataset, VOID.entities).value == len(
        [each for each in graph.subjects(FOAF.focus) if "#" not in each]
    )
    assert {
        void.value(part, VOID["class"]): void.value(part, VOID.entities).value
        for part in void.objects(dataset, VOID.classPartition)
    } == {each: len(set(graph.subjects(RDF.type, each))) for each in graph.objects(None, RDF.type)}
    linked = [each for each in graph.objects(None, OWL.sameAs) if "viaf.org" in each]
    assert int(void.value(dataset + "#viaf", VOID.triples) or 0) == len(linked)


@settings(max_examples=25, phases=[Phase.generate])
@given(
    st.lists(ROWS, min_size=4, max_size=5, unique_by=lambda row: row["id"]),
    st.lists(st.tuples(STEPS, st.booleans()), min_size=5, max_size=10),
)
def test_a_dump_and_the_feed_give_the_graph_of_a_fresh_export(first, steps):
    with tempfile.TemporaryDirectory() as folder:
        library = Library(Path(folder))
        library.build(first, [marc("m1", "100 1# $aKos, A")], options=["--profile", "hr-kam"])
        client = library.client()
        harvester = Harvester(client)
        for step, follows in steps:
            take(library, step)
            if follows:
                harvester.follow()
                assert set(harvester.graph) == set(library.graph())
        harvester.follow()
        graph = library.graph()
        assert set(harvester.graph) == set(graph) == by_sparql(client)
        assert len(library.export().splitlines()) == len(graph)
        check_counts(client, graph)
        assert not library.headings() or validate_store(library.store).conforms
        # It is not thrown by a change that it has already seen.
        harvester.page, harvester.position = f"{BASE}/changes/1", 0
        harvester.follow()
        assert set(harvester.graph) == set(graph)


def activities(harvester):
    return [(each["type"], each["object"]["id"].rpartition("/")[2]) for each in harvester.follow()]


def test_the_feed_tells_of_each_change_and_of_nothing_else(library):
    rows = [{"id": id_, "name": name} for id_, name in enumerate(["A Kos", "B Kos", "C Vrh"], 1)]
    library.build(rows)
    harvester = Harvester(library.client(), from_dump=False)
    assert activities(harvester) == [("Add", "1"), ("Add", "2"), ("Add", "3")]
    library.build(rows)
    assert activities(harvester) == []
    library.build([{"id": "4", "name": "D Zor", "related": [{"relation": "spouse", "id": "3"}]}])
    assert activities(harvester) == [("Update", "3"), ("Create", "4")]
    library.run("merge", "1", "2")
    assert activities(harvester) == [("Update", "2"), ("Deprecate", "1")]
    library.run("withdraw", "4")
    assert activities(harvester) == [("Update", "3"), ("Delete", "4")]
    library.build([marc("m", "100 0# $aAna")])
    assert activities(harvester) == [("Create", "TEST"), ("Create", "m")]


def test_the_feed_is_paged_as_emm_asks_and_a_full_page_never_changes(library):
    library.build("id,name\n" + "".join(f"{n},Ana Kos{n}\n" for n in range(510)))
    client = library.client()
    entry, first, last = (client.get(f"/changes{page}").json for page in ("", "/1", "/2"))
    assert (
        entry["@context"]
        == first["@context"]
        == ["https://www.w3.org/ns/activitystreams", "https://emm-spec.org/1.0/context.json"]
    )
    assert (entry["type"], entry["id"], entry["totalItems"]) == (
        "OrderedCollection",
        f"{BASE}/changes",
        510,
    )
    assert entry["first"]["id"] == first["id"] == last["prev"]["id"] and "prev" not in first
    assert entry["last"]["id"] == last["id"] == first["next"]["id"] and "next" not in last
    assert first["partOf"]["id"] == entry["id"] and last["totalItems"] == 10
    assert client.get(entry["url"].removeprefix(BASE), buffered=True).status_code == 200
    dumped = client.get("/dumps/").json["published"]
    library.run("withdraw", "7")
    assert client.get("/changes/1").json == first and client.get("/changes/3").status_code == 404
    *loaded, withdrawn = client.get("/changes/2").json["orderedItems"]
    assert loaded[-1]["published"] == dumped < withdrawn["published"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("dumps"))
    library.build(SAMPLE, RECORDS)
    library.build(DESCRIPTIONS, options=PROFILES)
    return library


def test_each_dump_is_the_graph_and_has_its_checksum(built):
    client, graph = built.client(), built.graph()
    listed, sums = client.get("/dumps/").json, client.get("/dumps/SHA256SUMS").text
    assert listed["triples"] == len(graph) and len(listed["files"]) == 3
    assert listed["position"] == client.get("/changes").json["totalItems"]
    for file in listed["files"]:
        data = client.get(file["latest"].removeprefix(BASE), buffered=True).data
        assert f"{hashlib.sha256(data).hexdigest()}  {file['name']}\n" in sums
        assert len(data) == file["bytes"]
        text, syntax = gzip.decompress(data).decode(), file["format"]
        if syntax == "application/jsonl":
            lines = list(map(json.loads, text.splitlines()))
            assert {line["@context"] for line in lines} == {f"{BASE}/context.jsonld"}
            nodes = [node for line in lines for node in line["@graph"]]
            text, syntax = json.dumps({"@context": context(), "@graph": nodes}), "json-ld"
        assert set(Graph().parse(data=text, format=syntax)) == set(graph)


def test_a_download_is_resumed_and_never_joins_two_dumps(library):
    library.build("id,name\n1,Ana Kos\n")
    client = library.client()

    def get(path, **headers):
        return client.get(
            path, headers={k.replace("_", "-"): v for k, v in headers.items()}, buffered=True
        )

    whole = get("/dumps/authority.nt.gz")
    assert "Content-Encoding" not in whole.headers and whole.accept_ranges == "bytes"
    resume = {"Range": "bytes=100-", "If_Range": whole.headers["ETag"]}
    part = get("/dumps/authority.nt.gz", **resume)
    assert (part.status_code, part.data) == (206, whole.data[100:])
    assert get("/dumps/authority.nt.gz", Range="bytes=99999999-").status_code == 416
    library.build("id,name\n2,Jan Kos\n")
    assert get("/dumps/authority.nt.gz", **resume).status_code == 200
    assert get("/dumps/authority-1.nt.gz", **resume).data == part.data
    library.build("id,name\n3,Eva Kos\n")
    for gone in ("authority-1.nt.gz", "..%2Fauthority.sqlite", "authority.sqlite"):
        assert get(f"/dumps/{gone}").status_code == 404


def test_void_and_dcat_have_true_counts_and_the_owners_words(built):
    owner = {"title": "Imena", "publisher": "Knjižnica", "licence": "https://example.org/cc0"}
    client = create_app(built.store, **owner).test_client()
    check_counts(client, built.graph())
    void, dataset = Graph().parse(data=client.get("/dataset").text), URIRef(f"{BASE}/dataset")
    assert set(void.objects(dataset, RDF.type)) == {VOID.Dataset, DCAT.Dataset}
    paths = (DCTERMS.title, DCTERMS.publisher / FOAF.name, DCTERMS.license)
    assert [texts(void, dataset, path) for path in paths] == [[each] for each in owner.values()]
    for part in void.objects(dataset, DCAT.distribution):
        download = client.get(void.value(part, DCAT.downloadURL).removeprefix(BASE), buffered=True)
        assert len(download.data) == void.value(part, DCAT.byteSize).value
    assert texts(void, dataset, VOID.sparqlEndpoint) == [f"{BASE}/sparql"]


def test_beacon_has_the_links_that_are_published(library):
    library.build(
        "id,name,viaf,isni\n1,Ana Kos,11,0000000121032683\n2,Jan Kos,22,\n3,Eva Kos,33,\n"
    )
    for step in (("no", "2", "22"), ("yes", "2", "44"), ("withdraw", "3")):
        take(library, step)
    client = library.client()
    meta, links = client.get("/beacon.txt").text.split("\n\n")
    assert meta.startswith(
        f"#FORMAT: BEACON\n#PREFIX: http://viaf.org/viaf/\n#TARGET: {uri('')}{{ID}}"
    )
    assert links == "11||1\n44||2\n"
    assert client.get("/beacon.txt?source=isni").text.endswith("\n\n0000000121032683||1\n")
    library.build("id,name,viaf\na|b,Iva Kos,55\n")
    assert {"55||a%7Cb", f"#TARGET: {uri('')}{{+ID}}"} <= set(
        client.get("/beacon.txt").text.split("\n")
    )


@pytest.mark.parametrize("most", [50_000, 2])
def test_the_sitemap_has_every_live_record(library, monkeypatch, most):
    monkeypatch.setattr("lod_authority.web.harvest.lists._SITEMAP", most)
    library.build("id,name\n1,Ana Kos\n2,Jan Kos\nč&,Eva Kos\n")
    library.run("withdraw", "2")
    client = library.client()

    def addresses(url):
        root = etree.fromstring(client.get(url.removeprefix(BASE)).data)
        found = [
            each.text for each in root.iter("{http://www.sitemaps.org/schemas/sitemap/0.9}loc")
        ]
        return (
            found if root.tag.endswith("urlset") else [a for each in found for a in addresses(each)]
        )

    start = client.get("/robots.txt").text.split("Sitemap: ")[1].strip()
    assert addresses(start) == [str(uri("1")), str(uri("%C4%8D%26"))]


def test_what_is_derived_can_be_left_out_lost_and_made_again(library):
    def statuses():
        return [
            library.client().get(path).status_code for path in ("/sparql?query=ASK{}", "/dumps/")
        ]

    library.build("id,name\n1,Ana Kos\n2,Jan Kos\n", options=["--no-sparql", "--no-dumps"])
    library.run("withdraw", "2")
    assert statuses() == [503, 404] and not (library.store / "derived").exists()
    assert "refresh" in run("query", "ASK {}", "--store", library.store).stderr
    library.run("refresh")
    assert statuses() == [200, 200]
    shutil.rmtree(library.store / "derived")
    assert statuses() == [503, 404]
    library.build("id,name\n1,Ana Kos\n")
    assert statuses() == [200, 200] and by_sparql(library.client()) == set(library.graph())


def test_a_damaged_snapshot_stops_a_build_until_it_is_refreshed(library):
    library.build("id,name\n1,Ana Kos\n")
    for file in library.store.glob("derived/sparql-*/*.sst"):
        file.write_bytes(b"damaged")
    answer = ask(library.client(), "ASK {?s ?p ?o}")
    assert answer.status_code == 503 and str(library.store) not in answer.text
    built = library.build("id,name\n2,Jan Kos\n")
    assert built.status == 2 and "refresh" in built.stderr and list(library.headings()) == ["1"]
    library.run("refresh")
    assert library.build("id,name\n2,Jan Kos\n").counts == {"created": 1}


def test_another_base_uri_moves_the_snapshot_and_the_dumps(library):
    library.build("id,name\n1,Ana Kos\n")
    library.build("id,name\n1,Ana Kos\n", options=["--base-uri", "https://moved.example"])
    client = library.client()
    dumped = gzip.decompress(client.get("/dumps/authority.nt.gz", buffered=True).data).decode()
    assert dumped == library.export() and by_sparql(client) == set(library.graph())
