"""The rule core's two doors: the identities of a description, and the result that users see."""

from lod_authority.model.description import Description
from lod_authority.model.heading import AccessPoint, HeadingResult, Identity, SeeAlso
from lod_authority.rules.persons import person_identities
from lod_authority.rules.profile import Profile

_MARC_FIELDS = {
    "family": "100 3#",
    "body": "110 2#",
    "meeting": "111 2#",
    "jurisdiction": "110 1#",
    "work": "130 #0",
}


def form_identities(public: Description, profile: Profile) -> list[Identity]:
    """The identities of a description whose secrets have been taken out."""
    if public.kind == "person":
        return person_identities(public, profile)
    return [_as_given(public, profile)]


def heading_result(public: Description, profile: Profile) -> HeadingResult:
    main, *others = form_identities(public, profile)
    steps = [step for identity in (main, *others) for step in identity.heading.steps]
    return HeadingResult(
        heading=main.heading.text,
        display=main.display,
        variants=tuple(dict.fromkeys(v.text for each in (main, *others) for v in each.variants)),
        identities=tuple(other.heading.text for other in others),
        related=tuple(
            SeeAlso(link.relation, form_identities(link.description, profile)[0].heading.text)
            for link in public.related
            if link.description
        ),
        marc21=main.marc21,
        rules=tuple(dict.fromkeys(steps)),
        review=tuple(dict.fromkeys(note for each in (main, *others) for note in each.review)),
    )


def _as_given(public: Description, profile: Profile) -> Identity:
    """A kind that the profile has no rules for keeps its name, and says that no rule formed it."""
    first, *rest = sorted(
        public.forms, key=lambda form: (form.type != "real", -(form.uses or 0), repr(form))
    )
    variants = {form.name: AccessPoint(form.name, form, ()) for form in rest}
    variants.pop(first.name, None)
    return Identity(
        heading=AccessPoint(first.name, first, ()),
        name=first.name,
        display=first.name,
        marc21=f"{_MARC_FIELDS[public.kind]} $a{first.name}",
        variants=tuple(variants.values()),
        forms=(first, *rest),
        review=(
            f"The profile {profile.name} has rules for persons only; "
            f"the name of this {public.kind} stands as it was given.",
        ),
    )
