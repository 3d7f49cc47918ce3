"""The MARC records of a store."""

from lod_authority.formats.marc.marc21.names import heading_text
from lod_authority.formats.marc.marc21.records import (
    formed_record,
    in_unicode,
    public_record,
    with_links,
    with_merged,
)
from lod_authority.formats.marc.unimarc.records import unimarc_record
from lod_authority.model.identifiers import DEFAULT_SOURCE
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.store.reader import Published, Store


def marc21_of(store: Store, published: Published, private: bool = False) -> MarcRecord:
    """With `private`, an imported record is whole. A secret form is in neither."""
    record = _unmerged(store, published, private)
    # What its agency has merged is in the record as the agency wants it.
    for old_id in filter(store.is_merged_by_owner, published.entity.replaces):
        moved = {variant.text for variant in published.entity.concepts[0].variants}
        names = (field for field in _names(store, old_id) if heading_text(field) in moved)
        record = with_merged(record, old_id, names)
    return record


def _names(store: Store, record_id: str) -> list[Field]:
    if original := store.original(record_id):
        return [*original.tagged("1"), *original.tagged("4")]
    concept = store.entity(record_id).concepts[0]
    return [nomen.field for nomen in (concept.heading, *concept.variants) if nomen.field]


def _unmerged(store: Store, published: Published, private: bool) -> MarcRecord:
    entity = published.entity
    if original := store.original(entity.id):
        return with_links(
            in_unicode(original) if private else public_record(original, entity), entity
        )
    targets: dict[int, tuple[str, Field]] = {
        position: (target.id, field)
        for position, target in published.targets.items()
        if (field := store.entity(target.id).heading.field)
    }
    source, _ = store.origin(entity.id)
    agency = None if source == DEFAULT_SOURCE else source
    return formed_record(entity, targets, agency, published.created, published.modified)


def unimarc_of(store: Store, published: Published) -> MarcRecord:
    entity = published.entity
    return unimarc_record(
        marc21_of(store, published),
        entity,
        published.created,
        published.modified,
        store.original(entity.id),
    )
