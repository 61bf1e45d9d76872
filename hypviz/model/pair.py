"""The distance between two nodes, as kernels compute it: without trigonometry."""

from typing import Any, NamedTuple

import numpy as np

from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, vector_kernel
from hypviz.runtime.vector_math import like, log

LARGEST_FLOAT32_RADIUS = 40  # Up to here, the cosh of any distance fits in a float32.
_FAR_OUT = 1e8  # A separation beyond which 1 / u is lost in rounding.


class Points(NamedTuple):
    """What is worked out once for each node, so that a pair needs only products."""

    exp_half_r: Floats
    exp_minus_half_r: Floats
    sine: Floats  # sqrt(2 sinh r) sin(theta/2)
    cosine: Floats  # sqrt(2 sinh r) cos(theta/2)


def points(r: Floats, theta: Floats) -> Points:
    scale = np.sqrt(2 * np.sinh(r))
    return Points(np.exp(r / 2), np.exp(-r / 2), scale * np.sin(theta / 2), scale * np.cos(theta / 2))


def interleaved(at: Points, order: Ints | slice = slice(None)) -> Points:
    """Reorder the points, with each node's numbers side by side in memory, for kernels that jump between nodes."""
    return Points(*np.column_stack(at)[order].T)


@inlined
def separation(at: Points, i: Any, j: Any) -> float:
    """Return u = cosh x - 1 = 2 sinh^2((r1 - r2)/2) + 2 sinh r1 sinh r2 sin^2((theta1 - theta2)/2)."""
    radial = at.exp_half_r[i] * at.exp_minus_half_r[j] - at.exp_minus_half_r[i] * at.exp_half_r[j]
    angular = at.sine[i] * at.cosine[j] - at.cosine[i] * at.sine[j]
    return 0.5 * (radial * radial + angular * angular)


@inlined
def sinh_distance(u: Any) -> Any:
    """Return sinh x = sqrt(u (u + 2)). Far out that is u + 1, and the product would overflow a float32."""
    near = min(u, like(u, _FAR_OUT))
    return np.sqrt(near * (near + like(u, 2))) + (u - near)


@inlined
def distance_of(u: Any) -> Any:
    return log(like(u, 1) + u + sinh_distance(u))


def pair_distances(at: Points, first: Ints, second: Ints) -> Floats:
    return _pair_distances(at, np.array(first, np.int32), np.array(second, np.int32))


@vector_kernel
def _pair_distances(at: Points, first: Ints, second: Ints) -> Floats:
    x = np.empty(len(first))
    for k in range(len(x)):
        x[k] = separation(at, first[k], second[k])
    for k in range(len(x)):
        x[k] = distance_of(x[k])
    return x
