"""The service's routes."""

import json
import re
from html import escape
from importlib.metadata import version
from typing import Any
from urllib.parse import urlsplit

import msgspec
from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import BadRequest, NotFound, RequestEntityTooLarge

from lod_authority.matcher.store_pool import GROUPS, BatchPool, StorePool
from lod_authority.model.text import UNWRITABLE, fold, tidy
from lod_authority.rdf.resources import prefixes
from lod_authority.web.limits import TOO_DEEP, check_shape
from lod_authority.web.pages.language import N_
from lod_authority.web.refine.finding import suggested
from lod_authority.web.refine.properties import extension, properties_of
from lod_authority.web.refine.queries import answer
from lod_authority.web.refine.types import all_types, kinds_of, summary, type_of
from lod_authority.web.stores import counted_once, current_store, settings_of

blueprint = Blueprint("refine", __name__, url_prefix="/reconcile")
_BATCH = 100
_MOST_IDS = 1000
_PAGE = 10
_SYNONYMS = {
    "person": "people author human",
    "body": "organisation organization institution company",
    "meeting": "conference congress event",
    "birth": "born year",
    "death": "died year",
    "start": "founded year",
    "birth_place": "birthplace born town",
    "death_place": "deathplace died town",
    "url": "website homepage",
    "image": "picture portrait photo",
    "works": "title book",
}
_CALLBACK = re.compile(r"[A-Za-z_$][\w$.]{0,99}", re.ASCII)


class _Asked(msgspec.Struct):
    id: str


class _Extend(msgspec.Struct):
    ids: list[str]
    properties: list[_Asked]


@blueprint.route("/", methods=["GET", "POST"])
def service() -> Response:
    if "queries" in request.values:
        return _reply(_answers(_parameter("queries")))
    if "extend" in request.values:
        return _reply(_extended(_parameter("extend")))
    if request.method == "POST":
        raise BadRequest("Send a form with the field “queries” or “extend”.")
    return _reply(_manifest())


@blueprint.get("/suggest/entity")
def suggest_entity() -> Response:
    groups = sorted({str(GROUPS[kind]) for kind in kinds_of(request.args.get("type", ""))})
    with current_store() as store:
        found = _paged(suggested(_prefix(), groups, store, StorePool(store)), _PAGE)
        entities = list(map(store.entity, found))
    return _reply({"result": [summary(e) | {"notable": [type_of(e.kind)]} for e in entities]})


@blueprint.get("/suggest/type")
def suggest_type() -> Response:
    return _reply({"result": _fitting(all_types())})


@blueprint.get("/suggest/property")
def suggest_property() -> Response:
    return _reply({"result": _fitting(_all_properties())})


@blueprint.get("/properties")
def propose_properties() -> Response:
    asked, limit = request.args.get("type", ""), request.args.get("limit", type=int)
    groups = {GROUPS[kind] for kind in kinds_of(asked)}
    with current_store() as store:
        fitting = [
            {"id": key, "name": each.name}
            for key, each in properties_of(store).items()
            if not (groups and each.only_for) or each.only_for in groups
        ]
    limited = {} if limit is None else {"limit": limit}
    return _reply({"type": asked, "properties": fitting[: limit and max(limit, 0)], **limited})


@blueprint.get("/preview")
def preview() -> str:
    return _card("preview.html")


@blueprint.get("/flyout")
def flyout() -> Response:
    asked, of = request.args.get("id", ""), request.args.get("of")
    if of not in ("type", "property"):
        return _reply({"id": asked, "html": _card("card.html")})
    choices = all_types() if of == "type" else _all_properties()
    name = next((each["name"] for each in choices if each["id"] == asked), asked)
    return _reply({"id": asked, "html": f"<p><strong>{escape(name)}</strong></p>"})


def _all_properties() -> list[dict[str, Any]]:
    with current_store() as store:
        return [{"id": key, "name": each.name} for key, each in properties_of(store).items()]


def _manifest() -> dict[str, Any]:
    with current_store() as store:
        base = store.base_uri()
    # Behind a proxy only the base URI is sure to work; on a laptop only the address that was used.
    proxied = any(
        name.lower().startswith(("forwarded", "x-forwarded")) for name, _ in request.headers
    )
    root = (
        base if proxied or request.host == urlsplit(base).netloc else request.url_root.rstrip("/")
    )
    url = f"{root}/reconcile"
    suggest = {
        each: {"service_url": url, "service_path": f"/suggest/{each}"}
        for each in ("entity", "property", "type")
    }
    for each, service in suggest.items():  # OpenRefine asks for a flyout even where none is named
        service["flyout_service_path"] = "/flyout?id=${id}" + f"&of={each}" * (each != "entity")
    return {
        "versions": ["0.2"],
        "name": f"{settings_of().title} at {base.partition('://')[2]}",
        "identifierSpace": f"{base}/authority/",
        "schemaSpace": prefixes()["la"],
        "serviceVersion": f"lod-authority {version('lod-authority')}",
        "defaultTypes": [each for each in all_types() if "broader" not in each],
        "batchSize": _BATCH,
        "view": {"url": root + "/authority/{{id}}"},
        "preview": {"url": url + "/preview?id={{id}}", "width": 420, "height": 220},
        "suggest": suggest,
        "extend": {"propose_properties": {"service_url": url, "service_path": "/properties"}},
    }


def _answers(queries: object) -> dict[str, Any]:
    if not isinstance(queries, dict):
        raise BadRequest("“queries” must be an object with a query under each key.")
    if len(queries) > _BATCH:
        raise RequestEntityTooLarge(f"A batch may hold {_BATCH} queries.")
    with current_store() as store:
        pool = BatchPool(store, counted_once(store, "words", dict))
        return {key: answer(query, store, pool) for key, query in queries.items()}


def _extended(data: object) -> dict[str, Any]:
    try:
        asked = msgspec.convert(data, _Extend)
    except (msgspec.ValidationError, UnicodeError) as error:
        raise BadRequest(f"“extend” must have “ids” and “properties”: {error}.") from None
    if max(len(asked.ids), 10 * len(asked.properties)) > _MOST_IDS:
        raise RequestEntityTooLarge(
            f"Ask for at most {_MOST_IDS} ids and {_MOST_IDS // 10} properties."
        )
    if any(map(UNWRITABLE.search, asked.ids)):
        raise BadRequest("An id holds a character that no id can.")
    with current_store() as store:
        return extension(store, asked.ids, [each.id for each in asked.properties])


def _card(template: str) -> str:
    with current_store() as store:
        published = store.published(store.current(request.args.get("id", "")) or "")
    if not published:
        raise NotFound(N_("No record has this identifier."))
    return render_template(template, entity=published.entity, **summary(published.entity))


def _parameter(name: str) -> object:
    try:
        data = json.loads(request.values[name])
    except ValueError:
        raise BadRequest(f"“{name}” is not valid JSON.") from None
    except RecursionError:
        raise BadRequest(TOO_DEEP) from None
    check_shape(data)
    return data


def _prefix() -> str:
    return tidy(UNWRITABLE.sub(" ", request.args.get("prefix", "")[:1000]))


def _fitting(choices: list[dict[str, Any]]) -> list[dict[str, Any]]:
    prefix = fold(_prefix())
    found = [
        each
        for each in choices
        if prefix in fold(f"{each['id']} {each['name']} {_SYNONYMS.get(each['id'], '')}")
    ]
    return _paged(found, len(found))


def _paged(found: list[Any], size: int) -> list[Any]:
    return found[max(request.args.get("cursor", 0, type=int), 0) :][:size]


def _reply(document: dict[str, Any]) -> Response:
    """As JSONP if a callback is named, which older versions of OpenRefine need."""
    body, callback = json.dumps(document), request.values.get("callback")
    if callback is None:
        return Response(body, mimetype="application/json")
    if not _CALLBACK.fullmatch(callback):
        raise BadRequest("“callback” must be the name of a function.")
    return Response(f"/**/{callback}({body})", mimetype="text/javascript")
