"""The map on Matplotlib axes. `js/drawing/map_paint.js` paints the same geometry in the browser."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba, to_rgba_array
from matplotlib.patches import PathPatch, Polygon, Wedge
from matplotlib.path import Path

from hypviz.core.embedding import Embedding
from hypviz.plot.colours import GREY, INK
from hypviz.plot.drawing import LINK_WIDTH, MOST_VECTOR_SHAPES, PLAIN_TEXT, Drawing, heavy_opacity, picked_link_colour
from hypviz.plot.fonts import measured_width
from hypviz.plot.map.geometry import arc_paints, map_geometry
from hypviz.plot.map.links import crossing_curves, inner_curves
from hypviz.plot.map.measures import ARC_NAME_SIZE, LINE_HEIGHT, RADIAL_UP_TO_ZOOM
from hypviz.plot.map.nodes import RadialNames
from hypviz.plot.rules import RULES
from hypviz.plot.scene import MOST_STROKES
from hypviz.plot.view import View
from hypviz.runtime.arrays import Floats, Ints

FLOW_COLOUR = "#66738c"
_CURVE_POINTS = 41
_ROOM_USED = 0.97  # Small type is drawn a little wider than it measures.
_PLAIN_SCALE, _BOLD_SCALE = 0.86, 0.8  # Matplotlib's font is wider than those that the map leaves room for.


class MapDrawing(Drawing):
    """The layout redrawn for reading, with an arc for each group and the flows between them in the middle."""

    names_at_rest = RULES.names_on_map

    def __init__(self, axes: Axes, embedding: Embedding, view: View, inches: float) -> None:
        super().__init__(axes, embedding, view, inches)
        self.map = map_geometry(self.scene, embedding, view)
        self.nodes, self.rings = self.map.nodes, self.map.nodes.rings
        self.flows = (self.shows_weights and self.map.weighted_flows) or self.map.flows
        self.arc_colours = [self.colour.palette[paint] for paint in arc_paints(self.map, self.colour)]
        self.at = self._page(_cartesian(self.nodes.radius, self.nodes.angle))
        radii = np.minimum(self.size.sizes(), self.nodes.largest_dot) * self.nodes.dot_radius
        self.radii = self.collapsed.radii(radii) * view.zoom**RULES.node_growth

    def draw(self) -> None:
        """Draw the arcs, the flows, the links inside groups, the nodes and all the names."""
        self._draw_arcs()
        if self.view.links != "none":
            (self._draw_arrows if self.scene.whole.directed else self._draw_flows)()
            self._draw_inner_links()
            self._draw_link_heads()
        if self.selected is not None:
            self._draw_own_links(self.selected)
        self.draw_route()
        self.draw_nodes()
        if self.view.group_names:
            self._draw_arc_names()
        if self.view.labels and self.nodes.radial_names and self.view.zoom <= RADIAL_UP_TO_ZOOM:
            self._draw_radial_names(self.nodes.radial_names)
        else:
            inner, outer = self.view.zoom * np.array([self.rings.flows + RULES.flow_ring_width, self.rings.names_end])
            self.draw_names(self.map.naming_order, inner, outer, outwards=True)

    def _page(self, points: Floats) -> Floats:
        view = self.view
        cos, sin = np.cos(view.rotation), np.sin(view.rotation)
        return view.zoom * np.asarray(points) @ np.array([[cos, sin], [-sin, cos]]) + [view.pan_x, view.pan_y]

    def _draw_band(self, ring: tuple[float, float], start: float, end: float, colour: str, opacity: float = 1) -> None:
        view = self.view
        span = np.degrees([start + view.rotation, end + view.rotation])
        band = Wedge((view.pan_x, view.pan_y), view.zoom * ring[1], *span, width=view.zoom * (ring[1] - ring[0]))
        band.set(facecolor=colour, alpha=opacity, linewidth=0, zorder=0.5 if opacity < 1 else 2.5)
        self.axes.add_patch(band)

    def _draw_arcs(self) -> None:
        flow_ring = self.rings.flows
        for arc, colour in zip(self.map.arcs, self.arc_colours, strict=True):
            self._draw_band((flow_ring, self.rings.arcs[0]), arc.start, arc.end, colour, RULES.sector_opacity)
            self._draw_band(self.rings.arcs, arc.start, arc.end, colour)
            if flow_ring:
                self._draw_band((flow_ring, flow_ring + RULES.flow_ring_width), arc.start, arc.end, colour)
        for part in self.map.subgroups:
            gap = min(RULES.subgroup_gap, (part.end - part.start) / 4)
            self._draw_band(self.rings.subgroups, part.start + gap, part.end - gap, self.arc_colours[part.arc], 0.5)

    def _draw_flows(self) -> None:
        opacity = RULES.flow_opacity if self.lit.all() else RULES.flow_opacity / 3
        for flow in self.flows.drawn:
            path = Path(self._page(np.array(flow.curve)), [Path.MOVETO, *[Path.CURVE4] * 3])
            width = flow.width * self.view.zoom * self.points_per_radius
            look = {"edgecolor": FLOW_COLOUR, "alpha": opacity, "linewidth": width, "capstyle": "butt"}
            self.axes.add_patch(PathPatch(path, fill=False, zorder=1, **look))

    def _draw_arrows(self) -> None:
        """Draw each way of a directed network's flows as an arrow, in the colour of the arc that sends."""
        opacity = RULES.arrow_opacity if self.lit.all() else RULES.flow_opacity / 3
        for flow in self.flows.drawn:
            for way, sender in zip(flow.ways, (flow.first, flow.second), strict=True):
                if way.outline:
                    corners, colour = self._page(np.array(way.outline)), to_rgba(self.arc_colours[sender], opacity)
                    # A white edge parts arrows that cross, also when they are printed in grey.
                    self.axes.add_patch(Polygon(corners, fill=False, edgecolor="white", linewidth=0.7, zorder=1))
                    self.axes.add_patch(Polygon(corners, facecolor=colour, linewidth=0, zorder=1))

    def _draw_link_heads(self) -> None:
        sender, receiver = self.map.arc_of[self.scene.drawn_links.pointed[0]].T
        if self.selected is None:
            self.draw_arrowheads(sender == receiver, to_rgba_array(self.arc_colours)[sender])

    def _curves(self, links: Ints, inside: bool) -> list[Floats]:
        radii, angles = self.nodes.radius[links], self.nodes.angle[links]
        if inside and self.rings.flows:
            return list(self._page(inner_curves(radii, angles, self.rings.flows, _CURVE_POINTS)))
        return list(self._page(crossing_curves(radii, angles, _CURVE_POINTS)))

    def link_curves(self, links: Ints) -> list[Floats]:
        """Return the points on the page along each link. One between two groups crosses the middle."""
        inside = np.equal(*self.map.arc_of[links].T)
        curves = {kind: iter(self._curves(links[inside == kind], kind)) for kind in (True, False)}
        return [next(curves[kind]) for kind in inside.tolist()]

    def _draw_inner_links(self) -> None:
        arc_of, links = self.map.arc_of, self.scene.links
        inside = np.flatnonzero(arc_of[links[:, 0]] == arc_of[links[:, 1]])[:MOST_STROKES]
        links, widths = links[inside], LINK_WIDTH * self.link_widths[inside]
        lit = self.lit[links].all(axis=1) & (self.selected is None and self.route is None)
        colours = to_rgba_array(self.arc_colours)[arc_of[links[:, 0]]]
        colours[~lit] = to_rgba(GREY)
        colours[:, :3] += (1 - self.scene.link_strength) * (1 - colours[:, :3])
        opacity = self.scene.link_opacity * np.where(lit, RULES.coloured_link, RULES.faint_link)
        colours[:, 3] = heavy_opacity(opacity, np.where(lit, widths / LINK_WIDTH, 1))
        drawn = LineCollection(self._curves(links, True), colors=colours, linewidths=widths, zorder=2)
        drawn.set_rasterized(len(links) > MOST_VECTOR_SHAPES)
        self.axes.add_collection(drawn)

    def _draw_own_links(self, node: int) -> None:
        is_own = (self.scene.links == node).any(axis=1)
        curves, widths = self.link_curves(self.scene.links[is_own]), LINK_WIDTH * self.link_widths[is_own]
        shade = picked_link_colour(len(curves))
        self.axes.add_collection(LineCollection(curves, colors=shade, linewidths=widths, zorder=2.7))
        self.draw_own_arrowheads()

    def _draw_arc_names(self) -> None:
        for arc, colour in zip(self.map.arcs, self.arc_colours, strict=True):
            label, zoom = arc.label, self.view.zoom
            width = max(measured_width(line, "bold") for line in label.lines)
            size = _fitting_size(_BOLD_SCALE * ARC_NAME_SIZE, width, label.width)
            ring = self.rings.arc_names + (len(label.lines) - 1) * LINE_HEIGHT * size / 2 / zoom
            angle = label.angle + self.view.rotation
            if label.upright:  # Its corner, and not its foot, is then towards the arc.
                ring += size * (width * abs(np.cos(angle)) + abs(np.sin(angle)) - 1) / 2 / zoom
            elif label.radial:
                ring += size * (width - 1) / 2 / zoom
            at = self._page(_cartesian(ring, label.angle))
            direction = 0 if label.upright else angle if label.radial else angle - np.pi / 2
            if zoom == 1 or (np.abs(at) + size * (width + 2) / 2 < self.half_sides).all():
                font = {"size": size * self.points_per_radius, "weight": "bold", "linespacing": 1.0}
                self.draw_rim_name("\n".join(label.lines), at, direction, colour, **font)

    def _draw_radial_names(self, names: RadialNames) -> None:
        room, angles = self.view.zoom * (self.rings.names_end - names.ring), self.nodes.angle
        size = _PLAIN_SCALE * names.size * self.view.zoom**RULES.node_growth
        starts, ends = (self._page(_cartesian(radius, angles)) for radius in (names.ring, self.rings.names_end))
        is_in_sight = (np.maximum(np.abs(starts), np.abs(ends)) + size < self.half_sides).all(axis=1) & (self.radii > 0)
        self.named = is_in_sight & (self.scene.has_name(self.view) | np.isin(np.arange(len(angles)), self.picked))
        for node in np.flatnonzero(self.named):
            angle = angles[node] + self.view.rotation
            leftward, is_bold = np.cos(angle) < 0, node in self.pinned or node in self.collapsed.names
            self.axes.text(
                starts[node, 0],
                starts[node, 1],
                names.texts[node],
                rotation=np.degrees(angle) + (180 if leftward else 0),
                rotation_mode="anchor",
                ha="right" if leftward else "left",
                size=_fitting_size(size, measured_width(names.texts[node], "bold" if is_bold else "normal"), room)
                * self.points_per_radius,
                weight="bold" if is_bold else "normal",
                color=INK if self.lit[node] else GREY,
                **PLAIN_TEXT,
            )


def _fitting_size(size: float, ems: float, room: float) -> float:
    """Return a font size at which a name fits its room. The browser condenses it instead, which Matplotlib cannot."""
    return min(size, _ROOM_USED * room / ems) if ems and room else size


def _cartesian(radius: Floats | float, angle: Floats | float) -> Floats:
    return np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)
