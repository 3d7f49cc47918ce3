"""Looking one of our records up in VIAF or ISNI, with as few requests as will do."""

import math
import re
from collections.abc import Collection, Iterable, Iterator

from lod_authority.model.bearer import Bearer
from lod_authority.model.dates import exact_year
from lod_authority.model.identifiers import REGISTRIES
from lod_authority.reconcile.clues import Clue, Rarity
from lod_authority.reconcile.matcher import Outcome, Weighed, decide, weigh
from lod_authority.reconcile.sources import Found
from lod_authority.reconcile.sources.isni import Isni
from lod_authority.reconcile.sources.viaf import Viaf

Client = Viaf | Isni


def look_up(
    ours: Bearer, client: Client, numbers: Iterable[str], rejected: Collection[str], rarity: Rarity
) -> Outcome:
    """By our own ids, then by the `numbers` that are candidates already, and then by name."""
    weighed: dict[str, Weighed] = {}
    outcome = settle([])
    for found, unseen in _answers(ours, client, numbers):
        for theirs in found:
            if theirs.id not in rejected:
                new = weigh(ours, theirs, rarity, unseen)
                weighed[theirs.id] = max(new, weighed.get(theirs.id, new), key=lambda w: w.points)
        if (outcome := settle(weighed.values())).match:
            break
    return outcome


def settle(weighed: Iterable[Weighed]) -> Outcome:
    """The world has namesakes that no answer shows, so a name needs something to support it."""
    outcome = decide(weighed)
    best = outcome.match
    if best and sum(clue.entry.get("support", 0) * clue.amount for clue in best.clues) < 1:
        return outcome._replace(doubt="no date, work or identifier supports the name")
    return outcome


def _answers(
    ours: Bearer, client: Client, numbers: Iterable[str]
) -> Iterator[tuple[list[Bearer], list[Clue]]]:
    if isinstance(client, Viaf):
        for code, value in ours.identifiers:
            if code not in REGISTRIES and (cluster := client.by_source(code, value)):
                yield [cluster], []
    for number in numbers:
        if known := client.fetch(number):
            yield [known], []
    first, *others = dict.fromkeys(_search_name(name, ours) for name in ours.names)
    found = client.search(first, ours.group)
    yield _with_unseen(found)
    year = exact_year(ours.birth) or exact_year(ours.death)
    if found.total > len(found.bearers) and year and ours.group == "person":
        yield _with_unseen(client.search(f"{first} {year}", ours.group))
    words = set(re.findall(r"\w+", first))
    for other in [name for name in others if not words <= set(re.findall(r"\w+", name))][:1]:
        if not found.total:
            yield _with_unseen(client.search(other, ours.group))


def _with_unseen(found: Found) -> tuple[list[Bearer], list[Clue]]:
    shown = max(len(found.bearers), 1)
    unseen = Clue("unseen", (found.total - shown,), math.log(max(found.total / shown, 1)))
    return found.bearers, [unseen] if unseen.amount else []


def _search_name(name: str, ours: Bearer) -> str:
    """Without the dates and qualifiers, which each library words in its own way."""
    bare = re.sub(r"\s*\([^()]*\)", "", name) or name
    if ours.group != "person":
        return bare
    entry, *parts = bare.split(", ")
    given = [part for part in parts[:1] if not (part.islower() or re.search("[0-9]", part))]
    return ", ".join([entry, *given])
