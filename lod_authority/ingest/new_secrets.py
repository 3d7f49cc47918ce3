"""The records that were stored before a name became secret, and that publish it."""

import json
from collections.abc import Iterator
from contextlib import suppress

from lod_authority.ingest.placement import Site
from lod_authority.ingest.updates import redescribe
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.secrecy.duplicates import possible_duplicates
from lod_authority.secrecy.guard import told_by_marc
from lod_authority.secrecy.kept_secrets import Kept, name_words, names_of
from lod_authority.secrecy.stored_secrets import marked_secret
from lod_authority.store.name_index import NameIndex
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer


def hide_elsewhere(site: Site) -> Iterator[tuple[str, str]]:
    """A record of a new secret's bearer loses the name, or is withdrawn. Namesakes are reported.

    Gives the id of each, and what is to be said of it.
    """
    writer = site.writer
    if not writer.new_secrets:
        return
    keepers = sorted({id_ for key in writer.new_secrets for id_ in writer.store.keepers_of(key)})
    unindexed = _unindexed(site)
    for kept in [kept for keeper in keepers for kept in site.secrets.of(keeper)]:
        ids = {*bearers_of(kept.surname, writer), *unindexed.get(kept.keeper, ())} - {kept.keeper}
        ids |= set(map(writer.store.main_record, possible_duplicates(kept, writer)))
        for record in filter(None, map(writer.get, sorted(ids))):
            if record.live and (note := _hide(kept, record, site)):
                yield record.id, note


def bearers_of(name: str, writer: Writer) -> set[str]:
    """The main records that had each word in some name when the build began."""
    rows = NameIndex(writer.db).find([[f"w{word}"] for word in name_words(name)], -1)
    return {writer.store.main_record(writer.store.id_at(row)) for row in rows}


def hide(kept: Kept, record: Record, site: Site) -> None:
    """Make a name secret in a description. Raises `RecordError` if nothing else would be left."""
    data = marked_secret(json.loads(record.original), kept)
    redescribe(record, data, site, guarded=False)


def _unindexed(site: Site) -> dict[str, list[str]]:
    """By keeper, the descriptions that this build has written and that may have its secret."""
    found: dict[str, list[str]] = {}
    for record_id, original in site.writer.touched.descriptions(of_all=False):
        for kept in site.secrets.near(original):
            found.setdefault(kept.keeper, []).append(record_id)
    return found


def _hide(kept: Kept, record: Record, site: Site) -> str | None:
    writer = site.writer
    group = [record, *(each for each in writer.identities_of(record.id) if each.live)]
    if not (entities := [each.entity for each in group if each.entity]):
        return None
    first, names = entities[0], [name_words(name) for name in names_of(entities)]
    is_tied = kept.is_tied_by(names) or (
        record.format == "marc21" and kept in told_by_marc(first, record.original, record.id, site)
    )
    if not (is_tied or kept.is_borne_by(names)):
        return None
    said = f"the record {record.id} publishes a name that is secret in {kept.keeper}"
    if not (is_tied or _is_the_bearer(kept, record, first, site)):
        return f"{said}; if it is the same entity, withdraw it, or mark the name secret there too"
    if record.format not in ("description", "marc21"):
        return f"{said}, and ties it to its public name; correct the record, or withdraw it"
    if record.format == "description" and (is_tied or name_words(first.name) != kept.words):
        with suppress(RecordError):
            hide(kept, record, site)
            if not is_tied:
                return f"{said}, so the name is now secret there too"
            return (
                f"the record {record.id} tied a name that is secret in {kept.keeper} to its "
                "public one, so the name is now secret there too"
            )
    for each in group:
        writer.put(each._replace(live=False, entity=None), each, None)
        writer.store.history.seal(each.id)
    writer.has_sealed = True
    return (
        f"the record {record.id} publishes a name that is secret in {kept.keeper}, or leads to it, "
        "so it is withdrawn; to publish it again, correct it or build it alone with --replace"
    )


def _is_the_bearer(kept: Kept, record: Record, entity: Entity, site: Site) -> bool:
    """A name alone must not take down every namesake in a national file."""
    is_given = site.writer.claim_on(record.id)  # beside the secret, so perhaps on purpose
    if is_given and site.settings.replace:
        return False
    agree = kept.agreements(entity)
    is_bare = record.format == "description" and not (is_given or any(entity.dates))
    return (
        record.format != "joint"
        and kept.is_of_kind(entity)
        and all(agree)
        and (bool(agree) or is_bare or kept.shares_identifier(entity))
    )
