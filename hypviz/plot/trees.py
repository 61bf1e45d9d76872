"""How the disk shows a network that is a tree, which people walk through."""

import numpy as np
from scipy.sparse.csgraph import dijkstra

from hypviz.core.network import Network, adjacency_matrix
from hypviz.runtime.arrays import Floats, Ints

LINK_OPACITY = 0.5  # No link of a tree crosses another, so none needs to be faint.


def outwards_from_the_middle(tree: Network, seen_r: Floats) -> Ints:
    """The order of naming: the node nearest to the viewpoint, its neighbours, theirs, and so on, nearest first.

    It depends on the viewpoint, so `js/state/trees.js` has it too.
    """
    hops = dijkstra(adjacency_matrix(tree), indices=int(np.argmin(seen_r)), unweighted=True)
    return np.lexsort((seen_r, hops))
