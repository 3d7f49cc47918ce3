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


HOUSES_AND_FIRMS = """
    Hotel Evropa                  | CZ | Jaroměř  | Jaroměř, Česko
    Kino Morava                   | CZ | Veselí   | Veselí, Česko
    Vila Marta                    | CZ | Brno     | Brno, Česko
    Rozhledna Hýlačka             | CZ | Tábor    | Tábor, Česko
    Rodinné centrum Sluníčko      | CZ | Beroun   | Beroun, Česko
    Tělocvičná jednota Orel       | CZ | Kyjov    | Kyjov, Česko
    Akciový cukrovar              | CZ | Louny    | Louny, Česko
    Technické služby              | CZ | Opava    | Opava, Česko
    Pfarrkirche St. Martin        | DE | Amberg   | Amberg, Německo
    Severočeské doly              | CZ | Chomutov |
    Galerie Pardubického kraje    | CZ | Chrudim  |
    Muzeum Podblanicka            | CZ | Vlašim   |
    Muzeum Pojizeří               | CZ | Semily   |
    Brünner Turnverein            | CZ | Brno     |
    Moskovskij dramatičeskij teatr | RU | Moskva  |
"""


@pytest.mark.parametrize(("name", "country", "place", "added"), rows(HOUSES_AND_FIRMS))
def test_a_seat_is_added_unless_the_name_shows_where_the_body_is(name, country, place, added):
    result = formed(name, country, "cz-nk", kind="body", place=place)
    assert result.heading == (f"{name} ({added})" if added else name)


@pytest.mark.parametrize(
    ("country", "place", "added", "flagged"),
    [
        ("US", "Texas", "Texas", False),
        ("GB", "Skotsko", "Skotsko", False),
        ("US", "New York", "New York, New York", False),
        ("GB", "Edinburgh", "Edinburgh, Skotsko", False),
        ("CZ", "Klášter Hradiště nad Jizerou", "Klášter Hradiště nad Jizerou, Česko", False),
        ("CZ", ["Brno", "Smolenice"], "Brno, Česko; Smolenice, Slovensko", False),
        ("CZ", ["Brno", "Cheb", "Zlín"], "Brno, Česko; Cheb, Česko; Zlín, Česko", True),
        ("CZ", ["Brno", "Zadní Vymyšlená"], "Brno, Česko; Zadní Vymyšlená, Česko", True),
        ("CZ", "Bratislava", "Bratislava, Česko", True),
    ],
)
def test_each_place_of_a_meeting_gets_the_larger_place_it_needs(country, place, added, flagged):
    result = formed("Voda a lidé", country, "cz-nk", kind="meeting", category="akce", place=place)
    assert (result.heading, bool(result.review)) == (f"Voda a lidé (akce) ({added})", flagged)


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("Sympozium o baroku v Brně", "Sympozium o baroku v Brně"),
        ("Sjezd knihovníků v Brně", "Sjezd knihovníků"),
        ("Velká cena Brna", "Velká cena Brna"),
    ],
)
def test_a_town_leaves_a_meetings_name_only_where_it_is_the_venue(name, kept):
    result = formed(name, "CZ", "cz-nk", kind="meeting", place="Brno", date="1988")
    assert result.heading == f"{kept} (1988 : Brno, Česko)"


def test_a_year_stays_where_only_the_word_for_a_meeting_would_be_left():
    result = formed("Workshop 2020", "CZ", "cz-nk", kind="meeting", category="akce", date="2020")
    assert result.heading == "Workshop 2020 (akce) (2020)"


@pytest.mark.parametrize("name", ["Pátá roční doba", "Annual Conference on Soil Ecology"])
def test_a_word_that_may_belong_to_a_meetings_name_leaves_it_with_a_note(name):
    assert formed(name, "CZ", "cz-nk", kind="meeting").review
