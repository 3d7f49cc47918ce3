"""The time that one reader waits for a page of a search with its facets, and for the home page."""

import random
from collections.abc import Callable
from typing import Any

import generate
import requests
from synthetic.headings import Heading

from harness.load import client, served
from harness.lookups import QUERIES, WARM_UP, natural, waits
from harness.workspace import Workspace

Facets = dict[str, Any]  # as a search for everything gives them


def _choices(name: Heading, facets: Facets, count: int) -> dict[str, str]:
    """A value is chosen as often as records have it."""
    draw = random.Random(name.number)
    offered = {facet: each["values"] for facet, each in facets.items() if each["values"]}
    return {
        facet: draw.choices(offered[facet], [v["count"] for v in offered[facet]])[0]["value"]
        for facet in draw.sample(sorted(offered), count)
    }


def _words(name: Heading, facets: Facets) -> dict[str, str]:
    """Half are whole names and half their first words. Half of each have a facet chosen."""
    words = natural(name) if name.number % 2 else name.name.split()[0]
    return {"q": words, "redirect": "no", **_choices(name, facets, name.number // 2 % 2)}


def _no_words(name: Heading, facets: Facets) -> dict[str, str]:
    return {"page": str(1 + name.number % 5), **_choices(name, facets, name.number % 4)}


PAGES: dict[str, tuple[str, Callable[[Heading, Facets], dict[str, str]]]] = {
    "a search by words, with facets": ("/search", _words),
    "a search by facets alone": ("/search", _no_words),
    "the home page": ("/", lambda name, facets: {}),
}


def searches(work: Workspace) -> None:
    for size in work.sizes:
        with served(work, size) as server, client() as session:
            facets = session.get(f"{server.url}/search?format=json", timeout=60).json()["facets"]
            for seed, (page, (path, ask)) in enumerate(PAGES.items()):
                asked = [
                    requests.Request(
                        "GET", server.url + path, {"Accept": "text/html"}, params=ask(name, facets)
                    )
                    for name in generate.samples(size, WARM_UP + QUERIES, seed)
                ]
                work.note(f"{page} {size}", waits(server, asked, 2 * work.seconds)[0])
