"""The timeline's lengths, in points, and its look. The origin is at the top left, and y runs down."""

from typing import NamedTuple

NODE_SIZE, GROUP_SIZE, PERIOD_SIZE = 7.5, 8.5, 8.5  # of type
LINE_HEIGHT = 1.33  # ems. A browser rounds the height of small type up to nearly this.
NAME_LINE = LINE_HEIGHT * NODE_SIZE
GAP = LINE_HEIGHT * GROUP_SIZE + 1  # Between ribbons. A group's name fits in it.
PAD = 3.5  # Between a text and what it names.
AXIS = 2 * LINE_HEIGHT * PERIOD_SIZE + PAD  # For the periods' labels, above the ribbons and again below.


class Look(NamedTuple):
    """The choices of look that the figure and the browser share."""

    ribbon_opacity: float = 0.27
    band_opacity: float = 0.36
    absent_band_opacity: float = 0.14  # For nodes that were away in between.
    line_width: float = 1.0
    unnamed_line_width: float = 0.4
    dot_radius: float = 1.6
    cap_width: float = 2.2
    renaming_width: float = 0.8
    # How much of a group's colour a text has. The rest is ink, so that a pale one can be read.
    node_tint: float = 0.35
    group_tint: float = 0.6


LOOK = Look()
