"""Whether a draft may have the id that it asks for. docs/store.md states the rules."""

from itertools import product

import msgspec

from lod_authority.ingest.identity import sameness
from lod_authority.ingest.identity.by_name import identify_by_name
from lod_authority.ingest.identity.ended_records import skip_closed
from lod_authority.ingest.identity.identities import check_owner
from lod_authority.ingest.identity.repeated_rows import combined
from lod_authority.ingest.placement import PREFIX_ADVICE, Placed, Site, Target, mint
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import check_id
from lod_authority.model.likeness import has_same_name
from lod_authority.model.marc import MarcRecord
from lod_authority.secrecy.stored_secrets import ALIAS, stored_secrets
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer


def identify(draft: Draft, site: Site, may_wait: bool) -> Target | Placed | None:
    """Where a draft is to be stored, or what became of one that is not to be.

    None means that it may wait, and that later rows could change its place.
    Raises `RecordError` if the draft may not have its id.
    """
    if draft.unpublishable:
        return _withdraw_secret(draft, site)
    record_id = draft.id or _id_of_a_form(draft, site)
    if not record_id:
        return identify_by_name(draft, site, may_wait)
    old = site.writer.get(check_id(record_id))
    if old and old.format == ALIAS and old.person:
        record_id, old = old.person, site.writer.get(old.person)
    if old:
        check_owner(old, draft)
    if old and old.is_closed:
        return skip_closed(draft, old, site)
    if not old or old.original == draft.original:
        return Target(draft, record_id, old)

    stored_at, made_at = _transaction_time(old), _transaction_time(draft)
    if made_at and made_at < stored_at and not site.settings.replace:
        return Placed(
            "skipped", record_id, ("the store has a later version of it (005), which stays",)
        )
    earlier = site.writer.claim_on(record_id)
    if earlier and earlier.file == site.claim.file and draft.entities and made_at <= stored_at:
        if (
            draft.format == "description"
            and old.entity
            and sameness.is_repeated(old.entity, draft.entities[0])
        ):
            return combined(draft, old, earlier, site)
        raise RecordError(f"{earlier.label} of this file has the same id and other content")
    notes = () if site.settings.replace else _check_entity(old, draft, site.writer)
    if draft.entities and not old.live:
        notes += ("the record had been withdrawn, and is now published again",)
    return Target(draft, record_id, old, notes)


def _withdraw_secret(draft: Draft, site: Site) -> Target | Placed:
    """A name that has become secret altogether takes its record with it."""
    writer = site.writer
    named = (old for name in draft.secret_names for old in writer.named("person", name))
    found = [writer.get(draft.id)] if draft.id else list(named)
    found = [writer.get(r.person) if r and r.format == ALIAS and r.person else r for r in found]
    own = [old for old in found if old and (old.source, old.format) == (draft.source, draft.format)]
    if not draft.id and own:
        raise RecordError(
            f"{draft.unpublishable}; {own[0].id} is still public under that name: "
            "if it is the same, give the row that id to withdraw it"
        )
    if not own or own[0].person:
        raise RecordError(str(draft.unpublishable))
    if own[0].is_closed:
        return skip_closed(draft, own[0], site)
    return Target(draft, own[0].id, own[0], (f"{draft.unpublishable}; it is withdrawn",))


def _id_of_a_form(draft: Draft, site: Site) -> str | None:
    """A description with no id of its own may have one for an identity."""
    writer = site.writer
    for entity in draft.entities:
        if entity.id and (stored := writer.get(entity.id)):
            return stored.person or stored.id
    if draft.entities:
        return draft.entities[0].id
    return writer.made_by(draft.original) or mint(draft.joint[0], site, [draft.joint[0].id])


def _check_entity(old: Record, draft: Draft, writer: Writer) -> tuple[str, ...]:
    """An id must go on naming the same entity, for others have linked to it."""
    if not old.entity or not draft.entities:
        return ()
    stored: list[Entity] = [
        old.entity,
        *(r.entity for r in writer.identities_of(old.id) if r.entity),
    ]
    secret_names = stored_secrets(old.format, old.original)
    pairs = list(
        product(
            [sameness.also_named(before, secret_names) for before in stored],
            [sameness.also_named(after, draft.secret_names) for after in draft.entities],
        )
    )
    was, now = old.entity.heading.text, draft.entities[0].heading.text
    if all(
        sameness.is_plainly_different(*pair, trusted=draft.format == "marc21") for pair in pairs
    ):
        raise RecordError(
            f"the id {old.id} belongs to “{was}”, and by name or dates “{now}” is another entity; "
            f"{PREFIX_ADVICE}, or use --replace if it is a correction"
        )
    if any(has_same_name(*pair) for pair in pairs):
        return ()
    return (f"the heading has changed from “{was}” to “{now}”; check that it is the same entity",)


def _transaction_time(record: Record | Draft) -> str:
    """MARC 005, which sorts as text; "" where there is none."""
    if record.format != "marc21":
        return ""
    time = msgspec.json.decode(record.original, type=MarcRecord).control("005")
    return time if time[:14].isdigit() else ""
