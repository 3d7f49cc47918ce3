"""The one matcher: weighing candidates, and deciding whether the best is a match."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeVar

from lod_authority.matcher import bodies, body_names, facts, persons, rulers
from lod_authority.matcher.clues import Clue, Rarity, marked, points
from lod_authority.matcher.implied_names import Source, forms_of
from lod_authority.matcher.personal_names import all_readings
from lod_authority.matcher.typed_dates import life_dates
from lod_authority.model.bearer import Bearer
from lod_authority.model.dates import exact_year
from lod_authority.model.text import folded_case
from lod_authority.rules.persons.other_kinds import corporate_word

T = TypeVar("T")
Way = tuple[tuple[str, str] | None, list[Clue]]  # two names, and what their comparison shows
# In points, which are the natural logarithm of the odds that two records are of one bearer.
ENOUGH = 2.35  # for a match
LEAD = 2.5  # over the runner-up
WORTH_A_LOOK = -3.0  # for review
WORTH_SHOWING = -7.0  # to someone who searches
_GENERATION = range(15, 70)  # years between the births of a parent and a child
_BESIDE_A_SLIP = {"year-clash", "year-same", "surname-same", "forename-rare"}
_UNLIKE = ("forename-differs", "surname-differs", "generation-lacking")
_MOST_NAMES = 60  # of a bearer that is asked for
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
        """From 0 to 100, with no regard to other candidates. A clash keeps it under 50."""
        score = round(100 / (1 + math.exp(min(-self.points, 50))))
        return min(score, 49) if self.clashes else score

    @property
    def objection(self) -> str | None:
        """What rules out a match without review, whatever the points."""
        against = (c for mark in ("clash", "doubt") for c in self.clues if c.name in marked(mark))
        settled = self.has("identifies")
        return next(
            (c.in_words() for c in against if not (settled and c.entry.get("slight"))), None
        )

    @property
    def clashes(self) -> bool:
        return self.has("clash")

    def has(self, mark: str) -> bool:
        return not marked(mark).isdisjoint([clue.name for clue in self.clues])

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
        """The best few, by their scores. Rounding lets no other draw level with a match."""
        top = self.match.score - 1 if self.match else 100
        scored = [(w, w.score if w is self.match else min(w.score, top)) for w in self.ranked]
        return sorted(scored, key=lambda each: -each[1])[:limit]


def match(query: Bearer, candidates: Iterable[Bearer], rarity: Rarity) -> Outcome:
    return decide(forgiving(weigh(query, each, rarity), rarity) for each in candidates)


def weigh(query: Bearer, candidate: Bearer, rarity: Rarity) -> Weighed:
    personal = (candidate.group or query.group or "person") == "person"
    names, clues = (_as_persons if personal else _as_bodies)(query, candidate, rarity)
    of_facts = list(facts.compare(query, candidate))
    if query.names and candidate.names and not names:
        clues.append(Clue("names-unlike"))
    elif query.names and _is_the_heading(query.names[0], candidate.label):
        clues.append(Clue("heading-same"))
        if life_dates(candidate.label) == (query.birth, query.death):
            # The record is at odds with its own heading, which is no fault of the query.
            of_facts = [clue for clue in of_facts if clue.name != "year-clash"]
    clues += of_facts
    return Weighed(candidate, points(clues), clues, names)


def forgiving(weighed: Weighed, rarity: Rarity) -> Weighed:
    """A miscopied year is no clash where the other year and the name agree in a large file.

    Linking does not ask this, since it publishes what it accepts.
    """
    names = {clue.name for clue in weighed.clues}
    if not (rarity.is_telling and names >= _BESIDE_A_SLIP and names.isdisjoint(_UNLIKE)):
        return weighed
    clues = list(map(facts.as_a_slip, weighed.clues))
    return weighed._replace(clues=clues, points=points(clues))


def decide(weighed: Iterable[Weighed]) -> Outcome:
    ranked = _ranked(weighed)
    ranked = _ranked([*_by_age(ranked[:3]), *ranked[3:]])
    return Outcome(ranked, _doubt(ranked))


def _ranked(weighed: Iterable[Weighed]) -> list[Weighed]:
    return sorted(weighed, key=lambda each: (-each.points, each.bearer.id))


def _by_age(best: list[Weighed]) -> list[Weighed]:
    """Of just two namesakes who are a generation apart, the years show who is the elder."""
    two = [each for each in best if best[0].points - each.points < LEAD]
    marks = [clue for each in two for clue in each.clues if clue.name == "generation-lacking"]
    births = [year for each in two if (year := exact_year(each.bearer.birth))]
    if not (len(two) == len(marks) == len(births) == 2 and marks[0] == marks[1]):
        return best
    age = marks[0].about[0]
    if age not in ("the elder", "the younger") or abs(births[0] - births[1]) not in _GENERATION:
        return best
    at = births.index(min(births) if age == "the elder" else max(births))
    clues = [Clue("generation-fits", (age,)) if c == marks[0] else c for c in two[at].clues]
    return [two[at]._replace(clues=clues, points=points(clues)), *best[:at], *best[at + 1 :]]


def _doubt(ranked: list[Weighed]) -> str | None:
    if not ranked:
        return "there is no candidate"
    best, *rivals = ranked
    if best.objection:
        return best.objection
    if best.points < ENOUGH and not best.has("identifies"):
        return "the evidence is too weak"
    if close := [each for each in rivals if _is_close(each, best) and not each.clashes]:
        return f"{close[0].bearer.id} fits about as well"
    return None


def _is_close(rival: Weighed, best: Weighed) -> bool:
    """A spelling that a family wavers in is too little for a match, but enough to cast doubt."""
    behind = best.points - rival.points
    return behind < LEAD or (behind < 2 * LEAD and rival.has("rival") and not best.has("rival"))


def _is_the_heading(name: str, heading: str) -> bool:
    """A bare name may be any namesake's, so only a heading with additions counts."""
    return folded_case(name) == folded_case(heading) and bool(re.search(r"[0-9(]", heading))


def _as_persons(query: Bearer, candidate: Bearer, rarity: Rarity) -> Way:
    coevals = _have_the_same_years(query, candidate)
    as_rulers = list(
        _as_rulers(query, candidate, rulers.without_house if coevals else rulers.ruler)
    )
    # A variant without the realm must not hide that the realms differ.
    told = [way for way in as_rulers if _has(way, "realm-same", "realm-differs")]
    # A rank with neither a number nor a realm may be a forename, as Regina and Rex are.
    if told or any(clue.name.startswith("generation") for way in as_rulers for clue in way[1]):
        return _best(told or as_rulers)
    pairs = _pairs(all_readings(query.names), all_readings(candidate.names))
    ways: list[Way] = [
        ((a, b), persons.compare(ours, theirs, rarity)) for (a, ours), (b, theirs) in pairs
    ]
    # A bare surname or an initial must not hide that the forenames which are spelt out differ.
    kin = [way for way in ways if not _has(way, "surname-none")] if ways[1:] else []
    if not any(_has(way, "forename-rare") for way in kin):
        ways = [way for way in kin if _has(way, "forenames-unlike")] or ways
    if coevals:
        ways += _by_forenames(query, candidate, rarity)
    names, clues = _best([*ways, *as_rulers])
    extra = not query.group and _has((names, clues), "surname-ours", "forename-ours")
    if names and extra and (word := corporate_word(names[0], None, "en")):
        clues.append(Clue("corporate-word", (word,)))
    return names, clues


def _have_the_same_years(query: Bearer, candidate: Bearer) -> bool:
    dates = ((query.birth, candidate.birth), (query.death, candidate.death))
    return all(
        one and (year := exact_year(one)) and year == exact_year(other) for one, other in dates
    )


def _by_forenames(query: Bearer, candidate: Bearer, rarity: Rarity) -> Iterator[Way]:
    """A ruler against a name that has no title. Only the years can show that they are one."""
    for name in query.names[:_MOST_NAMES]:
        if one := rulers.without_house(name):
            for other, theirs in all_readings(candidate.names):
                clues = persons.compare(rulers.by_forenames(one), theirs, rarity)
                if not theirs.surnames[1:] and not _has((None, clues), "order"):
                    yield (name, other), [*clues, Clue("ruler-by-forename")]


def _as_rulers(
    query: Bearer, candidate: Bearer, read: Callable[[str], rulers.Ruler | None]
) -> Iterator[Way]:
    if ours := [(name, each) for name in query.names if (each := read(name))]:
        theirs = [(name, each) for name in candidate.names if (each := read(name))]
        for (a, one), (b, other) in _pairs(ours, theirs):
            if clues := rulers.compare(one, other):
                yield (a, b), clues


def _as_bodies(query: Bearer, candidate: Bearer, rarity: Rarity) -> Way:
    ours = forms_of(query.names[:_MOST_NAMES], towns=True)
    theirs = forms_of(candidate.names[:_MOST_PAIRS])
    ways: list[Way] = []
    for (a, one), (b, other) in product(_likest(ours, theirs), _likest(theirs, ours)):
        clues = [*a.clues, *b.clues]
        # A society and its choir may have one name in quotes, but two meetings of a year have not.
        if sum(c.name == "name-quoted" for c in clues) < 2 or (one.occasion and other.occasion):
            ways.append(((a.name, b.name), [*bodies.compare(one, other, rarity), *clues]))
    return _best(ways)


def _likest(
    forms: dict[str, Source], others: dict[str, Source]
) -> list[tuple[Source, body_names.Reading]]:
    texts = list(forms)
    # What the heading implies has been given its qualifiers already.
    whole = [text for text, source in forms.items() if source.name == texts[0]]
    return [(forms[text], each) for text, each in body_names.likest(texts, list(others), whole)]


def _best(ways: Iterable[Way]) -> Way:
    return max(ways, key=lambda way: points(way[1]), default=(None, []))


def _has(way: Way, *names: str) -> bool:
    return not {clue.name for clue in way[1]}.isdisjoint(names)


def _pairs(ours: Sequence[T], theirs: Sequence[T]) -> Iterable[tuple[T, T]]:
    ours = ours[: max(4, _MOST_PAIRS // max(len(theirs), 1))]
    return product(ours, theirs[: _MOST_PAIRS // max(len(ours), 1)])
