"""Ties hold nodes near given angles, such as those that they have in the periods before and after.

    cost = strength * ln(1 + (2 sin(angle between / 2) / WIDTH)^2)

It holds a node that has no reason to move, and costs little more for a long jump than for a short one.
"""

from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Floats
from hypviz.runtime.jit import inlined

WIDTH = 0.05  # radians


class Ties(NamedTuple):
    """A row for each node, and a column for each of its ties, of which there are at most two."""

    angles: Floats
    strengths: Floats  # In units of the loss. It is 0 where a node lacks that tie.


NO_TIES = Ties(np.empty((0, 0)), np.empty((0, 0)))


@inlined
def tie_cost(ties: Ties, node: int, theta: float) -> float:
    """Return what a node's ties add to the loss when it is at this angle."""
    cost = 0.0
    for tie in range(ties.angles.shape[1]):
        chord = 2 * np.sin((theta - ties.angles[node, tie]) / 2)
        cost += ties.strengths[node, tie] * np.log1p((chord / WIDTH) ** 2)
    return cost
