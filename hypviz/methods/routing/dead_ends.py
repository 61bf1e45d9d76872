"""A penalty for each hop at which a greedy packet comes no nearer to its destination, or only barely.

With a gain g in distance, it is SOFTNESS ln(1 + e^((MARGIN - g) / SOFTNESS)): a hinge with a rounded corner.
"""

import numpy as np

from hypviz.model.gradient import Positions, add_distance_gradient
from hypviz.model.pair import Points, distance_of, separation
from hypviz.network import Adjacency
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, kernel

MARGIN, SOFTNESS = 0.1, 0.1
_SAFE_GAIN = MARGIN + 6 * SOFTNESS  # Beyond it the penalty is as good as flat.


@kernel
def dead_end_gradient(links: Adjacency, where: Positions, packets: Ints) -> Floats:
    """Of the penalty, summed over packets (source, destination), each followed until it arrives or is stuck."""
    gradient = np.zeros((2, len(where.coth_r)))
    for packet in range(len(packets)):
        node, destination = packets[packet, 0], packets[packet, 1]
        distance = distance_of(separation(where.at, node, destination))
        while node != destination:
            nearest, left = _next_hop(links, where.at, node, destination)
            gain = distance - left
            if gain < _SAFE_GAIN and nearest != destination:
                slope = 1 / (1 + np.exp((gain - MARGIN) / SOFTNESS))
                add_distance_gradient(gradient, where, nearest, destination, slope)
                add_distance_gradient(gradient, where, node, destination, -slope)
            if not gain > 0:
                break
            node, distance = nearest, left
    return gradient


@inlined
def _next_hop(links: Adjacency, at: Points, node: int, destination: int) -> tuple[int, float]:
    """The neighbour nearest to the destination, and its distance from there."""
    nearest, least = node, np.inf
    for link in range(links.start[node], links.start[node + 1]):
        u = separation(at, links.neighbours[link], destination)
        if u < least:
            nearest, least = links.neighbours[link], u
    return nearest, distance_of(least)
