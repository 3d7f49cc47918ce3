"""Giving a draft its id and its place in the store. docs/store.md states the rules."""

import json
from collections.abc import Collection, Sequence
from itertools import count
from typing import Any, Literal, NamedTuple

import msgspec

from lod_authority.api import sameness
from lod_authority.api.drafts import Draft, Settings, draft_description
from lod_authority.api.screening import objections
from lod_authority.model.entity import Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.identifiers import check_id
from lod_authority.model.marc import MarcRecord
from lod_authority.model.text import short_hash
from lod_authority.store.writer import Claim, Record, Writer

Outcome = Literal["created", "updated", "unchanged", "withdrawn", "skipped"]


class Placed(NamedTuple):
    outcome: Outcome
    id: str
    notes: tuple[str, ...] = ()
    entities: Sequence[Entity] = ()


def place(draft: Draft, claim: Claim, writer: Writer, settings: Settings) -> Placed:
    """Raises `RecordError`, before anything is written, if the draft may not have its id."""
    record_id = draft.id or _id_of_a_form(draft, writer)
    if not record_id:
        return _place_without_id(draft, claim, writer, settings)
    old = writer.get(check_id(record_id))
    if not old:
        return _store(draft, record_id, None, claim, writer, settings)
    _check_owner(old, draft, None)
    if old.original == draft.original:
        return _store(draft, record_id, old, claim, writer, settings)

    stored_at, made_at = _transaction_time(old), _transaction_time(draft)
    if made_at and made_at < stored_at and not settings.replace:
        return Placed(
            "skipped", record_id, ("the store has a later version of it (005), which stays",)
        )
    earlier = writer.claim_on(record_id)
    if earlier and earlier.file == claim.file and draft.entities and made_at <= stored_at:
        raise RecordError(f"{earlier.label} of this file has the same id and other content")
    notes = () if settings.replace else _check_entity(old, draft, writer)
    return _store(draft, record_id, old, claim, writer, settings)._replace(notes=notes)


def _id_of_a_form(draft: Draft, writer: Writer) -> str | None:
    """A description with no id of its own may have one for an identity."""
    for entity in draft.entities:
        if entity.id and (stored := writer.get(entity.id)):
            return stored.person or stored.id
    return draft.entities[0].id


def _check_owner(old: Record, draft: Draft, person: str | None) -> None:
    way_out = "give this file's ids a prefix with --id-prefix"
    if old.source != draft.source:
        raise RecordError(f"the id {old.id} belongs to the source “{old.source}”; {way_out}")
    if old.format == "marc21" and draft.format != "marc21":
        raise RecordError(
            f"the id {old.id} belongs to a MARC record, which a row may not replace; {way_out}"
        )
    if old.person != person:
        raise RecordError(
            f"the id {old.id} belongs to an identity of {old.person or 'another person'}"
        )


def _check_entity(old: Record, draft: Draft, writer: Writer) -> tuple[str, ...]:
    """An id must go on naming the same entity, for others have linked to it."""
    if not old.entity or not draft.entities:
        return ()
    stored = [old.entity, *(r.entity for r in writer.identities_of(old.id) if r.entity)]
    pairs = [(before, after) for before in stored for after in draft.entities]
    was, now = old.entity.heading.text, draft.entities[0].heading.text
    if all(sameness.is_plainly_different(*pair) for pair in pairs):
        raise RecordError(
            f"the id {old.id} belongs to “{was}”, and by name or dates “{now}” is another entity; "
            "give this file's ids a prefix with --id-prefix, or use --replace if it is a correction"
        )
    if any(sameness.has_same_name(*pair) for pair in pairs):
        return ()
    return (f"the heading has changed from “{was}” to “{now}”; check that it is the same entity",)


def _transaction_time(record: Record | Draft) -> str:
    """MARC 005, which sorts as text; "" where there is none."""
    if record.format != "marc21":
        return ""
    time = msgspec.json.decode(record.original, type=MarcRecord).control("005")
    return time if time[:14].isdigit() else ""


def _place_without_id(draft: Draft, claim: Claim, writer: Writer, settings: Settings) -> Placed:
    for old in writer.made_from(draft.original):
        if old.source == draft.source and not old.person:
            return _store(draft, old.id, old, claim, writer, settings)

    new = draft.entities[0]
    bearers = (
        writer.get(r.person) if r.person else r
        for e in draft.entities
        for r in writer.named_like(e)
    )
    same = list(
        {r.id: r for r in bearers if r and r.entity and sameness.is_same(r.entity, new)}.values()
    )
    notes: tuple[str, ...] = ()
    if not sameness.is_dated(new):
        # A name alone joins a row neither to another row of this build nor to another's record.
        kept = [r for r in same if _may_join_undated(r, draft, writer)]
        if len(kept) < len(same) and not kept:
            notes = (f"{same[0].id} has the same name and no dates either; they were kept apart",)
        same = kept
    own = [r for r in same if (r.source, r.format) == (draft.source, draft.format)]
    if len(own) > 1:
        raise RecordError(
            f"the row has no id, and fits each of {', '.join(r.id for r in own)}; give its id"
        )
    if same and not own:
        note = f"it is in the store as {same[0].id} from the source “{same[0].source}”, which stays"
        return Placed("skipped", same[0].id, (note,))
    if not own:
        return _store(draft, _mint(new, writer, settings), None, claim, writer, settings)._replace(
            notes=notes
        )
    if draft.format == "description" and (earlier := writer.claim_on(own[0].id)):
        draft, notes = _combined(own[0], draft, earlier, settings)
    return _store(draft, own[0].id, own[0], claim, writer, settings)._replace(notes=notes)


def _may_join_undated(old: Record, draft: Draft, writer: Writer) -> bool:
    if old.entity and sameness.shares_identifier(old.entity, draft.entities[0]):
        return True
    return (old.source, old.format) == (draft.source, draft.format) and not writer.claim_on(old.id)


def _combined(
    old: Record, draft: Draft, earlier: Claim, settings: Settings
) -> tuple[Draft, tuple[str, ...]]:
    """Two rows of one build for one entity: the later adds to the earlier and overrules nothing."""
    data: dict[str, Any] = json.loads(old.original)
    notes = []
    for key, value in json.loads(draft.original).items():
        if isinstance(value, list) and isinstance(data.get(key), list):
            data[key] += [member for member in value if member not in data[key]]
        elif data.setdefault(key, value) != value:
            if key == "secret":
                raise RecordError(f"{earlier.label} is the same entity, and differs in “secret”")
            notes.append(
                f"{earlier.label} is the same entity with another “{key}”; this one was left out"
            )
    combined = draft_description(data, settings)
    if objection := objections({0: combined}).get(0):
        raise RecordError(f"together with {earlier.label}, which is the same entity: {objection}")
    return combined, tuple(notes)


def _mint(entity: Entity, writer: Writer, settings: Settings, taken: Collection[str] = ()) -> str:
    """From what is public alone, so that the same table gives the same ids in any store."""
    seed = (entity.kind, entity.name, entity.fact("birth") or "", entity.fact("death") or "")
    ids = (f"{settings.id_prefix}a{short_hash(*seed, str(attempt))[:9]}" for attempt in count())
    return next(
        minted for minted in ids if minted not in taken and writer.store.is_live(minted) is None
    )


def _store(
    draft: Draft, main: str, old: Record | None, claim: Claim, writer: Writer, settings: Settings
) -> Placed:
    base = Record(main, draft.source, True, None, draft.number, draft.format, None, draft.original)
    stored = (
        {record.id: record for record in (old, *writer.identities_of(main)) if record}
        if old
        else {}
    )
    entities = (
        draft.with_ids(_identity_ids(draft, main, stored, writer, settings), main)
        if draft.entities
        else []
    )
    records = {e.id: base._replace(id=e.id, person=e.person, entity=e) for e in entities}
    if not entities:
        records[main] = base._replace(live=False, entity=old and old.entity)
    # An identity that the description no longer gives leads to its bearer from now on.
    records |= {
        id_: record._replace(live=False) for id_, record in stored.items() if id_ not in records
    }
    for record in records.values():
        writer.put(record, stored.get(record.id), claim, draft.cancels)
    if records == stored:
        return Placed("unchanged", main, entities=entities)
    return Placed(
        "withdrawn" if not entities else "updated" if old else "created", main, entities=entities
    )


def _identity_ids(
    draft: Draft, main: str, stored: dict[str, Record], writer: Writer, settings: Settings
) -> list[str]:
    """An identity keeps its id when another becomes the most used."""
    if len(draft.entities) == 1:
        return [main]
    by_name = {record.entity.name: id_ for id_, record in stored.items() if record.entity}
    ids = [entity.id or by_name.get(entity.name, "") for entity in draft.entities]
    if main not in ids:
        ids[ids.index("") if "" in ids else 0] = main
    for at, entity in enumerate(draft.entities):
        ids[at] = ids[at] or _mint(entity, writer, settings, ids)
        if ids[at] != main and (other := writer.get(check_id(ids[at]))):
            _check_owner(other, draft, main)
    if len(set(ids)) < len(ids):
        raise RecordError("two identities of the person have the same id")
    return ids
