"""Drawing the partners of a growing network's nodes, exactly, without looking at every pair.

To draw k items without replacement with weights p, give each an exponential variate E and keep the
k smallest E / p (Efraimidis and Spirakis 2006). Older nodes lie in bands by birth, sorted by angle.
Walking away along a band, a falling bound on p says how many nodes in a row cannot beat the worst
key so far, and those are skipped unseen (after Miller and Hagberg 2011).
"""

import heapq
from typing import NamedTuple

import numpy as np

from hypviz.model.bands import first_at_or_after, uniform
from hypviz.model.pair import distance_of
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import spans, spread
from hypviz.runtime.vector_math import sin, softplus

# Entries are (-key, younger, older), so that the worst is on top.
Heap = list[tuple[float, int, int]]


class Births(NamedTuple):
    """Node i is born at time i + 1. Band b holds the nodes born from time 2^b until 2^(b + 1)."""

    theta: Floats
    birth_radius: Floats  # e^r at time t is this, times t^(2 - 2 beta).
    banded: Ints
    banded_theta: Floats
    beta: float
    T: float
    seed: int


def births(theta: Floats, beta: float, T: float, seed: int) -> Births:
    times = np.arange(1, len(theta) + 1)
    banded = np.lexsort((theta, np.frexp(times)[1]))
    return Births(theta, times ** (2.0 * beta), banded, theta[banded], beta, T, seed)


def external_links(nodes: Births, counts: Ints, cutoffs: Floats) -> Ints:
    """For each node, `counts` links to older ones, drawn at its birth. Rows are (younger, older)."""
    return np.concatenate(spread(lambda span: _external(nodes, counts, cutoffs, *span), spans(len(counts), 4096)))


def unlinked_pairs(nodes: Births, time: int, R: float, count: int, linked: Ints) -> Ints:
    """Up to `count` pairs of nodes born before `time`. `linked` holds sorted `pair_codes` to pass over."""
    parts = spread(lambda span: _internal(nodes, time, R, count, linked, *span), spans(time - 1, 16384))
    best = heapq.nlargest(count, (entry for part in parts for entry in part if entry[1] >= 0))
    return np.array([entry[1:] for entry in best], np.int64).reshape(-1, 2)


def pair_codes(links: Ints) -> Ints:
    return links[:, 0] << 32 | links[:, 1]


@kernel
def _external(nodes: Births, counts: Ints, cutoffs: Floats, first: int, stop: int) -> Ints:
    links, filled = np.empty((counts[first:stop].sum(), 2), np.int64), 0
    for node in range(first, stop):
        if counts[node]:
            heap = [(-np.inf, -1, -1)] * counts[node]
            _offer_partners(heap, nodes, node, node + 1, cutoffs[node], counts[:0])
            for _, younger, older in heap:
                links[filled, 0], links[filled, 1] = younger, older
                filled += 1
    return links


@kernel
def _internal(nodes: Births, time: int, R: float, count: int, linked: Ints, first: int, stop: int) -> Heap:
    heap = [(-np.inf, -1, -1)] * count
    for node in range(first, stop):
        _offer_partners(heap, nodes, node, time, R, linked)
    return heap


@kernel
def _offer_partners(heap: Heap, nodes: Births, node: int, time: int, R: float, linked: Ints) -> None:
    """Offer the heap every pair of `node` with an older one. A key is 2T ln(E / p), or at T = 0 the distance."""
    T, drift = nodes.T, time ** (2 - 2 * nodes.beta)
    theta, grow = nodes.theta[node], nodes.birth_radius[node] * drift
    draws = int(uniform(int(uniform(nodes.seed + time) * 2.0**62) + node) * 2.0**62)
    first = 0
    while first < node:
        size = min(first + 1, len(nodes.theta) - first)
        inner = nodes.birth_radius[first] * drift
        outer = min(nodes.birth_radius[first + size - 1] * drift, grow)
        here = first_at_or_after(nodes.banded_theta, first, size, theta) - first
        for side in (1, -1):
            passed, apart = 0, 0.0
            while passed < size:
                room = -heap[0][0] - _cost(_distance(grow, outer, inner, apart), R, T)
                rate = np.exp(room / (2 * T)) if T > 0 else np.inf if room > 0 else 0.0
                draws += 1
                variate = -np.log1p(-uniform(draws))
                if not variate < rate * (size - passed):
                    break
                skipped = int(variate / rate)
                variate -= skipped * rate if skipped else 0.0
                passed += skipped + 1
                place = first + (here + (passed - 1 if side > 0 else -passed)) % size
                apart = side * (nodes.banded_theta[place] - theta) % (2 * np.pi)
                if apart > np.pi:
                    break
                other = nodes.banded[place]
                theirs = nodes.birth_radius[other] * drift
                key = _cost(_distance(grow, theirs, theirs, apart), R, T) + 2 * T * np.log(max(variate, 1e-300))
                if other < node and key < -heap[0][0] and not _holds(linked, node << 32 | other):
                    heapq.heapreplace(heap, (-key, node, other))
        first += size


@kernel
def _distance(grow: float, outer: float, inner: float, apart: float) -> float:
    """The least distance from a node to any whose e^r is between `inner` and `outer`, at this angle."""
    radial = (grow - outer) ** 2 / (2 * grow * outer)
    return distance_of(radial + (grow - 1 / grow) * (inner - 1 / inner) * sin(apart / 2) ** 2 / 2)


@kernel
def _cost(x: float, R: float, T: float) -> float:
    """-2T ln p."""
    return 2 * T * softplus((x - R) / (2 * T)) if T > 0 else x


@kernel
def _holds(ordered: Ints, value: int) -> bool:
    place = first_at_or_after(ordered, 0, len(ordered), value) if len(ordered) else 0
    return place < len(ordered) and ordered[place] == value
