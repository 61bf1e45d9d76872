"""The Louvain communities within every group of a large network, found for many groups side by side.

`communities.split_each` does the same with a shuffle of all the nodes, which released layouts depend on. Here a
group's nodes lie together in memory, and a node is looked at again only if a neighbour has moved (Ozaki et al. 2016).
That leaves time to refine the communities on the way back from the merged networks (Rotta and Noack 2011).
"""

from itertools import pairwise

import numpy as np

from hypviz.groups.communities import LEAST_GAIN, Level, best_community
from hypviz.groups.merging import Links, merged
from hypviz.runtime.arrays import Flags, Ints
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import checkpoint, even_spans, spread

_MOST_NODES_A_PIECE = 20_000


def subgroups(links: Links, group: Ints) -> Ints:
    """Split each group, and number the parts from 0 in the groups' order. `group` must rise, and have no gaps.

    The first of the links' values is their weight.
    """
    first_of_group = np.flatnonzero(np.diff(group, prepend=-1))
    wanted = [first for first, _ in even_spans(len(group), _MOST_NODES_A_PIECE)]
    bounds = np.r_[np.unique(first_of_group[group[wanted]]), len(group)]

    def split_piece(span: tuple[int, int]) -> Ints:
        first, stop = span
        group_count = group[stop - 1] - group[first] + 1
        return _louvain(_shares_inside(links, group, first, stop), float(LEAST_GAIN) * group_count)

    pieces = spread(split_piece, pairwise(bounds))
    before = np.cumsum([0, *(piece.max() + 1 for piece in pieces)])
    return np.concatenate([piece + offset for piece, offset in zip(pieces, before, strict=False)])


def _shares_inside(links: Links, group: Ints, first: int, stop: int) -> Links:
    """Return the links inside the groups of these nodes. Each group's add up to 1, so each has its own modularity."""
    rows = slice(links.start[first], links.start[stop])
    others, owner = links.others[rows], np.repeat(group[first:stop], np.diff(links.start[first : stop + 1]))
    kept = np.flatnonzero(group[others] == owner)
    weights, owner = links.values[rows, 0][kept], owner[kept] - group[first]
    weights /= np.bincount(owner, weights)[owner]
    start = np.searchsorted(kept, links.start[first : stop + 1] - rows.start)
    return Links(start, others[kept] - np.int32(first), weights[:, None])


def _louvain(links: Links, least_gain: float) -> Ints:
    """Move nodes, merge them and go on with the merged network. Then move the nodes again, from there."""
    community, gain = _local_moves(links, np.arange(len(links.start) - 1), least_gain)
    if gain <= least_gain:
        return community
    coarser = _louvain(merged(links, community, keep_loops=True), least_gain)
    return _local_moves(links, coarser[community], least_gain)[0]


def _local_moves(links: Links, community: Ints, least_gain: float) -> tuple[Ints, float]:
    """Move nodes between the communities while Q rises. Return those, numbered without gaps, and the rise."""
    self_weight, strength, community_strength = np.zeros((3, len(community)), np.float32)
    moved, waiting = community.astype(np.int32), np.ones(len(community), bool)
    level = Level(links.start, links.others, links.values.ravel(), self_weight, strength, moved, community_strength)
    _add_up_strengths(level)
    total = 0.0
    while True:
        checkpoint()
        total += (gain := _move_waiting(level, waiting))
        if gain <= least_gain:
            return (np.cumsum(np.bincount(moved) > 0) - 1)[moved], total


@kernel
def _add_up_strengths(level: Level) -> None:
    for node in range(len(level.strength)):
        for link in range(level.start[node], level.start[node + 1]):
            level.strength[node] += level.weights[link]
            if level.neighbours[link] == node:
                level.self_weight[node] = level.weights[link]
        level.community_strength[level.community[node]] += level.strength[node]


@kernel
def _move_waiting(level: Level, waiting: Flags) -> float:
    """Move each waiting node to its best community, and return the rise in Q.

    When a node moves, its neighbours outside its new community wait to be looked at again.
    """
    weight_to, total = np.zeros(len(waiting), np.float32), 0.0
    for node in range(len(waiting)):
        if not waiting[node]:
            continue
        best, gain = best_community(level, node, np.float32(1), weight_to)
        if best != level.community[node]:
            level.community_strength[level.community[node]] -= level.strength[node]
            level.community_strength[best] += level.strength[node]
            level.community[node] = best
            total += float(gain)
            for link in range(level.start[node], level.start[node + 1]):
                waiting[level.neighbours[link]] |= level.community[level.neighbours[link]] != best
        waiting[node] = False
    return total
