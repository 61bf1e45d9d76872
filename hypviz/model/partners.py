"""Drawing the partners of a growing network's nodes, exactly, without looking at every pair.

To draw k items without replacement with weights p, give each an exponential variate E and keep the
k smallest E / p (Efraimidis and Spirakis 2006). Older nodes lie in bands by birth, sorted by angle.
Walking away along a band, a falling bound on p says how many nodes in a row cannot beat the worst
key so far, and those are skipped unseen (after Miller and Hagberg 2011).
"""

from typing import NamedTuple

import numpy as np

from hypviz.geometry import TAU
from hypviz.model.bands import first_at_or_after
from hypviz.model.pair import distance_of
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import allocating, kernel, strict_inlined
from hypviz.runtime.keyed_random import uniform
from hypviz.runtime.threads import spans, spread
from hypviz.runtime.vector_math import sin, softplus

_NO_PAIR = -1
# A large draw is twice as quick if it knows from the first what keys are too high. A pilot draw, among the pairs of one
# node in a stride, finds a key that half as many pairs again should beat. If too few do, the draw is made without it.
_PILOT_FROM, _PILOT_STRIDE, _PILOT_MARGIN = 2000, 16, 1.5
_LEAST_VARIATE = 1e-300  # It has a logarithm.
_NODES_PER_PIECE = 4096
_NODES_PER_PIECE_WITHOUT_CEILING = 16384  # Each such piece must find its own, and so there are few.


class BestPairs(NamedTuple):
    """The pairs of least key so far, as a binary heap with the worst on top. A key is 2T ln(E / p)."""

    key: Floats
    pair: Ints  # As `pair_codes`.


class Births(NamedTuple):
    """The nodes of a growing network. Node i is born at time i + 1, and band b from time 2^b until 2^(b + 1)."""

    theta: Floats
    birth_radius: Floats  # e^r at time t is this, times t^(2 - 2 beta).
    banded: Ints
    banded_theta: Floats
    beta: float
    T: float
    seed: int
    # Whether a walk's first bound is at the nearest node's angle, and not at 0. That is quicker, but uses the random
    # numbers otherwise, so small draws do without it, and give the networks that they always have.
    looks_ahead: bool = False


def births(theta: Floats, beta: float, T: float, seed: int) -> Births:
    times = np.arange(1, len(theta) + 1)
    banded = np.lexsort((theta, np.frexp(times)[1]))
    return Births(theta, times ** (2.0 * beta), banded, theta[banded], beta, T, seed)


def external_links(nodes: Births, counts: Ints, cutoffs: Floats) -> Ints:
    """Draw each node's `counts` links to older nodes, at its birth. Rows are (younger, older)."""
    parts = spread(lambda span: _external(nodes, counts, cutoffs, *span), spans(len(counts), _NODES_PER_PIECE))
    return _pairs_of(np.concatenate(parts))


def unlinked_pairs(nodes: Births, time: int, R: float, count: int, linked: Ints) -> Ints:
    """Draw up to `count` pairs of nodes born before `time`. `linked` holds sorted `pair_codes` to pass over."""
    choosers = np.arange(time - 1)
    drawn: Ints = np.empty(0, np.int64)
    if count >= _PILOT_FROM:
        nodes = nodes._replace(looks_ahead=True)
        pilot_count = int(_PILOT_MARGIN * count / _PILOT_STRIDE)
        pilot = _least_keys(
            nodes._replace(seed=nodes.seed // 2), choosers[::_PILOT_STRIDE], time, R, linked, pilot_count
        )
        if len(pilot.key) == pilot_count:
            drawn = _least_keys(nodes, choosers, time, R, linked, count, ceiling=pilot.key[-1]).pair
    if len(drawn) < count:
        drawn = _least_keys(nodes, choosers, time, R, linked, count).pair
    return _pairs_of(drawn)


def _least_keys(
    nodes: Births, choosers: Ints, time: int, R: float, linked: Ints, count: int, ceiling: float = np.inf
) -> BestPairs:
    """Find at most `count` pairs of `choosers` with older nodes whose keys are below `ceiling`, in rising order."""

    def search(span: tuple[int, int]) -> BestPairs:
        return _internal(nodes, choosers[slice(*span)].copy(), time, R, linked, count, ceiling)

    parts = spread(
        search, spans(len(choosers), _NODES_PER_PIECE_WITHOUT_CEILING if ceiling == np.inf else _NODES_PER_PIECE)
    )
    key, pair = map(np.concatenate, zip(*parts, strict=True))
    key, pair = key[pair != _NO_PAIR], pair[pair != _NO_PAIR]
    least = np.argsort(key)[:count]
    return BestPairs(key[least], pair[least])


def pair_codes(links: Ints) -> Ints:
    """One number for each pair: its first node in the high 32 bits, so that a node's pairs sort together."""
    return links[:, 0] << 32 | links[:, 1]


def _pairs_of(codes: Ints) -> Ints:
    return np.column_stack(np.divmod(codes, 1 << 32))


@kernel
def _external(nodes: Births, counts: Ints, cutoffs: Floats, first: int, stop: int) -> Ints:
    pairs, filled = np.empty(counts[first:stop].sum(), np.int64), 0
    for node in range(first, stop):
        if counts[node]:
            best = _none_yet(counts[node], np.inf)
            _offer_partners(best, nodes, node, node + 1, cutoffs[node], counts[:0])
            for k in range(counts[node]):
                pairs[filled + k] = best.pair[k]
            filled += counts[node]
    return pairs


@kernel
def _internal(
    nodes: Births, choosers: Ints, time: int, R: float, linked: Ints, count: int, ceiling: float
) -> BestPairs:
    best = _none_yet(count, ceiling)
    for node in choosers:
        _offer_partners(best, nodes, node, time, R, linked)
    return best


@allocating
def _none_yet(count: int, ceiling: float) -> BestPairs:
    return BestPairs(np.full(count, ceiling), np.full(count, _NO_PAIR, np.int64))


class _Chooser(NamedTuple):
    """A node that looks for partners, at one time."""

    node: int
    exp_r: float
    theta: float
    drift: float  # t^(2 - 2 beta)
    R: float
    links_from: int  # Its links to older nodes lie between these places of `linked`.
    links_to: int


@strict_inlined
def _offer_partners(best: BestPairs, nodes: Births, node: int, time: int, R: float, linked: Ints) -> None:
    """Offer every pair of `node` with an older one."""
    drift = time ** (2 - 2 * nodes.beta)
    links_from, links_to = _place_in(linked, node << 32), _place_in(linked, (node + 1) << 32)
    chooser = _Chooser(node, nodes.birth_radius[node] * drift, nodes.theta[node], drift, R, links_from, links_to)
    draws = int(uniform(int(uniform(nodes.seed + time) * 2.0**62) + node) * 2.0**62)
    first = 0
    while first < node:
        size = min(first + 1, len(nodes.theta) - first)
        draws = _offer_band(best, nodes, chooser, first, size, linked, draws)
        first += size


@strict_inlined
def _offer_band(
    best: BestPairs, nodes: Births, chooser: _Chooser, first: int, size: int, linked: Ints, draws: int
) -> int:
    """Walk half way round the band in each direction. `draws` is the last random number's key, and is returned."""
    T, inner = nodes.T, nodes.birth_radius[first] * chooser.drift
    outer = min(nodes.birth_radius[first + size - 1] * chooser.drift, chooser.exp_r)
    here = first_at_or_after(nodes.banded_theta, first, size, chooser.theta) - first
    for side in (1, -1):
        apart = min(_next_along(nodes, chooser, first, size, here, side, 1)[1], np.pi) if nodes.looks_ahead else 0.0
        least_cost = _cost(_least_distance(chooser.exp_r, outer, inner, apart), chooser.R, T)
        passed, rate = 0, _largest_variate(best.key[0] - least_cost, T)
        while passed < size:
            draws += 1
            if uniform(draws) >= rate * (size - passed):  # The variate is larger still. This saves its logarithm.
                break
            variate = -np.log1p(-uniform(draws))
            if not variate < rate * (size - passed):
                break
            skipped = int(variate / rate)
            variate -= skipped * rate if skipped else 0.0
            passed += skipped + 1
            place, apart = _next_along(nodes, chooser, first, size, here, side, passed)
            if apart > np.pi:
                break
            least_cost = _cost(_least_distance(chooser.exp_r, outer, inner, apart), chooser.R, T)
            rate = _largest_variate(best.key[0] - least_cost, T)
            if variate < rate and _taken(best, nodes, chooser, nodes.banded[place], apart, variate, linked):
                rate = _largest_variate(best.key[0] - least_cost, T)
    return draws


@strict_inlined
def _next_along(
    nodes: Births, chooser: _Chooser, first: int, size: int, here: int, side: int, steps: int
) -> tuple[int, float]:
    """The place in the band that is so many steps to one side of the chooser, and the angle to it that way round."""
    offset = here + (steps - 1 if side > 0 else -steps)
    place = first + offset + (size if offset < 0 else 0) - (size if offset >= size else 0)
    apart = side * (nodes.banded_theta[place] - chooser.theta)
    return place, apart + (TAU if apart < 0 else 0.0)


@strict_inlined
def _largest_variate(room: float, T: float) -> float:
    """Return the exponential variate E below which a pair beats the worst key, if its cost is `room` below that."""
    if T > 0:
        return np.exp(room / (2 * T))
    return np.inf if room > 0 else 0.0


@strict_inlined
def _taken(best: BestPairs, nodes: Births, chooser: _Chooser, other: int, apart: float, E: float, linked: Ints) -> bool:
    """Put the pair among the best if it belongs there, and tell whether it did."""
    if other >= chooser.node:
        return False
    exp_r, pair = nodes.birth_radius[other] * chooser.drift, chooser.node << 32 | other
    cost = _cost(_least_distance(chooser.exp_r, exp_r, exp_r, apart), chooser.R, nodes.T)
    key = cost + 2 * nodes.T * np.log(max(E, _LEAST_VARIATE))
    if key >= best.key[0] or _holds(linked, chooser.links_from, chooser.links_to, pair):
        return False
    _replace_worst(best, key, pair)
    return True


@strict_inlined
def _replace_worst(best: BestPairs, key: float, pair: int) -> None:
    """Replace the heap's worst pair, by sinking the gap to a leaf. `heapq.heapreplace` is far slower in numba."""
    gap, size = 0, len(best.key)
    while 2 * gap + 1 < size:
        child = 2 * gap + 1
        if child + 1 < size:
            child += best.key[np.uint64(child)] <= best.key[np.uint64(child + 1)]
        _put(best, gap, best.key[np.uint64(child)], best.pair[np.uint64(child)])
        gap = child
    while gap > 0 and key > best.key[(gap - 1) // 2]:
        parent = (gap - 1) // 2
        _put(best, gap, best.key[parent], best.pair[parent])
        gap = parent
    _put(best, gap, key, pair)


@strict_inlined
def _put(best: BestPairs, place: int, key: float, pair: int) -> None:
    best.key[np.uint64(place)], best.pair[np.uint64(place)] = key, pair


@strict_inlined
def _least_distance(exp_r: float, outer: float, inner: float, apart: float) -> float:
    """Return the least distance from a node to any at this angle whose e^r is between `inner` and `outer`."""
    radial = (exp_r - outer) ** 2 / (2 * exp_r * outer)
    return distance_of(radial + (exp_r - 1 / exp_r) * (inner - 1 / inner) * sin(apart / 2) ** 2 / 2)


@strict_inlined
def _cost(x: float, R: float, T: float) -> float:
    """Return the cost of a link of length x, which is -2T ln p, or at T = 0 the length itself."""
    return 2 * T * softplus((x - R) / (2 * T)) if T > 0 else x


@strict_inlined
def _place_in(ordered: Ints, value: int) -> int:
    return first_at_or_after(ordered, 0, len(ordered), value) if len(ordered) else 0


@strict_inlined
def _holds(ordered: Ints, first: int, stop: int, value: int) -> bool:
    place = first_at_or_after(ordered, first, stop - first, value) if stop > first else stop
    return place < stop and ordered[place] == value
