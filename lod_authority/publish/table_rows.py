"""A store as a table, with a row for each live record."""

import json
from collections.abc import Iterable, Iterator, Sequence

from lod_authority.rdf.nodes import record_iri
from lod_authority.store.reader import Published

_FACTS = ("birth", "death", "start", "end")
_REGISTRIES = ("viaf", "isni", "wikidata")


def header_of(schemes: Sequence[str]) -> list[str]:
    own = ("id", "uri", "kind", "heading", "variants", "see also", *_FACTS, *_REGISTRIES, "review")
    return [*own, *(f"heading in {scheme}" for scheme in schemes)]


def rows_of(
    records: Iterable[Published], base: str, schemes: Sequence[str]
) -> Iterator[list[str | None]]:
    for published in records:
        entity, targets = published.entity, published.targets
        headings = {concept.scheme: concept.heading.text for concept in entity.concepts}
        related = (
            targets[at].heading if at in targets else link.heading
            for at, link in enumerate(entity.links)
        )
        yield [
            entity.id,
            record_iri(base, entity.id),
            entity.kind,
            entity.heading.text,
            _listed(variant.text for variant in entity.concepts[0].variants),
            _listed(related),
            *map(entity.fact, _FACTS),
            *(_listed(entity.numbers(registry)) for registry in _REGISTRIES),
            _listed(entity.concepts[0].review),
            *map(headings.get, schemes),
        ]


def _listed(texts: Iterable[str | None]) -> str:
    """As JSON where a member holds a sign of the notation for lists, so that it reads back."""
    members = list(dict.fromkeys(filter(None, texts)))
    if any("|" in member or "{" in member or "}" in member for member in members):
        return json.dumps(members, ensure_ascii=False)
    return " | ".join(members)
