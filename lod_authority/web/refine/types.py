"""The service's types, which are the kinds of entity."""

from typing import Any

from lod_authority.model.entity import Entity, Kind
from lod_authority.web.pages.filters import label, life

# Each kind's name, and the broader type that includes it.
_TYPES: dict[Kind, tuple[str, Kind | None]] = {
    "person": ("Person", None),
    "body": ("Corporate body", None),
    "family": ("Family", None),
    "place": ("Place", None),
    "work": ("Work", None),
    "meeting": ("Meeting", "body"),
    "jurisdiction": ("Jurisdiction", "body"),
    "fictional": ("Fictional figure", "person"),
    "joint-pseudonym": ("Joint pseudonym", "person"),
    "expression": ("Expression", "work"),
    "subject": ("Name with subject subdivisions", None),
}


def type_of(kind: Kind) -> dict[str, Any]:
    name, broader = _TYPES[kind]
    return {"id": kind, "name": name} | ({"broader": [type_of(broader)]} if broader else {})


def all_types() -> list[dict[str, Any]]:
    return list(map(type_of, _TYPES))


def kinds_of(type_id: str) -> set[Kind]:
    """A jurisdiction is asked for as a place too."""
    kinds = {kind for kind, (_, broader) in _TYPES.items() if type_id in (kind, broader)}
    return kinds | {"jurisdiction"} if type_id == "place" else kinds


def summary(entity: Entity) -> dict[str, Any]:
    """What every list of entities has of one. The description tells namesakes apart."""
    about = [fact.value for fact in entity.facts if fact.name in ("occupation", "category")]
    parts = [life(entity.dates), ", ".join(about[:3])]
    description = "; ".join(filter(None, parts)) or label(entity.kind, "kind")
    return {"id": entity.id, "name": entity.heading.text, "description": description}
