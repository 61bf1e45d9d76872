"""Two ways to turn a noisy gradient into a step: node by node, and subtree by subtree."""

import numpy as np

from hypviz.core.network import Network
from hypviz.geometry import TAU, distance
from hypviz.methods.tree.spanning import Tree
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import kernel

_MEAN_RATE, _SQUARE_RATE = 0.1, 0.01  # Adam's 1 - beta_1 and 1 - beta_2.
_UNCLIPPED_STEPS, _CLIPPED_AT = 5, 6  # After so many steps, a gradient is cut to this many times its usual size.
# A lone node's first steps, in r and in radians times N. These and the powers were found by trial on real networks.
_RADIAL_STEP, _ANGULAR_STEP = 0.06, 0.8
_FULL_STEPS_UP_TO = 2500  # nodes
_RADIAL_SHORTENING, _ANGULAR_SHORTENING = 0.2, 0.7  # Beyond that, steps go as these powers of 1 / N.
_DEGREE_POWER = 0.7  # A hub's links span a wider angle, and so may its steps.
_LEAST_LIMIT = 1e-3  # Else a coordinate that has had no gradient could never get one.
_EPSILON = 1e-6  # Adam's, against division by zero.


class NodeMoves:
    """Steps in which each node moves by itself, which suits a layout that is not built on one tree."""

    largest_radius = 40.0
    first_softness = 0.5  # Many packets fail at first, and soft ones show which way would save them.

    def __init__(self, network: Network) -> None:
        # A large network's nodes are seldom destinations, so their gradients are noisier and their steps shorter.
        size, shortening = len(network), min(_FULL_STEPS_UP_TO / len(network), 1)
        by_degree = (network.degree / network.degree.mean()) ** _DEGREE_POWER
        angular = _ANGULAR_STEP / size * shortening**_ANGULAR_SHORTENING * by_degree
        self._adam = _Adam(np.array([np.full(size, _RADIAL_STEP * shortening**_RADIAL_SHORTENING), angular]))

    def step(self, at: Floats, gradient: Floats, pace: float) -> Floats:
        return pace * self._adam.step(gradient)


class SubtreeMoves:
    """Steps in which a node carries its subtree along. Leaving its descendants behind would cut their routes.

    Near the rim the disk is like the half-plane, whose shifts and dilations keep distances. So when a node moves
    out by s, its descendants do too, and their angles from it shrink by e^-s.
    """

    largest_radius = 25.0  # Deep subtrees are narrow, and beyond this their angles would lose too many digits.
    first_softness = 0.2

    def __init__(self, tree: Tree, length: float) -> None:
        """Prepare the moves for a tree. `length` is the hyperbolic length of a first step."""
        self._tree, self._adam = tree, _Adam(np.full((2, len(tree.parent)), length))
        self._parent = np.where(tree.parent < 0, tree.top_down[0], tree.parent)

    def step(self, at: Floats, gradient: Floats, pace: float) -> Floats:
        (r, theta), tree, parent = at, self._tree, self._parent
        length = np.maximum(distance(r, theta, r[parent], theta[parent]), 1)
        # The angle that changes the length of the link to the parent by about 1.
        unit = np.array([np.ones(len(r)), np.minimum(np.exp((length - r - r[parent]) / 2), 1)])
        offset = (theta - theta[parent] + TAU / 2) % TAU - TAU / 2
        own = pace * unit * self._adam.step(unit * _by_subtree(tree.parent, tree.top_down, offset, gradient))
        return _carried(tree.parent, tree.top_down, offset, own)


@kernel
def _by_subtree(parent: Ints, top_down: Ints, offset: Floats, by_node: Floats) -> Floats:
    """Turn a gradient by nodes into one by subtrees, by the chain rule for `_carried`."""
    total = by_node.copy()
    for node in top_down[:0:-1]:
        total[0, parent[node]] += total[0, node] - offset[node] * total[1, node]
        total[1, parent[node]] += total[1, node]
    return total


@kernel
def _carried(parent: Ints, top_down: Ints, offset: Floats, own: Floats) -> Floats:
    """Add to each node's own step those of its ancestors. The root stays."""
    step = own.copy()
    step[:, top_down[0]] = 0
    for node in top_down[1:]:
        step[0, node] += step[0, parent[node]]
        step[1, node] += step[1, parent[node]] + offset[node] * np.expm1(-step[0, parent[node]])
    return step


class _Adam:
    """The Adam optimiser (Kingma and Ba 2015), with each gradient clipped to a few times its usual size."""

    def __init__(self, sizes: Floats) -> None:
        self._sizes, self._count = sizes, 0
        self._mean, self._square = np.zeros((2, *sizes.shape))

    def step(self, gradient: Floats) -> Floats:
        if self._count > _UNCLIPPED_STEPS:
            limit = _CLIPPED_AT * self._usual_size() + _LEAST_LIMIT
            gradient = np.clip(gradient, -limit, limit)
        self._count += 1
        self._mean += _MEAN_RATE * (gradient - self._mean)
        self._square += _SQUARE_RATE * (gradient**2 - self._square)
        return self._sizes * self._mean / (1 - (1 - _MEAN_RATE) ** self._count) / (self._usual_size() + _EPSILON)

    def _usual_size(self) -> Floats:
        return np.sqrt(self._square / (1 - (1 - _SQUARE_RATE) ** self._count))
