"""What the readers of tables carry along with each link, for a table that is to be split into periods."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hypviz.io.judging.evidence import Profile
from hypviz.io.judging.link_columns import time_column
from hypviz.io.judging.vocabulary import is_time_name
from hypviz.io.periods.dates import written_dates
from hypviz.io.tables.rows import Cells
from hypviz.runtime.arrays import Floats

_SAMPLE = 50  # cells, by which a column of dates in words is known
_MOST_SLIPS = 0.2  # of them


class Carried(NamedTuple):
    """Columns with a row for each of a draft's links."""

    names: Sequence[str]  # Of all the columns but the ends.
    time: str | int | None  # As the time option would give it.
    times: Cells | None
    weights: Mapping[str, Floats]  # Those that were asked for, with NaN for a blank.
    described: Mapping[str, Cells]  # By the attribute's name, its value at the link's two ends.
    line: Callable[[int], int | None] = lambda _: None
    decimal_mark: str | None = "."
    date_parts: Mapping[str, Cells] = {}  # The year, the month and any day, if the time is one of such columns.

    @property
    def time_name(self) -> str | None:
        return f"column {self.time}" if isinstance(self.time, int) else self.time


def likeliest_time(others: list[Profile]) -> int | None:
    """Return the column that best says when each row happened: by its values, and failing that by its name."""
    varied = [one for one in others if len(one.values) > 1]
    for is_time in (_holds_dates, lambda one: one.is_time or one.is_years):
        if found := [one for one in varied if is_time(one)]:
            return found[0].column
    if (named := time_column(varied)) is not None:
        return named
    rising = [one for one in varied if not one.name and one.is_rising and not one.is_row_number]
    single = [one for one in others if one.values and is_time_name(one.name)]  # As in one part of a log.
    return next((one.column for one in (*rising, *single)), None)


def _holds_dates(one: Profile) -> bool:
    if one.is_numeric:
        return False
    sample = [cell for cell in one.cells if cell in one.values][:_SAMPLE]
    return bool(np.isnan(written_dates(sample, [])).mean() <= _MOST_SLIPS)
