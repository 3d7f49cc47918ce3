"""Alternatives, doubts that are alike, and likely duplicates."""

from rdflib import SKOS

from tests.support import texts, uri

DOUBTFUL = (
    "id,name,country\n1,Kristina Brenkova,SI\n2,Ivan Matičič Nande,SI\n3,Anton Podbevšek Tone,SI\n"
)
SPELLINGS = """id,name,birth,death
1,France Prešeren,1800,1849
2,Franc Preshern,1800,1849
3,Ana Kos,1900,
4,Ana Kos,1950,
5,Ivan Cankar,1876,1918
6,Izidor Cankar,1886,1958
7,Srečko Kosovel,1904,1926
8,Srecko Kosovell,1904,
9,French 15th Century,,
10,French 16th Century,,
"""


def test_an_alternative_gives_its_heading_and_variants_and_outlasts_the_row(desk, library):
    library.build(DOUBTFUL)
    before = library.timeless()
    desk.open("/review?at=1").press("Matičič Nande, Ivan")
    assert library.build(DOUBTFUL).counts == {"unchanged": 3}
    graph = library.graph()
    assert library.headings()["2"] == "Matičič Nande, Ivan"
    assert "Nande, Ivan Matičič" in texts(graph, uri("2"), SKOS.altLabel)
    assert texts(graph, uri("2"), SKOS.editorialNote) == []
    desk.undo()
    assert library.timeless() == before


def test_an_alternative_that_was_not_offered_is_refused(desk, library):
    library.build(DOUBTFUL)
    page = desk.open("/review?at=1").press("Matičič Nande", {"alternative": "Kos, Ana"})
    assert page.status == 400 and library.headings()["2"] == "Matičič, Ivan"


def test_an_alternative_in_the_form_fills_it_in_and_waits_to_be_saved(desk, library):
    library.build(DOUBTFUL)
    form = desk.open("/desk/record/2").press("Matičič Nande, Ivan")
    assert library.headings()["2"] == "Matičič, Ivan"
    form.press("Save")
    assert library.headings()["2"] == "Matičič Nande, Ivan"


def test_doubts_that_are_alike_are_settled_in_one_change(desk, library):
    library.build(DOUBTFUL)
    before = library.timeless()
    page = desk.open("/review?at=1").follow("Settle all")
    assert page.texts("//legend") == ["Matičič, Ivan", "Podbevšek, Anton"]
    done = page.press("Accept the chosen", {"choice.2": "Podbevšek Tone, Anton"})
    assert list(map(library.headings().get, "23")) == ["Matičič, Ivan", "Podbevšek Tone, Anton"]
    assert "Doubtful headings 1" in done.text
    done.press("Undo")
    assert library.timeless() == before


def test_many_doubts_are_not_settled_once_one_has_changed(desk, library):
    library.build(DOUBTFUL)
    page = desk.open("/review?at=1").follow("Settle all")
    desk.edit("3", {"birth": "1898"})
    assert page.press("Accept the chosen").status == 409
    assert "Doubtful headings 3" in desk.open("/review").text


def test_duplicates_that_are_spelt_differently_are_merged_or_kept_apart(desk, library):
    library.build(SPELLINGS)
    page = desk.open("/desk/duplicates").press("Look for duplicates")
    found = page.texts("//ul[contains(@class, 'pairs')]//span/a")
    assert sorted(found) == sorted(map(library.headings().get, "1278"))
    page = page.follow("Compare").press("The same").follow("Compare").press("Different")
    assert "Pairs to look at: 0" in page.text and len(library.headings()) == 9
    assert "Pairs to look at: 0" in page.press("Look again").text


def test_any_two_records_can_be_compared_swapped_and_merged(desk, library):
    library.build(SPELLINGS)
    page = desk.open("/desk/record/5").press("Compare", {"kept": "Cankar, Izidor"})
    merged = page.follow("Swap").press("The same")
    assert "their dates differ" in merged.text
    assert library.client().get("/authority/6").location.endswith("/5")
    assert desk.open("/desk/record/5").press("Compare", {"kept": "Nihče"}).status == 400
