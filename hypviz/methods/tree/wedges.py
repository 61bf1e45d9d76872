"""Placing a tree so that the perpendicular bisector of each link has one subtree on each side (Kleinberg 2007).

A node's neighbour on the tree's path to any destination is then nearer to it, so a greedy packet always gains.
Both ends of a link of length d = -2 ln tan(alpha / 2) see its bisector under the half-angle alpha. So each link takes
a wedge of that half-angle at each end, and the wedges at a node must not overlap.
"""

from typing import NamedTuple

import numpy as np

from hypviz.geometry import wrapped
from hypviz.methods.tree.spanning import Tree
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import kernel

_SHORTEST_LINK = 0.5
# Links on the way down to a deep leaf may be shorter, or the radii would outgrow floating point:
_LENGTH_OVER_HEIGHT = 4.0  # this over the height of the link's subtree,
_LENGTH_OF_A_PATH = 12.0  # and this over the number of links on the longest path down that it is part of.
_SLACK = 0.04  # The share of a wedge that is left empty, so that rounding cannot make two touch.
_ANGLE_ERROR = 4e-15  # radians: a few units in the last place of theta, from us and from whoever routes.


class Placed(NamedTuple):
    r: Floats
    theta: Floats
    is_certain: bool  # Whether every link's margin is wider than the rounding of its ends.


def placed_tree(tree: Tree, stretch: float = 1.0) -> Placed:
    """Return the coordinates of a tree's nodes. `stretch` multiplies the least length of every link."""
    height, path = _heights(tree.parent, tree.top_down)
    least = np.minimum(_LENGTH_OVER_HEIGHT / np.maximum(height, 1), _LENGTH_OF_A_PATH / np.maximum(path, 1))
    widest = 2 * np.arctan(np.exp(-stretch * np.minimum(least, _SHORTEST_LINK) / 2))
    alpha, bearing = _wedges(tree, widest)
    a, b = _isometries(tree, alpha, bearing)
    r, alpha = 2 * np.arcsinh(np.abs(b)), alpha[tree.children]
    # A point that lies an angle g outside a bisector's wedge is nearer to one end by 2 sinh(d / 2) g or more.
    margin = 2 / np.tan(alpha) * _SLACK * np.minimum(alpha, np.pi / 2 - alpha)
    return Placed(r, wrapped(np.angle(a * b)), bool((margin > _ANGLE_ERROR * np.cosh(r[tree.children])).all()))


@kernel
def _heights(parent: Ints, top_down: Ints) -> tuple[Ints, Ints]:
    """Return the height of each node's subtree, and of the highest one whose longest path down passes the node."""
    height = np.zeros(len(parent), np.int64)
    for node in top_down[:0:-1]:
        height[parent[node]] = max(height[parent[node]], height[node] + 1)
    path = height.copy()
    for node in top_down[1:]:
        if height[node] + 1 == height[parent[node]]:
            path[node] = path[parent[node]]
    return height, path


@kernel
def _wedges(tree: Tree, widest: Floats) -> tuple[Floats, Floats]:
    """Each link's half-angle, and its direction at the parent, where 0 points away from the grandparent.

    Children share what their parent's own wedge leaves, by the sizes of their subtrees. What one cannot take,
    being at its `widest`, goes to the others.
    """
    alpha, bearing = np.zeros(len(widest)), np.zeros(len(widest))
    for node in tree.top_down:
        children = tree.children[tree.start[node] : tree.start[node + 1]]
        if not len(children):
            continue
        fan = np.pi - alpha[node] - _slack(alpha[node])
        free, waiting = fan, tree.size[node] - 1
        for child in children[np.argsort(widest[children] / tree.size[children])]:
            alpha[child] = min(widest[child], free * tree.size[child] / waiting)
            free, waiting = free - alpha[child], waiting - tree.size[child]
        edge, widening = -fan, fan / (fan - free)
        for child in children:
            bearing[child] = edge + widening * alpha[child]
            edge += 2 * widening * alpha[child]
            alpha[child] -= _slack(alpha[child])
    return alpha, bearing


@kernel
def _slack(alpha: float) -> float:
    """Return a wedge's margin. It is small near a right angle, where every link of a long path would lose it again."""
    return _SLACK * min(alpha, np.pi / 2 - alpha)


@kernel
def _isometries(tree: Tree, alpha: Floats, bearing: Floats) -> tuple[np.ndarray, np.ndarray]:
    """The map z -> (a z + b) / (b* z + a*) that takes the origin to each node. Points of the disk would lose digits."""
    a, b = np.ones(len(alpha), np.complex128), np.zeros(len(alpha), np.complex128)
    for node in tree.top_down[1:]:
        turn = np.exp(0.5j * bearing[node])
        turned_a, turned_b = a[tree.parent[node]] * turn, b[tree.parent[node]] * np.conj(turn)
        cosh_half, sinh_half = 1 / np.sin(alpha[node]), 1 / np.tan(alpha[node])  # Of the link's length.
        a[node] = turned_a * cosh_half + turned_b * sinh_half
        b[node] = turned_a * sinh_half + turned_b * cosh_half
    return a, b
