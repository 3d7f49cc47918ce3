"""Telling apart the bearers of one name, with no more additions than it takes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from lod_authority.model.description import Description
from lod_authority.model.heading import Identity
from lod_authority.model.text import folded_case
from lod_authority.rules.core import form_identities
from lod_authority.rules.profile import Profile
from lod_authority.rules.variants import with_variants

_FURTHEST = 2


class Namesake(NamedTuple):
    """A heading among those of one name."""

    bearer: str
    scheme: str | None  # None for an established heading, which every profile must respect
    heading: str
    form: Callable[[int], Identity] | None = None  # forms it again, going so far to tell it apart


class Told(NamedTuple):
    identity: Identity
    level: int
    same_as: tuple[str, ...]  # the other bearers that still have its heading


def tell_apart(group: Sequence[Namesake]) -> dict[int, Told]:
    """By position in the group, each of the headings that can be formed again."""
    first = int(len({each.bearer for each in group}) > 1)
    formed = {at: (each.form(first), first) for at, each in enumerate(group) if each.form}

    def clashes() -> dict[int, tuple[str, ...]]:
        holders: dict[str, list[Namesake]] = {}
        for at, each in enumerate(group):
            heading = formed[at][0].heading.text if at in formed else each.heading
            holders.setdefault(folded_case(heading), []).append(each)
        return {
            at: tuple(
                other.bearer
                for other in holders[folded_case(identity.heading.text)]
                if other.bearer != group[at].bearer and other.scheme in (None, group[at].scheme)
            )
            for at, (identity, _) in formed.items()
        }

    for at, others in clashes().items():
        if others and (form := group[at].form):
            formed[at] = form(_FURTHEST), _FURTHEST
    return {at: Told(*formed[at], others) for at, others in clashes().items()}


def former(public: Description, profile: Profile, name: str) -> Callable[[int], Identity]:
    """What forms the identity of this name again. A stated `namesake` is never taken back."""

    def form(level: int) -> Identity:
        facts = replace(public, namesake=max(level, public.namesake))
        identities = with_variants(form_identities(facts, profile), facts, profile)
        return next((each for each in identities if each.name == name), identities[0])

    return form
