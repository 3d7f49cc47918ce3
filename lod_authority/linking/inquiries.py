"""The search for one of our records in a source: what is asked, and what has been found so far."""

import re
from collections.abc import Iterable

from lod_authority.linking.sources import Found
from lod_authority.linking.standing import Standing
from lod_authority.matcher.clues import Rarity, points
from lod_authority.matcher.ranking import LEAD, Outcome, Weighed, decide, weigh
from lod_authority.model.bearer import Bearer

CROWD = 10  # namesakes, among whom two may well be born in one year


class Inquiry:
    """A source shows it candidates until it is settled, or there is nothing more to ask."""

    def __init__(self, standing: Standing, rarity: Rarity) -> None:
        self.ours = standing.query
        self.kind = standing.entity.kind
        self.given = sorted(standing.given)  # the source's numbers that people have given
        self.numbers = standing.numbers  # and those that are candidates already
        self.rejected = standing.rejected
        self._rarity = rarity
        self._weighed: dict[str, Weighed] = {}
        self._namesakes = 0

    def consider(self, found: Found) -> None:
        self._namesakes = max(self._namesakes, found.total)
        for theirs in found.bearers:
            if theirs.id not in self.rejected:
                self._weighed[theirs.id] = weigh(self.ours, theirs, self._rarity)

    @property
    def outcome(self) -> Outcome:
        outcome = decide(self._weighed.values())
        if best := outcome.match:
            doubt = _doubt(self.ours, best, outcome.ranked[1:], self._namesakes)
            return outcome._replace(doubt=doubt)
        return outcome

    @property
    def search_names(self) -> list[str]:
        """Without the dates and qualifiers, which each library words in its own way."""
        return list(dict.fromkeys(_search_name(name, self.ours) for name in self.ours.names))


def _doubt(ours: Bearer, best: Weighed, rivals: Iterable[Weighed], namesakes: int) -> str | None:
    """The world has namesakes that no answer shows, so a name needs something to support it."""
    if best.has("identifies"):
        twins = (each for each in rivals if each.has("identifies") and not each.objection)
        return next((f"{each.bearer.id} has a number of the record too" for each in twins), None)
    if marked := set(ours.identifiers) & set(best.bearer.deprecated):
        return "the source marks the record's number {} {} as wrong".format(*min(marked))
    for rival in rivals:  # which may hold the number of a duplicate of our record
        unnumbered = points(clue for clue in rival.clues if clue.name != "identifier-differs")
        if best.points - unnumbered < LEAD and not rival.clashes:
            return f"{rival.bearer.id} fits about as well, but for its number"
    support = sum(clue.entry.get("support", 0) * clue.amount for clue in best.clues)
    if support < 1:
        return "no date, work or identifier supports the name"
    if support < 2 and namesakes > CROWD and best.bearer.group == "person":
        return f"among {namesakes} of that name, one year is not enough"
    return None


def _search_name(name: str, ours: Bearer) -> str:
    bare = re.sub(r"\s*\([^()]*\)", "", name) or name
    if ours.group != "person":
        return bare
    entry, *parts = bare.split(", ")
    given = [part for part in parts[:1] if not (part.islower() or re.search("[0-9]", part))]
    return ", ".join([entry, *given])
