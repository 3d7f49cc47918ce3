"""Things in place of strings: labels, shared IRIs, and the URIs of other authority files."""

import gzip

import pytest
from rdflib import FOAF, OWL, RDF, RDFS, SDO, SKOS, Graph, Literal, Namespace, URIRef

from lod_authority import query
from tests.publish.test_changes import by_sparql, check_counts
from tests.support import LRM, RDAA, Library, marc, texts, uri
from tests.test_docs import example, page

COUNTRY = Namespace("http://publications.europa.eu/resource/authority/country/")
LANGUAGE = Namespace("http://publications.europa.eu/resource/authority/language/")
RDAO = Namespace("http://rdaregistry.info/Elements/a/object/")
KRAKOW = URIRef("https://sws.geonames.org/3094802/")
TABLE = """id,name,birth,gender,birth place,country,language
t1,Zofia Nowak,1880,ž,Krakov,Poljska,pl
t2,Jan Nowak,1880,m,"Krakov, Poljska",,
t3,Anna Nowak,1890,,"Krakov, Poljska",,
t4,Ewa Nowak,1920,ž,"Varšava, Poljska",,
"""
RECORDS = [
    marc("c1", "100 1# $aLis, Ewa,$d1850-", "370 ## $aKrakov, Polsko$cPolsko", "375 ## $ažena"),
    marc("l1", "100 1# $aLis, Ida,$d1860-", "370 ## $aZalipie Dolne (Poland)", "375 ## $aFemales"),
    marc("l2", "100 1# $aLis, Ola,$d1870-", "370 ## $aPoland", "375 ## $afemale", "377 ## $apol"),
    marc("l3", "100 1# $aLis, Una,$d1870-", "370 ## $aRome (Italy)$cPoland", "375 ## $aWomen"),
    marc("b1", "110 2# $aTeatr Stary", "370 ## $cPoland$eKraków (Poland)"),
    marc("p1", "151 ## $aKraków (Poland)"),
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("links"))
    assert library.build(TABLE, RECORDS).counts == {"created": 10}
    return library


@pytest.fixture(scope="module")
def graph(built):
    return built.graph()


def test_the_thing_has_a_label_a_schema_org_class_and_the_parts_of_its_name(graph):
    person, body = uri("t1#about"), uri("b1#about")
    assert set(graph.objects(person, RDF.type)) == {LRM.E7, SDO.Person}
    assert set(graph.objects(body, RDF.type)) == {LRM.E8, SDO.Organization}
    assert graph.value(person, RDFS.label) == graph.value(uri("t1"), SKOS.prefLabel)
    assert texts(graph, person, SDO.givenName | SDO.familyName) == ["Nowak", "Zofia"]


@pytest.mark.parametrize(
    ("heading", "surname", "forename"),
    [
        ("100 1# $aBeethoven, Ludwig van,$d1770-1827", ["Beethoven"], ["Ludwig"]),
        ("100 1# $aTolkien, J. R. R.$q(John Ronald Reuel)", ["Tolkien"], ["J. R. R."]),
        ("100 ## $aMorwood, James.", ["Morwood"], ["James"]),
        ("100 1# $aSmith,$cMrs.", ["Smith"], []),
        ("100 0# $aJohn,$cof Salisbury", [], []),
        ("100 3# $aNovák (Family)", [], []),
    ],
)
def test_a_name_is_split_only_where_its_heading_splits_it(library, heading, surname, forename):
    library.build([marc("1", heading)], options=["--no-sparql", "--no-dumps"])
    graph = library.graph()
    assert texts(graph, uri("1#about"), SDO.familyName) == surname
    assert texts(graph, uri("1#about"), SDO.givenName) == forename


def test_tables_and_marc_meet_in_the_same_iris_beside_their_strings(graph):
    assert set(graph.subjects(SDO.birthPlace, KRAKOW)) == {
        uri(f"{each}#about") for each in ("t1", "t2", "t3", "c1")
    }
    assert len(set(graph.subjects(RDAO.P50097, COUNTRY.POL))) == 3
    assert len(set(graph.subjects(SDO.knowsLanguage, LANGUAGE.POL))) == 2
    assert texts(graph, uri("c1#about"), RDAA.P50116 | RDAA.P50097) == ["Polsko", "žena"]
    assert set(graph.objects(uri("b1#about"), RDAO.P50338)) == {KRAKOW, COUNTRY.POL}
    assert set(graph.objects(uri("b1#about"), LRM.R33 / OWL.sameAs)) == {KRAKOW, COUNTRY.POL}
    assert (uri("p1#about"), OWL.sameAs, KRAKOW) in graph


def test_a_gender_is_never_inferred(graph):
    assert (uri("t3#about"), SDO.gender, None) not in graph


def test_the_manuals_query_counts_the_women_born_in_poland(built):
    counting = example(page("graph"), "sparql")
    assert query(built.store, counting).split() == ["women", "4"]


def test_the_snapshot_and_the_dumps_describe_each_shared_iri_once(built, graph):
    assert (KRAKOW, SDO.containedInPlace, COUNTRY.POL) in graph
    assert round(graph.value(KRAKOW, SDO.latitude).value) == 50
    assert (COUNTRY.POL, RDFS.label, Literal("Poljska", lang="sl")) in graph
    client = built.client()
    dump = gzip.decompress(client.get("/dumps/authority.nt.gz", buffered=True).data).decode()
    assert sorted(dump.splitlines()) == sorted(set(built.export().splitlines()))
    assert by_sparql(client) == set(graph)


def test_a_shared_iri_and_a_stated_label_go_with_their_last_record(library):
    def poet(id_, word, place):
        job = f"374 ## $a{word}$0http://example.org/poets"
        return marc(id_, f"100 1# $aKos, {id_}", job, f"370 ## $a{place}")

    library.build([poet("A", "Poets", "Kraków (Poland)"), poet("B", "Bards", "Łódź (Poland)")])
    client, poets = library.client(), URIRef("http://example.org/poets")
    assert (uri("A#about"), SDO.hasOccupation, poets) in library.graph()
    for gone, labels, poland in (("B", ["Poets"], True), ("A", [], False)):
        library.run("withdraw", gone)
        graph = library.graph()
        assert by_sparql(client) == set(graph)
        assert texts(graph, poets, RDFS.label) == labels
        assert ((COUNTRY.POL, None, None) in graph) == poland
        check_counts(client, graph)


def test_a_stated_geonames_id_outranks_the_words(library):
    library.build([marc("1", "100 1# $aKos, A", f"370 ## $aCambridge (England)$1{KRAKOW}")])
    graph = library.graph()
    assert list(graph.objects(uri("1#about"), SDO.birthPlace)) == [KRAKOW]
    assert texts(graph, KRAKOW, RDFS.label) == ["Kraków"]


LC, IDREF, BNF = "http://id.loc.gov/", "http://www.idref.fr/", "https://data.bnf.fr/ark:/12148/"
NKC = "https://aleph.nkp.cz/F/?func=find-c&local_base=aut&ccl_term=ica="
NSK = "http://katalog.nsk.hr/F/?func=direct&local_base=nsk10&doc_number="
GND, LIBRIS = "https://d-nb.info/gnd/118540238", "https://libris.kb.se/tr574vdc33gk2cc"


def outside(graph, id_):
    """The links of the record, of the thing, and to pages."""
    record, about = uri(id_), uri(f"{id_}#about")
    links = ((record, SKOS.exactMatch), (about, OWL.sameAs), (record, RDFS.seeAlso))
    return tuple(" ".join(texts(graph, *each)) for each in links)


def test_an_imported_record_links_to_its_agency(library):
    expected = {
        ("DLC", "n79022935"): (f"{LC}authorities/names/n79022935", f"{LC}rwo/agents/n79022935", ""),
        ("Abes", "026677636"): (f"{IDREF}026677636", f"{IDREF}026677636/id", ""),
        ("FR-751131015", "FRBNF118880920"): (f"{BNF}cb11888092r", f"{BNF}cb11888092r#about", ""),
        ("SE-LIBR", "tr574vdc33gk2cc"): (LIBRIS, f"{LIBRIS}#it", ""),
        ("FI-NL", "000012345"): ("", "http://urn.fi/URN:NBN:fi:au:finaf:000012345", ""),
        ("CZ PrNK", "jk01010001"): ("", "", f"{NKC}jk01010001"),
        ("HR-ZaNSK", "000010283"): ("", "", f"{NSK}000010283"),
        ("DLC", "104"): ("", "", ""),  # a local system's number on a copied record
        ("OSt", "n79022936"): ("", "", ""),
    }
    records = [marc(id_, f"100 1# $aKos, {id_}", agency=agency) for agency, id_ in expected]
    library.build(records, options=["--id-prefix", "x"])
    graph = library.graph()
    assert {key: outside(graph, f"x{key[1]}") for key in expected} == expected


def test_a_title_of_lc_is_no_agent(library):
    library.build([marc("7", "010 ## $an  79022935 ", "130 #0 $aBeowulf", agency="DLC")])
    assert outside(library.graph(), "7") == (f"{LC}authorities/names/n79022935", "", "")


def test_stated_identifiers_link_likewise(library):
    row = {"id": "t", "name": "Ana Kos", "gnd": "118540238", "nkc": "jk01010001"}
    stated = marc("m", "100 1# $aVrh, Eva", f"024 7# $a{LIBRIS}$2uri", "024 7# $aany text$2gnd")
    library.build([row], [stated])
    graph = library.graph()
    assert outside(graph, "t") == (f"{GND}/about", GND, f"{NKC}jk01010001")
    assert outside(graph, "m") == (LIBRIS, f"{LIBRIS}#it", "")


def test_pages_images_and_works_are_things(library):
    site = "https://example.org/kos"
    library.build([{"id": "t", "name": "Ana Kos", "url": site, "image": site, "works": "Pesmi"}])
    graph, about = Graph().parse(data=library.client().get("/authority/t").text), uri("t#about")
    assert graph.value(about, FOAF.page) == graph.value(about, FOAF.depiction) == URIRef(site)
    assert texts(graph, about, LRM.R5i / RDFS.label) == ["Pesmi"]
