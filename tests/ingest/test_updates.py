"""A table speaks only for its columns, and a build says what it has taken away or moved."""

import csv
import io
import json

import pytest

from tests.support import BASE, marc, run
from tests.web.test_review import Sitting

FULL = (
    "id,name,birth,death,viaf,note,occupation,pseudonym,spouse\n"
    "p1,Ana Kos {uses=9},1900,1980,12345678,Prevajalka,pesnica,Eva Luna {uses=0},{id=p2}\n"
    "p2,Jan Vrh,1902,,,,,,\n"
)
QUICK = ["--no-sparql", "--no-dumps"]


def build(library, *contents, options=()):
    return library.build(*contents, options=[*QUICK, *options])


def said(built, key):
    return [f"{each['record']}: {each['message']}" for each in built.report[key]]


def table(library):
    return {
        row["id"]: row
        for row in csv.DictReader(io.StringIO(library.export("csv").lstrip("\ufeff")))
    }


def written(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(next(iter(rows.values()))))
    writer.writeheader()
    writer.writerows(rows.values())
    return text.getvalue()


@pytest.mark.parametrize(
    "thinner",
    [
        "id,name\np1,Ana Kos\n",
        "name,birth\nAna Kos,1900\n",
        "id,name,birth\np1,Eva Luna,1900\n",
        "ime in priimek;leto rojstva\nAna Kos;1900\n",
    ],
)
def test_a_missing_column_leaves_its_value(library, thinner):
    build(library, FULL)
    before = library.export()
    assert build(library, thinner).counts == {"unchanged": 1}
    assert library.export() == before


def test_an_empty_cell_clears_its_value_and_the_report_quotes_it(library):
    build(library, FULL)
    built = build(library, "id,name,death,pseudonym,gender\np1,Ana Kos,,,f\n")
    (line,) = said(built, "removed")
    assert line.startswith("line 2 (p1)") and "death “1980”" in line and "“Eva Luna”" in line
    assert "removed: " in built.stderr and built.problems == []
    public = library.export()
    assert "Luna" not in public and "1980" not in public
    assert all(value in public for value in ("12345678", "Prevajalka", "pesnica", "Vrh"))


def test_a_corrected_name_keeps_the_rest_and_is_reported(library):
    build(library, FULL)
    built = build(library, "id,name\np1,Anna Kos\n")
    assert "“Kos, Ana” is now “Kos, Anna”" in said(built, "moved")[0]
    assert "12345678" in library.export() and "Luna, Eva" in library.export()


@pytest.mark.parametrize(
    "content", ["id,name,birth\np1,Ana Kos,1900\n", "title,author,birth\nPesmi,Ana Kos,1900\n"]
)
def test_replace_takes_the_row_alone(library, content):
    build(library, FULL)
    built = build(library, content, options=["--replace"])
    assert "12345678" not in library.export() and "12345678" in said(built, "removed")[0]


@pytest.mark.parametrize(
    "works",
    [
        "title,author,birth,death\nPesmi,Ana Kos,1900,\nZima,Ana Kos,1900,\n",
        "naslov,avtor\nPesmi,Ana Kos\nZima,Ana Kos\n",
    ],
)
def test_a_list_of_works_only_adds(library, works):
    build(library, FULL)
    before = set(library.timeless().splitlines())
    built = build(library, works)
    assert before <= set(library.timeless().splitlines()) and len(library.headings()) == 2
    assert built.report["removed"] == []
    assert build(library, works, FULL).counts == {"unchanged": 4}


def test_a_whole_record_says_what_it_has_lost(library):
    build(library, [marc("n1", "100 1# $aKos, Ana", "670 ## $aLeksikon")])
    assert (
        "field 670 “Leksikon”"
        in said(build(library, [marc("n1", "100 1# $aKos, Ana")]), "removed")[0]
    )
    build(library, [{"id": "j", "name": "Jan Vrh", "note": "Slikar"}])
    assert "note “Slikar”" in said(build(library, [{"id": "j", "name": "Jan Vrh"}]), "removed")[0]


@pytest.mark.parametrize("syntax", ["csv", "marcxml", "marc", "unimarc", "unimarcxml"])
def test_the_stores_own_export_builds_back_with_no_change(library, syntax):
    pens = "id,name,pseudonym\np3,Ida Dol {uses=5; field=a},Zora Svit {uses=5; field=b}\n"
    imported = [marc("n1", "100 1# $aRak, Eva"), marc("n2", "100 1# $aRak, Evica")]
    build(library, FULL, pens, imported, options=["--profile", "si-znacka", "--profile", "hr-kam"])
    library.run("merge", "n2", "n1")
    before, file = library.export(), library.folder / "export"
    library.run("export", "--format", syntax, "-o", file)
    built = build(library, file)
    assert (built.counts, built.problems) == ({"unchanged": 5}, [])
    assert library.export() == before
    assert build(library, FULL.replace("1980", "1981")).counts == {"updated": 1, "unchanged": 1}


def test_an_edited_cell_of_the_export_is_an_edit(library):
    build(library, FULL, [marc("n1", "100 1# $aRak, Eva")])
    rows = table(library)
    rows["p1"] |= {"death": "1981", "viaf": "", "variants": "Kos, Anica", "see also": ""}
    rows["p2"] |= {
        "heading": "Vrh, Jan, slikar",
        "wikidata": "Q42",
        "see also": "Kos, Ana | Rak, Eva",
    }
    rows["n1"] |= {"birth": "1950"}
    built = build(library, written(rows))
    assert built.counts == {"updated": 2, "rejected": 1} and "own catalogue" in built.problems[0]
    now = table(library)
    assert (now["p1"]["death"], now["p1"]["viaf"], now["p1"]["variants"]) == (
        "1981",
        "",
        "Kos, Anica",
    )
    assert (now["p2"]["heading"], now["p2"]["wikidata"]) == ("Vrh, Jan, slikar", "Q42")
    assert (now["p1"]["see also"], now["p2"]["see also"]) == ("", "Rak, Eva")
    assert "Prevajalka" in library.export() and "12345678" in " ".join(said(built, "removed"))


def test_an_export_whose_ids_were_sorted_apart_is_rejected(library):
    build(library, FULL)
    rows = table(library)
    rows["p1"]["id"], rows["p2"]["id"] = "p2", "p1"
    assert build(library, written(rows)).counts == {"rejected": 2}


def test_an_older_marc_export_does_not_take_a_rows_place(library):
    build(library, FULL)
    old = library.export("marcxml")
    build(library, FULL.replace("1980", "1981"))
    assert build(library, old).counts == {"rejected": 1, "unchanged": 1}
    build(library, old, options=["--replace"])
    assert build(library, FULL).counts == {"rejected": 2}
    assert build(library, FULL, options=["--replace"]).counts == {"updated": 2}


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Janez Novak,1900,1970,", "Janez Novak,1912,1985,"),
        ("Marija Horvat,1950,,", "Marija Horvat Kos,1961,,"),
        ("Janez Novak,,,Slikar", "Janez Novak,,,Kipar"),
        ("Janez Novak,1900,,", "Janez Novak,,,"),
    ],
)
def test_renumbered_rows_are_rejected_with_both_records_named(library, one, other):
    build(library, f"id,name,birth,death,note\nx1,{one}\nx2,{other}\n")
    before = library.export()
    built = build(library, f"id,name,birth,death,note\nx1,{other}\nx2,{one}\n")
    assert built.counts == {"rejected": 2} and library.export() == before
    assert all("x1" in problem and "x2" in problem for problem in built.problems)


def test_a_namesake_may_grow_like_another_that_has_its_own_row(library):
    build(library, "id,name,note\n1,Janez Novak,Slikar\n2,Janez Novak,\n")
    assert "rejected" not in build(library, "id,name,note\n1,Janez Novak,\n2,Janez Novak,\n").counts


@pytest.mark.parametrize(("first", "second"), [("007", "7"), ("7", "007")])
def test_an_id_that_differs_only_in_leading_zeros_is_noticed(library, first, second):
    build(library, f"id,name,birth\n{first},Ana Kos,1900\n08,Jan Vrh,1910\n")
    built = build(library, f"id;name;birth\r\n{second};Ana Kos;1900\r\n8;Eva Rak;1950\r\n")
    assert built.counts == {"unchanged": 1, "created": 1} and "leading zeros" in built.problems[0]
    assert library.headings() == {first: "Kos, Ana", "08": "Vrh, Jan", "8": "Rak, Eva"}


@pytest.mark.parametrize("stamp", [[], ["005 20240101000000.0"], ["005 20240201000000.0"]])
@pytest.mark.parametrize("at_once", [True, False])
def test_a_deletion_outlasts_an_older_file(library, stamp, at_once):
    january = [marc("a1", "005 20240101000000.0", "100 1# $aKos, Ana")]
    files = (january, [marc("a1", *stamp, status="d")])
    for each in [files] if at_once else [[file] for file in files]:
        build(library, *each)
    assert build(library, january).counts == {"skipped": 1}
    march = [marc("a1", "005 20240301000000.0", "100 1# $aKos, Ana")]
    for _ in range(2):
        build(library, *files, march)
        assert library.headings() == {"a1": "Kos, Ana"}


def test_a_dropped_heading_that_was_set_by_hand_is_reported_and_queued(library):
    row = "id,name,country,birth\n7,Mojca Kralj,SI,1950\n"
    build(library, row)
    Sitting(library).set("7", "Kralj-Novak, Mojca, 1950-")
    moved = said(build(library, row, options=["--profile", "hr-kam"]), "moved")
    assert any("“Kralj-Novak, Mojca, 1950-”, set by hand" in line for line in moved)
    assert any("had set this heading" in note for note in Sitting(library).notes("7"))
    assert Sitting(library).counts()[0] == 1
    build(library, "id,name\n7,Mojca Kralj\n", options=["--profile", "si-znacka"])
    assert library.headings()["7"] == "Kralj-Novak, Mojca, 1950-"
    assert Sitting(library).counts()[0] == 0


def test_a_new_base_uri_is_announced_and_served_at_once(library):
    build(library, FULL)
    client, report = library.client(), library.folder / "report.json"
    assert client.get("/names/authority/p1").status_code == 404
    options = ["--store", library.store, "--base-uri", f"{BASE}/names", "--report", report]
    result = run("build", library.file(FULL), *options, *QUICK)
    assert "the URI of all 2 records" in result.stderr and json.loads(report.read_text())["moved"]
    assert client.get("/names/authority/p1").status_code == 200


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("Srečko Kosovle,1904,", "Srečko Kosovel,1904,"),
        ("Srečko Kosovel,,", "Srečko Kosovel,1904,1926"),
        ("Srečko Kosovel,1804,", "Srečko Kosovel,1904,"),
        ("Sre?ko Kosovel,,", "Srečko Kosovel,,"),
    ],
)
def test_a_corrected_row_with_no_id_goes_to_review_and_then_updates_the_survivor(
    library, wrong, right
):
    def rows(row, note="Pesnik"):
        return f"name,birth,death,note\n{row},{note}\nJan Vrh,1902,,\n"

    build(library, rows(wrong))
    ids = set(library.headings())
    assert "may be a correction" in " ".join(said(build(library, rows(right)), "review"))
    Sitting(library).decide("namesakes", "accept")
    assert build(library, rows(right, "Lirik")).counts == {"updated": 1, "unchanged": 1}
    (survivor,) = (row for row in table(library).values() if "Kosovel" in row["heading"])
    assert [survivor["birth"], survivor["death"]] == right.split(",")[1:]
    assert set(library.headings()) == ids and survivor["heading"] == "Kosovel, Srečko"
    assert "Lirik" in library.export() and "Pesnik" not in library.export()
    assert build(library, rows(wrong)).counts == {"skipped": 1, "unchanged": 1}


def test_a_merged_duplicate_does_not_overrule_the_survivors_own_row(library):
    rows = "name,birth,note\nAna Kos,1900,Prva\nAnna Kos,1900,Druga\n"
    build(library, rows)
    ids = {heading: id_ for id_, heading in library.headings().items()}
    library.run("merge", ids["Kos, Anna"], ids["Kos, Ana"])
    assert build(library, rows).counts == {"unchanged": 1, "skipped": 1}


def test_new_people_are_not_taken_for_corrections(library):
    build(library, "name,birth\nAna Kos,1900\nJan Vrh,1902\n")
    built = build(library, "name,birth\nAna Kos,1957\nAna Zupan,1900\nEva Vrh,1930\n")
    assert "correction" not in " ".join(said(built, "review"))


def test_each_of_many_bearers_of_one_name_is_known_again(library):
    def rows(note):
        lives = [f"{1800 + n},{1850 + n % 3}" for n in range(12)] + ["1700,", ",1760", "19XX,"]
        return "name,birth,death,note\n" + "".join(f"Janez Novak,{life},{note}\n" for life in lives)

    assert build(library, rows("Kmet")).counts == {"created": 15}
    assert build(library, rows("Kovač")).counts == {"updated": 15}
    assert build(library, "name,birth,death\nJanez Novak,1700,1740\n").counts == {"updated": 1}
    undated = "name,note\n" + "".join(f"Jan Vrh,Kmet {n}\n" for n in range(12))
    assert build(library, undated).counts == {"created": 12}
    assert build(library, undated.replace("Kmet 7", "Kovač")).counts == {
        "updated": 1,
        "unchanged": 11,
    }


def test_very_many_identities_refer_to_the_main_one_alone(library):
    forms = [
        {"name": f"Eva L{'un' * n}a", "type": "pseudonym", "uses": 3, "field": f"f{n}"}
        for n in range(25)
    ]
    build(library, [{"id": "p", "name": "Ana Kos", "forms": forms}])
    references = {id_: row["see also"].count("|") + 1 for id_, row in table(library).items()}
    assert references.pop("p") == len(references) >= 24 and set(references.values()) == {1}


@pytest.mark.parametrize("is_cycle", [False, True])
def test_a_chain_of_replacements_leads_to_its_end(library, is_cycle):
    build(library, [marc(f"a{n}", f"100 1# $aKos {n}, Ana") for n in range(31)])
    after = [0 if is_cycle and n == 29 else n + 1 for n in range(30)]
    build(
        library, [marc(f"a{n}", f"682 ## $0(TEST)a{to}", status="x") for n, to in enumerate(after)]
    )
    answers = [library.client().get(f"/authority/a{n}") for n in (0, 15, 29)]
    expected = (410, None) if is_cycle else (301, f"{BASE}/authority/a30")
    assert {(each.status_code, each.location) for each in answers} == {expected}


@pytest.mark.parametrize("syntax", ["csv", "marcxml"])
def test_an_export_builds_back_whatever_its_ids_are_like(library, syntax):
    build(library, "id,name\nA 12,Ana Kos\n007,Jan Vrh\nč/1,Eva Rak\n")
    through_a_spreadsheet = library.export(syntax).replace("\n007,", "\n7,")
    assert build(library, through_a_spreadsheet).counts == {"unchanged": 3}


def test_the_rows_of_a_list_of_works_add_up_even_with_replace(library):
    build(library, "title,author\nPomlad,Ana Kos\nZima,Ana Kos\n", options=["--replace"])
    assert (
        len(library.headings()) == 1 and "Pomlad" in library.export() and "Zima" in library.export()
    )


def test_an_older_export_does_not_take_a_former_heading_for_an_edit(library):
    build(library, FULL)
    old = library.export("csv")
    build(library, "id,name\np2,Jan Vrhov\n")
    before = library.export()
    assert build(library, old).counts == {"unchanged": 2} and library.export() == before


@pytest.mark.parametrize("second", ["Novak, Janez", "Kos, Janez"])
def test_renumbered_ids_in_tei_do_not_swap_two_authorized_forms(library, second):
    def listed(*ids, born=1910):
        persons = (
            f'<person xml:id="{id_}"><persName type="reg">{name}</persName>'
            f'<birth when="{year}"/></person>'
            for id_, name, year in zip(ids, ("Novak, Janez", second), (1900, born), strict=True)
        )
        return f'<listPerson xmlns="http://www.tei-c.org/ns/1.0">{"".join(persons)}</listPerson>'

    build(library, listed("p1", "p2"))
    swapped = build(library, listed("p2", "p1"))
    assert swapped.counts == {"rejected": 2} and "renumbered" in swapped.problems[0]
    assert build(library, listed("p1", "p2", born=1911)).counts == {"unchanged": 1, "updated": 1}
