"""Where one of our records stands with one source."""

from collections.abc import Iterable
from functools import cached_property

from msgspec.structs import replace

from lod_authority.matcher.store_pool import StorePool
from lod_authority.model.bearer import Bearer
from lod_authority.model.entity import Entity
from lod_authority.model.identifiers import as_compared, as_registered, is_space
from lod_authority.model.judgement import Judgement
from lod_authority.model.text import short_hash
from lod_authority.store.reader import Store

STANDS_IN = "it stands in "  # how the evidence ends for a number that another link has brought


def is_brought(judgement: Judgement) -> bool:
    """Whether the number was taken from a record of another source, and not looked up itself."""
    return not judgement.judge and any(e.startswith(STANDS_IN) for e in judgement.evidence[-1:])


def stated_numbers(entity: Entity, registry: str) -> list[str]:
    if is_space(registry):
        return [uri for uri in entity.numbers("uri") if uri.startswith(registry)]
    return entity.numbers(registry)


class Standing:
    def __init__(
        self, store: Store, pool: StorePool, record_id: str, registry: str, is_bridge: bool
    ) -> None:
        self._store, self.registry, self._is_bridge = store, registry, is_bridge
        self.ours = pool.of(record_id)  # with no names if a build has withdrawn it meanwhile
        self._everywhere = store.judgements.of(record_id)
        self.judged = [each for each in self._everywhere if each.registry == registry]
        self.last = store.judgements.lookup(record_id, registry)
        self.rejected = {j.value for j in self.judged if j.judge and j.verdict == "rejected"}

    @cached_property
    def entity(self) -> Entity:
        return self._store.entity(self.ours.id)

    @cached_property
    def links(self) -> list[str]:
        if is_space(self.registry):  # the matcher is not shown such numbers
            stated = stated_numbers(self.entity, self.registry) if self.ours.names else []
            accepted = (j.value for j in self.judged if j.verdict == "accepted" and not j.hold)
            return [uri for uri in dict.fromkeys([*stated, *accepted]) if uri not in self.rejected]
        numbers = (as_registered(*each) for each in self.ours.identifiers)
        return [value for name, value in numbers if name == self.registry]

    @cached_property
    def given(self) -> set[str]:
        """The links that the record states or a person has made."""
        matched = {each.value for each in self.judged if not each.judge}
        if self._is_bridge and self.ours.names:  # there the matcher judges stated numbers too
            matched -= set(self.entity.numbers(self.registry))
        return set(self.links) - matched

    @property
    def numbers(self) -> list[str]:
        """The matcher's links, and the candidates that have not been weighed."""
        unweighed = (j.value for j in self.judged if j.verdict == "unsure" and j.score is None)
        return [*(link for link in self.links if link not in self.given), *unweighed]

    @cached_property
    def query(self) -> Bearer:
        """A link is no evidence for itself, and neither is a number that rests on it.

        A bridge is asked for the numbers that its record holds, so there a given link counts.
        """
        own = set(self.links) - (self.given if self._is_bridge else set())
        circular = {as_compared(self.registry, value) for value in own}
        circular |= _resting_on(self.registry, self._everywhere) - set(self.entity.identifiers)
        if self.registry == "viaf":  # an ISNI is mostly made from the cluster
            circular |= {each for each in self._judged_numbers if each[0] == "isni"}
        kept = (each for each in self.ours.identifiers if each not in circular)
        return replace(self.ours, identifiers=tuple(kept))

    @property
    def digest(self) -> str:
        """Of all that is worth another look-up if it changes.

        A link to a further source is not, where requests are scarce, unless it is VIAF's.
        """
        query = self.query
        idle = {each for each in self._judged_numbers if each[0] != "viaf" and not self._is_bridge}
        numbers = (" ".join(each) for each in query.identifiers if each not in idle)
        dates = (query.birth or "", query.death or "")
        known = (*query.names, *dates, *query.citations, *query.titles)
        return short_hash(*known, *numbers, *sorted(self.rejected))

    def is_due(self, since: str | None) -> bool:
        """With `since`, whatever has not been looked up after that time is."""
        last, matched = self.last, [each for each in self.judged if not each.judge]
        if self.ours.group == "work":
            return False
        if (since and not (last and last.time > since)) or any(each.hold for each in matched):
            return True
        if any(is_brought(each) and each.value in self.links for each in matched):
            return False
        if last and last.failure:
            return True
        if self._is_bridge:
            return not last or last.asked != self.digest
        if self.given:
            return False
        if not self.links and any(is_brought(j) and j.verdict == "unsure" for j in matched):
            return True
        return last.asked != self.digest if last else not self.links

    @property
    def is_open_to_a_dump(self) -> bool:
        """What the service has shown is newer than any dump."""
        if not self.ours.names or (self.judged and self.last and self.last.asked == self.digest):
            return False
        accepted = self.links or any(j.verdict == "accepted" and j.judge for j in self.judged)
        return self._is_bridge or not accepted

    @cached_property
    def _judged_numbers(self) -> set[tuple[str, str]]:
        """Those that have been judged, and that the record does not state."""
        judged = {(each.registry, each.value) for each in self._everywhere}
        return {as_compared(*each) for each in judged - set(self.entity.identifiers)}


def _resting_on(registry: str, judgements: Iterable[Judgement]) -> set[tuple[str, str]]:
    """The matcher's links that rest on a number of the registry, directly or through others."""
    built = [(each.basis.partition(" "), each) for each in judgements if each.basis]
    found: set[tuple[str, str]] = set()
    for _ in built:
        found |= {
            as_compared(each.registry, each.value)
            for (name, _, value), each in built
            if as_registered(name, value)[0] == registry or (name, value) in found
        }
    return found
