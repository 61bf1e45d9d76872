"""Counting triangles."""

import numpy as np

from hypviz.core.network import Adjacency, Network, adjacency
from hypviz.runtime.arrays import Ints
from hypviz.runtime.jit import kernel


def common_neighbours(network: Network) -> Ints:
    """Count, for each link, the neighbours that its two ends share."""
    first, second = network.edges.T
    first_is_larger = network.degree[first] >= network.degree[second]
    larger = np.where(first_is_larger, first, second)
    smaller = np.where(first_is_larger, second, first)
    return _count_shared(adjacency(network), np.argsort(larger), larger, smaller)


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
