"""Any build or decision can be taken back, an identity split off, and a former heading removed."""

import json

import pytest

import lod_authority
from tests.harvester import Harvester
from tests.ingest.test_updates import FULL, build, table
from tests.secrecy.test_lasting_secrets import KEEPER, is_hidden
from tests.secrecy.test_stored_secrets import everything_public
from tests.support import BASE, marc, run, uri
from tests.web.test_review import Sitting

PEN = "id,name,birth,pseudonym\n1,Ana Kos {uses=5; field=a},1950,Eva Luna {uses=5; field=b; id=2}\n"


def status(library, record_id):
    return library.client().get(f"/authority/{record_id}").status_code


def test_each_change_is_undone_in_turn_and_harvesters_follow(library):
    library.build(FULL, [marc("n1", "100 1# $aRak, Eva"), marc("n2", "100 1# $aRak, Evica")])
    harvester, states = Harvester(library.client()), []
    for change in (
        lambda: library.build(FULL.replace("Ana Kos", "Anna Kos").replace("1980", "")),
        lambda: library.build("id,name,birth\np3,Jan Vrh,1950\n", options=["--profile", "hr-kam"]),
        lambda: Sitting(library).set("p1", "Kos, Anna, pesnica"),
        lambda: library.build([marc("n2", "682 ## $0(TEST)n1", status="x")]),
        lambda: library.run("merge", "p3", "p2"),
        lambda: library.run("withdraw", "n1", "--successor", "p1"),
        lambda: library.run("drop-former", "p1", "Kos, Ana"),
    ):
        states.append(library.timeless())
        change()
        assert library.timeless() != states[-1] and harvester.follow()
    while states:
        library.run("undo")
        assert sorted(library.timeless().splitlines()) == sorted(states.pop().splitlines())
        assert harvester.follow() and set(harvester.graph) == set(library.graph())
    library.build("id,name,death\np1,Ana Kos,1981\n")
    assert "Anna" not in library.export()


def test_the_log_lists_changes_and_no_build_that_changed_nothing(library):
    for _ in range(2):
        build(library, FULL)
    library.run("merge", "p2", "p1")
    library.run("refresh")
    assert "Change 2 is undone (merge p2 into p1)" in library.run("undo").stdout
    lines = [json.loads(line) for line in library.run("log", "--jsonl").stdout.splitlines()]
    assert [(e["action"], e["undone_by"]) for e in lines] == [
        ("undo", None),
        ("merge", 3),
        ("build", None),
    ]
    assert "2 created" in library.run("log").stdout.splitlines()[-1]
    with pytest.raises(lod_authority.InputError, match="not 2"):
        lod_authority.undo(library.store, only=2)
    library.run("undo")
    result = run("undo", "--store", library.store)
    assert result.exit_code == 2 and "nothing left" in result.stderr


@pytest.mark.parametrize(
    "content",
    [
        PEN,
        "name,birth,pseudonym\nAna Kos {uses=5; field=a},1950,Eva Luna {uses=5; field=b}\n",
        "name,joint-pseudonym\nAna Kos,Brata Svit\n",
        [marc("n1", "100 1# $aRak, Eva")],
    ],
)
def test_a_uri_that_is_taken_back_is_gone_until_its_row_is_built_again(library, content):
    build(library, "id,name\nfirst,Jan Vrh\n")
    build(library, content, options=["--source", "mistaken"])
    before = library.headings()
    library.run("undo")
    assert {status(library, id_) for id_ in before if id_ != "first"} == {410}
    assert build(library, content).counts == {"created": 1} and library.headings() == before


def test_a_mistaken_base_uri_is_undone(library):
    library.build(FULL)
    before = library.export()
    run("build", library.file(FULL), "--store", library.store, "--base-uri", "https://typo.example")
    assert BASE in library.run("undo").stderr and library.export() == before


@pytest.mark.parametrize("uses", ["", " {uses=5; field=b}"])
def test_undoing_never_publishes_a_secret(library, uses):
    rows = f"id,name,birth,pseudonym\n1,Marija Zlatoper {{uses=6; field=a%s}},1950,Eva Luna{uses}\n"
    library.build(rows % "")
    Sitting(library).set("1", "Zlatoper, Marija, pesnica")
    library.build("id,name,note\n1,Marija Zlatoper,Rojena Zlatoper\n")
    library.build(rows % "; secret")
    for _ in range(3):
        assert "stays secret" in library.run("undo").stderr
        assert "zlatoper" not in everything_public(library) and "Luna, Eva" in library.export()
    library.run("undo")
    assert library.build(rows % "").counts == {"rejected": 1}


def test_undoing_does_not_bring_back_a_record_whose_name_is_now_anothers_secret(library):
    build(library, "id,name\n5,Marija Zlatoper\n")
    library.run("withdraw", "5")
    build(library, KEEPER)
    for _ in range(2):
        library.run("undo")
    assert is_hidden(library) and status(library, "5") == 410


def test_a_secret_that_was_lifted_by_mistake_is_hidden_again(library):
    library.build(KEEPER)
    library.build(KEEPER.replace(" {secret}", ""), options=["--replace"])
    library.run("undo")
    assert "zlatoper" not in everything_public(library)


def test_an_imported_table_of_decisions_is_undone(library):
    build(library, FULL)
    decisions = f"decision,record,candidate\nyes,{uri('p2')},http://viaf.org/viaf/555\n"
    lod_authority.import_review(library.store, library.file(decisions), by="cataloguer 7")
    assert table(library)["p2"]["viaf"] == "555"
    library.run("undo")
    assert table(library)["p2"]["viaf"] == ""


@pytest.mark.parametrize("way", ["command", "table", "dropped"])
def test_a_wrongly_joined_identity_is_split_off_with_its_uri(library, way):
    build(library, PEN)
    own = "id,name,birth,pseudonym\n2,Eva Luna,1960,\n"
    assert "split 2" in build(library, own).problems[0]
    if way == "dropped":
        build(library, "id,name,birth,pseudonym\n1,Ana Kos,1950,\n")
    if way != "table":
        library.run("split", "2")
    assert build(library, own + "1,Ana Kos,1950,\n").status == 0
    rows = table(library)
    assert [(rows[n]["heading"], rows[n]["birth"], rows[n]["see also"]) for n in "12"] == [
        ("Kos, Ana", "1950", ""),
        ("Luna, Eva", "1960", ""),
    ]
    assert "was split off" in build(library, PEN).problems[0]
    assert build(library, PEN, options=["--replace"]).status == 0
    assert table(library)["2"]["see also"] == "Kos, Ana"


def test_only_an_identity_can_be_split_off(library):
    build(library, PEN)
    result = run("split", "1", "--store", library.store)
    assert result.exit_code == 2 and "its own are 2" in result.stderr


def test_a_former_heading_is_removed_for_good(library):
    for name in ("Sre?ko Kosovel", "Srečko Kosovel"):
        library.build(f"id,name,birth\n1,{name},1904\n")
    refused = run("drop-former", "1", "Kosovel", "--store", library.store)
    assert refused.exit_code == 2 and "“Kosovel, Sre?ko”" in refused.stderr
    library.run("drop-former", "1", "Kosovel, Sre?ko")
    library.build("id,name,death\n1,Srečko Kosovel,1926\n")
    assert "sre?ko" not in everything_public(library)


def test_undoing_a_decision_on_an_identity_that_is_now_secret_does_not_bring_it_back(library):
    rows = "id,name,pseudonym\n1,Ana Kos {uses=6; field=a},Eva Zlatoper {uses=5; field=b; id=2%s}\n"
    build(library, rows % "")
    Sitting(library).set("2", "Zlatoper, Eva, pesnica")
    build(library, rows % "; secret")
    for _ in range(2):
        library.run("undo")
        assert is_hidden(library) and (status(library, "1"), status(library, "2")) == (200, 410)
