"""Cutting the circle into the arcs of highest modularity.

An arc with l links inside and total degree k adds l / E - resolution * (k / 2E)^2, in a network of E links.
In a fractional network each link counts by its fraction.

Modularity is the sum, so a dynamic programme finds the best cuts. It is quadratic, so on a large network it
considers only candidate cuts: the places that the fewest short links cross.
"""

from typing import NamedTuple

import numpy as np

from hypviz.core.fractions import has_sharp_fractions, link_fractions, summed_fractions, total_links
from hypviz.core.network import Network, descriptors_of
from hypviz.geometry import wrapped
from hypviz.runtime.arrays import Flags, Floats, Ints, inverse_permutation
from hypviz.runtime.jit import kernel, strict_inlined
from hypviz.runtime.threads import checkpoint

_MOST_CANDIDATES = 1200
LEAST_NODES = 3  # in an arc. At a high resolution a hub can add more alone than in either neighbour.
_PENALTY = 1e3  # For a smaller arc. It is finite, since required cuts can force one.
_OPENINGS = 3  # How many times the circle is opened, each time at a cut of the best answer so far.


class _Arcs(NamedTuple):
    """What the arcs between candidate cuts hold."""

    inside: Floats  # In row j and column i, the share of all links inside the arc from cut j up to cut i.
    degree_before: Floats  # For each cut, the share of all degree that lies before it,
    nodes_before: Ints  # and the number of nodes.
    node_count: int


class Circle:
    """The nodes in angular order, and the modularity of every arc from one candidate cut to another.

    Cuts are given as rising positions in the list of candidates. Arc k runs from cut k to the next, round the circle.
    """

    def __init__(self, network: Network, theta: Floats, required: Ints, uncut: Ints) -> None:
        """Choose the candidate cuts: one before each `required` node, and none before the other `uncut` nodes."""
        order = np.argsort(wrapped(theta), kind="stable")
        place, angles = inverse_permutation(order), wrapped(theta)[order]
        crossing = _crossing_links(place[network.edges], link_fractions(network), len(place))
        gap = wrapped(angles - np.roll(angles, 1))
        ranking = inverse_permutation(np.lexsort((-gap, crossing)))  # 0 is the most promising place.
        candidates = np.union1d(np.setdiff1d(_best_of_each_stretch(ranking), place[uncut]), place[required])
        self.links = total_links(network)
        self.has_faint_groups = has_sharp_fractions(network)
        self.links_neighbours = bool(descriptors_of(network).measurements)  # It was built from observations.
        self.required = np.searchsorted(candidates, np.sort(place[required]))
        self._first_opening = int(np.argmin(ranking[candidates]))
        # Block b is the nodes from candidate b up to the next. The last block runs on past angle 0.
        self._block = (np.searchsorted(candidates, place, "right") - 1) % len(candidates)
        self._arcs = _arc_totals(network, self._block, candidates)

    @property
    def every_cut(self) -> Ints:
        return np.arange(len(self._arcs.inside))

    def codes(self, cuts: Ints) -> Ints:
        """Return the number of the arc that each node lies in."""
        return (np.searchsorted(cuts, self._block, "right") - 1) % len(cuts)

    def shares(self, cuts: Ints) -> tuple[float, float]:
        """The share of links that lie inside arcs, and the share that chance would put there."""
        if len(cuts) == 1:
            return 1.0, 1.0
        ends = np.roll(cuts, -1)
        degree = (ends < cuts) + (self._arcs.degree_before[ends] - self._arcs.degree_before[cuts])
        return float(self._arcs.inside[cuts, ends].sum()), float(np.sum(degree**2))

    def best_cuts(self, resolution: float, arc_cost: float, allowed: Ints, kept: Ints) -> Ints:
        """Choose the `allowed` cuts of highest modularity, at a cost for each arc. They include those `kept`."""
        checkpoint()
        is_kept = np.isin(allowed, kept)
        if is_kept.any():
            return self._opened_at(int(np.argmax(is_kept)), resolution, arc_cost, allowed, is_kept)
        # The opening is always a cut. Opening again at the far side of the answer lets it go, and loses nothing.
        opening = int(np.searchsorted(allowed, self._first_opening)) % len(allowed)
        for _ in range(_OPENINGS):
            cuts = self._opened_at(opening, resolution, arc_cost, allowed, is_kept)
            far_side = cuts[(np.searchsorted(cuts, allowed[opening]) + (len(cuts) + 1) // 2) % len(cuts)]
            opening = int(np.searchsorted(allowed, far_side))
        return cuts

    def _opened_at(self, opening: int, resolution: float, arc_cost: float, allowed: Ints, is_kept: Flags) -> Ints:
        line, is_kept = np.roll(allowed, -opening), np.roll(is_kept, -opening)
        barriers = np.append(np.flatnonzero(is_kept), len(line))  # No arc passes a kept cut, or the opening.
        next_barrier = barriers[np.searchsorted(barriers, np.arange(len(line)), "right")]
        furthest = line[next_barrier % len(line)]
        previous = _best_previous_cuts(self._arcs, line, furthest, float(resolution), float(arc_cost))
        cuts = [previous[line[0]]]
        while cuts[-1] != line[0]:
            cuts.append(previous[cuts[-1]])
        return np.sort(cuts)


def _crossing_links(ends: Ints, fractions: Floats, size: int) -> Floats:
    """Count, at the place before each node, the links that pass over it the short way round.

    A link counts for less the longer it is, since a long one would be cut somewhere anyway.
    """
    low, high = np.minimum(*ends.T), np.maximum(*ends.T)
    wraps = high - low > size / 2
    weight = fractions * np.where(wraps, size - (high - low), high - low) ** -0.5
    signed = np.where(wraps, -weight, weight)
    steps = np.bincount(low + 1, signed, size + 1) - np.bincount(high + 1, signed, size + 1)
    return np.round(weight[wraps].sum() + np.cumsum(steps)[:size], 6)  # Rounding noise must not decide ties.


def _best_of_each_stretch(ranking: Ints) -> Ints:
    """Choose candidate cuts from all round the circle: the best place in each of equal stretches."""
    count = min(_MOST_CANDIDATES, len(ranking))
    starts = np.arange(count) * len(ranking) // count
    return inverse_permutation(ranking)[np.minimum.reduceat(ranking, starts)]


def _arc_totals(network: Network, block: Ints, candidates: Ints) -> _Arcs:
    first, second = block[network.edges].T
    count, total = len(candidates), total_links(network)
    cells = np.minimum(first, second) * count + np.maximum(first, second)
    links = np.bincount(cells, link_fractions(network), count * count).astype(float, copy=False).reshape(count, count)
    before = np.r_[0, np.cumsum(np.bincount(block, summed_fractions(network), count))[:-1]] / (2 * total)
    _sum_over_arcs(links, before, float(total))
    return _Arcs(links, before, candidates, len(block))


@kernel
def _sum_over_arcs(links: Floats, degree_before: Floats, total: float) -> None:
    """Overwrite the links from each block to each later one with `_Arcs.inside`. Its diagonal is the whole circle."""
    count = len(links)
    from_here_on = np.zeros(count)  # The links to each block from block j or later.
    for j in range(count - 1, -1, -1):
        inside = 0.0
        for i in range(j, count):
            from_here_on[i] += links[j, i]
            links[j, i] = inside / total
            inside += from_here_on[i]
    # An arc that passes cut 0 is the rest of the circle. It has the links with no end in the arc from i to j.
    for j in range(count):
        for i in range(j + 1):
            links[j, i] = 1 - 2 * (degree_before[j] - degree_before[i]) + links[i, j]


@kernel
def _best_previous_cuts(arcs: _Arcs, line: Ints, furthest: Ints, resolution: float, arc_cost: float) -> Ints:
    """Return, for each end, the start in `line` that maximises best[end] = best[start] + modularity(start, end).

    `line` runs round the circle from the opening, and `furthest` has the last end for each of its cuts.
    """
    count = len(arcs.inside)
    best, previous = np.full(count, -np.inf), np.zeros(count, np.int64)
    for k in range(len(line)):
        start, last, so_far = line[k], furthest[k], best[line[k]] if k else 0.0
        passes_zero = last <= start
        for first, stop in ((start + 1, count if passes_zero else last + 1), (0, last + 1 if passes_zero else 0)):
            _relax_from(arcs, start, so_far, first, stop, resolution, arc_cost, best, previous)
    return previous


@strict_inlined
def _relax_from(
    arcs: _Arcs,
    start: int,
    so_far: float,
    first: int,
    stop: int,
    resolution: float,
    arc_cost: float,
    best: Floats,
    previous: Ints,
) -> None:
    """Take this start for each end in a range that it serves better. Without branches, the loop vectorises."""
    wraps = first <= start  # The arcs pass cut 0.
    least_end = arcs.nodes_before[start] + LEAST_NODES - wraps * arcs.node_count
    degree_before = arcs.degree_before[start]
    for k in range(stop - first):
        end = np.uint64(first + k)
        inside, degree = arcs.inside[start, end], wraps + (arcs.degree_before[end] - degree_before)
        gain = inside if arcs.nodes_before[end] >= least_end else -_PENALTY
        total, old_total, old_start = so_far + gain - resolution * degree**2 - arc_cost, best[end], previous[end]
        best[end], previous[end] = max(total, old_total), start if total > old_total else old_start
