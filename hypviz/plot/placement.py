"""Where nodes' names go, so that none overlaps another. A test holds it to `js/drawing/placement.js`.

Lengths are in any one unit, and y runs downwards.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from hypviz.plot.rules import RULES

# Directions from a node to its name, best first: beside it, at its corners, then over and under it.
_DIRECTIONS = ((1, 0), (-1, 0), (1, -1), (1, 1), (-1, -1), (-1, 1), (0, -1), (0, 1))
_LEADERS = (0, 1.3, 2.6)  # In line heights. A name that finds no room at its node may stand off, on a leader line.
_OFF_LINE = 3.5  # A name level with its node is the clearest, and worth covering this many more nodes.
_GAP = 0.2  # line heights, between a name and whatever is beside it
_CORNER = 0.7  # about the cosine of 45 degrees


class Candidate(NamedTuple):
    node: int
    x: float
    y: float
    radius: float
    width: float  # Of its name.


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


class Region(NamedTuple):
    """Names stay inside the frame, between two circles about (x, y), and off the obstacles."""

    frame: Box
    x: float
    y: float
    inner: float
    outer: float
    obstacles: Sequence[Box] = ()


class Label(NamedTuple):
    node: int
    box: Box
    has_leader: bool


def place_labels(
    candidates: Sequence[Candidate], height: float, budget: int, region: Region, outwards: bool
) -> list[Label]:
    """Up to `budget` names, for the earliest candidates that find room. They cover no node that is named and as few
    others as they can, and prefer the side away from the centre, or towards it.
    Only the first `budget` candidates may have leader lines.
    """
    labels: list[Label] = []
    dots = list(map(_dot, candidates))
    taken = [*region.obstacles, *dots[:budget]]
    for rank, one in enumerate(candidates):
        if len(labels) == budget:
            break
        dot = dots[rank]
        if any(_overlap(dot, label.box) for label in labels):
            continue
        side = 1 if (one.x >= region.x) == outwards else -1
        leaders = _LEADERS if rank < budget else _LEADERS[:1]
        for leader in leaders:
            boxes = ((_beside(one, side * dx, dy, leader * height, height), dy) for dx, dy in _DIRECTIONS)
            free = [(box, dy) for box, dy in boxes if _is_inside(box, region) and not _hits(box, taken, dot)]
            if leader:
                free = [(box, dy) for box, dy in free if not any(_overlap(_leader(one, box), o.box) for o in labels)]
            if free:
                costs = [_OFF_LINE * abs(dy) + sum(_overlap(box, other) for other in dots) for box, dy in free]
                box = free[costs.index(min(costs))][0]
                labels.append(Label(one.node, box, leader > 0))
                taken += [box._replace(left=box.left - 2 * _GAP * height, right=box.right + 2 * _GAP * height), dot]
                taken += [_leader(one, box)] if leader else []
                break
    return labels


def _leader(one: Candidate, box: Box) -> Box:
    """Round the line from a node to the nearest point of its name."""
    x, y = min(max(one.x, box.left), box.right), min(max(one.y, box.top), box.bottom)
    return Box(min(x, one.x), min(y, one.y), max(x, one.x), max(y, one.y))


def _hits(box: Box, taken: list[Box], own: Box) -> bool:
    return any(other != own and _overlap(box, other) for other in taken)


def _dot(one: Candidate) -> Box:
    reach = _CORNER * one.radius
    return Box(one.x - reach, one.y - reach, one.x + reach, one.y + reach)


def _beside(one: Candidate, dx: int, dy: int, leader: float, height: float) -> Box:
    reach = (one.radius + _GAP * height + leader) * (_CORNER if dx and dy else 1)
    x, y = one.x + dx * (reach + one.width / 2), one.y + dy * (reach + height / 2)
    return Box(x - one.width / 2, y - height / 2, x + one.width / 2, y + height / 2)


def _overlap(a: Box, b: Box) -> bool:
    return a.left < b.right and b.left < a.right and a.top < b.bottom and b.top < a.bottom


def _is_inside(box: Box, region: Region) -> bool:
    frame, x, y = region.frame, region.x, region.y
    if box.left < frame.left or box.top < frame.top or box.right > frame.right or box.bottom > frame.bottom:
        return False
    nearest = math.hypot(max(box.left - x, x - box.right, 0), max(box.top - y, y - box.bottom, 0))
    farthest = math.hypot(max(x - box.left, box.right - x), max(y - box.top, box.bottom - y))
    return nearest >= region.inner and farthest <= region.outer


def label_budget(at_rest: int, zoom: float) -> int:
    """How many nodes to name."""
    return min(math.floor(at_rest * zoom**RULES.names_growth), RULES.most_names)
