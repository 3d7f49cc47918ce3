"""Which id each identity of a person has, and whether a stored id is a draft's to take."""

from collections.abc import Callable

from lod_authority.ingest.placement import PREFIX_ADVICE, Site, mint
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import check_id
from lod_authority.model.likeness import has_same_name
from lod_authority.store.rows import Record

# How an identity is known again, the surest way first.
_RECOGNISERS: tuple[Callable[[Entity, Entity], bool], ...] = (
    lambda old, new: old.name == new.name,
    lambda old, new: bool({n.context for n in old.names} & {n.context for n in new.names} - {None}),
    has_same_name,
)


def identity_ids(draft: Draft, main: str, stored: dict[str, Record], site: Site) -> list[str]:
    """An identity keeps its id when it is respelt, or another becomes the most used."""
    if len(draft.entities) == 1:
        return [main]
    ids = [entity.id for entity in draft.entities]
    for recognises in _RECOGNISERS:
        for at, new in enumerate(draft.entities):
            free = (r for r in stored.values() if r.id not in ids)
            ids[at] = ids[at] or next(
                (r.id for r in free if r.entity and recognises(r.entity, new)), ""
            )
    if main not in ids:
        unstored = [at for at, id_ in enumerate(ids) if id_ not in stored]
        ids[ids.index("") if "" in ids else (unstored or [0])[0]] = main
    for at, entity in enumerate(draft.entities):
        ids[at] = ids[at] or mint(entity, site, ids)
        if ids[at] != main and (other := site.writer.get(check_id(ids[at]))):
            if _is_own_row(other, entity, site):
                stored[other.id] = other
            check_owner(other, draft, other.person if other.id in stored else main)
    if len(set(ids)) < len(ids):
        raise RecordError("two identities of the person have the same id")
    return ids


def check_owner(old: Record, draft: Draft, person: str | None = None) -> None:
    if old.source != draft.source:
        raise RecordError(f"the id {old.id} belongs to the source “{old.source}”; {PREFIX_ADVICE}")
    if old.format == "marc21" and draft.format != "marc21":
        raise RecordError(
            f"the id {old.id} is a MARC record's, which a row may not replace; {PREFIX_ADVICE}"
        )
    if old.is_closed and person:
        raise RecordError(f"the id {old.id} was {old.ending}, and is not used again")
    if old.person != person:
        raise RecordError(
            f"the id {old.id} belongs to an identity of {old.person or 'another person'}"
        )


def _is_own_row(other: Record, identity: Entity, site: Site) -> bool:
    """Whether a stored person turns out to be this identity of another."""
    alone = not (
        other.person
        or other.is_closed
        or site.writer.identities_of(other.id)
        or site.writer.claim_on(other.id)
    )
    return alone and bool(other.entity and has_same_name(other.entity, identity))
