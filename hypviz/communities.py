"""Detected communities, by scikit-network's Louvain method (Blondel et al. 2008)."""

import numpy as np
from scipy import sparse

from hypviz.runtime.arrays import Floats, Ints


def communities(weights: sparse.csr_array, seed: int = 0, resolution: float = 1.0) -> Ints:
    """Each node's community, numbered from 0 by falling size. `weights` is a symmetric matrix."""
    from sknetwork.clustering import Louvain  # Slow to import, and most runs never need it.

    if not weights.nnz:
        return np.arange(weights.shape[0])
    louvain = Louvain(resolution, shuffle_nodes=True, random_state=seed, return_probs=False, return_aggregate=False)
    return np.asarray(louvain.fit_predict(sparse.csr_matrix(weights, dtype=float)))


def split_each(edges: Ints, weights: Floats, groups: Ints, seed: int) -> Ints:
    """The communities within every group, found in one call: a call for each would take far longer.

    With the links between groups dropped and each group's total weight scaled to 1, a resolution
    equal to the number of groups makes the modularity the sum of each group's own.
    """
    inside = groups[edges[:, 0]] == groups[edges[:, 1]]
    owner = groups[edges[inside, 0]]
    totals = np.bincount(owner, weights[inside], 1)
    half = sparse.csr_array((weights[inside] / totals[owner], edges[inside].T), shape=(len(groups),) * 2)
    return communities(half + half.T, seed, int(np.count_nonzero(totals)))
