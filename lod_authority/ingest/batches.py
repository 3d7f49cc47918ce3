"""The stages “read”, “form” and “validate”. They need no store, so workers do them in batches."""

import json
from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from lod_authority.formats.item import Item, Piece
from lod_authority.formats.marc.marc21.authority import is_deleted, is_topical
from lod_authority.headings.drafts import Settings, draft_description, draft_marc
from lod_authority.headings.guesses import with_guesses
from lod_authority.ingest.columns import Data, forms_of
from lod_authority.matcher.store_pool import bearer_of
from lod_authority.matcher.terms import terms_of
from lod_authority.model.draft import Draft
from lod_authority.model.entity import Entity, decode_entity
from lod_authority.model.errors import RecordError
from lod_authority.model.heading import NoHeadingError
from lod_authority.model.identifiers import check_id
from lod_authority.model.marc import MarcRecord
from lod_authority.model.secret_marks import refuse_slip, refuse_unread_mark
from lod_authority.publish.feed import entry_of
from lod_authority.rdf.screening import objections
from lod_authority.store.published import standing_alone
from lod_authority.store.rows import RECORD_COLUMNS, Fresh, Record, rows_of

_DIGEST = RECORD_COLUMNS.index("digest")


class Prepared(Struct, frozen=True):
    item: Item  # without the MARC record, which is in the draft
    draft: Draft | None = None
    fault: str | None = None  # why it is rejected
    note: str | None = None  # why it is skipped
    topical: bool = False  # no name record; it has a draft only if it is deleted
    fresh: Fresh | None = None

    def whole_draft(self) -> Draft | None:
        """A draft may have come without the entity and the original, which are in `fresh`."""
        if not (self.draft and self.fresh) or self.draft.entities:
            return self.draft
        row = dict(zip(RECORD_COLUMNS, self.fresh.rows.record, strict=True))
        return replace(
            self.draft, original=row["original"], entities=(decode_entity(row["entity"]),)
        )


def prepare(settings: Settings, pieces: Sequence[Piece]) -> list[Prepared]:
    """Each step takes the whole batch, so that its code and tables stay in the CPU's cache."""
    items = [piece.read() for piece in pieces]  # stage 1: read
    formed = [form(item, settings) for item in items]  # stage 2: form
    return with_rows(validate(formed))  # stage 3: validate


def form(item: Item, settings: Settings) -> Prepared:
    """The item with its draft, or with the reason why it has none."""
    content, topical = item.content, False
    if not isinstance(content, dict):
        item = item._replace(content={})
    try:
        if isinstance(content, dict):
            refuse_slips(content)
            draft = draft_description(content, settings)
        elif not isinstance(content, MarcRecord):
            raise content
        elif (topical := is_topical(content)) and not is_deleted(content):
            return Prepared(item, topical=True)
        else:
            draft = draft_marc(content, settings)
            refuse_unread_mark(draft.original)
        return Prepared(item, with_guesses(draft, item.guesses), topical=topical)
    except NoHeadingError as error:
        return Prepared(item, note=f"it gets no heading: {error}")
    except RecordError as error:
        return Prepared(item, fault=str(error), topical=topical)


def refuse_slips(description: Data) -> None:
    """A table's reader has done so on its cells, but other readers have not."""
    variants = forms_of({"forms": description.get("variants")})
    for form in (*forms_of(description), *variants):
        if "secret" not in form and isinstance(form.get("name"), str):
            refuse_slip(form["name"])
    refuse_unread_mark(json.dumps(description, ensure_ascii=False, default=str))


def validate(batch: Sequence[Prepared]) -> list[Prepared]:
    """A draft that breaks a shape gives way to its fault."""
    refused = objections({at: p.draft.all_entities for at, p in enumerate(batch) if p.draft})
    return [
        replace(each, draft=None, fault=refused[at]) if at in refused else each
        for at, each in enumerate(batch)
    ]


def with_rows(batch: Sequence[Prepared]) -> list[Prepared]:
    """Make plain records' rows in advance, so that the one process that writes has less to do.

    They are what `store_draft` and `follow_up` would write.
    """
    plain = {
        at: (draft, entity)
        for at, each in enumerate(batch)
        if (draft := each.draft) and (entity := _with_its_id(draft))
    }
    rows = {at: rows_of(plain_record(*each)) for at, each in plain.items()}
    entries = {
        at: entry_of(standing_alone(entity), rows[at].record[_DIGEST])
        for at, (_, entity) in plain.items()
    }
    done = list(batch)
    for at, (draft, entity) in plain.items():
        bearer = bearer_of(entity, draft.source, draft.number or entity.id)
        terms, entry = terms_of(bearer), tuple(entries[at])
        fresh = Fresh(rows[at], draft.cancels, bearer.identifiers, terms, entry)
        if not (entity.names or entity.concepts[0].review):  # which is all that a build reads of it
            draft = replace(draft, original="", entities=())
        done[at] = Prepared(batch[at].item, draft, fresh=fresh)
    return done


def plain_record(draft: Draft, entity: Entity) -> Record:
    return Record(
        entity.id, draft.source, True, None, draft.number, draft.format, entity, draft.original
    )


def _with_its_id(draft: Draft) -> Entity | None:
    """The entity of a draft that is plain and has a sound id, as most are."""
    if not ((id_ := draft.id) and draft.is_plain and draft.entities[0].id in ("", id_)):
        return None
    try:
        return draft.with_ids([check_id(id_)], id_)[0]
    except RecordError:
        return None
