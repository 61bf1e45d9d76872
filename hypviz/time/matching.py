"""Giving each period's groups the ids of the earlier groups that they continue."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import linear_sum_assignment

from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.threads import checkpoint
from hypviz.time.appearances import NOWHERE, Appearances

_LEAST_LIKENESS = 0.25  # For a group to continue one of the last period,
_LEAST_TO_RETURN = 0.5  # or one that had gone.
_MOST_FORGOTTEN = 200  # Groups that have gone, of which only the latest can return. It keeps the time linear.


def lasting_ids(seen: Appearances, partitions: Sequence[Ints]) -> list[Ints]:
    """Turn each period's codes into ids from 1, which a group keeps for as long as it keeps enough of its members."""
    members: dict[int, Ints] = {}  # Of each group when it was last seen. The latest come last.
    found: list[Ints] = []
    next_id = 1
    for period, codes in enumerate(partitions):
        checkpoint()
        nodes, sizes = seen.node[seen.rows(period)], np.bincount(codes)
        known = dict(list(members.items())[-_MOST_FORGOTTEN:])
        likeness = _likeness(seen, period, codes, list(known.values()))
        is_living = np.isin(list(known), found[-1] if found else [])
        likeness[likeness < np.where(is_living, _LEAST_LIKENESS, _LEAST_TO_RETURN)[:, None]] = 0
        ids = np.zeros(len(sizes), np.int64)
        for old, code in zip(*linear_sum_assignment(likeness, maximize=True), strict=True):
            ids[code] = list(known)[old] if likeness[old, code] else 0
        for code in np.argsort(-sizes, kind="stable").tolist():
            if not ids[code]:
                ids[code], next_id = next_id, next_id + 1
            members.pop(ids[code], None)
            members[int(ids[code])] = nodes[codes == code]
        found.append(ids[codes])
    return found


def _likeness(seen: Appearances, period: int, codes: Ints, earlier_groups: list[Ints]) -> Floats:
    """Return Jaccard's index of each earlier group with each of this period's, leaving out newcomers and the absent."""
    rows, count = seen.rows(period), codes.max() + 1
    code_of = np.full(len(seen.keys), count)
    code_of[seen.node[rows]] = codes
    shared = np.array([np.bincount(code_of[nodes], minlength=count + 1)[:count] for nodes in earlier_groups])
    shared = shared.reshape(-1, count)
    either = shared.sum(axis=1)[:, None] + np.bincount(codes, seen.earlier[rows] != NOWHERE) - shared
    return shared / np.maximum(either, 1)
