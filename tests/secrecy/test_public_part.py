import json

import pytest

from lod_authority import form_heading

PUBLIC = {
    "id": "p1",
    "forms": [
        {"name": "Eva Vrh", "type": "pseudonym", "uses": 3},
        {"name": "Zofija Hribernik", "uses": 0},
    ],
    "note": "Psevdonim Zofije Hribernikove.",
    "sources": ["Pismo ge. HRIBERNIK", "Leksikon pesnic"],
    "related": [{"relation": "spouse", "name": "Jan Hribernik"}],
    "viaf": "987654",
    "country": "SI",
}
SECRET = PUBLIC | {"forms": [PUBLIC["forms"][0], PUBLIC["forms"][1] | {"secret": True}]}


def assert_keeps_the_secret(text):
    assert "Vrh" in text
    assert not [word for word in ("zofij", "hribernik", "987654") if word in text.lower()]


def test_a_result_does_not_tell():
    assert_keeps_the_secret(json.dumps(form_heading(SECRET).as_json()))


def test_a_form_that_becomes_secret_leaves_everything_public(library):
    library.build([PUBLIC])
    assert "Hribernik, Zofija" in library.export()

    built = library.build([SECRET])
    assert built.counts == {"updated": 1}
    assert len(built.problems) == 4  # the note, the sources, the relation, the identifiers
    assert "Leksikon pesnic" in library.export()
    for syntax in ("nt", "ttl", "jsonld"):
        assert_keeps_the_secret(library.export(syntax))
    for path in ("/", "/authority/p1.html", "/authority/p1.rdf"):
        assert_keeps_the_secret(library.client().get(path).text)
    assert "Zofija Hribernik" in library.sql("SELECT original FROM record")[0][0]


def test_a_table_can_mark_a_form_secret(library):
    library.build("name,real\nEva Vrh {type=pseudonym},Zofija Hribernik {secret}\n")
    library.build("name,secret,pseudonym\nZofija Hribernik,yes,Ida Vrh\n")
    assert sorted(library.headings().values()) == ["Vrh, Eva", "Vrh, Ida"]
    assert_keeps_the_secret(library.export())


@pytest.mark.parametrize(
    ("secret", "facts", "word"),
    [
        ("Григорий Тайнов", {"note": "Real name Grigorij Tajnov"}, "Tajnov"),
        ("Janez Tajnik", {"forms": [{"name": "Јанез Тајник", "uses": 9}]}, "Tajnik"),
        ("Janez Tajnik", {"forms": [{"name": "Ida Vrh", "field": "Tajnik's poems"}]}, "Tajnik"),
        ("Janez Tajnik", {"udc": "929 Tajnik J."}, "Tajnik"),
        ("Ana Kos", {"note": "Pismo Ane"}, "Ane"),
        (
            "Ida Rus",
            {
                "related": [
                    {"relation": "spouse", "name": "Karel IV", "role": "ruler", "title": "mož Ide"}
                ]
            },
            "Ide",
        ),
    ],
)
def test_another_script_case_or_place_does_not_tell(library, secret, facts, word):
    forms = [
        {"name": secret, "secret": True},
        {"name": "Eva Vrh", "type": "pseudonym"},
        *facts.get("forms", []),
    ]
    assert library.build([facts | {"forms": forms}]).counts == {"created": 1}
    assert word not in library.export()


@pytest.mark.parametrize(
    ("before", "record_id"), [("Zofija Hribernik,", "1"), ("Zofija Hribernik,Eva Vrh", "")]
)
def test_a_heading_that_becomes_secret_is_replaced(library, before, record_id):
    library.build(f"id,name,pseudonym\n{record_id},{before}\n")
    built = library.build(f"id,name,pseudonym\n{record_id},Zofija Hribernik {{secret}},Eva Vrh\n")
    assert built.counts == {"updated": 1}
    assert_keeps_the_secret(library.export())


def test_a_secret_does_not_join_its_bearers_other_record(library):
    rows = "name,pseudonym,birth\nZofija Hribernik,,1950\nZofija Hribernik {secret},Eva Vrh,1950\n"
    assert library.build(rows).counts == {"created": 2}
