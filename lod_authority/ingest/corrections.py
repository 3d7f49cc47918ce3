"""The new records of rows with no id that may be stored ones, with a name or a date corrected."""

from collections.abc import Iterator, Sequence

from rapidfuzz import fuzz, process
from rapidfuzz.distance import OSA

from lod_authority.ingest.identity import sameness
from lod_authority.model.dates import exact_year
from lod_authority.model.entity import Entity
from lod_authority.model.likeness import gaps, has_same_name, shares_word
from lod_authority.model.text import folded_words
from lod_authority.store import keys
from lod_authority.store.keys import kind_group
from lod_authority.store.rows import Record
from lod_authority.store.writer import Writer

_Block = tuple[str, int | None]  # a word of the name; and the year of birth, or None for any
_LARGEST_BLOCK = 500  # more records than this share too little
_CLOSEST = 5
_NEAR = 5  # years between a date and its correction, unless a digit was mistyped


def pair_corrections(created: Sequence[str], writer: Writer) -> Iterator[tuple[Record, Record]]:
    """Send each to review beside the likest record that this build has not met."""
    blocks: dict[_Block, dict[str, str]] = {}  # the ids in each, with their names
    for record in filter(None, map(writer.get, created)):
        blocks |= {block: {} for block in _blocks_of(record.entity)}
    for record_id, name_key, year in writer.touched.unmet() if blocks else ():
        words = sorted(folded_words(name_key.partition(" ")[2]))
        for block in _blocks(words, year):
            if block in blocks and len(blocks[block]) < _LARGEST_BLOCK:
                blocks[block][record_id] = " ".join(words)
    if not (any(blocks.values()) or writer.store.edits):
        return
    for new in filter(None, map(writer.get, created)):
        if not (entity := new.entity):
            continue
        if old := _once_named(entity, writer) or _likest(new, entity, blocks, writer):
            writer.store.rulings.add_correction(new.id, old.id)
            yield new, old


def _once_named(entity: Entity, writer: Writer) -> Record | None:
    """A record that the build has not met, and whose row had this name before it was edited."""
    for edit in writer.store.edits.named(keys.name_key(entity.kind, entity.name)):
        old = writer.get(edit.record)
        is_unmet = old and old.live and not writer.claim_on(old.id)
        if old and old.entity and is_unmet and old.entity.name != entity.name:
            return old
    return None


def _likest(
    new: Record, entity: Entity, blocks: dict[_Block, dict[str, str]], writer: Writer
) -> Record | None:
    name = " ".join(sorted(folded_words(entity.name)))
    scores = {
        record_id: score
        for block in _blocks_of(entity)
        for _, score, record_id in process.extract(
            name, blocks[block], scorer=fuzz.ratio, limit=_CLOSEST, score_cutoff=40
        )
    }
    fitting = [
        (scores[old.id], gaps(old.entity, entity).count(0), old.id, old)
        for old in map(writer.get, scores)
        if old and old.entity and (old.source, old.format) == (new.source, new.format)
        if not old.person and _may_be_corrected(old.entity, entity)
    ]
    return max(fitting)[-1] if fitting else None


def _blocks_of(entity: Entity | None) -> list[_Block]:
    if not entity:
        return []
    return _blocks(sorted(folded_words(entity.name)), exact_year(entity.dates[0]))


def _blocks(words: list[str], year: int | None) -> list[_Block]:
    name = " ".join(words)
    parts = {name, f"{name[:4]}-", f"-{name[-4:]}", *(word for word in words if len(word) > 1)}
    return [(part, born) for part in sorted(parts) for born in dict.fromkeys((year, None))]


def _may_be_corrected(old: Entity, new: Entity) -> bool:
    if kind_group(old.kind) != kind_group(new.kind):
        return False
    if sameness.shares_identifier(old, new):
        return True
    apart = gaps(old, new)
    ours, theirs = (" ".join(sorted(folded_words(each.name))) for each in (old, new))
    slips = min(OSA.distance(ours, theirs), OSA.distance(old.name, new.name))
    if apart and not any(apart):  # the dates stand, so the name may have changed much
        surnames = [folded_words(each.name)[:1] for each in (old, new)]
        is_near = len(apart) > 1 or surnames[0] == surnames[1] or slips <= 2
        return has_same_name(old, new) or (is_near and shares_word(old, new)) or slips <= 2
    if any(apart):
        years = zip(map(exact_year, old.dates), map(exact_year, new.dates), strict=True)
        mistyped = any(a and b and OSA.distance(str(a), str(b)) == 1 for a, b in years)
        return slips <= 1 and (min(apart) <= _NEAR or mistyped)
    return slips <= 1 + (len(ours) > 12) or has_same_name(old, new)
