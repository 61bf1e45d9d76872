"""How many hops greedy packets take: a row for each destination, a column for each source, 0 if lost.

Both ways compare the same numbers in the same order, so they give the same result.
"""

from typing import Any, NamedTuple

import numpy as np

from hypviz.core.network import Adjacency
from hypviz.model.pair import Points
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import kernel, strict_inlined

BLOCK = 16  # Destinations that share one pass over the links, in vector lanes.
_LOST, _UNKNOWN = -1, -2  # In place of a number of hops.
_NODE, _BEST, _CHOICE = 4, 5, 6  # Rows of a block: its destinations, and scratch space for choosing a neighbour.
_ONE_HOP = 1 << 32


@kernel
def hops_by_table(links: Adjacency, at: Points, destinations: Ints, sources: Ints) -> Ints:
    """Count greedy hops by finding every node's next hop, for a block of destinations at a time."""
    size = len(at.exp_half_r)
    distance_keys, next_hop = np.empty((size, BLOCK)), np.empty((size, BLOCK), np.int32)
    pointers, hops = np.empty(size, np.int64), np.empty((len(destinations), len(sources)), np.int32)
    for first in range(0, len(destinations), BLOCK):
        block = destinations[first : first + BLOCK]
        _fill_distance_keys(at, _block_ends(at, block), distance_keys)
        _choose_next_hops(links, distance_keys, next_hop)
        for lane, destination in enumerate(block):
            for node in range(size):
                pointers[node] = _ONE_HOP + next_hop[node, lane]
            _jump_pointers(pointers, destination)
            for column, source in enumerate(sources):
                pointer = pointers[np.uint32(source)]
                hops[first + lane, column] = (pointer >> 32) * (np.uint32(pointer) == destination)
    return hops


@kernel
def _block_ends(at: Points, block: Ints) -> Floats:
    """Lay out a block's destinations, a column each. The rows are `Points`, then `_NODE`, `_BEST` and `_CHOICE`."""
    ends = np.zeros((_CHOICE + 1, BLOCK))
    for lane, j in enumerate(block):
        ends[0, lane], ends[1, lane] = at.exp_half_r[j], at.exp_minus_half_r[j]
        ends[2, lane], ends[3, lane], ends[_NODE, lane] = at.sine[j], at.cosine[j], j
    return ends


@strict_inlined
def _distance_key(point: tuple[float, float, float, float], node: Any, ends: Floats, lane: int) -> float:
    """Return a number that rises with distance: twice `separation`, or -1 for the destination, which wins ties."""
    radial = point[0] * ends[1, lane] - point[1] * ends[0, lane]
    angular = point[2] * ends[3, lane] - point[3] * ends[2, lane]
    return -1.0 if node == ends[_NODE, lane] else radial * radial + angular * angular


@kernel
def _fill_distance_keys(at: Points, ends: Floats, distance_keys: Floats) -> None:
    for i in range(len(distance_keys)):
        point = at.exp_half_r[i], at.exp_minus_half_r[i], at.sine[i], at.cosine[i]
        for lane in range(distance_keys.shape[1]):
            distance_keys[i, lane] = _distance_key(point, i, ends, lane)


@kernel
def _choose_next_hops(links: Adjacency, distance_keys: Floats, next_hop: Ints) -> None:
    lanes = distance_keys.shape[1]
    best, choice = np.empty(lanes), np.empty(lanes)  # Two float64 arrays share one vector mask.
    for i in range(len(distance_keys)):
        for lane in range(lanes):
            best[lane], choice[lane] = np.inf, i
        for link in range(links.start[i], links.start[i + 1]):
            j = np.uint32(links.neighbours[link])
            for lane in range(lanes):
                offered, held, holder = distance_keys[j, lane], best[lane], choice[lane]
                choice[lane] = holder + (offered < held) * (j - holder)
                best[lane] = min(offered, held)
        for lane in range(lanes):
            next_hop[i, lane] = np.int32(choice[lane])


@kernel
def _jump_pointers(pointers: Ints, destination: int) -> None:
    """Count hops by pointer jumping (Wyllie 1979). A pointer has a node in its low bits, and the hops to it above.

    It has no branch to mispredict, and so beats following the routes.
    """
    pointers[destination] = destination
    arrived, before = 0, -1
    while arrived > before:
        arrived, before = 0, arrived
        for node in range(len(pointers)):
            pointer = pointers[node] = (pointers[node] & -_ONE_HOP) + pointers[np.uint32(pointers[node])]
            arrived += np.uint32(pointer) == destination


class _Visited(NamedTuple):
    """The nodes that packets have reached, with a row each, and a lane for each destination of the block."""

    row_of: Ints  # -1 for any other node.
    node: Ints
    next_hop: Ints
    hops_left: Ints
    rows_used: Ints  # In an array, so that kernels can change it.


@kernel
def hops_by_walking(links: Adjacency, at: Points, destinations: Ints, sources: Ints) -> Ints:
    """Count greedy hops by finding next hops only where packets go, for a block of destinations at a time."""
    size = len(at.sine)
    tables = np.empty((2, size, BLOCK), np.int32)  # Most rows are never touched, and so take no memory.
    visited = _Visited(
        np.full(size, -1, np.int32), np.empty(size, np.int32), tables[0], tables[1], np.zeros(1, np.int64)
    )
    hops, trail = np.empty((len(destinations), len(sources)), np.int32), np.empty(size, np.int32)
    for first in range(0, len(destinations), BLOCK):
        block = destinations[first : first + BLOCK]
        ends = _block_ends(at, block)
        for lane, destination in enumerate(block):
            visited.hops_left[_row_for(visited, destination, links, at, ends), lane] = 0
            for column, source in enumerate(sources):
                hops[first + lane, column] = _walk(visited, source, lane, trail, links, at, ends)
        for row in range(visited.rows_used[0]):
            visited.row_of[visited.node[row]] = -1
        visited.rows_used[0] = 0
    return hops


@strict_inlined
def _walk(visited: _Visited, source: int, lane: int, trail: Ints, links: Adjacency, at: Points, ends: Floats) -> int:
    """Follow one packet. Routes merge, so it stops at the first node whose hops to the destination are known."""
    row, length = _row_for(visited, source, links, at, ends), 0
    while visited.hops_left[row, lane] == _UNKNOWN:
        visited.hops_left[row, lane] = _LOST  # For now: a packet that meets its own trail is in a loop.
        trail[length] = row
        length += 1
        row = _row_for(visited, visited.next_hop[row, lane], links, at, ends)
    rest = visited.hops_left[row, lane]
    if rest == _LOST:
        return 0
    for step in range(length):
        visited.hops_left[trail[step], lane] = rest + length - step
    return rest + length


@strict_inlined
def _row_for(visited: _Visited, node: int, links: Adjacency, at: Points, ends: Floats) -> Any:
    """Return a node's row of `visited`, which is filled when it is first asked for."""
    if visited.row_of[np.uint32(node)] < 0:
        row = visited.rows_used[0]
        visited.rows_used[0], visited.row_of[node], visited.node[row] = row + 1, row, node
        _choose_next_hop(links, at, ends, node)
        for lane in range(BLOCK):
            visited.next_hop[row, lane], visited.hops_left[row, lane] = np.int32(ends[_CHOICE, lane]), _UNKNOWN
    return np.uint32(visited.row_of[np.uint32(node)])


@strict_inlined
def _choose_next_hop(links: Adjacency, at: Points, ends: Floats, node: int) -> None:
    for lane in range(BLOCK):
        ends[_BEST, lane], ends[_CHOICE, lane] = np.inf, node
    for link in range(links.start[node], links.start[node + 1]):
        j = np.uint32(links.neighbours[link])
        point = at.exp_half_r[j], at.exp_minus_half_r[j], at.sine[j], at.cosine[j]
        for lane in range(ends.shape[1]):
            offered, held, holder = _distance_key(point, j, ends, lane), ends[_BEST, lane], ends[_CHOICE, lane]
            ends[_CHOICE, lane] = holder + (offered < held) * (j - holder)
            ends[_BEST, lane] = min(offered, held)
