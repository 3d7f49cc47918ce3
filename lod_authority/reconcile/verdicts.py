"""From what the matcher found in a service to the judgements that are stored."""

from collections.abc import Iterator

from lod_authority.model.judgement import Judgement, Verdict
from lod_authority.reconcile.matcher import WORTH_A_LOOK, Outcome, Weighed
from lod_authority.store.reader import Store

MOST_DOUBTFUL = 5  # candidates of one record that go to review


def record_outcome(store: Store, record_id: str, registry: str, outcome: Outcome) -> Verdict | None:
    """Within a transaction. Gives the best verdict, or None if no candidate is worth a look."""
    judgements, match = store.judgements, outcome.match
    held = match and _held_back(store, record_id, registry, match.bearer.id)
    new = []
    for each in outcome.ranked[: 1 if match else MOST_DOUBTFUL]:
        if each.points >= WORTH_A_LOOK or each.has("identifies"):
            doubt = held or (outcome.doubt if each is outcome.ranked[0] else "another fits better")
            new.append(_judgement(record_id, registry, each, doubt, bool(held)))
    values = [each.value for each in new]
    judgements.forget_unsure(record_id, registry, but=values)
    lapsed = [
        Judgement(
            record_id, registry, old.value, "rejected", None, old.score, "", old.label, _LAPSED
        )
        for old in judgements.of(record_id, registry)
        if old.verdict == "accepted" and old.value not in values
    ]
    further = _isnis(store, record_id, match) if match and registry == "viaf" and not held else ()
    judgements.record(record_id, [*new, *lapsed, *further])
    return new[0].verdict if new else None


_LAPSED = ("when it was checked again, it had been merged or withdrawn, or no longer fitted",)


def _judgement(
    record_id: str, registry: str, weighed: Weighed, doubt: str | None, claim: bool
) -> Judgement:
    theirs = weighed.bearer
    return Judgement(
        record_id,
        registry,
        theirs.id,
        "unsure" if doubt else "accepted",
        score=weighed.score,
        label=theirs.label,
        evidence=tuple(dict.fromkeys(filter(None, [doubt, *weighed.evidence()]))),
        claim=claim,
    )


def _held_back(store: Store, record_id: str, registry: str, value: str) -> str | None:
    """Why a match is left to a person all the same."""
    entity, judged = store.entity(record_id), store.judgements.of(record_id, registry)
    own = entity.person or record_id
    if store.secrets(own):
        return "the record has a secret form, which the link may give away"
    rejected = {each.value for each in judged if each.verdict == "rejected" and each.judge}
    given = {each.value for each in judged if each.verdict == "accepted" and each.judge}
    given |= set(entity.numbers(registry)) - rejected
    if given and value not in given:
        return f"a person has given the record the number {min(given)}"
    if value in given or any(j.value == value and j.verdict == "accepted" for j in judged):
        return None
    for other in store.judgements.claimants(registry, value):
        if (store.entity(other).person or other) != own:
            return f"the record {other} claims this number too, and may be a duplicate"
    return None


def _isnis(store: Store, record_id: str, cluster: Weighed) -> Iterator[Judgement]:
    """VIAF's ISNIs are often wrong, so they are candidates and no more."""
    known = {each.value for each in store.judgements.of(record_id, "isni")}
    known |= set(store.entity(record_id).numbers("isni"))
    for registry, value in cluster.bearer.identifiers:
        if registry == "isni" and value not in known:
            evidence = (f"it stands in the VIAF cluster {cluster.bearer.id}",)
            label = cluster.bearer.label
            yield Judgement(record_id, "isni", value, "unsure", label=label, evidence=evidence)
