"""Nodes that change group: those that move, those that flicker, and those that go along with a split or a merger."""

from enum import StrEnum

import numpy as np
import pandas as pd

from hypviz.core.weighting import fitted_network
from hypviz.groups.partition import links_by_group
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.time.appearances import NOWHERE, Appearances
from hypviz.time.events import events_of
from hypviz.time.regulars import is_regular
from hypviz.time.series import Series, appearances_of, embeddings_of, groups_of

# A node's lean is the share of its links that lead into its new group, less the share into its old one. It rises by 2
# if every link goes over, and by about 0 if the node only sits on the border between them.
_LEAST_SHIFT = 1 / 3
_LONGEST_VISIT = 2  # periods. A node that is back after no more than these has not moved.


class Change(StrEnum):
    """Why a node's group is not the one that it was last seen in."""

    MOVED = "moved"  # Its links went over, and it did not come straight back.
    FLICKERED = "flickered"  # It sits on a border, has too few links to tell, or was away only briefly.
    CARRIED = "carried"  # Its new group split from its old one, or the old one merged into the new.


def changes_of_group(series: Series) -> pd.DataFrame:
    """Return a row for each time that a node's group differs from its last, in order.

    The columns are its `row` and `earlier` row in `appearances_of`, the groups `before` and `after`, and the `kind`.
    """
    seen, groups = appearances_of(series), groups_of(series)
    rows = np.flatnonzero((seen.earlier != NOWHERE) & (groups != groups[seen.earlier]))
    earlier = seen.earlier[rows]
    before, after = groups[earlier], groups[rows]
    shift = _lean(series, rows, before, after) - _lean(series, earlier, before, after)
    is_guest = ~np.concatenate([is_regular(embedding.network) for embedding in embeddings_of(series).values()])
    flickers = (shift < _LEAST_SHIFT) | _is_visit(seen, groups)[rows] | is_guest[rows] | is_guest[earlier]
    carried = _is_carried(series, seen.period[earlier], seen.period[rows], before, after)
    kind = np.select([carried, flickers], [Change.CARRIED, Change.FLICKERED], Change.MOVED)
    return pd.DataFrame({"row": rows, "earlier": earlier, "before": before, "after": after, "kind": kind})


def _is_carried(series: Series, last_seen: Ints, periods: Ints, before: Ints, after: Ints) -> Flags:
    """Flag the changes that are those of a split or a merger since the node was last seen."""
    flags = np.zeros(len(periods), bool)
    for event in events_of(series):
        if event.other is not None:
            old, new = (event.other, event.group) if event.kind == "split" else (event.group, event.other)
            flags |= (before == old) & (after == new) & (last_seen < event.period) & (event.period <= periods)
    return flags


def _is_visit(seen: Appearances, groups: Ints) -> Flags:
    """Flag the rows in which a node is briefly away from a group, and the one in which it is back."""
    flags, later = np.zeros(len(groups) + 1, bool), np.r_[seen.later, NOWHERE]  # `NOWHERE` reads the extra rows.
    home = np.flatnonzero((seen.later != NOWHERE) & (groups != groups[seen.later]))
    path = later[home][None]
    for _ in range(_LONGEST_VISIT):
        path = np.vstack([path, later[path[-1]]])
        is_back = (path[-1] != NOWHERE) & (groups[path[-1]] == groups[home])
        flags[path[:, is_back]] = True
        home, path = home[~is_back], path[:, ~is_back]
    return flags[:-1]


def _lean(series: Series, rows: Ints, before: Ints, after: Ints) -> Floats:
    """Return, in each row, the share of the node's links that lead into `after`, less the share into `before`."""
    seen, groups, lean = appearances_of(series), groups_of(series), np.zeros(len(rows))
    for period, embedding in enumerate(embeddings_of(series).values()):
        if len(own := np.flatnonzero(seen.period[rows] == period)):
            links = links_by_group(fitted_network(embedding), groups[seen.rows(period)], embedding.settings.use_weights)
            links.resize(links.shape[0], groups.max() + 1)
            nodes = rows[own] - seen.starts[period]
            total = links.sum(axis=1)[nodes]
            lean[own] = (links[nodes, after[own]] - links[nodes, before[own]]) / np.where(total > 0, total, 1)
    return lean
