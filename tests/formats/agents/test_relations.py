"""A relation keeps its meaning and its words, and nothing about a record is assumed in silence."""

from tests.formats.agents.support import PREFIXES, eac, entry, links, person, reviews, said, tei
from tests.support import run

RDF = f"""{PREFIXES}@prefix rico: <https://www.ica.org/standards/RiC/ontology#> .
@prefix rel: <http://purl.org/vocab/relationship/> .
"""


def test_kinship_in_rdf_is_the_wording_of_the_reference(library):
    built = library.build(f"""{RDF}
    :ana a schema:Person ; schema:name "Ana Kos" ; schema:parent :jan ; rel:grandchildOf :eva ;
      schema:sibling <https://example.com/7> ; skos:related :iva .
    :jan a skos:Concept, schema:Person ; skos:prefLabel "Kos, Jan" ; rico:hasChild :ana .
    :eva a schema:Person ; schema:name "Eva Vrh" . :iva a schema:Person ; schema:name "Iva Vrh" .
    """)
    assert built.problems == []
    assert links(library, "ana") == {
        ("associated", "parent", "jan"),
        ("associated", "grandchild of", "eva"),
        ("associated", "sibling", "https://example.com/7"),
        ("associated", None, "iva"),
    }
    assert links(library, "jan") == {("associated", "child", "ana")}
    assert '<subfield code="i">parent:<' in library.export("marcxml")


def test_a_one_sided_relation_in_tei_keeps_its_words_on_the_side_that_they_fit(library):
    people = [person(f"p{at}", f"{name} Kos") for at, name in enumerate(["Ana", "Jan", "Eva"])]
    relations = """<listRelation><relation name="mother" active="#p0" passive="#p1"/>
      <relation name="teacher_of" active="#p0" passive="#p2 https://example.com/7"/>
      <relation name="uncle_of" active="https://example.com/8" passive="#p2"/>
      <relation name="friend_of" active="#x" passive="#y"/></listRelation>"""
    told = " ".join(library.build(tei(*people, after=relations)).problems)
    assert links(library, "p1") == {("associated", "mother", "p0")}
    assert links(library, "p0") == {
        ("associated", "teacher of", "p2"),
        ("associated", "teacher of", "https://example.com/7"),
    }
    assert links(library, "p2") == {("associated", "uncle of (inverse)", "https://example.com/8")}
    assert "“mother” was read as what its active party is" in told and "teacher" not in told
    assert "relation [of no record] (1)" in told


def test_a_phrase_in_tei_reads_from_the_active_party(library):
    choir = '<org xml:id="o1"><orgName>Pevski zbor Lipa</orgName></org>'
    relation = '<relation name="hasMember" active="#o1" passive="#p1"/>'
    library.build(tei(choir, person("p1", "Ana Kos"), after=relation))
    assert links(library, "o1") == {("member", None, "p1")}


def test_the_coded_relations_of_eac_keep_their_words(library):
    related = "".join(
        f'<cpfRelation {code} xlink:role="Person"><relationEntry>{name}</relationEntry>'
        "</cpfRelation>"
        for code, name in (
            ('xlink:arcrole="https://example.org/term#childOf"', "Kos, Jan"),
            ('cpfRelationType="family"', "Kos, Eva"),
        )
    )
    library.build(eac("e1", entry("Kos, Ana"), f"<relations>{related}</relations>"))
    assert links(library, "e1") == {
        ("associated", "child of", "Kos, Jan"),
        ("associated", "family relationship", "Kos, Eva"),
    }


def test_a_pseudonym_and_its_real_name_stay_identities(library):
    library.build(f"""{RDF}
    :ana a foaf:Person ; foaf:name "Ana Kos" ; gndo:pseudonym :eva, <https://example.com/7> .
    :eva a foaf:Person ; foaf:name "Eva Vrh" ; gndo:realIdentity :ana .""")
    assert links(library, "eva") == {("real-identity", None, "ana")}
    assert links(library, "ana") == {
        ("alternate-identity", None, "eva"),
        ("associated", "alternate identity elsewhere", "https://example.com/7"),
    }
    assert "Real identity:" in library.export("marcxml") and "P50429" in library.export()


def test_a_stated_identity_outlasts_the_merging_of_its_record(library):
    related = [{"relation": "alternate-identity", "id": "eva"}]
    people = {"old": "Ana Kos", "ana": "Ana Kos Vrh", "eva": "Eva Vrh"}
    rows = [{"id": id_, "name": name} for id_, name in people.items()]
    library.build([rows[0] | {"related": related}, *rows[1:]])
    assert run("merge", "old", "ana", "--store", library.store).exit_code == 0
    assert links(library, "ana") == {("alternate-identity", None, "eva")}


def test_an_identity_is_held_back_beside_a_secret_name(library):
    forms = [{"name": "Ana Kos", "secret": True}, {"name": "Eva Vrh", "type": "pseudonym"}]
    related = [{"relation": "real-identity", "name": "Ana Zima"}]
    related += [{"relation": "alternate-identity", "name": "Iva Dolar"}]
    built = library.build([{"id": "p1", "forms": forms, "related": related}])
    assert "held back" in built.problems[0] and links(library, "p1") == set()


def test_the_relations_of_ric_are_read_as_properties_and_as_nodes(library):
    built = library.build(f"""{RDF}
    :a a rico:CorporateBody ; rdfs:label "Društvo Lipa" ; rico:hasSuccessor :b ;
      rico:thingIsSourceOfRelation :r .
    :b a rico:CorporateBody ; rdfs:label "Društvo Breza" .
    :c a rico:Person ; rdfs:label "Ana Kos" ; rico:isOrWasLeaderOf :b .
    :r a rico:MembershipRelation ; rico:relationHasSource :a ; rico:relationHasTarget :c ;
      rico:beginningDate "1950" .""")
    assert links(library, "a") == {("successor", None, "b"), ("member", "member (1950–)", "c")}
    assert links(library, "c") == {
        ("member-of", "member of (1950–)", "a"),
        ("associated", "leader of", "b"),
    }
    assert built.problems == []


def test_a_records_own_base_gives_its_id_and_a_shared_one_is_reported(library):
    bases = {"Ana": "https://example.org/p/17", "Jan": "p18.xml", "Eva": "x.xml", "Iva": "x.xml"}
    people = (
        f'<person xml:base="{base}"><persName>{name} Kos</persName></person>'
        for name, base in bases.items()
    )
    relation = '<relation name="spouse" mutual="https://example.org/p/17 #p18"/>'
    built = library.build(tei(*people, after=relation))
    assert said(library, "17")["url"] == [bases["Ana"]]
    assert (said(library, "17")["spouse"], said(library, "p18")["spouse"]) == (["p18"], ["17"])
    assert len(library.headings()) == 4 and "xml:base (2)" in built.problems[0]


def test_a_lone_place_is_a_sure_seat_only_if_it_is_marked_as_a_town(library):
    orgs = (
        f'<org xml:id="{tag}"><orgName>Zbor {name}</orgName><location><{tag}>Rennweg</{tag}>'
        "</location></org>"
        for tag, name in (("placeName", "Lipa"), ("settlement", "Breza"))
    )
    assert [each for each in reviews(library.build(tei(*orgs))) if "for a town" in each] == [
        "placeName: “Rennweg” was taken for a town, and for the body's seat."
    ]


def test_the_language_of_a_label_is_not_its_bearers(library):
    library.build(f"""{RDF}
    :a a schema:Person ; schema:name "Ana Kos"@en .
    :b a schema:Person ; schema:name "Jan Kos"@en ; schema:knowsLanguage "slv" .
    :c a schema:Organization ; schema:name "Linden Choir"@en .
    :d a schema:Person ; schema:name "Григорій Гнатюк"@uk .""")
    assert [said(library, each)["language"] for each in "abcd"] == [[], ["sl"], [], []]
    assert library.headings()["d"] == "Gnatjuk, Grygorij"  # with the Ukrainian и


def test_what_a_german_archive_says_beside_a_name_is_no_part_of_it(library):
    more = """<description><existDates><descriptiveNote><p>1.3.1900</p></descriptiveNote>
      </existDates><place><placeRole>Nationality</placeRole>
      <placeEntry countryCode="DE">Deutschland</placeEntry></place></description><relations>
      <cpfRelation><relationEntry>Kos, Jan (1843-1913) [Großvater]</relationEntry></cpfRelation>
      <cpfRelation><relationEntry localType="Bekanntschaft">Vrh, Iva</relationEntry></cpfRelation>
      </relations>"""
    names = entry("Kos, Ana") + entry("Vrh, Eva [Pseudonym]")
    old = '<otherRecordId localType="PNDInvalidId">(DE-588a)1</otherRecordId>'
    built = library.build(eac("e1", names, more, control=old))
    record = said(library, "e1")
    assert (record["variant"], record["country"], reviews(built)) == (["Vrh, Eva"], ["DE"], [])
    assert links(library, "e1") == {
        ("associated", "Großvater", "Kos, Jan (1843-1913)"),
        ("associated", "Bekanntschaft", "Vrh, Iva"),
    }
    assert "of a former record" in built.problems[0] and "existDates/" in built.problems[0]


def test_a_relation_keeps_its_dates_in_tei_and_eac(library):
    office = '<affiliation ref="#o1" from="1950"><roleName>tajnica</roleName></affiliation>'
    choir = '<org xml:id="o1"><orgName>Pevski zbor Lipa</orgName></org>'
    married = '<relation name="spouse" mutual="#p1 #p2" from="1920" to="1930"/>'
    people = person("p1", "<reg>Kos, Ana</reg>", office + married), person("p2", "Jan Vrh")
    assert library.build(tei(*people, choir)).problems == []
    assert links(library, "p1") == {
        ("member-of", "tajnica (1950–)", "o1"),
        ("spouse", "spouse (1920–1930)", "p2"),
    }
    more = """<relations><cpfRelation><relationEntry>Kos, Jan</relationEntry>
      <date standardDate="1925">leta 1925</date><descriptiveNote><p>teacher</p></descriptiveNote>
      </cpfRelation></relations>"""
    assert library.build(eac("e1", entry("Zor, Eva"), more)).problems == []
    assert links(library, "e1") == {("associated", "teacher (1925)", "Kos, Jan")}


def test_the_codes_of_archivesspace_are_read_the_other_way_round_and_flagged(library):
    def related(code, path, name):
        return (
            f'<relations><cpfRelation cpfRelationType="{code}" xlink:href="{path}">'
            f"<relationEntry>{name}</relationEntry></cpfRelation></relations>"
        )

    later = related("temporal-earlier", "https://example.org/agents/corporate_entities/2", "Breza")
    built = library.build(eac("b1", entry("Zbor Lipa"), later, "corporateBody"))
    assert said(library, "b1")["successor"] == ["Breza"] and "other way round" in reviews(built)[0]
    child = related("hierarchical-parent", "/agents/people/2", "Kos")
    library.build(eac(":agents:people:1", entry("Kos, Ana"), child))
    assert links(library, ":agents:people:1") == {("associated", "child", ":agents:people:2")}
