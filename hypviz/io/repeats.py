"""What it means when a pair of nodes has several rows: a count of events, or the two directions of a flow."""

from typing import NamedTuple

import numpy as np

from hypviz.core.link_merging import pair_numbers
from hypviz.runtime.arrays import Flags, Floats, Ints

_ROUNDING = 1e-6  # Two weights whose relative difference is less are the same.
_LEAST_UNEQUAL = 0.01  # of the pairs. Fewer are slips in an undirected list.
# Repeated rows for each pair that is given both ways. A log repeats a pair in one order as often as in the other.
_MOST_REPEATS = 0.1
_STANDARD_ERRORS = 4  # by which the totals of two directions must differ more than chance would have them.


class Listing(NamedTuple):
    """What a source with a row for each link says of its rows."""

    is_log: bool = False  # They are events, such as dated games, so a pair in the other order is another event.
    is_undirected: bool = False  # The source says so, or its ends are the two sides of a game.
    periods: Ints | None = None  # A code for each row's time.


STATED_DIRECTION = Listing(is_undirected=True)  # Of a format or a graph that says so wherever its links are directed.


def has_repeats_to_count(links: Ints, size: int, listing: Listing, directed: bool) -> bool:
    """Tell whether some pair has several rows. Outside a log, a row and its reverse are only one link's two ways."""
    links = links[links[:, 0] != links[:, 1]]
    first, second = (np.minimum(*links.T), np.maximum(*links.T)) if listing.is_log and not directed else links.T
    keys = np.sort(first.astype(np.int64) * size + second)
    return bool((keys[1:] == keys[:-1]).any())


def count_mutual_pairs(links: Ints, size: int) -> int:
    """Count the pairs that are listed in both directions."""
    forth, back = (links[order] for order in (links[:, 0] < links[:, 1], links[:, 0] > links[:, 1]))
    if not len(forth) or not len(back):
        return 0
    lower, upper = np.concatenate([forth, back[:, ::-1]]).astype(np.int64).T
    keys = 2 * (lower * size + upper)
    keys[len(forth) :] += 1  # A pair's two directions differ in the last bit alone.
    keys.sort()
    return int(((keys[1:] ^ keys[:-1]) == 1).sum())


def has_unequal_directions(links: Ints, weights: Floats, size: int, listing: Listing) -> bool:
    """Tell whether the rows give each direction of a pair its own weight: once, once a period, or in total."""
    if listing.is_undirected:
        return False
    proper = links[:, 0] != links[:, 1]
    is_forward, weights = (links[:, 0] < links[:, 1])[proper], weights[proper]
    if is_forward.all() or not is_forward.any():
        return False
    pairs, _ = pair_numbers(links[proper], size, directed=False)
    if _are_unequal(pairs, is_forward, weights) or _differ_beyond_chance(pairs, is_forward, weights):
        return True
    if listing.periods is None:
        return False
    in_periods = np.column_stack([pairs, listing.periods[proper]])
    pairs, _ = pair_numbers(in_periods, int(listing.periods.max()) + 1, directed=True)
    return _are_unequal(pairs, is_forward, weights)


def _differ_beyond_chance(pairs: Ints, is_forward: Flags, weights: Floats) -> bool:
    """Tell whether mutual pairs' totals are more lopsided than if each row's order were a toss of a coin.

    By tosses, (forth - back)² / Σ w² has a mean of 1 and a variance of at most 2. This finds a table with many rows for
    each direction, such as trade by product. Rows that all weigh the same are a plain log, and show nothing.
    """
    squares = np.bincount(pairs, weights**2)
    mutual = (np.bincount(pairs, is_forward) > 0) & (np.bincount(pairs, ~is_forward) > 0) & (squares > 0)
    if not mutual.any() or weights.min() == weights.max():
        return False
    lopsidedness = np.bincount(pairs, np.where(is_forward, weights, -weights))[mutual] ** 2 / squares[mutual]
    return bool(lopsidedness.mean() > 1 + _STANDARD_ERRORS * np.sqrt(2 / mutual.sum()))


def _are_unequal(pairs: Ints, is_forward: Flags, weights: Floats) -> bool:
    """Tell whether enough of the numbered `pairs` have one row each way, with different weights."""
    rows_forth, rows_back = np.bincount(pairs, is_forward), np.bincount(pairs, ~is_forward)
    mutual = (rows_forth > 0) & (rows_back > 0)
    repeats = len(pairs) - len(mutual) - mutual.sum()
    if repeats > _MOST_REPEATS * mutual.sum():
        return False
    forth, back = np.bincount(pairs, weights * is_forward), np.bincount(pairs, weights * ~is_forward)
    unequal = mutual & ~np.isclose(forth, back, rtol=_ROUNDING, atol=0)
    linked = np.count_nonzero((forth != 0) | (back != 0))
    return bool(unequal.any() and unequal.sum() >= _LEAST_UNEQUAL * linked)
