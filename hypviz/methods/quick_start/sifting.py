"""Sifting (Rudell 1993): each part of a ring in turn is taken out, and put back into the best of the gaps near it.

With a part taken out, the cost of a gap has two terms. The part's own links reach from there to their other ends, and
every link that passes over the gap grows by the part's width.

The ring is cut into sectors. Each sees its own parts move and the others as they stood, so sectors run on any number
of threads with the same result.
"""

from typing import Any

import numpy as np

from hypviz.methods.community_start import Ring
from hypviz.methods.quick_start.spacing import pulls
from hypviz.runtime.arrays import Ints, Singles, inverse_permutation
from hypviz.runtime.jit import inlined, vector_kernel
from hypviz.runtime.threads import even_spans, spread
from hypviz.runtime.vector_math import log

_GAPS = 16  # that a part tries. They fill the processor's vectors.
_SWEEPS = 3
_MOST_PARTS_A_SECTOR = 16_000
_LEAST_GAIN = 1e-3  # Anything less may be float32 rounding.


def sift(ring: Ring) -> None:
    """Reorder a ring of many parts to lower its cost. Only its `order` is then up to date."""
    _sort_by_pull(ring)
    place = inverse_permutation(ring.order)

    def sift_sector(span: tuple[int, int]) -> None:
        own = ring._replace(middle=ring.middle.copy())
        for _ in range(_SWEEPS):
            _sweep(own, place, *span)

    spread(sift_sector, even_spans(len(place), _MOST_PARTS_A_SECTOR))


def _sort_by_pull(ring: Ring) -> None:
    """Order each community's parts by the pull of their links to other communities, for each unit of width."""
    widths = np.bincount(ring.community, ring.width)
    centres = (np.cumsum(widths) - widths / 2)[ring.community]
    pull = pulls(ring, centres) / ring.width
    squeezed = pull / (np.abs(pull) + len(pull)) / 2  # It lies within ±1/2, so one sort does for both keys.
    ring.order[:] = np.argsort(ring.community + squeezed, kind="stable")
    ring.middle[ring.order] = np.cumsum(ring.width[ring.order]) - ring.width[ring.order] / 2


@vector_kernel
def _sweep(ring: Ring, place: Ints, first: int, stop: int) -> None:
    """Sift each part that lies between these places, and keep it between them."""
    gaps, costs = np.empty(_GAPS, np.float32), np.empty(_GAPS, np.float32)
    for part in ring.order[first:stop].copy():
        low = max(min(place[part] - _GAPS // 2, stop - _GAPS), first)
        _cost_of_passing_links(ring, part, place[part], low, gaps, costs)
        _add_cost_of_own_links(ring, part, gaps, costs)
        best, least = place[part], costs[place[part] - low] - _LEAST_GAIN
        for gap in range(_GAPS):
            if costs[gap] < least:
                best, least = low + gap, costs[gap]
        _move(ring, place, part, best)


@inlined
def _offset(ring: Ring, other: Any, part: int) -> np.float32:
    """Return how far ahead of a part another lies, the short way round, once the part has been taken out."""
    ahead = ring.middle[other] - ring.middle[part]
    ahead -= np.rint(ahead)
    return np.float32(ahead - np.copysign(ring.width[part] / 2, ahead))


@inlined
def _cost_of_passing_links(ring: Ring, part: int, at: int, low: int, gaps: Singles, costs: Singles) -> None:
    """Write the offset of each gap from place `low` on, and the cost of lengthening the links that pass over it.

    Costs are counted from the first gap's. From one gap to the next, only the links of the part between them change.
    """
    width, lowest = np.float32(ring.width[part]), ring.order[low]
    gaps[0], costs[0] = ring.middle[lowest] - ring.middle[part] + (ring.width[part] - ring.width[lowest]) / 2, 0
    for gap in range(1, len(gaps)):
        between = ring.order[low + gap - (low + gap <= at)]
        offset, change = _offset(ring, between, part), np.float32(0)
        for link in range(ring.start[between], ring.start[between + 1]):
            other, reach_squared = np.uint32(ring.others[link]), np.float32(ring.reach_squared[link])
            length = _offset(ring, other, part) - offset
            grown = abs(length) + width
            ratio = (grown * grown + reach_squared) / (length * length + reach_squared)
            rise = np.float32(ring.links[link]) * log(ratio)
            change += np.copysign(rise, length) if other != part else np.float32(0)
        gaps[gap], costs[gap] = gaps[gap - 1] + np.float32(ring.width[between]), costs[gap - 1] + change


@inlined
def _add_cost_of_own_links(ring: Ring, part: int, gaps: Singles, costs: Singles) -> None:
    half_width = np.float32(ring.width[part] / 2)
    for link in range(ring.start[part], ring.start[part + 1]):
        offset = _offset(ring, np.uint32(ring.others[link]), part)
        links, reach_squared = np.float32(ring.links[link]), np.float32(ring.reach_squared[link])
        for gap in range(len(gaps)):
            length = abs(gaps[gap] - offset) + half_width
            length = min(length, np.float32(1) - length)
            costs[gap] += links * log(length * length + reach_squared)


@inlined
def _move(ring: Ring, place: Ints, part: int, to: int) -> None:
    """Move a part to a place, and shift those that it passes."""
    step = 1 if to > place[part] else -1
    for at in range(place[part], to, step):
        passed = ring.order[at + step]
        ring.order[at], place[passed] = passed, at
        ring.middle[passed] -= step * ring.width[part]
        ring.middle[part] += step * ring.width[passed]
    ring.order[to], place[part] = part, to
