"""Only a few of many candidates are compared, and the right one must be among them."""

from itertools import product

import pytest

from tests.matcher.test_match import body, one

OTHERS = ["".join(each) for each in product("BDGKLMR", ("ol", "un", "ar"), ("ek", "osz", "ibor"))]


@pytest.mark.parametrize(
    ("query", "right"),
    [
        ("Jan Kopřiva", "Kopřiva, Jan"),
        ("Johann Kopřiva", "Kopřiva, Jan"),
        ("Kopřiva Jan", "Kopřiva, Jan"),
        ("Jan Kopřiva", {"names": ["Zelený, Hugo", "Kopřiva, Jan"]}),
        ("Kopřivka, Jan, 1901-1970", "Kopřiva, Jan, 1901-1970"),
        ("Kopřiva, J., 1901-1970", "Kopřiva, Jan, 1901-1970"),
    ],
)
def test_a_person_is_first_among_many_of_the_surname_and_the_forename(library, query, right):
    crowd = [name for other in OTHERS for name in (f"Kopřiva, {other}", f"{other}, Jan")]
    assert one(library, query, *crowd, right)["candidates"][0]["id"] == str(len(crowd) + 1)


def test_a_rival_in_another_language_is_not_pruned(library):
    crowd = [f"Kopřiva, {other}" for other in OTHERS]
    answer = one(library, "Jan Kopřiva", *crowd, "Kopřiva, Jan", "Kopřiva, Johann")
    assert [each["name"] for each in answer["candidates"][:2]] == [
        "Kopřiva, Jan",
        "Kopřiva, Johann",
    ]
    assert answer["match"] is None


def test_a_body_is_found_behind_its_many_units(library):
    crowd = [body(f"Akademie Vltava. Ústav {other}") for other in OTHERS]
    answer = one(library, body("Akademie Vltava"), *crowd, body("Akademie Vltava"))
    assert answer["match"] == str(len(crowd) + 1)


def test_a_meeting_is_found_in_a_long_series(library):
    series = [body(f"Sjezd chemiků ({n}. : {1900 + n} : Praha)") for n in range(1, 80)]
    assert one(library, body("Sjezd chemiků (1975 : Prague)"), *series)["match"] == "75"


def test_a_work_picks_one_of_more_namesakes_than_are_listed(library):
    poet = {"name": "Kos, Ivo", "titles": ["Pesmi s kraške gmajne"]}
    assert one(library, poet, *["Kos, Ivo"] * 20, poet)["match"] == "21"


def test_a_patron_saint_or_a_priests_initial_costs_little(library):
    assert one(library, "Johann Nepomuk Oblakar", "Oblakar, Johann")["match"] == "1"
    assert one(library, "P. Kalist Oblakar", "Oblakar, Kalist")["match"] == "1"
