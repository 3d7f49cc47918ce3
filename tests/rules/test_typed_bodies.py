"""Bodies and meetings as people type them: what is read from the name, and what is flagged."""

import pytest

from lod_authority import form_heading
from tests.rules.test_cases import CASES, read_cases
from tests.rules.test_printed_names import formed, points_to
from tests.support import ROOT

FOLDER = ROOT / "tests" / "cases"
TYPED = [
    case
    for case in read_cases(*sorted(FOLDER.glob("typed/*.jsonl")), *FOLDER.glob("printed/*.jsonl"))
    if case["input"].get("kind") in ("body", "meeting", "jurisdiction", "work")
]
NAMED = [
    case
    for case in (*CASES, *TYPED)
    if case["input"].get("kind") in ("body", "meeting") and "name" in case["input"]
]


def result_of(case, **changes):
    facts = {key: value for key, value in (case["input"] | changes).items() if value is not None}
    return form_heading(facts, profile=case["profile"])


def silently_changed(cases, change):
    """The cases whose heading the change alters with no review note."""
    changed = ((case, result_of(case, **change(case["input"]))) for case in cases)
    return [
        (case["input"]["name"], result.heading)
        for case, result in changed
        if result.heading != case["heading"] and not result.review
    ]


@pytest.mark.parametrize("case", TYPED, ids=lambda case: case["case"])
def test_a_typed_name_has_its_heading_and_whole_variants(case):
    result = result_of(case)
    assert result.heading == case["heading"]
    for variant in result.variants:
        assert variant.count("(") == variant.count(")") and variant[-1] not in ",-–"


@pytest.mark.parametrize("mark", ["1. ", "27. ", "3) ", "[12] ", "- ", "• "])
def test_a_list_number_gives_the_same_heading_or_a_note(mark):
    # Before a meeting's name or a small letter, a figure with its stop is rightly an ordinal.
    cases = [
        case
        for case in NAMED
        if "." not in mark
        or (case["input"]["kind"] == "body" and case["input"]["name"][0].isupper())
    ]
    assert len(cases) > 500
    assert silently_changed(cases, lambda facts: {"name": mark + facts["name"]}) == []


def test_a_place_that_closes_the_name_need_not_be_stated():
    def closes(facts):
        place, words = facts.get("place"), facts["name"].split()
        size = len(place.split()) if isinstance(place, str) else len(words)
        return size < len(words) and words[-size].split("'")[-1][:3] == place[:3]

    cases = [case for case in NAMED if closes(case["input"]) and case["input"]["kind"] == "body"]
    assert len(cases) > 80
    assert silently_changed(cases, lambda facts: {"place": None}) == []


def test_a_body_that_names_its_country_need_not_be_called_national():
    cases = [
        case
        for case in NAMED
        if case["input"].get("scope") == "national" and not case["heading"].endswith(")")
    ]
    assert len(cases) > 40
    assert silently_changed(cases, lambda facts: {"scope": None}) == []


def test_a_parent_that_the_name_holds_need_not_be_stated():
    def holds(facts):
        parent = facts.get("parents", [""])[-1]
        name = parent if isinstance(parent, str) else parent.get("name", "")
        openings = [word[:4].lower() for word in facts["name"].replace("'", " ").split()]
        return name and all(word[:4].lower() in openings for word in name.split())

    cases = [case for case in NAMED if holds(case["input"])]
    cases = [case for case in cases if len(case["input"]["parents"]) == 1]
    assert len(cases) > 80
    assert silently_changed(cases, lambda facts: {"parents": None, "co_parents": None}) == []


@pytest.mark.parametrize(
    ("profile", "name", "country"),
    [
        ("si-znacka", "Univerza v Mariboru", "SI"),
        ("si-znacka", "Pokrajinski muzej Kočevje", "SI"),
        ("si-znacka", "Tiskarna Hren d.o.o., Ljubljana", "SI"),
        ("si-znacka", "Ministrstvo za obrambo", "SI"),
        ("cz-nk", "Městský úřad Kyjov", "CZ"),
        ("cz-nk", "Filozofická fakulta Ostravské univerzity", "CZ"),
    ],
)
def test_a_body_has_one_heading_as_the_subject_and_as_a_parent(profile, name, country):
    alone = formed(name, profile, country=country).heading
    part = "Oddělení financí" if country == "CZ" else "Oddelek za finance"
    assert formed(part, profile, country=country, parents=[name]).heading == f"{alone}. {part}"
    assert formed(f"{name}, {part.lower()}", profile, country=country).heading == f"{alone}. {part}"


@pytest.mark.parametrize(
    ("profile", "name", "facts", "other"),
    [
        ("si-znacka", "Mešani pevski zbor Lipa", {"country": "SI"}, "Mešani pevski zbor Lipa"),
        ("si-znacka", "Kulturno društvo Zapotok", {"country": "SI"}, "Kulturno društvo (Zapotok)"),
        ("si-znacka", "Gimnazija Kranj www.example.org", {}, "Gimnazija (Kranj)"),
        ("si-znacka", "2. Gimnazija Kranj", {}, "Gimnazija (Kranj)"),
        ("si-znacka", "Tržni inšpektorat", {"country": "SI"}, "Tržni inšpektorat"),
        ("si-znacka", "Gorjanski oktet", {"place": "Gorenja vas"}, "Gorjanski oktet"),
        ("cz-nk", "Ministerstvo dopravy ČSR", {}, "Československo. Ministerstvo dopravy"),
        (
            "cz-nk",
            "Společnost přátel železnic",
            {"country": "CZ", "place": "Kolín"},
            "Společnost přátel železnic (Kolín, Česko)",
        ),
    ],
)
def test_a_guess_offers_the_other_reading(profile, name, facts, other):
    result = formed(name, profile, **facts)
    assert result.review and other in [each.heading for each in result.alternatives]


@pytest.mark.parametrize(
    "name",
    [
        "Gimnazija Murska Sobota",
        "Univerza v Novi Gorici",
        "Zveza potrošnikov Slovenije (ZPS)",
        "Osnovna šola Ivana Cankarja",
        "Okrajno sodišče v Lenartu",
        "Občina Bled",
    ],
)
def test_what_the_name_shows_for_certain_is_not_flagged(name):
    assert formed(name, country="SI").review == ()


def test_an_acronym_becomes_a_reference():
    assert "ZPS" in formed("Zveza potrošnikov Slovenije (ZPS)").variants


def test_a_namesake_gets_the_seat_that_its_name_did_not_need():
    facts = {"country": "CZ", "place": "Brno"}
    assert formed("Masarykova univerzita", "cz-nk", **facts).heading == "Masarykova univerzita"
    told_apart = formed("Masarykova univerzita", "cz-nk", namesake=True, **facts)
    assert told_apart.heading == "Masarykova univerzita (Brno, Česko)"


def test_a_law_that_is_given_as_a_work_is_flagged():
    assert points_to(formed("Zakon o knjižničarstvu", kind="work"), "act: laws")


@pytest.mark.parametrize(
    ("profile", "name", "cited", "not_cited"),
    [
        ("cz-nk", "Senát Parlamentu České republiky", "24.19", "24.13 typ 6"),
        ("cz-nk", "Velvyslanectví České republiky ve Vídni", "24.18 typ 10", "24.18 typ 7"),
        ("cz-nk", "Státní okresní archiv Tachov", "24.17", "24.18"),
        ("si-znacka", "Župnija sv. Martina", "3.8.3", "3.8.2.2"),
        ("si-znacka", "Veleposlaništvo Republike Slovenije v Pragi", "3.7.4.1 a", "3.5.1.3"),
    ],
)
def test_the_trace_cites_the_deciding_section(profile, name, cited, not_cited):
    sections = {step.rule for step in formed(name, profile).rules}
    assert cited in sections and not_cited not in sections
