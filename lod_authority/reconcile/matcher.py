"""The one matcher: weighing candidates, and deciding whether the best is a match."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeVar

from lod_authority.model.bearer import Bearer
from lod_authority.model.text import folded_case
from lod_authority.reconcile import bodies, facts, persons
from lod_authority.reconcile.clues import Clue, Rarity, points
from lod_authority.reconcile.personal_names import all_readings

T = TypeVar("T")
# In points, which are the natural logarithm of the odds that two records are of one bearer.
ENOUGH = 2.0  # for a match
LEAD = 2.5  # over the runner-up
WORTH_A_LOOK = -3.0  # for review
WORTH_SHOWING = -12.0  # to someone who searches
_MOST_PAIRS = 600  # of names, in one comparison
# Such a clue is put in words only if it is there in this amount.
_TELLING = {"surname-common": math.log(8), "forename-rare": math.log(1500)}


class Weighed(NamedTuple):
    bearer: Bearer
    points: float
    clues: Sequence[Clue]
    names: tuple[str, str] | None  # the two that are most alike

    @property
    def score(self) -> int:
        """From 0 to 100, with no regard to other candidates."""
        return round(100 / (1 + math.exp(min(-self.points, 50))))

    @property
    def clashes(self) -> bool:
        return self.has("clash")

    def has(self, mark: str) -> bool:
        return any(clue.entry.get(mark) for clue in self.clues)

    def evidence(self) -> list[str]:
        told = (c.in_words() for c in self.clues if c.amount >= _TELLING.get(c.name, 0))
        compared = ["“{}” was compared with “{}”".format(*self.names)] if self.names else []
        return [*compared, *dict.fromkeys(filter(None, told))]


class Outcome(NamedTuple):
    ranked: list[Weighed]  # the best first
    doubt: str | None  # why the best is no match; None if it is one

    @property
    def match(self) -> Weighed | None:
        return None if self.doubt else self.ranked[0]

    def scored(self, limit: int) -> list[tuple[Weighed, int]]:
        """The best few with their scores. Rounding lets no other draw level with a match."""
        top = self.match.score - 1 if self.match else 100
        return [
            (each, each.score if each is self.match else min(each.score, top))
            for each in self.ranked[:limit]
        ]


def match(query: Bearer, candidates: Iterable[Bearer], rarity: Rarity) -> Outcome:
    return decide(weigh(query, candidate, rarity) for candidate in candidates)


def weigh(query: Bearer, candidate: Bearer, rarity: Rarity) -> Weighed:
    ways = _by_name(query, candidate, rarity)
    names, clues = max(ways, key=lambda way: points(way[1]), default=(None, []))
    if query.names and candidate.names and not names:
        clues.append(Clue("names-unlike"))
    elif query.names and _is_the_heading(query.names[0], candidate.label):
        clues.append(Clue("heading-same"))
    clues += facts.compare(query, candidate)
    return Weighed(candidate, points(clues), clues, names)


def decide(weighed: Iterable[Weighed]) -> Outcome:
    ranked = sorted(weighed, key=lambda each: (-each.points, each.bearer.id))
    return Outcome(ranked, _doubt(ranked))


def _doubt(ranked: list[Weighed]) -> str | None:
    if not ranked:
        return "there is no candidate"
    best, *rivals = ranked
    for clue in best.clues:
        if clue.entry.get("clash") or clue.entry.get("doubt"):
            return clue.in_words()
    if best.points < ENOUGH:
        return "the evidence is too weak"
    if close := [each for each in rivals if best.points - each.points < LEAD and not each.clashes]:
        return f"{close[0].bearer.id} fits about as well"
    return None


def _is_the_heading(name: str, heading: str) -> bool:
    """A bare name may be any namesake's, so only a heading with additions counts."""
    return folded_case(name) == folded_case(heading) and bool(re.search(r"[0-9(]", heading))


def _by_name(
    query: Bearer, candidate: Bearer, rarity: Rarity
) -> Iterator[tuple[tuple[str, str], list[Clue]]]:
    if (candidate.group or query.group or "person") == "person":
        for (one, ours), (other, theirs) in _pairs(
            *map(all_readings, (query.names, candidate.names))
        ):
            yield (one, other), persons.compare(ours, theirs, rarity)
    else:
        for (one, our_body), (other, their_body) in _pairs(
            *map(bodies.all_readings, (query.names, candidate.names))
        ):
            yield (one, other), bodies.compare(our_body, their_body, rarity)


def _pairs(ours: Sequence[T], theirs: Sequence[T]) -> Iterable[tuple[T, T]]:
    ours = ours[: max(4, _MOST_PAIRS // max(len(theirs), 1))]
    return product(ours, theirs[: _MOST_PAIRS // max(len(ours), 1)])
