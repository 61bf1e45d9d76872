"""Link prediction: hide a tenth of the links, and see how well a score finds them among the unlinked pairs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.stats import rankdata

from hypviz.core.network import Network, adjacency_matrix, build_network
from hypviz.geometry import distance

Score = Callable[[np.ndarray, np.ndarray], np.ndarray]  # For pairs of nodes. Higher is likelier.


@dataclass(frozen=True)
class Split:
    seen: Network
    pairs: tuple[np.ndarray, np.ndarray]  # All that are unlinked in `seen`.
    hidden: np.ndarray  # Which of those are links.

    def judge(self, score: Score) -> tuple[float, float]:
        """AUC, and the share of hidden links among as many top pairs. Ties count at their expected value."""
        values, count = score(*self.pairs), int(self.hidden.sum())
        auc = (rankdata(values)[self.hidden].mean() - (count + 1) / 2) / (len(values) - count)
        last = np.partition(values, -count)[-count]
        above, level = values > last, values == last
        return auc, (self.hidden[above].sum() + (count - above.sum()) * self.hidden[level].mean()) / count


def split(network: Network, seed: int) -> Split:
    """A random spanning tree is never hidden, so that every node can still be embedded."""
    random, size, edges = np.random.default_rng(seed), len(network), np.sort(network.edges, axis=1)
    order = random.permutation(len(edges))
    tree = minimum_spanning_tree(sparse.csr_array((np.arange(1.0, len(edges) + 1), edges[order].T), shape=(size, size)))
    hidden = random.choice(np.delete(order, tree.data.astype(int) - 1), len(edges) // 10, replace=False)
    seen = build_network(network.nodes, np.delete(edges, hidden, axis=0))
    pairs = np.nonzero(np.triu(adjacency_matrix(seen).toarray() == 0, 1))
    return Split(seen, pairs, adjacency_matrix(network).toarray()[pairs] > 0)


def nearness(r: np.ndarray, theta: np.ndarray) -> Score:
    return lambda i, j: -distance(r[i], theta[i], r[j], theta[j])


def common_neighbours(network: Network) -> Score:
    matrix = adjacency_matrix(network).astype(np.int32)
    return lambda i, j: (matrix @ matrix).toarray()[i, j]
