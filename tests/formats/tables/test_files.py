"""Workbooks, limits, formulas, and the real tables."""

import csv
import gzip
import io
import json
import zipfile
from collections import Counter

import openpyxl
import pytest
from hypothesis import given, strategies as st
from rdflib import OWL

from lod_authority.formats.files import open_input
from lod_authority.formats.tables.spreadsheet import as_text, as_typed, read_table
from lod_authority.model import limits
from tests.formats.tables.workbooks import delimited, ods, xlsx
from tests.support import run


def archive(**members):
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return output.getvalue()


def cells_of(text):
    return list(csv.reader(io.StringIO(text.lstrip("\ufeff"))))


def test_a_viaf_id_that_a_workbook_has_rounded_is_not_linked(library):
    rows = [[], ["id", "name", "viaf"], [1, "Ana Kos", 1234567890123456789012], [2, "Jan Kos", 12]]
    built = library.build(xlsx(rows))
    assert built.counts == {"created": 2}
    assert built.problems[0].startswith("row 3 (1): viaf: “1.23456789012346E+21” has been rounded")
    assert list(map(str, library.graph().objects(None, OWL.sameAs))) == ["http://viaf.org/viaf/12"]


def test_a_second_sheet_of_names_is_not_passed_over_in_silence(library):
    built = library.build(xlsx([["name"], ["Ana Kos"]], [], [["name"], ["Jan Kos"]]))
    assert built.problems == [
        "row 2: only the sheet “List1” was read; save “List3” as a file of its own"
    ]


@pytest.mark.parametrize("saved", [xlsx, ods])
def test_other_commands_read_workbooks(library, saved):
    headings = library.file(saved([["id", "heading"], [1, "Kos,  Jan"]]))
    assert "Kos,  Jan" in run("check", headings, "--profile", "si-znacka", "--jsonl").stdout
    names = library.file(saved([["Ime", "Priimek", "Rojen"], ["Jan", "Kos", 1900]]))
    matched = json.loads(run("match", names, "--against", headings, "--jsonl").stdout)
    assert matched["candidates"][0]["id"] == "1"
    assert "1 " in run("compare", names, "--from", "hr-ppiak", "--to", "hr-kam").output
    review = library.file(saved([["Links"], ["Decision", "viaf"], ["'-", 12]]))
    assert list(read_table(review, ["decision"])) == [(3, {"decision": "-", "viaf": "12"})]


def test_ids_from_a_workbook_of_books_are_written_to_a_table(library):
    book = library.file(
        xlsx([["id", "title", "author", "born"], [7, "Pot", "Ana Kos", 1900]]), ".xlsx"
    )
    before, copy = book.read_bytes(), library.folder / "copy.csv"
    assert "plain text" in library.build(book, options=["--write-ids", book]).stderr
    assert book.read_bytes() == before
    library.build(book, options=["--write-ids", copy])
    (minted,) = library.headings()
    assert cells_of(copy.read_text("utf-8"))[1] == [minted, "7", "Pot", "Ana Kos", "1900"]
    library.build(copy.read_text("utf-8").replace("Kos", "Koss"), options=["--replace"])
    assert library.headings() == {minted: "Koss, Ana"}


def test_no_cell_that_we_write_is_a_formula_and_each_comes_back(library):
    names = ["-ar-", "=Ana", "+Eva", "@ida", "'-jk-"]
    table = library.file(delimited([["name", "=x"], *([as_text(n), "=1+1"] for n in names)]))
    copy = library.folder / "copy.csv"
    library.build(table, options=["--write-ids", copy])
    headings = library.headings()
    exported = library.export("csv")
    for text in (copy.read_text("utf-8"), exported):
        assert not [cell for row in cells_of(text) for cell in row if cell[:1] in tuple("=+-@")]
    assert [item.content["name"] for item in open_input(copy).items()] == names
    again = open_input(library.file(exported), {"name": "heading"}).items()
    assert {item.id: item.content["name"] for item in again} == headings


@given(st.text("'=+-@ \ta"))
def test_the_guard_against_formulas_can_be_undone(cell):
    assert as_typed(as_text(cell)) == cell
    assert not as_text(cell).lstrip().startswith(tuple("=+-@"))


def test_lists_without_quotation_marks_or_with_odd_ones(library):
    library.build("name\nKos, Ana\n", 'name\tbirth\n"Eva" Vrh\t1900\n"Dol, Ida" \t1901\n')
    assert sorted(library.headings().values()) == ["Dol, Ida", "Kos, Ana", 'Vrh, "Eva"']


def test_what_is_over_a_limit_costs_only_its_row(library):
    cell, row = "x" * (limits.LONGEST_FIELD + 1), "x," * limits.LARGEST_RECORD
    deep = '{"name": "Ana Kos", "parents": ' + "[" * limits.DEEPEST + "]" * limits.DEEPEST + "}"
    built = library.build(f"name,shelf\nA,{cell}\n{row}\nJan Kos,\n", f"{deep}\n{row}\n")
    assert built.counts == {"created": 1, "rejected": 4}
    causes = ["2: a cell is longer", "3: the row is longer", "1: the JSON nests", "2: the line is"]
    assert all(f"line {c}" in problem for c, problem in zip(causes, built.problems, strict=True))


def test_files_that_are_over_a_limit_or_no_workbooks(library):
    far = openpyxl.Workbook()
    far.active["A1"], far.active["XFD1000000"] = "name", "stray"
    far.save(saved := io.BytesIO())
    blank = b" " * (limits.ALWAYS_UNPACKED + 1)
    for content, cause in (
        (gzip.compress(b"name\n" + blank), "unpacks to more than 200 times its size"),
        (archive(**{"xl/workbook.xml": blank}), "is a workbook that unpacks to more"),
        (saved.getvalue(), "delete stray cells"),
        (archive(**{"names.csv": "name\n"}), "is a zip archive and no workbook"),
        (archive(**{"word/document.xml": ""}), "is a word processor's document"),
        (archive(**{"xl/workbook.xml": "<"}), "is a damaged workbook"),
        (xlsx([]), "is empty"),
    ):
        built = library.build(content)
        assert built.status == 2 and cause in built.stderr


@pytest.mark.parametrize(("name", "authors", "linked"), [("slv", 47, 46), ("cze", 76, 58)])
def test_the_authors_of_novels(corpus, library, name, authors, linked):
    """Two Czech rows have NA for a name; one more has a number that is not marked as VIAF's."""
    built = library.build(corpus / "data" / "tables" / f"eltec-{name}.tsv")
    assert built.report["read"] == 100 and built.report["rejected"] == 2 * (name == "cze")
    assert len(library.headings()) == authors
    assert sum("viaf" in each for each in set(library.graph().objects(None, OWL.sameAs))) == linked


def test_a_museums_constituents(corpus):
    rows = {
        i.id: i.content for i in open_input(corpus / "data/tables/nga-constituents.csv").items()
    }
    assert Counter(row["kind"] for row in rows.values()) == {
        "person": 23400 + 307,
        "body": 2962 + 582 + 187,
    }
    with (corpus / "data/tables/nga-constituents.csv").open(encoding="utf-8") as source:
        for row in csv.DictReader(source):
            if "active" in (dates := row["displaydate"]) and not any(
                map(str.isdigit, dates.partition("active")[0])
            ):
                assert "birth" not in rows[row["constituentid"]] or "born" in dates


def test_a_lending_librarys_authors(corpus):
    table = corpus / "data/tables/shakespeare-co-authors-lc-viaf-isni.csv"
    counts = Counter(key for item in open_input(table).items() for key in item.content)
    assert [counts[key] for key in ("name", "kind", "viaf", "isni")] == [2518, 1, 2484, 2380]
