"""The greedy routing score: the mean over ordered pairs of shortest hops / greedy hops.

A packet always moves to the neighbour nearest its destination, even if that is no nearer, and
fails, scoring 0, when it comes back to a node. The destination wins any tie; after it, the
neighbour that is first in the network's order.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from hypviz.core.embedding import Estimate
from hypviz.core.network import Network, adjacency
from hypviz.model.pair import interleaved, points
from hypviz.runtime.arrays import Floats, Ints, stream
from hypviz.runtime.jit import vector_kernel
from hypviz.runtime.threads import spans, spread
from hypviz.scores.greedy_hops import BLOCK, hops_by_table, hops_by_walking
from hypviz.scores.hops import shortest_hops

EXACT_UP_TO = 2000  # nodes
_SAMPLED_SOURCES = 500

Summary = TypeVar("Summary")
_DESTINATIONS, _FEWER_DESTINATIONS, _FEWER_ABOVE = 1024, 512, 50_000  # In a huge network each costs far more.
# A kernel call takes about so many steps, so that Stop is prompt. A walk visits only part of a huge network.
_STEPS_PER_CALL, _STEPS_PER_NODE, _MOST_STEPS_PER_DESTINATION = 2_000_000, 4, 200_000


class Routing(NamedTuple):
    score: Estimate
    success_rate: float


class Router:
    """Scores layouts of one network. Shortest paths, and any sample, are fixed once for all of them."""

    def __init__(self, network: Network, destinations: int | None = None) -> None:
        """Sample so many `destinations`. By default a small network uses all its nodes."""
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
        parts = self._by_block(r, theta, _sums)
        by_destination = np.concatenate([part[0] for part in parts])
        by_source = np.sum([part[1] for part in parts], axis=0)
        pairs = self._pairs.sum()
        score = Estimate(float(by_destination.sum() / pairs), self._error(by_destination, by_source))
        return Routing(score, float(sum(part[2] for part in parts) / pairs))

    def stretch(self, r: Floats, theta: Floats) -> Estimate | None:
        """The mean of greedy hops / shortest hops over the packets that arrive, if any do."""

        def sums(shortest: Ints, greedy: Ints) -> tuple[Floats, Floats]:
            both = np.stack([greedy / np.maximum(shortest, 1), greedy > 0])
            return both.sum(axis=2), both.sum(axis=1)

        parts = self._by_block(r, theta, sums)
        by_destination, by_source = np.hstack([part[0] for part in parts]), np.sum([part[1] for part in parts], axis=0)
        total, arrived = by_destination.sum(axis=1)
        if not arrived:
            return None
        # A ratio's error is that of its residuals, over the share that arrives.
        residuals = (ratios - total / arrived * count for ratios, count in (by_destination, by_source))
        return Estimate(float(total / arrived), float(self._error(*residuals) * self._pairs.sum() / arrived))

    def _by_block(self, r: Floats, theta: Floats, summary: Callable[[Ints, Ints], Summary]) -> list[Summary]:
        """The summaries of the shortest and the greedy hops, for a block of destinations at a time."""
        at, size = interleaved(points(r, theta)), len(r)
        # Sampled packets visit too few of the nodes for a table to pay.
        follow = hops_by_table if len(self._sources) == size else hops_by_walking

        def summarised(span: tuple[int, int]) -> Summary:
            rows = slice(*span)
            return summary(self._shortest[rows], follow(self._links, at, self._destinations[rows], self._sources))

        effort = BLOCK * min(len(self._links.neighbours) + _STEPS_PER_NODE * size, _MOST_STEPS_PER_DESTINATION)
        return spread(summarised, spans(len(self._destinations), BLOCK * max(_STEPS_PER_CALL // effort, 1)))

    def _error(self, by_destination: Floats, by_source: Floats) -> float:
        """Return GR's standard error. Both ends are sampled without replacement, and each adds its own variance."""
        size = len(self._links.start) - 1
        means = by_destination / self._pairs, by_source / len(self._destinations)
        return float(np.sqrt(sum(m.var() / len(m) * (1 - len(m) / size) for m in means)))


def _default_destinations(network: Network) -> int:
    if len(network) <= EXACT_UP_TO:
        return len(network)
    return _DESTINATIONS if len(network) <= _FEWER_ABOVE else _FEWER_DESTINATIONS


@vector_kernel
def _sums(shortest: Ints, greedy: Ints) -> tuple[Floats, Floats, int]:
    """The sums of the ratios for each destination and for each source, and the packets delivered."""
    by_destination, by_source, delivered = np.zeros(greedy.shape[0]), np.zeros(greedy.shape[1]), 0
    for row in range(greedy.shape[0]):
        total = 0.0
        for column in range(greedy.shape[1]):
            taken = greedy[row, column]
            ratio = shortest[row, column] * (taken > 0) / max(taken, 1)
            total += ratio
            by_source[column] += ratio
            delivered += taken > 0
        by_destination[row] = total
    return by_destination, by_source, delivered
