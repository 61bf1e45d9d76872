"""The disk on Matplotlib axes. It matches the view on screen and needs no browser."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba, to_rgba_array
from matplotlib.patches import Polygon

from hypviz.core.embedding import Embedding
from hypviz.geometry import TAU, circle, geodesic
from hypviz.plot.colours import ACCENT, PLANE
from hypviz.plot.drawing import LINK_WIDTH, MOST_VECTOR_SHAPES, Drawing, heavy_opacity, picked_link_colour
from hypviz.plot.fonts import measured_width
from hypviz.plot.lettering import naming_order, rim_names
from hypviz.plot.names import GROUP_NAME_WIDTH, short_names
from hypviz.plot.rules import RULES
from hypviz.plot.scene import MOST_STROKES
from hypviz.plot.trees import outwards_from_the_middle
from hypviz.plot.view import Camera, View
from hypviz.runtime.arrays import Floats, Ints

_GRID = {"edgecolor": "#d5dae4", "fill": False, "linewidth": 0.5}
_GROUP_NAME_SIZE = 8  # points
_GROUP_NAME_RING = 1.045
_NAMES_END = 1.01  # Nodes' names stay inside this, if the groups' are on the rim.
_GROUP_NAME_GAP = 0.7  # ems
_REACH_OPACITY = 0.08
_GRID_RINGS, _GRID_RAYS = 6, 12
# Points along each curve. Near the rim a hyperbolic circle bends sharply.
_CIRCLE_POINTS, _RAY_POINTS, _LINK_POINTS, _RASTER_LINK_POINTS = 1440, 200, 97, 49


class DiskDrawing(Drawing):
    """The layout to scale, in one of the models of the plane."""

    names_at_rest = RULES.names_on_disk

    def __init__(self, axes: Axes, embedding: Embedding, view: View, inches: float) -> None:
        super().__init__(axes, embedding, view, inches)
        rows = self.scene.rows[self.collapsed.drawn_as]
        self.r, self.theta, self.R = embedding.r[rows], embedding.theta[rows], embedding.params.R
        self.camera = Camera(view, self.r, self.theta)
        self.at = self.camera.page(self.camera.r, self.camera.theta)
        self.radii = self.collapsed.radii(self.size.sizes() * self.scene.node_radius) * view.zoom**RULES.node_growth

    def draw(self) -> None:
        """Draw the plane, the links, the nodes and their names."""
        plane = Polygon(self.camera.outline(), facecolor=PLANE, edgecolor="#c9cfdb", linewidth=0.8)
        self.axes.add_patch(plane)
        if self.view.grid:
            self._draw_grid(plane)
        if self.selected is not None and self.R > 0:
            self._draw_reach(self.selected, plane)
        if self.view.links != "none":
            self._draw_links()
        self.draw_route()
        self.draw_nodes()
        rim_is_taken = self._draw_group_names()
        if self.is_tree_disk:
            order = outwards_from_the_middle(self.scene.network, self.camera.r)
        else:
            order = naming_order(self.scene.whole.degree[self.scene.rows], self.colour)
        self.draw_names(order, 0, _NAMES_END if rim_is_taken else np.inf, outwards=False)

    def _draw_curve(self, r: Floats, theta: Floats, plane: Polygon, **look: Any) -> None:
        curve = Polygon(self.camera.page(*self.camera.seen(r, theta)), closed=False, zorder=1, **look)
        self.axes.add_patch(curve)
        if self.view.zoom == 1 and self.view.projection != "half-plane":
            curve.set_clip_path(plane)

    def _draw_reach(self, node: int, plane: Polygon) -> None:
        """The circle of radius R, inside which a link is more likely than not."""
        shade = to_rgba(ACCENT, 0 if self.view.projection == "half-plane" else _REACH_OPACITY)
        around = circle(self.r[node], self.theta[node], self.R, _CIRCLE_POINTS)
        self._draw_curve(*around, plane, edgecolor=ACCENT, facecolor=shade, linewidth=0.7, linestyle="--")

    def _draw_grid(self, plane: Polygon) -> None:
        reach, turn = self.r.max(), np.linspace(0, TAU, _CIRCLE_POINTS + 1)
        step = max(round(reach / _GRID_RINGS), 1)
        for radius in np.arange(step, reach, step):
            self._draw_curve(np.full_like(turn, radius), turn, plane, **_GRID)
        for angle in np.arange(_GRID_RAYS) * TAU / _GRID_RAYS:
            self._draw_curve(np.linspace(0, reach, _RAY_POINTS), np.full(_RAY_POINTS, angle), plane, **_GRID)

    def _draw_links(self) -> None:
        links, paint = self.scene.links[:MOST_STROKES], self.colour.paint
        lit = self.lit[links].all(axis=1) & (self.route is None)
        all_widths = LINK_WIDTH * self.link_widths
        widths = all_widths[:MOST_STROKES]
        if self.selected is not None and not self.is_tree_disk:
            is_own = (self.scene.links == self.selected).any(axis=1)
            own, widths = self.scene.links[is_own], np.r_[widths, all_widths[is_own]]
            links, lit = np.r_[links, own], np.arange(len(links) + len(own)) >= len(links)
        first, second = links.T
        within = (paint[first] == paint[second]) & bool(self.colour.groups) & lit
        colours = to_rgba_array(self.colour.palette)[np.where(within, paint[first], -1)]
        colours += (1 - self.scene.link_strength) * (to_rgba_array(PLANE) - colours)
        strength = np.where(lit, np.where(within, RULES.coloured_link, RULES.grey_link), RULES.faint_link)
        colours[:, 3] = heavy_opacity(self.scene.link_opacity * strength, np.where(lit, widths / LINK_WIDTH, 1))
        if self.selected is not None and not self.is_tree_disk:
            colours[lit] = picked_link_colour(int(lit.sum()))
        order = np.argsort(within + 2 * lit, kind="stable")
        drawn = LineCollection(
            self.link_curves(links[order]), colors=colours[order], linewidths=widths[order], zorder=2
        )
        drawn.set_rasterized(len(links) > MOST_VECTOR_SHAPES)
        self.axes.add_collection(drawn)
        self.draw_own_arrowheads()  # Other links run too close together to tell whose a head is.

    def link_curves(self, links: Ints) -> list[Floats]:
        """Return the points on the page along each link's geodesic, or its two ends if links are straight."""
        if self.view.links == "straight" or (self.is_tree_disk and self.view.spread):
            return list(self.at[links])
        (first, second), r, theta = links.T, self.camera.r[:, None], self.camera.theta[:, None]
        s = np.linspace(0, 1, _LINK_POINTS if len(links) <= MOST_VECTOR_SHAPES else _RASTER_LINK_POINTS)
        return list(self.camera.page(*geodesic(r[first], theta[first], r[second], theta[second], s)))

    def _draw_group_names(self) -> bool:
        view, colour = self.view, self.colour
        if not view.group_names or view.projection == "half-plane" or view.zoom > 1:
            return False
        texts = short_names(colour.groups[: len(colour.palette)], GROUP_NAME_WIDTH)
        em = _GROUP_NAME_SIZE / self.points_per_radius
        names = list(
            rim_names(colour, self.camera.theta, lambda group: em * (measured_width(texts[group]) + _GROUP_NAME_GAP))
        )
        for group, angle in names:
            at, text = _GROUP_NAME_RING * np.array([np.cos(angle), np.sin(angle)]), texts[group]
            direction = 0 if len(text) <= RULES.upright_up_to else angle - np.pi / 2
            self.draw_rim_name(text, at, direction, colour.palette[group], size=_GROUP_NAME_SIZE)
        return bool(names)
