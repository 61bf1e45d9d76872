"""Numbering the periods along a column of times, and labelling them."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hypviz.io.periods.dates import Dates, written_dates
from hypviz.io.periods.lengths import DAY, MINUTE, QUARTER, WEEK, YEAR, Length
from hypviz.io.periods.times import Times
from hypviz.io.source import Source
from hypviz.io.unlikely import WARNING
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.words import counted, number_text, quoted

_EPOCH = 1970 * YEAR  # in months
_ROUNDING = 1e-9  # periods. In binary, 0.3 / 0.1 is just below 3.
_MOST_NUMBER = 2.0**53
_CLOCK_STARTS = len("1970-01-01 ")


class Scale(NamedTuple):
    """Periods with consecutive numbers. Some of them may be empty."""

    numbers: Ints  # Of the period of each time that could be read.
    label: Callable[[int], str]


def scale_of(source: Source, times: Times, length: Length | None, notes: list[str]) -> Scale:
    """Number the periods of this length, or else make each distinct time a period."""
    values = times.values[times.is_read]
    if length is None:
        return _distinct(times)
    if times.kind == "labels":
        example = quoted(times.texts[int(np.argmax(times.is_read & np.isnat(written_dates(times.texts, []))))])
        raise source.error(
            f"times such as {example} are not read as dates; write 2020-12-31, or leave the every option out"
        )
    if times.kind == "numbers":
        return _of_numbers(source, values, _in_own_units(source, values, length, notes))
    if times.kind == "years":
        length = Length("months", length.size * YEAR) if length.unit == "own" else length
        if not length.is_whole_years:
            raise source.error("the times are whole years, so set the every option to a number of years")
        values = (values - _EPOCH // YEAR).astype(np.int64).astype("datetime64[Y]")
    elif length.unit == "own":
        length = _in_calendar_units(source, times, length.size, notes)
    if times.kind == "clock times":
        if length.unit == "months" or length.size >= DAY:
            raise source.error("the times have no dates, so set the every option to hours or minutes")
        scale = _of_seconds(values, length)
        return Scale(scale.numbers, lambda number: scale.label(number)[_CLOCK_STARTS:])
    return _of_months(values, length) if length.unit == "months" else _of_seconds(values, length)


def _distinct(times: Times) -> Scale:
    values, first, numbers = np.unique(times.values[times.is_read], return_index=True, return_inverse=True)
    places = np.flatnonzero(times.is_read)[first]
    if times.kind in ("years", "numbers"):
        return Scale(numbers, lambda number: np.format_float_positional(values[number], trim="-"))
    if times.kind != "dates" or "Q" in times.texts[places[0]].upper():
        return Scale(numbers, lambda number: times.texts[places[number]])
    unit = next(unit for unit in ("Y", "M", "D", "m", "s", "us") if (values.astype(f"M8[{unit}]") == values).all())
    return Scale(numbers, lambda number: _written(values[number], unit))


def _in_own_units(source: Source, values: Floats, length: Length, notes: list[str]) -> float:
    """Return the length for plain numbers, which may be seconds since a study's start."""
    if length.unit == "own":
        return length.size
    if length.unit == "months" or np.ptp(values) < length.size:
        raise source.error("the times are plain numbers, so set the every option to a number in their own unit")
    notes.append(f"{WARNING}the times are plain numbers, and were taken for seconds.")
    return length.size


def _in_calendar_units(source: Source, times: Times, size: float, notes: list[str]) -> Length:
    """Give a bare number a unit: that of Unix times, and for written dates years, or days if they span too few."""
    if not float(size).is_integer() or size > _MOST_NUMBER / DAY / 1e2:
        raise source.error("the times are dates, so set the every option to a length such as month")
    if times.per_second:
        if size < times.per_second or size % times.per_second:
            raise source.error("a period must last whole seconds; set the every option to a length such as hour")
        return Length("seconds", size / times.per_second)
    is_long = np.ptp(times.values[times.is_read].astype("datetime64[Y]").astype(np.int64)) > size
    unit, length = ("year", Length("months", size * YEAR)) if is_long else ("day", Length("seconds", size * DAY))
    if times.kind == "clock times":
        unit, length = "minute", Length("seconds", size * MINUTE)
    notes.append(f"{WARNING}took a period for {counted(int(size), unit)}. If not, give the every option a unit.")
    return length


def _of_numbers(source: Source, values: Floats, size: float) -> Scale:
    are_whole = float(size).is_integer() and bool((values == np.floor(values)).all())
    start = int(are_whole and values.min() == 1)  # Days or rounds are counted from 1.
    if np.abs(values).max() >= _MOST_NUMBER * size:
        raise source.error("the periods are too short to be counted; raise the every option")

    def label(number: int) -> str:
        first = start + number * size
        last = first + size - are_whole
        between = " to " if first < 0 else "–"
        return between.join(dict.fromkeys(number_text(end, grouped=False) for end in (first, last)))

    return Scale(np.floor((values - start) / size + (0 if are_whole else _ROUNDING)).astype(np.int64), label)


def _of_months(dates: Dates, length: Length) -> Scale:
    size = int(min(length.size, 10_000 * YEAR))
    months = dates.astype("datetime64[M]").astype(np.int64) + _EPOCH
    return Scale((months - length.shift) // size, lambda number: _months_label(number * size + length.shift, size))


def _months_label(first: int, size: int) -> str:
    """Label the `size` months from the `first`, which is counted from the year 0."""
    (year, month), (last_year, last_month) = divmod(first, YEAR), divmod(first + size - 1, YEAR)
    if size == 10 * YEAR and not month:
        return f"{year}s"
    if size % YEAR == 0:
        short = f"{last_year % 100:02}" if year // 100 == last_year // 100 else last_year
        return str(year) if year == last_year else f"{year}–{short}"
    if size == QUARTER and month % QUARTER == 0:
        return f"{year} Q{month // QUARTER + 1}"
    return f"{year}-{month + 1:02}" + ("" if size == 1 else f" to {last_year}-{last_month + 1:02}")


def _of_seconds(dates: Dates, length: Length) -> Scale:
    """Periods are counted from the first day, or from the first week, and labelled by their start."""
    size, seconds = int(length.size), dates.astype("datetime64[s]").astype(np.int64)
    step = WEEK if length.shift else DAY
    start = (int(seconds.min()) - length.shift) // step * step + length.shift
    unit = "D" if size % DAY == 0 else "m" if size % MINUTE == 0 else "s"
    return Scale((seconds - start) // size, lambda number: _written(np.datetime64(start + number * size, "s"), unit))


def _written(date: np.datetime64, unit: str) -> str:
    return str(date.astype(f"datetime64[{unit}]")).replace("T", " ")
