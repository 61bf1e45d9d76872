"""The map's rings, as radii in disk radii, and its type, which is sized for a laptop's window."""

from typing import NamedTuple

PIXEL = 1 / 280  # In a window of 1366 by 768, the disk's radius is a little more than 280 pixels.

ARC_NAME_SIZE = 11.5 * PIXEL
RADIAL_NAME_SIZES = (9 * PIXEL, 12 * PIXEL)
LINE_HEIGHT = 1.1  # ems
MOST_CONDENSED = 1.22  # A name on the rim is shortened only if it is wider than its room by more than this.

MOST_RADIAL_NAMES = 130
RADIAL_UP_TO_ZOOM = 2  # Closer than this, names on their ring would be far from their nodes, or out of sight.
MOST_ARCS = 80  # Even their numbers would not fit round the rim if there were more.


class Rings(NamedTuple):
    """The radii of the map's rings, from the centre outwards."""

    flows: float  # 0 if there is only one group. Its links then cross the middle.
    nodes: tuple[float, float]
    names_end: float  # No node's name goes beyond this.
    subgroups: tuple[float, float]
    arcs: tuple[float, float]
    arc_names: float  # The middle of their innermost line.
    name_lines: int  # How many lines there is room for.


def rings(flows: float, nodes: tuple[float, float], rim: float, name_lines: int) -> Rings:
    """Size the rings. Beyond the nodes' names come the subgroups, the arcs and the arcs' names, at fixed widths."""
    subgroups, arcs = (rim - 0.02, rim - 0.011), (rim - 0.007, rim + 0.012)
    return Rings(flows, nodes, rim - 0.026, subgroups, arcs, rim + 0.043, name_lines)


# Where nodes are too many for all to be named, the rim gives up some room for a second line of the arcs' names.
CROWDED = rings(0.4, (0.445, 0.922), rim=0.962, name_lines=2)
# The arrows of a directed, weighted network need a wider middle, which so many nodes can spare.
WIDE_FLOWS, MOST_BESIDE_WIDE_FLOWS = rings(0.48, (0.535, 0.922), rim=0.962, name_lines=2), 500
RADIAL_NAMES_END = rings(0, (0, 0), rim=1, name_lines=1).names_end
