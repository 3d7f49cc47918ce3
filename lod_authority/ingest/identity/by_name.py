"""Finding the stored entity that a row with no id describes. docs/store.md states the rules."""

from lod_authority.ingest.identity import sameness
from lod_authority.ingest.identity.ended_records import (
    closed_alike,
    closed_with_content,
    skip_closed,
)
from lod_authority.ingest.identity.repeated_rows import combined
from lod_authority.ingest.placement import Placed, Site, Target, mint
from lod_authority.model.draft import Draft
from lod_authority.model.errors import RecordError
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer


def identify_by_name(draft: Draft, site: Site, may_wait: bool) -> Target | Placed | None:
    writer, new = site.writer, draft.entities[0]
    for old in writer.made_from(draft.original):
        if old.source == draft.source and not old.person and not _is_other_row(old, draft, site):
            earlier = writer.claim_on(old.id)
            target = Target(draft, old.id, old)
            if not earlier or sameness.is_dated(new) or new.identifiers:
                return target
            doubt = (
                "Equal rows with no id and no dates were taken for one; if they are two, give ids."
            )
            return target._replace(doubts=(doubt,))

    if closed := closed_with_content(draft, writer):
        return skip_closed(draft, closed, site)
    same = namesakes = _agreeing(draft, writer)
    same = [old for old in same if not _is_other_row(old, draft, site)]
    if not sameness.is_dated(new):
        same = [old for old in same if _may_join_undated(old, draft, writer)]
    own = [old for old in same if _is_own(old, draft)]
    if not same and (closed := closed_alike(draft, writer)):
        return skip_closed(draft, closed, site)
    if not same:
        alike = (
            "dates, but differs in an unused column"
            if sameness.is_dated(new)
            else "no dates either"
        )
        notes = tuple(
            f"{old.id} has the same name and {alike}; they were kept apart" for old in namesakes[:1]
        )
        return Target(draft, mint(new, site), None, notes)
    if not own:
        note = f"it is in the store as {same[0].id} from the source “{same[0].source}”, which stays"
        return Placed("skipped", same[0].id, (note,))
    if may_wait and not sameness.is_dated(new):
        return None  # the record's own row may be yet to come, and this one a namesake's

    old, *others = [old for old in own if writer.claim_on(old.id)] or own
    if others:
        raise RecordError(
            f"the row has no id, and fits each of {', '.join(r.id for r in own)}; give its id"
        )
    if draft.format == "description" and (earlier := writer.claim_on(old.id)):
        return combined(draft, old, earlier, site)
    return Target(draft, old.id, old)


def _agreeing(draft: Draft, writer: Writer) -> list[Record]:
    """The records whose kind, name and dates agree with the draft's."""
    new = draft.entities[0]
    found = [old for entity in draft.entities for old in writer.named(entity.kind, entity.name)]
    # A heading that has become secret is the same record's only if a public name is shared too.
    found += [
        old
        for name in draft.secret_names
        for old in writer.named(new.kind, name)
        if old.entity and sameness.shares_name_as_found(old.entity, new)
    ]
    bearers = (writer.get(old.person) if old.person else old for old in found)
    return list(
        {
            old.id: old
            for old in bearers
            if old and old.entity and sameness.is_same(old.entity, new)
        }.values()
    )


def _is_other_row(old: Record, draft: Draft, site: Site) -> bool:
    """An unused column may be all that tells two rows apart, unless they are surely of one life."""
    earlier, new = site.writer.claim_on(old.id), draft.entities[0]
    if not earlier or earlier.file != site.claim.file or earlier.rest == site.claim.rest:
        return False
    if not old.entity or sameness.shares_identifier(old.entity, new):
        return False
    birth, death = new.dates
    has_day = (birth or "").count("-") >= 2
    return not (old.entity.dates == new.dates and birth and (death or has_day))


def _is_own(old: Record, draft: Draft) -> bool:
    return (old.source, old.format) == (draft.source, draft.format)


def _may_join_undated(old: Record, draft: Draft, writer: Writer) -> bool:
    """A name alone joins a row neither to another row of this build nor to another's record."""
    if old.entity and sameness.shares_identifier(old.entity, draft.entities[0]):
        return True
    another = old.entity and sameness.contradicts(old.entity, draft.entities[0])
    return _is_own(old, draft) and not another and not writer.claim_on(old.id)
