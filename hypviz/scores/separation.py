"""The angular separation index, ASI (Muscoloni and Cannistraci 2019)."""

from functools import lru_cache

import numpy as np

from hypviz.geometry import wrapped
from hypviz.runtime.arrays import Floats, Ints, stream
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import checkpoint

_SHUFFLES = 1000
# Shuffles of a large network all come out alike, so it needs few.
_MOST_SHUFFLED_NODES = 10_000_000


def angular_separation(theta: Floats, groups: Ints) -> float:
    """1 when every group has an arc to itself, and near 0 by chance.

    `groups` holds codes from 0. Nodes with a negative code are passed over. With nothing to
    separate, such as a single group, the result is NaN.
    """
    known = groups >= 0
    ring = groups[known][np.argsort(wrapped(theta[known]), kind="stable")].astype(np.int64)
    worst = _worst_intrusions(tuple(np.bincount(ring).tolist())) if len(ring) else 0
    return max(0.0, 1 - _intrusions(ring, ring.max() + 1) / worst) if worst else float("nan")


@lru_cache(maxsize=32)
def _worst_intrusions(sizes: tuple[int, ...]) -> int:
    ring, random, worst = np.repeat(np.arange(len(sizes)), sizes), stream(0, "separation"), 0
    for _ in range(int(np.clip(_MOST_SHUFFLED_NODES // len(ring), 10, _SHUFFLES))):
        checkpoint()
        random.shuffle(ring)
        worst = max(worst, _intrusions(ring, len(sizes)))
    return worst


@kernel
def _intrusions(ring: Ints, group_count: int) -> int:
    """Over all groups, the outsiders between consecutive members, leaving out the largest gap."""
    previous = np.zeros(group_count, np.int64)
    for place in range(len(ring)):
        previous[ring[place]] = place - len(ring)
    largest, total = np.zeros(group_count, np.int64), 0
    for place in range(len(ring)):
        group = ring[place]
        gap = place - previous[group] - 1
        total += gap
        largest[group], previous[group] = max(largest[group], gap), place
    return total - largest.sum()
