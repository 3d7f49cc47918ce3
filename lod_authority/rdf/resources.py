"""The files in `shapes/` and `vocab/`."""

import json
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).parent.parent
# A wheel has the two folders inside the package; a checkout has them beside it.
_ROOT = _PACKAGE if (_PACKAGE / "shapes").is_dir() else _PACKAGE.parent


@cache
def shapes_turtle(view: str = "full") -> str:
    folder = _ROOT / "shapes"
    paths = sorted(folder.glob("*.ttl")) if view == "full" else [folder / "views" / f"{view}.ttl"]
    paths += [folder / "skos-core.ttl"] * (view == "skos")
    return "\n".join(path.read_text("utf-8") for path in paths)


@cache
def vocabulary_turtle() -> str:
    return (_ROOT / "vocab" / "lod-authority.ttl").read_text("utf-8")


@cache
def context_document() -> str:
    return (_ROOT / "vocab" / "context.jsonld").read_text("utf-8")


@cache
def context() -> dict[str, Any]:
    terms: dict[str, Any] = json.loads(context_document())["@context"]
    return terms


@cache
def prefixes() -> dict[str, str]:
    """The namespaces by prefix. The JSON-LD context is the one place that lists them."""
    return {
        term: iri
        for term, iri in context().items()
        if isinstance(iri, str) and iri.endswith(("/", "#"))
    }


@cache
def expand(term: str) -> str:
    prefix, _, name = term.partition(":")
    return prefixes()[prefix] + name
