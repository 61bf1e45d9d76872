"""How many hops greedy packets take: a row for each destination, a column for each source, 0 if lost.

Both ways compare the same numbers in the same order, so they give the same result.
"""

import numpy as np

from hypviz.model.pair import Points
from hypviz.network import Adjacency
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import kernel

BLOCK = 16  # Destinations that share one pass over the links, in vector lanes.
_LOST = -1
_ONE_HOP = 1 << 32


@kernel
def hops_by_table(links: Adjacency, at: Points, destinations: Ints, sources: Ints) -> Ints:
    """Finds every node's next hop, for a block of destinations at a time."""
    size = len(at.grow)
    nearness, next_hop = np.empty((size, BLOCK)), np.empty((size, BLOCK), np.int32)
    leaps, hops = np.empty(size, np.int64), np.empty((len(destinations), len(sources)), np.int32)
    for first in range(0, len(destinations), BLOCK):
        block = destinations[first : first + BLOCK]
        _fill_nearness(at, block, nearness)
        _choose_next_hops(links, nearness, next_hop)
        for lane, destination in enumerate(block):
            for node in range(size):
                leaps[node] = _ONE_HOP + next_hop[node, lane]
            _join_leaps(leaps, destination)
            for column, source in enumerate(sources):
                leap = leaps[np.uint32(source)]
                hops[first + lane, column] = (leap >> 32) * (np.uint32(leap) == destination)
    return hops


@kernel
def _fill_nearness(at: Points, block: Ints, nearness: Floats) -> None:
    """A number that rises with each node's distance from each destination of the block."""
    ends = np.zeros((4, BLOCK))
    for lane, j in enumerate(block):
        ends[0, lane], ends[1, lane] = at.grow[j], at.shrink[j]
        ends[2, lane], ends[3, lane] = at.sine[j], at.cosine[j]
    for i in range(len(nearness)):
        grow, shrink, sine, cosine = at.grow[i], at.shrink[i], at.sine[i], at.cosine[i]
        for lane in range(nearness.shape[1]):
            radial = grow * ends[1, lane] - shrink * ends[0, lane]
            angular = sine * ends[3, lane] - cosine * ends[2, lane]
            nearness[i, lane] = radial * radial + angular * angular
    for lane, j in enumerate(block):
        nearness[j, lane] = -1.0


@kernel
def _choose_next_hops(links: Adjacency, nearness: Floats, next_hop: Ints) -> None:
    lanes = nearness.shape[1]
    best, choice = np.empty(lanes), np.empty(lanes)  # Two float64 arrays share one vector mask.
    for i in range(len(nearness)):
        for lane in range(lanes):
            best[lane], choice[lane] = np.inf, i
        for link in range(links.start[i], links.start[i + 1]):
            j = np.uint32(links.neighbours[link])
            for lane in range(lanes):
                offered, held, holder = nearness[j, lane], best[lane], choice[lane]
                choice[lane] = holder + (offered < held) * (j - holder)
                best[lane] = min(offered, held)
        for lane in range(lanes):
            next_hop[i, lane] = np.int32(choice[lane])


@kernel
def _join_leaps(leaps: Ints, destination: int) -> None:
    """A leap is a number of hops above the node that they reach. Each is joined to the next until no
    more arrive. This has no branch to mispredict, and so beats following the routes."""
    leaps[destination] = destination
    arrived, before = 0, -1
    while arrived > before:
        arrived, before = 0, arrived
        for node in range(len(leaps)):
            leap = leaps[node] = (leaps[node] & -_ONE_HOP) + leaps[np.uint32(leaps[node])]
            arrived += np.uint32(leap) == destination


@kernel
def hops_by_walking(links: Adjacency, at: Points, destinations: Ints, sources: Ints) -> Ints:
    """Follows only the sources' packets. Routes merge, so each stops at the first node already known."""
    size = len(at.grow)
    known_for, to_go, trail = np.full(size, -1, np.int32), np.empty(size, np.int32), np.empty(size, np.int32)
    hops = np.empty((len(destinations), len(sources)), np.int32)
    for row, destination in enumerate(destinations):
        known_for[destination], to_go[destination] = row, 0
        for column, source in enumerate(sources):
            node, length = source, 0
            while known_for[node] != row:
                known_for[node], to_go[node] = row, _LOST  # For now: a packet that meets its own trail is in a loop.
                trail[length] = node
                length += 1
                node = _next_hop(links, at, node, destination)
            rest = to_go[node]
            for step in range(length if rest != _LOST else 0):
                to_go[trail[step]] = rest + length - step
            hops[row, column] = max(to_go[source], 0)
    return hops


@kernel
def _next_hop(links: Adjacency, at: Points, node: int, destination: int) -> int:
    grow = at.grow[destination]
    shrink = at.shrink[destination]
    sine = at.sine[destination]
    cosine = at.cosine[destination]
    best, choice = np.inf, node
    for link in range(links.start[node], links.start[node + 1]):
        j = np.uint32(links.neighbours[link])
        radial, angular = at.grow[j] * shrink - at.shrink[j] * grow, at.sine[j] * cosine - at.cosine[j] * sine
        nearness = -1.0 if j == destination else radial * radial + angular * angular
        if nearness < best:
            best, choice = nearness, int(j)
    return choice
