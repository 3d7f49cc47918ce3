"""A cataloguer's decisions, one at a time. Each gives back what undoes it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from msgspec.structs import replace

from lod_authority.curation.endings import merge_within, restore_within
from lod_authority.curation.link_review import take_decision
from lod_authority.curation.queues import Candidate, Doubt, Item, Pair
from lod_authority.formats.marc.marc21.typed_field import typed_field
from lod_authority.model.entity import Concept, Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.marc import Field
from lod_authority.publish.publication import publish
from lod_authority.rdf.screening import objections
from lod_authority.secrecy.past import Secrets
from lod_authority.store.history import Version
from lod_authority.store.keys import heading_key
from lod_authority.store.rows import Record
from lod_authority.store.rulings import Ruling
from lod_authority.store.transactions import writing
from lod_authority.store.writer import Writer
from lod_authority.upkeep.follow_up import follow_up
from lod_authority.upkeep.namesakes import formed_alone
from lod_authority.upkeep.rulings import with_rulings

Undo = Callable[[Writer], object]


@contextmanager
def deciding(folder: Path) -> Iterator[Writer]:
    """The dumps wait for the end of the sitting, since they take a pass over all records."""
    with writing(folder) as writer:
        yield writer
        writer.must_commit()
        follow_up(writer)
        publish(writer, dumps=False)


def decide(item: Item, accepted: bool, judge: str, writer: Writer) -> Undo:
    if isinstance(item, Candidate):
        return _on_link(item, accepted, judge, writer)
    if isinstance(item, Pair):
        return _on_pair(item, accepted, judge, writer)
    return _on_heading(item, accepted, judge, writer)


def set_heading(record_id: str, schemes: list[str], text: str, judge: str, writer: Writer) -> Undo:
    """With no text, the heading goes back to the rules."""
    record, entity = _formed(record_id, writer)
    concepts = [concept for concept in entity.concepts if concept.scheme in schemes]
    if not concepts or not (like := concepts[0].heading.field):
        raise RecordError(f"{record_id} has no heading under that code")
    if not text.strip():
        return _rule(record_id, dict.fromkeys(each.scheme for each in concepts), writer)
    field = like if text == like.text else typed_field(text, like)
    _check_free(field.text, record, entity, writer)
    rulings = {each.scheme: _setting(field, record, each, judge, writer) for each in concepts}
    return _rule(record_id, rulings, writer)


def _on_link(item: Candidate, accepted: bool, judge: str, writer: Writer) -> Undo:
    old, store = item.judgement, writer.store
    saved = store.judgements.saved([old.record, *store.rivals(old.record, old.registry, old.value)])
    new = replace(
        old, verdict="accepted" if accepted else "rejected", judge=judge, claim=False, basis=None
    )
    take_decision(new, item.caution, store)
    return lambda later: later.store.judgements.put_back(saved)


def _on_pair(item: Pair, same: bool, judge: str, writer: Writer) -> Undo:
    kept, other = item.entity, item.other
    if same:
        merge_within(writer, other.id, kept.id)
        return lambda later: restore_within(later, other.id)

    def set_apart(writer: Writer, by: str | None) -> None:
        writer.store.rulings.set_apart(
            kept.person or kept.id, other.person or other.id, by, writer.now
        )
        writer.look_again_at(kept.id)

    set_apart(writer, judge)
    return lambda later: set_apart(later, None)


def _on_heading(item: Doubt, accepted: bool, judge: str, writer: Writer) -> Undo:
    record, _ = _formed(item.entity.id, writer)

    def ruling(concept: Concept) -> Ruling | None:
        if concept.ruling == "set" and (field := concept.heading.field):
            return _setting(field, record, concept, judge, writer) if accepted else None
        formed, alone = concept.formed or concept, formed_alone(record, concept, writer)
        doubts = tuple(dict.fromkeys((*formed.doubts, *alone.doubts)))
        verdict: Literal["accepted", "rejected"] = "accepted" if accepted else "rejected"
        return Ruling(verdict, judge, writer.now, formed.name, alone.heading.text, doubts)

    return _rule(record.id, {concept.scheme: ruling(concept) for concept in item.concepts}, writer)


def _setting(field: Field, record: Record, concept: Concept, judge: str, writer: Writer) -> Ruling:
    alone = formed_alone(record, concept, writer)
    return Ruling("set", judge, writer.now, alone.name, alone.heading.text, field=field)


def _rule(record_id: str, rulings: Mapping[str, Ruling | None], writer: Writer) -> Undo:
    record, entity = _formed(record_id, writer)
    before = writer.store.rulings.of(record_id)
    for scheme, ruling in rulings.items():
        writer.store.rulings.put(record_id, scheme, ruling)
    concepts = (
        formed_alone(record, each, writer) if each.scheme in rulings else each
        for each in entity.concepts
    )
    entity = replace(entity, concepts=tuple(concepts))
    entity = with_rulings(entity, writer.store.rulings.of(record_id))
    if objection := objections({0: [entity]}).get(0):
        raise RecordError(objection)
    writer.put(record._replace(entity=entity), record, None)

    def undo(later: Writer) -> None:
        _rule(record_id, {scheme: before.get(scheme) for scheme in rulings}, later)
        later.store.history.seal(record_id, Version(0, None, None))  # a slip is no former heading

    return undo


def _formed(record_id: str, writer: Writer) -> tuple[Record, Entity]:
    record = writer.get(record_id)
    if not (record and record.live and record.entity):
        raise RecordError(f"the store has no live record “{record_id}”")
    if record.format == "marc21":
        raise RecordError("an imported heading is changed in its own catalogue, and built again")
    return record, record.entity


def _check_free(text: str, record: Record, entity: Entity, writer: Writer) -> None:
    store = writer.store
    if Secrets(store.secrets(record.person or record.id)).shown_in([text]):
        raise RecordError("this heading would publish a form that is secret")
    if others := sorted(set(store.with_heading(heading_key(entity.kind, text))) - {record.id}):
        raise RecordError(f"the record {others[0]} has this heading; add what tells them apart")
