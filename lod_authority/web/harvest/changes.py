"""The change feed of Entity Metadata Management 1.0, oldest first."""

from typing import Any

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from lod_authority.publish.dumps import file_name
from lod_authority.rdf.nodes import record_iri, scheme_iri
from lod_authority.rdf.resources import expand
from lod_authority.store.changes import Change
from lod_authority.web.negotiation import as_json, negotiate
from lod_authority.web.stores import current_store, settings_of

blueprint = Blueprint("changes", __name__)
_PAGE = 500  # harvesters keep the addresses of pages, so this never changes
_CONTEXT = ["https://www.w3.org/ns/activitystreams", "https://emm-spec.org/1.0/context.json"]
_SUMMARIES = {
    "Add": "In the first load",
    "Create": "New",
    "Update": "Changed",
    "Deprecate": "Merged into the record that its URI redirects to",
    "Delete": "Withdrawn",
}


def page_with(base: str, position: int) -> str:
    return f"{base}/changes/{_number(position)}"


@blueprint.get("/changes")
def feed() -> Response:
    with current_store() as store:
        base, position, dump = (
            store.base_uri(),
            store.changes.position(),
            store.derived.latest("dump"),
        )
    collection = {
        "id": f"{base}/changes",
        "type": "OrderedCollection",
        "summary": f"{settings_of().title}: changes, oldest first",
        "totalItems": position,
        "first": _link(base, 1),
        "last": _link(base, _number(position)),
    }
    return _reply(collection | ({"url": f"{base}/dumps/{file_name('nt')}"} if dump else {}))


@blueprint.get("/changes/<int:number>")
def page(number: int) -> Response:
    with current_store() as store:
        base, last = store.base_uri(), _number(store.changes.position())
        if not 1 <= number <= last:
            raise NotFound(f"The feed has the pages 1 to {last}.")
        changes = store.changes.between((number - 1) * _PAGE, number * _PAGE)
    neighbours = {"prev": number - 1, "next": number + 1}
    return _reply(
        {
            **_link(base, number),
            "partOf": {"id": f"{base}/changes", "type": "OrderedCollection"},
            **{name: _link(base, to) for name, to in neighbours.items() if 1 <= to <= last},
            "totalItems": len(changes),
            "orderedItems": [_activity(base, change) for change in changes],
        }
    )


def _number(position: int) -> int:
    return max(position - 1, 0) // _PAGE + 1


def _link(base: str, number: int) -> dict[str, str]:
    return {"id": f"{base}/changes/{number}", "type": "OrderedCollectionPage"}


def _activity(base: str, change: Change) -> dict[str, Any]:
    """With no heading, since a page is never altered and a name may become secret."""
    iri, kind = (scheme_iri, "ConceptScheme") if change.is_scheme else (record_iri, "Concept")
    return {
        "id": f"{page_with(base, change.position)}#{change.position}",
        "type": change.activity,
        "summary": _SUMMARIES[change.activity],
        "published": change.published,
        "position": change.position,
        "partOf": page_with(base, change.position),
        "object": {
            "id": iri(base, change.subject),
            "type": expand(f"skos:{kind}"),
            "updated": change.time,
        },
    }


def _reply(document: dict[str, Any]) -> Response:
    return as_json({"@context": _CONTEXT, **document}, negotiate(("jsonld", "activity")))
