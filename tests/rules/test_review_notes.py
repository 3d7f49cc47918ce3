"""A note is given where the rules guess, and spared where the evidence is strong."""

import pytest

from lod_authority import form_heading
from tests.rules.test_typed_persons import formed, rows

GUESSED = """
    don Ante Perić         | HR | Perić, Ante
    Pater Lojze Kos        |    | Kos, Lojze
    Magister Ana Kos       | SI | Kos, Ana
    Dr Ana Kos             | SI | Kos, Ana
    Oto, škof v Krki       | SI | Oto, škof v Krki
    Hugh, Bishop of Wells  |    | Hugh, Bishop of Wells
    Odo, abbot of Cluny    |    | Odo, abbot of Cluny
    Odo, of Cluny          |    | Odo of Cluny
    Anna Maria of Hungary  |    | Anna Maria of Hungary
    Jehan Bretel           |    | Bretel, Jehan
    Guiraut Riquier        | FR | Riquier, Guiraut
    Ana Ivanova            | SI | Ivanova, Ana
"""
SURE = """
    dr. Ana Kos            | SI | Kos, Ana
    Jones, bishop Mary     | GB | Jones, Mary
    Dr Mary Jones          | GB | Jones, Mary
    Friedrich Wilhelm Kühn | CZ | Kühn, Friedrich Wilhelm
    Julius Vrbka           | CZ | Vrbka, Julius
    Brandon Albert         | CZ | Albert, Brandon
    Rosa D'Amico           |    | D'Amico, Rosa
    Karl Brenn-Thurnwald   |    | Brenn-Thurnwald, Karl
    Svetlana Yordanova     | BG | Yordanova, Svetlana
    Yelena Ivanova         | SI | Ivanova, Yelena
"""


@pytest.mark.parametrize(("name", "country", "heading"), rows(GUESSED))
def test_a_guess_about_a_person_is_flagged(name, country, heading):
    result = formed(name, country)
    assert (result.heading, bool(result.review)) == (heading, True)


@pytest.mark.parametrize(("name", "country", "heading"), rows(SURE))
def test_a_plain_name_is_not_flagged(name, country, heading):
    result = formed(name, country)
    assert (result.heading, result.review) == (heading, ())


def test_dates_settle_whether_a_bygone_forename_has_a_surname():
    result = formed("Jehan Rictus", "FR", birth="1867", death="1933")
    assert (result.heading, result.review) == ("Rictus, Jehan", ())


@pytest.mark.parametrize(
    ("facts", "heading"),
    [
        (
            {"name": "Soukromý ústav pro hluchoněmé", "country": "CZ", "place": "Brno"},
            "Soukromý ústav pro hluchoněmé (Brno, Česko)",
        ),
        (
            {"name": "Istoričeskij fakul‘tet", "country": "RU", "parents": ["Tverskoj institut"]},
            "Tverskoj institut. Istoričeskij fakul‘tet",
        ),
        (
            {"name": "Konference delegátů", "country": "CZ", "parents": ["Svaz včelařů"]},
            "Svaz včelařů. Konference delegátů",
        ),
        (
            {"name": "Durynsko", "kind": "jurisdiction", "country": "DE", "language": "cs"},
            "Durynsko (Německo)",
        ),
        (
            {"name": "1918 - rok zlomu", "kind": "meeting", "category": "výstava"},
            "1918 - rok zlomu (výstava)",
        ),
    ],
)
def test_a_plain_czech_heading_is_not_flagged(facts, heading):
    result = form_heading({"kind": "body"} | facts, profile="cz-nk")
    assert (result.heading, result.review) == (heading, ())
