"""From one source to its periods, by whichever of the ways applies."""

from collections.abc import Sequence
from dataclasses import replace
from numbers import Integral

import pandas as pd

from hypviz.io.options import PeriodColumns, ReadOptions
from hypviz.io.periods.lengths import Every, period_length
from hypviz.io.periods.networks import Periods, finished_periods
from hypviz.io.periods.tables import by_time, by_weights, time_column_of, weight_series
from hypviz.io.periods.whole import Whole, read_whole
from hypviz.io.source import FileLike, Source
from hypviz.runtime.errors import InputError
from hypviz.runtime.memory import collection_paused
from hypviz.runtime.words import described, some

_MOST_NAMED = 8  # columns, in a message


@collection_paused()
def periods_of(
    source: Source | pd.DataFrame,
    options: ReadOptions,
    time: str | int | None = None,
    every: Every = None,
    weights: Sequence[str | int] = (),
    nodes: FileLike | None = None,
) -> Periods:
    """Split a source by its `time` column, or into a period for each of its `weights` columns.

    With neither, it is split by whichever it has. `nodes` is a table of node metadata.
    """
    check_time(time, every)
    if weights and (time is not None or every is not None):
        raise InputError(
            "Several weight columns are the periods already; leave out the time option and the every option."
        )
    whole = whole_of(source, options, time, weights, nodes)
    notes = list(whole.network.notes)
    if weights:
        networks = by_weights(whole, options, notes)
    elif column := time_column_of(whole):
        networks = by_time(whole, column, every, notes)
    elif options.weight is None and (series := weight_series(whole)):
        return periods_of(source, options, None, every, series, nodes)
    else:
        names = whole.carried.names if whole.carried else ()
        remedy = f"set the time option to one of {some(names, _MOST_NAMED)}" if names else "give a file for each period"
        raise whole.source.error(f"nothing says when the links were; {remedy}")
    return finished_periods(whole.source, whole.network.name, networks, options, notes)


def check_time(time: object, every: object) -> None:
    """Refuse a time option or an every option that no source could meet."""
    if isinstance(time, bool) or not isinstance(time, str | Integral | None):
        raise InputError(f"time must be a column's name or number, not {described(time)}.")
    if every is not None:
        period_length(every)


def whole_of(
    source: Source | pd.DataFrame,
    options: ReadOptions,
    time: str | int | None,
    weights: Sequence[str | int],
    nodes: FileLike | None,
) -> Whole:
    """Read the source once, with the columns that its periods need."""
    weight = weights[0] if weights else options.weight
    whole = read_whole(source, nodes, replace(options, weight=weight, by_period=PeriodColumns(time, tuple(weights))))
    if whole is None:
        raise InputError("A workspace has no times to be split by; give the file that it was made from.")
    return whole
