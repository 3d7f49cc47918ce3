import sqlite3
from contextlib import closing

import pytest
from rdflib import RDFS, SKOS

import lod_authority
from tests.rich_file import RECORDS, SAMPLE
from tests.support import BASE, LRM, marc, run, texts, uri

LIVE = marc("n2", "010 ## $an  2$zn  1", "100 1# $aKos, Ana,$d1900-")
DELETED = marc("n1", "010 ## $an  1", "100 1# $aKos, Ana", status="d")


def test_building_the_same_input_again_changes_nothing(library):
    versions = [marc("v", "100 1# $aVrh, Eva")], [marc("v", "100 1# $aVrh, Eva,$d1950-")]
    files = (SAMPLE, RECORDS, [LIVE, DELETED], "name\nJan Kos\n", *versions)
    first = library.build(*files)
    before = (library.store / "authority.sqlite").read_bytes()
    assert library.build(*files).counts == {"unchanged": first.report["read"]}
    assert (library.store / "authority.sqlite").read_bytes() == before


def test_an_older_version_does_not_overwrite_a_later_one(library):
    library.build([marc("v", "005 20200101000000.0", "100 1# $aVrh, Eva,$d1950-")])
    built = library.build([marc("v", "005 20190101000000.0", "100 1# $aVrh, Eva")])
    assert built.counts == {"skipped": 1} and "later version" in built.problems[0]
    assert library.headings() == {"v": "Vrh, Eva, 1950-"}


def test_a_deleted_record_is_withdrawn(library):
    library.build([marc("n1", "100 1# $aKos, Ana")])
    assert library.build([marc("n1", status="d")]).counts == {"withdrawn": 1}
    assert library.client().get("/authority/n1").status_code == 410
    assert library.headings() == {}
    assert library.build([marc("n1", "100 1# $aVidmar, Jan")]).counts == {"rejected": 1}


@pytest.mark.parametrize("builds", [[[LIVE, DELETED]], [[DELETED], [LIVE]], [[LIVE], [DELETED]]])
def test_a_deleted_record_leads_to_the_one_that_names_it(library, builds):
    library.build([marc("x", "100 1# $aKos, Jan", "500 1# $aKos, A.$0(TEST)n 1")])
    for records in builds:
        library.build(records)
    response = library.client().get("/authority/n1.ttl")
    assert (response.status_code, response.location) == (301, f"{BASE}/authority/n2.ttl")
    assert library.graph().value(uri("x"), SKOS.related) == uri("n2")


def test_a_chain_of_replacements_is_followed_and_a_split_names_all_successors(library):
    gone = marc("n2", "010 ## $an  2$zn  1", status="x")
    heirs = [marc(f"n{n}", f"010 ## $an{n}$zn2", f"100 1# $aKos, Ana {n}") for n in (3, 4)]
    library.build([DELETED, gone, heirs[0], marc("m", "010 ## $zn2", "100 0# $aX", agency="OTHER")])
    assert library.client().get("/authority/n1").location == f"{BASE}/authority/n3"
    library.build([heirs[1]])
    response = library.client().get("/authority/n1")
    assert (response.status_code, response.json["successors"]) == (
        410,
        [str(uri("n3")), str(uri("n4"))],
    )


def test_a_reference_is_resolved_when_its_target_arrives_and_let_go_when_it_leaves(library):
    def successor():
        graph = library.graph()
        node = graph.value(uri("a#about"), LRM.R32)
        return node, texts(graph, node, RDFS.label)

    library.build([marc("a", "110 2# $aStaro društvo", "510 2# $wb$aNovo društvo.")])
    outside = successor()
    assert outside[0].startswith(uri("a#")) and outside[1] == ["Novo društvo."]
    library.build([marc("b", "110 2# $aNovo društvo")])
    assert successor() == (uri("b#about"), ["Novo društvo"])
    library.build([marc("c", "110 2# $aNovo društvo")])
    assert successor() == outside, "a heading that two records have names neither"
    library.build([marc("b", status="d"), marc("c", status="d")])
    assert successor() == outside


def test_the_base_uri_is_remembered_and_can_be_changed(library):
    table = library.file("id,name\n1,Ana Kos\n")
    assert "localhost:8000" in run("build", table, "--store", library.store).stderr
    before = library.export()
    run("build", table, "--store", library.store, "--base-uri", "https://example.org/names/")
    assert run("build", table, "--store", library.store).stderr == ""
    assert library.export() == before.replace("http://localhost:8000", "https://example.org/names")
    assert (
        run("build", table, "--store", library.store, "--base-uri", "example.org/<x>").exit_code
        == 2
    )


def test_a_build_that_stops_changes_nothing(library):
    library.build("id,name\n1,Ana Kos\n")
    late_fault = (
        "id,name\n" + "".join(f"r{n},Jan Kos\n" for n in range(2000))
    ).encode() + b"z,Jo\x9ee\n"
    assert library.build(late_fault, options=["--encoding", "utf-8"]).status == 2
    strict = library.build("id,name,birth\n2,Eva Vrh,\n3,Ida Dol,soon\n", options=["--strict"])
    assert (strict.status, strict.report["stored"]) == (2, False)
    assert library.headings() == {"1": "Kos, Ana"}


def test_readers_do_not_see_half_a_build_and_a_second_writer_is_told(library):
    library.build("id,name\n1,Ana Kos\n")
    client, seen = library.client(), []

    def meanwhile(done, total):
        seen.append(
            (client.get("/authority/2").status_code, library.build("name\nIda Dol\n").stderr)
        )

    lod_authority.build(library.file("id,name\n2,Eva Vrh\n"), library.store, progress=meanwhile)
    ((status, message),) = seen
    assert status == 404 and "another build is writing" in message
    assert client.get("/authority/2").status_code == 200


def test_a_store_has_a_format_and_a_newer_one_is_refused_untouched(library):
    library.build("id,name\n1,Ana Kos\n")
    assert library.sql("PRAGMA user_version") == [(2,)]
    library.sql("PRAGMA user_version = 99")
    before = (library.store / "authority.sqlite").read_bytes()
    built = library.build("id,name\n2,Eva Vrh\n")
    assert built.status == 2 and "format 99" in built.stderr
    assert (library.store / "authority.sqlite").read_bytes() == before


def test_what_is_no_store_is_refused(library):
    assert "there is no store" in run("export", "--store", library.store, "--format", "nt").stderr
    library.store.mkdir()
    with closing(sqlite3.connect(library.store / "authority.sqlite")) as db:
        db.execute("CREATE TABLE other (x)")
    assert "not a lod-authority store" in library.build("name\nAna Kos\n").stderr
    (library.store / "authority.sqlite").write_text(
        "not a database, but long enough to be read as one"
    )
    assert "not a database" in library.build("name\nAna Kos\n").stderr


def test_a_record_that_comes_back_is_reported(library):
    live = [marc("n1", "100 1# $aKos, Ana")]
    library.build(live, [marc("n1", status="d")])
    assert "later deletion" in library.build(live).problems[0]
    assert "published again" in library.build([marc("n1", "100 1# $aKos, Ana,$d1950-")]).problems[0]


def test_a_name_that_returns_as_a_topic_is_reported_or_withdrawn(library):
    library.build([marc("n1", "110 2# $aKosi")])
    assert "now a topic" in library.build([marc("n1", "150 ## $akosi"), LIVE]).problems[0]
    assert library.build([marc("n1", "150 ## $akosi", status="d")]).counts == {"withdrawn": 1}


def test_a_dry_run_says_what_would_change_and_changes_nothing(library):
    table, ids = library.file("name,birth\nAna Kos,1900\n"), library.folder / "ids.csv"
    dry = library.build(table, options=["--dry-run", "--write-ids", ids])
    assert (dry.status, dry.counts, dry.report["stored"]) == (0, {"created": 1}, False)
    assert not library.store.exists() and not ids.exists()
    library.build(table, [marc(f"n{n}", f"100 1# $aVrh, Eva {n}") for n in range(4)])
    before = {path: path.read_bytes() for path in library.store.rglob("*") if path.is_file()}
    changes = (
        [
            marc("n0", "100 1# $aVrh, Eva 0"),
            marc("n1", "100 1# $aVrh, Eva 1", "400 1# $aVrh, E."),
            marc("n2", "100 1# $aVrh, Eva 2,$d1950-"),
            marc("n3", status="d"),
        ],
        "id,name,birth\nb,Ana Kos,1950\n",
    )
    dry = library.build(*changes, options=["--dry-run"])
    assert sorted(each["message"] for each in dry.report["changes"]) == [
        "“Kos, Ana, 1950-” would be created",
        "“Kos, Ana” would become “Kos, Ana, 1900-”",
        "“Vrh, Eva 1” would be updated",
        "“Vrh, Eva 2” would become “Vrh, Eva 2, 1950-”",
        "“Vrh, Eva 3” would be withdrawn",
    ]
    assert "record 4 (n3): change: “Vrh, Eva 3” would be withdrawn" in dry.stderr
    assert "columns used: id, name, birth" in dry.stdout
    assert {path: path.read_bytes() for path in before} == before
    assert library.build(*changes).counts == dry.counts
