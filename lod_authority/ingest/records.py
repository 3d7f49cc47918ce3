"""The stage “store”: writing a draft whose id is settled, with a record for each identity."""

from msgspec.structs import replace

from lod_authority.ingest.identity.ended_records import transaction_time
from lod_authority.ingest.identity.identities import identity_ids
from lod_authority.ingest.joint_pseudonyms import joint_records, membership
from lod_authority.ingest.placement import Outcome, Placed, Site, Target
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.secrecy.past import drop_set_headings, secrets_in
from lod_authority.secrecy.stored_secrets import bears, retire_if_telling, secret_keys
from lod_authority.store.rows import UNDONE, Record
from lod_authority.store.writer import Writer
from lod_authority.upkeep.rulings import noting_orphans, with_rulings


def store_draft(target: Target, site: Site) -> Placed:
    """Raises `RecordError`, before anything is written, if an identity may not have its id."""
    draft, main, old, notes, doubts = target
    writer = site.writer
    if old and old.original != draft.original:
        old = retire_if_telling(draft, old, writer, site.claim)
        main = old.id
    stored = {record.id: record for record in ([old, *writer.identities_of(main)] if old else [])}
    base = Record(main, draft.source, True, None, draft.number, draft.format, None, draft.original)
    entities: list[Entity] = []
    joint: list[tuple[Record, Record | None]] = []
    if draft.entities:
        ids = identity_ids(draft, main, stored, site)
        joint = joint_records(draft, main, ids, site)
        if old and secrets_in(draft.original) - secrets_in(old.original):
            notes += tuple(drop_set_headings(stored, writer))
        for entity in draft.with_ids(ids, main):
            rulings = writer.store.rulings.of(entity.id) if entity.id in stored else {}
            whole = _completed(entity, stored.get(entity.id), [record for record, _ in joint])
            entities.append(with_rulings(noting_orphans(whole, rulings), rulings))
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
    if draft.unpublishable:
        notes += (f"{draft.unpublishable}; it is withdrawn",)
    if records != stored:
        if writer.store.secrets(main) - secrets:
            notes += ("a form that was secret no longer is; “undo” makes it secret again",)
        writer.set_cancellations(main, draft.cancels)
        writer.set_secrets(main, secrets)
        _note_endings(draft, old, writer)
        if not entities:
            writer.set_hidden_links(main, [membership(record) for record, _ in joint])
    entities += (record.entity for record, _ in joint if record.entity)
    is_new = not old or old.ending == UNDONE
    changed: Outcome = "withdrawn" if not entities else "created" if is_new else "updated"
    return Placed("unchanged" if records == stored else changed, main, notes, entities, doubts)


def _note_endings(draft: Draft, old: Record | None, writer: Writer) -> None:
    """What an older file must not take back: a deletion, and the parting of two persons."""
    if old and old.live and old.format == "marc21" and not draft.entities:
        writer.set_deletion(old.id, transaction_time(old.format, old.original), old.original)
    if old and old.person and old.ending != UNDONE:
        writer.store.rulings.set_split(old.person, old.id)


def _completed(entity: Entity, old: Record | None, joint: list[Record]) -> Entity:
    if not entity.person:
        return replace(entity, links=(*entity.links, *map(membership, joint))) if joint else entity
    was_person = bool(old and (not old.person or (old.entity and old.entity.was_person)))
    return replace(entity, was_person=was_person)
