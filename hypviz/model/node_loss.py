"""One node's share of the loss at trial positions: the inner loop of the methods that move nodes.

    loss of node i = sum over all j of ln(1 + e^-z_ij) + sum over its neighbours j of a_ij z_ij

Here z = (x - R) / 2T, and a is the link's fraction, which is 1 unless weights are used.

It runs in float32, many pairs at a time. Angles are held as ticks, 32-bit fractions of a turn, so that their
differences wrap for free and are as fine at 2 pi as at 0. It only chooses moves: every reported loss comes from
`loss.py`, in float64.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hypviz.core.network import Adjacency
from hypviz.geometry import TAU
from hypviz.model.bands import Bands, Sample, draw_sample, empty_sample
from hypviz.model.pair import distance_of
from hypviz.runtime.arrays import Floats, Singles
from hypviz.runtime.jit import allocating, inlined
from hypviz.runtime.vector_math import sin, softplus

TICKS_PER_RADIAN = 2**32 / TAU
_LANES = 16  # Lists are padded to a multiple of this: a scalar tail would cost more than the rest.
_STEEPEST = 1e20  # 1 / 2T is held below this, so that z fits in a float32.

Ticks = NDArray[np.uint32]
Radius = tuple[Any, Any]  # e^r and e^-r
# Where each node is. Samples reach all over the network, and one record is one cache miss where three arrays are three.
PLACE = np.dtype([("ticks", np.uint32), ("exp_r", np.float32), ("exp_minus_r", np.float32)], align=True)
Places = NDArray[Any]


class LossContext(NamedTuple):
    """Everything that a moving node's loss depends on."""

    places: Places
    links: Adjacency
    fractions: Singles  # Beside `links.neighbours`. It is empty if they are all 1.
    bands: Bands
    exact: bool  # Whether it sees every other node, or a sample drawn from the bands.
    most_terms: int  # No node has more than this.


class Terms(NamedTuple):
    """The other nodes as one node sees them. Each adds pair_weight * ln(1 + e^-z) + link_weight * z."""

    ticks: Ticks
    exp_r: Singles
    exp_minus_r: Singles
    pair_weight: Singles
    link_weight: Singles
    radial: Singles  # cosh x - 1 = radial + angular * sin^2(angle between / 2)
    angular: Singles
    own_cutoff: Singles  # Added to R. In `hypermap` each pair has a cutoff of its own.
    z: Singles  # Scratch space.


def places_of(r: Floats, theta: Floats) -> Places:
    places = np.empty(len(r), PLACE)
    places["ticks"], places["exp_r"], places["exp_minus_r"] = all_ticks(theta), np.exp(r), np.exp(-r)
    return places


def all_ticks(theta: Floats) -> Ticks:
    return (theta * TICKS_PER_RADIAN).astype(np.int64).astype(np.uint32)


def loss_context(places: Places, links: Adjacency, fractions: Singles, bands: Bands, exact: bool) -> LossContext:
    most_others = len(places) if exact else bands.most_sampled
    return LossContext(places, links, fractions, bands, exact, most_others + int(np.diff(links.start).max()))


@allocating
def scratch_for(context: LossContext) -> tuple[Terms, Sample]:
    return empty_terms(context.most_terms), empty_sample(context.bands.most_sampled)


@allocating
def empty_terms(room: int) -> Terms:
    rows = np.zeros((8, room + _LANES), np.float32)
    return Terms(
        np.zeros(room + _LANES, np.uint32), rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], rows[6], rows[7]
    )


@inlined
def ticks_of(theta: float) -> Any:
    """An angle as a 32-bit whole number, which wraps round as the circle does."""
    return np.uint32(np.int64(theta * TICKS_PER_RADIAN))


@inlined
def radius_of(places: Places, node: Any) -> Radius:
    return places[node]["exp_r"], places[node]["exp_minus_r"]


@inlined
def exponentials_of(r: float) -> Radius:
    """Return e^r and e^-r, which is how the kernels hold a radius."""
    return np.float32(np.exp(r)), np.float32(np.exp(-r))


@inlined
def fill_terms(
    terms: Terms, sample: Sample, context: LossContext, node: int, theta: float, own: Radius, key: int
) -> int:
    """Write into `terms` the loss terms of a node at about this angle, and count them. `key` seeds the sample."""
    places = context.places
    if context.exact:
        count = len(places)
        for other in range(count):
            _set_other(terms, other, places, other)
        for other in range(count):
            terms.pair_weight[other], terms.link_weight[other] = other != node, 0
    else:
        degree = context.links.start[node + 1] - context.links.start[node]
        count = draw_sample(context.bands, theta, np.int64(degree), key, sample)
        for k in range(count):
            _set_other(terms, k, places, np.uint32(sample.node[k]))
        for k in range(count):
            terms.pair_weight[k] = sample.weight[k] if sample.node[k] != node else np.float32(0)
            terms.link_weight[k] = 0
    return _with_links(terms, count, context, node, own, np.float32(0))


@inlined
def fill_link_terms(terms: Terms, context: LossContext, node: int, own: Radius) -> int:
    """Write and count only the terms of a node's links. None is negative, so they bound its loss from below."""
    return _with_links(terms, 0, context, node, own, np.float32(1))


@inlined
def _with_links(terms: Terms, count: int, context: LossContext, node: int, own: Radius, pair_weight: Any) -> int:
    links, fractions = context.links, context.fractions
    for link in range(links.start[node], links.start[node + 1]):
        k = np.uint64(count)
        _set_other(terms, k, context.places, np.uint32(links.neighbours[link]))
        terms.pair_weight[k] = pair_weight
        terms.link_weight[k] = fractions[np.uint32(link)] if len(fractions) else np.float32(1)
        count += 1
    count = padded(terms, count)
    set_own_radius(terms, count, own)
    return count


@inlined
def _set_other(terms: Terms, k: Any, places: Places, other: Any) -> None:
    terms.ticks[k] = places[other]["ticks"]
    terms.exp_r[k], terms.exp_minus_r[k] = radius_of(places, other)


@inlined
def set_own_radius(terms: Terms, count: int, own: Radius) -> None:
    for k in range(count):
        set_radii(terms, k, own, (terms.exp_r[k], terms.exp_minus_r[k]))


@inlined
def set_radii(terms: Terms, k: int, own: Radius, other: Radius) -> None:
    """Set term k's factors: radial = 2 sinh^2((r1 - r2) / 2), and angular = 2 sinh r1 sinh r2."""
    half, gap = np.float32(0.5), own[0] - other[0]
    terms.radial[k] = half * (gap * own[1]) * (gap * other[1])
    terms.angular[k] = half * (own[0] - own[1]) * (other[0] - other[1])


@inlined
def padded(terms: Terms, count: int) -> int:
    """Add weightless terms up to a whole number of vectors, and return the new count."""
    for lane in range(_LANES):  # A fixed number of them is a single store.
        k = np.uint64(count + lane)
        terms.pair_weight[k] = terms.link_weight[k] = 0
    return (count + _LANES - 1) // _LANES * _LANES


@inlined
def loss_at(terms: Terms, count: int, theta: float, R: float, T: float) -> float:
    """The sum of the first `count` terms with the node at angle `theta`. Three short loops beat one long one."""
    ticks, cutoff, steepness = ticks_of(theta), np.float32(R), np.float32(min(0.5 / T, _STEEPEST))
    half_angle_per_tick = np.float32(0.5 / TICKS_PER_RADIAN)
    z = terms.z
    for k in range(count):
        half_sine = sin(np.float32(np.int32(terms.ticks[k] - ticks)) * half_angle_per_tick)
        z[k] = terms.radial[k] + terms.angular[k] * half_sine * half_sine
    for k in range(count):
        z[k] = (distance_of(z[k]) - cutoff - terms.own_cutoff[k]) * steepness
    total = np.float32(0)
    for k in range(count):
        total += terms.pair_weight[k] * softplus(-z[k]) + terms.link_weight[k] * z[k]
    return float(total)
