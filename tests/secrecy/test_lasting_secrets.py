"""A secret belongs to the store, and holds against whatever comes later."""

import pytest

from tests.ingest.test_updates import build, table, written
from tests.secrecy.test_stored_secrets import everything_public
from tests.support import marc
from tests.web.test_review import Sitting

OLD = "name,birth,pseudonym,note\nMarija Zlatoper,1950,Eva Luna,Pravo ime Marija Zlatoper\n"
NEW = OLD.replace("Zlatoper,", "Zlatoper {secret},")
KEEPER = "id,name,birth,pseudonym\n1,Marija Zlatoper {secret},1950,Eva Luna\n"


def is_hidden(library):
    return "zlatoper" not in (library.export() + library.export("marcxml")).lower()


def test_an_older_copy_with_no_ids_is_rejected_until_replace_lifts_the_secret(library):
    library.build(OLD)
    assert "Zlatoper" not in str(library.build(NEW).report)
    assert library.build(OLD).counts == {"rejected": 1}
    assert "zlatoper" not in everything_public(library)
    lifted = library.build(OLD, options=["--replace"])
    assert lifted.counts == {"updated": 1} and "no longer" in lifted.problems[0]
    assert not is_hidden(library)


@pytest.mark.parametrize(
    "later",
    [
        "name,birth,pseudonym\nMarija Zlatoper {uses=0; secret},1950,Eva Luna {uses=5}\n",
        "name,birth,pseudonym\nMarija Zlatoper {uses=0; secret},1951,Eva Luna {uses=5}\n",
        "id,name,pseudonym\n9,Marija Zlatoper {secret},Eva Luna\n",
        "name\nMarija Zlatoper {secret}\n",
    ],
)
@pytest.mark.parametrize("born", ["", "1950"])
def test_marking_a_name_hides_it_in_the_record_that_had_it(library, born, later):
    build(library, f"name,birth,pseudonym\nMarija Zlatoper {{uses=0}},{born},Eva Luna {{uses=5}}\n")
    assert build(library, later).status == 0 and is_hidden(library)


@pytest.mark.parametrize(
    "thinner",
    [
        "id,name,birth\n1,Eva Luna,1950\n",
        "id,name,birth,pseudonym,note\n1,Eva Luna,1950,,Pravo ime je Zlatoper\n",
        "title,author,birth\nPesmi,Eva Luna,1950\n",
        'id,name,variants\n1,Eva Luna,"Zlatoper, M."\n',
        [{"id": "1", "name": "Eva Luna", "sources": ["Pismo Marije Zlatoper"]}],
    ],
)
def test_a_row_without_the_form_does_not_end_the_secret(library, thinner):
    build(library, KEEPER)
    assert build(library, thinner).status == 0 and is_hidden(library)
    assert build(library, KEEPER.replace(" {secret}", "")).counts == {"rejected": 1}


@pytest.mark.parametrize(
    "later",
    [
        "name\nMarija Zlatoper\n",
        "name,birth\nMarija Zlatoper,1951\n",
        "name,birth\nMarija Ana Zlatoper,1950\n",
        "id,name\nzlatoper1,Eva Luna\n",
        'name,birth\n"ZLATOPER, Marija",1950\n',
        "name\nМарија Златопер\n",
        "id,name,birth,pseudonym\n2,Marija Zlatoper,1920,Eva Luna\n",
        "id,name,pseudonym\n2,M. Zlatoper,Eva Luna\n",
        "id,name,former\n1,Eva Luna,M. Zlatoper\n",
        'id,name,variants\n2,Eva Luna,"Zlatoper, Marija"\n',
        "title,author\nPesmi,Marija Zlatoper\n",
        [marc("n1", "100 1# $aLuna, Eva", "400 1# $aZlatoper, Marija")],
        [marc("n1", "100 1# $aLuna, Eva", "670 ## $aEva Luna je Marija Zlatoper")],
        [marc("1", "100 1# $aZlatoper, Marija", agency="local")],
    ],
)
def test_a_later_record_that_would_publish_the_name_is_rejected(library, later):
    build(library, KEEPER)
    assert build(library, later).counts == {"rejected": 1} and is_hidden(library)


def test_a_duplicate_of_the_keeper_does_not_publish_the_surname_in_a_note(library):
    build(library, KEEPER)
    assert build(library, "name,note\nEva Luna,Pravi priimek Zlatoper\n").problems
    assert is_hidden(library)


def test_a_namesake_with_other_dates_is_published(library):
    build(library, KEEPER)
    namesake = "id,name,birth,sources\n2,Marija Zlatoper,1820,Marija Zlatoper: Pisma\n"
    assert build(library, namesake).problems == [] and "Zlatoper: Pisma" in library.export()


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("note", ["Mož Marije Zlatoper", "Urednik Eve Lune (gospe Zlatoperjeve)"])
def test_another_records_note_is_held_back_while_the_secret_lasts(library, order, note):
    other = f"id,name,note,sources\n2,Jan Vrh,{note},Leksikon\n"
    problems = [
        problem for each in (KEEPER, other)[::order] for problem in build(library, each).problems
    ]
    assert is_hidden(library) and "Leksikon" in library.export()
    assert "another record's secret" in problems[0]
    build(library, "id,name,birth\n1,Eva Luna,1950\n", options=["--replace"])
    assert note in library.export()


def test_the_secret_of_someone_whom_a_row_names_lasts_too(library):
    build(library, "id,name,spouse\n2,Jan Vrh,Marija Zlatoper {secret}\n")
    for cell in ("", "Marija Zlatoper"):
        build(library, f"id,name,spouse\n2,Jan Vrh,{cell}\n")
        assert is_hidden(library)


def test_an_export_from_before_the_secret_does_not_publish_it(library):
    build(library, KEEPER.replace(" {secret}", ""))
    exports = [library.export("csv"), library.export("marcxml")]
    build(library, KEEPER)
    rows = table(library)
    rows["1"]["variants"] = "Zlatoper, Marija"
    for each in (*exports, written(rows)):
        assert build(library, each).problems and is_hidden(library)


@pytest.mark.parametrize(
    "mark", ["(secret)", "[secret]", "(Tajno)", "<secert>", "- secret", "secret"]
)
def test_a_slip_for_the_mark_is_rejected(library, mark):
    name = f"Marija Zlatoper {mark}"
    rows = f"name,pseudonym\n{name},Eva Luna\nEva Luna,{name}\n"
    built = build(library, rows, [{"name": name}, {"name": "Eva Luna", "forms": [name]}])
    assert built.counts == {"rejected": 4} and "{secret}" in built.problems[0]


def test_a_name_may_have_the_word(library):
    rows = "kind,name\nbody,Secret Service\nwork,Le jardin secret\nbody,Klub (Tajno) {secret=no}\n"
    assert build(library, rows).counts == {"created": 3}


@pytest.mark.parametrize(
    ("record_id", "heading"),
    [
        ("1", "Luna, Eva (M. Zlatoper)"),
        ("1", "Luna, Eva (Zlatoperjeva)"),
        ("2", "Zlatoper, Marija"),
        ("2", "110 2# $aDruštvo"),
    ],
)
def test_a_heading_that_tells_or_is_of_another_kind_cannot_be_set(library, record_id, heading):
    build(library, KEEPER + "2,Jan Vrh,,\n")
    sitting, before = Sitting(library), library.export()
    assert sitting.set(record_id, heading).status_code == 400 and library.export() == before
    assert sitting.set("1", "Luna, Eva, pesnica").status_code == 303


def test_a_note_that_came_with_a_merge_is_held_back_too(library):
    build(library, "id,name,note\n2,Jan Vrh,Mož Marije Zlatoper\n3,Jan Vrhov,\n")
    library.run("merge", "2", "3")
    build(library, KEEPER)
    assert is_hidden(library)


def test_a_rejected_row_with_no_id_says_that_its_name_is_not_yet_secret(library):
    build(
        library,
        "id,name,birth,pseudonym\n" + "".join(f"{n},Marija Zlatoper,1950,Eva Luna\n" for n in "12"),
    )
    assert "is not yet" in build(library, NEW).problems[0]
