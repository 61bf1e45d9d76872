"""One node's share of the loss at trial angles: the inner loop of the methods that move nodes.

It runs in float32, eight pairs at a time. Angles are 32-bit fractions of a turn, so that their
differences wrap for free and are as fine at 2 pi as at 0. It only chooses moves: every reported
loss comes from `loss.py`, in float64.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hypviz.geometry import TAU
from hypviz.model.pair import distance_of
from hypviz.runtime.arrays import Floats, Singles
from hypviz.runtime.jit import inlined, kernel, vector_kernel
from hypviz.runtime.vector_math import sin, softplus

TICKS_PER_RADIAN = 2**32 / TAU
_LANES = 16  # Lists are padded to a multiple of this: a scalar tail would cost more than the rest.

Ticks = NDArray[np.uint32]


class Field(NamedTuple):
    """Where all the nodes are."""

    ticks: Ticks
    grow: Singles  # e^r
    shrink: Singles  # e^-r


class Terms(NamedTuple):
    """The other nodes as one node sees them. Each adds crowding * ln(1 + e^-z) + linked * z."""

    ticks: Ticks
    radial: Singles  # u = radial + angular * sin^2(angle between / 2)
    angular: Singles
    crowding: Singles
    linked: Singles
    z: Singles  # Scratch space.


def field(r: Floats, theta: Floats) -> Field:
    ticks = (theta * TICKS_PER_RADIAN).astype(np.int64).astype(np.uint32)
    return Field(ticks, np.exp(r).astype(np.float32), np.exp(-r).astype(np.float32))


@inlined
def ticks_of(theta: float) -> Any:
    return np.uint32(np.int64(theta * TICKS_PER_RADIAN))


@kernel
def empty_terms(room: int) -> Terms:
    singles = np.empty((5, room + _LANES), np.float32)
    ticks = np.empty(room + _LANES, np.uint32)
    return Terms(ticks, singles[0], singles[1], singles[2], singles[3], singles[4])


@inlined
def set_term(terms: Terms, k: int, at: Field, i: Any, j: Any, crowding: Any, linked: Any) -> None:
    """Make node j, as node i sees it, the k-th term."""
    half = np.float32(0.5)
    gap = at.grow[i] - at.grow[j]
    terms.ticks[k] = at.ticks[j]
    terms.radial[k] = half * (gap * at.shrink[i]) * (gap * at.shrink[j])
    terms.angular[k] = half * (at.grow[i] - at.shrink[i]) * (at.grow[j] - at.shrink[j])
    terms.crowding[k], terms.linked[k] = crowding, linked


@inlined
def padded(terms: Terms, count: int) -> int:
    """Add weightless terms up to a whole number of vectors, and return the new count."""
    stop = (count + _LANES - 1) // _LANES * _LANES
    for k in range(count, stop):
        terms.ticks[k] = 0
        terms.radial[k] = terms.angular[k] = terms.crowding[k] = terms.linked[k] = 0
    return stop


@vector_kernel
def loss_at(terms: Terms, count: int, theta: float, R: float, T: float) -> float:
    """The sum of the first `count` terms with the node at angle `theta`."""
    ticks, cutoff, steepness = ticks_of(theta), np.float32(R), np.float32(min(0.5 / T, 1e20))
    half_angle_per_tick = np.float32(0.5 / TICKS_PER_RADIAN)
    z = terms.z
    for k in range(count):
        half_sine = sin(np.float32(np.int32(terms.ticks[k] - ticks)) * half_angle_per_tick)
        z[k] = terms.radial[k] + terms.angular[k] * half_sine * half_sine
    for k in range(count):
        z[k] = (distance_of(z[k]) - cutoff) * steepness
    total = np.float32(0)
    for k in range(count):
        total += terms.crowding[k] * softplus(-z[k]) + terms.linked[k] * z[k]
    return float(total)
