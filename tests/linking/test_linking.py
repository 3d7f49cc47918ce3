"""`lod-authority reconcile` and `review`, against a stand-in for the services."""

import csv
import gzip

import pytest
from rdflib import DCTERMS, OWL, RDF, RDFS, URIRef

import lod_authority
from tests.linking.stand_in import Reply, StandIn
from tests.support import marc, run, texts, uri

POET = {"id": "1", "name": "Srečko Kosovel", "birth": 1904, "death": 1926}
LONG = "1234567890123456789012"
ISNI = "0000000121032683"
VIAF = "http://viaf.org/viaf/"


@pytest.fixture
def service():
    with StandIn() as running:
        running.add_cluster("77", ["Kosovel, Srečko, 1904-1926."], birth="1904", death="1926")
        yield running


def reconcile(library, service, *options, source="viaf"):
    fixed = ("--source", source, "--endpoint", service.url, "--interval", 0)
    return run("reconcile", "--store", library.store, *fixed, *options)


def links(library, record_id="1"):
    return texts(library.graph(), uri(f"{record_id}#about"), OWL.sameAs)


def queue(library, *options):
    path = library.folder / "review.csv"
    assert run("review", "--store", library.store, "--export", path, *options).exit_code == 0
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def decide(library, *rows):
    lines = [f"{said},{uri(record_id)},{number}" for said, record_id, number in rows]
    table = library.file("\n".join(["decision,record,candidate", *lines]))
    return run("review", "--store", library.store, "--import", table, "--by", "cataloguer 7")


def accept_all(library):
    queue(library)
    path = library.folder / "review.csv"
    path.write_text(path.read_text("utf-8").replace("\n,", "\nyes,"), "utf-8")
    return run("review", "--store", library.store, "--import", path)


def test_a_link_is_published_with_its_provenance_and_survives_builds(library, service):
    library.build([POET])
    result = reconcile(library, service)
    assert result.exit_code == 0 and result.stdout.startswith("1 accepted, 0 to review")
    library.build([POET | {"note": "Pesnik."}])
    assert links(library) == [VIAF + "77"]
    graph = library.graph()
    link = graph.value(uri("1"), DCTERMS.provenance)
    assert graph.value(link, RDF.object) == URIRef(VIAF + "77")
    assert "score of 100" in graph.value(link, RDFS.comment)
    assert "ODC Attribution License" in graph.value(link, DCTERMS.rights)
    assert "ODC Attribution License" in library.client().get("/authority/1.html").text
    assert '<subfield code="a">77</subfield>' in library.export("marcxml")
    assert lod_authority.validate_store(library.store).conforms
    assert (
        reconcile(library, service).stdout.startswith("0 accepted") and len(service.requests) == 1
    )


@pytest.mark.parametrize(
    ("agency", "number", "source"),
    [
        ("CZ PrNK", "jn123", {"NKC": "jn123"}),
        ("HR-ZaNSK", "107922", {"NSK": "000107922"}),
        ("SI-MaCOB", "34977123", {"SIMACOB": "34977123"}),
        ("DLC", "n  79021164", {"LC": "n  79021164"}),
    ],
)
def test_the_records_own_number_is_tried_first(library, service, agency, number, source):
    service.add_cluster(LONG, ["Kos, Ivo"], sources=source)
    library.build([marc(number, "100 1# $aKos, Ivo", agency=agency)], options=["--id-prefix", "x"])
    reconcile(library, service)
    route = "/viaf/lccn/n79021164" if agency == "DLC" else "/viaf/sourceID/"
    assert [request.path.startswith(route) for request in service.requests] == [True]
    assert VIAF + LONG in links(library, "x" + number.replace(" ", ""))
    assert LONG in library.export("marc")


@pytest.mark.parametrize(
    ("ours", "doubt"),
    [
        ({"name": "Srečko Kosovel"}, "no date, work or identifier supports the name"),
        (POET | {"birth": 1899}, "clash"),
        ({"name": "Srečko Kosovel", "active": "1990/2010"}, "outside the life"),
    ],
)
def test_a_doubtful_link_is_not_published(library, service, ours, doubt):
    library.build([ours | {"id": "1"}])
    assert reconcile(library, service).stdout.startswith("0 accepted, 1 to review")
    assert links(library) == [] and doubt in queue(library)[0]["evidence"]
    slovene = queue(library, "--lang", "sl")[0]["evidence"]
    assert "priimek Kosovel je enak" in slovene and doubt not in slovene


@pytest.mark.parametrize("kind", ["Geographic", "Corporate"])
def test_a_jurisdiction_is_sought_among_places_and_then_among_bodies(library, service, kind):
    service.add_cluster("5", ["Kranj (Slovenija)"], kind=kind)
    library.build(
        [marc("1", "008 200101n| acannaabn          |a ana      ", "151 ## $aKranj (Slovenija)")]
    )
    reconcile(library, service)
    indexes = [request.query["query"].split()[0] for request in service.requests]
    assert indexes == ["local.geographicNames", *["local.corporateNames"] * (kind == "Corporate")]
    assert links(library) == [VIAF + "5"]


@pytest.mark.parametrize("refusal", [Reply(406), Reply(200, b"<html><title>VIAF</title></html>")])
def test_viaf_is_asked_for_xml_once_it_has_refused_json(library, service, refusal):
    service.add_cluster("5", ["Kos, Ivo"], birth="1950")
    service.json_refusal = refusal
    library.build(
        [POET | {"viaf": "77"}, {"id": "2", "name": "Ivo Kos", "birth": 1950, "viaf": "5"}]
    )
    assert reconcile(library, service, "--recheck", 0).stdout.startswith("2 accepted")
    formats = [request.headers["Accept"].partition("/")[2] for request in service.requests]
    assert formats == ["json", "xml", "xml"]


def test_a_dump_with_one_triple_on_each_line_is_refused_at_once(library, service):
    library.build([POET])
    dump = library.file(f'<{VIAF}77> <http://schema.org/name> "Srečko Kosovel" .\n' * 3)
    result = reconcile(library, service, "--dump", dump, "--jobs", 1)
    assert (
        result.exit_code == 2 and "line 1" in result.stderr and "clusters.xml.gz" in result.stderr
    )


def test_a_year_is_no_support_if_the_days_differ(library, service):
    service.add_cluster("5", ["Kos, Ivo"], birth="1950-11-30")
    library.build([{"id": "1", "name": "Ivo Kos", "birth": "1950-02-03"}])
    assert reconcile(library, service).stdout.startswith("0 accepted, 1 to review")


def test_a_title_supports_a_name(library, service):
    service.add_cluster("5", ["Kos, Ivo"], titles=["Pesmi s kraške gmajne"])
    service.add_cluster("6", ["Kos, Ivo"], titles=["Osnove anorganske kemije"])
    library.build([{"id": "1", "name": "Ivo Kos", "sources": ["Osnove anorganske kemije, 1990"]}])
    reconcile(library, service)
    assert links(library) == [VIAF + "6"]


@pytest.mark.parametrize("by_dump", [False, True])
@pytest.mark.parametrize(("death", "expected"), [(2020, [VIAF + "1980"]), (None, [])])
def test_a_common_name_needs_more_than_one_year(library, service, by_dump, death, expected):
    for year in range(1800, 1990, 10):
        dates = {"birth": str(year), "death": str(year + 40)}
        service.add_cluster(str(year), [f"Novák, Jan, {year}-"], **dates)
    library.build([{"id": "1", "name": "Jan Novák", "birth": 1980, "death": death}])
    if by_dump:
        scan(library, "".join(map(service.dump_line, service.clusters)))
    else:
        reconcile(library, service)
    assert links(library) == expected
    assert queue(library, "--all")[0]["candidate"] == VIAF + "1980"


def test_a_number_that_the_record_comes_to_state_wins(library, service):
    library.build([POET])
    reconcile(library, service)
    library.build([POET | {"viaf": "5"}])
    assert links(library) == [VIAF + "5"]


@pytest.mark.parametrize("how", ["cut", "hang", "500", "garbage"])
def test_a_failure_is_tried_again(library, service, how):
    library.build([POET])
    service.fail_next(how)
    result = reconcile(library, service, "--timeout", 0.5 if how == "hang" else 30)
    assert result.exit_code == 1 and "0 not found, 1 to try again" in result.stdout
    assert "record 1" in result.stderr
    assert reconcile(library, service).exit_code == 0 and links(library) == [VIAF + "77"]


@pytest.mark.parametrize("how", ["429", "403", "page"])
def test_a_block_stops_the_run_which_later_goes_on(library, service, how):
    library.build([{"id": "0", "name": "Ivo Kos"}, POET, {"id": "2", "name": "Ida Vrh"}])
    service.fail_next(how, after=1)
    result = reconcile(library, service)
    assert result.exit_code == 1 and "try again after 20" in result.stderr
    assert "1 not found, 0 to try again, 2 waiting" in result.stdout
    assert reconcile(library, service).exit_code == 1 and len(service.requests) == 2
    (library.store / "cache" / "answers.sqlite").unlink()  # the pause is kept there
    assert reconcile(library, service).stdout.startswith("1 accepted, 0 to review, 1 not found")


def test_a_service_that_is_down_is_left_alone(library, service):
    library.build([{"name": f"Ivo Kos{letter}"} for letter in "abcdefgh"])
    service.fail_next("500", times=8)
    assert "5 look-ups in a row" in reconcile(library, service).stderr
    assert len(service.requests) == 5


def test_a_limit_and_a_changed_record(library, service):
    library.build([POET | {"name": "Srečko Kosmač"}, {"id": "2", "name": "Ida Vrh"}])
    assert (
        "1 not found, 0 to try again, 1 waiting" in reconcile(library, service, "--limit", 1).stdout
    )
    library.build([POET])
    assert reconcile(library, service).stdout.startswith("1 accepted, 0 to review, 1 not found")


def test_a_recheck_follows_a_merge_and_drops_a_withdrawn_cluster(library, service):
    library.build([POET])
    reconcile(library, service)
    service.add_cluster("88", ["Kosovel, Srečko"], birth="1904", death="1926")
    service.merge("77", "88")
    reconcile(library, service, "--recheck", 30)
    assert links(library) == [VIAF + "77"]
    reconcile(library, service, "--recheck", 0)
    assert links(library) == [VIAF + "88"]
    service.fail_next("500")
    reconcile(library, service, "--recheck", 0)
    assert links(library) == [VIAF + "88"]
    service.abandon("88")
    reconcile(library, service, "--recheck", 0)
    assert links(library) == []


def test_a_stated_link_is_checked_only_when_asked_and_never_changed(library, service):
    service.merge("5", "77")
    library.build([POET | {"viaf": "5"}])
    reconcile(library, service)
    assert service.requests == []
    assert "VIAF id 5: it has been merged" in reconcile(library, service, "--recheck", 0).stderr
    assert links(library) == [VIAF + "5"] and queue(library)[0]["candidate"] == VIAF + "77"
    decide(library, ("yes", "1", VIAF + "77"), ("no", "1", VIAF + "5"))
    assert links(library) == [VIAF + "77"]


def test_a_persons_decision_stands(library, service):
    library.build([POET, {"id": "2", "name": "Ida Vrh"}])
    reconcile(library, service)
    assert (
        decide(library, ("reject", "1", VIAF + "77"), ("Accept", "2", VIAF + LONG)).exit_code == 0
    )
    library.build([POET | {"note": "Pesnik."}])
    reconcile(library, service, "--recheck", 0)
    assert (links(library), links(library, "2")) == ([], [VIAF + LONG])
    judged = [(row["verdict"], row["judged by"]) for row in queue(library, "--all")]
    assert judged == [("rejected", "cataloguer 7"), ("accepted", "cataloguer 7")]
    assert "cataloguer 7" not in library.export()


@pytest.mark.parametrize(
    ("encoding", "delimiter"), [("utf-8", ","), ("cp1250", ";"), ("utf-16", "\t")]
)
def test_the_table_comes_back_from_a_spreadsheet(library, service, encoding, delimiter):
    service.add_cluster(LONG, ["Kosovel, Srečko, 1904-"], birth="1904")
    library.build([{"id": "007", "name": "Srečko Kosovel"}])
    reconcile(library, service)
    rows = queue(library)
    assert len(rows) == 2
    path = library.folder / "saved.csv"
    with path.open("w", encoding=encoding, newline="") as saved:
        writer = csv.DictWriter(saved, rows[0], delimiter=delimiter)
        writer.writeheader()
        writer.writerows(row | {"decision": "da" * row["candidate"].endswith(LONG)} for row in rows)
    assert run("review", "--store", library.store, "--import", path).exit_code == 0
    assert links(library, "007") == [VIAF + LONG] and queue(library) == []


def test_a_bad_decision_is_named_and_the_others_are_taken(library):
    library.build([POET])
    bad = [("maybe", "1", VIAF + "5"), ("yes", "9", VIAF + "5"), ("yes", "1", "1.23E+21")]
    result = decide(library, ("yes", "1", VIAF + "6"), *bad, ("no", "1", VIAF + "6"))
    assert result.exit_code == 1 and links(library) == [VIAF + "6"]
    causes = (
        "line 3: rejected: the decision",
        "no live record “9”",
        "no URI",
        "line 2 has another",
    )
    assert all(cause in result.stderr for cause in causes)
    assert run("review", "--store", library.store, "--import", library.file("a,b\n")).exit_code == 2


def test_two_records_that_claim_one_cluster_are_reported(library, service):
    library.build([POET, POET | {"id": "2", "name": "Srecko Kosovel"}])
    assert "Possible duplicates: 1, 2 claim VIAF 77" in reconcile(library, service).stdout
    assert links(library, "1") == links(library, "2") == []
    assert ["may be a duplicate" in row["evidence"] for row in queue(library)] == [True, True]
    built = library.build([{"id": "3", "name": "S. Kosovel", "viaf": "77"}])
    assert any("duplicate of 1, 2" in each["message"] for each in built.report["review"])


def test_an_isni_in_a_cluster_is_a_candidate(library, service):
    service.add_cluster("77", ["Kosovel, Srečko"], birth="1904", sources={"ISNI": ISNI, "DNB": "1"})
    service.add_isni(ISNI, ["Kosovel, S."], viaf="77")
    library.build([POET])
    reconcile(library, service)
    assert links(library) == [VIAF + "77"] and queue(library)[0]["candidate"].endswith(ISNI)
    reconcile(library, service, source="isni")
    assert links(library) == [VIAF + "77", f"https://isni.org/isni/{ISNI}"]
    assert "pica.isn" in service.requests[-1].query["query"] and queue(library) == []
    decide(library, ("no", "1", VIAF + "77"))
    assert links(library) == [] and "rests on viaf 77" in queue(library)[0]["caution"]


def test_isni_by_name(library, service):
    service.add_isni(ISNI, ["Kosovel, Srečko"], dates="1904-1926")
    library.build([POET])
    reconcile(library, service, source="isni")
    assert links(library) == [f"https://isni.org/isni/{ISNI}"]


def test_a_duplicate_of_a_record_with_a_secret_is_not_linked_unseen(library, service):
    hidden = {"name": "Zmago Hrastnik", "type": "pseudonym", "secret": True}
    library.build([POET, {"id": "2", "name": POET["name"], "forms": [hidden]}])
    reconcile(library, service)
    assert links(library) == [] and "same name has a secret form" in str(queue(library))


def test_a_secret_form_is_not_sent_and_holds_links_back(library, service):
    def poet(secret):
        return [
            POET | {"forms": [{"name": "Zmago Hrastnik", "type": "pseudonym", "secret": secret}]}
        ]

    library.build(poet(False))
    reconcile(library, service)
    assert links(library) == [VIAF + "77"]
    library.build(poet(True))
    assert links(library) == [] and "became secret" in queue(library)[0]["caution"]
    service.requests.clear()
    reconcile(library, service, "--recheck", 0)
    assert links(library) == [] and "Hrastnik" not in str(service.requests)
    for text in ("Zmago Hrastnik", VIAF + "77"):
        asked = {"queries": f'{{"q": {{"query": "{text}"}}}}'}
        assert library.client().post("/reconcile", data=asked).json["q"]["result"] == []
    assert "has a secret form" in decide(library, ("yes", "1", VIAF + "77")).stderr
    assert links(library) == []
    assert accept_all(library).exit_code == 0 and links(library) == [VIAF + "77"]


@pytest.mark.parametrize("change", [{"name": "Ivan Cankar"}, {"birth": 1880}])
@pytest.mark.parametrize("by_a_person", [False, True])
def test_a_link_waits_for_review_when_its_record_becomes_another(
    library, service, change, by_a_person
):
    library.build([POET])
    reconcile(library, service)
    decide(library, ("yes" * by_a_person, "1", VIAF + "77"))
    built = library.build([POET | change], options=["--replace"])
    assert "wait for review" in built.report["review"][-1]["message"] and links(library) == []
    assert decide(library, ("yes", "1", VIAF + "77")).exit_code == 1  # an old table
    reconcile(library, service, "--recheck", 0)
    assert links(library) == []
    if by_a_person:
        assert accept_all(library).exit_code == 0 and links(library) == [VIAF + "77"]


def test_a_table_with_decisions_is_not_overwritten(library, service):
    library.build([{"id": "1", "name": "Srečko Kosovel"}])
    table = library.file(f"decision,record,candidate\nyes,1,{VIAF}77\n")
    command = ("review", "--store", library.store)
    assert "import it first" in run(*command, "--export", table).stderr
    assert (
        run(*command, "--import", table).exit_code
        == run(*command, "--export", table).exit_code
        == 0
    )


def test_a_recheck_says_when_a_stated_number_is_anothers(library, service):
    library.build([{"id": "1", "name": "Ivan Cankar", "birth": 1876, "viaf": "77"}])
    assert "check its VIAF id 77: the years" in reconcile(library, service, "--recheck", 0).stderr


def test_each_identity_gets_its_own_link_on_its_nomen(library, service):
    service.add_cluster("5", ["Noćni, Vuk"], birth="1904")
    pen = {"name": "Vuk Noćni", "type": "pseudonym", "id": "pen"}
    library.build([POET | {"forms": [pen]}], options=["--profile", "hr-kam"])
    reconcile(library, service)
    linked = {
        s.partition("#nomen-")[0]: str(o) for s, o in library.graph().subject_objects(RDFS.seeAlso)
    }
    assert linked == {str(uri("1")): VIAF + "77", str(uri("pen")): VIAF + "5"}
    assert links(library) == []


def scan(library, content):
    dump = library.file(gzip.compress(content.encode()))
    return run("reconcile", "--store", library.store, "--source", "viaf", "--dump", dump)


def test_a_dump_of_clusters(library, service):
    service.add_cluster("5", ["Kos, Ivo"], birth="1950")
    service.add_cluster("6", ["Kos, Johann"], birth="1950")
    service.add_cluster("7", ["Slovenska akademija znanosti in umetnosti"], kind="Corporate")
    academy = {"id": "3", "kind": "body", "name": "Slovenska akademija znanosti in umetnosti"}
    library.build([POET, {"id": "2", "name": "Ivo Kos", "birth": 1950}, academy])
    lines = [service.dump_line(each) for each in ("5", "77", "7", "6")]
    result = scan(library, "".join([*lines[:2], "8\t<broken\n", *lines[2:]]))
    assert (
        result.stdout.startswith("2 accepted, 1 to review; 4 clusters read")
        and "line 3" in result.stderr
    )
    assert [links(library, id_) for id_ in "123"] == [[VIAF + "77"], [], [VIAF + "7"]]


def test_a_dump_of_links(library):
    library.build(
        [marc("jn1", "100 1# $aKos, Ivo", agency="CZ PrNK"), marc("jn2", "100 1# $aVrh, Ida")]
    )
    lines = [(LONG, "NKC|jn1"), (LONG, f"ISNI|{ISNI}"), ("6", "NKC|jn2"), ("7", "DNB|jn1")]
    assert scan(library, "".join(f"{VIAF}{id_}\t{link}\n" for id_, link in lines)).exit_code == 0
    assert (links(library, "jn1"), links(library, "jn2")) == ([VIAF + LONG], [])
    assert queue(library)[0]["candidate"].endswith(ISNI)


def test_bad_options_change_nothing(library, service):
    assert "there is no store" in reconcile(library, service).stderr and not library.store.exists()
    library.build([POET])
    assert reconcile(library, service, source="orcid").exit_code == 2
    assert reconcile(library, service, "--timeout", 0).exit_code == 2
    assert scan(library, "no dump\n").exit_code == 2
    assert service.requests == []
