"""A row or a MARC record whose record the owner has merged or withdrawn. It stays so."""

from lod_authority.ingest.identity import sameness
from lod_authority.ingest.placement import Placed, Site
from lod_authority.model.draft import Draft
from lod_authority.secrecy.past import secrets_in, sever
from lod_authority.secrecy.stored_secrets import secret_keys
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer


def skip_closed(draft: Draft, old: Record, site: Site) -> Placed:
    """Only a new secret in it still has an effect."""
    writer = site.writer
    if draft.format == "description" and secrets_in(draft.original) - secrets_in(old.original):
        for each in (old, *writer.identities_of(old.id)):
            writer.put(
                updated := each._replace(original=draft.original, entity=None), each, site.claim
            )
            sever(updated, writer)
        writer.set_secrets(old.id, secret_keys(draft))
        note = "its record was already ended; since a form is now secret, its URI leads nowhere"
        return Placed("withdrawn", old.id, (note,))
    heir = writer.store.current(old.id)
    fate = f"merged into {heir}" if heir else old.ending
    note = f"the record {old.id} was {fate}; take it out of the file, or undo that with “restore”"
    return Placed("skipped", old.id, (note,))


def closed_with_content(draft: Draft, writer: Writer) -> Record | None:
    found = [old for old in writer.ended_from(draft.original) if old.is_closed]
    return next((old for old in found if old.source == draft.source and not old.person), None)


def closed_alike(draft: Draft, writer: Writer) -> Record | None:
    new = draft.entities[0]
    for name in (new.name, *draft.secret_names):
        for old in (each for each in writer.ended(new.kind, name) if each.is_closed):
            if old.source == draft.source and old.entity and sameness.is_same(old.entity, new):
                return writer.get(old.person) if old.person else old
    return None
