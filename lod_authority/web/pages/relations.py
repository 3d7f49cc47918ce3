"""A record's relations, laid out as a small graph that still reads at a phone's width."""

import textwrap
from typing import NamedTuple

from lod_authority.store.reader import Published

WIDTH, BOX_WIDTH, BOX_HEIGHT = 360, 156, 62
_ROW = BOX_HEIGHT + 14
_MOST = 12
_LETTERS = 20  # on a line
_ABOVE = ("part-of", "member-of", "predecessor", "real-identity", "creator")


class Relative(NamedTuple):
    relation: str
    wording: str | None  # the cataloguer's own
    heading: str
    id: str | None  # None for one that is not in the store


class Box(NamedTuple):
    relative: Relative
    x: int
    y: int
    lines: list[str]
    edge: str  # an SVG path from the record's own box


class Drawing(NamedTuple):
    height: int
    y: int  # of the record's own box
    lines: list[str]
    boxes: list[Box]


def relatives_of(published: Published) -> list[Relative]:
    found = []
    for position, link in enumerate(published.entity.links):
        target = published.targets.get(position)
        heading = target.heading if target else link.heading or link.id or ""
        found.append(Relative(link.relation, link.wording, heading, target.id if target else None))
    return list(dict.fromkeys(found))


def drawing_of(heading: str, relatives: list[Relative]) -> Drawing:
    """What the record comes from or belongs to is above it, and the rest below, two in a row."""
    shown = sorted(relatives, key=lambda each: (each.relation not in _ABOVE, not each.id))[:_MOST]
    above = [each for each in shown if each.relation in _ABOVE]
    below = shown[len(above) :]
    y = _rows(above) * _ROW + 12 * bool(above) + 2
    boxes = [*_boxes(above, y, -1), *_boxes(below, y, 1)]
    height = max(y, *(box.y for box in boxes)) + BOX_HEIGHT + 2
    return Drawing(height, y, _lines(heading, 30), boxes)


def _rows(relatives: list[Relative]) -> int:
    return (len(relatives) + 1) // 2


def _boxes(relatives: list[Relative], own: int, direction: int) -> list[Box]:
    boxes, middle = [], WIDTH // 2
    start = f"M{middle} {own + BOX_HEIGHT * (direction > 0)}"
    for at, each in enumerate(relatives):
        y, side = own + direction * ((at // 2 + 1) * _ROW + 12), 1 if at % 2 else -1
        if at == len(relatives) - 1 and side < 0:  # alone in its row
            x, edge = middle - BOX_WIDTH // 2, f"{start}V{y + BOX_HEIGHT * (direction < 0)}"
        else:
            x, level = WIDTH - BOX_WIDTH - 2 if side > 0 else 2, y + BOX_HEIGHT // 2
            turn = f"q0 {14 * direction} {14 * side} {14 * direction}h{8 * side}"
            edge = f"{start}V{level - 14 * direction}{turn}"
        boxes.append(Box(each, x, y, _lines(each.heading, _LETTERS), edge))
    return boxes


def _lines(heading: str, letters: int) -> list[str]:
    return textwrap.wrap(heading, letters, max_lines=2, placeholder="…")
