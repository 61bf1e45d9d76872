"""Each row's exact nearest neighbours.

Every pair is first compared in single precision, by blocks of a matrix product. That only rules pairs out: those that
its rounding leaves in doubt are measured again in double precision. So the result is that of plain distances, on
however many threads. Ties are broken by a random number for each pair, and not by the rows' order, which would make
hubs of the first rows.
"""

from collections.abc import Callable
from functools import partial
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Floats, Ints, Singles, inverse_permutation, stream
from hypviz.runtime.jit import inlined, kernel, strict_inlined, vector_kernel
from hypviz.runtime.keyed_random import uniform
from hypviz.runtime.threads import checkpoint, spans, spread

_TILE = 520  # rows that a block is compared with at a time, so that they stay in the cache
_BLOCK_ROWS = 16, 256  # at least and at most
_BLOCK_WORK = 2e9  # multiplications between two checkpoints
_BLOCKS_PER_REPORT = 8
_ROUNDING = 2 * float(np.finfo(np.float32).eps)  # The most relative error that each column adds to a sum.
_LEAST_ERROR = 1e-30  # Tiny numbers are lost altogether in single precision.
_TIE_SCALE = 2.0**20 + 1  # Rounds a double to 33 bits, so that sums that differ only by their order are tied.

Four = tuple[np.float32, np.float32, np.float32, np.float32]


class Nearest(NamedTuple):
    """For each row, its neighbours and their distances, nearest first."""

    rows: Ints
    distances: Floats


def nearest_rows(points: Floats, count: int, manhattan: bool, progress: Callable[[float], object]) -> Nearest:
    """Find each point's `count` nearest among the others, by Euclidean or Manhattan distance.

    Identical points count as one in the search, which would otherwise compare them all exactly. Where only some of
    them are needed, those are drawn at random.
    """
    distinct, kind = _distinct_rows(points)
    found = _search(distinct, min(count, len(distinct) - 1), manhattan, progress)
    return _with_copies(found, kind, count)


def _distinct_rows(points: Floats) -> tuple[Floats, Ints]:
    """Return the distinct rows, and which of them each row is. They are shuffled, since sorted rows search slowly."""
    digests = []  # They take far less memory than sorting the rows would.
    for start, stop in spans(len(points), _TILE):
        checkpoint()
        digests += [
            blake2b(row.tobytes(), digest_size=16).digest() for row in points[start:stop] + 0.0
        ]  # -0 becomes 0.
    _, first, kind = np.unique(np.array(digests, "S16"), return_index=True, return_inverse=True)
    order = np.argsort(first)[stream(0, "observations").permutation(len(first))]
    return np.ascontiguousarray(points[first[order]]), inverse_permutation(order)[kind]


def _search(points: Floats, count: int, manhattan: bool, progress: Callable[[float], object]) -> Nearest:
    found = Nearest(np.zeros((len(points), count), np.int64), np.full((len(points), count), np.inf))
    if not count:
        return found
    rough = _rough(points)
    sizes = (np.abs(rough) if manhattan else np.square(rough)).sum(axis=1, dtype=float)
    errors = _ROUNDING * (points.shape[1] + 8) * sizes + _LEAST_ERROR
    # A pair's distance, or its square, is at least the sum of the two rows' `floors` and their term in a tile.
    floors = -errors if manhattan else sizes - errors
    tiles = [(start, np.ascontiguousarray(rough[start:stop].T)) for start, stop in spans(len(points), _TILE)]
    compare = _absolute_differences if manhattan else _cross_terms

    def search_block(span: tuple[int, int]) -> None:
        for start, tile in tiles:
            terms = compare(rough[slice(*span)], tile)[: len(points) - span[0]]
            _keep_nearest(terms, span[0], start, floors, points, manhattan, found.rows, found.distances)

    blocks = spans(len(rough), _padded(int(np.clip(_BLOCK_WORK / points.size, *_BLOCK_ROWS))))
    for first, last in spans(len(blocks), _BLOCKS_PER_REPORT):
        spread(search_block, blocks[first:last])
        progress(last / len(blocks))
    return found if manhattan else Nearest(found.rows, np.sqrt(found.distances))


def _rough(points: Floats) -> Singles:
    """Return the points in single precision, centred, and padded with zeros as `_cross_terms` needs."""
    rows, columns = points.shape
    rough = np.zeros((_padded(rows), _padded(columns)), np.float32)
    centre = np.median(points[:_TILE], axis=0)  # Rounding errors grow with the distance from it.
    np.subtract(points, centre, out=rough[:rows, :columns])
    return rough


def _padded(count: int) -> int:
    return count + -count % 4


@vector_kernel
def _cross_terms(block: Singles, tile: Singles) -> Singles:
    """Return the term -2 x·y of each pair's squared distance. The block's rows and columns are taken four at a time.

    This is as fast as BLAS on one thread. Left to its own threads, BLAS took ten times as long on a busy machine.
    """
    sums = np.zeros((len(block), tile.shape[1]), np.float32)
    for i in range(0, len(block), 4):
        for k in range(0, len(tile), 4):
            first, second = _four_factors(block, i, k), _four_factors(block, i + 1, k)
            third, fourth = _four_factors(block, i + 2, k), _four_factors(block, i + 3, k)
            for j in range(tile.shape[1]):
                other = tile[k, j], tile[k + 1, j], tile[k + 2, j], tile[k + 3, j]
                sums[i, j] += _dot(first, other)
                sums[i + 1, j] += _dot(second, other)
                sums[i + 2, j] += _dot(third, other)
                sums[i + 3, j] += _dot(fourth, other)
    return sums


@inlined
def _four_factors(block: Singles, i: int, k: int) -> Four:
    factor = np.float32(-2)
    return factor * block[i, k], factor * block[i, k + 1], factor * block[i, k + 2], factor * block[i, k + 3]


@inlined
def _dot(x: Four, y: Four) -> np.float32:
    return x[0] * y[0] + x[1] * y[1] + x[2] * y[2] + x[3] * y[3]


@vector_kernel
def _absolute_differences(block: Singles, tile: Singles) -> Singles:
    sums = np.zeros((len(block), tile.shape[1]), np.float32)
    for i in range(len(block)):
        for column in range(len(tile)):
            value = block[i, column]
            for j in range(tile.shape[1]):
                sums[i, j] += abs(value - tile[column, j])
    return sums


@kernel
def _keep_nearest(
    terms: Singles, top: int, left: int, floors: Floats, points: Floats, manhattan: bool, rows: Ints, distances: Floats
) -> None:
    """Update the sorted neighbours of the rows from `top` on, with those from `left` on that may be nearer."""
    their_floors = floors[left : left + terms.shape[1]]
    for i in range(top, top + len(terms)):
        own, reach = terms[i - top], distances[i, -1] - floors[i]
        within = 0
        for j in range(len(own)):  # This count vectorises, and is mostly 0.
            within += own[j] + their_floors[j] <= reach
        for j in range(len(own) if within else 0):
            if own[j] + their_floors[j] <= reach and left + j != i:
                _insert(rows, distances, i, left + j, _distance(points, i, left + j, manhattan))
                reach = distances[i, -1] - floors[i]


@strict_inlined
def _distance(points: Floats, i: int, j: int, manhattan: bool) -> float:
    """Return the Manhattan distance, or the square of the Euclidean one."""
    total = 0.0
    for column in range(points.shape[1]):
        difference = points[i, column] - points[j, column]
        total += abs(difference) if manhattan else difference * difference
    scaled = _TIE_SCALE * total
    return scaled - (scaled - total)


@strict_inlined
def _insert(rows: Ints, distances: Floats, i: int, j: int, distance: float) -> None:
    count = place = rows.shape[1]
    while place and distance <= distances[i, place - 1]:
        is_tied = distance == distances[i, place - 1]
        if is_tied and uniform(i * len(rows) + j) > uniform(i * len(rows) + rows[i, place - 1]):
            break
        place -= 1
    for k in range(count - 1, place, -1):
        rows[i, k], distances[i, k] = rows[i, k - 1], distances[i, k - 1]
    if place < count:
        rows[i, place], distances[i, place] = j, distance


def _with_copies(found: Nearest, kind: Ints, count: int) -> Nearest:
    """Turn neighbours among the distinct rows into neighbours among all: a row's own copies, and then the others'."""
    if len(found.rows) == len(kind):
        return Nearest(inverse_permutation(kind)[found.rows[kind]], found.distances[kind])
    copies, by_kind = np.bincount(kind), np.argsort(kind, kind="stable")
    starts = np.cumsum(copies) - copies
    kinds = np.column_stack([kind, found.rows[kind]])
    available = copies[kinds]
    available[:, 0] -= 1
    taken = np.diff(np.minimum(np.cumsum(available, axis=1), count), axis=1, prepend=0)
    each = partial(np.repeat, repeats=taken.ravel())
    # The t-th of n copies that are taken is drawn from the t-th of n equal stretches, so that none is drawn twice.
    t = np.arange(taken.sum()) - each(np.cumsum(taken) - taken.ravel())
    low, high = ((t + end) * each(available) // each(taken) for end in (0, 1))
    chosen = (each(starts[kinds]) + stream(0, "copies").integers(low, high)).reshape(-1, count)
    is_own = each(kinds).reshape(-1, count) == kind[:, None]
    chosen += is_own & (chosen >= inverse_permutation(by_kind)[:, None])  # A row passes over itself.
    distances = np.column_stack([np.zeros(len(kind)), found.distances[kind]])
    return Nearest(by_kind[chosen], each(distances).reshape(-1, count))
