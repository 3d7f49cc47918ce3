"""The Czech National Library's and the Library of Congress's records, read again with pymarc."""

import json
import re
import shutil
import socket
import unicodedata
from collections import Counter

import pymarc
import pyshacl
import pytest
from rdflib import RDF, SKOS, Graph
from sickle import Sickle
from SPARQLWrapper import JSON, POST, XML, SPARQLWrapper

import lod_authority
from lod_authority.web import create_app
from tests.harvester import Harvester
from tests.support import (
    BASE,
    COMMAND,
    LRM,
    ROOT,
    Library,
    ask,
    fetch,
    marc,
    rows,
    server,
    texts,
    uri,
)


@pytest.fixture(scope="module")
def files(corpus):
    folder = corpus / "data" / "marc21"
    return [*sorted(folder.glob("cz-nkc-week*.xml")), folder / "lc-naf-5000.mrc"]


@pytest.fixture(scope="module")
def records(files):
    czech = [record for path in files[:-1] for record in pymarc.parse_xml_to_array(str(path))]
    return {
        r["001"].data.replace(" ", ""): r
        for r in (*czech, *pymarc.MARCReader(files[-1].read_bytes()))
    }


@pytest.fixture(scope="module")
def built(files, tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("real"))
    library.first = library.build(*files)
    return library


@pytest.fixture(scope="module")
def graph(built):
    return built.graph()


def written(field):
    parts = (value.strip() for code, value in field.subfields if code not in "0123456789iw")
    text = unicodedata.normalize("NFC", re.sub("<<|>>", "", " ".join(filter(None, parts))))
    return text.removesuffix(",") if " " in text else text  # it led to a subfield that is gone


def test_every_record_is_accounted_for_and_a_second_build_changes_nothing(built, files):
    assert built.first.report["read"] == 8880
    assert built.first.counts == {"created": 8753, "withdrawn": 80, "skipped": 47}
    assert built.build(*files).counts == {"unchanged": 8833, "skipped": 47}


def test_every_live_heading_and_variant_is_published_unchanged(built, graph, records):
    reported = {
        p["id"] for p in built.first.report["problems"] if "same as the heading" in p["message"]
    }
    live = 0
    for record_id, record in records.items():
        headings = [
            written(field) for field in record.get_fields("100", "110", "111", "130", "151")
        ]
        if record.leader[5] == "d" or not headings:
            assert (uri(record_id), None, None) not in graph
            continue
        variants = {written(field) for field in record.fields if field.tag.startswith("4")}
        assert texts(graph, uri(record_id), SKOS.prefLabel) == headings
        assert texts(graph, uri(record_id), SKOS.altLabel) == sorted(variants - set(headings))
        assert (headings[0] in variants) == (record_id in reported)
        live += 1
    assert live == 8753


def test_the_export_conforms_under_pyshacl(graph):
    shapes = Graph()
    for path in (ROOT / "shapes").glob("*.ttl"):
        shapes.parse(path)
    conforms, _, text = pyshacl.validate(graph, shacl_graph=shapes)
    assert conforms, text[:2000]


def test_deleted_records_are_gone_or_moved(built, records):
    cancelled = {
        number.replace(" ", ""): record_id
        for record_id, record in records.items()
        for field in record.get_fields("010")
        for number in field.get_subfields("z")
    }
    client, statuses = built.client(), Counter()
    for record_id in (key for key, record in records.items() if record.leader[5] == "d"):
        response = client.get(f"/authority/{record_id}")
        statuses[response.status_code] += 1
        heir = cancelled.get(record_id)
        assert response.location == (heir and f"{BASE}/authority/{heir}")
    assert statuses == {301: 49, 410: 31}


def test_no_email_address_is_published(built, records):
    export = built.export()
    addresses = [
        value
        for r in records.values()
        for f in r.get_fields("371")
        for value in f.get_subfields("m")
    ]
    assert len(addresses) > 50
    assert [address for address in addresses if "@" in address and address in export] == []


def test_a_running_server_gives_one_graph_that_needs_no_network(built, graph, monkeypatch):
    record = "authority/xx0252307"
    with server(*COMMAND, "serve", "--store", built.store) as address:
        turtle = fetch(f"{address}/{record}", "Accept: text/turtle")
        jsonld = fetch(f"{address}/{record}", "Accept: application/ld+json")
    monkeypatch.delattr(socket, "socket")
    served = set(Graph().parse(data=turtle, format="turtle"))
    assert served == set(Graph().parse(data=jsonld, format="json-ld"))
    own = {triple for triple in graph if triple[0].startswith(f"{BASE}/{record}")}
    shared = served - own  # what is said of the towns, countries and languages that it names
    assert own and own < served
    assert all(triple in graph and not triple[0].startswith(BASE) for triple in shared)
    assert isinstance(json.loads(jsonld)["@context"], dict)


def test_the_audit_flags_the_form_of_few_real_czech_headings(corpus):
    files = sorted((corpus / "data" / "marc21").glob("cz-nkc-week*.xml"))
    report = lod_authority.check(files, profile="cz-nk")
    flagged = {each.record for each in report.findings}
    assert (report.checked, report.problems) == (3833, [])
    assert 0 < len(flagged) <= 0.03 * report.checked


@pytest.mark.parametrize("format_", ["marc", "marcxml"])
def test_real_records_are_exported_with_every_field(corpus, tmp_path, format_):
    folder = corpus / "data" / "marc21"
    with (folder / "lc-naf-5000.mrc").open("rb") as stream:
        records = [
            *pymarc.MARCReader(stream),
            *pymarc.parse_xml_to_array(folder / "cz-nkc-week40.xml"),
        ]
    lod_authority.build([folder / "lc-naf-5000.mrc", folder / "cz-nkc-week40.xml"], tmp_path)
    count = lod_authority.export(tmp_path, tmp_path / "out", format=format_)
    with (tmp_path / "out").open("rb") as stream:
        again = list(
            (pymarc.MARCReader if format_ == "marc" else pymarc.parse_xml_to_array)(stream)
        )

    def fields(record):
        in_order = sorted(record.fields, key=lambda field: not field.is_control_field())
        # A few Czech records have an indicator that no schema allows, which becomes a blank.
        text = "\n".join(map(str, in_order)).replace("=370  *", "=370  \\")
        return unicodedata.normalize("NFC", text)

    assert len(again) == count > 5000
    assert set(map(fields, again)) <= set(map(fields, records))


@pytest.fixture(scope="module")
def address(built):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "*")
        with server(*COMMAND, "serve", "--store", built.store) as url:
            yield url


def test_sparqlwrapper_queries_the_store(address, graph):
    client = SPARQLWrapper(f"{address}/sparql", returnFormat=JSON)
    client.setQuery("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")
    assert client.queryAndConvert()["results"]["bindings"][0]["n"]["value"] == str(len(graph))
    record = min(graph.subjects(SKOS.altLabel))
    client.setMethod(POST)
    client.setReturnFormat(XML)
    client.setQuery(f"DESCRIBE <{record}>")
    assert set(client.queryAndConvert()) == set(graph.triples((record, None, None)))


@pytest.mark.parametrize("prefix", ["oai_dc", "marcxml", "rdf"])
def test_sickle_harvests_every_record(address, graph, prefix):
    harvested = Sickle(f"{address}/oai").ListRecords(metadataPrefix=prefix)
    found = [(each.header.identifier, each.deleted) for each in harvested]
    assert len(found) == len(set(found)) == 8753 + 80
    live = {identifier for identifier, deleted in found if not deleted}
    assert live == set(map(str, graph.subjects(SKOS.prefLabel)))


def test_a_harvester_follows_edits_merges_and_withdrawals(built, graph, tmp_path):
    library = Library(tmp_path)
    shutil.copytree(built.store, library.store)
    harvester = Harvester(library.client())
    linked = sorted({each.rpartition("/")[2] for each in graph.subjects(SKOS.related)})
    persons = [id_ for id_ in linked if (uri(f"{id_}#about"), RDF.type, LRM.E7) in graph]
    czech, american = (
        [id_ for id_ in persons if bool(re.match(r"n\d", id_)) == lc] for lc in (0, 1)
    )
    edited = marc(czech[0], "100 1# $aKos, Ana", agency="CZ PrNK")
    assert library.build([edited], options=["--replace", "--no-dumps"]).counts == {"updated": 1}
    library.run("merge", czech[1], american[0])
    library.run("withdraw", american[1], "--successor", czech[2])
    assert {each["type"] for each in harvester.follow()} == {"Update", "Deprecate", "Delete"}
    exported = library.export()
    assert set(harvester.graph.serialize(format="nt").replace("+00:00", "Z").split("\n")) == set(
        exported.replace("+00:00", "Z").split("\n")
    )
    count = rows(harvester.client, "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")
    assert count == [[str(exported.count("\n"))]]


def test_bad_queries_get_a_clear_error_and_the_next_one_works(built):
    # With time to spare, so that a busy machine meets the same limits.
    client = create_app(built.store, sparql_timeout=120).test_client()
    product = "?a ?b ?c . ?d ?e ?f"
    with socket.create_server(("127.0.0.1", 0)) as mock:
        for query, reason in (
            (f"SELECT * {{ {product} }}", "rows"),
            (f"ASK {{ FILTER({'(' * 5000}1{')' * 5000}) }}", "nesting"),
            (f"SELECT * {{ {product} }} ORDER BY ?c ?f", "memory"),
            (f"ASK {{ SERVICE <http://127.0.0.1:{mock.getsockname()[1]}/> {{}} }}", "service"),
        ):
            assert ask(client, query).json["reason"] == reason
            assert len(rows(client, "SELECT * { ?s a skos:Concept } LIMIT 3")) == 3
        mock.setblocking(False)
        with pytest.raises(BlockingIOError):
            mock.accept()
