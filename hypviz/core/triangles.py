"""Counting triangles."""

import numpy as np

from hypviz.core.fractions import neighbour_fractions
from hypviz.core.network import Adjacency, Network, adjacency
from hypviz.runtime.arrays import Floats, Ints, Singles
from hypviz.runtime.jit import kernel


def common_neighbours(network: Network) -> Ints:
    """Count, for each link, the neighbours that its two ends share."""
    return _count_shared(adjacency(network), *_ends_by_degree(network))


def common_fractions(network: Network) -> Floats:
    """Count `common_neighbours` in a fractional network, each by the product of its two links' fractions."""
    return _sum_shared(adjacency(network), neighbour_fractions(network), *_ends_by_degree(network))


def _ends_by_degree(network: Network) -> tuple[Ints, Ints, Ints]:
    """Return the links in the order of their ends of larger degree, those ends, and the other ends."""
    first, second = network.edges.T
    first_is_larger = network.degree[first] >= network.degree[second]
    larger = np.where(first_is_larger, first, second)
    smaller = np.where(first_is_larger, second, first)
    return np.argsort(larger), larger, smaller


@kernel
def _count_shared(links: Adjacency, by_larger: Ints, larger: Ints, smaller: Ints) -> Ints:
    """Count shared neighbours by marking the larger end's and scanning the smaller's, so a hub costs k, not k^2."""
    shared = np.zeros(len(larger), np.int32)
    neighbour_of = np.full(len(links.start), -1, np.int32)
    marked = -1
    for link in by_larger:
        if larger[link] != marked:
            marked = larger[link]
            for node in links.neighbours[links.start[marked] : links.start[marked + 1]]:
                neighbour_of[node] = marked
        for node in links.neighbours[links.start[smaller[link]] : links.start[smaller[link] + 1]]:
            shared[link] += neighbour_of[node] == marked
    return shared


@kernel
def _sum_shared(links: Adjacency, fractions: Singles, by_larger: Ints, larger: Ints, smaller: Ints) -> Floats:
    """Sum as `_count_shared` counts, with the larger end's fractions as the marks."""
    shared, fraction_to = np.zeros(len(larger)), np.zeros(len(links.start))
    marked = -1
    for link in by_larger:
        if larger[link] != marked:
            for k in range(links.start[max(marked, 0)], links.start[marked + 1]):
                fraction_to[links.neighbours[k]] = 0
            marked = larger[link]
            for k in range(links.start[marked], links.start[marked + 1]):
                fraction_to[links.neighbours[k]] = fractions[k]
        for k in range(links.start[smaller[link]], links.start[smaller[link] + 1]):
            shared[link] += fractions[k] * fraction_to[links.neighbours[k]]
    return shared
