"""Retake the pictures of the README and the tutorial: `python -m scripts.make_pictures`.

It needs the extra `dev` and Chromium, and asks nothing but a stand-in for Wikidata on loopback.
"""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import expect, sync_playwright

import lod_authority
from tests.guides import ITEMS
from tests.linking.wikibase import Wikibase
from tests.support import BASE, COMMAND, ROOT, server
from tests.test_guides import retype
from tests.web.test_browser import BROWSER

DOCS = ROOT / "docs"
QUIET = ["--disable-background-networking", "--disable-component-update", "--no-proxy-server"]


def take(page, name, most=900):
    """The page down to the end of its content, or to `most` pixels."""
    page.wait_for_load_state("networkidle")
    box = page.get_by_role("main").bounding_box()
    height = min(most, box["y"] + box["height"])
    clip = {"x": 0, "y": 0, "width": page.viewport_size["width"], "height": height}
    page.screenshot(path=DOCS / f"{name}.png", full_page=True, clip=clip)


def sample(page, store):
    table = ROOT / "lod_authority" / "sample.csv"
    lod_authority.build(table, store, base_uri=BASE, profiles=("si-znacka", "hr-kam", "cz-nk"))
    with server(*COMMAND, "serve", "--store", store) as address:
        page.goto(f"{address}/authority/capek")
        take(page, "record", 1100)


def tutorial(page, folder):
    store, table = folder / "store", Path(shutil.copy(DOCS / "tutorial" / "names.csv", folder))
    main = page.get_by_role("main")

    def go(name):
        page.get_by_role("navigation").get_by_role("link", name=name).first.click()

    with server(*COMMAND, "desk", "--store", store, "--no-browser", "--by", "you") as address:
        page.goto(address)
        go("Import")
        page.locator("input[type=file]").set_input_files(table)
        expect(main).to_contain_text("Kosovel, Srečko")
        take(page, "tutorial/columns", 1000)

        retype(table, "1826", "1926")
        lod_authority.build(table, store, base_uri=BASE)
        with Wikibase(ITEMS) as wikidata:
            lod_authority.link(store, source="wikidata", endpoint=wikidata.url, interval=0)
        go("Review")
        expect(main).to_contain_text("Maček, Ivan")
        take(page, "tutorial/heading")
        page.keyboard.press("a")
        expect(main.get_by_role("status")).to_contain_text("Maček, Ivan")
        go("Outside links")
        expect(main).to_contain_text("Zofka Kveder")
        take(page, "tutorial/link")

    title = ("--title", "Names of the town library")
    with server(*COMMAND, "serve", "--store", store, *title) as address:
        page.goto(f"{address}/authority/p2")
        take(page, "tutorial/record")


if __name__ == "__main__":
    with sync_playwright() as playwright, TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=BROWSER, args=QUIET)
        page = browser.new_page(viewport={"width": 1180, "height": 1000}, locale="en-GB")
        sample(page, Path(folder, "sample"))
        tutorial(page, Path(folder))
