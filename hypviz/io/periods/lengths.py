"""The every option: how long a period is."""

import math
import re
from numbers import Real
from typing import NamedTuple

from hypviz.io.periods.dates import MONTHS
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import described

Every = str | float | None

YEAR, QUARTER = 12, 3  # months
MINUTE, HOUR, DAY, WEEK = 60, 3600, 86_400, 604_800  # seconds
_MONTHS_IN = {"month": 1, "quarter": QUARTER, "year": YEAR, "decade": 10 * YEAR, "century": 100 * YEAR}
_SECONDS_IN = {"second": 1, "minute": MINUTE, "hour": HOUR, "day": DAY, "week": WEEK}
_ALIASES = {
    **{"s": "second", "sec": "second", "min": "minute", "t": "minute", "h": "hour", "d": "day", "w": "week"},
    **{"m": "month", "me": "month", "ms": "month", "q": "quarter", "qe": "quarter", "qs": "quarter"},
    **{"y": "year", "ye": "year", "ys": "year", "a": "year", "as": "year", "annual": "year"},
    **{"daily": "day", "centuries": "century"},
}
_NAMING_THE_FIRST_MONTH = ("qs", "ys", "as")  # The other aliases name the last.
_WEEKDAYS = ("thu", "fri", "sat", "sun", "mon", "tue", "wed")  # From 1 January 1970.
_MONTHS = tuple(month[:3] for month in MONTHS)
_LENGTH = re.compile(r"([1-9][0-9]{0,5})? *([a-z]+)(?:-([a-z]{3}))?")


class Length(NamedTuple):
    """A period's length in `unit`s, and by how many of them the periods start after the round ones."""

    unit: str  # "months", "seconds", or "own" for those of the column.
    size: float
    shift: int = 0

    @property
    def is_whole_years(self) -> bool:
        """Whether periods begin and end at New Year."""
        return self.unit == "months" and not self.size % YEAR and not self.shift


def period_length(every: object) -> Length:
    """Read a word such as `year` or `5 years`, a pandas alias such as `Y-JUN`, or a number."""
    if isinstance(every, str) and (length := _named_length(every.strip())):
        return length
    try:
        size = float(every) if isinstance(every, str | Real) and not isinstance(every, bool) else 0.0
    except (ValueError, OverflowError):
        size = 0.0
    if not 0 < size < math.inf:
        words = "hour, day, week, month, quarter, year or decade, a length such as “5 years” or Y-JUN"
        raise InputError(f"every must be {words}, or a number above 0, not {described(every)}.")
    return Length("own", size)


def _named_length(text: str) -> Length | None:
    if not (found := _LENGTH.fullmatch(text.lower())) or text.endswith("ms"):  # To pandas, that is milliseconds.
        return None
    count, word, anchor = int(found[1] or 1), found[2], found[3]
    unit = _ALIASES.get(word) or word.removesuffix("s").removesuffix("ly")
    if unit == "week" and (anchor or "sun") in _WEEKDAYS:
        return Length("seconds", count * WEEK, (_WEEKDAYS.index(anchor or "sun") + 1) * DAY)
    if unit in ("year", "quarter") and anchor in _MONTHS:
        first = _MONTHS.index(anchor) + (word not in _NAMING_THE_FIRST_MONTH)
        return Length("months", count * _MONTHS_IN[unit], first % _MONTHS_IN[unit])
    if anchor is None and unit in _MONTHS_IN:
        return Length("months", count * _MONTHS_IN[unit])
    return Length("seconds", count * _SECONDS_IN[unit]) if anchor is None and unit in _SECONDS_IN else None
