"""When the Czech national file qualifies a name by its seat, and how it writes a place."""

import pytest

from tests.rules.test_typed_persons import formed, rows

SEATS = """
    Národní ústav lidových řemesel         | CZ | Praha              |
    Česká lesnická akademie                | CZ | Praha              |
    První pošumavská spořitelna            | CZ | Sušice             |
    Spolek divadelních ochotníků Kolár     | CZ | Písek              |
    Novákův ústav hluchoněmých             | CZ | Brno               |
    London School of Journalism            | GB | Londýn, Anglie     |
    Oregon School of Arts                  | US | Portland, Oregon   |
    Národní dům                            | CZ | Prostějov          | Prostějov, Česko
    Okrašlovací spolek                     | CZ | Písek              | Písek, Česko
    Divadlo Antonína Dvořáka               | CZ | Příbram            | Příbram, Česko
    Museo de Bellas Artes                  | ES | Granada            | Granada, Španělsko
"""


@pytest.mark.parametrize(("name", "country", "place", "added"), rows(SEATS))
def test_a_seat_is_added_only_to_a_name_that_nothing_singles_out(name, country, place, added):
    result = formed(name, country, "cz-nk", kind="body", place=place)
    assert result.heading == (f"{name} ({added})" if added else name)


@pytest.mark.parametrize("place", ["Malá Strana, Praha", "Dolní Lipová, Lipová-lázně"])
def test_a_district_whose_name_holds_a_word_for_a_body_is_no_venue(place):
    result = formed("Voda a lidé", "CZ", "cz-nk", kind="meeting", category="akce", place=place)
    assert result.heading == f"Voda a lidé (akce) ({place}, Česko)"


@pytest.mark.parametrize(
    ("name", "heading"),
    [("Příběh jedné výstavy", "Příběh jedné výstavy (výstava)"), ("Výstava růží", "Výstava růží")],
)
def test_a_meeting_keeps_its_category_unless_its_name_says_it(name, heading):
    assert formed(name, "CZ", "cz-nk", kind="meeting", category="výstava").heading == heading


def test_a_counted_series_with_a_general_name_gets_a_heading_and_a_note():
    result = formed("Mezinárodní vědecká konference", "CZ", "cz-nk", kind="meeting", number=3)
    assert (result.heading, bool(result.review)) == ("Mezinárodní vědecká konference (3.)", True)


@pytest.mark.parametrize(
    "name",
    [
        "Národní ústav pro kulturu České republiky",
        "Speleologický klub 6 - 12",
        "Nakladatelství Vlaštovka",
        "Knihovna Karla Dvořáčka, příspěvková organizace",
    ],
)
def test_what_only_looks_like_a_superior_or_a_stray_mark_needs_no_note(name):
    assert formed(name, "CZ", "cz-nk", kind="body").review == ()


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        ("body", "University of Nevada, Reno"),
        ("meeting", 'Konference Ústavu stavebních hmot "Beton a jeho budoucnost"'),
        ("meeting", "I\ufe20U\ufe21bileĭna konferent\ufe20s\ufe21ii\ufe20a\ufe21 po pravo"),
    ],
)
def test_a_campus_a_theme_and_a_tied_letter_stay_in_a_name(kind, name):
    assert formed(name, None, "cz-nk", kind=kind).heading == name


def test_a_meeting_that_was_put_under_a_body_is_offered_under_its_own_name():
    result = formed("Sjezd Českého svazu včelařů", "CZ", "cz-nk", kind="meeting")
    assert [each.heading for each in result.alternatives] == ["Sjezd Českého svazu včelařů"]
