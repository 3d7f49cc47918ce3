"""The MARC records of a store."""

from lod_authority.api.drafts import DEFAULT_SOURCE
from lod_authority.formats.marc21_records import (
    formed_record,
    in_unicode,
    public_record,
    with_links,
)
from lod_authority.formats.unimarc_records import unimarc_record
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.store.reader import Published, Store


def marc21_of(store: Store, published: Published, private: bool = False) -> MarcRecord:
    """With `private`, an imported record is whole. A secret form is in neither."""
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
    return formed_record(entity, targets, agency, *store.times(entity.id))


def unimarc_of(store: Store, published: Published) -> MarcRecord:
    entity = published.entity
    return unimarc_record(marc21_of(store, published), entity, *store.times(entity.id))
