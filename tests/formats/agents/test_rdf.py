import json
import socket

import pytest
from rdflib import RDFS, SDO, Graph, Literal, URIRef

from tests.formats.agents.support import PREFIXES, reviews, said
from tests.support import Library, uri

SYNTAXES = ("turtle", "nt", "xml", "pretty-xml", "json-ld")
VOCABULARIES = {
    "skos": """:a a skos:Concept; skos:prefLabel "Kos, Ana, 1900-1980"@sl; skos:altLabel "Vrh, Ana";
        skos:exactMatch <http://viaf.org/viaf/123>; foaf:focus :a-self .
        :a-self a foaf:Person; schema:birthDate "1900-05-01"; schema:birthPlace "Bled" .""",
    "mads": """:a a mads:PersonalName, mads:Authority;
        mads:authoritativeLabel "Kos, Ana, 1900-1980";
        mads:hasVariant [ a mads:PersonalName, mads:Variant; mads:variantLabel "Vrh, Ana" ];
        mads:hasExactExternalAuthority <http://viaf.org/viaf/123>;
        mads:identifiesRWO [ a mads:RWO; mads:birthDate "1900-05-01"; mads:birthPlace :bled ] .
        :bled a mads:Geographic, mads:Authority; mads:authoritativeLabel "Bled" .
        <http://viaf.org/viaf/123> a mads:PersonalName; mads:authoritativeLabel "Kos, A." .""",
    "gnd": """:a a gndo:DifferentiatedPerson; gndo:preferredNameForThePerson "Kos, Ana, 1900-1980";
        gndo:preferredNameEntityForThePerson [ gndo:forename "Ana"; gndo:surname "Kos" ];
        gndo:variantNameForThePerson "Vrh, Ana"; owl:sameAs <http://viaf.org/viaf/123>;
        gndo:dateOfBirth "1900-05-01"; gndo:placeOfBirth :bled .
        :bled gndo:preferredNameForThePlaceOrGeographicName "Bled" .""",
    "foaf": """:a a foaf:Person; foaf:givenName "Ana"; foaf:familyName "Kos"; foaf:name "Ana Kos";
        foaf:nick "Ana Vrh"; owl:sameAs <http://viaf.org/viaf/123>;
        schema:birthDate "1900-05-01"; schema:birthPlace [ rdfs:label "Bled" ] .""",
    "schema": """:a a schema:Person; schema:name "Ana Kos"; schema:alternateName "Ana Vrh";
        schema:identifier [ a schema:PropertyValue; schema:propertyID "VIAF"; schema:value "123" ];
        schema:birthDate "1900-05-01";
        schema:birthPlace [ a schema:Place; schema:name "Bled" ] .""",
}


@pytest.mark.parametrize("syntax", SYNTAXES)
@pytest.mark.parametrize("vocabulary", VOCABULARIES)
def test_every_vocabulary_is_read_in_every_syntax(library, vocabulary, syntax):
    graph = Graph().parse(data=PREFIXES + VOCABULARIES[vocabulary], format="turtle")
    assert library.build(graph.serialize(format=syntax)).problems == []
    is_formed = vocabulary in ("foaf", "schema")
    assert library.headings() == {"a": "Kos, Ana" if is_formed else "Kos, Ana, 1900-1980"}
    record = said(library, "a")
    kept = [record[key] for key in ("kind", "birth", "birthplace", "variant", "viaf")]
    assert kept == ["person", ["1900-05-01"], ["Bled"], ["Vrh, Ana"], ["123"]]


def test_the_note_of_a_citation_is_not_left_out_in_silence(library):
    built = library.build(
        PREFIXES
        + """:a a mads:PersonalName, mads:Authority; mads:authoritativeLabel "Kos, Ana";
          mads:hasSource [ mads:citationSource "Pesmi, 1930"; mads:citationNote "(A. Kos)" ] ."""
    )
    assert said(library, "a")["source"] == ["Pesmi, 1930"]
    assert ["citationNote (1)" in each for each in built.problems] == [True]


def test_relations_lead_to_records_and_private_data_stays_out(library):
    built = library.build(
        PREFIXES
        + """:a a schema:Person; schema:name "Ana Kos"; schema:spouse :b; schema:memberOf :c;
          foaf:mbox <mailto:ana@example.org>;
          schema:address [ schema:streetAddress "Stari trg 11" ];
          schema:description "Doma na naslovu Stari trg 11."; schema:award "Nagrada";
          foaf:knows <https://example.net/eva> .
        :b a schema:Person; schema:name "Jan Vrh" .
        :c a schema:Organization; schema:name "Glasbena matica" .
        <https://example.net/eva> a foaf:Person; foaf:name "Eva Zor" .
        :d a schema:Book; schema:name "Pesmi" ."""
    )
    assert library.headings() == {"a": "Kos, Ana", "b": "Vrh, Jan", "c": "Glasbena matica"}
    record = said(library, "a")
    assert (record["spouse"], record["member-of"]) == (["b"], ["c"])
    assert record["associated"] == ["Zor, Eva"]
    assert "ana@" not in library.export() and "Stari trg" not in library.export()
    left = "Book [no agent] (1), mbox [private] (1), address [private] (1), award (1)"
    assert built.problems[0].endswith(f"Person [kept only as a related name] (1), {left}")


def test_a_concept_without_a_class_of_agent_is_guessed_or_skipped(library):
    labels = {"a": "Kos, Ana", "b": "Zarja Company", "c": "čebelarstvo"}
    lines = (f':{key} a skos:Concept; skos:prefLabel "{text}" .\n' for key, text in labels.items())
    built = library.build(PREFIXES + "".join(lines))
    assert built.counts == {"created": 2, "skipped": 1}
    assert [note.split()[-1] for note in reviews(built)] == ["person.", "body."]
    assert "skipped as a topic" in built.problems[0]


def test_a_cluster_of_several_services_is_one_record(library):
    library.build(
        PREFIXES
        + """:a a schema:Person; schema:name "Ana Kos" .
        :x a skos:Concept; skos:prefLabel "Kos, Anna"; foaf:focus :a .
        :y a skos:Concept; skos:prefLabel "Kosová, Ana"; foaf:focus :a ."""
    )
    assert library.headings() == {"a": "Kos, Ana"}
    assert said(library, "a")["variant"] == ["Kos, Anna", "Kosová, Ana"]


def test_addresses_that_end_alike_give_different_ids(library):
    library.build(
        PREFIXES
        + """<https://example.org/person/1#me> a foaf:Person; foaf:name "Ana Kos" .
        <https://example.org/org/1> a foaf:Organization; foaf:name "Glasbena matica" ."""
    )
    assert set(library.headings()) == {"person-1", "org-1"}


def test_a_context_is_never_fetched(library):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        address = f"http://127.0.0.1:{server.getsockname()[1]}/context"
        context = [address, {"@version": 1.1, "@import": address}]
        lines = [{"@context": context, "id": "a", "type": "Person", "name": "Ana Kos"}]
        lines += [{"@context": address, "@id": "b", "@type": "Person", "name": "Jan Vrh"}]
        assert library.build(lines).problems == []
        with pytest.raises(BlockingIOError):
            server.accept()
    assert library.headings() == {"a": "Kos, Ana", "b": "Vrh, Jan"}


def test_a_context_may_follow_its_graph(library):
    graph = [{"@id": "https://example.org/a", "@type": "f:Person", "ime": "Ana Kos"}]
    context = {"f": "http://xmlns.com/foaf/0.1/", "ime": "f:name"}
    library.build(json.dumps({"@graph": graph, "@context": context}, indent=2))
    assert library.headings() == {"a": "Kos, Ana"}


def test_a_long_text_may_hold_full_stops_and_quotes(library):
    note = 'Prva.\n# Druga "vrsta".\nTretja.'
    library.build(
        f'{PREFIXES}:a a foaf:Person; # a comment.\n schema:description """{note}""";\n'
        ' foaf:name "Ana Kos". # the end'
    )
    assert said(library, "a")["note"] == [" ".join(note.split())]


@pytest.mark.parametrize("syntax", ["ttl", "nt", "jsonld"])
def test_our_own_export_gives_its_headings_again(library, tmp_path, syntax):
    rows = [{"id": "p1", "name": "Ana Kos", "birth": "1900"}]
    library.build([*rows, {"id": "b1", "name": "Glasbena matica", "kind": "body"}])
    (tmp_path / "other").mkdir()
    other = Library(tmp_path / "other")
    assert other.build(library.export(syntax)).counts == {"created": 2}
    assert other.headings() == library.headings()
    assert (said(other, "p1")["birth"], said(other, "b1")["kind"]) == (["1900"], "body")


def test_an_agent_without_a_name_is_rejected(library):
    built = library.build(PREFIXES + ':a a foaf:Person .\n:b a foaf:Person; foaf:name "Jan Vrh" .')
    assert built.problems == ["record 1 (a): the record has no name"]


def test_rdf_without_agents_is_refused_by_name(library):
    built = library.build(PREFIXES + ':d a schema:Book; schema:name "Pesmi" .')
    assert built.status == 2
    assert "is RDF, but describes no person or body" in built.stderr


def test_places_occupations_and_relations_without_a_label_are_kept_as_iris(library):
    gnd = "https://d-nb.info/gnd/"
    built = library.build(
        PREFIXES
        + f"""@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
        :a a gndo:DifferentiatedPerson; gndo:preferredNameForThePerson "Kos, Ana";
            gndo:placeOfBirth <{gnd}4031483-2>; gndo:placeOfDeath <https://sws.geonames.org/3196359/>;
            gndo:professionOrOccupation [ a rdf:Seq; rdf:_1 <{gnd}4131826-2>; rdf:_2 "poet" ];
            schema:nationality <https://example.org/lands/x>; schema:spouse <{gnd}118540238>;
            foaf:knows <{gnd}118607626>; gndo:pseudonym <{gnd}118514768> ."""
    )
    assert built.counts == {"created": 1} and not built.problems and not reviews(built)
    assert "left out" not in built.stderr
    graph, about = library.graph(), uri("a#about")
    assert set(graph.objects(about, SDO.birthPlace)) == {URIRef(f"{gnd}4031483-2")}
    assert set(graph.objects(about, SDO.hasOccupation)) == {URIRef(f"{gnd}4131826-2")}
    assert Literal("Ljubljana") in graph.objects(graph.value(about, SDO.deathPlace), RDFS.label)
    assert (about, None, URIRef("https://example.org/lands/x")) in graph
    related = {each for node in graph.objects(about) for each in graph.objects(node, RDFS.seeAlso)}
    assert related == {URIRef(gnd + each) for each in ("118540238", "118607626", "118514768")}
    words = [str(each) for each in graph.objects(about) if isinstance(each, Literal)]
    assert "poet" in words and not any("http" in each for each in words)
    page = library.client().get("/authority/a", headers={"Accept": "text/html"})
    assert f'href="{gnd}4031483-2"' in page.text


def test_an_address_alone_never_reaches_the_rules(library):
    built = library.build(
        PREFIXES + ':a a foaf:Person; foaf:name "Ana Kos"; schema:birthPlace :bled .'
    )
    assert (built.problems, library.headings()) == ([], {"a": "Kos, Ana"})
    assert said(library, "a")["birthplace"] == ["https://example.org/names/bled"]
