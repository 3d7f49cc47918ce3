"""Writing a draft whose id is settled, with a record for each of its identities."""

from collections.abc import Callable

from msgspec.structs import replace

from lod_authority.ingest.drafts import Draft
from lod_authority.ingest.identity.sameness import has_same_name
from lod_authority.ingest.joint_pseudonyms import joint_records, membership
from lod_authority.ingest.placement import PREFIX_ADVICE, Outcome, Placed, Site, mint
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import check_id
from lod_authority.secrecy.past import drop_set_headings, secrets_in
from lod_authority.secrecy.stored_secrets import (
    bears,
    check_still_secret,
    elsewhere_public,
    retire_if_telling,
    secret_keys,
)
from lod_authority.store.rows import Record
from lod_authority.upkeep.rulings import with_rulings

# How an identity is known again, the surest way first.
_RECOGNISERS: tuple[Callable[[Entity, Entity], bool], ...] = (
    lambda old, new: old.name == new.name,
    lambda old, new: bool({n.context for n in old.names} & {n.context for n in new.names} - {None}),
    has_same_name,
)


def store_draft(
    draft: Draft, main: str, old: Record | None, site: Site, notes: tuple[str, ...] = ()
) -> Placed:
    writer = site.writer
    if old and old.original != draft.original:
        check_still_secret(draft, old, site)
        old = retire_if_telling(draft, old, site)
        main = old.id
    stored = {record.id: record for record in ([old, *writer.identities_of(main)] if old else [])}
    base = Record(main, draft.source, True, None, draft.number, draft.format, None, draft.original)
    entities: list[Entity] = []
    joint: list[tuple[Record, Record | None]] = []
    if draft.entities:
        ids = _identity_ids(draft, main, stored, site)
        joint = joint_records(draft, main, ids, site)
        if old and secrets_in(draft.original) - secrets_in(old.original):
            notes += tuple(drop_set_headings(stored, writer))
        entities = [
            with_rulings(
                _completed(entity, stored.get(entity.id), [record for record, _ in joint]),
                writer.store.rulings.of(entity.id) if entity.id in stored else {},
            )
            for entity in draft.with_ids(ids, main)
        ]
        records = {e.id: base._replace(id=e.id, person=e.person, entity=e) for e in entities}
        unused = (entity.id for entity in draft.entities if entity.id and entity.id not in ids)
        notes += tuple(
            f"the form's id {id_} was not used, since its heading has {main}" for id_ in unused
        )
    else:
        joint = joint_records(draft, main, [main], site)
        kept = old.entity if old and not (draft.unpublishable or joint) else None
        records = {main: base._replace(live=False, entity=kept, ending=draft.ending)}
    secrets = secret_keys(draft)
    # An identity that the description no longer gives leads to its bearer from now on,
    # unless that would tell whose a secret name is.
    for id_, record in stored.items():
        tells = draft.unpublishable or bears(record.entity, secrets)
        records.setdefault(
            id_, record._replace(live=False, entity=None if tells else record.entity)
        )
    for record, before in (*((each, stored.get(each.id)) for each in records.values()), *joint):
        writer.put(record, before, site.claim)
    if records != stored:
        writer.set_cancellations(main, draft.cancels)
        writer.set_secrets(main, secrets)
        notes += tuple(elsewhere_public(draft, main, site))
        if not entities:
            writer.set_hidden_links(main, [membership(record) for record, _ in joint])
    entities += (record.entity for record, _ in joint if record.entity)
    changed: Outcome = "withdrawn" if not entities else "updated" if old else "created"
    return Placed("unchanged" if records == stored else changed, main, notes, entities)


def _completed(entity: Entity, old: Record | None, joint: list[Record]) -> Entity:
    if not entity.person:
        return replace(entity, links=(*entity.links, *map(membership, joint))) if joint else entity
    was_person = bool(old and (not old.person or (old.entity and old.entity.was_person)))
    return replace(entity, was_person=was_person)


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
            if _is_own_row(other, entity, site):
                stored[other.id] = other
            check_owner(other, draft, other.person if other.id in stored else main)
    if len(set(ids)) < len(ids):
        raise RecordError("two identities of the person have the same id")
    return ids
