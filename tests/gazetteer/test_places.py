import subprocess
import sys

import pytest

from lod_authority.gazetteer import certain_town, is_area, names_from, town_by_id, towns_called
from lod_authority.rules import lexicon


def test_a_town_has_its_id_division_position_and_population():
    town = certain_town("Ratíškovice")
    assert (town.id, town.country, town.division) == (3066987, "CZ", "Jihomoravský kraj")
    assert (round(town.latitude), round(town.longitude)) == (49, 17)
    assert 3000 < town.population < 5000
    assert town.iri == "https://sws.geonames.org/3066987/"
    assert town_by_id(town.id) == town


@pytest.mark.parametrize(
    ("name", "own"),
    [
        *[(name, "Wien") for name in ("Wien", "Dunaj", "Vídeň", "Beč", "Vienna")],
        ("Kiev", "Kyjiv"),
        ("Laibach", "Ljubljana"),
        ("SKOFJA LOKA", "Škofja Loka"),
        ("Novo Mesto", "Novo mesto"),
        ("London", "London"),
        ("Salzburg", "Salzburg"),
        ("Luxembourg", "Luxembourg"),
    ],
)
def test_any_name_of_a_town_leads_to_its_own(name, own):
    assert certain_town(name).name == own


@pytest.mark.parametrize("name", ["Jesenice", "Cambridge", "Wyoming", "Istra", "Mexiko", "", "Xq"])
def test_a_name_of_several_towns_or_of_a_larger_area_or_of_nothing_is_not_certain(name):
    assert certain_town(name) is None


def test_the_country_settles_a_shared_name():
    assert {town.country for town in towns_called("Jesenice")} >= {"SI", "CZ", "HR"}
    assert certain_town("Jesenice", "SI").population > 10_000
    assert towns_called("Ljubljana", "CZ") == ()


def test_countries_and_regions_are_told_from_towns():
    assert all(map(is_area, ["Slovenija", "Česko", "Morava", "Bayern", "Zlínský kraj"]))
    assert not any(map(is_area, ["Kranj", "Brno", ""]))


def test_a_division_of_another_country_does_not_hide_a_town():
    assert is_area("Hannover") and not is_area("Hannover", "DE")
    assert certain_town("Hannover") == certain_town("Hannover", "DE") is not None


def test_an_unknown_id_gives_nothing():
    assert [town_by_id(each) for each in (0, -1, 10**12)] == [None] * 3


def test_names_are_found_by_their_opening_across_blocks():
    names = list(names_from("san"))
    assert len(names) > 1000
    assert all(name.key.startswith("san") for name in names)


def test_the_file_has_every_listed_exonym():
    for country, towns in lexicon.bundled("towns").items():
        for own, exonyms in towns.items() if country != "adjectives" else ():
            for name in exonyms.values():
                assert own in [town.name for town in towns_called(name, country)], name


def test_importing_the_gazetteer_does_not_open_its_file():
    code = "import lod_authority.gazetteer as g; print(g.archive._archive.cache_info().currsize)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "0\n"
