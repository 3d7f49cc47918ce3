"""Searching, and the list from A to Z."""

from typing import Any

from flask import Blueprint, Response, request
from werkzeug.exceptions import BadRequest, NotFound

from lod_authority.lookup.facets import Selection
from lod_authority.lookup.search import search
from lod_authority.model.entity import Entity
from lod_authority.model.text import tidy
from lod_authority.rdf.nodes import record_iri
from lod_authority.store.reader import Store
from lod_authority.web.downloads import DOWNLOADS, download
from lod_authority.web.negotiation import accepted, asked_for, page_or_json, redirect_to
from lod_authority.web.pages import facets
from lod_authority.web.pages.filters import at_page
from lod_authority.web.pages.language import N_
from lod_authority.web.selection import asked_number, asked_selection, asked_text, named_exactly
from lod_authority.web.stores import current_store, facet_index

blueprint = Blueprint("search", __name__)
_NO_FACETS = N_(
    "This file cannot be searched in that way until its owner has run “lod-authority refresh”."
)
_MOST_ON_A_PAGE = 200


@blueprint.get("/search")
def results() -> Response:
    text, selection, page = asked_text(), asked_selection(), _page(20)
    if suffix := request.args.get("format"):
        asked_for(("json", "html", *DOWNLOADS))
    elif not accepted(("json", "html")):  # a client that takes a page of results gets one
        suffix = accepted(tuple(DOWNLOADS))
    with current_store() as store:
        index = facet_index(store)
        if not set(selection.chosen) <= set(index.names):
            raise BadRequest(_NO_FACETS)
        if suffix in DOWNLOADS:
            response = download(text, selection, suffix)
            response.vary.add("Accept")
            return response
        exact = named_exactly(text, store)
        if len(exact) == 1 and _wants_the_record(selection):
            response = redirect_to(record_iri(request.script_root, exact[0]), 303)
            response.vary.add("Accept")
            return response
        total, hits, tallies = search(text, exact, selection, page, index, store)
        found = [
            _summary(entity, store) | {"match": match if text else None, "variant": variant}
            for entity, match, variant in hits
        ]
        data = {"q": text, **_paged(total, page, found, store)}
    data["facets"] = facets.described(tallies, selection)
    shown = {"selection": selection, "facets": facets, "last": _last(total, page)}
    return page_or_json("search.html", data, **shown)


@blueprint.get("/browse")
def browse() -> Response:
    page = _page(100)
    with current_store() as store:
        letters = facet_index(store).letters()
        asked = tidy(request.args.get("letter", "")).capitalize()
        letter = asked or next(filter(str.isalpha, letters), next(iter(letters), ""))
        if asked and asked not in letters:
            raise NotFound(N_("No heading files under this letter."))
        entities = (store.entity(store.id_at(row)) for row in store.listing.under(letter, page))
        data = {
            "language": (store.setting("filing") or "").partition(" ")[0],
            "letters": [{"letter": each, "total": total} for each, total in letters.items()],
            "letter": letter,
            **_paged(letters.get(letter, 0), page, [_summary(e, store) for e in entities], store),
        }
    return page_or_json("browse.html", data, last=_last(letters.get(letter, 0), page))


def _wants_the_record(selection: Selection) -> bool:
    """Not a program that has asked for JSON by name, nor whoever is working through a list."""
    named = "format" in request.args or "json" in request.headers.get("Accept", "").lower()
    wants_json = asked_for(("json", "html")) == "json" and named
    browsing = selection != Selection() or "page" in request.args
    return not (wants_json or browsing or request.args.get("redirect") == "no")


def _page(usual: int) -> slice:
    number = asked_number("page", 1, 10**8) or 1
    size = asked_number("limit", 1, _MOST_ON_A_PAGE) or usual
    return slice((number - 1) * size, number * size)


def _last(total: int, page: slice) -> int:
    return int(-(-total // (page.stop - page.start)))


def _paged(total: int, page: slice, found: list[dict[str, Any]], store: Store) -> dict[str, Any]:
    number = page.stop // (page.stop - page.start)

    def link(to: int) -> str:
        return f"{store.base_uri()}{request.path}{at_page(to)}"

    return {
        "total": total,
        "page": number,
        "previous": link(number - 1) if number > 1 else None,
        "next": link(number + 1) if page.stop < total else None,
        "results": found,
    }


def _summary(entity: Entity, store: Store) -> dict[str, Any]:
    bearer = store.entity(entity.person) if entity.person else entity
    start, end = bearer.dates
    return {
        "id": entity.id,
        "uri": record_iri(store.base_uri(), entity.id),
        "heading": entity.heading.text,
        "kind": entity.kind,
        "start": start,
        "end": end,
        "about": [f.value for f in bearer.facts if f.name in ("occupation", "category")][:3],
    }
