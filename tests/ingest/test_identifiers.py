import csv
import json

import pytest
from rdflib import FOAF, OWL, RDFS, SKOS

from tests.support import BASE, LRM, Library, marc, texts, uri

ANA = {"name": "Ana Kos", "birth": "1900", "country": "SI"}


def test_a_correction_keeps_the_id_and_the_old_version(library):
    library.build([ANA | {"id": "1"}])
    built = library.build([ANA | {"id": "1", "name": "Ana Marija Kos", "birth": "1901"}])
    assert (built.counts, built.problems) == ({"updated": 1}, [])
    assert library.headings() == {"1": "Kos, Ana Marija"}
    assert [json.loads(row[0]) for row in library.sql("SELECT original FROM history")] == [ANA]


def test_a_new_surname_is_accepted_with_a_warning(library):
    library.build([ANA | {"id": "1"}])
    built = library.build([ANA | {"id": "1", "name": "Ana Vidmar"}])
    assert built.counts == {"updated": 1}
    assert "from “Kos, Ana” to “Vidmar, Ana”" in built.problems[0]


@pytest.mark.parametrize(
    "other",
    [
        {"name": "Jan Vidmar"},
        {"name": "Jan Vidmar", "birth": "1900"},
        {"name": "Ana Vidmar"},
        {"name": "Ana Vidmar", "birth": "1912"},
        {"name": "Ana Kos", "birth": "1975"},
        {"name": "Kos in sinovi", "kind": "body"},
    ],
)
def test_an_id_cannot_pass_to_a_plainly_different_entity(library, other):
    library.build([ANA | {"id": "1"}])
    built = library.build([other | {"id": "1"}])
    assert (built.status, built.counts) == (1, {"rejected": 1})
    assert "“Kos, Ana”" in built.problems[0] and "--id-prefix" in built.problems[0]
    assert library.build([other | {"id": "1"}], options=["--id-prefix", "b-"]).counts == {
        "created": 1
    }
    assert set(library.headings()) == {"1", "b-1"}
    assert library.build([other | {"id": "1"}], options=["--replace"]).counts == {"updated": 1}


def test_an_id_remembers_its_source(library):
    library.build([marc("1", "100 1# $aKos, Ana", agency="NUK")], [ANA | {"id": "2"}])
    built = library.build([marc("1", "100 1# $aKos, Ana", agency="NSK")], [ANA | {"id": "1"}])
    assert built.counts == {"rejected": 2}
    assert all("source “NUK”" in problem for problem in built.problems)
    assert library.build([ANA | {"id": "2"}], options=["--source", "museum"]).counts == {
        "rejected": 1
    }
    assert library.build([ANA | {"id": "1"}], options=["--source", "NUK"]).counts == {"rejected": 1}


def test_an_id_that_stands_twice_in_a_file(library):
    built = library.build(
        [ANA | {"id": "1"}, ANA | {"id": "1"}, ANA | {"id": "1", "birth": "1902"}]
    )
    assert built.counts == {"created": 1, "unchanged": 1, "rejected": 1}
    assert "line 3 (1): line 2 (1) of this file has the same id" in built.problems[0]


@pytest.mark.parametrize(
    ("change", "outcome"),
    [
        ({"note": "Pesnica."}, "updated"),
        ({"birth": "1900-03-04", "death": "1980"}, "updated"),
        ({"name": "Kos, Ana"}, "updated"),
        ({"birth": "1901"}, "created"),
        ({"birth": None}, "created"),
        ({"viaf": "2"}, "created"),
        ({"name": "Ana Koš"}, "created"),
        ({"name": "Eva Vrh"}, "created"),  # a shared VIAF id is not enough
        ({"name": "Ana Kos ml."}, "created"),
        ({"kind": "family"}, "created"),
    ],
)
def test_when_a_row_with_no_id_is_the_stored_entity(library, change, outcome):
    library.build([ANA | {"viaf": "1"}])
    assert library.build([ANA | {"viaf": "1"} | change]).counts == {outcome: 1}


def test_two_rows_for_one_person_are_combined(library):
    rows = [ANA | {"sources": ["A"], "note": "first"}, ANA | {"sources": ["B"], "note": "second"}]
    built = library.build(rows)
    assert built.counts == {"created": 1, "updated": 1}
    assert "another “note”" in built.problems[0]
    assert all(f'"{kept}"' in library.export() for kept in ("A", "B", "first"))
    assert library.build(rows).counts == {"unchanged": 2}


def test_rows_are_never_joined_on_the_name_alone(library):
    rows = [{"name": "Ana Kos", "occupation": job} for job in ("pesnica", "zdravnica")]
    built = library.build(rows)
    assert built.counts == {"created": 2}
    assert "kept apart" in built.problems[0]
    assert library.build(rows[::-1]).counts == {"unchanged": 2}
    assert "fits each of" in library.build([{"name": "Ana Kos"}]).problems[0]


def test_a_row_does_not_overwrite_another_sources_record(library):
    library.build([marc("n1", "100 1# $aKos, Ana,$d1900-")])
    built = library.build([ANA])
    assert built.counts == {"skipped": 1}
    assert "in the store as n1" in built.problems[0]


def test_minted_ids_do_not_depend_on_the_order_of_rows(library, tmp_path):
    rows = [ANA, {"name": "Jan Vidmar"}]
    other = Library(tmp_path / "other")
    other.folder.mkdir()
    library.build(rows)
    other.build(rows[::-1])
    assert library.timeless() == other.timeless()


def test_a_marc_record_with_no_number_is_given_one(library):
    records = [marc(None, "100 1# $aKos, Ana")]
    assert library.build(records).counts == {"created": 1}
    assert library.build(records).counts == {"unchanged": 1}


@pytest.mark.parametrize(
    "table",
    [
        "name;birth;shelf\nAna Kos;1900;B4\nJan Kos {;1950;B5\n",
        "name;birth;id;shelf\nAna Kos;1900;;B4\nJan Kos {;1950;;B5\n",
    ],
)
def test_ids_written_back_let_a_correction_keep_its_uri(library, table):
    path, prefix = library.file(table), ["--id-prefix", "x-"]
    library.build(path, options=["--write-ids", path, *prefix])
    (minted,) = library.headings()
    rows = list(csv.DictReader(path.read_text("utf-8-sig").splitlines(), delimiter=";"))
    assert [(row["id"], row["shelf"]) for row in rows] == [(minted[2:], "B4"), ("", "B5")]
    assert library.build(path, options=prefix).counts == {"unchanged": 1, "rejected": 1}
    library.build(path.read_text("utf-8").replace("Ana Kos;1900", "Ana Koss;1902"), options=prefix)
    assert library.headings() == {minted: "Koss, Ana"}


def test_ids_are_written_back_to_json_lines(library):
    copy = library.folder / "copy.jsonl"
    library.build([ANA], options=["--write-ids", copy])
    assert json.loads(copy.read_text("utf-8")) == ANA | {"id": next(iter(library.headings()))}


def author(**uses):
    names = {"crime": "Mary Stone", "poems": "Ann Brook", "plays": "Jane Field"}
    forms = [
        {"name": names[field], "type": "pseudonym", "field": field, "uses": n}
        for field, n in uses.items()
    ]
    return [{"id": "p", "forms": forms, "country": "GB", "birth": "1900", "viaf": "5"}]


def test_each_identity_has_an_id_that_lasts(library):
    assert library.build(author(crime=9, poems=2, plays=1)).counts == {"created": 1}
    headings, graph = library.headings(), library.graph()
    assert headings["p"] == "Stone, Mary" and len(headings) == 3
    assert set(graph.objects(None, FOAF.focus)) == {uri("p#about")}
    assert len(texts(graph, uri("p"), SKOS.related)) == 2
    assert not texts(graph, None, OWL.sameAs)
    assert texts(graph, None, RDFS.seeAlso) == ["http://viaf.org/viaf/5"]

    library.build(author(crime=9, poems=20, plays=1))
    assert library.headings() == headings

    library.build(author(crime=9, poems=20))
    (dropped,) = headings.keys() - library.headings().keys()
    assert library.client().get(f"/authority/{dropped}").location == f"{BASE}/authority/p"
    assert library.build(author(crime=9, poems=20)).counts == {"unchanged": 1}
    assert library.build([{"id": dropped, "name": "Jane Field"}]).counts == {"rejected": 1}
    assert len(texts(library.graph(), uri("p#about"), LRM.R13)) == 6


def test_an_identity_keeps_its_id_when_it_is_respelt(library):
    library.build(author(crime=9, poems=2))
    (other,) = library.headings().keys() - {"p"}
    respelt = (
        json.dumps(author(crime=9, poems=20)[0]).replace("Mary", "Molly").replace("Ann", "Nan")
    )
    library.build(respelt)
    assert library.headings() == {"p": "Stone, Molly", other: "Brook, Nan"}


def test_a_forms_id_that_is_not_used_is_reported(library):
    built = library.build([{"id": "p", "forms": [{"name": "Ana Kos", "id": "q"}]}])
    assert "the form's id q was not used" in built.problems[0]


def test_a_namesake_above_an_unchanged_row_does_not_take_its_id(library):
    painter, chemist = ({"name": "Jan Kos", "note": job} for job in ("painter", "chemist"))
    library.build([painter])
    (first,) = library.headings()
    # The painter's record changes only in that it is now undifferentiated.
    assert library.build([chemist, painter]).counts == {"created": 1, "updated": 1}
    assert texts(library.graph(), uri(first), SKOS.note) == ["painter"]


def test_a_row_with_no_dates_can_be_edited(library):
    library.build([{"name": "Jan Kos"}])
    assert library.build([{"name": "Jan Kos", "note": "painter"}]).counts == {"updated": 1}


def test_a_row_that_fits_two_records_is_placed_alike_in_every_build(library):
    table = "name,birth,death\nJan Kos,1900,1950\nJan Kos,1900,\nJan Kos,1900,1980\n"
    assert library.build(table).counts == {"created": 2, "unchanged": 1}
    assert library.build(table).counts == {"unchanged": 3}


def test_combined_rows_stay_combined_once_they_have_their_id(library):
    path = library.file("name,birth,udc\nJan Kos,1900,1\nJan Kos,1900,2\n")
    path.chmod(0o600)
    library.build(path, options=["--write-ids", path])
    assert library.build(path).counts == {"unchanged": 2}
    assert path.stat().st_mode & 0o777 == 0o600


def test_an_id_without_the_prefix_is_not_written_back(library):
    path = library.file("name,birth\nAna Kos,1900\n")
    library.build(path)
    for _ in range(2):
        assert library.build(path, options=["--id-prefix", "x-", "--write-ids", path]).counts == {
            "unchanged": 1
        }
