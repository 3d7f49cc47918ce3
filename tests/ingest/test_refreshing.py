"""`refresh` reads the stored MARC records anew, and leaves all else as it is."""

import pytest

from lod_authority.formats.marc.marc21 import authority
from lod_authority.ingest import recipes
from tests.harvester import Harvester
from tests.store.test_formats import PEN, unpacked
from tests.support import Library, marc

POET = "https://example.org/terms/poet"
VRH = marc("v1", "100 1# $aVrh, Eva", "043 ## $ae-xv---", f"374 ## $apesnica$0{POET}")


@pytest.fixture
def earlier(monkeypatch):
    """Builds as a release would whose reader knows no attributes."""

    def build(library, *contents, options=()):
        with monkeypatch.context() as patch:
            patch.setattr(authority, "attributes_of", lambda *_: ())
            patch.setattr(recipes, "program", lambda: b"earlier")
            assert "rejected" not in library.build(*contents, options=options).counts

    return build


@pytest.mark.parametrize("options", [(), ("--id-prefix", "x-", "--source", "ours")])
def test_a_refreshed_store_equals_a_fresh_one(library, earlier, tmp_path_factory, options):
    records = [VRH, marc("d1", "100 1# $aDol, Jan", "500 1# $aVrh, E.$0v1")]
    fresh = Library(tmp_path_factory.mktemp("fresh"))
    fresh.build(records, options=options)
    earlier(library, records, options=options)
    harvester = Harvester(library.client())
    assert POET not in library.export()

    library.run("refresh")
    assert POET in library.export() and library.timeless() == fresh.timeless()
    assert [activity["type"] for activity in harvester.follow()] == ["Update"]
    assert "refresh 1 updated" in (log := library.run("log").stdout)

    export = library.export()
    library.run("refresh")
    assert (library.export(), library.run("log").stdout, harvester.follow()) == (export, log, [])
    library.run("undo")
    assert POET not in library.export()


def test_former_headings_and_merged_records_stay(library, earlier):
    earlier(library, [marc("v1", "100 1# $aVrh, E."), marc("v2", "100 1# $aVrhova, Eva")])
    earlier(library, [VRH])
    library.run("merge", "v2", "v1")
    library.run("refresh")
    assert all(text in library.export() for text in (POET, '"Vrh, E."', '"Vrhova, Eva"'))
    assert library.client().get("/authority/v2").location.endswith("/v1")


def test_a_record_that_would_now_tell_a_secret_stays_as_it_was(library, earlier):
    library.build([PEN])
    telling = marc("d1", "100 1# $aDol, Ida", "374 ## $apesnica Zora Tajna")
    earlier(library, [VRH, telling])
    library.run("refresh")
    assert POET in library.export() and "Tajna" not in library.export()


def test_a_row_is_not_formed_again_as_a_namesake(library, earlier):
    earlier(library, [VRH], [{"id": "row", "name": "Eva Vrh"}])
    # Today's rules would give this description another heading.
    library.sql("UPDATE record SET original = json_set(original, '$.birth', '1950') WHERE n = 2")
    before = library.headings()
    library.run("refresh")
    assert POET in library.export() and library.headings() == before


def test_a_released_store_keeps_its_headings_decisions_and_secrets(library):
    tables = ("ruling", "judgement", "secret", "succession")

    def state():
        kept = [library.sql(f"SELECT count(*) FROM {table}") for table in tables]
        return library.headings(), library.sql("SELECT id, live FROM record"), kept

    unpacked(library, 1)
    before = state()
    library.run("refresh")
    assert state() == before and "Tajna" not in library.export()
