"""The OpenAPI description, spelt out from the short table in openapi.toml."""

import re
import tomllib
from functools import cache
from http import HTTPStatus
from importlib.metadata import version
from pathlib import Path
from typing import Any

from lod_authority.model.entity import KINDS
from lod_authority.model.identifiers import REGISTRIES
from lod_authority.web.negotiation import MEDIA_TYPES
from lod_authority.work.settings import ServerSettings

_CHOICES = {"kinds": KINDS, "registries": tuple(REGISTRIES)}


def description(base: str, site: ServerSettings) -> dict[str, Any]:
    info: dict[str, Any] = {"title": site.title, "version": version("lod-authority")}
    info |= {"description": site.description} if site.description else {}
    info |= {"contact": {"email": site.contact}} if site.contact else {}
    return {"openapi": "3.1.0", "info": info, "servers": [{"url": base}], **_routes()}


@cache
def _routes() -> dict[str, Any]:
    table = tomllib.loads(Path(__file__).with_name("openapi.toml").read_text("utf-8"))
    schemas = {
        name: {
            "type": "object",
            "properties": {key.rstrip("?"): _schema(kind) for key, kind in members.items()},
            "required": [key for key in members if not key.endswith("?")],
        }
        for name, members in table.pop("schemas").items()
    }
    paths = {path: _operations(path, route) for path, route in table.items()}
    return {"paths": paths, "components": {"schemas": schemas}}


def _operations(path: str, route: dict[str, Any]) -> dict[str, Any]:
    parameters = [
        {
            "name": name,
            "in": "path" if f"{{{name}}}" in path else "query",
            "required": f"{{{name}}}" in path,
            "description": meaning,
            "schema": _schema(kind),
        }
        for name, (kind, meaning) in route.get("takes", {}).items()
    ]
    content = {
        _media_type(name): {"schema": _schema(route["schema"])}
        if "json" in name and "/ld+" not in name and "schema" in route
        else {}
        for name in route["gives"].split()
    }
    problem = {"application/problem+json": {"schema": _schema("Problem")}, "text/html": {}}
    responses: dict[str, Any] = {"200": {"description": "OK", "content": content}}
    for status in sorted({*route.get("statuses", ()), 413, 414, 503}):
        responses[str(status)] = {"description": HTTPStatus(status).phrase}
        responses[str(status)] |= {"content": problem} if status >= 400 else {}
    name = "_".join(re.findall("[a-z0-9]+", path.lower())) or "home"
    common = {"summary": route["summary"], "responses": responses}
    operations = {"get": {"operationId": f"get_{name}", "parameters": parameters, **common}}
    if "post" in route:
        form = {
            "type": "object",
            "properties": {each["name"]: each["schema"] for each in parameters},
        }
        bodies = {"application/x-www-form-urlencoded": {"schema": form}}
        bodies |= {
            kind: {"schema": _schema("object" if "json" in kind else "string")}
            for kind in route["post"]
        }
        operations["post"] = {
            "operationId": f"post_{name}",
            "requestBody": {"content": bodies},
            **common,
        }
    return operations


def _media_type(name: str) -> str:
    return MEDIA_TYPES[name][0] if name in MEDIA_TYPES else name


def _schema(kind: str) -> dict[str, Any]:
    if kind.endswith("[]"):
        return {"type": "array", "items": _schema(kind[:-2])}
    if kind.endswith("?"):
        return {"type": [kind[:-1], "null"]}
    if "|" in kind or kind in _CHOICES:
        return {"type": "string", "enum": list(_CHOICES.get(kind) or kind.split("|"))}
    return {"$ref": f"#/components/schemas/{kind}"} if kind[0].isupper() else {"type": kind}
