"""Adding and editing records, and what later builds of their rows do to the edits."""

import csv
import json

import pytest
from rdflib import SKOS

from lod_authority import validate_store
from lod_authority.curation.decisions import deciding
from lod_authority.curation.editing import edit_record
from lod_authority.ingest.columns import forms_of, with_forms
from tests.formats.tables.workbooks import delimited
from tests.store.test_formats import unpacked
from tests.support import ROOT, marc, texts, uri
from tests.web.desk.support import Desk

TABLE = "id,name,birth,death,note\n1,Ana Kos,1900,1980,Pesnica.\n2,Jan Vrh,1910,,\n"
BARE = "name,birth,death,note\nAna Kos,1900,1980,Pesnica.\n"


def stored(library, record_id="1"):
    return json.loads(library.sql(f"SELECT original FROM record WHERE id = '{record_id}'")[0][0])


def only_id(library):
    (record_id,) = library.headings()
    return record_id


def test_a_record_is_added_to_an_empty_store_with_dates_as_people_write_them(desk, library):
    page = desk.open("/desk/add").press("Add", {"name.0": "Ana Kos", "birth": "18. 3. 1904"})
    assert "Added Kos, Ana" in page.text
    assert stored(library, only_id(library)) == {"name": "Ana Kos", "birth": "1904-03-18"}
    assert library.client().get("/sparql?query=ASK{?s ?p ?o}").json["boolean"]
    page.press("Undo")
    assert library.headings() == {}


def test_a_name_from_the_workbench_is_added_only_after_a_warning_of_its_like(desk, library):
    library.build("id,name,birth\n1,France Prešeren,1800\n")
    form = desk.open("/workbench?name=Franc+Preseren&birth=1800").follow("Add as a new record")
    assert "Prešeren, France" in form.texts("//*[@id='like']")[0]
    warned = form.press("Add the record")
    assert "not added yet" in warned.text and len(library.headings()) == 1
    warned.press("It is another")
    assert len(library.headings()) == 2


def test_the_heading_and_its_reasons_follow_the_form_and_nothing_is_stored(desk, library):
    library.build(TABLE)
    form = desk.open("/desk/record/1").tree.get_element_by_id("record")
    typed = dict(form.form_values()) | {"name.0": "Hugo von Hofmannsthal", "country": "AT"}
    part = desk.client.post(f"{desk.root}/desk/heading?record=1", data=typed).text
    assert "HOFMANNSTHAL, Hugo von" in part and "ZNAČKA" in part
    assert library.headings()["1"] == "Kos, Ana"


def test_saving_any_record_of_the_sample_untouched_changes_nothing(desk, library):
    library.build(ROOT / "lod_authority" / "sample.csv")
    before = library.sql("SELECT id, original FROM record"), library.sql("SELECT * FROM operation")
    for (record_id,) in library.sql("SELECT id FROM record WHERE format = 'description'"):
        desk.edit(record_id, {})
    after = library.sql("SELECT id, original FROM record"), library.sql("SELECT * FROM operation")
    assert after == before


def test_variants_and_relations_are_published_enter_the_feed_and_can_be_undone(desk, library):
    library.build(TABLE)
    before, position = library.timeless(), library.sql("SELECT max(n) FROM change")
    desk.edit("1", {"name.1": "Anica Kos", "other.0": "Vrh, Jan [2]", "relation.0": "spouse"})
    assert stored(library)["related"] == [{"relation": "spouse", "id": "2"}]
    assert "Kos, Anica" in texts(library.graph(), uri("1"), SKOS.altLabel)
    assert library.sql("SELECT max(n) FROM change") > position
    assert validate_store(library.store).conforms
    desk.undo()
    assert library.timeless() == before and library.sql("SELECT * FROM edit") == []


@pytest.mark.parametrize("table", [TABLE.removesuffix("2,Jan Vrh,1910,,\n"), BARE])
def test_an_edit_of_name_and_dates_outlasts_the_old_row(desk, library, table):
    library.build(table)
    record_id = only_id(library)
    desk.edit(record_id, {"name.0": "Marija Zupan", "birth": "1930", "note": ""})
    edited, database = library.timeless(), (library.store / "authority.sqlite").read_bytes
    assert library.build(table).counts == {"unchanged": 1} and library.timeless() == edited
    content = database()
    assert library.build(table).problems == [] and database() == content
    built = library.build(table.replace(",note", ",note,country").replace("ca.", "ca.,SI"))
    assert built.counts == {"updated": 1} and built.report["review"] == []
    expected = {"name": "Marija Zupan", "birth": "1930", "death": "1980", "country": "SI"}
    assert stored(library, record_id) == expected


def test_a_corrected_row_with_no_id_is_paired_with_its_renamed_record(desk, library):
    library.build(BARE)
    record_id = only_id(library)
    desk.edit(record_id, {"name.0": "Marija Zupan"})
    library.build(corrected := BARE.replace("1980", "1981"))
    desk.open("/review?queue=namesakes").press("The same")
    assert library.build(corrected).counts == {"updated": 1}
    assert library.headings() == {record_id: "Zupan, Marija"}
    assert stored(library, record_id)["death"] == "1981"


@pytest.mark.parametrize(
    ("button", "death"), [("Keep the edit", "1985"), ("Take the file", "1990")]
)
def test_a_row_that_changes_an_edited_fact_goes_to_review(desk, library, button, death):
    library.build(TABLE)
    desk.edit("1", {"death": "1985", "occupation": "pesnica"})
    later = TABLE.replace("1980", "1990")
    (doubt,) = library.build(later).report["review"]
    assert "“death”" in doubt["message"] and stored(library)["death"] == "1985"
    library.build(later)
    page = desk.open("/review?queue=edits")
    assert page.texts("//tbody/tr/*") == ["Died", "1985", "1990"]
    assert "Nothing waits" in page.press(button).text
    assert library.build(later).report["review"] == []
    assert stored(library)["death"] == death and stored(library)["occupation"]
    desk.undo()
    assert "1990" in desk.open("/review?queue=edits").text and stored(library)["death"] == "1985"


def test_a_row_that_comes_to_agree_ends_the_edit_and_replace_gives_one_up(desk, library):
    library.build(TABLE)
    desk.edit("1", {"death": "1985"})
    desk.edit("2", {"death": "1999"})
    assert library.build(TABLE.replace("1980", "1985")).report["review"] == []
    assert library.sql("SELECT record FROM edit") == [("2",)]
    removed = library.build(TABLE, options=["--replace"]).report["removed"]
    assert any("1999" in each["message"] for each in removed)
    assert library.sql("SELECT record FROM edit") == []


def test_the_row_and_the_desk_may_each_add_and_remove_variants(desk, library):
    library.build("id,name,variants\n1,Ana Kos,Anica Kos | Ančka Kos\n")
    desk.edit("1", {"name.1": "", "name.3": "Anka Kos"})
    built = library.build("id,name,variants\n1,Ana Kos,Anica Kos | Ančka Kos | Nuša Kos\n")
    names = {each["name"] for each in stored(library)["variants"]}
    assert names == {"Ančka Kos", "Anka Kos", "Nuša Kos"} and built.report["review"] == []


def test_the_row_of_an_edited_record_does_not_bring_it_back_once_it_is_withdrawn(desk, library):
    library.build(BARE)
    desk.edit(only_id(library), {"name.0": "Marija Zupan"}).press("Withdraw")
    assert library.build(BARE).counts == {"skipped": 1} and library.headings() == {}


def test_a_namesake_with_no_id_keeps_its_own_record(desk, library):
    table = "name,birth\nAna Kos,1900\nAna Kos,1950\n"
    library.build(table)
    first = next(id_ for id_, heading in library.headings().items() if "1900" in heading)
    desk.edit(first, {"birth": "1901"})
    assert library.build(table).counts == {"unchanged": 2}


def test_renumbered_ids_are_still_noticed(desk, library):
    library.build(TABLE)
    desk.edit("1", {"name.0": "Ana Kosova"})
    swapped = TABLE.replace("1,Ana", "2,Ana").replace("2,Jan", "1,Jan")
    assert library.build(swapped).counts == {"rejected": 2}


def test_a_name_made_secret_at_the_desk_holds_against_its_row_and_undo(desk, library):
    table = "id,name,pseudonym,birth\n1,Ana Skrivnik,Vesna Zora,1950\n"
    library.build(table)
    desk.edit("1", {"secret.0": "on"})
    assert "Skrivnik" not in library.export() and "Zora" in library.export()
    library.build(table)
    assert "Skrivnik" not in library.export()
    library.build(table.replace("1950", "1951"))
    assert "Skrivnik" not in library.export()
    while library.sql("SELECT 1 FROM operation WHERE action = 'edit' AND undone_by IS NULL"):
        desk.undo()
    assert "Skrivnik" not in library.export()


def test_a_secret_in_a_row_overrules_an_edit(desk, library):
    library.build([{"id": "1", "name": "Vesna Zora", "variants": ["Ana Skrivnik"]}])
    desk.edit("1", {"name.1": "Anica Skrivnik"})
    secret = {"name": "Ana Skrivnik", "secret": True}
    assert library.build([{"id": "1", "name": "Vesna Zora", "variants": [secret]}]).status == 0
    assert "Skrivnik" not in library.export()


@pytest.mark.parametrize(
    ("path", "button", "values"),
    [
        ("/desk/record/1", "Save", {"secret.1": []}),
        ("/desk/record/2", "Save", {"name.1": "Ana Skrivnik"}),
        ("/desk/record/2", "Save", {"name.1": "Peter Tihi (tajno)"}),
        ("/desk/add", "Add", {"name.0": "Ana Skrivnik"}),
    ],
)
def test_no_form_publishes_a_secret(desk, library, path, button, values):
    forms = [{"name": "Ana Skrivnik", "secret": True}]
    keeper = {"id": "1", "name": "Vesna Zora", "type": "pseudonym", "forms": forms}
    library.build([keeper, {"id": "2", "name": "Jan Vrh"}])
    before = library.timeless()
    page = desk.open(path).press(button, values)
    assert page.status == 400 and "secret" in page.text and library.timeless() == before


def test_a_refused_form_keeps_what_was_typed_and_a_stale_one_is_refused(desk, library):
    library.build(TABLE)
    form = desk.open("/desk/record/1")
    refused = form.press("Save", {"birth": "lani", "note": "Dolga opomba."})
    assert refused.status == 400 and "lani" in refused.texts("//*[@role='alert']")[0]
    assert refused.press("Save", {"birth": "1901"}).status == 200
    assert stored(library)["note"] == "Dolga opomba."
    assert form.press("Save", {"birth": "1902"}).status == 409


def test_an_imported_record_has_no_form_but_can_be_withdrawn_and_restored(desk, library):
    library.build([marc("n1", "100 1# $aNovak, Janez")])
    page = desk.open("/desk/record/n1")
    assert not page.tree.xpath("//form[@id='record']")
    ended = page.press("Withdraw")
    assert library.client().get("/authority/n1").status_code == 410
    ended.press("Publish it again")
    assert library.headings() == {"n1": "Novak, Janez"}


def test_an_identity_is_split_off_and_a_former_heading_removed(desk, library):
    forms = [{"name": "Vesna Zora", "type": "pseudonym", "id": "z"}]
    library.build(
        [{"id": "1", "name": "Ana Kos", "birth": 1950, "forms": forms}],
        options=["--profile", "hr-kam"],
    )
    desk.open("/desk/record/z").press("Split it off")
    assert library.sql("SELECT id FROM record WHERE live AND person IS NULL") == [("1",), ("z",)]
    page = desk.edit("1", {"name.0": "Ana Kosi"})
    assert "Kos, Ana, 1950-" in texts(library.graph(), uri("1"), SKOS.altLabel)
    page.press("Remove")
    assert texts(library.graph(), uri("1"), SKOS.altLabel) == []


def test_a_store_of_the_first_format_is_shown_and_edited(library):
    desk = Desk(unpacked(library, 1), is_new=False)
    assert {desk.open(path).status for path in ("/desk", "/desk/log", "/review")} == {200}
    before = library.headings()
    desk.edit("pen", {"name.0": "Eva Gora"})
    assert library.headings()["pen"] == "Gora, Eva"
    desk.undo()
    assert library.headings() == before


@pytest.mark.parametrize("with_ids", [True, False])
def test_an_edit_of_every_record_of_the_sample_outlasts_its_table(library, with_ids):
    with (ROOT / "lod_authority" / "sample.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    dropped = [] if with_ids else [rows[0].index("id")]
    table = delimited([[cell for at, cell in enumerate(row) if at not in dropped] for row in rows])
    library.build(table)
    mains = library.sql("SELECT id FROM record WHERE format = 'description' AND person IS NULL")
    with deciding(library.store) as writer:
        for at, (record_id,) in enumerate(mains):
            data = writer.store.description(record_id)
            forms = forms_of(data)
            renamed = with_forms(
                data, [forms[0] | {"name": f"Nova {forms[0]['name']}"}, *forms[1:]]
            )
            redated = data | {"birth" if "birth" in data else "active": str(1000 + at)}
            edit_record(record_id, [renamed, redated, data | {"note": "Novo."}][at % 3], writer)
    edited = library.timeless()
    assert library.build(table).counts == {"unchanged": len(rows) - 1}
    assert library.timeless() == edited
