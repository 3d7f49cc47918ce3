"""The pages in headless Chromium."""

import json
import os
import re
import shutil
from contextlib import contextmanager
from urllib.parse import quote

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect, sync_playwright

from tests.support import COMMAND, Library, marc, server
from tests.web.doubtful import fill

BROWSER = os.environ.get("LOD_AUTHORITY_BROWSER") or next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
pytestmark = pytest.mark.skipif(
    not BROWSER, reason="no Chromium on PATH: install it, or name it in LOD_AUTHORITY_BROWSER"
)
SCREENS = {
    "wide-light": {"viewport": {"width": 1280, "height": 800}, "color_scheme": "light"},
    "phone-dark": {
        "viewport": {"width": 320, "height": 640},
        "color_scheme": "dark",
        "locale": "sl",
    },
}
PAGES = [
    *("/", "/search?q=ivan", "/search?q=zzzz", "/browse?letter=K", "/dumps/", "/nothing", "/vocab"),
    *("/authority/carroll", "/authority/ukm", "/authority/goethe", "/history/goethe"),
    *("/search?limit=1&page=15", "/search?country=SI&place=FR", "/rules/si-znacka/2.2.1"),
    *("/workbench", "/workbench?name=Vida Jerajeva&country=SI&gender=female", "/workbench?birth=x"),
    *("/sparql", "/sparql?query=SELECT * {?s ?p ?o} LIMIT 5", "/sparql?query=SELEKT"),
]
NAME = "</script><script>alert(1)</script><img src=x onerror=alert(2)> \"'"
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        quiet = [
            "--disable-background-networking",
            "--disable-component-update",
            "--no-proxy-server",
        ]
        yield playwright.chromium.launch(executable_path=BROWSER, args=quiet)


@pytest.fixture(scope="module")
def demo():
    with server(*COMMAND, "demo") as address:
        yield address


@contextmanager
def tab(browser, **options):
    """A page that may neither fail, nor break the policy, nor open a dialog, nor leave loopback."""
    with browser.new_context(
        permissions=["clipboard-read", "clipboard-write"], **options
    ) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on("console", lambda m: "Content Security Policy" in m.text and faults.append(m.text))
        page.on("request", lambda r: r.url.startswith("http://127.0.0.1:") or faults.append(r.url))
        yield page
        assert faults == []


@pytest.fixture
def page(browser):
    with tab(browser) as page:
        yield page


def check_accessible(page):
    page.evaluate(AXE_SCRIPT)
    # It would fetch the style sheets again, which the policy forbids.
    violations = page.evaluate("axe.run({preload: false}).then(result => result.violations)")
    found = [(each["id"], node["html"][:150]) for each in violations for node in each["nodes"]]
    assert found == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url


def tab_to(page, locator):
    for _ in range(80):
        page.keyboard.press("Tab")
        if locator.evaluate("each => each.contains(document.activeElement)"):
            return
    pytest.fail(f"the Tab key does not reach {locator}")


@pytest.mark.parametrize("screen", SCREENS)
def test_axe_finds_no_fault_and_no_page_is_wider_than_its_screen(browser, demo, screen):
    with tab(browser, **SCREENS[screen]) as page:
        for path in PAGES:
            page.goto(demo + path)
            check_accessible(page)
        page.get_by_role("combobox").press_sequentially("kr")
        expect(page.get_by_role("option").first).to_be_visible()
        check_accessible(page)


def test_from_a_suggestion_to_a_record_and_through_its_graph_by_keyboard(page, demo):
    page.goto(demo)
    tab_to(page, page.get_by_role("combobox"))
    page.keyboard.type("capek ka")
    expect(page.get_by_role("option")).to_have_count(1)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("ČAPEK, Karel")
    tab_to(page, page.get_by_role("button", name="Copy the URI"))
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()").endswith("/authority/capek")
    tab_to(page, page.get_by_role("link", name="spouse: Scheinpflugová, Olga"))
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("SCHEINPFLUGOVÁ, Olga")
    page.get_by_role("link", name="ZNAČKA").first.click()
    expect(page.locator("h1")).to_contain_text("ZNAČKA")


def test_a_late_answer_keeps_the_suggestion_that_was_chosen(page, demo):
    page.goto(demo)
    page.get_by_role("combobox").fill("capek k")
    expect(page.get_by_role("option")).to_have_count(1)
    held = []
    page.route("**/suggest/**", lambda route: held.append(route))
    with page.expect_request("**/suggest/**"):
        page.keyboard.type("a")
    page.keyboard.press("ArrowDown")
    chosen = page.get_by_role("option").element_handle()
    held.pop().continue_()
    chosen.wait_for_element_state("hidden")  # the list is made anew
    assert page.get_by_role("option").get_attribute("aria-selected") == "true"


@pytest.mark.parametrize("screen", SCREENS)
def test_from_a_country_to_a_narrower_search_and_its_download(browser, demo, screen):
    with tab(browser, **SCREENS[screen] | {"locale": "en"}) as page:
        page.goto(f"{demo}/authority/carroll")
        page.locator(".facts").get_by_role("link", name="United Kingdom").click()
        persons = page.locator("#facets").get_by_role("link", name="Persons")
        count = int(persons.locator("span").inner_text())
        persons.click()
        expect(persons).to_have_attribute("aria-current", "true")
        expect(page.locator(".results > li")).to_have_count(count)
        for more in page.locator("#facets summary").all():
            more.click()
        check_accessible(page)
        with page.expect_download() as download:
            page.get_by_role("link", name="CSV").click()
        assert len(download.value.path().read_text("utf-8").splitlines()) == 1 + count
        page.get_by_role("link", name="Remove: Country: United Kingdom").click()
        page.get_by_role("combobox").fill("ivan")
        page.get_by_role("button", name="Search").click()
        expect(page.get_by_role("link", name="Remove: Kind: Persons")).to_be_visible()
        expect(page.locator(".results")).to_contain_text("Kobilca")


def test_searching_reading_forming_and_querying_need_no_script(browser, demo):
    with tab(browser, java_script_enabled=False) as page:
        page.goto(demo)
        page.get_by_role("searchbox").fill("Straus Johan")
        page.keyboard.press("Enter")
        page.get_by_role("group", name="Born or began").get_by_label("from").fill("1820")
        page.keyboard.press("Enter")
        expect(page.locator(".results li")).to_have_count(1)
        page.locator(".results a").click()
        expect(page.locator("h1")).to_contain_text("STRAUSS, Johann")
        page.get_by_role("link", name="Čeština").click()
        page.get_by_role("link", name="SPARQL").click()
        page.locator("#ask button").click()
        expect(page.locator("#result table")).to_contain_text("Strauss, Johann")
        expect(page.locator("html")).to_have_attribute("lang", "cs")
        page.goto(f"{demo}/workbench")
        page.locator("[name=name]").fill("Karel ze Žerotína")
        page.keyboard.press("Enter")
        expect(page.locator("#results h2")).to_have_count(5)


def test_on_a_phone_a_variant_has_the_whole_width(browser, demo):
    with tab(browser, **SCREENS["phone-dark"]) as page:
        page.goto(f"{demo}/authority/goethe")
        assert page.locator(".names td").first.bounding_box()["width"] > 250


def test_the_workbench(page, demo):
    page.goto(f"{demo}/workbench")
    page.get_by_label("Name, as it appears").fill("Hugo von Hofmannsthal")
    page.get_by_label("Country").select_option(label="Austria")
    page.get_by_label("Born").fill("1874")
    page.get_by_text("More about a person").click()
    page.get_by_label("Other forms of the name").fill("Hugo Hofmann\nH. von Hofmannsthal")
    page.get_by_role("button", name="Form the heading").click()
    slovene, croatian = (page.locator("#results section").nth(at) for at in (0, 1))
    expect(slovene).to_contain_text("100 1# $aHofmannsthal, Hugo von")
    expect(slovene).to_contain_text("Hofmann, Hugo")
    expect(slovene).to_contain_text("the prefix “von” follows the forename")
    expect(croatian.locator("h2")).to_contain_text("Hofmannsthal, Hugo von, 1874")
    expect(page.get_by_label("Other forms of the name")).to_be_visible()


def test_sparql_from_an_example_to_a_download_and_a_shared_link(page, demo):
    page.goto(f"{demo}/sparql")
    page.get_by_role("link", name="Who was married to whom?").click()
    expect(page.locator(".cm-keyword", has_text="SELECT")).to_be_visible()
    expect(page.locator("#result tbody tr")).to_have_count(4)
    expect(page.locator(".question")).to_have_text("Who was married to whom?")
    tab_to(page, page.locator(".CodeMirror"))
    page.keyboard.press("Control+a")
    page.keyboard.type("SELECT ?person { ?person occupation")
    expect(page.locator(".question")).to_be_hidden()
    page.keyboard.press("Control+Space")
    expect(page.locator(".CodeMirror-hint")).to_have_count(1)
    page.keyboard.press("Enter")
    page.keyboard.type(' "arhitekt"@sl }')
    page.keyboard.press("Control+Enter")
    expect(page.locator("#result h2")).to_have_text("1 row")
    tab_to(page, page.locator(".CodeMirror"))
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Run the query")).to_be_focused()
    with page.expect_download() as download:
        page.get_by_role("button", name="CSV").click()
    assert download.value.path().read_text().strip().endswith("/authority/plecnik#about")
    page.get_by_role("button", name="Copy a link").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    shared = page.evaluate("navigator.clipboard.readText()")
    page.goto(demo)
    page.goto(shared)
    page.locator("#result table a").click()
    expect(page.locator("h1")).to_have_text("PLEČNIK, Jože")


def test_a_query_too_long_for_an_address_is_posted(page, demo):
    page.goto(f"{demo}/sparql")
    page.evaluate(
        "text => document.querySelector('.CodeMirror').CodeMirror.setValue(text)",
        "ASK {}\n" + "# č\n" * 900,
    )
    page.get_by_role("button", name="Run the query").click()
    expect(page.locator("#result h2")).to_have_text("Yes")


def test_review_by_single_keys(page, library):
    fill(library)

    def press(key, then):
        page.wait_for_load_state()
        page.keyboard.press(key)
        expect(page.locator("main")).to_contain_text(then)

    with server(*COMMAND, "review", "--store", library.store, "--by", "cataloguer 7") as address:
        page.goto(address)
        press("a", "Accepted Jeraj, Vida")
        press("u", "Is this heading right?")
        press("e", "Set the heading by hand")
        page.keyboard.press("Control+a")
        page.keyboard.type("Jerajeva, Vida")  # its letters are no shortcuts here
        press("Enter", "Set by hand Jerajeva, Vida")
        page.get_by_role("link", name="Namesakes").click()
        expect(page.locator("main")).to_contain_text("Stays · k1")
        press("s", "Stays · k2")
        press("a", "Merged Kos, Ana")
        page.get_by_role("link", name="Outside links").click()
        expect(page.locator("main")).to_contain_text("Theirs · VIAF 77")
        press("r", "Rejected Kosovel, Srečko")
        page.get_by_role("combobox").fill("Kosovel, Srečko")
        press("Enter", "Why this heading")
        page.get_by_role("link", name="Set the heading by hand").click()
        page.get_by_role("textbox", name="Set the heading by hand").fill("Kosovel, S.")
        press("Enter", "Set by hand Kosovel, S.")
    assert library.headings() == {
        "jeraj": "Jerajeva, Vida",
        "k2": "Kos, Ana",
        "poet": "Kosovel, S.",
    }
    dumped = library.client().get("/dumps/").json["position"]
    assert dumped == library.client().get("/changes").json["totalItems"]


def test_the_review_pages_are_accessible_and_closed_to_another_site(browser, library, demo):
    with server(*COMMAND, "review", "--store", fill(library).store, "--by", "x") as address:
        for screen in SCREENS.values():
            with tab(browser, **screen) as page:
                for rest in (
                    "",
                    "?queue=namesakes",
                    "?queue=links",
                    "?queue=rejected",
                    "/heading/k1",
                ):
                    page.goto(address + rest)
                    check_accessible(page)
        with tab(browser, bypass_csp=True) as page:
            page.goto(demo)
            fields = '<input name="heading" value="X"><input name="scheme" value="si-znacka">'
            page.set_content(
                f'<form method="post" action="{address}/heading/poet">{fields}<button>Go'
            )
            page.get_by_role("button").click()
            expect(page.locator("body")).to_contain_text("Other sites may not ask")
    assert library.headings()["poet"] == "Kosovel, Srečko"


def test_a_hostile_name_stays_text_on_every_page(page, tmp_path):
    library, bad = Library(tmp_path), "javascript:alert(3)"
    fields = (f"024 7# $a{bad}$2uri", f"100 0# $a{NAME}", f"374 ## $a{NAME}", f"400 0# $a{NAME}!")
    notes = (f"500 0# $i{NAME}$a{NAME}?!x", f"670 ## $a{NAME}$u{bad}", f"678 ## $ahttp://x/{NAME}")
    library.build([marc(id_, *fields, *notes, agency=NAME) for id_ in ("1", "2", "<gone>")])
    library.run("withdraw", "<gone>", "--successor", "1")
    values = quote(f"SELECT * {{ ?s skos:prefLabel ?o VALUES ?link {{ <{bad}> }} }}")
    paths = [
        *("/", "/browse", "/authority/1", "/authority/%3Cgone%3E", "/history/1", "/review"),
        *(f"/{route}={quote(NAME)}" for route in ("search?q", "workbench?name", "sparql?query")),
        *(f"/sparql?query={values}", "/reconcile/preview?id=1", "/review/heading/1"),
    ]
    with server(*COMMAND, "review", "--store", library.store, "--by", "x") as address:
        root = address.removesuffix("/review")
        for path in paths:
            page.goto(root + path)
            # The workbench's rules take a figure in brackets out of a name.
            shown = page.inner_text("body").lower()
            assert re.search(r"<script>alert(\(1\))?</script>", shown), path
            assert page.locator("img, a[href^=javascript], body script").count() == 0, path
        page.goto(f"{root}/authority/1")
        assert json.loads(page.text_content("script[type='application/ld+json']"))["name"] == NAME
        page.get_by_role("combobox").fill("script")
        expect(page.get_by_role("option").first).to_contain_text(NAME)
