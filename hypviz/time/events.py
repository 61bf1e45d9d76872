"""What happens to whole groups: they begin, end, split and merge."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Ints
from hypviz.time.appearances import NOWHERE
from hypviz.time.series import Series, appearances_of, groups_of, lives


class Event(NamedTuple):
    """A group "began", "ended", "split" from the `other`, or "merged" into it."""

    period: int  # Counted from 0: the first in which things are so.
    kind: str
    group: int
    other: int | None = None


def events_of(series: Series) -> list[Event]:
    """List the events in order. A group that is missing for a while, along with its members, has none for that."""
    events = (event for group, periods in lives(series).items() for event in _life_events(series, group, periods))
    return sorted(events, key=lambda event: event[:3])


def _life_events(series: Series, group: int, periods: list[int]) -> Iterator[Event]:
    seen, last = appearances_of(series), len(appearances_of(series).starts) - 2
    for period in periods:
        if period > 0 and period - 1 not in periods:
            if (parent := _home_of_most(series, group, period, seen.earlier, period - 1)) is not None:
                yield Event(period, "split", group, parent)
            elif period == periods[0]:
                yield Event(period, "began", group)
        if period < last and period + 1 not in periods:
            if (heir := _home_of_most(series, group, period, seen.later, period + 1)) is not None:
                yield Event(period + 1, "merged", group, heir)
            elif period == periods[-1]:
                yield Event(period + 1, "ended", group)


def _home_of_most(series: Series, group: int, period: int, beside: Ints, other_period: int) -> int | None:
    """Return the group of the period `beside` this one that has over half of a group's members, if there is one."""
    seen, groups = appearances_of(series), groups_of(series)
    rows = beside[seen.rows(period)][groups[seen.rows(period)] == group]
    counts = np.bincount(groups[rows[(rows != NOWHERE) & (seen.period[rows] == other_period)]], minlength=1)
    return int(counts.argmax()) if 2 * counts.max() > len(rows) else None
