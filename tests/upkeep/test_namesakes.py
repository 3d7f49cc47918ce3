import pytest
from rdflib import SKOS, Namespace

from lod_authority import validate_store
from tests.support import SKOSXL, marc, uri

RDAN = Namespace("http://rdaregistry.info/Elements/n/")


def kos(id_, **facts):
    return {"id": id_, "name": "Jan Kos"} | facts


def undifferentiated(library):
    graph = library.graph()
    headings = graph.subject_objects(SKOSXL.prefLabel)
    return sorted(c.rpartition("/")[2] for c, nomen in headings if graph.value(nomen, RDAN.P80169))


@pytest.mark.parametrize(
    ("profile", "headings"),
    [
        ("si-znacka", ["1900-", "1950-, kemik", "1950-, slikar"]),
        ("hr-kam", ["1900-", "1950-, kemik", "1950-, slikar"]),
        ("hr-ppiak", ["kemik, 1900-", "kemik, 1950-", "slikar"]),
    ],
)
def test_each_namesake_gets_as_much_as_its_profile_needs(library, profile, headings):
    facts = [(1900, "kemik"), (1950, "kemik"), (1950, "slikar")]
    rows = [kos(str(n), birth=year, occupation=job) for n, (year, job) in enumerate(facts)]
    built = library.build(
        [*rows, {"name": "Jan Koš", "birth": 1900}], options=["--profile", profile]
    )
    *ours, other = sorted(library.headings().items())
    assert [heading for _, heading in ours] == [f"Kos, Jan, {each}" for each in headings]
    assert other[1] == "Koš, Jan" + ", 1900-" * (profile == "hr-kam")
    assert built.report["review"] == undifferentiated(library) == []


def test_a_stored_heading_changes_when_its_namesake_comes_and_goes(library):
    library.build([kos("1", birth=1900)])
    built = library.build([kos("2", birth=1950)])
    assert library.headings() == {"1": "Kos, Jan, 1900-", "2": "Kos, Jan, 1950-"}
    assert [(each["id"], each["message"]) for each in built.report["renamed"]] == [
        ("1", "because of its namesakes, “Kos, Jan” is now “Kos, Jan, 1900-”")
    ]
    library.build([kos("2", birth=1950, name="Jan Koss")])
    assert library.headings() == {"1": "Kos, Jan", "2": "Koss, Jan"}


def test_a_second_build_of_namesakes_changes_nothing(library):
    pen = {"name": "Vuk Noćni", "type": "pseudonym"}
    rows = [kos("1", birth=1900), kos("2"), kos("3"), {"name": "Ana Vrh", "forms": [pen]}]
    rows.append({"name": "Vuk Noćni"})
    options = ["--profile", "si-znacka", "--profile", "hr-kam"]
    first = library.build(rows, options=options)
    before = (library.store / "authority.sqlite").read_bytes()
    again = library.build(rows, options=options)
    assert (again.counts, again.report["renamed"]) == ({"unchanged": 5}, [])
    assert len(again.report["review"]) == len(first.report["review"])
    assert (library.store / "authority.sqlite").read_bytes() == before


def test_two_that_cannot_be_told_apart_stay_two_and_go_to_review(library):
    built = library.build([kos("1", birth=1950), kos("2", birth=1950), kos("3", birth=1900)])
    assert library.headings()["1"] == library.headings()["2"] == "Kos, Jan, 1950-"
    assert undifferentiated(library) == ["1", "2"]
    assert [(each["record"], each["message"][:44]) for each in built.report["review"]] == [
        ("line 1 (1)", "The heading is undifferentiated: 2 has it to"),
        ("line 2 (2)", "The heading is undifferentiated: 1 has it to"),
    ]
    assert validate_store(library.store, engine="pyshacl").conforms
    library.build([kos("2", birth=1950, occupation="kemik")])
    assert undifferentiated(library) == []
    assert library.graph().value(uri("1"), SKOS.editorialNote) is None


def test_equal_rows_with_nothing_but_a_name_are_one_and_go_to_review(library):
    built = library.build("name\nJan Kos\nJan Kos\n")
    assert len(library.headings()) == 1
    assert "if they are two, give ids" in built.report["review"][0]["message"]


@pytest.mark.parametrize("marc_first", [True, False])
def test_an_established_heading_is_a_namesake_and_is_never_changed(library, marc_first):
    files = [[marc("m", "100 1# $aKos, Jan")], [kos("1", birth=1950)]]
    for file in files if marc_first else reversed(files):
        library.build(file)
    assert library.headings() == {"1": "Kos, Jan, 1950-", "m": "Kos, Jan"}


def test_a_stated_namesake_keeps_its_addition(library):
    library.build([kos("1", birth=1900, namesake=True), kos("2")])
    library.build([kos("2", name="Jan Koss")])
    assert library.headings()["1"] == "Kos, Jan, 1900-"


@pytest.mark.parametrize(
    ("profile", "shared", "own", "headings"),
    [
        (
            "si-znacka",
            {"name": "Društvo Sloga", "place": "Kranj"},
            [{"start": 1890, "end": 1914}, {"start": 1991}, {"place": "Bled", "start": 1950}],
            [
                "Društvo Sloga (Kranj ; 1890-1914)",
                "Društvo Sloga (Kranj ; 1991-)",
                "Društvo Sloga (Bled)",
            ],
        ),
        (
            "si-znacka",
            {"kind": "meeting", "name": "Čebelarski dnevi"},
            [
                {"date": "1999-03-01"},
                {"date": "1999-03-20"},
                {"date": "1999-10-02"},
                {"date": "2000-03"},
            ],
            [f"Čebelarski dnevi ({d})" for d in ("1999-03-01", "1999-03-20", "1999-10", "2000")],
        ),
        (
            "cz-nk",
            {"name": "Strana práce", "scope": "national", "language": "cs"},
            [{"country": "CZ"}, {"country": "SK"}],
            ["Strana práce (Česko)", "Strana práce (Slovensko)"],
        ),
        (
            "cz-nk",
            {"name": "Botanický ústav", "parents": ["Učená společnost"], "country": "CZ"},
            [{"place": "Brno"}, {"place": "Třeboň"}],
            [f"Botanický ústav (Učená společnost : {town}, Česko)" for town in ("Brno", "Třeboň")],
        ),
        (
            "si-znacka",
            {"name": "Komisija za vzgojo"},
            [
                {"parents": ["Planinska zveza", f"Odsek za {each}"]}
                for each in ("mladino", "vodnike")
            ],
            [
                f"Planinska zveza. Odsek za {each}. Komisija za vzgojo"
                for each in ("mladino", "vodnike")
            ],
        ),
    ],
)
def test_bodies_and_meetings_of_one_name(library, profile, shared, own, headings):
    rows = [{"kind": "body", "id": str(n)} | shared | facts for n, facts in enumerate(own)]
    library.build(rows, options=["--profile", profile])
    assert [heading for _, heading in sorted(library.headings().items())] == headings


def test_a_later_undated_row_with_other_facts_is_a_namesake(library):
    library.build("name,occupation\nIda Kos,igralka\n")
    assert library.build("name,occupation,note\nIda Kos,igralka,Nova.\n").counts == {"updated": 1}
    assert library.build("name,occupation\nIda Kos,kemičarka\n").counts == {"created": 1}
    assert sorted(library.headings().values()) == ["Kos, Ida, igralka", "Kos, Ida, kemičarka"]


def test_departments_of_namesakes_take_their_parents_full_headings(library):
    rows = [
        {
            "id": kind,
            "kind": "body",
            "name": "Oddelek za kemijo",
            "country": "SI",
            "parents": [f"{kind} univerza", "Pedagoška fakulteta"],
        }
        for kind in ("Nova", "Stara")
    ]
    library.build(rows)
    assert library.headings()["Nova"] == "Nova univerza. Pedagoška fakulteta. Oddelek za kemijo"
