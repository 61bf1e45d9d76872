"""A differentiable approximation of greedy routing, and its gradient.

A randomised packet at node i steps to neighbour j with the softmax probability

    P(i, j) = w_j / sum of w over i's neighbours,   w_j = e^(-x_j / softness),

where x_j is j's distance from the destination. With h_i the hops on a shortest path from i,

    direct_i = sum over neighbours with h_j < h_i of P(i, j) value_j
    value_i  = direct_i + h_i / (h_i + 1) * sum over neighbours with h_j = h_i of P(i, j) direct_j

is the chance of arriving by steps that each come one hop nearer, with at most one sideways step between them, which is
discounted as GR would. The objective is the sum of (value_i + LEAST_VALUE)^POWER.
"""

from typing import NamedTuple

import numpy as np

from hypviz.core.network import Adjacency
from hypviz.model.gradient import LEAST_SINH
from hypviz.model.pair import Points, distance_of, separation, sinh_distance
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.vector_math import exp, log

POWER = 0.3  # Below 1, so that a packet which nearly always fails still has a gradient.
LEAST_VALUE = 1e-6
_LARGEST_EXPONENT = 600.0  # e^-this is still a normal float64.
_DESTINATION_WEIGHT = 1e30  # It wins any tie.
_LEAST_DIRECT = 1e-30  # Keeps long products from becoming subnormal numbers, which are slow.


class _Packets(NamedTuple):
    """Every node's packet, for one destination."""

    weight: Floats
    hops: Ints  # on a shortest path
    order: Ints  # by rising hops
    level_start: Ints  # in `order`
    neighbours_weight: Floats  # The softmax's denominator.
    direct: Floats
    value: Floats


class _Derivatives(NamedTuple):
    """The derivatives of the objective, for each node."""

    by_log_weight: Floats
    by_value: Floats
    by_direct: Floats


@kernel
def delivery_gradient(links: Adjacency, at: Points, coth_r: Floats, softness: float, destinations: Ints) -> Floats:
    """Return the gradient of the smooth GR by r and by theta, in two rows, up to a constant factor."""
    size = len(coth_r)
    whole, real = np.empty((3, size + 2), np.int32), np.empty((7, size))
    packets = _Packets(real[0], whole[0], whole[1], whole[2], real[1], real[2], real[3])
    derivatives, gradient = _Derivatives(real[4], real[5], real[6]), np.zeros((2, size))
    for destination in destinations:
        _set_weights(packets.weight, at, destination, softness)
        levels = _evaluate(packets, links, destination)
        _backpropagate(derivatives, packets, links, levels)
        _add_gradient(gradient[0], gradient[1], derivatives.by_log_weight, at, coth_r, destination)
    return gradient


@inlined
def _set_weights(weight: Floats, at: Points, destination: int, softness: float) -> None:
    for node in range(len(weight)):
        weight[node] = separation(at, node, destination)
    for node in range(len(weight)):
        weight[node] = exp(-min(distance_of(weight[node]) / softness, _LARGEST_EXPONENT))
    weight[destination] = _DESTINATION_WEIGHT


@inlined
def _evaluate(packets: _Packets, links: Adjacency, destination: int) -> int:
    """Work out the nodes' values in a breadth-first search from the destination, and return its levels."""
    weight, hops, order, level_start, neighbours_weight, direct, value = packets
    hops[:] = -1
    hops[destination], order[0], level_start[0], level, queued = 0, destination, 0, 0, 1
    while level_start[level] < queued:
        level_start[level + 1] = queued
        nodes = order[level_start[level] : queued]
        for node in nodes:
            total = nearer = 0.0
            for link in range(links.start[node], links.start[node + 1]):
                j = np.uint32(links.neighbours[link])
                if hops[j] < 0:
                    hops[j], order[queued] = level + 1, j
                    queued += 1
                total += weight[j]
                nearer += weight[j] * value[j] if hops[j] < level else 0.0
            neighbours_weight[node], direct[node] = total, nearer / total + _LEAST_DIRECT if level else 1.0
        for node in nodes:
            sideways = 0.0
            for link in range(links.start[node], links.start[node + 1]):
                j = np.uint32(links.neighbours[link])
                sideways += weight[j] * direct[j] if hops[j] == level else 0.0
            value[node] = direct[node] + level / (level + 1) * sideways / neighbours_weight[node]
        level += 1
    return level


@inlined
def _backpropagate(derivatives: _Derivatives, packets: _Packets, links: Adjacency, levels: int) -> None:
    """Apply the chain rule through `_evaluate`, from the farthest level in."""
    weight, hops, order, level_start, neighbours_weight, direct, value = packets
    by_log_weight, by_value, by_direct = derivatives
    for node in range(len(value)):
        by_value[node] = exp((POWER - 1) * log(value[node] + LEAST_VALUE))
        by_direct[node], by_log_weight[node] = 0.0, 0.0
    for level in range(levels - 1, 1, -1):
        nodes = order[level_start[level] : level_start[level + 1]]
        for node in nodes:
            share = by_value[node] * level / (level + 1) / neighbours_weight[node]
            for link in range(links.start[node], links.start[node + 1]):
                j = np.uint32(links.neighbours[link])
                if hops[j] == level:
                    by_direct[j] += share * weight[j]
                    by_log_weight[j] += share * weight[j] * direct[j]
        for node in nodes:
            share = (by_value[node] + by_direct[node]) / neighbours_weight[node]
            softmax_term = (by_value[node] * value[node] + by_direct[node] * direct[node]) / neighbours_weight[node]
            for link in range(links.start[node], links.start[node + 1]):
                j = np.uint32(links.neighbours[link])
                by_log_weight[j] -= softmax_term * weight[j]
                if hops[j] < level:
                    by_value[j] += share * weight[j]
                    by_log_weight[j] += share * weight[j] * value[j]


@inlined
def _add_gradient(by_r: Floats, by_theta: Floats, by_log_weight: Floats, at: Points, coth_r: Floats, d: int) -> None:
    """Add the gradient through each node's distance from the destination `d`. `model/gradient.py` has the formula."""
    own_r = own_theta = 0.0
    for j in range(len(by_log_weight)):
        by_u = -by_log_weight[j] / (sinh_distance(separation(at, j, d)) + LEAST_SINH)
        outward, inward = at.exp_half_r[j] * at.exp_minus_half_r[d], at.exp_minus_half_r[j] * at.exp_half_r[d]
        sinh_gap = (outward * outward - inward * inward) / 2
        across = at.sine[j] * at.cosine[d] - at.cosine[j] * at.sine[d]
        turn = by_u * across * (at.cosine[j] * at.cosine[d] + at.sine[j] * at.sine[d]) / 2
        by_r[j] += by_u * (coth_r[j] * across * across / 2 + sinh_gap)
        by_theta[j] += turn
        own_r += by_u * (coth_r[d] * across * across / 2 - sinh_gap)
        own_theta -= turn
    by_r[d] += own_r
    by_theta[d] += own_theta
