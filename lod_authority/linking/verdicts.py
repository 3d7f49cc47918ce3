"""From what the matcher found in a service to the judgements that are stored."""

from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from lod_authority.matcher.ranking import WORTH_A_LOOK, Outcome, Weighed
from lod_authority.model.judgement import Judgement, Verdict
from lod_authority.store.reader import Store
from lod_authority.work.reports import Duplicate

SERVICES = ("viaf", "isni")

MOST_DOUBTFUL = 5  # candidates of one record that go to review
_LAPSED = ("when it was checked again, it had been merged or withdrawn, or no longer fitted",)
_CLAIMED = "the record {} claims this number too, and may be a duplicate"


def record_outcome(store: Store, record_id: str, registry: str, outcome: Outcome) -> Verdict | None:
    """Within a transaction. Gives the best verdict, or None if no candidate is worth a look."""
    judgements, match = store.judgements, outcome.match
    held = match and _held_back(store, record_id, registry, match.bearer.id)
    new = []
    for each in outcome.ranked[: 1 if match else MOST_DOUBTFUL]:
        if each.points >= WORTH_A_LOOK or each.has("identifies"):
            second = each.objection or "another fits better"
            doubt = held or (outcome.doubt if each is outcome.ranked[0] else second)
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
    if match:
        unsettle_rivals(store, record_id, registry, match.bearer.id)
    return new[0].verdict if new else None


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
        basis=next(
            (str(clue.about[2]) for clue in weighed.clues if clue.entry.get("identifies")), None
        ),
    )


def _held_back(store: Store, record_id: str, registry: str, value: str) -> str | None:
    """Why a match is left to a person all the same."""
    if store.has_secret(record_id):
        return "the record has a secret form, which the link may give away"
    entity, judged = store.entity(record_id), store.judgements.of(record_id, registry)
    rejected = {each.value for each in judged if each.verdict == "rejected" and each.judge}
    given = {each.value for each in judged if each.verdict == "accepted" and each.judge}
    given |= set(entity.numbers(registry)) - rejected
    if given and value not in given:
        return f"a person has given the record the number {min(given)}"
    if value in given or any(j.value == value and j.verdict == "accepted" for j in judged):
        return None
    return next(map(_CLAIMED.format, store.rivals(record_id, registry, value)), None)


def unsettle_rivals(store: Store, record_id: str, registry: str, value: str) -> None:
    """Being first is no evidence: the matcher's link of another claimant goes to review too."""
    for other in store.rivals(record_id, registry, value):
        doubted = (
            replace(
                each,
                verdict="unsure",
                claim=True,
                evidence=(_CLAIMED.format(record_id), *each.evidence),
            )
            for each in store.judgements.of(other, registry)
            if (each.value, each.verdict) == (value, "accepted") and not (each.judge or each.basis)
        )
        store.judgements.record(other, doubted)


def _isnis(store: Store, record_id: str, cluster: Weighed) -> Iterator[Judgement]:
    """VIAF's ISNIs are often wrong, so they are candidates and no more."""
    known = {each.value for each in store.judgements.of(record_id, "isni")}
    known |= set(store.entity(record_id).numbers("isni"))
    for registry, value in cluster.bearer.identifiers:
        if registry == "isni" and value not in known:
            evidence = (f"it stands in the VIAF cluster {cluster.bearer.id}",)
            label, basis = cluster.bearer.label, f"viaf {cluster.bearer.id}"
            yield Judgement(
                record_id, "isni", value, "unsure", label=label, evidence=evidence, basis=basis
            )


def duplicates(store: Store, registries: Iterable[str] = SERVICES) -> list[Duplicate]:
    """The outside numbers that several of our records claim."""
    return [
        Duplicate(registry, value, tuple(records))
        for registry in registries
        for value, records in store.judgements.contested(registry)
    ]
