"""How near two entities are to each other in their names and dates."""

from difflib import SequenceMatcher

from lod_authority.model.dates import year_span
from lod_authority.model.entity import Entity
from lod_authority.model.text import folded_words

DATES = ("birth", "death", "start", "end", "active")
_ALIKE = 0.8


def has_same_name(old: Entity, new: Entity) -> bool:
    """Whether some name of one is, word for word or nearly, within some name of the other."""
    return any(
        all(any(_alike(word, other) for other in longer) for word in shorter)
        for ours in _names(old)
        for theirs in _names(new)
        for shorter, longer in [sorted((ours, theirs), key=len)]
    )


def shares_word(old: Entity, new: Entity) -> bool:
    ours, theirs = (
        {word for name in _names(e) for word in name if len(word) > 2} for e in (old, new)
    )
    return any(_alike(word, other) for word in ours for other in theirs)


def gaps(old: Entity, new: Entity) -> list[int]:
    """For each date that both have, how many years lie between the two."""
    spans = ((year_span(old.fact(name)), year_span(new.fact(name))) for name in DATES)
    return [max(a[0] - b[1], b[0] - a[1], 0) for a, b in spans if a and b]


def _names(entity: Entity) -> list[list[str]]:
    texts = (entity.name, *(nomen.text for nomen in (*entity.concepts[0].variants, *entity.names)))
    return [[word for word in folded_words(text) if not word.isdigit()] or [text] for text in texts]


def _alike(word: str, other: str) -> bool:
    shorter, longer = sorted((word, other), key=len)
    if shorter == longer or (len(shorter) == 1 and longer.startswith(shorter)):
        return True
    return SequenceMatcher(None, word, other).ratio() >= _ALIKE
