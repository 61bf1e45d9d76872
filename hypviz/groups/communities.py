"""Detected communities, by the Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre 2008).

It raises the modularity, Q = sum over communities of (weight inside - resolution * strength^2), where all the
weights add up to 1. Nodes move to their neighbours' communities while Q rises, then each community becomes one node
of a smaller network, and so on.

Workspaces of version 1 name communities by number, so the result for a seed must not change. That fixes the shuffle,
the single precision, the tolerance and the way that ties are broken; tests/test_communities.py holds them.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from hypviz.runtime.arrays import Floats, Ints, Singles, inverse_permutation
from hypviz.runtime.jit import kernel, strict_inlined
from hypviz.runtime.threads import checkpoint

LEAST_GAIN = np.float32(1e-3)  # of Q, for another pass or another level


def communities(weights: sparse.csr_array, seed: int = 0, resolution: float = 1.0) -> Ints:
    """Each node's community, numbered from 0 by falling size. `weights` is a symmetric matrix."""
    size = weights.shape[0]
    if not weights.nnz:
        return np.arange(size)
    order = np.random.RandomState(seed).permutation(size)
    shuffled = sparse.csr_array(weights, dtype=float)[order][:, order]
    strength = shuffled @ np.ones(size)
    shuffled.sort_indices()
    found = _louvain(shuffled / shuffled.data.sum(), strength / strength.sum(), resolution)
    return inverse_permutation(_largest_first(np.bincount(found)))[found][inverse_permutation(order)]


def _largest_first(sizes: Ints) -> Ints:
    """Order by size with NumPy's default sort, whose order for equal sizes depends on the kind of processor.

    A stable sort would renumber the communities, and so change the layouts, that users have from earlier releases.
    """
    return np.argsort(-sizes)


def split_each(edges: Ints, weights: Floats, groups: Ints, seed: int) -> Ints:
    """The communities within every group, found in one call: a call for each would take far longer.

    With the links between groups dropped and each group's total weight scaled to 1, a resolution
    equal to the number of groups makes the modularity the sum of each group's own.
    """
    inside = groups[edges[:, 0]] == groups[edges[:, 1]]
    owner = groups[edges[inside, 0]]
    totals = np.bincount(owner, weights[inside], 1)
    half = sparse.csr_array((weights[inside] / totals[owner], edges[inside].T), shape=(len(groups),) * 2)
    return communities(half + half.T, seed, int(np.count_nonzero(totals)))


def _louvain(weights: sparse.csr_array, strength: Floats, resolution: float) -> Ints:
    found: Ints = np.arange(len(strength))
    while True:
        moved, gain = _local_moves(weights, strength, resolution)
        community = (np.cumsum(np.bincount(moved) > 0) - 1)[moved]  # Numbered without gaps.
        found, count = community[found], community.max() + 1
        if count == 1 or gain <= LEAST_GAIN:
            return found
        member = sparse.csr_array((np.ones(len(community)), community, np.arange(len(community) + 1)))
        weights, strength = member.T.tocsr() @ (weights @ member), np.bincount(community, strength).astype(float)


class Level(NamedTuple):
    """A weighted network in compressed rows, and its communities so far."""

    start: Ints
    neighbours: Ints
    weights: Singles
    self_weight: Singles
    strength: Singles
    community: Ints
    community_strength: Singles


def _local_moves(weights: sparse.csr_array, strength: Floats, resolution: float) -> tuple[Ints, float]:
    """Start each node in a community of its own, and move nodes while Q rises. Return them, and the rise."""
    rows = weights.indptr.astype(np.int64), weights.indices.astype(np.int32), weights.data.astype(np.float32)
    single, alone = strength.astype(np.float32), np.arange(len(strength), dtype=np.int32)
    level = Level(*rows, weights.diagonal().astype(np.float32), single, alone, single.copy())
    total = np.float32(0)
    while True:
        checkpoint()
        gain = np.float32(_move_each(level, np.float32(resolution)))
        total += gain
        if gain <= LEAST_GAIN:
            return level.community, float(total)


@kernel
def _move_each(level: Level, resolution: np.float32) -> np.float32:
    """Move each node in turn to its best community, and return the rise in Q."""
    weight_to, total = np.zeros(len(level.strength), np.float32), np.float32(0)
    for node in range(len(level.strength)):
        best, gain = best_community(level, node, resolution, weight_to)
        if best != level.community[node]:
            level.community_strength[level.community[node]] -= level.strength[node]
            level.community_strength[best] += level.strength[node]
            level.community[node] = best
            total += gain
    return total


@strict_inlined
def best_community(level: Level, node: int, resolution: np.float32, weight_to: Singles) -> tuple[int, np.float32]:
    """Return the best community for a node, and the rise in Q of moving it there.

    Of equally good ones, the lowest number wins. `weight_to` is scratch space, and is zero before and after.
    """
    links, own = range(level.start[node], level.start[node + 1]), level.community[node]
    for link in links:
        weight_to[level.community[level.neighbours[link]]] += level.weights[link]
    scaled = resolution * level.strength[node]
    others_strength = level.community_strength[own] - level.strength[node]
    staying = _gain_of_joining(weight_to[own] - level.self_weight[node], scaled * others_strength)
    best, best_gain = own, np.float32(0)
    for link in links:
        other = level.community[level.neighbours[link]]
        gain = _gain_of_joining(weight_to[other], scaled * level.community_strength[other]) - staying
        if other != own and (gain > best_gain or (gain == best_gain and best != own and other < best)):
            best, best_gain = other, gain
    for link in links:
        weight_to[level.community[level.neighbours[link]]] = 0
    return best, best_gain


@strict_inlined
def _gain_of_joining(weight: np.float32, expected: np.float32) -> np.float32:
    """What a node adds to Q by joining a community: its links there, in both directions, less those expected."""
    return weight + weight - expected - expected
