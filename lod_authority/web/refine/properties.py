"""The properties that a user can add as columns (data extension)."""

import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from lod_authority.matcher.store_pool import GROUPS, stored_bearer
from lod_authority.model.identifiers import REGISTRIES, as_registered
from lod_authority.rdf.nodes import record_iri
from lod_authority.store.reader import Published, Store

Cells = list[dict[str, str]]
_DATES = re.compile(r", [^,()]*[0-9]{2}[^,()]*| \([^()]*[0-9]{2}[^()]*\)")


class Property(NamedTuple):
    name: str
    cells: Callable[[Published], Cells]
    only_for: str | None = None  # the type for which it is proposed; by default all


def properties_of(store: Store) -> dict[str, Property]:
    base = store.base_uri()
    return {
        "heading": Property("Heading", lambda p: _texts([p.entity.heading.text])),
        **{f"heading.{scheme}": _heading_in(scheme) for scheme in store.schemes()},
        "birth": _fact("birth", "Date of birth", "person"),
        "death": _fact("death", "Date of death", "person"),
        "start": _fact("start", "Date of establishment", "body"),
        "end": _fact("end", "Date of termination", "body"),
        **{registry: _number(registry, store) for registry in REGISTRIES},
        "uri": Property("URI", lambda p: _texts([record_iri(base, p.entity.id)])),
        "variant": Property("Variant", _variants),
        "occupation": _fact("occupation", "Occupation", "person"),
        "gender": _fact("gender", "Gender", "person"),
        "country": _fact("country", "Country"),
        "birth_place": _fact("birthplace", "Place of birth", "person"),
        "death_place": _fact("deathplace", "Place of death", "person"),
        "url": _fact("url", "Web page"),
        "image": _fact("image", "Image"),
        "works": _fact("work", "Works"),
        "related": Property("See also", _related),
    }


def extension(store: Store, ids: list[str], asked: list[str]) -> dict[str, Any]:
    """An unknown id or property has empty cells. A replaced record answers with its successor's."""
    known = properties_of(store)
    rows = {}
    for record_id in ids:
        published = store.published(store.current(record_id) or record_id)
        rows[record_id] = {
            each: known[each].cells(published) if published and each in known else []
            for each in asked
        }
    meta = [{"id": each, "name": known[each].name if each in known else each} for each in asked]
    return {"meta": meta, "rows": rows}


def _texts(texts: Iterable[str]) -> Cells:
    return [{"str": text} for text in dict.fromkeys(texts)]


def _fact(fact: str, name: str, only_for: str | None = None) -> Property:
    return Property(
        name, lambda p: _texts(f.value for f in p.entity.facts if f.name == fact), only_for
    )


def _number(registry: str, store: Store) -> Property:
    """A national library's record has that library's number as its own id."""

    def cells(published: Published) -> Cells:
        compared = stored_bearer(store, published.entity).identifiers
        numbers = [*published.entity.identifiers, *(as_registered(*each) for each in compared)]
        return _texts(value for name, value in numbers if name == registry)

    return Property(REGISTRIES[registry].label, cells)


def _heading_in(scheme: str) -> Property:
    return Property(
        f"Heading in {scheme}",
        lambda p: _texts(c.heading.text for c in p.entity.concepts if c.scheme == scheme),
    )


def _variants(published: Published) -> Cells:
    """Each name once, though every profile adds the dates in its own way."""
    entity = published.entity
    names: dict[str, str] = {}
    for text in (variant.text for each in entity.concepts for variant in each.variants):
        names.setdefault(_DATES.sub("", text) if GROUPS[entity.kind] == "person" else text, text)
    return _texts(names.values())


def _related(published: Published) -> Cells:
    targets = dict.fromkeys(published.targets.values())
    return [{"id": target.id, "name": target.heading} for target in targets]
