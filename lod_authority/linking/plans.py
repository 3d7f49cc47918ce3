"""What a run will cost before it starts, and how much is linked after it."""

import math
from dataclasses import dataclass

from lod_authority.linking.sources.source import Source
from lod_authority.matcher.store_pool import GROUPS
from lod_authority.store.reader import Store

_DAY = 24 * 3600
_ANSWER = 1.0  # seconds that we reckon for one; no service has been timed


@dataclass(frozen=True, slots=True)
class LinkPlan:
    """An estimate for one source, as the store stands. Earlier sources will leave it less."""

    source: str
    records: int
    requests: int
    days: float


@dataclass(frozen=True, slots=True)
class LinkShare:
    """How many of the records of one kind have a link, to each registry and to any."""

    kind: str
    records: int
    linked: int
    by_registry: dict[str, int]


def plan_for(source: Source, records: int) -> LinkPlan:
    requests = math.ceil(math.ceil(records / source.batch) * source.requests_per_batch)
    rationed = requests / source.daily_quota if source.daily_quota else 0
    paced = requests * (source.fetcher.interval + _ANSWER) / _DAY
    return LinkPlan(source.name, records, requests, max(rationed, paced))


def shares_of(store: Store, registries: list[str]) -> list[LinkShare]:
    """Works are left out, since they are not looked up."""
    each = {registry: store.judgements.linked([registry]) for registry in registries}
    linked, counts = store.judgements.linked(registries), store.judgements.kinds()
    return [
        LinkShare(kind, counts[kind], linked[kind], {name: of[kind] for name, of in each.items()})
        for kind, group in GROUPS.items()
        if counts[kind] and group != "work"
    ]
