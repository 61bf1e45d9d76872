"""The nodes' radii on the map. Hubs stay innermost, and nodes that would touch step apart along their rays.

A push in the plane would not keep their order. They fill a ring, and leave the middle to the flows, which hubs would
otherwise cover.
"""

import numpy as np

from hypviz.runtime.arrays import Floats, inverse_permutation, stream

_LEAST_DISTANCE = 1 / 62  # between centres, in disk radii: between 4 and 5 pixels on a laptop
_ALL_SEPARATED_UP_TO = 4000  # nodes. There is no room for many more,
_HUBS_SEPARATED = 600  # so beyond that only the largest are.
_CLEARANCE = 0.003  # between the edges of two dots


def filling_radii(r: Floats, ring: tuple[float, float]) -> Floats:
    """Return radii halfway between the true ones, which leave the ring empty, and their ranks, which crowd the hubs."""
    # Equal radii are common, and must not follow the file's order.
    shuffled = stream(0, "map radii").permutation(len(r))
    rank = inverse_permutation(shuffled[np.argsort(r[shuffled], kind="stable")]) / max(len(r) - 1, 1)
    scaled = (r - r.min()) / np.ptp(r) if np.ptp(r) else rank
    return ring[0] + (ring[1] - ring[0]) * (rank + scaled) / 2


def separated(radii: Floats, angles: Floats, sizes: Floats, ring: tuple[float, float]) -> Floats:
    """Give each node, largest first, the free radius nearest to its own. No angle changes, so no order does."""
    order = np.lexsort((radii, -sizes))
    placed, angles, sizes = radii[order], angles[order], sizes[order]
    sin, cos = np.sin(angles), np.cos(angles)
    for k in range(1, len(order) if len(order) <= _ALL_SEPARATED_UP_TO else _HUBS_SEPARATED):
        # Each placed node forbids the stretch of this node's ray that passes too near it.
        along = placed[:k] * (cos[:k] * cos[k] + sin[:k] * sin[k])
        across = placed[:k] * (sin[:k] * cos[k] - cos[:k] * sin[k])
        reach = np.maximum(sizes[:k] + sizes[k] + _CLEARANCE, _LEAST_DISTANCE)
        near = (np.abs(across) < reach) & (along > 0)
        placed[k] = _nearest_free(placed[k], along[near], np.sqrt(reach[near] ** 2 - across[near] ** 2), ring)
    return placed[inverse_permutation(order)]


def _nearest_free(wanted: float, middles: Floats, half_lengths: Floats, ring: tuple[float, float]) -> float:
    """The point of the ring that is nearest to `wanted` and in none of the stretches; or else `wanted`."""
    tried = np.concatenate([[wanted], middles - half_lengths - 1e-9, middles + half_lengths + 1e-9]).clip(*ring)
    free = tried[(np.abs(tried[:, None] - middles) >= half_lengths).all(axis=1)]
    return float(free[np.argmin(np.abs(free - wanted))]) if len(free) else wanted
