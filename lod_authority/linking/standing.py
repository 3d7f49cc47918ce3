"""Where one of our records stands with one service."""

from functools import cached_property

from msgspec.structs import replace

from lod_authority.matcher.store_pool import StorePool
from lod_authority.model.bearer import Bearer
from lod_authority.model.text import short_hash
from lod_authority.store.reader import Store


class Standing:
    def __init__(self, store: Store, pool: StorePool, record_id: str, registry: str) -> None:
        self._store, self.registry = store, registry
        self.ours = pool.of(record_id)  # with no names if a build has withdrawn it meanwhile
        self.judged = store.judgements.of(record_id, registry)
        self.last = store.judgements.lookup(record_id, registry)
        self.links = [value for name, value in self.ours.identifiers if name == registry]
        self.rejected = {j.value for j in self.judged if j.judge and j.verdict == "rejected"}

    @property
    def given(self) -> set[str]:
        """The links that the record states or a person has made."""
        return set(self.links) - {each.value for each in self.judged if not each.judge}

    @property
    def numbers(self) -> list[str]:
        """The matcher's links, and the candidates that have not been weighed."""
        unweighed = (j.value for j in self.judged if j.verdict == "unsure" and j.score is None)
        return [*(link for link in self.links if link not in self.given), *unweighed]

    @cached_property
    def query(self) -> Bearer:
        """A link is no evidence for itself, nor an ISNI for the cluster that it was taken from."""
        stated = self._store.entity(self.ours.id).identifiers
        kept = (
            (name, value)
            for name, value in self.ours.identifiers
            if name != self.registry and (name != "isni" or (name, value) in stated)
        )
        return replace(self.ours, identifiers=tuple(kept))

    @property
    def digest(self) -> str:
        """Of all that could change the outcome of a look-up."""
        query = self.query
        numbers = (f"{name} {value}" for name, value in query.identifiers)
        dates = (query.birth or "", query.death or "")
        return short_hash(*query.names, *dates, *query.citations, *numbers, *sorted(self.rejected))

    def is_due(self, since: str | None) -> bool:
        """With `since`, whatever has not been looked up after that time is."""
        last = self.last
        if self.ours.group == "work":
            return False
        if since and not (last and last.time > since):
            return True
        if last and last.failure:
            return True
        if any(each.hold and not each.judge for each in self.judged):
            return True
        return not self.given and (last.asked != self.digest if last else not self.links)

    @property
    def is_open_to_a_dump(self) -> bool:
        """What the service has shown is newer than any dump."""
        shown = self.judged and self.last and self.last.asked == self.digest
        accepted = self.links or any(j.verdict == "accepted" and j.judge for j in self.judged)
        return bool(self.ours.names) and not (shown or accepted)
