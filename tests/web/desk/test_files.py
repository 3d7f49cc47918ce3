"""Imports, checks, exports and linking runs, and the guards around them."""

import io
import re
import threading

import pytest

from lod_authority.web.desk import app, jobs
from tests.formats.tables.workbooks import xlsx
from tests.linking.stand_in import StandIn
from tests.support import marc, marcxml
from tests.web.desk.support import Desk

TABLE = "id,name,birth,death\n1,Srečko Kosovel,1904,1926\n2,Ana Kos,1900,1980\n"


def keys(page):
    return [each.value for each in page.tree.xpath("//select[@name='column']")]


def test_a_mapping_is_corrected_and_a_dry_run_stores_nothing(desk, library):
    rows = [["ime", "kdaj", "opomba", "tudi", "še"], ["Ana Kos", 1900, "x", "Anica Kos", "A. Kos"]]
    page = desk.drop(xlsx(rows), "Imena 2024.xlsx")
    assert keys(page) == ["name", "", "note", "", ""] and "Kos, Ana" in page.text
    wanted = ["name", "birth", "", "variants", "variants"]
    tried = page.press("See what would change", {"column": wanted})
    assert "“Kos, Ana” would be created" in tried.text and library.headings() == {}
    assert keys(tried.follow("Back to the columns")) == wanted
    tried.press("Import the file")
    ((original,),) = library.sql("SELECT original FROM record")
    assert all(each in original for each in ("1900", "Anica", "A. Kos")) and "note" not in original
    assert "Imena 2024.xlsx New: 1" in desk.open("/desk/log").text
    assert keys(desk.drop(xlsx([rows[0], ["Jan Vrh"]]))) == wanted


@pytest.mark.parametrize(
    ("table", "guessed"),
    [
        (
            "X;Y;Z\nKos;Ana;1900-1980\nVrh;Janez;1910-1990\n",
            ["surname", "forename", "life-dates"],
        ),
        ("x,y\n12,34\n", ["name", ""]),
    ],
)
def test_unknown_headers_still_give_columns_to_choose_from(desk, table, guessed):
    page = desk.drop(table)
    assert page.status == 200 and keys(page) == guessed and "was guessed" in page.text


def test_two_columns_can_change_places(desk):
    page = desk.drop("priimek,ime\nAna,Kos\n")
    page = page.press("Show anew", {"column": ["forename", "surname"]})
    assert "Kos, Ana" in page.text


def test_a_column_that_marks_secrets_cannot_be_left_out(desk, library):
    page = desk.drop("name,pseudonym,tajno?\nAna Skrivnik,Vesna Zora,da\n")
    assert keys(page)[2] == "secret"
    page = page.press("See what would change", {"column": ["name", "pseudonym", ""]})
    assert page.status == 400 and keys(page)[2] == "secret"


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7\n\0\0", b"PK\x03\x04broken"])
def test_a_file_that_cannot_be_read_says_why_and_shows_no_path(desk, content):
    page = desk.drop(content)
    assert page.status == 400 and "cannot be read" in page.text
    assert str(desk.scratch) not in page.text


def test_the_report_tells_what_is_rejected_and_lost_and_can_be_downloaded(desk, library):
    desk.take(TABLE)
    report = desk.take("id,name,death\n2,Ana Kos,\n3,,1950\n")
    assert "Rejected rows 1 Row 3" in report.text and "death “1980”" in report.text
    assert "1980" in report.follow("Download the report").text
    desk.undo()
    assert "1980" in library.export()


def test_marc_records_are_previewed_and_imported(desk, library):
    page = desk.drop(marcxml(marc("n1", "100 1# $aNovak, Janez")), "names.xml")
    assert "Novak, Janez" in page.text and keys(page) == []
    page.press("See what would change").press("Import the file")
    assert library.headings() == {"n1": "Novak, Janez"}


def test_the_settings_choose_the_code_but_never_a_file(desk, library):
    page = desk.open("/desk/settings")
    assert page.press("Save", {"profile": "../x.toml"}).status == 400
    page.press("Save", {"profile": "hr-kam", "base_uri": "https://imena.example.org"})
    desk.take(TABLE)
    assert "https://imena.example.org/scheme/hr-kam" in library.export()


def test_a_file_is_checked(desk):
    sent = {"file": (io.BytesIO(b'heading\n"Kos,Ana"\n"Vrh, Jan"\n'), "old.csv")}
    page = desk.open("/desk/check").press("Check the headings", sent)
    assert "Suggestion: Kos, Ana" in page.text and "Vrh" not in page.text
    assert "Kos, Ana" in page.follow("Download the report").text


def test_every_export_is_the_commands(desk, library):
    desk.take(TABLE)
    page = desk.open("/desk/export")
    for button in page.tree.xpath("//button[@name='format']"):
        answer = page.press(button.text).follow("Download")
        expected = library.run("export", "--format", button.get("value")).stdout_bytes
        assert answer.data == expected and "attachment" in answer.headers["Content-Disposition"]


def test_a_linking_run_is_estimated_and_then_links(desk, library):
    desk.take(TABLE)
    with StandIn() as service:
        service.add_cluster("77", ["Kosovel, Srečko, 1904-1926."], birth="1904", death="1926")
        given = {"source": "viaf", "address": service.url, "limit": "1"}
        page = desk.open("/desk/link").press("How long", given)
        assert "VIAF · 1 record" in page.text and "viaf/77" not in library.export()
        assert page.press("Start linking").texts("//dl/div")[0] == "Linked1"
    assert "viaf.org/viaf/77" in library.export()


def test_one_job_runs_at_a_time_and_can_be_stopped(desk):
    def work(job):
        while not threading.Event().wait(0.01):
            job.progress(1, 4)

    desk.app.extensions["jobs"].start(jobs.Job("Importing", "imports.report"), work)
    assert desk.open("/desk/export").press("CSV").status == 409
    assert desk.open("/desk/job/1/progress").json == {"percent": 25, "ended": False}
    assert "Stopped." in desk.open("/desk/job/1").press("Stop").text
    assert desk.open("/desk/export").press("CSV").status == 200


@pytest.mark.parametrize(
    "name", ["../../out.csv", "..\\..\\out.csv", "authority.sqlite", "<b>.csv", "a" * 400, ".."]
)
def test_a_files_name_never_becomes_a_path(desk, library, name):
    before = set(library.folder.rglob("*"))
    page = desk.drop(TABLE, name)
    (new,) = {each for each in library.folder.rglob("*") if "sqlite-" not in each.name} - before
    assert new.parent == desk.scratch and re.fullmatch("[0-9a-f]{16}", new.name)
    assert "Kosovel" in page.text and not page.tree.xpath("//h1/b")
    assert desk.open("/desk/download/..%2Fstore%2Fauthority.sqlite").status == 404


def test_an_upload_has_a_stated_limit_and_other_requests_a_small_one(library, monkeypatch):
    monkeypatch.setattr(app, "LARGEST_UPLOAD", 3_000_000)
    desk = Desk(library)
    assert "At most 3 MB" in desk.open("/desk/import").text
    assert desk.drop(TABLE + "\n" * 3_000_000).status == 413 and not list(desk.scratch.iterdir())
    assert desk.drop("name\n" + "Ana Kos\n" * 250_000).status == 200
    assert desk.open("/desk/add").press("Add", {"note": "x" * 2_000_000}).status == 413


def changing_paths(desk):
    rules = (rule for rule in desk.app.url_map.iter_rules() if "POST" in rule.methods)
    return [re.sub("<.*?>", "1", r.rule) for r in rules if r.rule.startswith(("/desk", "/review"))]


def test_every_change_needs_the_token_and_a_request_from_the_same_site(desk):
    origin, foreign = "http://127.0.0.1:5000", "names.example.org"
    assert len(changing_paths(desk)) > 15
    for path in changing_paths(desk):
        refused = [
            desk.client.post(origin + path),
            desk.client.post(f"{origin}/wrong{path}"),
            desk.client.post(desk.root + path, headers={"Origin": f"http://{foreign}"}),
            desk.client.post(desk.root + path, headers={"Sec-Fetch-Site": "cross-site"}),
            desk.client.post(desk.root + path, headers={"Sec-Fetch-Site": "same-site"}),
            desk.client.post(desk.root + path, headers={"Host": foreign}),
        ]
        assert {each.status_code for each in refused} == {403}, path


def test_the_public_server_has_none_of_it(desk, library):
    desk.take(TABLE)
    client = library.client()
    assert {client.post(path).status_code for path in changing_paths(desk)} == {404}
    assert "desk" not in client.get("/authority/1", headers={"Accept": "text/html"}).text


def test_a_form_with_nothing_or_nonsense_in_it_is_no_server_error(desk):
    desk.take(TABLE)
    fields = ("base", "alternative", "seen", "name.0", "other.0", "at", "limit", "operation")
    for path in changing_paths(desk):
        for value in (None, "x", "[1]", '{"name": 7}', '{"name": "A", "related": [3]}', "9" * 30):
            data = dict.fromkeys(fields, value) if value else {}
            assert desk.client.post(desk.root + path, data=data).status_code < 500, (path, value)
