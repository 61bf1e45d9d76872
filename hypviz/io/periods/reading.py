"""From one source to its periods, by whichever of the ways applies."""

from collections.abc import Sequence
from dataclasses import replace
from numbers import Integral

import pandas as pd

from hypviz.io.options import PeriodColumns, ReadOptions
from hypviz.io.periods.frames import like_a_file
from hypviz.io.periods.lengths import Every, period_length
from hypviz.io.periods.networks import Periods, finished_periods
from hypviz.io.periods.spells import by_spells
from hypviz.io.periods.timed_links import by_time, timed_links
from hypviz.io.periods.weight_columns import by_weights, weight_series
from hypviz.io.periods.whole import Whole, read_whole
from hypviz.io.source import FileLike, Source, open_source
from hypviz.io.workspace import is_workspace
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
    nodes = None if nodes is None else open_source(nodes)
    whole = whole_of(source, options, time, weights, nodes)
    notes = list(whole.network.notes)
    if weights:
        networks = by_weights(whole, options, notes)
    elif timed := timed_links(whole):
        networks = by_time(timed, every, notes)
    elif dynamics := whole.draft.dynamics:
        networks = by_spells(whole, dynamics, every, options, notes)
    elif options.weight is None and every is None and (series := weight_series(whole)):
        return periods_of(source, options, None, None, series, nodes)
    else:
        raise no_time_error(whole)
    return finished_periods(whole.source, whole.network.name, networks, options, notes)


def no_time_error(whole: Whole) -> InputError:
    """Return the refusal of a source in which no time was found."""
    names = some([name for name in whole.carried.names if name.casefold() != "weight"], _MOST_NAMED)
    remedy = f"set the time option to one of {names}" if names else "give a file for each period"
    return whole.source.error(f"nothing says when the links were; {remedy}")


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
    if isinstance(source, Source) and is_workspace(source):
        raise source.error("a workspace is not split into periods; give the file that it was made from")
    wanted = PeriodColumns(time, tuple(weights))
    if isinstance(source, pd.DataFrame):
        source, wanted = like_a_file(source, wanted)
    weight = wanted.weights[0] if weights else options.weight
    whole = read_whole(source, nodes, replace(options, weight=weight, by_period=wanted))
    if len(whole.carried.weights) < len(weights):
        raise whole.source.error("the weight option names a column twice; give one for each period")
    return whole
