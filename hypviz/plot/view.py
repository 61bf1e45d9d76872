"""How a layout is looked at. It changes no score and no stored coordinate.

`js/camera.js` draws the same view in the browser, and the two exchange it as JSON.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from hypviz.geometry import PROJECTIONS, TAU, project, recentre, wrapped
from hypviz.plot.rules import RULES
from hypviz.runtime.arrays import Floats
from hypviz.runtime.errors import InputError, number, one_of, whole_number
from hypviz.runtime.words import described

STYLES = ("disk", "map")
LINK_STYLES = ("geodesic", "straight", "none")
RIM_MARGIN = 1.04  # The native disk's radius, over that of its outermost node.
HALF_SIDE = 1.1  # Of the square that holds the whole disk and the names round it, in disk radii.
_HALF_PLANE_UNIT, _HALF_PLANE_FLOOR = 0.4, -0.75
_SPANS = {
    "spread": (0, 1),
    "radius_scale": (0.01, 1),
    "centre_r": (0, 100),
    "centre_theta": (-100, 100),
    "rotation": (-100, 100),
    "zoom": (1, 1000),
    "pan_x": (-1000, 1000),
    "pan_y": (-1000, 1000),
    "half_width": (HALF_SIDE, RULES.most_half_side),
    "half_height": (HALF_SIDE, RULES.most_half_side),
}

_OUTLINE_POINTS = 721
_OFF_THE_PAGE = 9  # disk radii


@dataclass(frozen=True)
class View:
    colour: str | None = None  # A channel's key. None is the scene's default.
    size: str | None = None  # None is the degree.
    projection: str = "native"
    links: str = "geodesic"
    grid: bool = False
    labels: bool = True
    group_names: bool = True
    spread: float = 0.0  # How far the angles are eased towards equal spacing.
    radius_scale: float = 1.0  # Pulls nodes in from the rim. The native view needs none.
    centre_r: float = 0.0
    centre_theta: float = 0.0
    rotation: float = 0.0
    zoom: float = 1.0
    pan_x: float = 0.0  # In disk radii.
    pan_y: float = 0.0
    isolated: tuple[str, ...] = ()  # Groups.
    selected: int | None = None  # A position among the drawn nodes.
    style: str = "disk"  # The map has no projection, viewpoint, grid or spread.
    names: str | None = None  # The attribute that names the nodes. None is their labels.
    level: int | None = None  # Of the atlas, for the community colour and the map's arcs. None is its default.
    arcs: str | None = None  # The attribute that gives the map its arcs. None is the atlas.
    strays: bool = False  # Whether to mark the nodes that sit far from their links.
    title: str = ""  # Of a figure, in place of the network's name and the method.
    pinned: tuple[int, ...] = ()  # Drawn nodes that are always named.
    collapsed: tuple[int, ...] = ()  # The ids of the groups that are drawn as one node,
    collapsed_by: str | None = None  # and the attribute that they are of. None is the atlas.
    weighted: bool = False  # Whether links and flows are as wide as their weights, if there are any.
    route: tuple[int, ...] = ()  # The drawn nodes at which a greedy route starts and ends, as far as they are chosen.
    marked: tuple[int, ...] = ()  # Drawn nodes that were gathered, as by the lasso.
    half_width: float = HALF_SIDE  # Of the picture on the screen, in disk radii.
    half_height: float = HALF_SIDE

    def __post_init__(self) -> None:
        one_of("projection", self.projection, PROJECTIONS)
        one_of("style", self.style, STYLES)
        one_of("links", self.links, LINK_STYLES)
        for name, (least, most) in _SPANS.items():
            object.__setattr__(self, name, number(name, getattr(self, name), least=least, most=most))
        for name in ("grid", "labels", "group_names", "strays", "weighted"):
            object.__setattr__(self, name, bool(getattr(self, name)))
        for name in ("colour", "size", "names", "arcs", "collapsed_by"):
            if not isinstance(getattr(self, name), str | None):
                raise InputError(f"{name} must be the name of an attribute, not {described(getattr(self, name))}.")
        if not isinstance(self.isolated, list | tuple):
            raise InputError("isolated must be a list of group names.")
        object.__setattr__(self, "isolated", tuple(map(str, self.isolated)))
        if not isinstance(self.title, str):
            raise InputError(f"title must be text, not {described(self.title)}.")
        for name in ("pinned", "collapsed", "route", "marked"):
            if not isinstance(values := getattr(self, name), list | tuple):
                raise InputError(f"{name} must be a list.")
            object.__setattr__(self, name, tuple(whole_number(name, value, 0) for value in values))
        if len(self.route) > 2:
            raise InputError("route must be a list of at most two nodes: its start and its destination.")
        for name in ("selected", "level"):
            if getattr(self, name) is not None:
                object.__setattr__(self, name, whole_number(name, getattr(self, name), 0))

    @property
    def shrink(self) -> float:
        return 1.0 if self.projection == "native" else self.radius_scale

    @property
    def half_sides(self) -> tuple[float, float]:
        """Half a figure's width and height, in disk radii: the screen's if that cuts the plane, or a square's."""
        is_cut = self.zoom > 1 or (self.style == "disk" and self.projection == "half-plane")
        return (self.half_width, self.half_height) if is_cut else (HALF_SIDE, HALF_SIDE)


def view_from_json(record: Mapping[str, Any]) -> View:
    return View(**{field.name: record[field.name] for field in fields(View) if field.name in record})


class Camera:
    """Takes a layout's coordinates to the page, where the disk has radius 1 before any zoom."""

    def __init__(self, view: View, r: Floats, theta: Floats) -> None:
        self.view = view
        self.r, self.theta = self._about_viewpoint(r, theta)
        self.extent = RIM_MARGIN * max(float(self.r.max()), 0.5)
        order = np.argsort(self.theta, kind="stable")
        self._angles = self.theta[order]
        pull = np.arange(len(r)) * TAU / len(r) - self._angles
        self._easing = view.spread * (pull - pull.mean())
        self.theta[order] += self._easing

    def seen(self, r: Floats, theta: Floats) -> tuple[Floats, Floats]:
        """Any points about the viewpoint, as `r` and `theta` hold the nodes."""
        r, theta = self._about_viewpoint(r, theta)
        return r, theta + np.interp(theta, self._angles, self._easing, period=TAU)

    def _about_viewpoint(self, r: Floats, theta: Floats) -> tuple[Floats, Floats]:
        view = self.view
        r, theta = recentre(r * view.shrink, theta, view.centre_r * view.shrink, view.centre_theta)
        return r, wrapped(theta + view.rotation)

    def page(self, r: Floats, theta: Floats) -> Floats:
        """Seen coordinates as (x, y) along a new last axis."""
        view = self.view
        x, y = project(r, theta, view.projection)
        if view.projection == "native":
            x, y = x / self.extent, y / self.extent
        elif view.projection == "half-plane":
            x, y = x * _HALF_PLANE_UNIT, y * _HALF_PLANE_UNIT + _HALF_PLANE_FLOOR
        return np.stack([view.zoom * x + view.pan_x, view.zoom * y + view.pan_y], axis=-1)

    def outline(self) -> Floats:
        """The edge of the plane on the page."""
        view, turn = self.view, np.linspace(0, TAU, _OUTLINE_POINTS)
        edge = np.column_stack([np.cos(turn), np.sin(turn)])
        if view.projection == "half-plane":
            far = _OFF_THE_PAGE
            edge = np.array([[-far, _HALF_PLANE_FLOOR], [far, _HALF_PLANE_FLOOR], [far, far], [-far, far]])
        return view.zoom * edge + [view.pan_x, view.pan_y]
