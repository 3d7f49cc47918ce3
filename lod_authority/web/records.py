"""A record's URI."""

from datetime import datetime

from flask import Blueprint, Response
from werkzeug.exceptions import Gone, NotFound

from lod_authority.formats.marc.syntax.output import marcxml
from lod_authority.publish.documents import document
from lod_authority.publish.marc_records import marc21_of
from lod_authority.rdf.nodes import record_iri
from lod_authority.rdf.writers import WRITERS
from lod_authority.store.reader import Store
from lod_authority.web.negotiation import RECORD_FORMATS, negotiate, redirect_to, represent
from lod_authority.web.pages.language import N_
from lod_authority.web.pages.record import record_page
from lod_authority.web.stores import current_store

blueprint = Blueprint("records", __name__)


class Withdrawn(Gone):
    def __init__(self, record_id: str, store: Store) -> None:
        super().__init__(
            N_("This record has been withdrawn, and its identifier is not used again.")
        )
        heirs = store.successors(record_id)
        self.members = {"successors": [record_iri(store.base_uri(), heir) for heir in heirs]}
        self.shown = {"ended": record_id, "heirs": list(map(store.entity, heirs))}


@blueprint.get("/authority/<path:name>")
def record(name: str) -> Response:
    stem, dot, suffix = name.rpartition(".")
    record_id, asked = (stem, suffix) if dot and suffix in RECORD_FORMATS else (name, None)
    with current_store() as store:
        base, published = store.base_uri(), store.published(record_id)
        if not published:
            if store.is_live(record_id) is None:
                raise NotFound(N_("No record has this identifier."))
            if heir := store.current(record_id):
                return redirect_to(record_iri(base, heir) + (f".{asked}" if asked else ""), 301)
            raise Withdrawn(record_id, store)
        chosen = asked or negotiate(RECORD_FORMATS)
        if chosen == "marcxml":
            body = "".join(marcxml([marc21_of(store, published)]))
        elif chosen == "html":
            body = record_page(published, store)
        else:
            body = "".join(WRITERS[chosen](document(store, published, base)))
    response = represent(body, chosen, negotiated=not asked)
    response.last_modified = datetime.fromisoformat(published.modified)
    response.headers["Content-Location"] = f"{record_iri(base, record_id)}.{chosen}"
    return response
