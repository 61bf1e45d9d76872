"""Cutting one period's circle into groups."""

from collections.abc import Sequence

from hypviz.core.network import Network
from hypviz.groups.arcs import Circle
from hypviz.groups.levels import default_cuts
from hypviz.groups.sectors import Sectors
from hypviz.runtime.arrays import Floats, Ints
from hypviz.time.appearances import Appearances


def period_groups(networks: Sequence[Network], seen: Appearances, period: int, theta: Floats, stability: float) -> Ints:
    """Return each node's arc, counted from 0."""
    circle = Circle(networks[period], theta, *Sectors())
    return circle.codes(default_cuts(circle)[1])
