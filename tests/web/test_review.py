"""The review server over HTTP. test_browser.py walks through it by keyboard."""

import sqlite3
from contextlib import closing

import pytest
from lxml import html
from rdflib import DCTERMS, OWL, SKOS

from lod_authority import validate_store
from lod_authority.web.review.app import review_app
from tests.support import SKOSXL, marc, rows, texts, uri
from tests.web.doubtful import JERAJ, POET, ROWS, TWINS, fill

ORIGIN = "http://127.0.0.1:5000"


class Sitting:
    def __init__(self, library):
        app, self.address = review_app(library.store, "cataloguer 7", 5000)
        self.library, self.client = library, app.test_client()

    def page(self, rest=""):
        answer = self.client.get(self.address + rest)
        assert answer.status_code == 200, answer.text
        return html.fromstring(answer.text)

    def counts(self):
        return [int(text) for text in self.page().xpath("//nav[@class='tabs']//span/text()")]

    def submit(self, page, having, **values):
        (form,) = (each for each in page.forms if each.xpath(having))
        return self.client.post(ORIGIN + form.action, data=dict(form.form_values()) | values)

    def decide(self, queue, verdict):
        answer = self.submit(self.page(f"?queue={queue}"), ".//*[@name='seen']", verdict=verdict)
        assert answer.status_code == 303, answer.text

    def set(self, record_id, heading, scheme="si-znacka"):
        data = {"heading": heading, "scheme": scheme}
        return self.client.post(f"{self.address}/heading/{record_id}", data=data)

    def undo(self):
        return self.client.post(f"{self.address}/undo")

    def notes(self, record_id):
        return texts(self.library.graph(), uri(record_id), SKOS.editorialNote)


@pytest.fixture
def sitting(library):
    return Sitting(fill(library))


def test_an_accepted_heading_is_no_longer_flagged_until_its_name_changes(sitting, library):
    assert sitting.counts() == [1, 1, 1, 0] and sitting.notes("jeraj")
    sitting.decide("headings", "accept")
    built = library.build([JERAJ])
    assert built.counts == {"unchanged": 1} and built.report["review"] == []
    library.build([JERAJ | {"birth": 1875}, {"name": "Vida Jeraj", "birth": 1950, "country": "SI"}])
    assert sitting.notes("jeraj") == [] and sitting.counts()[0] == 0
    library.build([JERAJ | {"name": "Vida Jerajčeva", "birth": 1875}])
    assert sitting.notes("jeraj") and sitting.counts()[0] == 1


def test_a_rejected_heading_says_so_and_waits_for_a_correction(sitting, library):
    sitting.decide("headings", "reject")
    assert sitting.counts() == [0, 1, 1, 1] and "has rejected" in " ".join(sitting.notes("jeraj"))
    page = sitting.page("?queue=rejected")
    assert (
        sitting.submit(page, ".//*[@name='heading']", heading="Jerajeva, Vida").status_code == 303
    )
    assert sitting.counts() == [0, 1, 1, 0] and library.headings()["jeraj"] == "Jerajeva, Vida"


def test_a_heading_set_by_hand_survives_builds_and_is_everywhere(sitting, library):
    fan = {
        "id": "fan",
        "name": "Jan Vrh",
        "related": [{"relation": "associated", "name": POET["name"]}],
    }
    library.build([fan])
    assert sitting.set("poet", "Kosovel, S., 1904-1926").status_code == 303
    assert library.build([POET, fan]).counts == {"unchanged": 2}
    library.build([POET | {"note": "Pesnik."}, fan | {"birth": 1950}])
    graph, client = library.graph(), library.client()
    assert library.headings()["poet"] == "Kosovel, S., 1904-1926" and sitting.notes("poet") == []
    assert texts(graph, uri("poet"), SKOS.altLabel) == ["Kosovel, Srečko"]
    assert texts(graph, uri("poet"), SKOSXL.prefLabel / DCTERMS.conformsTo) == []
    assert (uri("fan"), SKOS.related, uri("poet")) in graph
    assert '<subfield code="d">1904-1926<' in client.get("/authority/poet.marcxml").text
    assert client.get("/search?q=Kosovel, S., 1904-1926").location == "/authority/poet"
    assert rows(client, f"SELECT ?h {{ <{uri('poet')}> skos:prefLabel ?h }}") == [
        ["Kosovel, S., 1904-1926"]
    ]
    assert "set this heading by hand" in client.get("/authority/poet.html").text
    assert validate_store(library.store).conforms
    library.build([POET | {"name": "Srečko Kosovell"}])
    assert library.headings()["poet"] == "Kosovel, S., 1904-1926"
    assert sitting.notes("poet") == [
        "The description has changed since this heading was set by hand."
    ]
    sitting.set("poet", "")
    assert library.headings()["poet"] == "Kosovell, Srečko"


def test_a_row_with_no_id_still_finds_its_record(library):
    library.build("name,birth\nAna Kos,1950\n")
    (minted,) = library.headings()
    Sitting(library).set(minted, "100 0# $aAna,$cpesnica")
    assert library.build("name,birth,country\nAna Kos,1950,SI\n").counts == {"updated": 1}
    assert library.headings() == {minted: "Ana, pesnica"}


def test_a_heading_by_hand_tells_namesakes_apart(sitting, library):
    sitting.set("k2", "Kos, Ana, iz Kopra")
    assert library.build(TWINS).counts == {"unchanged": 2}
    assert sitting.counts()[1] == 0 and "undifferentiated" not in library.export()


@pytest.mark.parametrize(
    ("record_id", "heading", "cause"),
    [
        ("poet", "Jeraj, Vida", "jeraj has this heading"),
        ("poet", "...", "printable text"),
        ("poet", "245 10 $aKos", "looks like"),
        ("poet", "100 1# $", "looks like"),
        ("pen", "Hrastnik, Zmaga, 1950-", "is secret"),
        ("m", "Ana K.", "an imported heading"),
    ],
)
def test_a_heading_that_cannot_be_set(sitting, library, record_id, heading, cause):
    pen = {"id": "pen", "forms": ["Vesna Pomlad", {"name": "Zmaga Hrastnik", "secret": True}]}
    library.build([pen], [marc("m", "100 0# $aAna")])
    before, answer = library.export(), sitting.set(record_id, heading)
    assert answer.status_code == 400 and cause in answer.text and library.export() == before


def test_a_new_secret_overrules_a_heading_by_hand(sitting, library):
    sitting.set("poet", "Hrastnik, Zmago")
    built = library.build([POET | {"forms": [{"name": "Zmago Hrastnik", "secret": True}]}])
    assert "set by hand is given up" in built.problems[0] and "Hrastnik" not in library.export()


def test_namesakes_are_merged_or_kept_apart_for_good(sitting, library):
    sitting.decide("namesakes", "reject")
    assert library.build(ROWS).counts == {"unchanged": 4}
    assert sitting.counts()[1] == 0 and sitting.notes("k1") == []
    assert "undifferentiated" in library.export()
    sitting.undo()
    sitting.decide("namesakes&swap=1", "accept")
    assert library.client().get("/authority/k1").location == str(uri("k2"))


def test_what_only_one_of_two_namesakes_has_is_marked(sitting, library):
    library.build([TWINS[1] | {"gender": "female", "viaf": "5"}])
    marks = sitting.page("?queue=namesakes").xpath("//mark")
    marked = [each.text_content().strip() for each in marks]
    assert marked == ["Iz Kranja.", "Iz Kopra.", "female", "5"]
    assert sitting.page("?queue=headings").xpath("//mark") == []


def test_records_with_one_viaf_id_or_one_imported_heading_are_namesakes_too(library):
    library.build(
        [POET | {"viaf": "77"}, {"id": "s", "name": "S. Kosovel", "viaf": "77"}],
        [marc(id_, "100 0# $aAna") for id_ in "ab"],
    )
    sitting = Sitting(library)
    assert "Both claim VIAF 77" in sitting.page("?queue=namesakes&at=1").text_content()
    for left in (1, 0):
        sitting.decide("namesakes", "reject")
        assert sitting.counts()[1] == left


def test_an_accepted_link_is_published_with_its_judge_on_record(sitting, library):
    sitting.decide("links", "accept")
    assert texts(library.graph(), uri("poet#about"), OWL.sameAs) == ["http://viaf.org/viaf/77"]
    assert library.sql("SELECT judge FROM judgement") == [("cataloguer 7",)]


@pytest.mark.parametrize("verdict", ["accept", "reject"])
@pytest.mark.parametrize("queue", ["headings", "namesakes", "links", "by hand"])
def test_the_last_decision_can_be_undone(sitting, library, queue, verdict):
    before = library.timeless()
    sitting.set("poet", "Kosovle, S.") if queue == "by hand" else sitting.decide(queue, verdict)
    assert sitting.undo().status_code == 303
    assert library.timeless() == before and sitting.counts() == [1, 1, 1, 0]
    assert sitting.undo().status_code == 409


def test_nothing_is_decided_or_undone_on_a_store_that_has_changed(sitting, library):
    sitting.decide("links", "accept")
    page = sitting.page("?queue=headings")
    library.build([JERAJ | {"name": "Vida Jerajčeva"}])
    assert sitting.submit(page, ".//*[@name='seen']", verdict="accept").status_code == 409
    assert sitting.undo().status_code == 409 and sitting.counts() == [1, 1, 0, 0]


def test_a_decision_during_a_build_says_to_wait(sitting, library):
    with closing(sqlite3.connect(library.store / "authority.sqlite")) as other:
        other.execute("BEGIN IMMEDIATE")
        answer = sitting.set("poet", "Kosovel, S.")
    assert answer.status_code == 503 and "A build is writing" in answer.text


@pytest.mark.parametrize(
    ("token", "headers"),
    [
        ("", {}),
        ("/wrong", {}),
        ("/č", {}),
        (None, {"Host": "rebound.example:5000"}),
        (None, {"Host": "127.0.0.1:5001"}),
        (None, {"Origin": "https://other.example"}),
        (None, {"Origin": "http://127.0.0.1:5001"}),
        (None, {"Origin": "null"}),
        (None, {"Sec-Fetch-Site": "cross-site"}),
        (None, {"Sec-Fetch-Site": "same-site"}),
    ],
)
def test_the_guards(sitting, library, token, headers):
    address = sitting.address if token is None else f"{ORIGIN}{token}/review"
    data = {"heading": "Kosovel, S.", "scheme": "si-znacka"}
    for answer in (
        sitting.client.get(address, headers=headers),
        sitting.client.post(f"{address}/heading/poet", headers=headers, data=data),
    ):
        assert answer.status_code == 403 and sitting.address.split("/")[3] not in answer.text
    assert library.headings()["poet"] == "Kosovel, Srečko"


def test_no_other_site_may_read_or_frame_it_and_the_public_server_has_none_of_it(sitting, library):
    headers = sitting.client.get(sitting.address).headers
    assert "Access-Control-Allow-Origin" not in headers and headers["X-Frame-Options"] == "DENY"
    assert library.client().post("/review/heading/poet").status_code == 404
    assert "/review" not in library.client().get("/authority/poet.html").text
