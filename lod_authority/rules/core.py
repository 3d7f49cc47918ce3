"""The rule core's two doors: the identities of a description, and the result that users see."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache

from lod_authority.model.description import Description
from lod_authority.model.heading import HeadingResult, Identity, NoHeadingError, SeeAlso
from lod_authority.rules import lexicon
from lod_authority.rules.profile import Profile
from lod_authority.rules.trace import Trace

_HISTORY = "94"  # in the UDC


def form_identities(public: Description, profile: Profile) -> list[Identity]:
    """The identities of a description whose secrets have been taken out.

    Raises `NoHeadingError` where the rules forbid a heading.
    """
    return _identities(public, Trace(profile))


def _identities(public: Description, trace: Trace) -> list[Identity]:
    profile = trace.profile
    if public.kind not in profile.covers:
        trace.cite(
            "silent", f"the rulebook has no rules for a {public.kind}, so the shared rules are used"
        )
    if public.kind == "person":
        _account_for_record(public, trace)
    if lexicon.are_in_force(profile.additions):
        return _former(public.kind)(public, trace)
    with lexicon.extended(profile.additions):
        return _former(public.kind)(public, trace)


@cache
def _former(kind: str) -> Callable[[Description, Trace], list[Identity]]:
    """Imported late, so that a heading does not wait for the rules of other kinds."""
    if kind == "person":
        from lod_authority.rules.persons.headings import person_identities

        return person_identities
    if kind == "work":
        from lod_authority.rules.works.headings import work_identity as identity
    elif kind == "family":
        from lod_authority.rules.families import family_identity as identity
    else:
        from lod_authority.rules.bodies.headings import body_identity as identity
    return lambda public, trace: [identity(public, trace)]


def heading_result(
    public: Description, profile: Profile, trace: Trace | None = None
) -> HeadingResult:
    try:
        identities = _identities(public, trace or Trace(profile))
    except NoHeadingError as refusal:
        return HeadingResult(rules=refusal.steps, review=refusal.review)
    main = identities[0]
    related = [
        SeeAlso(each.relation, each.field.text)
        for each in main.implied
        if each.relation != "part-of"
    ]
    for link in public.related:
        if other := link.description and related_identity(link.description, profile):
            related.append(SeeAlso(link.relation, other.heading.text))
    field, steps, review = main.heading.field, main.heading.steps, main.review
    headings, variants = [field.text], [variant.field.text for variant in main.variants]
    for each in identities[1:]:
        headings.append(each.heading.text)
        variants += [variant.text for variant in each.variants]
        steps = tuple(dict.fromkeys(steps + each.heading.steps))
        review = tuple(dict.fromkeys(review + each.review))
    return HeadingResult(
        heading=headings[0],
        display=main.display,
        variants=tuple({text: None for text in variants if text not in headings}),
        identities=tuple(headings[1:]),
        related=tuple(dict.fromkeys(related)) if related else (),
        marc21=field.coded,
        rules=steps,
        review=review,
        note=f"{public.note} {main.note}"
        if public.note and main.note
        else public.note or main.note,
        udc=udc_numbers(public, profile),
        marc_field=field,
    )


def related_identity(public: Description, profile: Profile) -> Identity | None:
    """What a "see also" reference leads to."""
    with suppress(NoHeadingError):
        return form_identities(public, profile)[0]
    return None


def udc_numbers(facts: Description, profile: Profile) -> tuple[str, ...]:
    """A ruler is classed under history, if nothing closer is given (SGC 2.1.1.4)."""
    supplied = facts.role == "ruler" and "udc" in profile.person["record"]
    return facts.udc or ((_HISTORY,) if supplied else ())


def _account_for_record(facts: Description, trace: Trace) -> None:
    """What a code for subjects asks of a person's record beside its access points."""
    asked, ruler = trace.profile.person["record"], facts.role == "ruler"
    if "relations" in asked and facts.related:
        trace.cite("relations", "the related headings are linked")
    if "udc" in asked and (numbers := udc_numbers(facts, trace.profile)):
        how = "" if facts.udc else ", history, which the country's number should narrow"
        trace.cite("ruler-udc" if ruler else "udc", f"the record has UDC {', '.join(numbers)}{how}")
    if "note" in asked and ruler:
        effect = "has its biographical note" if facts.note else "still needs a biographical note"
        trace.cite("ruler-note", f"the record {effect}")
