"""A name that goes through the rules keeps its relations, and what it has by address alone."""

import pytest

from tests.formats.agents.support import PREFIXES, eac, entry, person, said, tei

W = "http://www.wikidata.org/entity/"
ANA = f"""{PREFIXES}
:ana a schema:Person ; schema:givenName "Ana" ; schema:familyName "Kos" ;
  schema:birthPlace <{W}Q11> ; schema:deathPlace <{W}Q12> ; schema:nationality <{W}Q13> ;
  schema:memberOf <{W}Q14> ; schema:spouse <{W}Q15> ; foaf:knows <{W}Q16> ;
  schema:affiliation <{W}Q17> .
<{W}Q12> a schema:Place ; rdfs:label "Zgornja Vas" .
"""


def test_addresses_reach_the_graph_the_page_and_marc(library):
    assert library.build(ANA).problems == []
    ana = said(library, "ana")
    assert (ana["birthplace"], ana["deathplace"]) == ([f"{W}Q11"], ["Zgornja Vas"])
    assert (ana["country"], ana["member-of"]) == ([f"{W}Q13"], [f"{W}Q14"])
    page = library.client().get("/authority/ana", headers={"Accept": "text/html"}).text
    graph, marc = library.export(), library.export("marcxml")
    for number in range(11, 18):
        assert f"<{W}Q{number}>" in graph
        assert f'<subfield code="0">{W}Q{number}<' in marc
        assert f"{W}Q{number}" in page or number == 12
    assert "iso3166" not in marc and "Kos" in library.export("unimarcxml")


def test_they_outlast_an_update_from_a_table_and_from_our_own_export(library):
    library.build(ANA)
    before = said(library, "ana")
    assert library.build(library.export("csv")).problems == []
    library.build("id,name,birth\nana,Ana Kos,1900\n")
    assert said(library, "ana") == before | {"birth": ["1900"]}


def test_they_are_held_back_beside_a_secret_name(library):
    forms = [{"name": "Ana Kos", "secret": True}, {"name": "Eva Vrh", "type": "pseudonym"}]
    related = [{"relation": "spouse", "name": "Jan Zima", "iri": f"{W}Q2"}]
    iris = [{"of": "birth_place", "iri": f"{W}Q1"}]
    built = library.build([{"id": "p1", "forms": forms, "related": related, "iris": iris}])
    assert sum("held back" in problem for problem in built.problems) == 2
    assert "Zima" in library.export() and W not in library.export() + library.export("marcxml")


@pytest.mark.parametrize(
    "faulty", [f"{W}Q1", {"of": "height", "iri": f"{W}Q1"}, {"of": "place", "iri": "javascript:1"}]
)
def test_a_faulty_iri_is_named(library, faulty):
    built = library.build([{"id": "p1", "name": "Ana Kos", "iris": [faulty]}])
    assert built.counts == {"rejected": 1} and "iris: " in built.problems[0]


def test_members_and_parts_of_an_organization_stay_so(library):
    unit = '<org xml:id="o2"><orgName>Pevski zbor Zarja</orgName></org>'
    unit += person("p1", "Ana Kos")
    whole = f'<org xml:id="o1"><orgName>Društvo Zarja</orgName>{unit}</org>'
    library.build(tei(whole))
    assert (said(library, "o1")["part"], said(library, "o1")["member"]) == (["o2"], ["p1"])
    assert "Hierarchical subordinate" in library.export("marcxml")


def test_a_relation_keeps_its_address_and_its_wording(library):
    relations = (
        f'<relations><cpfRelation xlink:href="{W}Q5"><relationEntry>Vrh, Eva</relationEntry>'
        f'<targetRole>teacher</targetRole></cpfRelation><cpfRelation xlink:href="{W}Q6"/>'
        "</relations>"
    )
    library.build(eac("p1", entry("Ana Kos"), relations))
    marc = library.export("marcxml")
    assert all(text in marc for text in ("teacher:", "Vrh, Eva", f"{W}Q5", f"{W}Q6"))


def test_a_relation_between_established_names_is_kept(library):
    both = person("p1", "<reg>Kos, Ana</reg>"), person("p2", "<reg>Vrh, Eva</reg>")
    relations = '<listRelation><relation name="siblings" mutual="#p1 #p2"/></listRelation>'
    assert library.build(tei(*both, after=relations)).problems == []
    assert said(library, "p1")["associated"] == ["p2"] and "siblings" in library.export("marcxml")


def test_a_place_in_tei_keeps_its_address(library):
    birth = f'<birth><placeName ref="{W}Q11">Celje</placeName></birth>'
    death = f'<death><settlement>Vas</settlement><country ref="{W}Q12">Kranjska</country></death>'
    library.build(tei(person("p1", "Ana Kos", birth + death)))
    assert "Q12" not in library.export()
    assert said(library, "p1")["birthplace"] == ["Celje"] and f"<{W}Q11>" in library.export()
