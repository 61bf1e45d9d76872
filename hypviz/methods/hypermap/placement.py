"""HyperMap's one move: put a node at its likeliest angle among those that have arrived.

Nodes are numbered by arrival. A pair is judged at the time t when its younger node arrived: it links with probability
1 / (1 + exp((x(t) - R_t) / 2T)), at the radii and the cutoff of that time (Papadopoulos, Psomas and Krioukov 2015).
"""

from typing import NamedTuple

import numpy as np

from hypviz.core.network import Adjacency
from hypviz.geometry import TAU, wrapped
from hypviz.model.bands import Bands, Sample, draw_sample, empty_sample, sort_into_bands
from hypviz.model.node_loss import Terms, Ticks, all_ticks, empty_terms, loss_at, padded, set_radii, ticks_of
from hypviz.runtime.arrays import Floats, Singles
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.threads import checkpoint, spans

FULL_GRID_UP_TO = 200  # arrived nodes. The grid costs their number cubed.
EXACT_UP_TO = 1000
_SEEDS = 6  # How many neighbours' angles a search starts from.
_BEFORE_RESORTING = 0.04  # The share of the nodes that may arrive or move.
_NODES_PER_CALL = 500  # So that Stop is prompt.
# A search tries this far either side of each seed, in mean spacings. It is about the arc that the node's links span.
_REACH, _REACH_PER_LINK = 2, 0.25
_FIRST_STEP = 8  # reaches. The search then halves its step.
_RECENT = 200  # Of the nodes that arrived since the sorting, this many are seen singly, and links always.


class Growth(NamedTuple):
    links: Adjacency
    born: Singles  # At time t, node i has e^r = born[i] * drift[t].
    drift: Singles
    cutoffs: Singles
    T: float


class _Arrived(NamedTuple):
    theta: Floats
    ticks: Ticks
    bands: Bands
    banded: int  # How many are in the bands and seen through a sample; 0 while there are few.
    full_grid_below: int


def place(growth: Growth, theta: Floats, first: int, stop: int, correcting: bool) -> None:
    """Change `theta[first:stop]` in turn: against the older nodes, or if correcting against all below `stop`."""
    ticks, degree = all_ticks(theta), np.diff(growth.links.start).astype(np.int64)
    while first < stop:
        known = stop if correcting else first
        end = min(first + max(int(_BEFORE_RESORTING * known), _RECENT), stop)
        bands = sort_into_bands(np.log(growth.born[:known], dtype=float), wrapped(theta[:known]), degree[:known])
        arrived = _Arrived(theta, ticks, bands, known if known > EXACT_UP_TO else 0, FULL_GRID_UP_TO)
        for low, high in spans(end - first, _NODES_PER_CALL):
            checkpoint()
            _place_each(growth, arrived, first + low, first + high, stop if correcting else 0)
        first = end


@kernel
def _place_each(growth: Growth, arrived: _Arrived, first: int, stop: int, present: int) -> None:
    terms, sample = empty_terms(3 * max(stop, present)), empty_sample(len(arrived.bands.node))
    for node in range(first, stop):
        among = max(node, present)
        if among < arrived.full_grid_below:
            best = _on_grid(terms, _list_terms(terms, sample, growth, arrived, node, among, 0.0), growth.T, among + 1)
        else:
            best = _near_neighbours(terms, sample, growth, arrived, node, among)
        arrived.theta[node], arrived.ticks[node] = best, ticks_of(best)


@kernel
def _on_grid(terms: Terms, count: int, T: float, time: int) -> float:
    """The likeliest of the angles that are multiples of 1 / time, as in the paper."""
    best, least = 0.0, np.inf
    for step in range(int(TAU * time) + 1):
        loss = loss_at(terms, count, step / time, 0.0, T)
        if loss < least:
            best, least = step / time, loss
    return best


@kernel
def _near_neighbours(terms: Terms, sample: Sample, growth: Growth, arrived: _Arrived, node: int, among: int) -> float:
    """Search from where the node is, and from its youngest neighbours, whose links say most about its angle."""
    neighbours = growth.links.neighbours[growth.links.start[node] : growth.links.start[node + 1]]
    best, least, count = 0.0, np.inf, 0
    seed, reach = node, _REACH + _REACH_PER_LINK * len(neighbours)
    for attempt in range(_SEEDS + 1):
        if not attempt or arrived.banded:
            count = _list_terms(terms, sample, growth, arrived, node, among, arrived.theta[seed])
        for offset in (-1.0, 0.0, 1.0):
            angle = arrived.theta[seed] + offset * reach * TAU / among
            loss = loss_at(terms, count, angle, 0.0, growth.T)
            if loss < least:
                best, least = angle % TAU, loss
        limit, seed = seed if attempt else among, -1
        for neighbour in neighbours:
            seed = max(seed, neighbour if neighbour < limit else -1)
        if seed < 0:
            break
    return _refined(terms, sample, growth, arrived, node, among, best, _FIRST_STEP * reach * TAU / among)


@kernel
def _refined(
    terms: Terms, sample: Sample, growth: Growth, arrived: _Arrived, node: int, among: int, best: float, step: float
) -> float:
    """Improve the best angle by trying a step either way, and halving the step down to the grid's."""
    count, least, stale = 0, np.inf, True
    while step * among > 0.5:
        if stale:
            count = _list_terms(terms, sample, growth, arrived, node, among, best)
            least = loss_at(terms, count, best, 0.0, growth.T)
        centre, stale = best, False
        for angle in (centre - step, centre + step):
            loss = loss_at(terms, count, angle, 0.0, growth.T)
            if loss < least:
                best, least, stale = angle % TAU, loss, arrived.banded > 0
        step /= 2
    return best


@inlined
def _list_terms(
    terms: Terms, sample: Sample, growth: Growth, arrived: _Arrived, node: int, among: int, theta: float
) -> int:
    first, stop = growth.links.start[node], growth.links.start[node + 1]
    count = draw_sample(arrived.bands, theta, np.int64(stop - first), node, sample) if arrived.banded else 0
    for k in range(count):
        _set_pair(terms, k, growth, arrived, node, sample.node[k], sample.weight[k], 0)
    for other in range(max(arrived.banded, among - _RECENT) if arrived.banded else 0, among):
        _set_pair(terms, count, growth, arrived, node, other, 1, 0)
        count += 1
    for other in growth.links.neighbours[first:stop]:
        if other < among:
            _set_pair(terms, count, growth, arrived, node, other, 0, 1)
            count += 1
    return padded(terms, count)


@inlined
def _set_pair(
    terms: Terms,
    k: int,
    growth: Growth,
    arrived: _Arrived,
    node: int,
    other: int,
    pair_weight: float,
    link_weight: float,
) -> None:
    younger, one = max(node, other), np.float32(1)
    own, theirs = growth.born[node] * growth.drift[younger], growth.born[other] * growth.drift[younger]
    set_radii(terms, k, (own, one / own), (theirs, one / theirs))
    terms.ticks[k], terms.own_cutoff[k] = arrived.ticks[other], growth.cutoffs[younger]
    terms.pair_weight[k], terms.link_weight[k] = pair_weight if other != node else 0, link_weight
