"""A better spanning tree, by local search: a node takes another neighbour as its parent, and brings its subtree along.

The cost is the mean length along the tree of the network's links, which decides how likely the layout can be, plus a
multiple of the mean length along the tree of all pairs, which decides how short its routes are. A tree link above s
nodes lies between a subtree of m nodes and n - m - s others if the subtree hangs below it, and s others if not. So a
parent's cost is a sum over its path to the root.
"""

from typing import NamedTuple

import numpy as np

from hypviz.core.network import Adjacency, Network, adjacency
from hypviz.methods.tree.spanning import subtree_sums
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.threads import checkpoint

# A sweep ends early after this many steps along the tree for each link, or this many in all: on a deep network, such
# as a grid, a whole one would take quadratic time.
_STEPS_PER_LINK, _MOST_STEPS = 1000, 15_000_000
_COOLED_AFTER = 0.8  # The share of the sweeps after which only better parents are taken.


class Aims(NamedTuple):
    short_routes: float  # Twice the weight of all pairs against that of the links.
    few_siblings: float  # The length added to a link for each e-fold of its parent's children, which crowd it.
    heat: float  # In the first sweep, in links' lengths.
    sweeps: int


class _EditableTree(NamedTuple):
    """A tree that can be changed in place. A node's children are a doubly linked list, and -1 is none."""

    parent: Ints
    first_child: Ints
    next_sibling: Ints
    previous_sibling: Ints
    children: Ints  # How many.
    size: Floats


def reparented(network: Network, parent: Ints, level: Ints, aims: Aims, random: np.random.Generator) -> Ints:
    size, links = len(network), adjacency(network)
    sizes = subtree_sums(parent, np.argsort(level, kind="stable"), np.ones(size))
    none = np.full((4, size), -1)
    tree = _EditableTree(none[0], none[1], none[2], none[3], np.zeros(size, np.int64), sizes)
    _attach_all(tree, parent)
    choosing = np.flatnonzero((network.degree > 1) & (parent >= 0))
    steps = min(_STEPS_PER_LINK * len(network.edges), _MOST_STEPS)
    for sweep in range(aims.sweeps):
        checkpoint()
        heat = aims.heat * max(1 - sweep / aims.sweeps / _COOLED_AFTER, 0)
        noise = heat * random.gumbel(size=len(links.neighbours)) if heat else np.zeros(len(links.neighbours))
        _sweep(links, tree, random.permutation(choosing), noise, aims.short_routes, aims.few_siblings, steps)
    return tree.parent


@kernel
def _attach_all(tree: _EditableTree, parent: Ints) -> None:
    for node in range(len(parent)):
        if parent[node] >= 0:
            _attach(tree, node, parent[node])


@kernel
def _sweep(
    links: Adjacency,
    tree: _EditableTree,
    nodes: Ints,
    noise: Floats,
    short_routes: float,
    few_siblings: float,
    steps: int,
) -> None:
    """Let each node choose its parent anew. Gumbel `noise` on each choice makes this a heat-bath step."""
    size = len(tree.parent)
    members, within, counted_for = np.empty(size, np.int64), np.full(size, -1), np.full(size, -1)
    ends_below, pair_weight = np.zeros(size), short_routes * len(links.neighbours) / (2 * size * size)
    for node in nodes:
        if steps < 0:
            return
        moving = _mark_subtree(tree, node, members, within)
        leaving, walked = _count_ends(links, tree, node, members[:moving], within, counted_for, ends_below)
        steps -= walked
        best, least = tree.parent[node], np.inf
        _resize_ancestors(tree, node, -moving)
        _detach(tree, node)
        for link in range(links.start[node], links.start[node + 1]):
            above = links.neighbours[link]
            if within[above] == node:
                continue
            cost = few_siblings * leaving * np.log1p(tree.children[above]) - noise[link]
            while tree.parent[above] >= 0:  # These have all been counted, as `node` links to what is below them.
                cost += leaving - 2 * ends_below[above] + pair_weight * moving * (size - moving - 2 * tree.size[above])
                above = tree.parent[above]
            if cost < least:
                best, least = links.neighbours[link], cost
        _attach(tree, node, best)
        _resize_ancestors(tree, node, moving)


@inlined
def _mark_subtree(tree: _EditableTree, top: int, members: Ints, within: Ints) -> int:
    """Lists the subtree in `members`, marks it with `top` in `within`, and returns its size."""
    members[0], listed, done = top, 1, 0
    while done < listed:
        within[members[done]], child = top, tree.first_child[members[done]]
        while child >= 0:
            members[listed], child = child, tree.next_sibling[child]
            listed += 1
        done += 1
    return listed


@inlined
def _count_ends(
    links: Adjacency, tree: _EditableTree, top: int, members: Ints, within: Ints, counted_for: Ints, ends_below: Floats
) -> tuple[int, int]:
    """Counts the links that leave the subtree by the nodes that they end below. Returns how many, and the work."""
    leaving = walked = 0
    for member in members:
        walked += links.start[member + 1] - links.start[member]
        for link in range(links.start[member], links.start[member + 1]):
            end = np.int64(links.neighbours[link])
            if within[end] == top:
                continue
            leaving += 1
            while end >= 0:
                ends_below[end] = ends_below[end] + 1 if counted_for[end] == top else 1
                counted_for[end], end = top, tree.parent[end]
                walked += 1
    return leaving, walked


@inlined
def _resize_ancestors(tree: _EditableTree, node: int, change: int) -> None:
    while tree.parent[node] >= 0:
        node = tree.parent[node]
        tree.size[node] += change


@inlined
def _detach(tree: _EditableTree, node: int) -> None:
    before, after = tree.previous_sibling[node], tree.next_sibling[node]
    if before >= 0:
        tree.next_sibling[before] = after
    else:
        tree.first_child[tree.parent[node]] = after
    if after >= 0:
        tree.previous_sibling[after] = before
    tree.children[tree.parent[node]] -= 1


@inlined
def _attach(tree: _EditableTree, node: int, parent: int) -> None:
    after = tree.first_child[parent]
    tree.parent[node], tree.previous_sibling[node], tree.next_sibling[node] = parent, -1, after
    if after >= 0:
        tree.previous_sibling[after] = node
    tree.first_child[parent] = node
    tree.children[parent] += 1
