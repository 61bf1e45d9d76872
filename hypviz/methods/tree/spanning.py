"""The spanning tree that is laid out: its root, each node's parent, and the order of the children."""

from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import breadth_first_order, dijkstra

from hypviz.core.network import Network, adjacency_matrix
from hypviz.geometry import TAU, wrapped
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import kernel


class Tree(NamedTuple):
    """A rooted tree, in which node i's children are `children[start[i]:start[i + 1]]`, anticlockwise."""

    parent: Ints  # The root's is -1.
    top_down: Ints  # The nodes, each after its parent.
    start: Ints
    children: Ints
    size: Floats  # Of each node's subtree.


def hops_from(network: Network, root: int) -> Ints:
    return np.asarray(dijkstra(adjacency_matrix(network), indices=root, unweighted=True), np.int64)


def centre(tree_network: Network) -> int:
    """The middle of a longest path, for a network that is a tree."""
    matrix = adjacency_matrix(tree_network)
    one_end = breadth_first_order(matrix, 0, return_predecessors=False)[-1]
    order, before = breadth_first_order(matrix, one_end)
    path = [order[-1]]
    while path[-1] != one_end:
        path.append(before[path[-1]])
    return int(path[len(path) // 2])


def best_parents(network: Network, level: Ints, merit: Floats) -> Ints:
    """Choose as each node's parent its neighbour of highest merit on a lower level.

    `merit` has a value for each entry of the adjacency matrix: that of the column as the row's parent.
    """
    matrix = adjacency_matrix(network)
    node = np.repeat(np.arange(len(network)), network.degree)
    merit = np.where(level[matrix.indices] < level[node], merit, -np.inf)
    is_best = (merit == np.maximum.reduceat(merit, matrix.indptr[:-1])[node]) & (merit > -np.inf)
    parent = np.full(len(network), -1)
    parent[node[is_best]] = matrix.indices[is_best]
    return parent


def ordered_tree(parent: Ints, level: Ints, theta: Floats | None = None) -> Tree:
    """Order each node's children by their subtrees' mean angles in a guiding layout, so groups stay together.

    Without one they are in the network's order, as a file lists them.
    """
    top_down = np.argsort(level, kind="stable")
    size, children = subtree_sums(parent, top_down, np.ones(len(parent))), top_down[1:]
    offset: Floats = np.zeros(len(children))
    if theta is not None:
        direction = np.arctan2(*(subtree_sums(parent, top_down, part) for part in (np.sin(theta), np.cos(theta))))
        offset = wrapped(direction[children] - direction[parent[children]] + TAU / 2)
    start = np.r_[0, np.cumsum(np.bincount(parent[children], minlength=len(parent)))]
    return Tree(parent, top_down, start, children[np.lexsort((offset, parent[children]))], size)


@kernel
def subtree_sums(parent: Ints, top_down: Ints, values: Floats) -> Floats:
    sums = values.copy()
    for node in top_down[:0:-1]:
        sums[parent[node]] += sums[node]
    return sums


@kernel
def depths(parent: Ints) -> Ints:
    """Each node's number of ancestors."""
    depth, path = np.empty(len(parent), np.int64), np.empty(len(parent), np.int64)
    for node in range(len(parent)):  # `np.where` would take seconds to compile.
        depth[node] = 0 if parent[node] < 0 else -1
    for node in range(len(parent)):
        count, above = 0, node
        while depth[above] < 0:
            path[count], above = above, parent[above]
            count += 1
        for k in range(count):
            depth[path[k]] = depth[above] + count - k
    return depth
