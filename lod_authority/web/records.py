"""A record's URI."""

from flask import Blueprint, Response
from werkzeug.exceptions import Gone, NotFound

from lod_authority.api.marc_records import marc21_of
from lod_authority.formats.marc_output import marcxml
from lod_authority.rdf.graph import entity_graph
from lod_authority.rdf.nodes import record_iri
from lod_authority.rdf.writers import WRITERS
from lod_authority.web.negotiation import RECORD_FORMATS, negotiate, represent
from lod_authority.web.pages import record_page
from lod_authority.web.stores import current_store

blueprint = Blueprint("records", __name__)


class Withdrawn(Gone):
    def __init__(self, successors: list[str]) -> None:
        super().__init__("This record has been withdrawn, and its identifier is not used again.")
        self.successors = successors


@blueprint.get("/authority/<path:name>")
def record(name: str) -> Response:
    stem, dot, suffix = name.rpartition(".")
    record_id, asked = (stem, suffix) if dot and suffix in RECORD_FORMATS else (name, None)
    with current_store() as store:
        base, published = store.base_uri(), store.published(record_id)
        if not published:
            if store.is_live(record_id) is None:
                raise NotFound("No record has this identifier.")
            return _ended([record_iri(base, heir) for heir in store.successors(record_id)], asked)
        chosen = asked or negotiate(RECORD_FORMATS)
        marc = [marc21_of(store, published)] if chosen == "marcxml" else []
    if marc:
        body = "".join(marcxml(marc))
    elif chosen == "html":
        body = record_page(published, base)
    else:
        body = "".join(WRITERS[chosen](entity_graph(published.entity, base, published.targets)))
    response = represent(body, chosen, negotiated=not asked)
    response.headers["Content-Location"] = f"{record_iri(base, record_id)}.{chosen}"
    return response


def _ended(successors: list[str], suffix: str | None) -> Response:
    """One successor stands for the record; of several, none does."""
    if len(successors) != 1:
        raise Withdrawn(successors)
    location = successors[0] + (f".{suffix}" if suffix else "")
    return Response(f"Moved to {location}\n", 301, {"Location": location}, mimetype="text/plain")
