"""Cutting the circle into the arcs of highest modularity.

An arc with l links inside and total degree k adds l / E - resolution * (k / 2E)^2, in a network of E links.
In a fractional network each link counts by its fraction.

Modularity is the sum, so a dynamic programme finds the best cuts. It is quadratic, so on a large network it
considers only candidate cuts: the places that the fewest short links cross.
"""

import numpy as np

from hypviz.core.fractions import has_sharp_fractions, link_fractions, summed_fractions, total_links
from hypviz.core.network import Network, descriptors_of
from hypviz.geometry import wrapped
from hypviz.runtime.arrays import Flags, Floats, Ints, inverse_permutation
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import checkpoint

_MOST_CANDIDATES = 1200
LEAST_NODES = 3  # in an arc. At a high resolution a hub can add more alone than in either neighbour.
_PENALTY = 1e3  # For a smaller arc. It is finite, since required cuts can force one.
_OPENINGS = 3  # How many times the circle is opened, each time at a cut of the best answer so far.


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
        self._inside, self._degree = _arc_totals(network, self._block, len(candidates))
        sizes = (candidates[None, :] - candidates[:, None] - 1) % len(place) + 1
        self._gain = np.where(sizes < LEAST_NODES, -_PENALTY, self._inside)

    @property
    def every_cut(self) -> Ints:
        return np.arange(len(self._inside))

    def codes(self, cuts: Ints) -> Ints:
        """Return the number of the arc that each node lies in."""
        return (np.searchsorted(cuts, self._block, "right") - 1) % len(cuts)

    def shares(self, cuts: Ints) -> tuple[float, float]:
        """The share of links that lie inside arcs, and the share that chance would put there."""
        if len(cuts) == 1:
            return 1.0, 1.0
        ends = cuts, np.roll(cuts, -1)
        return float(self._inside[ends].sum()), float(np.sum(self._degree[ends] ** 2))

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
        line, is_kept = np.r_[line, line[0]], np.r_[is_kept, True]
        previous = _best_previous_cuts(self._gain, self._degree, line, is_kept, float(resolution), float(arc_cost))
        cuts, end = [], len(line) - 1
        while end > 0:
            end = previous[end]
            cuts.append(line[end])
        return np.sort(cuts)


def _crossing_links(ends: Ints, fractions: Floats, size: int) -> Floats:
    """Count, at the place before each node, the links that pass over it the short way round.

    A link counts for less the longer it is, since a long one would be cut somewhere anyway.
    """
    low, high = np.sort(ends, axis=1).T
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


def _arc_totals(network: Network, block: Ints, count: int) -> tuple[Floats, Floats]:
    """Return each arc's share of all links and of all degree. Row j, column i is the arc from cut j up to cut i.

    On the diagonal is the whole circle.
    """
    low, high = np.sort(block[network.edges], axis=1).astype(np.int64).T
    # A link is inside the arc from j to i > j if j <= low and high < i.
    cells, total = low * (count + 1) + high + 1, total_links(network)
    links = np.bincount(cells, link_fractions(network), count * (count + 1)).reshape(count, count + 1)
    inside = np.cumsum(np.cumsum(links[::-1], axis=0)[::-1], axis=1)[:, :count] / total
    before = np.r_[0, np.cumsum(np.bincount(block, summed_fractions(network), count))[:-1]] / (2 * total)
    degree = before[None, :] - before[:, None]
    # An arc that passes cut 0 is the rest of the circle. It has the links with no end in the arc from i to j.
    forward = np.triu(np.ones((count, count), bool), 1)
    return np.where(forward, inside, (1 - 2 * degree + inside).T), np.where(forward, degree, 1 + degree)


@kernel
def _best_previous_cuts(
    inside: Floats, degree: Floats, line: Ints, is_kept: Flags, resolution: float, arc_cost: float
) -> Ints:
    """Return, for each end, the start that maximises best[end] = best[start] + modularity(start, end)."""
    best, previous = np.full(len(line), -np.inf), np.zeros(len(line), np.int64)
    best[0] = 0.0
    for start in range(len(line) - 1):
        for end in range(start + 1, len(line)):
            j, i = line[start], line[end]
            total = best[start] + inside[j, i] - resolution * degree[j, i] ** 2 - arc_cost
            if total > best[end]:
                best[end], previous[end] = total, start
            if is_kept[end]:
                break
    return previous
