"""Whether a source has a time, and how its rows would fall into periods, for the Open dialog to offer them."""

from dataclasses import dataclass

import numpy as np

from hypviz.io.options import ReadOptions
from hypviz.io.periods.lengths import Every
from hypviz.io.periods.reading import whole_of
from hypviz.io.periods.splitting import NO_PERIOD, TimeColumn
from hypviz.io.periods.tables import distinguishing_parts, time_column_of, weight_series
from hypviz.io.source import Source
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import PERIODS


@dataclass(frozen=True)
class TimeOffer:
    """A way to split a source. Its `time`, `every` and `weights` are arguments for `periods_of`."""

    time: str | int | None = None  # None if the periods are weight columns, or a dynamic GEXF's own.
    every: str | None = None  # A suggestion. None makes each distinct time a period.
    weights: tuple[str, ...] = ()
    _column: TimeColumn | None = None
    _links_by_weight: tuple[int, ...] = ()

    def histogram(self, every: Every) -> dict[str, int]:
        """Count the rows of each period, in order, without reading the source again.

        Empty periods are there too, unless they are very many. It refuses what `periods_of` would refuse.
        """
        if self._column is None:
            return dict(zip(distinguishing_parts(self.weights), self._links_by_weight, strict=True))
        split = self._column.split(every, [])
        counts = np.bincount(split.periods[split.periods != NO_PERIOD]).tolist()
        first, last = int(split.numbers[0]), int(split.numbers[-1])
        labels = map(split.scale.label, range(first, last + 1)) if last - first < PERIODS.most else split.labels
        return dict.fromkeys(labels, 0) | dict(zip(split.labels, counts, strict=True))


def find_times(source: Source, options: ReadOptions, time: str | int | None = None) -> TimeOffer | None:
    """Return how a source could be split, by `time` if that is given, or None if it has no time or cannot be read.

    This reads the source, so keep the offer for its histograms. Only a `time` that cannot be used raises an error.
    """
    try:
        whole = whole_of(source, options, time, (), None)
        if whole.carried and (column := time_column_of(whole)):
            return TimeOffer(whole.carried.time, column.suggestion, _column=column)
        if not (series := weight_series(whole)):
            return None
        carried = whole_of(source, options, None, series, None).carried
    except InputError:
        if time is None:
            return None
        raise
    assert carried is not None
    counts = tuple(int(np.count_nonzero(np.nan_to_num(weights))) for weights in carried.weights.values())
    return TimeOffer(weights=tuple(series), _links_by_weight=counts)
