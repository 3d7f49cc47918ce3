"""A heading's field in the MARC that its cataloguer works in."""

import html
import re

import pytest

from lod_authority import form_heading
from tests.support import run


def shown(page):
    pairs = re.findall(r'>([A-Z 0-9]+)</span> <code class="marc">([^<]*)', page.text)
    return [(name, html.unescape(coded)) for name, coded in pairs]


@pytest.mark.parametrize(
    ("profile", "formats"),
    [
        ("si-znacka", ["COMARC", "MARC 21"]),
        ("cz-nk", ["MARC 21", "UNIMARC"]),
        ("hr-kam", ["MARC 21", "UNIMARC"]),
    ],
)
def test_a_records_page_shows_its_countrys_format_first(library, profile, formats):
    library.build([{"id": "1", "name": "Ana Kos"}], options=["--profile", profile])
    fields = shown(library.client().get("/authority/1.html"))
    assert [name for name, _ in fields] == formats
    assert {coded for _, coded in fields} == {"100 1# $aKos, Ana", "200 #1 $aKos$bAna"}


def test_the_workbench_offers_each_code_its_own_format_first(library):
    library.build([{"id": "1", "name": "Jan Sova"}])
    page = library.client().get("/workbench?name=Ana+Kos", headers={"Accept": "text/html"})
    fields = shown(page)
    assert fields[:2] == [("COMARC", "200 #1 $aKos$bAna"), ("MARC 21", "100 1# $aKos, Ana")]
    assert ("UNIMARC", "200 #1 $aKos$bAna") in fields
    assert 'data-copy="200 #1 $aKos$bAna"' in page.text


@pytest.mark.parametrize(
    ("profile", "facts", "field"),
    [
        (
            "si-sgc",
            {"name": "Ana Kos", "birth": 1904, "death": 1926},
            "200 #1 $aKos$bAna$f1904-1926",
        ),
        (
            "si-znacka",
            {"name": "Karel IV.", "role": "ruler", "title": "kralj"},
            "200 #0 $aKarel$dIV$ckralj",
        ),
        (
            "si-znacka",
            {"name": "La peste", "kind": "work", "language": "fr"},
            "230 ## $a≠La ≠peste",
        ),
        ("cz-nk", {"name": "Spolek Vltava", "kind": "body"}, "210 02 $aSpolek Vltava"),
    ],
)
def test_a_result_has_the_2xx_field(profile, facts, field):
    assert form_heading(facts, profile=profile).as_json()["unimarc"] == field


def test_the_command_prints_the_2xx_field():
    assert "200 #1 $aKos$bAna" in run("heading", "Ana Kos").stdout
