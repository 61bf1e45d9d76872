"""A length of period that suits a column of times."""

import math

import numpy as np

from hypviz.io.periods.dates import MONTHS
from hypviz.io.periods.lengths import YEAR, period_length
from hypviz.io.periods.scales import scale_of
from hypviz.io.periods.times import Times
from hypviz.io.source import Source
from hypviz.runtime.arrays import Ints
from hypviz.runtime.words import number_text

_FEW = 40  # periods, which a timeline shows at a glance
_YEARS_AS_PERIODS = range(4, 121)  # So many are best taken one by one, since people count in years.
_LENGTHS = {
    "clock times": ("minute", "10 minutes", "hour"),
    "dates": (
        *("minute", "10 minutes", "hour", "day", "week", "month"),
        *("quarter", "year", "5 years", "decade", "century"),
    ),
    "years": ("5 years", "decade", "century"),
}
_QUIET = 0.1  # The rows around a break between seasons, as a share of those on the quieter side of New Year.
_JUNE = 5
_ANY_SOURCE = Source("", b"")


def suggested_every(times: Times, counts: Ints) -> str | None:
    """Return a value for the every option, or None if each distinct time may well be a period."""
    values = times.values[times.is_read]
    distinct = len(np.unique(values))
    if times.kind == "labels" or distinct <= _FEW or (times.kind == "years" and distinct in _YEARS_AS_PERIODS):
        return None
    if times.kind == "numbers":
        least = float(np.ptp(values)) / _FEW
        power = 10.0 ** math.floor(math.log10(max(least, 1e-300)))
        return number_text(next(step * power for step in (1, 2, 5, 10, 20) if step * power >= least), grouped=False)

    def periods(every: str) -> int:
        return len(np.unique(scale_of(_ANY_SOURCE, times, period_length(every), []).numbers))

    lengths = _LENGTHS[times.kind]
    if "year" in lengths and periods("year") in _YEARS_AS_PERIODS:
        return season_alias(times, counts) or "year"
    return next((every for every in lengths if periods(every) <= _FEW), lengths[-1])


def season_alias(times: Times, counts: Ints) -> str | None:
    """Return the alias of years that end in the break between seasons, if the seasons run over New Year."""
    months = times.values[times.is_read].astype("datetime64[M]").astype(np.int64)
    rows = np.bincount(months % YEAR, counts[times.is_read], YEAR)
    around_end = rows + np.roll(rows, -1)
    is_quiet = around_end <= _QUIET * 2 * min(rows[0], rows[-1])
    if np.ptp(months) <= YEAR or not (rows[0] and rows[-1] and is_quiet.any()):
        return None
    last = _JUNE if around_end[_JUNE] == around_end.min() else int(np.argmin(around_end))
    return f"Y-{MONTHS[last][:3].upper()}"
