"""Tables and records in the shapes that museums, query services and other libraries give them."""

import json

import pytest
from rdflib import OWL, SKOS

from lod_authority.formats.files import open_input
from lod_authority.formats.marc.marc21.authority import read_authority
from tests.formats.marc.syntaxes import xml
from tests.formats.marc.test_unimarc import converted, unimarc
from tests.formats.tables.test_cells import facts
from tests.formats.tables.workbooks import delimited, xlsx
from tests.support import texts, uri

ITEM = "http://www.wikidata.org/entity/Q"
TABLES = {
    "an employer's name beside the two parts": (
        "firstname,surname,gender,name,country\nAna,Kos,female,Zavod Zarja,FR\nKrog,,org,,\n",
        ["Ana Kos: gender=female surname=Kos", "Krog: kind=body"],
    ),
    "objects with their makers": (
        "title,accession_number,id,artist_id,party_type,full_name,birth_date\n"
        "Vaza,1.2,t1,p1,Organization,Zarja,1902\nPot,1.3,t2,p2,Person,Ana Kos,1946\n",
        [
            "Zarja: id=p1 kind=body start=1902 works=Vaza",
            "Ana Kos: birth=1946 id=p2 kind=person works=Pot",
        ],
    ),
    "plays under their own names": (
        "name,id,wikidataId,firstAuthor,title,subtitle\nkos-pot,d1,Q5,Ana Kos,Pot,Igra\n",
        ["Ana Kos: works=Pot"],
    ),
    "a query of Wikidata": (
        "item,itemLabel,dob,occupation,occupationLabel,genderLabel\n"
        f"{ITEM}5,Ana Kos,1520-01-01T00:00:00Z,{ITEM}6,,female\n",
        [f"Ana Kos: birth=1520 gender=female wikidata={ITEM}5 ?"],
    ),
    "years as their first days": (
        "name,born,died\nAna Kos,1900-01-01,1. 1. 1980\n",
        ["Ana Kos: birth=1900 death=1980 ?"],
    ),
    "a birthday at New Year": (
        "name,born,died\nAna Kos,1900-01-01,1980-03-04\n",
        ["Ana Kos: birth=1900-01-01 death=1980-03-04"],
    ),
    "lives under “date”": (
        'name,date\nAna Kos,"Swiss, b. 1953"\nJan Kos,1912 - 2001\n',
        ["Ana Kos: birth=1953", "Jan Kos: birth=1912 death=2001"],
    ),
    "terms of office under “date”": ("name,date\nJan Kos,1990 - 2001\n", ["Jan Kos: "]),
    "kinds under another word": (
        "name,donor_type\nAna Kos,Individual\nJan Kos,Individual\nZarja,Organization\n",
        ["Ana Kos: kind=person", "Jan Kos: kind=person", "Zarja: kind=body"],
    ),
    "an employer's kind": ("name,employer_type\nAna Kos,University\n", ["Ana Kos: "]),
    "bodies among persons": (
        "name,dates,gender\nZarja Oil Company,1870–1911,\nZarja,established 1999,\n"
        '"Zarja, Inc.",,\nKos Family,,m\nAna Company,1900-,f\n"Company, Jan",,\nveč avtorjev,,\n',
        [
            "Zarja Oil Company: end=1911 kind=body start=1870 ?",
            "Zarja: kind=body start=1999 ?",
            "Zarja, Inc.: kind=body ?",
            "Kos Family: kind=family ! ?",
            "Ana Company: birth=1900 gender=female",
            "Jan Company: surname=Company",
            "več avtorjev: kind=person type=appellative ?",
        ],
    ),
    "a column of kinds is believed": ("name,kind\nJan Company,\n", ["Jan Company: "]),
    "bodies alone": (
        "Naziv;Leto ustanovitve;Vrsta\nZarja;1903;muzej\n",
        ["Zarja: kind=body start=1903"],
    ),
    "a sum below": ("Št.;Avtor\n1;Ana Kos\n;Skupaj: 1\nCelkem;1\n", ["Ana Kos: "]),
    "a stroke for no pseudonym": ("name,pseudonym\nAna Kos,/\n", ["Ana Kos: "]),
    "a member's dates": ('name\n"Krog (Ana Kos, 1900-1980"\n', ["Krog (Ana Kos, 1900-1980: "]),
    "a degree": ('Jméno,Příjmení\nAna,"Kos, DrSc."\n', ["Ana Kos: surname=Kos"]),
    "the category of a prize": (
        "name,kind,category\nAna Kos,person,Peace\nZarja,body,Peace\n",
        ["Ana Kos: kind=person", "Zarja: kind=body"],
    ),
    "no header": ("Kos, Ana\nJan Vrh\n", ["Ana Kos: surname=Kos ?", "Jan Vrh: "]),
}


@pytest.mark.parametrize("shape", TABLES)
def test_tables(library, shape):
    content, expected = TABLES[shape]
    items = open_input(library.file(content)).items()
    assert [f"{item.content['name']}: {facts(item)}" for item in items] == expected


@pytest.mark.parametrize(
    ("header", "cell", "read"),
    [
        ("dates", "Dutch, Breda 1853–1890 Pont-sur-Oise", "birth=1853 death=1890"),
        ("dates", "Bled ca. 1480–1534 Rome, Italy", "birth=1480~ death=1534"),
        ("dates", "Active Paris 1600–1650 Rome", "active=1600 !"),
        ("dates", "Mayor 1900–1904", "!"),
        ("dates", "rođen u Splitu 1893.", "birth=1893"),
        ("dates", "r. 1850, u. 1911", "birth=1850 death=1911"),
        ("dates", "nar. r. 1850, zemř. r. 1911", "birth=1850 death=1911"),
        ("born", "kolem r. 1370", "birth=1370~"),
        ("born", "um 1500", "birth=1500~"),
        ("born", "-0069-10-13T00:00:00Z", "birth=-0069-10-13"),
        ("died", "r. 1415", "death=1415"),
        ("died", "† r. 1415", "death=1415"),
    ],
)
def test_dates(library, header, cell, read):
    (item,) = open_input(library.file(delimited([["name", header], ["Ana Kos", cell]]))).items()
    assert facts(item) == read


@pytest.mark.parametrize(
    ("headers", "cells", "variant"),
    [
        (["name"], ["Ana Kos, née Vrh"], "Vrh, Ana"),
        (["name"], ["Kos (roj. Vrh), Ana, 1900-1980"], "Vrh, Ana"),
        (["Priimek in ime"], ["Kos Ana, por. Vrh"], "Vrh, Ana"),
        (["Jméno", "Příjmení"], ["Ana", "Kos roz. Vrh"], "Vrh, Ana"),
        (["name"], ["Ana Kos (also known as Eva Vrh)"], "Vrh, Eva"),
        (["name"], ["Ana Kos (Marija Ana Kos)"], "Kos, Marija Ana"),
        (["Jméno", "Příjmení"], ["Ana", "Kos (alias Eva Vrh)"], "Vrh, Eva"),
        (["name"], ["Kos, Ana (ur.)"], None),
        (["name"], ["Ana Kos i dr."], None),
        (["name"], ["Ana Kos (Swiss, 1900–1980), artist"], None),
    ],
)
def test_what_follows_a_name_is_not_in_the_heading(library, headers, cells, variant):
    assert library.build(delimited([["id", *headers], ["1", *cells]])).problems == []
    assert library.headings() == {"1": "Kos, Ana"}
    assert texts(library.graph(), uri("1"), SKOS.altLabel) == [variant] * bool(variant)


def test_a_secret_cell_keeps_its_other_surname_secret(library):
    library.build('name,secret,pseudonym\n"Ana Kos, née Hribernik",yes,Eva Vrh\n')
    assert "Vrh, Eva" in library.export() and "Hribernik" not in library.export()


def test_two_makers_of_an_object_are_not_made_one_person(library):
    built = library.build("title,artist id,artist,artist wikidata\nPot,1|2,Ana Kos|Jan Vrh,Q5|Q6\n")
    assert "several persons" in built.problems[0]
    assert not list(library.graph().objects(None, OWL.sameAs))


def test_a_column_that_its_cells_explain_can_be_left(library):
    file = library.file("name,date\nAna Kos,b. 1953\n")
    assert open_input(file, {"life-dates": ""}).table.unused == ["date"]


@pytest.mark.parametrize("saved", [delimited, xlsx])
def test_a_list_with_no_header_gets_one_with_its_ids(library, saved):
    copy = library.folder / "copy.csv"
    built = library.build(saved([["Ana Kos"], ["Jan Vrh"]]), options=["--write-ids", copy])
    assert "first row was taken for a name" in json.dumps(built.report)
    assert library.build(copy).counts == {"unchanged": 2}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Seznam gostov\nAna Kos\nJan Vrh\n", "no column “name”"),
        ("Ana Kos,Bled\nJan Vrh,Kranj\n", "no column “name”"),
        ("Název;Rok\nCesta;1900\n", "no column “name”"),
        ("00000nz  a2200000n  4500\n001 a1\n100 1  $a Kos, Ana\n", "MARC as a screen shows it"),
    ],
)
def test_refusals(library, content, cause):
    assert cause in library.build(content).stderr


@pytest.mark.parametrize("years", ["(1900-1980)", "(1900-1980).", "1900.-1980.", "1900–1980"])
def test_years_in_a_heading_as_other_countries_write_them(library, years):
    record = ["00000nz  a2200000n  4500", "001 a1", f"100 1# $aKos, Ana$d{years}"]
    assert converted(library, record).dates == ("1900", "1980")


def test_a_name_in_direct_order_with_a_colon_gets_no_comma(library):
    entity = converted(library, unimarc(1, "200 #0 $aAna$b : da Bled$c <santa>"))
    assert entity.heading.field.coded == "100 0# $aAna : da Bled$c<santa>"


def test_the_xml_of_alephs_server(library):
    answer = """<present><record><doc_number>1</doc_number><metadata><oai_marc>
        <fixfield id="LDR">-----nz--a22-----n--4500</fixfield><fixfield id="001">a1</fixfield>
        <varfield id="100" i1="1" i2=" "><subfield label="a">Kos, Ana</subfield></varfield>
        </oai_marc></metadata></record></present>"""
    plain = xml([["00000nz  a2200000n  4500", "001 a1", "100 1# $aKos, Ana"]])
    (one,), (other,) = (open_input(library.file(each)).items() for each in (answer, plain))
    assert read_authority(one.content) == read_authority(other.content)
