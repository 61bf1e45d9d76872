"""Which links and nodes a backbone or a k-core keeps. These work on plain arrays; `Network` has the methods."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree

from hypviz.runtime.arrays import Flags, Floats, Ints


def disparity(edges: Ints, weights: Floats, size: int) -> Floats:
    """Each link's p-value, (1 - w / s)^(k - 1), at the end where it is smaller (Serrano et al. 2009).

    k is that end's degree and s its total weight. At an end with k = 1 it is 1, which no level accepts.
    """
    degree = np.bincount(edges.ravel(), minlength=size)
    strength = np.bincount(edges.ravel(), np.repeat(weights, 2), size)
    share = weights[:, None] / np.maximum(strength[edges], np.finfo(float).tiny)
    return np.asarray(((1 - share) ** (degree[edges] - 1)).min(axis=1))


def maximum_spanning_forest(edges: Ints, weights: Floats, size: int) -> Flags:
    """Of links of equal weight, the earlier is preferred."""
    heaviest_first = np.argsort(-weights, kind="stable")
    ranks = np.arange(1.0, len(edges) + 1)
    forest = minimum_spanning_tree(sparse.csr_array((ranks, edges[heaviest_first].T), shape=(size, size)))
    in_forest = np.zeros(len(edges), bool)
    in_forest[heaviest_first[forest.data.astype(np.int64) - 1]] = True
    return in_forest


def core_numbers(adjacency: sparse.csr_array) -> Ints:
    """For each node, the largest k whose k-core holds it."""
    from sknetwork.topology import get_core_decomposition  # Slow to import, and most runs never need it.

    if not adjacency.nnz:
        return np.zeros(adjacency.shape[0], np.int64)
    return np.asarray(get_core_decomposition(sparse.csr_matrix(adjacency)))
