"""Counting the links inside and between the groups of one partition.

A partition is an array of codes from 0, one for each node.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from hypviz.core.network import Network
from hypviz.runtime.arrays import Floats, Ints


class Mixing(NamedTuple):
    """Each group's links inside and total degree, and the links `between` groups, with each pair counted once."""

    inside: Ints
    degree: Ints
    between: sparse.coo_array


def mixing(network: Network, codes: Ints) -> Mixing:
    count = int(codes.max()) + 1
    first, second = np.sort(codes[network.edges], axis=1).T
    within = first == second
    between = sparse.coo_array((np.ones((~within).sum(), np.int64), (first[~within], second[~within])), (count, count))
    between.sum_duplicates()
    degree = np.bincount(codes, network.degree, count).astype(np.int64)
    return Mixing(np.bincount(first[within], minlength=count), degree, between)


def weights_between(network: Network, codes: Ints, pairs: Ints, absolute: bool = False) -> Floats:
    """The total weight of the links between each of these pairs of groups. A link with no weight counts as 1."""
    weights = np.ones(len(network.edges)) if network.weights is None else network.weights
    count = int(codes.max()) + 1
    ends = np.sort(codes[network.edges], axis=1).T
    totals = sparse.csr_array((np.abs(weights) if absolute else weights, ends), (count, count))
    return np.asarray(totals[pairs[:, 0], pairs[:, 1]]).ravel() if len(pairs) else np.empty(0)


def modularity(network: Network, codes: Ints) -> float:
    """Return Q = sum over groups of l / E - (k / 2E)^2, for l links inside and degree k (Newman and Girvan 2004)."""
    inside, degree, _ = mixing(network, codes)
    links = len(network.edges)
    return float(inside.sum() / links - np.sum((degree / (2 * links)) ** 2))


def links_by_group(network: Network, codes: Ints) -> sparse.csr_array:
    """Count, in row i and column g, how many of node i's links lead into group g."""
    node, other = np.r_[network.edges, network.edges[:, ::-1]].T
    return sparse.csr_array((np.ones(len(node), np.int64), (node, codes[other])), (len(codes), int(codes.max()) + 1))


def degree_inside(network: Network, codes: Ints) -> Ints:
    """Each node's number of neighbours in its own group."""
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
    """Each group's mean direction, from -pi to pi."""
    return np.arctan2(np.bincount(codes, np.sin(theta)), np.bincount(codes, np.cos(theta)))
