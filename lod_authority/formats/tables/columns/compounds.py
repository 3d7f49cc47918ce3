"""Headers that are put together from parts, such as `DATUM_GEBURT_JAHR` or `Sterbeort`."""

from collections.abc import Collection

from lod_authority.formats.tables.columns.words import header_words, meanings

_EVENTS = frozenset({"birth", "death"})
_LONGEST_PART = 15
_SHORTEST_CUT = 4


def compound_key(word: str, bearers: Collection[str] = ()) -> str | None:
    """`word` is a squeezed header, all of which must be understood. `bearers` may stand in it."""
    parts = meanings("headers", "parts")
    readings: list[set[frozenset[str]]] = [{frozenset()}]  # of each beginning of the word
    for end in range(1, len(word) + 1):
        readings.append(set())
        for start in range(max(0, end - _LONGEST_PART), end):
            part = word[start:end]
            if meaning := parts.get(part) or (part in bearers and "filler"):
                readings[end] |= {before | {meaning} for before in readings[start]}
    keys = {_key(reading - {"filler"}, bool(bearers)) for reading in readings[-1]} - {None}
    return keys.pop() if len(keys) == 1 else None


def spelled_out(header: str) -> str:
    """Databases cut their words short, as in `Lieu_naiss`. The result is squeezed."""
    parts, words = meanings("headers", "parts"), header_words(header)

    def whole(word: str) -> str:
        if word in parts or len(word) < _SHORTEST_CUT or len(words) < 2:
            return word
        longer = {parts[part]: part for part in parts if part.startswith(word)}
        return longer.popitem()[1] if len(longer) == 1 else word

    return "".join(map(whole, words))


def _key(said: frozenset[str], of_bearer: bool) -> str | None:
    if "id" in said:
        return "id" if said == {"id"} and of_bearer else None
    if len(events := said & _EVENTS) != 1:
        return None
    (event,) = events
    if "place" in said:
        return event if "date" in said else f"{event}_place"  # a date may have its place beside it
    return next((f"{event}-{unit}" for unit in ("day", "month") if unit in said), event)
