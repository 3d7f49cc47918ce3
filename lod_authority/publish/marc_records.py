"""The MARC records of a store."""

from collections.abc import Callable

from msgspec.structs import replace

from lod_authority.formats.marc.marc21.names import heading_text
from lod_authority.formats.marc.marc21.practices import in_common_practice
from lod_authority.formats.marc.marc21.records import (
    Referred,
    formed_record,
    in_unicode,
    public_record,
    with_links,
    with_merged,
    with_place_names,
)
from lod_authority.formats.marc.syntax.output import fits_iso2709, well_formed
from lod_authority.formats.marc.unimarc.records import unimarc_record
from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.marc import Field, MarcRecord
from lod_authority.rdf.nodes import record_iri
from lod_authority.store.reader import Published, Store


def marc21_of(store: Store, published: Published, private: bool = False) -> MarcRecord:
    """With `private`, an imported record is whole. A secret form is in neither."""
    original = store.original(published.entity.id)
    record = _merged(store, published, original, private)
    return well_formed(record if original else with_place_names(record))


def unimarc_of(store: Store, published: Published) -> MarcRecord:
    entity = published.entity
    original, (source, _) = store.original(entity.id), store.origin(entity.id)
    country = None if original else resolve_profile(entity.concepts[0].scheme, store).country
    record = _merged(store, published, original, private=False)
    times = published.created, published.modified
    return well_formed(unimarc_record(record, entity, *times, original, (source, country)))


def within_iso2709(
    record_of: Callable[[Store, Published], MarcRecord], store: Store, published: Published
) -> MarcRecord:
    """A record that is too long does without the references that the other records state."""
    record = record_of(store, published)
    if not published.targets or fits_iso2709(record):
        return record
    entity = published.entity
    stated = set(store.entity(entity.id).links)
    kept = [at for at, link in enumerate(entity.links) if link in stated]
    targets = {new: published.targets[at] for new, at in enumerate(kept) if at in published.targets}
    entity = replace(entity, links=tuple(entity.links[at] for at in kept))
    return record_of(store, published._replace(entity=entity, targets=targets))


def _merged(
    store: Store, published: Published, original: MarcRecord | None, private: bool
) -> MarcRecord:
    record = _unmerged(store, published, original, private)
    # What its agency has merged is in the record as the agency wants it.
    for old_id in filter(store.is_merged_by_owner, published.entity.replaces):
        moved = {variant.text for variant in published.entity.concepts[0].variants}
        names = (field for field in _names(store, old_id) if heading_text(field) in moved)
        record = with_merged(record, old_id, names)
    return record


def _names(store: Store, record_id: str) -> list[Field]:
    if original := store.original(record_id):
        original = in_common_practice(original)
        return [*original.tagged("1"), *original.tagged("4")]
    concept = store.entity(record_id).concepts[0]
    return [nomen.field for nomen in (concept.heading, *concept.variants) if nomen.field]


def _unmerged(
    store: Store, published: Published, original: MarcRecord | None, private: bool
) -> MarcRecord:
    entity = published.entity
    if original:
        return with_links(
            in_unicode(original) if private else public_record(original, entity), entity
        )
    base = store.base_uri() if published.targets else ""
    targets = {
        position: Referred(target.id, record_iri(base, target.id), field)
        for position, target in published.targets.items()
        if (field := store.entity(target.id).heading.field)
    }
    source, _ = store.origin(entity.id)
    return formed_record(entity, targets, source, published.created, published.modified)
