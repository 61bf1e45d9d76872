"""Step 3: first angles, from Laplacian eigenmaps and the gaps that the model expects."""

import numpy as np
from scipy import sparse
from scipy.special import log_expit, softmax

from hypviz.core.network import Network, adjacency, adjacency_matrix
from hypviz.geometry import TAU
from hypviz.methods.lanczos import lowest_eigenvector
from hypviz.methods.mercator.ensemble import Integrals, Model
from hypviz.runtime.arrays import Floats, Ints, inverse_permutation

_WALK_STEPS = 8  # A power of the operator parts its close eigenvalues, and costs less than Lanczos steps.
# The expected gap is tabulated at so many scales of chi, each by a sum over so many gaps.
_TABULATED_SCALES, _SUMMED_GAPS = 200, 600
_LEAST_GAP, _LARGEST_GAP = 1e-5, 2000  # In radians times N. Outside these the prior is negligible.


def first_angles(network: Network, model: Model, random: np.random.Generator) -> Floats:
    order, spectral = _order(network, _spectral_angles(network, model, random), random)
    following = np.roll(order, -1)
    linked = adjacency_matrix(network)[order, following] > 0
    gaps = np.maximum(np.diff(spectral, append=spectral[0] + TAU), _expected_gaps(model, order, following, linked))
    return ((np.cumsum(gaps) - gaps) * TAU / gaps.sum())[inverse_permutation(order)]


def _spectral_angles(network: Network, model: Model, random: np.random.Generator) -> Floats:
    """Return the eigenmap's angles for the nodes of degree above 1, and random ones for the leaves."""
    core = network.degree > 1
    theta, size = random.uniform(0, TAU, len(network)), int(core.sum())
    if size > 3:
        edges = network.edges[core[network.edges].all(axis=1)]
        angle = Integrals(model.b).mean_link_angle(model.chi_at_pi(*model.kappa[edges].T))
        chord_squared = (2 * np.sin(angle / 2)) ** 2
        weights = np.maximum(np.exp(-chord_squared / chord_squared.mean()), 1e-100)
        half = sparse.csr_array((weights, (np.cumsum(core) - 1)[edges].T), shape=(size, size))
        theta[core] = eigenmap_angles(half + half.T, random)
    return theta


def eigenmap_angles(weights: sparse.csr_array, random: np.random.Generator) -> Floats:
    """The angle of the first two non-trivial solutions of L v = lambda D v."""
    root = np.sqrt(weights.sum(axis=1))
    walk = sparse.diags_array(1 / root) @ weights @ sparse.diags_array(1 / root)
    known = [root / np.sqrt(np.sum(root**2))]

    def deflated(vector: Floats) -> Floats:
        return vector - sum(one * np.sum(one * vector) for one in known)

    def product(vector: Floats) -> Floats:
        vector = deflated(vector)
        for _ in range(_WALK_STEPS):
            vector = (vector + walk @ vector) / 2
        return -deflated(vector)

    for _ in range(2):
        known.append(lowest_eigenvector(product, deflated(random.standard_normal(len(root))), tolerance=1e-9))
    return np.arctan2(known[2], known[1])


def _order(network: Network, theta: Floats, random: np.random.Generator) -> tuple[Ints, Floats]:
    """The nodes round the circle with their angles. Leaves stand on both sides of their parents."""
    start, neighbours = adjacency(network)
    leaf = (network.degree == 1) & (len(network) > 2)
    parent = np.where(leaf, neighbours[start[:-1]], np.arange(len(network)))
    by_parent = np.lexsort((random.random(len(network)), leaf, parent))
    side = np.where(leaf, inverse_permutation(by_parent) % 2 * 2 - 1, 0)
    order = np.lexsort((side, parent, theta[parent] % TAU))
    return order, theta[parent[order]] % TAU


def _expected_gaps(model: Model, first: Ints, second: Ints, linked: np.ndarray) -> Floats:
    """Return each pair's expected gap, given its link or the lack of one, under an exponential prior."""
    size = len(model.kappa)
    scales = np.log(model.chi_at_pi(model.kappa[first], model.kappa[second]) / np.pi)
    grid = np.linspace(scales.min(), scales.max() + 1e-6, _TABULATED_SCALES)
    gap = np.geomspace(_LEAST_GAP / size, min(np.pi, _LARGEST_GAP / size), _SUMMED_GAPS)
    z, log_prior = model.b * (grid[:, None] + np.log(gap)), np.log(gap) - gap * size / TAU
    unlinked_gap, linked_gap = (
        np.sum(softmax(log_prior + log_expit(sign * z), axis=1) * gap, axis=1) for sign in (1, -1)
    )
    return np.where(linked, np.interp(scales, grid, linked_gap), np.interp(scales, grid, unlinked_gap))
