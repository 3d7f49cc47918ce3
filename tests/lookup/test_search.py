import unicodedata

import pytest

from tests.support import BASE, Library, marc

JSON, HTML = {"Accept": "application/json"}, {"Accept": "text/html"}
RECORDS = {
    "boll": ["100 1# $aBöll, Heinrich,$d1917-1985"],
    "duric": ["100 1# $aĐurić, Miloš N.,$d1892-1967"],
    "cankar": [
        *("024 7# $a77$2viaf", "024 7# $a0000000121032683$2isni"),
        *("100 1# $aCankar, Ivan,$d1876-1918", "400 0# $aTrošan"),
    ],
    "izidor": ["100 1# $aCankar, Izidor,$d1886-1958"],
    "society": ["110 2# $aDruštvo Ivan Cankar"],
    "cankarjev": ["110 2# $aCankarjev dom"],
    "wife": ["100 1# $aAbram, Ana", "400 1# $aCankar, Ana"],
    "deja": ["130 #0 $aDéjà vu"],
    "education": ["110 2# $aMinistère de l'éducation"],
    "cyrillic": ["100 1# $aЧехов, Антон Павлович"],
    "njegos": ["100 1# $aPetrović Njegoš, Petar"],
    "n0": ["046 ## $f1904$g1926", "100 1# $aNovák, Jan"],
    "nuk": ["110 2# $aNarodna knjižnica", "410 2# $aN.U.K."],
    "n1": ["100 1# $aNovak, Jan"],
    "n2": ["100 1# $aNovak, Jan"],
}


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("search"))
    library.build([marc(id_, *lines) for id_, lines in RECORDS.items()])
    return library.client()


def search(client, q, **more):
    return client.get("/search", query_string={"q": q, **more}, headers=JSON).json


def found(client, q, **more):
    answer = search(client, q, **more)
    assert answer["total"] == len(answer["results"])
    return [each["id"] for each in answer["results"]]


@pytest.mark.parametrize(
    ("query", "first"),
    [
        *((query, "boll") for query in ("Böll, Heinrich", "Bo\u0308ll, Heinrich", "BOLL", "Boell")),
        *((query, "duric") for query in ("Duric", "Djuric", "Ђурић Милош", "miloš đurić 1892")),
        *(
            (query, "cankar")
            for query in ("Ivan Cankar", "cank iv", "I. Cankar 1876", "Цанкар Иван")
        ),
        *(
            (query, "cankar")
            for query in ("Ivan Cnakar", "Ivan Cankr", "Ivan Canckar", "Ivan Xankar")
        ),
        *((query, "cankar") for query in ("Iavn Cankar", "IvanCankar", "Ivan Can kar")),
        *((query, "education") for query in ("éducation", "education", "l'éducation")),
        *((query, "cyrillic") for query in ("Čehov", "cehov anton", "чехов", "Чехв", "Chekhov")),
        *((query, "n0") for query in ("Novák", "Jan Novák", "Novak 1904", "Jan Novak (1904–1926)")),
        *((query, "nuk") for query in ("NUK", "N. U. K.")),
        ("uv déjà", "deja"),
        ("deja vu", "deja"),
        ("Његош", "njegos"),
    ],
)
def test_a_name_is_found_however_it_is_typed(client, query, first):
    best = search(client, query)["results"][0]
    assert best["id"] == first and unicodedata.is_normalized("NFC", best["heading"])


def test_whole_words_come_before_beginnings_and_headings_before_variants(client):
    assert found(client, "cankar") == ["cankar", "izidor", "society", "wife", "cankarjev"]


def test_a_result_says_how_it_was_found(client):
    assert search(client, "trosan")["results"] == [
        {
            "id": "cankar",
            "uri": f"{BASE}/authority/cankar",
            "heading": "Cankar, Ivan, 1876-1918",
            "kind": "person",
            "start": "1876",
            "end": "1918",
            "about": [],
            "match": "words",
            "variant": "Trošan",
        }
    ]
    matches = [search(client, q)["results"][0]["match"] for q in ("77", "izid", "izidir")]
    assert matches == ["exact", "prefix", "near"]


@pytest.mark.parametrize(
    ("filters", "ids"),
    [
        ({"kind": "body"}, ["society", "cankarjev"]),
        ({"kind": "body,work", "born_from": ""}, ["society", "cankarjev"]),
        ({"born_from": 1880}, ["izidor"]),
        ({"born_to": 1876, "kind": "person"}, ["cankar"]),
        ({"died_from": 1918, "died_to": 1957}, ["cankar"]),
    ],
)
def test_filters(client, filters, ids):
    assert found(client, "cankar", **filters) == ids


def test_paging_goes_through_every_record_once(client):
    seen, address = [], "/search?limit=4&format=json"
    while address:
        page = client.get(address.removeprefix(BASE)).json
        seen, address = seen + [each["id"] for each in page["results"]], page["next"]
        assert page["total"] == len(RECORDS)
    assert sorted(seen) == sorted(RECORDS) and search(client, "", page=99)["results"] == []


@pytest.mark.parametrize(
    "query", ['"', "*", "- ( )", "zzz OR cankar", "zzz NEAR(", "\x00?", "wife"]
)
def test_punctuation_and_operators_are_text(client, query):
    assert found(client, query) == []


@pytest.mark.parametrize(
    "bad",
    ["kind=cat", "page=0", "page=x", "limit=999", "born_to=soon", "format=pdf", "q=" + "a" * 1001],
)
def test_a_bad_parameter_is_named(client, bad):
    answer = client.get(f"/search?{bad}")
    assert answer.status_code == 400 and bad.partition("=")[0] in answer.json["detail"]


@pytest.mark.parametrize(
    "query",
    [
        *("Cankar, Ivan, 1876-1918", " cankar,  ivan, 1876-1918.", f"{BASE}/authority/cankar"),
        *("77", "viaf:77", "https://viaf.org/viaf/77/", "0000 0001 2103 2683"),
        "https://isni.org/isni/0000000121032683",
    ],
)
def test_an_exact_heading_or_an_identifier_redirects(client, query):
    for headers in (HTML, {}):
        answer = client.get("/search", query_string={"q": query}, headers=headers)
        assert (answer.status_code, answer.location) == (303, "/authority/cankar")
    assert search(client, query)["results"][0]["id"] == "cankar"
    listed = client.get("/search", query_string={"q": query, "redirect": "no"}, headers=HTML)
    assert 'href="/authority/cankar"' in listed.text


def test_a_heading_that_two_have_gives_both(client):
    page = client.get("/search?q=Novak, Jan", headers=HTML)
    assert page.status_code == 200 and "/authority/n1" in page.text and "/authority/n2" in page.text


def test_a_record_that_has_ended_leaves_search(library):
    library.build("id,name\n1,Ana Kos\n2,Ana Novak\n3,Jan Vrh\n")
    library.run("merge", "1", "2")
    library.run("withdraw", "3")
    client = library.client()
    assert [found(client, query) for query in ("ana", "kos", "vrh", "")] == [
        ["2"],
        ["2"],
        [],
        ["2"],
    ]
    assert client.get("/browse").json["letters"] == [{"letter": "N", "total": 1}]


def alphabet(client):
    letters = client.get("/browse", headers={"Accept-Language": "sv"}).json["letters"]
    pages = (client.get("/browse", query_string={"letter": e["letter"]}).json for e in letters)
    return " | ".join(
        f"{page['letter']}: {'; '.join(each['heading'] for each in page['results'])}"
        for page in pages
    )


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("slv", "C: Chiara; Cvetko | Č: Čop | D: Dan | S: Svet | Š: Šala | Z: Zor | Ž: Žabot"),
        ("cze", "C: Cyril | Č: Čapek | H: Hus | Ch: Chalupa | I: Ilek | R: Ryba | Ř: Řezáč"),
        (
            "hrv",
            "Č: Čuk | Ć: Ćosić | D: Duh | Dž: Džaja | Đ: Đurić | L: Luka | Lj: Ljubić | Nj: Njegoš",
        ),
        ("fre", "E: Eau; École; Enfant | Z: Zola"),
        ("eng", "#: 2 K; 10 K | K: Kos, Zala; Kos Novak, Ana; Kosec | O: O'Neill; Opal | Ч: Чехов"),
    ],
)
def test_a_to_z_follows_the_language_of_the_data(library, language, expected):
    names = [name for part in expected.split(" | ") for name in part.split(": ")[1].split("; ")]
    for half in (names[::-2], names[-2::-2]):
        library.build(
            [marc(str(names.index(n)), f"040 ## $b{language}", f"100 1# $a{n}") for n in half]
        )
    assert alphabet(library.client()) == expected


def test_the_alphabet_follows_the_data_unless_the_owner_names_one(library):
    english = [marc(f"e{n}", "040 ## $beng", "130 #4 $aThe Hut") for n in range(2)]
    library.build([*english, marc("1", "040 ## $beng", "100 1# $aChalupa")])
    client = library.client()
    assert alphabet(client) == "C: Chalupa | H: The Hut; The Hut"
    library.build([marc("2", "040 ## $bcze", "100 1# $aIlek")])
    assert alphabet(client) == "H: The Hut; The Hut | Ch: Chalupa | I: Ilek"
    library.build(english, options=["--alphabet", "sl"])
    library.run("withdraw", "2")
    assert alphabet(client) == "C: Chalupa | H: The Hut; The Hut"
    assert "not a language" in library.build(english, options=["--alphabet", "Czech"]).stderr
