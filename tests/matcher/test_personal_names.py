"""What the customs of naming add to a personal name, or change in it."""

from itertools import product

import pytest

from tests.matcher.test_large_files import SYLLABLES, matches
from tests.matcher.test_match import one


def evidence(answer):
    return " ".join(answer["candidates"][0]["evidence"])


@pytest.mark.parametrize(
    ("query", "candidate"),
    [
        ("Janez Krstnik Oblakar", "Oblakar, Johann Bapt."),
        ("Oblakar, Jan Křtitel", "Oblakar, Giovanni Battista"),
        ("Oblakar, Nepomuki János", "Oblakar, Johann Nep."),
        ("František Saleský Oblakar", "Oblakar, Franz Sal."),
        ("Franjo Ksaver Oblakar", "Oblakar, Franz X."),
        ("Josef Kalasanský Oblakar", "Oblakar, Joseph Calasanz"),
    ],
)
def test_a_patron_saint_is_known_in_any_language_and_shortened(library, query, candidate):
    answer = one(library, query, candidate)
    assert answer["match"] == "1"
    assert "one patron saint" in evidence(answer)


def test_two_patron_saints_of_one_forename_are_two_names(library):
    assert not one(library, "Janez Krstnik Oblakar", "Oblakar, Johann Nep.")["match"]


def test_a_byname_may_be_lacking_but_only_after_the_forename_of_its_saint(library):
    def score(forename, further):
        answer = one(library, f"{forename} {further} Oblakar", f"Oblakar, {forename}")
        return answer["candidates"][0]["score"]

    assert score("Karl", "Borromäus") > score("Karl", "Kostka")
    assert score("Stanislav", "Kostka") > score("Stanislav", "Borromäus")


@pytest.mark.parametrize(
    ("query", "candidate"),
    [("P. Kalist Oblakar", "Oblakar, Kalist"), ("Oblakar, Kalist", "Oblakar, Fr. Kalist")],
)
def test_a_clerics_title_is_no_forename(library, query, candidate):
    answer = one(library, query, candidate)
    assert answer["match"] == "1"
    assert "title of a cleric" in evidence(answer)


def test_what_looks_like_a_clerics_title_is_an_initial_where_a_forename_fits_it(library):
    assert "P fits Pavel" in evidence(one(library, "P. Kalist Oblakar", "Oblakar, Pavel Kalist"))


@pytest.mark.parametrize("numeral", ["I", "III."])
def test_a_noble_house_may_put_a_number_between_forenames(library, numeral):
    answer = one(library, "Otto Leopold von Ebenthurn", f"Ebenthurn, Otto {numeral} Leopold")
    assert answer["match"] == "1"
    assert "number among namesakes" in evidence(answer)


def test_two_numbers_between_forenames_still_clash(library):
    answer = one(library, "Ebenthurn, Otto II. Leopold", "Ebenthurn, Otto III. Leopold")
    assert "one is II and the other III" in answer["doubt"]


@pytest.mark.parametrize(
    ("query", "candidate"),
    [
        ("Wettin, Anton, König", "Anton, Clemens Theodor"),
        ("Wettin, Anton I., König", "Anton I."),
        ("Antonín I., saský král", "Wettin, Anton I., König"),
    ],
)
def test_a_ruler_is_known_under_a_house_only_by_both_years(library, query, candidate):
    known = {"name": candidate, "birth": 1755, "death": 1836}
    assert one(library, known | {"name": query}, known)["match"] == "1"
    assert not one(library, {"name": query, "birth": 1755}, known)["match"]


@pytest.mark.parametrize(
    ("query", "candidate"), [("Kranzel", "Kranzl"), ("Obermayr", "Obermaier"), ("Dieml", "Diml")]
)
def test_surnames_that_are_said_alike_are_nearer_than_a_slip(library, query, candidate):
    assert "said alike" in evidence(one(library, f"Ottokar {query}", f"{candidate}, Ottokar"))


def test_a_namesake_whose_surname_is_said_alike_casts_doubt(library):
    kin = [f"{each}, {other}" for each in ("Kranzel", "Kranzl") for other in ("Ida", "Emil")]
    exact, query = "Kranzel, Ottokar", ["Ottokar Kranzel"]
    assert matches(library, query, exact, "Kronzel, Ottokar", *kin) == [exact]
    assert matches(library, query, exact, "Kranzl, Ottokar", *kin) == [None]


def test_a_rare_spelling_of_a_common_surname_counts_as_rare(library):
    rare, usual = "Szewczik, Emil Karel", "Ševčík, Oto Karel"
    family = [f"Ševčík, {one.title()}{other}" for one, other in product(SYLLABLES, "lmnv")]
    family += [f"{each.title()}ski, {name}" for each in SYLLABLES for name in ("Emil", "Oto")]
    assert matches(library, ["Emil Szewczik", "Oto Ševčík"], rare, usual, *family) == [rare, None]


def test_initials_that_stand_for_every_forename_find_a_lone_bearer(library):
    known, queries = "Oblakar, Emil Karel", ["Oblakar, E.K.", "Oblakar, E.", "Oblakar, E.M."]
    assert matches(library, queries, known) == [known, None, None]


def test_a_transliteration_may_change_the_first_letter_at_no_cost(library):
    def score(query):
        return one(library, query, "Herasymenko, O.")["candidates"][0]["score"]

    assert score("Герасименко, О.") == score("Herasimenko, O.") > score("Gerasymenko, O.")
