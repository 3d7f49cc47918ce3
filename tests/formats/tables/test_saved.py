"""One table, however it is saved, headed, typed or sorted, gives one graph."""

import gzip
import re
import tempfile
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings, strategies as st

import lod_authority
from tests.formats.tables.workbooks import delimited, ods, xlsx
from tests.support import Library

HEADER = ["id", "name", "birth", "death", "country", "language", "gender", "viaf"]
ROWS = [
    ["1", "Jože Plečnik", "1872-01-23", "1957", "SI", "sl", "male", "101"],
    ["2", "Božena Němcová", "1820", "1862", "CZ", "cs", "female", "102"],
    ["3", "Đuro Šimić", "1930", "", "HR", "hr", "male", ""],
    ["4", "Jiří Dvořák", "1500~", "", "CZ", "cs", "male", ""],
]
TEXT = delimited([HEADER, *ROWS])
TYPED = [
    [int(cell) if cell.isdigit() else date(1872, 1, 23) if "-" in cell else cell for cell in row]
    for row in ROWS
]


def changed(header=HEADER, **columns):
    rows = [list(row) for row in ROWS]
    for key, cells in columns.items():
        for row, cell in zip(rows, cells.split("|"), strict=True):
            row[HEADER.index(key)] = cell
    return delimited([header, *rows], ";")


def in_two_columns(forename, surname, case=str):
    rows = ([r[0], r[1].split()[0], case(r[1].split()[1]), *r[2:]] for r in ROWS)
    return delimited([["id", forename, surname, *HEADER[2:]], *rows])


WAYS = {
    **{
        encoding: TEXT.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250", "iso8859-2")
    },
    "gzip": gzip.compress(TEXT.encode("cp1250")),
    "tabs": delimited([HEADER, *ROWS], "\t"),
    "title": "sep=;\nAuthors\n\n" + delimited([HEADER, [], *ROWS[:2], HEADER, *ROWS[2:]], ";"),
    "spaces": TEXT.replace(" ", "\u00a0 ").replace(",", " ,\u00a0"),
    "xlsx": xlsx([["Opis"]], [["Avtorji"], [], *(["", *r] for r in [HEADER, *TYPED])]),
    "ods": ods([["Avtorji"], [""], HEADER, *TYPED]),
    "English": changed(
        ["ID", "Full Name", "Date of\nbirth", "DeathYear", "Nationality", "lang", "SEX", "VIAF URL"]
    ),
    "Slovene": changed(
        ["Šifra", "Ime in priimek", "Rojen(a)", "Leto smrti", "Država", "Jezik", "Spol", "VIAF"],
        birth="23. 1. 1872|1820|r. 1930|ok. 1500",
        country="Slovenija|Češka|Hrvaška|Češka",
        language="slovenščina|češčina|hrvaški|češčina",
        gender="M|Ž|moški|M",
    ),
    "Croatian": changed(
        ["ID", "IME I PREZIME", "Datum rođenja", "Godina smrti", "Zemlja", "Jezik", "Spol", "VIAF"],
        birth="23. siječnja 1872.|1820.|1930.|oko 1500.",
        country="Slovenac|Čehinja|Hrvatska|CZE",
        language="slovenski|češki|hrv|cze",
    ),
    "Czech": changed(
        ["ID", "Příjmení a jméno", "Narozen", "Rok úmrtí", "Země", "Jazyk", "Pohlaví", "VIAF"],
        name="Plečnik Jože|Němcová Božena|Šimić, Đuro|DVOŘÁK Jiří",
        birth="23. ledna 1872|1820|1930|asi 1500",
        country="Slovinsko|Česká republika|Chorvatsko|ČR",
        gender="muž|žena|muž|muž",
    ),
    "two columns": in_two_columns("First name", "Last name"),
    "ime, priimek": in_two_columns("Ime", "Priimek", str.upper),
    "name, surname": in_two_columns("name", "surname"),
    "inverted": changed(name="Plečnik, Jože|Němcová, Božena|Šimić, Đuro|Dvořák, Jiří"),
    "capitals": changed(name="JOŽE PLEČNIK|NĚMCOVÁ, BOŽENA|ŠIMIĆ Đuro|Jiří DVOŘÁK"),
    "titles": changed(
        name="prof. dr. Jože Plečnik|Němcová, Božena, PhDr.|Đuro Šimić, dipl. ing.|"
        "DOC. ING. JIŘÍ DVOŘÁK, PH.D."
    ),
    "NA": changed(death="1957|1862|NA|-", viaf="101|102|#N/A|NULL"),
    "URLs": changed(viaf="https://viaf.org/viaf/101/#Plečnik|viaf:102||"),
    "one cell": changed(
        ["id", "name", "dates", "", *HEADER[4:]],
        birth="23. 1. 1872–1957|(1820-1862)|born 1930|* ok. 1500",
        death="|||",
    ),
    "in the name": changed(
        name="Jože Plečnik|Božena Němcová (1820–1862)|Đuro Šimić, 1930-|Jiří Dvořák",
        birth="1872-01-23|||c. 1500",
        death="1957|||",
    ),
    "many rows": delimited([HEADER, *ROWS, *ROWS[::-1]]),
}


def graph_of(content):
    with tempfile.TemporaryDirectory() as folder:
        library = Library(Path(folder))
        report = lod_authority.build(
            library.file(content), library.store, sparql=False, dumps=False
        )
        assert report.problems == []
        return set(library.timeless().splitlines())


@pytest.fixture(scope="module")
def plain():
    return graph_of(TEXT)


@pytest.mark.parametrize("way", WAYS)
def test_the_same_graph(plain, way):
    graph = graph_of(WAYS[way])
    # A guess makes its heading provisional, and such a heading is not published in parts.
    guessed = ("came in capitals", "provisional", "givenName", "familyName")
    is_guess = any(guessed[0] in triple for triple in graph)
    assert [t for t in graph ^ plain if not (is_guess and any(w in t for w in guessed))] == []


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", "Лев Толстой\nАнна Ахматова\nЂура Јакшић"),
        ("cp1252", "Hélène Lefèvre\nSøren Bjørnson\nJoão Muñoz"),
        ("cp1250", "Bolesław Łęcki\nStanisław Dąbrowski\nErnő Szűcs"),
    ],
)
def test_other_code_pages(encoding, names):
    table = f"name\n{names}\n"
    assert graph_of(table.encode(encoding)) == graph_of(table)


def test_a_guessed_code_page_is_told_and_found_on_the_last_line(library):
    table = "name,shelf\n" + f",{' ' * 90_000}\n" * 13 + "Ana Kovačič,B4\n"
    built = library.build(table.encode("cp1250"))
    assert list(library.headings().values()) == ["Kovačič, Ana"]
    assert "read as windows-1250; if “Kovačič” is wrong" in built.report["review"][0]["message"]


PEOPLE = st.lists(
    st.tuples(
        st.sampled_from(["Ana Kos", "Jan Kos", "Eva Vrh"]),
        st.sampled_from(["1850", "1900", "1950"]),
        st.sampled_from(["", "SI"]),
        st.sampled_from(["", "53", "929"]),
        st.sampled_from(["", "pesnik"]),
    ),
    min_size=3,
    max_size=8,
)


@settings(max_examples=15)
@given(PEOPLE.flatmap(lambda rows: st.tuples(st.just(rows), st.permutations(rows))))
def test_the_order_of_rows_does_not_count(orders):
    """Namesakes, and persons on several rows that each say a part."""
    header = ("name", "birth", "country", "udc", "occupation")
    one, other = (graph_of(delimited([header, *rows])) for rows in orders)
    assert one == other and any(re.search("prefLabel", triple) for triple in one)
