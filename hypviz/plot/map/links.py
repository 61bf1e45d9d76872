"""The curves of single links on the map. There are too many to send, so `js/drawing/map_curves.js` has them too."""

import numpy as np

from hypviz.geometry import wrapped
from hypviz.runtime.arrays import Floats

_DIP = 0.45  # How far a link bends inwards, for each radian that it spans,
_CLEARANCE = 0.012  # and how near it may come to the flows' ring.
_CROSSING_PULL = 0.85  # How far a link across the whole map bends towards the centre.


def inner_curves(radii: Floats, angles: Floats, flow_ring: float, points: int) -> Floats:
    """Return the curves of links inside groups, which keep clear of the flows. A row has two ends' radii or angles.

    Each is a cubic Bézier curve in polar coordinates, which leaves its ends inwards, as a geodesic does.
    """
    (r1, r2), (start, end) = radii.T[..., None], angles.T[..., None]
    lowest, t = np.minimum(r1, r2), np.linspace(0, 1, points)
    room = np.maximum(lowest - flow_ring - _CLEARANCE, 1e-9)
    control = lowest - room * np.tanh(_DIP * np.abs(end - start) / room)
    radius = (1 - t) ** 3 * r1 + 3 * t * (1 - t) * control + t**3 * r2
    angle = start + (end - start) * t * t * (3 - 2 * t)
    return np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)


def crossing_curves(radii: Floats, angles: Floats, points: int) -> Floats:
    """Return the curves of links between groups, which cross the middle as cubic Bézier curves."""
    ends = radii[..., None] * np.stack([np.cos(angles), np.sin(angles)], axis=-1)
    apart = np.abs(wrapped(np.diff(angles) + np.pi) - np.pi)[..., None]
    pull, t = 1 - _CROSSING_PULL * np.sqrt(apart / np.pi), np.linspace(0, 1, points)[:, None]
    first, second = ends[:, :1], ends[:, 1:]
    return (1 - t) ** 2 * (1 - t + 3 * t * pull) * first + t**2 * (t + 3 * (1 - t) * pull) * second
