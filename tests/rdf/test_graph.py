import csv
import io
import json
import unicodedata

import pytest
from hypothesis import given, settings, strategies as st
from rdflib import DCTERMS, FOAF, OWL, RDF, RDFS, SDO, SKOS, XSD, BNode, Graph, Literal, URIRef

from lod_authority import import_review
from lod_authority.rdf.reading import read_rdf
from lod_authority.rdf.resources import context, expand
from tests.rich_file import DESCRIPTIONS, PROFILES, RECORDS, SAMPLE
from tests.support import BASE, LA, LRM, RDAA, ROOT, SKOSXL, Library, marc, texts, uri

SYNTAXES = {"ttl": "turtle", "jsonld": "json-ld", "nt": "nt", "rdf": "xml"}
LINKED = {
    "id": "linked",
    "name": "Ana Kos",
    "birth_place": "Ptuj, Slovenija",
    "death_place": "Zgornja Kungota pri Ptuju, Slovenija",
    "url": "https://example.org/kos",
    "image": "https://example.org/kos.jpg",
    "works": ["Pesmi"],
    "gnd": "118540238",
}
STATED = marc(
    "stated",
    "130 #0 $aPesmi štirih",
    "370 ## $gLjubljana (Slovenia)",
    "377 ## $aslv",
    "380 ## $aPoetry$0http://example.org/forms/poetry",
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("graph"))
    assert library.build(SAMPLE, RECORDS).problems == []
    assert library.build(DESCRIPTIONS, options=PROFILES).problems == []
    decision = f"decision,record,candidate\nyes,{uri('jeraj')},http://viaf.org/viaf/5\n"
    assert import_review(library.store, library.file(decision), by="tester").accepted == 1
    assert library.build([LINKED], [STATED]).problems == []
    library.build([{"id": "twice", "name": "Lewis Carroll"}])
    library.run("merge", "twice", "carroll")
    return library


@pytest.fixture(scope="module")
def graph(built):
    return built.graph()


def terms_of(graph):
    return set(graph.predicates()) - {RDF.type} | set(graph.objects(None, RDF.type))


def test_a_formed_heading_has_its_nomens_and_their_provenance(graph):
    record, about = uri("turgenev"), uri("turgenev#about")
    heading = Literal("Turgenev, Ivan Sergeevič", lang="sl")
    nomen = graph.value(record, SKOSXL.prefLabel)
    found = graph.value(nomen, LRM.R17)
    expected = [
        (record, RDF.type, SKOS.Concept),
        (record, SKOS.prefLabel, heading),
        (record, SKOS.inScheme, URIRef(f"{BASE}/scheme/si-znacka")),
        (record, FOAF.focus, about),
        (about, RDF.type, LRM.E7),
        (about, RDAA.P50121, Literal("1818", datatype=XSD.gYear)),
        (about, LRM.R13, nomen),
        (about, LRM.R13, found),
        (nomen, RDF.type, LRM.E9),
        (nomen, RDF.type, SKOSXL.Label),
        (nomen, SKOSXL.literalForm, heading),
        (nomen, LRM.E9A1, Literal("authorized access point")),
        (nomen, LRM.E9A2, Literal(str(heading))),
        (nomen, LRM.E9A7, Literal("ru")),
        (nomen, LRM.E9A8, Literal("Latn")),
        (nomen, LRM.E9A9, Literal("ZNAČKA A.1")),
        (nomen, DCTERMS.conformsTo, URIRef(f"{BASE}/rules/si-znacka/2.3.2.2-b5")),
        (found, LRM.E9A2, Literal("Иван Сергеевич Тургенев")),
        (found, LRM.E9A8, Literal("Cyrl")),
    ]
    assert [triple for triple in expected if triple not in graph] == []


def test_a_guess_is_published_as_one(graph):
    assert "feminine form" in graph.value(uri("jeraj"), SKOS.editorialNote)
    status = URIRef("http://rdaregistry.info/Elements/n/P80168")
    assert texts(graph, graph.value(uri("jeraj"), SKOSXL.prefLabel), status) == ["provisional"]


def test_years_before_our_era_are_edtf(graph):
    assert (
        graph.value(uri("horatius#about"), RDAA.P50121)
        .n3()
        .startswith('"-0064"^^<http://id.loc.gov')
    )
    assert graph.value(uri("horatius#about"), LA.startYear) == Literal(-64)


def test_there_are_no_blank_nodes_and_no_empty_literals(graph):
    assert not [node for node in graph.all_nodes() if isinstance(node, BNode) or not str(node)]


def test_a_nomen_is_keyed_by_its_content(library):
    def nomen():
        return library.graph().value(None, LRM.E9A2, Literal("Kos, A."))

    library.build([marc("1", "100 1# $aKos, Ana", "400 1# $aKos, A.")])
    before = nomen()
    library.build([marc("1", "100 1# $aKos, Ana", "400 1# $aVrh, Ana", "400 1# $aKos, A.")])
    assert nomen() == before == uri("1#nomen-hoe7kq5f3u")  # published, so it may never change


def test_every_export_is_the_same_graph(built, graph):
    for syntax in ("ttl", "jsonld"):
        assert set(Graph().parse(data=built.export(syntax), format=SYNTAXES[syntax])) == set(graph)


def test_every_record_is_one_graph_in_every_format_and_together_they_are_the_export(built, graph):
    client, whole = built.client(), set()
    paths = [iri.removeprefix(BASE) for iri in graph.subjects(RDF.type, SKOS.Concept)]
    for path in (path for path in paths if "#" not in path):
        first, *rest = (
            set(Graph().parse(data=client.get(f"{path}.{suffix}").text, format=syntax))
            for suffix, syntax in SYNTAXES.items()
        )
        assert rest == [first] * 3
        whole |= first
    for scheme in graph.subjects(RDF.type, SKOS.ConceptScheme):
        whole |= set(Graph().parse(data=client.get(scheme.removeprefix(BASE)).text))
    assert whole == set(graph)


@settings(max_examples=40)
@given(
    st.text(
        st.sampled_from("\"'\\<>&\n\r\t\x7f\x85\u2028]^@{}é😀 a")
        | st.characters(exclude_categories=["Cc", "Cs", "Cn"])
    )
)
def test_any_text_comes_back_from_every_format(tmp_path_factory, text):
    text = unicodedata.normalize("NFC", f"a{text}z".replace("$", ""))
    text = text.replace("<<", "< ").replace(">>", "> ")  # MARC's non-sorting marks
    library = Library(tmp_path_factory.mktemp("text"))
    library.build(marc("1", f"100 1# $a{text}").as_marc())
    for suffix, syntax in SYNTAXES.items():
        graph = Graph().parse(
            data=library.client().get(f"/authority/1.{suffix}").data, format=syntax
        )
        assert texts(graph, uri("1"), SKOS.prefLabel) == [text]


def test_the_context_defines_just_the_terms_that_we_emit(graph):
    defined = {URIRef(expand(term["@id"])) for term in context().values() if isinstance(term, dict)}
    # A term whose own name is readable, and is taken by another, keeps its prefix.
    prefixed = {term for term in terms_of(graph) if term.startswith(str(SDO))}
    assert terms_of(graph) - prefixed - {DCTERMS.language, DCTERMS.type} == defined


def test_json_ld_is_compacted(built):
    document = json.loads(built.client().get("/authority/preseren.jsonld").text)
    assert document["@context"] == built.client().get("/context.jsonld").json["@context"]
    assert document["@graph"][0]["prefLabel"] == {"@value": "Prešeren, France", "@language": "sl"}


def test_our_own_terms_are_defined_and_used(graph):
    vocabulary = Graph().parse(ROOT / "vocab" / "lod-authority.ttl")
    assert {term for term in terms_of(graph) if term in LA} == set(
        vocabulary.subjects(RDFS.isDefinedBy)
    )


def test_terms_of_the_w3c_dublin_core_and_schema_org_exist(graph):
    for namespace in (DCTERMS, FOAF, OWL, RDF, RDFS, SDO, SKOS):
        used = {term for term in terms_of(graph) if term.startswith(str(namespace))}
        assert used and used <= set(dir(namespace))


@pytest.fixture(scope="module")
def published(corpus):
    """The outside vocabularies as their owners publish them, and the RDA terms still in force."""
    folder, schema = corpus / "data" / "vocabularies", Graph()
    for name in ("lrmer.ttl", "skos.nq", "skos-xl.nq", "agrelon.rdf", "rda-agent-object.rdf"):
        schema += read_rdf((folder / name).read_bytes(), folder / name)
    for name in ("rda-agent.csv", "rda-nomen.csv"):
        for row in csv.DictReader(io.StringIO((folder / name).read_text("utf-8"))):
            if "Published" in row.values():
                schema.add((URIRef(expand(row["*uri"])), RDF.type, RDF.Property))
    return schema


def test_every_outside_term_is_in_its_vocabulary(graph, published):
    elsewhere = tuple(map(str, (LA, DCTERMS, FOAF, OWL, RDF, RDFS, SDO)))  # tested above
    outside = {term for term in terms_of(graph) if not str(term).startswith(elsewhere)}
    assert len(outside) > 50
    assert [term for term in outside if (term, RDF.type, None) not in published] == []


def test_no_statement_goes_against_an_lrm_domain_or_range(graph, published):
    checked = 0
    for subject, predicate, value in graph:
        for node, side in ((subject, RDFS.domain), (value, RDFS.range)):
            wanted = published.value(predicate, side) if predicate in LRM else None
            if wanted:
                types = graph.objects(node, RDF.type)
                assert wanted in {
                    c for t in types for c in published.transitive_objects(t, RDFS.subClassOf)
                }
                checked += 1
    assert checked > 500
