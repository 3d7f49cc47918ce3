"""A store as a table, with a row for each live record."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from lod_authority.rdf.nodes import record_iri
from lod_authority.store.reader import Published

HEADING_IN = "heading in "  # and the name of a scheme
_FACTS = ("birth", "death", "start", "end")
_REGISTRIES = ("viaf", "isni", "wikidata")


def header_of(schemes: Sequence[str]) -> list[str]:
    own = ("id", "uri", "kind", "heading", "variants", "see also", *_FACTS, *_REGISTRIES, "review")
    return [*own, *(HEADING_IN + scheme for scheme in schemes)]


def rows_of(
    records: Iterable[Published], base: str, schemes: Sequence[str]
) -> Iterator[list[str | None]]:
    header = header_of(schemes)
    return (list(map(cells_of(published, base).get, header)) for published in records)


def cells_of(published: Published, base: str) -> dict[str, str | None]:
    """By header. A build compares an exported row with them, to find what was edited."""
    entity, targets = published.entity, published.targets
    related = (
        targets[at].heading if at in targets else link.heading
        for at, link in enumerate(entity.links)
    )
    return {
        "id": entity.id,
        "uri": record_iri(base, entity.id),
        "kind": entity.kind,
        "heading": entity.heading.text,
        "variants": listed(variant.text for variant in entity.concepts[0].variants),
        "see also": listed(related),
        **{name: entity.fact(name) for name in _FACTS},
        **{registry: listed(entity.numbers(registry)) for registry in _REGISTRIES},
        "review": listed(entity.concepts[0].review),
        **{HEADING_IN + each.scheme.lower(): each.heading.text for each in entity.concepts},
        **{HEADING_IN + each.scheme: each.heading.text for each in entity.concepts},
    }


def members_of(cell: str) -> list[str]:
    """A cell read back, whether it has one text or a list."""
    if cell.startswith('["'):
        with suppress(ValueError):
            return list(map(str, json.loads(cell)))
    return list(filter(None, (" ".join(part.split()) for part in re.split(r"[|\n]", cell))))


def listed(texts: Iterable[str | None]) -> str:
    """As JSON where a member holds a sign of the notation for lists, so that it reads back."""
    members = list(dict.fromkeys(filter(None, texts)))
    if any("|" in member or "{" in member or "}" in member for member in members):
        return json.dumps(members, ensure_ascii=False)
    return " | ".join(members)
