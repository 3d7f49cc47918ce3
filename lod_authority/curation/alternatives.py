"""The other readings of a doubtful heading, and the doubts that are alike."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from lod_authority.curation.decisions import decide
from lod_authority.curation.editing import edit_record, with_facts
from lod_authority.curation.queues import Doubt, Queue
from lod_authority.headings.profiles import resolve_profile
from lod_authority.headings.results import alternatives_under
from lod_authority.model.errors import RecordError
from lod_authority.model.heading import Alternative
from lod_authority.store.reader import Store
from lod_authority.store.writer import Writer
from lod_authority.upkeep.rulings import in_doubt

MOST_ALIKE = 100
_LOOKED_AT = 2000  # doubts, in search of those that are alike
_PARTICULARS = re.compile(r"“[^”]*”|\d+")


def alternatives_of(doubt: Doubt, store: Store) -> tuple[Alternative, ...]:
    """None for an imported heading, one that was set by hand, or a further identity's."""
    data, concept = store.description(doubt.entity.id), doubt.concepts[0]
    if not data or concept.ruling == "set":
        return ()
    try:
        return alternatives_under(resolve_profile(concept.scheme, store), data)
    except RecordError:
        return ()


def pick(doubt: Doubt, heading: str, judge: str, writer: Writer) -> None:
    """Add the facts that give this alternative, so that the rules form its variants too."""
    store = writer.store
    picked = next((each for each in alternatives_of(doubt, store) if each.heading == heading), None)
    if not picked:
        raise RecordError(f"“{heading}” is no alternative to “{doubt.entity.heading.text}”")
    data = with_facts(store.description(doubt.entity.id) or {}, picked.facts.items())
    entity = store.entity(edit_record(doubt.entity.id, data, writer).id)
    schemes = {concept.scheme for concept in doubt.concepts}
    for concepts in (*in_doubt(entity, False), *in_doubt(entity, True)):
        if seen := [each for each in concepts if each.scheme in schemes]:
            decide(Doubt(entity, seen), True, judge, writer)
    store.journal.summary = f"by {judge}: an alternative picked for {entity.id}"


def settle_alike(choices: list[tuple[Doubt, str]], judge: str, writer: Writer) -> None:
    """One change for many doubts. With no alternative's heading, a doubt's own is accepted."""
    for doubt, heading in choices:
        if heading:
            pick(doubt, heading, judge, writer)
        else:
            decide(doubt, True, judge, writer)
    writer.store.journal.summary = f"by {judge}: {len(choices)} doubtful headings settled"


def alike(queue: Queue, at: int) -> list[tuple[int, Doubt]]:
    """The doubt at this place, and those of other records that differ only in what they quote."""
    places = islice(chain(range(at, len(queue)), range(at)), _LOOKED_AT)
    doubts = ((place, item) for place in places if isinstance(item := queue[place](), Doubt))
    return list(islice(_like_the_first(doubts), MOST_ALIKE))


def _like_the_first(doubts: Iterator[tuple[int, Doubt]]) -> Iterator[tuple[int, Doubt]]:
    wanted, records = None, set()
    for place, doubt in doubts:
        concept = doubt.concepts[0]
        kind = concept.scheme, {_PARTICULARS.sub("", note) for note in concept.doubts}
        wanted = wanted or kind
        if kind == wanted and (bearer := doubt.entity.person or doubt.entity.id) not in records:
            records.add(bearer)
            yield place, doubt
