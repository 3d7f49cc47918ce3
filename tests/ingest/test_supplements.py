"""Tables of aliases and relationships, as AtoM exports them beside its authority records."""

import re
import shlex

import pytest

from lod_authority.model.entity import decode_entity
from tests.support import marc, run
from tests.web.desk.support import Desk

RECORDS = """culture,typeOfEntity,authorizedFormOfName,datesOfExistence,history
sl,Person,"Vrhovec, Ivana, 1861-1926",,Slikarka.
sl,Person,dr. Anton Dolinar,1858-1930,
sl,Corporate body,Kranjska hranilnica d.d.,1820-1945,
sl,Corporate body,Hranilnica Dravske banovine,,
"""
ALIASES = """parentAuthorizedFormOfName,alternateForm,formType,culture
"Vrhovec, Ivana, 1861-1926","Werhouz, Johanna",other,sl
Kranjska hranilnica d.d.,Krainische Sparkasse,parallel,sl
Kranjska hranilnica d.d.,"Zavod za hranilne vloge, Posojila Kranjske, Stara Ljubljana",other,sl
"""
RELATIONS = """subjectAuthorizedFormOfName,relationType,objectAuthorizedFormOfName,description,date
dr. Anton Dolinar,is the spouse of,"Vrhovec, Ivana, 1861-1926",,
Hranilnica Dravske banovine,is the successor of,Kranjska hranilnica d.d.,,1945
dr. Anton Dolinar,is the subordinate of,Kranjska hranilnica d.d.,,
"""
PEOPLE = "id,name,born\np1,Ana Kos,1900\np2,Ana Kos,1950\np3,Jan Vrh,\n"


def entities(library):
    found = map(decode_entity, (e for (e,) in library.sql("SELECT entity FROM record WHERE live")))
    return {entity.id: entity for entity in found}


def variants(library):
    return {
        entity.heading.text: [variant.text for variant in entity.concepts[0].variants]
        for entity in entities(library).values()
    }


def links(library):
    found = entities(library)
    return {
        (entity.name, link.relation, found[link.id].name, link.wording)
        for entity in found.values()
        for link in entity.links
    }


def check_whole(library):
    found = variants(library)
    assert len(found) == 4
    assert "Werhouz, Johanna" in found["Vrhovec, Ivana"]
    assert {
        "Krainische Sparkasse",
        "Zavod za hranilne vloge, Posojila Kranjske, Stara Ljubljana",
    } <= set(found["Kranjska hranilnica"])
    bank = "Kranjska hranilnica"
    assert links(library) == {
        ("Dolinar, Anton", "spouse", "Vrhovec, Ivana", "is the spouse of"),
        ("Dolinar, Anton", "associated", bank, "is the subordinate of"),
        ("Hranilnica Dravske banovine", "predecessor", bank, "is the successor of"),
    }


@pytest.mark.parametrize("order", ["012", "210", "102"])
def test_the_three_files_build_in_any_order_and_again_with_no_change(library, order):
    files = [(RECORDS, ALIASES, RELATIONS)[int(at)] for at in order]
    built = library.build(*files)
    assert (built.counts, built.problems) == ({"created": 4, "updated": 6}, [])
    check_whole(library)
    before = library.export()
    assert library.build(*files).counts == {"unchanged": 10}
    assert library.export() == before


def test_they_build_one_by_one_and_outlast_a_rebuild_of_the_records(library):
    for file in (RECORDS, RELATIONS, ALIASES):
        assert library.build(file).problems == []
    assert library.build(RECORDS).counts == {"unchanged": 4}
    check_whole(library)


@pytest.mark.parametrize("options", [(), ("--replace",), ("--id-prefix", "x-")])
def test_a_rebuild_is_stable_where_the_records_have_variants_of_their_own(library, options):
    records = "id,name,variants,related\np1,Ana Kos,Anica Kos,\np3,Jan Vrh,,\n"
    files = records, "id,alias\np1,Nuša Kos\n", "source,target,relation\np1,Jan Vrh,spouse\n"
    library.build(*files, options=options)
    before = library.export()
    assert variants(library)["Kos, Ana"] == ["Kos, Anica", "Kos, Nuša"]
    assert links(library) == {("Kos, Ana", "spouse", "Vrh, Jan", None)}
    again = library.build(*files, options=options)
    assert (again.counts, again.report["removed"]) == ({"unchanged": 4}, [])
    assert library.export() == before


def test_the_older_relationships_have_a_category_and_no_direction(library):
    relations = (
        "sourceAuthorizedFormOfName,targetAuthorizedFormOfName,category,description,culture\n"
        "Kranjska hranilnica d.d.,dr. Anton Dolinar,hierarchical,Blagajnik.,sl\n"
    )
    built = library.build(relations, RECORDS)
    assert links(library) == {
        ("Kranjska hranilnica", "associated", "Dolinar, Anton", "hierarchical")
    }
    assert ["description", "culture"] in built.report["unused_columns"].values()


def test_rows_that_come_before_their_records_are_rejected_and_can_be_built_later(library):
    early = library.build(ALIASES)
    assert early.counts == {"rejected": 3}
    assert early.problems[1].startswith(
        "line 3: no record has the name or id “Kranjska hranilnica d.d.”; build this file together"
    )
    library.build(RECORDS)
    assert library.build(ALIASES, RELATIONS).counts == {"updated": 6}
    check_whole(library)


def test_a_name_that_fits_two_records_needs_its_dates_or_an_id(library):
    rows = "record,variant\nAna Kos,A Kosova\nAna Kos (1950-),B Kosova\np1,C Kosova\n"
    built = library.build(PEOPLE, rows)
    assert built.problems == ["line 2: “Ana Kos” fits each of p1, p2; put the id in that cell"]
    found = variants(library)
    assert (found["Kos, Ana, 1900-"], found["Kos, Ana, 1950-"]) == (["Kosova, C"], ["Kosova, B"])


def test_an_imported_record_can_be_referred_to_but_not_added_to(library):
    rows = 'record,variant,target\n"Bor, Eva",Evica Bor,\np3,,"Bor, Eva"\n'
    built = library.build(rows, PEOPLE, [marc("m1", "100 1# $aBor, Eva")])
    assert len(built.problems) == 1 and "is m1, which has no description" in built.problems[0]
    assert links(library) == {("Vrh, Jan", "associated", "Bor, Eva", None)}


@pytest.mark.parametrize(
    "rows", ["id,alias,secret\np3,Miha Skrit,yes\n", "id,alias\np3,Miha Skrit {secret}\n"]
)
def test_an_alias_can_be_secret_even_if_it_was_public(library, rows):
    library.build(PEOPLE, "id,alias\np3,Miha Skrit\n")
    assert "Skrit" in library.export()
    library.build(rows)
    assert "Skrit" not in library.export()
    library.build(PEOPLE, "id,alias\np3,Miha Skrit\n")
    assert "Skrit" not in library.export()


def test_what_is_removed_at_the_desk_stays_removed(library):
    rows = "id,alias\np3,Janko Vrh\n"
    library.build(PEOPLE, rows)
    Desk(library).edit("p3", {"name.0": "Jan Vrhar", "name.1": ""})
    assert library.build(PEOPLE, rows + "p3,Ivan Vrh\n").counts == {"unchanged": 4, "updated": 1}
    assert set(variants(library)["Vrhar, Jan"]) == {"Vrh, Jan", "Vrh, Ivan"}


def test_the_advice_for_unknown_headers_attaches_the_variants(library):
    rows = "Kdo,Varianten\nJan Vrh,Johann Werch\nJan Vrh,Ivan Vrh; Janko Vrh\n"
    advice = library.build(PEOPLE, rows).stderr
    assert "build this file by itself" in advice
    library.build(PEOPLE)
    options = shlex.split(re.search("give (--column [^;]+)", advice)[1])
    assert library.build(rows, options=options).counts == {"updated": 2}
    assert set(variants(library)["Vrh, Jan"]) == {"Werch, Johann", "Vrh, Ivan", "Vrh, Janko"}


def test_a_command_that_takes_names_says_what_the_table_is(library):
    file = library.file(ALIASES)
    refused = run("check", "--profile", "si-znacka", file)
    assert refused.exit_code and "only add to other records" in refused.stderr
    assert (
        "3 headings"
        in run("check", "--profile", "si-znacka", file, "--column", "name=alternateForm").output
    )
