"""The judged links that a build has called into question. They wait for review, unpublished."""

from lod_authority.matcher.facts import SLACK
from lod_authority.model.entity import decode_entity, without_formers
from lod_authority.model.likeness import gaps, has_same_name
from lod_authority.secrecy.stored_secrets import stored_secrets
from lod_authority.store.writer import Writer


def hold_links(writer: Writer) -> list[tuple[str, str]]:
    """Each record whose published links are now held back, and why."""
    held = []
    for record_id, old_format, old_entity, old_original in writer.touched.judged():
        new = writer.get(record_id)
        if not (new and new.live and new.entity):
            continue
        old = old_entity and without_formers(decode_entity(old_entity))
        if set(stored_secrets(new.format, new.original)) - set(
            stored_secrets(old_format, old_original)
        ):
            cause = "a form became secret"
        elif not old or not has_same_name(old, new.entity):
            cause = "the name changed"
        elif max(gaps(old, new.entity), default=0) > SLACK:
            cause = "the dates changed"
        else:
            continue
        published, _ = writer.store.judgements.public(record_id)
        writer.store.judgements.hold(record_id, cause)
        if published:
            held.append((record_id, cause))
    return held
