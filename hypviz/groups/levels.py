"""The levels of an atlas: which resolutions to cut the circle at."""

from collections.abc import Iterator

import numpy as np

from hypviz.groups.arcs import Circle
from hypviz.runtime.arrays import Ints

MOST_READABLE = 24  # groups on the default level: about as many names as fit round the rim
_LEAST_ARC_GAIN = 0.5  # links. An arc that adds less is a stray node or two, and joins a neighbour.
_LEAST_DEFAULT_GAIN = 0.001  # of modularity. A sliver that adds less is left to a finer level.
_MOST_ITERATIONS = 10
_BISECTIONS = 7
_SCAN_RATIO = 2**0.5  # The ratio between the resolutions that are tried for other levels,
_SCAN_STEPS = 12  # and how many are tried for each.
_LEAST_GROWTH = 1.7  # A level adds nothing unless it has this many times the groups of the one above.
_FINER_LEVELS = 2
_LEAST_MEAN_SIZE = 4  # nodes, on a finer level


def nested_cuts(circle: Circle, node_count: int) -> tuple[list[Ints], int]:
    """The cuts of each level, coarsest first, and which is the default level.

    The default is cut first and freely, since it is the one that people see. The others nest in it and round it.
    """
    resolution, cuts = default_cuts(circle)
    coarser = list(_coarser_levels(circle, resolution, cuts))[::-1]
    return [*coarser, cuts, *_finer_levels(circle, resolution, cuts, node_count)], len(coarser)


def _cuts_at(circle: Circle, resolution: float, cost_factor: float = 1) -> Ints:
    arc_cost = cost_factor * max(_LEAST_ARC_GAIN / circle.links, _LEAST_DEFAULT_GAIN)
    return circle.best_cuts(resolution, arc_cost, circle.every_cut, circle.required)


def default_cuts(circle: Circle) -> tuple[float, Ints]:
    """Cut at Newman's (2016) fixed point for the resolution, or more coarsely if that gives too many arcs."""
    resolution, cuts = 1.0, _cuts_at(circle, 1.0)
    if len(cuts) > MOST_READABLE:
        return resolution, _without_small_arcs(circle, resolution)
    if circle.has_faint_groups:  # Each node has only a few links that count, and the fixed point would fit their luck.
        return resolution, cuts
    if circle.links_neighbours:  # Links are local even within a group, and the fixed point would cut it into patches.
        return resolution, cuts
    for _ in range(_MOST_ITERATIONS):
        proposed = _planted_resolution(*circle.shares(cuts))
        if proposed is None or np.isclose(proposed, resolution):
            break
        proposed_cuts = _cuts_at(circle, proposed)
        if len(proposed_cuts) > MOST_READABLE:
            return _highest_readable(circle, resolution, cuts, proposed)
        resolution, cuts = proposed, proposed_cuts
    return resolution, cuts


def _planted_resolution(inside: float, expected: float) -> float | None:
    """Return the resolution (w_in - w_out) / ln(w_in / w_out), where each w is links seen over links expected."""
    if not expected + 1e-9 < inside < 1 - 1e-9:
        return None
    w_in, w_out = inside / expected, (1 - inside) / (1 - expected)
    return (w_in - w_out) / float(np.log(w_in / w_out))


def _highest_readable(circle: Circle, low: float, cuts: Ints, high: float) -> tuple[float, Ints]:
    """Find by bisection the highest resolution, from `low` to `high`, that gives few enough arcs to read."""
    for _ in range(_BISECTIONS):
        middle = (low * high) ** 0.5
        if len(found := _cuts_at(circle, middle)) > MOST_READABLE:
            high = middle
        else:
            low, cuts = middle, found
    return low, cuts


def _without_small_arcs(circle: Circle, resolution: float) -> Ints:
    """Raise an arc's cost until few enough remain. A lower resolution would join large groups and keep tiny ones."""
    cost_factor = 1.0
    while len(cuts := _cuts_at(circle, resolution, cost_factor)) > MOST_READABLE:
        cost_factor *= _SCAN_RATIO
    return cuts


def _coarser_levels(circle: Circle, resolution: float, cuts: Ints) -> Iterator[Ints]:
    """Yield the cuts of ever coarser levels, down to two or three groups if the network divides so."""
    while len(cuts) > 2:
        scan = _resolution_scan(circle, resolution, 1 / _SCAN_RATIO, cuts, circle.required)
        fewer = [(r, found) for r, found in scan if 1 < len(found) <= max(len(cuts) / _LEAST_GROWTH, 2)]
        if not fewer:
            return
        resolution, cuts = _most_stable(fewer)
        yield cuts


def _finer_levels(circle: Circle, resolution: float, cuts: Ints, node_count: int) -> Iterator[Ints]:
    for _ in range(_FINER_LEVELS if len(cuts) > 1 else 0):
        scan = _resolution_scan(circle, resolution, _SCAN_RATIO, circle.every_cut, cuts)
        least, most = _LEAST_GROWTH * len(cuts), node_count / _LEAST_MEAN_SIZE
        more = [(r, found) for r, found in scan if least <= len(found) <= most]
        if not more:
            return
        resolution, cuts = _most_stable(more)
        yield cuts


def _resolution_scan(
    circle: Circle, resolution: float, ratio: float, allowed: Ints, kept: Ints
) -> list[tuple[float, Ints]]:
    resolutions = [resolution * ratio**step for step in range(1, _SCAN_STEPS + 1)]
    return [(r, circle.best_cuts(r, _LEAST_ARC_GAIN / circle.links, allowed, kept)) for r in resolutions]


def _most_stable(scan: list[tuple[float, Ints]]) -> tuple[float, Ints]:
    """Choose the resolution whose number of groups holds longest, of those with nearly the first one's number.

    Real groups stay the same over a range of resolutions, and arbitrary ones do not.
    """
    counts = [len(cuts) for _, cuts in scan]
    near = [k for k, count in enumerate(counts) if 1 / _LEAST_GROWTH < count / counts[0] < _LEAST_GROWTH]
    return scan[max(near, key=lambda k: counts.count(counts[k]))]
