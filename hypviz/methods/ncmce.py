"""Coalescent embedding by non-centred minimum curvilinear embedding (Muscoloni et al. 2017)."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order, minimum_spanning_tree

from hypviz.core.fractions import is_fractional, link_fractions, model_degree
from hypviz.core.network import Network
from hypviz.core.settings import Settings, angle_seed
from hypviz.core.triangles import common_fractions, common_neighbours
from hypviz.geometry import TAU
from hypviz.methods.lanczos import lowest_eigenvector
from hypviz.methods.step import Step
from hypviz.model.epso import degree_ranks, radii
from hypviz.model.fit import fit_params
from hypviz.model.loss import log_loss
from hypviz.runtime.arrays import Floats, Ints, inverse_permutation, stream
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import checkpoint

_LEAST_FRACTION = 0.01  # A link that counts for nothing still needs a finite length.


def ncmce(network: Network, settings: Settings) -> Iterator[Step]:
    yield fitted_step(network, ncmce_angles(network, angle_seed(settings)), settings)


def fitted_step(network: Network, theta: Floats, settings: Settings) -> Step:
    """The E-PSO layout with these angles: radii by degree rank, and m, beta and T fitted unless they are pinned."""
    ranks = degree_ranks(network, settings.degree, settings.seed)
    fit = fit_params(network, ranks, theta, (settings.m, settings.beta, settings.T))
    params = fit.params
    assert params.beta is not None
    r = radii(ranks, params.beta)
    return Step(r, theta, params, log_loss(network, r, theta, params.R, params.T), "start", fit.notes)


def ncmce_angles(network: Network, seed: int) -> Floats:
    """Equally spaced angles, in the order of the second singular vector of the tree distances D.

    D has one positive eigenvalue, so that vector is the eigenvector of its most negative one.
    """
    random = stream(seed, "ncmce")
    order, parent, length = spanning_tree(network, repulsion_attraction(network), random)
    start = random.standard_normal(len(network))
    vector = np.empty(len(network))
    vector[order] = lowest_eigenvector(lambda v: tree_distance_product(parent, length, v), start)
    return inverse_permutation(_seeded_order(vector, random)) * (TAU / len(network))


def repulsion_attraction(network: Network) -> Floats:
    """Return each link's length, which is short if its ends have few links and share many, and if it is heavy."""
    k_i, k_j = model_degree(network)[network.edges].T.astype(float)
    repulsion = k_i + k_j + k_i * k_j
    if not is_fractional(network):
        return repulsion / (1 + common_neighbours(network))
    return repulsion / (1 + common_fractions(network)) / np.maximum(link_fractions(network), _LEAST_FRACTION)


def spanning_tree(network: Network, weights: Floats, random: np.random.Generator) -> tuple[Ints, Ints, Floats]:
    """A minimum spanning tree, with ties broken at random.

    Returns the nodes with parents before children, then for each place in that order the parent's
    place and the weight of the link to it.
    """
    shuffled = random.permutation(len(weights))
    lightest_first = shuffled[np.argsort(weights[shuffled], kind="stable")]
    checkpoint()
    rank = inverse_permutation(lightest_first) + 1.0  # Distinct, and never the "no link" 0.
    graph = sparse.csr_array((rank, network.edges.T), shape=(len(network),) * 2)
    tree = minimum_spanning_tree(graph)
    checkpoint()
    order, parent = breadth_first_order(tree, 0, directed=False)
    parent[0] = 0
    links = tree.tocoo()
    length = np.zeros(len(network))
    child = np.where(parent[links.row] == links.col, links.row, links.col)
    length[child] = weights[lightest_first[links.data.astype(np.int64) - 1]]
    return order, inverse_permutation(order)[parent[order]], length[order]


@kernel
def tree_distance_product(parent: Ints, length: Floats, v: Floats) -> Floats:
    """Multiply v by the tree's distance matrix without forming it, in one pass up the tree and one down."""
    below = v.copy()
    product = np.zeros(len(v))
    for node in range(len(v) - 1, 0, -1):
        below[parent[node]] += below[node]
        product[0] += length[node] * below[node]
    for node in range(1, len(v)):
        product[node] = product[parent[node]] + length[node] * (below[0] - 2 * below[node])
    return product


def _seeded_order(vector: Floats, random: np.random.Generator) -> Ints:
    """Order the nodes by their entries. The seed, not rounding noise, orders equal ones such as sibling leaves."""
    vector = vector / vector[np.argmax(np.abs(vector))]
    order = np.argsort(vector, kind="stable")
    level = np.empty(len(vector), np.int64)
    level[order] = np.r_[0, np.cumsum(np.diff(vector[order]) > 1e-12)]
    return np.argsort(level * len(vector) + random.permutation(len(vector)))
