"""A row whose record a cataloguer has edited. Her edits stay, and the row speaks for the rest."""

import json
from dataclasses import replace

from lod_authority.headings.drafts import draft_description
from lod_authority.headings.guesses import guesses_of
from lod_authority.ingest.columns import Columns, Data, differing, laid_over, three_way
from lod_authority.ingest.identity import sameness
from lod_authority.ingest.identity.by_id import identify
from lod_authority.ingest.identity.by_name import agreeing
from lod_authority.ingest.identity.ended_records import of_ended
from lod_authority.ingest.placement import Placed, Site, Target
from lod_authority.ingest.updates import drafted, update
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.likeness import gaps
from lod_authority.secrecy.stored_secrets import with_secrets
from lod_authority.store.edits import Edit
from lod_authority.store.keys import name_key
from lod_authority.store.rows import UNDONE, Record

# It quotes no value, since a report is passed around and either may be secret.
_DISPUTED = "The row has changed “{}”, which was edited at the desk. The edit stands until review."


def place_among_edits(draft: Draft, site: Site) -> Placed | None:
    """`identify` and `update`, for a store in which records have been edited."""
    found: Target | Placed | None
    if old := _edited_record(draft, site):
        found = Target(draft, old.id, old) if old.live else of_ended(draft, old, site)
    else:
        found = identify(draft, site)
    if not isinstance(found, Target):
        return found
    edits = site.writer.store.edits
    if not (edit := edits.of(found.id)):
        return update(found, site)
    if found.old and draft.format == found.old.format and not site.settings.replace:
        return _over_edits(found._replace(draft=draft), found.old, edit, site)
    placed = update(found, site)
    edits.forget(found.id)
    return placed


def as_text(data: Data) -> str:
    return json.dumps(data, ensure_ascii=False, sort_keys=True)


def _edited_record(draft: Draft, site: Site) -> Record | None:
    """The record that this row had before its name or its dates were edited."""
    if draft.format != "description" or not draft.entities:
        return None
    edits, new = site.writer.store.edits, draft.entities[0]
    found = [edits.of(draft.id)] if draft.id else edits.named(name_key(new.kind, new.name))
    fitting = [
        (edit.row != draft.original, bool(site.writer.claim_on(old.id)), old.id, old)
        for edit in found
        if edit and (old := site.writer.get(edit.record)) and _is_row_of(draft, old, edit, site)
    ]
    return min(fitting)[-1] if fitting else None


def _is_row_of(draft: Draft, old: Record, edit: Edit, site: Site) -> bool:
    is_own = (old.source, old.format, old.person) == (draft.source, draft.format, None)
    if not is_own or old.ending == UNDONE or not (old.live or (old.is_closed and not draft.id)):
        return False
    if edit.row == draft.original and (draft.id or not site.writer.claim_on(old.id)):
        return True
    try:
        entities = draft_description(json.loads(edit.row), site.settings).entities
    except RecordError:
        return False
    new = draft.entities[0]
    if not entities or (entities[0].kind, entities[0].name) != (new.kind, new.name):
        return False
    was = entities[0]
    if draft.id and not any(gaps(was, new)):
        return True
    if any(other.id != old.id for other in agreeing(draft, site)):
        return False  # it may as well be a namesake's row
    if draft.id:
        return not sameness.is_plainly_different(was, new, trusted=False)
    if sameness.is_dated(new):
        is_met = site.writer.claim_on(old.id)
        return sameness.is_same(was, new) or (not is_met and _is_in_dispute(was, new, old))
    return (site.only_adds or sameness.is_same(was, new)) and not sameness.contradicts(was, new)


def _is_in_dispute(was: Entity, new: Entity, old: Record) -> bool:
    """One date stands, and the row has changed the other, which was edited because it was wrong."""
    edited = old.entity.dates if old.entity else was.dates
    dates = list(zip(was.dates, new.dates, edited, strict=True))
    return 0 in gaps(was, new) and all(row == then or own != then for then, row, own in dates)


def _over_edits(target: Target, old: Record, edit: Edit, site: Site) -> Placed:
    row, stored, before = target.draft, json.loads(old.original), json.loads(edit.row)
    given, columns = json.loads(row.original), site.columns
    earlier = site.writer.claim_on(old.id)
    if earlier and site.claim and earlier.file == site.claim.file:
        columns = Columns(frozenset(), only_add=True)  # a repeated row overrules nothing
    given = with_secrets(laid_over(given, before, columns) if columns else given, before)
    data, disputed = three_way(before, given, stored)
    data = with_secrets(data, given)
    guesses = guesses_of(old.entity, *(row.entities if data != stored else ()))
    try:
        whole = drafted(data, site.settings, guesses)
    except RecordError as error:
        raise RecordError(
            f"together with the edits of {old.id}: {error}; --replace takes the row alone"
        ) from None
    placed = update(target._replace(draft=whole), replace(site, columns=None))
    edits, edited = site.writer.store.edits, differing(given, data)
    if placed.id != old.id or not edited:
        edits.forget(old.id)
    if edited:
        key = name_key(row.entities[0].kind, row.entities[0].name) if row.entities else ""
        waiting = tuple(fact for fact in edited if fact in (*edit.disputed, *disputed))
        edits.put(Edit(placed.id, key or edit.name_key, as_text(given), waiting))
    return placed._replace(doubts=(*placed.doubts, *map(_DISPUTED.format, disputed)))
