"""Looking one of our records up in VIAF or ISNI, with as few requests as will do."""

import re
from collections.abc import Iterable, Iterator

from lod_authority.linking.sources import Found
from lod_authority.linking.sources.isni import Isni
from lod_authority.linking.sources.viaf import Viaf
from lod_authority.linking.standing import Standing
from lod_authority.matcher.clues import Rarity
from lod_authority.matcher.ranking import Outcome, Weighed, decide, weigh
from lod_authority.model.bearer import Bearer
from lod_authority.model.dates import exact_year
from lod_authority.model.identifiers import REGISTRIES

Client = Viaf | Isni
_CROWD = 10  # namesakes, among whom two may well be born in one year


def look_up(standing: Standing, client: Client, rarity: Rarity) -> Outcome:
    """By our own ids, then by the numbers that are candidates already, and then by name."""
    ours, namesakes = standing.query, 0
    weighed: dict[str, Weighed] = {}
    outcome = settle([], namesakes)
    for found in _answers(ours, client, sorted(standing.given), standing.numbers):
        namesakes = max(namesakes, found.total)
        for theirs in found.bearers:
            if theirs.id not in standing.rejected:
                weighed[theirs.id] = weigh(ours, theirs, rarity)
        if (outcome := settle(weighed.values(), namesakes)).match:
            break
    return outcome


def settle(weighed: Iterable[Weighed], namesakes: int) -> Outcome:
    """The world has namesakes that no answer shows, so a name needs something to support it."""
    outcome = decide(weighed)
    if not (best := outcome.match):
        return outcome
    support = sum(clue.entry.get("support", 0) * clue.amount for clue in best.clues)
    if support < 1:
        return outcome._replace(doubt="no date, work or identifier supports the name")
    if support < 2 and namesakes > _CROWD and best.bearer.group == "person":
        return outcome._replace(doubt=f"among {namesakes} of that name, one year is not enough")
    return outcome


def _answers(
    ours: Bearer, client: Client, given: Iterable[str], numbers: Iterable[str]
) -> Iterator[Found]:
    # Together, so that each link that a person has given is checked.
    yield Found([known for number in given if (known := client.fetch(number))], 1)
    if isinstance(client, Viaf):
        for code, value in ours.identifiers:
            if code not in REGISTRIES and (cluster := client.by_source(code, value)):
                yield Found([cluster], 1)
    for number in numbers:
        if known := client.fetch(number):
            yield Found([known], 1)
    first, *others = dict.fromkeys(_search_name(name, ours) for name in ours.names)
    found = client.search(first, ours.group)
    yield found
    year = exact_year(ours.birth) or exact_year(ours.death)
    if found.total > len(found.bearers) and year and ours.group == "person":
        yield client.search(f"{first} {year}", ours.group)
    words = set(re.findall(r"\w+", first))
    for other in [name for name in others if not words <= set(re.findall(r"\w+", name))][:1]:
        if not found.total:
            yield client.search(other, ours.group)


def _search_name(name: str, ours: Bearer) -> str:
    """Without the dates and qualifiers, which each library words in its own way."""
    bare = re.sub(r"\s*\([^()]*\)", "", name) or name
    if ours.group != "person":
        return bare
    entry, *parts = bare.split(", ")
    given = [part for part in parts[:1] if not (part.islower() or re.search("[0-9]", part))]
    return ", ".join([entry, *given])
