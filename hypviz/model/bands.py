"""Standing in for all N nodes with a few hundred: the approximation behind every large network.

Nodes are sorted into radial bands, and by angle within a band. Seen from a point, each band's
nearest nodes count one by one. The rest are cut into runs that lengthen with their distance, and
one node drawn from each run stands for it, weighted by the run's length. Every node is in exactly
one run, so a weighted sum of any function is an unbiased estimate of its sum over all nodes.
"""

from typing import NamedTuple

import numpy as np

from hypviz.geometry import TAU
from hypviz.runtime.arrays import Floats, Ints, Singles
from hypviz.runtime.jit import inlined

BAND_WIDTH = 2.0
MOST_BANDS = 32
# On each side of a point, in each band: this many nodes count singly, and this many more for each
# link that the point is expected to have there.
NEAREST = 4
NEAREST_PER_LINK = 1.5
RUN_GROWTH = 1.0  # A run's length, as a share of the nodes already passed on that side.


class Bands(NamedTuple):
    node: Ints  # Nodes by band, then by angle.
    theta: Floats  # Their angles, as they were when sorted.
    start: Ints  # Where each band begins, and the last one ends.
    link_share: Floats  # The share of all link ends that each band holds.


class StandIns(NamedTuple):
    """Scratch space for `gather`."""

    node: Ints
    weight: Singles


def sort_into_bands(r: Floats, theta: Floats, degree: Ints) -> Bands:
    """Angles must lie in [0, 2 pi)."""
    depth = r.max() - r
    band = (depth / max(BAND_WIDTH, depth.max() / MOST_BANDS)).astype(np.int64)
    node = np.argsort(band * (2 * TAU) + theta, kind="stable").astype(np.int32)
    sizes = np.bincount(band)
    link_ends = np.bincount(band, weights=degree)[sizes > 0]
    start = np.r_[0, np.cumsum(sizes[sizes > 0])]
    return Bands(node, theta[node], start, link_ends / max(link_ends.sum(), 1))


@inlined
def stand_ins(bands: Bands) -> StandIns:
    return StandIns(np.empty(len(bands.node), np.int32), np.empty(len(bands.node), np.float32))


@inlined
def uniform(key: int) -> float:
    """A number in [0, 1) that depends on `key` alone, and so not on which thread asks (SplitMix64)."""
    bits = np.uint64(key) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return float(bits >> np.uint64(11)) / 2.0**53


@inlined
def gather(bands: Bands, theta: float, degree: int | np.int64, key: int, out: StandIns) -> int:
    """Fill `out` with the stand-ins for a node of this degree at this angle, and count them.

    `key` seeds the draw. The node itself may be among them, and the caller passes over it.
    """
    count = 0
    draw = uniform(key)
    for band in range(len(bands.link_share)):
        first, size = bands.start[band], bands.start[band + 1] - bands.start[band]
        here = first_at_or_after(bands.theta, first, size, theta) - first
        nearest = NEAREST + int(NEAREST_PER_LINK * degree * bands.link_share[band])
        for side, origin, length in ((1, here, (size + 1) // 2), (-1, here - 1, size // 2)):
            passed = 0
            while passed < length:
                run = 1 if passed < nearest else min(int(passed * RUN_GROWTH), length - passed)
                place = origin + side * (passed + int(draw * run))
                place += size if place < 0 else -size if place >= size else 0
                out.node[count], out.weight[count] = bands.node[first + place], run
                count += 1
                passed += run
        draw = (draw + 0.6180339887498949) % 1.0
    return count


@inlined
def first_at_or_after(values: Floats | Ints, first: int, size: int, value: float) -> int:
    """Binary search without branches, which the processor could not predict."""
    while size > 1:
        half = size // 2
        first += half if values[first + half - 1] < value else 0
        size -= half
    return first + (values[first] < value)
