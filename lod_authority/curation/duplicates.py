"""Records that may be of one bearer, though their names are spelt differently."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from lod_authority.headings.drafts import Settings, draft_description
from lod_authority.ingest.columns import Data
from lod_authority.matcher import ranking
from lod_authority.matcher.store_pool import StorePool, bearer_of
from lod_authority.model.bearer import Bearer
from lod_authority.rules.profile import Profile
from lod_authority.store.reader import Store, reading
from lod_authority.work.arguments import Progress

MOST_PAIRS = 10_000
_MOST_LIKE = 5  # for one record
_LIKELY = -1.0  # points; a whole file is gone through, so the bar is above that for a warning


class Likeness(NamedTuple):
    """`other` may be `record` again. In a pair of stored records, it is the one to be merged."""

    record: str
    other: str
    score: int
    evidence: tuple[str, ...]


def records_like(data: Data, profile: Profile, store: Store) -> list[Likeness]:
    """The stored records that a new description may be of, by its public names."""
    draft, pool = draft_description(data, Settings([profile], None, "", False)), StorePool(store)
    found = [
        Likeness(each.bearer.id, "", each.score, tuple(each.evidence()))
        for entity in draft.entities
        for each in _weighed(bearer_of(entity, "", "", draft.entities[0]), pool)
        if each.points >= ranking.WORTH_A_LOOK
    ]
    return list({each.record: each for each in found}.values())[:_MOST_LIKE]


def likely_duplicates(folder: Path, progress: Progress | None = None) -> list[Likeness]:
    """Each record is weighed against its candidates in the store. The likeliest come first."""
    pairs: dict[frozenset[str], Likeness] = {}
    with reading(folder) as store:
        pool, total = StorePool(store), store.count()
        for done, record_id in enumerate(store.ids(), 1):
            weighed = _weighed(pool.of(record_id), pool)
            likely = list(filter(_is_likely, weighed))
            for each in likely[:_MOST_LIKE]:
                ids = (store.main_record(record_id), store.main_record(each.bearer.id))
                if frozenset(ids) not in pairs and _may_be_one(*ids, store):
                    # An imported record stays, and otherwise the older.
                    kept, other = sorted(
                        ids, key=lambda i: (not store.original(i), store.row_of(i))
                    )
                    pairs[frozenset(ids)] = Likeness(
                        kept, other, each.score, tuple(each.evidence())
                    )
            if progress:
                progress(done, total)
            if len(pairs) >= MOST_PAIRS:
                break
    return sorted(pairs.values(), key=lambda each: -each.score)


def unsettled(pairs: Iterable[Likeness], store: Store) -> list[Likeness]:
    """Without those that were merged, withdrawn or told apart since they were found."""
    return [
        each
        for each in pairs
        if store.is_live(each.record) and store.is_live(each.other)
        if not store.rulings.are_apart(each.record, each.other)
    ]


def _weighed(query: Bearer, pool: StorePool) -> list[ranking.Weighed]:
    # With a limit, a stored record would find itself, and the search would end there.
    others = (each for each in pool.candidates(query, limit=None) if each.id != query.id)
    akin = (each for each in others if each.group == query.group)
    return ranking.match(query, akin, pool.rarity).ranked


def _is_likely(weighed: ranking.Weighed) -> bool:
    return weighed.points >= _LIKELY and not weighed.clashes


def _may_be_one(one: str, other: str, store: Store) -> bool:
    """Other numbers in their names tell two apart, as does a reference between them."""
    numbers = [set(re.findall(r"\d+", store.entity(each).name)) for each in (one, other)]
    if one == other or store.rulings.are_apart(one, other):
        return False
    if all(numbers) and numbers[0].isdisjoint(numbers[1]):
        return False
    published = store.published(one)
    return bool(published and other not in (each.id for each in published.targets.values()))
