"""A quick layout for many tiny components. A method takes nearly as long over five nodes as over five hundred."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from hypviz.core.embedding import Coordinates
from hypviz.core.fractions import is_fractional, link_fractions, summed_fractions
from hypviz.core.network import Network, subnetwork
from hypviz.core.pruning import maximum_spanning_forest
from hypviz.methods.tree.spanning import ordered_tree
from hypviz.methods.tree.wedges import placed_tree
from hypviz.runtime.arrays import Ints
from hypviz.runtime.threads import checkpoint

MOST_NODES = 15  # in a tiny component


def as_spanning_trees(network: Network, members: list[Ints]) -> Coordinates:
    """Lay each of these components out as a spanning tree round its hub, in which every packet arrives.

    The coordinates are in the order of `members`, one component after another.
    """
    part, sizes = subnetwork(network, np.concatenate(members)), np.array(list(map(len, members)))
    spans = list(zip(np.cumsum(sizes) - sizes, np.cumsum(sizes), strict=True))
    degree = summed_fractions(part)
    hubs = [first + np.argmax(degree[first:stop]) for first, stop in spans]
    level, parent, _ = dijkstra(_spanning_forest(part), False, hubs, return_predecessors=True, min_only=True)
    r, theta = np.empty((2, len(part)))
    for first, stop in spans:
        checkpoint()
        own_parent = np.maximum(parent[first:stop].astype(np.int64) - first, -1)
        placed = placed_tree(ordered_tree(own_parent, level[first:stop].astype(np.int64)))
        r[first:stop], theta[first:stop] = placed.r, placed.theta
    return Coordinates(r, theta)


def _spanning_forest(network: Network) -> sparse.csr_array:
    """Span each component by its heaviest links if weights are used, or else by its hubs', which keep paths short."""
    merit = link_fractions(network) if is_fractional(network) else network.degree[network.edges].sum(axis=1)
    links = network.edges[maximum_spanning_forest(network.edges, merit.astype(float), len(network))]
    return sparse.csr_array((np.ones(len(links)), links.T), shape=(len(network),) * 2)
