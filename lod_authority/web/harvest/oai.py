"""OAI-PMH 2.0. A record's identifier is its URI, and its set is its kind."""

from collections.abc import Callable, Iterator, Mapping
from urllib.parse import unquote
from xml.sax.saxutils import escape, quoteattr

from flask import Blueprint, Response, request

from lod_authority.model.entity import KINDS
from lod_authority.rdf.nodes import record_iri
from lod_authority.store.database import now, to_the_second
from lod_authority.store.listing import Header
from lod_authority.store.reader import Store
from lod_authority.web.harvest.oai_formats import FORMATS, OAI, located
from lod_authority.web.harvest.oai_requests import OaiError, arguments_of, checked_prefix, place_of
from lod_authority.web.stores import current_store, settings_of

blueprint = Blueprint("oai", __name__)
_PAGE = 200
_NOBODY = "nobody@example.invalid"  # the protocol demands an address
_Arguments = dict[str, str]


@blueprint.route("/oai", methods=["GET", "POST"])
def endpoint() -> Response:
    arguments: _Arguments = {}
    time = now()  # before the store is read, so that a harvest from this time on misses nothing
    with current_store() as store:
        try:
            arguments = arguments_of(request.values)
            verb = arguments["verb"]
            body = f"<{verb}>\n{''.join(_ANSWERS[verb](arguments, store))}</{verb}>\n"
        except OaiError as error:
            body = _element("error", str(error), code=error.code)
        head = _element("responseDate", time) + _element("request", _address(store), **arguments)
    root = f'<OAI-PMH xmlns="{OAI}"{located(OAI, f"{OAI}OAI-PMH.xsd")}>'
    text = f'<?xml version="1.0" encoding="UTF-8"?>\n{root}\n{head}{body}</OAI-PMH>\n'
    return Response(text, mimetype="text/xml")


def _identify(arguments: _Arguments, store: Store) -> Iterator[str]:
    site = settings_of()
    yield _element("repositoryName", site.title)
    yield _element("baseURL", _address(store))
    yield _element("protocolVersion", "2.0")
    yield _element("adminEmail", site.contact or _NOBODY)
    yield _element("earliestDatestamp", to_the_second(store.changes.published(1) or now()))
    yield _element("deletedRecord", "persistent")
    yield _element("granularity", "YYYY-MM-DDThh:mm:ssZ")


def _formats(arguments: _Arguments, store: Store) -> Iterator[str]:
    if "identifier" in arguments:
        _header_of(arguments["identifier"], store)
    for prefix, each in FORMATS.items():
        parts = {
            "metadataPrefix": prefix,
            "schema": each.schema,
            "metadataNamespace": each.namespace,
        }
        yield _group("metadataFormat", parts)


def _sets(arguments: _Arguments, store: Store) -> Iterator[str]:
    if "resumptionToken" in arguments:
        raise OaiError("badResumptionToken", "The sets come in one answer.")
    for kind in KINDS:
        yield _group("set", {"setSpec": kind, "setName": kind.replace("-", " ").capitalize()})


def _get(arguments: _Arguments, store: Store) -> Iterator[str]:
    prefix = checked_prefix(arguments["metadataPrefix"])
    yield _record(_header_of(arguments["identifier"], store), prefix, store)


def _list(arguments: _Arguments, store: Store) -> Iterator[str]:
    place = place_of(arguments, store)
    found = store.listing.headers(place.after, place.last, place.kind or None, _PAGE + 1)
    if not found:
        raise OaiError("noRecordsMatch", "No record is in this set and has changed in this time.")
    page, more = found[:_PAGE], found[_PAGE:]
    for header in page:
        whole = arguments["verb"] == "ListRecords"
        yield _record(header, place.prefix, store) if whole else _header(header, store)
    if more or place.cursor:
        rest = place._replace(after=page[-1].change, cursor=place.cursor + len(page))
        size = max(place.size, place.cursor + len(found))
        token = rest.token if more else ""
        yield _element("resumptionToken", token, completeListSize=size, cursor=place.cursor)


def _header_of(identifier: str, store: Store) -> Header:
    record_id = identifier.removeprefix(record_iri(store.base_uri(), ""))
    if record_id != identifier and (header := store.listing.header(unquote(record_id))):
        return header
    raise OaiError("idDoesNotExist", "No record has this URI.")


def _record(header: Header, prefix: str, store: Store) -> str:
    published = store.published(header.id)
    metadata = published and f"<metadata>\n{FORMATS[prefix].write(store, published)}</metadata>\n"
    return f"<record>\n{_header(header, store)}{metadata or ''}</record>\n"


def _header(header: Header, store: Store) -> str:
    parts = {
        "identifier": record_iri(store.base_uri(), header.id),
        "datestamp": to_the_second(header.published),
        "setSpec": header.kind,
    }
    return _group("header", parts, "" if header.live else ' status="deleted"')


def _address(store: Store) -> str:
    return f"{store.base_uri()}/oai"


def _group(name: str, parts: Mapping[str, str | None], attributes: str = "") -> str:
    elements = "".join(_element(part, text) for part, text in parts.items() if text)
    return f"<{name}{attributes}>\n{elements}</{name}>\n"


def _element(name: str, text: str, /, **attributes: object) -> str:
    written = "".join(f" {key}={quoteattr(str(value))}" for key, value in attributes.items())
    return f"<{name}{written}>{escape(text)}</{name}>\n"


_ANSWERS: dict[str, Callable[[_Arguments, Store], Iterator[str]]] = {
    "Identify": _identify,
    "ListMetadataFormats": _formats,
    "ListSets": _sets,
    "GetRecord": _get,
    "ListIdentifiers": _list,
    "ListRecords": _list,
}
