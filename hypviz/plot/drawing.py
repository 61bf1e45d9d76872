"""What the disk and the map share in a Matplotlib figure: the nodes, their marks and their names."""

from functools import cached_property
from itertools import pairwise
from typing import Any, ClassVar

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
from matplotlib.colors import to_rgb, to_rgba, to_rgba_array
from matplotlib.patches import Circle, Patch, Wedge

from hypviz.core.embedding import Embedding
from hypviz.plot.collapsed import collapsed_groups
from hypviz.plot.colours import GREY, INK, WARNING
from hypviz.plot.drawn_route import drawn_route
from hypviz.plot.fonts import measured_width
from hypviz.plot.names import NODE_NAME_WIDTH, short_names
from hypviz.plot.placement import Box, Candidate, Region, label_budget, place_labels
from hypviz.plot.rules import RULES
from hypviz.plot.scene import Scene
from hypviz.plot.stored_view import view_to_json
from hypviz.plot.view import HALF_SIDE, View
from hypviz.plot.weights import shows_weights
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.scores.strays import strays

MOST_VECTOR_SHAPES = 5000  # More links or nodes than this are stored as an image inside SVG and PDF.
LINK_WIDTH = 0.55  # points
PLAIN_TEXT: dict[str, Any] = {"va": "center", "parse_math": False}  # Else a name such as $x$ is a formula.
STRAY_RINGS = {"misplaced": (WARNING, "solid"), "spread": (INK, (0, (1.5, 1.2)))}
POINTS_AN_INCH = 72
_NAME_SIZE = 7  # points
_FAINT_NODE = 0.3  # opacity
_OUTLINED_ABOVE, _OUTLINE = 3.5, 0.4  # points. A smaller dot would be all outline.
SPLIT_DOT_OUTLINE = 0.6  # points
_STRAY_RING, _SELECTED_RING = 3.5, 4  # points wider than the dot
# A node's links have at most this opacity, and less as 1 / sqrt(their count).
_STRONGEST_PICKED, _PICKED_SCALE = 0.7, 4


class Drawing:
    """A layout on Matplotlib axes. A subclass sets `at` and `radii`, in disk radii, gives `link_curves`, and draws."""

    names_at_rest: ClassVar[int]
    at: Floats
    radii: Floats

    def __init__(self, axes: Axes, embedding: Embedding, view: View, inches: float) -> None:
        """`inches` is the side of the square that holds the whole disk."""
        self.half_sides = across, up = view.half_sides
        axes.set(xlim=(-across, across), ylim=(-up, up), aspect="equal")
        axes.set_axis_off()
        self.axes, self.embedding, self.view = axes, embedding, view
        self.points_per_radius = POINTS_AN_INCH * inches / (2 * HALF_SIDE)
        self.scene = Scene(embedding)
        self.colour, self.size = self.scene.chosen(view, embedding)
        self.shows_weights = shows_weights(embedding, view)
        self.link_widths = self.scene.drawn_links.widths if self.shows_weights else np.ones(len(self.scene.links))
        self.sent_shares = self.scene.sent_shares if self.shows_weights else None
        self.has_arrowheads = False
        self.collapsed = collapsed_groups(self.scene, embedding, view)
        self.paint = self.colour.paint.copy()
        self.paint[list(self.collapsed.names)] = self.collapsed.paints(self.colour)
        self.labels = self.collapsed.labels(self.scene.drawn_labels(view))
        drawn = view_to_json(view, self.scene.network.nodes)
        self.pinned, self.marked, self.route_ends = drawn["pinned"], drawn["marked"], drawn["route"]
        self.selected: int | None = drawn["selected"]
        self.route = drawn_route(self.scene, embedding, self.route_ends)
        self.is_tree_disk = self.scene.is_tree and view.style == "disk"  # A selection there dims nothing.
        self.lit = self._lit()
        self.lit[self.collapsed.drawn_as[self.lit]] = True
        self.named = np.zeros(len(self.labels), bool)

    def _lit(self) -> Flags:
        """The nodes that keep their colour: those of the route, or else the selected, marked or isolated ones."""
        nodes = np.arange(len(self.labels))
        if self.route:
            return np.isin(nodes, [*self.route_ends, *self.route.greedy.nodes, *self.route.shortest.nodes])
        if self.route_ends:
            return np.ones(len(nodes), bool)
        if self.selected is not None and not self.is_tree_disk:
            own_links = self.scene.links[(self.scene.links == self.selected).any(axis=1)]
            return np.isin(nodes, [self.selected, *own_links.ravel()])
        if self.marked:
            return np.isin(nodes, self.marked)
        if self.colour.codes is not None and (chosen := np.isin(self.colour.groups, self.view.isolated)).any():
            return np.r_[chosen, False][self.colour.codes]
        return np.ones(len(nodes), bool)

    @property
    def ringed(self) -> list[int]:
        """The selected node and the ends of the route."""
        return self.route_ends + ([] if self.selected is None else [self.selected])

    @property
    def picked(self) -> list[int]:
        """The nodes that the user has asked to see, which are named before any others."""
        on_route = self.route.greedy.nodes if self.route else []
        return list(dict.fromkeys([*self.ringed, *on_route, *self.pinned, *self.collapsed.names]))

    def link_curves(self, links: Ints) -> list[Floats]:
        """Return the points on the page along each of these links."""
        raise NotImplementedError

    def draw_own_arrowheads(self) -> None:
        """Draw the heads on the heavy links of the selected node, if there is one."""
        is_own = (self.scene.drawn_links.pointed[0] == self.selected).any(axis=1)
        self.draw_arrowheads(is_own, to_rgba_array([INK] * len(is_own)))

    def draw_arrowheads(self, is_shown: Flags, colours: Floats) -> None:
        """Draw a head half way along those of the scene's pointed links that are shown. Each has a row of `colours`."""
        links, widths = self.scene.drawn_links.pointed
        is_shown = is_shown & self.lit[links].all(axis=1) & np.not_equal(*self.collapsed.drawn_as[links].T)
        if not (self.shows_weights and is_shown.any()) or self.route:
            return
        sizes = (
            (RULES.link_head + widths[is_shown, None] * RULES.link_head_growth) * LINK_WIDTH / self.points_per_radius
        )
        heads = [arrowhead(curve, *size) for curve, size in zip(self.link_curves(links[is_shown]), sizes, strict=True)]
        shades = RULES.link_head_tint * colours[is_shown, :3] + (1 - RULES.link_head_tint) * np.array(to_rgb(INK))
        look: dict[str, Any] = {"edgecolors": "white", "linewidths": 0.3, "zorder": 2.75, "gid": "arrowheads"}
        self.axes.add_collection(PolyCollection(heads, facecolors=shades, **look))
        self.has_arrowheads = True

    def draw_route(self) -> None:
        """Draw the view's greedy route, if it has one, over a shortest path."""
        for path in (self.route.shortest, self.route.greedy) if self.route else ():
            if hops := list(pairwise(path.nodes)):
                curves = self.link_curves(np.array(hops))
                self.axes.add_collection(LineCollection(curves, zorder=2.8, gid=f"{path.name}-route", **path.look))

    @cached_property
    def strays(self) -> dict[str, Ints]:
        """The drawn nodes to mark, by the keys of STRAY_RINGS."""
        if not self.view.strays:
            return {}
        found = strays(self.embedding)
        return {kind: np.flatnonzero(np.isin(self.scene.rows, getattr(found, kind))) for kind in STRAY_RINGS}

    def draw_nodes(self) -> None:
        """Draw the dots, with the larger and the lit ones on top, and the rings that mark some."""
        colours = to_rgba_array(self.colour.palette)[self.paint]
        colours[~self.lit] = (*to_rgb(GREY), _FAINT_NODE)
        order = np.lexsort((self.radii, self.lit))
        x, y = self.at[order].T
        diameters = 2 * self.points_per_radius * self.radii[order]
        dots = self.axes.scatter(x, y, s=diameters**2, c=colours[order], edgecolors="white", zorder=3)
        dots.set(
            linewidth=np.where(diameters > _OUTLINED_ABOVE, _OUTLINE, 0), rasterized=len(order) > MOST_VECTOR_SHAPES
        )
        if self.sent_shares is not None:
            self._split_dots(order[self.lit[order]], colours, self.sent_shares)
        for kind, nodes in self.strays.items():
            colour, dashes = STRAY_RINGS[kind]
            self.draw_rings(nodes, _STRAY_RING, edgecolors=colour, linestyle=dashes, linewidth=0.8)
        if self.ringed:
            self.draw_rings(np.array(self.ringed), _SELECTED_RING, edgecolors=INK)

    def _split_dots(self, nodes: Ints, colours: Floats, sent_shares: Floats) -> None:
        """Draw these dots again as pies, with a pale slice for what each sends, from the top anticlockwise."""
        pies: list[Patch] = []
        for node in nodes[self.radii[nodes] > 0].tolist():
            colour, share = colours[node], 0 if node in self.collapsed.names else sent_shares[node]
            pale = RULES.sent_tint * colour + 1 - RULES.sent_tint
            centre, radius = self.at[node], self.radii[node] - SPLIT_DOT_OUTLINE / 2 / self.points_per_radius
            pies.append(Circle(centre, radius, facecolor=pale, edgecolor=colour, linewidth=SPLIT_DOT_OUTLINE))
            if share < 1:
                pies.append(Wedge(centre, radius, 90 + 360 * share, 450, facecolor=colour, linewidth=0))
        self.axes.add_collection(PatchCollection(pies, match_original=True, zorder=3, gid="sent-and-received"))

    def draw_rings(self, nodes: Ints, points_wider: float, **look: Any) -> None:
        """Ring these nodes, with a diameter that is so many points more than their dots'."""
        nodes = nodes[self.radii[nodes] > 0]
        diameters = 2 * self.points_per_radius * self.radii[nodes] + points_wider
        x, y = self.at[nodes].T
        self.axes.scatter(x, y, s=diameters**2, facecolors="none", zorder=3, **look)

    def draw_names(self, order: Ints, inner: float, outer: float, outwards: bool) -> None:
        """Name the largest dots, between two circles about the disk's centre. `order` has the hubs first."""
        view, size = self.view, _NAME_SIZE / self.points_per_radius
        shown, budget = self._nodes_to_name(self.scene.naming_order(view, self.size, order))
        texts = short_names(self.labels, NODE_NAME_WIDTH)
        candidates = [
            Candidate(node, self.at[node, 0], -self.at[node, 1], self.radii[node], size * measured_width(texts[node]))
            for node in shown
        ]
        across, up = self.half_sides
        region = Region(Box(-across, -up, across, up), view.pan_x, -view.pan_y, inner, outer)
        leaders = []
        for node, box, has_leader in place_labels(candidates, RULES.line_height * size, budget, region, outwards):
            self.named[node] = True
            self._draw_name(node, texts[node], box)
            if has_leader:
                leaders.append([self.at[node], np.clip(self.at[node], (box.left, -box.bottom), (box.right, -box.top))])
        self.axes.add_collection(LineCollection(leaders, colors=INK, linewidths=0.4, zorder=2.9))
        self.draw_rings(np.flatnonzero(self.named), 0, edgecolors=INK, linewidth=0.5)

    def _nodes_to_name(self, order: Ints) -> tuple[list[int], int]:
        """The candidates, the user's own first, and how many of them to name."""
        picked, order = self.picked, order[self.scene.has_name(self.view)[order]]
        at_rest = RULES.names_on_tree if self.is_tree_disk else self.names_at_rest
        others = label_budget(at_rest, self.view.zoom) if self.view.labels else 0
        misplaced = self.strays["misplaced"][: others // 2].tolist() if self.strays else []
        order = pd.unique(np.r_[np.array(picked + misplaced, int), order if others else order[:0]])
        is_in_sight = (self.radii[order] > 0) & (np.abs(self.at[order]) < self.half_sides).all(axis=1)
        order = order[is_in_sight & (self.lit[order] | np.isin(order, self.pinned))]
        budget = len(picked) + others
        return order[: RULES.tries_a_name * budget].tolist(), budget

    def _draw_name(self, node: int, text: str, box: Box) -> None:
        middle = (box.left + box.right) / 2, -(box.top + box.bottom) / 2
        plate = {"facecolor": "white", "alpha": 0.55, "linewidth": 0, "boxstyle": "round,pad=0.08"}
        # A hint of its node's colour tells whose name it is where groups meet.
        colour = _shade(self.colour.palette[self.paint[node]], RULES.node_name_tint)
        self.axes.text(*middle, text, ha="center", bbox=plate, zorder=5, color=colour, size=_NAME_SIZE, **PLAIN_TEXT)

    def draw_rim_name(self, text: str, at: Floats, direction: float, colour: str, **font: Any) -> None:
        """Write a group's name along a line in this direction, in radians, and never upside down."""
        rotation = np.degrees(direction) + (180 if np.cos(direction) < 0 else 0)
        shade = _shade(colour, RULES.group_name_tint)
        place: dict[str, Any] = {"rotation": rotation, "rotation_mode": "anchor", "ha": "center"}
        self.axes.text(at[0], at[1], text, color=shade, **PLAIN_TEXT | place | font)


def arrowhead(curve: Floats, length: float, half_width: float) -> Floats:
    """Return the corners of a triangle that points along a curve, half way. `js/drawing/arrowheads.js` agrees."""
    along = np.r_[0, np.cumsum(np.hypot(*np.diff(curve, axis=0).T))]
    base, tip = (
        np.array([np.interp((along[-1] + step) / 2, along, axis) for axis in curve.T]) for step in (-length, length)
    )
    across = (tip - base)[::-1] * [-1, 1] * half_width / (np.hypot(*(tip - base)) or 1)
    return np.array([tip, base + across, base - across])


def heavy_opacity(plain: Floats, widths: Floats) -> Floats:
    """Return the opacities of links with these widths, so that a heavy one stands out from many light ones."""
    return np.maximum(plain, np.minimum(plain * widths, RULES.heavy_link_opacity))


def picked_link_colour(count: int) -> tuple[float, float, float, float]:
    """Return the colour of a selected node's links, which is fainter the more there are."""
    return to_rgba(INK, min(_STRONGEST_PICKED, _PICKED_SCALE / np.sqrt(count or 1)))


def _shade(colour: str, share: float) -> tuple[float, ...]:
    return tuple(share * np.array(to_rgb(colour)) + (1 - share) * np.array(to_rgb(INK)))
