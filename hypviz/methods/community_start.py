"""The start: nested communities, ordered round the circle so that links are short.

With nodes spread evenly, a layout's loss depends only on its links, and a long link costs the logarithm of its angle:

    cost = sum over links of a ln(angle^2 + reach^2)

Here a is the link's fraction, which is 1 unless weights are used.
A link's reach is the angle within which its ends are likely to be linked anyway. Communities are split level by level,
and at each level the parts are ordered to lower the cost, by moves that reverse or rotate whole runs of them.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from hypviz.core.fractions import link_fractions, model_degree, total_links
from hypviz.core.network import Network
from hypviz.geometry import TAU
from hypviz.groups.communities import split_each
from hypviz.runtime.arrays import Floats, Ints, inverse_permutation
from hypviz.runtime.jit import inlined, kernel, strict_inlined
from hypviz.runtime.keyed_random import uniform
from hypviz.runtime.threads import checkpoint, spans
from hypviz.runtime.vector_math import log

MOST_LEVELS = 12
_LEAST_NEW_PARTS = 0.01  # As a share of the nodes. A level that adds fewer gives way to the last, of single nodes.
HUB_DISCOUNT = 0.25  # A link weighs (k1 k2)^-this, because a hub's links say less about who belongs together.
REACH_DIVISOR = 13  # The reach is k1 k2 / (this * links) of a turn: the S1 model's, at a middling temperature.
LEAST_FRACTION = 1e-3  # Means are weighted by the fractions, so none may be 0.

_MOVES_PER_PART = 60
_MOVES_PER_PAIR, _MOST_PAIRED_PARTS = 20, 60  # The top levels set the whole layout, and are small, so they get more.
_ANNEALED_SHARE = 0.2  # Before annealing: of those extra moves on the lower levels, and of all on the last.
_LONGEST_RUN = 24  # parts in one move,
_FEW_PARTS = 100  # unless the level has fewer than this.
# Of the kinds of move, these shares together: reversing a community, reversing a run, and moving its first part to its
# end or its last part to its front. The rest rotate a run by any amount.
_REVERSE_COMMUNITY, _REVERSE_RUN, _FIRST_TO_END, _LAST_TO_FRONT = 0.1, 0.4, 0.6, 0.8
# A kernel call makes no more moves, and visits about no more links a part, than this, so that Stop is prompt.
_MOST_MOVES_PER_CALL, _MOST_LINKS_PER_CALL, _LEAST_MOVES_PER_CALL = 20_000, 200_000, 10


class Ring(NamedTuple):
    """Parts round a circle of length 1, and the links between them in compressed rows."""

    order: Ints
    community: Ints  # Each part's, on the level above.
    width: Floats
    middle: Floats
    start: Ints
    others: Ints
    links: Floats  # How many join the two parts.
    reach_squared: Floats


def community_angles(
    network: Network, random: np.random.Generator, effort: float, will_be_annealed: bool = False
) -> Floats:
    """Return evenly spaced angles in the communities' order. The fine order gets less effort if annealing follows."""
    size, edges = len(network), network.edges
    fractions = np.maximum(link_fractions(network), LEAST_FRACTION)
    products = model_degree(network)[edges].prod(axis=1).astype(float)
    log_reach = np.log(products / (REACH_DIVISOR * total_links(network)))
    weights = fractions * products**-HUB_DISCOUNT
    rank: Ints = np.zeros(size, np.int64)  # Of each node's part, round the circle.
    for level in range(MOST_LEVELS + 1):
        checkpoint()
        parts = split_each(edges, weights, rank, int(random.integers(2**31)))
        least_new = _LEAST_NEW_PARTS * size if level > 1 else 0
        if level == MOST_LEVELS or parts.max() - rank.max() <= least_new:
            parts = random.permutation(size)
        ring, parts = _ring(edges, fractions, log_reach, parts, rank)
        count = len(ring.order)
        shorten_links(ring, random, int(effort * moves_for(count, count == size, will_be_annealed)))
        rank = inverse_permutation(ring.order)[parts]
        if count == size:
            break
    return rank * (TAU / size)


def _ring(edges: Ints, fractions: Floats, log_reach: Floats, parts: Ints, rank_above: Ints) -> tuple[Ring, Ints]:
    """Return the ring of parts, and each node's part. They are renumbered round it, to lie together in memory."""
    count = parts.max() + 1
    community = np.empty(count, np.int64)
    community[parts] = rank_above
    order = np.argsort(community, kind="stable")
    number, width = inverse_permutation(order), np.bincount(parts)[order] / len(parts)
    summed = fractions, fractions * log_reach
    links, summed_log_reach = (_sums_between(parts[edges], values, count)[order] for values in summed)
    rows = links.indptr.astype(np.int64), number[links.indices].astype(np.int32)
    reach_squared = np.exp(2 * summed_log_reach.data / links.data)  # A geometric mean.
    middle = np.cumsum(width) - width / 2
    return Ring(np.arange(count), community[order], width, middle, *rows, links.data, reach_squared), number[parts]


def _sums_between(ends: Ints, values: Floats, count: int) -> sparse.csr_array:
    """Sum the values of the links between each two parts. Every linked pair has an entry, even if its sum is 0."""
    between = ends[:, 0] != ends[:, 1]
    both_ways = np.r_[ends[between], ends[between, ::-1]]
    return sparse.csr_array((np.tile(values[between], 2), both_ways.T), shape=(count, count))


def moves_for(parts: int, is_last_level: bool = False, will_be_annealed: bool = False) -> float:
    """Return how many random moves a ring of so many parts gets at an effort of 1."""
    by_part, by_pair = _MOVES_PER_PART * parts, _MOVES_PER_PAIR * min(parts, _MOST_PAIRED_PARTS) ** 2
    if not will_be_annealed:
        return by_part + by_pair
    moves = by_part + (by_pair if parts < _FEW_PARTS else _ANNEALED_SHARE * by_pair)
    return _ANNEALED_SHARE * moves if is_last_level else moves


def shorten_links(ring: Ring, random: np.random.Generator, moves: int) -> None:
    """Try so many random moves of the ring's parts, and keep those that lower the cost."""
    count = len(ring.order)
    if count <= 3:  # Every order is the same circle.
        return
    a_call = min(_MOST_MOVES_PER_CALL, _MOST_LINKS_PER_CALL * count // max(len(ring.links), 1))
    for first, stop in spans(moves, max(a_call, _LEAST_MOVES_PER_CALL)):
        checkpoint()
        _try_moves(ring, stop - first, int(random.integers(2**60)))


@kernel
def _try_moves(ring: Ring, moves: int, key: int) -> None:
    moved, trial = np.empty(len(ring.order), np.int64), ring.middle.copy()
    for move in range(moves):
        low, length, rotation = _proposal(ring, key + 3 * move)
        edge = ring.middle[ring.order[low]] - ring.width[ring.order[low]] / 2
        for k in range(length):
            rotated = k + rotation - (length if k + rotation >= length else 0)
            moved[k] = part = ring.order[low + (rotated if rotation else length - 1 - k)]
            trial[part] = edge + ring.width[part] / 2
            edge += ring.width[part]
        accepted = _change_in_cost(ring, moved, length, trial) < 0
        for k in range(length):
            if accepted:
                ring.order[low + k], ring.middle[moved[k]] = moved[k], trial[moved[k]]
            else:
                trial[moved[k]] = ring.middle[moved[k]]


@strict_inlined
def _proposal(ring: Ring, key: int) -> tuple[int, int, int]:
    """Draw a move: where a run of parts starts, its length, and how far it is rotated. A rotation of 0 reverses it."""
    count, kind = len(ring.order), uniform(key)
    low = int(uniform(key + 1) * count)
    if kind < _REVERSE_COMMUNITY:
        low, high = _community_around(ring, low)
        return low, high - low, 0
    longest = count if count < _FEW_PARTS else _LONGEST_RUN
    length = min(int(2 * (longest / 2) ** uniform(key + 2)), count - low)  # Log-uniform, from 2.
    if kind < _REVERSE_RUN:
        return low, length, 0
    if kind < _FIRST_TO_END:
        return low, length, 1
    if kind < _LAST_TO_FRONT:
        return low, length, length - 1
    return low, length, int((kind - _LAST_TO_FRONT) / (1 - _LAST_TO_FRONT) * length)


@strict_inlined
def _community_around(ring: Ring, place: int) -> tuple[int, int]:
    """Where the community at this place starts and stops, within a longest run either way."""
    community, low, high = ring.community[ring.order[place]], place, place
    while low > 0 and ring.community[ring.order[low - 1]] == community and high - low < _LONGEST_RUN:
        low -= 1
    while high < len(ring.order) and ring.community[ring.order[high]] == community and high - low < 2 * _LONGEST_RUN:
        high += 1
    return low, high


@inlined
def _change_in_cost(ring: Ring, moved: Ints, length: int, trial: Floats) -> float:
    total = 0.0
    for k in range(length):
        part = moved[k]
        for link in range(ring.start[part], ring.start[part + 1]):
            other = np.uint32(ring.others[link])
            before, after = abs(ring.middle[part] - ring.middle[other]), abs(trial[part] - trial[other])
            before, after = min(before, 1 - before), min(after, 1 - after)
            ratio = (after * after + ring.reach_squared[link]) / (before * before + ring.reach_squared[link])
            met_twice = trial[other] != ring.middle[other]  # Both of its ends moved.
            total += ring.links[link] * log(ratio) * (0.5 if met_twice else 1.0)
    return total
