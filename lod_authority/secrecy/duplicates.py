"""A second record of a secret's bearer must not publish the outside links that the first hides."""

from msgspec.structs import replace

from lod_authority.model.entity import Entity
from lod_authority.secrecy.kept_secrets import Kept, KeptSecrets
from lod_authority.store.name_index import NameIndex
from lod_authority.store.writer import Writer

_LEADING_OUTSIDE = ("url", "image", "work")


def possible_duplicates(kept: Kept, writer: Writer) -> set[str]:
    """The indexed records that have the words of a public name, or a withheld identifier."""
    store, index = writer.store, NameIndex(writer.db)
    terms = ([[f"w{word}"] for word in name] for name in kept.own_names)
    found = {store.id_at(row) for each in terms for row in index.find(each, -1)}
    for registry, value in kept.description.identifiers:
        found.update(store.judgements.claimants(registry, value))
    return {id_ for id_ in found if store.main_record(id_) != kept.keeper}


def new_duplicates(secrets: KeptSecrets, writer: Writer) -> list[str]:
    """Those that this change may have made or unmade, by writing either of the two records."""
    is_written = writer.touched.is_written
    return [
        id_
        for kept in secrets.one_of_each()
        for id_ in sorted(possible_duplicates(kept, writer))
        if is_written(id_) or is_written(kept.keeper)
    ]


def without_outside_links(entity: Entity, secrets: KeptSecrets) -> Entity:
    facts = tuple(fact for fact in entity.facts if fact.name not in _LEADING_OUTSIDE)
    if (entity.identifiers or facts != entity.facts) and secrets.duplicated_by(entity):
        return replace(entity, identifiers=(), facts=facts)
    return entity
