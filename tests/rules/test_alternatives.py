"""The other readings that a doubtful result offers."""

import copy
import dataclasses
import json
import pickle

import pytest

from lod_authority import form_heading
from lod_authority.headings.profiles import resolve_profile
from lod_authority.headings.results import alternatives_under, heading_under
from tests.rules.test_cases import read_cases
from tests.support import ROOT, run

DOUBTFUL = {"name": "Jan Brelko Kos", "country": "SI"}
ZNACKA = resolve_profile("si-znacka")


def test_the_facts_of_an_alternative_give_its_heading():
    offered = 0
    for case in read_cases(*(ROOT / "tests" / "cases").rglob("*.jsonl")):
        profile = resolve_profile(case["profile"])
        result = heading_under(profile, case["input"])
        headings = [result.heading, *(other.heading for other in result.alternatives)]
        assert len(set(headings)) == len(headings) <= (4 if result.review else 1)
        for other in result.alternatives:
            offered += 1
            facts = json.loads(json.dumps(other.facts))
            assert heading_under(profile, case["input"] | facts).heading == other.heading
    assert offered


def test_the_command_prints_them_as_text_and_as_json():
    asked = ("heading", DOUBTFUL["name"], "--country", "SI")
    assert 'Or        Kos, Jan Brelko, with {"surname": "Kos"}' in run(*asked).stdout
    assert json.loads(run(*asked, "--json").stdout)["alternatives"] == [
        {"heading": "Kos, Jan Brelko", "facts": {"surname": "Kos"}}
    ]


def test_a_sure_heading_has_none():
    assert alternatives_under(ZNACKA, {"name": "Ana Marija Kos", "country": "SI"}) == ()


def test_they_disclose_no_secret_form():
    secret = {"name": "Vida Trelka Zupan", "secret": True}
    public = {"name": DOUBTFUL["name"], "type": "pseudonym"}
    for described in ({"forms": [secret, public]}, secret | {"forms": [public]}):
        others = alternatives_under(ZNACKA, described | {"country": "SI"})
        assert [other.heading for other in others] == ["Kos, Jan Brelko"]
        assert not [word for word in secret["name"].split() if word in repr(others)]


def test_alternatives_are_those_of_the_description_as_it_was_given():
    given = {"forms": [{"name": "Anna Brelka Moss"}]}
    result, expected = form_heading(given), form_heading(given).alternatives
    given["forms"][0]["name"] = "Eva Brelka Zupan"
    assert result.alternatives == expected != ()


@pytest.mark.parametrize(
    "copied", [copy.copy, dataclasses.replace, lambda result: pickle.loads(pickle.dumps(result))]
)
def test_a_copy_of_a_result_has_the_fields_that_were_not_read_yet(copied):
    result = copied(form_heading("Anna Brelka Moss"))
    assert result == form_heading("Anna Brelka Moss")
    assert result.unimarc.startswith("200 #1 $a")
    assert result.alternatives
    assert not hasattr(result, "alternative")
