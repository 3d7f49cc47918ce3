"""A whole search as a table or as RDF, written while it is sent."""

import io
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack

from flask import Response, current_app, request
from werkzeug.exceptions import ServiceUnavailable

from lod_authority.formats.tables.spreadsheet import write_rows, write_table
from lod_authority.lookup.facets import FacetIndex, Selection
from lod_authority.lookup.search import all_found
from lod_authority.publish.documents import document, graph_of
from lod_authority.publish.table_rows import cells_of, header_of, listed
from lod_authority.rdf.writers import WRITERS
from lod_authority.store.reader import Published, Store, reading
from lod_authority.web.negotiation import MEDIA_TYPES, RDF_FORMATS
from lod_authority.web.selection import named_exactly
from lod_authority.work.workers import batched

DOWNLOADS = ("csv", *RDF_FORMATS)
AT_ONCE = 2  # in one process, so that its other threads are left for pages
_FACTS = ("birthplace", "deathplace", "country", "occupation", "gender")


def download(text: str, selection: Selection, suffix: str) -> Response:
    """It has a connection of its own, which sees one state of the store to the end."""
    stores = current_app.extensions["stores"]
    places = current_app.extensions.setdefault("downloads", threading.Semaphore(AT_ONCE))
    if not places.acquire(blocking=False):
        raise ServiceUnavailable("Other downloads are running. Try again soon.", retry_after=30)
    held = ExitStack()
    held.callback(places.release)

    def parts() -> Iterator[str]:
        with held, reading(stores.folder) as store:
            index = FacetIndex(store, stores.facets)
            rows = all_found(text, named_exactly(text, store), selection, index, store)
            records = filter(None, (store.published(store.id_at(row)) for row in rows))
            yield from _table(records, store) if suffix == "csv" else _graph(records, store, suffix)

    response = Response(parts(), mimetype=MEDIA_TYPES[suffix][0])
    response.call_on_close(held.close)  # also if the body is never asked for
    if request.method == "HEAD":
        held.close()
    response.headers["Content-Disposition"] = f'attachment; filename="search.{suffix}"'
    response.headers["X-Robots-Tag"] = "noindex"
    response.cache_control.no_cache = True
    return response


def _table(records: Iterable[Published], store: Store) -> Iterator[str]:
    """The columns of the export, and the facts by which a search is narrowed."""
    base, header = store.base_uri(), [*header_of(()), *_FACTS]

    def row(published: Published) -> list[str | None]:
        entity = published.entity
        facts = (store.entity(entity.person) if entity.person else entity).facts
        stated = {name: listed(f.value for f in facts if f.name == name) for name in _FACTS}
        return list(map((cells_of(published, base) | stated).get, header))

    write_table(header, (), text := io.StringIO())
    yield text.getvalue()
    for batch in batched(records, 200):
        write_rows(map(row, batch), text := io.StringIO())
        yield text.getvalue()


def _graph(records: Iterable[Published], store: Store, suffix: str) -> Iterator[str]:
    base = store.base_uri()
    nodes = graph_of((document(store, each, base) for each in records), base)
    return map("".join, batched(WRITERS[suffix](nodes), 500))
