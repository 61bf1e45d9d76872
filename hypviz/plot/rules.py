"""The choices of look that figures and the browser share. The browser is sent them with the scene, and has no copy."""

from typing import NamedTuple


class Rules(NamedTuple):
    """The opacities, sizes and limits with which a picture is drawn."""

    # Factors on the scene's link opacity: inside a group, between groups, and away from what is picked out.
    coloured_link: float = 1.3
    grey_link: float = 0.9
    faint_link: float = 0.25
    heavy_link_opacity: float = 0.6  # A link's opacity grows with its width, up to this.
    # An arrowhead on a link is this long and half this wide, in plain links' widths, and grows with the link's own.
    link_head: tuple[float, float] = (6.0, 2.0)
    link_head_growth: tuple[float, float] = (1.5, 0.9)
    link_head_tint: float = 0.7  # It has this much of its link's colour. The rest is ink, so that it shows on the link.
    sent_tint: float = 0.15  # The part of a dot for what it sends has this much of its colour. The rest is the paper's.
    node_growth: float = 0.35  # Nodes grow as this power of the zoom, so that zooming still parts them.
    most_half_side: float = 5.5  # disk radii. A figure follows the screen's shape up to five to one.
    shortest_path_opacity: float = 0.4

    # How many nodes are named before any zoom.
    names_on_disk: int = 14
    names_on_tree: int = 45
    names_on_map: int = 48
    names_growth: float = 1.5  # As this power of the zoom. The area on show falls, but what is left has more room.
    most_names: int = 250
    tries_a_name: int = 12  # Candidates for each name that is wanted.
    line_height: float = 1.25  # ems
    # How much of a colour its text has. The rest is ink, so that a pale one can be read.
    node_name_tint: float = 0.4
    group_name_tint: float = 0.65

    # A group is named on the disk's rim if this share of it lies in one arc,
    least_gathered: float = 0.45
    arc_slack: float = 1.2  # which is this many times its share of the circle,
    least_arc: float = 0.3  # and at least this many radians.
    most_rim_names: int = 80  # Of the largest groups.
    rim_nudges: tuple[float, ...] = (0, 0.3, -0.3, 0.6, -0.6)  # In half its width, where a name may go.
    upright_up_to: int = 2  # characters: on its side, 6 could be 9.

    tree_spread: float = 0.85  # A subtree is a thin ray until its angles are eased apart.

    flow_opacity: float = 0.55
    arrow_opacity: float = 0.85
    sector_opacity: float = 0.07
    flow_ring_width: float = 0.011  # disk radii
    subgroup_gap: float = 0.004  # radians, at each end


RULES = Rules()
