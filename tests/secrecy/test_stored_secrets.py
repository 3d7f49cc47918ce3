"""A form that is made secret after it was published."""

import gzip

import pytest

from lod_authority import profiles
from tests.support import run

SECRET = {"name": "Zmagoslava Hrastnik", "uses": 3}
OPEN = {"name": "Vesna Pomlad", "uses": 9}
SUFFIXES = ("ttl", "jsonld", "nt", "rdf", "html", "marcxml")
FORMATS = ("nt", "ttl", "jsonld", "marcxml", "marc", "unimarc", "unimarcxml")


def everything_public(library):
    client = library.client()
    ids = [id_ for (id_,) in library.sql("SELECT id FROM record")]
    paths = ["/", *(f"/authority/{id_}.{suffix}" for id_ in ids for suffix in SUFFIXES)]
    paths += (f"/reconcile/preview?id={id_}" for id_ in ids)
    paths += (f"/history/{id_}" for id_ in ids)
    paths += ("/search?limit=200", "/browse?letter=H", "/changes/1", "/beacon.txt", "/sitemap.xml")
    paths += (
        f"/oai?verb=ListRecords&metadataPrefix={each}" for each in ("oai_dc", "marc21", "rdf")
    )
    paths += ["/sparql?query=SELECT * {?s ?p ?o}"]
    answers = [client.get(path) for path in paths]
    hits = client.get("/reconcile/suggest/entity?prefix=hrastn").json["result"]
    hits += client.get("/search?q=hrastn").json["results"]
    texts = [*map(library.export, FORMATS), *(f"{a.headers}{a.text}" for a in answers)]
    for (position,) in library.sql("SELECT position FROM edition"):
        with client.get(f"/dumps/authority-{position}.nt.gz") as dump:
            texts += [gzip.decompress(dump.data).decode()] if dump.status_code == 200 else []
    return "".join(texts).lower() + "a search for hrastnik finds it" * bool(hits)


@pytest.mark.parametrize("profile", profiles())
@pytest.mark.parametrize("secret_type", ["real", "pseudonym", "joint-pseudonym"])
def test_a_form_made_secret_is_nowhere(library, profile, secret_type):
    def rows(secret):
        hidden = SECRET | {"type": secret_type, "secret": secret}
        shown = OPEN | {"type": "pseudonym" if secret_type == "real" else "real"}
        return [{"id": "1", "country": "SI", "forms": [shown, hidden], "note": "Hči g. Hrastnika."}]

    by_name = {"relation": "spouse", "name": SECRET["name"]}
    others = [
        {"id": "2", "name": "Jan Kos", "related": [by_name]},
        {"id": "3", "name": "Jan Vrh", "related": [by_name | {"id": "1"}]},
    ]
    library.build(rows(False), others, options=["--profile", profile])
    assert "hrastnik" in everything_public(library)
    built = library.build(rows(True))
    assert built.counts == {"updated": 1}
    assert any("record 2: a reference in it is not published" in each for each in built.problems)
    public = everything_public(library)
    assert "pomlad" in public and "hrastnik" not in public and "zmagoslav" not in public


def test_the_uri_of_a_secret_pseudonym_does_not_lead_to_its_bearer(library):
    pen = SECRET | {"type": "pseudonym", "id": "pen"}
    fan = {"id": "2", "name": "Jan Kos", "related": [{"relation": "associated", "id": "pen"}]}
    library.build([{"id": "1", "forms": [OPEN, pen]}, fan], options=["--profile", "hr-kam"])
    library.build([{"id": "1", "forms": [OPEN, pen | {"secret": True}]}])
    client = library.client()
    answer = client.get("/authority/pen")
    assert answer.status_code == 410 and "authority/1" not in answer.text
    assert "authority/1" not in client.get("/authority/2.nt").text


@pytest.mark.parametrize(
    ("id_", "forms", "cause"),
    [("1", [], "every form of the name is secret"), ("z-hrastnik", [OPEN], "its id spells")],
)
def test_a_record_that_cannot_stay_public_is_withdrawn(library, id_, forms, cause):
    hidden = {"id": id_, "forms": [SECRET | {"secret": True}, *forms]}
    assert library.build([hidden]).counts == {"rejected": 1}
    library.build([{"id": id_, "forms": [SECRET, *forms]}, {"name": "Jan Kos"}])
    built = library.build([hidden])
    assert built.counts == {"withdrawn": 1} and cause in built.problems[0]
    assert library.client().get(f"/authority/{id_}").status_code == 410
    assert "hrastnik" not in library.export().lower()


def test_a_row_that_fails_to_make_a_name_secret_says_so(library):
    library.build([{"id": "1", "forms": [OPEN, SECRET]}, {"name": "Jan Kos"}])
    faulty = {"id": "1", "forms": [OPEN, SECRET | {"secret": True}], "birth": "soon"}
    built = library.build([faulty, {"name": "Jan Kos", "secret": True}])
    assert "what this row makes secret is not yet" in built.problems[0]
    assert "is still public under that name" in built.problems[1]


def test_a_secret_name_of_a_body_or_its_parent_is_in_no_heading(library):
    parent = {"forms": ["Društvo Zarja", {"name": "Celica Hrastnik", "secret": True}]}
    library.build([{"id": "1", "kind": "body", "name": "Knjižnica", "parents": [parent]}])
    assert library.headings() == {"1": "Društvo Zarja. Knjižnica"}
    assert "hrastnik" not in everything_public(library)


def test_check_and_compare_do_not_repeat_a_secret_form(library):
    file = library.file(
        [
            {"name": "Vesna  Pomlad", "birth": 1950, "forms": [SECRET | {"secret": True}]},
            SECRET | {"secret": True},
        ]
    )
    for command in (
        ("check", "--profile", "cz-nk"),
        ("compare", "--from", "hr-ppiak", "--to", "hr-kam"),
    ):
        output = run(*command, file).output
        assert "Pomlad" in output and "Hrastnik" not in output


def test_an_old_file_does_not_undo_a_secret(library):
    old, new = ([{"id": "1", "forms": [OPEN, SECRET | mark]}] for mark in ({}, {"secret": True}))
    built = library.build(new, old)
    assert built.counts == {"created": 1, "rejected": 1} and "--replace" in built.problems[0]
    assert "hrastnik" not in everything_public(library)
    library.build(old, options=["--replace"])
    assert "Hrastnik" in library.export()


@pytest.mark.parametrize("order", [1, -1])
def test_another_record_that_publishes_the_name_is_reported(library, order):
    rows = [{"id": "1", "forms": [SECRET]}, {"id": "2", "forms": [OPEN, SECRET | {"secret": True}]}]
    (problem,) = library.build(rows[::order]).problems
    assert "publishes a name that is secret" in problem and "Hrastnik" not in problem


def test_the_descriptions_own_uri_ends_with_its_secret_pseudonym(library):
    pen = SECRET | {"type": "pseudonym", "uses": 20}
    library.build([{"id": "1", "forms": [OPEN, pen]}], options=["--profile", "hr-kam"])
    (real,) = set(library.headings()) - {"1"}
    hidden = {"id": "1", "forms": [OPEN, pen | {"secret": True}]}
    assert library.build([hidden]).counts == {"updated": 1}
    assert library.build([hidden]).counts == {"unchanged": 1}
    assert library.build([hidden | {"birth": 1950}]).counts == {"updated": 1}
    assert library.headings() == {real: "Pomlad, Vesna, 1950-"}
    answer = library.client().get("/authority/1")
    assert answer.status_code == 410 and real not in answer.text
    assert "hrastnik" not in everything_public(library) and "/1#" not in library.export()


@pytest.mark.parametrize("ids", [("1", "2"), (None, None)])
def test_a_joint_pseudonym_of_secret_bearers_is_one_record(library, ids):
    joint = OPEN | {"type": "joint-pseudonym", "id": "duo"}
    rows = [
        {"id": id_, "forms": [{"name": name, "secret": True}, joint]}
        for id_, name in zip(ids, (SECRET["name"], "Jan Kos"), strict=True)
    ]
    assert library.build(rows, options=["--profile", "hr-kam"]).counts == {"created": 2}
    assert library.build(rows).counts == {"unchanged": 2}
    assert library.headings() == {"duo": "Pomlad, Vesna"}
    assert "hrastnik" not in everything_public(library)
    assert "authority/1" not in library.export()


def test_a_secret_within_a_longer_name_or_an_address_is_held_back(library):
    forms = [OPEN, SECRET | {"secret": True}, {"name": "Zmagoslava Hrastnik Kos", "type": "former"}]
    built = library.build([{"forms": forms, "sources": ["https://mojhrastnik.example"]}])
    assert len(built.problems) == 2 and "hrastnik" not in everything_public(library)
    built = library.build(
        [{"forms": [{"name": "Z. Kolar"}, {"name": "Zala Kolar", "secret": True}]}]
    )
    assert "last word of a secret one" in built.problems[0]


def test_a_new_secret_takes_the_former_headings_with_it(library):
    library.build([{"id": "1", "name": "Zmagoslava Hrastnk"}])
    library.build([{"id": "1", "forms": [OPEN]}], options=["--replace"])
    assert "hrastnk" in everything_public(library)
    library.build([{"id": "1", "forms": [OPEN, SECRET | {"secret": True}]}])
    assert "hrastn" not in everything_public(library)
    library.build([{"id": "1", "forms": [OPEN], "birth": 1950}])
    assert "hrastn" not in everything_public(library)


@pytest.mark.parametrize("order", [1, -1])
def test_a_former_heading_goes_when_another_record_makes_its_name_secret(library, order):
    body = {"id": "2", "kind": "body", "name": "Sklad Zmagoslava Hrastnik"}
    library.build([body])
    steps = [
        body | {"name": "Sklad Pomlad"},
        {"id": "1", "forms": [OPEN, SECRET | {"secret": True}]},
    ]
    for step in steps[::order]:
        assert "rejected" not in library.build([step], options=["--replace"]).counts
    assert "hrastnik" not in everything_public(library)


def test_a_parents_new_secret_is_in_no_former_heading(library):
    def body(mark):
        parent = {"forms": [{"name": "Celica Hrastnik", "uses": 9} | mark, "Društvo Zarja"]}
        return [{"id": "1", "kind": "body", "name": "Knjižnica", "parents": [parent]}]

    library.build(body({}))
    assert library.headings() == {"1": "Celica Hrastnik. Knjižnica"}
    library.build(body({"secret": True}), options=["--replace"])
    assert "hrastnik" not in everything_public(library)


@pytest.mark.parametrize("marked_in", ["old", "new"])
def test_a_redirect_ends_when_it_would_tell_whose_a_secret_name_is(library, marked_in):
    library.build([{"id": "old", "forms": [SECRET]}, {"id": "new", "forms": [OPEN]}])
    library.run("merge", "old", "new")
    assert "hrastnik" in everything_public(library)
    library.build([{"id": marked_in, "forms": [OPEN, SECRET | {"secret": True}]}])
    answer = library.client().get("/authority/old")
    assert answer.status_code == 410 and "authority/new" not in answer.text
    assert "hrastnik" not in everything_public(library) and "/old" not in library.export()


@pytest.mark.parametrize(
    "command", ["merge open hidden", "merge hidden open", "withdraw open --successor hidden"]
)
def test_no_command_leads_from_a_secret_name_to_its_bearer(library, command):
    rows = [
        {"id": "open", "forms": [SECRET]},
        {"id": "hidden", "forms": [OPEN, SECRET | {"secret": True}]},
    ]
    library.build(rows)
    result = run(*command.split(), "--store", library.store)
    assert result.exit_code == 2 and "would disclose" in result.stderr


def test_old_dumps_go_with_a_new_secret_even_if_no_new_ones_are_wanted(library):
    library.build([{"id": "1", "forms": [OPEN, SECRET]}])
    library.build([{"id": "1", "forms": [OPEN, SECRET | {"secret": True}]}], options=["--no-dumps"])
    assert library.client().get("/dumps/").status_code == 404
    assert "hrastnik" not in everything_public(library)


def test_a_successor_is_dropped_when_it_would_tell_whose_a_secret_name_is(library):
    library.build([{"id": "old", "forms": [SECRET]}, {"id": "new", "forms": [OPEN]}])
    library.run("withdraw", "old", "--successor", "new")
    built = library.build([{"id": "new", "forms": [OPEN, SECRET | {"secret": True}]}])
    assert "record old: its URI no longer leads to a successor" in built.problems[0]
    for path in ("/authority/old", "/history/old"):
        assert library.client().get(path).json["successors"] == []
    library.run("restore", "old")
    assert library.headings()["old"] == "Hrastnik, Zmagoslava"


def test_an_ended_record_that_has_gained_a_secret_comes_back_without_it(library):
    library.build([{"id": "1", "forms": [OPEN, SECRET]}])
    library.run("withdraw", "1")
    hidden = [{"id": "1", "forms": [OPEN, SECRET | {"secret": True}]}]
    library.build(hidden)
    assert "build its description" in library.run("restore", "1").stderr
    assert library.headings() == {} and library.build(hidden).counts == {"updated": 1}
    assert library.headings() == {"1": "Pomlad, Vesna"}
    assert "hrastnik" not in everything_public(library)
