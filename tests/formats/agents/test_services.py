"""The shapes in which linked-data services give their records, with invented names."""

import json

import pytest

from tests.formats.agents.support import PREFIXES, links, reviews, said

MORE = """@prefix rdaa: <http://rdaregistry.info/Elements/a/> .
@prefix rdac: <http://rdaregistry.info/Elements/c/> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix gvp: <http://vocab.getty.edu/ontology#> .
@prefix dct: <http://purl.org/dc/terms/> .
@prefix x: <https://example.net/terms/> .
"""
CONCEPT = ':a a skos:Concept, foaf:Person; skos:prefLabel "Kos, Ana"; '
OTHER = "https://example.com/7"

# The statements of a file with the one record `a`, its heading, and what else it must say.
SHAPES = {
    "the agent as a concept's primary topic": (
        """:a a skos:Concept; foaf:primaryTopic [ a foaf:Person; schema:birthDate "1900" ];
        xl:prefLabel [ xl:literalForm "Кос, Ана"; x:transcription "Kos, Ana" ] .""",
        "Кос, Ана",
        {"birth": ["1900"], "variant": ["Kos, Ana"]},
    ),
    "a focus in another service": (
        f'{CONCEPT} foaf:focus <{OTHER}> . <{OTHER}> rdfs:label "Ana Kos" .',
        "Kos, Ana",
        {"uri": ["https://example.org/names/a", OTHER]},
    ),
    "a record that is only a frame for its focus": (
        ':r a x:Entry; foaf:focus :a . :a a foaf:Person; foaf:name "Ana Kos" .',
        "Kos, Ana",
        {},
    ),
    "a biography with an estimated death": (
        f"""{CONCEPT} gvp:biographyPreferred [ gvp:estStart "1920"; gvp:estEnd "2020";
        schema:description "painter, born 1920" ];
        skos:changeNote :rev; skos:note :rev . :rev dct:description "updated" .""",
        "Kos, Ana",
        {"birth": ["1920"], "death": [], "note": ["painter, born 1920"]},
    ),
    "numbered properties": (
        f"""{CONCEPT} rdaa:P50095 "Zbor Lipa"; rdaa:P50109 "Celje"; rdaa:P50094 "Local ID: a" .""",
        "Kos, Ana",
        {"member-of": ["Zbor Lipa"], "residence": ["Celje"], "local": [], "p50094": []},
    ),
    "a term with the code of its list": (
        f'{CONCEPT} mads:occupation [ rdfs:label "(lcsh) Poets" ] .',
        "Kos, Ana",
        {"occupation": ["Poets"]},
    ),
    "a body's heading on the body": (
        ':a a foaf:Organization; skos:prefLabel "Glasbena matica v Ljubljani" .',
        "Glasbena matica v Ljubljani",
        {},
    ),
    "a body that was founded anew": (
        """:a a gndo:CorporateBody; gndo:preferredNameForTheCorporateBody "Zbor Lipa";
        gndo:dateOfEstablishment "1989", "1954"; gndo:dateOfTermination "1963", "1991" .""",
        "Zbor Lipa",
        {"start": ["1954"], "end": ["1991"]},
    ),
    "a kind that only the name's property tells": (
        ':a a gndo:WayBorderOrLine; gndo:preferredNameForThePlaceOrGeographicName "Stara Pot" .',
        "Stara Pot",
        {"kind": "place"},
    ),
    "older addresses of registries": (
        f"""{CONCEPT} owl:sameAs <http://id.loc.gov/authorities/n50019425>,
        <http://isni-url.oclc.nl/isni/000000012146438X>, <http://data.bnf.fr/15585136> .""",
        "Kos, Ana",
        {"lc": ["n50019425"], "isni": ["000000012146438X"], "bnf": ["15585136v"]},
    ),
    "an author of many works": (
        "".join(f":w{number} dct:contributor :self .\n" for number in range(300))
        + """:self a foaf:Person; foaf:name "Ana Kos" .
        :a a skos:Concept; skos:prefLabel "Kos, Ana (1900-1980)"; foaf:focus :self .""",
        "Kos, Ana (1900-1980)",
        {},
    ),
    "a work and its author": (
        f':a a gndo:Work; gndo:preferredNameForTheWork "Pesmi"; gndo:firstAuthor <{OTHER}> .',
        "Pesmi",
        {"creator": [OTHER]},
    ),
    "a link of HTML in a source": (
        f"""{CONCEPT} dct:source "<a href='{OTHER}'>Leksikon</a> 2023" .""",
        "Kos, Ana",
        {"source": [f"Leksikon {OTHER} 2023"]},
    ),
    "a year as a moment": (
        f'{CONCEPT} schema:birthDate "1900-01-01T00:00:00Z" .',
        "Kos, Ana",
        {"birth": ["1900"]},
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_shape_of_record_is_read(library, shape):
    statements, heading, kept = SHAPES[shape]
    assert library.build(PREFIXES + MORE + statements).counts == {"created": 1}
    assert library.headings() == {"a": heading}
    record = said(library, "a")
    assert {key: record[key] for key in kept} == kept


def test_an_exact_relation_takes_the_place_of_a_general_one(library):
    library.build(f"""{PREFIXES}{MORE}{CONCEPT} skos:related <{OTHER}>, <{OTHER}0>;
    gndo:familialRelationship <{OTHER}>; gvp:ulan1512_parent_of <{OTHER}> .""")
    assert links(library, "a") == {
        ("associated", "parent of", OTHER),
        ("associated", None, f"{OTHER}0"),
    }


def test_any_word_between_two_agents_is_a_relation_but_for_the_records_maker(library):
    built = library.build(f"""{PREFIXES}{MORE}{CONCEPT} x:influencedBy :b; dct:creator :c .
    :b a foaf:Person; foaf:name "Jan Vrh" . :c a foaf:Person; foaf:name "Eva Zor" .""")
    assert links(library, "a") == {("associated", "influenced by", "b")}
    assert built.problems[0].endswith("creator (1)")


def test_a_role_gives_its_name_and_dates_to_the_relation(library):
    library.build(f"""{PREFIXES}{CONCEPT} schema:memberOf [ a schema:OrganizationRole;
    schema:roleName "chair"; schema:startDate "1950"; schema:endDate "1960"; schema:memberOf :b ] .
    :b a schema:Organization; schema:name "Zbor Lipa" .""")
    assert links(library, "a") == {("member-of", "chair (1950–1960)", "b")}


def document(**said):
    start = {"@context": "https://example.org/context", "id": "https://example.org/a"}
    return json.dumps(start | {"type": "Person"} | said, indent=1)


def test_labels_by_language_are_read_without_their_context(library):
    labels = {"az": "Anna Kos", "id": "Ana Kos", "sl": "Ana Kos"}
    built = library.build(document(prefLabel=labels, altLabel={"de": ["Ana Vrh"]}))
    assert library.headings() == {"a": "Kos, Ana"} and "same standing" in reviews(built)[0]
    assert said(library, "a")["variant"] == ["Kos, Anna", "Vrh, Ana"]


def test_a_name_for_display_goes_through_the_rules_and_a_mention_is_no_record(library):
    other = {"id": "https://example.org/b", "preferredName": "Eva Vrh"}
    library.build(document(preferredName="Ana Kos", forename="Ana", surname="Kos", pseudonym=other))
    assert library.headings() == {"a": "Kos, Ana"}
    assert said(library, "a")["alternate-identity"] == ["Vrh, Eva"]
