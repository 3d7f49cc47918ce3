"""Joint pseudonyms: records that several descriptions share, and that last while one has them."""

from collections.abc import Collection

from msgspec.structs import replace

from lod_authority.ingest.placement import PREFIX_ADVICE, Site, mint
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity, Link
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import check_id
from lod_authority.store.rows import UNDONE, Record
from lod_authority.upkeep.rulings import with_rulings

_FORMAT = "joint"
_BY_NAME = "Its bearers were joined by the pseudonym alone; if that is right, give it one “id”."


def joint_records(
    draft: Draft, main: str, taken: Collection[str], site: Site
) -> list[tuple[Record, Record | None]]:
    """Each joint pseudonym of a description as it is to be stored, and as it was."""
    records: list[tuple[Record, Record | None]] = []
    for entity in draft.joint:
        old = site.writer.get(check_id(entity.id)) if entity.id else _named(entity, draft, site)
        id_ = (
            old.id
            if old
            else entity.id or mint(entity, site, [*taken, *(r.id for r, _ in records)])
        )
        if id_ in taken or (old and not _is_joint(old, draft)):
            raise RecordError(
                f"the id {id_} of a joint pseudonym is that of another record; {PREFIX_ADVICE}"
            )
        if old and (old.is_closed or (old.live and old.format != _FORMAT)):
            records.append((old, old))  # it has a description of its own
            continue
        if not entity.id and set(site.writer.claimants(id_)) - {main}:
            concepts = (replace(each, review=(*each.review, _BY_NAME)) for each in entity.concepts)
            entity = replace(entity, concepts=tuple(concepts))
        shared = replace(entity, id=id_, facts=(), identifiers=(), links=())
        shared = with_rulings(shared, site.writer.store.rulings.of(id_))
        records.append((Record(id_, draft.source, True, None, None, _FORMAT, shared, "{}"), old))
    return records


def membership(record: Record) -> Link:
    heading = record.entity.heading.text if record.entity else None
    return Link("member-of", "joint-pseudonym", record.id, heading)


def _named(entity: Entity, draft: Draft, site: Site) -> Record | None:
    found = site.writer.named(entity.kind, entity.name)
    if not found and site.writer.has_endings:
        found = [old for old in site.writer.ended(entity.kind, entity.name) if old.ending == UNDONE]
    return next((old for old in found if old.source == draft.source), None)


def _is_joint(old: Record, draft: Draft) -> bool:
    joint = old.format == _FORMAT or (old.entity and old.entity.kind == "joint-pseudonym")
    return bool(joint) and old.source == draft.source
