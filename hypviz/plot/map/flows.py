"""The flows in the middle of the map: one band for all the links between two groups."""

from typing import NamedTuple

import numpy as np

from hypviz.geometry import TAU, wrapped
from hypviz.groups.partition import Mixing
from hypviz.plot.link_widths import round_values
from hypviz.runtime.arrays import Floats, Ints

_FLOWS_PER_GROUP = 1.5  # The strongest are drawn, about this many for each group,
_FLOW_COUNTS = (12, 30)  # within these limits, and each group's own strongest too.
_WIDEST = 0.115  # of the radius of the flows' ring
_THINNEST = 0.0025  # disk radii, which is just visible
_BETWEEN = 0.005  # disk radii, between the ends of two flows
_LEAST_DEPTH = 0.2  # of the ring's radius: a flow between neighbours must not hide against the ring.
_CROWDED_GROUPS = 0.2  # This share of the groups may have flows that overlap.
_ARC_FILLED = 0.75  # The others' flows fill at most this share of their arcs.
_DEPTH_PER_WIDTH = 1.5  # A wide flow must bend further in, or its inner edge would fold.


class Flow(NamedTuple):
    first: int  # Arcs.
    second: int
    links: int
    expected: float
    weight: float | None  # The links' total size, if that gave the width.
    width: float  # In disk radii.
    curve: list[list[float]]  # The four points of a cubic Bézier curve.


class Flows(NamedTuple):
    drawn: list[Flow]  # Weakest first, which is the order to paint them in.
    total: int
    key: list[tuple[float, float]]  # Round numbers of links, or round weights, with their widths.


def flows_between(
    counts: Mixing, all_links: int, starts: Floats, ends: Floats, radius: float, weights: Floats | None = None
) -> Flows:
    """Lay out the flows for `counts`, which is by arc. They end side by side on a ring of this radius.

    They are as wide as their numbers of links, or as `weights`, which are in the order of `counts.between`.
    """
    between = counts.between
    if not between.nnz:
        return Flows([], 0, [])
    strengths = between.data if weights is None else np.maximum(weights, np.finfo(np.float32).tiny)
    shown = _strongest(between.row, between.col, strengths, len(starts))
    pairs, strengths = np.column_stack([between.row, between.col])[shown], strengths[shown]
    scale = _width_of_a_link(pairs, strengths, (ends - starts) * radius, radius)
    widths = np.maximum(strengths * scale, _THINNEST)
    angles = _end_angles(pairs, (widths + _BETWEEN) / radius, starts, ends)
    expected = counts.degree[pairs].prod(axis=1) / (2 * all_links)
    totals = [None] * len(shown) if weights is None else strengths.tolist()
    rows = zip(pairs.tolist(), between.data[shown].tolist(), expected.tolist(), totals, widths.tolist(), strict=True)
    drawn = [
        Flow(a, b, count, chance, total, width, _curve(at[0], at[1], radius, width))
        for ((a, b), count, chance, total, width), at in zip(rows, angles, strict=True)
    ]
    most = float(strengths.max())
    keyed = [most] if len(shown) == 1 else round_values(most, steps_apart=2, least=1 if weights is None else 0)
    return Flows(drawn, between.nnz, [(value, max(value * scale, _THINNEST)) for value in keyed])


def _strongest(first: Ints, second: Ints, links: Floats, group_count: int) -> Ints:
    order = np.argsort(-links, kind="stable")
    _, first_mentions = np.unique(np.column_stack([first, second])[order], return_index=True)
    count = min(int(np.clip(_FLOWS_PER_GROUP * group_count, *_FLOW_COUNTS)), len(order))
    return order[np.union1d(np.arange(count), first_mentions // 2)][::-1]


def _width_of_a_link(pairs: Ints, links: Floats, lengths: Floats, radius: float) -> float:
    """Choose a link's width so that most groups' flows fit side by side. A small group's many links may overlap."""
    totals = np.bincount(pairs.ravel(), np.repeat(links, 2), len(lengths))
    fitting = np.quantile(lengths[totals > 0] / totals[totals > 0], _CROWDED_GROUPS)
    return float(min(_ARC_FILLED * fitting, _WIDEST * radius / links.max()))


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


def _curve(start: float, end: float, radius: float, width: float) -> list[list[float]]:
    """Return a flow's Bézier control points. It is nearly a geodesic, were the ring the rim of Poincaré's disk."""
    apart = min(abs((end - start + np.pi) % TAU - np.pi), np.pi - 1e-6)
    depth = max(
        4 / 3 * np.tan((np.pi - apart) / 4) * np.tan(apart / 2), _LEAST_DEPTH + _DEPTH_PER_WIDTH * width / radius
    )
    radii, angles = radius * np.array([1, 1 - depth, 1 - depth, 1]), np.array([start, start, end, end])
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles)]).tolist()
