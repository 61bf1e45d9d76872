"""What happens to whole groups: they begin, end, split and merge."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Flags, Ints
from hypviz.time.appearances import NOWHERE, Appearances
from hypviz.time.regulars import is_regular
from hypviz.time.series import Series, appearances_of, embeddings_of, groups_of, lives

_MOST = 2 / 3  # The share of a group's members that makes a split or a merger.


class Event(NamedTuple):
    """A group "began", "ended", "split" from the `other`, or "merged" into it."""

    period: int  # Counted from 0: the first in which things are so.
    kind: str
    group: int
    other: int | None = None


def events_of(series: Series) -> list[Event]:
    """List the events in order. A group that is missing for a while, along with its members, has none for that."""
    regular = np.concatenate([is_regular(embedding.network) for embedding in embeddings_of(series).values()])
    seen, groups = appearances_of(series), groups_of(series)
    events = (event for life in lives(series).items() for event in _life_events(seen, groups, regular, *life))
    return sorted(events, key=lambda event: event[:3])


def _life_events(seen: Appearances, groups: Ints, regular: Flags, group: int, periods: list[int]) -> Iterator[Event]:
    for period in periods:
        rows = seen.rows(period)
        members = rows.start + np.flatnonzero((groups[rows] == group) & regular[rows])
        if not len(members):
            continue
        if period > 0 and period - 1 not in periods:
            if (parent := _home_of_most(seen, groups, seen.earlier[members], period - 1)) is not None:
                yield Event(period, "split", group, parent)
            elif period == periods[0]:
                yield Event(period, "began", group)
        if period < seen.period[-1] and period + 1 not in periods:
            if (heir := _home_of_most(seen, groups, seen.later[members], period + 1)) is not None:
                yield Event(period + 1, "merged", group, heir)
            elif period == periods[-1]:
                yield Event(period + 1, "ended", group)


def _home_of_most(seen: Appearances, groups: Ints, rows: Ints, period: int) -> int | None:
    """Return the group of this period that has most of these rows, if there is one. Some may be of no period."""
    counts = np.bincount(groups[rows[(rows != NOWHERE) & (seen.period[rows] == period)]], minlength=1)
    return int(counts.argmax()) if counts.max() >= _MOST * len(rows) else None
