"""Persons under SGC, the Czech practice and the Croatian codes, beyond the cases."""

import pytest

from lod_authority import form_heading
from tests.support import run


@pytest.mark.parametrize(
    ("ruler", "title", "genitive"),
    [
        ("Karel V.", "nemški cesar", "Karla V, nemškega cesarja"),
        ("Peter Veliki", "ruski car", "Petra Velikega, ruskega carja"),
        ("Aleksander I. Pavlovič", "ruski car", "Aleksandra I, ruskega carja"),
        ("Viktor Emanuel II.", "italijanski kralj", "Viktorja Emanuela II, italijanskega kralja"),
        ("Jurij VI.", "britanski kralj", "Jurija VI, britanskega kralja"),
        ("Nikola I.", "črnogorski knez", "Nikole I, črnogorskega kneza"),
        ("Ernest", "avstrijski vojvoda", "Ernesta, avstrijskega vojvode"),
        (
            "Marija Terezija",
            "avstrijska nadvojvodinja",
            "Marije Terezije, avstrijske nadvojvodinje",
        ),
        ("Beatrix", "nizozemska kraljica", "Beatrix, nizozemske kraljice"),
    ],
)
def test_a_consort_is_named_by_the_ruler_in_the_genitive(ruler, title, genitive):
    consort = {"name": "Ana", "role": "consort", "gender": "female", "birth": 1800, "death": 1850}
    result = form_heading(
        consort | {"consort_of": {"name": ruler, "title": title}}, profile="si-sgc"
    )
    assert (result.heading, result.review) == (f"Ana, soproga {genitive}, 1800-1850", ())


@pytest.mark.parametrize(
    ("facts", "years", "note"),
    [
        ({"birth": "1964"}, ", 1964-....", "taken to be alive"),
        ({"birth": "1820"}, ", 1820-18..?", "century was guessed"),
        ({"death": "1922"}, ", 18..?-1922", "century was guessed"),
        ({"living": True}, ", 19..-....", "century was guessed"),
        ({}, "", "obligatory"),
    ],
)
def test_sgc_wants_both_years(facts, years, note):
    result = form_heading({"name": "Jan Kos"} | facts, profile="si-sgc")
    assert result.heading == f"Kos, Jan{years}"
    assert note in result.review[0]


def test_a_fictional_figure_has_no_years_and_needs_none():
    god = form_heading({"name": "Perun", "role": "fictional", "birth": 100}, profile="si-sgc")
    assert (god.heading, god.review, god.rules[0].rule) == ("Perun", (), "Osebe")
    king = form_heading({"name": "Sneguljčica Bela", "role": "fictional"}, profile="si-sgc")
    assert "has a surname" in king.review[0]


def test_a_ruler_is_classed_under_history_unless_a_number_is_given():
    ruler = {"name": "Borut", "role": "ruler", "title": "karantanski knez", "note": "Knez."}
    result = form_heading(ruler, profile="si-sgc")
    assert (result.udc, result.note) == (("94",), "Knez.")
    assert form_heading(ruler | {"udc": "94(497.4)"}, profile="si-sgc").udc == ("94(497.4)",)
    assert form_heading(ruler).udc == ()


@pytest.mark.parametrize(
    ("description", "marc21"),
    [
        ({"name": "Jana Malá", "birth": 1950}, "100 1# $aMalá, Jana,$d1950-"),
        ({"name": "Jan Malý", "death": 2010}, "100 1# $aMalý, Jan,$d-2010"),
        (
            {"name": "Jan Malý", "birth": "1750?", "death": 1800},
            "100 1# $aMalý, Jan,$dasi 1750-1800",
        ),
        ({"name": "Jana Malá", "active": "1900/1910"}, "100 1# $aMalá, Jana,$dčinná 1900-1910"),
        (
            {"name": "Solón", "birth": "638 BC", "death": "558 BC"},
            "100 0# $aSolón,$d638 př. Kr.-558 př. Kr.",
        ),
        (
            {
                "name": "Karel IV",
                "role": "ruler",
                "title": "český král",
                "birth": 1316,
                "death": 1378,
            },
            "100 0# $aKarel$bIV.,$cčeský král,$d1316-1378",
        ),
        ({"name": "Антон Павлович Чехов", "language": "ru"}, "100 1# $aČechov, Anton Pavlovič"),
    ],
)
def test_czech_persons_are_as_in_the_national_file(description, marc21):
    assert form_heading(description, profile="cz-nk").marc21 == marc21


def test_a_name_keeps_the_small_letters_of_its_bearer_under_the_new_croatian_code():
    assert form_heading("ivo mali", profile="hr-kam").heading == "mali, ivo"
    assert form_heading("ivo mali", profile="hr-ppiak").heading == "Mali, ivo"


def test_the_older_croatian_code_parts_identities_only_by_kind_of_work():
    real = {"name": "Ivo Horvat", "uses": 3, "field": "kemija"}
    pen = {"name": "Vuk Noćni", "type": "pseudonym", "uses": 2}
    assert form_heading({"forms": [real, pen]}, profile="hr-ppiak").identities == ()
    parted = form_heading({"forms": [real, pen | {"field": "romani"}]}, profile="hr-ppiak")
    assert parted.identities == ("Noćni, Vuk",)


def test_several_profiles_are_explained_side_by_side():
    options = ("--profile", "hr-ppiak", "--profile", "hr-kam", "--birth", "1950", "--country", "GB")
    lines = run("heading", "Iain McLeod", *options).stdout.splitlines()
    assert [line for line in lines if not line.startswith(" ")] == [
        "MacLeod, Iain  [hr-ppiak]",
        "McLeod, Iain, 1950-  [hr-kam]",
    ]
    assert "  Why       PPIAK 91/2: “McLeod” is written in full as “MacLeod”" in lines
