"""What waits for a cataloguer: doubtful headings, namesakes, and candidates in VIAF and ISNI."""

import json
from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations, islice
from typing import NamedTuple

import msgspec

from lod_authority.curation.link_review import caution_on
from lod_authority.ingest.columns import stated
from lod_authority.linking.verdicts import duplicates
from lod_authority.model.entity import Concept, Entity
from lod_authority.model.judgement import Judgement
from lod_authority.store.edits import Edit
from lod_authority.store.keys import digest
from lod_authority.store.reader import Store
from lod_authority.upkeep.rulings import in_doubt

_MOST_PAIRS = 10_000  # a thousand bearers of one name would make half a million


class Doubt(NamedTuple):
    entity: Entity
    concepts: list[Concept]


class Pair(NamedTuple):
    """`other` would be merged into `entity`."""

    entity: Entity
    other: Entity
    number: str | None  # that both claim; None if it is the heading that they share
    is_correction: bool = False  # `other` came from a row with no id that may be `entity`'s


class Candidate(NamedTuple):
    entity: Entity
    judgement: Judgement
    caution: str


class Dispute(NamedTuple):
    """Facts that were edited, and that the record's row has changed since."""

    entity: Entity
    edit: Edit
    facts: list[tuple[str, list[str], list[str]]]  # each as it was edited, and as the row has it


Item = Doubt | Pair | Candidate | Dispute
Queue = Sequence[Callable[[], Item]]  # each is read only when it is shown


def fingerprint(item: Item) -> str:
    """A decision is taken only on what was shown."""
    return digest(msgspec.json.encode(item).decode())


def _headings(store: Store, rejected: bool) -> Queue:
    def read(row: int, at: int) -> Doubt:
        entity = store.entity(store.id_at(row))
        return Doubt(entity, in_doubt(entity, rejected)[at])

    return [partial(read, *each) for each in store.listing.to_review(rejected)]


def _namesakes(store: Store) -> Queue:
    def read(rows: tuple[int, int], number: str | None) -> Pair:
        # An imported record stays, and otherwise the older.
        ids = sorted(map(store.id_at, rows), key=lambda id_: not store.original(id_))
        return Pair(store.entity(ids[0]), store.entity(ids[1]), number, rows in corrections)

    corrections = dict.fromkeys(store.rulings.corrections())
    pairs: dict[tuple[int, int], str | None] = dict.fromkeys(
        (*corrections, *store.rulings.namesakes(_MOST_PAIRS))
    )
    for each in duplicates(store):
        for ids in islice(combinations(each.records, 2), _MOST_PAIRS):
            if not store.rulings.are_apart(*map(store.main_record, ids)):
                one, other = sorted(map(store.row_of, ids))
                pairs[one, other] = each.number
    return [partial(read, *each) for each in pairs.items()]


def _links(store: Store) -> Queue:
    def read(judgement: Judgement) -> Candidate:
        return Candidate(store.entity(judgement.record), judgement, caution_on(store, judgement))

    return [partial(read, each) for each in store.judgements.listed(doubtful=True)]


def _edits(store: Store) -> Queue:
    def read(edit: Edit) -> Dispute:
        ours, theirs = store.description(edit.record) or {}, json.loads(edit.row)
        facts = [(fact, stated(fact, ours), stated(fact, theirs)) for fact in edit.disputed]
        return Dispute(store.entity(edit.record), edit, facts)

    return [partial(read, each) for each in store.edits.disputed()]


QUEUES: dict[str, Callable[[Store], Queue]] = {
    "headings": partial(_headings, rejected=False),
    "namesakes": _namesakes,
    "links": _links,
    "rejected": partial(_headings, rejected=True),
    "edits": _edits,
}
