"""How well groups keep to arcs of their own: ASI (Muscoloni and Cannistraci 2019), and a more forgiving measure."""

from functools import lru_cache

import numpy as np

from hypviz.geometry import wrapped
from hypviz.runtime.arrays import Floats, Ints, stream
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import checkpoint

_SHUFFLES = 1000
# Shuffles of a large network all come out alike, so it needs few.
_MOST_SHUFFLED_NODES = 10_000_000
_SURPLUS_SHUFFLES = 10  # Only their mean is needed.


def angular_separation(theta: Floats, groups: Ints) -> float:
    """Return ASI, which is 1 when every group has an arc to itself, and near 0 by chance.

    `groups` holds codes from 0. Nodes with a negative code are passed over. With nothing to
    separate, such as a single group, the result is NaN.
    """
    ring = _ring(theta, groups)
    worst = _worst_intrusions(tuple(np.bincount(ring).tolist())) if len(ring) else 0
    return max(0.0, 1 - _intrusions(ring, ring.max() + 1) / worst) if worst else float("nan")


def _ring(theta: Floats, groups: Ints) -> Ints:
    known = groups >= 0
    return groups[known][np.argsort(wrapped(theta[known]), kind="stable")].astype(np.int64)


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
    """Count, over all groups, the outsiders between consecutive members, leaving out each group's largest gap."""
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


def arc_separation(theta: Floats, groups: Ints) -> float:
    """Score as ASI does, from 0 by chance to 1 for an arc a group, but let a stray node cost only itself.

    Each group takes the arc in which its members most outnumber the outsiders. Those surpluses are summed, and
    scaled between what shuffled groups give and the number of nodes. `groups` is as for `angular_separation`.
    """
    ring = _ring(theta, groups)
    random = stream(0, "arc separation")
    by_chance = np.mean([_surplus(random.permutation(ring)) for _ in range(_SURPLUS_SHUFFLES)]) if len(ring) else 0
    return (
        max(0.0, float((_surplus(ring) - by_chance) / (len(ring) - by_chance)))
        if by_chance < len(ring)
        else float("nan")
    )


def _surplus(ring: Ints) -> int:
    """Add up, over the groups, the most by which a group's members outnumber the outsiders in any one arc."""
    places = np.argsort(ring, kind="stable")
    own = ring[places]
    firsts = np.flatnonzero(np.r_[True, np.diff(own) != 0])
    sizes = np.diff(firsts, append=len(ring))
    # From a group's member j to its member k, the sum is level[k] - level[j] + 1.
    level = 2 * np.arange(len(ring)) - places
    apart = 4 * len(ring) * own  # Starts each group's running extremes afresh.
    rise = level - (np.minimum.accumulate(level - apart) + apart)
    highest_before = np.r_[-np.inf, np.maximum.accumulate(level + apart)[:-1]] - apart
    # An arc that passes angle 0 runs from a member k round to an earlier member j.
    around = highest_before - level + np.repeat(2 * sizes - len(ring), sizes)
    around[firsts] = 0
    return int(np.maximum.reduceat(np.maximum(rise, around), firsts).sum()) + len(firsts)
