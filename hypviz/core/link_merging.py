"""From the links as a source lists them to those of a simple graph: loops, repeats and weights of 0."""

import numpy as np
import pandas as pd

from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.words import counted


def pair_numbers(pairs: Ints, size: int, directed: bool) -> tuple[Ints, Ints]:
    """Return each row's number among the distinct pairs, in order of appearance, and the first row of each pair."""
    first, second = pairs.T if directed else (np.minimum(*pairs.T), np.maximum(*pairs.T))
    keys = first.astype(np.int64) * size + second
    in_order = np.sort(keys)  # Far quicker than hashing them all, and most pairs are not repeated.
    repeated = in_order[1:][in_order[1:] == in_order[:-1]]
    if not len(repeated):
        return np.arange(len(keys)), np.arange(len(keys))
    shared = np.flatnonzero(pd.Index(keys).isin(repeated))
    _, first_of_kind, kinds = np.unique(keys[shared], return_index=True, return_inverse=True)
    is_first = np.ones(len(keys), bool)
    is_first[shared] = False
    is_first[shared[first_of_kind]] = True
    numbers = np.cumsum(is_first) - 1
    numbers[shared] = numbers[shared[first_of_kind]][kinds]
    return numbers, np.flatnonzero(is_first)


def simple_links(
    pairs: Ints, weights: Floats | None, size: int, directed: bool, notes: list[str], count_repeats: bool = False
) -> tuple[Ints, Floats | None]:
    """Drop loops and weights of 0, and merge repeated pairs, in their order. Each change is added to `notes`.

    With `count_repeats`, links that have no weights get the number of times that they are listed.
    """
    if weights is not None and (zeros := int((weights == 0).sum())):
        pairs, weights = pairs[weights != 0], weights[weights != 0]
        notes.append(f"Dropped {counted(zeros, 'pair')} of weight 0, which is no link.")
    proper = pairs[:, 0] != pairs[:, 1]
    if loops := int((~proper).sum()):
        pairs, weights = pairs[proper], None if weights is None else weights[proper]
        notes.append(f"Ignored {counted(loops, 'self-loop')}.")
    numbers, first_rows = pair_numbers(pairs, size, directed)
    merged = f"Merged {counted(len(pairs) - len(first_rows), 'repeated link')}"
    if len(first_rows) == len(pairs):
        pass
    elif weights is None and count_repeats and not _lists_each_link_both_ways(pairs, numbers, first_rows):
        weights = np.bincount(numbers).astype(float)
        counts = "and took the number of times that a pair is listed as its weight"
        notes.append(f"{merged}, {counts}. To count each pair once, turn the weight option off.")
    elif weights is None:
        notes.append(f"{merged}.")
    elif _lists_each_link_both_ways(pairs, numbers, first_rows) and _are_equal(weights, weights[first_rows][numbers]):
        weights = weights[first_rows]
        notes.append(f"{merged}: each was listed in both directions, with one weight.")
    else:
        weights = np.asarray(np.bincount(numbers, weights), float)
        notes.append(f"{merged}, adding up their weights.")
    return (pairs[first_rows], None) if weights is None else _informative_weights(pairs[first_rows], weights, notes)


def _lists_each_link_both_ways(pairs: Ints, numbers: Ints, first_rows: Ints) -> bool:
    if len(pairs) != 2 * len(first_rows) or (np.bincount(numbers) != 2).any():
        return False
    return bool((np.bincount(numbers, pairs[:, 0] < pairs[:, 1]) == 1).all())


def _are_equal(weights: Floats, others: Floats) -> bool:
    return np.allclose(weights, others, rtol=1e-9, atol=0)


def _informative_weights(pairs: Ints, weights: Floats, notes: list[str]) -> tuple[Ints, Floats | None]:
    """Drop the links whose weights cancelled. Weights that are all 1 say nothing, and become None."""
    if cancelled := int((weights == 0).sum()):
        pairs, weights = pairs[weights != 0], weights[weights != 0]
        notes.append(f"Dropped {counted(cancelled, 'pair')} whose weights add up to 0.")
    if negative := int((weights < 0).sum()):
        kept = (
            f"Kept {counted(negative, 'link')} of negative weight, which a layout that uses weights takes for no link"
        )
        notes.append(f"{kept}; a least weight of 0 leaves them out altogether.")
    return pairs, None if (weights == 1).all() else weights
