"""Telling apart the bearers of one name, with no more additions than it takes."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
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


@dataclass(frozen=True, slots=True)
class Others:
    """The other bearers of a heading. Many may share it, so they are not copied for each."""

    holders: tuple[Sequence[str], ...]
    own: str

    def __iter__(self) -> Iterator[str]:
        return (bearer for bearer in chain(*self.holders) if bearer != self.own)

    def __bool__(self) -> bool:
        return any(True for _ in self)


class Told(NamedTuple):
    identity: Identity
    level: int
    same_as: Others  # that still have its heading


def tell_apart(group: Sequence[Namesake]) -> dict[int, Told]:
    """By position in the group, each of the headings that can be formed again."""
    first = int(len({each.bearer for each in group}) > 1)
    formed = {at: (each.form(first), first) for at, each in enumerate(group) if each.form}

    def clashes() -> dict[int, Others]:
        holders: dict[str, dict[str | None, list[str]]] = {}  # by heading and scheme
        found = {}
        for at, each in enumerate(group):
            heading = formed[at][0].heading.text if at in formed else each.heading
            by_scheme = holders.setdefault(folded_case(heading), defaultdict(list))
            by_scheme[each.scheme].append(each.bearer)
            if at in formed:
                found[at] = Others((by_scheme[None], by_scheme[each.scheme]), each.bearer)
        return found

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
