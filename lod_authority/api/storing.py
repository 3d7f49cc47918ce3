"""Writing a draft whose id is settled, with a record for each of its identities."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal, NamedTuple

from lod_authority.api.drafts import Draft, Settings
from lod_authority.api.sameness import has_same_name
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import check_id
from lod_authority.model.text import short_hash
from lod_authority.store.writer import Claim, Record, Writer

Outcome = Literal["created", "updated", "unchanged", "withdrawn", "skipped"]
PREFIX_ADVICE = "give this file's ids a prefix with --id-prefix"

# How an identity is known again, the surest way first.
_RECOGNISERS: tuple[Callable[[Entity, Entity], bool], ...] = (
    lambda old, new: old.name == new.name,
    lambda old, new: bool({n.context for n in old.names} & {n.context for n in new.names} - {None}),
    has_same_name,
)


@dataclass(frozen=True, slots=True)
class Site:
    """The store that a draft goes to, and where in the build it comes from."""

    writer: Writer
    settings: Settings
    claim: Claim


class Placed(NamedTuple):
    outcome: Outcome
    id: str
    notes: tuple[str, ...] = ()
    entities: Sequence[Entity] = ()


def store_draft(
    draft: Draft, main: str, old: Record | None, site: Site, notes: tuple[str, ...] = ()
) -> Placed:
    known = [old, *site.writer.identities_of(main)] if old else []
    stored = {record.id: record for record in known}
    base = Record(main, draft.source, True, None, draft.number, draft.format, None, draft.original)
    entities: list[Entity] = []
    if draft.entities:
        ids = _identity_ids(draft, main, stored, site)
        entities = draft.with_ids(ids, main)
        records = {e.id: base._replace(id=e.id, person=e.person, entity=e) for e in entities}
        unused = (entity.id for entity in draft.entities if entity.id and entity.id not in ids)
        notes += tuple(
            f"the form's id {id_} was not used, since its heading has {main}" for id_ in unused
        )
    else:
        records = {main: base._replace(live=False, entity=old and old.entity)}
    # An identity that the description no longer gives leads to its bearer from now on.
    records |= {
        id_: record._replace(live=False) for id_, record in stored.items() if id_ not in records
    }
    for record in records.values():
        site.writer.put(record, stored.get(record.id), site.claim, draft.cancels)
    changed: Outcome = "withdrawn" if not entities else "updated" if old else "created"
    return Placed("unchanged" if records == stored else changed, main, notes, entities)


def mint(entity: Entity, site: Site, taken: Collection[str] = ()) -> str:
    """From what is public alone, so that a table gives the same ids in any store."""
    seed = (entity.kind, entity.name, entity.fact("birth") or "", entity.fact("death") or "")
    ids = (
        f"{site.settings.id_prefix}a{short_hash(*seed, str(attempt))[:9]}" for attempt in count()
    )
    return next(id_ for id_ in ids if id_ not in taken and site.writer.store.is_live(id_) is None)


def check_owner(old: Record, draft: Draft, person: str | None = None) -> None:
    if old.source != draft.source:
        raise RecordError(f"the id {old.id} belongs to the source “{old.source}”; {PREFIX_ADVICE}")
    if old.format == "marc21" and draft.format != "marc21":
        raise RecordError(
            f"the id {old.id} is a MARC record's, which a row may not replace; {PREFIX_ADVICE}"
        )
    if old.person != person:
        raise RecordError(
            f"the id {old.id} belongs to an identity of {old.person or 'another person'}"
        )


def _identity_ids(draft: Draft, main: str, stored: dict[str, Record], site: Site) -> list[str]:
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
            check_owner(other, draft, main)
    if len(set(ids)) < len(ids):
        raise RecordError("two identities of the person have the same id")
    return ids
