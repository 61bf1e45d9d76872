"""The logarithmic loss: LL = sum over pairs of ln(1 + e^-z) + sum over links of a z.

Here z = (x - R) / 2T for two nodes x apart, and a is a link's fraction, which is 1 unless weights are used. The first
sum, the pair term, is the loss that there would be with no links.
"""

import numpy as np

from hypviz.core.embedding import Estimate
from hypviz.core.fractions import is_fractional, link_fractions
from hypviz.core.network import Network
from hypviz.geometry import wrapped
from hypviz.model.bands import FINE, Bands, Sample, draw_sample, empty_sample, sort_into_bands
from hypviz.model.pair import (
    LARGEST_FLOAT32_RADIUS,
    Points,
    distance_of,
    interleaved,
    pair_distances,
    points,
    separation,
)
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, kernel, vector_kernel
from hypviz.runtime.threads import WORTH_A_THREAD, side_by_side, spans, spread
from hypviz.runtime.vector_math import like, softplus

EXACT_UP_TO = 3000  # nodes
# The relative error falls as 1 / sqrt(N), so a huge network can do with half the far-field samples.
_COARSE_ABOVE, _COARSE = 100_000, FINE._replace(run_growth=3)
_LEAST_FLOAT32_T = 0.01  # Rounding in z grows as 1 / T.
_REDRAW_EVERY = 8  # One node in this many is estimated twice, which measures the error.
_ALWAYS_REDRAWN_ABOVE = 50  # links. Hubs are few, and carry much of the error.
# A kernel call does no more than this, so that Stop is prompt.
_ROWS_PER_CALL, _PAIRS_PER_CALL, _SAMPLED_NODES_PER_CALL = 256, 20_000_000, 2048


def log_loss(network: Network, r: Floats, theta: Floats, R: float, T: float) -> Estimate:
    """Return LL, which is exact for a small network, and otherwise estimated in O(N log^2 N)."""
    if len(network) <= EXACT_UP_TO:
        return Estimate(exact_log_loss(network, r, theta, R, T))
    return estimated_log_loss(network, r, theta, R, T)


def exact_log_loss(network: Network, r: Floats, theta: Floats, R: float, T: float) -> float:
    at = points(r, theta)
    rows = spans(len(r), max(min(_ROWS_PER_CALL, _PAIRS_PER_CALL // len(r)), 1))
    pair_term = sum(spread(lambda span: _exact_pair_term(at, *span, R, T), rows))
    return max(pair_term + _link_term(network, at, R, T), 0.0)


def estimated_log_loss(network: Network, r: Floats, theta: Floats, R: float, T: float) -> Estimate:
    def link_term() -> tuple[Points, float]:
        at = points(r, theta)
        return at, _link_term(network, at, R, T)

    bands, both = side_by_side(lambda: _bands(network, r, theta), link_term, len(r) > WORTH_A_THREAD)
    at, links = both
    pair_term, variance = _estimated_pair_term(network, at, r, bands, R, T)
    total = pair_term.sum() / 2 + links
    return Estimate(max(float(total), 0.0), float(np.sqrt(variance)) / 2)


def node_losses(network: Network, r: Floats, theta: Floats, R: float, T: float) -> Floats:
    """Each node's half of the loss of every pair that it is in. They add up to LL."""
    at = points(r, theta)
    if len(network) <= EXACT_UP_TO:
        pair_term = _pair_term_by_node(at, R, T)
    else:
        pair_term, _ = _estimated_pair_term(network, at, r, _bands(network, r, theta), R, T)
    by_link = _link_terms(network, at, R, T)
    return np.maximum(pair_term + np.bincount(network.edges.ravel(), np.repeat(by_link, 2), len(r)), 0) / 2


def _link_terms(network: Network, at: Points, R: float, T: float) -> Floats:
    return link_fractions(network) * ((pair_distances(at, *network.edges.T) - R) / (2 * T))


def _link_term(network: Network, at: Points, R: float, T: float) -> float:
    if is_fractional(network):
        return float(_link_terms(network, at, R, T).sum())
    return _whole_link_term(at, network.edges, R, T)


def _bands(network: Network, r: Floats, theta: Floats) -> Bands:
    return sort_into_bands(r, wrapped(theta), network.degree, _COARSE if len(r) > _COARSE_ABOVE else FINE)


def _estimated_pair_term(
    network: Network, at: Points, r: Floats, bands: Bands, R: float, T: float
) -> tuple[Floats, float]:
    """Each node's sum of ln(1 + e^-z) over all others, and the variance of their total."""
    order = bands.node
    # Renumbered in the bands' order, a node's nearest ones lie together in memory.
    renumbered = bands._replace(node=np.arange(len(r), dtype=np.int32))
    at, degree, sums = interleaved(at, order), network.degree[order], np.empty(len(r))
    # Single precision is twice as fast, and its rounding is far below the sampling error.
    precision = np.float32 if r.max() <= LARGEST_FLOAT32_RADIUS and T >= _LEAST_FLOAT32_T else np.float64

    def estimate(span: tuple[int, int]) -> float:
        return _sampled_pair_term(renumbered, at, degree, *span, R, T, np.empty(bands.most_sampled, precision), sums)

    variances = spread(estimate, spans(len(r), _SAMPLED_NODES_PER_CALL))
    pair_term = np.empty(len(r))
    pair_term[order] = sums
    return pair_term, sum(variances)


@vector_kernel
def _whole_link_term(at: Points, edges: Ints, R: float, T: float) -> float:
    total = 0.0
    for link in range(len(edges)):
        total += distance_of(separation(at, edges[link, 0], edges[link, 1])) - R
    return total / (2 * T)


@vector_kernel
def _exact_pair_term(at: Points, first: int, stop: int, R: float, T: float) -> float:
    total = 0.0
    u, once = np.empty(stop), np.ones(stop)
    for i in range(first, stop):
        for j in range(i):
            u[j] = separation(at, i, j)
        total += _weighted_pair_term(u, once, i, R, T)
    return total


@vector_kernel
def _pair_term_by_node(at: Points, R: float, T: float) -> Floats:
    size = len(at.exp_half_r)
    pair_term, u, weight = np.empty(size), np.empty(size), np.ones(size)
    for i in range(size):
        for j in range(size):
            u[j], weight[j] = separation(at, i, j), j != i
        pair_term[i] = _weighted_pair_term(u, weight, size, R, T)
    return pair_term


@inlined
def _weighted_pair_term(u: Floats, weight: Floats, count: int, R: float, T: float) -> float:
    """Sum weight * ln(1 + e^-z), overwriting `u`. Two short loops run faster than one long chain of steps."""
    cutoff, twice_T, total = like(u[0], R), like(u[0], 2 * T), like(u[0], 0)
    for j in range(count):
        u[j] = (cutoff - distance_of(u[j])) / twice_T
    for j in range(count):
        total += weight[j] * softplus(u[j])
    return float(total)


@kernel
def _sampled_pair_term(
    bands: Bands, at: Points, degree: Ints, first: int, stop: int, R: float, T: float, u: Floats, sums: Floats
) -> float:
    """Estimate these nodes' pair terms into `sums`. Half the squared difference of two estimates is their variance."""
    sample, variance = empty_sample(bands.most_sampled), 0.0
    for i in range(first, stop):
        sums[i] = _pair_term_of(i, degree[i], 2 * i, bands, at, R, T, sample, u)
        every = 1 if degree[i] > _ALWAYS_REDRAWN_ABOVE else _REDRAW_EVERY
        if i % every == 0:
            again = _pair_term_of(i, degree[i], 2 * i + 1, bands, at, R, T, sample, u)
            variance += every * (sums[i] - again) ** 2 / 2
    return variance


@inlined
def _pair_term_of(
    i: int, degree: int, key: int, bands: Bands, at: Points, R: float, T: float, sample: Sample, u: Floats
) -> float:
    count = draw_sample(bands, bands.theta[i], degree, key, sample)
    for k in range(count):
        u[k] = separation(at, np.uint32(i), np.uint32(sample.node[k]))
    for k in range(count):
        sample.weight[k] = sample.weight[k] if sample.node[k] != i else 0
    return _weighted_pair_term(u, sample.weight, count, R, T)
