"""How the map shows its nodes: few stand in one row with radial names, and many fill a wide ring."""

from typing import NamedTuple

import numpy as np

from hypviz.plot.map import measures
from hypviz.plot.map.measures import LINE_HEIGHT, MOST_CONDENSED, RADIAL_NAMES_END, Rings
from hypviz.plot.map.radii import filling_radii, separated
from hypviz.plot.names import short_names, text_width
from hypviz.plot.scene import Scene
from hypviz.runtime.arrays import Floats

_DOT_SCALE = 0.85  # of a node's radius on the disk

# With radial names:
_LONGEST_NAME = 0.38  # disk radii
_NODE_DEPTHS = (0.13, 0.028)  # How far inside the names' ring the nodes lie,
_FLOW_DEPTH = 0.235  # and the flows end.
_WIDEST_FLOW_RING = 0.5  # Short names leave more room, which the links inside groups can use.
_DOT_SHARE = 0.36  # A usual node's radius, over the width of its place.
_LARGEST_DOT = 1.7  # relative to the usual


class RadialNames(NamedTuple):
    """Every name runs outwards from one ring."""

    ring: float
    size: float  # Of the type, in disk radii.
    texts: list[str]


class Nodes(NamedTuple):
    radius: Floats
    angle: Floats
    dot_radius: float  # Of a usual node,
    largest_dot: float  # and the most that a node may have, relative to that.
    radial_names: RadialNames | None
    rings: Rings


def crowded_nodes(scene: Scene, r: Floats, angle: Floats) -> Nodes:
    usual, sizes, rings = _DOT_SCALE * scene.node_radius, scene.degree.sizes(), measures.CROWDED
    radius = separated(filling_radii(r, rings.nodes), angle, usual * sizes, rings.nodes)
    return Nodes(radius, angle, usual, float(max(sizes.max(), _LARGEST_DOT)), None, rings)


def named_nodes(scene: Scene, r: Floats, angle: Floats, labels: list[str], place: float) -> Nodes:
    """`place` is the angle that each node has to itself."""
    names = _radial_names(labels, place)
    inner, outer = (names.ring - depth for depth in _NODE_DEPTHS)
    usual = min(_DOT_SCALE * scene.node_radius, _DOT_SHARE * place * outer)
    wanted = inner + (outer - inner) * r / (r.max() or 1)
    radius = separated(wanted, angle, usual * np.minimum(scene.degree.sizes(), _LARGEST_DOT), (inner, outer))
    rings = measures.rings(min(names.ring - _FLOW_DEPTH, _WIDEST_FLOW_RING), (inner, outer), rim=1, name_lines=1)
    return Nodes(radius, angle, usual, _LARGEST_DOT, names, rings)


def _radial_names(labels: list[str], place: float) -> RadialNames:
    """The largest type in which the names fit whole, side by side; or else the smallest, and they are shortened."""
    longest = max(max(map(text_width, labels)), 1)
    # The ring must be size * LINE_HEIGHT / place from the centre, and size * longest from the names' end.
    size = min(RADIAL_NAMES_END / (LINE_HEIGHT / place + longest), _LONGEST_NAME / longest)
    size = float(np.clip(size, *measures.RADIAL_NAME_SIZES))
    ring = max(size * LINE_HEIGHT / place, RADIAL_NAMES_END - min(size * longest, _LONGEST_NAME))
    return RadialNames(float(ring), size, short_names(labels, MOST_CONDENSED * (RADIAL_NAMES_END - ring) / size))
