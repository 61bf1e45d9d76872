"""A weighted sample of a few hundred nodes in place of all N: the approximation behind every large network.

Nodes are sorted into radial bands, and by angle within a band. Seen from a point, each band's nearest nodes count
one by one. The rest, the far field, are cut into runs that lengthen with their distance, and one node is drawn from
each run, weighted by the run's length. Every node is in exactly one run, so this is stratified sampling: a weighted
sum of any function is an unbiased estimate of its sum over all nodes.
"""

from typing import Any, NamedTuple

import numpy as np

from hypviz.geometry import TAU
from hypviz.runtime.arrays import Floats, Ints, Singles, stable_order
from hypviz.runtime.jit import allocating, inlined, kernel, strict_inlined
from hypviz.runtime.keyed_random import uniform

BAND_WIDTH = 2.0  # In r. Over this, the angle within which two nodes are likely to link changes by a factor of e.
MOST_BANDS = 32
_MOST_RUNS_A_SIDE = 32  # Runs at least double in length, and there are fewer than 2^32 nodes.
_GOLDEN_STEP = 0.6180339887498949  # Steps of this size spread the bands' draws most evenly over [0, 1).


class Resolution(NamedTuple):
    """How finely each side of a point is sampled, in each band."""

    nearest: int  # This many nodes count singly,
    nearest_per_link: float  # and this many more for each link that the point is expected to have there.
    run_growth: int  # A run is this many times as long as all that come before it.


FINE = Resolution(nearest=4, nearest_per_link=1.5, run_growth=1)


class Bands(NamedTuple):
    node: Ints  # Nodes by band, then by angle. A position in this array is called a place.
    theta: Floats  # Their angles, as they were when sorted.
    start: Ints  # Where each band begins, and the last one ends.
    link_share: Floats  # The share of all link ends that each band holds.
    arc_start: Ints  # A band of n nodes is cut into n equal arcs. This is where each arc's nodes begin.
    resolution: Resolution
    most_sampled: int  # No node's sample is longer than this.


class Sample(NamedTuple):
    """Scratch space for `draw_sample`."""

    node: Ints
    weight: Singles  # How many nodes each one stands for.


def sort_into_bands(r: Floats, theta: Floats, degree: Ints, resolution: Resolution = FINE) -> Bands:
    """Sort the nodes into bands by radius, and within each by angle. Angles must lie in [0, 2 pi)."""
    depth = r.max() - r
    band = (depth / max(BAND_WIDTH, depth.max() / MOST_BANDS)).astype(np.int64)
    node = stable_order(band * (2 * TAU) + theta).astype(np.int32)
    sizes = np.bincount(band)
    link_ends = np.bincount(band, weights=degree)[sizes > 0]
    start, sorted_theta = np.r_[0, np.cumsum(sizes[sizes > 0])], theta[node]
    link_share, arc_start = link_ends / max(link_ends.sum(), 1), _arc_starts(sorted_theta, start)
    most_sampled = min(most_in_sample(resolution, len(link_share), int(degree.max())), len(r))
    return Bands(node, sorted_theta, start, link_share, arc_start, resolution, most_sampled)


def most_in_sample(resolution: Resolution, band_count: int, degree: int) -> int:
    return 2 * (band_count * (resolution.nearest + _MOST_RUNS_A_SIDE) + int(resolution.nearest_per_link * degree) + 1)


@kernel
def _arc_starts(theta: Floats, start: Ints) -> Ints:
    arc_start = np.empty(len(theta) + 1, np.int32)
    for band in range(len(start) - 1):
        place, size = start[band], start[band + 1] - start[band]
        for arc in range(size):
            arc_start[start[band] + arc] = place
            while place < start[band + 1] and _arc_of(theta[place], size) <= arc:
                place += 1
    arc_start[-1] = len(theta)
    return arc_start


@strict_inlined
def _arc_of(theta: float, arcs: int) -> int:
    return max(min(int(theta * (arcs / TAU)), arcs - 1), 0)


@allocating
def empty_sample(room: int) -> Sample:
    return Sample(np.empty(room, np.int32), np.empty(room, np.float32))


@inlined
def draw_sample(bands: Bands, theta: float, degree: int | np.int64, key: int, out: Sample) -> int:
    """Fill `out` with the sample for a node of this degree at this angle, and return its length.

    `key` seeds the draw. The node itself may be in the sample, and the caller passes over it.
    """
    count, draw, resolution = 0, uniform(key), bands.resolution
    for band in range(len(bands.link_share)):
        first, size = bands.start[band], bands.start[band + 1] - bands.start[band]
        ahead = _first_ahead(bands, first, size, theta) - first
        nearest = resolution.nearest + int(resolution.nearest_per_link * degree * bands.link_share[band])
        for direction, origin, length in ((1, ahead, (size + 1) // 2), (-1, ahead - 1, size // 2)):
            passed = min(nearest, length)
            for step in range(passed):
                _put(out, count + step, bands.node, first, size, origin + direction * step, 1)
            count += passed
            while passed < length:
                run = min(passed * resolution.run_growth, length - passed)
                _put(out, count, bands.node, first, size, origin + direction * (passed + int(draw * run)), run)
                count += 1
                passed += run
        draw += _GOLDEN_STEP
        draw -= draw >= 1
    return count


@inlined
def _put(out: Sample, k: int, nodes: Ints, first: int, size: int, offset: int, weight: int) -> None:
    """Add a band's node to the sample. `offset` may wrap round once; unsigned indices spare numba a sign test."""
    offset += (size if offset < 0 else 0) - (size if offset >= size else 0)
    out.node[np.uint64(k)], out.weight[np.uint64(k)] = nodes[np.uint64(first + offset)], weight


@inlined
def _first_ahead(bands: Bands, first: int, size: int, theta: float) -> int:
    """The first place in a band whose angle is not below `theta`."""
    arc = first + _arc_of(theta, size)
    low: Any = np.int64(bands.arc_start[arc])
    high: Any = np.int64(bands.arc_start[arc + 1])
    return first_at_or_after(bands.theta, low, high - low, theta) if high > low else low


@inlined
def first_at_or_after(values: Floats | Ints, first: int, size: int, value: float) -> int:
    """Find the first value not below this one, by a binary search that has no branch to mispredict."""
    while size > 1:
        half = size // 2
        first += half if values[first + half - 1] < value else 0
        size -= half
    return first + (values[first] < value)
