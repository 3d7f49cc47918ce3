"""What the server renders, in every language."""

import json
import re
from urllib.parse import quote

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po
from lxml import html
from rdflib import RDF, SDO, Graph, URIRef

from lod_authority import form_heading, profiles
from lod_authority.web import create_app
from lod_authority.web.pages.examples import examples
from lod_authority.web.pages.language import CATALOGUES
from tests.rich_file import SAMPLE
from tests.support import Library, marc, rows, uri

HTML = {"Accept": "text/html"}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    library = Library(tmp_path_factory.mktemp("pages"))
    library.build(SAMPLE)
    return library


@pytest.fixture(scope="module")
def client(built):
    return built.client()


def page(client, path, **headers):
    return html.fromstring(client.get(path, headers=HTML | headers).text)


def words(node):
    return " ".join(node.text_content().split())


def test_the_home_page_has_the_counts_and_the_latest_changes(library):
    library.build("id,name,kind\n1,Ana Kos,\n2,Jan Kos,\n3,Zarja,body\n4,Eva Vrh,\n")
    library.build("id,name,birth\n1,Ana Kos,1950\n")
    library.run("withdraw", "4")
    app = create_app(library.store, title="Imena", description="Naša imena.")
    text = words(page(app.test_client(), "/"))
    assert "Imena Naša imena." in text and "3 records Persons 2 Corporate bodies 1" in text
    assert "Recent changes Kos, Ana" in text and "Vrh" not in text


def test_a_record_shows_dates_variants_and_links_in_words(client):
    text = words(page(client, "/authority/preseren"))
    assert "Born December 3, 1800" in text and "Country Slovenia" in text
    assert "Franz Prescheren translated name German, Latin script" in text
    assert "65 BC–8 BC" in words(page(client, "/authority/horatius"))
    assert "http://viaf.org/viaf/24602065" in page(client, "/authority/goethe").xpath("//a/@href")


def test_each_profiles_heading_stands_beside_the_others(library):
    library.build(
        "id,name,birth,country\n1,Ana Kos,1950,SI\n",
        options=["--profile", "si-znacka", "--profile", "hr-kam"],
    )
    record = page(library.client(), "/authority/1")
    assert record.xpath("//div[@class='codes']//h3/text()") == ["KOS, Ana", "Kos, Ana, 1950-"]
    assert "Ekinović Micak 5.3" in words(record.get_element_by_id("hr-kam"))


def test_many_relations_are_drawn_in_part_and_listed_in_full(library):
    parts = [marc(f"p{n}", f"110 2# $aOddelek {n}", "510 2# $wg$aZarja") for n in range(15)]
    library.build([marc("1", "110 2# $aZarja", "510 2# $wa$aVečer"), *parts])
    record = page(library.client(), "/authority/1")
    assert len(record.xpath("//svg//a")) == 11 and "Večer" in words(record.xpath("//svg")[0])
    assert len(record.xpath("//details[@open]//li")) == 16


def test_a_record_leads_to_its_namesakes(library):
    people = [{"id": n, "name": "Ana Kos", "birth": 1900 + n} for n in range(1, 4)]
    library.build([*people, {"id": "vrh", "name": "Jan Vrh"}])

    def others(record_id):
        return page(library.client(), f"/authority/{record_id}").xpath(
            "//*[@id='namesakes']//@href"
        )

    assert others(2) == ["/authority/1", "/authority/3"] and others("vrh") == []
    library.run("withdraw", "3")
    assert others(2) == ["/authority/1"]
    library.build([{"id": n, "name": "Ana Kos", "birth": 1900 + n} for n in range(10, 20)])
    assert library.client().get(others(2)[8]).json["total"] == 12


@pytest.mark.parametrize(
    ("source", "address", "shown"),
    [
        ("See http://x.example/Kos_(ptica).", "http://x.example/Kos_(ptica)", None),
        ("(see http://x.example/a?b=1,2), p. 3", "http://x.example/a?b=1,2", None),
        ("[http://x.example/a]: 1950", "http://x.example/a", None),
        (
            "http://x.example/%C4%8Cop%2F1",
            "http://x.example/%C4%8Cop%2F1",
            "http://x.example/Čop%2F1",
        ),
        ("http://x.example/%E2%80%AEa%FF", "http://x.example/%E2%80%AEa%FF", None),
    ],
)
def test_an_address_in_a_source_is_linked_whole_and_shown_legibly(library, source, address, shown):
    library.build([{"id": "1", "name": "Ana Kos", "sources": [source]}])
    (link,) = page(library.client(), "/authority/1").xpath("//*[@class='sources']//a")
    assert (link.get("href"), link.text) == (address, shown or address)


def test_an_imported_person_leads_to_the_workbench_and_has_an_isni_in_fours(library):
    fields = ("024 7# $a0000000121032683$2isni", "100 1# $aKos, Ana,$d1900-1980")
    library.build([marc("1", *fields)])
    record = page(client := library.client(), "/authority/1")
    assert "ISNI 0000 0001 2103 2683" in words(record)
    (link,) = record.xpath("//main//a[contains(@href, 'workbench')]/@href")
    overview = words(page(client, link.partition("#")[0]).find_class("overview")[0])
    assert "Slovenia · si-znacka KOS, Ana Czechia · cz-nk Kos, Ana, 1900-1980" in overview
    assert "Disallow: /workbench?\n" in client.get("/robots.txt").text


def test_a_long_list_has_numbered_pages_and_each_result_its_id(library):
    library.build([{"id": f"k{n}", "name": "Ana Kos"} for n in range(30)])
    client = library.client()
    for path in ("/search?q=kos&limit=1", "/browse?letter=K&limit=1"):
        links = page(client, f"{path}&page=5").xpath("//nav[@aria-label='Pages']//a")
        assert " ".join(each.text for each in links) == "Previous 1 3 4 5 6 7 15 30 Next"
        last = page(client, path.partition("?")[0] + links[-2].get("href"))
        assert last.xpath("//*[@class='id']/text()") == ["k29"] and not last.xpath(
            "//*[@rel='next']"
        )
        assert page(client, f"{path}&page=99").xpath("//*[@rel='prev']/@href")[0].endswith("=30")


def test_errors_and_suggestions_are_in_the_readers_language(client):
    czech = {"Accept-Language": "cs"}
    assert "Takové pravidlo neexistuje" in words(page(client, "/rules/si-znacka/0", **czech))
    assert page(client, "/vocab", **czech).xpath("string(//h1)") == "Slovník"
    found = client.get("/reconcile/suggest/entity?prefix=univerza", headers=czech).json["result"]
    assert "Korporace" in [each["description"] for each in found]


def test_a_result_has_its_columns_as_the_query_has_them_and_says_what_a_code_means(client):
    def table(query):
        return page(client, f"/sparql?query={quote(query)}").xpath("//*[@id='result']//table")[0]

    assert words(table("SELECT * { BIND (1 AS ?z) BIND (lrmer:E7A1 AS ?a) }")) == (
        "za 1lrmer:E7A1 occupation"
    )
    explicit = table("SELECT (?a AS ?b) ?a { SELECT * { BIND (1 AS ?a) } }")
    assert explicit.xpath(".//th/text()") == ["b", "a"]


def test_the_embedded_json_ld_is_schema_org(client):
    (script,) = page(client, "/authority/goethe").xpath("//script[@type='application/ld+json']")
    graph, goethe = Graph().parse(data=script.text, format="json-ld"), uri("goethe#about")
    assert graph.value(goethe, RDF.type) == SDO.Person
    assert str(graph.value(goethe, SDO.birthDate)) == "1749"
    assert graph.value(goethe, SDO.sameAs) == URIRef("http://viaf.org/viaf/24602065")


@pytest.mark.parametrize("question", examples())
def test_each_example_gets_rows_on_the_sample(client, question):
    assert rows(client, examples()[question])


def test_the_sparql_page_says_what_it_leaves_out_and_why_a_query_fails(client):
    result = page(client, "/sparql?query=SELECT * {?s ?p ?o} LIMIT 1001").get_element_by_id(
        "result"
    )
    assert "1,001 rows" in words(result) and "Only the first 1,000" in words(result)
    assert len(result.xpath(".//tbody/tr")) == 1000
    for query, said in (
        ("ASK {}", "Yes"),
        ("SELECT ?x {}", "1 row"),
        ("SELECT * {}", "1 row"),
        ("SELECT * {?s <x> ?o}", "0 rows"),
        ("CONSTRUCT {<a> skos:note 'true'} {}", "skos:note"),
        ("DROP ALL", "The data cannot be changed here."),
    ):
        assert said in words(
            page(client, f"/sparql?query={quote(query)}").get_element_by_id("result")
        )


def test_the_workbench_as_json_is_what_the_command_gives_and_stores_nothing(built, client):
    before = {
        path: path.read_bytes() for path in built.store.glob("*.sqlite*") if "shm" not in path.name
    }
    description = {
        "name": "Vladimír Vašek",
        "country": "CZ",
        "forms": [{"name": "Petr Bezruč", "type": "pseudonym"}],
    }
    posted = client.post("/workbench", json=description).json
    assert (
        posted
        == client.get("/workbench?name=Vladimír Vašek&country=CZ&pseudonym=Petr Bezruč&birth=").json
    )
    assert sorted(each["profile"] for each in posted["results"]) == list(profiles())
    for result in posted["results"]:
        profile, _ = result.pop("profile"), result.pop("title")
        assert result == form_heading(description, profile=profile).as_json()
    assert {path: path.read_bytes() for path in before} == before


def test_the_workbench_has_the_stores_own_profile_first(library):
    local = library.folder / "ours.toml"
    local.write_text('extends = "si-znacka"\n')
    library.build("name\nAna Kos\n", options=["--profile", local])
    assert library.client().get("/workbench?name=Jan Vrh").json["results"][0]["profile"] == "ours"


@pytest.mark.parametrize(
    ("request_", "status", "cause"),
    [
        ({"data": {"name": "Ana Kos", "birth": "soon"}}, 400, "birth"),
        ({"data": {"name": "Ana Kos", "colour": "red"}}, 400, "colour"),
        ({"data": {"country": "SI"}}, 400, "name"),
        ({"json": ["Ana Kos"]}, 400, "object"),
        ({"data": "{", "content_type": "application/json"}, 400, "JSON"),
        ({"json": {"forms": ["Ana Kos"] * 2000}}, 413, "8000 bytes"),
    ],
)
def test_the_workbench_says_what_is_wrong(client, request_, status, cause):
    for headers in ({}, HTML):
        answer = client.post("/workbench", headers=headers, **request_)
        assert answer.status_code == status and cause in answer.text


def test_the_language_is_the_link_s_then_the_cookie_s_then_the_browser_s(built):
    client = create_app(built.store, language="hr").test_client()

    def spoken(path="/", accept="fr"):
        return page(client, path, **{"Accept-Language": accept}).get("lang")

    assert [spoken(), spoken(accept="de, cs-CZ;q=0.8, en;q=0.5"), spoken("/?lang=xx")] == [
        "hr",
        "cs",
        "hr",
    ]
    assert [spoken("/?lang=sl", "cs"), spoken(accept="cs")] == ["sl", "sl"]
    assert "3. december 1800" in words(page(client, "/authority/preseren"))
    assert {"Accept-Language", "Cookie"} <= set(client.get("/").vary)
    assert "Cookie" not in client.get("/authority/preseren.ttl").vary


@pytest.mark.parametrize("tag", ["sl", "hr", "cs"])
def test_every_message_is_translated_with_its_placeholders(tag):
    methods = [("**.py", "python"), ("templates/**.html", "jinja2")]
    options = {"templates/**.html": {"silent": "false"}}
    found = (each[2] for each in extract_from_dir(CATALOGUES.parent, methods, options))
    with (CATALOGUES / f"{tag}.po").open("rb") as file:
        catalogue = read_po(file)
    messages = [each for each in catalogue if each.id]
    assert {each.id for each in messages} == set(found), "run “make translations”"
    for message in messages:
        english = message.id[-1] if message.pluralizable else message.id
        for text in message.string if message.pluralizable else [message.string]:
            assert text and not message.fuzzy and not re.search('[<>"]', text), english
            assert sorted(re.findall(r"%(?:\(\w+\)s)?", text)) == sorted(
                re.findall(r"%\(\w+\)s", english)
            )


def test_no_page_loads_anything_from_elsewhere_or_may_run_inline_script(client):
    for path in (
        "/",
        "/search",
        "/browse",
        "/workbench",
        "/sparql",
        "/authority/capek",
        "/nothing",
    ):
        answer = client.get(path, headers=HTML)
        tree, policy = html.fromstring(answer.text), answer.content_security_policy
        assert (policy.default_src, policy.script_src) == ("'none'", "'self'")
        loaded = tree.xpath("//@src | //link[@rel='stylesheet' or @rel='icon']/@href")
        assert all(client.get(each, buffered=True).status_code == 200 for each in loaded)
        assert all(each.startswith("/static/") for each in loaded)
        assert tree.xpath("//@style | //@*[starts-with(name(), 'on')]") == []
        assert all(json.loads(each.text) for each in tree.xpath("//script[not(@src)]"))
