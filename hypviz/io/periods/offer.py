"""Whether a source has a time, and how its rows would fall into periods, for the Open dialog to offer them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from hypviz.io.options import ReadOptions
from hypviz.io.periods.gexf_times import Dynamics
from hypviz.io.periods.lengths import Every
from hypviz.io.periods.reading import whole_of
from hypviz.io.periods.spells import SpellPeriods, time_column_of_spells
from hypviz.io.periods.splitting import NO_PERIOD, TimeColumn
from hypviz.io.periods.timed_links import timed_links
from hypviz.io.periods.times import distinguishing_parts
from hypviz.io.periods.weight_columns import weight_series
from hypviz.io.periods.whole import Whole
from hypviz.io.source import Source
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import PERIODS


@dataclass(frozen=True)
class TimeOffer:
    """A way to split a source. Its `time`, `every` and `weights` are arguments for `periods_of`."""

    _count: Callable[[Every], dict[str, int]]
    time: str | int | None = None  # None if the periods are weight columns, or a dynamic GEXF's own.
    every: str | None = None  # A suggestion. None makes each distinct time a period.
    weights: tuple[str, ...] = ()

    def histogram(self, every: Every) -> dict[str, int]:
        """Count the rows of each period, in order, without reading the source again.

        Empty periods are there too, unless they are very many. It refuses what `periods_of` would refuse.
        """
        return self._count(every)


def find_times(source: Source, options: ReadOptions, time: str | int | None = None) -> TimeOffer | None:
    """Return how a source could be split, by `time` if that is given, or None if it has no time or cannot be read.

    This reads the source, so keep the offer for its histograms. Only a `time` that cannot be used raises an error.
    """
    try:
        return _offer(source, options, time)
    except InputError:
        if time is None:
            return None
        raise


def _offer(source: Source, options: ReadOptions, time: str | int | None) -> TimeOffer | None:
    whole = whole_of(source, options, time, (), None)
    if timed := timed_links(whole):
        return TimeOffer(partial(_rows_by_time, timed.column), whole.carried.time, timed.column.suggestion)
    if dynamics := whole.draft.dynamics:
        every = time_column_of_spells(whole, dynamics).suggestion
        return TimeOffer(partial(_links_by_spells, whole, dynamics), every=every)
    if not (series := weight_series(whole)):
        return None
    columns = whole_of(source, options, None, series, None).carried.weights.values()
    counts = [int(np.count_nonzero(np.nan_to_num(weights))) for weights in columns]
    return TimeOffer(lambda _: dict(zip(distinguishing_parts(series), counts, strict=True)), weights=tuple(series))


def _rows_by_time(column: TimeColumn, every: Every) -> dict[str, int]:
    split = column.split(every, [])
    counts = np.bincount(split.periods[split.periods != NO_PERIOD]).tolist()
    first, last = int(split.numbers[0]), int(split.numbers[-1])
    labels = map(split.scale.label, range(first, last + 1)) if last - first < PERIODS.most else split.labels
    return dict.fromkeys(labels, 0) | dict(zip(split.labels, counts, strict=True))


def _links_by_spells(whole: Whole, dynamics: Dynamics, every: Every) -> dict[str, int]:
    calendar = SpellPeriods(whole, dynamics, every, [])
    _, periods = calendar.links(dynamics.link_values.get("weight"))
    return dict(zip(calendar.labels, np.bincount(periods, minlength=len(calendar.labels)).tolist(), strict=True))
