"""One node's share of the loss at trial angles: the inner loop of the methods that move nodes.

It runs in float32, eight pairs at a time. Angles are 32-bit fractions of a turn, so that their
differences wrap for free and are as fine at 2 pi as at 0. It only chooses moves: every reported
loss comes from `loss.py`, in float64.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hypviz.geometry import TAU
from hypviz.model.bands import Bands, StandIns, gather
from hypviz.model.pair import distance_of
from hypviz.network import Adjacency
from hypviz.runtime.arrays import Floats, Singles
from hypviz.runtime.jit import inlined
from hypviz.runtime.vector_math import sin, softplus

TICKS_PER_RADIAN = 2**32 / TAU
_LANES = 16  # Lists are padded to a multiple of this: a scalar tail would cost more than the rest.

Ticks = NDArray[np.uint32]
Radius = tuple[Any, Any]  # e^r and e^-r


class Field(NamedTuple):
    """Where all the nodes are."""

    ticks: Ticks
    grow: Singles  # e^r
    shrink: Singles  # e^-r


class World(NamedTuple):
    """Everything that a moving node's loss depends on."""

    field: Field
    links: Adjacency
    bands: Bands
    exact: bool  # Whether it sees every other node, or stand-ins drawn from the bands.


class Terms(NamedTuple):
    """The other nodes as one node sees them. Each adds crowding * ln(1 + e^-z) + linked * z."""

    ticks: Ticks
    radial: Singles  # u = radial + angular * sin^2(angle between / 2)
    angular: Singles
    crowding: Singles
    linked: Singles
    later: Singles  # Added to the cutoff R, for `hypermap`.
    z: Singles  # Scratch space.


def field(r: Floats, theta: Floats) -> Field:
    ticks = (theta * TICKS_PER_RADIAN).astype(np.int64).astype(np.uint32)
    return Field(ticks, np.exp(r).astype(np.float32), np.exp(-r).astype(np.float32))


@inlined
def ticks_of(theta: float) -> Any:
    return np.uint32(np.int64(theta * TICKS_PER_RADIAN))


@inlined
def empty_terms(room: int) -> Terms:
    singles = np.zeros((6, room + _LANES), np.float32)
    ticks = np.empty(room + _LANES, np.uint32)
    return Terms(ticks, singles[0], singles[1], singles[2], singles[3], singles[4], singles[5])


@inlined
def set_term(terms: Terms, k: int, own: Radius, other: Radius, ticks: Any, crowding: Any, linked: Any) -> None:
    half, gap = np.float32(0.5), own[0] - other[0]
    terms.ticks[k] = ticks
    terms.radial[k] = half * (gap * own[1]) * (gap * other[1])
    terms.angular[k] = half * (own[0] - own[1]) * (other[0] - other[1])
    terms.crowding[k], terms.linked[k] = crowding, linked


@inlined
def radius_of(at: Field, node: Any) -> Radius:
    return at.grow[node], at.shrink[node]


@inlined
def radius_at(r: float) -> Radius:
    return np.float32(np.exp(r)), np.float32(np.exp(-r))


@inlined
def choose_others(others: StandIns, world: World, node: int, theta: float, key: int) -> int:
    """The stand-ins for a node at this angle, counted. An exact world needs none."""
    degree = world.links.start[node + 1] - world.links.start[node]
    return 0 if world.exact else gather(world.bands, theta, np.int64(degree), key, others)


@inlined
def list_terms(terms: Terms, others: StandIns, chosen: int, world: World, node: int, own: Radius) -> int:
    """All of a node's terms, counted. `chosen` is from `choose_others`."""
    at = world.field
    if world.exact:
        chosen = len(at.ticks)
        for j in range(chosen):
            set_term(terms, j, own, radius_of(at, j), at.ticks[j], 1, 0)
        terms.crowding[node] = 0
    else:
        for k in range(chosen):
            other = np.uint32(others.node[k])
            weight = others.weight[k] if other != node else np.float32(0)
            set_term(terms, k, own, radius_of(at, other), at.ticks[other], weight, 0)
    return list_links(terms, chosen, world, node, own, np.float32(0))


@inlined
def list_links(terms: Terms, count: int, world: World, node: int, own: Radius, crowding: Any) -> int:
    """Add a node's links after `count` terms. Alone, with a crowding of 1, they bound its loss from below."""
    at, links = world.field, world.links
    for link in range(links.start[node], links.start[node + 1]):
        other = np.uint32(links.neighbours[link])
        set_term(terms, count, own, radius_of(at, other), at.ticks[other], crowding, 1)
        count += 1
    return padded(terms, count)


@inlined
def padded(terms: Terms, count: int) -> int:
    """Add weightless terms up to a whole number of vectors, and return the new count."""
    stop = (count + _LANES - 1) // _LANES * _LANES
    for k in range(count, stop):
        terms.ticks[k] = 0
        terms.radial[k] = terms.angular[k] = terms.crowding[k] = terms.linked[k] = 0
    return stop


@inlined
def loss_at(terms: Terms, count: int, theta: float, R: float, T: float) -> float:
    """The sum of the first `count` terms with the node at angle `theta`."""
    ticks, cutoff, steepness = ticks_of(theta), np.float32(R), np.float32(min(0.5 / T, 1e20))
    half_angle_per_tick = np.float32(0.5 / TICKS_PER_RADIAN)
    z = terms.z
    for k in range(count):
        half_sine = sin(np.float32(np.int32(terms.ticks[k] - ticks)) * half_angle_per_tick)
        z[k] = terms.radial[k] + terms.angular[k] * half_sine * half_sine
    for k in range(count):
        z[k] = (distance_of(z[k]) - cutoff - terms.later[k]) * steepness
    total = np.float32(0)
    for k in range(count):
        total += terms.crowding[k] * softplus(-z[k]) + terms.linked[k] * z[k]
    return float(total)
