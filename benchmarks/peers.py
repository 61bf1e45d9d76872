"""igraph's community detectors, which give groups and no places. `pip install ".[benchmarks]"` installs it."""

import random
from collections.abc import Callable

import numpy as np

from benchmarks.common import optional
from hypviz.core.network import Network


def detectors(network: Network, iterations: int = 10, trials: int = 10) -> dict[str, Callable[[], list[int]]]:
    """Return Leiden, at resolution 1, and Infomap, ready to run. Both get the links of positive weight."""
    if not (igraph := optional("igraph")):
        return {}
    kept = slice(None) if network.weights is None else network.weights > 0
    graph = igraph.Graph(len(network), np.array(network.edges[kept], np.int64))
    weights = None if network.weights is None else network.weights[kept].tolist()
    return {
        "Leiden": lambda: graph.community_leiden("modularity", weights=weights, n_iterations=iterations).membership,
        "Infomap": lambda: graph.community_infomap(edge_weights=weights, trials=trials).membership,
    }


def peers_groups(network: Network, seed: int) -> list[np.ndarray]:
    """Return the groups of Leiden and of Infomap, or none without igraph."""
    random.seed(seed)  # igraph draws from it.
    return [np.asarray(detect()) for detect in detectors(network).values()]
