"""Giving each period's groups the ids of the earlier groups that they continue."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.threads import checkpoint
from hypviz.time.appearances import NOWHERE, Appearances

_LEAST_LIKENESS = 0.25  # For a group to continue one of the last period,
_LEAST_TO_RETURN = 0.5  # or one as it was before that.
_LEAST_KEPT = 0.4  # Of the old group's members. A smaller remnant is another group.
_REMEMBERED_PERIODS = 4  # Of each group, so that it finds its id again after a short upheaval.
_REMEMBERED_GROUPS = 100  # The latest. A limit keeps the time linear.


def lasting_ids(seen: Appearances, partitions: Sequence[Ints]) -> list[Ints]:
    """Return each period's ids by code. They count from 1, and a group keeps its own while it keeps enough members."""
    pasts: dict[int, dict[int, Ints]] = {}  # By id, a group's members by period. The latest come last in both.
    found: list[Ints] = []
    for period, codes in enumerate(partitions):
        checkpoint()
        known, sizes = list(pasts)[-_REMEMBERED_GROUPS:], np.bincount(codes)
        likeness = _likeness(seen, period, codes, [pasts[group] for group in known])
        matches = zip(*linear_sum_assignment(likeness, maximize=True), strict=True)
        ids = {int(code): known[old] for old, code in matches if likeness[old, code]}
        for code in np.argsort(-sizes, kind="stable").tolist():
            group = ids.setdefault(code, len(pasts) + 1)
            past = pasts.pop(group, {}) | {period: seen.node[seen.rows(period)][codes == code]}
            pasts[group] = dict(list(past.items())[-_REMEMBERED_PERIODS:])
        found.append(np.array([ids[code] for code in range(len(sizes))]))
    return found


def _likeness(seen: Appearances, period: int, codes: Ints, pasts: list[dict[int, Ints]]) -> Floats:
    """Return each earlier group's best Jaccard index with each of this period's, or 0 where that is too low.

    Newcomers and the absent are left out of it.
    """
    rows, count = seen.rows(period), codes.max() + 1
    code_of, sizes = np.full(len(seen.keys), count), np.bincount(codes, seen.earlier[rows] != NOWHERE)
    code_of[seen.node[rows]] = codes
    best = np.zeros((len(pasts), count))
    for own, past in zip(best, pasts, strict=True):
        for then, members in past.items():
            shared = np.bincount(code_of[members], minlength=count + 1)[:count]
            index = shared / np.maximum(shared.sum() + sizes - shared, 1)
            least = _LEAST_LIKENESS if then == period - 1 else _LEAST_TO_RETURN
            np.maximum(own, index * ((index >= least) & (shared >= _LEAST_KEPT * shared.sum())), out=own)
    return best
