"""From what the matcher found in a service to the judgements that are stored."""

from collections.abc import Iterable

from msgspec.structs import replace

from lod_authority.linking.sources.source import Source
from lod_authority.linking.standing import STANDS_IN, is_brought, stated_numbers
from lod_authority.matcher.ranking import WORTH_A_LOOK, Outcome, Weighed
from lod_authority.model.judgement import Judgement, Verdict
from lod_authority.store.judgements import Numbers
from lod_authority.store.reader import Store
from lod_authority.work.reports import Duplicate

MOST_DOUBTFUL = 5  # candidates of one record that go to review
_LAPSED = ("when it was checked again, it had been merged or withdrawn, or no longer fitted",)
_CLAIMED = "the record {} claims this number too, and may be a duplicate"


def record_outcome(
    store: Store, record_id: str, source: Source, outcome: Outcome
) -> Verdict | None:
    """Within a transaction. Gives the best verdict, or None if no candidate is worth a look."""
    judgements, match, registry = store.judgements, outcome.match, source.registry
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
        _lapsed(old)
        for old in judgements.of(record_id, registry)
        if old.verdict == "accepted" and old.value not in values
    ]
    judgements.record(record_id, [*new, *lapsed])
    if match:
        unsettle_rivals(store, record_id, registry, match.bearer.id)
    if source.brings and (linked := _linked(store, record_id, source, outcome)):
        for further in source.brings:
            _bring(store, record_id, source, linked, further)
        if source.is_bridge:
            theirs = linked.bearer
            judgements.note_numbers(
                registry, theirs.id, Numbers(theirs.identifiers, theirs.deprecated)
            )
    return new[0].verdict if new else None


def _judgement(
    record_id: str, registry: str, weighed: Weighed, doubt: str | None, claim: bool
) -> Judgement:
    theirs = weighed.bearer
    shared = (str(clue.about[2]) for clue in weighed.clues if clue.entry.get("identifies"))
    return Judgement(
        record_id,
        registry,
        theirs.id,
        "unsure" if doubt else "accepted",
        score=weighed.score,
        label=theirs.label,
        evidence=tuple(dict.fromkeys(filter(None, [doubt, *weighed.evidence()]))),
        claim=claim,
        # A doubt must not rest on the doubted number, or it would go with it.
        basis=next((each for each in shared if not (doubt and each.startswith(registry))), None),
    )


def _held_back(store: Store, record_id: str, registry: str, value: str) -> str | None:
    """Why a match is left to a person all the same."""
    if store.has_secret(record_id):
        return "the record has a secret form, which the link may give away"
    if store.is_named_as_a_keeper(record_id):
        return "a record of the same name has a secret form, which the link may give away"
    entity, judged = store.entity(record_id), store.judgements.of(record_id, registry)
    rejected = {each.value for each in judged if each.verdict == "rejected" and each.judge}
    given = {each.value for each in judged if each.verdict == "accepted" and each.judge}
    given |= set(stated_numbers(entity, registry)) - rejected
    if given and value not in given:
        return f"a person has given the record the number {min(given)}"
    if value in given or any(j.value == value and j.verdict == "accepted" for j in judged):
        return None
    return next(map(_CLAIMED.format, store.rivals(record_id, registry, value)), None)


def unsettle_rivals(store: Store, record_id: str, registry: str, value: str) -> None:
    """Being first is no evidence: the matcher's link of another claimant goes to review too."""
    for other in store.rivals(record_id, registry, value):
        doubted = (
            replace(_doubted(each, _CLAIMED.format(record_id)), claim=True)
            for each in store.judgements.of(other, registry)
            if (each.value, each.verdict) == (value, "accepted") and not (each.judge or each.basis)
        )
        store.judgements.record(other, doubted)


def _linked(store: Store, record_id: str, source: Source, outcome: Outcome) -> Weighed | None:
    """The candidate whose link stands, whether the matcher or a person has made it."""
    judged = store.judgements.of(record_id, source.registry)
    accepted = {each.value for each in judged if each.verdict == "accepted" and not each.hold}
    linked = [each for each in outcome.ranked if each.bearer.id in accepted]
    return linked[0] if len(linked) == 1 else None


def _bring(store: Store, record_id: str, source: Source, linked: Weighed, registry: str) -> None:
    """Judge the numbers of one registry that stand in a linked record."""
    theirs, judgements = linked.bearer, store.judgements
    basis = f"{source.registry} {theirs.id}"
    values = [value for name, value in theirs.identifiers if name == registry]
    judged = judgements.of(record_id, registry)
    own = [each for each in judged if is_brought(each) and each.basis == basis]
    others = [each for each in judged if each not in own]
    links = {each.value for each in others if each.verdict == "accepted" and not each.hold}
    links |= set(store.entity(record_id).numbers(registry))
    # A bridge settles what the matcher has doubted or a build has held back, and nothing else.
    known = {j.value for j in others if not (source.is_bridge and _is_open(j))}
    fresh = [] if links & set(values) else [each for each in values if each not in known]
    place = f"{STANDS_IN}the {source.name} {source.record_name} {theirs.id}"
    candidate = Judgement(
        record_id, registry, "", "unsure", label=theirs.label, evidence=(place,), basis=basis
    )
    new = [replace(candidate, value=each) for each in fresh]
    if len(values) > 1:
        new = [_doubted(each, f"the {source.record_name} has several such numbers") for each in new]
    elif new and source.is_bridge:
        if held := _held_back(store, record_id, registry, fresh[0]):
            new = [replace(_doubted(new[0], held), claim=True)]
        elif links:
            new = [_doubted(new[0], f"the record has the number {min(links)}")]
        else:
            new = [replace(new[0], verdict="accepted", score=linked.score)]
            judgements.forget_unsure(record_id, registry, but=values)
    if changed := [*new, *(_lapsed(each) for each in own if each.value not in values)]:
        judgements.record(record_id, changed)


def _is_open(judgement: Judgement) -> bool:
    return not judgement.judge and (judgement.verdict == "unsure" or bool(judgement.hold))


def _doubted(judgement: Judgement, doubt: str) -> Judgement:
    return replace(judgement, verdict="unsure", evidence=(doubt, *judgement.evidence))


def _lapsed(old: Judgement) -> Judgement:
    return Judgement(
        old.record, old.registry, old.value, "rejected", None, old.score, "", old.label, _LAPSED
    )


def duplicates(store: Store, registries: Iterable[str] | None = None) -> list[Duplicate]:
    """The outside numbers that several of our records claim."""
    if registries is None:
        registries = dict.fromkeys(["viaf", "isni", *store.judgements.registries()])
    return [
        Duplicate(registry, value, tuple(records))
        for registry in registries
        for value, records in store.judgements.contested(registry)
    ]
