"""Tables as registers, archives and local historians keep them, built with no flag."""

import csv
import re
import shlex
from pathlib import Path

import pytest

from lod_authority.formats.tables.columns.lives import read_dates
from lod_authority.formats.tables.columns.words import Reading
from lod_authority.model.entity import decode_entity
from tests.formats.agents.support import said
from tests.support import run

INPUTS = Path(__file__).with_name("inputs")


def records(library):
    """Each record as `heading; variant; fact=value; registry:number`."""
    lines = []
    for (text,) in library.sql("SELECT entity FROM record WHERE live ORDER BY n"):
        entity = decode_entity(text)
        said = (
            entity.heading.text,
            *(variant.text for variant in entity.concepts[0].variants),
            *(f"{fact.name}={fact.value}" for fact in entity.facts if fact.name != "country"),
            *map(":".join, entity.identifiers),
        )
        lines.append("; ".join(said))
    return lines


FILES = {
    "name-beside-forename": [
        "Stifter, Adalbert; birth=1805; death=1868",
        "Pichler, Caroline",
        "Pichler, Adolf",
    ],
    "forename-alternatives": ["Bleiweis, Janez; Bleiweis, Johann"],
    "variants-column": ["Kopitar, Jernej; Kopitar, Bartholomäus", "Zois, Žiga; Zois, Sigmund"],
    "seat-column-merges-bodies": [
        "Mestna knjižnica (Kranj); place=Kranj",
        "Mestna knjižnica (Piran); place=Piran",
    ],
    "atom-authority": ["Kobilca, Ivana; Kobilca, Ivanka; Kobilza, Johanna; birth=1861; death=1926"],
    "german-id-and-year-columns": [
        "Keller, Jakob, 1801-1870; birth=1801; death=1870",
        "Keller, Jakob, 1845-1911; birth=1845; death=1911",
    ],
    "prefix-column": ["Hofmannsthal, Hugo von; Von Hofmannsthal, Hugo"],
    "numbered-list": ["Trdina, Janez", "Erjavec, Fran", "Murn, Josip"],
    "degrees": ["Suchánek, Petr", "Malinová, Eva", "Šubic, Jurij", "Smithers, John A"],
    "title-after-second-comma": [
        "Zois, Žiga; birth=1747; death=1819",
        "Scott, Walter; birth=1771; death=1832",
        "Holmes, Oliver W., Jr.; Holmes, Oliver Wendell, Jr.; birth=1841; death=1935",
    ],
    "early-dates-in-name": ["Horace; birth=-0064; death=-0007", "Persius; birth=0034; death=0062"],
    "family-qualifier-twice": ["Zois (rodbina)"],
    "not-inverted": ["Gravesande, Willem ’s-", "Dam, Jan van; Van Dam, Jan", "Trdina, J."],
    "polish-headers": ["Prus, Bolesław; birth=1847; death=1912"],
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_gives_the_right_records(library, name):
    built = library.build(INPUTS / f"{name}.csv")
    assert (built.status, built.problems) == (0, [])
    assert records(library) == FILES[name]


@pytest.mark.parametrize(
    ("name", "ids"),
    [("atom-authority", {"ARH-P-001"}), ("german-id-and-year-columns", {"11", "12"})],
)
def test_the_owners_ids_are_kept(library, name, ids):
    library.build(INPUTS / f"{name}.csv")
    assert set(library.headings()) == ids


KOS = "Kos, Ana; birth=1900; death=1980; birthplace=Bled"
TABLES = {
    **{
        headers: (f"{headers}\nKos;Ana;1900;1980;Bled\n", [KOS])
        for headers in (
            "Name;Vorname;Geburtsjahr;Sterbejahr;Geburtsort",
            "Priezvisko;Meno;Rok narodenia;Rok úmrtia;Miesto narodenia",
            "Nazwisko;Imiona;Data urodzenia;Data zgonu;Miejsce urodzenia",
            "Vezetéknév;Keresztnév;Születési év;Halálozás éve;Születési hely",
            "Cognome;Nome;Anno di nascita;Anno di morte;Luogo di nascita",
            "Nom;Prénom;Année de naissance;Date de décès;Lieu de naissance",
            "Naam;Voornaam;Geboortejaar;Overlijdensdatum;Geboorteplaats",
            "PersonLastName;PersonFirstName;YEAR_BIRTH;deathDateYear;BIRTH_CITY",
        )
    },
    "Hungarian order": (
        "Név;Névvariáns\nKovács Ilona;Szabó Ilona\n",
        ["Kovács, Ilona; Szabó, Ilona"],
    ),
    "words that the cells bear out": (
        "Name;geb. am;geb. in;Datum des Todes lt. Matrik;Link zum Lexikon;Birth of spouse\n"
        "Ana Kos;7 XI 1900;Bled;1980;https://example.org/kos;1890\n",
        ["Kos, Ana; birth=1900-11-07; death=1980; birthplace=Bled; url=https://example.org/kos"],
    ),
    "terms with their namespaces": (
        "dcterms:title,foaf:givenName,foaf:familyName\nAna Kos,Ana,Kos\n",
        ["Kos, Ana"],
    ),
    "French in Windows-1252": (
        "Nom;Prénom;Profession\nKos;Ana;poète\n".encode("cp1252"),
        ["Kos, Ana; occupation=poète"],
    ),
    "a whole name beside a forename": ("Name;Vorname\nAna Kos;Ana\n", ["Kos, Ana"]),
    "authors with no dates": (
        'Author,Title,Publisher\n"Kos, Ana",Pot,A\n"Kos, Ana",Gora,B\n',
        ["Kos, Ana; work=Pot; work=Gora"],
    ),
    "a surname alone": ("Nom;Prénom\nKos;Ana\nLe Clerc;\n", ["Kos, Ana", "Le Clerc; Clerc, Le"]),
    "a date in three columns": (
        "name;GEBURT_TAG;GEBURT_MONAT;GEBURT_JAHR;Todestag\nAna Kos;2;3;1900;4.5.1980\n",
        ["Kos, Ana; birth=1900-03-02; death=1980-05-04"],
    ),
    "alternatives in one cell": (
        'name\n"Kos, Ana / Anna"\nJan / Johann Vrh\n',
        ["Kos, Ana; Kos, Anna", "Vrh, Jan; Vrh, Johann"],
    ),
    "a surname by birth": ("Ime;Priimek;Dekliški priimek\nAna;Kos;Vrh\n", ["Kos, Ana; Vrh, Ana"]),
    "variants however they are parted": (
        'name,other names\nAna Kos,"Kos, Anna; Anica Kos, Ančka Kos / Vrh Dol, Eva Ida"\n',
        ["Kos, Ana; Kos, Anna; Kos, Anica; Kos, Ančka; Vrh Dol, Eva Ida; Dol, Eva Ida Vrh"],
    ),
    "links, of which one is a number": (
        "name,Povezave,CONOR.SI-ID,Slika\n"
        "Ana Kos,www.example.org/kos https://d-nb.info/gnd/119033364,6050147,kos.jpg\n",
        ["Kos, Ana; url=http://www.example.org/kos; gnd:119033364; conor:6050147"],
    ),
    "a list of works": (
        "Avtor;Naslov;Leto rojstva\nAna Kos;Pot | steza;1900\nAna Kos;1984;1900\n",
        ["Kos, Ana; birth=1900; work=Pot | steza; work=1984"],
    ),
    "an address is no title": ("Oseba;Naslov;Kraj\nAna Kos;Cankarjeva 5;Bled\n", ["Kos, Ana"]),
    "ArchivesSpace's names in parts": (
        "agent_type,agent_name_prefix,agent_name_primary_name,agent_name_rest_of_name,"
        "agent_name_subordinate_name_1,agent_name_dates,agent_name_sort_name\n"
        'agent_person,Dr.,Kos,Ana,,1900-1980,"Kos, Ana, Dr., 1900-1980"\n'
        "agent_corporate_entity,,Zarja,,Odsek za glasbo,,Zarja. Odsek za glasbo\n",
        ["Kos, Ana; birth=1900; death=1980", "Zarja. Odsek za glasbo"],
    ),
    "ArchivesSpace's list of agents": (
        "primary_type,title,authority_id,uri\n"
        'agent_person,"Kos, Ana",http://id.loc.gov/authorities/names/n80076765,/agents/people/1\n',
        ["Kos, Ana; lc:n80076765"],
    ),
    "sums": (
        "id,name,books\n1,Ana Kos,2\nTotal,,2\n,Total,2\n,Skupaj oseb: 1,\n,,2\n",
        ["Kos, Ana"],
    ),
    "short names beside whole ones": (
        'composer,displayName\n"Kos, Ana",Kos\n"Vrh Hren, Jan",Vrh Hren\n',
        ["Kos, Ana", "Vrh Hren, Jan; Hren, Jan Vrh"],
    ),
    "a column for sorting, which shows the surname": (
        'name,filed\nAna Mara Kos,"Kos, Ana Mara"\nJan Simon Vrh,"Simon Vrh, Jan"\n',
        ["Kos, Ana Mara", "Simon Vrh, Jan; Vrh, Jan Simon"],
    ),
    "initials for a missing forename": (
        "voorletters,voornaam,achternaam\nJ.Th.,Jan Theodoor,Bos\nA.,,Smit\n",
        ["Bos, Jan Theodoor", "Smit, A."],
    ),
    "addresses in several registries": (
        "Name,Normdatei,Person URI,Ort URI\n"
        "Ana Kos,http://viaf.org/viaf/123,,http://www.wikidata.org/entity/Q7\n"
        "Jan Vrh,,http://www.wikidata.org/entity/Q11,http://www.wikidata.org/entity/Q8\n",
        ["Kos, Ana; viaf:123", "Vrh, Jan; wikidata:Q11"],
    ),
    "lists as pandas writes them": (
        "name;aliases;occupation\nAna Kos;['A. Kos', 'Anna Koss'];['poet', 'editor']\n"
        "Jan Vrh;[{'label': 'Ivan Vrh', 'language': 'sl'}];[]\n",
        ["Kos, Ana; Kos, A.; Koss, Anna; occupation=poet, editor", "Vrh, Jan; Vrh, Ivan"],
    ),
    "headers that are cut short": (
        "Nom;Prenom;Lieu_naiss;Date_naiss;Date_naiss_complete;Mort\n"
        "Roy;Paul;Vevey;1950;21/02/1950;en vie\n",
        ["Roy, Paul; birth=1950-02-21; birthplace=Vevey"],
    ),
    "other surnames in brackets": (
        "first,last,full name,maiden name\nAna,Kos (auch Koss),Ana Kos (auch Koss),\n"
        "Eva,Vrh,Eva Vrh,(Hren)\n",
        ["Kos, Ana; Koss, Ana", "Vrh, Eva; Hren, Eva"],
    ),
    "a catalogue's closing full stops": (
        'name\n"Bos, Peter van."\nHeraclitus.\n"Kos, Friedr."\n',
        ["Bos, Peter van; Van Bos, Peter", "Heraclitus", "Kos, Friedr."],
    ),
    "markup in dates": (
        "name,dates\nAna Kos,<i>c</i>.1809-1881\n",
        ["Kos, Ana; birth=1809~; death=1881"],
    ),
    "a list of headings with no header": (
        '"Kos, Ana"\n"Vrh, Jr., Jan"\n"Hren, E. (Eva), 1960-"\n',
        ["Kos, Ana", "Vrh, Jan, Jr.", "Hren, E.; Hren, Eva; birth=1960"],
    ),
    "a family's prefix": (
        "name,kind\nAubry (famille d' ; 1101-1800),family\nMorel (famille de),family\n",
        [
            "Aubry (rodbina); d'Aubry (rodbina); start=1101; end=1800",
            "Morel (rodbina); de Morel (rodbina)",
        ],
    ),
    "a firm that is no sum": ("Company,Founded\nTotal,1924\n", ["Total; start=1924"]),
    "dates in JSON Lines": (
        '{"name": "Ana Kos", "birth": "01.02.1874", "death": "3. maja 1950"}\n',
        ["Kos, Ana; birth=1874-02-01; death=1950-05-03"],
    ),
}


@pytest.mark.parametrize("shape", TABLES)
def test_a_table_gives_the_right_records(library, shape):
    content, expected = TABLES[shape]
    built = library.build(content)
    assert (built.status, built.problems) == (0, [])
    assert records(library) == expected


def test_an_author_keeps_a_hundred_titles_and_is_told_of_the_rest(library):
    built = library.build(
        "author,title,born\n" + "".join(f"Ana Kos,Op. {n},1900\n" for n in range(103))
    )
    assert built.problems == ["line 102: works: only an author's first 100 titles are kept"]
    assert records(library)[0].count("work=") == 100


UNKNOWN = {
    "two parts": "Etunimi;Sukunimi;Synt. v.;Kuol. v.\nAna;Kos;1900;1980\nJan;Vrh;1850;1911\n",
    "a whole name": "Nro;Henkilö;Elinaika\n1;Ana Kos;1900–1980\n2;Jan Vrh;1850–1911\n",
    "a known forename": "Soyadı;Vorname;Lebensdaten\nKos;Ana;1900-1980\nVrh;Jan;1850-1911\n",
    "no header": "Kos,Ana,1900,1980\nVrh,Jan,1850,1911\n",
    "dates in the names": 'Henkilö;Rooli\n"Kos, Ana, 1900-1980";x\n"Vrh, Jan, 1850-1911";x\n',
    "no header over headings": '"Kos, Ana, 1900-1980";x\n"Vrh, Jan, 1850-1911";y\n',
    "a blank header": ";Elinaika\nAna Kos;1900–1980\nJan Vrh;1850–1911\n",
    "a known surname": "Surname;Etunimi;Dates\nKos;Ana;1900-1980\nVrh;Jan;1850-1911\n",
}


@pytest.mark.parametrize("shape", UNKNOWN)
def test_the_advice_on_unknown_headers_works_when_followed(library, shape):
    told = library.build(UNKNOWN[shape], options=["--dry-run"]).stderr
    advice = shlex.split(told[told.index("--column") :].splitlines()[0])
    assert library.build(UNKNOWN[shape], options=advice).status == 0
    assert records(library) == [
        "Kos, Ana; birth=1900; death=1980",
        "Vrh, Jan; birth=1850; death=1911",
    ]


def test_unused_lives_and_addresses_get_advice_that_works(library):
    table = "name,extra,see\n" + "".join(
        f"{name},1900-1980,http://viaf.org/viaf/{n}\n"
        for n, name in enumerate(("Ana Kos", "Jan Vrh", "Eva Hren"), 11)
    )
    (told,) = library.build(table, options=["--dry-run"]).problems
    assert library.build(table, options=shlex.split(told.partition("give ")[2])).problems == []
    assert records(library)[0] == "Kos, Ana; birth=1900; death=1980; viaf:11"


def test_two_centuries_in_a_cell_of_death_are_not_taken_for_a_life(library):
    (told,) = library.build("name,died\nAna Kos,15th-16th century\n").problems
    assert "“15th-16th century” is not a date" in told
    assert records(library) == ["Kos, Ana"]


def test_names_of_one_word_may_stand_under_a_header_with_a_word_for_a_name(library):
    library.build("n,canonical_name\n1,Ana Kos\n2,Zarja\n3,Vesna\n")
    assert records(library) == ["Kos, Ana", "Zarja", "Vesna"]


def test_an_open_span_does_not_end_a_life_in_its_year_of_birth(library):
    (told,) = library.build("name,dates,born\nAna Kos,-1956,1956\n").problems
    assert "“-1956” would end the life in the year of birth" in told
    assert records(library) == ["Kos, Ana; birth=1956"]


@pytest.mark.parametrize(
    "table",
    [
        "name,entity type\nAna Kos,person\nZarja,Design Firm\n",
        "name\nAna Kos\nHren and Vrh\n",
        "name\nAna Kos\nHren & Vrh\n",
        "Author of the text,n\nAna Kos,1\nGesangverein Zarja,2\n",
        "name\nAna Kos\nGesangverein Zarja\n",
    ],
)
def test_a_kind_that_only_a_word_shows_waits_for_review(library, table):
    library.build(table)
    person, body = (
        decode_entity(e) for (e,) in library.sql("SELECT entity FROM record ORDER BY n")
    )
    assert (person.kind, body.kind) == ("person", "body")
    assert body.concepts[0].guesses


def test_the_advice_for_candidates_names_their_own_flag(library):
    result = run(
        "match", library.file("name\nAna Kos\n"), "--against", library.file(UNKNOWN["a whole name"])
    )
    assert "try --against-column 'name=Henkilö'" in result.stderr


def test_a_name_that_is_chosen_beside_a_forename_is_the_surname(library):
    options = ["--column", "name=A", "--column", "forename=B"]
    library.build("A;B\nKos;Ana\n", options=options)
    assert records(library) == ["Kos, Ana"]


@pytest.mark.parametrize("header", ["Secret pseudonym", "Pseudonym (secret)", "Pseudonym geheim"])
def test_a_header_that_calls_its_names_secret_is_not_read_for_its_other_word(library, header):
    built = library.build(f"name,{header}\nAna Kos,Eva Hribernik\n")
    assert built.status == 2 or "Hribernik" not in library.export()


def test_what_further_columns_say_of_a_secret_name_is_secret(library):
    library.build(
        "Ime;Priimek;Dekliški priimek;Druga imena;secret;Psevdonim\n"
        "Ana / Nežika;Hribernik;Zupanc;Anica Hribernik;yes;Eva Vrh\n"
    )
    assert list(library.headings().values()) == ["Vrh, Eva"]
    assert not {"Hribernik", "Zupanc", "Nežika"} & set(library.export().replace('"', " ").split())


def stored(library):
    return {id_: decode_entity(text) for id_, text in library.sql("SELECT id, entity FROM record")}


def rows_of(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def test_a_real_list_of_inverted_names_keeps_its_surnames_and_years(corpus, library):
    path = corpus / "data" / "exports" / "si-osebe.csv"
    assert library.build(path).status == 0
    entities = stored(library)
    for row in rows_of(path):
        entity = entities[row["id osebe"]]
        if years := re.search(r", ([0-9]{4})-([0-9]{4})$", row["oseba"]):
            assert entity.dates == years.groups()
        if plain := re.match(r"(\w+), [A-Z]\w+(?: [A-Z]\w+)?, 1[7-9]", row["oseba"]):
            assert entity.heading.text.startswith(f"{plain[1]}, ")


def test_a_real_french_table_keeps_its_names_years_and_arks(corpus, library):
    path = corpus / "data" / "exports" / "bibliostratus-aut.tsv"
    rows = rows_of(path, "\t")
    assert library.build(path).counts == {
        "created": 23,
        "rejected": sum(not r["Nom"] for r in rows),
    }
    entities = stored(library)
    for row in (row for row in rows if row["Nom"]):
        entity = entities[row["NumNotice"]]
        years = tuple((row[key] or "").strip() or None for key in ("Date de début", "Date de fin"))
        assert (entity.heading.text, entity.dates) == (row["Nom"], years)
        assert not row["ARK"] or row["ARK"][-9:] in entity.numbers("bnf")


def test_a_real_numbered_list_loses_its_numbers(corpus, library):
    assert library.build(corpus / "data" / "exports" / "si-polajnar-3.xlsx").counts == {
        "created": 14
    }
    assert all(re.fullmatch(r"[^\W\d]+( \w+)?, \D+", each) for each in library.headings().values())


def test_atoms_own_example_keeps_its_ids_and_variants(corpus, library):
    path = corpus / "data" / "exports" / "atom-example.csv"
    assert library.build(path).status == 0
    for row in rows_of(path):
        variants = stored(library)[row["descriptionIdentifier"]].concepts[0].variants
        assert set(row["otherFormsOfName"].split("|")) <= {each.text for each in variants}


def test_an_agent_that_the_archive_has_not_released_is_not_published(library):
    built = library.build(
        'Agent Type,Name,Published\nPerson,"Kos, Ana",true\nPerson,"Zupan, Jan",FALSE\n'
    )
    assert list(library.headings().values()) == ["Kos, Ana"]
    assert built.counts == {"created": 1, "rejected": 1} and "“Published”" in built.problems[0]


@pytest.mark.parametrize(
    ("table", "record"),
    [
        (
            "Nombre,Apellidos,Fecha de nacimiento,Lugar de nacimiento,fecha_muerte,Sexo\n"
            "Inés,Robledo,3 de mayo de 1901,Soria,hacia 1970,mujer",
            "Robledo, Inés; birth=1901-05-03; death=1970~; birthplace=Soria; gender=female",
        ),
        (
            "nome;data_nascimento;local_nascimento;data_morte;local_morte\n"
            "Rui Vale;1909;Braga;1967;?",
            "Vale, Rui; birth=1909; death=1967; birthplace=Braga",
        ),
        ("naam,voornaam,achternaam\nSmit,Pieter,Smit", "Smit, Pieter"),
        ("naam,voornaam,achternaam\nPieter Smit,Pieter,Smit", "Smit, Pieter"),
        (
            "Nombres,Primer apellido,Segundo apellido\nInés,Mora,Gil",
            "Mora Gil, Inés; Gil, Inés Mora",
        ),
        ("Nom;Prénoms\nMorel;Jean-Luc, Paul, Marie", "Morel, Jean-Luc Paul Marie"),
        ("Surname;Forename\nHale;Tom, Jr.", "Hale, Tom, Jr."),
        ("Surname;Forename\nHale;Tom, Sir", "Hale, Tom"),
        ("Name;Vorname\nBerg;Otto, von", "Berg, Otto von; Von Berg, Otto"),
        ("Név;Nem\nTóthné Szabó Ilona;", "Tóthné Szabó, Ilona; Szabó, Ilona Tóthné"),
        (
            "Nom de l'auteur\tAutres formes du nom de l'auteur\tActivités ou professions\n"
            "Morel, Anne (1822-1877 ; duchesse de)\t"
            "Roux, Anne (1822-1877) | Brun, Luc (1822-1877) pseudonyme\tpeintre",
            "Morel, Anne; Roux, Anne; Brun, Luc; birth=1822; death=1877; occupation=peintre",
        ),
        (
            "office_name,office_start,office_web_url,person_name,person_web_url\n"
            "Mayor,1900,http://example.org/mayor,Ana Kos,http://example.org/kos",
            "Kos, Ana; url=http://example.org/kos",
        ),
        ("name,aka\n<b>Ren&eacute; Kos</b>&nbsp;,R. O&#39;Kos", "Kos, René; O'Kos, R.; Kos, R. O'"),
        ("Priimek;Ime\nKos;Janez st.", "Kos, Janez, st."),
        ("dc_contributor|dcterms_modified\nAna Kos|2016", "Kos, Ana"),
        ("voorletters,achternaam\nP.J.,Smit", "Smit, P.J."),
        ("Name;Geboren\nAna Kos;um 1850 in Celje", "Kos, Ana; birth=1850~; birthplace=Celje"),
        (
            "Name;Geboren\nAna Kos;in Celje am 3.5.1850",
            "Kos, Ana; birth=1850-05-03; birthplace=Celje",
        ),
    ],
)
def test_a_register_is_read_without_a_warning(library, table, record):
    assert library.build(table + "\n").problems == []
    assert records(library) == [record]


def test_of_two_spellings_of_a_surname_one_is_reported(library):
    table = "naam,voornaam,achternaam\nSmit,Jan,Smit\nBos,Els,Bos\nKuyper,Piet,Kuijper\nDam,,\n"
    (problem,) = library.build(table).problems
    assert "“Kuyper” differs in a later column" in problem
    assert records(library) == ["Smit, Jan", "Bos, Els", "Kuijper, Piet", "Dam"]


@pytest.mark.parametrize(
    ("cell", "active"),
    [
        *((cell, "15XX") for cell in ("sec. XVI", "XVI secolo", "XVIe siècle", "s. XVI", "XVI w.")),
        *((cell, "15XX") for cell in ("siglo XVI", "XVI. stol.", "XVI. század", "sec. 16")),
        ("sec. XIX-XX", "18XX/19XX"),
        ("XIVe-XVe siècle", "13XX/14XX"),
    ],
)
def test_a_century_may_be_in_roman_numerals(cell, active):
    assert read_dates("life-dates", cell) == Reading({"active": active})


SURNAMES_FIRST = (
    "id,name\n1,Kos Ana\n2,Vrh Peter\n3,Zima Marija\n4,Hribar Janez\n5,Dolar Zvezdodrag\n"
)


def test_the_cells_show_that_a_column_has_the_surname_first(library):
    built = library.build(SURNAMES_FIRST)
    assert "the surname first; if not, give --column name=name" in built.stderr
    assert records(library)[::4] == ["Kos, Ana", "Dolar, Zvezdodrag"]


def test_the_advice_overrules_that_guess(library):
    library.build(SURNAMES_FIRST, options=["--column", "name=name"])
    assert records(library)[4] == "Zvezdodrag, Dolar"


def test_a_few_surnames_that_are_forenames_do_not_turn_a_column(library):
    library.build("name\nKenelm James\nOrla Thomas\nTarquin Martin\nAna Kos\nPeter Vrh\n")
    assert records(library)[3:] == ["Kos, Ana", "Vrh, Peter"]


def test_a_declined_place_is_kept_and_a_known_town_is_put_in_the_nominative(library):
    rows = ("1;Ana Kos;1850 v Celju;3. 4. 1920 v Novem mestu", "2;Jan Kos;1850 v Št. Lipju;")
    rows += ("3;Eva Kos;1850 w Krakowie;u Rijeci, 1900",)
    assert library.build("id;ime in priimek;rojen;umrl\n" + "\n".join(rows)).problems == []
    places = [
        said(library, each)["birthplace"] + said(library, each)["deathplace"] for each in "123"
    ]
    assert places == [["Celje", "Novo mesto"], ["v Št. Lipju"], ["Kraków", "Rijeka"]]


def test_a_declined_town_is_known_in_any_country_that_has_its_preposition(library):
    typed = ("v Praze", "v Litomyšli", "vo Zvolene", "w Łodzi", "v Dolní Lhotě")
    library.build(
        "id;name;born\n" + "".join(f"{n};Ana Kos;185{n} {p}\n" for n, p in enumerate(typed))
    )
    places = [said(library, str(n))["birthplace"][0] for n in range(len(typed))]
    assert places == ["Praha", "Litomyšl", "Zvolen", "Łódź", "v Dolní Lhotě"]


def test_a_header_with_a_word_for_a_name_heads_the_names_if_its_cells_agree(library):
    built = library.build("Nom du fonds;Nom tel qu'il figure au registre\nA 1;Ana Kos\nB;Jan Vrh\n")
    assert records(library) == ["Kos, Ana", "Vrh, Jan"]
    assert "“Nom tel qu'il figure au registre” was taken for the names" in built.stderr


def test_such_headers_may_head_the_parts_of_a_name(library):
    built = library.build("#;v-naam;a-naam\n1;Anna;Smit\n2;Pieter;Bos\n")
    assert records(library) == ["Smit, Anna", "Bos, Pieter"] and "“a-naam”" in built.stderr


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (
            "naam,plaats,oprichting\nDe Harmonie,Goes,1854\nDe Harmonie,Tiel,1854\nVooruit,,\n",
            ["De Harmonie (Goes)", "De Harmonie (Tiel)", "Vooruit"],
        ),
        (
            "orgType,orgID,FullName,From,To\nparty,p1,Zarja,1990,2001\nparty,p2,Nova pot,-,-\n",
            ["Zarja", "Nova pot"],
        ),
    ],
)
def test_a_table_with_no_column_about_persons_may_be_one_of_bodies(library, table, expected):
    built = library.build(table)
    assert [each.partition(";")[0] for each in records(library)] == expected
    assert "start=1" in records(library)[0] and "seems to be one of bodies" in built.stderr


MUSEUMS = "nom\nMusée du Verre\nMusée de la Mine\nMusée des Dentelles\nMusée du Sel\n"


def test_an_unclear_name_among_those_of_bodies_is_taken_for_one(library):
    built = library.build(MUSEUMS + "Château de Valmont\n")
    assert "Château de Valmont" in library.headings().values()
    assert "seems to be one of bodies" in built.stderr


def test_a_person_among_bodies_stays_one(library):
    library.build(MUSEUMS + "Marie Lambert\n")
    assert "Lambert, Marie" in library.headings().values()


def test_a_dash_is_no_name(library):
    built = library.build("SpeakerID,Name\ns1,-\ns2,Ana Kos\n")
    assert built.problems == ["line 2 (s1): there is no name: “-” stands for none"]
    assert library.headings() == {"s2": "Kos, Ana"}


def test_persons_are_not_taken_for_their_employers(library):
    library.build("name,org type,org id\nOrla Quennell,museum,1\nTarquin Vesey,library,2\n")
    assert records(library) == ["Quennell, Orla", "Vesey, Tarquin"]


def test_single_days_under_a_vague_header_are_not_taken_for_births(library):
    built = library.build("cognome,nome,data\nRossi,Primo,25/07/1918\nNeri,Ugo,18/09/1918\n")
    assert records(library) == ["Rossi, Primo", "Neri, Ugo"]
    assert list(built.report["unused_columns"].values()) == [["data"]]


def test_an_archives_long_headers_give_ids_classes_and_years_of_existence(library):
    library.build(
        "Identifiant(s) de l’agent dans nos fichiers|Classe|Forme privilégiée du nom de l’agent|"
        "Date de début d’existence|Date de fin d’existence\n"
        "07|rico:Family|Morel (famille ; XVIe-XIXe siècles)|1501-01-01|1900-12-31\n"
        "08|rico:CorporateBody|Cercle des marins|1880-01-01|1912-03-04\n"
    )
    assert records(library) == [
        "Morel (rodbina); start=1501; end=1900; active=15XX/18XX",
        "Cercle des marins; start=1880; end=1912-03-04",
    ]
    assert set(library.headings()) == {"07", "08"}


def test_addresses_in_a_registry_are_used_beside_the_tables_own_ids(library):
    library.build("ID;Name;Identifier\n1;Ana Kos;https://www.wikidata.org/wiki/Q11\n")
    assert said(library, "1")["wikidata"] == ["Q11"]
