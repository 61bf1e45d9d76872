"""The outline of an arrow that runs beside a curve, for a flow that has a direction. Lengths are in disk radii."""

import numpy as np

from hypviz.runtime.arrays import Floats

BETWEEN_LANES = 0.004  # The gap between an arrow and the one that comes back.
_LEAST_MARGIN, _MARGIN_PER_WIDTH = 0.006, 0.17  # A head stands out from its shaft by this much on each side.
_LEAST_HEAD, _HEAD_PER_WIDTH = 0.02, 0.55  # Its length.
_SHORT_OF_THE_RING = 0.002  # The tip stops short of the ring, which the tail touches.
_SHAFT_POINTS = 28
_DIGITS = 4  # More would not show, and the browser is sent every point.


def head_margin(width: Floats) -> Floats:
    """Return how far the heads of arrows of these widths stand out on each side."""
    return _LEAST_MARGIN + _MARGIN_PER_WIDTH * width


def head_length(width: float) -> float:
    """Return the length of the head of an arrow of this width."""
    return _LEAST_HEAD + _HEAD_PER_WIDTH * width


def arrow_outline(curve: Floats, width: float, offset: float, ring: float) -> list[list[float]]:
    """Return the corners of an arrow whose middle lies `offset` to the right of a cubic Bézier curve, tip first.

    The curve must end a head's length or more inside the `ring`. From there the tail and the head run straight out to
    it, so that a head keeps its shape however tightly the shaft bends.
    """
    points, right = _along(curve, np.linspace(0, 1, _SHAFT_POINTS))
    middle, ends = points + offset * right, curve[[0, -1]]
    outwards = ends / np.hypot(*ends.T)[:, None]
    tail, tip = middle[[0, -1]] + outwards * (np.sqrt(max(ring**2 - offset**2, 0)) - np.hypot(*ends[0]))
    tip, neck = tip - _SHORT_OF_THE_RING * outwards[1], tip - head_length(width) * outwards[1]
    shaft, side = np.vstack([tail, middle, neck]), width / 2 * right[[0, *range(_SHAFT_POINTS), -1]]
    barb = (width / 2 + head_margin(np.array(width))) * right[-1]
    corners = np.vstack([tip, neck + barb, (shaft + side)[::-1], shaft - side, neck - barb])
    return list(np.round(corners, _DIGITS).tolist())


def _along(curve: Floats, t: Floats) -> tuple[Floats, Floats]:
    """Return the points of a cubic Bézier curve at `t`, and the unit vectors to its right there."""
    t, s = t[:, None], 1 - t[:, None]
    points = s**3 * curve[0] + 3 * s * s * t * curve[1] + 3 * s * t * t * curve[2] + t**3 * curve[3]
    steps = np.diff(curve, axis=0)
    dx, dy = (s * s * steps[0] + 2 * s * t * steps[1] + t * t * steps[2]).T
    return points, np.column_stack([dy, -dx]) / np.maximum(np.hypot(dx, dy), 1e-12)[:, None]
