"""What pages tell search engines, which read schema.org and not LRM."""

import re
from typing import Any

from lod_authority.model.entity import Entity
from lod_authority.model.identifiers import REGISTRIES
from lod_authority.rdf.nodes import identifier_iri, record_iri
from lod_authority.work.settings import ServerSettings

_CONTEXT = {"@vocab": "https://schema.org/", "sameAs": {"@type": "@id"}, "url": {"@type": "@id"}}
# For each kind its class, and the properties of its first and last date.
_CLASSES = {
    "person": ("Person", "birthDate", "deathDate"),
    **dict.fromkeys(("body", "jurisdiction"), ("Organization", "foundingDate", "dissolutionDate")),
    **dict.fromkeys(("work", "expression"), ("CreativeWork", "dateCreated")),
    "meeting": ("Event", "startDate", "endDate"),
    "place": ("Place",),
}


def thing_description(entity: Entity, bearer: Entity, base: str) -> dict[str, Any]:
    """`bearer` has the facts, if the entity is a further identity."""
    kind, *date_keys = _CLASSES.get(entity.kind, ("Thing",))
    dates = zip(date_keys, bearer.dates, strict=False)
    # The ISNI in a work's record is its author's.
    own = [r for r in REGISTRIES if kind != "CreativeWork" or r not in ("isni", "orcid")]
    return _document(
        {
            "@id": f"{record_iri(base, bearer.id)}#about",
            "@type": kind,
            "name": entity.heading.text,
            "alternateName": [variant.text for variant in entity.concepts[0].variants],
            **{key: day for key, day in dates if re.fullmatch("[0-9]{4}(-[0-9]{2})*", day or "")},
            "description": bearer.fact("history") or bearer.fact("note"),
            "sameAs": [identifier_iri(r, value) for r, value in entity.identifiers if r in own],
            "url": record_iri(base, entity.id),
        }
    )


def dataset_description(base: str, site: ServerSettings) -> dict[str, Any]:
    return _document(
        {
            "@id": f"{base}/dataset",
            "@type": "Dataset",
            "name": site.title,
            "description": site.description,
            "publisher": site.publisher and {"@type": "Organization", "name": site.publisher},
            "license": site.licence,
            "url": f"{base}/",
        }
    )


def _document(members: dict[str, Any]) -> dict[str, Any]:
    return {"@context": _CONTEXT} | {key: value for key, value in members.items() if value}
