"""The flows in the middle of the map: one band for all the links between two groups, or an arrow each way."""

from typing import NamedTuple

import numpy as np

from hypviz.geometry import TAU, wrapped
from hypviz.groups.partition import FlowMatrix, Mixing
from hypviz.plot.link_widths import round_values
from hypviz.plot.map.arrows import BETWEEN_LANES, arrow_outline, head_length, head_margin
from hypviz.runtime.arrays import Floats, Ints

_FLOWS_PER_GROUP = 1.5  # The strongest are drawn, about this many for each group,
_FLOW_COUNTS = (12, 30)  # within these limits, and each group's own strongest too.
_WIDEST = 0.115  # of the radius of the flows' ring
_WIDEST_ARROWS = 0.16  # Likewise, for a pair of arrows, which share their room.
_THINNEST = 0.0025  # disk radii, which is just visible
_LEAST_RETURN = 0.5  # The lesser arrow of a pair is drawn if it is this share of the thinnest, or of the greater.
_BETWEEN = 0.005  # disk radii, between the ends of two flows
_LEAST_DEPTH = 0.2  # of the ring's radius: a flow between neighbours must not hide against the ring.
_LEAST_ARROW_DEPTH = 0.05  # An arrow's straight ends already keep it clear.
_TIGHTEST_TURN = 1.9  # An arrow's ends are at least this many of its widths apart, or it would be a blot.
_CROWDED_GROUPS = 0.2  # This share of the groups may have flows that overlap.
_ARC_FILLED = 0.75  # The others' flows fill at most this share of their arcs.
_NARROWED_ARROWS = 0.65  # The least share of their width that arrows keep.
_DEPTH_PER_WIDTH = 1.5  # A wide flow must bend further in, or its inner edge would fold.


class Way(NamedTuple):
    """What goes one way between two groups, or both ways if the network is undirected."""

    amount: float  # A number of links, or their weight.
    expected: float  # By chance.
    outline: list[list[float]]  # Of its arrow. It is empty if the network is undirected, or the arrow too thin to see.


class Flow(NamedTuple):
    """All that passes between two arcs. In a directed network, `first` is the one that sends more."""

    first: int
    second: int
    links: int
    ways: list[Way]  # From first to second and, in a directed network, back.
    width: float  # In disk radii: of the band, or of both arrows together.
    curve: list[list[float]]  # The four points of a cubic Bézier curve along its middle.


class Flows(NamedTuple):
    """The flows that a map draws, by the number of their links or by weight."""

    drawn: list[Flow]  # Weakest first, which is the order to paint them in.
    total: int
    key: list[tuple[float, float]]  # Round numbers of links, or round weights, with their widths.
    hides_returns: bool = False  # Whether any way back is too thin to draw.


def flows_between(counts: Mixing, matrix: FlowMatrix, starts: Floats, ends: Floats, radius: float) -> Flows:
    """Lay out the flows between the arcs, as wide as `matrix` has them, with their ends on a ring of this radius."""
    pairs, links, amounts = _linked_pairs(counts, matrix)
    if not (total := len(pairs)):
        return Flows([], 0, [])
    shown = _strongest(pairs[:, 0], pairs[:, 1], amounts.sum(axis=1), len(starts))
    pairs, links, amounts = pairs[shown], links[shown], amounts[shown]
    scale = _width_of_a_link(pairs, amounts.sum(axis=1), (ends - starts) * radius, radius, matrix.directed)
    is_seen = amounts * scale >= _LEAST_RETURN * np.minimum(amounts[:, :1] * scale, _THINNEST)
    lanes = np.where(is_seen, np.maximum(amounts * scale, _THINNEST), 0)
    widths = lanes.sum(axis=1) + BETWEEN_LANES * (is_seen.sum(axis=1) - 1)
    room = widths + _BETWEEN + (head_margin(lanes[:, 0]) if matrix.directed else 0)
    angles = _end_angles(pairs, room / radius, starts, ends)
    expected = np.column_stack([matrix.expected(*pairs.T), matrix.expected(*pairs.T[::-1])]).tolist()
    drawn = []
    for k, (first, second) in enumerate(pairs.tolist()):
        if matrix.directed:  # The curve leaves room for the heads.
            inner = radius - head_length(lanes[k, 0])
            apart = _kept_apart(angles[k], _TIGHTEST_TURN * widths[k] / inner, starts[pairs[k]], ends[pairs[k]])
            curve = _curve(apart, inner, widths[k], _LEAST_ARROW_DEPTH)
            outlines = _arrows(np.array(curve), lanes[k], widths[k], radius)
        else:
            curve, outlines = _curve(angles[k], radius, widths[k], _LEAST_DEPTH), [[]]
        ways = [Way(*way) for way in zip(amounts[k].tolist(), expected[k], outlines, strict=False)]
        drawn.append(Flow(first, second, int(links[k]), ways, float(widths[k]), curve))
    key = [(amount, max(amount * scale, _THINNEST)) for amount in _keyed_amounts(amounts)]
    return Flows(drawn, total, key, bool((amounts[~is_seen] > 0).any()))


def _linked_pairs(counts: Mixing, matrix: FlowMatrix) -> tuple[Ints, Ints, Floats]:
    """Return the pairs of arcs with a flow, their numbers of links, and their amounts each way, larger first."""
    pairs = np.column_stack(counts.between.coords)
    amounts = matrix.between(*pairs.T)[:, None]
    if matrix.directed:
        amounts = np.column_stack([amounts, matrix.between(*pairs.T[::-1])])
        is_reversed = amounts[:, 1:] > amounts[:, :1]
        pairs, amounts = np.where(is_reversed, pairs[:, ::-1], pairs), np.where(is_reversed, amounts[:, ::-1], amounts)
    has_flow = amounts[:, 0] > 0  # All its weights may be negative.
    return pairs[has_flow], counts.between.data[has_flow], amounts[has_flow]


def _arrows(curve: Floats, lanes: Floats, width: float, radius: float) -> list[list[list[float]]]:
    """Return the outlines of the arrows along a curve and back. Each keeps to its own right."""
    return [
        arrow_outline(points, lane, (width - lane) / 2, radius) if lane else []
        for points, lane in zip((curve, curve[::-1]), lanes.tolist(), strict=True)
    ]


def _keyed_amounts(amounts: Floats) -> list[float]:
    most, is_whole = float(amounts.max()), bool((amounts == np.rint(amounts)).all())
    return [most] if len(amounts) == 1 else round_values(most, steps_apart=2, least=1 if is_whole else 0)


def _strongest(first: Ints, second: Ints, links: Floats, group_count: int) -> Ints:
    order = np.argsort(-links, kind="stable")
    _, first_mentions = np.unique(np.column_stack([first, second])[order], return_index=True)
    count = min(int(np.clip(_FLOWS_PER_GROUP * group_count, *_FLOW_COUNTS)), len(order))
    return order[np.union1d(np.arange(count), first_mentions // 2)][::-1]


def _width_of_a_link(pairs: Ints, links: Floats, lengths: Floats, radius: float, directed: bool) -> float:
    """Choose a link's width so that most groups' flows fit side by side. A small group's many links may overlap."""
    totals = np.bincount(pairs.ravel(), np.repeat(links, 2), len(lengths))
    fitting = _ARC_FILLED * lengths[totals > 0] / totals[totals > 0]
    width = min(np.quantile(fitting, _CROWDED_GROUPS), (_WIDEST_ARROWS if directed else _WIDEST) * radius / links.max())
    # Arrows that overlap hide each other's heads, so they give up some width for the most crowded group.
    return float(np.clip(fitting.min(), _NARROWED_ARROWS * width, width) if directed else width)


def _end_angles(pairs: Ints, room: Floats, starts: Floats, ends: Floats) -> Floats:
    """Return the angles of the flows' ends. At each arc they follow their other ends' order, so they do not cross."""
    middles, angles = (starts + ends) / 2, np.zeros(pairs.shape)
    for arc in np.unique(pairs):
        flows, sides = np.nonzero(pairs == arc)
        order = np.argsort(-wrapped(middles[pairs[flows, 1 - sides]] - middles[arc]))
        flows, sides = flows[order], sides[order]
        offsets = np.cumsum(room[flows]) - room[flows] / 2 - room[flows].sum() / 2
        angles[flows, sides] = middles[arc] + offsets * min((ends[arc] - starts[arc]) / room[flows].sum(), 1)
    return angles


def _kept_apart(angles: Floats, least: float, starts: Floats, ends: Floats) -> Floats:
    """Move a flow's two ends at least this angle apart, as far as their arcs allow, so that it has room to turn."""
    turn = wrapped(angles[1] - angles[0] + np.pi) - np.pi
    return np.clip(angles + np.array([-1, 1]) * np.sign(turn) * max(least - abs(turn), 0) / 2, starts, ends)


def _curve(ends: Floats, radius: float, width: float, least_depth: float) -> list[list[float]]:
    """Return a flow's Bézier control points. It is nearly a geodesic, were the ring the rim of Poincaré's disk."""
    start, end = ends
    apart = min(abs((end - start + np.pi) % TAU - np.pi), np.pi - 1e-6)
    depth = max(
        4 / 3 * np.tan((np.pi - apart) / 4) * np.tan(apart / 2), least_depth + _DEPTH_PER_WIDTH * width / radius
    )
    radii, angles = radius * np.array([1, 1 - depth, 1 - depth, 1]), np.array([start, start, end, end])
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)]).tolist()
