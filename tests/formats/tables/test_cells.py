"""What is made of headers and cells as people type them."""

import pytest
from hypothesis import given, strategies as st

from lod_authority.formats.files import open_input
from lod_authority.formats.tables.columns.findings import Manner
from lod_authority.formats.tables.columns.row import Row
from lod_authority.model.errors import RecordError
from lod_authority.model.parse import parse_description
from tests.formats.tables.workbooks import delimited


@pytest.fixture
def read(library):
    def items(*rows, columns=None):
        return list(open_input(library.file(delimited(rows)), columns).items())

    return items


def facts(item):
    """The values but the name, then ! if something was left out and ? if something was guessed."""
    pairs = sorted((key, value) for key, value in item.content.items() if key != "name")
    said = [f"{key}={'|'.join(v) if isinstance(v, list) else v}" for key, v in pairs]
    return " ".join([*said, *"!" * bool(item.notes), *"?" * bool(item.doubts)])


CELLS = {
    "dates": {
        "1852–1911": "birth=1852 death=1911",
        "1852-99": "birth=1852 death=1899",
        "1930-": "birth=1930",
        "1930-....": "birth=1930",
        "?-1911": "death=1911",
        "1760 - 183?": "birth=1760 death=183X",
        "born 1930": "birth=1930",
        "† 1911": "death=1911",
        "1911 †": "death=1911",
        "*1852 †1911": "birth=1852 death=1911",
        "nar. 1852, zemř. 1911": "birth=1852 death=1911",
        "14. 1. 1941 – 2. 3. 2001": "birth=1941-01-14 death=2001-03-02",
        "1941-01-14 - 2001-03-02": "birth=1941-01-14 death=2001-03-02",
        "14. 1. 1941": "birth=1941-01-14 ?",
        "ok. 1500": "birth=1500~ ?",
        "384–322 pr. n. št.": "birth=-0383 death=-0321",
        "63 BC - AD 14": "birth=-0062 death=0014",
        "American, born Germany, c. 1880 - 1950": "birth=1880~ death=1950",
        "French, 1844-1926, active in Italy": "birth=1844 death=1926",
        "1609/1610 - 1696": "birth=1609? death=1696 ?",
        "1611 - after 1656": "birth=1611 !",
        "Italian": "!",
        "1863 Passau – 1928 Wien": "birth=1863 birth_place=Passau death=1928 death_place=Wien",
        "1861-1926 (per census 2.1)": "birth=1861 death=1926 !",
        "active 1500 - 1520": "active=1500/1520",
        "1500-1520 (fl.)": "active=1500/1520",
        "active in Rome, 1600-1650": "active=1600/1650",
        "deloval ok. 1500": "active=1500~",
        "active 1920s": "active=192X",
        "active by 1320, died 1348": "death=1348 !",
        "late 18th - early 19th century": "active=17XX/18XX",
        "2. pol. 16. st.": "active=15XX",
        "elected 1900-1904": "!",
        "1950-1900": "!",
    },
    "born": {
        "1941.0": "birth=1941",
        "1,941": "birth=1941",
        "1 941": "birth=1941",
        "1.941E+03": "birth=1941",
        "1.9E+03": "!",
        "1900, 1950": "!",
        "850": "birth=0850",
        "-0042": "birth=-0042",
        "-384": "birth=-0383 ?",
        "0": "",
        "14.1.1941": "birth=1941-01-14",
        "14. I. 1941": "birth=1941-01-14",
        "14. januarja 1941": "birth=1941-01-14",
        "January 14th, 1941": "birth=1941-01-14",
        "14-Jan-1941": "birth=1941-01-14",
        "3. listopada 1941.": "birth=1941-10-03",
        "3. listopadu 1941": "birth=1941-11-03",
        "1941-01-14T00:00:00Z": "birth=1941-01-14",
        "1941-00-00": "birth=1941",
        "19410114": "birth=1941-01-14",
        "1/14/1941": "birth=1941-01-14",
        "1/2/1941": "birth=1941 !",
        "1/14/41": "!",
        "31. 2. 1941": "!",
        "14990": "!",
        "[1850?]": "birth=1850?",
        "18..": "birth=18XX",
        "1852–1911": "birth=1852 death=1911",
        "fl. 1500": "active=1500",
        "before 1500": "!",
        "neznano": "",
        "1823. január 1.": "birth=1823-01-01",
        "20 sierpnia 1847 r.": "birth=1847-08-20",
        "3 listopada 1847": "birth=1847-11-03",
        "1er août 1802": "birth=1802-08-01",
        "7 marzo 1785": "birth=1785-03-07",
        "30 maart 1853": "birth=1853-03-30",
        "vers 1500": "birth=1500~",
        "1. 2. 1874, Dunaj": "birth=1874-02-01 birth_place=Dunaj",
        "Novo mesto, 1874": "birth=1874 birth_place=Novo mesto",
        "43 BC": "birth=-0042",
    },
    "nationality": {
        "FR - France": "country=FR",
        "Velká Británie -": "country=GB",
        "SVN": "country=SI",
        "slovenska": "country=SI",
        "slovenská": "country=SK",
        "Slovensko": "country=SK ?",
        "Bosna i Hercegovina": "country=BA",
        "Korea, Republic of": "country=KR",
        "Jugoslavija": "country=YU",
        "(American)": "country=US",
        "French (?)": "country=FR ?",
        "Swiss or German": "country=CH ?",
        "ZZ -": "",
        "NA": "",
        "Etruscan": "!",
    },
    "language": {
        "eng - English": "language=en",
        "sr-Latn": "language=sr-Latn",
        "nemško": "language=de",
        "slovenština": "language=sk",
        "slo": "language=sl ?",
        "Elvish": "!",
    },
    "viaf": {
        "http://viaf.org/viaf/12/ | 13.0": "viaf=http://viaf.org/viaf/12/|13",
        "49,129,099": "viaf=49129099",
        "4.9129099E+07": "viaf=49129099",
        "4.91E+07": "!",
        "1,23457E+21": "!",
        "1234567890123450000000": "!",
        "1234567890123456789000": "viaf=1234567890123456789000",
    },
    "isni": {
        "0000 0001 2103 2683": "isni=0000 0001 2103 2683",
        "121032683": "isni=0000000121032683 ?",
    },
    "author ids": {"viaf:12 conor:7 ulan:5": "conor=conor:7 viaf=viaf:12 !"},
    "title": {"Mr.": "", "češki kralj": "title={'': 'češki kralj'}"},
    "type": {"Corporate": "kind=body", "couple": "kind=body ?"},
}


@pytest.mark.parametrize("header", CELLS)
def test_cells(read, header):
    found = {cell: read(["name", header], ["Ana Kos", cell])[0] for cell in CELLS[header]}
    assert {cell: facts(item) for cell, item in found.items()} == CELLS[header]


NAMES = {
    "LUDWIG VAN BEETHOVEN": ("Ludwig van Beethoven", "?"),
    "BEETHOVEN, LUDWIG VAN": ("Ludwig van Beethoven", "surname=Beethoven ?"),
    "GORE, AL": ("Al Gore", "surname=Gore ?"),
    "JEAN-PAUL O'NEILL MCCOY III": ("Jean-Paul O'Neill McCoy III", "?"),
    "KOS VRH Ana Marija": ("Ana Marija Kos Vrh", "surname=Kos Vrh ?"),
    "VLK Jan": ("Jan Vlk", "surname=Vlk ?"),
    "ЛЕВ ТОЛСТОЙ": ("Лев Толстой", "?"),
    "Kos, Ana (1900–1980)": ("Ana Kos", "birth=1900 death=1980 surname=Kos"),
    "Kos, active 6th century B.C.": ("Kos", "active=-05XX"),
    "Space Agency": ("Space Agency", "kind=body ?"),
    "Professor Ana Kos, PhD": ("Ana Kos", ""),
    "Kos, dr. Ana": ("Ana Kos", "surname=Kos"),
    **{
        name: (name, "")
        for name in (
            *("JRR Tolkien", "H. D.", "Master HFE", "Louis XIV", "Jan Kos OFM", "Jan Kos, Jr."),
            *("Master of 1515", "Dr. Seuss", "Henry VIII, King of England", "Na", "-ar-"),
        )
    },
}


def test_names(read):
    items = read(["name"], *([name] for name in NAMES))
    assert [(item.content["name"], facts(item)) for item in items] == list(NAMES.values())


def test_other_names_in_the_cell(read):
    (item,) = read(["name"], ["Ana Kos / Eva Vrh (pseudonym)"])
    assert item.content == {"name": "Ana Kos", "forms": [{"name": "Eva Vrh", "type": "pseudonym"}]}


def test_a_secret_cell_is_secret_as_a_whole(library):
    library.build("name,secret,pseudonym\nAna Kos / Ana Hribernik,yes,Eva Vrh\n")
    assert "Vrh, Eva" in library.export() and "Hribernik" not in library.export()


def test_other_dates_show_which_number_is_the_month(read):
    first, _ = read(["name", "born"], ["Ana Kos", "1/2/1941"], ["Jan Kos", "14/2/1941"])
    assert facts(first) == "birth=1941-02-01"


@pytest.mark.parametrize(
    ("headers", "keys"),
    [
        ("ConstituentID,DisplayName,ArtistBio,BeginDate,Wiki QID", "id name life-dates - wikidata"),
        ("id,name,dates,yearOfBirth,placeOfBirth,url", "id name life-dates birth birth_place url"),
        ("id,title,author,language,author-id,birth", "- works name - id birth"),
        ("Naslov,Ime avtorja,Priimek avtorja,Jezik", "works name surname -"),
        ("Title,Artist,Display date,Artist dates", "works name - life-dates"),
        ("Avtor,Jezik,Opombe", "name language note"),
        ("sort name,full name,organisation", "- name -"),
        ("Naziv ustanove,Sedež", "body-name place"),
        ("name,Datum rojstva (dd. mm. llll),gender,Gender", "name birth gender gender"),
    ],
)
def test_headers(library, headers, keys):
    table = open_input(library.file(f"{headers}\n")).table
    assert " ".join(key or "-" for key in table.keys) == keys


def test_a_row_of_data_is_not_taken_for_the_header(read):
    items = read(["", "Ime", "Vloga"], ["1", "Ana Kos", "avtor"], ["2", "Jan Kos", "avtor"])
    assert [item.content["name"] for item in items] == ["Ana Kos", "Jan Kos"]


def test_a_key_used_in_another_sense_is_left(library):
    built = library.build("name,role,active,type\nAna Kos,Painter,TRUE,Donor\n")
    assert built.counts == {"created": 1} and built.problems == []
    assert list(built.report["unused_columns"].values()) == [["role", "active", "type"]]


def test_column_overrides_what_was_understood(read):
    columns = {"life-dates": "Kdaj", "country": "", "name": "Kdo"}
    (item,) = read(
        ["name", "Kdo", "Kdaj", "country"], ["x", "Ana Kos", "1900-", "SI"], columns=columns
    )
    assert item.content == {"name": "Ana Kos", "birth": "1900"}


def test_a_surname_that_is_in_no_form_does_not_cost_the_row(read):
    rows = [["Ana Kos", "Vrh", "Ida Dol"], ["Jan Kos", "Kos", ""]]
    item, _ = read(["full name", "surname", "pseudonym"], *rows)
    assert "surname" not in item.content and "“Vrh” is not in the name" in item.notes[0]


def test_a_bodys_dates_are_those_of_its_existence(read):
    (item,) = read(["name", "kind", "dates"], ["ZARJA", "korporacija", "1900-1941"])
    assert item.content == {"name": "ZARJA", "kind": "body", "start": "1900", "end": "1941"}


PIECES = ["1850", "12", "0", "1", " ", ". ", "-", "/", "?", ",", "(", ")", "c.", "BC", "fl.", "or"]
PIECES += ["th century", "s", "†", "born", "KOS", "Ana", "dr.", "van", "٣", "²"]


@given(st.sampled_from(["birth", "active", "life-dates"]), st.lists(st.sampled_from(PIECES)))
def test_whatever_is_read_as_a_date_is_a_valid_one(key, pieces):
    row = Row([("name", "Ana Kos"), (key, "".join(pieces).strip())], Manner())
    assert parse_description(row.description()).forms[0].name == "Ana Kos"


@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_name_is_read_or_refused(name):
    try:
        described = Row([("name", f"{name} Kos".strip())], Manner()).description()
    except RecordError as error:
        assert str(error).startswith("name: ")
    else:
        assert parse_description(described).forms
