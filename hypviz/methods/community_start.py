"""The start: nested communities, ordered round the circle so that links are short.

With nodes spread evenly, a layout's loss depends only on its links, and a long link costs the
logarithm of its angle. So communities are split level by level, and at each level the parts are
ordered to lower that cost, by moves that reverse or shift whole runs of them.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from hypviz.communities import split_each
from hypviz.model.bands import uniform
from hypviz.network import Network
from hypviz.runtime.arrays import Floats, Ints, inverse_permutation
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.threads import checkpoint, spans
from hypviz.runtime.vector_math import log

_MOST_LEVELS = 12
_MOVES_A_PART = 60
_LONGEST_RUN = 24  # parts in one move, unless the level has no more than
_FEW_PARTS = 100


class Ring(NamedTuple):
    """Parts in order round a circle of length 1, and the links between them."""

    order: Ints
    family: Ints  # Each part's community on the level above.
    width: Floats
    middle: Floats
    start: Ints
    others: Ints
    links: Floats  # How many join the two parts.
    reach_squared: Floats  # Within about this distance they are likely anyway, and cost no more.


def community_angles(network: Network, random: np.random.Generator, effort: float) -> Floats:
    size, edges = len(network), network.edges
    products = network.degree[edges].prod(axis=1).astype(float)
    log_reach = np.log(products / (13 * len(edges)))
    weights = products**-0.25  # A hub's links say less about who belongs together.
    place: Ints = np.zeros(size, np.int64)
    for level in range(_MOST_LEVELS + 1):
        checkpoint()
        parts = split_each(edges, weights, place, int(random.integers(2**31)))
        if level == _MOST_LEVELS or parts.max() - place.max() <= 0.01 * size * (level > 1):
            parts = random.permutation(size)
        ring = _ring(edges, log_reach, parts, place)
        _shorten_links(ring, random, effort)
        place = inverse_permutation(ring.order)[parts]
        if place.max() == size - 1:
            break
    return place * (2 * np.pi / size)


def _ring(edges: Ints, log_reach: Floats, parts: Ints, place: Ints) -> Ring:
    count = parts.max() + 1
    family = np.empty(count, np.int64)
    family[parts] = place
    order, width = np.argsort(family, kind="stable"), np.bincount(parts) / len(parts)
    middle = np.empty(count)
    middle[order] = np.cumsum(width[order]) - width[order] / 2
    ends = parts[edges]
    between = ends[:, 0] != ends[:, 1]
    # One complex sum gives both the number of links and their mean log reach.
    half = sparse.csr_array((1 + 1j * log_reach[between], ends[between].T), shape=(count, count))
    summed = half + half.T
    links, rows = summed.data.real.copy(), (summed.indptr.astype(np.int64), summed.indices.astype(np.int64))
    return Ring(order, family, width, middle, *rows, links, np.exp(2 * summed.data.imag / links))


def _shorten_links(ring: Ring, random: np.random.Generator, effort: float) -> None:
    count = len(ring.order)
    moves = int(effort * (_MOVES_A_PART * count + 20 * min(count, 60) ** 2)) * (count > 3)
    piece = max(min(20_000, 200_000 * count // max(len(ring.links), 1)), 10)
    for first, stop in spans(moves, piece):
        checkpoint()
        _try_moves(ring, stop - first, int(random.integers(2**60)))


@kernel
def _try_moves(ring: Ring, moves: int, key: int) -> None:
    moved, trial = np.empty(len(ring.order), np.int64), ring.middle.copy()
    for move in range(moves):
        low, length, shift = _proposal(ring, key + 3 * move)
        edge = ring.middle[ring.order[low]] - ring.width[ring.order[low]] / 2
        for k in range(length):
            moved[k] = part = ring.order[low + ((k + shift) % length if shift else length - 1 - k)]
            trial[part] = edge + ring.width[part] / 2
            edge += ring.width[part]
        accepted = _change(ring, moved[:length], trial) < 0
        for k in range(length):
            if accepted:
                ring.order[low + k], ring.middle[moved[k]] = moved[k], trial[moved[k]]
            else:
                trial[moved[k]] = ring.middle[moved[k]]


@kernel
def _proposal(ring: Ring, key: int) -> tuple[int, int, int]:
    """Where a run starts, its length, and how far it is rotated. A shift of 0 reverses it."""
    count, kind = len(ring.order), uniform(key)
    low = int(uniform(key + 1) * count)
    high = min(low + int(2 * ((count if count < _FEW_PARTS else _LONGEST_RUN) / 2) ** uniform(key + 2)), count)
    if kind < 0.1:  # A whole family is reversed.
        family, high = ring.family[ring.order[low]], low
        while low > 0 and ring.family[ring.order[low - 1]] == family and high - low < _LONGEST_RUN:
            low -= 1
        while high < count and ring.family[ring.order[high]] == family and high - low < 2 * _LONGEST_RUN:
            high += 1
    length = high - low
    return (
        low,
        length,
        0 if kind < 0.4 else 1 if kind < 0.6 else length - 1 if kind < 0.8 else int((kind - 0.8) * 5 * length),
    )


@inlined
def _change(ring: Ring, moved: Ints, trial: Floats) -> float:
    total = 0.0
    for part in moved:
        for link in range(ring.start[part], ring.start[part + 1]):
            other = np.uint64(ring.others[link])
            before, after = abs(ring.middle[part] - ring.middle[other]), abs(trial[part] - trial[other])
            before, after = min(before, 1 - before), min(after, 1 - after)
            ratio = (after * after + ring.reach_squared[link]) / (before * before + ring.reach_squared[link])
            met_twice = trial[other] != ring.middle[other]
            total += ring.links[link] * log(ratio) * (0.5 if met_twice else 1.0)
    return total
