"""Groups that are drawn as one node, at their hub's place."""

from typing import NamedTuple

import numpy as np

from hypviz.embedding import Embedding
from hypviz.partition import degree_inside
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

    def radii(self, radii: Floats) -> Floats:
        """0 for a node that is hidden."""
        shown = np.where(self.drawn_as == np.arange(len(radii)), radii, 0)
        shown[list(self.names)] = DOT_RADIUS
        return shown


def collapsed_groups(scene: Scene, embedding: Embedding, view: View) -> Collapsed:
    """A group may be of any level. One that the atlas lacks, or that lies in a collapsed one, is passed over."""
    drawn_as, names = np.arange(len(scene.rows)), {}
    if view.collapsed:
        atlas, free = scene.groups_by(embedding, view, view.collapsed_by)[0], np.ones(len(scene.rows), bool)
        for level in range(atlas.levels):
            ids = atlas.membership(level)[scene.rows]
            inside = degree_inside(scene.network, ids)
            for group in np.intersect1d(ids[free], view.collapsed).tolist():
                members = np.flatnonzero(ids == group)
                hub, count = int(members[np.argmax(inside[members])]), f" ({len(members):,})"
                drawn_as[members], free[members] = hub, False
                names[hub] = short_names([atlas._names[group]], NODE_NAME_WIDTH - text_width(count))[0] + count
    return Collapsed(drawn_as, names)
