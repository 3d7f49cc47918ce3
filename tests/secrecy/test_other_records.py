"""A secret gets out neither through a second record of its bearer, nor through a newer key."""

import pytest

from tests.ingest.test_updates import build, said
from tests.secrecy.test_lasting_secrets import is_hidden
from tests.secrecy.test_stored_secrets import everything_public
from tests.support import marc

KEEPER = "id,name,birth,pseudonym,viaf\n1,Marija Zlatoper {secret},1950,Eva Luna,12345678\n"


def tei(inner):
    person = f'<person xml:id="p1">{inner}</person>'
    return f'<listPerson xmlns="http://www.tei-c.org/ns/1.0">{person}</listPerson>'


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("other", "value"),
    [
        ("id,name,viaf\n2,Eva Luna,12345678\n", "12345678"),
        ("id,name,viaf\n2,E. Luna,12345678\n", "12345678"),
        ("id,name,birth,url\n2,Eva Luna,1951,https://example.org/eva\n", "example.org/eva"),
    ],
)
def test_a_duplicate_does_not_publish_what_the_keeper_withholds(library, order, other, value):
    problems = [p for each in (KEEPER, other)[::order] for p in build(library, each).problems]
    assert any("may be a duplicate of a record with a secret" in each for each in problems)
    assert value not in everything_public(library)
    assert build(library, other).counts == {"unchanged": 1} and value not in library.export()
    build(library, "id,name,birth\n1,Eva Luna,1950\n", options=["--replace"])
    assert value in library.export()


def test_a_duplicate_in_the_first_build_withholds_it_too(library):
    library.build("id,name,viaf\n2,Eva Luna,12345678\n", KEEPER)
    assert "12345678" not in everything_public(library)


@pytest.mark.parametrize("row", ["Eva Luna,1820,,", "Eva Luna,,777,", "Eva Luna,,,work"])
def test_a_namesake_of_the_public_name_keeps_its_links(library, row):
    build(library, KEEPER)
    build(library, f"id,name,birth,viaf,kind,url\n2,{row},https://example.org/eva\n")
    assert "example.org/eva" in library.export()


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "other",
    [
        "id,name\n2,Marija Zlatoper\n",
        "id,name,birth,variants\n2,Marija Kos,1950,Marija Zlatoper\n",
        [marc("n1", "100 1# $aZlatoper, Marija,$d1950-")],
        [marc("n1", "100 1# $aLuna, Eva", "400 1# $aZlatoper, Marija")],
        [marc("n1", "100 1# $aLuna, Eva", "500 1# $aZlatoper, Marija,$d1950-")],
        [marc("n1", "100 1# $aLuna, Eva", "700 17 $aZlatoper, Marija$2gnd")],
        [marc("n1", "100 1# $aLuna, Eva", "670 ## $aEva Luna je Marija Zlatoper")],
        tei('<persName type="reg">Luna, Eva</persName><idno type="viaf">12345678</idno>'),
    ],
)
def test_the_bearers_other_record_tells_nothing_whichever_came_first(library, order, other):
    problems = [p for each in (KEEPER, other)[::order] for p in build(library, each).problems]
    assert any("a name that is secret in 1" in each for each in problems)
    public = everything_public(library)
    assert "zlatoper" not in public and "12345678" not in public
    assert build(library, other).counts == {"rejected": 1}


def test_a_withdrawn_bearer_is_reported_outlasts_undo_and_can_be_published_again(library):
    other = "id,name,spouse\n2,Marija Zlatoper,\n3,Jan Vrh,{id=2}\n"
    build(library, other)
    assert "now answers 410" in said(build(library, KEEPER), "moved")[0] and is_hidden(library)
    library.run("undo")
    assert is_hidden(library)
    build(library, "id,name,birth\n2,Marija Zlatoper,1820\n", options=["--replace"])
    assert library.client().get("/authority/2").status_code == 200


@pytest.mark.parametrize("was_public", [True, False])
@pytest.mark.parametrize(
    "other",
    [
        "id,name\n2,Marija Zlatoper\n",
        "id,name,pseudonym\n2,Marija Zlatoper,Eva Luna\n",
        [marc("n1", "100 1# $aLuna, Eva", "670 ## $aEva Luna je Marija Zlatoper")],
        [marc("n1", "100 1# $aLuna, Eva", "024 7# $a12345678$2viaf")],
    ],
)
def test_undo_does_not_bring_back_what_another_record_told(library, was_public, other):
    build(library, *[KEEPER.replace(" {secret}", "")] * was_public, other)
    build(library, KEEPER)
    library.run("undo")
    assert is_hidden(library) and "12345678" not in library.export()


def test_a_stored_namesake_that_may_be_another_is_only_reported(library):
    build(library, "id,name,birth\n2,Marija Zlatoper,1820\n")
    build(library, [marc("n1", "100 1# $aZlatoper, Marija")])
    assert sum("if it is the same entity" in p for p in build(library, KEEPER).problems) == 2
    assert set(library.headings()) == {"1", "2", "n1"}


@pytest.mark.parametrize(
    "later",
    [
        "id,name,image\n2,Jan Vrh,https://example.org/MarijaZlatoper.jpg\n",
        "id,name,url\n2,Jan Vrh,https://example.org/Marija%20Zlatoper\n",
        "id,name,sources\n1,Eva Luna,https://example.org/%5Alatoper\n",
        "id,name\n2,Jan Vrh (mož Marije Zlatoper)\n",
        [{"name": "Jan Vrh", "namesake": True, "occupation": "mož Marije Zlatoper"}],
        [marc("n1", "100 1# $aVrh, Jan", "500 1# $aZlatoper, Marija")],
    ],
)
def test_an_address_an_addition_or_a_reference_does_not_name_it(library, later):
    build(library, KEEPER)
    assert build(library, later).problems
    assert "latoper" not in library.export() + library.export("marcxml")


@pytest.mark.parametrize(
    "marked",
    [
        "name,maiden name\nEva Luna,Zlatoper {secret}\n",
        "name,maiden name\nEva Luna,Zlatoper (secret)\n",
        "forename,surname\nMarija,Kos / Zlatoper {secret}\n",
        "name,note\nEva Luna,Marija Zlatoper {tajno}\n",
        [{"name": "Eva Luna", "variants": ["Marija Zlatoper {secret}"]}],
        tei("<persName>Eva Luna</persName><persName>Marija Zlatoper {secret}</persName>"),
        tei('<persName type="reg">Luna, Eva</persName><persName>Zlatoper {secret}</persName>'),
        tei('<persName>Eva Luna</persName><persName type="secret">Marija Zlatoper</persName>'),
    ],
)
def test_a_mark_where_none_is_read_does_not_publish_the_name(library, marked):
    assert build(library, "name\nJan Vrh\n", marked).problems and is_hidden(library)
