"""A record's history: when it changed, and what. Old values are not shown, but for headings."""

from collections.abc import Callable, Iterator
from typing import Any

from flask import Blueprint, Response
from werkzeug.exceptions import NotFound

from lod_authority.model.entity import Entity
from lod_authority.rdf.nodes import record_iri
from lod_authority.rdf.terms import DATE_FACTS
from lod_authority.store.reader import Store
from lod_authority.web.negotiation import page_or_json
from lod_authority.web.pages.language import N_
from lod_authority.web.stores import current_store

blueprint = Blueprint("history", __name__)
_EVENTS = {
    "Add": "created",
    "Create": "created",
    "Update": "updated",
    "Deprecate": "merged",
    "Delete": "withdrawn",
}
_PARTS: dict[str, Callable[[Entity], object]] = {
    "heading": lambda e: [concept.heading.text for concept in e.concepts],
    "kind": lambda e: e.kind,
    "variants": lambda e: {n.text for c in e.concepts for n in (*c.variants, *e.names)},
    "dates": lambda e: {fact for fact in e.facts if fact.name in DATE_FACTS},
    "facts": lambda e: {fact for fact in e.facts if fact.name not in DATE_FACTS},
    "identifiers": lambda e: set(e.identifiers),
    "references": lambda e: set(e.links),
    "merged records": lambda e: e.replaces,
}


@blueprint.get("/history/<path:record_id>")
def history(record_id: str) -> Response:
    with current_store() as store:
        if not (events := list(_events(record_id, store))):
            raise NotFound(N_("No record has this identifier."))
        base = store.base_uri()
        data = {
            "id": record_id,
            "uri": record_iri(base, record_id),
            "created": events[0]["time"],
            "modified": events[-1]["time"],
            "successors": [record_iri(base, each) for each in store.successors(record_id)],
            "events": events,
        }
    return page_or_json("history.html", data)


def _events(record_id: str, store: Store) -> Iterator[dict[str, Any]]:
    """Of a record that has ended, only the times: its name may be why it has."""
    live = store.is_live(record_id)
    versions = store.history.of(record_id) if live else []
    entities = [*(each.entity for each in versions), store.entity(record_id) if live else None]
    at, was_live = 0, None
    for change in store.changes.of(record_id):
        before = entities[at]
        while at < len(versions) and (versions[at].change or 0) <= change.position:
            at += 1
        after, event = entities[at], _EVENTS[change.activity]
        yield {
            "time": change.time,
            "event": "restored" if event == "created" and was_live else event,
            "heading": after.heading.text if after else None,
            "changed": [
                name for name, of in _PARTS.items() if before and after and of(before) != of(after)
            ],
        }
        was_live = was_live or event == "created"
