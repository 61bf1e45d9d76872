"""How the map shows its nodes: few stand in one row with radial names, and many fill a wide ring."""

from typing import NamedTuple

import numpy as np

from hypviz.plot.collapsed import Collapsed
from hypviz.plot.map import measures
from hypviz.plot.map.angles import Spacing
from hypviz.plot.map.measures import LINE_HEIGHT, MOST_CONDENSED, RADIAL_NAMES_END, Rings
from hypviz.plot.map.radii import filling_radii, separated
from hypviz.plot.names import short_names, text_width
from hypviz.plot.scene import Scene
from hypviz.runtime.arrays import Floats

_DOT_SCALE = 0.85  # of a node's radius on the disk

# With radial names:
_LONGEST_NAME = 0.38  # disk radii
_BRIEF_NAME = 7.5  # ems
_NODE_DEPTHS = (0.13, 0.028)  # How far inside the names' ring the nodes lie,
_FLOW_DEPTH = 0.235  # and the flows end.
_WIDEST_FLOW_RING = 0.5  # Short names leave more room, which the links inside groups can use.
_DOT_SHARE = 0.36  # A usual node's radius, over the width of its place.
_LARGEST_DOT = 1.7  # relative to the usual


class RadialNames(NamedTuple):
    """How nodes' names are set when they all run outwards from one ring."""

    ring: float
    size: float  # Of the type, in disk radii.
    texts: list[str]
    brief_texts: list[str]  # For a small window, in which the ring must be wider and the names shorter.
    place: float  # The angle that each has to itself.


class Nodes(NamedTuple):
    """Where the map has the drawn nodes, and how large."""

    radius: Floats
    angle: Floats
    dot_radius: float  # Of a usual node,
    largest_dot: float  # and the most that a node may have, relative to that.
    radial_names: RadialNames | None
    rings: Rings


def placed_nodes(
    scene: Scene, collapsed: Collapsed, r: Floats, angle: Floats, labels: list[str], spacing: Spacing
) -> Nodes:
    """Place all the drawn nodes on the map, given the `r` and `angle` of the visible ones."""
    visible, sizes, usual = collapsed.visible, scene.usual_sizes, _DOT_SCALE * scene.node_radius
    slot, names = np.searchsorted(visible, collapsed.drawn_as), None
    if len(visible) > measures.MOST_RADIAL_NAMES:
        has_arrows = scene.has_weights and scene.whole.directed and len(visible) <= measures.MOST_BESIDE_WIDE_FLOWS
        rings, largest = measures.WIDE_FLOWS if has_arrows else measures.CROWDED, float(max(sizes.max(), _LARGEST_DOT))
        wanted = filling_radii(r, rings.nodes)
    else:
        labels, place = collapsed.labels(labels), spacing.own.min()
        names = _radial_names([labels[node] for node in visible], place)
        names = names._replace(texts=[names.texts[k] for k in slot], brief_texts=[names.brief_texts[k] for k in slot])
        inner, outer = (names.ring - depth for depth in _NODE_DEPTHS)
        rings = measures.rings(min(names.ring - _FLOW_DEPTH, _WIDEST_FLOW_RING), (inner, outer), rim=1, name_lines=1)
        usual, largest = min(usual, _DOT_SHARE * place * outer), _LARGEST_DOT
        wanted = inner + (outer - inner) * r / (r.max() or 1)
    dots = collapsed.radii(usual * np.minimum(sizes, largest))[visible]
    return Nodes(separated(wanted, angle, dots, rings.nodes)[slot], angle[slot], usual, largest, names, rings)


def _radial_names(labels: list[str], place: float) -> RadialNames:
    """The largest type in which the names fit whole, side by side; or else the smallest, and they are shortened."""
    longest = max(max(map(text_width, labels)), 1)
    # The ring must be size * LINE_HEIGHT / place from the centre, and size * longest from the names' end.
    size = min(RADIAL_NAMES_END / (LINE_HEIGHT / place + longest), _LONGEST_NAME / longest)
    size = float(np.clip(size, *measures.RADIAL_NAME_SIZES))
    ring = max(size * LINE_HEIGHT / place, RADIAL_NAMES_END - min(size * longest, _LONGEST_NAME))
    texts = short_names(labels, MOST_CONDENSED * (RADIAL_NAMES_END - ring) / size)
    return RadialNames(float(ring), size, texts, short_names(labels, _BRIEF_NAME), float(place))
