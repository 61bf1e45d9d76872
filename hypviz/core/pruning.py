"""Which links and nodes a backbone or a k-core keeps. These work on plain arrays; `Network` has the methods."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree

from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.jit import kernel


def disparity(links: Ints, weights: Floats, size: int, directed: bool) -> Floats:
    """Return each link's p-value, (1 - w / s)^(k - 1), at the end where it is smaller (Serrano et al. 2009).

    k is that end's degree and s its total weight: if `directed`, of the source's out-links or the target's in-links.
    At an end with k = 1 the value is 1, which no level accepts.
    """
    ends = (
        links + np.array([0, size]) if directed else links
    )  # A node then has one number as a source, one as a target.
    degree = np.bincount(ends.ravel())
    strength = np.bincount(ends.ravel(), np.repeat(weights, 2))
    share = weights[:, None] / np.maximum(strength[ends], np.finfo(float).tiny)
    return np.asarray(((1 - share) ** (degree[ends] - 1)).min(axis=1))


def maximum_spanning_forest(edges: Ints, weights: Floats, size: int) -> Flags:
    """Find the links of the heaviest spanning forest. Of links of equal weight, the earlier is preferred."""
    heaviest_first = np.argsort(-weights, kind="stable")
    ranks = np.arange(1.0, len(edges) + 1)
    forest = minimum_spanning_tree(sparse.csr_array((ranks, edges[heaviest_first].T), shape=(size, size)))
    in_forest = np.zeros(len(edges), bool)
    in_forest[heaviest_first[forest.data.astype(np.int64) - 1]] = True
    return in_forest


def core_numbers(adjacency: sparse.csr_array) -> Ints:
    """Return, for each node, the largest k whose k-core holds it."""
    return _peeled_degrees(adjacency.indptr.astype(np.int64), adjacency.indices.astype(np.int64))


@kernel
def _peeled_degrees(start: Ints, neighbours: Ints) -> Ints:
    """Find core numbers by repeatedly removing a node of least degree (Batagelj and Zaversnik 2003)."""
    degree = start[1:] - start[:-1]
    order, place = np.zeros_like(degree), np.zeros_like(degree)  # By degree, and each node's place in that order.
    first_of = np.zeros(len(degree) + 1, np.int64)  # The first place of each degree.
    for node in range(len(degree)):
        place[node] = first_of[degree[node] + 1]
        first_of[degree[node] + 1] += 1
    for k in range(len(degree)):
        first_of[k + 1] += first_of[k]
    for node in range(len(degree)):
        place[node] += first_of[degree[node]]
        order[place[node]] = node
    for taken in range(len(order)):
        node = order[taken]
        for other in neighbours[start[node] : start[node + 1]]:
            if degree[other] > degree[node]:  # It swaps with the first of its degree, and becomes the last of one less.
                front = first_of[degree[other]]
                order[place[other]], place[order[front]] = order[front], place[other]
                order[front], place[other] = other, front
                first_of[degree[other]] += 1
                degree[other] -= 1
    return degree
