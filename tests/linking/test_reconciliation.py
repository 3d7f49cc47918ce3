"""`reconcile --source URL`, against another store's server and a service like the GND's."""

import json

import pytest
from rdflib import SKOS
from werkzeug import Response

import lod_authority
from tests.linking.test_linking import decide, links, queue
from tests.linking.wikibase import Loopback
from tests.support import BASE, COMMAND, Library, marc, run, server
from tests.web.test_review import Sitting

OTHER = "https://imena.example.net"
POET = {"id": "1", "name": "Srečko Kosovel", "birth": 1904, "death": 1926}
GND = "https://d-nb.info/gnd/"


def reconcile(library, url, *options):
    return run("reconcile", "--store", library.store, "--source", url, "--interval", 0, *options)


def matches(library):
    pairs = library.graph().subject_objects(SKOS.exactMatch)
    return {ours.rpartition("/")[2]: str(theirs) for ours, theirs in pairs}


def test_two_stores_link_to_each_other(library, tmp_path):
    other = Library(tmp_path / "other")
    other.folder.mkdir()
    library.build(
        [
            POET,
            {"id": "2", "name": "Ivo Kos"},
            {"id": "3", "name": "Ana Zupan", "viaf": "71"},
            {"id": "4", "name": "Karel Čapek", "nkc": "jk01"},
            {"id": "5", "name": "Nobody Else", "birth": 1950},
        ]
    )
    theirs = [
        marc("k/1", "100 1# $aKosovel, Srečko,$d1904-1926"),
        marc("k2", "100 1# $aKosovel, Srečko,$d1950-"),
        marc("i", "100 1# $aKos, Ivo"),
        marc("z", "024 7# $a71$2viaf", "100 1# $aZupan, Ana"),
        marc("jk01", "100 1# $aČapek, Karel", agency="CZ PrNK"),
    ]
    other.build(theirs, options=["--base-uri", OTHER])
    with server(*COMMAND, "serve", "--store", other.store) as url:
        result = reconcile(library, f"{url}/reconcile")
        assert result.stdout.startswith("3 accepted, 1 to review, 1 not found")
        assert reconcile(library, f"{url}/reconcile").stdout.startswith("0 accepted, 0 to review")
    with server(*COMMAND, "serve", "--store", library.store) as url:
        reconcile(other, f"{url}/reconcile/")
    there = f"{OTHER}/authority/"
    assert matches(library) == {"1": there + "k/1", "3": there + "z", "4": there + "jk01"}
    assert sorted(matches(other).values()) == [f"{BASE}/authority/{each}" for each in "134"]
    assert [row["candidate"] for row in queue(library)] == [there + "i"]
    sitting = Sitting(library)
    assert sitting.page("?queue=links").xpath(f"//a[@href='{there}i']")
    sitting.decide("links", "accept")
    decide(library, ("no", "3", there + "z"))
    assert set(matches(library)) == {"1", "2", "4"}
    assert there + "i" in library.client().get("/authority/2.html").text
    assert there + "i" in library.export("marcxml")
    assert lod_authority.validate_store(library.store).conforms


class Service(Loopback):
    """It offers all its records for every query, the last as a sure match."""

    def __init__(self):
        super().__init__()
        self.records = {}
        self.manifest = {
            "name": "GND",
            "identifierSpace": "https://lobid.org/gnd/",
            "defaultTypes": [{"id": "DifferentiatedPerson", "name": "Individualisierte Person"}],
            "extend": {},
        }

    def answer(self, request):
        if request.path != "/":
            return Response(status=404)
        document = self.manifest
        if "queries" in request.form:
            result = [
                {"id": id_, "score": 99 * at, "match": at == len(self.records), **record}
                for at, (id_, record) in enumerate(self.records.items(), 1)
            ]
            document = {key: {"result": result} for key in json.loads(request.form["queries"])}
        elif "extend" in request.form:
            rows = {
                id_: {"dateOfBirth": [{"str": self.records[id_].get("born")}], "variantName": [{}]}
                for id_ in json.loads(request.form["extend"])["ids"]
            }
            document = {"meta": [], "rows": rows}
        return Response(json.dumps(document), mimetype="application/json")


@pytest.fixture
def service():
    with Service() as running:
        yield running


def test_the_fetched_facts_decide_and_not_the_services_scores(library, service):
    library.build([POET])
    service.records = {
        "118715240": {"name": "Kosovel, Srečko", "born": "1904-03-18"},
        "118000001": {"name": "Kosovel, Srečko", "born": "1971"},
    }
    assert reconcile(library, service.url).stdout.startswith("1 accepted")
    assert links(library) == [GND + "118715240"]
    (query,) = (
        json.loads(form["queries"])["q0"] for _, form in service.requests if "queries" in form
    )
    assert (query["query"], query["type"]) == ("Kosovel, Srečko", "DifferentiatedPerson")


def test_a_service_with_no_extension_is_judged_by_its_names_and_descriptions(library, service):
    library.build([POET, {"id": "2", "name": "Ivo Kos", "birth": 1950}])
    service.manifest = {
        "name": "Names",
        "identifierSpace": "names",
        "view": {"url": "https://names.example.com/id/{{id}}"},
    }
    service.records = {
        "a": {"name": "Kosovel, Srečko", "description": "1904-1926| Lyriker", "type": ["person"]},
        7: {"name": "Kos, Ivo"},
    }
    assert reconcile(library, service.url).stdout.startswith("1 accepted, 1 to review")
    assert matches(library) == {"1": "https://names.example.com/id/a"}


def test_a_number_that_another_record_states_is_not_accepted(library, service):
    library.build([POET, {"id": "2", "name": "S. Kosovel", "gnd": "118715240"}])
    service.records = {"118715240": {"name": "Kosovel, Srečko", "born": "1904"}}
    result = reconcile(library, service.url)
    assert "1, 2 claim GND 118715240" in result.stdout and links(library) == []


def test_a_manifest_cannot_send_us_to_another_address(library, service):
    library.build([POET])
    with Service() as elsewhere:
        route = {"service_url": elsewhere.url, "service_path": "/properties"}
        service.manifest["extend"] = {"propose_properties": route}
        assert reconcile(library, service.url).exit_code == 0
        assert elsewhere.requests == []


@pytest.mark.parametrize("body", ["[]", '{"name": "x"}', "{", "<html>Welcome</html>"])
def test_an_address_of_no_service_is_refused(library, service, body):
    library.build([POET])
    service.failures.append(Response(body, mimetype="application/json"))
    result = reconcile(library, service.url)
    assert result.exit_code == 2 and "manifest" in result.stderr
    assert reconcile(library, service.url).exit_code == 0


def test_a_query_that_is_left_unanswered_is_tried_again(library, service):
    library.build([POET])
    del service.manifest["extend"]
    service.failures += [None, Response("{}", mimetype="application/json")]
    assert "1 to try again" in reconcile(library, service.url).stdout
    assert "1 not found" in reconcile(library, service.url).stdout


def test_a_file_is_not_linked_to_its_own_uris(library, service):
    library.build([POET])
    service.manifest["identifierSpace"] = f"{BASE}/authority/"
    result = reconcile(library, service.url)
    assert result.exit_code == 2 and "--base-uri" in result.stderr
