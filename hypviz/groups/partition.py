"""Counting the links, or adding up their weights, inside and between the groups of one partition.

A partition is an array of codes from 0, one for each node.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from hypviz.core.network import Network, arc_weights, arcs
from hypviz.runtime.arrays import Floats, Ints


class Mixing(NamedTuple):
    """Each group's links inside and total degree, and the links `between` groups, with each pair counted once."""

    inside: Ints
    degree: Ints
    between: sparse.coo_array


class FlowMatrix(NamedTuple):
    """How much goes from each group to each: `amounts[a, b]` is the number of links from a to b, or their weight.

    An undirected link goes both ways, so the matrix is then symmetric, and has a link inside a group twice.
    """

    amounts: sparse.csr_array
    directed: bool

    def between(self, sources: Ints, targets: Ints) -> Floats:
        """Return what goes from each of `sources` to the matching one of `targets`."""
        return np.asarray(self.amounts[sources, targets], float).ravel() if len(sources) else np.empty(0)

    def expected(self, sources: Ints, targets: Ints) -> Floats:
        """Return what chance would give for `between`, if each group sent and received as much as it does."""
        out, into = self.amounts.sum(axis=1), self.amounts.sum(axis=0)
        return np.asarray(out[sources] * (into[targets] / (out.sum() or 1)), float)

    @property
    def inside(self) -> Floats:
        """What stays inside each group, with each link counted once."""
        return np.asarray(self.amounts.diagonal() / (1 if self.directed else 2), float)

    @property
    def sent(self) -> Floats:
        """What each group sends to the others."""
        return np.asarray(self._crossing.sum(axis=1), float)

    @property
    def received(self) -> Floats:
        """What each group receives from the others."""
        return np.asarray(self._crossing.sum(axis=0), float)

    @property
    def outside(self) -> Floats:
        """What joins each group to the others, with each link counted once."""
        return self.sent + self.received if self.directed else self.sent

    @property
    def _crossing(self) -> sparse.csr_array:
        return sparse.csr_array(sparse.triu(self.amounts, 1) + sparse.tril(self.amounts, -1))


def mixing(network: Network, codes: Ints) -> Mixing:
    """Count the links inside and between the groups, whatever their weights and directions."""
    count = int(codes.max()) + 1
    one, other = codes[network.edges].T
    links = _summed(np.minimum(one, other), np.maximum(one, other), None, (count, count)).astype(np.int64)
    degree = np.bincount(codes, network.degree, count).astype(np.int64)
    return Mixing(links.diagonal(), degree, sparse.coo_array(sparse.triu(links, 1)))


def flow_matrix(network: Network, codes: Ints, by_weight: bool, signed: bool = False) -> FlowMatrix:
    """Add up the links from each group to each, or their weights. Unless `signed`, a negative weight adds nothing."""
    count, weights = int(codes.max()) + 1, arc_weights(network) if by_weight else None
    source, target = codes[arcs(network)].T
    amounts = _summed(source, target, weights if signed else _positive(weights), (count, count))
    return FlowMatrix(amounts if network.directed else sparse.csr_array(amounts + amounts.T), network.directed)


def weights_between(network: Network, codes: Ints, first: Ints, second: Ints) -> Floats:
    """Return the total weight of the links between each of `first` and of `second`. A link with none counts as 1."""
    count = int(codes.max()) + 1
    one, other = codes[network.edges].T
    totals = _summed(one, other, network.weights, (count, count))
    return FlowMatrix(sparse.csr_array(totals + totals.T), directed=False).between(first, second)


def modularity(network: Network, codes: Ints, by_weight: bool = False) -> float:
    """Return Q = sum over groups of l / E - (k / 2E)^2, for l links inside and degree k (Newman and Girvan 2004).

    If `by_weight`, l, k and E are weights, of which a negative one adds nothing. Directions are ignored.
    """
    weights = _positive(network.weights) if by_weight else None
    degree = np.bincount(codes, network.degree if weights is None else network.strength)
    within = np.equal(*codes[network.edges].T)
    inside = within.sum() if weights is None else weights[within].sum()
    return float(2 * inside / degree.sum() - np.sum((degree / degree.sum()) ** 2))


def links_by_group(network: Network, codes: Ints, by_weight: bool = False) -> sparse.csr_array:
    """Count, in row i and column g, how many of node i's links lead into group g, or add up their positive weights."""
    shape, weights = (len(codes), int(codes.max()) + 1), _positive(network.weights) if by_weight else None
    one, other = network.edges.T
    return _summed(one, codes[other], weights, shape) + _summed(other, codes[one], weights, shape)


def sent_and_received_by_group(
    network: Network, codes: Ints, by_weight: bool
) -> tuple[sparse.csr_array, sparse.csr_array]:
    """Split `links_by_group` of a directed network into what each node sends to each group, and receives from it."""
    shape, weights = (len(codes), int(codes.max()) + 1), _positive(arc_weights(network)) if by_weight else None
    source, target = arcs(network).T
    return _summed(source, codes[target], weights, shape), _summed(target, codes[source], weights, shape)


def _positive(weights: Floats | None) -> Floats | None:
    return None if weights is None else np.maximum(weights, 0)


def _summed(rows: Ints, columns: Ints, amounts: Floats | None, shape: tuple[int, int]) -> sparse.csr_array:
    """Return the matrix in which each amount, or else 1, is added to the cell of its row and column."""
    if (cells := shape[0] * shape[1]) > len(rows):
        ones = np.ones(len(rows), np.int64)
        return sparse.csr_array((ones if amounts is None else amounts, (rows, columns)), shape)
    # Where many links share each cell, a dense tally spares sorting them.
    return sparse.csr_array(np.bincount(rows.astype(np.int64) * shape[1] + columns, amounts, cells).reshape(shape))


def degree_inside(network: Network, codes: Ints) -> Ints:
    """Return each node's number of neighbours in its own group."""
    first, second = codes[network.edges].T
    return np.bincount(network.edges[first == second].ravel(), minlength=len(codes))


def participation(network: Network, codes: Ints) -> Floats:
    """Return each node's P = 1 - sum over groups of (k_g / k)^2 (Guimerà and Amaral 2005), or 0 if it has no links."""
    squares = links_by_group(network, codes).power(2).sum(axis=1)
    return np.where(network.degree > 0, 1 - squares / np.maximum(network.degree, 1) ** 2, 0)


def members_by_rank(network: Network, codes: Ints) -> list[Ints]:
    """Each group's nodes, hubs first: by their links inside it, and then by all their links."""
    order = np.lexsort((-network.degree, -degree_inside(network, codes), codes))
    return np.split(order, np.cumsum(np.bincount(codes))[:-1])


def mean_angles(theta: Floats, codes: Ints) -> Floats:
    """Return each group's mean direction, from -pi to pi."""
    return np.arctan2(np.bincount(codes, np.sin(theta)), np.bincount(codes, np.cos(theta)))
