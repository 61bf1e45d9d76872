"""Packing separately embedded components into one disk, for `components="all"`.

Each component has a plane of its own, and its *true* coordinates are in that plane. Distances, routes and scores use
those. The *packed* coordinates, which are an embedding's `r` and `theta`, are for drawing: each component's angles are
squeezed into a sector as wide as its share of the nodes, and its radii are shifted to end at the largest's rim.
"""

import numpy as np

from hypviz.core.embedding import Coordinates
from hypviz.core.network import Network, component_numbers, components
from hypviz.geometry import TAU, wrapped
from hypviz.runtime.arrays import Floats, Ints

LEAST_EMBEDDED = 3  # nodes. A smaller component has only one shape, so no method is run on it.
_GAPS = 0.06  # The share of the circle that is left empty between sectors.


def packed(network: Network, true: Coordinates) -> Coordinates:
    """Pack the true coordinates of all the components into one disk."""
    largest, *others = components(network)
    owner, starts, widths = _sectors(network)
    depth = _rims(owner, true.r)[owner] - true.r
    r, theta = np.maximum(true.r[largest].max() - depth, 0), starts[owner] + widths[owner] * (true.theta / TAU)
    r[largest], theta[largest] = true.r[largest], wrapped(true.theta[largest]) * widths[0] / TAU
    for k, nodes in enumerate(others, 1):
        if len(nodes) < LEAST_EMBEDDED:
            break
        theta[nodes] = starts[k] + widths[k] * _cut_at_widest_gap(true.theta[nodes]) / TAU
    return Coordinates(r, theta)


def unpacked(network: Network, drawn: Coordinates) -> Coordinates:
    """Undo `packed`, as far as the packed coordinates allow.

    The smaller components come back rotated, which changes no distance. Packing loses their outermost radii, so those
    are taken to be the E-PSO model's.
    """
    largest, (owner, starts, widths) = components(network)[0], _sectors(network)
    depth = drawn.r[largest].max() - drawn.r
    r = np.maximum(evenly_spaced(network).r - depth, 0)
    r[largest] = drawn.r[largest]
    return Coordinates(r, (drawn.theta - starts[owner]) * TAU / widths[owner])


def evenly_spaced(network: Network) -> Coordinates:
    """Space each component's n nodes evenly round the E-PSO model's rim, r = 2 ln n, in that component's own plane."""
    members = components(network)
    sizes = np.array([len(nodes) for nodes in members])
    size, place = np.repeat(sizes, sizes), np.arange(len(network)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    r, theta = np.empty((2, len(network)))
    order = np.concatenate(members)
    r[order], theta[order] = 2 * np.log(size), TAU * (place + 0.5) / size
    return Coordinates(r, theta)


def _sectors(network: Network) -> tuple[Ints, Floats, Floats]:
    """Return each node's component, and the start and the width of each component's sector."""
    owner = component_numbers(network)
    sizes = np.bincount(owner)
    widths = TAU * (1 - _GAPS) * sizes / sizes.sum()
    gaps = np.ones(len(sizes))
    gaps[[0, -1]] = max(len(sizes) / 4, 1)  # The largest has the widest gaps beside it.
    steps = widths + TAU * _GAPS * gaps / gaps.sum()
    return owner, np.cumsum(steps) - steps, widths


def _rims(owner: Ints, r: Floats) -> Floats:
    """Return each component's largest radius."""
    rims = np.zeros(owner.max() + 1)
    np.maximum.at(rims, owner, r)
    return rims


def _cut_at_widest_gap(theta: Floats) -> Floats:
    """Rotate the angles so that 0 falls in the middle of their widest gap."""
    ordered = np.sort(wrapped(theta))
    gaps = np.diff(ordered, append=ordered[0] + TAU)
    return wrapped(theta - ordered[np.argmax(gaps)] - gaps.max() / 2)
