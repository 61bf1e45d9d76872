"""Which links a picture draws, and how heavily. Of a dense weighted network it draws only the heaviest.

It goes by weight, and not by the layout's fractions, which leave about 300,000 links of a full matrix of 3,000 nodes.
A node's heaviest links can be said in a caption, and do not depend on the settings, so all layouts share one scene.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from hypviz.core.network import Network, arc_weights, arcs, mean_degree
from hypviz.plot.link_widths import WidthScale, width_scale
from hypviz.plot.weights import has_weights
from hypviz.runtime.arrays import Flags, Floats, Ints, stream

HEAVIEST_OF_A_NODE = 5  # links, or so many out and so many in
_HEAVIEST_OVERALL = 2  # links for each node of the network
_DENSE_MEAN_DEGREE = 20
# A link of a directed network has an arrowhead if it is one of the heaviest, and if this share of it goes one way.
_MOST_POINTED, _LEAST_POINTED_WIDTH, _ONE_WAY_SHARE = 100, 1.25, 2 / 3


class DrawnLinks:
    """The links that are drawn. They are shuffled, so that however many are stroked, the first are a fair sample."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self.is_drawn = heaviest_links(network) if _is_dense(network) else np.ones(len(network.edges), bool)
        rows = np.flatnonzero(self.is_drawn)
        self._rows = rows[stream(0, "drawn links").permutation(len(rows))]
        self.ends: Ints = network.edges[self._rows]

    @property
    def caution(self) -> str:
        """A sentence on the links that are left out, or "" if there are none."""
        if self.is_drawn.all():
            return ""
        own = f"each node’s {HEAVIEST_OF_A_NODE} heaviest{' in and out' if self._network.directed else ''}"
        return f"Of {len(self.is_drawn):,} links, {len(self.ends):,} are drawn: the heaviest, and {own}."

    @cached_property
    def weights(self) -> Floats | None:
        """Each link's weight, or None if there are none to show."""
        return np.asarray(self._network.weights)[self._rows] if has_weights(self._network) else None

    @cached_property
    def forward_weights(self) -> Floats | None:
        """The part of `weights` that goes from a link's first end to its second. It is None without directions."""
        if self.weights is None or not self._network.directed:
            return None
        return np.asarray(_arc_matrix(self._network)[self.ends[:, 0], self.ends[:, 1]], float).ravel()

    @cached_property
    def scale(self) -> WidthScale | None:
        """How weights become widths, or None if there are none to show."""
        return None if self.weights is None else width_scale(self.weights)

    @cached_property
    def widths(self) -> Floats:
        """Each link's width for its weight, as a multiple of a plain link's."""
        return self.scale.widths(np.asarray(self.weights)) if self.scale else np.ones(len(self.ends))

    @cached_property
    def pointed(self) -> tuple[Ints, Floats]:
        """The links that have an arrowhead, each from its sender to its receiver, and their widths."""
        if self.weights is None or self.forward_weights is None:
            return self.ends[:0], np.empty(0)
        heaviest = np.argsort(-self.weights, kind="stable")[:_MOST_POINTED]
        heaviest = heaviest[self.widths[heaviest] >= _LEAST_POINTED_WIDTH]
        share, ends = self.forward_weights[heaviest] / self.weights[heaviest], self.ends[heaviest]
        is_one_way = np.maximum(share, 1 - share) >= _ONE_WAY_SHARE
        return np.where(share[:, None] > 1 / 2, ends, ends[:, ::-1])[is_one_way], self.widths[heaviest][is_one_way]


def _is_dense(network: Network) -> bool:
    return has_weights(network) and mean_degree(network) >= _DENSE_MEAN_DEGREE


def heaviest_links(network: Network) -> Flags:
    """Flag the heaviest of a weighted network's `edges`, and each node's own heaviest. Ties are all kept."""
    weights, matrix = np.asarray(network.weights), _arc_matrix(network)
    one, other = network.edges.T
    is_kept = weights >= _kth_largest(weights, _HEAVIEST_OVERALL * len(network))
    if not network.directed:
        least = _least_kept(sparse.csr_array(matrix + matrix.T))
        return (is_kept | (weights >= np.minimum(least[one], least[other]))) & (weights > 0)
    least_out, least_in = _least_kept(matrix), _least_kept(sparse.csr_array(matrix.T))
    for source, target in ((one, other), (other, one)):
        one_way = np.asarray(matrix[source, target]).ravel()
        is_kept |= (one_way >= np.minimum(least_out[source], least_in[target])) & (one_way > 0)
    return is_kept & (weights > 0)


def _arc_matrix(network: Network) -> sparse.csr_array:
    return sparse.csr_array((arc_weights(network), tuple(arcs(network).T)), shape=(len(network),) * 2)


def _least_kept(matrix: sparse.csr_array) -> Floats:
    """Return, for each row, the weight that a link needs to be one of its heaviest."""
    return np.array([_kth_largest(row, HEAVIEST_OF_A_NODE) for row in np.split(matrix.data, matrix.indptr[1:-1])])


def _kth_largest(values: Floats, k: int) -> float:
    return float(np.partition(values, -k)[-k]) if len(values) > k else -np.inf
