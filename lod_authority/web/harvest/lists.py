"""Lists of addresses: BEACON for link resolvers, and sitemaps for search engines."""

from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote
from xml.sax.saxutils import escape

from flask import Blueprint, Response, current_app, request
from werkzeug.exceptions import BadRequest, NotFound

from lod_authority.model.identifiers import REGISTRIES
from lod_authority.rdf.nodes import record_iri
from lod_authority.store.database import now, to_the_second
from lod_authority.store.reader import reading
from lod_authority.web.negotiation import represent
from lod_authority.web.stores import current_store, settings_of
from lod_authority.work.settings import ServerSettings
from lod_authority.work.workers import batched

blueprint = Blueprint("lists", __name__)
_SITEMAP = 50_000  # the most that the protocol allows in one
_ENDLESS = ("search", "sparql?", "workbench?")


@blueprint.get("/beacon.txt")
def beacon() -> Response:
    if (registry := request.args.get("source", "viaf")) not in REGISTRIES:
        raise BadRequest(f"“source” is one of {', '.join(REGISTRIES)}.")
    lines = _beacon(current_app.extensions["stores"].folder, registry, settings_of())
    return Response(lines, mimetype="text/plain")


def _beacon(folder: Path, registry: str, site: ServerSettings) -> Iterator[str]:
    with reading(folder) as store:
        base = store.base_uri()
        # {ID} would escape an id for us, but one with a bar in it must be escaped to be in a line.
        escaped = store.has_id_with("|") or store.has_id_with("  ")
        meta = {
            "FORMAT": "BEACON",
            "PREFIX": REGISTRIES[registry].iri,
            "TARGET": f"{base}/authority/{{{'+' * escaped}ID}}",
            "NAME": site.title,
            "DESCRIPTION": site.description,
            "INSTITUTION": site.publisher,
            "CONTACT": site.contact,
            "HOMEPAGE": f"{base}/",
            "FEED": f"{base}/beacon.txt" + f"?source={registry}" * (registry != "viaf"),
            "TIMESTAMP": to_the_second(store.changes.published(store.changes.position()) or now()),
        }
        yield "".join(f"#{name}: {value}\n" for name, value in meta.items() if value) + "\n"
        links = store.listing.links(registry)
        for batch in batched(links, 5000):
            yield "".join(f"{n}||{quote(id_, safe='') if escaped else id_}\n" for n, id_ in batch)


@blueprint.get("/sitemap.xml")
def sitemap() -> Response:
    with current_store() as store:
        base, parts = store.base_uri(), -(-store.last_row() // _SITEMAP)
    if parts <= 1:
        return sitemap_part(1)
    addresses = (escape(f"{base}/sitemap-{number}.xml") for number in range(1, parts + 1))
    return _xml("sitemapindex", (f"<sitemap><loc>{each}</loc></sitemap>" for each in addresses))


@blueprint.get("/sitemap-<int:number>.xml")
def sitemap_part(number: int) -> Response:
    with current_store() as store:
        base, after = store.base_uri(), (number - 1) * _SITEMAP
        if not 0 <= after < max(store.last_row(), 1):
            raise NotFound("There is no such part of the sitemap.")
        records = store.listing.in_rows(after, after + _SITEMAP)
    urls = (
        f"<url><loc>{escape(record_iri(base, id_))}</loc><lastmod>{modified}</lastmod></url>"
        for id_, modified in records
    )
    return _xml("urlset", urls)


@blueprint.get("/robots.txt")
def robots() -> Response:
    with current_store() as store:
        base = store.base_uri()
    endless = (f"Disallow: {request.script_root}/{route}\n" for route in _ENDLESS)
    return represent(
        f"User-agent: *\n{''.join(endless)}Sitemap: {base}/sitemap.xml\n", "txt", False
    )


def _xml(root: str, entries: Iterator[str]) -> Response:
    start = f'<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">'
    lines = ('<?xml version="1.0" encoding="UTF-8"?>', start, *entries, f"</{root}>\n")
    return represent("\n".join(lines), "xml", negotiated=False)
