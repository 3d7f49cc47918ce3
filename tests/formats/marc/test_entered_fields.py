"""A heading's field in the MARC that its cataloguer works in."""

import html
import re

import pytest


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
