import csv
import io
import random
import re
from collections import Counter

import pytest
from rdflib import Graph

from lod_authority.model.judgement import Judgement
from lod_authority.store.judgements import Judgements
from lod_authority.store.transactions import connected, transaction
from lod_authority.web.downloads import AT_ONCE
from tests.store.test_formats import unpacked
from tests.support import Library, marc, uri

HTML = {"Accept": "text/html"}
RECORDS = [
    marc(
        "curie",
        "024 7# $a76353174$2viaf",
        "100 1# $aCurie, Marie,$d1867-1934",
        *("370 ## $aWarsaw (Poland)$cPoland$cFrance", "374 ## $aChemists", "375 ## $aFemales"),
        "667 ## $aAsk the donor first",
    ),
    marc(
        "konopnicka",
        *("040 ## $bcze", "100 1# $aKonopnicka, Maria,$d1842-1910"),
        *("370 ## $aSuwałki, Polsko$cPolsko", "374 ## $abásnířky", "375 ## $ažena"),
    ),
    marc(
        "levi",
        "100 1# $aLevi, Primo,$d1919-1987",
        *("370 ## $bWarsaw (Poland)$cItaly", "374 ## $achemists.", "375 ## $amale"),
    ),
    marc("maria", "110 2# $aMaria Society"),
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("facets"))
    library.build(RECORDS, "id,name,country,gender\nkos,Maria Kos,SI,female\n")
    return library


def answer(client, query=""):
    return client.get(f"/search?format=json&{query}").json


def ids(client, query):
    return [each["id"] for each in answer(client, query)["results"]]


def counts(client, query=""):
    return {
        name: {each["value"]: each["count"] for each in facet["values"]}
        for name, facet in answer(client, query)["facets"].items()
    }


def table(client, query=""):
    text = client.get(f"/search?format=csv&{query}").data.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def test_values_in_any_language_are_counted_together(built):
    assert counts(built.client()) == {
        "kind": {"person": 4, "body": 1},
        "century": {"1800": 2, "1900": 1},
        "country": {"PL": 2, "FR": 1, "IT": 1, "SI": 1},
        "occupation": {"chemists": 2, "básnířky": 1},
        "gender": {"female": 3, "male": 1},
        "linked": {"no": 4, "yes": 1},
    }


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("gender=female&birthplace=PL&century=1800", ["curie", "konopnicka"]),
        ("country=it&country=SI", ["kos", "levi"]),
        ("country=IT,SI&gender=male", ["levi"]),
        ("occupation=Chemists&linked=no", ["levi"]),
        ("birthplace=756135", ["curie"]),
        ("place=756135", ["curie", "levi"]),
        ("q=maria&gender=female&died_to=1920", ["konopnicka"]),
        ("occupation=pilots", []),
    ],
)
def test_facets_narrow_a_search_with_or_without_words(built, query, expected):
    assert ids(built.client(), query) == expected


def test_a_choice_narrows_the_counts_of_every_facet_but_its_own(built):
    found = counts(built.client(), "q=mari&country=PL")
    assert (found["country"], found["kind"]) == ({"PL": 2, "FR": 1, "SI": 1}, {"person": 2})


def test_labels_follow_the_reader(built):
    facets = answer(built.client(), "country=PL&lang=sl")["facets"]
    poland = {"value": "PL", "label": "Poljska", "count": 2, "selected": True}
    assert facets["country"]["values"][0] == poland
    assert facets["century"]["values"][0]["label"] == "1800–1899"


@pytest.mark.parametrize(
    "bad", ["century=19", "country=Poland", "gender=x", "linked=1", "place=" + "9" * 30]
)
def test_a_bad_value_is_named(built, bad):
    refusal = built.client().get(f"/search?{bad}&format=csv")
    assert refusal.status_code == 400 and bad.partition("=")[0] in refusal.json["detail"]


def test_a_page_leads_from_places_and_countries_to_their_searches(built):
    page = built.client().get("/authority/curie", headers=HTML).text
    for query in ("birthplace=756135", "country=FR", "occupation=chemists"):
        assert f'href="/search?{query}"' in page
    found = built.client().get("/search?place=756135", headers=HTML).text
    assert re.search(r"Place: Wars\w+ \(Poland\)", found)


def test_a_table_has_the_whole_search_in_its_order(built):
    rows = table(built.client(), "gender=female&limit=1&page=2")
    assert [row["id"] for row in rows] == ["curie", "konopnicka", "kos"]
    assert (rows[0]["country"], rows[0]["viaf"]) == ("Poland | France", "76353174")
    assert table(built.client(), "q=zzzz") == []


@pytest.mark.parametrize(
    ("suffix", "syntax"), [("ttl", "ttl"), ("nt", "nt"), ("jsonld", "json-ld"), ("rdf", "xml")]
)
def test_rdf_has_the_triples_of_the_records_that_were_found(built, suffix, syntax):
    client, expected = built.client(), Graph()
    for name in ("curie", "konopnicka"):
        expected.parse(data=client.get(f"/authority/{name}.nt").text, format="nt")
    download = client.get(f"/search?country=PL&format={suffix}")
    assert download.is_streamed and "donor" not in download.text
    assert set(Graph().parse(data=download.text, format=syntax)) == set(expected)


def test_only_a_few_downloads_run_at_once(built):
    client = built.client()
    running = [client.get("/search?format=nt") for _ in range(AT_ONCE)]
    assert client.get("/search?format=nt").status_code == 503
    running.pop().close()
    for _ in range(AT_ONCE + 1):
        assert client.head("/search?format=nt").status_code == 200
    running.pop().close()


def test_facets_follow_builds_merges_withdrawals_and_undo(library):
    library.build("id,name,country\n1,Ana Kos,SI\n2,Ana Novak,SI\n3,Jan Vrh,CZ\n")
    client = library.client()
    assert counts(client)["country"] == {"SI": 2, "CZ": 1}
    library.build("id,name,country\n3,Jan Vrh,HR\n")
    assert counts(client)["country"] == {"SI": 2, "HR": 1}
    library.run("merge", "1", "2")
    assert counts(client)["country"] == {"SI": 1, "HR": 1}
    library.run("withdraw", "3")
    assert counts(client)["country"] == {"SI": 1}
    library.run("undo")
    library.run("undo")
    assert counts(client)["country"] == {"SI": 2, "HR": 1}
    kept = library.sql("SELECT name, value, total FROM facet ORDER BY 1, 2")
    library.run("refresh", "--no-sparql", "--no-dumps")
    assert library.sql("SELECT name, value, total FROM facet ORDER BY 1, 2") == kept


def test_a_link_counts_before_its_run_has_ended(library):
    library.build("id,name\n1,Ana Kos\n2,Jan Vrh\n")
    client = library.client()
    assert counts(client)["linked"] == {"no": 2}
    with connected(library.store) as connection, transaction(connection):
        Judgements(connection).record("1", [Judgement("1", "viaf", "77", "accepted", "Eva")])
    assert counts(client)["linked"] == {"no": 1, "yes": 1}
    library.run("refresh", "--missing", "--no-sparql", "--no-dumps")
    assert ids(client, "linked=yes") == ["1"]


def test_an_identity_follows_its_bearer_and_a_secret_leaves_no_trace(library):
    real = {"name": "Ida Dol", "uses": 6, "field": "mathematics"}
    pen = {"name": "Zora Tajna", "type": "pseudonym", "uses": 80, "field": "fiction"}
    person = {"id": "p", "country": "GB", "forms": [real, pen]}
    library.build([person])
    client = library.client()
    assert counts(client)["country"] == {"GB": 2}
    library.build([person | {"country": "US"}])
    assert counts(client)["country"] == {"US": 2}
    library.build([person | {"forms": [real | {"secret": True}, pen]}])
    assert counts(client)["kind"] == {"person": 1} and table(client, "q=dol") == []
    for suffix in ("csv", "nt"):
        text = client.get(f"/search?format={suffix}").text
        assert str(uri("p")) in text and "Dol" not in text


def test_a_store_of_format_1_is_searched_as_it_is_and_gains_the_other_facets(library):
    client = unpacked(library, 1).client()
    before = counts(client)
    assert list(before) == ["kind", "century"] and ids(client, "kind=body&born_from=1")
    assert len(table(client)) == sum(before["kind"].values())
    assert "refresh" in answer(client, "country=SI")["detail"]
    library.run("refresh", "--missing", "--no-sparql", "--no-dumps")
    after = counts(client)
    assert after["kind"] == before["kind"] and after["country"]["SI"] > 0


def test_counts_and_pages_agree_with_a_count_by_hand(library):
    draw = random.Random(1)
    people = [
        (f"{draw.choice('ABK')}os{n:03}", draw.choice(["PL"] * 9 + ["FR"]), f"job{n % 97 % 45}")
        for n in draw.sample(range(300), 300)
    ]
    library.build(
        [marc(n, f"100 1# $a{n}, Ana", f"370 ## $c{c}", f"374 ## $a{j}") for n, c, j in people]
    )
    client = library.client()
    for country in ("PL", "FR"):  # many and few are counted and sorted in different ways
        theirs = sorted(each for each in people if each[1] == country)
        jobs = sorted(Counter(job for *_, job in theirs).items(), key=lambda j: (-j[1], j[0]))
        facet = answer(client, f"country={country}")["facets"]["occupation"]
        assert [(each["value"], each["count"]) for each in facet["values"]] == jobs[:30]
        assert facet["complete"] == (len(jobs) <= 30)
        for words in ("", "ana"):
            pages = (ids(client, f"q={words}&country={country}&page={n}") for n in range(1, 17))
            assert [id_ for page in pages for id_ in page] == [name for name, *_ in theirs]
    assert "Only the commonest" in client.get("/search", headers=HTML).text
