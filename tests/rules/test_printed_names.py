"""Names that are typed as they are printed, with few facts beside them."""

import subprocess
import sys

import pytest

from lod_authority import form_heading

SI = {"country": "SI"}


def formed(name, profile="si-znacka", **facts):
    return form_heading({"kind": "body", "name": name} | facts, profile=profile)


def points_to(result, key):
    return any(f"“{key}”" in note for note in result.review)


@pytest.mark.parametrize(
    ("profile", "name", "heading"),
    [
        (
            "si-znacka",
            "Ministrstvo za kulturo Republike Slovenije",
            "Slovenija. Ministrstvo za kulturo",
        ),
        ("si-znacka", "Vlada Republike Slovenije", "Slovenija. Vlada"),
        ("si-znacka", "Državni zbor Republike Slovenije", "Slovenija. Državni zbor"),
        ("si-znacka", "Agencija RS za okolje", "Slovenija. Agencija za okolje"),
        (
            "si-znacka",
            "Veleposlaništvo Republike Slovenije v Avstriji",
            "Slovenija. Veleposlaništvo (Österreich)",
        ),
        (
            "si-znacka",
            "Generalni konzulat Republike Slovenije v Münchnu",
            "Slovenija. Generalni konzulat (München)",
        ),
        ("cz-nk", "Ministerstvo kultury České republiky", "Česko. Ministerstvo kultury"),
        ("cz-nk", "Ministerstvo kultury Slovenské republiky", "Slovensko. Ministerstvo kultury"),
        ("cz-nk", "Parlament České republiky", "Česko. Parlament"),
        ("cz-nk", "Úřad vlády ČR", "Česko. Úřad vlády"),
        ("hr-kam", "Vlada Republike Hrvatske", "Hrvatska. Vlada"),
    ],
)
def test_an_organ_that_names_its_state(profile, name, heading):
    result = formed(name, profile)
    assert (result.heading, result.review) == (heading, ())
    assert result.marc21.startswith("110 1#") and name in result.variants


@pytest.mark.parametrize(
    ("name", "heading", "key"),
    [
        (
            "Veleposlaništvo Republike Slovenije v Pragi",
            "Slovenija. Veleposlaništvo (Česká republika)",
            "host",
        ),
        ("Republika Slovenija", "Slovenija", "kind"),
        ("Nadškofija Maribor", "Ecclesia catholica. Nadškofija (Maribor)", "parents"),
        (
            "Filozofska fakulteta Univerze v Ljubljani",
            "Filozofska fakulteta (Ljubljana)",
            "place",
        ),
        (
            "Univerza v Ljubljani. Filozofska fakulteta",
            "Filozofska fakulteta (Ljubljana)",
            "place",
        ),
        (
            "Univerza v Ljubljani, Biotehniška fakulteta, Oddelek za agronomijo",
            "Biotehniška fakulteta (Ljubljana). Oddelek za agronomijo",
            "place",
        ),
        ("Mestni svet", "Mestni svet", "parents"),
        ("Evropski parlament", "Evropski parlament", "parents"),
        ("Oddelek za agronomijo", "Oddelek za agronomijo", "parents"),
        ("Pevski zbor Glasbene matice", "Glasbena matica. Pevski zbor", "parents"),
    ],
)
def test_a_slovene_hierarchy_that_is_guessed(name, heading, key):
    result = formed(name, **SI)
    assert result.heading == heading and points_to(result, key)


@pytest.mark.parametrize(
    ("name", "heading", "key"),
    [
        ("Pardubický kraj", "Pardubický kraj (Česko)", "kind"),
        ("Senát Parlamentu České republiky", "Česko. Parlament. Senát", "parents"),
        ("Zlín (Česko : okres). Okresní úřad", "Zlín (Česko : okres). Okresní úřad", "parents"),
    ],
)
def test_a_czech_hierarchy_that_is_guessed(name, heading, key):
    result = formed(name, "cz-nk", country="CZ")
    assert result.heading == heading and points_to(result, key)


@pytest.mark.parametrize(
    ("name", "facts"),
    [
        ("Český statistický úřad", {}),
        ("Obec architektů", {}),
        ("Zemská ústředna pro Království české", {}),
        ("Knihovna Václava Havla", {}),
        ("Muzeum umění, architektury a designu", {}),
        ("Armáda spásy ČR", {"function": "institution"}),
        ("Evropský parlament", {"scope": "international"}),
    ],
)
def test_a_name_that_shows_no_superior_stands(name, facts):
    result = formed(name, "cz-nk", country="CZ", **facts)
    assert (result.heading, result.review) == (name, ())


def test_a_society_that_names_its_state_is_never_surely_an_organ():
    assert points_to(formed("Armáda spásy ČR", "cz-nk"), "function")


def test_a_parent_is_read_as_printed_too():
    result = formed("Knjižnica", parents=["Ministrstvo za kulturo Republike Slovenije"])
    assert result.heading == "Slovenija. Ministrstvo za kulturo. Knjižnica"


@pytest.mark.parametrize(
    ("name", "kind", "place"),
    [
        ("Slovensko ljudsko gledališče", "body", "Slovenske Konjice"),
        ("Slovenski kemijski dnevi", "meeting", "Slovenj Gradec"),
        ("Slovenski kemijski dnevi", "meeting", "Slovenska Bistrica"),
        ("Česká konference klinické farmakologie", "meeting", "České Budějovice"),
        ("Kranjska hranilnica", "body", "Kranjska Gora"),
        ("Gorska reševalna zveza", "body", "Kranjska Gora"),
    ],
)
def test_a_name_that_only_resembles_its_place_gets_it(name, kind, place):
    assert formed(name, kind=kind, place=place).heading == f"{name} ({place})"


@pytest.mark.parametrize(
    ("profile", "name", "heading", "flagged"),
    [
        (
            "si-znacka",
            "12. slovenski kemijski dnevi, Maribor, 21.-22. september 2006",
            "Slovenski kemijski dnevi (12 ; 2006 ; Maribor)",
            False,
        ),
        (
            "si-znacka",
            "5th International Conference on Information Technology, "
            "Zagreb, Croatia, June 12-15, 2003",
            "International Conference on Information Technology (5 ; 2003 ; Zagreb)",
            False,
        ),
        (
            "si-znacka",
            "6. statistični dnevi, 25.-26. november, Radenci, 1996",
            "Statistični dnevi (6 ; 1996 ; Radenci)",
            False,
        ),
        (
            "si-znacka",
            "3. dnevi medu, Bled in Kranj, 2001",
            "Dnevi medu (3 ; 2001 ; Bled / Kranj)",
            False,
        ),
        (
            "si-znacka",
            "3. dnevi medu, Zgornje Stranje, 2001",
            "Dnevi medu (3 ; 2001 ; Zgornje Stranje)",
            True,
        ),
        (
            "si-znacka",
            "Conference on Texture, Austin, Texas, USA, 2001",
            "Conference on Texture (2001 ; Austin, Texas)",
            False,
        ),
        (
            "si-znacka",
            "Conference on Language, Culture, Society, 2003",
            "Conference on Language, Culture, Society (2003)",
            True,
        ),
        (
            "si-znacka",
            "10th edition of the Sarajevo Film Festival",
            "Sarajevo Film Festival (10)",
            False,
        ),
        (
            "hr-kam",
            "20. izdanje Međunarodnog lutkarskog festivala",
            "Međunarodni lutkarski festival (20)",
            True,
        ),
        (
            "cz-nk",
            "25. ročník Mezinárodního filmového festivalu Karlovy Vary",
            "Mezinárodní filmový festival Karlovy Vary (25.)",
            True,
        ),
        (
            "cz-nk",
            "Festival dechových hudeb, 12. ročník, Kolín, 2001",
            "Festival dechových hudeb (12. : 2001 : Kolín, Česko)",
            False,
        ),
    ],
)
def test_meetings(profile, name, heading, flagged):
    result = formed(name, profile, kind="meeting")
    assert (result.heading, bool(result.review)) == (heading, flagged)


@pytest.mark.parametrize(
    "name",
    [
        "Univerza v Ljubljani",
        "Mestna knjižnica Kranj",
        "Občina Bled",
        "Slovenski kemijski dnevi",
        "British Museum",
        "John Rylands Library",
        "Peter Davies Limited",
    ],
)
def test_a_body_that_is_given_as_a_person(name):
    assert points_to(form_heading({"name": name}), "kind")


@pytest.mark.parametrize(
    "name",
    [
        "Janez Kralj",
        "Ana Marija Zupan",
        "Ji-sung Park",
        "Vlada Petrić",
        "Karen van den Berg",
        "Oswald Garrison Villard",
    ],
)
def test_a_person_is_not_taken_for_a_body(name):
    assert not points_to(form_heading({"name": name}, profile="cz-nk"), "kind")


def test_a_forename_and_a_surname_need_no_list_of_bodies():
    script = (
        "import sys, lod_authority\n"
        "sys.addaudithook(lambda event, args: event == 'open' and print(args[0]))\n"
        "lod_authority.form_heading({'name': 'Ivan Cankar'})"
    )
    opened = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout
    assert b"data/words.toml" in opened and b"data/bodies" not in opened


@pytest.mark.parametrize(("country", "name"), [("SI", "Slovenija"), ("HR", "Hrvatska")])
def test_a_namesake_with_no_seat_gets_its_country(country, name):
    result = formed("Rdeči križ", country=country, namesake=True)
    assert result.heading == f"Rdeči križ ({name})" and points_to(result, "scope")
