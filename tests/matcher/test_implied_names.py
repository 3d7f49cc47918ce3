"""The other names that the name of a body holds, and words that it may do without."""

import pytest

from tests.matcher.test_match import body, one


@pytest.mark.parametrize(
    ("query", "candidate", "evidence"),
    [
        ("ZSV (Zveza slovenskih veslačev)", "Zveza slovenskih veslačev", "may stand for"),
        ("Lake Rowing League (Canada)", "LRL (Lake Rowing League)", "may stand for"),
        ("TRV", "TRV - Tiroler Rudervereinigung", "may stand for"),
        ("TRV", "Tiroler Rudervereinigung (TRV)", "may stand for"),
        (
            "MOLIM (konference) (2018 : Brno, Česko)",
            "Conference on Mountain Limnology (4th : 2018 : Brno, Czech Republic)",
            "may stand for",
        ),
        ('Udruga "Jesen na otočkim poljima"', "Jesen na otočkim poljima", "a name by itself"),
        (
            'Posvet z naslovom "Reke in njihovi ljudje" (2011 : Ptuj)',
            'Simpozij "Reke in njihovi ljudje" (2011 : Ptuj)',
            "a name by itself",
        ),
        ("Beljak (Avstrija)", "Villach (Austria)", "names of one town"),
        ("Stadt Villach", "Villach", "only one has Stadt"),
        ("Muzeum města Tábor", "Muzeum Tábor", "only one has města"),
        ("Skupina Zvonovi", "Zvonovi (Musical group)", "both have the qualifier"),
        ("Burg Falkenau", "Falkenau (hrad)", "both have the qualifier"),
        ("Maribor Radio", "Radio Maribor", "the names are the same"),
        ("Veslařský svaz ČR", "Veslařský svaz České republiky", "the names are the same"),
    ],
)
def test_a_body_is_found_by_a_name_that_another_implies(library, query, candidate, evidence):
    answer = one(library, body(query), body(candidate))
    assert answer["match"] == "1"
    told = answer["candidates"][0]["evidence"]
    assert told[0] == f"“{query}” was compared with “{candidate}”"
    assert any(evidence in each for each in told)


@pytest.mark.parametrize(
    ("query", "candidate"),
    [
        ("ZSV (Zveza slovenskih veslačev)", "ZSV - Zavod za socialno varstvo"),
        ("Lake Rowing League (LRL)", "London Reading Library (LRL)"),
        ("ZSV", "Zveza slovenskih veslačev"),
        ("SG (Slovenj Gradec)", "Slovenj Gradec"),
        ("MG (Musical group)", "MGR (Musical group)"),
        ("ZRC - Založba ZRC", "ZRC"),
        ("MOLIM (2018 : Brno)", "Conference on Mountain Limnology (2018 : Oslo)"),
        ("MOLIM (2018 : Brno)", "Conference on Mountain Limnology (2019 : Brno)"),
        ("MOLIM (2018 : Brno)", "Conference on Coastal Geology (2018 : Brno)"),
        ('Udruga "Jesen na otočkim poljima"', 'Zbor "Jesen na otočkim poljima"'),
        ('Osnovna škola "Ivan Petar Brezar"', "Ivan Petar Brezar"),
        ('Pjevačko društvo "Sloga"', "Sloga"),
        ("Laibach (glasbena skupina)", "Ljubljana (Slovenija)"),
        ("Beljak (Hrvaška)", "Villach (Austria)"),
        ("Ville de Québec", "Québec"),
        ("Grad Bled", "Bled"),
        ("Zvonovi Verlag", "Zvonovi (Musical group)"),
    ],
)
def test_what_a_name_does_not_imply(library, query, candidate):
    assert not one(library, body(query), body(candidate))["match"]
