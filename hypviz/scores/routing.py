"""The greedy routing score: the mean over ordered pairs of shortest hops / greedy hops.

A packet always moves to the neighbour nearest its destination, even if that is no nearer, and
fails, scoring 0, when it comes back to a node. The destination wins any tie; after it, the
neighbour that is first in the network's order.
"""

from typing import NamedTuple

import numpy as np

from hypviz.embedding import Estimate
from hypviz.model.pair import Points, points
from hypviz.network import Adjacency, Network, adjacency
from hypviz.runtime.arrays import Floats, Ints, stream
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import spans, spread
from hypviz.scores.hops import shortest_hops

EXACT_UP_TO = 2000  # nodes
_SAMPLED_SOURCES = 500
_BLOCK = 16  # Destinations that share one pass over the links, in vector lanes.
_UNKNOWN, _LOST = -1, -2


class Routing(NamedTuple):
    score: Estimate
    success_rate: float


class Router:
    """Scores layouts of one network. Shortest paths, and any sample, are fixed once for all of them."""

    def __init__(self, network: Network, destinations: int | None = None) -> None:
        """`destinations` is how many to sample. By default a small network uses all its nodes."""
        size = len(network)
        count = min(destinations or _default_destinations(network), size)
        self._links = adjacency(network)
        self._destinations = self._sources = np.arange(size)
        if count < size:
            # The same sample for every seed and method, so that their scores compare.
            random = stream(0, "routing sample")
            self._destinations = random.choice(size, count, replace=False)
            self._sources = np.sort(random.choice(size, min(size, _SAMPLED_SOURCES), replace=False))
        self._shortest = shortest_hops(self._links, self._destinations, self._sources)
        self._pairs = len(self._sources) - np.isin(self._destinations, self._sources)

    def score(self, r: Floats, theta: Floats) -> Routing:
        at = points(r, theta)
        effort = _BLOCK * len(self._links.neighbours)
        pieces = spans(len(self._destinations), _BLOCK * max(1_000_000 // effort, 1))
        parts = spread(lambda span: self._route(at, slice(*span)), pieces)
        by_destination = np.concatenate([part[0] for part in parts])
        by_source = np.sum([part[1] for part in parts], axis=0)
        pairs = self._pairs.sum()
        score = Estimate(float(by_destination.sum() / pairs), self._error(by_destination, by_source))
        return Routing(score, float(sum(part[2] for part in parts) / pairs))

    def _route(self, at: Points, rows: slice) -> tuple[Floats, Floats, int]:
        destinations, shortest = self._destinations[rows], self._shortest[rows]
        return _route_all(self._links, at, destinations, self._sources, shortest)

    def _error(self, by_destination: Floats, by_source: Floats) -> float:
        """Both ends are sampled without replacement, and each adds its own variance."""
        size = len(self._links.start) - 1
        means = by_destination / self._pairs, by_source / len(self._destinations)
        return float(np.sqrt(sum(m.var() / len(m) * (1 - len(m) / size) for m in means)))


def _default_destinations(network: Network) -> int:
    if len(network) <= EXACT_UP_TO:
        return len(network)
    return int(np.clip(50_000_000 // len(network.edges), 128, 1024))


@kernel
def _route_all(
    links: Adjacency, at: Points, destinations: Ints, sources: Ints, shortest: Ints
) -> tuple[Floats, Floats, int]:
    """The sums of the ratios for each destination and for each source, and the packets delivered."""
    size = len(at.grow)
    by_destination, by_source, delivered = np.zeros(len(destinations)), np.zeros(len(sources)), 0
    nearness, next_hop = np.empty((size, _BLOCK)), np.empty((size, _BLOCK), np.int32)
    hops, trail = np.empty(size, np.int32), np.empty(size, np.int32)
    for first in range(0, len(destinations), _BLOCK):
        block = destinations[first : first + _BLOCK]
        _fill_nearness(at, block, nearness)
        _choose_next_hops(links, nearness, next_hop)
        for lane in range(len(block)):
            _count_hops(next_hop, lane, block[lane], sources, hops, trail)
            for column in range(len(sources)):
                taken = hops[sources[column]]
                ratio = shortest[first + lane, column] / taken if taken > 0 else 0.0
                by_destination[first + lane] += ratio
                by_source[column] += ratio
                delivered += taken > 0
    return by_destination, by_source, delivered


@kernel
def _fill_nearness(at: Points, block: Ints, nearness: Floats) -> None:
    """A number that rises with each node's distance from each destination of the block."""
    ends = np.zeros((4, _BLOCK))
    for lane, j in enumerate(block):
        ends[0, lane], ends[1, lane] = at.grow[j], at.shrink[j]
        ends[2, lane], ends[3, lane] = at.sine[j], at.cosine[j]
    for i in range(len(nearness)):
        grow, shrink, sine, cosine = at.grow[i], at.shrink[i], at.sine[i], at.cosine[i]
        for lane in range(nearness.shape[1]):
            radial = grow * ends[1, lane] - shrink * ends[0, lane]
            angular = sine * ends[3, lane] - cosine * ends[2, lane]
            nearness[i, lane] = radial * radial + angular * angular
    for lane, j in enumerate(block):
        nearness[j, lane] = -1.0


@kernel
def _choose_next_hops(links: Adjacency, nearness: Floats, next_hop: Ints) -> None:
    lanes = nearness.shape[1]
    best, choice = np.empty(lanes), np.empty(lanes)  # Two float64 arrays share one vector mask.
    for i in range(len(nearness)):
        for lane in range(lanes):
            best[lane], choice[lane] = np.inf, i
        for link in range(links.start[i], links.start[i + 1]):
            j = np.uint32(links.neighbours[link])
            for lane in range(lanes):
                offered, held, holder = nearness[j, lane], best[lane], choice[lane]
                choice[lane] = holder + (offered < held) * (j - holder)
                best[lane] = min(offered, held)
        for lane in range(lanes):
            next_hop[i, lane] = np.int32(choice[lane])


@kernel
def _count_hops(next_hop: Ints, lane: int, destination: int, sources: Ints, hops: Ints, trail: Ints) -> None:
    """Greedy hops from every source. Routes merge, so each stops at the first node already known."""
    hops[:] = _UNKNOWN
    hops[destination] = 0
    for source in sources:
        node, length = np.uint32(source), 0
        while hops[node] == _UNKNOWN:
            hops[node] = _LOST  # For now: a packet that meets its own trail is in a loop.
            trail[length] = node
            length += 1
            node = np.uint32(next_hop[node, lane])
        known = hops[node]
        if known != _LOST:
            for step in range(length):
                hops[np.uint32(trail[step])] = known + length - step
