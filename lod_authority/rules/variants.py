"""The references that a description states as `variants`. They never compete for the heading."""

import dataclasses
import re
from collections.abc import Iterator

from msgspec.structs import replace

from lod_authority.model.description import Description, Form
from lod_authority.model.heading import AccessPoint, HeadingResult, Identity
from lod_authority.model.marc import Field
from lod_authority.rules.core import related_identity
from lod_authority.rules.profile import Profile

# Years, a qualifier or a second comma show that a cataloguer has formed the reference already.
_FORMED = re.compile(r"[0-9(]|,.*,")
_CODING = {
    "person": ("100", "0 "),
    "family": ("100", "3 "),
    "body": ("110", "2 "),
    "meeting": ("111", "2 "),
    "jurisdiction": ("151", "  "),
    "work": ("130", " 0"),
}


def with_variants(
    identities: list[Identity], public: Description, profile: Profile
) -> list[Identity]:
    """The stated variants lead to the first identity."""
    if not public.variants:
        return identities
    main = identities[0]
    taken = {point.text for each in identities for point in (each.heading, *each.variants)}
    points = {point.text: point for point in _references(public, profile)}
    added = [point for text, point in points.items() if text not in taken]
    forms = (*main.forms, *{point.form.name: point.form for point in added}.values())
    return [replace(main, variants=(*main.variants, *added), forms=forms), *identities[1:]]


def result_with_variants(
    result: HeadingResult, public: Description, profile: Profile
) -> HeadingResult:
    if not (public.variants and result.heading):
        return result
    texts = dict.fromkeys((*result.variants, *(p.text for p in _references(public, profile))))
    headings = (result.heading, *result.identities)
    return dataclasses.replace(result, variants=tuple(t for t in texts if t not in headings))


def _references(public: Description, profile: Profile) -> Iterator[AccessPoint]:
    for stated in public.variants:
        form = replace(stated, type="variant") if stated.type == "real" else stated
        if identity := _formed(stated, public, profile):
            points = (identity.heading, *identity.variants)
            yield from (replace(point, form=form) for point in points)
        else:
            tag, indicators = _CODING[public.kind]
            inverted = public.kind == "person" and ", " in form.name
            field = Field(tag, "1 " if inverted else indicators, (("a", form.name),))
            yield AccessPoint(field, form, ())


def _formed(form: Form, public: Description, profile: Profile) -> Identity | None:
    """The name of a person or family is arranged as a heading is. Others stay as typed."""
    if public.kind not in ("person", "family") or _FORMED.search(form.name):
        return None
    alone = replace(public, forms=(replace(form, type="real"),), namesake=0)
    return related_identity(alone, profile)
