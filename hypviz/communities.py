"""Detected communities, by scikit-network's Louvain method (Blondel et al. 2008)."""

import numpy as np
from scipy import sparse

from hypviz.runtime.arrays import Ints


def communities(weights: sparse.csr_array, seed: int = 0) -> Ints:
    """Each node's community, numbered from 0 by falling size. `weights` is a symmetric matrix."""
    from sknetwork.clustering import Louvain  # Slow to import, and most runs never need it.

    if not weights.nnz:
        return np.arange(weights.shape[0])
    louvain = Louvain(shuffle_nodes=True, random_state=seed, return_probs=False, return_aggregate=False)
    return np.asarray(louvain.fit_predict(sparse.csr_matrix(weights, dtype=float)))
