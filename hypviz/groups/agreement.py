"""How far two partitions of the same nodes agree."""

import numpy as np
from scipy.special import entr, gammaln

from hypviz.runtime.arrays import Floats, Ints


def adjusted_mutual_information(first: Ints, second: Ints) -> float:
    """AMI (Vinh, Epps and Bailey 2010): 1 for the same groups, and 0 on average for shuffled ones.

    AMI = (I - E[I]) / (mean of the two entropies - E[I]). The arrays hold any labels, one for each node.
    """
    sizes = [np.unique(labels, return_counts=True)[1] for labels in (first, second)]
    joint = np.unique(np.column_stack([first, second]), axis=0, return_counts=True)[1]
    entropies = _entropy(sizes[0]) + _entropy(sizes[1])
    expected = _expected_information(sizes[0], sizes[1])
    if entropies / 2 - expected < 1e-12:  # Both are one group, or both have a group for each node.
        return 1.0
    return (entropies - _entropy(joint) - expected) / (entropies / 2 - expected)


def _entropy(sizes: Ints) -> float:
    return float(entr(sizes / sizes.sum()).sum())


def _expected_information(first_sizes: Ints, second_sizes: Ints) -> float:
    """Return the mutual information expected under shuffling, when two groups' overlap is hypergeometric."""
    n, total = int(first_sizes.sum()), 0.0
    second = list(zip(*np.unique(second_sizes, return_counts=True), strict=True))
    for a, a_count in zip(*np.unique(first_sizes, return_counts=True), strict=True):
        for b, b_count in second:
            overlap = np.arange(max(a + b - n, 1), min(a, b) + 1)
            chance = np.exp(_log_choose(a, overlap) + _log_choose(n - a, b - overlap) - _log_choose(n, b))
            total += a_count * b_count * np.sum(chance * overlap / n * np.log(n * overlap / (a * b)))
    return float(total)


def _log_choose(n: int | Ints, k: int | Ints) -> Floats:
    return np.asarray(gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1))
