"""Counts come from the build's census, and are those that the engine finds in the graph."""

import pyoxigraph as ox
import pytest

from lod_authority.rdf.census import census, classes_in, properties_in
from lod_authority.rdf.resources import prefixes
from lod_authority.sparql.counts import from_census
from lod_authority.sparql.protocol import Census
from lod_authority.store.reader import reading
from tests.rich_file import DESCRIPTIONS, PROFILES, RECORDS, SAMPLE
from tests.support import Library, ask, marc, rows

COUNTED = [
    "SELECT (COUNT(*) AS ?n) WHERE { ?s ?p ?o }",
    "select (count(?s) as ?triples){?s ?p ?o.}",
    "SELECT (COUNT(DISTINCT ?p) AS ?n) (COUNT(*) AS ?m) { [] ?p [] }",
    "SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s rdf:type ?o }",
    "SELECT (COUNT(*) AS ?n) { ?s a [] }",
    "SELECT DISTINCT ?class { [] a ?class } ORDER BY ?class LIMIT 5 OFFSET 2",
    "SELECT DISTINCT ?p { ?s ?p ?o } ORDER BY DESC(?p)",
    "SELECT ?p (COUNT(?o) AS ?n) { ?s ?p ?o } GROUP BY ?p ORDER BY DESC(?n) ?p",
    "SELECT ?c (COUNT(DISTINCT ?s) AS ?n) { ?s a ?c } GROUP BY ?c ORDER BY DESC(COUNT(*)) ?c",
    "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s a skos:Concept }",
    "SELECT (COUNT(*) AS ?n) { ?s a <http://example.org/Nothing> }",
    "PREFIX x: <http://www.w3.org/2004/02/skos/core#>\nSELECT (COUNT(*) AS ?n) {?s x:altLabel ?o}",
    "PREFIX rdf: <http://example.org/> SELECT (COUNT(*) AS ?n) { ?s rdf:type ?o }",
]
NOT_COUNTED = [
    "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o }",
    "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s a ?c }",
    "SELECT (COUNT(DISTINCT *) AS ?n) { ?s ?p [] }",
    "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s skos:altLabel ?o }",
    "SELECT (COUNT(*) AS ?n) { ?s ?p ?s }",
    "SELECT (COUNT(*) AS ?n) { ?s ?p skos:Concept }",
    "SELECT (COUNT(*) AS ?n) { ?s a ?c FILTER (?c != skos:Concept) }",
    "SELECT (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s",
    "SELECT (COUNT(*) AS ?n) FROM <http://example.org/> { ?s ?p ?o }",
    "SELECT ?p { ?s ?p ?o }",
    "SELECT DISTINCT ?p { ?s ?p ?o } ORDER BY ?o",
    "SELECT DISTINCT ?s { ?s a skos:Concept }",
]


@pytest.fixture(scope="module", params=["loaded", "updated"])
def built(request, tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("counts"))
    library.build(SAMPLE, RECORDS, DESCRIPTIONS, options=PROFILES)
    if request.param == "updated":
        library.build([marc("new", "100 1# $aVrh, Eva,$d1950-", "375 ## $afemale")])
        library.run("withdraw", "preseren")
    with reading(library.store) as store:
        snapshot = store.derived.latest("sparql")
    counts = snapshot.details["counts"]
    graph = ox.Store.read_only(str(snapshot.folder))
    return library.client(), graph, Census(classes_in(counts), properties_in(counts))


@pytest.mark.parametrize("query", COUNTED)
def test_a_count_needs_no_graph_and_is_the_engines(built, query):
    client, graph, counted = built
    expected = graph.query(query, prefixes=prefixes()).serialize(format=ox.QueryResultsFormat.TSV)
    alone = ox.Store().query(from_census(query, prefixes(), counted), prefixes=prefixes())
    assert alone.serialize(format=ox.QueryResultsFormat.TSV) == expected
    assert ask(client, query, "text/tab-separated-values").data == expected


@pytest.mark.parametrize("query", NOT_COUNTED)
def test_what_the_counts_do_not_tell_is_left_to_the_engine(query):
    assert from_census(query, prefixes(), Census({"urn:c": 1}, {"urn:p": 1})) is None


def test_the_endpoint_answers_from_the_counts(library):
    library.build(SAMPLE)
    counts = """json('{"triples": 7, "<urn:p>": 7}')"""
    library.sql(f"UPDATE derived SET details = json_set(details, '$.counts', {counts})")
    assert rows(library.client(), COUNTED[0]) == [["7"]]


def test_a_faulty_count_is_refused_by_its_own_text(built):
    answer = ask(built[0], "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o }")
    assert answer.status_code == 400 and "column 40" in answer.text


def test_the_counts_of_an_earlier_release_are_not_taken_for_whole():
    counts = census("<urn:s> <urn:p> <urn:o> .\n")
    assert properties_in(counts) == {"urn:p": 1}
    assert properties_in(counts + type(counts)(triples=100)) == {}
