"""Changed headings, merges and withdrawals."""

import io

import pymarc
import pytest
from rdflib import DCTERMS, FOAF, OWL, SKOS, URIRef

from lod_authority import import_review, validate_store
from tests.support import BASE, LRM, SKOSXL, marc, run, texts, uri

OLD = {
    "id": "old",
    "forms": [{"name": "Ana Kos", "uses": 2}, {"name": "Anica Kos"}],
    "viaf": "77",
    "sources": ["Leksikon"],
    "related": [{"relation": "spouse", "id": "jan"}],
}
NEW = {"id": "new", "name": "Ana Kos Novak", "birth": 1950}
JAN = {"id": "jan", "name": "Jan Vrh"}
BY_ID = {"id": "a", "name": "Eva Zor", "related": [{"relation": "associated", "id": "old"}]}
BY_NAME = {"id": "b", "name": "Iva Zor", "related": [{"relation": "associated", "name": "Ana Kos"}]}
ALL = [OLD, NEW, JAN, BY_ID, BY_NAME]


def fate(library, record_id):
    """The status of a URI, and the ids that it leads to."""
    answer = library.client().get(f"/authority/{record_id}")
    leads = [answer.location] if answer.status_code == 301 else []
    leads += answer.json["successors"] if answer.status_code == 410 else []
    return answer.status_code, *(each.removeprefix(f"{BASE}/authority/") for each in leads)


def variants(library, record_id):
    return texts(library.graph(), uri(record_id), SKOS.altLabel)


def test_a_changed_heading_keeps_its_uri_and_the_old_form_becomes_a_variant(library):
    library.build([{"id": "1", "name": "Ana Kos"}, BY_NAME])
    nomen = library.graph().value(uri("1"), SKOSXL.prefLabel)
    for name in ("Anna Kos", "Anna Koss", "Anna Koss"):
        library.build([{"id": "1", "name": name}])
    graph = library.graph()
    assert texts(graph, uri("1"), SKOS.altLabel) == ["Kos, Ana", "Kos, Anna"]
    assert (uri("1"), SKOSXL.altLabel, nomen) in graph
    assert texts(graph, nomen, LRM.E9A5) == ["former heading"]
    assert (uri("b"), SKOS.related, uri("1")) in graph
    library.build([{"id": "1", "name": "Ana Kos"}])
    assert variants(library, "1") == ["Kos, Anna", "Koss, Anna"]
    assert validate_store(library.store).conforms


def test_an_imported_record_keeps_its_old_heading_but_is_exported_as_it_came(library):
    library.build([marc("1", "100 1# $aKos, Ana,$d1950-")])
    library.build([marc("1", "100 1# $aKos, Ana,$d1950-2020")])
    assert variants(library, "1") == ["Kos, Ana, 1950-"]
    assert "400" not in library.export("marcxml")


def test_a_merge_redirects_and_moves_variants_links_and_relations(library):
    library.build(ALL)
    decision = (
        f"decision,record,candidate\nyes,{uri('old')},https://isni.org/isni/0000000121032683\n"
    )
    assert import_review(library.store, library.file(decision), by="tester").accepted == 1
    library.run("merge", "old", "new")
    for rebuilt in (None, ALL, [NEW | {"death": 2020}], [BY_NAME | {"birth": 1960}]):
        assert not rebuilt or library.build(rebuilt).status == 0
        graph = library.graph()
        assert fate(library, "old") == (301, "new") and (uri("old"), None, None) not in graph
        assert {"Kos, Ana", "Kos, Anica"} <= set(variants(library, "new"))
        assert texts(graph, uri("new#about"), OWL.sameAs) == [
            "http://viaf.org/viaf/77",
            "https://isni.org/isni/0000000121032683",
            str(uri("old#about")),
        ]
        assert set(graph.subjects(SKOS.related, uri("new"))) == {uri("a"), uri("b"), uri("jan")}
        assert texts(graph, uri("new"), DCTERMS.source) == ["Leksikon"]
        assert graph.value(uri("new"), DCTERMS.replaces) == uri("old")
    assert library.client().get("/authority/old.ttl").location == f"{uri('new')}.ttl"
    assert validate_store(library.store).conforms


@pytest.mark.parametrize("command", [("merge", "old", "new"), ("withdraw", "old")])
def test_the_old_file_does_not_bring_a_record_back_but_restore_does(library, command):
    library.build(ALL)
    before = library.timeless()
    library.run(*command)
    built = library.build(ALL)
    assert built.counts == {"unchanged": 4, "skipped": 1} and "restore" in built.problems[0]
    assert library.build([OLD | {"birth": 1950}], options=["--replace"]).counts == {"skipped": 1}
    library.run("restore", "old")
    assert library.timeless() == before


def test_a_row_with_no_id_does_not_bring_a_merged_record_back(library):
    library.build("name,birth\nAna Kos,1950\nAna Novak,1950\n")
    old, new = sorted(headings := library.headings(), key=headings.get)
    library.run("merge", old, new)
    for table in ("name,birth\nAna Kos,1950\n", "name,birth,country\nAna Kos,1950,SI\n"):
        assert library.build(table).counts == {"skipped": 1}
    assert library.build("name,birth\nAna Kos,1990\n").counts == {"created": 1}


def test_a_chain_of_merges_redirects_in_one_step_and_ends_with_its_last(library):
    library.build(ALL)
    library.run("merge", "old", "new")
    assert "not alike" in library.run("merge", uri("new"), "jan").stderr
    assert fate(library, "old") == fate(library, "new") == (301, "jan")
    assert "Kos, Anica" in variants(library, "jan") and "#related-" not in library.export()
    library.run("withdraw", "jan", "--successor", "a")
    assert fate(library, "old") == (410, "a")


@pytest.mark.parametrize("successors", [(), ("new",), ("jan", "new")])
def test_a_withdrawal_answers_410_with_every_successor(library, successors):
    library.build(ALL)
    library.run("withdraw", "old", *(part for each in successors for part in ("--successor", each)))
    assert fate(library, "old") == (410, *successors)
    page = library.client().get("/authority/old.html", headers={"Accept": "text/html"}).text
    assert all(uri(each) in page for each in successors) and "Anica" not in page
    assert (uri("a"), SKOS.related, None) not in library.graph()
    library.run("withdraw", "old", "--successor", "b")
    assert fate(library, "old") == (410, "b")


def test_a_merge_frees_the_survivor_of_its_namesake(library):
    library.build([{"id": id_, "name": "Ana Kos"} for id_ in "12"])
    assert "undifferentiated" in library.export()
    library.run("merge", "1", "2")
    assert "undifferentiated" not in library.export()


def test_the_identities_of_a_person_end_together(library):
    def person(id_, *more):
        pen = {"name": "Vesna Pomlad", "type": "pseudonym", "id": f"{id_}-pen"}
        return {"id": id_, "forms": [{"name": "Ana Kos", "uses": 5}, pen, *more]}

    other = {"name": "Zora Dan", "type": "pseudonym", "id": "zora"}
    library.build([person("1", other), person("2")], options=["--profile", "hr-kam"])
    library.run("merge", "1", "2")
    assert [fate(library, each) for each in ("1-pen", "zora")] == [(301, "2-pen"), (301, "2")]
    assert set(library.graph().objects(None, FOAF.focus)) == {uri("2#about")}
    assert validate_store(library.store).conforms
    library.run("withdraw", "2")
    assert fate(library, "2-pen") == fate(library, "1-pen") == (410,)
    library.run("restore", "2")
    assert fate(library, "1-pen") == (301, "2-pen")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("merge old nobody", "has no record 'nobody'"),
        ("merge old old", "into itself"),
        ("merge old club", "is a person and club a body"),
        ("merge gone new", "gone has been merged into jan"),
        ("merge new gone", "gone has been merged into jan"),
        ("merge pen old", "is an identity of poet"),
        ("withdraw old --successor old", "cannot be a successor"),
        ("withdraw old --successor nobody", "has no record"),
        ("restore old", "is live"),
    ],
)
def test_what_cannot_be_done_changes_nothing(library, command, cause):
    poet = {"id": "poet", "forms": ["Ivo Rep", {"name": "Mak", "type": "pseudonym", "id": "pen"}]}
    club = {"id": "club", "kind": "body", "name": "Društvo Zarja"}
    library.build(
        [OLD, NEW, JAN, JAN | {"id": "gone"}, club, poet], options=["--profile", "hr-kam"]
    )
    library.run("merge", "gone", "jan")
    before = library.export()
    result = run(*command.split(), "--store", library.store)
    assert result.exit_code == 2 and cause in result.stderr and library.export() == before


def test_no_command_but_build_makes_a_store(library):
    for command in ("merge 1 2", "withdraw 1", "refresh", "query ASK{}"):
        result = run(*command.split(), "--store", library.store)
        assert "there is no store" in result.stderr and not library.store.exists()


def test_the_marc_export_has_what_the_owner_merged(library):
    old = marc("1", "100 1# $aKos, Ana", "400 1# $aKos, Anica", "400 1# $aNovak, Ana")
    library.build([old, marc("2", "100 1# $aNovak, Ana", "670 ## $aLeksikon")])
    library.run("merge", "1", "2")
    (record,) = pymarc.parse_xml_to_array(io.BytesIO(library.export("marcxml").encode()))
    assert [field.value() for field in record.fields[2:]] == [
        *("(TEST)1", "Novak, Ana", "Kos, Ana", "Kos, Anica", "Leksikon")
    ]


@pytest.mark.parametrize("at_once", [True, False])
@pytest.mark.parametrize(
    ("status", "in_old", "in_heirs", "expected"),
    [
        ("d", [], [[]], (410,)),
        ("d", [], [["010 ## $z1"]], (301, "h1")),
        ("x", ["682 ## $iSee$0(TEST)h1"], [[]], (301, "h1")),
        ("x", ["682 ## $iSee$aNovak, Ana 1"], [[], []], (301, "h1")),
        ("x", [], [["400 1# $aKos, Ana."], []], (301, "h1")),
        ("d", [], [["400 1# $aKos, Ana"]], (410,)),
        ("s", [], [["400 1# $aKos, Ana"], ["400 1# $aKos, Ana"]], (410, "h1", "h2")),
        ("s", ["682 ## $0h1$0h2"], [[], []], (410, "h1", "h2")),
        ("s", ["682 ## $0h1"], [[]], (410, "h1")),
    ],
)
def test_marc_records_that_are_deleted_or_replaced(
    library, at_once, status, in_old, in_heirs, expected
):
    old = marc("1", "024 7# $a77$2viaf", "100 1# $aKos, Ana", "400 1# $aKos, Anica")
    library.build([old, marc("r", "100 1# $aVrh, Jan", "500 1# $aKos, Ana")])
    deleted = [marc("1", "100 1# $aKos, Ana", *in_old, status=status)]
    heirs = [marc(f"h{n}", f"100 1# $aNovak, Ana {n}", *own) for n, own in enumerate(in_heirs, 1)]
    for file in [deleted + heirs] if at_once else [heirs, deleted]:
        assert library.build(file).problems == []
    assert fate(library, "1") == expected
    graph = library.graph()
    moved = (
        "Kos, Anica" in variants(library, "h1"),
        (uri("r"), SKOS.related, uri("h1")) in graph,
        (uri("h1#about"), OWL.sameAs, URIRef("http://viaf.org/viaf/77")) in graph,
    )
    assert moved == (expected[0] == 301,) * 3


def test_a_record_has_its_times_and_a_history(library):
    library.build(ALL)
    library.sql(
        "UPDATE record SET created = '2000-01-01T00:00:00Z', modified = '2000-01-01T00:00:00Z'"
    )
    library.build([NEW | {"name": "Anna Kos Novak", "death": 2020}])
    graph = library.graph()
    years = [
        graph.value(uri(id_), term).value.year
        for id_ in ("jan", "new")
        for term in (DCTERMS.created, DCTERMS.modified)
    ]
    assert years[:3] == [2000] * 3 and years[3] > 2000
    library.run("merge", "old", "new")
    client = library.client()
    events = client.get("/history/new").json["events"]
    assert [(each["event"], each["heading"]) for each in events] == [
        ("created", "Kos Novak, Ana"),
        ("updated", "Kos Novak, Anna"),
        ("updated", "Kos Novak, Anna"),
    ]
    assert events[1]["changed"] == ["heading", "variants", "dates"]
    assert "merged records" in events[2]["changed"]
    ended = client.get("/history/old").json
    assert [each["event"] for each in ended["events"]] == ["created", "merged"]
    assert ended["successors"] == [str(uri("new"))] and "Kos" not in str(ended)
    assert "Kos Novak, Ana" in client.get("/history/new?format=html").text


def test_a_reference_that_a_namesake_takes_away_goes_to_review(library):
    library.build([{"id": "1", "name": "Ana Kos"}, BY_NAME])
    library.build([{"id": "1", "name": "Anna Kos"}])
    (doubt,) = library.build([{"id": "2", "name": "Ana Kos"}]).report["review"]
    assert doubt["id"] == "b" and "to 1 now leads to 2" in doubt["message"]
