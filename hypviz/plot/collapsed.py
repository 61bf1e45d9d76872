"""Groups that are drawn as one node, at the place of a hub among their members."""

from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.groups.atlas import hierarchy_of
from hypviz.groups.partition import degree_inside
from hypviz.plot.channels import Channel
from hypviz.plot.names import NODE_NAME_WIDTH, short_names, text_width
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.runtime.arrays import Floats, Ints

DOT_RADIUS = 0.021  # disk radii


class Collapsed(NamedTuple):
    drawn_as: Ints  # For each drawn node: itself, or the hub of its collapsed group.
    names: dict[int, str]  # For each such hub.

    @property
    def visible(self) -> Ints:
        return np.flatnonzero(self.drawn_as == np.arange(len(self.drawn_as)))

    def labels(self, labels: list[str]) -> list[str]:
        return [self.names.get(node, label) for node, label in enumerate(labels)]

    def paints(self, colour: Channel) -> list[int]:
        """For each group in `names`, the place in the palette of the colour that most members have, or of grey."""
        group_at = np.full(len(self.drawn_as), len(self.names))
        group_at[list(self.names)] = np.arange(len(self.names))
        return colour.dominant_paints(group_at[self.drawn_as], len(self.names)) if self.names else []

    def radii(self, radii: Floats) -> Floats:
        """0 for a node that is hidden."""
        shown = np.where(self.drawn_as == np.arange(len(radii)), radii, 0)
        shown[list(self.names)] = DOT_RADIUS
        return shown


def collapsed_groups(scene: Scene, embedding: Embedding, view: View) -> Collapsed:
    """A group may be of any level. One that the atlas lacks, or that lies in a collapsed one, is passed over.

    The map's arcs may be of another grouping, so a group's hub is taken from the arc that has most of its members.
    """
    drawn_as, names = np.arange(len(scene.rows)), {}
    if view.collapsed:
        atlas, free = scene.groups_by(embedding, view, view.collapsed_by)[0], np.ones(len(scene.rows), bool)
        arcs, arc_level = scene.groups_by(embedding, view, view.arcs)
        arc_of = arcs.membership(arc_level)[scene.rows]
        group_names = hierarchy_of(atlas).names
        for level in range(atlas.levels):
            ids = atlas.membership(level)[scene.rows]
            inside = degree_inside(scene.network, ids)
            for group in np.intersect1d(ids[free], view.collapsed).tolist():
                members = np.flatnonzero(ids == group)
                typical = members[arc_of[members] == np.bincount(arc_of[members]).argmax()]
                hub, count = int(typical[np.argmax(inside[typical])]), f" ({len(members):,})"
                drawn_as[members], free[members] = hub, False
                names[hub] = short_names([group_names[group]], NODE_NAME_WIDTH - text_width(count))[0] + count
    return Collapsed(drawn_as, names)
