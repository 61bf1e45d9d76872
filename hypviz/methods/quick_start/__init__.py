"""The community start with short cuts, for large networks.

It lowers the cost of `community_start.py`, level by level, and differs in three ways. The nodes are renumbered round
the circle after each level, so that work on distant stretches runs side by side. A ring of many parts is sifted, where
the other start tries random moves. And the angles are not left evenly spaced, which does much of the rounds' work.
"""

import numpy as np

from hypviz.core.fractions import model_degree, neighbour_fractions, total_links
from hypviz.core.network import Network, adjacency
from hypviz.groups.merging import Links, merged, sorted_by_part
from hypviz.groups.subgroups import subgroups
from hypviz.methods.community_start import (
    HUB_DISCOUNT,
    LEAST_FRACTION,
    MOST_LEVELS,
    REACH_DIVISOR,
    Ring,
    moves_for,
    shorten_links,
)
from hypviz.methods.quick_start.sifting import sift
from hypviz.methods.quick_start.spacing import spaced_angles
from hypviz.runtime.arrays import Floats, Ints, inverse_permutation

_WEIGHT, _FRACTION, _LOG_REACH = range(3)  # Columns of a link's values. The weight is for the Louvain method.
_LEAST_SIFTED = 400  # parts. Fewer get random moves, which can reverse long runs.
_LEAST_SHRINKING = 1.3  # A level that divides the typical part's size by less gives way to the last, of single nodes.


def quick_angles(network: Network, random: np.random.Generator, effort: float) -> Floats:
    """Return angles in the communities' order. `effort` is for the random moves, as in `community_angles`."""
    size = len(network)
    place: Ints = random.permutation(size)  # Of each node, round the circle.
    group: Ints = np.zeros(size, np.int64)  # Of the node at each place.
    links = merged(_links_of(network), place)
    for level in range(MOST_LEVELS):
        parts = subgroups(links, group)
        if _typical_size(group) < _LEAST_SHRINKING * _typical_size(parts):
            break
        ring = _ordered_ring(merged(links, parts), parts, group, random, effort, is_top=level == 0)
        rank = inverse_permutation(ring.order)[parts]
        order = sorted_by_part(rank)
        new_place = inverse_permutation(order)
        links, group, place = merged(links, new_place), rank[order], new_place[place]
    ring = _ordered_ring(links, np.arange(size), group, random, effort, is_top=not group.any())
    return spaced_angles(ring)[place]


def _links_of(network: Network) -> Links:
    """Give each link the values that add up when parts are merged: a weight, a fraction and a weighted log reach."""
    (start, neighbours), log_degree = adjacency(network), np.log(model_degree(network), dtype=np.float32)
    log_products = np.repeat(log_degree, np.diff(start)) + log_degree[neighbours]
    values = np.ones((len(neighbours), 3), np.float32)
    values[:, _WEIGHT] = np.exp(-HUB_DISCOUNT * log_products)
    values[:, _LOG_REACH] = log_products - np.float32(np.log(REACH_DIVISOR * total_links(network)))
    if len(fractions := neighbour_fractions(network)):
        values *= np.maximum(fractions, LEAST_FRACTION)[:, None]
    return Links(start.astype(np.int64), neighbours, values)


def _typical_size(parts: Ints) -> float:
    """Return the geometric mean, over the nodes, of the size of a node's part."""
    sizes = np.bincount(parts)
    return float(np.exp(np.sum(sizes * np.log(sizes)) / len(parts)))


def _ordered_ring(
    between: Links, parts: Ints, group: Ints, random: np.random.Generator, effort: float, is_top: bool
) -> Ring:
    """Put the parts round a ring, each within its group, and reorder them to shorten the links `between` them."""
    width = np.bincount(parts) / len(parts)
    community = np.empty(len(width), np.int64)
    community[parts] = group
    count = between.values[:, _FRACTION].astype(float)
    reach_squared = np.exp(2 * between.values[:, _LOG_REACH] / count)  # A geometric mean.
    middle = np.cumsum(width) - width / 2
    ring = Ring(np.arange(len(width)), community, width, middle, between.start, between.others, count, reach_squared)
    if is_top or len(width) < _LEAST_SIFTED:
        shorten_links(ring, random, int(effort * moves_for(len(width))))
    else:
        sift(ring)
    return ring
