"""The namesakes that a build has brought together or parted, in its files or in the store."""

import json
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from lod_authority.headings.entities import concept_of
from lod_authority.headings.guesses import keeping_guesses
from lod_authority.headings.profiles import resolve_profile
from lod_authority.model.entity import Concept, Entity
from lod_authority.model.errors import RecordError
from lod_authority.model.heading import Identity
from lod_authority.model.parse import parse_description
from lod_authority.rdf.screening import objections
from lod_authority.rules.language.transliteration import in_latin_script
from lod_authority.rules.namesakes import Namesake, Told, former, tell_apart
from lod_authority.secrecy.public_part import public_part
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer
from lod_authority.upkeep.rulings import ruled

_NAMED_IN_A_NOTE = 5


class Reformed(NamedTuple):
    record: str
    before: Concept
    after: Concept
    untouched: bool  # the build would otherwise have left the record as it was


def settle_namesakes(writer: Writer) -> Iterator[Reformed]:
    """Form again each heading whose namesakes call for more additions, or for fewer."""
    for group in writer.touched.namesakes():
        records = {id_: record for id_, _ in group if (record := writer.get(id_))}
        entities = {id_: record.entity for id_, record in records.items() if record.entity}
        concepts = [
            next(each for each in entities[id_].concepts if each.scheme == scheme)
            for id_, scheme in group
        ]
        members = [
            _namesake(records[id_], concept, writer)
            for (id_, _), concept in zip(group, concepts, strict=True)
        ]
        changes = []
        for at, told in tell_apart(members).items():
            id_, before = group[at][0], concepts[at]
            after = _concept(told, before, records[id_], writer)
            if after != before:
                entities[id_] = _with(entities[id_], after)
                changes.append(Reformed(id_, before, after, not writer.touched.is_written(id_)))
        changed = list(dict.fromkeys(change.record for change in changes))
        for at, cause in objections(
            {at: [entities[id_]] for at, id_ in enumerate(changed)}
        ).items():
            raise RecordError(f"{changed[at]} cannot be told from its namesakes: {cause}")
        for id_ in changed:
            writer.put(records[id_]._replace(entity=entities[id_]), records[id_], None)
        yield from changes


def _namesake(record: Record, concept: Concept, writer: Writer) -> Namesake:
    bearer, heading = record.person or record.id, concept.heading.text
    if record.format != "description":
        return Namesake(bearer, None, heading)
    by_hand = concept.ruling == "set"
    return Namesake(
        bearer, concept.scheme, heading, None if by_hand else _former(record, concept, writer)
    )


def _former(record: Record, concept: Concept, writer: Writer) -> Callable[[int], Identity]:
    public = public_part(parse_description(json.loads(record.original)), in_latin_script)
    return former(public, resolve_profile(concept.scheme, writer.store), concept.name)


def formed_alone(record: Record, concept: Concept, writer: Writer) -> Concept:
    """As a build has it before it looks at namesakes and rulings."""
    if record.format != "description":
        return concept.formed or concept
    profile = resolve_profile(concept.scheme, writer.store)
    return keeping_guesses(concept_of(_former(record, concept, writer)(0), profile), concept)


def _concept(told: Told, before: Concept, record: Record, writer: Writer) -> Concept:
    profile = resolve_profile(before.scheme, writer.store)
    formed = keeping_guesses(concept_of(told.identity, profile), before)
    concept = replace(formed, namesake=told.level)
    if told.same_as:
        concept = _undifferentiated(concept, told.same_as, record, writer)
    return ruled(concept, writer.store.rulings.of(record.id).get(profile.name))


def _undifferentiated(
    concept: Concept, others: Iterable[str], record: Record, writer: Writer
) -> Concept:
    """It is to be reviewed until a cataloguer has told it from each of the others."""
    alone, bearer = formed_alone(record, concept, writer).review, record.person or record.id
    unsettled = (other for other in others if not writer.store.rulings.are_apart(bearer, other))
    review = tuple(note for note in concept.review if note in alone)
    if named := list(islice(unsettled, _NAMED_IN_A_NOTE + 1)):
        ids = ", ".join(named[:_NAMED_IN_A_NOTE]) + ", …" * bool(named[_NAMED_IN_A_NOTE:])
        advice = "Add facts, or make them one record."
        review = (*concept.review, f"The heading is undifferentiated: {ids} has it too. {advice}")
    shared = tuple(note for note in review if note not in alone)
    return replace(concept, undifferentiated=True, review=review, shared_doubts=shared)


def _with(entity: Entity, concept: Concept) -> Entity:
    concepts = (concept if each.scheme == concept.scheme else each for each in entity.concepts)
    return replace(entity, concepts=tuple(concepts))
