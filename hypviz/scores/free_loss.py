"""The free loss: the lowest LL over R and T for fixed coordinates. It favours no model."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from hypviz.core.embedding import Estimate, Params
from hypviz.core.fractions import link_fractions, total_links
from hypviz.core.network import Network
from hypviz.model.loss import log_loss
from hypviz.model.pair import pair_distances, points
from hypviz.model.pair_sample import weighted_pairs
from hypviz.runtime.arrays import Floats
from hypviz.runtime.jit import kernel, vector_kernel
from hypviz.runtime.vector_math import logistic

T_BOUNDS = (0.01, 20.0)
_BIN = 0.02  # Of distance: far finer than any 2T that a real network has.
_R_MARGIN = 60  # times T. With R this far beyond all distances, every probability is within e^-30 of 0 or 1.
_ROOT_TOLERANCE = 1e-4


class Distances(NamedTuple):
    """How many pairs lie at each distance of a fine grid, and the length of every link."""

    grid: Floats
    pairs: Floats
    links: Floats


def free_loss(network: Network, r: Floats, theta: Floats) -> tuple[Params, Estimate]:
    params = free_params(network, r, theta)
    return params, log_loss(network, r, theta, params.R, params.T)


def distances(network: Network, r: Floats, theta: Floats) -> Distances:
    at, sample = points(r, theta), weighted_pairs(network, r, theta)
    x = pair_distances(at, sample.first, sample.second)
    pairs = _histogram(x, sample.weight, int(x.max() / _BIN) + 2)
    return Distances(np.arange(len(pairs)) * _BIN, pairs, pair_distances(at, *network.edges.T))


@kernel
def _histogram(x: Floats, weight: Floats, size: int) -> Floats:
    """Share each pair's weight between the two grid points beside its distance, which keeps the mean exact."""
    pairs = np.zeros(size)
    for k in range(len(x)):
        place = x[k] / _BIN
        upper = weight[k] * (place - int(place))
        pairs[int(place)] += weight[k] - upper
        pairs[int(place) + 1] += upper
    return pairs


def free_params(network: Network, r: Floats, theta: Floats) -> Params:
    """The best R and T. This is logistic regression on distance, so the loss has one minimum."""
    grid, pairs, links = distances(network, r, theta)
    grid, pairs = grid[pairs > 0], pairs[pairs > 0]
    # Half a pair is kept unlinked, or a clique's best R would be infinite.
    expected = min(total_links(network), pairs.sum() - 0.5)
    mean_length = float(np.average(links, weights=link_fractions(network)))

    def best_cutoff(T: float) -> float:
        """Find the best R for this T, at which the expected number of links is the real one."""
        reach = _R_MARGIN * T
        return _root(lambda R: _expected_sum(pairs, grid, R, T) - expected, grid[0] - reach, grid[-1] + reach)

    def excess_length(log_T: float) -> float:
        """Compare the links' expected length with their real one. The two are equal at the best T."""
        T = float(np.exp(log_T))
        return _expected_sum(pairs * grid, grid, best_cutoff(T), T) / expected - mean_length

    T = float(np.exp(_root(excess_length, *np.log(T_BOUNDS))))
    return Params(m=None, beta=None, T=T, L=None, R=best_cutoff(T))


@vector_kernel
def _expected_sum(values: Floats, grid: Floats, R: float, T: float) -> float:
    """The sum of each value times the link probability at its distance, p = 1 / (1 + e^z)."""
    total = 0.0
    for k in range(len(grid)):
        total += values[k] * logistic((R - grid[k]) / (2 * T))
    return total


def _root(rising: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising function crosses zero, or the end of the interval that comes nearest."""
    if rising(low) >= 0:
        return low
    return high if rising(high) <= 0 else float(brentq(rising, low, high, xtol=_ROOT_TOLERANCE))
