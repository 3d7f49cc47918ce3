"""Pages for people."""

from urllib.parse import quote

from flask import Blueprint, Response, render_template, request

from lod_authority.model.identifiers import REGISTRIES
from lod_authority.rdf.nodes import identifier_iri, record_iri, slug
from lod_authority.store.reader import Published
from lod_authority.web.negotiation import represent
from lod_authority.web.stores import counted_once, current_store

blueprint = Blueprint("pages", __name__)
blueprint.add_app_template_filter(lambda text: quote(text, safe=""), "segment")
blueprint.add_app_template_filter(slug)
_PAGE = 200


@blueprint.get("/")
def home() -> Response:
    with current_store() as store:
        total = counted_once(store, "records", store.count)
        found = store.headings(request.args.get("after", ""), _PAGE + 1)
    after = found[_PAGE - 1][0] if len(found) > _PAGE else None
    page = render_template("home.html", total=total, records=found[:_PAGE], after=after)
    return represent(page, "html", negotiated=False)


def record_page(published: Published, base: str) -> str:
    entity = published.entity
    facts: dict[str, list[str]] = {}
    for fact in entity.facts:
        label = "UDC" if fact.name == "udc" else fact.name.replace("-", " ").capitalize()
        facts.setdefault(label, []).append(fact.value)
    return render_template(
        "record.html",
        entity=entity,
        created=published.created,
        modified=published.modified,
        targets=published.targets,
        iri=record_iri(base, entity.id),
        facts=facts,
        accepted={(link.registry, link.value): link for link in entity.accepted},
        credits=dict.fromkeys(
            filter(None, (REGISTRIES[e.registry].credit for e in entity.accepted))
        ),
        identifiers=[
            (name, value, identifier_iri(name, value)) for name, value in entity.identifiers
        ],
    )
