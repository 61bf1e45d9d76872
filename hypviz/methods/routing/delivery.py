"""A smooth stand-in for greedy routing, and its gradient.

A soft packet steps to neighbour j with a weight of e^(-x_j / softness), where x_j is j's distance
from the destination. A node's value is the chance that its packet arrives by steps that each come
one hop nearer, with at most one sideways step between them, which is discounted as GR would.
We climb the sum of value^POWER. A power below 1 gives hope to packets that now nearly always fail.
"""

from typing import NamedTuple

import numpy as np

from hypviz.model.pair import Points, distance_of, separation, sinh_distance
from hypviz.network import Adjacency
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.vector_math import exp, log

POWER = 0.3
LEAST_VALUE = 1e-6


class _Journeys(NamedTuple):
    """Every node's packet, for one destination."""

    weight: Floats
    hops: Ints  # on a shortest path
    order: Ints  # by rising hops
    level_start: Ints  # in `order`
    offered: Floats  # The total weight of a node's neighbours.
    direct: Floats  # The part of its value that begins with a step nearer.
    value: Floats


@kernel
def delivery_gradient(links: Adjacency, at: Points, coth_r: Floats, softness: float, destinations: Ints) -> Floats:
    """By r and by theta, in two rows, and up to a constant factor."""
    size = len(coth_r)
    whole, real = np.empty((3, size + 2), np.int32), np.empty((7, size))
    journeys = _Journeys(real[0], whole[0], whole[1], whole[2], real[1], real[2], real[3])
    gradient = np.zeros((2, size))
    for destination in destinations:
        _weigh(journeys.weight, at, destination, softness)
        levels = _evaluate(journeys, links, destination)
        _pull(real[4], real[5], real[6], journeys, links, levels)
        _add_gradient(gradient[0], gradient[1], real[4], at, coth_r, destination)
    return gradient


@inlined
def _weigh(weight: Floats, at: Points, destination: int, softness: float) -> None:
    for node in range(len(weight)):
        weight[node] = separation(at, node, destination)
    for node in range(len(weight)):
        weight[node] = exp(-min(distance_of(weight[node]) / softness, 600.0))
    weight[destination] = 1e30  # It wins any tie.


@inlined
def _evaluate(journeys: _Journeys, links: Adjacency, destination: int) -> int:
    """A breadth-first search from the destination that works out values as it goes. Returns the levels."""
    weight, hops, order, level_start, offered, direct, value = journeys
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
            offered[node], direct[node] = total, nearer / total + 1e-30 if level else 1.0
        for node in nodes:
            sideways = 0.0
            for link in range(links.start[node], links.start[node + 1]):
                j = np.uint32(links.neighbours[link])
                sideways += weight[j] * direct[j] if hops[j] == level else 0.0
            value[node] = direct[node] + level / (level + 1) * sideways / offered[node]
        level += 1
    return level


@inlined
def _pull(
    pull: Floats, by_value: Floats, by_direct: Floats, journeys: _Journeys, links: Adjacency, levels: int
) -> None:
    """`_evaluate` in reverse. `pull` becomes the derivative by the logarithm of each node's weight."""
    weight, hops, order, level_start, offered, direct, value = journeys
    for node in range(len(pull)):
        by_value[node], by_direct[node], pull[node] = exp((POWER - 1) * log(value[node] + LEAST_VALUE)), 0.0, 0.0
    for level in range(levels - 1, 1, -1):
        nodes = order[level_start[level] : level_start[level + 1]]
        for node in nodes:
            share = by_value[node] * level / (level + 1) / offered[node]
            for link in range(links.start[node], links.start[node + 1]):
                j = np.uint32(links.neighbours[link])
                if hops[j] == level:
                    by_direct[j] += share * weight[j]
                    pull[j] += share * weight[j] * direct[j]
        for node in nodes:
            share = (by_value[node] + by_direct[node]) / offered[node]
            rivalry = (by_value[node] * value[node] + by_direct[node] * direct[node]) / offered[node]
            for link in range(links.start[node], links.start[node + 1]):
                j = np.uint32(links.neighbours[link])
                pull[j] -= rivalry * weight[j]
                if hops[j] < level:
                    by_value[j] += share * weight[j]
                    pull[j] += share * weight[j] * value[j]


@inlined
def _add_gradient(by_r: Floats, by_theta: Floats, pull: Floats, at: Points, coth_r: Floats, d: int) -> None:
    """Each node's distance from the destination `d` moves them both."""
    own_r = own_theta = 0.0
    for j in range(len(pull)):
        by_u = -pull[j] / (sinh_distance(separation(at, j, d)) + 1e-6)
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
