"""Telling a period's regular nodes from its guests, such as the teams that play a league's members once a year.

A guest is in the group of whoever it happened to meet. So guests decide neither a group's identity nor its name, their
changes of group are no moves, and a group of guests alone has no events.
"""

import numpy as np

from hypviz.core.network import Network, component_numbers
from hypviz.runtime.arrays import Flags, Ints

_GUESTS_DEGREE = 1 / 4  # A guest's degree is below this share of the median degree at a link's end,
_GUESTS_LINKS = 1 / 5  # unless such nodes have over this share of the links' ends, as they do round hubs.


def is_regular(network: Network) -> Flags:
    """Flag the nodes that are not guests. Small components have none, since all their nodes have few links."""
    at_ends = network.degree[network.edges]
    least = _GUESTS_DEGREE * np.median(at_ends)
    has_enough = network.degree >= (least if np.mean(at_ends < least) <= _GUESTS_LINKS else 0)
    return np.asarray(has_enough | (component_numbers(network) > 0))


def speaks_for_group(network: Network, groups: Ints) -> Flags:
    """Flag the regular nodes, and all the members of a group that has none."""
    regular = is_regular(network)
    return np.asarray(regular | ~np.isin(groups, groups[regular]))
