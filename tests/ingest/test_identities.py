"""Several profiles, several identities, and relations between records."""

import pytest
from rdflib import FOAF, OWL, RDF, SKOS, URIRef

from lod_authority import validate_store
from tests.support import BASE, LRM, RDAA, marc, texts, uri

BOTH = ["--profile", "si-znacka", "--profile", "hr-kam"]
KAM = ["--profile", "hr-kam"]
SPOUSE = URIRef("https://d-nb.info/standards/elementset/agrelon#hasSpouse")
PEN = {"name": "Vuk Noćni", "type": "pseudonym", "uses": 2, "id": "pen"}
AUTHOR = {"id": "1", "birth": 1950, "forms": [{"name": "Ivo Horvat", "uses": 9}, PEN]}


def partner(id_, name, **form):
    joint = {"name": "Braća Brzić", "surname": "Brzić", "type": "joint-pseudonym", "uses": 5} | form
    return {"id": id_, "birth": 1950, "forms": [{"name": name, "uses": 1}, joint]}


def test_one_agent_has_each_codes_heading_side_by_side(library):
    library.build([AUTHOR], options=BOTH)
    graph = library.graph()
    assert library.headings() == {
        "1": "Horvat, Ivo",
        "1#hr-kam": "Horvat, Ivo, 1950-",
        "pen": "Noćni, Vuk, 1950-",
    }
    assert set(graph.objects(None, FOAF.focus)) == {uri("1#about")}
    assert graph.value(uri("1#hr-kam"), SKOS.prefLabel).language == "hr"
    assert texts(graph, uri("1"), SKOS.altLabel) == ["Noćni, Vuk"]
    assert texts(graph, uri("pen"), SKOS.inScheme) == [f"{BASE}/scheme/hr-kam"]
    assert validate_store(library.store, engine="pyshacl").conforms
    page = library.client().get("/authority/1.html").text
    assert '<section id="hr-kam">' in page and "/rules/hr-kam/5.3" in page


def test_codes_that_choose_different_names_still_share_the_record(library):
    forms = [{"name": "Ivo Kos", "uses": 1}, PEN | {"uses": 5, "id": None}]
    row = {"id": "1", "country": "SI", "forms": forms}
    library.build([row], options=["--profile", "si-znacka", "--profile", "hr-ppiak"])
    assert library.headings() == {"1": "Kos, Ivo", "1#hr-ppiak": "Noćni, Vuk"}


def test_a_store_is_built_under_its_last_profiles_unless_others_are_given(library):
    library.build([AUTHOR], options=BOTH)
    assert library.build([AUTHOR]).counts == {"unchanged": 1}
    library.build([AUTHOR], options=["--profile", "si-znacka"])
    assert library.headings() == {"1": "Horvat, Ivo"}
    assert library.client().get("/authority/pen").location == str(uri("1"))


def test_a_joint_pseudonym_is_one_collective_agent(library):
    rows = [partner("1", "Ivo Horvat", id="duo"), partner("2", "Ante Marić", id="duo")]
    built = library.build(rows, options=KAM)
    graph = library.graph()
    assert (built.counts, built.report["review"]) == ({"created": 2}, [])
    assert library.headings() == {
        "1": "Horvat, Ivo, 1950-",
        "2": "Marić, Ante, 1950-",
        "duo": "Brzić, Braća",
    }
    assert graph.value(uri("duo#about"), RDF.type) == LRM.E8
    assert set(graph.objects(uri("duo#about"), LRM.R30i)) == {uri("1#about"), uri("2#about")}
    assert graph.value(uri("2#about"), LRM.R30) == uri("duo#about")
    alternate = graph.value(uri("2#about"), RDAA.P50428)
    assert texts(graph, alternate, LRM.E9A2) == ["Brzić, Braća"]
    assert validate_store(library.store, engine="pyshacl").conforms
    assert library.build(rows).counts == {"unchanged": 2}


def test_without_an_id_a_joint_pseudonym_is_joined_by_name_and_goes_to_review(library):
    library.build([partner("1", "Ivo Horvat")], options=KAM)
    built = library.build([partner("2", "Ante Marić")])
    assert list(library.headings().values()).count("Brzić, Braća") == 1
    assert "joined by the pseudonym alone" in built.report["review"][0]["message"]


def test_a_joint_pseudonym_lasts_while_one_bearer_has_it(library):
    rows = [partner("1", "Ivo Horvat", id="duo"), partner("2", "Ante Marić", id="duo")]
    library.build(rows, options=KAM)
    library.build([{"id": "1", "name": "Ivo Horvat", "birth": 1950}])
    assert list(library.graph().objects(uri("duo#about"), LRM.R30i)) == [uri("2#about")]
    library.build([{"id": "2", "name": "Ante Marić", "birth": 1950}])
    assert library.client().get("/authority/duo").status_code == 410


def test_a_joint_pseudonym_cannot_take_another_records_id(library):
    built = library.build(
        [{"id": "duo", "name": "Ana Kos"}, partner("1", "Ivo Horvat", id="duo")], options=KAM
    )
    assert "the id duo of a joint pseudonym is that of another record" in built.problems[0]
    assert library.headings() == {"duo": "Kos, Ana"}


def test_a_person_who_turns_out_to_be_a_pseudonym_keeps_the_published_uris(library):
    library.build([{"id": "pen", "name": "Vuk Noćni"}], options=KAM)
    for _ in range(2):
        assert library.build([AUTHOR]).problems == []
        graph = library.graph()
        assert graph.value(uri("pen"), FOAF.focus) == uri("1#about")
        assert graph.value(uri("pen#about"), OWL.sameAs) == uri("1#about")


def test_an_imported_pseudonym_is_its_bearer_unless_it_is_shared(library):
    real = "500 1# $wr$iReal identity:$a"
    library.build(
        [
            marc("a", "100 1# $aKos, Jan"),
            marc("b", "100 1# $aVrh, Ana"),
            marc("own", "100 1# $aHora, Petr", real + "Kos, Jan"),
            marc("shared", "100 1# $aDva, Eva", real + "Kos, Jan", real + "Vrh, Ana"),
        ]
    )
    assert list(library.graph().subject_objects(OWL.sameAs)) == [(uri("own#about"), uri("a#about"))]


@pytest.mark.parametrize(
    ("kind", "relation", "forth", "back"),
    [
        ("person", "spouse", SPOUSE, SPOUSE),
        ("body", "successor", LRM.R32, LRM.R32i),
        ("body", "member-of", LRM.R30, LRM.R30i),
        ("body", "associated", LRM.R1, LRM.R1),
    ],
)
def test_relations_are_reciprocal_for_as_long_as_they_are_stated(
    library, kind, relation, forth, back
):
    first = {"id": "1", "kind": kind, "name": "Ana Kos"}
    library.build([first | {"related": [{"relation": relation, "id": "2"}]}])
    library.build([{"id": "2", "kind": kind, "name": "Jan Vrh"}])
    graph = library.graph()
    assert (uri("1#about"), forth, uri("2#about")) in graph
    assert (uri("2#about"), back, uri("1#about")) in graph
    assert graph.value(uri("2"), SKOS.related) == uri("1")
    library.sql("UPDATE record SET modified = '2000'")
    library.build([first])
    assert library.graph().value(uri("2"), SKOS.related) is None
    assert library.sql("SELECT id FROM record WHERE modified = '2000'") == []


def test_a_subordinate_body_and_its_parent_know_each_other(library):
    library.build("id,kind,name,parents\n1,body,Knjižnica,Planinska zveza\n2,body,Planinska zveza,")
    assert library.graph().value(uri("2#about"), LRM.R31) == uri("1#about")


def test_a_reference_by_name_finds_the_right_namesake_or_none(library):
    def wife(id_, **facts):
        return {
            "id": id_,
            "name": f"Ana {id_}",
            "related": [{"relation": "spouse", "name": "Jan Kos"} | facts],
        }

    husbands = [{"id": "old", "name": "Jan Kos", "birth": 1900}, {"id": "bare", "name": "Jan Kos"}]
    library.build([*husbands, wife("Vrh", birth=1900), wife("Breg")])
    graph = library.graph()
    assert graph.value(uri("Vrh"), SKOS.related) == uri("old")
    assert graph.value(uri("Breg"), SKOS.related) is None


def test_a_parent_is_found_by_its_name_as_given(library):
    library.build(
        "id,kind,name,country,place,parents\n"
        "1,body,Fakulteta za šport,SI,Kranj,Univerza v Kranju\n2,body,Univerza v Kranju,SI,,\n"
    )
    assert (uri("2#about"), LRM.R31, uri("1#about")) in library.graph()


def test_a_reference_leads_to_another_source_by_name_and_year(library):
    imported = [marc("m1", "100 1# $aKos, Jan,$d1950-"), marc("m2", "100 1# $aVrh, Ivo")]
    table = "id,name,spouse\n1,Eva Kos,Jan Kos {birth=1950}\n2,Ida Vrh,Ivo Vrh\n"
    library.build(imported, table)
    assert set(library.graph().subjects(SKOS.related)) == {uri("1"), uri("m1")}


def test_an_id_that_leads_nowhere_goes_to_review(library):
    built = library.build("id,name,country,spouse\n1,Jan Kos,SI,{id=99}\n")
    assert ["the id 99" in each["message"] for each in built.report["review"]] == [True]
