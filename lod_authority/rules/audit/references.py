"""Faults between records: duplicate headings, colliding variants, blind and one-way references."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lod_authority.model.entity import Link
from lod_authority.model.text import folded_case, folded_words

CHECKS = ("duplicates", "collisions", "blind-references", "one-way-references")
# A part names its whole, and a work its author, without being named in return.
_MUTUAL = (
    "predecessor",
    "successor",
    "alternate-identity",
    "real-identity",
    "spouse",
    "associated",
    "parallel",
    "part",
)
_DIRECTED = ("predecessor", "successor", "part", "part-of")


class Entry(NamedTuple):
    """What one record has to do with the others."""

    id: str
    heading: str
    variants: Sequence[str]
    links: Sequence[Link]
    group: str  # persons, bodies and works may share a name


class Clash(NamedTuple):
    record: int  # its position
    check: str
    finding: str
    message: str
    suggestion: str | None = None


def clashes(entries: Sequence[Entry], complete: bool) -> Iterator[Clash]:
    """With `complete`, a reference must lead to one of these records."""
    by_id = {entry.id: at for at, entry in enumerate(entries)}
    headings: dict[str, list[int]] = {}
    variants: dict[str, list[int]] = {}
    for at, entry in enumerate(entries):
        headings.setdefault(folded_case(entry.heading), []).append(at)
        for key in set(map(folded_case, entry.variants)):
            variants.setdefault(key, []).append(at)

    def target(link: Link) -> int | None:
        named = headings.get(folded_case(link.heading or ""), [])
        return by_id.get(link.id or "", named[0] if named else None)

    for at, entry in enumerate(entries):
        others = [o for o in headings[folded_case(entry.heading)] if o != at]
        if same := [entries[o].id for o in others if entries[o].group == entry.group]:
            yield Clash(
                at, "duplicates", "duplicate", f"{', '.join(same[:5])} has the same heading"
            )
        elif twins := [
            entries[o].id
            for o in _without_diacritics(entry, headings)
            if o != at and entries[o].group == entry.group
        ]:
            message = f"{', '.join(twins[:5])} has the same heading without its diacritics"
            yield Clash(at, "duplicates", "duplicate", message)
        for variant in entry.variants:
            for other in headings.get(folded_case(variant), ())[:5]:
                if other != at and entries[other].group == entry.group:
                    message = f"the variant “{variant}” is the heading of {entries[other].id}"
                    yield Clash(at, "collisions", "collision", message)
            if variant.rstrip(" .,") == entry.heading.rstrip(" .,"):
                yield Clash(at, "collisions", "collision", "a variant is the same as the heading")
        for link in entry.links:
            if (other_at := target(link)) is not None:
                back = [each for each in entries[other_at].links if target(each) == at]
                yield from _reference(at, link, entry, entries[other_at], back)
            elif bearers := [
                o for o in variants.get(folded_case(link.heading or ""), ()) if o != at
            ]:
                if complete or not link.id:
                    found = entries[bearers[0]]
                    message = f"the reference “{link.heading}” leads to a variant of {found.id}"
                    yield Clash(at, "blind-references", "blind", message, found.heading)
            elif complete:
                message = f"the reference “{link.heading or link.id}” leads to no record"
                yield Clash(at, "blind-references", "blind", message)


def _without_diacritics(entry: Entry, headings: dict[str, list[int]]) -> list[int]:
    """Kos and Koš are two persons, unless they have the same years too."""
    if entry.group == "person" and not any(map(str.isdigit, entry.heading)):
        return []
    return headings.get(" ".join(folded_words(entry.heading)), [])


def _reference(
    at: int, link: Link, entry: Entry, other: Entry, back: list[Link]
) -> Iterator[Clash]:
    if other is entry:
        yield Clash(at, "blind-references", "blind", "a reference leads to the record itself")
    elif link.heading and folded_case(link.heading) != folded_case(other.heading):
        message = f"the reference “{link.heading}” is not the heading of its record {other.id}"
        yield Clash(at, "blind-references", "blind", message, other.heading)
    elif not back and link.relation in _MUTUAL:
        message = f"it refers to “{other.heading}” ({other.id}), which does not refer back"
        yield Clash(at, "one-way-references", "one-way", message)
    elif (
        link.relation in _DIRECTED and back and all(each.relation == link.relation for each in back)
    ):
        message = f"it and {other.id} say the same of each other: {link.relation}"
        yield Clash(at, "one-way-references", "one-way", message)
