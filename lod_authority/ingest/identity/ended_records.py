"""A row or a MARC record whose record has ended: merged, withdrawn, deleted or taken back."""

import json

import msgspec
from msgspec.structs import replace

from lod_authority.ingest.identity import sameness
from lod_authority.ingest.placement import LAST_TURN, Placed, Site, Target
from lod_authority.model.draft import Draft
from lod_authority.model.likeness import DATES
from lod_authority.model.marc import MarcRecord
from lod_authority.secrecy.past import secrets_in, sever
from lod_authority.secrecy.stored_secrets import keys_in, with_secrets
from lod_authority.store import keys
from lod_authority.store.rows import UNDONE, Record
from lod_authority.store.writer import Writer


def skip_closed(draft: Draft, old: Record, site: Site) -> Placed:
    """The owner has ended the record, so only a new secret in the row still has an effect."""
    writer = site.writer
    if draft.format == "description" and secrets_in(draft.original) - secrets_in(old.original):
        data = with_secrets(json.loads(draft.original), json.loads(old.original))
        original = json.dumps(data, ensure_ascii=False, sort_keys=True)
        for each in (old, *writer.identities_of(old.id)):
            writer.put(updated := each._replace(original=original, entity=None), each, site.claim)
            sever(updated, writer)
        writer.set_secrets(old.id, keys_in(original))
        note = "its record was already ended; since a form is now secret, its URI leads nowhere"
        return Placed("withdrawn", old.id, (note,))
    heir = writer.store.current(old.id)
    fate = f"merged into {heir}" if heir else old.ending
    note = f"the record {old.id} was {fate}; take it out of the file, or undo that with “restore”"
    return Placed("skipped", old.id, (note,))


def of_ended(draft: Draft, old: Record, site: Site) -> Target | Placed | None:
    """For a row with no id. One whose record was merged into an older one goes on updating that.

    If the survivor has a row of its own in the build, this one is a duplicate, and is skipped.
    """
    writer = site.writer
    if old.ending == UNDONE:
        return Target(draft, old.id, old)
    if old.live:
        note = f"it is what {old.id} was before a correction was merged into it, so it is not taken"
        return Placed("skipped", old.id, (note,))
    heir = writer.get(writer.store.current(old.id) or "")
    if not (heir and _may_update(heir, old, draft, writer)):
        return skip_closed(draft, old, site)
    if site.turn < LAST_TURN:
        return None
    if old.entity:  # from now on the row says all this itself, and can take it back
        dates = tuple(fact for fact in old.entity.facts if fact.name in DATES)
        bare = replace(old.entity, facts=dates, identifiers=(), links=())
        writer.put(old._replace(entity=bare), old, None)
    return Target(draft, heir.id, heir)


def _may_update(heir: Record, old: Record, draft: Draft, writer: Writer) -> bool:
    is_own = (heir.source, heir.format, heir.person) == (draft.source, "description", None)
    is_older = writer.store.row_of(heir.id) < writer.store.row_of(old.id)
    return is_own and is_older and not writer.claim_on(heir.id)


def ended_with_content(draft: Draft, writer: Writer) -> Record | None:
    found = writer.ended_from(draft.original)
    return next((old for old in found if _is_of(old, draft) and not old.person), None)


def ended_alike(draft: Draft, site: Site) -> Record | None:
    """An ended record that the row agrees with, or a survivor of a merge that it once did."""
    writer, new = site.writer, draft.entities[0]
    if not writer.has_endings:
        return None
    for name in (new.name, *draft.secret_names):
        for old in site.crowds.ended(new.kind, name):
            if _is_of(old, draft) and old.entity and sameness.is_same(old.entity, new):
                main = writer.get(old.person or old.id)
                if main and not main.live:
                    return main
    for survivor in site.crowds.survivors_once_named(new.kind, new.name):
        versions = (each.entity for each in writer.store.history.until_now(survivor.id))
        if survivor.source == draft.source and any(
            past and past.name == new.name and sameness.is_same(past, new) for past in versions
        ):
            return survivor
    return None


def _is_of(old: Record, draft: Draft) -> bool:
    return old.ending == UNDONE or (old.is_closed and old.source == draft.source)


def is_outlasted(draft: Draft, old: Record, writer: Writer) -> bool:
    """Whether a MARC record is from before the deletion that the store has of it."""
    is_deleted = old.format == "marc21" and not old.live and old.ending != UNDONE
    if not (is_deleted and draft.entities) or writer.touched.was_live_as(old.id, draft.original):
        return False
    time, digest = writer.deletion(old.id)
    earlier = writer.store.history.originals(old.id)
    times = (transaction_time(*each) for each in (*earlier, (old.format, old.original)))
    if made_at := transaction_time(draft.format, draft.original):
        return made_at <= max(time, *times)
    return keys.digest(draft.original) == digest or (draft.format, draft.original) in earlier


def transaction_time(format_: str, original: str) -> str:
    """MARC 005, which sorts as text; "" where there is none."""
    if format_ != "marc21":
        return ""
    time = msgspec.json.decode(original, type=MarcRecord).control("005")
    return time if time[:14].isdigit() else ""
