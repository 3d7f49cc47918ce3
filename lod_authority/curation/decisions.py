"""A cataloguer's decisions, one at a time. Each is an entry of the log, which `undo` takes back."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal

from msgspec.structs import replace

from lod_authority.curation.editing import settle_dispute
from lod_authority.curation.endings import merge_within
from lod_authority.curation.link_review import take_decision
from lod_authority.curation.queues import Candidate, Dispute, Doubt, Item, Pair
from lod_authority.curation.typed_unimarc import typed_as_marc21
from lod_authority.formats.marc.unimarc.from_marc21 import as_entered
from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.entity import Concept
from lod_authority.publish.publication import publish
from lod_authority.store.rulings import Ruling
from lod_authority.store.transactions import writing
from lod_authority.store.writer import Writer
from lod_authority.upkeep import set_headings
from lod_authority.upkeep.follow_up import follow_up
from lod_authority.upkeep.namesakes import formed_alone
from lod_authority.upkeep.set_headings import formed_record, rule, setting


@contextmanager
def deciding(folder: Path, action: str = "decision") -> Iterator[Writer]:
    """The dumps wait for the end of the sitting, since they take a pass over all records.

    What is decided within says so in `writer.store.journal.summary`.
    """
    with writing(folder) as writer:
        writer.store.journal.begin(action)
        is_first = not writer.store.last_row()
        yield writer
        writer.must_commit()
        follow_up(writer)
        if is_first:
            publish(writer, sparql=True, dumps=True)
        else:  # a new secret removes the old dumps, so then they cannot wait
            publish(writer, dumps=None if writer.new_secrets or writer.has_sealed else False)


def decide(item: Item, accepted: bool, judge: str, writer: Writer) -> list[str]:
    """Returns a sentence for each thing to look at."""
    notes: list[str] = []
    verdict = "accepted" if accepted else "rejected"
    if isinstance(item, Candidate):
        link = item.judgement
        said = f"{link.registry} {link.value} for {link.record} {verdict}"
        _on_link(item, accepted, judge, writer)
    elif isinstance(item, Dispute):
        said = f"the edit of {item.entity.id} {'kept' if accepted else 'given up'}"
        settle_dispute(item.edit, accepted, writer)
    elif isinstance(item, Pair):
        said = f"{item.other.id} {'merged into' if accepted else 'kept from'} {item.entity.id}"
        notes = _on_pair(item, accepted, judge, writer)
    else:
        said = f"the heading of {item.entity.id} {verdict}"
        _on_heading(item, accepted, judge, writer)
    writer.store.journal.summary = f"by {judge}: {said}"
    return notes


def set_heading(record_id: str, schemes: list[str], text: str, judge: str, writer: Writer) -> None:
    """With no text, the heading goes back to the rules."""
    chosen = (c for c in formed_record(record_id, writer)[1].concepts if c.scheme in schemes)
    if (concept := next(chosen, None)) and (field := concept.heading.field):
        profile = resolve_profile(concept.scheme, writer.store)
        is_as_shown = text.strip() == as_entered(field, profile.country)
        text = field.text if is_as_shown else typed_as_marc21(text, profile.language)
    set_headings.set_heading(record_id, schemes, text, judge, writer)
    said = "set by hand" if text.strip() else "left to the rules"
    writer.store.journal.summary = f"by {judge}: the heading of {record_id} {said}"


def _on_link(item: Candidate, accepted: bool, judge: str, writer: Writer) -> None:
    new = replace(
        item.judgement,
        verdict="accepted" if accepted else "rejected",
        judge=judge,
        claim=False,
        basis=None,
    )
    take_decision(new, item.caution, writer.store)


def _on_pair(item: Pair, same: bool, judge: str, writer: Writer) -> list[str]:
    kept, other = item.entity, item.other
    if same:
        return merge_within(writer, other.id, kept.id)
    bearers = (kept.person or kept.id, other.person or other.id)
    writer.store.rulings.set_apart(*bearers, judge, writer.now)
    writer.look_again_at(kept.id)
    return []


def _on_heading(item: Doubt, accepted: bool, judge: str, writer: Writer) -> None:
    record, _ = formed_record(item.entity.id, writer)

    def ruling(concept: Concept) -> Ruling | None:
        if concept.ruling == "set" and (field := concept.heading.field):
            return setting(field, record, concept, judge, writer) if accepted else None
        formed, alone = concept.formed or concept, formed_alone(record, concept, writer)
        doubts = tuple(dict.fromkeys((*formed.doubts, *alone.doubts)))
        verdict: Literal["accepted", "rejected"] = "accepted" if accepted else "rejected"
        return Ruling(verdict, judge, writer.now, formed.name, alone.heading.text, doubts)

    rule(record.id, {concept.scheme: ruling(concept) for concept in item.concepts}, writer)
