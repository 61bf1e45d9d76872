"""How a layout is looked at. It changes no score and no stored coordinate.

Each of its options is declared here, and nowhere else. The browser draws the same view: see `stored_view.py`.
"""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial

import numpy as np

from hypviz.core.options import (
    AsText,
    Choice,
    ListOf,
    NodeKey,
    Number,
    Scope,
    Switch,
    Text,
    WholeNumber,
    check_options,
    option,
    options_of,
)
from hypviz.geometry import PROJECTIONS, TAU, project, recentre, wrapped
from hypviz.plot.rules import RULES
from hypviz.runtime.arrays import Floats

RIM_MARGIN = 1.04  # The native disk's radius, over that of its outermost node.
HALF_SIDE = 1.1  # Of the square that holds the whole disk and the names round it, in disk radii.
_HALF_PLANE_UNIT, _HALF_PLANE_FLOOR = 0.4, -0.75
_OUTLINE_POINTS = 721
_OFF_THE_PAGE = 9  # disk radii

_STYLES = Choice({"disk": "Disk", "map": "Map"})
_PROJECTIONS = Choice({name: name for name in PROJECTIONS})
_LINK_STYLES = Choice({"geodesic": "geodesic", "straight": "straight", "none": "hidden"})
_ANGLE, _PAN = Number(least=-100, most=100), Number(least=-1000, most=1000)
_HALF_SIDE = Number(least=HALF_SIDE, most=RULES.most_half_side)

_attribute = partial(option, None, Text("the name of an attribute"), metavar="ATTRIBUTE")
_habit = partial(option, scope=Scope.PUBLIC | Scope.HABIT)
_stored = partial(option, scope=Scope.NOWHERE)  # These are set by pointing at the picture.
_NOT_IN_LINKS = Scope.PYTHON | Scope.COMMAND


@dataclass(frozen=True)
class View:
    """All that decides how one layout is drawn. A switch with a label is a checkbox in the picture's More menu."""

    colour: str | None = _attribute("or community, degree, loss or none", other_flags=("--color",))
    size: str | None = _attribute("or strength, sent, received, degree, loss or none", _NOT_IN_LINKS)
    projection: str = _habit("native", _PROJECTIONS, "the model of the plane")
    links: str = _habit("geodesic", _LINK_STYLES, "how links are drawn")
    grid: bool = option(
        False,
        Switch(),
        "draw circles and rays",
        Scope.PYTHON | Scope.HABIT,
        label="Grid of circles and rays",
        only_in="disk",
    )
    strays: bool = option(
        False,
        Switch(),
        "mark the nodes that sit far from their links",
        _NOT_IN_LINKS,
        label="Mark nodes far from their links",
    )
    group_names: bool = option(True, Switch(), "name the groups", Scope.PYTHON, label="Group names on the rim")
    labels: bool = option(True, Switch(), "name the nodes", Scope.PYTHON, label="Node names, more as you zoom")
    spread: float = option(0.0, Number(least=0, most=1), "from 0 to 1: ease the angles apart, for display")
    radius_scale: float = _habit(1.0, Number(least=0.01, most=1), "pull nodes in from the rim", metavar="SCALE")
    rotation: float = option(0.0, _ANGLE, "turn the picture, in radians", Scope.PYTHON)
    style: str = _habit("disk", _STYLES, "the true disk, or a map for reading")
    arcs: str | None = _attribute("gather the map's nodes by this, not by the groups found")
    names: str | None = _attribute("what to call the nodes (default: their labels)")
    level: int | None = option(None, WholeNumber(), "of the groups that are found: 0 is the coarsest")
    weighted: bool | None = option(
        None, Switch(), "draw links and flows as wide as their weights (default: if the layout is to use them)"
    )
    title: str = option("", Text(), "of a figure", _NOT_IN_LINKS)

    centre_r: float = _stored(0.0, Number(least=0, most=100), "the viewpoint's radius")
    centre_theta: float = _stored(0.0, _ANGLE, "the viewpoint's angle")
    zoom: float = _stored(1.0, Number(least=1, most=1000), "the magnification")
    pan_x: float = _stored(0.0, _PAN, "how far the picture is moved to the right, in disk radii")
    pan_y: float = _stored(0.0, _PAN, "how far it is moved up")
    half_width: float = _stored(HALF_SIDE, _HALF_SIDE, "of the picture on the screen, in disk radii")
    half_height: float = _stored(HALF_SIDE, _HALF_SIDE, "of the picture on the screen, in disk radii")
    isolated: tuple[str, ...] = _stored((), ListOf(AsText()), "the names of the groups that alone keep their colour")
    collapsed: tuple[int, ...] = _stored((), ListOf(WholeNumber()), "the ids of the groups that are drawn as one node")
    collapsed_by: str | None = _attribute("what those groups are of, if not of the atlas", Scope.NOWHERE)
    selected: Hashable | None = _stored(None, NodeKey(), "the node that is shown with its neighbours")
    marked: tuple[Hashable, ...] = _stored((), ListOf(NodeKey()), "the nodes that were gathered, as by the lasso")
    route: tuple[Hashable, ...] = _stored((), ListOf(NodeKey(), 2), "a greedy route's ends, as far as they are chosen")
    pinned: tuple[Hashable, ...] = _stored((), ListOf(NodeKey()), "the nodes that are always named")

    def __post_init__(self) -> None:
        check_options(self)

    @property
    def shrink(self) -> float:
        """The factor by which radii are drawn smaller than they are. The native view needs none."""
        return 1.0 if self.projection == "native" else self.radius_scale

    @property
    def half_sides(self) -> tuple[float, float]:
        """Half a figure's width and height, in disk radii: the screen's if that cuts the plane, or a square's."""
        is_cut = self.zoom > 1 or (self.style == "disk" and self.projection == "half-plane")
        return (self.half_width, self.half_height) if is_cut else (HALF_SIDE, HALF_SIDE)


VIEW_OPTIONS = options_of(View)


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
