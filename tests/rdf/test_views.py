import logging

import pytest
import skosify
from rdflib import RDF, RDFS, SDO, SH, SKOS, Graph, Literal, Namespace, URIRef

from lod_authority.rdf.reading import read_rdf
from lod_authority.rdf.resources import shapes_turtle
from tests.rdf.test_graph import LINKED, STATED, SYNTAXES, terms_of
from tests.rich_file import DESCRIPTIONS, PROFILES, RECORDS, SAMPLE
from tests.support import BASE, Library, marc, run, texts, uri

MADS = Namespace("http://www.loc.gov/mads/rdf/v1#")
VIEWS = ("skos", "schema", "mads")
PROFILE = "https://w3id.org/lod-authority/profile/"
RENAMED = marc("renamed", "110 2# $aNova šola", "510 2# $wa$aStara šola")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("views"))
    library.build(SAMPLE, RECORDS, [LINKED], [STATED, RENAMED])
    library.build(DESCRIPTIONS, options=PROFILES)
    library.build([{"id": "twice", "name": "Lewis Carroll"}])
    library.run("merge", "twice", "carroll")
    return library


def exported(library, view, syntax="nt"):
    return library.run("export", "--format", syntax, "--view", view).stdout


@pytest.fixture(scope="module")
def graphs(built):
    return {view: Graph().parse(data=exported(built, view), format="nt") for view in VIEWS}


def skosify_warnings(graph, caplog):
    with caplog.at_level(logging.WARNING):
        skosify.skosify(graph)
    return [message for message in caplog.messages if "loose concept" not in message]


@pytest.mark.parametrize("view", VIEWS)
def test_a_view_is_one_graph_in_every_format_and_its_records_make_it_up(built, graphs, view):
    whole = set(graphs[view])
    assert len(exported(built, view).splitlines()) == len(whole)
    for syntax in ("ttl", "jsonld"):
        text = exported(built, view, syntax)
        assert set(Graph().parse(data=text, format=SYNTAXES[syntax])) == whole
    client, served = built.client(), Graph()
    for (id_,) in built.sql("SELECT id FROM record WHERE live"):
        served.parse(data=client.get(f"/authority/{id_}.rdf?_profile={view}").data, format="xml")
    assert set(served) == {each for each in whole if not each[0].startswith(f"{BASE}/scheme/")}


@pytest.mark.parametrize(
    ("view", "label"),
    [("skos", SKOS.prefLabel), ("schema", SDO.name), ("mads", MADS.authoritativeLabel)],
)
def test_a_view_conforms_to_shapes_that_can_fail(built, graphs, view, label):
    assert "conforms" in built.run("validate", "--view", view).stdout
    shapes = Graph().parse(data=built.client().get(f"/shapes?_profile={view}").text)
    assert len(shapes) == len(Graph().parse(data=shapes_turtle(view)))
    unused = set(shapes.objects(None, SH.targetClass)) - set(graphs[view].objects(None, RDF.type))
    assert unused == set()
    broken = graphs[view] + Graph()
    broken.remove((uri("preseren"), label, None))
    result = run("validate", built.file(broken.serialize(format="nt"), ".nt"), "--view", view)
    assert result.exit_code == 1 and result.stdout.startswith(f"{uri('preseren')}: ")


def test_plain_skos_has_one_concept_for_each_record_and_passes_skosify(built, graphs, caplog):
    graph = graphs["skos"]
    ids = {uri(id_) for (id_,) in built.sql("SELECT id FROM record WHERE live")}
    assert set(graph.subjects(RDF.type, SKOS.Concept)) == ids
    assert not [subject for subject in graph.subjects() if "#" in subject]
    assert {str(label) for label in built.graph().objects(None, SKOS.prefLabel)} <= set(
        texts(graph, None, SKOS.prefLabel | SKOS.altLabel)
    )
    assert (uri("goethe"), SKOS.closeMatch, URIRef("http://viaf.org/viaf/24602065")) in graph
    assert skosify_warnings(graph + Graph(), caplog) == []


def test_schema_org_has_its_own_terms_alone(graphs):
    graph, about = graphs["schema"], uri("linked#about")
    assert terms_of(graph) <= set(dir(SDO))
    assert graph.value(uri("linked"), SDO.mainEntity) == about
    assert texts(graph, about, SDO.birthPlace / SDO.name) == ["Ptuj"]
    assert texts(graph, about, ~SDO.creator / SDO.name) == ["Pesmi"]
    assert texts(graph, uri("preseren#about"), SDO.birthDate) == ["1800-12-03"]
    assert (uri("horatius#about"), SDO.birthDate, None) not in graph


def test_mads_has_authorities_variants_and_real_world_objects(graphs):
    graph, record = graphs["mads"], uri("preseren")
    assert set(graph.objects(record, RDF.type)) == {MADS.Authority, MADS.PersonalName}
    assert graph.value(record, MADS.authoritativeLabel) == Literal("Prešeren, France", lang="sl")
    assert "Prescheren, Franz" in texts(graph, record, MADS.hasVariant / MADS.variantLabel)
    assert texts(graph, record, MADS.identifiesRWO / MADS.occupation / RDFS.label) == ["pesnik"]
    assert (uri("slavisti"), RDF.type, MADS.ConferenceName) in graph
    earlier = MADS.hasEarlierEstablishedForm / MADS.authoritativeLabel
    assert texts(graph, uri("renamed"), earlier) == ["Stara šola"]


def test_every_term_of_mads_and_skos_is_in_its_vocabulary(graphs, corpus):
    for view, namespace, name in (("mads", MADS, "madsrdf.nq"), ("skos", SKOS, "skos.nq")):
        path = corpus / "data" / "vocabularies" / name
        published = set(read_rdf(path.read_bytes(), path).subjects(RDF.type))
        used = {term for term in terms_of(graphs[view]) if term.startswith(str(namespace))}
        assert len(used) > 10 and used - published == set()


@pytest.mark.parametrize(
    ("parameters", "header", "view"),
    [
        ("", "", "full"),
        ("?_profile=skos", "", "skos"),
        (f"?_profile=<{PROFILE}mads>", f"<{PROFILE}skos>", "mads"),
        ("", f"<{PROFILE}skos>;q=0.5, <{PROFILE}mads>;q=0.8", "mads"),
        ("", "<urn:other>, <http://schema.org>;q=0.1", "schema"),
        ("", f"<urn:other>, <{PROFILE}skos>;q=0", "full"),
    ],
)
def test_a_view_is_chosen_by_parameter_or_header(built, parameters, header, view):
    client = built.client()
    answer = client.get(f"/authority/preseren{parameters}", headers={"Accept-Profile": header})
    assert answer.headers["Link"] == f'<{PROFILE}{view}>; rel="profile"'
    assert "Accept-Profile" in answer.vary
    assert answer.data == client.get(f"/authority/preseren.ttl?_profile={view}").data
    assert answer.data == client.get(answer.headers["Content-Location"].removeprefix(BASE)).data


def test_the_views_are_listed_and_a_wrong_one_is_refused(built):
    client = built.client()
    listed = client.get("/authority/preseren?_profile=alt")
    assert [each["token"] for each in listed.json["profiles"]] == ["full", *VIEWS]
    assert listed.headers["Link"].count('rel="alternate"') == 3
    typed = client.get("/authority/preseren?_profile=skos&_mediatype=application/ld+json")
    assert typed.mimetype == "application/ld+json"
    assert (
        client.get("/authority/twice?_profile=skos").location == f"{uri('carroll')}?_profile=skos"
    )
    for wrong in ("_profile=dc", "_profile=skos&_mediatype=text/html"):
        assert client.get(f"/authority/preseren?{wrong}").status_code == 400
    for syntax, view, said in (("nt", "dc", "choose from full"), ("csv", "skos", "is for RDF")):
        result = run("export", "--store", built.store, "--format", syntax, "--view", view)
        assert result.exit_code == 2 and said in result.stderr
