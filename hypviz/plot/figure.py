"""The disk as a Matplotlib figure, for papers. It matches the view on screen and needs no browser."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb, to_rgba, to_rgba_array
from matplotlib.patches import Polygon

from hypviz.embedding import Embedding, loss_name, loss_text, rounds, routing_text
from hypviz.geometry import TAU, circle, geodesic
from hypviz.methods.table import METHODS, method_title
from hypviz.network import adjacency
from hypviz.plot.colours import ACCENT, GREY
from hypviz.plot.legend import INK, draw_legend
from hypviz.plot.lettering import node_labels, rim_names
from hypviz.plot.scene import MOST_LINKS, Scene
from hypviz.plot.shown_figure import ShownFigure
from hypviz.plot.view import Camera, View
from hypviz.runtime.arrays import Flags, Floats
from hypviz.runtime.words import shortened

_REACH = 1.1  # Half of the picture's width, in disk radii.
_PLANE = "#f5f7fb"
_GRID = {"edgecolor": "#d5dae4", "fill": False, "linewidth": 0.5}
_FONT = 8  # points
_UPRIGHT_UP_TO = 2  # characters: on its side, 6 could be 9.
_MOST_VECTOR_SHAPES = 5000  # More links or nodes than this are stored as an image inside SVG and PDF.
_PLAIN_TEXT: dict[str, Any] = {"va": "center", "parse_math": False}  # Else a name such as $x$ is a formula.
_PROJECTIONS = {"native": "Native disk", "poincare": "Poincaré disk", "klein": "Klein disk"}


def disk_figure(embedding: Embedding, view: View) -> ShownFigure:
    figure = ShownFigure(figsize=(8.6, 7.1), facecolor="white")
    axes = figure.add_axes((0.01, 0.35 / 7.1, 6.4 / 8.6, 6.4 / 7.1))
    disk = draw_disk(axes, embedding, view, 6.4)
    draw_legend(figure, disk.colour)
    figure.text(0.02, 0.965, _title(embedding), size=12, color=INK, parse_math=False)
    figure.text(0.02, 0.018, _caption(embedding, disk.scene, view), size=7.5, color="#5c6470", wrap=True)
    return figure


def draw_disk(axes: Axes, embedding: Embedding, view: View, inches: float) -> "_Disk":
    axes.set(xlim=(-_REACH, _REACH), ylim=(-_REACH, _REACH), aspect="equal")
    axes.set_axis_off()
    disk = _Disk(axes, embedding, view, inches)
    disk.draw()
    return disk


class _Disk:
    def __init__(self, axes: Axes, embedding: Embedding, view: View, inches: float) -> None:
        self.points_per_radius = 72 * inches / (2 * _REACH)
        self.letter = 0.58 * _FONT / self.points_per_radius, 1.3 * _FONT / self.points_per_radius  # Width and height.
        self.axes, self.view, self.R = axes, view, embedding.params.R
        self.scene = Scene(embedding)
        self.colour, self.size = self.scene.chosen(view, embedding)
        self.r, self.theta = embedding.r[self.scene.rows], embedding.theta[self.scene.rows]
        self.camera = Camera(view, self.r, self.theta)
        self.at = self.camera.page(self.camera.r, self.camera.theta)
        self.selected = view.selected if view.selected is not None and view.selected < len(self.r) else None
        self.lit = self._lit()

    def draw(self) -> None:
        plane = Polygon(self.camera.outline(), facecolor=_PLANE, edgecolor="#c9cfdb", linewidth=0.8)
        self.axes.add_patch(plane)
        if self.view.grid:
            self._draw_grid(plane)
        if self.selected is not None and self.R > 0:
            self._draw_reach(self.selected, plane)
        if self.view.links != "none":
            self._draw_links()
        self._draw_nodes()
        named = self._draw_group_names()
        if self.view.labels:
            self._draw_labels(named)

    def _lit(self) -> Flags:
        """The nodes that keep their colour."""
        lit = np.ones(len(self.r), bool)
        if self.selected is not None:
            start, neighbours = adjacency(self.scene.network)
            lit[:] = False
            lit[[self.selected, *neighbours[start[self.selected] : start[self.selected + 1]]]] = True
        elif self.colour.codes is not None and self.view.isolated:
            lit = np.r_[np.isin(self.colour.groups, self.view.isolated), False][self.colour.codes]
        return lit

    def _draw_curve(self, r: Floats, theta: Floats, plane: Polygon, **look: Any) -> None:
        curve = Polygon(self.camera.page(*self.camera.seen(r, theta)), closed=False, zorder=1, **look)
        self.axes.add_patch(curve)
        if self.view.zoom == 1 and self.view.projection != "half-plane":
            curve.set_clip_path(plane)

    def _draw_reach(self, node: int, plane: Polygon) -> None:
        """The circle of radius R, inside which a link is more likely than not."""
        shade = to_rgba(ACCENT, 0 if self.view.projection == "half-plane" else 0.08)
        around = circle(self.r[node], self.theta[node], self.R, 1440)
        self._draw_curve(*around, plane, edgecolor=ACCENT, facecolor=shade, linewidth=0.7, linestyle="--")

    def _draw_grid(self, plane: Polygon) -> None:
        reach, turn = self.r.max(), np.linspace(0, TAU, 1441)
        step = max(round(reach / 6), 1)
        for radius in np.arange(step, reach, step):
            self._draw_curve(np.full_like(turn, radius), turn, plane, **_GRID)
        for angle in np.arange(12) * TAU / 12:
            self._draw_curve(np.linspace(0, reach, 200), np.full(200, angle), plane, **_GRID)

    def _draw_links(self) -> None:
        links, paint = self.scene.links[:MOST_LINKS], self.colour.paint
        lit = self.lit[links].all(axis=1)
        if self.selected is not None:
            own = self.scene.links[(self.scene.links == self.selected).any(axis=1)]
            links, lit = np.r_[links, own], np.arange(len(links) + len(own)) >= len(links)
        first, second = links.T
        within = (paint[first] == paint[second]) & bool(self.colour.groups) & lit
        colours = to_rgba_array(self.colour.palette)[np.where(within, paint[first], -1)]
        colours += (1 - self.scene.link_strength) * (to_rgba_array(_PLANE) - colours)
        colours[:, 3] = self.scene.link_opacity * np.where(lit, np.where(within, 1.3, 0.9), 0.2)
        if self.selected is not None:
            colours[lit] = to_rgba(INK, min(0.7, 4 / np.sqrt(lit.sum() or 1)))
        lines = self.at[links]
        if self.view.links == "geodesic":
            r, theta = self.camera.r[:, None], self.camera.theta[:, None]
            s = np.linspace(0, 1, 97 if len(links) <= _MOST_VECTOR_SHAPES else 49)
            lines = self.camera.page(*geodesic(r[first], theta[first], r[second], theta[second], s))
        order = np.argsort(within + 2 * lit, kind="stable")
        drawn = LineCollection(list(lines[order]), colors=colours[order], linewidths=0.55, zorder=2)
        drawn.set_rasterized(len(links) > _MOST_VECTOR_SHAPES)
        self.axes.add_collection(drawn)

    def _draw_nodes(self) -> None:
        sizes = np.ones(len(self.r)) if self.size.values is None else self.size.sizes()
        self.radii = sizes * self.scene.node_radius * self.view.zoom**0.35
        colours = to_rgba_array(self.colour.palette)[self.colour.paint]
        colours[~self.lit] = (*to_rgb(GREY), 0.3)
        order = np.lexsort((sizes, self.lit))
        x, y = self.at[order].T
        diameters = 2 * self.points_per_radius * self.radii[order]
        dots = self.axes.scatter(x, y, s=diameters**2, c=colours[order], edgecolors="white", zorder=3)
        dots.set(linewidth=np.where(diameters > 3.5, 0.4, 0), rasterized=len(order) > _MOST_VECTOR_SHAPES)
        if self.selected is not None:
            ring = 2 * self.points_per_radius * self.radii[self.selected] + 4
            self.axes.scatter(
                self.at[self.selected, 0],
                self.at[self.selected, 1],
                s=ring**2,
                facecolors="none",
                edgecolors=INK,
                zorder=3,
            )

    def _draw_group_names(self) -> bool:
        view = self.view
        if not view.group_names or view.projection == "half-plane" or view.zoom > 1:
            return False
        names = list(rim_names(self.colour, self.camera.theta, self.letter[0]))
        for group, angle in names:
            name = shortened(self.colour.groups[group])
            self.axes.text(
                *(1.045 * np.cos(angle), 1.045 * np.sin(angle), name),
                rotation=0 if len(name) <= _UPRIGHT_UP_TO else np.degrees(angle) - (90 if np.sin(angle) >= 0 else 270),
                color=tuple(0.65 * np.array(to_rgb(self.colour.palette[group])) + 0.35 * np.array(to_rgb(INK))),
                ha="center",
                size=_FONT,
                **_PLAIN_TEXT,
            )
        return bool(names)

    def _draw_labels(self, groups_are_named: bool) -> None:
        calm = groups_are_named and self.lit.all()
        budget = 0 if calm else round(min(20 * self.view.zoom**1.5, 200))
        order = np.argsort(-self.scene.network.degree - 1e9 * (np.arange(len(self.r)) == self.selected), kind="stable")
        labels = self.scene.network.labels
        for node, leftward in node_labels(labels, order[self.lit[order]], self.at, budget, self.letter):
            x, y = self.at[node] + [(self.radii[node] + 0.008) * (-1 if leftward else 1), 0]
            self.axes.text(
                *(x, y, shortened(labels[node])),
                ha="right" if leftward else "left",
                bbox={"facecolor": "white", "alpha": 0.7, "linewidth": 0, "pad": 0.5},
                size=_FONT - 1,
                color=INK,
                **_PLAIN_TEXT,
            )


def _title(embedding: Embedding) -> str:
    return f"{shortened(embedding.network.name, 50)}: {method_title(embedding.method)}"


def _caption(embedding: Embedding, scene: Scene, view: View) -> str:
    """The scores, and every way in which the picture is not the plain truth."""
    last, whole = rounds(embedding)[-1], scene.whole
    parts = [
        _PROJECTIONS.get(view.projection, "Half-plane"),
        f"{len(whole):,} nodes, {len(whole.edges):,} links",
        f"{loss_name(embedding)} {loss_text(last.loss)}",
        f"GR {routing_text(last.routing)}",
    ]
    if embedding.method in METHODS and METHODS[embedding.method].caveat:
        parts[-1] += " (which this method optimises)"
    if len(scene.rows) < len(whole):
        parts.append(f"the {len(scene.rows):,} nodes of highest degree are drawn")
    if len(scene.links) > MOST_LINKS and view.links != "none":
        parts.append(f"{MOST_LINKS:,} links are drawn")
    if view.selected is not None and view.selected < len(scene.rows) and embedding.params.R > 0:
        parts.append(f"dashed: within R = {embedding.params.R:.1f} of the ringed node")
    if view.spread:
        parts.append(f"angles spread by {view.spread:.0%} for display")
    if view.shrink < 1:
        parts.append(f"radii drawn at {view.shrink:.0%}, so distances are not to scale")
    return " · ".join(parts)
