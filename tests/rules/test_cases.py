import json
import random

import pytest

from lod_authority import form_heading
from tests.support import ROOT, run


def read_cases(*paths):
    return [json.loads(line) for path in paths for line in path.read_text("utf-8").splitlines()]


CASES = read_cases(*sorted((ROOT / "tests" / "cases").glob("*.jsonl")))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_case(case):
    result = form_heading(case["input"], profile=case["profile"]).as_json()
    assert result["heading"] == case["heading"]
    assert result["display"] == case.get("display", result["display"])
    assert result["marc21"] == case.get("marc21", result["marc21"])
    assert set(case.get("related", [])) <= {link["heading"] for link in result["related"]}
    assert set(case.get("variants", [])) <= set(result["variants"])
    assert sorted(result["identities"]) == sorted(case.get("identities", result["identities"]))
    assert result["heading"] not in result["variants"]
    assert result["rules"]
    written = json.dumps(result, ensure_ascii=False).casefold()
    assert not [word for word in case.get("absent", []) if word.casefold() in written]


def test_the_order_of_forms_does_not_matter():
    shuffler = random.Random(1)
    for case in CASES:
        if forms := case["input"].get("forms"):
            shuffled = case["input"] | {"forms": shuffler.sample(forms, len(forms))}
            results = (form_heading(d, profile=case["profile"]) for d in (shuffled, case["input"]))
            assert next(results) == next(results), case["case"]


def test_few_cases_go_to_review():
    results = (form_heading(case["input"], profile=case["profile"]) for case in CASES)
    assert sum(bool(result.review) for result in results) <= 0.1 * len(CASES)


def test_real_names_are_inverted_as_their_cataloguers_did(corpus):
    cases = read_cases(*(corpus / "cases" / "real").glob("*.jsonl"))
    lines = "".join(json.dumps(case["input"]) + "\n" for case in cases)
    results = map(json.loads, run("heading", "--jsonl", "-", stdin=lines).stdout.splitlines())
    wrong = [r for r, case in zip(results, cases, strict=True) if r["heading"] != case["heading"]]
    assert len(wrong) <= 0.02 * len(cases)
    assert all(result["review"] for result in wrong)
