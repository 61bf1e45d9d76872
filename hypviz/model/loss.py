"""The logarithmic loss: LL = sum over pairs of ln(1 + e^-z) + sum over links of z.

Here z = (x - R) / 2T for two nodes x apart. The first sum knows nothing of the links.
"""

import numpy as np

from hypviz.embedding import Estimate
from hypviz.geometry import wrapped
from hypviz.model.bands import Bands, gather, sort_into_bands, stand_ins
from hypviz.model.pair import Points, distance_of, pair_distances, points, separation
from hypviz.network import Network
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, kernel, vector_kernel
from hypviz.runtime.threads import spans, spread
from hypviz.runtime.vector_math import softplus

EXACT_UP_TO = 3000  # nodes
_REDRAW_EVERY = 8  # One node in this many is estimated twice, which measures the error.


def log_loss(network: Network, r: Floats, theta: Floats, R: float, T: float) -> Estimate:
    """Exact for a small network, and otherwise estimated in O(N log^2 N)."""
    if len(network) <= EXACT_UP_TO:
        return Estimate(exact_log_loss(network, r, theta, R, T))
    return estimated_log_loss(network, r, theta, R, T)


def exact_log_loss(network: Network, r: Floats, theta: Floats, R: float, T: float) -> float:
    at = points(r, theta)
    rows = spans(len(r), max(min(256, 20_000_000 // len(r)), 1))
    crowding = sum(spread(lambda span: _exact_crowding(at, *span, R, T), rows))
    return max(crowding + _link_term(at, network.edges, R, T), 0.0)


def estimated_log_loss(network: Network, r: Floats, theta: Floats, R: float, T: float) -> Estimate:
    crowding, variance = _estimated_crowding(network, r, theta, R, T)
    total = crowding.sum() / 2 + _link_term(points(r, theta), network.edges, R, T)
    return Estimate(max(float(total), 0.0), float(np.sqrt(variance)) / 2)


def node_losses(network: Network, r: Floats, theta: Floats, R: float, T: float) -> Floats:
    """Each node's half of the loss of every pair that it is in. They add up to LL."""
    if len(network) <= EXACT_UP_TO:
        crowding = _crowding_by_node(points(r, theta), R, T)
    else:
        crowding, _ = _estimated_crowding(network, r, theta, R, T)
    z = (pair_distances(points(r, theta), *network.edges.T) - R) / (2 * T)
    return np.maximum(crowding + np.bincount(network.edges.ravel(), np.repeat(z, 2), len(r)), 0) / 2


def _estimated_crowding(network: Network, r: Floats, theta: Floats, R: float, T: float) -> tuple[Floats, float]:
    """Each node's sum of ln(1 + e^-z) over all others, and the variance of their total."""
    bands = sort_into_bands(r, wrapped(theta), network.degree)
    order = bands.node
    # Renumbered in the bands' order, a node's stand-ins lie together in memory.
    renumbered = bands._replace(node=np.arange(len(r), dtype=np.int32))
    at, degree = points(r[order], theta[order]), network.degree[order]
    sums = np.empty(len(r))
    pieces = spans(len(r), 2048)
    variances = spread(lambda s: _sampled_crowding(renumbered, at, degree, *s, R, T, sums), pieces)
    crowding = np.empty(len(r))
    crowding[order] = sums
    return crowding, sum(variances)


@vector_kernel
def _link_term(at: Points, edges: Ints, R: float, T: float) -> float:
    total = 0.0
    for link in range(len(edges)):
        total += distance_of(separation(at, edges[link, 0], edges[link, 1])) - R
    return total / (2 * T)


@vector_kernel
def _exact_crowding(at: Points, first: int, stop: int, R: float, T: float) -> float:
    total = 0.0
    u, once = np.empty(stop), np.ones(stop)
    for i in range(first, stop):
        for j in range(i):
            u[j] = separation(at, i, j)
        total += _weighted_crowding(u, once, i, R, T)
    return total


@vector_kernel
def _crowding_by_node(at: Points, R: float, T: float) -> Floats:
    size = len(at.grow)
    crowding, u, weight = np.empty(size), np.empty(size), np.ones(size)
    for i in range(size):
        for j in range(size):
            u[j], weight[j] = separation(at, i, j), j != i
        crowding[i] = _weighted_crowding(u, weight, size, R, T)
    return crowding


@inlined
def _weighted_crowding(u: Floats, weight: Floats, count: int, R: float, T: float) -> float:
    """Overwrites `u`. Two short loops run faster than one long chain of dependent steps."""
    for j in range(count):
        u[j] = (R - distance_of(u[j])) / (2 * T)
    total = 0.0
    for j in range(count):
        total += weight[j] * softplus(u[j])
    return total


@kernel
def _sampled_crowding(
    bands: Bands, at: Points, degree: Ints, first: int, stop: int, R: float, T: float, sums: Floats
) -> float:
    others = stand_ins(bands)
    u, weight = np.empty(len(degree)), np.empty(len(degree))
    draws = np.empty(2)
    variance = 0.0
    for i in range(first, stop):
        # Hubs are few and carry much of the error, so none of them is skipped.
        speaks_for = 1 if degree[i] > 50 else _REDRAW_EVERY
        redrawn = i % speaks_for == 0
        for draw in range(1 + redrawn):
            count = gather(bands, bands.theta[i], degree[i], 2 * i + draw, others)
            for k in range(count):
                u[k] = separation(at, i, others.node[k])
                weight[k] = others.weight[k] if others.node[k] != i else 0.0
            draws[draw] = _weighted_crowding(u, weight, count, R, T)
        sums[i] = draws[0]
        if redrawn:
            variance += speaks_for * (draws[0] - draws[1]) ** 2 / 2
    return variance
