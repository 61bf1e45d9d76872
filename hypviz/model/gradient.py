"""Gradients by the nodes' coordinates. Each has two rows: by r, and by theta."""

from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Params
from hypviz.core.network import Adjacency, Network, adjacency
from hypviz.geometry import wrapped
from hypviz.model.bands import Bands, draw_sample, empty_sample, sort_into_bands
from hypviz.model.pair import Points, distance_of, points, separation, sinh_distance
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.threads import spread
from hypviz.runtime.vector_math import exp

PIECES = 4  # A sum is cut into this many, whatever the number of threads, so that it is rounded alike.
LEAST_SINH = 1e-6  # The distance between two nodes in one place has no gradient.
_LARGEST_EXPONENT = 60.0


class Positions(NamedTuple):
    at: Points
    coth_r: Floats


def positions(r: Floats, theta: Floats) -> Positions:
    return Positions(points(r, theta), 1 / np.tanh(r))


@inlined
def _add_distance_gradient(gradient: Floats, where: Positions, i: int, j: int, factor: float) -> None:
    """Adds `factor` times the gradient of the distance x between nodes i and j.

    cosh x - 1 = cosh(ri - rj) - 1 + 2 sinh ri sinh rj sin^2((theta_i - theta_j) / 2), and d cosh x = sinh x dx.
    """
    at = where.at
    factor /= sinh_distance(separation(at, i, j)) + LEAST_SINH
    outward, inward = at.exp_half_r[i] * at.exp_minus_half_r[j], at.exp_minus_half_r[i] * at.exp_half_r[j]
    sinh_gap = (outward * outward - inward * inward) / 2
    sine = at.sine[i] * at.cosine[j] - at.cosine[i] * at.sine[j]
    cosine = at.cosine[i] * at.cosine[j] + at.sine[i] * at.sine[j]
    gradient[0, i] += factor * (where.coth_r[i] * sine * sine / 2 + sinh_gap)
    gradient[0, j] += factor * (where.coth_r[j] * sine * sine / 2 - sinh_gap)
    gradient[1, i] += factor * sine * cosine / 2
    gradient[1, j] -= factor * sine * cosine / 2


def loss_gradient(network: Network, r: Floats, theta: Floats, params: Params, nodes: Ints, seed: int) -> Floats:
    """An unbiased estimate of the gradient of LL, from the pairs that `nodes`, a random sample, are in.

    Each pair moves both its ends, so the forces within any set of nodes cancel exactly, however noisy they are.
    """
    bands, where, links = sort_into_bands(r, wrapped(theta), network.degree), positions(r, theta), adjacency(network)
    angles, R, T = wrapped(theta), float(params.R), float(params.T)
    parts = spread(
        lambda piece: _summed_over_pairs(links, bands, where, angles, R, T, piece, seed), np.array_split(nodes, PIECES)
    )
    return np.sum(parts, axis=0) * len(network) / len(nodes) / (4 * T)  # dz/dx = 1 / 2T, and a pair has two ends.


@kernel
def _summed_over_pairs(
    links: Adjacency, bands: Bands, where: Positions, theta: Floats, R: float, T: float, nodes: Ints, seed: int
) -> Floats:
    """Sum the gradient of LL over these nodes' pairs. d LL / dz is 1 for a link, less the pair's link probability."""
    gradient = np.zeros((2, len(theta)))
    sample, expected = empty_sample(bands.most_sampled), np.empty(bands.most_sampled)
    for i in nodes:
        neighbours = links.neighbours[links.start[i] : links.start[i + 1]]
        count = draw_sample(bands, theta[i], len(neighbours), seed + i, sample)
        for k in range(count):
            expected[k] = separation(where.at, i, sample.node[k])
        _to_probabilities(expected, count, R, T)
        for k in range(count):
            if sample.node[k] != i:
                _add_distance_gradient(gradient, where, i, sample.node[k], -sample.weight[k] * expected[k])
        for j in neighbours:
            _add_distance_gradient(gradient, where, i, j, 1.0)
    return gradient


@inlined
def _to_probabilities(u: Floats, count: int, R: float, T: float) -> None:
    for k in range(count):
        z = (distance_of(u[k]) - R) / (2 * T)
        u[k] = 1 / (1 + exp(max(min(z, _LARGEST_EXPONENT), -_LARGEST_EXPONENT)))
