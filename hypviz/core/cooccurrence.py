"""Linking the members of lists that appear together: a paper's authors, or the neighbours of a node of another mode."""

import numpy as np
from scipy import sparse

from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.errors import InputError, one_of, whole_number
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint

COUNTINGS = ("fractional", "full")
USUAL_MOST = 100  # members of a list. A longer one makes thousands of links, each of which says little.
_PAIRS_PER_BLOCK = 4_000_000


def checked_most(counting: object, most: object) -> int:
    """Check both options, and return the greatest number of members that a list may have."""
    one_of("counting", counting, COUNTINGS)
    return USUAL_MOST if most is None else whole_number("most", most, 2)


def counting_rule(counting: str, whole: str) -> str:
    """Say how links are weighted. `whole` is what a list is called, such as "record"."""
    if counting == "full":
        return f"Each {whole} adds 1 to the weight of each of its pairs (full counting)."
    return f"A {whole} of n adds 1/(n − 1) to the weight of each of its pairs (fractional counting)."


def cooccurrences(lists: sparse.csr_array, counting: str, name: str) -> tuple[Ints, Floats]:
    """Return the pairs of columns that share a row of a 0/1 matrix, in rising order, and their weights.

    A row with n members adds 1/(n − 1) to each of its pairs (Newman 2001), or 1 with full counting.
    """
    sizes, members = np.diff(lists.indptr).astype(np.int64), lists.shape[1]
    at_most = min(int((sizes * (sizes - 1) // 2).sum()), members * (members - 1) // 2)
    if at_most > LINKS.most:
        problem = f"{name} makes up to {at_most:,} pairs, which is over the limit of {LINKS.most:,} links"
        raise InputError(f"{problem}; lower the most option, or raise {LINKS.variable}.")
    shares = 1 / np.maximum(sizes - 1, 1) if counting == "fractional" else np.ones(len(sizes))
    weighted = sparse.csr_array((np.repeat(shares, sizes), lists.indices, lists.indptr), lists.shape)
    by_member = lists.T.tocsr()
    # A block of members at a time, so that the lower triangle is never held whole.
    block_of = np.cumsum(by_member @ sizes) // _PAIRS_PER_BLOCK
    starts = np.flatnonzero(np.diff(block_of, prepend=-1))
    pairs, weights = [np.empty((0, 2), np.int32)], [np.empty(0)]
    for start, stop in zip(starts, [*starts[1:], members], strict=False):
        checkpoint()
        block = (by_member[start:stop] @ weighted).sorted_indices().tocoo()
        upper = block.col > block.row + start
        pairs.append(np.column_stack([block.row[upper] + start, block.col[upper]]).astype(np.int32))
        weights.append(block.data[upper])
    # Three thirds must be 1 in any order, or a least weight of 1 would drop some such links and keep others.
    return np.concatenate(pairs), np.concatenate(weights).round(12)
