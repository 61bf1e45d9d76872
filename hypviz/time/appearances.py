"""Finding the same node in other periods. Nodes are the same if their keys are."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from hypviz.core.network import Network
from hypviz.runtime.arrays import Ints

NOWHERE = -1


class Appearances(NamedTuple):
    """A row for each node of each period: period by period, and in the order of each one's `nodes`."""

    keys: tuple[Hashable, ...]  # Of all nodes, as they first appear.
    starts: Ints  # Each period's first row, and then the number of rows.
    period: Ints  # Each row's, counted from 0.
    node: Ints  # Each row's position in `keys`.
    earlier: Ints  # The same node's row in the last period before that has it, or `NOWHERE`,
    later: Ints  # and in the next.

    def rows(self, period: int) -> slice:
        """Return the rows of one period."""
        return slice(int(self.starts[period]), int(self.starts[period + 1]))


def appearances_in(networks: Sequence[Network]) -> Appearances:
    """List the nodes of these periods, and join each to its appearances before and after."""
    numbers: dict[Hashable, int] = {}
    node = np.array([numbers.setdefault(key, len(numbers)) for network in networks for key in network.nodes])
    sizes, order = [len(network) for network in networks], np.argsort(node, kind="stable")
    is_same = node[order[:-1]] == node[order[1:]]
    first, second = order[:-1][is_same], order[1:][is_same]
    earlier, later = np.full((2, len(node)), NOWHERE)
    earlier[second], later[first] = first, second
    period = np.repeat(np.arange(len(sizes)), sizes)
    return Appearances(tuple(numbers), np.r_[0, np.cumsum(sizes)], period, node, earlier, later)
